"""`Hole`: a hole, seat, groove or keyway as data. A part's outline, solid, mesh, volume and callouts come from it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..core.dimensions import LENGTH
from ..core.findings import Series
from ..geometry.bands import NEAR, Band, between
from ..geometry.poses import Pose, apply
from ..geometry.prisms import Lump, Prism, Turned
from ..geometry.profile import Loop, Profile
from ..geometry.shapes import circle, polygon
from .callouts import Callout, Diameter, Remark, Table

_BREAKOUT = 0.05  # mm by which a cut runs past a flat face, so that it leaves no skin


@dataclass(frozen=True, eq=False)
class Hole:
    """A cut about the Z axis of `frame`, between two heights. `frame` is in the part's own frame.

    A `bore` is round, or has the outline `loop`. A `groove` runs from `diameter` out to `outer`, around a shaft.
    A `countersink` widens to `outer` at its top. A `seat` cuts nothing: it gives limits to a diameter that is there.
    """

    frame: Pose
    diameter: float  # as the files draw it
    low: float
    high: float
    shape: Literal["bore", "groove", "countersink", "seat"] = "bore"
    opens: tuple[bool, bool] = (True, True)  # whether it breaks out at its low end, and at its high end
    loop: Loop | None = None
    outer: float = 0.0
    size: float | None = None  # the size on the drawing, where the files draw another
    fit: str = ""
    tolerance: float | None = None  # the ± on `size`, where no ISO fit names it
    note: str = ""
    admits: float = 0.0  # the diameter of what goes in, where pressing or finishing opens the hole to it
    area: float | None = None  # of the material that a `loop` takes, where it breaks out at a side

    @cached_property
    def is_upright(self) -> bool:
        """Whether it runs along the part's Z."""
        return bool(abs(self.frame[2, 2]) > 1 - NEAR**2)

    @cached_property
    def center(self) -> complex:
        x, y = self.frame[:2, 3].tolist()
        return complex(round(x, 9), round(y, 9))

    @cached_property
    def ends(self) -> np.ndarray:
        """The middle of each end, in the part's frame."""
        return apply(self.frame, [(0, 0, self.low), (0, 0, self.high)])

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The least and greatest z of its axis in the part's frame, with the breakout of its open ends."""
        low, high = sorted((self.frame[2, 3] + self.frame[2, 2] * np.array(self._span)).tolist())
        return low, high

    @property
    def _span(self) -> tuple[float, float]:
        breakout = _BREAKOUT if self.is_upright else max(0.5, self.diameter / 3)  # a cross hole may leave by a curve
        return self.low - breakout * self.opens[0], self.high + breakout * self.opens[1]

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Equal for two declarations of one cut."""
        ends = sorted(map(tuple, (self.ends.round(4) + 0.0).tolist()))
        turn = tuple((self.frame[:3, 0].round(4) + 0.0).tolist()) if self.loop else ()
        return self.shape, round(self.diameter, 5), *ends, turn

    def outline(self) -> Loop:
        """The loop of an upright bore, as the part's outline has it."""
        if self.loop is None:
            return circle(self.diameter, self.center)
        loop = self.loop if self.frame[2, 2] > 0 else self.loop.mirrored()
        return loop.moved(self.center, math.atan2(self.frame[1, 0], self.frame[0, 0]))

    def section(self) -> list[complex]:
        """The half section of a round cut, as radius + i·z in its own frame."""
        low, high = self._span
        radius = self.diameter / 2
        rim = self.outer / 2
        if self.shape == "groove":
            return [radius + 1j * low, rim + 1 + 1j * low, rim + 1 + 1j * high, radius + 1j * high]
        if self.shape == "countersink":
            return [1j * low, radius + 1j * low, rim + 1j * self.high, rim + 1j * high, 1j * high]
        return [1j * low, radius + 1j * low, radius + 1j * high, 1j * high]

    @cached_property
    def tool(self) -> Lump:
        """What it takes away."""
        if self.shape == "bore":
            return Prism(self.loop or circle(self.diameter), *self._span, self.frame, removes=True)
        return Turned(Profile(polygon(self.section())), self.frame, removes=True)

    @cached_property
    def exact(self) -> Lump:
        """What a bore takes away, with no breakout."""
        return Prism(self.loop or circle(self.diameter), self.low, self.high, self.frame, removes=True)

    @cached_property
    def _axis(self) -> list[list[float]]:
        return self.frame[:3, 2:].T.tolist()

    def _offset(self, origin: Sequence[float], way: Sequence[float]) -> float | None:
        """Its distance from a line, or None if it does not run beside that."""
        (x, y, z), own = self._axis
        if abs(x * way[0] + y * way[1] + z * way[2]) < 1 - NEAR**2:
            return None
        along = x * (origin[0] - own[0]) + y * (origin[1] - own[1]) + z * (origin[2] - own[2])
        return math.sqrt(max(math.dist(origin, own) ** 2 - along**2, 0.0))

    def could_meet(self, origin: Sequence[float], way: Sequence[float]) -> bool:
        """Whether it could reach a line. This spares measuring the many holes that cannot."""
        offset = self._offset(origin, way)
        return self.loop is not None or offset is None or offset < self.diameter / 2

    def is_coaxial(self, axis: Pose) -> bool:
        way, origin = axis[:3, 2:].T.tolist()
        offset = self._offset(origin, way)
        return offset is not None and offset < 10 * NEAR

    def removed(self, material: Sequence[Band]) -> float:
        """The volume that it takes from the bands about its axis."""
        if self.shape == "groove":
            return math.pi / 4 * (self.outer**2 - self.diameter**2) * (self.high - self.low)
        if self.area is not None:
            return self.area * (self.high - self.low)
        area = abs(self.loop.area) if self.loop else math.pi / 4 * self.diameter**2
        found = between(material, self.low, self.high)
        return sum(
            band.length * max(0.0, min(area, math.pi * band.outer**2) - math.pi * band.inner**2) for band in found
        )


def hole_callouts(holes: Sequence[Hole], is_flat: bool) -> Iterator[Callout]:
    """One callout for each group of like holes, and a table that places those which run across the part."""
    groups: dict[tuple[object, ...], list[Hole]] = {}
    for hole in holes:
        if hole.note or hole.loop is None:
            is_central = hole.is_upright and abs(hole.center) < NEAR
            heights = hole.heights if is_central and hole.note and not is_flat else ()
            groups.setdefault((hole.is_upright, round(hole.diameter, 5), hole.fit, hole.note, heights), []).append(hole)
    for like in groups.values():
        yield _callout(like, is_flat)
    across = [hole for hole in holes if not hole.is_upright and hole.loop is None and hole.shape == "bore"]
    if across:
        mouths = np.array([_mouth(hole) for hole in across])
        columns = [Series("diameter", [hole.size or hole.diameter for hole in across], LENGTH)]
        columns += [Series(name, mouths[:, axis], LENGTH) for axis, name in enumerate("xyz")]
        yield Table("Mouths of the cross holes", columns)


def _mouth(hole: Hole) -> tuple[float, float, float]:
    x, y, z = (hole.ends[int(hole.opens[1])].round(6) + 0.0).tolist()
    return x, y, z


def _callout(like: Sequence[Hole], is_flat: bool) -> Callout:
    hole = like[0]
    count = len({one.center for one in like}) if hole.is_upright else len(like)
    if hole.loop or not hole.is_upright:
        limits = hole.fit or (f"±{LENGTH.text(hole.tolerance)}" if hole.tolerance else "")
        size = "" if hole.loop else f"Ø{LENGTH.text(hole.size or hole.diameter)} {limits}".strip() + ", "
        return Remark((f"{count} × " if count > 1 else "") + size + hole.note, _mouth(hole))
    radii = [abs(one.center) for one in like]
    is_central = max(radii) < NEAR
    return Diameter(
        hole.outer if hole.shape == "countersink" else hole.diameter,
        hole.center,
        hole.fit,
        count,
        hole.note,
        z=float(hole.ends[:, 2].mean()) if is_central and not is_flat else None,
        on_circle=2 * radii[0] if count > 2 and max(radii) - min(radii) < NEAR else None,
        size=hole.size,
        tolerance=hole.tolerance,
    )
