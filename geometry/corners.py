"""Inside corners, and what a round tool leaves in them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .track import Track

_CHORDS = math.radians(16)  # joints that turn by less are taken for a curve drawn in chords
_SMOOTH = 1e-3  # rad: a joint that turns by less is none
_WIDEST = math.radians(175)


class Corner(NamedTuple):
    """An inside corner or curve. A sharp one has a radius of zero."""

    radius: float
    spot: complex
    left: float = 0.0  # the depth of material that the tool cannot reach


def hollows(track: Track) -> Iterator[Corner]:
    """Every inside curve and corner, tightest first. Round holes are left out."""
    pieces = np.flatnonzero((track.sweeps < 0) & (track.before != np.arange(len(track.before))))
    joints = np.flatnonzero(track.turns < -_SMOOTH)
    turn = -track.turns[joints]
    span = (track.lengths + track.lengths[track.before])[joints] / 2
    radii = np.append(-1 / track.curvatures[pieces], np.where(turn < _CHORDS, span / turn, 0))
    spots = np.append(track.along(pieces, track.lengths[pieces] / 2)[0], track.starts[joints])
    return (Corner(float(radii[k]), complex(spots[k])) for k in np.argsort(radii))


def unreached(track: Track, radius: float) -> Iterator[Corner]:
    """The stretches that turn inward faster than a tool of this radius can follow, however they are drawn.

    One that turns by φ at a mean radius ρ keeps material to a depth of (radius − ρ)·(1/cos(φ/2) − 1).
    """
    if radius:
        for loop in range(len(track.limits) - 1):
            pieces = np.flatnonzero(track.loop == loop)
            turns = -np.column_stack([track.turns[pieces], track.sweeps[pieces]]).ravel()  # joint, piece, joint, ...
            lengths = np.column_stack([np.zeros(len(pieces)), track.lengths[pieces]]).ravel()
            excess = turns - lengths / radius
            if len(pieces) == 1 or excess.max() < _SMOOTH:
                continue
            order = np.roll(np.arange(len(excess)), -int(excess.argmin()))
            for first, last in _gaining(excess[order].tolist()):
                run = order[first : last + 1]
                turn = float(turns[run].sum())
                length = float(lengths[run].sum())
                middle = run[len(run) // 2]
                spot = complex(track.along(pieces[[middle // 2]], lengths[[middle]] / 2)[0][0])
                yield Corner(length / turn, spot, (radius - length / turn) * (1 / math.cos(min(turn, _WIDEST) / 2) - 1))


def _gaining(values: list[float]) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of greatest positive sum."""
    first = 0
    while first < len(values):
        last = first
        if values[first] > _SMOOTH:
            total = best = 0.0
            for index in range(first, len(values)):
                total += values[index]
                if total <= 0:
                    break
                if total > best + 1e-9:
                    best = total
                    last = index
            yield first, last
        first = last + 1
