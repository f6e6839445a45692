"""What a shop would say of solid bodies, from their meshes. STEP and STL share it."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import AREA, LENGTH, MASS, VOLUME
from ...core.findings import Finding, Result
from ...core.materials import Material
from ...core.processes import Process
from ...geometry.bezier import Points
from ...geometry.mesh import Mesh
from ...geometry.overlap import Body, meeting
from ...geometry.poses import Pose, apply
from ...geometry.tolerances import MESH
from . import probes, sheet
from .conditions import Conditions
from .cutting import badness, rule_checks, stock_check
from .milling import MILLING_IDS, milling_checks
from .placed import Placed, near
from .walls import wall_check, walls, with_cut_walls

_TOUCHING = 2 * MESH  # each body is shrunk by this before overlaps are measured
_SUPPORTED = ("filament", "resin")  # printers whose overhangs need supports; powder bears its own
_DEEP_STRIP = 4  # in thicknesses: a strip that is deeper was bent, not cut on edge


@dataclass
class Solids:
    """What was found, and what a picture should show: faulty faces and spots, by the id of their check."""

    findings: list[Finding] = field(default_factory=list)
    shown: list[Mesh] = field(default_factory=list)
    faults: dict[str, list[Mesh]] = field(default_factory=dict)
    spots: dict[str, Points] = field(default_factory=dict)

    def flag(self, check: Check, spots: Points, faces: Sequence[Mesh] = ()) -> None:
        self.findings.append(check)
        if check.status in ("warn", "fail"):
            self.spots[check.id] = np.reshape(spots, (-1, 3))
            self.faults[check.id] = list(faces)


def faces_of(mesh: Mesh, faces: Points) -> Mesh:
    return Mesh(mesh.vertices, mesh.faces[faces].reshape(-1, 3))


def size_results(bounds: Points, volume: float | None, bodies: int, given: Conditions) -> Iterator[Result]:
    sizes = np.ptp(bounds, axis=0).tolist()
    yield from (Result(name, size, LENGTH) for name, size in zip(("width", "height", "depth"), sizes, strict=True))
    yield Result("bodies", bodies)
    if volume is not None:
        yield Result("volume", volume, VOLUME)
        yield from [Result("mass", volume * given.material.density, MASS)] if given.material else []


def _overlaps(bodies: Sequence[Placed], fits: Collection[frozenset[str]], fused: bool, found: Solids) -> None:
    """`fused` says that bodies which overlap will be made as one, as a slicer makes those of an STL."""
    shrunk = {mesh: Body(mesh, _TOUCHING) for mesh in {body.mesh for body in bodies}} if len(bodies) > 1 else {}
    clashes = []
    if shrunk:
        for a, b in meeting([shrunk[body.mesh].box(body.pose) for body in bodies]):
            one = bodies[a]
            other = bodies[b]
            if frozenset((one.name, other.name)) not in fits:
                volume, point = shrunk[one.mesh].overlap(shrunk[other.mesh], np.linalg.solve(one.pose, other.pose))
                if volume:
                    clashes.append((volume, one.name, other.name, apply(one.pose, point)))
    clashes.sort(key=lambda clash: -clash[0])
    words = [f"{a} and {b} share {VOLUME.text(volume, 3)} near {near(at)}." for volume, a, b, at in clashes[:6]]
    check = at_most(
        "assembly.overlap",
        clashes[0][0] if clashes else 0.0,
        0,
        VOLUME,
        "Volume that any two bodies share"
        + (", but for the fits that the file declares." if fits else "")
        + ("." if not fits else ""),
        failure=" ".join(words) + (f" {len(clashes) - 6} more pairs overlap." if len(clashes) > 6 else ""),
        severity="warn" if fused else "fail",
        advice="Move them apart, or unite them if they are one part.",
        source="intersections of the bodies' meshes",
    )
    found.flag(check, [clash[3] for clash in clashes])


def _walls(bodies: Sequence[Placed], given: Conditions, found: Solids) -> None:
    measured = {probe: walls(probe) for probe in dict.fromkeys(body.probe for body in bodies)}
    least = min(one.thickness.min(initial=math.inf) for one in measured.values())
    if not math.isfinite(least):
        found.findings.append(not_evaluated("solid.wall", "No two faces lie back to back, so it has no walls."))
        return
    found.findings.append(Result("least_wall", float(least), LENGTH))
    if given.process is None:
        found.findings.append(not_evaluated("solid.wall", "Give --process to hold its thinnest wall to a limit."))
        return
    process = next(one for one in given.processes if not one.cuts_through)
    verdicts = []
    thin = []
    for body in (body for body in bodies if len(measured[body.probe].faces)):
        own = with_cut_walls(body.probe, measured[body.probe], given, process, body.up(given))
        check, spot = wall_check(body.probe, own, given, process, body.up(given))
        verdicts.append((check, apply(body.pose, spot)))
        thin.append(faces_of(body.mesh.moved(body.pose), np.unique(own.faces[own.thickness < process.min_web])))
    check, spot = max(verdicts, key=lambda verdict: badness(verdict[0]))
    found.flag(check.but(failure=str(check.failure).format(where=near(spot))), spot, thin)


def _printing(bodies: Sequence[Placed], given: Conditions, found: Solids) -> None:
    hanging = [
        faces_of(body.mesh, probes.overhanging(body.probe, body.up(given), given.overhang)).moved(body.pose)
        for body in bodies
    ]
    area = sum(mesh.area for mesh in hanging)
    worst = max(hanging, key=lambda mesh: mesh.area)
    spot = worst.triangles[np.linalg.norm(worst.area_vectors, axis=1).argmax()].mean(axis=0) if area else np.zeros(3)
    found.findings.append(Result("overhang_area", area, AREA))
    check = at_most(
        "solid.overhang",
        area,
        1.0,
        AREA,
        f"Area that leans more than {math.degrees(given.overhang):.3g}° with {given.axis} up.",
        failure=f"It overhangs by more than {math.degrees(given.overhang):.3g}°, as near {near(spot)}.",
        severity="warn",
        advice="Print it with supports, chamfer the overhangs, or stand it another way with --axis.",
        source="printing services' published guides",
    )
    found.flag(check, spot, hanging)


def _bent(thickness: float, given: Conditions, process: Process) -> list[Check]:
    check = stock_check("solid.process", "flat", thickness, process, given.material)
    if check.status == "pass":
        failure = f"It is bent from {LENGTH.text(thickness)} sheet. The {process.base} process cuts only its blank."
        advice = "Order bending too, and verify the flat pattern as a DXF."
        check = check.but(value=0.0, severity="warn", failure=failure, advice=advice)
    return [check, not_evaluated("outline.rules", "A bent part's holes, webs and bends are not measured.")]


def _sheet_checks(body: Placed, given: Conditions, process: Process) -> tuple[list[Check], Pose]:
    """A body is one outline, which is then held to the rules of a DXF; or else bent sheet. Spots are in the frame."""
    plate = sheet.plate_of(body.probe)
    if plate is None:
        if thickness := sheet.bent_thickness(body.probe):
            return _bent(thickness, given, process), body.pose
        return [stock_check("solid.process", "stepped", None, process, given.material)], body.pose
    parts, error = sheet.outline_of(plate, body.shape, given.fewest_facets)
    checks = [stock_check("solid.process", "flat", plate.thickness, process, given.material)]
    checks += rule_checks(parts, process, plate.thickness, error)
    if len(plate.rings) == 1 and any(check.status == "fail" for check in checks):
        thickness = sheet.bent_thickness(body.probe)
        if thickness and plate.thickness > _DEEP_STRIP * thickness:
            checks = _bent(thickness, given, process)
    return checks, body.pose @ plate.frame


def _cutting(bodies: Sequence[Placed], given: Conditions, process: Process, found: Solids) -> None:
    worst: dict[str, tuple[Check, Points]] = {}
    for body in bodies:
        checks, frame = _sheet_checks(body, given, process)
        for check in checks:
            if check.id not in worst or badness(check) > badness(worst[check.id][0]):
                spot = [] if check.spot is None else apply(frame, np.array([check.spot.real, check.spot.imag, 0]))
                worst[check.id] = check, spot
    for check, spot in worst.values():
        found.flag(check, spot)


def _first_of_each(bodies: Sequence[Placed], key: Callable[[Placed], Hashable]) -> list[Placed]:
    return list({key(body): body for body in bodies[::-1]}.values())


def _mill(given: Conditions) -> Process | None:
    """The mill whose cutter the corners are held to. What a wire leaves of a blank is taken to be milled.

    The spaces between teeth have no least radius, and cannot be told from other corners.
    """
    bases = [process.base for process in given.processes]
    if not given.process or given.process.prints or {"hob", "shape"} & set(bases):
        return None
    mill = next((process for process in given.processes if process.cutter_diameter), None)
    return mill or (Process.named("mill") if given.process.cuts_through else None)


def process_ids(given: Conditions) -> list[str]:
    """The checks that `measure` makes on the bodies."""
    if given.process and all(process.cuts_through for process in given.processes):
        return ["solid.process", "outline.rules"]
    printed = ["solid.overhang"] if given.process and given.process.prints in _SUPPORTED else []
    return ["solid.wall", *(MILLING_IDS if _mill(given) else ()), *printed]


def _material_check(given: Conditions, material: Material) -> Check:
    checks = [stock_check("solid.process", one.forms[0], None, one, material) for one in given.processes]
    names = "+".join(process.base for process in given.processes)
    return max(checks, key=badness).but(message=f"The {names} process can work {material.base}.")


def measure(bodies: Sequence[Placed], given: Conditions, found: Solids, fits: Collection[frozenset[str]] = ()) -> None:
    """Overlaps, walls, and the processes' rules.

    A repeated body is cut as it first stands. Each copy is printed as it stands itself.
    """
    process = given.process
    is_printed = bool(process and process.prints)
    _overlaps(bodies, fits, is_printed and bodies[0].shape is None, found)
    different = _first_of_each(bodies, lambda body: body.probe)
    only_cuts = all(one.cuts_through for one in given.processes)
    if process and process.cuts_through and (only_cuts or all(sheet.plate_of(body.probe) for body in different)):
        _cutting(different, given, process, found)
        return
    stances = _first_of_each(bodies, lambda body: (body.probe, *body.up(given).round(4).tolist()))
    _walls(stances if is_printed else different, given, found)
    if process and given.material:
        found.findings.append(_material_check(given, given.material))
    if mill := _mill(given):
        for check, spots in milling_checks(different, given, mill):
            found.flag(check, spots)
    elif process and process.prints in _SUPPORTED:
        _printing(bodies, given, found)
    elif process and not is_printed:
        found.findings.append(
            not_evaluated("solid.form", f"Whether its form suits the {process.base} process is not measured.")
        )
