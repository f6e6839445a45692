"""Circles and arcs that a file gives as flats, as a mesh's exporter leaves them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...geometry.bezier import Points
from ...geometry.profile import Loop, Profile
from ...geometry.segments import Arc, Line, Segment
from .joining import components
from .probes import FLAT
from .rays import Folds

VISIBLE = 0.01  # mm: flats that lie nearer to their arc are lost in any cutter's tolerance
_ON_ARC = 1.5e-3  # mm: corners are often rounded to three decimals
_LEAST_CHORDS = 4  # in an arc; one fewer will do where it is tangent at both ends
_LEAST_FLATS = 6  # in a curved face


class Faceted(NamedTuple):
    """An arc, and the chords that stood for it."""

    arc: Arc
    chords: int
    sag: float  # the farthest that they lie from it


def _faceted(arc: Arc, corners: Points, within: float) -> Faceted | None:
    if np.abs(np.abs(corners - arc.center) - arc.radius).max() > within:
        return None
    half = np.abs(np.diff(corners)).max() / 2
    return Faceted(arc, len(corners) - 1, arc.radius - math.sqrt(max(arc.radius**2 - half**2, 0)))


def _circle(corners: Points, sense: float) -> Faceted | None:
    """Fit a circle by least squares on |p|² = 2·p·c + k (Kåsa). A drawing program's is itself out by 0.03%."""
    middle = corners.mean()
    local = corners - middle
    x, y, _ = np.linalg.lstsq(np.column_stack([local.real, local.imag, np.ones(len(local))]), np.abs(local) ** 2)[0]
    center = complex(middle + complex(x, y) / 2)
    radius = float(np.abs(corners - center).mean())
    arc = Arc(center, radius, 0.0, math.copysign(math.tau, sense))
    return _faceted(arc, np.append(corners, corners[0]), _ON_ARC + 5e-4 * radius)


def _runs(turns: Points, lengths: Points, gentle: Points) -> Iterator[tuple[int, int]]:
    """The first chord and the count of each run of equal chords that turn equally, the longest first."""
    even = gentle & (np.abs(lengths - np.roll(lengths, 1)) < 0.01 * lengths + _ON_ARC)
    slack = 0.03 * np.abs(turns) + np.minimum(2 * _ON_ARC / lengths, 0.2 * np.abs(turns))
    goes_on = even & np.roll(even, 1) & (np.abs(turns - np.roll(turns, 1)) < slack)
    breaks = np.flatnonzero(~goes_on)
    joints = np.diff(breaks, append=breaks[:1] + len(turns))
    for k in np.argsort(-joints, kind="stable")[: int((joints > 1).sum())]:
        yield int(breaks[k]) - 1, int(joints[k]) + 1


def rounded_loop(loop: Loop, fewest: int) -> tuple[Loop, list[Faceted]]:
    """The loop with its arcs restored. A polygon of under `fewest` sides to the turn is taken to be meant."""
    pieces = loop.segments
    is_line = [isinstance(piece, Line) for piece in pieces]
    if sum(is_line) < _LEAST_CHORDS + 1:
        return loop, []
    corners = np.array([piece.start for piece in pieces], complex)
    steps = np.roll(corners, -1) - corners
    with np.errstate(all="ignore"):
        turns = np.angle(steps / np.roll(steps, 1))
    gentle = (np.abs(turns) < 1.02 * math.tau / fewest) & is_line & np.roll(is_line, 1)
    if not gentle.any():
        return loop, []
    if gentle.all() and (circle := _circle(corners, loop.area)):
        return Loop([circle.arc]), [circle]
    replaced: list[Segment | None] = list(pieces)
    free = np.ones(len(pieces), bool)
    found = []
    for first, count in _runs(turns, np.abs(steps), gentle & (np.abs(turns) > FLAT)):
        chords = (first + np.arange(count)) % len(pieces)
        chords = chords[free[chords]]
        ends = np.append(chords, chords[-1:] + 1) % len(pieces)
        if not _LEAST_CHORDS - 1 <= len(chords) < len(pieces):
            continue
        turn = turns[chords[1:]].mean()
        is_tangent = np.abs(turns[ends[[0, -1]]] / turn - 0.5).max() < 0.1
        arc = Arc.bulged(complex(corners[ends[0]]), complex(corners[ends[-1]]), float(turn) * len(chords))
        if (is_tangent or len(chords) >= _LEAST_CHORDS) and (one := _faceted(arc, corners[ends], _ON_ARC)):
            found.append(one)
            free[chords] = False
            for k in chords:
                replaced[k] = arc if k == chords[0] else None
    return (Loop(piece for piece in replaced if piece), found) if found else (loop, [])


def rounded(parts: Sequence[Profile], fewest: int) -> tuple[list[Profile], list[Faceted]]:
    """The parts with their arcs restored, and each arc that was."""
    restored = []
    found: list[Faceted] = []
    for part in parts:
        loops, arcs = zip(*(rounded_loop(loop, fewest) for loop in part.loops), strict=True)
        restored.append(Profile(loops[0], loops[1:]) if any(arcs) else part)
        found += [arc for some in arcs for arc in some]
    return restored, found


class Flats(NamedTuple):
    """A curved face of a solid that is made of flats."""

    sag: float
    sides: int
    is_hollow: bool
    spot: Points


def faceted_faces(folds: Folds, normals: Points, fewest: int, least_sag: float) -> list[Flats]:
    """Runs of flats that stray from their curve by over `least_sag`, the coarsest first.

    Flats of width w that turn by θ lie w·θ/8 from their arc.
    """
    turn = np.abs(folds.turn)
    sags = folds.widths.min(axis=1) * turn / 8
    found = []
    for sense in (1, -1):
        coarse = (sense * folds.turn > FLAT) & (turn < 1.02 * math.tau / fewest) & (sags > least_sag)
        if coarse.sum() < _LEAST_FLATS - 1:
            continue
        labels = components(len(normals), *folds.faces[coarse | (turn < FLAT)].T)[folds.faces[coarse, 0]]
        order = np.flatnonzero(coarse)[labels.argsort(kind="stable")]
        for edges in np.split(order, np.flatnonzero(np.diff(np.sort(labels))) + 1):
            if len(edges) >= _LEAST_FLATS - 1:
                ways = normals[folds.faces[edges[:500]].ravel()]
                sides = int((~np.triu(ways @ ways.T > math.cos(FLAT), 1).any(axis=0)).sum())
                spot = (folds.tails[edges[0]] + folds.heads[edges[0]]) / 2
                if sides >= _LEAST_FLATS:
                    found.append(Flats(float(np.median(sags[edges])), sides, sense > 0, spot))
    return sorted(found, key=lambda one: (not one.is_hollow, -one.sag))
