"""The ropes and springs that a brief of any cam kind may choose."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from ...analysis.stress.coil_springs import Coil, music_wire_strength
from ...core.dimensions import FORCE, LENGTH, STIFFNESS, Dimension
from ...core.numeric import find_root
from ...parts import catalog
from ...parts.catalog.springs import HOOK_TORSION
from ..brief import Free, Values, size
from .keys import RopeKeys, SpringKeys

_IN_HAND = 0.8  # the share of a spring's greatest force that is used, since the load comes and goes
_INDEX = 9.0  # D/d of a spring that is wound to order
_WOUND_IN = 0.1  # its initial tension, as a share of its greatest force: typical
_MOST_STOCK = 4  # springs side by side, before one is wound to order instead
_GROWTH = 2.0  # the usual ratio of a spring's greatest force to its least
_MOST_GROWTH = 2.6


def rounded(value: float, dimension: Dimension = LENGTH) -> float:
    """The round number that is nearest, as a key's value."""
    return size("", value, dimension).first


def sold_ropes(rope: RopeKeys) -> list[catalog.Rope]:
    """The strongest rope of each diameter that is sold in its material. A brief's are as strong as it says."""
    least = 0.0 if rope.diameter else rope.breaking_strength or 0.0
    rows = [row for row in catalog.ropes() if row.material.base == rope.material.base]
    return list({row.diameter: row for row in rows if row.breaking_strength >= least}.values())


def first_rope(rope: RopeKeys, is_enough: Callable[[float, float], bool]) -> tuple[float, float]:
    """The diameter and strength of the rope that is given, or else of the thinnest that `is_enough`."""
    sold = [(row.diameter, row.breaking_strength) for row in sold_ropes(rope)]
    if rope.diameter:
        return rope.diameter, rope.breaking_strength or dict(sold).get(rope.diameter, math.inf)
    return next((one for one in sold if is_enough(*one)), sold[-1] if sold else (2.0, math.inf))


def rope_size(rope: RopeKeys, estimate: float) -> Free:
    """A rope of the catalog, which brings its strength and stiffness. One of any other fiber keeps its size."""
    rows = sold_ropes(rope)

    def figures(values: Values) -> Values:
        row = next((row for row in rows if math.isclose(row.diameter, values["rope.diameter"], rel_tol=1e-3)), None)
        if row is None:
            return {}
        stiffness = FORCE.of(float(f"{row.stiffness:.3g}"))
        return {"rope.breaking_strength": FORCE.of(row.breaking_strength), "rope.axial_stiffness": stiffness}

    return size("rope.diameter", estimate, stock=[row.diameter for row in rows] or [estimate], brings=figures)


class Stroke(NamedTuple):
    """One linear spring at its work. A stroke that lets it shorten has a negative `work`."""

    force: float  # at the start
    rate: float
    work: float

    @classmethod
    def usual(cls, force: float, work: float) -> Stroke:
        """A spring with the rate at which its force doubles or halves: k = (F1² - F0²)/(2·W)."""
        end = force * _GROWTH if work > 0 else force / _GROWTH
        return cls(force, rounded((end**2 - force**2) / (2 * work), STIFFNESS), work)

    @property
    def end_force(self) -> float:
        """The force at the end, or 0 if it is spent before then."""
        return math.sqrt(max(self.force**2 + 2 * self.rate * self.work, 0.0))

    @property
    def travel(self) -> float:
        """How far it moves."""
        return abs(self.end_force - self.force) / self.rate

    @property
    def forces(self) -> list[float]:
        """The least force and the greatest."""
        return sorted((self.force, self.end_force))


class Wound(NamedTuple):
    """A spring of music wire for a stroke."""

    rate: float
    diameter: float
    length: float  # at the start of the stroke
    max_travel: float

    @classmethod
    def of(cls, stroke: Stroke, free_length: float, diameter: float, wound_in: float, most: float) -> Wound:
        """`wound_in` is its initial tension, and `most` the greatest force that it is to see."""
        length = free_length + max(stroke.force - wound_in, 0.0) / stroke.rate
        travel = (most - stroke.force if stroke.work > 0 else stroke.force - wound_in) / stroke.rate
        return cls(stroke.rate, diameter, length, travel)

    def keys(self, *names: str) -> dict[str, float]:
        """Its rate and range, and the other figures that are named, as keys."""
        figures = {"max_travel": math.floor(self.max_travel) or self.max_travel}
        figures |= {name: math.ceil(getattr(self, name)) for name in names}
        keys = {f"spring.{name}": LENGTH.of(value) for name, value in figures.items()}
        return {"spring.rate": STIFFNESS.of(float(f"{self.rate:.4g}")), **keys}


def wound_to_order(stroke: Stroke) -> Wound:
    """The spring whose wire bears the stroke's greatest force, with a tenth more in hand."""
    most = 1.1 * stroke.forces[1]

    def overstress(wire: float) -> float:
        return Coil(wire, _INDEX * wire, 1).shear(most) - _IN_HAND * HOOK_TORSION * music_wire_strength(wire)

    wire = find_root(overstress, 1e-3, 1e3)
    coil = Coil.of_rate(stroke.rate, wire, _INDEX * wire)
    return Wound.of(stroke, coil.solid_length, coil.diameter, _WOUND_IN * stroke.forces[0], most)


def from_stock(force: float, work: float) -> Wound | None:
    """The shortest stock spring that does some work from a force, if any does."""
    found = []
    for row in catalog.springs("extension"):
        stroke = Stroke(force, row.rate, work)
        least, greatest = stroke.forces
        most = _IN_HAND * row.max_force
        if 1.1 * row.initial_tension < least and greatest < min(0.97 * most, _MOST_GROWTH * least):
            found.append(Wound.of(stroke, row.free_length, row.diameter, row.initial_tension, most))
    return min(found, key=lambda spring: spring.length + spring.max_travel, default=None)


def stock_count(force: float, work: float) -> int:
    """The fewest stock springs that share a force and some work; 1 if it takes too many."""
    return next((n for n in range(1, _MOST_STOCK + 1) if from_stock(rounded(force / n, FORCE), work / n)), 1)


def spring_sizes(spring: SpringKeys | None, force: float, brings: Callable[[float], Values]) -> list[Free]:
    """The free keys of a linear spring. A brief's other figures follow the `force` of each; a whole one's do not."""
    if spring and spring.extension:
        return []
    if spring and spring.rate and spring.initial_force is not None:
        return [size("spring.initial_force", spring.initial_force or None, FORCE), size("spring.rate", None, STIFFNESS)]
    return [
        size(
            "spring.initial_force", force, FORCE, brings=lambda values: brings(values["spring.initial_force"] or force)
        )
    ]
