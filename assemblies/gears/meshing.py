"""One mesh in a design: its results, its checks, and its proof on the files."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...analysis.kinematics.gear_mesh import GearMesh, mate_angle
from ...analysis.kinematics.gear_tester import Rolled, roll
from ...core.checks import at_least, at_most, down, up
from ...core.dimensions import ANGLE, LENGTH, NUMBER
from ...core.findings import Curve, Figure, Finding, Result, Series
from ...fabrication.readback import DXF_LIMIT
from ...geometry.bezier import Points
from ...geometry.measure import section_at
from ...geometry.poses import Pose
from ...geometry.profile import Profile
from ...geometry.teeth import RACK, Teeth
from ..design import Design, Files
from .blank import Wheel

_STEPS = 24  # through one tooth cycle
CHORD = 1e-4  # mm, of the polygons that are rolled


@dataclass(frozen=True)
class Meshing:
    """Two of a design's gears at a center distance."""

    name: str  # the subject of its checks
    prefix: str  # of its results
    pinion: Wheel
    wheel: Wheel
    distance: float

    @cached_property
    def mesh(self) -> GearMesh:
        """The mesh on the face that the chamfers leave. A herringbone ring has them on each of its halves."""
        body = self.pinion.body
        chamfers = 4 if body.herringbone and self.wheel.teeth.internal else 2
        width = body.width - chamfers * body.chamfer
        return GearMesh(self.pinion.teeth, self.wheel.teeth, self.distance, width, body.herringbone)

    @property
    def gears(self) -> tuple[Wheel, Wheel]:
        return self.pinion, self.wheel


def add_mesh(design: Design, meshing: Meshing, prove: Callable[[Files], Iterable[Finding]] | None = None) -> None:
    """`prove` rolls the exported outlines, where they are not two gears'."""
    mesh = meshing.mesh
    prefix = meshing.prefix
    design.result(f"{prefix}working_pressure_angle", mesh.working_angle, ANGLE)
    design.result(f"{prefix}contact_ratio", mesh.contact_ratio)
    design.result(f"{prefix}overlap_ratio", mesh.overlap_ratio)
    design.result(f"{prefix}backlash", mesh.backlash, LENGTH)
    design.add(*_checks(meshing))
    design.study((), lambda: [_sliding_curve(meshing)])
    measured = ("measured_clearance", "measured_backlash", "transmission_error")
    design.proof((f"{meshing.name}.{check}" for check in measured), prove or partial(_roll, meshing))
    if not prove:
        poses = [next(one.pose for one in design.instances if one.part == gear.part) for gear in meshing.gears]
        design.cursors[f"{prefix}roll"] = partial(_place_in_cycle, meshing, *poses)


def _place_in_cycle(
    meshing: Meshing, pinion: Callable[[float], Pose], wheel: Callable[[float], Pose], position: float
) -> float:
    """How far the pinion has turned through a tooth cycle, counted from the line of centers."""
    own = pinion(position)
    mesh = meshing.mesh
    line = complex(*(wheel(position) - own)[:2, 3]) * mesh.wheel.side
    return (math.atan2(own[1, 0], own[0, 0]) - math.atan2(line.imag, line.real)) % (math.tau / mesh.pinion.count)


def _checks(meshing: Meshing) -> Iterator[Finding]:
    mesh = meshing.mesh
    name = meshing.name
    pinion, wheel = meshing.gears
    small = min(meshing.gears, key=lambda gear: gear.teeth.count)
    shift = small.blank.shift_lever(small.teeth, 1)
    more_teeth = up(f"{small.blank.at}teeth", int(small.teeth.count))
    shown = small.part
    yield at_least(
        f"{name}.contact_ratio",
        mesh.contact_ratio + mesh.overlap_ratio if mesh.contact_ratio > 0 else mesh.contact_ratio,
        1,
        NUMBER,
        "Pairs of teeth in contact, on average: transverse and overlap ratios together.",
        warn_at=1.2,
        source="ISO 21771",
        levers=(up("addendum"), down("pressure_angle"), shift, more_teeth),
        part=shown,
    )
    yield at_least(
        f"{name}.interference",
        mesh.fillet_room,
        0,
        LENGTH,
        "Room between each tip and its mate's root curve.",
        failure="A tip runs into its mate's root curve.",
        source="ISO 21771",
        levers=(down("addendum"), down("rack_tip_radius"), shift),
        part=shown,
    )
    if wheel.teeth.internal:
        apart = (up(f"{wheel.blank.at}teeth"), wheel.blank.shift_lever(wheel.teeth, 1), down("addendum"))
        yield at_least(
            f"{name}.tip_interference",
            mesh.tip_room,
            0,
            LENGTH,
            "Room between the tips as they leave the mesh.",
            failure="The tips collide as they leave the mesh.",
            source="KHK technical reference: trochoid interference",
            levers=apart,
            part=wheel.part,
        )
        yield at_least(
            f"{name}.radial_assembly",
            mesh.radial_room,
            0,
            LENGTH,
            "Room between the tips when the pinion is pushed into mesh from the center.",
            failure="The pinion cannot be pushed into mesh from the center: it must slide in along the axis.",
            severity="warn",
            source="KHK technical reference: trimming interference",
            levers=apart,
            part=wheel.part,
        )
    yield at_least(
        f"{name}.root_clearance",
        mesh.root_clearance,
        0,
        LENGTH,
        "Room between each tip and its mate's root circle.",
        strict=True,
        warn_at=0.1 * pinion.teeth.module,
        source="ISO 21771",
        levers=(up("dedendum"), down("addendum")),
        part=shown,
    )
    yield at_most(
        f"{name}.specific_sliding",
        mesh.greatest_sliding,
        5,
        NUMBER,
        "Greatest sliding speed over rolling speed; high values wear the flank near the root.",
        severity="warn",
        source="ISO 21771; the limit is practice",
        levers=(shift, more_teeth),
        part=shown,
    )
    needed = pinion.blank.tolerance + wheel.blank.tolerance
    yield at_least(
        f"{name}.backlash",
        mesh.backlash,
        0,
        LENGTH,
        "Circular play on the working pitch circles.",
        failure="The teeth jam."
        if mesh.backlash < 0
        else "The play is less than the two gears' tolerances: they may bind.",
        warn_at=needed,
        source="ISO 21771",
        levers=(up("backlash", LENGTH.of(needed)),),
        part=shown,
    )


def _sliding_curve(meshing: Meshing) -> Curve:
    mesh = meshing.mesh
    places = np.linspace(*mesh.path, 41)
    sliding = np.array([mesh.sliding(place) for place in places.tolist()]).clip(-20, 20)
    return Curve(
        f"{meshing.prefix}sliding",
        f"Specific sliding, {meshing.pinion.name} and {meshing.wheel.name}",
        Series("path of contact, from the pitch point", places - mesh.pitch_place, LENGTH),
        [Series(gear.name, sliding[:, k]) for k, gear in enumerate(meshing.gears)],
    )


def working_outline(files: Files, gear: Wheel) -> Profile:
    """A gear's exported teeth, as they stand at its back face; from just above the chamfer, where it has one."""
    if gear.step_of:
        return section_at(files.shape(gear.part), gear.z + gear.body.width / 2)
    if not gear.body.chamfer:
        return files.outline(gear.name)
    height = 1.5 * gear.body.chamfer
    section = section_at(files.shape(gear.name), height)
    if gear.teeth.count == RACK:
        return section.moved(-1j * height * math.tan(gear.teeth.helix_angle))
    return section.moved(0, -height * gear.teeth.twist)


def _roll(meshing: Meshing, files: Files) -> Iterator[Finding]:
    """Turn the exported outlines through a tooth cycle at the ratio of their tooth counts."""
    mesh = meshing.mesh
    outlines = [working_outline(files, gear) for gear in meshing.gears]
    toothed = [
        max(outline.holes, key=lambda hole: -hole.area) if gear.teeth.internal else outline.outer
        for gear, outline in zip(meshing.gears, outlines, strict=True)
    ]
    angles = [(turn, mate_angle(mesh.pinion, mesh.wheel, turn)) for turn in tooth_cycle(mesh.pinion).tolist()]
    rolled = roll(toothed[0].points(CHORD), toothed[1].points(CHORD), mesh.wheel_center, angles)
    placed = [outlines[0], outlines[1].moved(mesh.wheel_center, angles[0][1])]
    return rolled_findings(meshing, rolled, mesh.wheel, placed, mesh.pitch_place / math.sin(mesh.working_angle))


def tooth_cycle(pinion: Teeth) -> Points:
    return np.linspace(0, math.tau / pinion.count, _STEPS + 1)


def rolled_findings(
    meshing: Meshing, rolled: Rolled, free: Teeth, placed: Sequence[Profile], middle: complex
) -> Iterator[Finding]:
    """`free` is the gear whose play was measured, and `placed` are the outlines, in mesh at `middle`."""
    mesh = meshing.mesh
    name = meshing.name
    prefix = meshing.prefix
    backlash = (rolled.forward + rolled.backward) * free.base_radius / math.cos(mesh.working_angle)
    errors = [(play - play.mean()) * free.base_radius for play in (rolled.forward, rolled.backward)]
    error = max(np.ptp(one) for one in errors)
    fit = 2 * (DXF_LIMIT + CHORD)  # the two outlines' fit errors
    relief_play = 2 * mesh.relief_gap / math.cos(mesh.working_angle)  # at most, with both flanks on their relief
    source = "the exported outlines, rolled through a tooth cycle"
    shown = meshing.pinion.part
    yield Result(f"{prefix}measured_clearance", rolled.clearance.min(), LENGTH)
    yield Result(f"{prefix}measured_backlash", backlash.min(), LENGTH)
    yield Result(f"{prefix}transmission_error", error, LENGTH)
    yield at_least(
        f"{name}.measured_clearance",
        rolled.clearance.min(),
        -fit,
        LENGTH,
        "Least gap between the outlines.",
        source=source,
        part=shown,
    )
    yield at_most(
        f"{name}.measured_backlash",
        max(mesh.backlash - backlash.min(), backlash.min() - mesh.backlash - relief_play, 0.0),
        2 * fit / math.cos(mesh.working_angle),
        LENGTH,
        "Difference between the measured backlash and the designed.",
        source=source,
        part=shown,
    )
    yield at_most(
        f"{name}.transmission_error",
        error,
        2 * fit + mesh.relief_gap,
        LENGTH,
        "Unloaded transmission error along the line of action, peak to peak.",
        severity="fail" if mesh.contact_ratio >= 1 else "warn",  # one section of a helical pair may lose contact
        source=source,
        part=shown,
    )
    yield Curve(
        f"{prefix}roll",
        f"{meshing.pinion.name} rolled against {meshing.wheel.name}, on the exported files",
        Series(f"turn of {meshing.pinion.name}", tooth_cycle(mesh.pinion), ANGLE),
        [
            Series("backlash", backlash, LENGTH),
            Series("least gap", rolled.clearance, LENGTH),
            Series("transmission error", errors[0], LENGTH),
        ],
    )
    reach = mesh.pinion.module * (3.5 + 5.5j)
    title = f"{meshing.pinion.name} and {meshing.wheel.name} in mesh, from the exported files"
    yield Figure(f"{prefix}teeth", title, [p.rings(0.005) for p in placed], window=(middle - reach, middle + reach))
