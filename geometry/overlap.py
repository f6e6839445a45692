"""Whether placed meshes run into each other."""

from __future__ import annotations

import copy
import hashlib
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .kernel import kernel_errors
from .mesh import Mesh
from .poses import Pose, apply

_NOISE = 1e-9  # mm³

# What an earlier run found, and what this one has: whether two bodies meet, by a digest of their meshes and places.
_answers: ContextVar[tuple[Mapping[str, bool], dict[str, bool]] | None] = ContextVar("answers", default=None)


@contextmanager
def remembering(earlier: Mapping[str, bool]) -> Iterator[dict[str, bool]]:
    """Within the block, what is among the `earlier` answers is not measured again. Gives the block's own answers."""
    answers: dict[str, bool] = {}
    token = _answers.set((earlier, answers))
    try:
        yield answers
    finally:
        _answers.reset(token)


def _digest(*contents: bytes) -> bytes:
    return hashlib.sha256(b"".join(contents)).digest()[:12]


def _answer(question: bytes, measure: Callable[[], bool]) -> bool:
    earlier, answers = _answers.get() or ({}, {})
    key = _digest(question).hex()
    answers[key] = earlier[key] if key in earlier else measure()
    return answers[key]


def shrunk(mesh: Mesh, distance: float) -> Mesh:
    """The mesh with each face moved inward by about `distance`: each corner by the least squares of its faces."""
    normals = mesh.normals
    triangles = mesh.triangles
    out = np.roll(triangles, -1, axis=1) - triangles
    back = np.roll(triangles, 1, axis=1) - triangles
    angles = np.arctan2(np.linalg.norm(np.cross(out, back), axis=2), (out * back).sum(axis=2))
    matrices = np.zeros((len(mesh.vertices), 3, 3))
    pulls = np.zeros((len(mesh.vertices), 3))
    weighted = angles[:, :, None] * normals[:, None]
    np.add.at(pulls, mesh.faces, weighted)
    np.add.at(matrices, mesh.faces, weighted[..., None] * normals[:, None, None])
    moves = np.linalg.solve(matrices + 0.02 * np.eye(3), pulls[..., None])[..., 0]  # damped along smooth faces
    return Mesh(mesh.vertices - distance * moves, mesh.faces)


def meeting(boxes: list[Points]) -> list[list[int]]:
    """The pairs of boxes that run into each other, by index."""
    corners = np.reshape(boxes, (-1, 2, 3))
    reaching = (corners[:, None, 0] < corners[None, :, 1]).all(axis=2)
    return np.argwhere(np.triu(reaching & reaching.T, 1)).tolist()


class Body:
    """A mesh less its own error, so that bodies which only touch do not overlap."""

    def __init__(self, mesh: Mesh, error: float) -> None:
        import manifold3d

        mesh = shrunk(mesh, error) if error else mesh
        self.solid: Any = None
        with suppress(GeometryError), kernel_errors():
            self.solid = manifold3d.Manifold(manifold3d.Mesh64(mesh.vertices, mesh.faces.astype(np.uint64)))
        if self.solid is None or self.solid.is_empty():
            raise GeometryError("a mesh is not watertight, so its overlaps cannot be measured")
        self._corners = np.stack(np.meshgrid(*mesh.bounds.T), axis=-1).reshape(-1, 3)
        self._digest = _digest(mesh.vertices.tobytes(), mesh.faces.tobytes())
        self._shared: dict[bytes, tuple[float, Points]] = {}
        self._meets: dict[bytes, bool] = {}
        self._cut: dict[bytes, Body] = {}

    def box(self, pose: Pose) -> Points:
        """The least and greatest x, y and z of a box that holds it."""
        corners = apply(pose, self._corners)
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def _question(self, other: Body, pose: Pose, distance: float) -> bytes:
        return self._digest + other._digest + np.append(pose.round(7) + 0.0, distance).tobytes()

    def _does(self, question: bytes, measure: Callable[[], bool]) -> bool:
        if question not in self._meets:
            self._meets[question] = _answer(question, measure)
        return self._meets[question]

    def overlap(self, other: Body, pose: Pose) -> tuple[float, Points]:
        """The volume shared with `other`, placed at `pose` in this body's frame, and a point near it."""
        question = self._question(other, pose, -1.0)

        def shared() -> tuple[float, Points]:
            if question not in self._shared:
                both = self.solid ^ other.solid.transform(pose[:3])
                self._shared[question] = both.volume(), np.reshape(both.bounding_box(), (2, 3))
            return self._shared[question]

        if not self._does(question, lambda: shared()[0] > _NOISE):
            return 0, pose[:3, 3]
        volume, box = shared()
        return volume, box.mean(axis=0)

    def is_within(self, other: Body, pose: Pose, distance: float) -> bool:
        """Whether `other`, placed at `pose` in this body's frame, comes nearer than a distance."""

        def measure() -> bool:
            moved = other.solid.transform(pose[:3])
            return not self.solid.is_empty() and bool(self.solid.min_gap(moved, 1.01 * distance) < distance)

        return self._does(self._question(other, pose, distance), measure)

    def without(self, cylinders: Sequence[tuple[Pose, float, float, float]]) -> Body:
        """This body less some cylinders: each a frame, a radius, and two heights along that frame's Z."""
        import manifold3d

        key = b"".join((np.append(frame[:3, 2:], sizes).round(6) + 0.0).tobytes() for frame, *sizes in cylinders)
        if cylinders and key not in self._cut:
            cut = self._cut[key] = copy.copy(self)
            cut._digest = _digest(self._digest, key)
            cut._cut = {}
            for frame, radius, low, high in cylinders:
                tool = manifold3d.Manifold.cylinder(high - low, radius / math.cos(math.pi / 96), quality=96)
                cut.solid = cut.solid - tool.translate((0, 0, low)).transform(frame[:3])
        return self._cut[key] if cylinders else self
