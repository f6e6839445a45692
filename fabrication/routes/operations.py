"""The operations of a machine shop, and what each can make. Every figure here is typical of shops' guides."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...core.dimensions import LENGTH
from ...core.fits import deviations
from ...core.materials import Material
from ...core.processes import Process
from .route import Feature

_LARGEST_REAMER = 25.0  # mm
_LEAST_SPARE = 0.02  # mm on the diameter, from which a reamer or a wheel cleans up a rough hole
_LARGEST_TABLED = 500.0  # mm
_ROUNDING = 2e-3  # mm


class Method(NamedTuple):
    """What an operation can do. One that has a process takes its cutter and its reach from that."""

    verb: str
    process: str | None = None  # whose machine it is done on, where that has rules of its own
    grade: int | None = None  # the finest IT grade that it holds; left out, its process's tolerance
    hardest: float = math.inf  # HRC
    holes: tuple[float, float] = (0.0, math.inf)  # the least and the greatest diameter of a hole
    reach: float = math.inf  # how deep it goes into a hole from one end, in diameters


# In the order in which they are done, but for those that follow a quench.
METHODS = {
    "print": Method("Print"),
    "face": Method("Mill or grind", grade=6),
    "cut": Method("Cut"),
    "turn": Method("Turn", "lathe", 6, 55, (3.0, math.inf), 8),
    "mill": Method("Mill", "mill", 6, 55),
    "drill": Method("Drill", None, 11, 50, (0.3, _LARGEST_REAMER), 30),
    "wire": Method("Wire-cut", "wire-edm"),
    "bore": Method("Bore", None, 6, 55, (3.0, math.inf), 8),
    "ream": Method("Ream", None, 6, 50, (0.6, _LARGEST_REAMER), 30),
    "broach": Method("Broach", None, 7, 40, (2.0, math.inf), 8),
    "hob": Method("Hob", "hob", 6, 45),
    "shape": Method("Shape", "shape", 6, 45),
    "thread": Method("Screw-cut", None, 6, 55),
    "tap": Method("Tap", None, 6, 42, reach=12),
    "harden": Method("Quench and temper"),
    "carburize": Method("Carburize, quench and temper"),
    "skim": Method("Wire-skim", "wire-edm", 5),
    "grind": Method("Grind or hone", None, 5, holes=(1.0, math.inf), reach=12),
    "nitride": Method("Nitride"),
    "age": Method("Age"),
}


def finishing_step(material: Material, size: float) -> str:
    """The operation that brings a cut or printed hole to its limits."""
    if material.is_quenched:
        return "grind"
    return "ream" if size <= _LARGEST_REAMER else "bore"


def holds_band(name: str, process: Process | None, feature: Feature) -> bool:
    """Whether an operation keeps a feature within its limits."""
    if not math.isfinite(feature.band):
        return True
    if (grade := METHODS[name].grade) is None:
        return process is not None and feature.band >= 2 * process.tolerance - 1e-4
    nominal = min(max(0.95 * feature.size, 0.1), _LARGEST_TABLED)  # mid-band may lie just over a step of the table
    return feature.band >= deviations(nominal, f"H{grade}")[1] - 1e-4


def _cutter_objection(feature: Feature, mill: Process) -> str | None:
    """A cutter reaches what runs through from both faces."""
    radius = feature.size / 2 if feature.kind == "hole" else feature.corner
    if radius < mill.inside_radius - _ROUNDING:
        return f"the smallest cutter leaves a radius of {LENGTH.text(mill.inside_radius)}"
    reach = 2 * radius * (mill.reach or math.inf) * (1 + feature.is_through)
    if feature.depth > reach + _ROUNDING:
        return (
            f"a cutter for its radius of {LENGTH.text(radius, 3)} reaches {LENGTH.text(reach, 3)}"
            f"{' from both faces' if feature.is_through else ''}, and it is {LENGTH.text(feature.depth, 3)} deep"
        )
    return None


def _hole_objection(name: str, feature: Feature) -> str | None:
    least, most = METHODS[name].holes
    reach = METHODS[name].reach * (1 + feature.is_through)
    if feature.size and not least <= feature.size <= most:
        return f"it is too {'small' if feature.size < least else 'large'} to {name}"
    if feature.size and feature.depth > reach * feature.size:
        return f"it is too deep to {name}, at over {reach:g} diameters"
    return None


def objection(name: str, process: Process | None, feature: Feature, material: Material, hardness: float) -> str | None:
    """Why an operation cannot make a feature in material of this hardness, leaving its limits aside."""
    if hardness > METHODS[name].hardest:
        return f"stock of {hardness:g} HRC is too hard to {name}"
    if name in ("wire", "skim") and not material.is_metal:
        return f"a wire cannot cut {material.base}"
    if name in ("cut", "wire", "skim", "broach") and not (feature.is_through and feature.is_upright):
        return f"a {'broach' if name == 'broach' else 'wire or a jet'} cannot pass through it"
    if name == "grind" and not material.is_metal:
        return f"{material.base} does not keep such limits"
    if name == "mill" and process and feature.kind in ("hole", "opening"):
        return _cutter_objection(feature, process)
    return _hole_objection(name, feature) if feature.kind in ("hole", "tapped") or name == "broach" else None


def has_spare(feature: Feature) -> bool:
    """Whether the files leave stock on it, for a finishing step."""
    return feature.spare >= _LEAST_SPARE
