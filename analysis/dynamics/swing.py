"""A leg that swings from a fixed hip: a double pendulum, with a knee spring and a one-way cable between its joints.

Points are complex, x forward and y up. A link's frame has its pivot at the origin and hangs along -y when straight.
With a the hip's flexion, b = a - the knee's, k the knee's place on the thigh, and S each link's first moment:

    (I1 + m2·L²)·a'' + Re w·b'' - Im w·b'² = τh + τk - g·Re((S1 + m2·k)·e^(ia)),   w = conj(k)·S2·e^(i(b - a))
    Re w·a'' + I2·b'' + Im w·a'² = -τk - g·Re(S2·e^(ib))
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.dimensions import GRAVITY
from ...geometry.bezier import Points

State = tuple[float, float, float, float]  # the flexion of hip and knee, and their speeds

_CREEP = 0.1  # rad/s, over which dry friction changes sign
_LONGEST_SWING = 3.0  # s


class Segment(NamedTuple):
    """Its length and mass as shares of the body's, and its center and radius of gyration as shares of its length."""

    length: float
    center: float
    mass: float
    gyration: float


# Winter (1991), as table D-1 of Farris's Design of a Multi-Disc Electromechanical Brake gives them.
TORSO = Segment(0.29, 0.64, 0.65, 0.50)
THIGH = Segment(0.23, 0.43, 0.11, 0.32)
SHANK = Segment(0.22, 0.40, 0.05, 0.30)
FOOT = Segment(0.13, 0.25, 0.02, 0.48)


@dataclass(frozen=True)
class Link:
    """A mass, its first moment, and its inertia about the pivot."""

    mass: float = 0.0
    moment: complex = 0j
    inertia: float = 0.0

    @classmethod
    def lump(cls, mass: float, center: complex, gyration: float = 0.0) -> Link:
        return cls(mass, mass * center, mass * (abs(center) ** 2 + gyration**2))

    @classmethod
    def of(cls, mass: float, center: Points, inertia: Points) -> Link:
        """A body that swings about Z, from its center in three dimensions and its inertia tensor about the pivot."""
        return cls(mass, mass * complex(center[0], center[1]), float(inertia[2, 2]))

    def __add__(self, other: Link) -> Link:
        return Link(self.mass + other.mass, self.moment + other.moment, self.inertia + other.inertia)

    def moved(self, shift: complex, angle: float = 0.0) -> Link:
        """Turned about its pivot, then shifted."""
        moment = self.moment * cmath.rect(1, angle)
        inertia = self.inertia + self.mass * abs(shift) ** 2 + 2 * (moment * shift.conjugate()).real
        return Link(self.mass, moment + self.mass * shift, inertia)


@dataclass(frozen=True)
class Leg:
    thigh: Link
    shank: Link  # with the foot
    length: float  # of the thigh
    hip_radius: float  # of the drums
    knee_radius: float
    cable_stiffness: float
    spring_force: float  # on a straight knee
    spring_rate: float
    stop: float  # the knee's flexion at which a stop takes the spring's force
    drag: float = 0.0  # of each released brake
    damping_ratio: float = 0.3  # of the taut cable

    @property
    def cable_frequency(self) -> float:
        """An upper bound on that of the links against the taut cable, in rad/s."""
        hip, both, shank = self._masses(0.0)[:3]
        near = self.knee_radius - self.hip_radius
        far = -self.knee_radius
        mobility = (shank * near**2 - 2 * both * near * far + hip * far**2) / (hip * shank - both**2)
        return math.sqrt(self.cable_stiffness * mobility)

    def _masses(self, knee: float) -> tuple[float, float, float, float]:
        w = 1j * self.length * self.shank.moment * cmath.rect(1, -knee)
        return self.thigh.inertia + self.shank.mass * self.length**2, w.real, self.shank.inertia, w.imag

    def _moments(self, hip: float, knee: float) -> tuple[complex, complex]:
        upper = self.thigh.moment - 1j * self.length * self.shank.mass
        return upper * cmath.rect(1, hip), self.shank.moment * cmath.rect(1, hip - knee)

    @property
    def travel(self) -> float:
        """How far the cable moves before the stop takes the spring."""
        return self.stop * self.knee_radius

    def paid_out(self, knee: float) -> float:
        """How far the spring has shortened. Past the stop the cable is slack."""
        return min(knee * self.knee_radius, self.travel, self.spring_force / self.spring_rate)

    def spring(self, knee: float) -> float:
        """The spring's pull on the knee's drum."""
        return max(self.spring_force - self.spring_rate * self.knee_radius * knee, 0.0) if knee < self.stop else 0.0

    def spring_energy(self, knee: float) -> float:
        """What the spring has left to give."""
        start = self.paid_out(knee)
        end = self.paid_out(math.inf)
        return (self.spring_force - self.spring_rate * (start + end) / 2) * (end - start)

    def tension(self, state: State, lag: float) -> float:
        """Of the coupling cable, whose damping is its stiffness times `lag`."""
        stretch = self.knee_radius * state[1] - self.hip_radius * state[0]
        speed = self.knee_radius * state[3] - self.hip_radius * state[2]
        return self.cable_stiffness * max(stretch + lag * speed, 0.0) if stretch > 0 else 0.0

    def energy(self, state: State) -> float:
        hip, knee, turning, bending = state
        upper, both, lower, _ = self._masses(knee)
        kinetic = upper * turning**2 / 2 + both * turning * (turning - bending) + lower * (turning - bending) ** 2 / 2
        cable = self.tension(state, 0) ** 2 / (2 * self.cable_stiffness)
        return kinetic + GRAVITY * sum(self._moments(hip, knee)).imag + self.spring_energy(knee) + cable

    def _rates(self, state: State, lag: float) -> State:
        hip, knee, turning, bending = state
        upper, both, lower, sine = self._masses(knee)
        weights = self._moments(hip, knee)
        tension = self.tension(state, lag)
        at_hip = tension * self.hip_radius - self.drag * turning / math.hypot(turning, _CREEP)
        at_knee = (self.spring(knee) - tension) * self.knee_radius - self.drag * bending / math.hypot(bending, _CREEP)
        first = at_hip + at_knee - GRAVITY * weights[0].real + sine * (turning - bending) ** 2
        second = -at_knee - GRAVITY * weights[1].real - sine * turning**2
        determinant = upper * lower - both**2
        thigh = (lower * first - both * second) / determinant
        shank = (upper * second - both * first) / determinant
        return turning, bending, thigh, thigh - shank

    def swing(self, duration: float | None = None, step: float = 4e-3) -> tuple[Points, Points, Points]:
        """Times, states and cable tensions, from hanging straight until the hip stops flexing, or for a `duration`.

        Classical Runge-Kutta steps.
        """
        frequency = self.cable_frequency
        fastest = max(frequency, 4 * self.drag / _CREEP / self.shank.inertia)
        lag = 2 * self.damping_ratio / frequency
        step = min(step, max(0.6 / fastest, 1e-4))
        states: list[State] = [(0.0, 0.0, 0.0, 0.0)]

        def ahead(state: State, rates: State, time: float) -> State:
            a, b, c, d = state
            p, q, r, s = rates
            return a + p * time, b + q * time, c + r * time, d + s * time

        for _ in range(round((duration or _LONGEST_SWING) / step)):
            now = states[-1]
            first = self._rates(now, lag)
            second = self._rates(ahead(now, first, step / 2), lag)
            third = self._rates(ahead(now, second, step / 2), lag)
            fourth = self._rates(ahead(now, third, step), lag)
            after = ahead(
                ahead(ahead(ahead(now, first, step / 6), second, step / 3), third, step / 3), fourth, step / 6
            )
            if not max(map(abs, after)) < 1e3 or (not duration and (now[2] > 0 >= after[2] or after[1] > 2.5)):
                break
            states.append(after)
        return step * np.arange(len(states)), np.array(states), np.array([self.tension(one, lag) for one in states])

    def holding(self, hip: float, knee: float) -> tuple[float, float]:
        """The torques that hold the hip flexed and the knee from flexing, at rest and with the cable slack."""
        upper, lower = self._moments(hip, knee)
        return GRAVITY * (upper + lower).real, GRAVITY * lower.real + self.spring(knee) * self.knee_radius

    def extend(
        self, hip: float, knee: float, duration: float, count: int = 81
    ) -> tuple[Points, Points, Points, Points]:
        """With the hip locked, the knee straightens with least jerk: times, its flexion, and both torques."""
        s = np.linspace(0, 1, count)
        angles = knee * (1 - s**3 * (10 - 15 * s + 6 * s**2))
        speeds = knee / duration * 30 * s**2 * (1 - s) ** 2  # of the shank
        rises = knee / duration**2 * 60 * s * (1 - s) * (1 - 2 * s)
        _, both, lower, sine = np.array([self._masses(angle) for angle in angles.tolist()]).T
        at_hip, at_knee = np.array([self.holding(hip, angle) for angle in angles.tolist()]).T
        return (
            s * duration,
            angles,
            at_hip + (both + lower) * rises - sine * speeds**2,
            at_knee + lower * rises + self.drag,
        )


def toppling_time(body: Link, angle: float) -> float:
    """How long a rigid body at rest takes to fall forward through an angle about its pivot; infinite if it will not.

    t = ∫ dφ/√(2·ΔV/I), by the midpoint rule in √φ.
    """
    if not (body.moment.real > 0 and angle > 0):
        return math.inf
    roots = (np.arange(200) + 0.5) / 200 * math.sqrt(angle)
    drops = GRAVITY * (body.moment * (1 - np.exp(-1j * roots**2))).imag
    if drops.min() <= 0:
        return math.inf
    return float(np.mean(2 * roots / np.sqrt(2 * drops / body.inertia)) * math.sqrt(angle))
