"""Two links that roll on each other without slip.

Montierth, Elliptical Rolling Link Toggle Mechanisms for Passive Force Closures with Self-Adjustment, chapter 3, solves
for the links' angles numerically. Equal ellipses are mirror images in their common tangent, which gives closed forms.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geometry.bezier import Points
from ...geometry.ellipse import QUARTER, End, Flat
from ...geometry.poses import Pose, place, turn_x

_FLAT_SPARE = 0.1  # of the roller's semi-major axis, by which a flat runs on past the last contact


@dataclass(frozen=True)
class Swing:
    """A joint's range, seen from the face on which its greater bend is counterclockwise: from -`back` to `ahead`."""

    ahead: float
    back: float
    way: int  # -1 where that face is the underside

    @classmethod
    def of(cls, angle: float, other_way: float) -> Swing:
        """The range of a joint that bends to a signed `angle`, and by `other_way` on the other side of straight."""
        way = -1 if angle < 0 else 1
        return cls(abs(angle), other_way, way) if abs(angle) >= other_way else cls(other_way, abs(angle), -way)

    def angles(self, steps: int) -> Points:
        """Rising angles, with so many steps on each side of straight to which it bends."""
        behind = np.linspace(-self.back, 0, steps + 1)[:-1] if self.back else []
        return np.append(behind, np.linspace(0, self.ahead, steps + 1))

    def index(self, angle: float) -> int:
        """Which end of `angles` is this signed angle, as it is seen from above."""
        return -1 if self.way * angle >= self.ahead else 0

    @property
    def farthest(self) -> tuple[float, float]:
        """The positions of the motion at which it is farthest ahead, and farthest back."""
        return (1 / 3, 1.0) if self.back else (self.ahead, 0.0)

    def at(self, position: float) -> float:
        """The angle at a position of the motion. One that bends both ways goes ahead and then back, from 0 to 1."""
        return float(np.interp(position, (0, *self.farthest), (0, self.ahead, -self.back))) if self.back else position


def flat_under(roller: End, angle: float) -> Flat:
    """The least flat on which a roller can turn through `angle`, either way."""
    corner = min(roller.least_radius, roller.a / 2)
    rolled = float(roller.arc(roller.parameter(min(angle, QUARTER))))
    return Flat(max(roller.a, round(rolled + corner + _FLAT_SPARE * roller.a, 2)), depth=roller.b, corner=corner)


@dataclass(frozen=True)
class RollingPair:
    """Two ends that touch on their minor axes when the angle θ is 0: ellipses, circles, or one of those and a flat.

    The first stands at the origin, facing +X. The second is described as if it stood there too, and then mirrored,
    so on both the contact moves toward +Y as θ rises. Angles may be arrays, and may be negative.
    """

    first: End
    second: End

    @property
    def ends(self) -> tuple[End, End]:
        return self.first, self.second

    @property
    def has_flat(self) -> bool:
        """Whether either end is a flat."""
        return any(isinstance(end, Flat) for end in self.ends)

    @property
    def has_foci(self) -> bool:
        """Whether links of a fixed length can join the ends: those of twins, or the centers of two circles."""
        return self.first == self.second or not (self.has_flat or self.first.c or self.second.c)

    def angle_at(self, rolled: Points) -> Points:
        """The joint's angle once the contact has moved through this arc."""
        return self.first.normal_at(rolled) + self.second.normal_at(rolled)

    @property
    def _longest_arc(self) -> float:
        return min(float(end.arc(QUARTER)) for end in self.ends if not isinstance(end, Flat))

    @property
    def most_angle(self) -> float:
        """The angle at which the contact reaches the major axis of the smaller end."""
        return float(self.angle_at(self._longest_arc))

    def angle_of_normal(self, normal: float) -> float:
        """The angle at which the contact's normal has turned so far on the first end. On a flat, the most there is."""
        if isinstance(self.first, Flat):
            return self.most_angle
        return float(self.angle_at(self.first.arc(self.first.parameter(normal))))

    @cached_property
    def _table(self) -> tuple[Points, Points]:
        arcs = np.linspace(-1.2, 1.2, 401) * self._longest_arc
        return self.angle_at(arcs), self.first.normal_at(arcs)

    def normals(self, angle: Points) -> tuple[Points, Points]:
        """The contact's normal on each end. They add up to θ, and both ends have rolled through the same arc.

        It is θ/2 on twins, and θ·r2/(r1 + r2) on the first of two circles. Newton's method finds it on any others.
        """
        first, second = self.ends
        if self.has_flat:
            normal = angle if isinstance(second, Flat) else 0 * angle
        elif self.has_foci:
            normal = angle * second.a / (first.a + second.a)
        else:
            normal = np.interp(angle, *self._table)
            for _ in range(4):
                slip = first.arc(first.parameter(normal)) - second.arc(second.parameter(angle - normal))
                normal = normal - slip / (first.radius(normal) + second.radius(angle - normal))
        return normal, angle - normal

    def parameters(self, angle: Points) -> tuple[Points, Points]:
        """The contact's parameter on each end."""
        first, second = (end.parameter(normal) for end, normal in zip(self.ends, self.normals(angle), strict=True))
        if isinstance(self.first, Flat):
            return self.second.arc(second), second
        return first, self.first.arc(first) if isinstance(self.second, Flat) else second

    def contacts(self, angle: Points) -> tuple[Points, Points]:
        """The point of contact on each end, in that end's own frame."""
        first, second = self.parameters(angle)
        return self.first.frame(first)[0], self.second.frame(second)[0]

    def contact(self, angle: Points) -> Points:
        return self.contacts(angle)[0]

    def contact_frame(self, angle: float) -> Pose:
        """The frame at the contact, with X along its normal."""
        return place(complex(self.contact(angle)), 0, float(self.normals(angle)[0]))

    def center(self, angle: Points) -> Points:
        """The second end's center. For twins and circles it lies along the normal, at (p1 + p2)·exp(iψ)."""
        first, second = self.contacts(angle)
        return first + np.exp(1j * angle) * np.conj(second)

    def second_pose(self, angle: float, width: float) -> Pose:
        """The pose of a second link that is `width` thick. It is turned over, which mirrors it."""
        return place(complex(self.center(angle)), width, math.pi + angle) @ turn_x(math.pi)

    def carried(self, point: Points, angle: Points) -> Points:
        """Where a point of the second link is."""
        return self.center(angle) - np.exp(1j * angle) * np.conj(point)

    def rolled(self, angle: Points) -> Points:
        """The arc through which the contact has moved on either end."""
        return self.first.arc(self.parameters(angle)[0])

    def radii(self, angle: Points) -> tuple[Points, Points]:
        first, second = self.normals(angle)
        return self.first.radius(first), self.second.radius(second)

    def reduced_radius(self, angle: Points) -> Points:
        first, second = self.radii(angle)
        return 1 / (1 / first + 1 / second)

    def link_cosine(self, angle: Points) -> Points:
        """cos γ = ε·cos ψ, where γ is the angle from a connecting link to the common tangent."""
        return self.first.eccentricity * np.cos(angle / 2)

    def link_angles(self, angle: Points) -> tuple[Points, Points]:
        """A connecting link's angle to each major axis: θij = ψ + acos(-ε·cos ψ), and θji = θij - θ."""
        first = angle / 2 + np.arccos(-self.link_cosine(angle))
        return first, first - angle

    def pin_distance(self, angle: float) -> float:
        """The least distance from a connecting link's axis to a pin of the other link, from 0 to `angle`."""
        return 2 * self.first.c * math.sin(self.link_angles(angle)[0])
