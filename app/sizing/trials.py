"""A trial: one design that the search has tried, as numbers that can be compared and extrapolated."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...assemblies.brief import Values
from ...assemblies.design import Design
from ...core.checks import Check
from ..checking.evaluate import evaluate, require_known_ids
from ..checking.held import ID as HELD
from ..checking.held import held_check
from ..checking.tolerances import IDS as TOLERANCE_IDS
from ..checking.tolerances import toleranced

# What crossing a limit costs, in the logarithm of the mass. Where nothing passes, it is a requirement that gives way.
FAILING = 1000.0
UNMET = 20.0
POOR_PRACTICE = 2.0
WARNING = 0.25
CROSSING = 0.4  # is added to the excess of any limit that is crossed at all
_WORST = 3.0  # the excess of a check that has no value, or that hides others
_LEAST = 1e-3
_NOMINAL_SHARE = 0.7  # of its limit, for a nominal stress that a build's solid model is still to raise


class Limit(NamedTuple):
    """The limit at which a check fails, or that at which it warns."""

    check: str
    weight: float


def excess(check: Check, limit: float) -> float:
    """How far a check is past a limit: the logarithm of their ratio, in which powers of a size are straight lines."""
    value = math.nan if check.value is None else check.value
    if math.isnan(value) or math.isnan(limit):
        return _WORST
    if 0 < value < math.inf and 0 < limit < math.inf:
        over = math.log(value / limit)
    elif math.isfinite(limit):
        over = math.asinh((value - limit) / (abs(limit) or 1))
    else:
        over = math.copysign(_WORST, -limit)
    return min(max(over * check.sense, -_WORST), _WORST)


def _limits(check: Check) -> Iterator[tuple[Limit, float]]:
    def signed(limit: float, is_crossed: bool) -> float:
        return max(excess(check, limit), _LEAST) if is_crossed else min(excess(check, limit), 0.0)

    if check.bound is None or check.value is None or check.waiver:
        return
    if check.severity == "warn":
        weight = WARNING
    elif check.basis == "requirement":
        weight = UNMET
    else:
        weight = FAILING
    weight = FAILING if check.outcome == "fail" and weight == WARNING else weight  # it has no value
    is_crossed = check.outcome in (check.severity, "fail")
    hides_others = is_crossed and check.id.endswith(".geometry")
    limit = check.bound / check.safety_factor**check.sense
    yield Limit(check.id, weight), _WORST if hides_others else signed(limit, is_crossed)
    if check.warn_at is not None and check.severity == "fail":
        yield Limit(check.id, WARNING), signed(check.warn_at, check.outcome != "pass")


def examined(design: Design, only: Collection[str] | None = None) -> Design:
    """A design with the costly checks that `check` runs, or with enough to find `only` some of them."""
    is_whole = only is None or bool(set(only) & set(TOLERANCE_IDS))
    found = toleranced(evaluate(design)) if is_whole else evaluate(design, only)
    if is_whole:
        require_known_ids(found)
    if only is None or HELD in only:
        found.add(held_check(found))
    return found


def practices(design: Design) -> Iterator[Check]:
    """Room for what `check` cannot see: a part whose solid is still to be solved keeps its nominal stress low."""
    for name, rating in design.ratings.items():
        check = design.checks.get(f"{name}.section_stress")
        if rating.solid and check and check.bound:
            yield check.but(bound=_NOMINAL_SHARE * check.bound)


@dataclass(frozen=True, eq=False)
class Trial:
    """Some values of the free keys, and the design that they give. Where they were refused, there is none."""

    point: Values
    design: Design | None = None
    weight: float = math.inf  # what its mass costs
    price: float = 0.0  # what its values cost
    excesses: Mapping[Limit, float] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        point: Values,
        design: Design,
        weigh: Callable[[float], float],
        price: float,
        rules: Iterable[Check],
        excused: Collection[Limit],
    ) -> Trial:
        mass = design.results["mass"].value
        excesses = {limit: over for check in design.checks.values() for limit, over in _limits(check)}
        excesses |= {Limit(rule.id, POOR_PRACTICE): over for rule in rules for _, over in _limits(rule)}
        excesses = {limit: over for limit, over in excesses.items() if limit not in excused}
        if not mass > 0:  # a part cannot be drawn
            return cls(point, design, 0.0, price, excesses | {Limit("mass", FAILING): _WORST})
        return cls(point, design, weigh(mass), price, excesses)

    @cached_property
    def crossed(self) -> list[Limit]:
        return [limit for limit, over in self.excesses.items() if over > 0]

    @property
    def failures(self) -> list[str]:
        """The ids of the checks that fail, the worst first."""
        failed = [limit for limit in self.crossed if limit.weight >= UNMET]
        return [limit.check for limit in sorted(failed, key=lambda limit: -self.excesses[limit])]

    @property
    def unmet(self) -> set[str]:
        """The ids of the requirements among its failures."""
        return {limit.check for limit in self.crossed if limit.weight == UNMET}

    def burden(self, limits: Iterable[Limit]) -> float:
        """What it pays for those of some limits that it crosses."""
        overs = ((limit.weight, self.excesses.get(limit, 0.0)) for limit in limits)
        return math.fsum(weight * (CROSSING + over) for weight, over in overs if over > 0)

    @property
    def passes(self) -> bool:
        return self.design is not None and not self.failures

    @cached_property
    def merit(self) -> float:
        """The less the better."""
        return self.weight + self.price + self.burden(self.crossed)

    @property
    def rank(self) -> tuple[bool, float]:
        return not self.passes, self.merit
