"""Configuration 3 of the elbow: the housing of the worm, which swings about the joint, and the joint's shaft."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...geometry.poses import Pose, place
from ...geometry.shapes import around
from ..blank import Blank
from ..part import Part, Stock
from .layout import ElbowLayout
from .plates import hull, joint_drum
from .shafts import END_FLOAT, Step, hexagon_shaft
from .spindle import BULKHEAD, Spindle


@dataclass(frozen=True)
class Housing:
    """Two plates outside of the frame, joined past its nose by the worm's bulkheads. The drums are screwed to them.

    In its own frame the worm lies along X, on the -Y side of the joint.
    """

    layout: ElbowLayout
    spindle: Spindle
    distance: float  # from the joint to the worm's axis
    thread: float  # the worm's length

    @property
    def inside(self) -> float:
        """The height of a plate's inner face."""
        return self.layout.outside + 3

    @property
    def outside(self) -> float:
        """The height of a plate's outer face."""
        return self.inside + BULKHEAD

    @property
    def stations(self) -> list[float]:
        """The x of each bulkhead's middle."""
        return self.spindle.stations(-self.thread / 2, self.thread / 2)

    @property
    def span(self) -> tuple[float, float, float]:
        """The least y of a bulkhead, its greatest, and its half height."""
        half = self.spindle.radius + 6
        return -self.distance - half, half - self.distance, self.inside

    @property
    def screws(self) -> list[list[complex]]:
        """The screws in the edge of each bulkhead."""
        return [[complex(x, self.span[0] + 5), complex(x, self.span[1] - 5)] for x in self.stations]

    @property
    def drum_screws(self) -> list[complex]:
        """The screws that hold a drum."""
        return around(4, self.layout.joint.nose - 4.2, math.pi / 4)

    @property
    def forearm_back(self) -> float:
        """The height of the forearm, over the heads of the drum's screws."""
        return self.layout.rim[1] + 6

    def pose(self, position: float) -> Pose:
        """Its frame, which has the worm toward the level forearm."""
        return self.layout.swing(position) @ place(angle=math.pi / 2)

    def plate(self, name: str, stock: Stock) -> Part:
        """One of its two like plates."""
        circles = [(at, 6.0) for places in self.screws for at in places]
        return Blank.plate(name, hull([(0, self.layout.joint.nose + 1), *circles]), BULKHEAD, stock)

    def drum(self, name: str, stock: Stock) -> Part:
        """A drum that stands on a plate, and clears the shaft."""
        axle = self.layout.joint
        length = self.layout.rim[0] - self.outside
        return joint_drum(name, self.layout, axle.nose, length, stock, axle.bore + 1)

    def sleeve(self, name: str, stock: Stock) -> Part:
        """A spacer from a bearing of the frame to one of the housing."""
        axle = self.layout.joint
        return axle.spacer(name, self.inside - self.layout.inside - axle.bearing.width - END_FLOAT / 2, stock)

    def shaft(self, name: str, wheel: float, forearm: float, stock: Stock) -> Part:
        """The joint's shaft for a wheel and a forearm of these widths. It starts at the back of the housing."""
        axle = self.layout.joint
        steps = axle.steps(axle.flange - self.layout.inside, -wheel / 2, wheel / 2)
        steps += [Step(axle.bore, self.forearm_back), Step(axle.stub, self.forearm_back + forearm + END_FLOAT, True)]
        return hexagon_shaft(name, stock, -self.outside, steps)
