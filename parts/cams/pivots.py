"""What the balancers turn on: needle bearings with their studs and forks, and clamped crossed roller bearings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ...geometry.poses import Pose, place, turn_x
from ...geometry.profile import Loop
from ...geometry.segments import Arc, Line
from ...geometry.shapes import annulus, around, polygon
from .. import catalog
from ..blank import Blank
from ..drums import Sheave
from ..part import Part, Stock
from ..rigging import HollowScrew

PLAY = 1.0  # mm between faces that move past each other
END_FLOAT = 0.3  # mm, of a row of parts between two thrust washers
PINCH = 0.1  # mm by which a bearing stands proud of its seat, so that its clamp bears on it alone
CLAMP_THREAD = catalog.thread_named("M3")
_RECESS = 0.2  # mm from each end of a needle bearing to the face of its housing
_THINNEST_WASHER = 0.5  # mm
_CHEEK = 4.0  # mm: the thickness of each side of a fork
_EDGE = 3.5  # mm from a clamp screw's axis to the edge of its ring, and to the bearing


def ring_end(shaft: float) -> float:
    """The length of a shaft that its retaining ring takes, with the land beyond its groove."""
    ring = catalog.ring_for(shaft)
    return ring.groove_width + ring.margin + _RECESS if ring else 0.0


@dataclass(frozen=True)
class Race:
    """A needle bearing, with the thrust washer for its shaft. A retaining ring is sold for that too."""

    needle: catalog.RollingBearing
    washer: catalog.ThrustWasher

    @property
    def name(self) -> str:
        """The bearing's number."""
        return self.needle.number

    @property
    def bore(self) -> float:
        """The diameter of its shaft."""
        return self.needle.bore

    @property
    def seat(self) -> float:
        """The least thickness of its housing."""
        return self.needle.width + 2 * _RECESS

    @property
    def gap(self) -> float:
        """The room for a washer, with half of the end float."""
        return self.washer.thickness + END_FLOAT / 2

    @property
    def end(self) -> float:
        """How far a shaft runs on past its housing, for a washer and a ring."""
        return self.washer.thickness + END_FLOAT + ring_end(self.bore)


@cache
def races(bore: float | None = None) -> list[Race]:
    """The races by bore and then by width, of the least outside diameter for each bore.

    With a `bore`, only those of the size nearest to it.
    """
    if bore is not None:
        nearest = min(races(), key=lambda race: abs(race.bore - bore))
        return [race for race in races() if race.bore == nearest.bore]
    found = []
    for needle in catalog.bearings("needle"):
        washers = [one for one in catalog.thrust_washers(needle.bore) if one.thickness >= _THINNEST_WASHER]
        washers = [one for one in washers if one.diameter >= needle.diameter + 1]  # so as to bear on the housing
        is_sold = washers and catalog.ring_for(needle.bore)
        if is_sold and needle.diameter == catalog.bearings("needle", needle.bore)[0].diameter:
            found.append(Race(needle, min(washers, key=lambda one: (one.thickness, one.kind == "shim"))))
    return found


def stud(name: str, stock: Stock, seat: tuple[float, float], race: Race, low: float, length: float) -> Part:
    """A pin with a `seat` (diameter and length) for a plate, and a journal for what starts `low` above that plate."""
    shoulder = max(seat[0] + 2, race.washer.diameter)
    washer = race.washer.thickness
    return Blank.shaft(name, [seat, (shoulder, low - washer), (race.bore, washer + length + race.end)], stock)


@dataclass(frozen=True)
class Idler:
    """A sheave on a stud, `height` above a plate. `seat` is the stud's diameter in that plate."""

    name: str
    stud: str  # its name
    sheave: Sheave
    race: Race
    seat: float
    height: float
    force: float  # of the rope on it


@dataclass(frozen=True)
class Post:
    """A post for a rope's adjuster, `height` above a plate. `seat` is its diameter in that plate."""

    screw: HollowScrew
    seat: float
    height: float

    @property
    def diameter(self) -> float:
        """Its diameter above the plate."""
        return max(self.seat + 2, 2 * self.screw.thread.diameter + 2)

    @property
    def reach(self) -> float:
        """From its axis to the top of the screw's head, in the middle of its range."""
        return self.diameter / 2 + self.screw.stand

    def part(self, name: str, stock: Stock, depth: float) -> Part:
        """The post for a plate that is `depth` thick, before its hole."""
        above = self.height + self.screw.thread.diameter / 2 + 2
        return Blank.shaft(name, [(self.seat, depth), (self.diameter, above)], stock)


@dataclass(frozen=True)
class Fork:
    """A clevis that stands on a plate, for a sheave whose axis lies along Y at `center` (x + i·z).

    Its tail runs along +X to the places of its screws.
    """

    sheave: Sheave
    race: Race
    center: complex
    screws: Sequence[complex]

    @property
    def half_width(self) -> float:
        """The distance from its middle to the outside of a cheek."""
        return self.sheave.width / 2 + self.race.gap + _CHEEK

    @property
    def axle(self) -> Pose:
        """The middle of its sheave."""
        return place(self.center.real, self.center.imag) @ turn_x(-math.pi / 2)

    @property
    def foot(self) -> float:
        """Where it bears on its plate, under a rope that pulls along its tail and toward the plate."""
        return self.center.real + max(self.center.imag, self.sheave.outer_radius + 4.5)

    def part(self, name: str, stock: Stock) -> Part:
        """The fork, before its holes."""
        margin = self.race.needle.diameter / 2 + 1
        nose = self.center.real - margin
        crotch = self.center.real + self.sheave.outer_radius + 1.5
        inside = 1j * (self.half_width - _CHEEK)
        outside = 1j * self.half_width
        side = [crotch + inside, nose + inside, nose + outside, self.screws[-1].real + 6 + outside]
        outline = polygon([*side, *(corner.conjugate() for corner in side[::-1])], 1.0)
        return Blank.plate(name, outline, self.center.imag + margin, stock)


@dataclass(frozen=True)
class MomentSeat:
    """A crossed roller bearing with both of its rings clamped. Its back face is on z = 0.

    The shaft comes from behind, with a shoulder, and a cap is screwed to its end. The housing has a lip in front,
    and screws through it draw a ring against the back.
    """

    bearing: catalog.RollingBearing

    RING = 3.0  # mm: the thickness of the ring
    CAP = 2.5  # mm: the thickness of the cap

    @property
    def name(self) -> str:
        """The bearing's number."""
        return self.bearing.number

    @property
    def front(self) -> float:
        """The height of the housing's front face, which covers the cap's screws and suits a sold screw."""
        heads = catalog.screws(CLAMP_THREAD, "button")[0].head_height
        lengths = [screw.length for screw in catalog.screws(CLAMP_THREAD)]
        return catalog.size_over(lengths, self.RING + self.bearing.width + self.CAP + heads + 0.5) - self.RING

    @property
    def thickness(self) -> float:
        """The thickness of the housing."""
        return self.front - PINCH

    @property
    def radius(self) -> float:
        """The least radius of the housing."""
        return self.bearing.diameter / 2 + 2 * _EDGE

    @property
    def passage(self) -> float:
        """The diameter of the hole through the cap, and through a hollow shaft."""
        return round(0.3 * self.bearing.bore)

    @property
    def ring_screws(self) -> list[complex]:
        """The places of the ring's screws, clear of both axes."""
        return around(4, self.radius - _EDGE, math.pi / 4)

    @property
    def cap_screws(self) -> list[complex]:
        """The places of the cap's screws, near the edge of the shaft's end."""
        return around(4 if self.bearing.bore < 30 else 6, self.bearing.bore / 2 - _EDGE)

    def steps(self, behind: float) -> list[tuple[float, float]]:
        """The shaft's shoulder, which is `behind` long, and then its seat."""
        return [(self.bearing.shaft_shoulder, behind), (self.bearing.bore, self.bearing.width - PINCH)]

    def ring(self, name: str, stock: Stock) -> Part:
        """What clamps the outer ring."""
        return Blank.plate(name, annulus(2 * self.radius, self.bearing.housing_shoulder), self.RING, stock)

    def cap(self, name: str, stock: Stock) -> Part:
        """What clamps the inner ring."""
        return Blank.plate(name, annulus(self.bearing.shaft_shoulder, self.passage), self.CAP, stock)

    def shelf(self, name: str, stock: Stock, reach: float) -> Part:
        """A housing whose edge, `reach` away along -Y, is screwed to a plate."""
        half = self.radius
        corners = [complex(-half), complex(-half, -reach), complex(half, -reach), complex(half)]
        return Blank.plate(
            name, Loop([*map(Line, corners, corners[1:]), Arc(0, half, 0, math.pi)]), self.thickness, stock
        )

    @property
    def shelf_screws(self) -> list[complex]:
        """The places of a shelf's screws in its edge, as x + i·z."""
        return [complex(way * (self.radius - 6), PINCH + self.thickness / 2) for way in (-1, 0, 1)]


def moment_seats() -> list[MomentSeat]:
    """The bearings that have room for the cap's screws, from the smallest. The slimmest series are left out."""
    sold = catalog.bearings("crossed-roller")
    return [MomentSeat(one) for one in sold if one.bore >= 20 and one.diameter - one.bore >= 2 * one.width >= 16]
