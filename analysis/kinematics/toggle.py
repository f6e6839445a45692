"""A toggle of two rolling links, straightened by a third link from a pin that slides beside it.

The mechanism of Montierth, Elliptical Rolling Link Toggle Mechanisms for Passive Force Closures with Self-Adjustment,
section 4.4. Speeds come from the instant centers, which are the points of contact.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ...geometry.bezier import Points
from ...geometry.ellipse import End
from ...geometry.poses import Pose, place
from .rolling import RollingPair

_FLATTEST = math.radians(80)  # the most that the actuator link may tilt
_LINING_LEFT = 1.5  # mm, of a lining that is worn out


class Joint(NamedTuple):
    """Two ends in contact, each as its center and the direction that it faces."""

    first: Points
    first_facing: Points
    second: Points
    second_facing: Points
    hand: int  # 1 where the contact rolls to the left of the first end's axis
    angle: Points
    contact: Points

    @classmethod
    def of(cls, pair: RollingPair, angle: float) -> Joint:
        """A lone joint, with its first end at the origin and facing +X."""
        return cls(0j, 1 + 0j, pair.center(angle), -np.exp(1j * angle), 1, angle, pair.contact(angle))

    @property
    def frame(self) -> Pose:
        """The frame at the contact, with X along its normal. It is for a joint at one angle."""
        return place(complex(self.contact), 0, float(np.angle(self.second - self.first)))

    @property
    def normal(self) -> Points:
        return self.first_facing * np.exp(0.5j * self.hand * self.angle)

    def second_pose(self, way: int) -> Pose:
        """The pose of the second end's link, whose +X is the `way` that the end faces (1), or against it (-1)."""
        return place(complex(self.second), 0, float(np.angle(way * self.second_facing)))

    def link_pose(self, focus: float, which: int) -> Pose:
        """The pose of one of the crossed links, from its pin in the first end toward its pin in the second."""
        start, end = self.focal_lines(focus)[which]
        return place(complex(start), 0, float(np.angle(end - start)))

    def focal_lines(self, c: float) -> list[tuple[Points, Points]]:
        """The two crossed links. The first starts on the side to which the contact rolls."""
        reach = 1j * self.hand * c
        return [
            (self.first + way * self.first_facing, self.second + way * self.second_facing) for way in (reach, -reach)
        ]


@dataclass(frozen=True)
class Posture:
    """The toggle at one angle or at many. Its rear end is at the origin, facing +X, and it bends toward +Y."""

    angle: Points
    rear: Joint
    middle: Joint
    front: Joint
    drive: Joint  # the actuator link on the first link
    pin: Points
    on_line: Points  # whether the actuator link reaches the pin's line

    @property
    def joints(self) -> tuple[Joint, Joint, Joint, Joint]:
        return self.rear, self.middle, self.front, self.drive

    @property
    def span(self) -> Points:
        return self.front.first.real

    @property
    def span_rate(self) -> Points:
        """d(span)/dθ."""
        return -2 * (self.middle.contact - self.rear.contact).imag

    @property
    def advantage(self) -> Points:
        """The pin's speed over the front end's, both relative to the rear end. NaN with the toggle straight."""
        from_rear = self.pin - self.rear.contact
        from_drive = self.pin - self.drive.contact
        with np.errstate(all="ignore"):
            pin_rate = from_rear.real / from_drive.real * from_drive.imag - from_rear.imag
            return np.where(self.angle > 0, pin_rate / self.span_rate, np.nan)

    @property
    def thrust(self) -> Points:
        """The direction in which the actuator link pushes the first link."""
        line = self.drive.contact - self.pin
        return line / np.abs(line)

    @property
    def drive_arm(self) -> Points:
        """The arm of that push about the first link's instant center; positive where it straightens the toggle."""
        return ((self.drive.contact - self.rear.contact) * self.thrust.conjugate()).imag

    @property
    def closes(self) -> Points:
        """Whether a push on the pin straightens the toggle."""
        return self.on_line & (self.drive_arm > 0)

    @property
    def transmission_angles(self) -> tuple[Points, Points]:
        """From the actuator link's push to the radius on which it acts, and to the second link."""
        radius = self.drive.contact - self.rear.contact
        second = -self.middle.second_facing
        return np.abs(np.angle(radius / self.thrust)), np.abs(np.angle(-second / self.thrust))

    @property
    def transmission_deviation(self) -> float:
        """The farthest that either of those is from a right angle."""
        return float(np.abs(np.array(self.transmission_angles) - math.pi / 2).max())

    def lead(self, play: float, tolerance: float) -> float:
        """How far one of two toggles can be ahead of the other.

        Their pin has `play` across its line. Each has six rolling surfaces of ± `tolerance`, summed by squares.
        """
        per_play = np.abs(self.span_rate * self.thrust.imag / self.drive_arm).max()
        return float(per_play * play + math.sqrt(2 * 6) * tolerance)

    def link_room(self, focus: float, link_radius: float, push_length: float, push_radius: float) -> float:
        """The least room between the connecting links of different joints, and from them to the push link."""
        groups = [[(*line, link_radius) for line in joint.focal_lines(focus)] for joint in self.joints]
        groups.append([(self.pin, self.pin - push_length, push_radius)])
        pairs = (pair for first, second in combinations(groups, 2) for pair in product(first, second))
        return min(_room(*pair) for pair in pairs)


def _room(first: tuple[Points, Points, float], second: tuple[Points, Points, float]) -> float:
    """The least room between two round-ended bars, each as its two ends and its radius, at every 16th posture."""
    start, end = (one[::16] for one in first[:2])
    origin, far = (one[::16] for one in second[:2])
    points = start + np.linspace(0, 1, 9)[:, None] * (end - start)
    local = (points - origin) / (far - origin)
    return float(np.abs((local - local.real.clip(0, 1)) * (far - origin)).min()) - first[2] - second[2]


@dataclass(frozen=True)
class Toggle:
    end: End
    link_length: float  # from tip to tip
    position: float  # of the third ellipse, as a share of the way between the first link's centers
    offset: float  # of its center from that link's axis
    actuator_length: float  # from the actuator link's center to the pin

    @property
    def pair(self) -> RollingPair:
        return RollingPair(self.end, self.end)

    @property
    def between_centers(self) -> float:
        return self.link_length - 2 * self.end.b

    @property
    def seat(self) -> complex:
        """The third ellipse's center, from the first link's rear center."""
        return complex(self.position * self.between_centers, self.offset)

    @property
    def spread(self) -> float:
        """The distance from the toggle's line to the pin's. Both toggles are straight at once."""
        return self.offset + 2 * self.end.b + self.actuator_length

    def span(self, angle: Points) -> Points:
        """The distance between the end ellipses' centers: 4·p(θ/2)·cos(θ/2) + 2·Lc·cos θ + 2·p(θ)."""
        p = self.end.support
        return 4 * p(angle / 2) * np.cos(angle / 2) + 2 * self.between_centers * np.cos(angle) + 2 * p(angle)

    def stroke(self, angle: Points) -> Points:
        return self.span(0.0) - self.span(angle)

    def reachable(self, retracted: float) -> tuple[Posture, float]:
        """As much of the stroke as the actuator link can follow, and the greatest angle from which it can."""
        angles = np.sort(np.append(closing_angles(retracted), np.radians(np.arange(1, 76))))
        lost = int(np.argmin(np.append(self.at(angles).closes, False)))
        widest = max(float(angles[max(lost - 1, 0)]), 1e-6)
        return self.at(closing_angles(min(retracted, widest))), widest

    def at(self, angle: Points) -> Posture:
        angle = np.asarray(angle, float)
        pair = self.pair
        turn = np.exp(1j * angle)
        span = self.span(angle)
        zero = 0j * angle
        tail = pair.center(angle)
        touch = pair.contact(angle)
        head = tail + self.between_centers * turn
        seat = tail + self.seat * turn
        up = 1j * turn
        bend, on_line = self._actuator_angle(angle, seat.imag)
        center = seat + up * pair.center(bend)
        heading = up * np.exp(1j * bend)
        knee = head + turn * pair.contact(2 * angle).conjugate()
        return Posture(
            angle,
            Joint(zero, zero + 1, tail, -turn, 1, angle, touch),
            Joint(head, turn, span - head.conjugate(), -turn.conjugate(), -1, 2 * angle, knee),
            Joint(
                zero + span, zero - 1, span - tail.conjugate(), turn.conjugate(), -1, angle, span - touch.conjugate()
            ),
            Joint(seat, up, center, -heading, 1, bend, seat + up * pair.contact(bend)),
            center + self.actuator_length * heading,
            on_line,
        )

    def _actuator_angle(self, angle: Points, height: Points) -> tuple[Points, Points]:
        """The angle of the third joint that puts the pin on its line, by bisection, and whether one does."""

        def beyond(bend: Points) -> Points:
            reach = 2 * self.end.support(bend / 2) * np.cos(angle + bend / 2) + self.actuator_length * np.cos(
                angle + bend
            )
            return reach + height - self.spread

        low = 0 * angle
        high = _FLATTEST - angle
        reaches = (beyond(low) > -1e-9) & (beyond(high) < 0)
        for _ in range(40):
            middle = (low + high) / 2
            short = beyond(middle) < 1e-12
            low = np.where(short, low, middle)
            high = np.where(short, middle, high)
        return low, reaches


def closing_angles(retracted: float, count: int = 161) -> Points:
    """From `retracted` to 0, in about equal steps of the pin, whose travel goes as the root of the angle."""
    return retracted * np.linspace(1, 0, count) ** 2


@dataclass(frozen=True)
class PadTravel:
    """How the two pads of a floating caliper stand, as its toggles advance by up to `closing` and the linings wear."""

    closing: float
    air_gap: float
    wear: float  # of both linings together

    @property
    def lining(self) -> float:
        """A lining's thickness when new. The loop's whole deflection is drawn as the linings' squeeze."""
        return self.wear / 2 + _LINING_LEFT + max(0, self.closing - self.air_gap) / 2

    def standoff(self, closing: float = 0.0, worn: float = 0.0) -> float:
        """From the rotor to each carrier, with the toggles advanced by `closing` and a share of the wear taken up."""
        return self.lining - worn * self.wear / 2 + (self.air_gap - closing) / 2

    @property
    def least_standoff(self) -> float:
        """The standoff with the brake on and the pads worn out."""
        return self.standoff(self.closing, 1)

    @property
    def travel(self) -> float:
        """How far each carrier moves in its life."""
        return self.standoff() - self.least_standoff
