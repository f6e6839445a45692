"""A geared clutch's backlash, and its dynamics: how fast it goes in, and the shock when it catches the shank."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...analysis.dynamics.engagement import catch_torque
from ...analysis.kinematics.knee import seating_window, tip_escape
from ...analysis.stress.knee import planetary_stiffness, tube_stiffness
from ...core.checks import at_least, at_most, down, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, ROTARY_SPEED, ROTARY_STIFFNESS, SPEED, TIME, TORQUE
from ...core.findings import Curve, Finding, Note, Result, Series
from .knee_actuator import KneeActuator


def backlash_findings(actuator: KneeActuator) -> Iterator[Finding]:
    core = actuator.core
    teeth = actuator.pair.toothing.teeth
    found = (core.design.results.get(f"gearset.{mesh}.backlash") for mesh in ("sun_planet", "planet_ring"))
    meshes = sum(one.value for one in found if one)
    gears = meshes / core.gears.sun.teeth.pitch_radius
    legs = (core.slot.width - core.slot.leg_width) / core.slot.radius
    yield Result("backlash", (gears + legs + teeth.play(teeth.outer_radius)) / core.ratio, ANGLE)
    yield Result("sun.backlash", gears, ANGLE)
    yield Result("guide.backlash", legs, ANGLE)
    if teeth.form != "square":
        yield at_least(
            "guide.tip_escape",
            gears + legs,
            tip_escape(teeth),
            ANGLE,
            "Backlash at the plates, against the turn that takes two tips off each other.",
            failure="Tips that meet cannot slide home until the knee moves.",
            severity="warn",
            source="2·ρ(tip)/r",
            part="clutch.sliding_plate",
            levers=(
                up("guide.slot_width", LENGTH.of(core.slot.width)),
                down("clutch.tip_radius", LENGTH.of(teeth.tip_radius)),
            ),
        )


def _stiffness(actuator: KneeActuator) -> float:
    """The gears, the sun's boss and the struts, in series. The rest is taken to be rigid."""
    core = actuator.core
    gears = core.gears
    sun = actuator.stack.sun
    boss = tube_stiffness(core.sun.bore, sun.bore, sun.back - sun.floor, core.stocks["sun"].material)
    teeth = gears.sun.teeth, gears.planet.teeth, gears.ring.teeth
    materials = [core.stocks[name].material for name in ("sun", "planet", "ring")]
    meshes = planetary_stiffness(teeth, materials, gears.distance, gears.width, gears.count)
    return 1 / (1 / meshes + 1 / (boss * core.ratio**2) + 1 / (core.spec.shank.stiffness or math.inf))


def dynamic_findings(actuator: KneeActuator) -> Iterator[Finding]:
    spec = actuator.core.spec
    shank = spec.shank
    slider = actuator.slider
    teeth = actuator.pair.toothing.teeth
    stroke = slider.close(actuator.stroke, spec.solenoid.rise_time)
    seating = seating_window(teeth) / actuator.core.ratio / slider.close(max(1e-3, 2 * teeth.extent[1])).time
    stiffness = _stiffness(actuator)
    per_speed = catch_torque(1, shank.inertia, stiffness)
    peak = per_speed * (seating if shank.speed is None else shank.speed)

    if math.isfinite(stroke.time):
        yield from (Result("engage.time", stroke.time, TIME), Result("engage.impact_speed", stroke.speed, SPEED))
        every = max(1, len(stroke.times) // 100)
        times, gaps = ([*column[:-1:every], column[-1]] for column in (stroke.times, stroke.gaps))
        yield Curve("engage", "The sliding plate's way in", Series("time", times, TIME), [Series("gap", gaps, LENGTH)])
    gaps = np.linspace(0, actuator.stroke, 21).tolist()
    pull = Series("solenoid", list(map(slider.pull, gaps)), FORCE)
    resistance = Series("spring and friction", list(map(slider.resistance, gaps)), FORCE)
    yield Curve("solenoid", "The solenoid's pull over the stroke", Series("gap", gaps, LENGTH), [pull, resistance])
    yield Result("engage.max_speed", seating, ROTARY_SPEED)
    yield Result("catch.stiffness", stiffness, ROTARY_STIFFNESS)
    yield Result("catch.peak_torque", peak, TORQUE)
    if spec.torque:
        yield Result("catch.max_speed", spec.torque / per_speed, ROTARY_SPEED)
    if shank.speed is None:
        yield Note("No shank.speed is given, so catch.peak_torque is at the greatest speed at which the teeth seat.")
    if spec.solenoid.half_force_gap is None:
        gap = LENGTH.text(slider.half_force_gap)
        yield Note(f"The solenoid's pull is taken to halve at a gap of {gap}. Ask its maker.")

    stronger = up("solenoid.force")
    timed = spec.required_engage_time
    moving = shank.speed is not None
    yield at_most(
        "engage.time",
        stroke.time,
        timed,
        TIME,
        "From switching on until the teeth are home." if timed else "Give a required_engage_time.",
        basis="requirement",
        source="m·x″ = F(x)·i(t)² - spring - friction",
        part="solenoid",
        levers=(stronger, down("solenoid.rise_time"), up("required_engage_time")),
    )
    yield at_most(
        "engage.speed",
        shank.speed,
        seating,
        ROTARY_SPEED,
        "The knee's speed, against that at which a plate on the tips is home before the next tooth."
        if moving
        else "Give a shank.speed to check that the teeth seat.",
        basis="requirement",
        source="the free angle over the time to fall in",
        part="clutch.sliding_plate",
        levers=(down("shank.speed"), stronger),
    )
    yield at_most(
        "catch.torque",
        peak if moving else None,
        spec.torque or None,
        TORQUE,
        "The peak when the moving shank is caught, against the torque that the knee is rated for."
        if moving and spec.torque
        else "Give a torque and a shank.speed to check the catch.",
        basis="requirement",
        source="T = ω·sqrt(k·J)",
        part="shank_mount",
        levers=(down("shank.speed"), down("shank.stiffness", ROTARY_STIFFNESS.of(stiffness))),
    )
