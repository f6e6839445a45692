"""Read a STEP file, take its rings of teeth off, and fill it with curved tetrahedra."""

# Netgen's names are compiled, and have no types.
# pyright: reportAttributeAccessIssue=false

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import ngsolve
from netgen import occ
from netgen.meshing import MeshingParameters, NgException

from ...geometry.bezier import Points
from ...geometry.teeth_faces import Ring
from .problem import Unsolved
from .settings import MOST_ELEMENTS, Attempt

_ACROSS = 10  # the fewest elements along the part's diagonal


def _without(shape: Any, ring: Ring) -> Any:
    """The shape less a ring of teeth; or as it was, if that would part it."""
    base = occ.Pnt(0, 0, ring.low)
    cutter = occ.Cylinder(base, occ.Z, ring.outer, ring.high - ring.low)
    cutter -= occ.Cylinder(base, occ.Z, ring.inner, ring.high - ring.low)
    left = (shape - cutter).solids
    return left[0] if len(left) == 1 else shape


class Body:
    """A solid that can be meshed again and again."""

    def __init__(self, path: str, rings: Sequence[Ring], attempt: Attempt) -> None:
        self._attempt = attempt
        shape = occ.OCCGeometry(path).shape
        if len(shape.solids) != 1:
            raise Unsolved(f"the file holds {len(shape.solids)} solids")
        if attempt.cuts_teeth:
            for ring in rings:
                shape = _without(shape, ring)
        self._geometry = occ.OCCGeometry(shape)
        if attempt.heals:
            self._geometry.Heal(tolerance=0.01)
        low, high = shape.bounding_box
        self._largest = (high - low).Norm() / _ACROSS
        if attempt.walls:
            wall = 2 * shape.mass / sum(face.mass for face in shape.faces)
            self._largest = min(self._largest, attempt.walls * wall)

    def mesh(self, sizes: Points | Sequence[Points] = (), rounder: float = 1.0) -> Any:
        """`sizes` are rows of x, y, z and the size of the elements there. `rounder` makes all curves finer."""
        settings = MeshingParameters(
            maxh=self._largest,
            curvaturesafety=rounder * self._attempt.per_radius,
            grading=self._attempt.grading,
            segmentsperedge=0.3,
            optsteps2d=2,
            optsteps3d=2,
            parallel_meshing=False,
        )
        for x, y, z, size in sizes:
            settings.RestrictH(x, y, z, size)
        try:
            filled = self._geometry.GenerateMesh(settings, closeedgefac=self._attempt.close_edges)
        except NgException as error:
            raise Unsolved("it could not be meshed") from error
        if not filled.ne:
            raise Unsolved("it could not be meshed")
        if filled.ne > MOST_ELEMENTS:
            raise Unsolved(f"it needs more than {MOST_ELEMENTS:,} elements")
        mesh = ngsolve.Mesh(filled)
        mesh.Curve(2)
        return mesh
