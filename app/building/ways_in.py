"""The gate `assembly.order`: an order in which every piece slides straight into its place.

The assembly is taken apart, the lightest free piece first, by the blocking graphs of Wilson and Latombe (1994).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby, permutations, product
from typing import Literal, NamedTuple

import numpy as np

from ...assemblies.design import Design
from ...assemblies.links import Piece, PieceKey
from ...core.checks import Check, at_most
from ...core.dimensions import NUMBER
from ...core.text import listed
from ...geometry.bezier import Points
from ...geometry.mesh import Mesh
from ...geometry.overlap import shrunk
from ...geometry.poses import along, apply, inverse
from ...geometry.shadows import blocking
from ...parts import catalog
from .clashes import finished

ID = "assembly.order"
_PLAY = 0.02  # mm by which each mesh is shrunk beyond its own error, so that a press fit slides
_ALONG = 0.9999  # the cosine between two axes that are one
_KEY_ROOM = 50.0  # mm behind a screw that is drawn out, for a key and fingers: typical
_MOST_AXES = 12  # that are tried on one knot of pieces
_NAMES = {(1, 0, 0): "X", (0, 1, 0): "Y", (0, 0, 1): "Z"}

Axis = tuple[float, ...]
Pair = tuple[PieceKey | None, ...]


class Move(NamedTuple):
    """Some pieces that go in together, from the side that `way` points to. Several were put together before."""

    pieces: Sequence[int]
    way: Axis


def _axis(direction: Points) -> Axis:
    """One of its two senses, always the same."""
    rounded = direction.round(6)
    return tuple((rounded * np.sign(rounded[np.abs(rounded).argmax()]) + 0.0).tolist())


def _side(way: Axis) -> str:
    name = _NAMES.get(_axis(np.array(way)))  # type: ignore[arg-type]
    return f"{'+' if sum(way) > 0 else '-'}{name}" if name else f"({', '.join(f'{one + 0.0:.2f}' for one in way)})"


class _Search:
    def __init__(self, design: Design, mesh_of: Callable[[str], Mesh]) -> None:
        tolerance = design.spec.stl_tolerance
        rigid = [piece for piece in design.pieces() if not piece.instance.flexible]
        hosts = _hosts(design)
        self.pieces = [piece for piece in rigid if piece.key not in hosts]
        self.units = [[one for one in rigid if hosts.get(one.key, one.key) == piece.key] for piece in self.pieces]
        self.masses = np.array([piece.part.mass for piece in self.pieces])
        self.is_exempt = _matrix(self.units, _exempt(design))
        self.is_screwed = _matrix(self.units, _screwed(design))
        holds = (hold for joint in design.joints for hold in joint.holds)
        self.is_joined = _matrix(self.units, ((hold.first, hold.second) for hold in holds))
        self.knots: list[list[int]] = []

        @cache
        def triangles(name: str) -> Points:
            part = design.parts[name]
            return shrunk(finished(part, mesh_of(name), tolerance), tolerance + part.fit_error + _PLAY).triangles

        self.triangles = triangles

    def _blocking(self, among: list[int], axis: Axis) -> Points:
        """Whether the row's piece meets the column's as it slides along the axis.

        A screw slides only by its length and a key's, and `assembly.joints` proves its way past the parts it clamps.
        """
        eye = inverse(along((0, 0, 0), axis))
        bodies = [
            np.concatenate([apply(eye @ one.home, self.triangles(one.name)) for one in self.units[k]]) for k in among
        ]
        blocked = np.zeros_like(self.is_exempt)
        blocked[np.ix_(among, among)] = blocking(bodies)
        low, high = np.zeros((2, len(self.pieces)))
        low[among] = [body[..., 2].min() for body in bodies]
        high[among] = [body[..., 2].max() for body in bodies]
        for k, body in zip(among, bodies, strict=True):
            if self.is_screwed[:, k].any() and abs(self.pieces[k].home[:3, 2] @ axis) > _ALONG:
                gaps = np.maximum(low - high[k], low[k] - high)
                is_clear = self.is_screwed[:, k] | (gaps > _KEY_ROOM + high[k] - low[k])
                (blocked[k] if _is_head_up(body.reshape(-1, 3)) else blocked[:, k])[is_clear] = False
        return blocked & ~self.is_exempt

    def _axes(self, among: Sequence[int]) -> list[Axis]:
        """The pieces' own axes, the commonest first; and then those across them."""
        own = [Counter(_axis(self.pieces[k].home[:3, column]) for k in among) for column in (2, 0, 1)]
        return list(dict.fromkeys(axis for counted in own for axis, _ in counted.most_common()))[:_MOST_AXES]

    def _free(self, among: list[int], graphs: dict[Axis, Points], last: Axis) -> Move | None:
        """A piece that is free along one of these axes, or else a subassembly that is.

        It is the lightest of those that leave the rest joined, and that go the `last` way if any do.
        """
        within = np.ix_(among, among)
        screwed: Points = self.is_screwed[within]
        blocks: dict[Axis, Points] = {
            tuple(sense * one for one in axis): (graph if sense > 0 else graph.T)[within] | screwed
            for axis, graph in graphs.items()
            for sense in (1, -1)
        }
        free = [Move([among[k]], way) for way, block in blocks.items() for k in np.flatnonzero(~block.any(axis=1))]
        if not free:
            for way, block in blocks.items():
                bound: Points = block | screwed.T
                knots = (
                    knot for knot in _groups(bound, "strong") if not knot.all() and not bound[knot][:, ~knot].any()
                )
                free += [Move(np.array(among)[knot].tolist(), way) for knot in knots]
        free.sort(key=lambda move: (move.way != last, self.masses[list(move.pieces)].sum()))
        loose = self._loose(among)
        firm = (move for move in free if self._loose([k for k in among if k not in move.pieces]) <= loose)
        return next(firm, free[0] if free else None)

    def _loose(self, among: Sequence[int]) -> int:
        """How many groups they fall into, by their joints."""
        return len(_groups(self.is_joined[np.ix_(among, among)], "weak"))

    def moves(self, among: list[int], graphs: dict[Axis, Points]) -> list[Move]:
        """How these pieces go together. Those that cannot be taken apart are added to `knots`."""
        found: list[Move] = []
        graphs = dict(graphs)
        last: Axis = ()
        while len(among) > 1:
            move = self._free(among, graphs, last)
            untried = (axis for axis in self._axes(among) if axis not in graphs)
            while move is None and (axis := next(untried, None)):
                graphs[axis] = self._blocking(among, axis)
                move = self._free(among, graphs, last)
            if move is None:
                self.knots.append(among)
                break
            found = [*(self.moves(list(move.pieces), graphs) if move.pieces[1:] else ()), move, *found]
            among = [k for k in among if k not in move.pieces]
            last = move.way
        return [Move(among, ()), *found]

    def all_moves(self) -> list[Move]:
        return self.moves(list(range(len(self.pieces))), {}) if self.pieces else []

    def named(self, among: Sequence[int], most: int = 4) -> str:
        """The parts of some pieces, from the heaviest."""
        return listed(
            list(dict.fromkeys(self.pieces[k].name for k in sorted(among, key=lambda k: -self.masses[k]))), most
        )


def _is_head_up(corners: Points) -> bool:
    """Whether a screw that stands along Z has its head at the top."""
    is_upper = corners[:, 2] > (corners[:, 2].min() + corners[:, 2].max()) / 2
    return bool(np.ptp(corners[is_upper, 0]) > np.ptp(corners[~is_upper, 0]))


def _groups(graph: Points, connection: Literal["weak", "strong"]) -> list[Points]:
    """The connected parts of a graph, each as a mask."""
    from scipy.sparse.csgraph import connected_components

    count, labels = connected_components(graph, connection=connection)
    return [labels == label for label in range(count)]


def _hosts(design: Design) -> dict[PieceKey, PieceKey]:
    """For each piece that comes with another, as a rotor does with its motor, the bought piece that it runs in."""
    fasteners = {piece.key for joint in design.joints if joint.type == "bolted" for piece in joint.hardware}
    bought = {one.key: one for one in design.pieces() if not (one.part.is_made or one.key in fasteners)}
    pairs = (
        pair for joint in design.joints for hold in joint.holds for pair in permutations((hold.first, hold.second))
    )
    return {
        guest: host
        for guest, host in pairs
        if guest in bought and host in bought and _is_of(bought[guest], bought[host])
    }


def _is_of(guest: Piece, host: Piece) -> bool:
    whole = guest.part.stock.comes_with
    return bool(whole and not host.part.stock.comes_with and whole in f"{host.name} {host.part.stock.catalog}".lower())


def _matrix(units: Sequence[Sequence[Piece]], pairs: Iterable[Pair]) -> Points:
    numbers: dict[PieceKey | None, int] = {piece.key: number for number, unit in enumerate(units) for piece in unit}
    matrix = np.zeros((len(units), len(units)), bool)
    for first, second in pairs:
        if first in numbers and second in numbers and numbers[first] != numbers[second]:
            matrix[numbers[first], numbers[second]] = True
    return matrix


def _exempt(design: Design) -> Iterator[Pair]:
    """Pairs that need no straight way: teeth roll into mesh, threads screw in, and retaining rings snap on."""
    for joint in design.joints:
        is_ring = isinstance(joint.size, catalog.Ring)
        for hold in joint.holds:
            is_mesh = joint.type == "contact" and hold.freedoms == "y"
            if is_mesh or hold.lead or (is_ring and "x" in hold.freedoms.split()):
                yield from permutations((hold.first, hold.second))
    for names in design.fits:
        yield from permutations((piece.key for piece in design.pieces() if piece.name in names), 2)


def _screwed(design: Design) -> Iterator[Pair]:
    """Each clamped or tapped piece, with each screw that must come out before it can move."""
    for joint in (joint for joint in design.joints if joint.type == "bolted"):
        screws = [piece.key for piece in joint.hardware]
        yield from product((key for key in joint.keys if key not in screws), screws)


def _sentences(search: _Search, moves: Sequence[Move]) -> Iterator[str]:
    """Moves that follow each other from one side are one step."""
    run: list[int] = []
    for number, move in enumerate(moves):
        if not move.way:
            yield f"Start {'a subassembly ' if number else ''}with {search.named(move.pieces)}."
        elif move.pieces[1:]:
            yield f"From {_side(move.way)}, add the subassembly of {search.named(move.pieces)} to the work before it."
        else:
            run += move.pieces
            following = moves[number + 1 : number + 2]
            if not (following and following[0].way == move.way and not following[0].pieces[1:]):
                yield f"From {_side(move.way)}, add {_counted([search.pieces[k].name for k in run])}."
                run = []


def _counted(names: Sequence[str]) -> str:
    """Parts that come in turn, as the discs of a stack do, are named once."""
    counts = Counter(names)
    is_in_turn = len(counts) < len(list(groupby(names)))
    words = ", ".join(f"{count} × {name}" if count > 1 else name for name, count in counts.items())
    return words + (", in turn as drawn" if is_in_turn else "")


class Order(NamedTuple):
    """The gate's check, and the order in words for the assembly drawing."""

    check: Check
    sentences: list[str]


def find_order(design: Design, mesh_of: Callable[[str], Mesh]) -> Order:
    search = _Search(design, mesh_of)
    moves = search.all_moves()
    return Order(_check(search), list(_sentences(search, moves)) if moves[1:] else [])


def _check(search: _Search) -> Check:
    """It only warns, since a fitter can also tilt a piece, or spring it."""
    knots = [search.named(knot) for knot in search.knots]
    return at_most(
        ID,
        len(knots),
        0,
        NUMBER,
        "Groups of pieces that cannot be slid together. Ropes and springs are left out.",
        failure=" ".join(f"No straight way together was found for {knot}." for knot in dict.fromkeys(knots)),
        severity="warn",
        source="the parts' meshes, slid along their own axes",
        advice="See that they can be tilted or sprung into place, or split the part that encloses the others.",
        part=search.pieces[search.knots[0][0]].name if knots else None,
    )
