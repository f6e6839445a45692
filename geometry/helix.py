"""A screw thread with straight flanks in the plane of its axis: a power screw, or a worm of type ZA."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from .bezier import Points
from .kernel import cq, occ
from .mesh import Mesh
from .patches import surface
from .profile import Loop
from .segments import Arc, Line, Segment, Spline
from .shapes import repeated
from .solids import Shape

HELIX_FIT = 1e-5  # mm, of a spline from its helix or spiral
SEWING = 6 * HELIX_FIT
_TURNS = 4  # of each face; the kernel reads longer ones back slowly


@dataclass(frozen=True)
class Helix:
    """A ridge about Z, whose middle crosses +X on z = 0. A nut's is the ridge that its hole has room for."""

    root_radius: float
    tip_radius: float
    pitch_radius: float
    thickness: float  # along the axis, at the pitch radius
    flank_angle: float  # in the plane of the axis
    pitch: float
    starts: int = 1
    hand: int = 1  # -1 for left

    @property
    def lead(self) -> float:
        return self.pitch * self.starts

    @property
    def rise(self) -> float:
        """The advance along Z for each radian counterclockwise."""
        return self.hand * self.lead / math.tau

    @property
    def lead_angle(self) -> float:
        return math.atan2(abs(self.rise), self.pitch_radius)

    @property
    def normal_angle(self) -> float:
        return math.atan(math.tan(self.flank_angle) * math.cos(self.lead_angle))

    @property
    def square(self) -> float:
        """The distance square to a flank for each unit along the axis, cos φ·cos λ."""
        return math.cos(self.normal_angle) * math.cos(self.lead_angle)

    def width(self, radius: Any) -> Any:
        """The ridge's thickness along the axis."""
        return self.thickness - 2 * (radius - self.pitch_radius) * math.tan(self.flank_angle)

    @property
    def corners(self) -> list[complex]:
        """Of one pitch, as radius + i·z: up a flank, over the crest, down, and along the root to the next."""
        low = self.root_radius
        high = self.tip_radius
        base = 0.5j * self.width(low)
        crest = 0.5j * self.width(high)
        return [low - base, high - crest, high + crest, low + base, low - base + 1j * self.pitch]

    @property
    def area(self) -> float:
        """The area of any section square to the axis."""
        return sum(
            math.pi * (b - a).imag * (a.real**2 + a.real * b.real + b.real**2) / (3 * self.pitch)
            for a, b in pairwise(self.corners)
        )

    @property
    def polar_moment(self) -> float:
        """The second moment of that section about the axis."""
        return sum(
            math.pi * (b - a).imag * sum(a.real**k * b.real ** (4 - k) for k in range(5)) / (10 * self.pitch)
            for a, b in pairwise(self.corners)
        )

    def _at(self, corner: Any, z: Any) -> Any:
        """Where the helix through a point of the profile crosses the height `z`."""
        return corner.real * np.exp(1j * (z - corner.imag) / self.rise)

    def section(self, z: float = 0.0) -> Loop:
        """The outline at a height: arcs, and spirals of Archimedes."""
        segments: list[Segment] = []
        for a, b in pairwise(self.corners):
            if a.real == b.real:
                segments.append(Arc(0, a.real, (z - a.imag) / self.rise, (a - b).imag / self.rise))
            elif a.imag == b.imag:
                segments.append(Line(complex(self._at(a, z)), complex(self._at(b, z))))
            else:
                segments.append(Spline.fit(lambda t, a=a, b=b: self._at(a + t * (b - a), z), 0, 1, HELIX_FIT))
        return repeated([one.reversed() for one in segments[::-1]] if self.hand > 0 else segments, self.starts)

    def witness(self, length: float, z: float = 0.0) -> Points:
        """Exact points of each flank, the crest and the root, spread along a length."""
        middles = np.array([(a + b) / 2 for a, b in pairwise(self.corners)] * 2)
        heights = z + length * np.linspace(0.07, 0.93, len(middles))
        points = self._at(middles, heights)
        return np.column_stack([points.real, points.imag, heights])

    def _strip(self, a: complex, b: complex, height: float) -> Shape:
        """The ruled face that the profile sweeps between two corners, from z = 0 to `height`.

        A uniform quintic whose poles lie on a slightly larger helix is within r·h⁶/15000 of one, at h radians a span.
        Its height is linear in both parameters, so each end plane trims it along a straight line.
        """
        step = min(math.tau / 8, (10000 * HELIX_FIT / self.tip_radius) ** (1 / 6))
        turns = [[(z - corner.imag) / self.rise for z in (0, height)] for corner in (a, b)]
        first = np.min(turns)
        spans = max(1, math.ceil(np.ptp(turns) / step))
        step = np.ptp(turns) / spans
        angles = first + step * np.arange(-2, spans + 3)
        circle = np.exp(1j * angles) * 120 / (66 + 52 * math.cos(step) + 2 * math.cos(2 * step))
        ends = np.array([[a], [b]])
        knots = first + step * np.arange(-5, spans + 6)
        ruled = surface(np.real(ends) * circle, np.imag(ends) + self.rise * angles, np.array([0, 0, 1, 1]), knots)
        ruled.Segment(0, 1, knots[5], knots[-6])
        corners = [(0, turns[0][0]), (1, turns[1][0]), (1, turns[1][1]), (0, turns[0][1])][:: self.hand]
        outline = occ.BRepBuilderAPI_MakeWire()
        for start, end in pairwise([*corners, corners[0]]):
            line = occ.GCE2d_MakeSegment(occ.gp_Pnt2d(*start), occ.gp_Pnt2d(*end)).Value()
            outline.Add(occ.BRepBuilderAPI_MakeEdge(line, ruled).Edge())
        face = occ.BRepBuilderAPI_MakeFace(ruled, outline.Wire(), False).Face()
        occ.BRepLib.BuildCurves3d_s(face, HELIX_FIT)
        return cq.Face(face)

    def faces(self, length: float, z: float = 0.0) -> list[Shape]:
        """Flanks, crests and roots between the heights `z` and `z + length`."""
        count = math.ceil(length / (_TURNS * self.lead))
        strips = [self._strip(a, b, length / count) for a, b in pairwise(self.corners)]
        return [
            strip.rotate(
                (0, 0, 0), (0, 0, 1), math.degrees(low / self.rise + math.tau * start / self.starts)
            ).translate((0, 0, low))
            for low in (z + length * np.arange(count) / count).tolist()
            for start in range(self.starts)
            for strip in strips
        ]

    def mesh(self, length: float, tolerance: float, z: float = 0.0) -> Mesh:
        """A threaded bar that runs raggedly past both `z` and `z + length`, meshed without the CAD kernel."""
        step = min(0.3, math.sqrt(4 * tolerance / self.tip_radius))
        warp = abs(self.rise) * step / 4 * (self.tip_radius / self.root_radius - 1)  # of a flank's facet
        columns = math.ceil(math.tau / step)
        rows = math.ceil(warp / (0.3 * tolerance))
        a, b, c, d, _ = self.corners
        one = np.concatenate([np.linspace(a, b, rows + 1), np.linspace(c, d, rows + 1)])
        pitches = np.arange(math.floor(z / self.pitch) - self.starts - 1, math.ceil((z + length) / self.pitch) + 2)
        profile = (one + 1j * self.pitch * pitches[:, None]).ravel()
        angles = (np.arange(columns)[:, None] + 0.3183) * math.tau / columns  # off any plane of symmetry
        flat = profile.real * np.exp(1j * self.hand * angles)
        vertices = np.stack([flat.real, flat.imag, profile.imag + abs(self.rise) * angles], axis=-1).reshape(-1, 3)
        here = np.arange(len(vertices)).reshape(columns, -1)
        lap = len(one) * self.starts
        sheets = [(here[:-1], here[1:]), (here[-1:, :-lap], here[:1, lap:])]  # the last column meets the next turn
        faces = [
            np.stack(corners, axis=-1).reshape(-1, 3)
            for p, q in sheets
            for corners in ((p[:, :-1], q[:, :-1], q[:, 1:]), (p[:, :-1], q[:, 1:], p[:, 1:]))
        ]
        rims = np.append(here[:, 0], here[0, lap:0:-1]), np.append(here[::-1, -1], here[-1, -1 - lap : -1])
        for k, rim in enumerate(rims):  # cones close the ends
            faces.append(np.column_stack([np.roll(rim, -1), rim, np.full(len(rim), len(vertices) + k)]))
        vertices = np.vstack([vertices, [[0, 0, z - 4 * self.lead], [0, 0, z + length + 4 * self.lead]]])
        return Mesh(vertices, np.ascontiguousarray(np.concatenate(faces)[:, :: self.hand]))
