"""The housing of a wafer brake and the discs in it, with the joints that hold them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...geometry.poses import Frame, place, turn_x
from ...parts.wafer.brake_housing import FLANGE, WASHER, thrust_washer
from ...parts.wafer.splines import Keyways
from ...parts.wafer.wafer_disc import RING_SHARE
from ..design import Design
from ..joints import BondedFaces, Contact, Load, LooseKeys, Running, Screws, Spigot, Stacked, Stop
from ..links import Piece
from .layout import BrakeLayout
from .splining import SplinedDisc

Keywords = dict[str, Any]  # of a joint

RELEASED_BY = math.radians(25)  # of the barrel's turn
OVER = turn_x(math.pi)


def released(turn: float) -> float:
    """The share of its lift that the star has risen. In the model, the brake releases as its barrel starts to turn."""
    return min(1.0, abs(turn) / RELEASED_BY)


def add_housing(design: Design, layout: BrakeLayout, may_slip: bool) -> None:
    """The tube, its caps and the barrel, and the screws whose size is chosen together."""
    body = layout.body
    section = layout.section
    duty = layout.keys.duty
    stator = design.links["stator"]
    tube = stator.add(layout.part("stator_tube", body.tube), z=body.floor).as_drawn
    barrel = design.links["rotor"].add(layout.part("rotor_barrel", body.barrel), z=body.barrel_end).as_drawn
    bottom = stator.add(layout.part("bottom_cap", body.bottom_cap))
    top = stator.add(layout.part("top_cap", body.top_cap), place(z=body.top) @ OVER)
    moment = duty.moment + duty.radial_load * body.top / 2
    passed = Load(duty.radial_load, duty.axial_load, layout.stack.greatest_torque, moment)
    shared: Keywords = {"frame": stator, "may_slip": may_slip, "levers": layout.stack.stronger_screws(section.tie)}
    shear = {"shear": "housing.screw_shear"}
    pulled = replace(passed, axial=passed.axial + layout.stack.thrust)
    base: Keywords = {"thread": section.tie, "load": pulled, "ids": shear | {"hole_pressure": "housing.screw_bearing"}}
    design.join(Screws("base_screw", section.ties, [bottom], tube, counterbore=True, **base, **shared))
    held = Load(layout.bush_load, pulled.axial, layout.motor_load.torque)
    design.join(Screws("tie_screw", section.ties, [top], tube, thread=section.tie, load=held, **shared))
    yours: Keywords = {"thread": section.bolt, "load": passed, "ids": shear}
    design.join(Screws("mounting", section.mounts, into=bottom, head_on="back", **yours, **shared))
    design.join(Screws("output", section.lugs, into=barrel, **yours, **shared))


def add_bearings(design: Design, layout: BrakeLayout) -> None:
    """The dry bushes and thrust washers that the barrel turns on."""
    body = layout.body
    section = layout.section
    duty = layout.keys.duty
    stator = design.links["stator"]
    barrel, bottom, top = map(design.piece, ("rotor_barrel", "bottom_cap", "top_cap"))
    washer = thrust_washer("thrust_bearing", layout.stocks["thrust_bearing"], section)
    washers = [stator.add(washer, z=z, spins=True) for z in (FLANGE, body.top - FLANGE - WASHER)]
    turning = Load(radial=layout.bush_load, speed=duty.top_speed)
    lined: Keywords = {"bush": body.bush, "part": "radial_bearing", "load": turning, "tilts": True}
    spigot: Keywords = {"diameter": 2 * section.spigot, "frame": stator}
    for cap, ring in zip((bottom, top), washers, strict=True):
        design.join(Running("barrel_bush", cap, barrel.as_drawn, **lined, **spigot))
        design.join(Spigot("thrust_bearing_fit", cap, ring, loose=True, **spigot))
    row = [bottom, washers[0], barrel, washers[1], top]
    design.join(Stop("barrel_thrust", row, load=Load(axial=duty.axial_load, speed=duty.top_speed)))


def add_discs(design: Design, layout: BrakeLayout, discs: Sequence[SplinedDisc]) -> list[Piece]:
    """The discs, from the bottom up, and their rings. They spread evenly as the star lifts."""
    stack = layout.stack
    links = (design.links["stator"], design.links["rotor"])

    def layer(number: int) -> Frame:
        start = layout.body.under - stack.height + number * stack.thickness
        share = number / (stack.count - 1)
        return lambda turn: place(z=start + share * min(released(turn) * stack.lift, stack.swell))

    parts = [disc.wafer.part(disc.name, stack.thickness, disc.stock) for disc in discs]
    row = [links[number % 2].add(parts[number % 2], layer(number)) for number in range(stack.count)]
    for first, disc in enumerate(discs):
        if not (disc.ringed and disc.ring.web > 0):
            continue
        name = f"{disc.prefix}ring"
        thickness = RING_SHARE * stack.thickness
        part = disc.ring.part(name, thickness, layout.stocks[name])
        for number in range(1 - first, stack.count, 2):
            if 0 < number < stack.count - 1:
                between = [row[number - 1], links[first].add(part, layer(number)), row[number + 1]]
                design.join(Stacked(f"{name}_faces", between, gap=stack.thickness - thickness))
            else:  # nothing lies behind the ring at an end of the stack
                host = row[number - 1 if number else 1]
                ring = host.carry(part, place(z=stack.thickness if number else -thickness))
                design.join(BondedFaces(f"end_{name}", host, ring, part.volume / thickness, load=Load()))
    return row


def hold_discs(design: Design, layout: BrakeLayout, discs: Sequence[SplinedDisc], row: Sequence[Piece]) -> None:
    """The spacer under the stack, the keys, and the joints of the discs with them and with the star."""
    body = layout.body
    tube, barrel, bottom, top = map(design.piece, ("stator_tube", "rotor_barrel", "bottom_cap", "top_cap"))
    spacer = tube.link.add(layout.part("spacer", body.spacer), z=body.cap, spins=True)
    words = "Slide the spacer down the tube, before the keys go in."
    design.join(Contact("spacer_lip", tube, spacer, "x y", kind="located", instruction=words))
    ends = [((bottom, top), (bottom, top)), (design.pieces("radial_bearing"), design.pieces("thrust_bearing"))]
    for disc, mate, (covers, stops) in zip(discs, (tube, barrel), ends, strict=True):
        spline = disc.wafer.spline
        name = f"{disc.prefix}key"
        keys = []
        if isinstance(spline, Keyways):
            part = body.key(name, layout.stocks[name], spline)
            keys = [mate.link.add(part, pose) for pose in spline.key_poses(body.top / 2)]
            design.join(LooseKeys(name, mate, keys, covers, stops, checks=[f"{name}.shear", f"{name}.seat_pressure"]))
        disc.join(design, mate, keys)
    rings = [piece for piece in design.pieces() if piece.name == "inner_ring"][-1:]  # the top one, under the spokes
    design.join(Stacked("spacer_seat", [bottom, spacer], checks=["spacer.stress"]))
    design.join(Stacked("discs", [spacer, *row, design.piece("star")], beside=rings, checks=["discs.pressure"]))
