"""Ask a closed mesh what lies along a ray, and what is inside it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from ...geometry.bezier import Points
from ...geometry.mesh import Mesh
from .shells import neighbors


def unit(vectors: Points) -> Points:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True).clip(1e-30)


def square_to(directions: Points) -> Points:
    """A unit vector at a right angle to each direction."""
    return unit(np.cross(np.eye(3)[np.abs(directions).argmin(axis=-1)], directions))


class Folds:
    """The edges of a mesh that have two faces. Arrays have a row an edge."""

    def __init__(self, mesh: Mesh) -> None:
        first, second, _ = neighbors(mesh)
        self.faces = np.column_stack([first, second]) // 3
        self.tails = mesh.vertices[mesh.faces.ravel()[first]]
        self.heads = mesh.vertices[mesh.faces.ravel()[second]]
        self.lengths = np.linalg.norm(self.heads - self.tails, axis=1)
        self.along = unit(self.heads - self.tails)
        one, other = mesh.normals[self.faces.T]
        # It is positive at an inside corner.
        self.turn = np.arctan2((np.cross(other, one) * self.along).sum(axis=1), (one * other).sum(axis=1))
        areas = np.linalg.norm(mesh.area_vectors, axis=1)
        self.widths = 2 * areas[self.faces] / self.lengths[:, None].clip(1e-30)  # of the two faces, from the edge

    @property
    def middles(self) -> Points:
        return (self.tails + self.heads) / 2


class Probe:
    """One body's mesh, with what several measurements share."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.normals = mesh.normals
        self.areas = np.linalg.norm(mesh.area_vectors, axis=1)
        self.size = float(np.linalg.norm(np.ptp(mesh.bounds, axis=0)))

    @cached_property
    def solid(self) -> Any:
        import manifold3d

        vertices = np.ascontiguousarray(self.mesh.vertices)
        return manifold3d.Manifold(manifold3d.Mesh64(vertices, self.mesh.faces.astype(np.uint64, "C")))

    @cached_property
    def folds(self) -> Folds:
        return Folds(self.mesh)

    @cached_property
    def longest_sides(self) -> Points:
        """The longest side of each face; zero for a sliver that has no true normal."""
        triangles = self.mesh.triangles
        longest = np.linalg.norm(triangles - np.roll(triangles, 1, axis=1), axis=2).max(axis=1)
        return longest * (self.areas > 1e-6 * self.size * longest)

    def spread(self, weights: Points, count: int) -> Points:
        """Faces, each as often as its share of the weights."""
        total = np.cumsum(weights * (self.longest_sides > 0))
        return np.searchsorted(total, (np.arange(count) + 0.5) / count * total[-1])

    def points_on(self, faces: Points) -> Points:
        """A point on each of these faces, scattered evenly and the same in every run."""
        shares = np.random.default_rng(0).dirichlet(np.ones(3), len(faces))
        return np.einsum("fc,fcx->fx", 0.01 + 0.97 * shares, self.mesh.vertices[self.mesh.faces[faces]])

    def cast(self, starts: Points, ways: Points, reach: Points | float) -> tuple[Points, Points]:
        """How far each ray goes before it meets a face, or infinity; and that face's normal."""
        met = np.full((len(starts), 6), np.inf)
        cast = self.solid.ray_cast
        ends = starts + np.reshape(reach, (-1, 1)) * ways
        for k, hits in enumerate(map(cast, starts.tolist(), ends.tolist())):
            if hits:
                met[k] = (*hits[0].position, *hits[0].normal)
        return np.linalg.norm(met[:, :3] - starts, axis=1), np.nan_to_num(met[:, 3:], posinf=0)

    def is_clear(self, points: Points, ways: Points) -> Points:
        """Whether the whole line through each point misses the body."""
        ways = np.broadcast_to(ways, points.shape)
        return np.isinf(self.cast(points - self.size * ways, ways, 2 * self.size)[0])

    def winding(self, points: Points) -> Points:
        """How often the surface wraps each point: 1 in the material, and 0 outside it."""
        rows = np.ascontiguousarray(points.reshape(-1, 3))
        return np.reshape(self.solid.winding_number(rows) if len(rows) else [], points.shape[:-1])
