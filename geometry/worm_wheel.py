"""The throated wheel that a worm's hob leaves: the envelope of the hob as the two turn together.

Turning a worm is the same as sliding it along its axis. So each plane square to the wheel's axis cuts the hob in a
rack, which rolls on the wheel's pitch circle, and the gap at each radius is the widest that this rack ever opens.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .helix import Helix
from .kernel import cq, occ
from .mesh import Mesh, stacked
from .patches import surface
from .profile import Loop, xy
from .solids import Shape

_AIM = 0.003  # modules, within which the fitted flanks are refined to lie
_GRIDS = ((12, 3.0), (20, 1.5), (32, 0.8))  # spans up a flank, and modules a span across the face


class _Band(NamedTuple):
    """One tooth pitch between two heights: a flank, the tip, a flank and the root, each as a grid of cubic poles."""

    patches: list[Points]
    heights: Points
    error: float


def _clamped(poles: int) -> Points:
    return np.concatenate([np.zeros(3), np.linspace(0, 1, poles - 2), np.ones(3)])


def _basis(poles: int, shares: Points) -> Points:
    from scipy.interpolate import BSpline

    return BSpline(_clamped(poles), np.eye(poles), 3)(shares)


def _fitter(poles: int, samples: int) -> Points:
    """The matrix from evenly spaced samples to poles: least squares, but exact at both ends, so patches meet."""
    basis = _basis(poles, np.linspace(0, 1, samples))
    picks = np.eye(samples)[[0, -1]]
    inner = np.linalg.pinv(basis[:, 1:-1]) @ (np.eye(samples) - basis[:, [0, -1]] @ picks)
    return np.vstack([picks[0], inner, picks[1]])


@dataclass(frozen=True)
class WheelTeeth:
    """About Z, from z = 0 to `width`, with the middle of a tooth on +X halfway up. Heights `h` are from that middle."""

    hob: Helix  # the worm at full thickness, and taller by the clearance
    hob_round: float  # the radius at its tip's corners
    count: int
    distance: float
    width: float
    throat: float  # the radius of the groove around the worm's axis, which tops the teeth
    outside_radius: float

    @property
    def pitch_radius(self) -> float:
        return self.count * self.hob.pitch / math.tau

    def root_radius(self, h: Any) -> Any:
        return self.distance - np.sqrt(self.hob.tip_radius**2 - h**2)

    def tip_radius(self, h: Any) -> Any:
        return np.minimum(self.outside_radius, self.distance - np.sqrt(np.maximum(self.throat**2 - h**2, 0)))

    def _half_width(self, radius: Points) -> Points:
        """Of the hob's ridge, with its rounded tip."""
        hob = self.hob
        size = self.hob_round
        center = hob.tip_radius - size
        round_ = hob.width(center) / 2 - size / math.cos(hob.flank_angle)
        round_ = round_ + np.sqrt(np.maximum(size**2 - (radius - center) ** 2, 0))
        return np.where(radius > center + size * math.sin(hob.flank_angle), round_, hob.width(radius) / 2)

    def half_gap(self, radius: Any, h: Any) -> Points:
        """The angle from the middle of a gap to its counterclockwise flank. The other flank's is this at -h.

        A point of the rack at s from its middle crosses a circle of radius R at an angle γ from the line of centers,
        and so reaches ψ = γ - (R·sin γ - s)/r on the wheel. This finds the greatest ψ, on each side of that line.
        """
        radius, h = (one[..., None, None] for one in np.broadcast_arrays(radius, h))
        reach = np.arccos(np.minimum(self.root_radius(h) / radius, 1))
        best = np.array([[-0.5], [0.5]])
        span = 0.5
        for count in (17, 9, 9, 9):
            shares = np.clip(best + span * np.linspace(-1, 1, count), -1, 1) + 0 * radius
            angle = reach * np.sin(math.pi / 2 * shares)  # finer where the tip cuts
            depth = self.distance - radius * np.cos(angle)
            side = self._half_width(np.hypot(depth, h)) + self.hob.rise * np.arctan2(h, depth)
            opened = angle - (radius * np.sin(angle) - side) / self.pitch_radius
            best = np.take_along_axis(shares, opened.argmax(axis=-1)[..., None], -1)
            span = 2 * span / (count - 1)
        return opened.max(axis=(-2, -1))  # type: ignore[possibly-unbound]

    def flank(self, shares: Points, h: Points) -> tuple[Points, Points]:
        """The radius and the half gap on a grid, from root to tip and across `h`. Shares crowd toward the root."""
        low = self.root_radius(h)
        high = self.tip_radius(h)
        shares = shares[:, None]
        radius = low + (high - low) * shares**2
        return radius, self.half_gap(radius, h)

    @cached_property
    def _survey(self) -> tuple[Points, Points]:
        """A coarse grid of radii, and the tooth's thickness at each."""
        radius, gap = self.flank(np.linspace(0, 1, 9) ** 0.5, np.linspace(-0.5, 0.5, 9) * self.width)
        return radius, radius * (math.tau / self.count - gap - gap[:, ::-1])

    @property
    def tip_thickness(self) -> float:
        """The least, across the face."""
        corner = np.array([-1, 1]) * self.band_edges[-2]
        at_corner = self.flank(np.ones(1), corner)
        thickness = at_corner[0][0, 0] * (math.tau / self.count - at_corner[1].sum())
        return float(min(self._survey[1][-1].min(), thickness))

    @property
    def least_thickness(self) -> float:
        """The thickness at the tip, or where it is undercut."""
        return min(self.tip_thickness, float(self._survey[1].min()))

    @property
    def undercut_room(self) -> float:
        """In the middle plane, how far the hob's straight flank ends short of the interference point."""
        sine = math.sin(self.hob.flank_angle)
        straight = self.hob.tip_radius - self.hob_round * (1 - sine)
        return self.distance - straight - self.pitch_radius * (1 - sine**2)

    def contact_ratio(self, tip_radius: float, length: float) -> float:
        """In the middle plane, with a worm of some size. There the flank is an involute, down to any undercut."""
        angle = self.hob.flank_angle
        pitch = self.pitch_radius
        base = pitch * math.cos(angle)
        radius = np.linspace(0, 1, 60) ** 2
        radius = (lowest := max(base, float(self.root_radius(0)))) + (self.tip_radius(0) - lowest) * radius
        roll = np.sqrt(np.maximum(radius**2 - base**2, 0)) / base
        involute = (
            self.hob.width(self.distance - pitch) / (2 * pitch) + roll - np.arctan(roll) - math.tan(angle) + angle
        )
        whole = roll[self.half_gap(radius, 0.0) - involute < 1e-5 * self.hob.pitch / pitch]
        places = (whole - math.tan(angle)) * base  # along the line of action, from the pitch point
        reach = length / (2 * math.cos(angle))
        start = max(places.min(initial=reach), (self.distance - tip_radius - pitch) / math.sin(angle), -reach)
        return max(0.0, min(places.max(initial=-reach), reach) - start) / (self.hob.pitch * math.cos(angle))

    @property
    def volume(self) -> float:
        radius, thickness = self._survey
        areas = math.pi * radius[0] ** 2 + self.count * np.trapezoid(thickness, radius, axis=0)
        return float(np.trapezoid(areas, dx=self.width / 8))

    @property
    def band_edges(self) -> list[float]:
        """The heights of the faces, and of the corners where the throat meets the outside."""
        half = self.width / 2
        corner = math.sqrt(max(self.throat**2 - (self.distance - self.outside_radius) ** 2, 0))
        return [-half, -corner, corner, half] if 0.01 * half < corner < 0.99 * half else [-half, half]

    def _band(self, low: float, high: float, up: int, stride: float) -> _Band:
        across = 3 + math.ceil((high - low) / (stride * self.hob.pitch / math.pi))
        h = np.linspace(low, high, 3 * across)
        shares = np.linspace(0, 1, 3 * up + 1)
        half = math.pi / self.count
        radius, below = self.flank(shares, h)
        _, above = self.flank(shares, -h)
        below = below - half
        above = half - above
        steps = np.linspace(0, 1, 13)[:, None]
        arcs = 4 + int(half > 0.12) + int(half > 0.25)  # poles, across the tip or the root
        exact = [
            (radius * np.exp(1j * below), up + 3),
            (radius[-1] * np.exp(1j * (below[-1] + steps * (above[-1] - below[-1]))), arcs),
            ((radius * np.exp(1j * above))[::-1], up + 3),
            (radius[0] * np.exp(1j * (above[0] + steps * (below[0] + 2 * half - above[0]))), arcs),
        ]
        patches = []
        error = 0.0
        to_poles = _fitter(across, len(h))
        for points, poles in exact:
            patches.append(_fitter(poles, len(points)) @ points @ to_poles.T)
            fitted = _basis(poles, np.linspace(0, 1, len(points))) @ patches[-1]
            miss = fitted @ _basis(across, np.linspace(0, 1, len(h))).T - points
            error = max(error, np.abs((miss * np.exp(-1j * np.angle(np.gradient(points, axis=0)))).imag).max())
        return _Band(patches, to_poles @ h + self.width / 2, float(error))

    @cached_property
    def _bands(self) -> list[_Band]:
        if not self.least_thickness > 0:
            raise GeometryError("its teeth are pointed or cut through")
        bands = []
        for up, stride in _GRIDS:
            bands = [self._band(low, high, up, stride) for low, high in pairwise(self.band_edges)]
            if max(band.error for band in bands) <= self.aim / 2:
                break
        return bands

    @property
    def aim(self) -> float:
        """How far the solid's flanks may lie from the envelope."""
        return 2 * _AIM * self.hob.pitch / math.pi

    def witness(self) -> Points:
        """Exact points of the envelope, on teeth all round."""
        h = self.width * np.array([-0.43, -0.11, 0.23, 0.47])
        radius, gap = self.flank(np.array([0.31, 0.62, 0.77, 0.94]), h)
        teeth = np.arange(radius.size).reshape(radius.shape) * self.count // radius.size
        points = radius * np.exp(1j * (gap + (2 * teeth - 1) * math.pi / self.count))
        return np.column_stack([xy(points).reshape(-1, 2), np.tile(h + self.width / 2, len(radius))])

    def faces(self) -> tuple[list[Shape], list[Shape]]:
        """The toothed rim, and the wires in which it meets the back face and the front."""
        surfaces = [
            [surface(one, band.heights, _clamped(len(one)), _clamped(len(band.heights))) for one in band.patches]
            for band in self._bands
        ]
        faces = [cq.Face(occ.BRepBuilderAPI_MakeFace(one, 1e-7).Face()) for band in surfaces for one in band]
        ends = [[cq.Edge(occ.BRepBuilderAPI_MakeEdge(one.VIso(v)).Edge()) for one in surfaces[-v]] for v in (0, 1)]

        def all_round(shapes: list[Shape]) -> list[Shape]:
            return [one.rotate((0, 0, 0), (0, 0, 1), 360 * k / self.count) for k in range(self.count) for one in shapes]

        return all_round(faces), [cq.Wire.assembleEdges(all_round(edges)) for edges in ends]

    def mesh(self, holes: list[Loop], tolerance: float) -> Mesh:
        """The fitted surfaces, with straight holes that run clockwise, meshed without the CAD kernel."""

        def shares(grids: list[Points]) -> Points:
            """The shares along the first axis: at most h²/8 times the second derivative is lost to a chord."""
            fine = np.linspace(0, 1, 200)
            curves = np.concatenate([_basis(len(grid), fine) @ grid for grid in grids], axis=1)
            density = np.sqrt(np.abs(np.diff(curves, 2, axis=0)).max(axis=1) / (8 * 0.3 * tolerance)) + 1e-3
            spent = np.concatenate([[0], np.cumsum(np.append(density, density[-1]))])
            return np.interp(np.linspace(0, spent[-1], math.ceil(spent[-1]) + 1), spent, fine)

        around = [shares([band.patches[k] for band in self._bands])[:-1] for k in range(4)]
        pitches = []
        heights = []
        for k, band in enumerate(self._bands):
            up = _basis(len(band.heights), shares([one.T for one in band.patches])[min(k, 1) :])
            pitches.append(up @ np.vstack([_basis(len(p), s) @ p for p, s in zip(band.patches, around, strict=True)]).T)
            heights.append(up @ band.heights)
        turns = np.exp(1j * math.tau * np.arange(self.count) / self.count)
        rim = np.hstack([np.vstack(pitches) * turn for turn in turns])
        z = np.concatenate(heights)
        z[[0, -1]] = 0, self.width
        rings = [loop.points(tolerance / 2) for loop in holes]
        return stacked([(rim, z), *((np.array([ring, ring]), z[[0, -1]]) for ring in rings)])
