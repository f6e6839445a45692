"""A drive train in time, with elastic teeth, backlash, and friction that sticks and slips.

With closing speeds q' = A·v and sliding speeds vs = G·v, the bodies obey M·v' = f - Aᵀ·N - Gᵀ·F, where f is the
motors' torque and the load. A slipping mesh has F = μk·|N|·sign vs. Stuck meshes have the F that keeps their vs at
zero, until it passes μs·|N|. The model of one mesh is that of the elbow thesis, chapter 6.

In an array, bodies, motors or meshes run along the last axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.numeric import Values
from .events import Budget, Event, History, integrate
from .train import Train

# How far past zero each guard lies, so that a mode outlasts the event that began it.
_PAST_FLANK = 1e-10  # mm
_PAST_REST = 1e-6  # mm/s
_PAST_GRIP = 1e-9  # N
_LEAST_PLAY = 1e-6  # mm
MOST_BOUNCES = 5  # a flank that strikes this often, each time slower, lands for good: else it would bounce without end


class _Forces(NamedTuple):
    load: Values  # on each body
    drag: Values  # on each body, of the motors and gearheads
    normal: Values
    friction: Values
    total: Values  # on each body


class _Elastic:
    """The state is each body's position, each body's speed, each motor's current, and each mesh's travel q."""

    def __init__(self, train: Train) -> None:
        self.train = train
        self.masses = train.masses
        contacts = [s.contact for s in train.stages]
        gearmotors = [s.gearmotor for s in train.sources]
        self.closing = train.rows(lambda c: c.closing)
        self.sliding = train.rows(lambda c: c.sliding)
        self.stiffness, self.damping, self.play, self.static, self.kinetic = np.array(
            [
                (c.stiffness, c.damping, max(c.backlash / 2, _LEAST_PLAY), c.static_friction, c.sliding_friction)
                for c in contacts
            ]
        ).T
        self.supply, self.resistance, self.inductance = np.array(
            [(one.motor.voltage, one.motor.resistance, one.motor.inductance) for one in gearmotors]
        ).T
        bodies = len(self.masses)
        self.coupling = np.array([np.eye(bodies)[s.body] * s.gearmotor.torque_constant for s in train.sources])
        self.lossy = [(k, s) for k, s in enumerate(train.sources) if s.gearmotor.loss(1.0, 1.0)]
        self.x = slice(0, bodies)
        self.v = slice(bodies, 2 * bodies)
        self.i = slice(2 * bodies, 2 * bodies + len(gearmotors))
        self.q = slice(2 * bodies + len(gearmotors), None)
        reach = np.hypot(self.closing, self.sliding).max(axis=0)  # how far a flank moves with each body
        reach = np.where(reach > 0, reach, reach.max())
        # A tenth of a millimeter, 100 mm/s at the flanks, 0.2% of the stall current, and a load of 2 N on the teeth.
        self.scales = np.concatenate(
            [0.1 / reach, 100 / reach, self.supply / self.resistance / 500, 2 / self.stiffness]
        )
        self.flank = np.zeros(len(contacts))  # ±1 on a flank, 0 in the backlash
        self.slip = np.zeros(len(contacts))  # the sign of the sliding, or 0 while stuck
        self.bounces: list[list[float]] = [[] for _ in contacts]  # the closing speeds of a dying series of impacts
        self.landed = 0.0  # the energy that landings took
        self._set_mode()

    def _set_mode(self) -> None:
        self.stuck = (self.flank != 0) & (self.slip == 0)
        self.rub = self.kinetic * self.slip * self.flank
        self.grip = np.zeros_like(self.sliding.T)  # takes the other forces to the friction in the stuck meshes
        if self.stuck.any():
            rows = self.sliding[self.stuck]
            self.grip[:, self.stuck] = (rows / self.masses).T @ np.linalg.pinv(rows / self.masses @ rows.T)

    def start(self, positions: Sequence[float]) -> Values:
        """At rest, with each mesh on the flank that the load presses, and bent by it."""
        state = np.zeros(len(self.scales))
        state[self.x] = positions
        load = self._forces(state).load
        weights = self.masses**-0.5
        rows = np.vstack([self.closing, self.sliding])
        normal = np.linalg.lstsq((rows * weights).T, load * weights, rcond=None)[0][: len(self.flank)]
        self.flank = np.sign(normal.round(9))
        state[self.q] = self.flank * self.play + normal / self.stiffness
        self._let_go(0.0, state)
        return state

    def _forces(self, state: Values) -> _Forces:
        speeds = state[..., self.v]
        currents = state[..., self.i]
        load = np.empty_like(speeds)
        for body, force in enumerate(self.train.load(state[..., self.x].T, speeds.T)):
            load[..., body] = force
        drag = 0 * speeds
        for k, source in self.lossy:
            drag[..., source.body] += source.gearmotor.loss(currents[..., k], speeds[..., source.body])
        hardness = np.maximum(self.stiffness + self.damping * self.flank * (speeds @ self.closing.T), 0)
        normal = self.flank * (self.flank * state[..., self.q] - self.play) * hardness
        friction = self.rub * normal
        total = load - drag + currents @ self.coupling - normal @ self.closing - friction @ self.sliding
        held = total @ self.grip
        return _Forces(load, drag, normal, friction + held, total - held @ self.sliding)

    def _voltages(self, time: Values) -> Values:
        return np.array([source.pulse(time) for source in self.train.sources]).T * self.supply

    def rates(self, time: Values, state: Values) -> Values:
        speeds = state[..., self.v]
        across = self._voltages(time) - self.resistance * state[..., self.i] - speeds @ self.coupling.T
        parts = (speeds, self._forces(state).total / self.masses, across / self.inductance, speeds @ self.closing.T)
        return np.concatenate(parts, axis=-1)

    def guards(self, time: Values, state: Values) -> Values:
        """For each mesh the distance to a change of flank, and then for each the distance to sticking or slipping."""
        travel = state[..., self.q]
        touch = np.where(self.flank, self.flank * travel - self.play, self.play - abs(travel)) + _PAST_FLANK
        slide = np.where(self.flank, self.slip * (state[..., self.v] @ self.sliding.T), 0) + _PAST_REST
        if self.stuck.any():
            slide = np.where(self.stuck, self._spare_grip(self._forces(state)), slide)
        return np.concatenate([touch, slide], axis=-1)

    def _spare_grip(self, forces: _Forces) -> Values:
        return self.static * abs(forces.normal) - abs(forces.friction) + _PAST_GRIP

    def _let_go(self, time: float, state: Values) -> list[Event]:
        """Free the stuck meshes that cannot hold, the worst first."""
        events = []
        while True:
            self._set_mode()
            forces = self._forces(state)
            spare = np.where(self.stuck, self._spare_grip(forces), 1)
            if not spare[mesh := int(spare.argmin())] < 0:
                return events
            self.slip[mesh] = np.sign(forces.friction[mesh])
            events.append(Event(time, "break-away", mesh))

    def _stop(self, speeds: Values, row: Values) -> None:
        """Take one relative speed to zero by an impulse, leaving the stuck meshes at rest."""
        rows = np.vstack([row, self.sliding[self.stuck]])
        before = speeds**2 @ self.masses
        speeds -= (rows / self.masses).T @ np.linalg.pinv(rows / self.masses @ rows.T) @ rows @ speeds
        self.landed += (before - speeds**2 @ self.masses) / 2

    def _bounce(self, mesh: int, speeds: Values) -> None:
        series = self.bounces[mesh]
        closing = self.closing[mesh] @ speeds
        if series and not 0 < closing / series[-1] < 1:
            series.clear()
        series.append(closing)
        if len(series) >= MOST_BOUNCES:
            self._stop(speeds, self.closing[mesh])
            series.clear()

    def switch(self, time: float, state: Values, guard: int) -> tuple[Values, list[Event]]:
        state = state.copy()
        mesh = guard % len(self.flank)
        speeds = state[self.v]
        name = "lock"
        speed = 0.0
        if guard == mesh and self.flank[mesh]:
            self.flank[mesh] = 0
            name = "separation"
            state[self.q][mesh] = np.sign(state[self.q][mesh]) * (self.play[mesh] - _PAST_FLANK)
        elif guard == mesh:
            self.flank[mesh] = np.sign(state[self.q][mesh])
            self.slip[mesh] = np.sign(self.sliding[mesh] @ speeds)
            state[self.q][mesh] = self.flank[mesh] * (self.play[mesh] + _PAST_FLANK)
            name = "impact"
            speed = abs(float(self.closing[mesh] @ speeds))
            self._bounce(mesh, speeds)
        elif self.stuck[mesh]:
            self.slip[mesh] = np.sign(self._forces(state).friction[mesh])
            name = "break-away"
        else:
            self.slip[mesh] = 0
            self._stop(speeds, self.sliding[mesh])
        freed = self._let_go(time, state)
        if name == "lock" and self.slip[mesh]:
            name = "reversal"
        return state, [Event(time, name, mesh, speed), *(event for event in freed if event.mesh != mesh)]

    def outputs(self, time: Values, state: Values) -> dict[str, Values]:
        forces = self._forces(state)
        speeds = state[:, self.v]
        currents = state[:, self.i]
        voltages = self._voltages(time)
        bend = self.flank * (self.flank * state[:, self.q] - self.play)
        return {
            "position": state[:, self.x],
            "speed": speeds,
            "voltage": voltages,
            "current": currents,
            "force": forces.normal,
            "locked": np.tile(self.stuck, (len(state), 1)),
            "supplied": (voltages * currents).sum(axis=1),
            "delivered": -(forces.load * speeds).sum(axis=1),
            "winding": currents**2 @ self.resistance,
            "gearhead": (forces.drag * speeds).sum(axis=1),
            "friction": (forces.friction * (speeds @ self.sliding.T)).sum(axis=1),
            "damping": ((forces.normal - self.stiffness * bend) * (speeds @ self.closing.T)).sum(axis=1),
            "stored": (speeds**2 @ self.masses + currents**2 @ self.inductance + bend**2 @ self.stiffness) / 2,
            "landed": np.full(len(state), self.landed),
        }


def simulate(
    train: Train, positions: Sequence[float], duration: float, tolerance: float = 1e-4, budget: Budget | None = None
) -> History:
    """Run a train from rest. It never raises and never hangs: see the history's `halt`.

    The history has a column for each body in `position` and `speed`, for each motor in `voltage` and `current`, and
    for each mesh in `force` and `locked`. Its powers are `supplied`, `delivered` to the load, and the losses `winding`,
    `gearhead`, `friction` and `damping`; `stored` is the energy in motion, inductance and bent teeth, and `landed` that
    lost so far in ending bounces.
    """
    system = _Elastic(train)
    return integrate(system, system.start(positions), duration, train.corners, tolerance, budget or Budget())


def energy_error(history: History) -> float:
    """What a run's energy balance misses by, as a share of all the energy that flowed."""
    powers = [
        history["supplied"],
        *(-history[to] for to in ("delivered", "winding", "gearhead", "friction", "damping")),
    ]
    missed = history.integral(sum(powers)) - (history["stored"][-1] - history["stored"][0]) - history["landed"][-1]
    return abs(float(missed)) / max(float(history.integral(sum(map(abs, powers)))) / 2, 1e-9)
