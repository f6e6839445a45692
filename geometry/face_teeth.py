"""Radial teeth on the face of a plate: ratchet, square (dog) and symmetric (Hirth).

Every face of a tooth is a plane, and every round is the cylinder that a ball leaves between two planes. Heights are
measured from the seat: the plane midway between two engaged plates. Each locking face cuts the seat along a radius,
so it lies flat on its mate at every radius.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ..core.errors import GeometryError
from ..core.numeric import find_root
from .bezier import Points

ToothForm = Literal["ratchet", "square", "symmetric"]


def _cross(a: Points, b: Points) -> Points:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _to_radius(points: Points, direction: Points, radius: float) -> Points:
    """Slide points outward along a direction, onto a cylinder about Z; or as near to it as they get."""
    square = direction[:2] @ direction[:2]
    along = points[..., :2] @ direction[:2]
    reach = along**2 + square * (radius**2 - (points[..., :2] ** 2).sum(axis=-1))
    return points + ((np.sqrt(np.maximum(reach, 0)) - along) / square)[..., None] * direction


class Flat(NamedTuple):
    """The plane normal·x = offset, with the material behind it. `angle` is about where it lies on the plate."""

    normal: Points
    offset: float
    angle: float

    @classmethod
    def flank(cls, angle: float, lean: float, facing: int, drop: float = 0.0) -> Flat:
        """Through the seat's radius at `angle`, facing counterclockwise (1) or clockwise (-1), then lowered."""
        level = facing * math.cos(lean)
        normal = np.array([-level * math.sin(angle), level * math.cos(angle), math.sin(lean)])
        return cls(normal, -drop * normal[2], angle)

    @classmethod
    def land(cls, angle: float, slope: float, drop: float) -> Flat:
        """Rising from the axis toward `angle`, then lowered."""
        normal = np.array([-slope * math.cos(angle), -slope * math.sin(angle), 1]) / math.hypot(1, slope)
        return cls(normal, -drop * normal[2], angle)


class Round(NamedTuple):
    """The cylinder that joins two planes. Its radius is positive in a root and negative on a tip."""

    center: Points
    axis: Points  # outward
    radius: float
    start: Points  # the normal of the plane before it
    across: Points  # the way in which that normal turns
    sweep: float

    @classmethod
    def between(cls, first: Flat, second: Flat, radius: float) -> Round:
        turn = _cross(first.normal, second.normal)
        sine = math.sqrt(turn @ turn)
        cosine = float(first.normal @ second.normal)
        across = (second.normal - cosine * first.normal) / sine
        height = first.offset + radius
        center = height * first.normal + (second.offset + radius - height * cosine) / sine * across
        axis = math.copysign(1 / sine, radius) * turn
        return cls(center, axis, radius, first.normal, across, math.atan2(sine, cosine))

    def at(self, radius: float, shares: Points | float) -> Points:
        """Rows of x, y and z where it meets a cylinder about Z, at shares of its sweep."""
        turns = self.sweep * np.asarray(shares, float)[..., None]
        normals = np.cos(turns) * self.start + np.sin(turns) * self.across
        return _to_radius(self.center - self.radius * normals, self.axis, radius)


@dataclass(frozen=True)
class FaceTeeth:
    """Right-hand teeth: seen from above, the locking faces look counterclockwise. The middle of a tooth is on +X."""

    form: ToothForm
    count: int
    inner_radius: float
    outer_radius: float
    height: float  # between the sharp corners, at the outer radius
    lean: float  # of the locking face, from the axis
    root_radius: float
    tip_radius: float
    backlash: float = 0.0  # the angle by which a square tooth is narrower than its gap
    gap: float = 0.0  # by which a stop holds the plates apart

    @property
    def pitch(self) -> float:
        return math.tau / self.count

    @property
    def mean_radius(self) -> float:
        return (self.inner_radius + self.outer_radius) / 2

    @property
    def lock_angle(self) -> float:
        """Where a locking face cuts the seat. Symmetric teeth make room for a stop's gap by being thinner."""
        if self.form == "symmetric":
            return self.pitch / 4 - self.gap * math.tan(self.lean) / (2 * self.inner_radius)
        return (self.pitch - (self.backlash if self.form == "square" else 0.0)) / 4

    @property
    def _lean_angle(self) -> float:
        """About the axis, from where a locking face cuts the seat to its crest."""
        return math.asin(min(1.0, self.height * math.tan(self.lean) / (2 * self.outer_radius)))

    @property
    def is_tooth(self) -> bool:
        """Whether the lean leaves a square tooth a crest, and a ratchet a ramp no steeper than its locking face."""
        return self.form == "symmetric" or self._lean_angle < self.lock_angle

    @property
    def ramp(self) -> float:
        """The lean of the face behind the tooth."""
        if self.form != "ratchet":
            return self.lean
        return math.atan(2 * self.outer_radius * math.sin(self.pitch / 2 - self._lean_angle) / self.height)

    def flats(self, turn: float = 0.0) -> list[Flat]:
        """The planes of one pitch, counterclockwise. The last is the locking face."""
        angle = self.lock_angle
        drop = self.gap / 2
        back = Flat.flank(turn - angle, self.ramp, -1, drop if self.form == "ratchet" else 0.0)
        lock = Flat.flank(turn + angle, self.lean, 1)
        if self.form != "square":
            return [back, lock]
        slope = self.height / (2 * self.outer_radius)
        floor = Flat.land(turn - self.pitch / 2, -slope / math.cos(self.pitch / 2 - angle - self._lean_angle), drop)
        return [floor, back, Flat.land(turn, slope / math.cos(angle - self._lean_angle), drop), lock]

    @cached_property
    def rounds(self) -> list[Round]:
        """The round before each of `flats`, and the one after the last."""
        flats = [self.flats(-self.pitch)[-1], *self.flats(), self.flats(self.pitch)[0]]
        root = self.root_radius
        tip = -self.tip_radius
        radii = (root, root, tip, tip, root) if self.form == "square" else (root, tip, root)
        return [Round.between(*corner) for corner in zip(flats, flats[1:], radii, strict=False)]

    def flank_ends(self, radius: float) -> tuple[float, float]:
        """The heights at which the flat of the locking face ends, at the root and at the tip."""
        return float(self.rounds[-1].at(radius, 0.0)[2]), float(self.rounds[-2].at(radius, 1.0)[2])

    def flank(self, radius: float) -> float:
        """The length of locking face that the rounds leave. Below zero, they run into each other."""
        low, high = self.flank_ends(radius)
        return (high - low) / math.cos(self.lean)

    def contact(self, radius: float, lift: float = 0.0) -> tuple[float, float]:
        """The heights between which the mate's flat lies on this one, with the mate drawn back by `lift`."""
        low, high = self.flank_ends(radius)
        return max(low, lift - high), min(high, lift - low)

    def contact_length(self, radius: float) -> float:
        low, high = self.contact(radius)
        return (high - low) / math.cos(self.lean)

    @property
    def tip_room(self) -> float:
        """The height by which the mate's tips stay out of the root fillets, at the worst radius."""
        return min(-sum(self.flank_ends(radius)) for radius in (self.inner_radius, self.outer_radius))

    def stopped(self, least: float = 0.0) -> FaceTeeth:
        """With the least gap, of at least `least`, that keeps the tips out of the root fillets."""
        if (short := -replace(self, gap=least).tip_room) < 1e-9:
            return replace(self, gap=least)
        gap = find_root(lambda gap: replace(self, gap=gap).tip_room, least, least + 4 * short, 1e-10)
        return replace(self, gap=least + short if math.isnan(gap) else gap)

    @property
    def least_flat(self) -> float:
        """The narrowest that the rounds leave any plane."""
        widths = [self.flank(self.inner_radius)]
        for flat, before, after in zip(self.flats()[:-1], self.rounds, self.rounds[1:], strict=False):
            onward = _cross(flat.normal, np.array([math.cos(flat.angle), math.sin(flat.angle), 0]))
            widths.append(float((after.at(self.inner_radius, 0.0) - before.at(self.inner_radius, 1.0)) @ onward))
        return min(widths)

    def trace(self, piece: int, radius: float, shares: Points) -> Points:
        """Where a surface meets a cylinder about Z. Even pieces are `flats`, and odd ones the rounds after them."""
        before, after = self.rounds[piece // 2 : piece // 2 + 2]
        if piece % 2:
            return after.at(radius, shares)
        start = before.at(radius, 1.0)
        end = after.at(radius, 0.0)
        first = math.atan2(start[1], start[0])
        last = math.atan2(end[1], end[0])
        if last - first < 0.02:  # perhaps upright, where the angle gives no height
            return _to_radius(start + shares[:, None] * (end - start), after.axis, radius)
        normal, offset, _ = self.flats()[piece // 2]
        x, y = (radius * wave(first + shares * (last - first)) for wave in (np.cos, np.sin))
        return np.column_stack([x, y, (offset - normal[0] * x - normal[1] * y) / normal[2]])

    @property
    def pieces(self) -> range:
        return range(2 * len(self.rounds) - 2)

    def section(self, radius: float, points: int = 13) -> Points:
        """One pitch on a cylinder about Z, unrolled: distance around + i·height."""
        if self.least_flat <= 0:
            raise GeometryError("the rounds of its teeth run into each other")
        rows = np.concatenate([self.trace(piece, radius, np.linspace(0, 1, points)[:-1]) for piece in self.pieces])
        return radius * np.arctan2(rows[:, 1], rows[:, 0]) + 1j * rows[:, 2]

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The heights of the deepest root and the highest tip."""
        shares = np.linspace(0, 1, 201)
        heights = np.concatenate([self.trace(piece, self.outer_radius, shares)[:, 2] for piece in self.pieces])
        if self.least_flat <= 0:
            return -(self.height + self.gap) / 2, self.height / 2
        return float(heights.min()), float(heights.max())

    def play(self, radius: float) -> float:
        """The angle through which seated plates turn freely, if they end at `radius`."""
        if self.form == "ratchet":
            return 2 * math.asin(min(1.0, self.gap * math.tan(self.ramp) / (2 * radius)))
        return self.pitch - 4 * self.lock_angle

    @property
    def mean_height(self) -> float:
        """The height of a plain ring of the same volume."""
        if self.least_flat <= 0:
            return -self.gap / 2
        points = self.section(self.mean_radius)
        pitch = self.pitch * self.mean_radius
        closed: Points = np.concatenate([points, points[:1] + pitch])
        return float(np.diff(closed.real) @ (closed.imag[1:] + closed.imag[:-1])) / (2 * pitch)
