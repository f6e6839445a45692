"""Measure a thread from points on its faces, and the play of a mate against it."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import GeometryError
from ...geometry.poses import Pose, apply

Points = Any  # rows of x, y and z, in the thread's frame

_EDGE = 1e-3  # mm: a point this near the root or the crest is on it


class Play(NamedTuple):
    """How far a mate may move along the axis each way, and the least gap between the two. Negative is overlap."""

    forward: float
    backward: float
    clearance: float


class ThreadGauge:
    """The smallest straight-sided thread that holds all of the points.

    Each point is unscrewed onto one plane through the axis. Those of a true thread fall on one profile; a wrong lead,
    hand or start smears them, and so shows as a thicker thread.
    """

    def __init__(self, points: Points, rise: float, pitch: float) -> None:
        """`rise` is the advance for each radian, of a ridge that crosses +X on z = 0."""
        self.rise = rise
        self.pitch = pitch
        radius, along = self._unscrewed(points)
        self.root = radius.min(initial=math.inf)
        self.tip = radius.max(initial=0)
        self.flanks: list[tuple[float, float]] = []  # of each side: its slope, and its half width at the axis
        ridge = radius > self.root + _EDGE
        for side in (1, -1):
            flank = ridge & (radius < self.tip - _EDGE) & (side * along > 0)
            if flank.sum() < 4:
                raise GeometryError("the file has no thread")
            slope = float(np.polyfit(radius[flank], side * along[flank], 1)[0])
            self.flanks.append((slope, float((side * along - slope * radius)[ridge].max())))

    def _unscrewed(self, points: Points) -> tuple[Points, Points]:
        x, y, z = points.T
        return np.hypot(x, y), (z - self.rise * np.arctan2(y, x) + self.pitch / 2) % self.pitch - self.pitch / 2

    def play(self, points: Points) -> Play:
        """The play at those points on the mate that lie within the thread's length."""
        radius, along = self._unscrewed(points)
        engaged = radius < self.tip
        plays = []
        gaps = [radius - self.tip]
        for side, (slope, half) in zip((1, -1), self.flanks, strict=True):
            room = side * along - half - slope * radius
            plays.append(float(np.where(side * along > 0, room, room + self.pitch)[engaged].min(initial=self.pitch)))
            gaps.append(room / np.sqrt(1 + slope**2 + (self.rise / radius) ** 2))
        clearance = np.minimum(np.max(gaps, axis=0), radius - self.root).min(initial=self.pitch)
        return Play(plays[1], plays[0], float(clearance))

    def play_at(self, points: Points, pose: Pose, start: float, end: float) -> Play:
        """The play of a mate whose points `pose` brings to a thread that runs between two heights."""
        moved = apply(pose, points)
        x, y, z = moved.T
        return self.play(moved[(np.hypot(x, y) < 2 * self.tip) & (z > start) & (z < end)])
