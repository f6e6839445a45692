"""Ribs: what is left of a thick wall around its screws, once the metal between them is cut away."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

from ..core.dimensions import LENGTH
from ..geometry.poses import place
from ..geometry.profile import Loop, Profile
from ..geometry.segments import Arc, Line
from ..geometry.shapes import circle, fillet, repeated
from .holes import Hole

_BREAKOUT = 0.5  # mm by which a pocket runs past the ribs' tips
_LEAST_FLAT = 0.3  # mm of a rib's side, and of the wall, that is left beside a blend


@dataclass(frozen=True)
class Ribs:
    """Like ribs with parallel sides. They stand out of a round wall, or into it. On a plate they are ears."""

    count: int
    width: float
    wall: float  # the radius at their feet
    tip: float  # the radius at their ends
    blend: float  # the radius of the corners at their feet
    angle: float = 0.0  # of the first

    @property
    def has_room(self) -> bool:
        """Whether the blends fit on the ribs' sides, and between two ribs."""
        gap = math.tau * min(self.wall, self.tip) / self.count - self.width
        return min(abs(self.tip - self.wall) - 1.1 * self.blend, gap - 2 * self.blend) >= _LEAST_FLAT

    @cached_property
    def _pocket(self) -> Loop:
        """The gap after a rib on +X. Its last segment is its open side."""

        def corners(radius: float) -> tuple[complex, complex]:
            start = complex(math.sqrt(radius**2 - self.width**2 / 4), self.width / 2)
            return start, start.conjugate() * cmath.rect(1, math.tau / self.count)

        foot, next_foot = corners(self.wall)
        end, next_end = corners(self.tip)
        floor = Arc.between(foot, next_foot, 0)
        opening = Arc.between(next_end, end, 0, clockwise=True)
        sharp = Loop([Line(end, foot), floor, Line(next_foot, next_end), opening])
        return fillet(sharp, self.blend, lambda corner, _: math.isclose(abs(corner), self.wall))

    @property
    def saved_area(self) -> float:
        """That of all the gaps."""
        return self.count * abs(self._pocket.area)

    @cached_property
    def loop(self) -> Loop:
        """The wall with its ribs."""
        gap = self._pocket.segments[:-1]
        end = Arc.between(gap[0].start.conjugate(), gap[0].start, 0)
        return repeated([end, *gap], self.count).moved(0, self.angle)

    def around(self, bore: float) -> Profile:
        """The outline of a ring that has them on its outside."""
        return Profile(self.loop, [circle(bore)])

    def description(self, name: str) -> str:
        """For a drawing, which calls them by this `name`."""
        sizes = [LENGTH.text(size) for size in (self.width, 2 * self.wall, self.blend)]
        return f"{name} {sizes[0]} wide on Ø{sizes[1]}, corners R{sizes[2]}"

    def pockets(self, low: float, high: float, opens: tuple[bool, bool]) -> list[Hole]:
        """The cuts that leave them, in a turned part between two heights."""
        open_sided = replace(self, tip=self.tip + math.copysign(_BREAKOUT, self.tip - self.wall))
        middle = cmath.rect((self.wall + self.tip) / 2, math.pi / self.count)
        loop = open_sided._pocket.moved(-middle)
        loop = loop if loop.area > 0 else loop.reversed()
        depth = "through" if all(opens) else f"{LENGTH.text(high - low)} deep"
        more = {"opens": opens, "loop": loop, "area": self.saved_area / self.count}
        note = f"pocket, {depth}, between {self.description('ribs')}"
        angles = [self.angle + math.tau * k / self.count for k in range(self.count)]
        frames = [place(middle * cmath.rect(1, angle), angle=angle) for angle in angles]
        return [Hole(frame, 2 * self.blend, low, high, note=note, **more) for frame in frames]
