"""The end of a rolling link: an ellipse, or a flat."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .bezier import Points
from .segments import Arc, Ellipse, Line, Segment, Spline

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(40)
_NODES = (_NODES + 1) / 2
_WEIGHTS = _WEIGHTS / 2
_NEAR_ENOUGH = 3e-4  # mm: a parallel curve this close to an ellipse is drawn as that ellipse
QUARTER = math.pi / 2


@dataclass(frozen=True)
class End:
    """An ellipse about the origin, with its minor semi-axis `b` along X and its major semi-axis `a` along Y.

    A point is named by the direction `normal` of its outward normal, or by the `t` of b·cos t + i·a·sin t.
    Each method takes numbers or arrays.
    """

    a: float
    eccentricity: float = 0.0

    @property
    def b(self) -> float:
        return self.a * math.sqrt(1 - self.eccentricity**2)

    @property
    def c(self) -> float:
        """The distance from the center to each focus."""
        return self.a * self.eccentricity

    @property
    def least_radius(self) -> float:
        return self.b**2 / self.a

    def support(self, normal: Points) -> Points:
        """The distance from the center to the tangent, p = sqrt(b²·cos²ψ + a²·sin²ψ)."""
        return np.hypot(self.b * np.cos(normal), self.a * np.sin(normal))

    def point(self, normal: Points) -> Points:
        return (self.b**2 * np.cos(normal) + 1j * self.a**2 * np.sin(normal)) / self.support(normal)

    def radius(self, normal: Points) -> Points:
        """The radius of curvature, R = a²·b²/p³."""
        return (self.a * self.b) ** 2 / self.support(normal) ** 3

    def behind_tangent(self, height: float, normal: float, gap: float) -> float:
        """How far toward -X a point at y = `height` must be, to lie `gap` behind the tangent at `normal`."""
        return (height * math.sin(normal) - float(self.support(normal)) + gap) / max(math.cos(normal), 1e-3)

    def parameter(self, normal: Points) -> Points:
        return np.arctan2(self.a * np.sin(normal), self.b * np.cos(normal))

    def frame(self, t: Points) -> tuple[Points, Points]:
        """The point and its outward unit normal."""
        outward = self.a * np.cos(t) + 1j * self.b * np.sin(t)
        return self.b * np.cos(t) + 1j * self.a * np.sin(t), outward / np.abs(outward)

    def _speed(self, t: Points) -> Points:
        return np.hypot(self.b * np.sin(t), self.a * np.cos(t))

    def arc(self, t: Points) -> Points:
        """The length of the curve from the end of the minor axis, with the sign of `t`."""
        return self._speed(np.multiply.outer(t, _NODES)) @ _WEIGHTS * t

    def parameter_at(self, arc: Points) -> Points:
        """The inverse of `arc`."""
        grid = np.linspace(-math.pi, math.pi, 49)
        t = np.interp(arc, self.arc(grid), grid)
        for _ in range(4):
            t = t - (self.arc(t) - arc) / self._speed(t)
        return t

    def normal_at(self, arc: Points) -> Points:
        """The direction of the outward normal, that far along the curve. It goes on rising past half a turn."""
        t = self.parameter_at(arc)
        return t + np.angle(self.frame(t)[1] * np.exp(-1j * t))

    def height(self, point: complex) -> float:
        """How far a point lies outside the curve: the most by which it passes any tangent."""
        normal = 0.0
        span = math.pi
        for _ in range(5):
            normals = normal + np.linspace(-span, span, 65)
            beyond = (point * np.exp(-1j * normals)).real - self.support(normals)
            normal = normals[beyond.argmax()]
            span = span / 32
        return float((point * np.exp(-1j * normal)).real - self.support(normal))

    def setback_error(self, setback: float) -> float:
        """How far the ellipse that `quarter` draws lies from the true parallel curve; 0 where it draws that curve."""
        normals = np.linspace(0, QUARTER, 33)
        smaller = np.hypot((self.b - setback) * np.cos(normals), (self.a - setback) * np.sin(normals))
        error = float(np.abs(smaller + setback - self.support(normals)).max())
        return error if error <= _NEAR_ENOUGH else 0.0

    def quarter(self, setback: float = 0.0) -> Segment:
        """From +X round to +Y, `setback` inside the curve."""
        if not self.eccentricity:
            return Arc(0, self.a - setback, 0, QUARTER)
        if not setback or self.setback_error(setback):
            return Ellipse(0, self.b - setback, self.a - setback, 1, 0, QUARTER)

        def parallel(t: Points) -> Points:
            point, outward = self.frame(t)
            return point - setback * outward

        return Spline.fit(parallel, 0, QUARTER)


@dataclass(frozen=True)
class Flat(End):
    """A straight face at x = `depth`, on a link that is 2·a broad, with corners of the radius `corner`.

    Its normal never turns, so a point is named only by its `t`, which is its y.
    """

    depth: float = 1.0
    corner: float = 1.0

    @property
    def b(self) -> float:
        return self.depth

    @property
    def least_radius(self) -> float:
        return math.inf

    def radius(self, normal: Points) -> Points:
        return np.full(np.shape(normal), math.inf)

    def frame(self, t: Points) -> tuple[Points, Points]:
        return self.depth + 1j * t, 1 + 0j * t

    def arc(self, t: Points) -> Points:
        return t

    def parameter_at(self, arc: Points) -> Points:
        return arc

    def normal_at(self, arc: Points) -> Points:
        return 0 * arc

    def height(self, point: complex) -> float:
        return point.real - self.depth

    def setback_error(self, setback: float) -> float:
        return 0.0


@dataclass(frozen=True)
class Nose:
    """A link's end. With `stop` it rolls only on its +Y half, and the other is a flat face with a rounded corner."""

    end: End
    stop: bool = False

    @property
    def corner(self) -> float:
        """The radius of a flat's or a stop's corner, which is the sharpest that the end has."""
        if isinstance(self.end, Flat):
            return self.end.corner
        return min(self.end.least_radius, self.end.a / 2) if self.stop else self.end.least_radius

    @property
    def face(self) -> float:
        """The length of the stop's flat."""
        return self.end.a - self.corner

    def _is_square(self, side: int) -> bool:
        return isinstance(self.end, Flat) or (side < 0 and self.stop)

    def half(self, side: int, tail: float, setback: float = 0.0) -> list[Segment]:
        """From the tip round the +Y or -Y half, and along that side of the link to x = -`tail`."""
        if self._is_square(side):
            corner = Arc(complex(self.end.b - self.corner, self.face), self.corner - setback, 0, QUARTER)
            curves: list[Segment] = [Line(self.end.b - setback, corner.start), corner]
        else:
            curves = [self.end.quarter(setback)]
        curves.append(Line(curves[-1].end, complex(-tail, self.end.a - setback)))
        return curves if side > 0 else [curve.mirrored() for curve in curves]

    def half_length(self, side: int, tail: float) -> float:
        """The length of `half`."""
        if self._is_square(side):
            return self.face + QUARTER * self.corner + self.end.b - self.corner + tail
        return float(self.end.arc(QUARTER)) + tail

    def stations(self, side: int, tail: float, last: float, count: int) -> tuple[Points, Points]:
        """Points and outward normals, from x = -`tail` on one side round to the contact, whose parameter is `last`."""
        if self._is_square(side):
            turn = np.exp(1j * np.linspace(side * QUARTER, 0, count // 2))
            corner = complex(self.end.b - self.corner, side * self.face) + self.corner * turn
            if isinstance(self.end, Flat):
                points, normals = self.end.frame(np.array([last]))
            else:
                t = np.linspace(-0.3, last, count)
                points, normals = self.end.frame(t.clip(0))
                points = points + 1j * self.end.a * t.clip(None, 0)
            points = np.append(corner, points)
            normals = np.append(turn, normals)
        else:
            points, normals = self.end.frame(np.linspace(side * QUARTER, last, count))
        return np.append(complex(-tail, side * self.end.a), points), np.append(1j * side, normals)
