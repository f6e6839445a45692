"""Configuration 1 of the elbow: where its wheels, pinions and racks stand, and its shafts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...geometry.poses import Pose, place
from ..catalog import size_under
from ..part import Part, Stock
from .layout import GUIDE, ElbowLayout
from .plates import Circle, SidePlate
from .shafts import END_FLOAT, HEXAGONS, Axle, Step, hexagon_shaft
from .spindle import Spindle

FACE = 9.0  # mm, of a pinion: the rack and the heads of its screws fit under a carriage
_SCREW_ROOM = 2.7  # mm from a rack's screw to the carriage's edge, which must stay clear of the pinion


@dataclass(frozen=True)
class WheelShaft:
    """A shaft across the frame, with a worm wheel in the middle and a pinion of this pitch `radius` on its front."""

    layout: ElbowLayout
    radius: float
    axle: Axle

    @property
    def stub(self) -> float:
        """The pinion's hexagon."""
        return min(self.axle.stub, size_under(HEXAGONS, 1.07 * self.radius))

    def part(self, name: str, wheel: float, stock: Stock) -> Part:
        """The shaft for a wheel of this width. It starts at the back of its back bearing."""
        axle = self.axle
        layout = self.layout
        steps = axle.steps(axle.flange - layout.inside, -wheel / 2, wheel / 2)
        steps += [Step(axle.bore, layout.deck - FACE), Step(self.stub, layout.deck + END_FLOAT, True)]
        return hexagon_shaft(name, stock, -layout.inside - axle.seat, steps)


@dataclass(frozen=True)
class RackDrive:
    """A rack under the front carriage, with its pinion and wheel beyond it and the worm on their inner side."""

    shaft: WheelShaft
    length: float  # of the rack
    depth: float  # from its pitch line to its back
    apart: float  # from its back to the pinion's axis
    distance: float  # from the wheel's axis to the worm's
    girth: float  # the radius of the worm and of its motor

    @property
    def _middle(self) -> float:
        """The x of the rack's middle on its carriage."""
        return self.shaft.layout.carriage.posts[0].real - self.length / 2

    @property
    def center(self) -> complex:
        """The axis of the wheel and the pinion. The rack clears the blocks, and the two worms clear each other."""
        layout = self.shaft.layout
        beside = layout.track + max(GUIDE.block_width / 2, layout.carriage.axle.radius + 0.5) + 0.5 + self.apart
        x = layout.origin - sum(layout.tour.ends) / 2 + self._middle
        return complex(x, max(beside, self.distance + self.girth + 1.5))

    @property
    def pitch_line(self) -> float:
        """The y of the rack's pitch line on its carriage."""
        return self.center.imag - self.shaft.layout.track - self.apart + self.depth

    @property
    def reach(self) -> float:
        """The farthest that the pinion comes from the middle of the carriage's blocks."""
        return abs(self._middle - sum(self.shaft.layout.carriage.blocks) / 2) + self.length / 2

    @property
    def seat(self) -> Pose:
        """The frame of the rack and pinion."""
        return place(self.center, self.shaft.layout.deck - FACE, math.pi / 2)

    def moved(self, position: float, side: int) -> float:
        """How far a rack has come from the rear end of its travel."""
        tour = self.shaft.layout.tour
        return tour.ends[1] - tour.state(position, side).end

    def screws(self, holes: Sequence[complex]) -> list[Circle]:
        """Where the carriage has the rack's holes, with the room that each needs."""
        return [(complex(self._middle, self.pitch_line) + 1j * hole, _SCREW_ROOM) for hole in holes]

    def side_plate(self, spindle: Spindle, thread: float) -> SidePlate:
        """The side plate around both wheels' shafts, for worms of this length."""
        stations = spindle.stations(self.center.real - thread / 2, self.center.real + thread / 2)
        width = self.center.imag - self.distance + spindle.radius + 6
        bearings = [(at, self.shaft.axle.radius) for at in (self.center, self.center.conjugate())]
        return SidePlate(self.shaft.layout, stations, width, bearings).tied()


def joint_shaft(name: str, layout: ElbowLayout, forearm: float, stock: Stock) -> Part:
    """The joint's shaft, with a hexagon for a drum on each end, and for a forearm of this thickness on the front."""
    axle = layout.joint
    ring = layout.inside - axle.flange
    start = layout.outside + 1
    end = layout.rim[1] + END_FLOAT
    steps = [Step(axle.stub, -start, True), Step(axle.bore, END_FLOAT - ring), Step(axle.bearing.shaft_shoulder, ring)]
    return hexagon_shaft(name, stock, -end, [*steps, Step(axle.bore, start), Step(axle.stub, end + forearm, True)])
