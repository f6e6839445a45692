"""The caliper's load cases."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...analysis.stress.toggle_loop import LoadedToggle
from ...geometry.poses import apply
from ...geometry.probing import Face, Wall
from ..design import Design
from .caliper_parts import Toggle
from .layout import CaliperLayout
from .loading import add_friction, line_seat

_IDLE = ("braking", "spring", "arm_guide")  # the pads' forces are given, and the arms have more play than the pins
_CLOSED_FORMS = {
    "binding_plate": ("adjuster.bending", "adjuster.wall", "adjuster.bearing"),
    "arm": ("arms.stress",),
    "rear_post": ("posts.bending",),
    "front_post": ("posts.bending",),
}


def add_cases(
    design: Design, layout: CaliperLayout, toggles: Sequence[Toggle], loaded: LoadedToggle, load: float
) -> None:
    """Braking with the clamp force `load`, and one toggle that bears all of it because it has closed first."""
    slack = [*_IDLE, *(name for laid in toggles[0].joints for name in laid.idle())]
    for worn, name in enumerate(("braking with new pads", "braking with worn pads")):
        design.case(name, position=(1 + worn) / 3, slack=[*slack, "mount_pin", "mount_pin_seat"], lasts=True)
        _press_pads(design, layout, name, load)
        _tie_arms(design, layout, name, toggles, load * layout.beams(worn).respond().tie)
    for name, index in (("one toggle closing", loaded.hardest), ("one toggle closed", -1)):
        position = layout.body.position_of(float(layout.posture.angle[index]))
        design.case(name, position=position, slack=[*slack, "front_plate_face"], lasts=index == -1)
        _close_one(design, layout, name, toggles[0], loaded, index)
    if layout.spec.actuator.force:
        _stall(design, layout, design.case("actuator stalled", position=1 / 3, slack=slack, lasts=True))
    for part, checks in _CLOSED_FORMS.items():
        design.rate(part, *checks)


def _press_pads(design: Design, layout: CaliperLayout, case: str, load: float) -> None:
    """The rotor pushes each lining back, and drags it along at its face."""
    body = layout.body
    standoff = body.at(design.cases[case].position or 0.0).standoff
    drag = layout.spec.pads.friction * load
    for name, face, way in (("carrier", body.carrier_thickness, 1), ("bridge", 0.0, -1)):
        bond = Face(face, 0, body.pad.real, way)
        design.load(case, design.piece(name), (0, 0, face + way * standoff), force=(-way * load, drag, 0), over=bond)


def _tie_arms(design: Design, layout: CaliperLayout, case: str, toggles: Sequence[Toggle], tie: float) -> None:
    """The mount keeps the arms from spreading. Its force follows from their bending, which rigid parts cannot give."""
    mount = layout.mount
    hole = Wall(mount.anchor_pin, 0, mount.thickness, -1)
    for plate in design.pieces("mount"):
        for anchor in (mount.anchor, mount.anchor.conjugate()):
            at = (anchor.real, anchor.imag, mount.thickness / 2)
            side = math.copysign(1, apply(plate.home, at)[1])
            design.load(case, plate, at, force=(0, side * tie / 2, 0), over=hole, against=toggles[side > 0].rear)


def _close_one(
    design: Design, layout: CaliperLayout, case: str, toggle: Toggle, loaded: LoadedToggle, index: int
) -> None:
    """The toggle is squeezed between its plates, and the actuator holds it."""
    position = design.cases[case].position or 0.0
    force = float(loaded.force[index])
    back = (-layout.plate.back, 0.0, layout.plate.height / 2)
    spot = line_seat(layout.spec.width).radius
    for plate, way in ((toggle.rear, 1), (toggle.front, -1)):
        design.load(case, plate, back, force=(way * force, 0, 0), over=spot)
    _push(design, layout, case, float(loaded.efforts[index]))
    for laid, friction in zip(toggle.joints, loaded.frictions(layout.spec.friction), strict=True):
        add_friction(design, case, laid.hosts, laid.contact(position), float(friction[index]), layout.spec.width)


def _stall(design: Design, layout: CaliperLayout, case: str) -> None:
    """With the toggles straight, the ends of the mount's slots stop the front pin against all that the actuator has."""
    mount = layout.mount
    force = layout.spec.actuator.force or 0.0
    _push(design, layout, case, force)
    pin = design.piece("actuator_pin")
    end = (mount.slot[1] + mount.pin / 2, 0.0, mount.thickness / 2)
    for plate in design.pieces("mount"):
        design.load(case, plate, end, force=(force / 2, 0, 0), over=mount.pin / 2, against=pin)


def _push(design: Design, layout: CaliperLayout, case: str, effort: float) -> None:
    """The actuator pushes on its rear pin, and stands on the mount's bolt holes."""
    mount = layout.mount
    pin = design.pieces("actuator_pin")[-1]
    design.load(case, pin, pin.center.tolist(), force=(effort, 0, 0))
    for plate in design.pieces("mount"):
        for bolt in (mount.bolt, mount.bolt.conjugate()):
            at = (bolt.real, bolt.imag, mount.thickness / 2)
            design.load(case, plate, at, force=(-effort / 4, 0, 0), over=mount.bolt_wall)
