"""What clamps a wafer brake: the star, its springs, the ball screw and the motor, with the joints that hold them."""

from __future__ import annotations

import math

from ...core.checks import down, up
from ...geometry.poses import place
from ...geometry.shapes import around
from ...parts.wafer.brake_drive import PLATE
from ...parts.wafer.brake_section import SLIDE
from ..design import Design
from ..joined import RIGID
from ..joints import Bearing, CoilSpring, Contact, Load, MotorMount, Pressed, Screws, Spigot, Stop, ThrustBearing
from .frame import OVER, Keywords, released
from .layout import BrakeLayout


def add_star(design: Design, layout: BrakeLayout) -> None:
    """The star, which slides in the tube's slots, and the ball nut in it."""
    body = layout.body
    link = design.link("star", lambda turn: place(z=body.lift * released(turn)))
    star = link.add(layout.part("star", body.star_part), z=body.under)
    nut = link.add(body.nut("ball_nut"), z=body.under - body.nut_body)
    slide: Keywords = {
        "kind": "running",
        "gap": SLIDE,
        "instruction": "Lower the star's spokes into the slots of the tube.",
    }
    design.join(Contact("spokes", design.piece("stator_tube"), star, "x y rz", checks=["star.stress"], **slide))
    words = "Screw the nut's nose into the star, with thread locker."
    design.join(Contact("nut_nose", star, nut, RIGID, gap=0.0, instruction=words))


def add_springs(design: Design, layout: BrakeLayout) -> None:
    """Each spring stands on a guide. Several clamp springs have one at each end."""
    body = layout.body
    springs = body.springs
    star, nut, bottom, top = map(design.piece, ("star", "ball_nut", "bottom_cap", "top_cap"))
    name = "clamp_spring" if springs.clamps else "return_spring"
    spring = springs.part(name, body.spring_length)
    rated = [f"{layout.keys.spring_key}.solid_length"]
    part = springs.guide("spring_guide", layout.stocks["spring_guide"], body.guide_tail, body.guide_flange)
    seat = (0, 0, body.guide_tail + body.guide_flange)
    on_star = body.under + body.star - body.guide_tail
    in_cap = body.web - body.guide_tail
    pressing = Load(axial=layout.spring_force)
    if not springs.clamps:
        guide = bottom.link.add(part, z=in_cap)
        design.join(Pressed("guide_seat", guide, bottom, diameter=springs.tail, load=Load()))
        design.join(Stop("guide_face", [bottom, guide], load=pressing))
        design.join(CoilSpring(name, guide, seat, star, (0, 0, 0), spring, checks=rated))
    elif springs.is_lone:
        guide = star.link.add(part, z=on_star, spins=True)
        design.join(Spigot("guide_fit", nut, guide, diameter=body.spindle.nose, loose=True))
        design.join(Stop("guide_seat", [star, guide], load=Load(axial=layout.stack.thrust)))
        design.join(CoilSpring(name, guide, seat, top, (0, 0, body.web), spring, checks=rated))
    else:
        for at in around(springs.count, springs.circle, layout.section.spokes[0]):
            lower = star.link.add(part, at, on_star)
            upper = top.link.add(part, place(at, body.top - in_cap) @ OVER)
            design.join(Pressed("guide_seat", lower, star, diameter=springs.tail, load=Load()))
            design.join(Pressed("upper_guide_seat", upper, top, diameter=springs.tail, load=Load()))
            design.join(Stop("guide_face", [star, lower], at=at, load=pressing))
            design.join(Stop("guide_face", [top, upper], frame=upper, load=pressing))
            design.join(CoilSpring(name, lower, seat, upper, seat, spring, checks=rated))


def add_screw(design: Design, layout: BrakeLayout) -> None:
    """The screw in its bearings. A motor that clamps pushes it up, and clamp springs pull it down."""
    body = layout.body
    keys = layout.keys.screw
    top = design.piece("top_cap")
    angle = -math.tau * body.lift / keys.lead  # a right-hand screw turns clockwise to lift its nut
    link = design.link("screw", lambda turn: place(angle=angle * released(turn)), driven=True)
    screw = link.add(body.screw("ball_screw", keys.description), z=body.screw_start)
    thread: Keywords = {"lead": keys.lead, "instruction": "Keep the nut on its screw, or its balls fall out."}
    design.join(Contact("ball_screw", screw, design.piece("ball_nut"), "x y z rx ry", checks=["screw.load"], **thread))
    row = body.spindle.radial_bearing
    for z in body.spindle.bearing_heights(body.web):
        design.join(Bearing("screw_bearing", screw, top, bearing=row, z=z, fixed=True, frame=top, load=Load()))
    row = body.spindle.thrust_bearing
    shared: Keywords = {
        "ids": {"load": "screw.bearing_load"},
        "levers": (*layout.stack.less_force, up("screw.diameter")),
    }
    upward, downward = (Load(), layout.thrust_load) if body.springs.clamps else (layout.thrust_load, Load())
    design.join(ThrustBearing("screw_thrust", screw, top, row, "back", load=upward, **shared))
    design.join(ThrustBearing("screw_thrust", screw, top, row, "front", stop="ring", load=downward, **shared))


def add_motor(design: Design, layout: BrakeLayout) -> None:
    """The motor on its plate, over standoffs, and its cover."""
    body = layout.body
    deck = body.deck
    top = design.piece("top_cap")
    stator = top.link
    height = body.top + deck.standoff
    plate = stator.add(deck.plate("motor_plate", layout.stocks["motor_plate"], body.post_radius), z=height)
    cover = stator.add(deck.cover("motor_cover", layout.stocks["motor_cover"], body.post_radius), z=height + PLATE)
    shared: Keywords = {"coupled": "coupling", "load": layout.motor_load, "levers": (down("motor.peak_current"),)}
    design.join(MotorMount("motor", design.piece("ball_screw"), plate, deck.motor, deck.coupling, **shared))
    standoff = layout.part("standoff", deck.standoff_part)
    across = layout.motor_load.torque / (body.post_radius * len(body.posts))
    shared = {"thread": deck.thread, "frame": stator, "stickout": 0.0, "load": Load(radial=across)}
    for at in body.posts:
        design.join(Screws("cover_screw", [at], [cover, plate, stator.add(standoff, at, body.top)], top, **shared))
