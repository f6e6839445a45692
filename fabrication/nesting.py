"""Lay flat parts out on sheets, by their true shapes.

A sheet is a grid of cells. The offsets at which one part would come too near another are worked out once for each
pair, by convolution, and stamped onto the sheet as parts are placed, so the time goes as the number of parts.
Large parts go first. Smaller ones fill their holes, then the gaps between them, and only then a new sheet.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy import fft

from ..core.errors import GeometryError
from ..geometry.bezier import Points
from ..geometry.profile import Profile, xy
from .sheets import CHORD, Size, orientations

_CELLS = 600_000  # on a sheet


class Placed(NamedTuple):
    """A part turned about its origin, and then shifted from the sheet's lower left corner."""

    part: str
    angle: float
    shift: complex


@dataclass(frozen=True, eq=False)
class _Stencil:
    """A part at one angle, as cells. Its box's lower left corner is at the middle of cell (pad, pad)."""

    part: str
    angle: float
    corner: complex  # of its box, in its own turned frame
    size: complex
    pad: int
    taken: Points  # the cells that it or its half of the spacing touches
    inside: Points  # the cells within its outer loop


def _stencil(part: str, profile: Profile, angle: float, spacing: float, cell: float) -> _Stencil:
    turn = cmath.rect(1, angle)
    points = profile.outer.points(CHORD) * turn
    corner = complex(points.real.min(), points.imag.min())
    size = complex(points.real.max(), points.imag.max()) - corner
    rough = cell / 20
    outer, *holes = (xy(ring * turn - corner) for ring in profile.rings(rough))
    reach = 1.005 * (spacing / 2 + cell * math.sqrt(0.5)) + 2 * rough
    pad = math.ceil(reach / cell)
    x, y = ((np.arange(math.ceil(side / cell) + 2 * pad + 1) - pad) * cell for side in (size.real, size.imag))
    shapes = (shapely.Polygon(outer, holes).simplify(rough).buffer(reach), shapely.Polygon(outer))
    shapely.prepare(shapes)
    taken, inside = (shapely.contains_xy(shape, x[:, None], y) for shape in shapes)
    return _Stencil(part, angle, corner, size, pad, taken, inside)


def _clashes(fixed: _Stencil, moving: _Stencil) -> Points:
    """Whether the two share a cell, for each offset from that at which only their corners would."""
    shape = np.add(fixed.taken.shape, moving.taken.shape) - 1
    fast = [fft.next_fast_len(int(side), real=True) for side in shape]
    first, second = (np.asarray(fft.rfft2(cells * 1.0, fast)) for cells in (fixed.taken, moving.taken[::-1, ::-1]))
    return np.asarray(fft.irfft2(first * second, fast))[: shape[0], : shape[1]] > 0.5


def _stamp(grid: Points, mask: Points, x: int, y: int) -> None:
    part = grid[max(x, 0) : max(x + mask.shape[0], 0), max(y, 0) : max(y + mask.shape[1], 0)]
    part |= mask[max(-x, 0) :, max(-y, 0) :][: part.shape[0], : part.shape[1]]


_Sheet = list[tuple[_Stencil, int, int]]  # each part, with the cell of its box's corner


class _Packer:
    """Places the copies of one part."""

    def __init__(self, stencils: list[_Stencil], room: Size, cell: float) -> None:
        self.stencils = stencils
        self.cell = cell
        spare = [(room[0] - one.size.real, room[1] - one.size.imag) for one in stencils]
        self.shapes = [tuple(int(max(side, 0) / cell) + 1 for side in sides) for sides in spare]
        self._clashes = cache(_clashes)

    def _block(self, barred: list[Points], fixed: _Stencil, x: int, y: int) -> None:
        for moving, grid in zip(self.stencils, barred, strict=True):
            wide, tall = (side - 1 + fixed.pad - moving.pad for side in moving.taken.shape)
            _stamp(grid, self._clashes(fixed, moving), x - wide, y - tall)

    def _outside_holes(self, sheet: _Sheet, moving: _Stencil, shape: tuple[int, ...]) -> Points:
        """A free place is in a hole if any one cell of the part is within another's outer loop."""
        cells = np.argwhere(moving.taken)
        grid = np.zeros(shape, bool)
        across, up = cells[len(cells) // 2] - moving.pad
        for fixed, x, y in sheet:
            _stamp(grid, fixed.inside, x - fixed.pad - across, y - fixed.pad - up)
        return ~grid

    def _arrays(self) -> Iterator[list[Points]]:
        """Grids that bar all but the places of an array, at the first angle: square, and staggered either way."""
        first = self.stencils[0]
        pitches = [int(np.ptp(cells)) + 1 for cells in np.nonzero(first.taken)]
        clashes = self._clashes(first, first)
        for axis, staggered in ((0, False), (0, True), (1, True)):
            grids = [np.ones(shape, bool) for shape in self.shapes]
            rows, near = (grids[0].T, clashes.T) if axis else (grids[0], clashes)
            pitch = pitches[axis]
            x, y = np.array(near.shape) // 2
            shift = staggered * (pitch // 2)
            rise = pitches[1 - axis]
            if staggered:  # the next row sinks until it meets this one
                touching = np.flatnonzero(near[[x + shift, x + shift - pitch]].any(axis=0))
                rise = max(int(touching.max(initial=y)) - y + 1, math.ceil(rise / 2))
            rows[::pitch, :: 2 * rise] = rows[shift::pitch, rise :: 2 * rise] = False
            yield grids

    def _packed(self, barred: list[Points], count: int, by_rows: bool) -> _Sheet:
        """Each copy takes the free place that reaches least far along the sheet or, `by_rows`, up it."""
        added: _Sheet = []
        while len(added) < count:
            places = []
            for one, grid in zip(self.stencils, barred, strict=True):
                lines = grid.T if by_rows else grid
                if not (full := lines.all(axis=1))[line := int(full.argmin())]:
                    spot = int(lines[line].argmin())
                    side = one.size.imag if by_rows else one.size.real
                    place = (one, spot, line) if by_rows else (one, line, spot)
                    places.append((line + round(side / self.cell), spot, place))
            if not places:
                break
            added.append(min(places, key=lambda row: row[:2])[2])
            self._block(barred, *added[-1])
        return added

    def fill(self, sheet: _Sheet, count: int, holes_only: bool = False) -> _Sheet:
        """The most copies that fit, up to `count`: by columns, by rows or in an array; and of equals the shortest."""
        barred = [
            self._outside_holes(sheet, one, shape) if holes_only else np.zeros(shape, bool)
            for one, shape in zip(self.stencils, self.shapes, strict=True)
        ]
        for placed in sheet:
            self._block(barred, *placed)
        tries = [self._packed([grid.copy() for grid in barred], count, by_rows) for by_rows in (False, True)]
        if count > 2 and not holes_only:
            for places in self._arrays():
                array = self._packed([a | b for a, b in zip(barred, places, strict=True)], count, False)
                rest = [grid.copy() for grid in barred]
                for placed in array:
                    self._block(rest, *placed)
                tries.append(array + self._packed(rest, count - len(array), False))

        def length(added: _Sheet) -> float:
            return max((x * self.cell + one.size.real for one, x, _ in added), default=0)

        return min(tries, key=lambda added: (-len(added), length(added)))


def nest(
    parts: Mapping[str, tuple[Profile, int]], sheet: Size, spacing: float, margin: float, rotate: bool = True
) -> list[list[Placed]]:
    """Sheets that hold so many of each outline. On each, a part comes before the one in whose hole it lies."""
    room = (sheet[0] - 2 * margin, sheet[1] - 2 * margin)
    cell = max(math.sqrt(sheet[0] * sheet[1] / _CELLS), max(sheet) / 4000, spacing / 8)
    order = sorted(parts, key=lambda name: -parts[name][0].outer.area)
    sheets: list[_Sheet] = []
    for name in order:
        profile, count = parts[name]
        if not (angles := orientations(profile, room, rotate)):
            raise GeometryError(f"{name} is larger than the sheet")
        packer = _Packer([_stencil(name, profile, angle, spacing, cell) for angle in angles], room, cell)
        for holes_only in (True, False) if any(parts[other][0].holes for other in parts) else (False,):
            for used in sheets:
                added = packer.fill(used, count, holes_only) if count else []
                used += added
                count -= len(added)
        full: _Sheet = []
        while count:
            full = full if 0 < len(full) <= count else packer.fill([], count)
            sheets.append(list(full))
            count -= len(full)
    return [
        [
            Placed(one.part, one.angle, complex(x, y) * cell + margin * (1 + 1j) - one.corner)
            for one, x, y in sorted(used, key=lambda placed: -order.index(placed[0].part))
        ]
        for used in sheets
    ]
