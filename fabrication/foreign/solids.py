"""What a shop would say of an STL or a STEP file."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ...core.checks import at_most, holds, not_evaluated
from ...core.dimensions import AREA, LENGTH, NUMBER
from ...core.errors import GeometryError, InputError
from ...core.findings import Note, Result
from ...geometry import measure as kernel
from ...geometry.bezier import Points
from ...geometry.kernel import cq, kernel_errors, occ
from ...geometry.mesh import Mesh, solid_mesh
from ...geometry.poses import Pose, apply
from ...geometry.solids import Shape
from ...geometry.tolerances import MESH
from .. import step
from .bodies import Solids, faces_of, measure, process_ids, size_results
from .conditions import JOIN, Conditions
from .facets import VISIBLE, Flats, faceted_faces
from .joining import components
from .limits import MOST_BODIES, MOST_STEP_ENTITIES, require_within
from .meshing import Meshed, closed_mesh
from .placed import Placed, near
from .probes import crossings
from .rays import Folds, Probe
from .scale import NAMES, SMALL_FOR_MILLIMETERS, both_ways, units_check
from .shells import shells
from .stl_file import read_mesh

_MEASURED = "measured on the file"
_COARSE = 0.05  # mm: how far the facets of an STL's hole may stray where no process gives a tolerance
_FEWEST_FACES = 8  # flat ones, in a solid with a faceted curve


def _unmeasured(given: Conditions, reason: str, found: Solids) -> None:
    found.findings += [not_evaluated(one, reason) for one in ("assembly.overlap", *process_ids(given))]


def _flag_facets(faceted: list[Flats], limit: float, advice: str, found: Solids) -> None:
    worst = faceted[0] if faceted else Flats(0.0, 0, False, np.zeros(3))
    what = "A hole or inside curve" if worst.is_hollow else "A curved face"
    check = at_most(
        "solid.facets",
        worst.sag,
        limit,
        LENGTH,
        "How far any run of flats lies from the curve that it stands for.",
        failure=f"{what} near {near(worst.spot)} is faceted into {worst.sides} flats, and will be made so."
        + (f" So are {len(faceted) - 1} more." if len(faceted) > 1 else ""),
        severity="warn",
        advice=advice,
        source=_MEASURED,
    )
    found.flag(check, [one.spot for one in faceted])


def _stl_bodies(meshes: list[Mesh], given: Conditions, found: Solids) -> None:
    bodies = [Placed(f"body {k}", Probe(mesh)) for k, mesh in enumerate(meshes, 1)]
    spots, windings = map(np.concatenate, zip(*(crossings(body.probe, MESH) for body in bodies), strict=True))
    is_sliced = given.process and given.process.prints and (windings > 0).all()  # a slicer unites the two
    check = holds(
        "mesh.crossings",
        not len(spots),
        "No body crosses itself.",
        failure=f"A body crosses itself near {near(spots[0])}." if len(spots) else None,
        severity="warn" if is_sliced else "fail",
        advice="Unite or redraw what overlaps, and export it again.",
        source=_MEASURED,
    )
    found.flag(check, spots)
    limit = max(given.process.tolerance, 2 * MESH) if given.process else _COARSE
    faceted = [faceted_faces(body.probe.folds, body.probe.normals, given.fewest_facets, limit) for body in bodies]
    holes = sorted((one for some in faceted for one in some if one.is_hollow), key=lambda one: -one.sag)
    _flag_facets(holes, limit, "Export it with finer facets, or as STEP.", found)
    measure(bodies, given, found)


def stl_findings(data: bytes, given: Conditions) -> Solids:
    mesh = read_mesh(data)
    scale = given.scale or 1.0
    found = Solids()
    numbers = np.ptp(mesh.bounds, axis=0).tolist()
    doubt = None
    if not (given.units or re.search(rb"(?i)millimet|units?\W+mm", data[:80])):
        found.findings.append(Note(f"An STL names no unit, so it is taken as millimeters. {both_ways(numbers)}"))
        doubt = "An STL names no unit, and this one is small." if max(numbers) < SMALL_FOR_MILLIMETERS else None
    found.findings.append(
        units_check(numbers, scale, NAMES[scale], doubt, "Say which with --units mm or --units inch.")
    )
    built = shells(Mesh(mesh.vertices * scale, mesh.faces))
    mesh = built.mesh
    found.shown = [built.mesh]
    check = at_most(
        "mesh.watertight",
        len(built.leaks),
        0,
        NUMBER,
        "Edges that do not have exactly two faces.",
        failure=f"It leaks, or bodies share an edge, as near {near(built.leaks[0])}." if len(built.leaks) else None,
        advice="Export it again from a closed solid, one body at a time.",
        source=_MEASURED,
    )
    found.flag(check, built.leaks, [faces_of(mesh, built.leaky)])
    turned = faces_of(mesh, built.turned)
    check = at_most(
        "mesh.winding",
        len(turned.faces),
        0,
        NUMBER,
        "Faces that look into the material.",
        failure=f"Faces are wound inside out, as near {near(turned.triangles[0].mean(axis=0))}."
        if turned.faces.size
        else None,
        advice="Recalculate its normals outward, and export it again.",
        source=_MEASURED,
    )
    found.flag(check, turned.triangles.mean(axis=1), [turned])
    sound = mesh.is_watertight
    count = (
        len(built.bodies)
        if sound
        else components(len(mesh.vertices), mesh.faces[:, :2].ravel(), mesh.faces[:, 1:].ravel()).max() + 1
    )
    found.findings += size_results(mesh.bounds, mesh.volume if sound else None, int(count), given)
    found.findings += [Result("surface_area", mesh.area, AREA), Result("triangles", len(mesh.faces))]
    if sound:
        solid = min(body.volume / max(body.area, 1e-30) for body in built.bodies) > 1e-6
        message = "Every body encloses a volume."
        failure = "A body is a sheet of no thickness."
        found.findings.append(holds("mesh.volume", solid, message, failure=failure, source=_MEASURED))
        sound = solid
    if sound:
        _stl_bodies(built.bodies, given, found)
    else:
        _unmeasured(given, "It needs a watertight mesh.", found)
    return found


def _named_shapes(path: Path, data: bytes) -> list[tuple[str, Shape]]:
    """Each instance of an assembly with its name, or else the whole file with none."""
    try:
        if b"NEXT_ASSEMBLY_USAGE_OCCURRENCE" in data:
            try:
                return [(one.name, one.shape.moved(cq.Location(_move(one.pose)))) for one in step.read_assembly(path)]
            except GeometryError:
                pass
        return [("", step.read_step(path))]
    except GeometryError as error:
        raise InputError.at(None, f"{error}. Export it again as STEP AP203, AP214 or AP242.") from None


def _move(pose: Pose) -> Shape:
    move = occ.gp_Trsf()
    move.SetValues(*pose[:3].ravel().tolist())
    return move


class _Solid:
    """One different solid of a file, measured in its own frame."""

    def __init__(self, shape: Shape, tolerance: float, given: Conditions) -> None:
        self.shape = shape
        self.volume = kernel.volume(shape)
        self.faults = kernel.faults(shape, JOIN) + (["it is inside out"] if self.volume <= 0 else [])
        self.meshed: Meshed = closed_mesh(shape, tolerance)
        self.probe = self.meshed.mesh and Probe(self.meshed.mesh)
        self.crossed: Points = crossings(self.probe, tolerance)[0] if self.probe else np.zeros((0, 3))
        flats = [face for face in shape.Faces() if face.geomType() == "PLANE"]
        self.faceted: list[Flats] = []
        if self.probe and len(flats) >= _FEWEST_FACES:
            mesh = solid_mesh(cq.Compound.makeCompound(flats), 10 * tolerance)
            self.faceted = faceted_faces(Folds(mesh), mesh.normals, given.fewest_facets, VISIBLE / 2)


def _flag_meshing(placed: list[tuple[str, _Solid, Pose]], given: Conditions, found: Solids) -> None:
    """With a process, a body that could not be measured fails: nothing shows that it can be made."""
    words = []
    spots = []
    for name, solid, pose in {row[1]: row for row in placed[::-1]}.values():
        faces = solid.meshed.left_out
        spots += [apply(pose, np.array(face.Center().toTuple())) for face in faces]
        what = f"the {faces[-1].geomType().lower()} face near {near(spots[-1])}" if faces else "all the faces"
        if len(faces) > 1:
            what += f" and {len(faces) - 1} more"
        if solid.probe is None:
            words.insert(
                0, f"The kernel cannot mesh {what} of {name}: its walls, corners and overhangs were not measured."
            )
        elif faces:
            words.append(f"The kernel cannot mesh {what} of {name}: it was measured with a patch of flats there.")
    is_unmeasured = any(solid.probe is None for _, solid, _ in placed)
    check = holds(
        "mesh.watertight",
        not words,
        "Every body meshes watertight.",
        failure=" ".join(words[:4]),
        severity="fail" if is_unmeasured and given.process else "warn",
        advice="Export it as STL from the program that made it, and verify that too.",
        source=_MEASURED,
    )
    found.flag(check, spots)


def step_findings(path: Path, data: bytes, given: Conditions) -> Solids:
    if b"ISO-10303-21" not in data[:1000] or b"END-ISO-10303-21" not in data[-10_000:]:
        raise InputError.at(None, "this is not a STEP file, or it is cut short. Export it again.")
    require_within(data.count(b"="), MOST_STEP_ENTITIES, "entities")
    require_within(data.count(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE"), 10 * MOST_BODIES, "instances")
    with kernel_errors():
        return _step_findings(_named_shapes(path, data), step.declared_fits(data), given)


def _step_findings(shapes: list[tuple[str, Shape]], fits: list[frozenset[str]], given: Conditions) -> Solids:
    found = Solids()
    solids = [(name, solid) for name, shape in shapes for solid in shape.Solids()]
    require_within(len(solids), MOST_BODIES, "bodies")
    corners = np.concatenate([kernel.bounds(shape) for _, shape in shapes])
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    sizes = np.ptp(bounds, axis=0).tolist()
    found.findings.append(units_check(sizes, 1.0, "millimeters", None, "Check the unit that it was exported in."))
    found.findings[-1] = found.findings[-1].but(message="It names its unit, and its size is a likely one.")  # type: ignore[union-attr]
    coarseness = 1 if len(solids) > 1 else 3  # no finer than a verdict needs
    tolerance = MESH * (0.5 if given.process else coarseness)
    faults = ["it holds no solid"] if not solids else []
    loose = sum(len(shape.Faces()) for _, shape in shapes) - sum(len(solid.Faces()) for _, solid in solids)
    if loose > 0:
        faults.append(f"{loose} faces belong to no solid")
    known: dict[Shape, _Solid] = {}
    placed = []
    crossed = []
    faceted = []
    for k, (name, solid) in enumerate(solids, 1):
        name = name[:80] or f"body {k}"
        home = cq.Shape.cast(solid.wrapped.Located(occ.TopLoc_Location()))
        pose = step.pose_of(solid.wrapped.Location())
        if home not in known:
            own = known[home] = _Solid(home, max(tolerance, max(sizes) * 1e-5), given)
            faults += [f"{name}: {fault}" for fault in own.faults]
            faults += [f"{name}: it crosses itself near {near(spot)}" for spot in apply(pose, own.crossed[:1])]
            crossed += list(apply(pose, own.crossed))
            faceted += [one._replace(spot=apply(pose, one.spot)) for one in own.faceted]
        placed.append((name, known[home], pose))
    check = holds(
        "solid.valid",
        not faults,
        f"Every body is a valid, closed solid, with its edges tight within {LENGTH.text(JOIN)}.",
        failure=f"It is not sound: {'; '.join(faults[:6])}.",
        advice="Heal or stitch it in the program that made it, and export it again as solids.",
        source=_MEASURED,
    )
    found.flag(check, crossed)
    volume = sum(solid.volume for _, solid, _ in placed) if solids else None
    found.findings += size_results(bounds, volume, len(solids), given)
    bodies = [Placed(name, solid.probe, pose, solid.shape) for name, solid, pose in placed if solid.probe]
    found.shown = [body.mesh.moved(body.pose) for body in bodies]
    if solids:
        _flag_meshing(placed, given, found)
    if bodies:
        _flag_facets(faceted, VISIBLE / 2, "Model it with true arcs, and not from a mesh.", found)
        measure(bodies, given, found, fits)
    else:
        _unmeasured(given, "It needs a solid that meshes watertight.", found)
    return found
