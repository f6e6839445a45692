"""An actuator's casing, before its joints are cut. Heights are the assembly's, from the motor to the output.

The housing is a cup. Its bore centers the rings, the spacers and the cover, and one circle of screws clamps them all.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..blank import Blank, Ring
from ..callouts import Callout
from ..part import Part, Stock

REGISTER = 2.0  # mm by which a part enters the bore that centers it


class Standing(NamedTuple):
    """A part, and the height of its back face."""

    part: Part
    z: float


def standing(name: str, rings: Sequence[Ring], stock: Stock, *callouts: Callout) -> Standing:
    """A turned part from rings at the assembly's heights."""
    back = min(ring.low for ring in rings if ring.is_solid)
    own = [ring._replace(low=ring.low - back, high=ring.high - back) for ring in rings]
    return Standing(Blank.turned(name, own, stock, callouts=callouts), back)


@dataclass(frozen=True)
class Shroud:
    """The back of the housing, which goes around an outrunner and carries its plate."""

    bore: float
    rim_diameter: float  # of its end, which is tapped
    rim_length: float
    back: float  # the height of the motor's back face

    @property
    def end(self) -> float:
        """The height of the face on which the motor's plate lies."""
        return self.back - REGISTER / 2

    def rings(self, wall: float, front: float) -> list[Ring]:
        """Its tube, which reaches to a height, and its rim."""
        rim = Ring(self.bore, self.rim_diameter, self.end, self.end + self.rim_length)
        return [rim, Ring(self.bore, self.bore + 2 * wall, self.end, front)]

    def plate(self, name: str, stock: Stock, thickness: float) -> Standing:
        """A dish, whose raised middle enters the bore and carries the motor."""
        middle = Ring(0, self.bore, self.back - thickness, self.back)
        rim = Ring(self.bore - 2 * thickness, self.rim_diameter, self.end - thickness, self.end)
        return standing(name, [middle, rim], stock)


@dataclass(frozen=True)
class CasingBody:
    """The housing, the spacers and the cover."""

    bore: float  # the outside diameter of the rings
    wall: float
    inside: float  # the bore of the ledge under the first ring, and of the spacers
    web: Ring  # between the motor and the gears
    ledge: float  # the height on which the first ring lies
    bearing: Ring  # the room that the output bearing takes
    shoulder: float  # the bore of the lips that clamp its outer ring
    lip: float  # the thickness of the cover's
    back_lip: float  # that of the seat's

    @property
    def front(self) -> float:
        """The height of the cover's front face."""
        return self.bearing.high + self.lip

    @property
    def mouth(self) -> float:
        """The height of the housing's front edge."""
        return self.bearing.low + REGISTER

    def housing(self, name: str, stock: Stock, shroud: Shroud | None) -> Standing:
        """The cup, with a shroud if the motor turns its outside."""
        outside = self.bore + 2 * self.wall
        ledge = Ring(self.inside, outside, self.web.low, self.ledge)
        tube = Ring(self.bore, outside, self.ledge, self.mouth)
        rings = [self.web._replace(diameter=max(self.web.diameter, outside)), ledge, tube]
        return standing(name, [*rings, *(shroud.rings(self.wall, self.web.high) if shroud else ())], stock)

    def spacer(self, name: str, stock: Stock, low: float, high: float) -> Standing:
        """A plain ring between two rings of teeth."""
        return standing(name, [Ring(self.inside, self.bore, low, high)], stock)

    def bearing_seat(self, name: str, stock: Stock, low: float) -> Standing:
        """The last spacer, whose lip backs the output bearing."""
        high = self.bearing.low
        lip = Ring(self.shoulder, self.bore, high - self.back_lip, high)
        return standing(name, [Ring(self.inside, self.bore, low, high), lip], stock)

    def cover(self, name: str, stock: Stock, recess: Ring | None) -> Standing:
        """It goes around the output bearing, and has the lip in front of it. Its back may have a `recess`."""
        around = Ring(self.bearing.diameter, self.bore, self.bearing.low, self.front)
        lip = around._replace(bore=self.shoulder, low=self.bearing.high)
        if recess is None:
            return standing(name, [around, lip], stock)
        boss = around._replace(diameter=recess.bore)
        rim = around._replace(bore=recess.diameter)
        return standing(name, [boss, rim, around._replace(low=recess.high), lip], stock)
