"""The carriages: each rides on a rail, and carries a spring whose tendon runs to a drum on the joint."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...analysis.stress.elbow_frame import midspan_moment
from ...analysis.stress.sections import round_bending
from ...core import dimensions as d
from ...core.checks import at_most, not_evaluated, up
from ...geometry.poses import apply, inverse, place
from ...parts.catalog import THREADS
from ...parts.elbow import carriage as blanks
from ...parts.elbow.carriage import Pull
from ...parts.elbow.layout import GUIDE, HEADROOM, POST, SIDES, WAIST, ElbowLayout
from ..cams import WrappingCam
from ..compose import include
from ..design import Design
from ..joints import Barrel, CoilSpring, Contact, Load, Rail, Rope, Stop
from ..links import Link, Piece
from .fittings import LIGHTER, hexagon, run_between, screws, slip_on, stock, turned, yield_check
from .keys import ROTARY_DAMPING
from .springs import SpringUnit

_POST_THREAD = THREADS["M4"]
_CAM_KEYS = dict.fromkeys(WrappingCam.model_fields) | {
    "rope": "rope",
    "thickness": "cam.thickness",
    "rotation": "cam.rotation",
    "spring.initial_force": "cam.start_force",
    "spring.rate": "spring.rate",
    "material": "parts.cam.material",
    "process": "parts.cam.process",
}


def add_carriages(
    design: Design, layout: ElbowLayout, unit: SpringUnit, pull: Pull, drums: Sequence[Piece]
) -> list[Link]:
    """Add both carriages, with their tendons to the joint's `drums`. Gives the links that ride on the front one."""
    sizes = layout.carriage
    links = [design.link(f"carriage_{side + 1}", partial(layout.slide, side=side)) for side in (0, 1)]
    cam = unit.spring and unit.cam(design, unit.spring)
    stacks: list[list[Piece]] = [[], []]
    if cam:
        seats = [partial(layout.cam_seat, side=side) for side in (0, 1)]
        turns = [partial(layout.turn, side=side) for side in (0, 1)]
        members = include(design, "cam", cam, *seats, drive=turns, keys=_CAM_KEYS, omit=["spring.travel"])
        stacks = [[*member.pieces.get("cam", ()), *member.pieces.get("flange", ())] for member in members]
    for side, link in enumerate(links):
        plate = link.add(blanks.plate("carriage", sizes, pull.screws, stock(design, "carriage")), z=-sizes.thickness)
        _add_rail(layout, pull, unit.spec.peak_pull, plate, side)
        anchor, cover = _add_cover(unit, plate)
        rotor = design.link(f"spring_shaft_{side + 1}", partial(layout.spin, side=side), on=link)
        shaft, drum = _add_shaft(unit, rotor, (plate, cover), stacks[side])
        _add_damper(unit, pull.speed, cover, shaft)
        _add_tendon(layout, unit, drums[side], drum, side)
        if cam and stacks[side]:
            _add_spring(layout, unit, cam, stacks[side][0], anchor)
    design.add(unit.shaft_check(design))
    return [links[0], design.links["spring_shaft_1"], *(piece.link for piece in stacks[0][:1])]


def _add_rail(layout: ElbowLayout, pull: Pull, force: float, plate: Piece, side: int) -> None:
    """The blocks take the couple between the tendon and the drive, at no more than half of their rating."""
    rear, length = layout.rail
    blocks = [layout.center(0, side).real + x - rear.real for x in layout.carriage.blocks]
    yaw = force * abs(pull.y - layout.carriage.drum.radius) + pull.across * pull.reach
    load = Load(radial=pull.across, torque=yaw, moment=force * (layout.lane - pull.z))
    base = plate.design.pieces("side_plate")[side]
    more = {"ids": {"load": "rail_block.load"}, "screw_part": "screw_{size}", "levers": LIGHTER, "may_slip": True}
    at = place(rear, layout.outside - layout.inside)
    plate.design.join(Rail("rail", base, plate, GUIDE, length, blocks, at=at, every=2, usable=0.5, load=load, **more))


def _add_cover(unit: SpringUnit, plate: Piece) -> tuple[Piece, Piece]:
    """Stand the cover on two posts. Gives the post that holds the spring, and the cover."""
    design = plate.design
    sizes = unit.carriage
    steel = stock(design, "post", "steel-1018")
    posts = [plate.link.add(blanks.post("post", sizes, steel), at) for at in sizes.posts]
    cover = plate.link.add(blanks.cover("cover", sizes, stock(design, "cover")), z=sizes.roof)
    load = Load(radial=unit.bearing_load.radial / 2)
    for post, at in zip(posts, sizes.posts, strict=True):
        for piece in (plate, cover):
            design.join(screws("post_screw", [at], [piece], post, thread=_POST_THREAD, may_slip=True, load=load))
    moment = midspan_moment(unit.forces.end_force if unit.spring else 0, sizes.roof)
    stress = round_bending(moment, WAIST, _POST_THREAD.tap_drill)
    design.add_worst(yield_check("post.stress", stress, steel, "Bending under the spring's hook.", "σ = F·L/(4·Z)"))
    return posts[1], cover


def _add_shaft(unit: SpringUnit, link: Link, plates: Sequence[Piece], cam: Sequence[Piece]) -> tuple[Piece, Piece]:
    """Stack the drum, the cam (which may be of plates) and a sleeve on the shaft. Gives the shaft and the drum."""
    design = link.design
    axle = unit.axle
    sizes = unit.carriage
    shaft = link.add(blanks.shaft("spring_shaft", sizes, stock(design, "spring_shaft", "steel-4140")), z=-axle.seat)
    drum = link.add(blanks.drum("spring_drum", sizes, stock(design, "spring_drum")), z=HEADROOM)
    part = axle.sleeve("spring_sleeve", sizes.roof - axle.flange - sizes.cam_front, turned(design, "spring_sleeve"))
    sleeve = slip_on(shaft, part, axle.seat + sizes.cam_front, axle)
    design.join(hexagon("spring_drum", shaft, drum, axle.bar, unit.torque))
    for piece in cam:
        share = piece.part.thickness / sizes.cam_thickness if piece.part.thickness else 1
        design.join(hexagon("cam", shaft, piece.as_drawn, axle.bar, share * unit.torque))
    hubs = sorted([drum, *cam], key=lambda hub: (shaft.from_world @ hub.home)[2, 3])
    design.join(Stop("spring_shaft_stack", [shaft, *hubs, sleeve], load=Load()))
    run_between(shaft, plates, axle, unit.bearing_load, sleeve)
    return shaft, drum


def _add_damper(unit: SpringUnit, speed: float, cover: Piece, shaft: Piece) -> None:
    """The damper stands on the cover, and the end of the shaft turns its rotor."""
    design = cover.design
    spec = unit.spec
    damping = spec.joint_damping / 2 * (unit.drum / spec.law.radius) ** 2
    torque = damping * speed / unit.drum + (0 if unit.spring else unit.torque)
    words = f"rotary damper of {ROTARY_DAMPING.text(damping, 3)}"
    if not unit.spring:
        words += ", with a quadratic spring that acts both ways"
    can, inside = blanks.damper("damper", unit.carriage, words)
    damper = cover.link.add(can, on=cover)
    rotor = shaft.link.add(inside, z=unit.carriage.roof + unit.carriage.thickness + blanks.ROTOR[0])
    load = Load(torque=torque)
    design.join(screws("damper_screw", unit.carriage.ears, [damper], cover, thread="M3", may_slip=True, load=load))
    design.join(hexagon("damper", shaft, rotor, unit.axle.stub, torque))
    holds = "x y z rx ry" if unit.spring else "x y z rx ry +rz -rz"
    how = "The rotor runs in the damper's own bearings." + ("" if unit.spring else " The spring acts on it.")
    design.join(Contact("damper", damper, rotor, holds, kind="running", instruction=how))


def _add_spring(layout: ElbowLayout, unit: SpringUnit, member: Design, cam: Piece, post: Piece) -> None:
    """Hook the spring on the end of the cam's rope and on its post."""
    spring = unit.spring
    assert spring

    def hook(position: float) -> tuple[float, float, float]:
        turn = layout.turn(position, cam.key[1])
        x, y, z = apply(inverse(member.piece("cam").pose(turn)) @ member.datums["rope_end"](turn), (0, 0, 0))
        return x, y, z

    part = blanks.spring("spring", unit.carriage, spring.free_length, spring.description, unit.spec.spring is None)
    end = POST / 2, 0, unit.carriage.spring_height
    checks = ("spring.force", "spring.initial_tension", "post.stress")
    cam.design.join(CoilSpring("spring", cam, hook, post, end, part, pulls=True, checks=checks))


def _add_tendon(layout: ElbowLayout, unit: SpringUnit, on_joint: Piece, on_carriage: Piece, side: int) -> None:
    design = on_joint.design
    spec = unit.spec
    rim = layout.rim[0] - (inverse(SIDES[side]) @ on_joint.home)[2, 3]
    ends = [
        Barrel(on_joint, place(layout.pockets[0], rim), layout.drum.width),
        Barrel(on_carriage, place(layout.pockets[1]), layout.drum.width),
    ]
    frame = design.pieces("side_plate")[0].link
    more = {"load": Load(axial=spec.peak_pull), "tension": max(spec.preload - spec.law.max_force, 0), "levers": LIGHTER}
    path = partial(layout.tendon, side=side)
    design.join(Rope("tendon", unit.rope.cord, ends, path, at=SIDES[side], frame=frame, **more))
    if not unit.rope.axial_stiffness:
        message = "Give rope.axial_stiffness to find how the tendons soften the joint."
        design.add_worst(not_evaluated("tendon.stiffness", message))
        return
    softening = spec.law.softening(design.results["tendon.cut_length"].value / unit.rope.axial_stiffness)
    message = "The share of the greatest stiffness that the tendons' stretch takes away."
    check = at_most("tendon.stiffness", softening, 0.25, d.NUMBER, message, warn_at=0.1, source="springs in series")
    design.add_worst(check.but(levers=(up("rope.axial_stiffness"), up("travel_budget"))))
