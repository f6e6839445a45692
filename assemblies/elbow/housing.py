"""Configuration 3: a screw draws both carriages, and the springs hold a housing in which a worm turns the forearm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from ...analysis.dynamics.elbow import Elbow
from ...analysis.stress.sections import bar_bending
from ...core import dimensions as d
from ...core.checks import at_most, down, up
from ...geometry.poses import place
from ...parts.elbow.carriage import Pull
from ...parts.elbow.housing import Housing
from ...parts.elbow.layout import ALONG_X, SIDES, ElbowLayout
from ...parts.elbow.plates import CROSSHEAD, LEG, Crosshead, SidePlate
from ..compose import include
from ..design import Design
from ..joints import Load, Spigot, Stop
from ..links import Piece, carried
from ..screws import Drive
from .carriage import add_carriages
from .drives import SCREW_ENDS, SCREW_KEYS, UNUSED, WORM_KEYS, Screw, Worm, actuator, margin_findings
from .fittings import bearing, join_wheel, screws, slip_on, stock, turned, yield_check
from .frame import add_bulkheads, add_frame, join_spindle, mount_frame, screw_bulkheads
from .joint import bearing_load, forearm_blank, join_forearm, lay_out
from .keys import ElbowKeys
from .springs import SpringUnit

PER_LENGTH = d.Dimension("angle per length", "rad/m", "rad/in")
_MOST_SWING = math.radians(35)  # of the housing, before its motor meets the frame


def add_housing(design: Design, unit: SpringUnit) -> tuple[ElbowLayout, Elbow, list[Drive]]:
    """Add all the parts of configuration 3. Gives its layout, and its model and drives for the simulation."""
    spec = unit.spec
    worm = Worm.of(design, spec, spec.max_torque, {"inertia": d.INERTIA.of(spec.loaded_arm.inertia)})
    screw = Screw.of(design, spec)
    layout = lay_out(design, unit, max(worm.spindle.half_height, screw.spindle.half_height))
    worm, worm_design = worm.solved(layout.joint.bar, layout.joint.nose)

    head = Crosshead(layout)
    start = head.rear - spec.tour.ends[1] - screw.parts.nut.flange_thickness - SCREW_ENDS[0]
    stations = screw.spindle.stations(start, start + screw.parts.screw.length)
    outline = SidePlate(layout, stations, max(layout.track, screw.spindle.radius + 6), openings=[head.slot])
    sides, walls = add_frame(design, "screw", outline, screw.load.axial)
    drums, inertia = _add_box(design, spec, layout, worm, worm_design, sides)
    drives = [screw.parts.drive, worm.parts.drive]
    speed = max(drives[0].speed / drives[0].contact.ratio, drives[1].speed / drives[1].contact.ratio * spec.law.radius)
    pull = Pull([(at, 4.1) for at in head.screws], head.aside, layout.deck, speed)
    riding = 2 * sum(link.mass for link in add_carriages(design, layout, unit, pull, drums))
    riding += _add_screw(design, spec, head, screw, start, walls).part.mass
    mount_frame(design, spec, outline)

    design.add(*margin_findings(spec, "screw", drives[0], 1, PER_LENGTH))
    design.add(*margin_findings(spec, "drive", drives[1], 1, d.NUMBER))
    design.result("housing.inertia", inertia, d.INERTIA)
    message = "How far the springs let the housing turn, against where it would meet the frame."
    check = at_most("housing.swing", spec.tour.swing, _MOST_SWING, d.ANGLE, message, source="(δmax - δmin)/(2R)")
    design.add(check.but(part="housing_plate", levers=(up("max_stiffness"), down("max_torque"))))
    actuators = [actuator(drives[0], riding), actuator(drives[1])]
    return layout, Elbow.with_housing(spec.law, spec.joint_damping, spec.preload, actuators, inertia), drives


def _add_screw(
    design: Design, spec: ElbowKeys, head: Crosshead, screw: Screw, start: float, walls: Sequence[Piece]
) -> Piece:
    """The screw lies on X, with its thread from `start`. Gives the crosshead on its nut."""
    nut = screw.parts.nut
    tour = spec.tour
    pull = spec.peak_pull

    def travel(position: float) -> float:
        return tour.ends[1] + SCREW_ENDS[0] - tour.state(position).end

    seat = ALONG_X @ place(z=start - screw.parts.screw.start)
    (member,) = include(
        design, "screw", screw.design, seat, drive=travel, keys=SCREW_KEYS, omit=UNUSED, inputs=["screw"]
    )
    join_spindle(screw, member["screw"], walls)
    made = stock(design, "crosshead")
    crosshead = member["nut"].carry(head.part("crosshead", made), place(z=nut.flange_thickness))
    assert nut.holes
    load = Load(axial=2 * pull, torque=screw.parts.drive.input_torque)
    design.join(Spigot("nut_seat", member["nut"], crosshead, diameter=nut.diameter, loose=True))
    through = [member["nut"].as_drawn]
    more = {"washer": False, "may_slip": True, "load": load, "ids": {"strength": "screw.nut.bolt_tension"}}
    design.join(screws("nut_screw", nut.holes.centers, through, crosshead, thread=nut.holes.thread, **more))
    for carriage in design.pieces("carriage"):
        design.join(
            screws("leg_screw", head.screws, [carriage], crosshead, thread="M3", may_slip=True, load=Load(pull))
        )

    at_nut = bar_bending(pull * head.arm, 2 * head.web - nut.diameter, CROSSHEAD)
    in_leg = bar_bending(pull * (head.layout.deck - head.web), LEG, CROSSHEAD)
    message = "Bending at the nut or in a leg, with no help from the rails."
    design.add(yield_check("crosshead.bending", max(at_nut, in_leg), made, message, "σ = 6·M/(b·h²)"))
    message = "The nut's flange fits between its legs."
    levers = (up("travel_budget"), up("cam.rotation"))
    design.add(at_most("crosshead.room", nut.flange_diameter / 2, head.arm - LEG / 2, d.LENGTH, message, levers=levers))
    return crosshead


def _add_box(
    design: Design, spec: ElbowKeys, layout: ElbowLayout, worm: Worm, member: Design, sides: Sequence[Piece]
) -> tuple[list[Piece], float]:
    """Add the housing, its worm drive and the joint's shaft. Gives the drums, and the inertia of all that swings."""
    teeth = worm.parts.wheel.teeth
    box = Housing(layout, worm.spindle, teeth.distance, worm.parts.worm.length)
    link = design.link("housing", box.pose)
    part = box.plate("housing_plate", stock(design, "housing_plate"))
    cheeks = [link.add(part, z=z) for z in (box.inside, -box.outside)]
    walls = add_bulkheads(link, "drive", box.stations, box.span)
    part = box.drum("joint_drum", stock(design, "joint_drum"))
    drums = [link.add(part, place(angle=-math.pi / 2) @ side @ place(z=box.outside)) for side in SIDES]
    load = Load(radial=spec.peak_pull, torque=spec.drum_torque, moment=spec.peak_pull * (layout.lane - box.outside))
    ids = {"shear": "joint_drum.bolt_shear", "hole_pressure": "joint_drum.bolt_bearing"}
    for cheek, drum in zip(cheeks, drums, strict=True):
        screw_bulkheads("housing_screw", cheek, walls, box.screws, worm.load.axial)
        design.join(
            screws("drum_screw", box.drum_screws, [drum], cheek, thread="M4", may_slip=True, load=load, ids=ids)
        )

    def turn(position: float) -> float:
        state = spec.tour.state(position)
        return worm.parts.turn_for(state.arm - state.drum)

    seat = carried(layout.swing, place(z=-teeth.width / 2))
    (gears,) = include(design, "drive", member, seat, drive=turn, keys=WORM_KEYS, omit=UNUSED, inputs=["worm"])
    join_spindle(worm, gears["worm"], walls)
    _add_shaft(spec, box, worm, gears["wheel"], sides, cheeks)
    return drums, link.inertia[2, 2] + gears["worm"].link.mass * teeth.distance**2


def _add_shaft(
    spec: ElbowKeys, box: Housing, worm: Worm, wheel: Piece, sides: Sequence[Piece], cheeks: Sequence[Piece]
) -> None:
    """The shaft runs in the frame, with the wheel and the forearm on it. The housing swings on it further out."""
    design = wheel.design
    layout = box.layout
    axle = layout.joint
    width = worm.parts.wheel.teeth.width
    arm = design.link("forearm", layout.arm)
    blank = forearm_blank(design, spec, axle.stub)
    part = box.shaft("joint_shaft", width, blank.thickness or 0, stock(design, "joint_shaft", "steel-4140"))
    shaft = arm.add(part, z=-box.outside)
    load = Load(bearing_load(spec, layout).radial, worm.parts.forces[1])
    back, front = join_wheel(
        shaft, wheel, sides[::-1], axle, layout.inside - width / 2, replace(load, torque=spec.arm_torque)
    )
    join_forearm(spec, shaft, [arm.add(blank, z=box.forearm_back)], axle.stub)

    part = box.sleeve("housing_sleeve", turned(design, "housing_sleeve"))
    behind = slip_on(shaft, part, box.outside - box.inside + axle.flange, axle)
    ahead = slip_on(shaft, part, box.outside + layout.inside + axle.seat, axle)
    design.join(bearing("joint_shaft", shaft, cheeks[1], axle, load, flush="front", shaft_stops=(None, behind)))
    design.join(bearing("joint_shaft", shaft, cheeks[0], axle, load, flush="back", shaft_stops=(ahead, None)))
    for row in ([behind, back], [front, ahead]):
        design.join(Stop("housing_sleeve_seat", row, frame=shaft, load=Load(axial=load.axial)))
