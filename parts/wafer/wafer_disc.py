"""A thin friction disc, splined inside or outside, and a plain hub or barrel for it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ...geometry.profile import Profile
from ...geometry.shapes import circle
from ..bores import Bore, Holes
from ..callouts import Callout, Diameter, Distance
from ..part import Part, Stock
from .splines import Splining

RELIEF = 0.4  # mm from the keyways to the band
RING_GAP = 0.2  # mm: the least from a ring to the disc that turns around it
RING_SHARE = 0.8  # of a disc's thickness, so that a ring takes no clamp force as the discs wear


def ring_gap(stock: Stock) -> float:
    """The gap from a ring to the disc that turns around it, which both their tolerances leave open."""
    return max(RING_GAP, round(2 * stock.process.tolerance + 0.04, 2) if stock.process else 0.0)


def relief_for(ring: Stock | None, thickness: float) -> float:
    """The distance from the keyways to the band. A ring must pass behind the keyways, with a web that can be cut."""
    return max(1.5, ring.least_web(thickness) + 2 * ring_gap(ring)) if ring else RELIEF


@dataclass(frozen=True)
class Wafer:
    """A ring with one edge splined. A ring against buckling is a narrow one."""

    spline: Splining
    plain: float  # the radius of its other edge; 0 for no hole

    @property
    def web(self) -> float:
        """The material behind the keyways."""
        return self.spline.side * (self.plain - self.spline.reach)

    def with_seat(self, seat: float) -> Wafer:
        """The same disc, whose keys sit this deep in its mate."""
        return replace(self, spline=replace(self.spline, seat=seat))

    def widest_band(self, relief: float) -> list[float]:
        """The inner and outer radius of all that lies clear of its keyways."""
        return sorted((self.spline.reach + self.spline.side * min(relief, self.web / 2), self.plain))

    def ring(self, inner: float, outer: float, gap: float) -> Wafer:
        """The ring that lies against its keyways, clear of a band between these radii."""
        return Wafer(self.spline, inner - gap if self.spline.side > 0 else outer + gap)

    def outline(self) -> Profile:
        if self.spline.side > 0:
            return Profile(circle(2 * self.plain), [self.spline.loop()])
        return Profile(self.spline.loop(), [circle(2 * self.plain)] if self.plain else [])

    def part(self, name: str, thickness: float, stock: Stock) -> Part:
        def volume() -> float:
            return (math.pi * abs(self.plain**2 - self.spline.edge**2) - self.spline.cut_area) * thickness

        def callouts() -> list[Callout]:
            rim = max(self.plain, self.spline.edge)
            sheet = Distance((0, rim, 0), (0, rim, thickness), note="sheet")
            return [*([Diameter(2 * self.plain)] if self.plain else []), *self.spline.callouts(), sheet]

        return Part.flat(name, self.outline, thickness, stock, estimate=volume, callouts=callouts)


def mate_wall(inner: float, outer: float, holes: Holes | None) -> float:
    """The least material in a hub or barrel whose web runs between two radii."""
    return min(holes.radius - inner, outer - holes.radius) - holes.diameter / 2 if holes else outer - inner


def mate_part(
    name: str, spline: Splining, plain: float, length: float, stock: Stock, bore: Bore | None, holes: Holes | None
) -> Part:
    """A hub with its bore, or a barrel with an outside of radius `plain`, and their bolt holes."""

    def outline() -> Profile:
        splined = spline.mate_loop(stock.inside_radius)
        drilled = holes.loops() if holes else []
        if spline.side > 0:
            return Profile(splined, [*([bore.loop()] if bore else []), *drilled])
        return Profile(circle(2 * plain), [splined, *drilled])

    def volume() -> float:
        area = math.pi * (spline.mate_edge**2 if spline.side > 0 else plain**2 - spline.mate_edge**2)
        return (area - spline.mate_cut_area - sum(hole.area for hole in (bore, holes) if hole)) * length

    def callouts() -> list[Callout]:
        rim = spline.mate_edge if spline.side > 0 else plain
        found = [*spline.mate_callouts(), Distance((0, rim, 0), (0, rim, length))]
        if spline.side < 0:
            found.append(Diameter(2 * plain))
        return found + [one for feature in (bore, holes) if feature for one in feature.callouts()]

    return Part.flat(name, outline, length, stock, estimate=volume, callouts=callouts)
