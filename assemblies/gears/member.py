"""One gear in a design: its part, its sizes, and the checks that need no mate."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...analysis.kinematics.gear_mesh import shaper_room
from ...analysis.stress.gear_stress import least_rim
from ...analysis.stress.loaded import Spot
from ...core.checks import Lever, at_least, down, holds, one_of, up
from ...core.dimensions import LENGTH, NUMBER
from ...core.errors import InputError
from ...core.findings import Finding, Note, Result
from ...geometry.poses import Frame, place
from ...geometry.prisms import Prism, disc
from ...parts.gears.gear import GearBody
from ...parts.part import Part, Stock
from ..design import Design
from ..joints import Contact, Load, Seated
from ..links import Link, Piece, carried
from ..mounting import mount, your_screws
from .blank import Wheel


def blank_of(body: GearBody, name: str, stock: Stock) -> Part:
    """A gear's part, which tells its joints of the material inside its roots, or outside them."""
    roots = 2 * body.teeth.root_radius
    bore = body.bore.size + body.bore.play if body.bore else 0.0
    outside, inside = (body.outer_diameter, roots) if body.outer_diameter else (roots, bore)
    lumps = [disc(max(outside, inside + 1e-3), 0, body.width, inside)]
    if body.ears:
        lumps = [Prism(body.ears.around(inside), 0, body.width)]
    if body.hub:
        lumps.append(disc(body.hub.diameter, body.width, body.width + body.hub.length, bore))
    tips = disc(body.outer_diameter or 2 * max(body.teeth.tip_radius, 1e-3), 0, body.width)
    return replace(body.part(name, stock), lumps=lumps, envelope=[tips])


def add_wheel(design: Design, gear: Wheel, torque: float | None, link: Link) -> Piece:
    """The part on its link and on the user's shaft, with its sizes and checks.

    A herringbone ring is two halves on the same bolts, so that it assembles.
    """
    body = gear.body
    stock = gear.blank.stock
    if body.herringbone and gear.teeth.internal and gear.blank.at:
        back = replace(body, width=body.width / 2, herringbone=False)
        front = replace(back, teeth=replace(gear.teeth, helix_angle=-gear.teeth.helix_angle))
        turn = body.stations[1][1]
        if body.holes:
            centers = tuple(center * cmath.rect(1, -turn) for center in body.holes.centers)
            front = replace(front, holes=replace(body.holes, centers=centers))
        halves = [link.add(blank_of(back, gear.name, stock))]
        halves.append(link.add(blank_of(front, f"{gear.name}_front", stock), place(0, back.width, turn)))
    else:
        halves = [link.add(blank_of(body, gear.name, stock))]
    design.add(*wheel_findings(gear))
    for half in halves:
        design.rate(half.name, f"{gear.name}.bending")
    if body.outer_diameter:
        _mount_ring(design, gear, halves, torque)
    else:
        roots = 2 * gear.teeth.root_radius
        mount(design, halves[0], gear.blank.at, torque, body.bore, body.holes, body.hub, hub_z=body.width, wall=roots)
    return halves[0]


def wheel_findings(gear: Wheel) -> list[Finding]:
    return [*_flank_checks(gear), *tooth_checks(gear), *_blank_checks(gear), *_sizes(gear)]


def _mount_ring(design: Design, gear: Wheel, halves: Sequence[Piece], torque: float | None) -> None:
    body = gear.body
    name = gear.name
    drawn = [half.as_drawn for half in halves[::-1]]
    if holes := body.holes:
        count = len(holes.centers)
        levers = (one_of(f"{gear.blank.at}bolts.count", *range(count + 2, 4 * count + 1, 2)), down("torque"))
        load = None if torque is None else Load(torque=torque)
        design.join(your_screws(name, holes, drawn, load, levers, frame=halves[0]))
        return
    load = None if torque is None else Load(torque=torque / len(halves))
    more = {"load": load, "ids": {"wall": f"{name}.press_fit"}, "levers": (gear.rim_lever, down("torque"))}
    for half in drawn:
        design.join(
            Seated(f"{name}_seat", half, body.outer_diameter or 0, 2 * gear.teeth.root_radius, outside=True, **more)
        )


def join_teeth(
    design: Design, name: str, first: Piece, second: Piece, pitch_point: Frame, body: GearBody | None = None
) -> None:
    """Teeth pass a force along Y of the frame at their pitch point. The mesh's own proofs measure their backlash.

    X of that frame points from `first` into `second`. With the first's `body`, the frame is that of its back face, and
    the load cases get the forces that part the gears and that thrust them.
    """
    more: dict[str, Any] = {"follows": pitch_point}
    if body:
        thrust = 0.0 if body.herringbone else -math.tan(body.teeth.helix_angle)
        more["follows"] = carried(pitch_point, place(z=body.width / 2))
        more["lean"] = math.tan(body.teeth.transverse_angle), thrust
        more["over"] = Spot(max(body.width / 2, 2 * body.teeth.module))
    checks = [f"{first.name}.bending", f"{second.name}.bending", f"{name}.contact", f"{name}.measured_backlash"]
    instruction = f"Mesh {first.name} with {second.name}."
    design.join(Contact(name, first, second, "y", gap=None, checks=checks, instruction=instruction, **more))


def _sizes(gear: Wheel) -> Iterator[Finding]:
    teeth = gear.teeth
    name = gear.name
    yield Result(f"{name}.teeth", teeth.count)
    yield Result(f"{name}.profile_shift", teeth.shift)
    for circle in ("pitch", "base", "tip", "root", "form"):
        yield Result(f"{name}.{circle}_diameter", 2 * getattr(teeth, f"{circle}_radius"), LENGTH)
    yield Result(f"{name}.tooth_thickness", teeth.thickness, LENGTH)
    yield Result(f"{name}.tool_tip_radius", teeth.root.tool_radius, LENGTH)
    standard = teeth.pitch_radius + teeth.module * (teeth.shift + teeth.side * teeth.addendum)
    if (cut_back := teeth.side * (standard - teeth.tip_radius)) > 1e-6:
        yield Result(f"{name}.tip_shortening", cut_back, LENGTH)
        yield Note(f"The teeth of {name} are {LENGTH.text(cut_back, 3)} shorter than standard.")
    if not teeth.internal and teeth.root.tool_radius < teeth.rack_tip_radius * teeth.module * (1 - 1e-9):
        largest = teeth.root.tool_radius / teeth.module
        yield Note(f"The round on the rack's tip is {largest:.3f} module, the largest that fits.")
    if teeth.cutter_teeth:
        yield Result(f"{name}.cutter_teeth", teeth.cutter_teeth)
    if gear.body.outer_diameter:
        yield Result(f"{name}.outer_diameter", gear.body.outer_diameter, LENGTH)
    if gear.has_flanks:
        span, pin, over_pins = gear.body.inspection()
        yield from (Result(f"{name}.span_teeth", span[0]), Result(f"{name}.span", span[1], LENGTH)) if span else ()
        if math.isfinite(over_pins):
            yield from (Result(f"{name}.pin_diameter", pin, LENGTH), Result(f"{name}.over_pins", over_pins, LENGTH))
        elif gear.body.pin:
            cure = f"Use {LENGTH.text(teeth.pin_diameter())}, or leave it out."
            raise InputError.at(f"{gear.blank.at}pin_diameter", f"does not rest on the flanks. {cure}")


def _flank_checks(gear: Wheel) -> Iterator[Finding]:
    teeth = gear.teeth
    blank = gear.blank
    name = gear.name
    more_teeth = up(f"{blank.at}teeth", int(teeth.count))
    at = blank.at
    yield at_least(
        f"{name}.flank",
        teeth.flank_height,
        0,
        LENGTH,
        "Depth of usable involute, between the root curve and the tip.",
        strict=True,
        source="ISO 21771",
        levers=(blank.shift_lever(teeth, 1), more_teeth),
    )
    if not teeth.internal:
        least = teeth.shift - teeth.undercut_room * math.sin(teeth.transverse_angle) / teeth.module
        yield at_least(
            f"{name}.undercut",
            teeth.undercut_room,
            0,
            LENGTH,
            "Curvature radius of the involute where it starts; below zero the cutter undercuts it.",
            failure="The cutter undercuts the teeth, which weakens them and shortens the involute.",
            severity="warn",
            source="ISO 21771",
            levers=(one_of(f"{at}profile_shift", math.ceil(100 * least) / 100), more_teeth),
        )


def tooth_checks(gear: Wheel) -> Iterator[Finding]:
    """Those that a rack has too."""
    teeth = gear.teeth
    body = gear.body
    blank = gear.blank
    name = gear.name
    at = gear.blank.at
    more_teeth = up(f"{at}teeth", int(teeth.count))
    yield at_least(
        f"{name}.tip_thickness",
        teeth.tip_thickness,
        0,
        LENGTH,
        "Thickness of a tooth at its tip.",
        failure="The teeth are pointed." if teeth.tip_thickness <= 0 else "The tips are under 0.25 module thick.",
        strict=True,
        warn_at=0.25 * teeth.module,
        source="ISO 21771",
        levers=(blank.shift_lever(teeth, -teeth.side), down("addendum")),
    )
    yield at_least(
        f"{name}.rim",
        body.rim,
        least_rim(teeth),
        LENGTH,
        "Material between the roots and the bore, the outside or a hole.",
        source="ISO 6336-3, the range of the rim factor",
        levers=(gear.rim_lever, Lever(f"{at}bolts.circle", -teeth.side), more_teeth),
    )
    if process := blank.stock.process:
        yield at_least(
            f"{name}.cutter_fit",
            teeth.least_root_radius,
            process.inside_radius,
            LENGTH,
            f"Tightest radius of the root, against the least that the {process.base} process leaves.",
            source=process.source(process.inside_radius_key),
            levers=(down(f"{blank.stock.process_key}.{process.inside_radius_key}"), up("module")),
        )
        if process.base == "hob" and (teeth.internal or body.herringbone):
            form = "internal teeth" if teeth.internal else "a herringbone that has no groove to run out in"
            yield holds(
                f"{name}.hobbing",
                False,
                f"A hob cannot cut {form}.",
                levers=(one_of(blank.stock.process_key, "shape"),),
            )


def _blank_checks(gear: Wheel) -> Iterator[Finding]:
    teeth = gear.teeth
    body = gear.body
    blank = gear.blank
    name = gear.name
    at = gear.blank.at
    if teeth.internal:
        yield at_least(
            f"{name}.mounting",
            len(body.holes.centers) if body.holes else 0,
            0 if blank.keys.get("bolts") else 3,
            NUMBER,
            "Mounting holes in the rim.",
            failure="No mounting hole fits in the rim, so the ring must be pressed or clamped in.",
            severity="warn",
            levers=(gear.rim_lever,),
        )
    if teeth.cutter_teeth:
        yield _shaper_check(gear)
    if body.hub and body.holes:
        yield at_least(
            f"{name}.hub_clearance",
            body.holes.radius - (body.holes.thread.head_diameter + body.hub.diameter) / 2,
            0,
            LENGTH,
            "Room between the hub and the heads of the screws.",
            levers=(
                down(f"{at}hub.diameter", LENGTH.of(body.hub.diameter)),
                up(f"{at}bolts.circle", LENGTH.of(2 * body.holes.radius)),
            ),
        )


def _shaper_check(gear: Wheel) -> Finding:
    ring = gear.teeth
    count = ring.cutter_teeth or 0
    return at_least(
        f"{gear.name}.shaper_clearance",
        shaper_room(ring),
        0,
        LENGTH,
        f"Room by which a {count}-tooth pinion cutter, fed in radially, spares the tips.",
        source="KHK technical reference: involute, trochoid and trimming interference",
        levers=(
            one_of(f"{gear.blank.at}cutter_teeth", *range(int(ring.count) - 8, 8, -1)[-60:]),
            up(f"{gear.blank.at}tip_diameter", LENGTH.of(2 * ring.tip_radius)),
        ),
    )
