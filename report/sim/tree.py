"""A design's rigid bodies as a tree of hinges and slides, found from their poses through the motion."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

import numpy as np

from ...analysis.kinematics.lower_pairs import Pair, lower_pair, unwound
from ...assemblies.design import Design
from ...assemblies.links import Piece
from ...core.errors import MechwrightError
from ...core.text import listed
from ...geometry.bezier import Points
from ...geometry.poses import Frame

# Shares of the motion. Between its ends they miss the corners of a tour, and any whole number of turns.
_SAMPLES = np.array([0.0, *((np.arange(36) + 0.43) / 36), 1 - 2e-6])
_STEP = 1e-6  # of the motion, over which a rate is measured
_STILL = 1e-6
_PROBES = (4, 13, 22, 31)  # the samples at which a piece is seen to stay with its link


class NoTree(MechwrightError):
    """The motion is not that of a tree of turning and sliding links. The message says why."""


@dataclass(eq=False)
class Body:
    """Pieces that move as one. Points and axes are in the design's frame, at the start of the motion."""

    name: str
    moves: Points  # from the start of the motion to each sample, and then to a step past each
    pieces: list[Piece] = field(default_factory=list)
    is_driven: bool = False
    parent: Body | None = None
    pair: Pair | None = None
    travel: Points = field(default_factory=lambda: np.zeros(0))  # of its joint, at each sample
    rates: Points = field(default_factory=lambda: np.zeros(0))  # of that, for each unit of the motion

    @property
    def is_jointed(self) -> bool:
        """Whether it moves against its parent."""
        return bool(self.pair and self.pair.kind != "fixed")

    @property
    def is_sliding(self) -> bool:
        """Whether its joint is a slide."""
        return bool(self.pair and self.pair.kind == "slide")

    @property
    def mover(self) -> Body:
        """The body whose joint moves it: itself, or the one that it is fixed to."""
        return self.parent.mover if self.parent and not self.is_jointed else self

    @property
    def depth(self) -> int:
        """How many joints lie between it and the ground."""
        return self.parent.depth + self.is_jointed if self.parent else 0


class Tree:
    """The ground comes first in `bodies`, and every other body after its parent."""

    def __init__(self, design: Design) -> None:
        self.design = design
        span = design.motion.stop - design.motion.start if design.motion else 0.0
        self.samples = design.home + span * _SAMPLES
        self.step = span * _STEP
        self._positions = [*self.samples.tolist(), *(self.samples + self.step).tolist()]
        self.held: set[str] = set()  # the parts whose own small motions are left out
        self._names: set[str] = {"world"}
        self.bodies = [Body(self._unused("base", design.links), np.tile(np.eye(4), (len(self._positions), 1, 1)))]
        waiting = list(self._rigid_bodies())
        self._pinned = self._pinned_pairs(waiting)
        self._pairs: dict[tuple[Body, Body], Pair | None] = {}
        while waiting:
            waiting.remove(self._attach(waiting))

    def _unused(self, name: str, reserved: Container[str] = ()) -> str:
        while name in self._names or name in reserved:
            name += "_"
        self._names.add(name)
        return name

    def _moves(self, pose: Frame, positions: list[float]) -> Points:
        poses = np.array([pose(position) for position in positions])
        return poses @ np.linalg.inv(pose(self.design.home))

    def _rigid_bodies(self) -> Iterator[Body]:
        """A body for each link that has pieces, and for each piece that is on no link or turns on its own."""
        design = self.design
        bodies: dict[str, Body] = {}
        for piece in design.pieces():
            link = design.links.get(piece.instance.link or "")
            if link and link.name not in bodies:
                moves = self._moves(link.pose, self._positions)
                bodies[link.name] = Body(self._unused(link.name), moves, is_driven=link.driven)
            if piece.instance.flexible and not link:
                self.bodies[0].pieces.append(piece)
            elif link and self._stays_on(piece, bodies[link.name]):
                bodies[link.name].pieces.append(piece)
            else:
                name = piece.name + (f"_{piece.key[1] + 1}" if design.quantity(piece.name) > 1 else "")
                yield Body(self._unused(name, design.links), self._moves(piece.pose, self._positions), [piece])
        yield from (body for body in bodies.values() if body.pieces)

    def _stays_on(self, piece: Piece, body: Body) -> bool:
        """A piece that only shifts or spins in place on its link, as a brake's disc does, is held where it starts."""
        if piece.instance.flexible:
            return True
        own = self._moves(piece.pose, [self._positions[number] for number in _PROBES])
        strays = np.abs(own - body.moves[list(_PROBES)]) > _STILL
        if strays[:, :3, :3].any() and not piece.instance.spins:
            return False
        if strays.any():
            self.held.add(piece.name)
        return True

    def _pinned_pairs(self, bodies: list[Body]) -> set[frozenset[Body]]:
        """The bodies that a joint holds together by more than a contact."""
        owners = {piece.key: body for body in bodies for piece in body.pieces}
        holds = [hold for joint in self.design.joints if joint.type != "contact" for hold in joint.holds]
        known = [hold for hold in holds if hold.first in owners and hold.second in owners]
        return {frozenset((owners[hold.first], owners[hold.second])) for hold in known if hold.first}

    def pair_of(self, parent: Body, child: Body) -> Pair | None:
        """The one joint by which a body could hang from another."""
        if (parent, child) not in self._pairs:
            self._pairs[parent, child] = lower_pair(np.linalg.solve(parent.moves, child.moves))
        return self._pairs[parent, child]

    def _attach(self, waiting: list[Body]) -> Body:
        """Hang the next body: one that is fixed to another first, and then the one nearest the ground."""
        ground = self.bodies[0]
        options = []
        for child in waiting:
            for parent in self.bodies:
                is_pinned = frozenset((parent, child)) in self._pinned
                pair = self.pair_of(parent, child) if is_pinned or parent.mover is parent else None
                if pair and (pair.kind != "fixed" or is_pinned or parent is ground):
                    rank = pair.kind != "fixed", parent.depth, not child.is_driven, parent is not ground, not is_pinned
                    options.append((rank, parent, child, pair))
        if not options:
            names = listed([body.name for body in waiting])
            raise NoTree(f"no hinge or slide gives the motion of {names}, which may roll, or move on a curve")
        _, parent, child, pair = min(options, key=lambda option: option[0])
        child.parent = parent
        child.pair = pair
        self._measure(child, pair)
        self.bodies.append(child)
        return child

    def _measure(self, body: Body, pair: Pair) -> None:
        here, ahead = pair.travel.reshape(2, -1)
        steps = ahead - here if body.is_sliding else np.remainder(ahead - here + math.pi, math.tau) - math.pi
        body.rates = steps / (self.step or 1.0)
        body.travel = here if body.is_sliding else unwound(here, body.rates, self.samples)

    def loops(self) -> Iterator[tuple[Body, Body]]:
        """The bodies that a joint holds together, though neither hangs from the other and they share no axis."""
        order = {body: number for number, body in enumerate(self.bodies)}
        for pinned in sorted(sorted(order[body] for body in pair) for pair in self._pinned if len(pair) == 2):
            first, second = (self.bodies[number].mover for number in pinned)
            parents = [body.parent and body.parent.mover for body in (first, second)]
            are_siblings = parents[0] is parents[1] and self.pair_of(first, second)
            if not (first is second or parents[0] is second or parents[1] is first or are_siblings):
                yield first, second
