"""What a change costs a user who has a design already. The unit is a size changed by a factor of e.

These rank cures, and feed no check.
"""

from __future__ import annotations

import math
from typing import Any

from ...assemblies.brief import Free
from ...core.materials import Material
from .levers import is_shaft

ANY_CHANGE = 0.15
_OTHER_PROCESS = 0.2
_OTHER_FAMILY = 0.15  # of materials
_OTHER_SHAFT = 0.4  # a bore must suit a shaft that the user may have already
_BY_FAMILY = {"stainless": 0.3, "copper": 0.2, "composite": 0.2, "titanium": 1.5}
_BY_NAME = {"peek": 1.5, "ultem-1000": 0.8}
_HARDENED = 0.2
_HARD = 45  # HRC, from which a steel is heat treated after it is cut
_PER_STRENGTH = 1e-4  # for each MPa, so that the plainer of two alloys comes first


def dearness(material: Material) -> float:
    """A typical order of the cost of parts in a material."""
    treatment = _HARDENED if (material.hardness or 0) >= _HARD else 0.0
    stock = _BY_NAME.get(material.base, _BY_FAMILY.get(material.family, 0.0))
    return stock + treatment + _PER_STRENGTH * material.yield_strength


def change_price(free: Free, before: Any, after: Any) -> float:
    """The cost of one key's new value."""
    name = free.key.rpartition(".")[2]
    if name == "material" and after in Material.names():
        new = Material.named(after)
        if before not in Material.names():
            return ANY_CHANGE + dearness(new)
        old = Material.named(before)
        return (
            ANY_CHANGE + max(dearness(new) - dearness(old), 0.0) + (_OTHER_FAMILY if new.family != old.family else 0.0)
        )
    price = ANY_CHANGE + (_OTHER_PROCESS if name == "process" else 0.0) + (_OTHER_SHAFT if is_shaft(free.key) else 0.0)
    if all(isinstance(one, int | float) and not isinstance(one, bool) and one > 0 for one in (before, after)):
        return price + abs(math.log(after / before))
    return price + free.price_of(after)
