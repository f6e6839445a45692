"""The root curve of a gear tooth, as each kind of tool leaves it. The frame is that of `involute.Flank`."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import Protocol

from ..core.errors import GeometryError
from ..core.numeric import find_root
from .involute import Flank


class Root(Protocol):
    @property
    def form_roll(self) -> float:
        """Where on the flank the usable involute ends."""
        ...

    @property
    def tool_radius(self) -> float:
        """The round on the tool's tip, or the wire-cut round."""
        ...

    def at(self, share: float) -> tuple[complex, complex]:
        """The point and its unit normal into the gap, from the root circle (0) to the flank (1)."""
        ...


def curvature_radius(root: Root, share: float) -> float:
    a, normal_a = root.at(share - 1e-4)
    b, normal_b = root.at(share + 1e-4)
    return abs(b - a) / abs(normal_b - normal_a)


@dataclass
class RackRoot:
    """The envelope of the round on a rack's tip, in the transverse plane (Litvin, Gear Geometry and Applied Theory).

    A point of the rack cuts when its normal passes through the pitch point. If the rack's straight side reaches
    past the base circle's tangent point, the curve crosses the involute and undercuts it.
    """

    flank: Flank
    pitch_radius: float
    pressure_angle: float  # normal
    helix_angle: float
    center: complex  # of the round, in the normal section: height above the pitch line + i·distance from the middle
    tool_radius: float

    def __post_init__(self) -> None:
        self._reach = math.pi / 2 - self.pressure_angle
        transverse = math.atan(math.tan(self.pressure_angle) / math.cos(self.helix_angle))
        height = self.center.real - self.tool_radius * math.sin(self.pressure_angle)
        self.tangent_roll = math.tan(transverse) + height / math.sin(transverse) / self.flank.base_radius
        self.form_roll = self.tangent_roll if self.tangent_roll >= 0 else self._cut_back()

    def at(self, share: float) -> tuple[complex, complex]:
        lean = share * self._reach
        squeeze = math.cos(self.helix_angle)
        height = self.center.real - self.tool_radius * math.cos(lean)
        along = (self.center.imag + self.tool_radius * math.sin(lean)) / squeeze
        contact = -height * math.tan(lean) * squeeze
        turn = cmath.rect(1, (along - contact) / self.pitch_radius)
        normal = complex(math.cos(lean), -math.sin(lean) * squeeze)
        return complex(self.pitch_radius + height, contact) * turn, normal / abs(normal) * turn

    def _cut_back(self) -> float:
        """End the curve where it crosses the involute, and give that roll angle."""

        def roll(share: float) -> float:
            return self.flank.roll(max(abs(self.at(share)[0]), self.flank.base_radius))

        on_base = find_root(lambda share: abs(self.at(share)[0]) - self.flank.base_radius, 0, 1)
        share = find_root(lambda s: cmath.phase(self.at(s)[0]) - self.flank.angle(roll(s)), on_base, 1)
        share = 1 if math.isnan(share) else share  # at the very onset, the crossing is lost in rounding
        crossing = roll(share)
        self._reach *= share
        return crossing


@dataclass
class RoundRoot:
    """An arc tangent to an internal gear's flank and to its root circle."""

    flank: Flank
    root_radius: float
    tool_radius: float

    def __post_init__(self) -> None:
        self.form_roll = (
            self.flank.roll(self.root_radius - self.tool_radius) + self.tool_radius / self.flank.base_radius
        )
        point, normal = self.flank.at(self.form_roll)
        self.center = point + self.tool_radius * normal
        self._start = cmath.phase(self.center)
        self._sweep = cmath.phase(-normal / self.center)

    @classmethod
    def largest(cls, flank: Flank, root_radius: float, most: float, least_roll: float = 0.0) -> RoundRoot:
        """The full round, or the largest under `most` that leaves the involute whole out to `least_roll`."""

        def room(radius: float) -> float:
            return cmath.phase(cls(flank, root_radius, radius).center)

        most = min(most, 0.999 * (root_radius - flank.base_radius))
        if not (most > 0 and room(most / 100) > 0):
            raise GeometryError("its tooth gaps come to a point before they reach the root circle")
        full = most if room(most) >= 0 else find_root(room, most / 100, most)
        short = find_root(lambda radius: cls(flank, root_radius, radius).form_roll - least_roll, full / 4, full)
        return cls(flank, root_radius, full if math.isnan(short) else short)

    def at(self, share: float) -> tuple[complex, complex]:
        outward = cmath.rect(1, self._start + share * self._sweep)
        return self.center + self.tool_radius * outward, -outward


@dataclass
class CutterRoot:
    """The envelope of the round on a pinion cutter's tip, rolling inside an internal gear at its pitch circle."""

    flank: Flank
    pitch_radius: float
    cutter_radius: float  # its pitch radius
    tip: RoundRoot  # the cutter's tooth has the shape of a smaller ring's gap

    def __post_init__(self) -> None:
        self.tool_radius = self.tip.tool_radius
        self.form_roll = self.flank.roll(abs(self.at(1)[0]))

    def at(self, share: float) -> tuple[complex, complex]:
        point, normal = self.tip.at(share)
        local = point / -normal
        pitch_point = complex(math.sqrt(self.cutter_radius**2 - local.imag**2), local.imag) * -normal
        angle = cmath.phase(pitch_point)
        back = cmath.rect(1, -angle)
        ring = cmath.rect(1, angle * self.cutter_radius / self.pitch_radius)
        return (self.pitch_radius - self.cutter_radius + point * back) * ring, normal * back * ring
