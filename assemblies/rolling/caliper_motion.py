"""The checks that the caliper's parts fit, and move without binding; and their proof on the files."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from ...analysis.kinematics.rolling_tester import Gauge, toggle_gaps
from ...analysis.stress.binding import binding_offset
from ...analysis.stress.toggle_loop import reactions
from ...core.checks import Check, at_least, at_most, down, one_of, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, TORQUE
from ...core.findings import Finding, Result
from ...geometry.kernel import kernel_errors
from ...geometry.measure import flat_face
from ...parts.rolling.binding_plate import LAPPING
from ...parts.rolling.caliper_frame import ear_radius
from ...parts.rolling.toggle_links import lap_length
from ..design import Design, Files
from .layout import CaliperLayout
from .loading import THESIS, clears, less, more
from .proofs import measured

_LESSONS = f"{THESIS}, section 5.3"
_WELD_WARP = 0.005  # of an arm's length
_MOVED = one_of("actuator.position", 0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 1.0)


def binding_findings(layout: CaliperLayout) -> Iterator[Finding]:
    """What must bind, and what must not."""
    spec = layout.spec
    posture = layout.posture
    plate = layout.plate
    needed = binding_offset(plate.land, plate.bar_height, spec.adjuster.friction, reactions(posture).lean)
    yield Result("adjuster.locking_margin", plate.offset / needed[-1] if needed[-1] > 0 else math.inf)
    yield at_least(
        "adjuster.self_locking",
        plate.offset,
        max(0, needed.max()),
        LENGTH,
        "The toggle's distance from the bar, against that at which a plate binds all through the stroke.",
        failure="The plates slip on the arms, and the brake makes no force.",
        source=f"{THESIS}, equation 4.13",
        basis="requirement",
        levers=(up("adjuster.load_offset"), down("adjuster.plate_thickness"), up("adjuster.friction")),
        part="binding_plate",
    )
    worst = posture.transmission_deviation
    yield Result("transmission_deviation", worst, ANGLE)
    yield at_most(
        "actuator.transmission",
        worst,
        math.radians(50),
        ANGLE,
        "Farthest from a right angle that the actuator link pushes, on the first link's radius or to the second link.",
        source=_LESSONS,
        levers=(down("retracted_angle"), up("actuator.link_length"), _MOVED),
        part="actuator_link",
    )
    locks = float(binding_offset(layout.body.bridge_thickness, 0, spec.pads.slide_friction))
    yield at_most(
        "pads.self_locking",
        layout.pin_center.imag,
        locks,
        LENGTH,
        "Distance from the slide pins to the line of the push, against that at which a pad tips and locks.",
        strict=True,
        warn_at=locks / 1.25,
        source=_LESSONS,
        levers=(more("pads.guide_length", layout.body.bridge_thickness), down("pads.slide_friction")),
        part="bridge",
    )
    process = layout.stocks.first_link.process
    lead = posture.lead(spec.actuator.guide_clearance, process.tolerance if process else 0)
    yield Result("toggle.lead", lead, LENGTH)
    yield at_most(
        "pads.cant",
        lead / (2 * spec.toggle.spread),
        spec.pads.pin_clearance / layout.body.carrier_thickness,
        ANGLE,
        "The inner pad's tilt when one toggle leads the other, against what its slide pins allow.",
        failure="One toggle closes first, and cants the pad until it binds on its pins.",
        source=_LESSONS,
        levers=(down("actuator.guide_clearance"), more("pads.pin_clearance", 0.05)),
        part="carrier",
    )
    arms = spec.arms
    process = layout.stocks.arm.process
    if arms.welded:
        warp = _WELD_WARP * (layout.body.arm.hook - layout.body.arm.tail)
    elif process:
        warp = process.tolerance
    else:
        warp = 0
    warp = warp if arms.warp is None else arms.warp
    message = "How far an arm is out of straight, against its play in the bracket."
    levers = (one_of("arms.welded", False), more("arms.clearance", 0.05), down("arms.warp"))
    yield at_most("arms.warp", warp, arms.clearance, LENGTH, message, source=_LESSONS, levers=levers, part="arm")


def take_up_findings(layout: CaliperLayout) -> Iterator[Finding]:
    """The clamp force holds a front plate square, so it slides back as the loop unloads. Then its drag holds it while
    it tips through its play, which gives the air gap. It binds, and any stroke that is left draws the rear plate up.
    """
    play = layout.plate.play
    yield Result("adjuster.play", play, LENGTH)
    yield Result("adjuster.plunger_force", layout.plunger_force, FORCE)
    yield Result("return_force", layout.preload, FORCE)
    yield at_least(
        "adjuster.rollback",
        layout.drag * layout.lever,
        1.5 * layout.cocking_moment,
        TORQUE,
        "Moment of a front plate's drag, against its springs' with half to spare.",
        failure="The springs cock the front plates before the pads have let go, which closes the air gap.",
        source="the plates' statics",
        levers=(up("adjuster.plunger_force", FORCE.of(5)), down("adjuster.spring_force")),
        part="binding_plate",
    )
    message = "The plates' play on the arms that gives the air gap, against the least that can be fitted."
    levers = (more("air_gap", 0.05), up("adjuster.plate_thickness"))
    yield clears("adjuster.play", play, "binding_plate", message, *levers, least=2 * LAPPING)


def room_checks(layout: CaliperLayout) -> Iterator[Check]:
    """The parts fit together, and between the mounting bolts."""
    spec = layout.spec
    end = spec.end
    toggle = spec.toggle
    bend = layout.posture.drive.angle
    lowest = toggle.seat.imag + toggle.pair.center(bend).real - end.support(bend)
    offset = more("actuator.ellipse_offset", end.a / 2)
    roomier = (_MOVED, up("link_length"), down("retracted_angle"))
    message = "Room for the third ellipse on the first link, and for the actuator link to roll on it."
    yield clears("actuator.seat", spec.seat.room(bend.max(), lowest.min()), "first_link", message, offset, *roomier)
    room = min(
        layout.posture.link_room(end.c, layout.links.radius, layout.mount.push_length, layout.mount.pin) - 0.1,
        spec.actuator.link_length - lap_length(end) - layout.links.pin,
        toggle.spread - layout.posture.middle.first.imag.max() - math.hypot(end.a, end.b),
    )
    message = "Least room among the joints' connecting links, the actuator's pin and the two toggles."
    yield clears("actuator.clearance", room, "actuator_link", message, offset, up("actuator.link_length"), *roomier)
    room = min(layout.head.plate_room, layout.plate.length - layout.least_plate_length)
    message = "Room in a binding plate for its pins and its spring's post, and to tip on its bar."
    levers = (up("adjuster.load_offset"), more("adjuster.plate_length", layout.plate.length), down("air_gap"))
    yield clears("adjuster.room", room, "binding_plate", message, *levers)
    center = layout.pin_center
    room = min(center.imag - layout.least_pin_offset, center.real - ear_radius(layout.slide_pin) - 2)
    message = "Room for the slide pins: over the rotor and the toggles, and beside each other."
    levers = (up("pads.pin_offset"), less("pads.pin_diameter", layout.slide_pin), up("actuator.link_length"))
    yield clears("pads.pin_room", room, "slide_pin", message, *levers)
    envelope = partial(at_most, source=f"{THESIS}, section 4.2.1")
    width = 2 * (toggle.spread + layout.plate.reach)
    message = "Width over the binding plates, against the distance between the mounting bolts."
    levers = (down("actuator.link_length"), down("adjuster.load_offset"), up("envelope.bolt_spacing"))
    yield envelope("envelope.width", width, spec.envelope.bolt_spacing, LENGTH, message, levers=levers, part="bracket")
    message = "How far the caliper reaches inboard of its mounting face, new or worn, without its actuator."
    levers = (down("link_length"), up("envelope.depth"))
    yield envelope(
        "envelope.depth", layout.body.inboard, spec.envelope.depth, LENGTH, message, levers=levers, part="arm"
    )


def prove_toggles(design: Design, layout: CaliperLayout) -> None:
    """Set the exported links and plates in their postures. All four joints must just touch."""

    def run(files: Files) -> Iterator[Finding]:
        links = [Gauge(files.outline(name).outer) for name in ("first_link", "second_link", "actuator_link")]
        with kernel_errors():
            plate = Gauge(flat_face(files.shape("binding_plate"), layout.plate.nose_face).outer)
        postures = map(layout.spec.toggle.at, layout.posture.angle[::16])
        gaps = [gap for posture in postures for gap in toggle_gaps(posture, plate, *links)]
        for name, value in (("gap", max(0, *gaps)), ("overlap", max(0, -min(gaps)))):
            yield Result(f"measured_{name}", value, LENGTH)
            yield measured(f"joint.measured_{name}", value, f"Greatest {name} at any of the four joints.", "first_link")

    design.proof(("joint.measured_gap", "joint.measured_overlap"), run)
