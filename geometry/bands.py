"""Where a part's material lies about an axis: what a joint needs to know to cut a hole, or to bear on a face."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .bezier import Points
from .poses import Pose
from .prisms import Lump, Prism, Turned

NEAR = 1e-4  # mm, and rad: heights, radii and directions that differ by less are the same


class Band(NamedTuple):
    """Material all around an axis, between two heights along it."""

    low: float
    high: float
    inner: float  # the distance to the side of any opening that the axis runs through
    outer: float  # the distance to the outside
    clear: float  # the distance to the outside or to another opening, whichever is nearer
    far: float = math.inf  # the distance to the farthest of the outside

    @property
    def length(self) -> float:
        return self.high - self.low

    def within(self, low: float, high: float) -> Band:
        return Band(max(self.low, low), min(self.high, high), *self[2:])

    def flipped(self) -> Band:
        """The same band, about the axis reversed."""
        return Band(-self.high, -self.low, *self[2:])


def bands(lumps: Iterable[Lump], axis: Pose) -> list[Band]:
    """The bands about the Z axis of a frame, from the lowest up. A lump that lies askew to it gives none."""
    found: list[Band] = []
    for lump in lumps:
        local = axis if lump.pose is None else lump.from_part @ axis
        own = list(_lump_bands(lump, local))
        if lump.removes:
            for void in own:
                found = list(_less(found, void))
        else:
            found += own
    return sorted(found)


def between(found: Iterable[Band], low: float, high: float) -> list[Band]:
    """The bands, cut to a range of heights."""
    return [band.within(low, high) for band in found if band.high > low + NEAR and band.low < high - NEAR]


def runs(found: Iterable[Band]) -> list[Band]:
    """Bands that meet end to end, joined. Each run has the least wall of its bands."""
    joined: list[Band] = []
    for band in sorted(found):
        if joined and band.low <= joined[-1].high + NEAR:
            last = joined.pop()
            walls = min(last.outer, band.outer), min(last.clear, band.clear), max(last.far, band.far)
            band = Band(last.low, max(last.high, band.high), max(last.inner, band.inner), *walls)
        joined.append(band)
    return joined


def _less(found: Iterable[Band], void: Band) -> Iterator[Band]:
    for band in found:
        yield from between([band], -math.inf, void.low)
        if void.outer < band.outer:
            yield from between([band._replace(inner=max(band.inner, void.outer))], void.low, void.high)
        yield from between([band], void.high, math.inf)


def _lump_bands(lump: Lump, axis: Pose) -> Iterator[Band]:
    x, y, z = axis[:3, 3].tolist()
    way_x, way_y, rise = axis[:3, 2].tolist()
    point = complex(x, y)
    if abs(rise) > 1 - NEAR**2:
        for band in _along_prism(lump, point) if isinstance(lump, Prism) else _along_turned(lump, abs(point)):
            band = Band(band.low - z, band.high - z, *band[2:])
            yield band if rise > 0 else band.flipped()
    elif abs(rise) < NEAR:
        across = _across_prism if isinstance(lump, Prism) else _across_turned
        yield from across(lump, point, z, complex(way_x, way_y))  # type: ignore[arg-type]


def _crossings(rings: Sequence[Points], point: complex, way: complex) -> list[tuple[float, float]]:
    """The stretches of a line that lie inside polygons, as distances from `point` along `way`."""
    places: list[float] = []
    for ring in rings:
        start = (ring - point) / way
        end = np.concatenate([start[1:], start[:1]])
        crosses = (start.imag > 0) != (np.imag(end) > 0)
        start = start[crosses]
        end = end[crosses]
        places += (start.real - start.imag * (end - start).real / (end - start).imag).tolist()
    places.sort()
    return list(zip(places[::2], places[1::2], strict=True))


def _room(rings: Sequence[Points], point: complex, way: complex) -> float:
    """The distance from a point inside polygons to the nearer edge, along a line."""
    return max((min(-start, end) for start, end in _crossings(rings, point, way)), default=0.0)


def _loop_distances(prism: Prism, number: int, point: complex) -> tuple[bool, float, float]:
    """Whether a point is inside one loop, and its least and greatest distance from it."""
    if arc := prism.profile.loops[number].circle:
        off = abs(point - arc.center)
        return off < arc.radius, abs(arc.radius - off), arc.radius + off
    start = prism.rings[number] - point
    step = np.concatenate([start[1:], start[:1]]) - start
    share = (-(start / step).real).clip(0, 1)
    return _room([start], 0, 1) > 0, float(np.abs(start + share * step).min()), float(np.abs(start).max())


def _along_prism(prism: Prism, point: complex) -> Iterator[Band]:
    is_inside, outer, far = _loop_distances(prism, 0, point)
    if is_inside:
        holes = [_loop_distances(prism, number + 1, point) for number in range(len(prism.profile.holes))]
        inner = max((near for is_around, near, _ in holes if is_around), default=0.0)
        clear = min([outer, *(near for is_around, near, _ in holes if not is_around)])
        yield Band(prism.low, prism.high, inner, outer, clear, far)


def _along_turned(turned: Turned, off: float) -> Iterator[Band]:
    for low, high, inner, outer in _slabs(turned):
        if off < NEAR:
            yield Band(low, high, inner, outer, outer, outer)
        elif inner < off < outer:
            clear = min(outer - off, off - inner if inner > NEAR else math.inf)
            yield Band(low, high, 0.0, outer - off, clear, outer + off)


@lru_cache(maxsize=64)
def _slabs(turned: Turned) -> list[tuple[float, float, float, float]]:
    """A half section as rectangles: two heights and two radii each."""
    heights = sorted({round(height, 9) for height in np.imag(np.concatenate(turned.rings)).tolist()})
    return [
        (low, high, inner, outer)
        for low, high in pairwise(heights)
        for inner, outer in _crossings(turned.rings, 0.5j * (low + high), 1)
    ]


def _across_prism(prism: Prism, point: complex, z: float, way: complex) -> Iterator[Band]:
    to_face = min(z - prism.low, prism.high - z)
    if to_face > 0:
        for low, high in _crossings(prism.rings, point, way):
            room = min(to_face, _room(prism.rings, point + way * (low + high) / 2, 1j * way))
            yield Band(low, high, 0.0, room, room)


def _across_turned(turned: Turned, point: complex, z: float, way: complex) -> Iterator[Band]:
    local = point / way
    off = abs(local.imag)
    for inner, outer in _crossings(turned.rings, 1j * z, 1):
        if outer > off:
            far = math.sqrt(outer**2 - off**2)
            near = math.sqrt(max(inner**2 - off**2, 0))
            room = min(outer - off, _room(turned.rings, complex((inner + outer) / 2, z), 1j))
            for low, high in ((-far, -near), (near, far)) if near > NEAR else ((-far, far),):
                yield Band(low - local.real, high - local.real, 0.0, room, room)
