"""The sizes that the elbow's parts share, and the poses through which they move.

The joint's axis is Z, the level forearm lies along +X, and the frame runs toward -X. Everything is given for the front
side; the back side is the same, turned over about X.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...analysis.kinematics.elbow_tour import Tour
from ...geometry import ropes
from ...geometry.bezier import Points
from ...geometry.poses import Pose, place, turn_x
from .. import catalog
from ..drums import Drum
from .shafts import Axle

OVER = turn_x(math.pi)
SIDES = (np.eye(4), OVER)
ALONG_X = np.array([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1.0]])  # a part's X, Y and Z along Y, Z and X
GUIDE = next(guide for guide in catalog.rails() if guide.number == "MGN12H")
POST = 10.0  # mm, the diameter of a carriage's posts
WAIST = 8.0  # mm, that of their groove for the spring's hook
HEADROOM = 4.0  # mm over a carriage, for the heads of its screws
_BLOCK_SPAN = 70.0  # mm between a carriage's two blocks
_SIDE_PLATE = 6.0  # mm: one and a half diameters of thread for an M4


@dataclass(frozen=True)
class Carriage:
    """A carriage, with its shaft on the origin and its spring toward -X. Heights are over its top face."""

    drum: Drum
    axle: Axle
    rotation: float
    cam_radius: float = 0.0  # with the rest, only where there is a cam
    cam_thickness: float = 0.0
    spring_diameter: float = 0.0
    spring_lengths: tuple[float, float] = (0.0, 0.0)  # inside its hooks, at its shortest and its longest

    @property
    def radius(self) -> float:
        """The radius of all that turns on its shaft."""
        return max(self.drum.outer_radius, self.cam_radius, self.axle.radius)

    @property
    def anchor(self) -> float:
        """The distance from the shaft to the post that holds the spring."""
        return math.ceil(max(self.radius + 15 + self.spring_lengths[1], 135))

    @property
    def posts(self) -> list[complex]:
        """The front post, and the spring's."""
        return [complex(self.radius + POST / 2 + 2), complex(-self.anchor)]

    @property
    def blocks(self) -> tuple[float, float]:
        """The x of each block's middle."""
        first = -self.axle.radius - 14
        return first, first - _BLOCK_SPAN

    @property
    def ears(self) -> list[complex]:
        """The screws of the damper."""
        return [way * 1j * (self.axle.radius + 3) for way in (1, -1)]

    @property
    def thickness(self) -> float:
        """The thickness of its plate and its cover. Both suit the sold lengths of a block's screws."""
        return 5.0 if self.axle.seat <= 5 else 7.0

    @property
    def cam_back(self) -> float:
        """The height of the drum's front face, on which the cam lies."""
        return HEADROOM + max(self.drum.width, (self.spring_diameter - self.cam_thickness) / 2)

    @property
    def cam_front(self) -> float:
        """The height of the last hub's front face."""
        return self.cam_back + self.cam_thickness

    @property
    def hub_length(self) -> float:
        """The length of the drum along its shaft."""
        return self.cam_back - HEADROOM

    @property
    def spring_height(self) -> float:
        """The height of the spring's axis."""
        return self.cam_back + self.cam_thickness / 2

    @property
    def roof(self) -> float:
        """The height of the cover's underside."""
        over_hubs = self.cam_front + self.axle.flange + 2.5
        return math.ceil(max(over_hubs, self.spring_height + self.spring_diameter / 2 + 2, 18))


@dataclass(frozen=True)
class ElbowLayout:
    """The frame, the carriages on it and the joint, at each position of a tour."""

    tour: Tour
    carriage: Carriage
    joint: Axle
    inside: float  # the height of a side plate's inner face

    @property
    def outside(self) -> float:
        """The height of a side plate's outer face."""
        return self.inside + max(_SIDE_PLATE, self.joint.seat)

    @property
    def deck(self) -> float:
        """The height of a carriage's underside."""
        return self.outside + GUIDE.height

    @property
    def floor(self) -> float:
        """The height of a carriage's top face."""
        return self.deck + self.carriage.thickness

    @property
    def rim(self) -> tuple[float, float]:
        """The heights between which the drums' rims lie."""
        return self.floor + HEADROOM, self.floor + HEADROOM + self.drum.width

    @property
    def lane(self) -> float:
        """The height of the tendon."""
        return sum(self.rim) / 2

    @cached_property
    def drum(self) -> Drum:
        """The rim of a drum on the joint."""
        return replace(self.carriage.drum, radius=self.tour.springs.radius)

    @property
    def track(self) -> float:
        """The y of the rail, and of the shaft on the carriage."""
        return self.drum.radius - self.carriage.drum.radius

    @cached_property
    def origin(self) -> float:
        """The x of a carriage's shaft while its spring's end is at 0."""
        clear = max(self.drum.outer_radius, self.joint.nose + 25) + 3
        return self.tour.ends[0] - clear - self.carriage.posts[0].real - POST / 2 - 2

    @property
    def rail(self) -> tuple[complex, float]:
        """The rear end of the rail, and its length."""
        front = self.origin - self.tour.ends[0] + self.carriage.blocks[0]
        rear = self.origin - self.tour.ends[1] + self.carriage.blocks[1]
        length = 5 * math.ceil((front - rear + GUIDE.block_length + 4) / 5)
        return complex((front + rear - length) / 2, self.track), length

    def span(self, axle: Axle) -> float:
        """The distance between the middles of a shaft's bearings in the two side plates."""
        return 2 * self.inside + axle.seat

    def overhang(self, z: float, axle: Axle) -> float:
        """The distance from the middle of a shaft's front bearing to a height."""
        return z - self.span(axle) / 2

    def center(self, position: float, side: int = 0) -> complex:
        """Where the shaft of a carriage is."""
        return complex(self.origin - self.tour.state(position, side).end, self.track)

    def slide(self, position: float, side: int) -> Pose:
        """The pose of a carriage, with the origin on its shaft and its top face."""
        return SIDES[side] @ place(self.center(position, side), self.floor)

    def turn(self, position: float, side: int) -> float:
        """How far the shaft on a carriage has turned, clockwise."""
        stretch = self.tour.state(position, side).stretch - self.tour.stretches[0]
        return min(max(stretch / self.carriage.drum.radius, 0.0), self.carriage.rotation)

    def spin(self, position: float, side: int) -> Pose:
        """The pose of the shaft in its carriage."""
        return place(angle=-self.turn(position, side))

    def cam_seat(self, position: float, side: int) -> Pose:
        """The frame of a carriage's cam, which has the spring's post on +X."""
        return self.slide(position, side) @ place(z=self.carriage.cam_back, angle=math.pi)

    def arm(self, position: float) -> Pose:
        """The pose of the forearm."""
        return place(angle=self.tour.state(position).arm)

    def swing(self, position: float) -> Pose:
        """The pose of the joint's drums."""
        return place(angle=self.tour.state(position).drum)

    @property
    def pockets(self) -> list[complex]:
        """The centers of the tendon's terminals, on the joint's drum and on the carriage's."""
        radii = self.drum.radius, self.carriage.drum.radius
        return [cmath.rect(*polar) for polar in zip(radii, self._pocket_angles, strict=True)]

    @property
    def _pocket_angles(self) -> tuple[float, float]:
        on_joint = math.pi / 2 - self.tour.swing - _spare_wrap(self.drum)
        return on_joint, math.pi / 2 + self.carriage.rotation + _spare_wrap(self.carriage.drum)

    def tendon(self, position: float, side: int) -> list[Points]:
        """The tendon's center line on each drum, from the side of one terminal to that of the other."""
        small = self.carriage.drum
        start = self._pocket_angles[0] + self.tour.state(position, side).drum + self.drum.shadow
        stop = self._pocket_angles[1] - self.turn(position, side) - small.shadow
        on_joint = _wrap(self.drum, start, math.pi / 2, 2 * self.tour.swing)
        on_carriage = self.center(position, side) + _wrap(small, math.pi / 2, stop, self.carriage.rotation)
        return [ropes.lifted(on_joint, self.lane), ropes.lifted(on_carriage, self.lane)]

    def edge_screws(self, width: float) -> list[float]:
        """The y of the two screws in the edge of a bulkhead of half width `width`, with heads clear of the blocks."""
        return [min(self.track - GUIDE.block_width / 2 - 5, width - 5), 5 - width]


def _spare_wrap(drum: Drum) -> float:
    """The angle by which a tendon stays wrapped on a drum at the end of its travel."""
    return max(0.2, drum.shadow + 2 * drum.rope / drum.radius)


def _wrap(drum: Drum, start: float, stop: float, travel: float) -> Points:
    """An arc of rope, in as many steps at any position of its travel."""
    steps = ropes.steps_for(drum.radius, travel + _spare_wrap(drum), drum.rope)
    return drum.radius * np.exp(1j * np.linspace(start, stop, steps))
