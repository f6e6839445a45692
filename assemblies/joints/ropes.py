"""A rope with its terminals and its adjuster."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache

import numpy as np

from ...analysis.stress.ropes import most_rope_stiffness, most_rope_strength
from ...core.checks import Check, at_least, at_most, up
from ...core.dimensions import FORCE, LENGTH, STRESS
from ...core.errors import GeometryError
from ...geometry import ropes
from ...geometry.bands import between, runs
from ...geometry.bezier import Points
from ...geometry.poses import Pose, along, inverse, place
from ...geometry.probing import Wall
from ...parts.drums import POCKET_PLAY
from ...parts.part import Part, Stock
from ...parts.rigging import Cord, HollowScrew
from ..joined import RIGID, Zone
from ..links import Instance, Piece
from .fastening import least_engagement
from .joint import Bench, Joint

Path = Callable[[float], Sequence[Points]]


@dataclass(frozen=True)
class Eye:
    """An eye in the rope's end, on a hook or a post of a piece."""

    piece: Piece

    def fasten(self, bench: Bench, cord: Cord) -> str:
        """Cut, place and rate what holds the rope here. Gives the instruction."""
        return f"Make an eye on {self.piece.name}."

    def pulled(self, bench: Bench) -> Piece:
        """The piece that the rope pulls on, just after it is fastened."""
        return self.piece


@dataclass(frozen=True)
class _Terminal(Eye):
    at: Pose  # in the piece's own frame

    def _axis(self, bench: Bench) -> Pose:
        return inverse(bench.axis) @ self.piece.home @ self.at

    def _put(self, bench: Bench, part: Part, z: float) -> Piece:
        known = bench.design.parts.get(part.name)
        if known and known.stock.catalog != part.stock.catalog:
            part = part.but(name=f"{bench.joint.name}_{part.name}")
        piece = bench.keep(self.piece.carry(part, self.at @ place(z=z)))
        bench.hold(self.piece, piece, RIGID)
        return piece


@dataclass(frozen=True)
class Barrel(_Terminal):
    """A barrel terminal across the rope, which stands `height` tall on z = 0 of `at`, in a pocket of the piece.

    The pocket is cut and rated here, unless the piece is as drawn. Two ropes may share one barrel.
    """

    height: float
    name: str = "terminal"

    def fasten(self, bench: Bench, cord: Cord) -> str:
        axis = self._axis(bench)
        recess = 0.0 if self.piece.is_drawn else POCKET_PLAY  # so that its ends rub on nothing beside the piece
        seat = self.piece.home @ self.at @ place(z=recess)
        if self.name in bench.design.parts and any(
            np.allclose(one.home, seat) for one in bench.design.pieces(self.name)
        ):
            return f"It shares {self.name} in {self.piece.name} with another rope."
        barrel = self._put(bench, cord.barrel(self.name, self.height - 2 * recess), recess)
        bench.hold(self.piece, barrel, "", gap=2 * POCKET_PLAY)
        if not self.piece.is_drawn:
            found = bench.bands(self.piece, axis)
            if not (walls := between(found, 0, self.height)):
                raise GeometryError(f"its barrel meets no material of {self.piece.name}")
            opens = not between(found, -0.1, 0), not between(found, self.height, self.height + 0.1)
            note = "for the barrel terminal"
            bench.cut(self.piece, cord.terminal + POCKET_PLAY, 0, self.height, axis, opens=opens, note=note)
            bench.rate(_pressure(bench, self.piece, cord.terminal * sum(wall.length for wall in walls)))
        return f"Set {barrel.name} in its pocket in {self.piece.name}."


@dataclass(frozen=True)
class Sleeve(_Terminal):
    """A stop sleeve in line with the rope, which arrives along Z of `at` through a hole, and bears on z = 0.

    The hole is cut here, unless the piece is as drawn. A piece that the rope's pull `aligns` needs no guide.
    """

    name: str = "end_terminal"
    aligns: bool = False

    def fasten(self, bench: Bench, cord: Cord) -> str:
        axis = self._axis(bench)
        sleeve = self._put(bench, cord.sleeve(self.name), 0)
        bench.hold(self.piece, sleeve, "", gap=POCKET_PLAY)
        if wall := runs(between(bench.bands(self.piece, axis), -math.inf, 0)):
            bench.cut(self.piece, cord.passage, wall[-1].low, 0, axis, note="for the rope, ends rounded")
        bench.rate(_pressure(bench, self.piece, math.pi / 4 * (cord.terminal**2 - cord.passage**2)))
        return f"Thread it through {self.piece.name} before you fix {sleeve.name}."


@dataclass(frozen=True)
class Adjuster(_Terminal):
    """A hollow screw with a lock nut, tapped through a piece along Z of `at`, the way that the rope arrives.

    The rope's stop sleeve rests on its head, `screw.stand` beyond the piece. The screw is the made part
    `<rope>_adjuster`, of `stock`.
    """

    screw: HollowScrew
    stock: Stock
    name: str = "end_terminal"

    def fasten(self, bench: Bench, cord: Cord) -> str:
        axis = self._axis(bench)
        screw = self.screw
        thread = screw.thread
        rope = bench.joint.name
        wall = runs(bench.spans(self.piece, thread.tap_drill, axis))[-1]
        bench.cut(self.piece, thread.tap_drill, wall.low, wall.high, axis, note=f"{thread.name} thread, through")
        inside = wall.length / 4  # clear of where the hole leaves a round post
        tapped = Wall(thread.tap_drill, wall.low + inside, wall.high - inside, -1)
        bench.expect(self.piece, tapped, f"tapped hole for {thread.name}", axis)
        top = wall.high + screw.stand
        self._put(bench, screw.part(f"{rope}_adjuster", wall.length, self.stock), top - screw.length(wall.length))
        self._put(bench, screw.nut.part(f"{rope}_lock_nut"), wall.high)
        self._put(bench, cord.sleeve(self.name), top)
        bench.design.result(f"{rope}.adjuster_range", screw.travel, LENGTH)
        needed = bench.design.results[f"{rope}.adjustment"].value
        least = least_engagement(thread, self.piece.part.material)
        bench.rate(
            adjuster_check(screw, self.stock, bench.load.axial).but(part=f"{rope}_adjuster"),
            at_least("engagement", wall.length, least, LENGTH, "The adjuster's thread that bites.", source="typical"),
            at_least("adjuster_range", screw.travel, needed, LENGTH, "Against the rope's cut and its bedding in."),
        )
        return f"Thread it through {rope}_adjuster before you fix {self.name}. Set its length there, and lock the nut."

    def pulled(self, bench: Bench) -> Piece:
        return bench.design.pieces(f"{bench.joint.name}_adjuster")[-1]


def adjuster_check(screw: HollowScrew, stock: Stock, tension: float) -> Check:
    """The stress in a hollow screw. Its id is bare."""
    return at_most(
        "adjuster_stress",
        tension / screw.area,
        stock.material.yield_strength,
        STRESS,
        f"Stress in a rope's {screw.thread.name} adjuster.",
        basis="yield",
        source="force over the thread's stress area, less its bore",
    )


def _pressure(bench: Bench, piece: Piece, area: float) -> Check:
    return at_most(
        "terminal_pressure",
        bench.load.axial / area,
        piece.part.material.bearing_yield,
        STRESS,
        f"The pressure of the rope's terminal on {piece.name}, with no help from any wrap.",
        basis="yield",
        source="p = F/A",
        part=piece.name,
    )


@dataclass(frozen=True)
class Rope(Joint):
    """A rope along a `route`: an end, then each piece that it runs over or is fixed to, and then the other end.

    An end is a `Barrel`, `Sleeve`, `Adjuster` or `Eye`, or None where it is the user's. `path` gives at each position
    one array of rows of x, y and z for each entry of the route: the rope's center line there, in the joint's frame.
    Each straight span between two entries only pulls, so a sheave must turn on a link of its own; see `Run`.
    `load.axial` is the greatest tension, and `tension` that at the start. `length`, between the terminals' centers,
    is the path's if left out. The results are `<name>.cut_length`, `.adjustment`, `.max_tension` and `.stretch`.
    """

    type = "contact"

    cord: Cord
    route: Sequence[Eye | Piece | None]
    path: Path
    _: KW_ONLY
    tension: float = 0.0
    length: float | None = None

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return [entry.piece if isinstance(entry, Eye) else entry for entry in self.route]

    def make(self, bench: Bench) -> None:
        design = bench.design
        cord = self.cord
        path = lru_cache(maxsize=2)(self.path)
        legs = path(design.home)
        if len(legs) != len(self.route):
            raise GeometryError(f"its path has {len(legs)} legs, and its route has {len(self.route)} entries")
        drawn = np.concatenate(legs)
        length = self.length if self.length is not None else ropes.rope_length(drawn) + cord.terminal
        cut = self._rate(bench, length)
        reference = bench.reference
        instance = Instance(
            self.part or self.name,
            lambda position: reference.pose(position) @ bench.at,
            lambda position: ropes.rope_mesh(np.concatenate(path(position)), cord.diameter),
            reference.instance.link if isinstance(reference, Piece) else reference.name,
            flexible=True,
        )
        rope = bench.keep(design.place(cord.part(instance.part, drawn, cut), instance))
        for piece in filter(None, self.pieces):
            bench.hold(piece, rope, "", follows=instance.pose)
        steps = []
        pulled = []
        for entry in self.route:
            if isinstance(entry, Eye):
                steps.append(entry.fasten(bench, cord))
            pulled.append(entry.pulled(bench) if isinstance(entry, Eye) else entry)
        for number in range(len(legs) - 1):
            self._span(bench, pulled, number, path, instance)
        if None in self.route:
            steps.append("Its other end is yours to fix.")
        bench.instruction = " ".join([f"Cut {rope.name} to {LENGTH.text(cut)} between its terminals' centers.", *steps])

    def _span(self, bench: Bench, pulled: Sequence[Piece | None], number: int, path: Path, rope: Instance) -> None:
        """The straight rope after this entry of the route keeps the next from moving away."""
        first, second = pulled[number : number + 2]

        def follows(position: float) -> Pose:
            behind, ahead = path(position)[number : number + 2]
            return rope.pose(position) @ along(behind[-1].tolist(), (ahead[0] - behind[-1]).tolist())

        def reach(position: float) -> float:
            behind, ahead = path(position)[number : number + 2]
            return float(np.linalg.norm(ahead[0] - behind[-1]))

        if first and second:
            aligns = any(isinstance(end, Sleeve) and end.aligns for end in self.route[number : number + 2])
            bench.hold(first, second, "x y -z" if aligns else "-z", Zone(0, 0, 0), follows=follows, reach=reach)

    def _rate(self, bench: Bench, length: float) -> float:
        """Add the results and the check of strength. Gives the length to cut."""
        design = bench.design
        cord = self.cord
        most = self.load and self.load.axial
        cut = cord.cut_length(length, self.tension)
        design.result(f"{self.name}.cut_length", cut, LENGTH)
        design.result(f"{self.name}.adjustment", cord.adjustment(length), LENGTH)
        if most is not None:
            design.result(f"{self.name}.max_tension", most, FORCE)
        if most is not None and cord.stiffness:
            design.result(f"{self.name}.stretch", cord.compliance(length, self.tension) * most, LENGTH)
        message = "The greatest tension, friction included. Its terminals are taken to hold as well as it does."
        if most is None or cord.breaking_strength is None:
            message = "Give the rope's breaking strength and a load to check this."
        levers = (up(cord.strength_key),) if cord.strength_key else ()
        rated = {
            "basis": "rope",
            "source": cord.strength_source,
            "levers": levers,
            "part": self.part or self.name,
        }
        bench.rate(at_most("strength", most, cord.breaking_strength, FORCE, message, **rated))
        bench.rate(*_untrue(cord))
        bench.is_rated_here = False
        return cut


def _untrue(cord: Cord) -> Iterator[Check]:
    """The checks that fail of the figures that are stated for a rope. The true ones are not worth a line."""
    source = "the fiber's own figure, on 91% of the rope's section"
    cure = "Check its diameter and its material against the maker's table."
    for name, stated, most, severity in (
        ("strength", cord.breaking_strength, most_rope_strength(cord.material, cord.diameter), "fail"),
        ("stiffness", cord.stiffness, most_rope_stiffness(cord.material, cord.diameter), "warn"),
    ):
        if stated and stated > most:
            message = f"No rope of {cord.material.base} that is this thin has the {name} that is stated."
            check = at_most(f"stated_{name}", stated, most, FORCE, message, source=source, advice=cure)
            yield check.but(severity=severity)
