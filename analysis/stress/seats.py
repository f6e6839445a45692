"""A seat as a bed of equal springs: how stiff it is, and how it spreads a load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...geometry.bezier import Points
from ...geometry.poses import Pose, apply, crossing
from ...geometry.probing import Face, Wall
from .loaded import Seat, Spot

_AROUND = np.exp(1j * (np.arange(12) + 0.5) * math.tau / 12)
_ACROSS = 0.5 + np.array([-1, 0, 1]) / math.sqrt(8)  # three equal strips, with the second moment of the whole
_STAR = np.vstack([np.eye(3), -np.eye(3)]) * math.sqrt(0.5)
_LEAST_AREA = 1e-3  # mm²


class Bed(NamedTuple):
    """Points, each with the area that it stands for."""

    points: Points
    areas: Points

    @property
    def center(self) -> Points:
        return self.areas @ self.points / self.areas.sum()

    def moved(self, pose: Pose) -> Bed:
        return Bed(apply(pose, self.points), self.areas)

    def _gyration(self) -> Points:
        """The inertia tensor of a unit mass that is spread over it, about its center."""
        arms = self.points - self.center
        second = arms.T @ (self.areas[:, None] * arms) / self.areas.sum()
        return np.trace(second) * (1 + 1e-9) * np.eye(3) - second

    def compliance(self) -> Points:
        """The matrix from a wrench about the origin to the twist that it causes, where the springs' rates sum to 1."""
        to_center = np.hstack([-crossing(self.center), np.eye(3)])
        return np.diag([1.0, 1, 1, 0, 0, 0]) + to_center.T @ np.linalg.solve(self._gyration(), to_center)

    def forces(self, wrench: Points) -> Points:
        """The force at each point. Together they make the wrench, which is about the origin."""
        center = self.center
        turn = np.linalg.solve(self._gyration(), wrench[3:] - crossing(center) @ wrench[:3])
        return (wrench[:3] + (self.points - center) @ crossing(turn).T) * (self.areas / self.areas.sum())[:, None]


def _rows(points: Points, z: Points | float) -> Points:
    return np.stack(np.broadcast_arrays(points.real, points.imag, z), axis=-1).reshape(-1, 3)


def _bed(surface: Wall | Face | Spot) -> Bed:
    match surface:
        case Wall(diameter, low, high):
            points = _rows(diameter / 2 * _AROUND, low + (high - low) * _ACROSS[:, None])
            area = math.pi * diameter * (high - low)
        case Face(z, inner, outer):
            points = _rows(np.sqrt(inner**2 + (outer**2 - inner**2) * _ACROSS[:, None]) * _AROUND, z)
            area = math.pi * (outer**2 - inner**2)
        case Spot(radius):
            points = radius * _STAR
            area = math.pi * radius**2
    return Bed(points, np.full(len(points), max(area, _LEAST_AREA) / len(points)))


def bed_of(seats: Sequence[Seat]) -> Bed:
    """The seats together, in their part's frame. Each is taken to be whole and round."""
    beds = [_bed(seat.surface).moved(seat.frame) for seat in seats]  # type: ignore[arg-type]
    return Bed(np.concatenate([bed.points for bed in beds]), np.concatenate([bed.areas for bed in beds]))


def opposite(surface: Wall | Face | Spot) -> Wall | Face | Spot:
    """The surface of the other part, which lies against this one."""
    return surface if isinstance(surface, Spot) else surface._replace(facing=-surface.facing)
