"""Joints that a kind shapes and rates itself, springs, and what the user's own machine holds."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace

import numpy as np

from ...analysis.stress.loaded import Seat, Spot
from ...core.checks import at_least, at_most
from ...core.dimensions import FORCE, LENGTH
from ...core.errors import GeometryError
from ...geometry.poses import Frame, Pose, along, apply, stretch
from ...geometry.probing import Face, Wall
from ...parts.catalog import Spring
from ...parts.part import Part
from ..design import Design
from ..joined import FREEDOMS, RIGID, JointType, Zone
from ..links import Instance, Piece
from ..seating import SPOT_RADIUS
from .joint import Bench, Joint

Point = tuple[float, float, float]


def _on(surface: Wall | Face | Spot | Sequence[Seat] | None) -> tuple[Sequence[Seat], Sequence[Seat]]:
    """The seats of a hold that bears on this surface of its second piece, or on several seats there."""
    return (), [Seat(np.eye(4), surface)] if isinstance(surface, Wall | Face | Spot) else surface or ()


@dataclass(frozen=True)
class Contact(Joint):
    """Two pieces whose own shapes hold them: teeth, a spline, a thread, a slide, friction faces, or a rope.

    `holds` lists what it takes from `second`, in the joint's frame: "z" for teeth whose line of action is Z, "+z" for a
    face that pushes one way, "x y rx ry rz" for a spline. With a `lead`, "z" ties the slide to the turn. `follows` is
    the frame at each position, for a contact that moves on both. `checks` are the ids of the checks that rate it.
    The files must bring the two within `gap`, unless flexible pieces run between them, `via`.
    Its load bears `over` a surface of `second`, in the joint's frame; left out, where the two are found to meet.
    Teeth that hold "y" `lean`: a force F there also pushes `second` by lean[0]·|F| along X and lean[1]·F along Z.
    """

    type = "contact"

    first: Piece
    second: Piece
    holds: str
    _: KW_ONLY
    checks: Sequence[str] = ()
    kind: JointType = "contact"  # its type in results.json: "keyed" for a spline, "running" for a slide
    follows: Frame | None = None
    lead: float = 0.0  # of a right-hand thread; negative for a left-hand one
    gap: float | None = 0.5  # None where a proof of the kind measures it
    via: Sequence[Piece] = ()
    clearance: tuple[float, float] | None = None
    instruction: str = ""
    over: Wall | Face | Spot | None = None
    lean: tuple[float, float] = (0.0, 0.0)
    lubricant: str | None = None  # left out, grease for a slide or a thread

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return (self.first, self.second, *self.via)

    def make(self, bench: Bench) -> None:
        if unknown := [word for word in self.holds.split() if word.lstrip("+-") not in FREEDOMS]:
            raise GeometryError(f'"{unknown[0]}" is no freedom. Use {", ".join(FREEDOMS)}, with + or - for one way')
        bench.type = self.kind
        bench.is_rated_here = False
        bench.clearance = self.clearance
        bench.checks += self.checks
        is_greased = self.lubricant is None and (self.kind == "running" or self.lead)
        bench.supply = "grease" if is_greased else self.lubricant or ""
        bench.instruction = self.instruction or f"{self.second.name} bears on {self.first.name}."
        reference = bench.reference.pose
        follows = self.follows or (lambda position, at=bench.at: reference(position) @ at)
        gap = None if self.via else self.gap
        bearing = {"lead": self.lead, "lean": self.lean, "seats": _on(self.over)}
        bench.hold(self.first, self.second, self.holds, follows=follows, gap=gap, **bearing)
        for piece in self.via:
            for end in (self.first, self.second):
                bench.hold(end, piece, "", follows=follows)


def lubricate(design: Design, joint: str, lubricant: str) -> None:
    """Name the lubricant of the joints of one name, where that is found only once they are rated."""
    design.joints[:] = [replace(one, supply=lubricant) if one.name == joint else one for one in design.joints]


@dataclass(frozen=True)
class CoilSpring(Joint):
    """A coil spring from a point of one piece to a point of another, each in its own piece's frame.

    `spring` is a catalog row, which is rated here, or a part drawn at its length at the start of the motion.
    A compression spring keeps the pieces apart, and one that `pulls` keeps them together. Where it hangs on a
    rope that winds on `first`, `start` is a function of the motion that gives the rope's end.
    """

    type = "contact"

    first: Piece
    start: Point | Callable[[float], Point]
    second: Piece
    end: Point
    spring: Spring | Part
    _: KW_ONLY
    pulls: bool = False
    checks: Sequence[str] = ()

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.first, self.second

    def make(self, bench: Bench) -> None:
        design = bench.design
        first = self.first.pose
        second = self.second.pose

        def line(position: float) -> tuple[Pose, float]:
            start = apply(first(position), self.start(position) if callable(self.start) else self.start)
            reach = apply(second(position), self.end) - start
            return along(start.tolist(), reach.tolist()), float(np.linalg.norm(reach))

        drawn = line(design.home)[1]

        def pose(position: float) -> Pose:
            axis, length = line(position)
            return axis @ stretch(length / drawn)

        spring = self.spring
        part = spring.part(self.part or self.name, drawn) if isinstance(spring, Spring) else spring
        piece = design.place(part, Instance(part.name, pose, None, self.first.instance.link, flexible=True))
        bench.keep(piece)
        pulls = spring.kind == "extension" if isinstance(spring, Spring) else self.pulls

        def follows(position: float) -> Pose:
            return line(position)[0]

        def force(position: float) -> float:
            assert isinstance(spring, Spring)
            strain = (line(position)[1] - spring.free_length) * (1 if pulls else -1)
            return spring.initial_tension + spring.rate * max(strain, 0.0)

        radius = SPOT_RADIUS if pulls or not isinstance(spring, Spring) else spring.diameter / 2
        more = {"follows": follows, "reach": lambda position: line(position)[1], "seats": _on(Spot(radius))}
        if isinstance(spring, Spring):
            more |= {"force": force}
        bench.hold(self.first, self.second, "-z" if pulls else "+z", Zone(0, 0, 0), **more)
        for end in (self.first, self.second):
            bench.hold(end, piece, "", follows=follows)
        bench.is_rated_here = False
        bench.checks += self.checks
        bench.instruction = f"Fit {part.stock.catalog or part.name} between {self.first.name} and {self.second.name}."
        if isinstance(spring, Spring):
            lengths = [line(position)[1] for position in (design.motion.positions if design.motion else [0.0])]
            strains = [(length - spring.free_length) * (1 if pulls else -1) for length in lengths]
            most = spring.initial_tension + spring.rate * max(strains)
            bench.rate(
                at_least(
                    "seated", min(strains), 0, LENGTH, "The spring's least deflection, so that it never lies loose."
                ),
                at_most(
                    "force",
                    most,
                    spring.max_force,
                    FORCE,
                    "Its greatest force.",
                    basis="rating",
                    source=spring.cite("max_force", "rate", "free_length"),
                ),
            )


@dataclass(frozen=True)
class Mounted(Joint):
    """A piece that the user's own machine holds, leaving it only the motion of its link. `how` tells the user how.

    The verdict names these pieces, since what holds them is not checked. A design that includes this one drops the
    joint, and must hold the piece itself. It is held `over` a surface, in the joint's frame; left out, its back.
    """

    type = "located"

    piece: Piece
    how: str
    _: KW_ONLY
    kind: JointType = "located"
    checks: Sequence[str] = ()
    over: Wall | Face | Spot | Sequence[Seat] | None = None

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return (self.piece,)

    def make(self, bench: Bench) -> None:
        bench.type = self.kind
        bench.is_rated_here = False
        bench.checks += self.checks
        bench.instruction = self.how
        bench.hold(None, self.piece, RIGID, seats=_on(self.over))
