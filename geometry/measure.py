"""Measurements of solids that can be trusted, where CadQuery's own cannot."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .kernel import cq, kernel_errors, occ
from .profile import Loop, Profile
from .segments import Arc, Line, Segment, Spline
from .solids import Shape
from .tolerances import COINCIDENT, KERNEL

_ASKEW = np.array([1, math.e, math.pi])


def volume(shape: Shape) -> float:
    """Integrated span by span. `Shape.Volume()` is out by 5 to 50% on faces of many spans.

    Each face's cone is summed to a relative error, which takes minutes if the cone is flat. So their apex is put near
    the middle, but off every plane of symmetry.
    """
    corners = np.array([vertex.toTuple() for vertex in shape.Vertices()])
    apex = corners.mean(axis=0) + np.ptp(corners, axis=0).max() * _ASKEW / 50
    total = 0.0
    for face in shape.Faces():
        cone = occ.BRepGProp_VinertGK()
        cone.SetLocation(occ.gp_Pnt(*apex.tolist()))
        cone.Perform(occ.BRepGProp_Face(face.wrapped, True), occ.BRepGProp_Domain(face.wrapped), 1e-5, False, False)
        total += cone.Mass()
    return total


def bounds(shape: Shape) -> Points:
    """The least and greatest x, y and z, as two rows. A mesh cached on the shape does not enlarge them."""
    box = occ.Bnd_Box()
    occ.BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def faults(shape: Shape, loosest: float = KERNEL) -> list[str]:
    """What keeps a shape from being one sound solid."""
    found = []
    if (count := len(shape.Solids())) != 1:
        found.append(f"it is {count} solids, not one")
    if not shape.isValid():
        found.append("the kernel finds it invalid")
    if (tolerance := occ.ShapeAnalysis_ShapeTolerance().Tolerance(shape.wrapped, 1)) > loosest:
        found.append(f"its edges are loose by {tolerance:.2g} mm")
    return found


def landmark_distance(found: Shape, source: Shape) -> float:
    """How far a copy strays: its corners from the source's, and points along its splines from the source's edges.

    A reader may move a closed edge's seam or fit a curve anew, so points that find no twin are measured to the surface.
    """
    ours = _landmarks(source)
    theirs = _landmarks(found)
    if _coincide(ours, theirs):
        return 0.0
    from scipy.spatial import KDTree

    worst = 0.0
    for shape, known, points in ((source, ours, theirs), (found, theirs, ours)):
        apart = KDTree(known).query(points)[0]
        strays = np.argsort(-apart)[: min(int((apart > 10 * COINCIDENT).sum()), 40)]
        worst = max(worst, surface_distance(shape, points[strays]).max(initial=0.0))
    return float(worst)


def is_copy(found: Shape, source: Shape) -> bool:
    """Whether two shapes have as many faces, and the very same landmarks. It needs no p-curves."""
    return len(found.Faces()) == len(source.Faces()) and _coincide(_landmarks(found), _landmarks(source))


def _coincide(first: Points, second: Points) -> bool:
    """Whether the points pair off, in their order along a direction that no symmetry of a part follows."""
    if first.shape != second.shape:
        return False
    first, second = (points[np.argsort(points @ _ASKEW)] for points in (first, second))
    return bool(np.abs(first - second).max() <= 5 * COINCIDENT)


def _landmarks(shape: Shape) -> Points:
    points = [vertex.toTuple() for vertex in shape.Vertices()]
    for edge in shape.Edges():
        curve = occ.BRepAdaptor_Curve(edge.wrapped)
        first = curve.FirstParameter()
        last = curve.LastParameter()
        count = 12 if curve.GetType() == occ.GeomAbs_CurveType.GeomAbs_BSplineCurve else 2
        points += [curve.Value(first + (last - first) * k / count).Coord() for k in range(1, count)]
    return np.array(points)


def surface_distance(shape: Shape, points: Points, reach: float = 0.05) -> Points:
    """The distance of each point (a row of x, y and z) from the shape's surfaces; at most `reach`."""
    distances = np.full(len(points), reach)
    if len(points):
        for face in shape.Faces():
            box = occ.Bnd_Box()
            occ.BRepBndLib.Add_s(face.wrapped, box, False)
            # A spline's box comes from samples, and falls short.
            box.Enlarge(reach + 0.05 * math.sqrt(box.SquareExtent()))
            low = np.array(box.CornerMin().Coord())
            high = np.array(box.CornerMax().Coord())
            near = np.flatnonzero(((points >= low) & (points <= high)).all(axis=1) & (distances > COINCIDENT))
            for k in near:
                vertex = cq.Vertex.makeVertex(*points[k].tolist())
                found = occ.BRepExtrema_DistShapeShape(vertex.wrapped, face.wrapped)
                if found.IsDone():
                    distances[k] = min(distances[k], found.Value())
    return distances


def flat_face(shape: Shape, z: float) -> Profile:
    """The outline of the shape's one flat face at height `z`."""
    faces = [face for face in shape.Faces() if face.geomType() == "PLANE" and _lies_at(face, z)]
    if len(faces) != 1:
        raise GeometryError(f"it has {len(faces)} flat faces at z = {z:g} mm, not one")
    loops = sorted((_loop(wire, faces[0]) for wire in faces[0].Wires()), key=lambda loop: -abs(loop.area))
    return Profile(loops[0], loops[1:])


def section_at(shape: Shape, z: float) -> Profile:
    """The outline of a solid where the plane at height `z` cuts it, if that is in one piece."""
    with kernel_errors():
        box = shape.BoundingBox()
        plane = cq.Face.makePlane(2 * box.DiagonalLength, 2 * box.DiagonalLength, (box.center.x, box.center.y, z))
        return flat_face(shape.intersect(plane), z)


def _lies_at(face: Shape, z: float) -> bool:
    plane = occ.BRepAdaptor_Surface(face.wrapped).Plane()
    return abs(plane.Axis().Direction().Z()) > 1 - 1e-12 and abs(plane.Location().Z() - z) < 10 * COINCIDENT


def _loop(wire: Shape, face: Shape) -> Loop:
    segments = []
    explorer = occ.BRepTools_WireExplorer(wire.wrapped, face.wrapped)
    while explorer.More():
        segment = _segment(occ.BRepAdaptor_Curve(explorer.Current()))
        backward = explorer.Current().Orientation() == occ.TopAbs_Orientation.TopAbs_REVERSED
        segments.append(segment.reversed() if backward else segment)
        explorer.Next()
    return Loop(segments)


def _flat(point: Any) -> complex:
    return complex(point.X(), point.Y())


def _segment(curve: Any) -> Segment:
    first = curve.FirstParameter()
    last = curve.LastParameter()
    kinds = occ.GeomAbs_CurveType
    start = _flat(curve.Value(first))
    if curve.GetType() == kinds.GeomAbs_Line:
        return Line(start, _flat(curve.Value(last)))
    if curve.GetType() == kinds.GeomAbs_Circle:
        circle = curve.Circle()
        center = _flat(circle.Location())
        sweep = math.copysign(last - first, circle.Axis().Direction().Z())
        return Arc(center, circle.Radius(), float(np.angle(start - center)), sweep)
    breaks = [first, last]
    if curve.GetType() == kinds.GeomAbs_BSplineCurve:
        spline = curve.BSpline()
        knots = [spline.Knot(k) for k in range(1, spline.NbKnots() + 1)]
        whole = abs(knots[0] - first) + abs(knots[-1] - last) < 1e-9
        if whole and spline.Degree() == 5 and spline.NbPoles() == 5 * len(knots) - 4 and not spline.IsRational():
            poles = np.array([_flat(spline.Pole(k)) for k in range(1, spline.NbPoles() + 1)])
            return Spline(poles[5 * np.arange(len(knots) - 1)[:, None] + np.arange(6)], poles[::5])
        breaks[1:1] = [knot for knot in knots if first + 1e-9 < knot < last - 1e-9]

    def trace(t: Points) -> Points:
        return np.array([_flat(curve.Value(one)) for one in t.tolist()])

    return Spline.join(*(Spline.fit(trace, a, b, COINCIDENT) for a, b in pairwise(breaks)))
