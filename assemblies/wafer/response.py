"""How fast a wafer brake responds, beside what Farris measured on his."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...analysis.dynamics.clamp import Clamp, ThreeStages, bandwidth
from ...analysis.dynamics.clamp_bench import Bench, lifting, strokes
from ...analysis.stress.clamped_stack import FLATTENING_SHARE
from ...analysis.stress.disc_stack import in_series, plate_stiffness, spoke_stiffness
from ...core.checks import at_least, at_most, down, up
from ...core.dimensions import CURRENT, FORCE, FREQUENCY, LENGTH, NUMBER, STIFFNESS, STRESS, TIME, TORQUE, Dimension
from ...core.errors import InputError
from ...core.findings import Curve, Finding, Note, Result, Series
from ..design import Design
from .frame import released
from .layout import BrakeLayout

# Of Farris's final brake under torque control, by mode: the rise and fall times of a 20 N·m step, and the bandwidth.
MEASURED = {"normally-unlocked": (0.043, 0.039, 11.0), "normally-locked": (0.053, 0.039, 10.0)}
_STEP = 20_000.0


def clamp_of(layout: BrakeLayout) -> Clamp:
    """Once the discs are flat, what gives is the star, the top cap, the spacer and the discs, in series."""
    stack = layout.stack
    keys = layout.keys
    band = stack.band
    star, cap, spacer, disc = (layout.stocks[name].material for name in ("star", "top_cap", "spacer", "stator_disc"))
    body = layout.body
    span = band.new_radius - body.hub
    stiffness = in_series(
        spoke_stiffness(body.section.spoke_count, span, body.section.spoke_width, body.star, star.elastic_modulus),
        plate_stiffness(body.section.tie_radius, body.web, cap.elastic_modulus, cap.poisson_ratio),
        band.stiffness(body.spacer_length, spacer.elastic_modulus),
        band.stiffness(stack.height, disc.elastic_modulus),
    )
    stages = ThreeStages(stack.swell, keys.discs.flattening_force or FLATTENING_SHARE * stack.force, stiffness)
    drive = (keys.motor.motor, stack.peak_current, keys.screw.lead, keys.screw.efficiency)
    return Clamp(*drive, stages, stages.position(stack.force), stack.spring_force, stack.spring_rate, stack.lift)


def add_response(design: Design, layout: BrakeLayout) -> None:
    """The simulation, as a study."""
    control = layout.keys.control
    full = layout.stack.torque(layout.stack.sliding)
    if control.step and control.step > full:
        raise InputError.at("control.step", f"must be at most the sliding torque, {TORQUE.text(full)}.")
    ids = [f"control.{name}" for name in ("rise_time", "bandwidth") if control.get(f"required_{name}") is not None]
    if layout.keys.screw.static_rating and not control.soft_close:
        ids.append("screw.impact")
    if _can_slam(layout):
        ids.append("star.impact")
    design.cursors["stack"] = lambda turn: layout.stack.lift * released(turn)
    design.study(ids, lambda: _response(layout, clamp_of(layout)))


def _can_slam(layout: BrakeLayout) -> bool:
    """No driver can slow a normally locked brake when the power fails."""
    return bool(layout.keys.locking_springs) or not layout.keys.control.soft_close


def _known(name: str, value: float, dimension: Dimension) -> list[Result]:
    return [Result(name, value, dimension)] if math.isfinite(value) else []


def _steps(bench: Bench, arm: float, name: str, measured: float) -> Iterator[Finding]:
    """The rise or the fall of a step. `arm` is the torque for each unit of force."""
    rising = name == "rise"
    shown = np.linspace(0, max(bench.duration, 1.2 * measured), 241)
    shown[np.abs(shown - measured).argmin()] = measured
    columns = [Series("command", np.full(len(shown), arm * (bench.high if rising else bench.low)), TORQUE)]
    for control in bench.trials:
        step = bench.step(control, rising)
        yield from _known(f"{control}.{name}_time", step.time, TIME)
        if rising:
            yield Result(f"{control}.overshoot", step.overshoot)
        columns.append(Series(control, arm * np.interp(shown, step.times, step.forces, right=np.nan), TORQUE))
    dot = np.where(shown == measured, arm * bench.level(rising), np.nan)
    columns.append(Series("farris_measured_90_percent", dot, TORQUE, points=True))
    title = f"A {'rising' if rising else 'falling'} step of sliding torque"
    yield Curve(f"step_{name}", title, Series("time", shown, TIME), columns, [(measured, "Farris's brake, measured")])


def _sines(bench: Bench, measured: float) -> Iterator[Finding]:
    sweep = bench.frequencies(measured)
    columns = []
    for control in bench.trials:
        gains = bench.gains(control, sweep)
        yield from _known(f"{control}.bandwidth", bandwidth(sweep, gains), FREQUENCY)
        columns.append(Series(control, gains, NUMBER))
    columns.append(Series("farris_measured_3_db", np.where(sweep == measured, 0.5**0.5, np.nan), NUMBER, points=True))
    yield Curve(
        "frequency_response",
        "Torque over command, for a sine of the step's swing",
        Series("frequency", sweep, FREQUENCY),
        columns,
        [(measured, "Farris's brake, measured")],
    )


def _response(layout: BrakeLayout, clamp: Clamp) -> Iterator[Finding]:
    stack = layout.stack
    control = layout.keys.control
    full = stack.torque(stack.sliding)
    arm = full / stack.force
    step = control.step or min(_STEP, 0.4 * full)
    bench = Bench(clamp, step / arm, math.tau * (control.position_loop or 0), math.tau * (control.torque_loop or 0))
    loops = bench.loops
    yield Result("stack.stiffness", clamp.stack.stiffness, STIFFNESS)
    yield Result("control.step", step, TORQUE)
    yield Result("control.position_loop", loops.position / math.tau, FREQUENCY)
    yield Result("control.torque_loop", loops.force / math.tau, FREQUENCY)
    rise, fall, frequency = MEASURED[layout.keys.mode]
    findings = [*_steps(bench, arm, "rise", rise), *_steps(bench, arm, "fall", fall), *_sines(bench, frequency)]
    yield from findings
    found = defaultdict(lambda: math.nan, {one.name: one.value for one in findings if isinstance(one, Result)})
    source = "simulated, with ideal sensors"
    faster = (up("control.torque_loop", FREQUENCY.of(loops.force / math.tau)), down("motor.rotor_inertia"))
    if control.required_rise_time is not None:
        yield at_most(
            "control.rise_time",
            found["torque_control.rise_time"],
            control.required_rise_time,
            TIME,
            "Time to 90% of the step, under torque control.",
            basis="requirement",
            source=source,
            levers=faster,
        )
    if control.required_bandwidth:
        yield at_least(
            "control.bandwidth",
            found["torque_control.bandwidth"],
            control.required_bandwidth,
            FREQUENCY,
            "Where the gain has fallen by 3 dB, under torque control.",
            basis="requirement",
            source=source,
            levers=faster,
        )
    yield from _strokes(layout, clamp)
    yield from _statics(layout, clamp)


def _statics(layout: BrakeLayout, clamp: Clamp) -> Iterator[Finding]:
    stack = layout.stack
    lifts, on_discs, on_screw = lifting(clamp)
    columns = [Series("on_the_discs", on_discs, FORCE), Series("on_the_screw", on_screw, FORCE)]
    yield Curve("stack", "Forces as the star lifts", Series("lift", lifts, LENGTH), columns)
    currents = np.linspace(0, stack.holding_current, 101)
    shares = np.array([stack.force_at(current / stack.current) for current in currents]) / stack.force
    columns = [Series(name, stack.torque(getattr(stack, name)) * shares, TORQUE) for name in ("static", "sliding")]
    yield Curve("torque", "Torque of new discs, with the motor driving", Series("current", currents, CURRENT), columns)


def _strokes(layout: BrakeLayout, clamp: Clamp) -> Iterator[Finding]:
    """The whole travel each way, with the current switched on or off."""
    stack = layout.stack
    locked = stack.is_spring_clamped
    apply_time, release_time, peak_force, impact = strokes(clamp, stack.current)
    yield from _known("apply_time", apply_time, TIME)
    yield Result("impact_force", impact, FORCE)
    yield from _known("release_time", release_time, TIME)
    if _can_slam(layout):
        stress = layout.star_stress(layout.body.star) * peak_force / stack.thrust
        yield at_most(
            "star.impact",
            stress,
            layout.stocks["star"].material.yield_strength,
            STRESS,
            f"Bending in the star, if the current is simply switched {'off' if locked else 'on'}.",
            basis="rating",
            severity="warn",
            source="simulated, from the rotor's momentum",
            levers=(up("housing.star_thickness", LENGTH.of(layout.body.star)),),
        )
    given = layout.keys.screw.static_rating
    rating = given and min(given, layout.spindle.thrust_bearing.static_rating)
    if rating and not layout.keys.control.soft_close:
        yield at_most(
            "screw.impact",
            impact,
            rating,
            FORCE,
            f"Thrust as the stack closes, if the current is simply switched {'off' if locked else 'on'}.",
            basis="rating",
            severity="warn",
            source="simulated, from the rotor's momentum",
            advice="Have the driver slow the motor first, and write control.soft_close = true.",
        )
    elif rating and locked and impact > rating:
        yield Note(
            f"If the power fails, no driver slows the motor, and the closing stack puts {FORCE.text(impact, 3)} "
            "through the screw, which is over its rating or its bearing's. Inspect both afterward."
        )
