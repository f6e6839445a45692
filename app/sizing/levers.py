"""Which of a check's levers the search may pull, and the values that can be bought for each."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ...assemblies.brief import Free, count, option, shaft_sizes, size, stock_thicknesses
from ...assemblies.brief.free import present
from ...assemblies.brief.stock import MODULES
from ...assemblies.design import Design
from ...core.checks import Lever
from ...core.dimensions import LENGTH, Measure

_FIGURES = ("material", "process")  # the keys within these are facts, and no choices
_DUTY = re.compile(
    r"(^|\.)(required?|safety_factors?|waive|tolerances|monte_carlo|required_\w+|life|cycles|spectrum|ratio)(\.|$)"
)
_CHOICE_PRICE = 0.01  # of each step along a lever's choices


def is_duty(key: str) -> bool:
    """Whether a key states the duty in any kind that has it, so that no search may move it."""
    return bool(_DUTY.search(key))


def is_shaft(key: str) -> bool:
    """Whether a key is the diameter of a shaft, or of the bore for one."""
    return key.endswith(("bore", "bore.size", "shaft_diameter"))


def stock_of(key: str) -> Sequence[float]:
    """The lengths that are sold for a key, by its name. There are none where any round number will do."""
    if key.endswith("module"):
        return MODULES
    if is_shaft(key):
        return shaft_sizes()
    return stock_thicknesses() if key.endswith("thickness") else ()


def _made_with(design: Design, key: str) -> str | None:
    """The material or process of the first part that a key speaks for."""
    table, _, name = key.rpartition(".")
    for part in design.parts.values():
        is_spoken_for = getattr(part.stock, f"{name}_key", None) == key or table in (part.name, f"parts.{part.name}")
        if part.is_made and is_spoken_for:
            return getattr(part, name).base
    return None


def position(design: Design, key: str, start: Any = None) -> Any:
    """Where a key stands: as given, as a lever says, or as the part or the result of the same name."""
    value = present(design.spec, key)
    if value is None and key.rpartition(".")[2] in _FIGURES:
        return _made_with(design, key)
    if value is None and start is None and (result := design.results.get(key)):
        return result.dimension.of(result.value) if result.dimension.metric else result.value
    return start if value is None else value


def free_key(lever: Lever, now: Any) -> Free | None:
    """A lever as a free key, if it is a length, a count or a choice.

    Any other number may be a load or an assumption, so it moves only where its kind declares it.
    """
    key = lever.key
    if not key or any(table in _FIGURES for table in key.split(".")[:-1]):
        return None
    if lever.choices:
        return option(key, *lever.choices, estimate=None, price=_CHOICE_PRICE)
    if isinstance(now, Measure) and now.dimension == LENGTH:
        return size(key, None, stock=stock_of(key), most=lever.most)
    if isinstance(now, int) and not isinstance(now, bool):
        return count(key, None, range(1, int(min(lever.most, 8 * now)) + 1))
    return None
