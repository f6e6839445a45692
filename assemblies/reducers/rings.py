"""A stage's rings: their rims, and the circle of screws in them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ...geometry.shapes import around
from ...parts import catalog
from ...parts.bores import Holes
from ...parts.gears.gear import GearBody
from ...parts.part import Part
from ...parts.ribs import Ribs
from ..gears import Wheel, blank_of
from ..joints import tapped_radius

_RIM = 2.25  # modules from the roots to a hole: ISO 6336-3 covers 1.75, and a ring's teeth have strength to spare
_SCREW_SHARE = 1 / 28  # of a ring's pitch diameter, for its screws: typical
_SMALL_RING = 40.0  # mm of pitch diameter, under which a ring of metal gets M2.5 screws


def ring_thread(ring: Wheel) -> catalog.Thread:
    """The thread that suits a ring of this size."""
    diameter = 2 * ring.teeth.pitch_radius
    least = 2.5 if diameter < _SMALL_RING and ring.material.is_metal else 3.0
    return catalog.thread_under(max(least, _SCREW_SHARE * diameter))


def least_circle(ring: Wheel, thread: catalog.Thread) -> float:
    """The radius of the smallest circle of screws that leaves a ring a rim under its roots."""
    stock = ring.blank.stock
    rim = max(_RIM * ring.teeth.module, stock.least_web(ring.body.width))
    around_hole = max(rim + _hole(ring, thread) / 2, tapped_radius(thread, stock) + 0.1)
    return math.ceil(2 * (ring.teeth.root_radius + around_hole)) / 2


def _hole(ring: Wheel, thread: catalog.Thread) -> float:
    """The widest hole that a screw, or its insert, may get."""
    insert = None if ring.material.is_metal else catalog.insert_for(thread)
    return max(thread.clearance_hole + ring.blank.tolerance, insert.hole + 0.1 if insert else 0.0)


@dataclass(frozen=True)
class Rim:
    """A ring with its circle of screws, the first of which is on +X."""

    ring: Wheel
    thread: catalog.Thread
    radius: float  # of that circle
    count: int = 6
    diameter: float | None = None  # of its outside, where what it sits in decides that
    ears: Ribs | None = None  # around its holes, if it is cut away between them

    @property
    def outer_diameter(self) -> float:
        stock = self.ring.blank.stock
        web = max(0.25 * self.thread.diameter, stock.least_web(self.ring.body.width) + 0.1)
        edge = max(_hole(self.ring, self.thread) / 2 + web, tapped_radius(self.thread, stock) + 0.1)
        return self.diameter or self.ring.blank.keys.get("outer_diameter") or math.ceil(4 * (self.radius + edge)) / 2

    @property
    def centers(self) -> list[complex]:
        return around(self.count, self.radius)

    @property
    def _blank(self) -> GearBody:
        return replace(self.ring.body, outer_diameter=self.outer_diameter, ears=self.ears)

    @property
    def wheel(self) -> Wheel:
        """The ring as it is rated, with its holes."""
        holes = Holes(tuple(self.centers), _hole(self.ring, self.thread), self.thread) if self.count else None
        return replace(self.ring, body=replace(self._blank, holes=holes))

    def part(self) -> Part:
        """The ring, before its joint cuts the holes."""
        return blank_of(self._blank, self.ring.name, self.ring.blank.stock)
