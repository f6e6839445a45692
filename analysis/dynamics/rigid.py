"""One motor and one mesh in time, with rigid teeth and no backlash. It is quick, but it cannot chatter.

(Ji + g·JL/n²)·ω' = Tm - g·TL/n, with TL opposing the motion. While the motor pushes the load,
that is while JL·Tm/n + Ji·TL > 0, g = 1/ηf; while the load leads, g = ηb.

In an array, the state runs along the last axis.
"""

from __future__ import annotations

import numpy as np

from ...core.numeric import Values
from .events import Budget, Event, Halt, History, integrate
from .train import Train

_PAST = 1e-9  # how far past zero each guard lies


class _Rigid:
    """The state is the driver's angle and speed, and the current."""

    def __init__(self, train: Train, start: float) -> None:
        (self.source,) = train.sources
        (stage,) = train.stages
        self.load = train.load
        self.contact = stage.contact
        self.start = start
        self.ratio = self.contact.ratio
        motor = self.source.gearmotor.motor
        self.driver, self.driven = train.masses / [1, self.ratio**2]
        self.scales = np.array([0.01, 1, motor.stall_current / 500])
        self.way = 0  # the sign of the motion

    def _bodies(self, state: Values) -> tuple[Values, Values]:
        angle, speed, _ = state.T
        return np.array([angle, self.start + angle / self.ratio]), np.array([speed, speed / self.ratio])

    def _balance(self, state: Values, way: int, friction: float) -> tuple[Values, Values]:
        """The net torque along `way` and the inertia that it meets, both at the driver."""
        _, speed, current = state.T
        gearmotor = self.source.gearmotor
        incline = self.contact.incline
        own, load = self.load(*self._bodies(state))
        torque = way * (gearmotor.torque_constant * current - gearmotor.loss(current, speed) + own)
        load = -way * load / self.ratio
        pushing = self.driven * torque + self.driver * load > 0
        gain = np.where(pushing, 1 / max(incline.efficiency(friction), 1e-9), incline.back_efficiency(friction))
        return torque - gain * load, self.driver + gain * self.driven

    def rates(self, time: Values, state: Values) -> Values:
        _, speed, current = state.T
        gearmotor = self.source.gearmotor
        torque, inertia = self._balance(state, self.way, self.contact.sliding_friction)
        voltage = gearmotor.motor.voltage * self.source.pulse(time)
        rise = gearmotor.motor.current_rate(voltage, current, speed * gearmotor.ratio)
        return np.array([speed, self.way * torque / inertia, rise]).T

    def guards(self, time: Values, state: Values) -> Values:
        """At rest, the torque that each way lacks. In motion, the speed and the inertia."""
        if not self.way:
            return np.array([_PAST - self._balance(state, way, self.contact.static_friction)[0] for way in (1, -1)]).T
        inertia = self._balance(state, self.way, self.contact.sliding_friction)[1]
        return np.array([self.way * state.T[1] + _PAST, inertia]).T

    def switch(self, time: float, state: Values, guard: int) -> tuple[Values, list[Event]]:
        if not self.way:
            self.way = -1 if guard else 1
            return state, [Event(time, "break-away")]
        if guard:
            raise Halt("it jams: the load's inertia wedges the flanks, and rigid teeth would bear an endless force")
        state = state * [1, 0, 1]
        self.way = 0
        spare = self.guards(time, state)
        if spare.min() >= 0:
            self.way = 0
        elif spare.argmin():
            self.way = -1
        else:
            self.way = 1
        return state, [Event(time, "reversal" if self.way else "lock")]

    def outputs(self, time: Values, state: Values) -> dict[str, Values]:
        positions, speeds = self._bodies(state)
        return {"position": positions.T, "speed": speeds.T, "current": state[:, 2:]}


def simulate_rigid(train: Train, start: float, duration: float, tolerance: float = 1e-4) -> History:
    """Run a train of two bodies, the driver and the driven, from rest with the driven one at `start`.

    The history has `position`, `speed` and `current`, as that of `drive.simulate` has.
    """
    return integrate(_Rigid(train, start), np.zeros(3), duration, train.corners, tolerance, Budget())
