"""Surfaces that a mesh should have, each about the Z axis of its own frame, and whether it has them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .bezier import Points
from .profile import Loop

_AROUND = np.exp(1j * (np.arange(16) + 0.31) * np.pi / 8)  # clear of the seams that lie on the axes
_STATIONS = np.array([0.1, 0.37, 0.63, 0.9])


def _rows(points: Points, z: Points | float) -> Points:
    return np.stack(np.broadcast_arrays(points.real, points.imag, z), axis=-1).reshape(-1, 3)


def _entering(triangles: Points, starts: Points, steps: Points) -> Points:
    """Whether each step, from its start, passes into the solid through one of its triangles."""
    ends = np.concatenate([starts, starts + steps])
    near = ((triangles.max(axis=1) >= ends.min(axis=0)) & (triangles.min(axis=1) <= ends.max(axis=0))).all(axis=1)
    corner = triangles[near, 0]
    first = triangles[near, 1] - corner
    second = triangles[near, 2] - corner
    normals = np.cross(first, second)
    facing = -steps @ normals.T
    heights = starts @ normals.T - (corner * normals).sum(axis=1)
    step, face = np.nonzero((facing > 0) & (heights >= 0) & (heights <= facing))
    hit = starts[step] + steps[step] * (heights[step, face] / facing[step, face])[:, None] - corner[face]
    area = (normals[face] ** 2).sum(axis=1)
    u = (np.cross(hit, second[face]) * normals[face]).sum(axis=1) / area
    v = (np.cross(first[face], hit) * normals[face]).sum(axis=1) / area
    return np.isin(np.arange(len(starts)), step[(u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)])


def _on_surface(triangles: Points, points: Points, normals: Points, slack: float) -> Points:
    return _entering(triangles, points + slack * normals, -2 * slack * normals)


class Wall(NamedTuple):
    """The side of a shaft (`facing` 1) or of a hole (-1). Keyways, slits and cross holes may take half of it."""

    diameter: float
    low: float
    high: float
    facing: int
    loop: Loop | None = None  # its outline, where it is not round
    lands: tuple[complex, ...] = ()  # the directions in which it must be, where it is only the tips of some ears

    def is_on(self, triangles: Points, slack: float) -> bool:
        ways = np.array(self.lands) if self.lands else _AROUND
        points, outward = (self.diameter / 2 * ways, ways) if self.loop is None else _samples(self.loop)
        heights = self.low + (self.high - self.low) * _STATIONS[:, None]
        found = _on_surface(triangles, _rows(points, heights), _rows(self.facing * outward, 0 * heights), slack)
        shares = found.reshape(len(_STATIONS), -1).mean(axis=1)
        if self.lands:
            return bool(found.all())
        return bool(shares.mean() >= 0.45 and min(shares[0], shares[-1]) >= 0.3)


def _samples(loop: Loop) -> tuple[Points, Points]:
    """Points spread along a loop, and its outward normals there."""
    ring = loop.points(1e-3) if loop.area > 0 else loop.reversed().points(1e-3)
    steps = np.roll(ring, -1) - ring
    along = np.cumsum(np.abs(steps))
    sides = np.searchsorted(along, (np.arange(24) + 0.31) / 24 * along[-1])
    return ring[sides] + 0.47 * steps[sides], -1j * steps[sides] / np.abs(steps[sides])


class Face(NamedTuple):
    """A flat ring that looks along Z (`facing` 1) or against it (-1). Holes and slots may take most of it."""

    z: float
    inner: float  # radius
    outer: float
    facing: int

    def is_on(self, triangles: Points, slack: float) -> bool:
        points = _rows((self.inner + (self.outer - self.inner) * _STATIONS[:, None]) * _AROUND, self.z)
        return bool(
            _on_surface(triangles, points, np.tile([0.0, 0.0, self.facing], (len(points), 1)), slack).mean() > 0.2
        )


class Opening(NamedTuple):
    """Empty space, from `low` up to `high`: the way in for a tool."""

    diameter: float
    low: float
    high: float

    def is_on(self, triangles: Points, slack: float) -> bool:
        starts = _rows(self.diameter / 2 * _AROUND[::2], self.low + slack)
        return not _entering(triangles, starts, np.tile([0.0, 0.0, self.high - self.low], (len(starts), 1))).any()


Surface = Wall | Face | Opening
