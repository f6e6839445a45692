"""How a cam alone is held and made, and its parts in a design."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from ...analysis.kinematics.wrapping import Lobe
from ...core.checks import Check, at_least, at_most, down, up
from ...core.dimensions import LENGTH, STRESS
from ...core.errors import InputError
from ...core.fields import LONGEST
from ...core.numeric import Values
from ...geometry.poses import apply, inverse
from ...geometry.probing import Wall
from ...parts import catalog
from ...parts.bores import Bore, Holes, Hub
from ...parts.cams.cam import Plates, seat_plate_thickness, solid_cam
from ...parts.cams.cam_body import CamBody
from ...parts.cams.shaped import CamStock
from ...parts.part import Stock
from ..design import Design
from ..joints import Load, Pin
from ..links import Link, Piece
from ..mounting import HubKeys, mount
from .member import OUTLINE, Cam

if TYPE_CHECKING:
    from .cam import WrappingCam

_STOCK_SIZES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100)  # of shafts and dowels
_REAMED = 0.15  # mm by which a cut hole is drawn under its dowel, beyond the process's tolerance


def _bore(spec: WrappingCam, stock: Stock, lobe: Lobe) -> Bore | None:
    if spec.bore:
        return spec.bore.bore(stock)
    arms = lobe.stations.arm
    return Bore(catalog.size_under(_STOCK_SIZES, arms.max() / 3 if spec.overhung else arms.min() - spec.rope.diameter))


def _plate_sizes(spec: WrappingCam) -> tuple[float, float]:
    """The seat plate's thickness, and the whole cam's."""
    seat = spec.seat_thickness or seat_plate_thickness(spec.rope.diameter)
    return seat, spec.thickness or seat + 2 * max(seat, 1.0)


def blank_of(spec: WrappingCam, design: Design, stock: Stock, lobe: Lobe) -> CamStock:
    cuts_only = stock.process is not None and "stepped" not in stock.process.forms and "flat" in stock.process.forms
    plates = spec.construction == "plates" or (spec.construction is None and cuts_only)
    bore = _bore(spec, stock, lobe)
    room = float(lobe.stations.arm.min()) - spec.rope.diameter
    holes = spec.bolts and spec.bolts.holes(bore.reach if bore else 0.0, max(room, 1.0))
    if not plates:
        has_hub = bool(spec.hub or spec.overhung)
        return CamStock(
            stock, spec.rope.cord, spec.lead, spec.thickness, None if spec.overhung else bore, holes, has_hub
        )
    for key in (key for key in ("hub", "overhung") if spec.get(key)):
        raise InputError.at(key, 'a cam of plates has no hub. Remove this, or write process = "mill".')
    seat, whole = _plate_sizes(spec)
    if seat < 1.02 * spec.rope.diameter:
        raise InputError.at(
            "seat_thickness", f"would pinch the rope. Use {LENGTH.text(seat_plate_thickness(spec.rope.diameter))}."
        )
    design.stock("flange")
    return CamStock(
        stock, spec.rope.cord, spec.lead, max(whole, seat + 0.2), bore, holes, False, max(seat, (whole - seat) / 2)
    )


def _add_plates(spec: WrappingCam, link: Link, cam: Cam, tension: Values | None) -> list[Piece]:
    """Dowel the seat plate between its flanges. Gives the three, from the front."""
    design = link.design
    body = cam.made
    stock = cam.blank.stock
    uncut = stock.process.tolerance + _REAMED if stock.process and stock.process.from_file else 0.0
    least = max(stock.least_hole(cam.blank.plate or 0) + uncut, body.rope, 1.5)
    plates = Plates(body, _plate_sizes(spec)[0], spec.dowel_diameter or catalog.size_over(_STOCK_SIZES, least))
    flange = plates.flange("flange", design.stock("flange"))
    seat = link.add(plates.seat_plate("cam", stock), z=plates.flange_thickness)
    stack = [link.add(flange, on=seat), seat, link.add(flange, under=seat)]
    centers, room = plates.dowels
    size = LENGTH.of(plates.dowel)
    levers = (down("dowel_diameter", size), *cam.cures.larger, *cam.cures.thinner[:1])
    message = "The thinnest wall around the two dowels."
    design.add(at_least("cam.dowel_room", room, body.wall, LENGTH, message, source=OUTLINE, levers=levers))
    thicker = [up("dowel_diameter", size)]
    load = None
    if tension is not None:  # they are rated to pass all of the rope's pull and torque to the flanges
        couple = (tension * cam.lobe.stations.arm).max() / max(abs(centers[1] - centers[0]), 1e-3)
        load = Load(radial=float(couple + tension.max() / 2))
        pressure = load.radial / (plates.dowel * min(plates.seat_thickness, 2 * plates.flange_thickness))
        design.add(
            at_most(
                "cam.dowel_pressure",
                pressure,
                stock.material.bearing_yield,
                STRESS,
                "The dowels' pressure, if they pass all the load.",
                basis="yield",
                source="p = (T/s + F/2)/(d·t)",
                levers=(*thicker, up("rope.diameter")),
            )
        )
    dowel = catalog.dowel_over(plates.dowel, body.thickness - plates.flange_thickness)
    for at in body.placed(centers).tolist():
        design.join(Pin("dowel", stack, dowel, at=at, frame=link, load=load, levers=thicker))
    return stack


def _bolt_checks(body: CamBody, holes: Holes, hub: Hub | None) -> Iterator[Check]:
    wider = up("bolts.circle", LENGTH.of(2 * holes.radius))
    if hub:
        yield at_least(
            "cam.bolt_room",
            holes.radius - holes.thread.head_diameter / 2,
            hub.diameter / 2,
            LENGTH,
            "The screws' heads clear the hub.",
            source="ISO 4762",
            levers=(wider,),
        )
    if webs := [abs(a - b) - first - second for (a, first), (b, second) in combinations(body.obstacles, 2)]:
        yield at_least(
            "cam.bolt_web",
            min(webs),
            body.wall,
            LENGTH,
            "The thinnest wall between two holes.",
            source="measured on the outline",
            levers=(down("bolts.count"), wider),
        )


def _hubs(spec: WrappingCam, cam: Cam, bore: Bore | None) -> list[Hub]:
    """That of an overhung cam may be wider than the cam. Left out, it may have any of several set screws."""
    if not spec.overhung:
        return [spec.hub.hub("hub", bore, 2 * cam.made.radius)] if spec.hub else []
    keys = spec.hub or HubKeys(length=LENGTH.of(max(6, math.ceil(1.5 * bore.size if bore else 0))))
    hub = keys.hub("hub", bore, LONGEST)
    if spec.hub or not bore or bore.shape != "round":
        return [hub]
    threads = [one for one in catalog.threads("metric") if hub.thread.diameter <= one.diameter <= 0.75 * bore.size]
    stronger = (HubKeys(length=keys.length, set_screw=one.name, set_screws=2) for one in threads)
    return [hub, *(one.hub("hub", bore, LONGEST) for one in stronger)]


def add_cam(spec: WrappingCam, design: Design, cam: Cam, tension: Values | None) -> Piece:
    """Add the cam on the user's shaft, for the greatest tension at each turn. Gives the piece that has its seat."""
    body = cam.made
    stock = cam.blank.stock
    link = design.link("cam", cam.pose)
    bore = _bore(spec, stock, cam.lobe) if spec.overhung else body.bore
    torque = None if tension is None else float((tension * cam.lobe.stations.arm).max())

    def add(hub: Hub | None) -> Piece:
        stack = (
            _add_plates(spec, link, cam, tension)
            if cam.blank.plate
            else [link.add(solid_cam("cam", body, stock, hub, bore))]
        )
        piece = stack[len(stack) // 2]
        mount(
            design,
            piece.between(body.thickness, math.inf) if spec.overhung else piece,
            "",
            torque,
            bore,
            body.holes,
            hub,
            hub_z=body.thickness,
            wall=2 * float(np.abs(body.ring).min()),
            levers=[up("hub.length", LENGTH.of(hub.length)) if hub else up("thickness", LENGTH.of(body.thickness))],
            stack=stack,
            length=body.thickness if cam.blank.plate else None,
        )
        design.add(*(_bolt_checks(body, body.holes, hub) if body.holes else ()))
        return piece

    if bore:
        design.result("cam.bore", bore.size, LENGTH)
    hubs = _hubs(spec, cam, bore)
    if len(hubs) < 2:
        return add(hubs[0] if hubs else None)
    return add(design.choose("hub", hubs, partial(design.trial, add), lambda hub: f"{hub.screws} x {hub.thread.name}"))


def add_cases(design: Design, piece: Piece, cam: Cam, tension: Values) -> None:
    """The rope's pull where it leaves the seat, at the turns of its greatest tension and torque.

    The user's shaft holds each flange of a cam of plates for its share, unless bolts do.
    """
    at = cam.lobe.stations
    is_bolted = any(joint.name == "cam_screw" for joint in design.joints)
    for station, what in {(tension * at.arm).argmax(): "torque", tension.argmax(): "tension"}.items():
        turn = float(at.turn[station])
        case = design.case(f"greatest {what}", position=turn, locked=[piece], lasts=True)
        point = apply(inverse(piece.pose(turn)), cam.rope_path(turn)[-1])
        pull = cmath.rect(tension[station], cam.leaving(turn))
        design.load(case, piece, point.tolist(), force=(pull.real, pull.imag, 0), over=2 * cam.rope.diameter)
        body = cam.made
        if cam.blank.plate and body.bore and not is_bolted:
            for flange in design.pieces("flange"):
                thickness = flange.part.thickness or 0.0
                held = -pull * thickness / body.thickness
                torque = tension[station] * at.arm[station] * cam.lobe.layout.side * thickness / body.thickness
                shaft = Wall(body.bore.size + body.bore.play, 0, thickness, -1)  # type: ignore[union-attr]
                design.load(case, flange, force=(held.real, held.imag, 0), moment=(0, 0, torque), over=shaft)
