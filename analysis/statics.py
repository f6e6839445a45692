"""The forces in the joints between rigid bodies.

Each joint is a spring on the rows that it holds. Where statics decides a force, the springs make no difference to it.
Elsewhere they share it by their stiffness. Rows and loads are wrenches (f, m) about one origin, with lengths near 1.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..core.errors import GeometryError
from ..geometry.bezier import Points

_DRAG = 1e-9  # of the usual stiffness: a spring from each body to the ground, which takes what no joint will
# Of the greatest load: a smaller force is none. Only rounding makes Murty's rule go in circles.
# The next is then tried.
_NOISES = (1e-7, 1e-6, 1e-5, 1e-4)
_BOLD_ROUNDS = 8  # in which every wrong one-way joint is switched at once, which is quick but can go in circles


class Spring(NamedTuple):
    """Rows between two bodies, and their stiffness matrix. None is the ground. One that is `one_way` only pushes."""

    first: Hashable
    second: Hashable
    rows: Points
    stiffness: Points
    one_way: bool = False


class Reactions(NamedTuple):
    """A row for each spring, and the loads that none of them carries."""

    wrenches: Points  # on its second body
    shared: Points  # how fast that grows with the logarithm of its stiffness; 0 where statics decides it
    unbalanced: dict[Hashable, Points]


def load_path(pairs: Sequence[tuple[Hashable, Hashable]], loaded: Sequence[Hashable]) -> set[Hashable]:
    """The bodies that can carry anything. One that is not loaded, and hangs on a single other, cannot."""
    neighbors: dict[Hashable, set[Hashable]] = defaultdict(set)
    for first, second in pairs:
        neighbors[first].add(second)
        neighbors[second].add(first)
    ends = {None, *loaded}
    waiting = list(neighbors)
    while waiting:
        body = waiting.pop()
        if body in neighbors and body not in ends and len(neighbors[body] - {body}) <= 1:
            for other in neighbors.pop(body) - {body}:
                neighbors[other].discard(body)
                waiting.append(other)
    return {*neighbors, *ends}


def reactions(springs: Sequence[Spring], loads: Mapping[Hashable, Points]) -> Reactions:
    """Solve K·u = f. Murty's pivoting finds which one-way joints bear."""
    named = (body for spring in springs for body in (spring.first, spring.second))
    bodies = [body for body in dict.fromkeys((*loads, *named)) if body is not None]
    places = {body: np.arange(6 * number, 6 * number + 6) for number, body in enumerate(bodies)}
    applied = np.concatenate([loads.get(body, np.zeros(6)) for body in bodies])
    drag = _DRAG * float(np.median([np.diag(spring.stiffness).max() for spring in springs] or [1.0]))
    blocks = [_block(spring, places) for spring in springs]
    matrix = drag * np.eye(len(applied))
    for spring, (columns, rows) in zip(springs, blocks, strict=True):
        if not spring.one_way:
            matrix[np.ix_(columns, columns)] += rows.T @ spring.stiffness @ rows
    one_way = [number for number, spring in enumerate(springs) if spring.one_way]
    stops = np.zeros((len(one_way), len(applied)))
    for stop, number in zip(stops, one_way, strict=True):
        stop[blocks[number][0]] = blocks[number][1][0]
    rates = np.array([springs[number].stiffness[0, 0] for number in one_way])
    bears, matrix = _bearing_stops(matrix, stops, rates, applied)
    idle = {number for number, is_bearing in zip(one_way, bears, strict=True) if not is_bearing}

    flexibility = np.linalg.inv(matrix)
    moved = np.linalg.solve(matrix, applied)
    wrenches = np.zeros((len(springs), 6))
    shared = np.zeros((len(springs), 6))
    for number, (spring, (columns, rows)) in enumerate(zip(springs, blocks, strict=True)):
        if number not in idle:
            forces = -spring.stiffness @ (rows @ moved[columns])
            own = spring.stiffness @ rows @ flexibility[np.ix_(columns, columns)] @ rows.T
            wrenches[number] = forces @ spring.rows
            shared[number] = (forces - own @ forces) @ spring.rows
    return Reactions(wrenches, shared, {body: drag * moved[place] for body, place in places.items()})


def _block(spring: Spring, places: Mapping[Hashable, Points]) -> tuple[Points, Points]:
    """The columns of its bodies, and the rows that give its stretch from their twists."""
    if spring.first is None:
        return places[spring.second], spring.rows
    return np.concatenate([places[spring.second], places[spring.first]]), np.hstack([spring.rows, -spring.rows])


def _bearing_stops(matrix: Points, stops: Points, rates: Points, applied: Points) -> tuple[Points, Points]:
    """Which stops push, and the stiffness matrix with those in it."""
    bears = np.ones(len(stops), bool)
    for share in _NOISES:
        noise = share * np.abs(applied).max()
        for rounds in range(_BOLD_ROUNDS + 20 * len(stops)):
            whole = matrix + stops[bears].T @ (rates[bears, None] * stops[bears])
            pushes = -rates * (stops @ np.linalg.solve(whole, applied)) if len(stops) else rates
            wrong = np.flatnonzero(np.where(bears, pushes < -noise, pushes > noise))
            if not len(wrong):
                return bears, whole
            bears[wrong if rounds < _BOLD_ROUNDS else wrong[0]] ^= True
    raise GeometryError("it is not settled which of its stops bear")
