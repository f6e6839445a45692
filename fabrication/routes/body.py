"""What a part's blank tells of its making: how large it is, whether it is round, and whether it has teeth."""

from __future__ import annotations

import re
from functools import cached_property

import numpy as np

from ...geometry.bands import NEAR, bands
from ...geometry.bezier import Points
from ...geometry.poses import apply, place
from ...geometry.prisms import Lump, Prism, Turned
from ...geometry.profile import Loop
from ...geometry.segments import Arc
from ...geometry.tolerances import MESH
from ...parts.callouts import Datum, Diameter
from ...parts.part import Part

GEAR_CUTTING = ("hob", "shape")
_TOOTHED = 24  # segments in a loop: a hexagon with its reliefs has half as many
_MOSTLY = 0.97
_CHORD = 0.02  # mm
_AROUND = np.exp(1j * np.arange(16) * np.pi / 8)


def _rows(points: Points, heights: Points) -> Points:
    points, heights = np.broadcast_arrays(points, heights)
    return np.column_stack([points.real.ravel(), points.imag.ravel(), heights.ravel()])


def _outside(lump: Lump) -> Points:
    """Points that reach as far as it does."""
    if isinstance(lump, Turned):
        section = lump.profile.outer.points(_CHORD)[:, None]
        rows = _rows(section.real * _AROUND, section.imag)
    else:
        loop = lump.profile.outer
        ring = loop.circle.center + loop.circle.radius * _AROUND if loop.circle else loop.points(_CHORD)
        rows = _rows(ring[:, None], np.array([lump.low, lump.high]))
    return rows if lump.pose is None else apply(lump.pose, rows)


def _radius(points: Points) -> float:
    return float(np.hypot(points[:, 0], points[:, 1]).max())


class Body:
    """A made part, as its lumps and callouts describe it. With no lumps, its solid is measured."""

    def __init__(self, part: Part) -> None:
        assert part.process
        self.part = part
        self.process = part.process
        self.lumps = part.material_lumps()
        self.callouts = part.dimensions()
        self.data = {one.label: one.value for one in self.callouts if isinstance(one, Datum)}

    def figures(self, label: str) -> list[float | str]:
        """The values in its data block whose labels hold a pattern."""
        return [value for name, value in self.data.items() if re.search(label, name, re.IGNORECASE)]

    @cached_property
    def has_teeth(self) -> bool:
        is_toothed = any(isinstance(lump, Prism) and self._is_busy(lump.profile.outer) for lump in self.lumps)
        is_cut = is_toothed and self.process.base in GEAR_CUTTING
        return is_cut or bool(self.figures("teeth$")) or self.part.form.startswith("helical")

    @staticmethod
    def _is_busy(loop: Loop) -> bool:
        return len(loop.segments) > _TOOTHED

    def is_teeth(self, loop: Loop) -> bool:
        return self.has_teeth and self._is_busy(loop)

    def is_turned(self, lump: Lump) -> bool:
        """Whether a lathe makes its outside, or the blank for its teeth."""
        if lump.pose is not None and not np.allclose(lump.pose[:2, 2:], 0, atol=NEAR):
            return False
        if isinstance(lump, Turned):
            return True
        loop = lump.profile.outer
        central = sum(one.length for one in loop.segments if isinstance(one, Arc) and abs(one.center) < NEAR)
        if central > _MOSTLY * loop.length:
            return True
        return self.is_teeth(loop) and abs(loop.points(10 * _CHORD).mean()) < 0.02 * loop.length / len(_AROUND)

    @cached_property
    def _outsides(self) -> dict[Lump, Points]:
        return {lump: _outside(lump) for lump in self.lumps if not lump.removes}

    @cached_property
    def is_round(self) -> bool:
        """Whether it starts on a lathe."""
        if self.process.prints or (self.part.is_flat and self.process.cuts_sheet):
            return False
        if self.process.base == "lathe" or not self._outsides:
            return self.process.base in ("lathe", *GEAR_CUTTING) or self.part.form == "turned"
        return self.is_turned(max(self._outsides, key=lambda lump: _radius(self._outsides[lump])))

    @cached_property
    def points(self) -> Points:
        """Rows of x, y, z that reach as far as the part does."""
        part = self.part
        if not self.lumps:
            return part.mesh(MESH).vertices
        rows = list(self._outsides.values())
        heights = np.concatenate(rows)[:, 2]
        rows += map(_outside, part.envelope)
        if part.witness:
            rows.append(part.witness())
        if part.draw and part.lumps:
            rows.append(_rows(part.outline().outer.points(_CHORD), heights.mean()))
        for callout in self.callouts:
            if isinstance(callout, Diameter) and self.is_round and not (callout.reference or callout.center):
                rows.append(_rows(callout.value / 2 * _AROUND, heights.mean()))
        return np.concatenate(rows)

    @property
    def sizes(self) -> list[float]:
        """Along X, Y and Z."""
        return np.ptp(self.points, axis=0).tolist()

    @property
    def diameter(self) -> float:
        return 2 * _radius(self.points)

    @property
    def bore(self) -> float:
        """The diameter that is empty all along its axis."""
        return 2 * min((band.inner for band in bands(self.lumps, np.eye(4))), default=0.0)

    def is_filled(self, point: complex, z: float) -> bool:
        """Whether the blank has material at a place."""
        return any(band.inner == 0 and band.low < z < band.high for band in bands(self.lumps, place(point)))

    def is_open_at(self, point: complex) -> bool:
        """Whether a line along Z meets none of the blank."""
        return all(band.inner > 0 for band in bands(self.lumps, place(point)))
