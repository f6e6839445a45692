"""Find pieces that would be cut twice, whole or in part."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from ...geometry.bezier import Points
from ...geometry.profile import xy
from ...geometry.segments import Arc, Line
from .curves import Piece, landmarks
from .joining import near_pairs

_ON = 1e-3  # mm: an end this near another piece's line or circle is on it
_MOST_CUTS = 100_000


def marks_of(pieces: list[Piece]) -> Points:
    """A row of five points along each piece."""
    return np.array([landmarks(piece) for piece in pieces], complex).reshape(-1, 5)


def _groups(labels: Points, values: Points, apart: float) -> Points:
    """Part each group wherever its sorted values leave a gap."""
    order = np.lexsort((values, labels))
    fresh = np.append(True, (np.diff(labels[order]) != 0) | (np.diff(values[order]) > apart))
    parted = np.empty(len(labels), int)
    parted[order] = np.cumsum(fresh) - 1
    return parted


def _inside(labels: Points, low: Points, high: Points, places: Points, owners: Points) -> tuple[Points, Points]:
    """Pairs of an interval and a place within it, both of one group. `owners` are the places' groups."""
    base = min(low.min(), places.min())
    stride = max(high.max(), places.max()) - base + 1
    keys = owners * stride + places - base
    order = np.argsort(keys)
    first, last = (np.searchsorted(keys[order], labels * stride + edge - base) for edge in (low, high))
    counts = (last - first).clip(0)
    counts[np.cumsum(counts) > 10 * _MOST_CUTS] = 0
    interval = np.repeat(np.arange(len(low)), counts)
    return interval, order[first[interval] + np.arange(len(interval)) - (np.cumsum(counts) - counts)[interval]]


def _line_cuts(marks: Points, tolerance: float) -> tuple[Points, Points]:
    """Each line that has the end of a line along it inside it, and how far along that is."""
    start = marks[:, 0]
    step = marks[:, 4] - marks[:, 0]
    angles = (np.angle(step) + 0.1234) % np.pi - 0.1234  # no drawing favors the direction at which this wraps
    labels = _groups(np.zeros(len(marks), int), angles, 2e-5)
    along = np.exp(1j * np.bincount(labels, angles) / np.bincount(labels))[labels]
    turned = (marks - marks.mean()) / along[:, None]
    labels = _groups(labels, turned[:, 2].imag, 2 * _ON)
    ends = turned[:, ::4].real
    low = ends.min(axis=1) + tolerance
    high = ends.max(axis=1) - tolerance
    line, end = _inside(labels, low, high, ends.ravel(), np.repeat(labels, 2))
    local = (marks[:, ::4].ravel()[end] - start[line]) / step[line]
    on = (np.abs(local.imag * step[line]) < _ON) & (local.real > 0) & (local.real < 1)
    return line[on], local.real[on]


def _arc_cuts(arcs: list[Arc], tolerance: float) -> tuple[Points, Points]:
    x, y, radius, angle, sweep = np.array([(*xy(a.center), a.radius, a.angle, a.sweep) for a in arcs]).T
    labels = np.zeros(len(arcs), int)
    for values in (radius, x, y):
        labels = _groups(labels, values, _ON)
    low = (angle + sweep.clip(None, 0)) % math.tau
    margin = tolerance / radius
    ends = np.column_stack([low, (low + np.abs(sweep)) % math.tau])
    places = np.column_stack([ends, ends + math.tau]).ravel()
    arc, end = _inside(labels, low + margin, low + np.abs(sweep) - margin, places, np.repeat(labels, 4))
    other = end // 4
    share = (places[end] - low[arc]) / np.abs(sweep[arc])
    on = np.abs(x[arc] - x[other]) + np.abs(y[arc] - y[other]) + np.abs(radius[arc] - radius[other]) < 3 * _ON
    return arc[on], np.where(sweep[arc] > 0, share, 1 - share)[on]


def split_overlaps(pieces: list[Piece], marks: Points, tolerance: float) -> list[Piece]:
    """Cut lines and arcs where another on the same line or circle ends, so that what they share is whole pieces."""
    cuts: dict[int, list[float]] = defaultdict(list)
    for kind in (Line, Arc):
        if index := [k for k, piece in enumerate(pieces) if isinstance(piece, kind)]:
            arcs = [piece for piece in pieces if isinstance(piece, Arc)]
            found = _line_cuts(marks[index], tolerance) if kind is Line else _arc_cuts(arcs, tolerance)
            for k, share in zip(found[0][:_MOST_CUTS].tolist(), found[1].tolist(), strict=False):
                cuts[index[k]].append(share)
    if not cuts:
        return pieces
    split: list[Piece] = []
    for k, piece in enumerate(pieces):
        if k not in cuts:
            split.append(piece)
            continue
        shares = [0.0]
        for share in sorted(cuts[k]):
            if (share - shares[-1]) * piece.length > _ON:
                shares.append(share)
        for a, b in pairwise([*shares, 1.0]):
            if isinstance(piece, Arc):
                split.append(Arc(piece.center, piece.radius, piece.angle + a * piece.sweep, (b - a) * piece.sweep))
            else:
                split.append(
                    Line(piece.start + a * (piece.end - piece.start), piece.start + b * (piece.end - piece.start))
                )
    return split


def repeated(marks: Points, tolerance: float) -> Points:
    """Which pieces lie on an earlier one, running either way. Short pieces are held to a share of their length."""
    keys = np.column_stack([xy(marks[:, 2]), xy((marks[:, 0] + marks[:, 4]) / 2), np.abs(marks[:, 4] - marks[:, 0])])
    candidates = np.unique(xy(marks).reshape(-1, 10).round(7) + 0.0, axis=0, return_index=True)[1]  # one of each pile
    piece, other = near_pairs(keys, keys[candidates], 3 * tolerance, 8)
    other = candidates[other]
    piece, other = piece[other < piece], other[other < piece]
    apart = np.minimum(*(np.abs(marks[piece] - marks[other, ::way]).max(axis=1) for way in (1, -1)))
    lengths = np.abs(np.diff(marks[piece], axis=1)).sum(axis=1)
    found = np.zeros(len(marks), bool)
    found[piece[apart <= np.minimum(tolerance, lengths / 4)]] = True
    return found
