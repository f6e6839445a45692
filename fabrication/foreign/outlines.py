"""From a drawing's loose pieces to parts with holes, and all that was wrong on the way."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...geometry.bezier import Points
from ...geometry.profile import Loop, Profile, xy
from ...geometry.segments import Arc, Line
from ...geometry.tolerances import COINCIDENT
from .conditions import JOIN
from .curves import Piece
from .duplicates import marks_of, repeated, split_overlaps
from .joining import Chain, free_ends, join
from .limits import FARTHEST

SPECK = 0.05  # mm: anything that stands alone and is smaller is dirt
MOST_CROSSINGS = 200  # the search stops here
_MOST_OPEN = 500  # open chains that are searched for crossings; the file fails already
_BATCH = 256


@dataclass(frozen=True)
class Outlines:
    """A drawing's outlines, in mm. Duplicates and specks have been left out of the parts."""

    parts: list[Profile]  # the largest first
    rings: dict[Loop, Points]  # each loop as a polygon, counterclockwise
    chains: list[Chain]  # what does not close
    paths: list[Points]  # those, as polylines
    open_ends: list[complex]
    lapped_ends: list[complex]  # each lies on another piece instead of meeting its end; trimming closed it
    gaps: list[tuple[complex, float]]  # those that were closed
    duplicates: list[tuple[complex, float]]  # where, and how long
    specks: list[complex]
    crossings: list[complex]
    chord: float  # how far the polygons may lie from the curves

    @property
    def extent(self) -> complex:
        """The width and the height."""
        points = np.concatenate([*self.rings.values(), *self.paths, []])
        return _extent(points) if len(points) else 0j


def _extent(points: Points) -> complex:
    return complex(np.ptp(points.real), np.ptp(points.imag))


def _polyline(chain: Any, chord: float) -> Points:
    points: list[complex] = []
    for piece in chain:
        points += [piece.start] if isinstance(piece, Line) else piece.points(chord)[:-1].tolist()
    return np.array([*points, chain[-1].end])


def _chord(pieces: list[Piece], size: float) -> float:
    """The chord error, as fine as the drawing's size allows within some two million points."""
    needed = sum(abs(p.sweep) * math.sqrt(p.radius / 8) for p in pieces if isinstance(p, Arc))
    needed += math.sqrt(size) * sum(not isinstance(p, Line | Arc) for p in pieces) / 8
    return max(min(5e-4, max(size, SPECK) * 1e-5), (needed / 2e6) ** 2, size * 1e-7)


def _self_crossings(path: Points) -> list[complex]:
    import shapely

    path = path[np.append(True, np.abs(np.diff(path)) > 0)]
    sides = shapely.linestrings(xy(np.column_stack([path[:-1], path[1:]])))
    neighbors = (1, len(sides) - 1) if path[0] == path[-1] else (1,)
    found = _meetings(sides, neighbors)
    steps: Points = np.diff(np.append(path, path[1:2] if len(neighbors) > 1 else []))
    return found or [complex(path[1 + np.abs(np.angle(steps[1:] / steps[:-1])).argmax()])]  # else it doubles back


def _meetings(lines: Any, neighbors: tuple[int, ...] = ()) -> list[complex]:
    """Where lines meet, but for those whose indices differ by one of `neighbors`."""
    import shapely

    tree = shapely.STRtree(lines)
    found = []
    start = 0
    batch = 16
    while start < len(lines) and len(found) < MOST_CROSSINGS:
        first, second = tree.query(lines[start : start + batch], "intersects")
        apart = second - first - start
        kept = np.flatnonzero((apart > 0) & ~np.isin(apart, neighbors))[:MOST_CROSSINGS]
        shared = shapely.intersection(lines[first[kept] + start], lines[second[kept]])
        for one in shapely.get_parts(shared)[:MOST_CROSSINGS]:
            found += (shapely.get_coordinates(one)[:1] @ [1, 1j]).tolist()
        start = start + batch
        batch = min(2 * batch, _BATCH)
    return found


def _lines(paths: list[Points]) -> Any:
    import shapely

    owners = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    return shapely.linestrings(xy(np.concatenate(paths)), indices=owners)


def _crossings(paths: list[Points]) -> list[complex]:
    import shapely

    lines = _lines(paths)
    found = _meetings(lines)
    for k in np.flatnonzero(~shapely.is_simple(lines)):
        if len(found) < MOST_CROSSINGS:
            found += _self_crossings(paths[k])
    return list({complex(round(p.real, 2), round(p.imag, 2)): p for p in found}.values())[:MOST_CROSSINGS]


def crowded(found: Outlines, least: float) -> list[complex]:
    """Where different parts are nearer to each other than `least`."""
    import shapely

    shapes = np.array([part.polygon(found.chord) for part in found.parts])
    first, second = shapely.STRtree(shapes).query(shapes, "dwithin", least - 3 * found.chord)
    pairs = np.flatnonzero(first < second)[:MOST_CROSSINGS]
    middles = shapely.centroid(shapely.shortest_line(shapes[first[pairs]], shapes[second[pairs]]))
    return (shapely.get_coordinates(middles) @ [1, 1j]).tolist()


def _parts(rings: dict[Loop, Points]) -> list[Profile]:
    """A loop inside a part is a hole, and a loop inside a hole is another part."""
    import shapely

    loops = sorted((loop for loop in rings if len(rings[loop]) > 2), key=lambda loop: -abs(loop.area))
    if not loops:
        return []
    owners = np.repeat(np.arange(len(loops)), [len(rings[loop]) for loop in loops])
    corners = xy(np.concatenate([rings[loop] for loop in loops]))
    polygons: Any = shapely.polygons(shapely.linearrings(corners, indices=owners))
    probes = shapely.STRtree(shapely.points(xy([(rings[loop][0] + rings[loop][1]) / 2 for loop in loops])))
    parent = np.full(len(loops), -1)
    boxes = shapely.bounds(polygons) * [-1, -1, 1, 1]
    for start in range(0, len(loops), _BATCH):
        outer, inner = probes.query(polygons[start : start + _BATCH], "contains") + np.array([[start], [0]])
        within = (inner > outer) & (boxes[inner] <= boxes[outer]).all(axis=1)
        np.maximum.at(parent, inner[within], outer[within])
    holes: dict[int, list[Loop]] = {}
    for k, around in enumerate(parent.tolist()):
        if around in holes:
            holes[around].append(loops[k])
        else:
            holes[k] = []
    return [Profile(loops[k], inside) for k, inside in holes.items()]


def _once(
    pieces: list[Piece], marks: Points, tolerance: float, dropped: list[tuple[complex, float]]
) -> tuple[list[Piece], Points]:
    twice = repeated(marks, min(tolerance, JOIN)) if pieces else np.zeros(0, bool)
    dropped += [(complex(marks[k, 2]), pieces[k].length) for k in np.flatnonzero(twice)]
    return [piece for piece, drop in zip(pieces, twice, strict=True) if not drop], marks[~twice]


def trace(pieces: list[Piece], tolerance: float = JOIN) -> Outlines:
    """Pieces in mm, as outlines."""
    marks = marks_of(pieces)
    if not (np.abs(marks) < FARTHEST).all():
        raise InputError.at(None, "it has points that are not finite, or over 1,000 km away. Check its units.")
    real = np.abs(np.diff(marks, axis=1)).sum(axis=1) > 4 * COINCIDENT
    specks = marks[~real, 0].tolist()
    duplicates = []
    pieces = [piece for piece, keep in zip(pieces, real, strict=True) if keep]
    marks = marks[real]
    size = abs(_extent(marks)) if pieces else 0.0
    pieces, marks = _once(pieces, marks, tolerance, duplicates)  # whole copies first, so that they cut nothing up
    lapped = []
    if pieces and (split := split_overlaps(pieces, marks, min(tolerance, JOIN))) is not pieces:
        lapped = free_ends(marks, tolerance)
        pieces, marks = _once(split, marks_of(split), tolerance, duplicates)
        still = {complex(round(end.real, 2), round(end.imag, 2)) for end in free_ends(marks, tolerance)}
        lapped = [end for end in lapped if complex(round(end.real, 2), round(end.imag, 2)) not in still]
    joined = join(pieces, marks, tolerance)
    chord = _chord(pieces, size)
    dirt = min(SPECK, size / 200)
    rings = {loop: _polyline(loop.segments, chord)[:-1] for loop in joined.loops}
    paths = [_polyline(chain, chord) for chain in joined.chains]
    specks += [complex(points[0]) for points in (*rings.values(), *paths) if abs(_extent(points)) < dirt]
    rings = {loop: ring for loop, ring in rings.items() if abs(_extent(ring)) >= dirt}
    kept = [k for k, path in enumerate(paths) if abs(_extent(path)) >= dirt]
    chains = [joined.chains[k] for k in kept]
    paths = [paths[k] for k in kept]
    every = [*(np.append(ring, ring[0]) for ring in rings.values()), *paths[:_MOST_OPEN]]
    ends = [complex(end) for path in paths for end in path[[0, -1]]]
    crossings = _crossings(every) if every else []
    return Outlines(
        _parts(rings), rings, chains, paths, ends, lapped, joined.gaps, duplicates, specks, crossings, chord
    )
