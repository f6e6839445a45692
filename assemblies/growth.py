"""Sizes that a kind leaves to the load: each starts at its least, and grows until its parts pass."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple

from ..core.checks import Check

if TYPE_CHECKING:
    from .design import Design

_MOST_ROUNDS = 6
# How many times a formula's stress a solid model finds at the foot of a post or a lip, with the corner, the mesh's
# error and fatigue. It only picks a first size, so that a build seldom has to grow it, and feeds no check.
CORNER_RISE = 3.0
_SECTION_AIM = 0.7  # of the limit, for a nominal stress that a solid model is still to raise

_floors: ContextVar[Mapping[str, float] | None] = ContextVar("least_sizes", default=None)
_is_postponed: ContextVar[bool] = ContextVar("growth_is_postponed", default=False)


class Growth(NamedTuple):
    """A size, what it could still grow to, and the parts that it makes stronger."""

    sizes: Sequence[float]  # rising from the present one
    parts: Sequence[str]
    power: float  # their stress falls as this power of it, at best


def at_least_as_before(name: str, sizes: Sequence[float]) -> Sequence[float]:
    """Those that are no less than the last round found to be needed. A member's names have gained a prefix since."""
    floor = max((size for key, size in (_floors.get() or {}).items() if f".{key}".endswith(f".{name}")), default=0.0)
    return [size for size in sizes if size >= floor - 1e-9] or sizes[-1:]


def overloads(design: Design, checks: Iterable[Check], aim: float = 1.0) -> dict[str, float]:
    """By part, the greatest ratio of a stress to the share `aim` of its limit."""
    found: dict[str, float] = {}
    for check in checks:
        limit = check.but(factor=design.spec.sizing_factor_for(check)).limit
        if check.part and check.basis and check.sense > 0 and check.value and limit and check.id not in design.waivers:
            found[check.part] = max(found.get(check.part, 0.0), check.value / (aim * limit))
    return found


def regrown(design: Design, ratios: Mapping[str, float], solve: Callable[[], Design]) -> Design | None:
    """The design again, with the sizes of its overloaded parts raised. None if none of those can grow."""
    floors = {name: growth.sizes[0] for name, growth in design.growth.items()}
    raised = {}
    for name, growth in design.growth.items():
        ratio = max(ratios.get(part, 0.0) for part in growth.parts)
        if ratio > 1 and len(growth.sizes) > 1:
            needed = growth.sizes[0] * ratio ** (1 / growth.power)
            raised[name] = next((size for size in growth.sizes[1:] if size >= needed), growth.sizes[-1])
    if not raised:
        return None
    token = _floors.set(floors | raised)
    try:
        return solve()
    finally:
        _floors.reset(token)


def grown(solve: Callable[[], Design]) -> Design:
    """What `solve` gives, once the closed forms of its growing parts pass."""
    design = solve()
    for _ in range(0 if _is_postponed.get() else _MOST_ROUNDS):
        if not design.growth or not (larger := regrown(design, _section_overloads(design), solve)):
            break
        design = larger
    return design


@contextmanager
def postponed() -> Iterator[None]:
    """Within the block, sizes stay at their least. Finding whether they must grow takes most of a solution's time."""
    token = _is_postponed.set(True)
    try:
        yield
    finally:
        _is_postponed.reset(token)


def must_grow(design: Design) -> bool:
    """Whether a design whose growth was `postponed` differs from the one that `grown` gives."""
    return any(ratio > 1 for ratio in _section_overloads(design).values())


def _section_overloads(design: Design) -> dict[str, float]:
    from .strength import closed_forms, part_loads

    growing = {part for growth in design.growth.values() if len(growth.sizes) > 1 for part in growth.parts}
    found = {}
    if growing:
        for name, cases in part_loads(design).items():
            if name in growing:
                checks, is_enough = closed_forms(design.parts[name], cases)
                found |= overloads(design, checks, 1.0 if is_enough else _SECTION_AIM)
    return found
