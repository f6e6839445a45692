"""Poses: 4 x 4 matrices that place a part. `a @ b` applies b first."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

Pose = np.ndarray[Any, Any]
Frame = Callable[[float], Pose]  # a pose at each position of the input motion
MIRROR: Pose = np.diag([1.0, -1.0, 1.0, 1.0])  # the reflection in the XZ plane


def place(point: complex = 0, z: float = 0.0, angle: float = 0.0) -> Pose:
    """Turn about Z by `angle`, then move to `point` (x + iy) at height `z`."""
    cos = math.cos(angle)
    sin = math.sin(angle)
    return np.array([[cos, -sin, 0, point.real], [sin, cos, 0, point.imag], [0, 0, 1, z], [0, 0, 0, 1]])


def turn_x(angle: float) -> Pose:
    """Turn about X. Half a turn lays a part on its back."""
    cos = math.cos(angle)
    sin = math.sin(angle)
    return np.array([[1, 0, 0, 0], [0, cos, -sin, 0], [0, sin, cos, 0], [0, 0, 0, 1]])


def turn_y(angle: float) -> Pose:
    """Turn about Y. A quarter turn lays a part's axis along +X."""
    cos = math.cos(angle)
    sin = math.sin(angle)
    return np.array([[cos, 0, sin, 0], [0, 1, 0, 0], [-sin, 0, cos, 0], [0, 0, 0, 1]])


def along(origin: Sequence[float], direction: Sequence[float]) -> Pose:
    """Put a part's origin at `origin`, with its axis along `direction`."""
    x, y, z = direction
    return place(complex(origin[0], origin[1]), origin[2], math.atan2(y, x)) @ turn_y(math.atan2(math.hypot(x, y), z))


def stretch(factor: float) -> Pose:
    """Scale along Z, as a spring does. At the design's home position the factor must be 1."""
    return np.diag([1.0, 1.0, factor, 1.0])


def mirror_in(plane: Pose) -> Pose:
    """The reflection in the XZ plane of a pose."""
    return plane @ MIRROR @ inverse(plane)


def inverse(pose: Pose) -> Pose:
    return np.linalg.inv(pose)


def is_rigid(pose: Pose) -> bool:
    rotation = pose[:3, :3]
    return bool(np.allclose(rotation.T @ rotation, np.eye(3), atol=1e-9) and np.linalg.det(rotation) > 0)


def apply(pose: Pose, points: Any) -> Pose:
    """Move rows of x, y and z."""
    return np.asarray(points) @ pose[:3, :3].T + pose[:3, 3]


def crossing(vector: np.ndarray) -> np.ndarray:
    """The matrix that takes the cross product of this vector with another."""
    x, y, z = vector.tolist()
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
