"""Seat two toothed plates on each other, from their meshes alone, in sections on cylinders about the axis."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .face_teeth import FaceTeeth
from .mesh import Mesh

_WIDEST = 0.005  # rad: a plane's section is taken to be straight over this angle
_UPRIGHT = 2e-3  # a normal that rises less is a wall's


def _straddling(mesh: Mesh, radius: float, depth: float) -> tuple[Points, Points]:
    """The triangles, not facing down, that a cylinder cuts, split until each is narrow; and their normals."""
    keep = (mesh.normals[:, 2] > -_UPRIGHT) & (mesh.triangles[..., 2].max(axis=1) > mesh.bounds[1, 2] - depth)
    triangles = mesh.triangles[keep]
    normals = mesh.normals[keep]
    found = []
    for _ in range(40):
        flat = triangles[..., 0] + 1j * triangles[..., 1]
        spans = np.abs(np.angle(np.roll(flat, -1, axis=1) * flat.conj()))
        widest = spans.max(axis=1)
        outside = np.abs(flat) > radius
        narrow = widest < _WIDEST
        cut = narrow & outside.any(axis=1) & ~outside.all(axis=1)
        found.append((triangles[cut], normals[cut]))
        near = ~narrow & outside.any(axis=1) & (np.abs(flat).min(axis=1) * np.cos(widest / 2) <= radius)
        if not near.any():
            break
        lengths = np.abs(np.roll(flat, -1, axis=1) - flat)[near]
        order = (lengths.argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[near], order[..., None], axis=1).transpose(1, 0, 2)
        triangles = np.concatenate([np.stack([a, (a + b) / 2, c], axis=1), np.stack([(a + b) / 2, b, c], axis=1)])
        normals = np.tile(normals[near], (2, 1))
    return np.concatenate([one for one, _ in found]), np.concatenate([one for _, one in found])


class Section:
    """A plate's top on a cylinder about Z, as straight pieces with the angle and the height of both ends.

    Faces more than `depth` under the plate's highest point, such as a cross hole's in a hub, are no part of it.
    """

    def __init__(self, mesh: Mesh, radius: float, depth: float) -> None:
        triangles, normals = _straddling(mesh, radius, depth)
        outside = np.hypot(triangles[..., 0], triangles[..., 1]) > radius
        crossed = outside != np.roll(outside, -1, axis=1)
        following = np.roll(triangles, -1, axis=1)
        start = triangles[crossed]
        step = (following - triangles)[crossed]
        square = (step[:, :2] ** 2).sum(axis=1)
        along = (start[:, :2] * step[:, :2]).sum(axis=1)
        reach = np.sqrt(np.maximum(along**2 + square * (radius**2 - (start[:, :2] ** 2).sum(axis=1)), 0))
        ends = (start + step * ((np.where(outside[crossed], -reach, reach) - along) / square)[:, None]).reshape(
            -1, 2, 3
        )
        flat = ends[..., 0] + 1j * ends[..., 1]
        angles = np.angle(flat[:, :1]) + np.angle(flat * flat[:, :1].conj())
        order = np.argsort(angles, axis=1)
        self.radius = radius
        self.normals = normals
        self.angles, self.heights = (np.take_along_axis(one, order, axis=1) for one in (angles, ends[..., 2]))
        top = np.flatnonzero(normals[:, 2] > _UPRIGHT)
        if not len(top):
            raise GeometryError(f"a plate has no face {radius:.4g} mm from the axis")
        top = top[np.argsort(self.angles[top].sum(axis=1))]
        self._angles = np.maximum.accumulate(self.angles[top].ravel())
        self._heights = self.heights[top].ravel()
        self._around = np.concatenate([self._angles + turns * math.tau for turns in (-1, 0, 1)])
        self._around_heights = np.tile(self._heights, 3)

    @property
    def highest(self) -> float:
        return float(self._heights.max())

    def under(self, mate: Section, turn: float) -> float:
        """The greatest sum of heights at this section's corners, with the mate turned over about X and then about Z."""
        return float((self._heights + np.interp(turn - self._angles, mate._around, mate._around_heights)).max())

    def flanks(self, lean: float, facing: int) -> Points:
        """The pieces that lean so far from the axis and face that way around it, as distance around + i·height."""
        middle = self.angles.mean(axis=1)
        onward = facing * (self.normals[:, 1] * np.cos(middle) - self.normals[:, 0] * np.sin(middle))
        chosen = (onward > 0) & (np.abs(np.arcsin(self.normals[:, 2].clip(-1, 1)) - lean) < _UPRIGHT)
        return self.radius * self.angles[chosen] + 1j * self.heights[chosen]


@dataclass(frozen=True)
class Seating:
    """How two plates lie when pressed together, and turned until their locking faces meet."""

    distance: float  # between their origins
    depth: float  # by which their teeth overlap, in the outermost section
    play: float  # the angle through which they turn without lifting
    contacts: list[float]  # the height of flank that touches, for a mean tooth in each section


def _last(holds: Callable[[float], bool], good: float, bad: float) -> float:
    for _ in range(26):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def _touching(ours: Points, theirs: Points, lap: float, tolerance: float) -> float:
    """The height of our pieces that lie on theirs. Both repeat after `lap`."""
    import shapely

    if not (len(ours) and len(theirs)):
        return 0.0
    theirs = np.concatenate([theirs + turns * lap for turns in (-1, 0, 1)])
    lines: Points = [shapely.linestrings(np.stack([one.real, one.imag], axis=-1)) for one in (ours, theirs)]
    a, b = shapely.STRtree(lines[1]).query(lines[0], "dwithin", tolerance)
    mine = np.sort(ours.imag[a], axis=1)
    other = np.sort(theirs.imag[b], axis=1)
    return float((np.minimum(mine[:, 1], other[:, 1]) - np.maximum(mine[:, 0], other[:, 0])).clip(0).sum())


def seat(
    plates: tuple[Mesh, Mesh],
    radii: Sequence[float],
    stop_radius: float | None,
    teeth: FaceTeeth,
    facing: int,
    error: float,
) -> Seating:
    """Turn the second plate over onto the first, and find where it sinks deepest.

    The sections are at `radii`, which rise, and through any stop. The first plate then drives counterclockwise
    (`facing` 1) or clockwise. `teeth` gives only their count, their lean, and how deep to look for them.
    `error` is how far the meshes may be from the solids.
    """
    count = teeth.count
    lean = teeth.lean
    depth = 1.02 * (max(0, teeth.extent[1]) - teeth.extent[0]) + error
    pairs = [(Section(plates[0], radius, depth), Section(plates[1], radius, depth)) for radius in radii]
    stop = sum(Section(plate, stop_radius, depth).highest for plate in plates) if stop_radius else -math.inf
    pitch = math.tau / count

    def distance(turn: float) -> float:
        return max(stop, *(max(a.under(b, turn), b.under(a, turn)) for a, b in pairs))

    best = 0.0
    step = pitch
    for samples in (41, 9, 9, 9, 9, 9, 9):
        turns = best + np.linspace(-step, step, samples)
        best = min(turns.tolist(), key=distance)
        step = turns[1] - turns[0]
    lowest = distance(best)

    def seated(turn: float) -> bool:
        return distance(turn) <= lowest + error

    def end(way: int) -> float:
        turns = best + way * np.linspace(0, pitch, 21)
        beyond = next((turn for turn in turns.tolist() if not seated(turn)), turns[-1])
        return _last(seated, best, beyond)

    locked = end(-facing)
    free = end(facing)
    contacts = []
    for ours, theirs in pairs:
        turned = ours.radius * locked + 1j * lowest - theirs.flanks(lean, facing)
        contacts.append(_touching(ours.flanks(lean, facing), turned, math.tau * ours.radius, 4 * error) / count)
    return Seating(lowest, sum(section.highest for section in pairs[-1]) - lowest, abs(free - locked), contacts)
