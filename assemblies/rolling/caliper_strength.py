"""The caliper's strength. One toggle can close first, so each side is checked for the whole clamp force."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...analysis.stress.binding import edge_pressure
from ...analysis.stress.caliper_frame import bracket_stress, slide_pin_force
from ...analysis.stress.rolling import pin_stress
from ...analysis.stress.sections import bar_bending, round_bending
from ...analysis.stress.toggle_loop import LoadedToggle
from ...core.checks import Check, at_most, down, up
from ...core.dimensions import ANGLE, FORCE, NUMBER, STIFFNESS, STRESS
from ...core.findings import Finding, Result
from ...parts.rolling.binding_plate import RELIEF
from ...parts.rolling.caliper_frame import bracket_leg
from .layout import CaliperLayout
from .loading import THESIS, buckling_check, contact_checks, harder, more, yields

_AGREEMENT = 1.3  # about how well slender-beam theory knows so stout a frame
_SLIVER = 0.01  # mm, taken to be left of a wall that its relief has cut through


def joint_findings(layout: CaliperLayout, loaded: LoadedToggle) -> Iterator[Finding]:
    """The four rolling joints, and the links between them."""
    spec = layout.spec
    loadings = layout.loadings(loaded)
    first, second = loadings[1].materials
    yield Result("contact_stress", max(one.pressure().max() for one in loadings), STRESS)
    weakest = min(layout.stocks[:4], key=lambda stock: stock.material.yield_strength)
    yield from contact_checks(loadings, weakest, "first_link")
    if spec.eccentricity:
        yield from layout.links.checks(loadings, down("retracted_angle"))
    else:
        yield at_most(
            "joint.slip",
            max(one.lean.max() for one in loadings),
            math.atan(spec.friction),
            ANGLE,
            "Angle from any joint's force to its normal, against the angle of friction. Links cannot hold circles.",
            source=f"{THESIS}, section 3.3.3",
            levers=(up("eccentricity", 0.3), down("retracted_angle")),
            part="first_link",
        )
    stress = loaded.link_stress(len(layout.links.dowels) * layout.links.pin)
    strength = min(first.yield_strength, second.yield_strength)
    message = "Compression and bending in a toggle link."
    yield yields("link.stress", stress, strength, "first_link", message, up("width"), harder(layout.stocks.first_link))
    span = float(layout.posture.span[-1])
    yield buckling_check(loaded.force.max(), span, 2 * spec.end.a, spec.width, (first, second), "first_link")


def adjuster_findings(layout: CaliperLayout, load: float) -> Iterator[Finding]:
    """The binding plates."""
    plate = layout.plate
    collar = layout.collar(load)
    stock = layout.stocks.binding_plate
    softer = min(stock, layout.stocks.arm, key=lambda one: one.material.bearing_yield)
    yield Result("adjuster.edge_force", collar.edge_force, FORCE)
    yield yields(
        "adjuster.bearing",
        edge_pressure(collar.edge_force, plate.land, plate.bar_depth),
        softer.material.bearing_yield,
        "binding_plate",
        "Pressure of a plate's edge on the bar.",
        more("adjuster.bar_depth", plate.bar_depth),
        harder(softer),
        source=f"{THESIS}, section 4.7.2",
    )
    root = bar_bending(load * plate.shoulder, plate.width, plate.length)
    yield yields(
        "adjuster.bending",
        max(collar.cheek_stress(max(plate.cheek - RELIEF, _SLIVER)), root),
        stock.material.yield_strength,
        "binding_plate",
        "Tension and bending in a plate's cheeks, or bending at the root of its nose.",
        more("adjuster.cheek", plate.cheek),
        more("adjuster.plate_length", plate.length),
        harder(stock),
    )
    stress = collar.wall_stress(max(plate.wall - RELIEF, _SLIVER), plate.bar_depth + 2 * RELIEF)
    message = "Bending or shear in the plate's wall beyond the bar, as a von Mises stress."
    levers = (more("adjuster.wall", plate.wall), harder(stock))
    yield yields("adjuster.wall", stress, stock.material.yield_strength, "binding_plate", message, *levers)


def frame_checks(layout: CaliperLayout, load: float) -> Iterator[Check]:
    """The arms and the bridge, with worn pads."""
    stocks = layout.stocks
    beams = layout.beams(1)
    message = "Tension and bending in an arm's bar or arch."
    levers = (more("arms.depth", layout.arch_depth), up("adjuster.bar_height"), harder(stocks.arm))
    yield yields("arms.stress", beams.arm_stress(load), stocks.arm.material.yield_strength, "arm", message, *levers)
    stress = bar_bending(load * beams.respond().bridge, beams.bridge_height, beams.bridge_thickness)
    message = "Bending in the outer pad's carrier."
    levers = (more("pads.guide_length", beams.bridge_thickness), harder(stocks.bridge))
    yield yields("bridge.bending", stress, stocks.bridge.material.yield_strength, "bridge", message, *levers)


def drag_checks(layout: CaliperLayout, load: float) -> Iterator[Check]:
    """The slide pins and the bracket, under the drag of both pads."""
    spec = layout.spec
    stock = layout.stocks.bracket
    socket = layout.body.bracket_thickness
    on_pin = slide_pin_force(spec.pads.friction * load, layout.pin_center)
    thicker = more("pads.pin_diameter", layout.slide_pin)
    stress = round_bending(on_pin * layout.body.slide_reach, layout.slide_pin)
    strength = layout.stocks.slide_pin.material.yield_strength
    message = "Bending in a slide pin, under both pads' drag."
    yield yields("pads.pin_bending", stress, strength, "slide_pin", message, thicker)
    window = layout.head.window
    to_rotor = (spec.rotor.thickness - socket) / 2 - layout.body.mounting_face
    leg = bracket_leg(window, spec.envelope.bolt_spacing)
    stress = bracket_stress(2 * spec.pads.friction * load, to_rotor, window, leg, socket)
    message = "Bending in the legs beside the bracket's window, under the brake's drag."
    levers = (harder(stock), up("envelope.bolt_spacing"))
    yield yields("bracket.stress", stress, stock.material.yield_strength, "bracket", message, *levers)


def mount_checks(layout: CaliperLayout, loaded: LoadedToggle) -> Iterator[Check]:
    """The actuator's pins and their mount."""
    mount = layout.mount
    stack = layout.links.height
    steel = layout.links.dowels[0].material.yield_strength
    anchor = loaded.anchor_force(layout.beams(1).respond().tie) / 2  # in each plate
    thicker = more("actuator.pin_diameter", mount.pin)
    stress = round_bending(loaded.pin_moment(stack), mount.pin)
    message = "Bending in the pin that joins the actuator links."
    yield yields("actuator.pin", stress, steel, "actuator_pin", message, thicker)
    if stall := layout.spec.actuator.force:
        stress = float(pin_stress(stall / 2, (stack + mount.thickness) / 2, mount.pin))
        message = "Bending or shear in that pin, as the ends of the slots stop it against the actuator's whole force."
        yield yields("actuator.stall", stress, steel, "actuator_pin", message, thicker, down("actuator.force"))
    stress = round_bending(anchor * (stack + mount.thickness / 2), mount.anchor_pin)
    message = "Bending in the mount's pins, which hold the actuator and tie the two arms together."
    levers = (more("actuator.mount_pin_diameter", mount.anchor_pin), up("semi_major_axis"))
    yield yields("mount.pins", stress, steel, "mount_pin", message, *levers)


def stiffness_checks(layout: CaliperLayout) -> Iterator[Check]:
    """The clamp force and every stress follow from a given stiffness, so it must be about that of these parts."""
    if given := layout.spec.loop_stiffness:
        drawn = layout.drawn_stiffness(0)
        yield at_most(
            "loop.stiffness",
            max(given / drawn, drawn / given),
            _AGREEMENT,
            NUMBER,
            "The ratio of loop_stiffness and the stiffness of the parts as drawn, the greater over the less.",
            failure=f"The parts as drawn have about {STIFFNESS.text(drawn, 3)}, so they would clamp "
            f"{'less hard' if drawn < given else 'harder'} than is reported.",
            advice="Remove loop_stiffness, unless it was measured on these parts.",
            severity="warn",
            source="Castigliano's theorem",
            part="arm",
        )
