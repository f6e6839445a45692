"""What rigid bodies can still do, given the rows of their constraint matrix.

A twist is (v, ω) about one origin, and a row is a wrench (f, m). A row holds while its product with the twist of its
second body, less that of its first, is 0. A one-way row asks only that the product is not negative.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from ...geometry.bezier import Points
from ...geometry.poses import Frame, Pose, crossing, inverse

_SINGULAR = 1e-6  # rows of unit size hold nothing in a direction where they are weaker than this
_STILL = 1e-9
_SAMPLES = (np.arange(12) + 0.43) / 12  # shares of a motion, clear of the corners of a tour


class Constraint(NamedTuple):
    """Rows between two bodies. None is the ground."""

    first: Hashable
    second: Hashable
    rows: Points
    one_way: bool = False


class Freedom(NamedTuple):
    """The bodies that can move, each with columns that span its twists."""

    twists: dict[Hashable, Points]
    is_one_way: bool  # there is one column, and they cannot move against it


def null_space(rows: Points) -> Points:
    """Columns that span what the rows leave free."""
    _, strengths, directions = np.linalg.svd(rows, full_matrices=len(rows) < rows.shape[1])
    return directions[int((strengths > _SINGULAR).sum()) :].T


def wrenches(frame: Pose, local: Points) -> Points:
    """Rows that are given in a frame, about the origin instead."""
    turn = frame[:3, :3]
    forces = local[:, :3] @ turn.T
    return np.hstack([forces, local[:, 3:] @ turn.T + forces @ crossing(frame[:3, 3]).T])


def twists(pose: Frame, start: float, stop: float) -> Points:
    """A body's unit twists in its own frame, at places along a motion. It has none if it stands still."""
    found = []
    for position in (start + _SAMPLES * (stop - start)).tolist():
        step = inverse(pose(position)) @ pose(position + 1e-5 * (stop - start))
        rate = step - inverse(step)
        twist = np.array([*rate[:3, 3], rate[2, 1], rate[0, 2], rate[1, 0]])
        if (size := np.linalg.norm(twist)) > _STILL:
            found.append(twist / size)
    return np.array(found).reshape(-1, 6)


def _span(rows: Points) -> Points:
    _, strengths, directions = np.linalg.svd(rows, full_matrices=False)
    return directions[strengths > 1e-3 * strengths.max(initial=0)]


def driving_rows(moves: Points) -> Points:
    """The rows that stop a body's twists, and as little else as they can: a torque for a turn, a force for a slide."""
    turns = np.linalg.norm(moves[:, 3:], axis=1) > 1e-5
    torques = _span(moves[turns, 3:])
    forces = _span(moves[~turns, :3])
    return np.vstack([np.hstack([0 * torques, torques]), np.hstack([forces, 0 * forces])])


def guiding_rows(moves: Points) -> Points:
    """The rows that let a body make its twists, and no other."""
    return null_space(_span(moves)).T


def _tree(bodies: Sequence[Hashable], pairs: dict[frozenset, Points]) -> list[tuple[Hashable, Hashable, Points]]:
    """Each body, the one that it hangs from, and its freedoms there. The stiffest pairs are taken first."""
    neighbors = defaultdict(list)
    for pair, rows in pairs.items():
        freedoms = null_space(rows)
        for body in pair:
            neighbors[body] += [(other, freedoms) for other in pair - {body}]
    waiting = [(7, number, body, None, np.eye(6)) for number, body in enumerate(bodies)]
    waiting.insert(0, (0, -1, None, None, np.zeros((6, 0))))
    count = len(waiting)
    tree = {}
    while waiting:
        _, _, body, parent, freedoms = heappop(waiting)
        if body not in tree:
            tree[body] = body, parent, freedoms
            for other, between in neighbors[body]:
                heappush(waiting, (between.shape[1], count := count + 1, other, body, between))  # type: ignore[arg-type]
    return list(tree.values())[1:]


def free_twists(bodies: Sequence[Hashable], constraints: Sequence[Constraint]) -> Freedom:
    """What can move. Lengths should be near 1."""
    pairs: dict[frozenset, Points] = {}
    for one in constraints:
        if not one.one_way and len(one.rows):
            pair = frozenset((one.first, one.second))
            pairs[pair] = np.vstack([pairs[pair], one.rows]) if pair in pairs else one.rows
    tree = _tree(bodies, pairs)
    count = sum(freedoms.shape[1] for _, _, freedoms in tree)
    motion: dict[Hashable, Points] = {None: np.zeros((6, count))}
    column = 0
    for body, parent, freedoms in tree:
        motion[body] = motion[parent].copy()
        motion[body][:, column : column + freedoms.shape[1]] = freedoms
        column += freedoms.shape[1]

    def matrix(one_way: bool) -> Points:
        blocks = [one.rows @ (motion[one.second] - motion[one.first]) for one in constraints if one.one_way == one_way]
        rows = np.vstack([np.zeros((0, count)), *blocks])
        return rows[np.abs(rows).max(axis=1, initial=0) > _SINGULAR]

    free = null_space(matrix(one_way=False))
    stops = matrix(one_way=True) @ free
    both_ways = null_space(stops)
    escapes = free @ (both_ways if both_ways.size else _escape(stops))
    moved = {body: motion[body] @ escapes for body in bodies}
    loose = {body: twist for body, twist in moved.items() if np.abs(twist).max(initial=0) > 100 * _SINGULAR}
    return Freedom(loose, not both_ways.size)


def _escape(stops: Points) -> Points:
    """A column x for which no row of `stops`·x is negative, if there is one. The rows span the space.

    There is none just when some positive weights sum the rows to zero (Stiemke's lemma). Otherwise the least such sum
    is itself an escape.
    """
    none = np.zeros((stops.shape[1], 0))
    stops = stops[np.abs(stops).max(axis=1, initial=0) > _SINGULAR]
    if not stops.size:
        return none
    balanced = null_space(stops.T)
    if (balanced @ balanced.sum(axis=0)).min() > 1e-3:
        return none
    from scipy.optimize import nnls

    weights = 1 + nnls(stops.T, -stops.sum(axis=0), maxiter=100 * len(stops))[0]
    escape = stops.T @ weights
    size = np.linalg.norm(escape)
    return escape[:, None] / size if size > 10 * _SINGULAR else none
