"""The statics of two gravity balancers, from Schroeder, Application of Wrapping Cams in an Unpowered, Upper-Limb
Assistive Device. ψ is the arm's drop from level. Rope stretch, which that work leaves open, is C·F with C = L/EA.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev

from ...core.numeric import Values
from .rope_spring import Spring
from .wrapping import Lobe, series

_TOUR = np.array([(0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0), (0, 0, 1)])  # drop, bend and swivel, at each quarter
_SWIVEL = math.radians(30)


def extended(lobe: Lobe, turn: Values) -> tuple[Values, Values]:
    """A cam's moment arm and rope travel. Past its ends, on the leads, the arm is taken to hold."""
    known = np.clip(turn, 0, lobe.layout.rotation)
    arm = lobe.arm(known)
    return arm, lobe.travel(known) + arm * (turn - known)


@dataclass(frozen=True)
class SeriesLaw:
    """The shaft turns by θ = c3·((ψ + c1)^(1/c2) - c1^(1/c2)), with c3 set by the two ranges."""

    moment: float  # the load's greatest
    arm_range: float
    rotation: float
    pulley: float  # the shoulder pulley's radius
    c1: float
    c2: float
    load: Chebyshev | None = None  # its torque against the drop; None for M·cos ψ

    @cached_property
    def torque(self) -> Chebyshev:
        """The torque that is held, against the drop."""
        if self.load is None:
            return series(lambda drop: self.moment * np.cos(drop), self.arm_range)
        return self.load

    @property
    def c3(self) -> float:
        return self.rotation / ((self.arm_range + self.c1) ** (1 / self.c2) - self.c1 ** (1 / self.c2))

    def drop(self, turn: Values) -> Values:
        return (turn / self.c3 + self.c1 ** (1 / self.c2)) ** self.c2 - self.c1

    def turn(self, drop: Values) -> Values:
        """The cams' turn at a drop of the arm."""
        return self.c3 * ((drop + self.c1) ** (1 / self.c2) - self.c1 ** (1 / self.c2))

    def tension(self, turn: Values) -> Values:
        """The tension in the drive rope: F = T(ψ)/rp."""
        return self.torque(self.drop(turn)) / self.pulley

    def drive_arm(self, turn: Values, compliance: float = 0.0) -> Values:
        """h = (rp - C·dF/dψ)·dψ/dθ: as the load falls the rope shortens, and the cam pays that out too."""
        rate = self.c2 / self.c3 * (turn / self.c3 + self.c1 ** (1 / self.c2)) ** (self.c2 - 1)
        return (self.pulley - compliance * self.torque.deriv()(self.drop(turn)) / self.pulley) * rate

    def response(
        self, drive: tuple[Values, Values], wound: tuple[Values, Values], spring: Spring, compliance: float
    ) -> tuple[Values, Values]:
        """The arm's drop and the drive rope's tension, from each cam's moment arm and travel at the same turns.

        The drive rope's length is set for the nominal tension at the start.
        """
        tension = spring.force(spring.pulled(wound[1])) * wound[0] / drive[0]
        return (drive[1] + compliance * (tension - self.tension(0.0))) / self.pulley, tension


class Segment(NamedTuple):
    """A weight along a limb: its distance from the joint, and its length for its own inertia."""

    weight: float
    center: float
    length: float

    def times(self, share: float) -> Segment:
        """The same load, with a share of its weight."""
        return self._replace(weight=share * self.weight)

    @property
    def second_moment(self) -> float:
        """W·(c² + l²/12), for a uniform rod."""
        return self.weight * (self.center**2 + self.length**2 / 12)


def body_segments(weight: float, upper_arm: float, forearm: float, hand: float) -> tuple[Segment, Segment, Segment]:
    """The upper arm from the shoulder, and the forearm and hand from the elbow, by Schroeder's averages."""
    return (
        Segment(0.0286 * weight, 0.475 * upper_arm, upper_arm),
        Segment(0.0173 * weight, 0.417 * forearm, forearm),
        Segment(0.00691 * weight, forearm + 0.470 * hand, hand),
    )


@dataclass(frozen=True)
class Limb:
    """An arm whose elbow bends in a plane that holds the shoulder's axis."""

    length: float  # of the upper arm
    upper: tuple[Segment, ...]
    lower: tuple[Segment, ...]

    @property
    def weight(self) -> float:
        return sum(one.weight for one in (*self.upper, *self.lower))

    @property
    def elbow_moment(self) -> float:
        return sum(one.weight * one.center for one in self.lower)

    @property
    def shoulder_moment(self) -> float:
        carried = sum(one.weight for one in self.lower) * self.length
        return sum(one.weight * one.center for one in self.upper) + carried + self.elbow_moment

    def share(self, bend: Values) -> Values:
        """f = 1 - B·(1 - cos θ), B = Me/M0."""
        return 1 - self.elbow_moment / self.shoulder_moment * (1 - np.cos(bend))

    def gravity(self, drop: Values, bend: Values) -> tuple[Values, Values]:
        """The torques to be held: f·M0·cos ψ at the shoulder, and Me·sin ψ·sin θ at the elbow."""
        return self.share(bend) * self.shoulder_moment * np.cos(drop), self.elbow_moment * np.sin(drop) * np.sin(bend)

    def second_moments(self, bend: Values) -> tuple[Values, float]:
        """Weight times distance squared, about the shoulder's axis and the elbow's."""
        elbow = sum(one.second_moment for one in self.lower)
        fixed = sum(one.second_moment for one in self.upper) + sum(one.weight for one in self.lower) * self.length**2
        return fixed + (2 * self.length * self.elbow_moment + elbow * np.cos(bend)) * np.cos(bend), elbow


class Compliances(NamedTuple):
    """Of the ropes to the two carriages, between them, to the spring, and from the elbow."""

    r: float = 0.0
    a: float = 0.0
    reeving: float = 0.0
    spring: float = 0.0
    elbow: float = 0.0


class Stance(NamedTuple):
    """The displacement balancer at one position of its tour, with rigid ropes."""

    drop: float
    bend: float
    swivel: float
    r: float
    a: float
    spring_turn: float


class State(NamedTuple):
    """The displacement balancer at each pose."""

    r: Values
    a: Values
    turn: Values  # of the two cams at the elbow
    spring_turn: Values
    pull: Values  # between the carriages
    tension_r: Values
    tension_a: Values
    shoulder: Values  # the torques that it gives
    elbow: Values


@dataclass(frozen=True)
class DisplacementLaw:
    """A zero-length spring between a point `a` above the shoulder and one `r` along the arm; both start at `anchor`."""

    limb: Limb
    anchor: float
    drum: float  # the radius of the spring cam's drive pulley

    @property
    def rate(self) -> float:
        """k = M0/(a0·r0)."""
        return self.limb.shoulder_moment / self.anchor**2

    @property
    def level_length(self) -> float:
        return math.sqrt(2) * self.anchor

    def anchors(self, bend: Values) -> tuple[Values, Values]:
        """r, a = (a0/√2)·(sqrt(1 + f) ± sqrt(2B)·sin(θ/2)), so that a·r = f·a0² and a² + r² = 2·a0²."""
        swing = math.sqrt(2 * self.limb.elbow_moment / self.limb.shoulder_moment) * np.sin(bend / 2)
        middle = np.sqrt(1 + self.limb.share(bend))
        return self.anchor / math.sqrt(2) * (middle + swing), self.anchor / math.sqrt(2) * (middle - swing)

    def stance(self, position: float, elbow_range: float, rotation: float) -> Stance:
        """The balancer on a tour from 0 to 1: it bends, drops, straightens, and rises as it swivels.

        `rotation` is the spring cam's whole turn.
        """
        drop, bend, swivel = (float(np.interp(4 * position, range(5), column)) for column in _TOUR.T)
        drop *= math.pi / 2
        bend *= elbow_range
        r, a = (float(one) for one in self.anchors(bend))
        length = math.sqrt(a * a + r * r + 2 * a * r * math.sin(drop))
        stretched = max((length - self.level_length) / (2 * self.anchor - self.level_length), 0.0)
        return Stance(drop, bend, swivel * _SWIVEL, r, a, stretched * rotation)

    def travels(self, bend: Values, ropes: Compliances) -> tuple[Values, Values]:
        """What cam-r winds in, and cam-a pays out through its 2:1 pulley, with their stretch while the arm is level."""
        r, a = self.anchors(bend)
        return (r - self.anchor) * (1 + ropes.r * self.rate), (self.anchor - a) * (2 + ropes.a * self.rate / 2)

    def drum_law(self, ropes: Compliances) -> tuple[float, Chebyshev]:
        """The rotation of the spring cam's drum, and its torque at each turn. Reeved 2:1, it imitates a rate of k/4.

        As the arm drops, the carriages' ropes stretch, and a and r shrink. The pull S = M0·L/(a·r) makes up for that,
        exactly so with the elbow straight.
        """
        sine = np.linspace(0, 1, 25)
        moment = self.limb.shoulder_moment
        start = self.rate * self.anchor
        r = a = np.full(len(sine), self.anchor)
        for _ in range(30 if ropes.r or ropes.a else 0):
            tension_r = moment * (1 / a + sine / r)
            tension_a = moment * (1 / r + sine / a) / 2
            r = (self.anchor - ropes.r * (tension_r - start)).clip(self.anchor / 2)
            a = (self.anchor - ropes.a * (tension_a - start / 2) / 2).clip(self.anchor / 2)
        length = np.sqrt(a * a + r * r + 2 * a * r * sine)
        tension = moment * length / (2 * a * r)
        turns = (2 * (length - length[0]) - ropes.reeving * (tension - tension[0])) / self.drum
        if not (np.diff(turns) > 0).all():  # the ropes stretch faster than the arm pulls: no cam makes up for that
            return self.drum_law(Compliances())
        return float(turns[-1]), Chebyshev.fit(turns, tension * self.drum, 6 if ropes.r or ropes.a else 1)

    def state(
        self, drop: Values, bend: Values, lobes: tuple[Lobe, ...], spring: Spring, ropes: Compliances, drive: float
    ) -> State:
        """Equilibrium with the cams as cut (r, a, spring), by iteration. `drive` is the radius of the elbow's drums."""
        turns = lobes[2].layout.rotation * np.linspace(-0.5, 1.5, 401)
        arm, wound = extended(lobes[2], turns)
        pulls = 2 * spring.force(spring.pulled(wound)) * arm / self.drum
        lengths = (
            self.level_length + turns * self.drum / 2 + ropes.reeving * (pulls - self.rate * self.level_length) / 4
        )
        table = lobes[0].layout.rotation * np.linspace(-0.25, 1.25, 601)
        columns = [*extended(lobes[0], table), *extended(lobes[1], table)]
        sine = np.sin(drop)
        start = self.rate * self.anchor
        turn = bend + 0 * drop
        tension_r = start
        tension_a = start / 2
        for _ in range(12 if any(ropes) else 1):
            arm_r, wound_r, arm_a, paid_a = (np.interp(turn, table, column) for column in columns)
            r = self.anchor + wound_r - ropes.r * (tension_r - start)
            a = self.anchor - (paid_a + ropes.a * (tension_a - start / 2)) / 2
            length = np.sqrt(a * a + r * r + 2 * a * r * sine)
            pull = np.interp(length, lengths, pulls)
            tension_r = pull * (r + a * sine) / length
            tension_a = pull * (a + r * sine) / length / 2
            elbow = tension_a * arm_a - tension_r * arm_r
            turn = bend + elbow * ropes.elbow / drive**2
            shoulder = pull * a * r * np.cos(drop) / length
            spring_turn = np.interp(length, lengths, turns)
            found = State(r, a, turn, spring_turn, pull, tension_r, tension_a, shoulder, elbow)
        return found  # type: ignore[reportPossiblyUnbound]

    def speeds(self, rotation: float, ropes: Compliances) -> list[Values]:
        """The moment arms of cam-r and cam-a, h = dx/dθ, as series."""
        return [series(lambda bend, k=k: self.travels(bend, ropes)[k], rotation).deriv() for k in (0, 1)]
