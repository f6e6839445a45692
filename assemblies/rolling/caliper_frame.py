"""The caliper's frame, pads and bracket, and how the toggles' plates sit on it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from ...analysis.stress.caliper_frame import slide_pin_force
from ...core.checks import up
from ...geometry.poses import place
from ...parts.rolling.caliper_frame import lining
from ..design import Design
from ..joined import RIGID
from ..joints import BondedFaces, Contact, Load, Mounted, Pressed, Running, Screws
from ..links import Link, Piece
from .caliper_parts import Toggle
from .layout import CaliperLayout
from .loading import harder, line_seat, more

_NEAR = 0.1  # mm past its play, within which the files must bring the faces of a contact
_BINDING = ("adjuster.self_locking", "adjuster.bearing", "adjuster.play")


def add_frame(design: Design, layout: CaliperLayout, toggles: Sequence[Toggle], load: float) -> None:
    """The floating frame and the inner carrier, under the clamp force `load`."""
    body = layout.body
    fixed = design.link("knuckle")
    floating = design.link("frame", lambda at: place(body.at(at).standoff - body.pads.standoff()))
    sliding = design.link("carrier", lambda at: place(-body.at(at).standoff))
    inner = sliding.add(*body.carrier("carrier", layout.stocks.carrier))
    bridge = floating.add(*body.bridge("bridge", layout.stocks.bridge))
    bracket = _add_bracket(design, layout, fixed, [inner, bridge], load)
    _add_linings(design, layout, fixed, [inner, bridge], load)

    part = body.arm.part("arm", layout.stocks.arm)
    pull = Load(axial=layout.beams(1).screw_tension(load))
    screw = partial(Screws, thread=body.arm.thread, stickout=0, load=pull, ids={"strength": "arms.screw"})
    contact = partial(Contact, frame=fixed, gap=layout.spec.arms.clearance + _NEAR)
    middle = layout.plate.height / 2
    land = place(complex(layout.spec.end.b, -layout.plate.lever), middle)
    back = place(-layout.plate.back, middle)
    for toggle, plunger, way in zip(toggles, design.pieces("plunger"), (-1, 1), strict=True):
        arm = floating.add(part, body.arm_pose(way))
        hook = arm.between(body.bridge_thickness, math.inf)
        design.join(
            screw("arm_screw", [way * body.side], [hook], bridge, frame=bridge, levers=[up("adjuster.bar_height")])
        )
        design.join(contact("arm_guide", bracket, arm, "y z", kind="running", checks=["arms.warp"]))
        for name, plate, holds in (("rear_plate", toggle.rear, RIGID), ("front_plate", toggle.front, "y z rx ry rz")):
            design.join(contact(name, arm, plate, holds, frame=plate, at=land, checks=_BINDING))
        pushing = {"frame": toggle.front, "at": back, "over": line_seat(layout.spec.width)}
        design.join(contact("front_plate_face", toggle.front, inner, "-x", checks=["clamp.force"], **pushing))
        design.join(contact("plunger_tip", arm, plunger, "", checks=["adjuster.rollback"]))
    design.datums["bracket"] = lambda _: place(body.mounting_face)


def _add_bracket(design: Design, layout: CaliperLayout, fixed: Link, carriers: Sequence[Piece], load: float) -> Piece:
    """The bracket, and the pins on which both pads slide."""
    spec = layout.spec
    body = layout.body
    bracket = fixed.add(
        *body.bracket("bracket", spec.arms.clearance, spec.envelope.bolt_spacing, layout.stocks.bracket)
    )
    how = "Bolt the bracket to your knuckle with two M10 bolts."
    design.join(Mounted("mounting", bracket, how, over=body.bolt_seats(spec.envelope.bolt_spacing)))
    force = slide_pin_force(spec.pads.friction * load, body.pin_center)
    seated = Load(2 * force, moment=force * (body.slide_reach + body.bracket_thickness))
    levers = [more("pads.pin_diameter", body.slide_pin), harder(layout.stocks.bracket)]
    play = spec.pads.pin_clearance
    slide = partial(Running, clearance=play, play=play + _NEAR, bush=False, load=Load(force, speed=None))
    for at in (body.pin_center, -body.pin_center.conjugate()):
        pin = bracket.carry(body.pin("slide_pin", layout.stocks.slide_pin), place(at))
        design.join(Pressed("slide_pin", pin, bracket, load=seated, levers=levers, ids={"pressure": "bracket.bearing"}))
        for carrier in carriers:
            design.join(slide(f"{carrier.name}_slide", pin, carrier))
    return bracket


def _add_linings(design: Design, layout: CaliperLayout, fixed: Link, carriers: Sequence[Piece], load: float) -> None:
    """The linings, and the rotor between them."""
    spec = layout.spec
    body = layout.body
    rotor = fixed.add(*body.rotor("rotor", spec.rotor.diameter, spec.rim_height))
    design.join(Mounted("rotor", rotor, "The rotor is your vehicle's, and turns on its hub."))
    part = lining("lining", spec.pad, body.pads.lining)
    area = part.volume / body.pads.lining
    drag = Load(spec.pads.friction * load)
    levers = [up("pads.height")]
    braking = partial(Contact, "braking", rotor, frame=fixed, checks=["clamp.force", "pads.drag"])
    seats = ((body.inner_lining, body.carrier_thickness, "-x"), (body.outer_lining, 0.0, "+x"))
    for carrier, (pose, face, holds) in zip(carriers, seats, strict=True):
        pad = carrier.carry(part, pose, flexible=True)
        design.join(BondedFaces("lining_bond", carrier, pad, area, at=place(z=face), load=drag, levers=levers))
        design.join(braking(carrier, holds, via=[pad]))
