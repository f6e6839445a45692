"""The caliper's toggles, plates and mount, through its motion: apply the brake, wear the pads out, release it."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...analysis.kinematics.toggle import Posture
from ...analysis.stress.sections import round_bending
from ...analysis.stress.toggle_loop import LoadedToggle
from ...core.checks import down
from ...geometry.poses import Frame, Pose, place, turn_x, turn_y
from ...parts.catalog import dowel_over
from ...parts.part import Part
from ...parts.rolling.rolling_link import connecting_link
from ...parts.rolling.toggle_links import actuator_link, first_link, second_link
from ..design import Design, Motion
from ..joined import RIGID
from ..joints import Bonded, CoilSpring, Contact, Load, Pin, Pressed, Stop, repeat
from ..links import Link, Piece
from .crossed_links import Laid
from .layout import CaliperLayout
from .loading import clears, harder, more, yields

MOTION = Motion("cycle (apply, wear out, release)", 0, 1, samples=7)
_SIDES = {"left": np.eye(4), "right": turn_x(math.pi)}  # the -Y side, and half a turn about X from it


class Toggle(NamedTuple):
    """One side's two plates, its actuator link, and its four rolling joints."""

    rear: Piece
    front: Piece
    actuator: Piece
    joints: list[Laid]

    @property
    def pieces(self) -> list[Piece]:
        return [piece for joint in self.joints for group in (joint.hosts, *joint.pairs) for piece in group]


def add_toggles(design: Design, layout: CaliperLayout, loaded: LoadedToggle) -> list[Toggle]:
    """Both toggles, their mount and their springs."""
    state = layout.body.at
    rear = design.link("mount", lambda at: place(state(at).origin.real))
    toggles = [_add_toggle(design, layout, side, rear) for side in _SIDES]
    left, right = toggles
    first = len(design.joints)
    for laid, loading in zip(left.joints, layout.loadings(loaded), strict=True):
        layout.links.join(laid, loading)
    repeat(design, design.joints[first:], _SIDES["right"], dict(zip(left.pieces, right.pieces, strict=True)))
    _add_mount(design, layout, rear, toggles, loaded)
    for toggle in toggles:
        _add_springs(design, layout, toggle)
    for curve in ("stroke", "input_travel", "mechanical_advantage"):
        design.cursors[curve] = lambda at: float(state(at).posture.angle)
    design.cursors["force"] = lambda at: float(state(at).posture.pin.real - layout.posture.pin.real[0])
    return toggles


def _add_toggle(design: Design, layout: CaliperLayout, side: str, mount: Link) -> Toggle:
    """One side's plates and links, with the four rolling joints between them."""
    spec = layout.spec
    stocks = layout.stocks
    state = layout.body.at
    length = spec.toggle.between_centers
    back = place(z=-spec.width / 2)

    def sided(pose: Callable[[Posture], Pose]) -> Frame:
        return lambda position: _SIDES[side] @ place(state(position).origin) @ pose(state(position).posture)

    def link(part: Part, index: int, way: int) -> Piece:
        pose = sided(lambda now: back @ now.joints[index].second_pose(way))
        return design.link(f"{side}_{part.name}", pose).add(part)

    plate = layout.plate.part("binding_plate", stocks.binding_plate)
    rear = mount.add(plate, _SIDES[side] @ place(-1j * spec.toggle.spread) @ layout.plate.centered)
    sliding = design.link(f"{side}_front_plate", sided(lambda now: place(float(now.span)) @ turn_y(math.pi)))
    front = sliding.add(plate, layout.plate.centered)
    first = link(first_link("first_link", spec.seat, length, spec.width, stocks.first_link), 0, -1)
    second = link(second_link("second_link", spec.end, length, spec.width, stocks.second_link), 1, -1)
    part = actuator_link("actuator_link", spec.end, spec.actuator.link_length, spec.width, stocks.actuator_link)
    actuator = link(part, 3, 1)
    hosts = {"rear": (rear, first), "middle": (first, second), "front": (front, second), "drive": (first, actuator)}
    joints = []
    for index, name in enumerate(hosts):
        joint = partial(lambda index, position: state(position).posture.joints[index], index)
        joints.append(layout.links.lay(f"{side}_{name}", hosts[name], joint, sided(lambda _: back)))
    return Toggle(rear, front, actuator, joints)


def _add_springs(design: Design, layout: CaliperLayout, toggle: Toggle) -> None:
    """Each spring pulls a rear plate outside its nose, which cocks it, and a front plate near its axis."""
    head = layout.head
    force = layout.spec.adjuster.spring_force
    seats = (("rear_post", Pressed, toggle.rear), ("front_post", Bonded, toggle.front.as_drawn))
    posts = []
    for (name, fixing, plate), (at, diameter, overhang) in zip(seats, head.posts, strict=True):
        stock = design.stock(name, material="steel-4140-hardened", process="lathe")
        posts.append(plate.carry(head.post_part(name, diameter, stock), at))
        design.join(fixing(name, posts[-1], plate, diameter=diameter, load=Load(2 * force)))
        stress = round_bending(force * overhang, diameter)
        message = "Bending in a post, under a spring's pull."
        levers = (down("adjuster.spring_force"), harder(stock))
        design.add_worst(yields("posts.bending", stress, stock.material.yield_strength, name, message, *levers))
    rear, front = posts
    for height in (head.spring_height, -head.spring_height):
        start, end, spring = head.spring("spring", rear.home, front.home, height, force)
        design.join(CoilSpring("spring", rear, start, front, end, spring, pulls=True, checks=["adjuster.rollback"]))
    plunger = toggle.front.carry(*layout.plate.plunger_part("plunger", layout.plunger_force))
    how = "Screw a plunger into each front plate until it presses on the bar, and lock it with compound."
    design.join(Contact("plunger", toggle.front, plunger, RIGID, kind="bolted", instruction=how))


def _add_mount(design: Design, layout: CaliperLayout, rear: Link, toggles: list[Toggle], loaded: LoadedToggle) -> None:
    """The mount's plates, and the push links whose pins slide in them."""
    mount = layout.mount
    gap = layout.links.gap
    stocks = layout.stocks
    plate = mount.part("mount", stocks.mount)
    upper, lower = (rear.add(plate, side @ place(z=layout.head.mount_face)) for side in _SIDES.values())
    length = 2 * (layout.head.mount_face + mount.thickness)
    levers = (more("actuator.mount_thickness", mount.thickness), more("actuator.pin_diameter", mount.pin))
    levers += (harder(stocks.mount),)
    pin = partial(Pin, sheared=True, bush=False, seat_ids={"pressure": "mount.bearing"}, levers=levers)
    held = Load(loaded.anchor_force(layout.beams(1).respond().tie))
    peg = dowel_over(mount.anchor_pin, length)
    for toggle, at in zip(toggles, (mount.anchor.conjugate(), mount.anchor), strict=True):
        design.join(pin("mount_pin", [lower, upper], peg, running=[toggle.rear], frame=rear, at=at, load=held))

    push = design.link("push", lambda at: place(layout.body.at(at).pin), driven=True)
    strip = connecting_link("push_link", mount.push_length, mount.pin, layout.links.height - gap, stocks.push_link)
    strips = [
        push.add(strip, side @ place(-mount.push_length, layout.spec.width / 2 + gap)) for side in _SIDES.values()
    ]
    eyes = [toggle.actuator for toggle in toggles]
    dowel = dowel_over(mount.pin, length)
    clearance = mount.slot_clearance(dowel.limits)
    guided = partial(Contact, kind="running", clearance=clearance, checks=["actuator.guide_fit", "pads.cant"])
    effort = Load(loaded.effort, speed=None)
    for at, running in ((0, eyes), (-mount.push_length, [])):
        joined = design.join(pin("actuator_pin", strips, dowel, running=running, frame=push, at=at, load=effort))
        for guide in (lower, upper):
            design.join(guided("actuator_guide", guide, joined.piece, "y", frame=push, at=at))
    design.join(Stop("actuator_faces", [lower, strips[1], *eyes, strips[0], upper], frame=push, load=Load()))
    message = "The least clearance of the actuator's pins in their slots."
    design.add(clears("actuator.guide_fit", clearance[0], "mount", message, more("actuator.guide_clearance", 0.03)))
    design.datums["mount"] = rear.pose
    design.datums["drive_pin"] = lambda at: push.pose(at) @ place(-mount.push_length)
