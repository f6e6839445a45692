"""A forearm on two opposed springs, moved by two drives: its bodies and loads, for the drive simulation."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core.dimensions import GRAVITY
from ...core.numeric import Values, find_root
from ..kinematics.opposed_springs import OpposedSprings
from .drive import simulate
from .events import History
from .train import Contact, Gearmotor, Load, Pulse, Source, Stage, Train

_LONGEST = 600.0  # s, of a planned move
_SHORTEST_RAMP = 0.02  # s
_CORRECTED = (0.02, 0.3)  # a plan's miss, in radians or as a share of the stiffness, that a second plan makes up


class Arm(NamedTuple):
    inertia: float
    moment: float  # of its weight, while it is level

    @classmethod
    def rod(cls, mass: float, length: float, payload: float = 0.0, weightless: bool = False) -> Arm:
        """A uniform rod with a payload at its tip."""
        return cls((mass / 3 + payload) * length**2, 0.0 if weightless else (mass / 2 + payload) * GRAVITY * length)

    def ringing(self, stiffness: float, damping: float) -> tuple[float, float]:
        """Its natural frequency on a joint, sqrt(K/J)/2π, and its damping ratio, c/(2·sqrt(K·J))."""
        return math.sqrt(stiffness / self.inertia) / math.tau, damping / (2 * math.sqrt(stiffness * self.inertia))


class Actuator(NamedTuple):
    contact: Contact
    gearmotor: Gearmotor
    inertias: tuple[float, float]  # of its driver and of the driven body


class Setting(NamedTuple):
    """What the drives set."""

    stiffness: float
    angle: float  # θ0, at which the springs give no torque; 0 is level


class Move(NamedTuple):
    """A change of setting with no feedback. What is left out of its timing is planned."""

    arm: Arm
    start: Setting
    end: Setting
    ramp: float | None = None
    stop_at: float | None = None  # when the full voltage starts to fall


def first_peak(speeds: Values) -> float:
    """The greatest speed of the first swing, which ends where the speed has fallen 1% from its best so far."""
    best = np.maximum.accumulate(abs(speeds))
    ended = (abs(speeds) < 0.99 * best) & (best >= best[-1] / 2)
    return float(best[ended.argmax() if ended.any() else -1])


@dataclass(frozen=True, eq=False)
class Elbow:
    """Five bodies, of which the last is the forearm. `reads` takes their positions to x1, x2, the drum's φ and θ."""

    springs: OpposedSprings
    damping: float  # of the joint, from the two dampers together
    preload: float  # F0, added to each spring
    actuators: Sequence[Actuator]
    stages: Sequence[Stage]
    inertias: Sequence[float]  # without the forearm's
    reads: Values

    @classmethod
    def with_racks(
        cls, springs: OpposedSprings, damping: float, preload: float, drive: Actuator, pinion: float
    ) -> Elbow:
        """Configuration 1: a worm, wheel and rack for each spring."""
        reads = np.array([[0, pinion, 0, 0, 0], [0, 0, 0, pinion, 0], [0, 0, 0, 0, 1], [0, 0, 0, 0, 1]])
        stages = [Stage(drive.contact, 0, 1), Stage(drive.contact, 2, 3)]
        return cls(springs, damping, preload, [drive, drive], stages, [*drive.inertias, *drive.inertias, 0], reads)

    @classmethod
    def with_housing(
        cls, springs: OpposedSprings, damping: float, preload: float, drives: Sequence[Actuator], housing: float
    ) -> Elbow:
        """Configuration 3: a screw pulls both springs, which hold the housing of a worm that turns the forearm."""
        screw, worm = drives
        reads = np.array([[0, 1, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 0, 1.0]])
        stages = [Stage(screw.contact, 0, 1), Stage(worm.contact, 2, 4, housing=3)]
        inertias = [*screw.inertias, worm.inertias[0], housing, worm.inertias[1]]
        return cls(springs, damping, preload, drives, stages, inertias, reads)

    @cached_property
    def _stretching(self) -> Values:
        return np.array([[1, 0, -self.springs.radius, 0], [0, 1, self.springs.radius, 0]]) @ self.reads

    @cached_property
    def _setting(self) -> Values:
        """Takes the positions to the mean stretch, θ0 and θ."""
        half = 0.5 / self.springs.radius
        return np.array([[0.5, 0.5, 0, 0], [half, -half, -1, 1], [0, 0, 0, 1]]) @ self.reads

    def stretches(self, positions: Values) -> Values:
        return positions @ self._stretching.T

    def setting(self, positions: Values) -> Setting:
        stretch, angle, _ = self._setting @ positions.T
        return Setting(self.springs.stiffness(stretch), angle)

    @staticmethod
    def rest_angle(setting: Setting, arm: Arm) -> float:
        """Where K·(θ0 - θ) = M·cos θ."""
        stiffness, free = setting
        sag = arm.moment / stiffness + 1e-9 if stiffness > 0 else math.nan
        return find_root(
            lambda angle: stiffness * (free - angle) - arm.moment * math.cos(angle), free - sag, free + sag
        )

    def positions(self, setting: Setting, arm: Arm) -> Values:
        """The coordinates at rest. The drivers' own angles are left at zero."""
        wanted = self.springs.stretch_for(setting.stiffness), setting.angle, self.rest_angle(setting, arm)
        return np.linalg.pinv(self._setting) @ wanted

    def load(self, arm: Arm) -> Load:
        """Each spring has a damper b = c/(2·R²) beside it."""
        springs = self.springs
        rows = self._stretching
        damper = self.damping / (2 * self.springs.radius**2)

        def load(positions: Values, speeds: Values) -> Values:
            forces = -rows.T @ (springs.force(rows @ positions) + self.preload + damper * (rows @ speeds))
            forces[4] -= arm.moment * np.cos(positions[4])
            return forces

        return load

    def _travels(self, start: Setting, end: Setting, arm: Arm) -> list[float]:
        """Of each driven body, against its housing."""
        moved = self.positions(end, arm) - self.positions(start, arm)
        return [round(moved[one.driven] - (0 if one.housing is None else moved[one.housing]), 9) for one in self.stages]

    def at_full_voltage(self, start: Setting, end: Setting, arm: Arm, ramp: float, stop_at: float) -> list[Pulse]:
        """One pulse for each motor that must turn to go toward `end`."""
        return [Pulse(ramp, stop_at, float(np.sign(travel))) for travel in self._travels(start, end, arm)]

    def planned(self, start: Setting, end: Setting, arm: Arm, ramp: float) -> list[Pulse]:
        """Pulses that end together near `end`: each has the volt-seconds Kt·turn + R·∫i·dt of its mean load."""
        path = np.array([self.positions(Setting(*one), arm) for one in np.linspace(start, end, 17)[1::2]]).T
        forces = self.load(arm)(path, 0 * path)
        needs = []
        for stage, drive, travel in zip(self.stages, self.actuators, self._travels(start, end, arm), strict=True):
            contact = drive.contact
            motor = drive.gearmotor.motor
            against = -np.sign(travel) * forces[stage.driven]
            forward = max(contact.incline.efficiency(contact.sliding_friction), 1e-3)
            gain = np.where(against > 0, 1 / forward, contact.incline.back_efficiency(contact.sliding_friction))
            drop = motor.resistance * drive.gearmotor.current_for((gain * against).mean() / contact.ratio)
            turn = abs(travel) * contact.ratio * drive.gearmotor.torque_constant
            needs.append((np.sign(travel), turn / motor.voltage, min(drop / motor.voltage, 0.95)))
        stop_at = min(max(ramp, *((turn + drop * ramp) / (1 - drop) for _, turn, drop in needs)), _LONGEST)
        return [
            Pulse(ramp, float(stop_at), float(way * min((turn + drop * (stop_at + ramp)) / stop_at, 1)))
            for way, turn, drop in needs
        ]

    def gentle_ramp(self, currents: Sequence[float]) -> float:
        """The ramp on which no motor needs more than its entry in `currents` to speed up its own inertia."""
        return max(
            1.25
            * (one.gearmotor.inertia + one.inertias[0])
            * one.gearmotor.speed_at(0)
            / (one.gearmotor.torque_constant * current * one.gearmotor.efficiency)
            for one, current in zip(self.actuators, currents, strict=True)
        )

    def run(self, start: Setting, arm: Arm, pulses: Sequence[Pulse], settling: float = 0.25) -> History:
        """From rest, until `settling` after the voltage is off."""
        sources = [
            Source(drive.gearmotor, stage.driver, pulse)
            for drive, stage, pulse in zip(self.actuators, self.stages, pulses, strict=True)
        ]
        train = Train([*self.inertias[:4], self.inertias[4] + arm.inertia], sources, self.stages, self.load(arm))
        return simulate(train, self.positions(start, arm), pulses[0].stop_at + pulses[0].ramp + settling)

    def perform(self, move: Move, currents: Sequence[float]) -> History:
        """Simulate a move, with motors that are rated for `currents`. A plan that misses is corrected once.

        A planned ramp lasts at least one period of the forearm on its springs, which leaves the forearm still.
        """
        arm, start, end, ramp, stop_at = move
        period = math.tau * math.sqrt(arm.inertia / start.stiffness) if start.angle != end.angle else 0.0
        ramp = ramp or min(max(self.gentle_ramp(currents), period, _SHORTEST_RAMP), stop_at or math.inf)
        if stop_at:
            return self.run(start, arm, self.at_full_voltage(start, end, arm, ramp, stop_at))
        history = self.run(start, arm, self.planned(start, end, arm, ramp))
        miss = np.subtract(end, self.setting(history["position"][-1]))
        worst = max(abs(miss[0]) / end.stiffness, abs(miss[1]))
        if history.halt or not _CORRECTED[0] < worst < _CORRECTED[1]:
            return history
        return self.run(start, arm, self.planned(start, Setting(*(end + miss)), arm, ramp))
