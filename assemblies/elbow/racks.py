"""Configuration 1: two worm drives between the side plates, each of which moves one carriage by a rack."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial

from ...analysis.dynamics.elbow import Elbow
from ...analysis.stress.elbow_frame import overhung_reaction, shaft_stress
from ...core import dimensions as d
from ...core.checks import Check, up
from ...geometry.poses import place
from ...parts.elbow import plates
from ...parts.elbow.carriage import Pull
from ...parts.elbow.layout import SIDES, ElbowLayout
from ...parts.elbow.racks import FACE, RackDrive, WheelShaft, joint_shaft
from ...parts.elbow.shafts import END_FLOAT, Axle, axles, cap_thread
from ..compose import include, inheriting
from ..design import Design
from ..gears import Rack
from ..joints import Load, bearing_checks
from ..links import Piece
from ..screws import Drive
from .carriage import add_carriages
from .drives import UNUSED, WORM_KEYS, Worm, actuator, margin_findings
from .fittings import LIGHT_SERIES, LIGHTER, cap_hubs, hexagon, join_wheel, run_between, screws, stock, yield_check
from .frame import add_frame, join_spindle, mount_frame
from .joint import bearing_load, forearm_blank, join_forearm, lay_out
from .keys import ElbowKeys
from .springs import SpringUnit

_TEETH = 20  # of a pinion
_PRESSURE_ANGLE = math.radians(20)
_RACK_KEYS = dict.fromkeys(Rack.model_fields) | {
    "torque": "max_torque",
    "module": "pinion_radius",
    **{f"{part}.{key}": f"parts.{part}.{key}" for part in ("pinion", "rack") for key in ("material", "process")},
}


def add_racks(design: Design, unit: SpringUnit) -> tuple[ElbowLayout, Elbow, list[Drive]]:
    """Add all the parts of configuration 1. Gives its layout, and its model and drives for the simulation."""
    spec = unit.spec
    law = spec.law
    radius = spec.pinion_radius or math.nan
    driven = {"pinion_radius": d.LENGTH.of(radius), "damping": d.DAMPING.of(spec.joint_damping / (2 * law.radius**2))}
    worm = Worm.of(design, spec, (law.max_force + spec.preload) * radius, driven)
    layout = lay_out(design, unit, worm.spindle.half_height)
    sizes = _size_shafts(design, spec, layout, worm)
    worm, worm_design = worm.solved(sizes.axle.bar)
    rack = _rack(design, spec, sizes)
    teeth = worm.parts.wheel.teeth
    length, depth, mounting = (rack.results[name].value for name in ("rack.length", "rack.depth", "mounting_distance"))
    placed = RackDrive(sizes, length, depth, mounting, teeth.distance, worm.spindle.girth)

    outline = placed.side_plate(worm.spindle, worm.parts.worm.length)
    sides, walls = add_frame(design, "drive", outline, 2 * worm.load.axial)
    drums = _add_joint(design, spec, layout, sides)
    moves = [partial(placed.moved, side=side) for side in (0, 1)]
    seats = [side @ placed.seat for side in SIDES]
    racks = include(design, "rack", rack, *seats, drive=moves, keys=_RACK_KEYS, omit=["rack.bolt_*"])
    phase = math.atan2(*rack.datums["pinion"](0)[1::-1, 0]) + math.pi  # lines the wheel's hexagon up with the pinion's
    turns = [lambda position, moved=moved: worm.parts.turn_for(phase + moved(position) / radius) for moved in moves]
    seats = [side @ place(placed.center, -teeth.width / 2, -math.pi / 2) for side in SIDES]
    worms = include(design, "drive", worm_design, *seats, drive=turns, keys=WORM_KEYS, omit=UNUSED, inputs=["worm"])

    drive = worm.parts.drive
    bolts = [hole.circle.center for hole in rack.parts["rack"].outline().holes if hole.circle]
    apart = spec.peak_pull * math.tan(_PRESSURE_ANGLE)
    speed = drive.speed / drive.contact.ratio * radius
    pull = Pull(placed.screws(bolts), placed.pitch_line, layout.deck - FACE / 2, speed, apart, placed.reach)
    riding = add_carriages(design, layout, unit, pull, drums)
    for side in (0, 1):
        join_spindle(worm, worms[side]["worm"], walls)
        _add_wheel_shaft(spec, sizes, worm, worms[side]["wheel"], racks[side]["pinion"], [sides[1 - side], sides[side]])
        load = Load(math.hypot(spec.peak_pull, apart), torque=apart * length / 2 + spec.peak_pull * depth)
        ids = {"shear": "rack.rack.bolt_shear", "hole_pressure": "rack.rack.bolt_bearing"}
        through = [racks[side]["rack"].as_drawn]
        carriage = design.pieces("carriage")[side]
        design.join(screws("rack_screw", bolts, through, carriage, thread="M3", may_slip=True, load=load, ids=ids))
    mount_frame(design, spec, outline)

    design.add(*margin_findings(spec, "drive", drive, law.radius / radius, d.NUMBER))
    mass = sum(link.mass for link in riding) + racks[0]["rack"].part.mass
    model = Elbow.with_racks(law, spec.joint_damping, spec.preload, actuator(drive, mass * radius**2), radius)
    return layout, model, [drive, drive]


def _rack(design: Design, spec: ElbowKeys, sizes: WheelShaft) -> Design:
    def made(part: str) -> dict[str, object]:
        steel = design.stock(part, material="steel-4140-hardened", process="wire-edm")
        return {"material": steel.material, "process": steel.process}

    least, most = spec.tour.ends
    bore = {"size": d.LENGTH.of(sizes.stub), "shape": "hex"}
    keys = {
        "module": d.LENGTH.of(2 * sizes.radius / _TEETH),
        "face_width": d.LENGTH.of(FACE),
        "travel": d.LENGTH.of(most - least),
        "torque": d.TORQUE.of(spec.peak_pull * sizes.radius),
        "pinion": {"teeth": _TEETH, "profile_shift": 0.35, "bore": bore, **made("pinion")},
        "rack": {"screw": "M3", "holes": max(3, round((most - least) / 50)), **made("rack")},
    }
    return inheriting(spec, Rack.model_validate(keys)).solve()


def _shaft_loads(design: Design, spec: ElbowKeys, sizes: WheelShaft, worm: Worm) -> tuple[Check, Load]:
    """The stress in a wheel's shaft, and the load on the bearing by its pinion."""
    layout = sizes.layout
    force = spec.peak_pull / math.cos(_PRESSURE_ANGLE)
    torque = spec.peak_pull * sizes.radius
    overhang = layout.overhang(layout.deck - FACE / 2, sizes.axle)
    under_pinion = shaft_stress(force * FACE / 2, torque, sizes.stub, cap_thread(sizes.stub).tap_drill)
    stress = max(under_pinion, shaft_stress(force * overhang, torque, sizes.axle.bore))
    steel = stock(design, "wheel_shaft", "steel-4140")
    message = "Bending and torsion under the pinion, or at the bearing."
    check = yield_check("wheel_shaft.stress", stress, steel, message, "von Mises", up("pinion_radius"), *LIGHTER)
    radial = overhung_reaction(force, overhang, layout.span(sizes.axle))
    return check, Load(radial + torque / worm.parts.wheel.teeth.pitch_radius / 2, worm.parts.forces[1])


def _size_shafts(design: Design, spec: ElbowKeys, layout: ElbowLayout, worm: Worm) -> WheelShaft:
    """The smallest wheel shaft that passes, of those whose hexagon fills the pinion well."""
    sizes = partial(WheelShaft, layout, spec.pinion_radius or math.nan)

    def rate(axle: Axle) -> Iterator[Check]:
        check, load = _shaft_loads(design, spec, sizes(axle), worm)
        yield check
        yield from bearing_checks(axle.bearing, load)

    sold = [axle for axle in axles(*LIGHT_SERIES) if axle.stub >= min(0.9 * sizes(axle).radius, 8)]
    return sizes(design.choose("wheel_shaft.size", sold, rate))


def _add_wheel_shaft(
    spec: ElbowKeys, sizes: WheelShaft, worm: Worm, wheel: Piece, pinion: Piece, sides: Sequence[Piece]
) -> None:
    """The shaft runs in both side plates, with its wheel between them and its pinion outside of the front one."""
    design = wheel.design
    width = worm.parts.wheel.teeth.width
    torque = spec.peak_pull * sizes.radius
    check, load = _shaft_loads(design, spec, sizes, worm)
    part = sizes.part("wheel_shaft", width, stock(design, "wheel_shaft", "steel-4140"))
    shaft = wheel.carry(part, place(z=width / 2 - sizes.layout.inside - sizes.axle.seat))
    join_wheel(shaft, wheel, sides, sizes.axle, sizes.layout.inside - width / 2, Load(load.radial, load.axial, torque))
    design.join(hexagon("pinion", shaft, pinion.as_drawn, sizes.stub, torque))
    cap_hubs(shaft, [pinion], FACE, sizes.stub)
    design.add_worst(check)


def _add_joint(design: Design, spec: ElbowKeys, layout: ElbowLayout, sides: Sequence[Piece]) -> list[Piece]:
    """Both drums and the forearm are on the shaft's hexagons. Gives the drums."""
    arm = design.link("forearm", layout.arm)
    axle = layout.joint
    low, high = layout.rim
    start = layout.outside + 1
    blank = forearm_blank(design, spec, axle.stub)
    part = joint_shaft("joint_shaft", layout, blank.thickness or 0, stock(design, "joint_shaft", "steel-4140"))
    shaft = arm.add(part, z=-high - END_FLOAT)
    part = plates.joint_drum("joint_drum", layout, axle.bore / 2 + 4, low - start, stock(design, "joint_drum"))
    drums = [arm.add(part, side @ place(z=start)) for side in SIDES]
    run_between(shaft, sides[::-1], axle, bearing_load(spec, layout), None)
    for drum in drums:
        design.join(hexagon("joint_drum", shaft, drum, axle.stub, spec.drum_torque))
    join_forearm(spec, shaft, [drums[0], arm.add(blank, z=high)], axle.stub)
    cap_hubs(shaft, drums[1:], high - start, axle.stub)
    return drums
