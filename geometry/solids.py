"""From outlines to solids, by computing the surfaces and sewing them. Booleans are slow, and can be silently wrong."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .chamfers import Chamfer, inside_chamfers
from .kernel import cq, occ
from .poses import Pose
from .profile import Loop, Profile
from .segments import Arc, Ellipse, Line, Segment, Spline
from .shapes import polygon
from .tolerances import COINCIDENT, SPLINE_FIT

Shape = Any  # a CadQuery shape


def _point(point: complex, z: float) -> Any:
    return occ.gp_Pnt(point.real, point.imag, z)


def _chain(spans: Points) -> Points:
    """Spans' poles with each joint once."""
    return np.append(spans[:, :5], spans[-1, 5])


def _knots(spans: int) -> tuple[Any, Any]:
    knots = occ.TColStd_Array1OfReal(1, spans + 1)
    multiplicities = occ.TColStd_Array1OfInteger(1, spans + 1)
    for k in range(spans + 1):
        knots.SetValue(k + 1, k)
        multiplicities.SetValue(k + 1, 5 if 0 < k < spans else 6)
    return knots, multiplicities


def edge(segment: Segment, z: float = 0.0) -> Shape:
    """One segment as an edge at height `z`."""
    make = occ.BRepBuilderAPI_MakeEdge
    if isinstance(segment, Line):
        return cq.Edge(make(_point(segment.start, z), _point(segment.end, z)).Edge())
    if isinstance(segment, Spline):
        points = _chain(segment.poles).tolist()
        poles = occ.TColgp_Array1OfPnt(1, len(points))
        for k, point in enumerate(points, 1):
            poles.SetValue(k, _point(point, z))
        return cq.Edge(make(occ.Geom_BSplineCurve(poles, *_knots(len(segment.own_poles)), 5)).Edge())
    a, b, turn, angle = (
        (segment.a, segment.b, complex(segment.turn), segment.angle)
        if isinstance(segment, Ellipse)
        else (segment.radius, segment.radius, 1 + 0j, segment.angle)
    )
    if a < b:
        a, b, turn, angle = b, a, turn * 1j, angle - np.pi / 2
    axes = occ.gp_Ax2(_point(complex(segment.center), z), occ.gp_Dir(0, 0, 1), occ.gp_Dir(turn.real, turn.imag, 0))
    conic = occ.gp_Circ(axes, a) if isinstance(segment, Arc) or a == b else occ.gp_Elips(axes, a, b)
    first = min(angle, angle + segment.sweep) % (2 * np.pi)
    made = make(conic, first, first + abs(segment.sweep)).Edge()
    return cq.Edge(made if segment.sweep > 0 else made.Reversed())


def wire(loop: Loop, z: float = 0.0) -> Shape:
    """A loop as a wire at height `z`, in time proportional to its length."""
    builder = occ.BRep_Builder()
    made = occ.TopoDS_Wire()
    builder.MakeWire(made)
    edges = [edge(segment, z).wrapped for segment in loop.segments]
    corners = [occ.TopExp.FirstVertex_s(e, True) for e in edges]
    for k, corner in enumerate(corners):
        builder.UpdateVertex(corner, 2 * abs(loop.segments[k - 1].end - loop.segments[k].start))
    for k, one in enumerate(edges):
        start = corners[k]
        end = corners[(k + 1) % len(edges)]
        backward = one.Orientation() == occ.TopAbs_Orientation.TopAbs_REVERSED
        ends = (end, start) if backward else (start, end)
        shared = occ.BRepBuilderAPI_MakeEdge(occ.BRep_Tool.Curve_s(one, 0, 0), *ends, *occ.BRep_Tool.Range_s(one))
        builder.Add(made, shared.Edge().Reversed() if backward else shared.Edge())
    made.Closed(True)
    return cq.Wire(made)


def face(profile: Profile, z: float = 0.0) -> Shape:
    """A profile as a flat face at height `z`, facing +Z."""
    plane = occ.gp_Pln(occ.gp_Pnt(0, 0, z), occ.gp_Dir(0, 0, 1))
    made = occ.BRepBuilderAPI_MakeFace(plane, wire(profile.outer, z).wrapped, False)
    for hole in profile.holes:
        made.Add(wire(hole, z).wrapped)
    return cq.Face(made.Face())


def extrude(profile: Profile, height: float, z: float = 0.0) -> Shape:
    """A prism from `z` up by `height`."""
    return cq.Shape.cast(occ.BRepPrimAPI_MakePrism(face(profile, z).wrapped, occ.gp_Vec(0, 0, height)).Shape())


def revolve(section: Loop | Sequence[complex]) -> Shape:
    """A turned part on the Z axis, from its half section or that section's corners, given as radius + i·z."""
    loop = section if isinstance(section, Loop) else polygon(section)
    upright = face(Profile(loop)).rotate((0, 0, 0), (1, 0, 0), 90)
    axis = occ.gp_Ax1(occ.gp_Pnt(0, 0, 0), occ.gp_Dir(0, 0, 1))
    return cq.Shape.cast(occ.BRepPrimAPI_MakeRevol(upright.wrapped, axis).Shape())


def sew(faces: Iterable[Shape], tolerance: float = 10 * COINCIDENT) -> Shape:
    """The solid that the faces enclose."""
    sewing = occ.BRepBuilderAPI_Sewing(tolerance)
    for one in faces:
        sewing.Add(one.wrapped)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise GeometryError(f"its faces do not close: {sewing.NbFreeEdges()} free edges, {len(shells)} shells")
    solid = cq.Solid(occ.ShapeFix_Solid().SolidFromShell(shells[0].wrapped))
    # The kernel tells inside from outside by one ray, which can graze a thread. The volume's sign cannot mislead.
    return solid if solid.Volume() > 0 else cq.Shape.cast(solid.wrapped.Reversed())


def helical_face(segment: Segment, start: tuple[float, float], stop: tuple[float, float], radius: float) -> Shape:
    """The surface that a segment sweeps in a screw motion about Z between two stations (z, angle).

    Turning is multiplying, so the surface's poles are the products of the segment's poles and those of a unit arc.
    It is within `SPLINE_FIT` of the true helix out to `radius`.
    """
    longest = (46080 * SPLINE_FIT / (4 * radius)) ** (1 / 6)  # the turn at which a quintic strays that far from an arc
    angles = np.linspace(start[1], stop[1], int(abs(stop[1] - start[1]) / longest) + 2)  # equal, so z stays linear
    turns = _chain(np.concatenate([Spline.fit(lambda t: np.exp(1j * t), a, b, 1).poles for a, b in pairwise(angles)]))
    section = segment.spline()
    grid = np.outer(_chain(section.poles), turns)
    heights = np.linspace(start[0], stop[0], len(turns)).tolist()
    poles = occ.TColgp_Array2OfPnt(1, grid.shape[0], 1, grid.shape[1])
    for i, row in enumerate(grid.tolist(), 1):
        for j, point in enumerate(row, 1):
            poles.SetValue(i, j, _point(point, heights[j - 1]))
    across, across_counts = _knots(len(section.own_poles))
    along, along_counts = _knots(len(angles) - 1)
    surface = occ.Geom_BSplineSurface(poles, across, along, across_counts, along_counts, 5, 5)
    return cq.Face(occ.BRepBuilderAPI_MakeFace(surface, COINCIDENT).Face())


def ruled_face(start: Points, bottom: float, stop: Points, top: float) -> Shape:
    """The surface of straight lines between two splines at two heights, given by poles of equal shape."""
    poles = occ.TColgp_Array2OfPnt(1, 5 * len(start) + 1, 1, 2)
    for j, (spans, z) in enumerate(((start, bottom), (stop, top)), 1):
        for i, point in enumerate(_chain(spans).tolist(), 1):
            poles.SetValue(i, j, _point(point, z))
    across, across_counts = _knots(len(start))
    along, along_counts = _knots(1)
    along_counts.Init(2)
    surface = occ.Geom_BSplineSurface(poles, across, along, across_counts, along_counts, 5, 1)
    return cq.Face(occ.BRepBuilderAPI_MakeFace(surface, COINCIDENT).Face())


def _walls(loop: Loop, bottom: float, top: float, shift: complex = 0) -> list[Shape]:
    """The faces that a loop sweeps as it rises, and moves sideways by `shift`."""
    way = occ.gp_Vec(shift.real, shift.imag, top - bottom)
    return cq.Shape.cast(occ.BRepPrimAPI_MakePrism(wire(loop, bottom).wrapped, way).Shape()).Faces()


def twist(
    profile: Profile, twisted: int, stations: Sequence[tuple[float, float]], chamfer: Chamfer | None = None
) -> Shape:
    """A prism in which loop number `twisted` turns about Z through the stations (z, angle); the others run straight.

    `chamfer` draws that loop in at both ends.
    """
    moving = capping = Loop(segment.spline() for segment in profile.loops[twisted].segments)
    radius = float(np.abs(moving.points(0.1)).max())
    whole = inside_chamfers(stations, chamfer.size) if chamfer else stations
    if any(angle for _, angle in stations):
        faces = [helical_face(s, start, stop, radius) for start, stop in pairwise(whole) for s in moving.segments]
    else:
        faces = _walls(moving, whole[0][0], whole[-1][0])
    if chamfer:
        splines = [segment.spline() for segment in moving.segments]
        insets = [Spline(chamfer.inset(spline.poles), chamfer.inset(spline.exact)) for spline in splines]
        capping = Loop(insets)
        for (z, angle), (inner_z, inner_angle) in ((stations[0], whole[0]), (stations[-1], whole[-1])):
            faces += [
                ruled_face(inset.poles * np.exp(1j * angle), z, spline.poles * np.exp(1j * inner_angle), inner_z)
                for inset, spline in zip(insets, splines, strict=True)
            ]
    for k, loop in enumerate(profile.loops):
        if k != twisted:
            faces += _walls(loop, stations[0][0], stations[-1][0])
    for z, angle in (stations[0], stations[-1]):
        outer, *holes = (capping.moved(0, angle) if k == twisted else loop for k, loop in enumerate(profile.loops))
        faces.append(face(Profile(outer, holes), z))
    return sew(faces)


def sheared(loop: Loop, stations: Sequence[tuple[float, complex]], chamfer: tuple[float, Loop] | None = None) -> Shape:
    """A prism whose loop slides sideways through the stations (z, shift).

    `chamfer` is a height, and the loop with the same edges to which each end is drawn in over that height.
    """
    whole = inside_chamfers(stations, chamfer[0]) if chamfer else stations
    capping = chamfer[1] if chamfer else loop
    faces = [face(Profile(capping.moved(shift)), z) for z, shift in (stations[0], stations[-1])]
    for (bottom, start), (top, stop) in pairwise(whole):
        faces += _walls(loop.moved(start), bottom, top, stop - start)
    if chamfer:
        for (z, shift), (inner_z, inner_shift) in ((stations[0], whole[0]), (stations[-1], whole[-1])):
            faces += [
                ruled_face(inset.spline().poles + shift, z, segment.spline().poles + inner_shift, inner_z)
                for inset, segment in zip(capping.segments, loop.segments, strict=True)
            ]
    return sew(faces, 2 * SPLINE_FIT)


def drill(diameter: float, start: Sequence[float], direction: Sequence[float], depth: float) -> Shape:
    """A cylinder in any direction, to cut a hole with."""
    return cq.Solid.makeCylinder(diameter / 2, depth, cq.Vector(*start), cq.Vector(*direction))


def moved(shape: Shape, pose: Pose | None) -> Shape:
    """A shape at a pose; with None, where it is."""
    if pose is None:
        return shape
    move = occ.gp_Trsf()
    move.SetValues(*pose[:3].ravel().tolist())
    return shape.moved(cq.Location(move))


def as_solid(made: Any) -> Shape:
    """The shape in a Workplane, and the solid in a compound of just one."""
    if isinstance(made, cq.Workplane):
        shapes = [shape for shape in made.vals() if isinstance(shape, cq.Shape)]
        made = shapes[0] if len(shapes) == 1 else cq.Compound.makeCompound(shapes)
    if not isinstance(made, cq.Shape):
        raise GeometryError(f"it is a {type(made).__name__}, not a CadQuery shape")
    solids = made.Solids()
    return solids[0] if len(solids) == 1 else made
