"""What every joint has: its declaration, the load on it, and the bench at which it is made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from typing import Any, ClassVar, TypeVar

import numpy as np

from ...core.checks import Check, Lever, holds, not_evaluated
from ...core.dimensions import FORCE, TORQUE
from ...core.errors import GeometryError
from ...core.findings import Finding, Note
from ...geometry import bands as banding
from ...geometry.bands import Band
from ...geometry.poses import Pose, inverse, place
from ...geometry.probing import Surface
from ...parts.holes import Hole
from ...parts.part import Part
from ..choices import Label, label_of
from ..design import Design
from ..joined import Burden, Feature, Hold, Joined, JointType, Zone
from ..links import Link, Piece, PieceKey

T = TypeVar("T")
_LEAST_SHOWN = 1e-12  # a stress or force below this is no load, and needs no check
_SAME_LOAD = 1.02  # statics may find this much more than a joint was rated for, as a kind rounds its own sums


@dataclass(frozen=True)
class Load:
    """The greatest that a joint carries, about its own axis and its own middle. `Load()` is next to nothing."""

    radial: float = 0.0  # across the axis
    axial: float = 0.0
    torque: float = 0.0  # about the axis
    moment: float = 0.0  # across it
    speed: float | None = 0.0  # at which its two sides turn against each other; None if that is not known
    life: float | None = None  # for which it runs at that speed
    duty: float = 1.0  # the steady load that wears it as the real ones do, as a share of the greatest
    at_once: float = 1.0  # the greatest product of load and speed at one time, as a share of that of the two greatest

    def __post_init__(self) -> None:
        for name in ("radial", "axial", "torque", "moment", "speed"):
            if value := getattr(self, name):
                object.__setattr__(self, name, abs(value))


@dataclass(frozen=True)
class Joint:
    """A joint is declared once. From it come its features, its bought parts, its checks and what it holds.

    Its axis is Z of `at`, a point x + iy or a pose. That is in the frame of the first piece that it names, or in that
    of `frame`, a piece or a link. Its checks are `<name>.<property>`; `ids` gives any property another id, and checks
    of one id keep the worst. A bought part is named after its joint, or `part`, in which "{size}" stands for its size.
    """

    type: ClassVar[JointType]

    name: str
    _: KW_ONLY
    at: complex | Pose = 0
    frame: Piece | Link | None = None
    load: Load | None = None
    levers: Sequence[Lever] = ()
    ids: Mapping[str, str] = field(default_factory=dict)
    part: str | None = None
    is_equivalent: bool = False  # its load is one that an outer joint worked out from its own, and stands for all

    @property
    def pieces(self) -> Sequence[Piece | None]:
        """The pieces that it joins. None is the user's own shaft or frame."""
        raise NotImplementedError

    def make(self, bench: Bench) -> None:
        """Cut, place, hold and rate, at the bench."""
        raise NotImplementedError

    def made_in(self, design: Design, within: str | None = None) -> Joined:
        """A joint that cannot be made is a failed check."""
        bench = Bench(design, self, within)
        try:
            self.make(bench)
        except GeometryError as error:
            bench.instruction = f"It cannot be made: {error}."
            bench.rate(holds("geometry", False, bench.instruction))
        return bench.finish()

    def checks_under(self, design: Design, burden: Burden) -> list[Check]:
        """Its checks of strength at rest, with the sizes that it chose, where statics finds more than its `load`."""
        given = self.load or Load()
        greatest = burden._asdict()
        is_within = all(found <= _SAME_LOAD * getattr(given, name) for name, found in greatest.items())
        if self.load and (is_within or self.is_equivalent):
            return []
        load = Load(**greatest, speed=0.0 if self.load else None)
        checks = design.trial(replace(self, load=load).made_in, design)
        if any(check.id.endswith(".geometry") for check in checks):
            return [not_evaluated(f"{self.name}.load", "It could not be rated for the load that statics finds in it.")]
        dimensions = {"radial": FORCE, "axial": FORCE, "torque": TORQUE, "moment": TORQUE}
        forces = [f"{name} {dimensions[name].text(found, 3)}" for name, found in greatest.items()]
        source = f"; under the load cases: {', '.join(forces)}"
        return [check.but(source=check.source + source) for check in checks if check.basis and check.value is not None]


class Bench:
    """Where one joint is made. Heights and poses are in the joint's own frame, at the start of the motion."""

    def __init__(self, design: Design, joint: Joint, within: str | None) -> None:
        self.design = design
        self.joint = joint
        self.within = within
        self.load = joint.load or Load(speed=None)
        named = [piece for piece in joint.pieces if piece]
        at = joint.at if isinstance(joint.at, np.ndarray) else place(joint.at)
        self.reference = joint.frame or named[0]
        self.at = at
        self.axis = self.reference.home @ at
        self.type: JointType = joint.type
        self.parts = [piece.name for piece in named]
        self.quantity = 1
        self.instruction = ""
        self.clearance: tuple[float, float] | None = None
        self.size: object = None
        self.preload = 0.0
        self.torque = 0.0
        self.supply = ""  # its lubricant or adhesive
        self.is_rated_here = True  # False where the kind's own checks rate it
        self.checks: list[str] = []  # the ids of the kind's checks that rate it
        self._own: list[str] = []
        self._frames: dict[PieceKey, Pose] = {}
        self._cuts: list[tuple[PieceKey, Hole]] = []
        self._holds: list[Hold] = []
        self._features: list[Feature] = []
        self._hardware: list[Piece] = []

    def _in(self, piece: Piece, at: Pose | None) -> Pose:
        if piece.key not in self._frames:
            self._frames[piece.key] = piece.from_world @ self.axis
        return self._frames[piece.key] if at is None else self._frames[piece.key] @ at

    def bands(self, piece: Piece, at: Pose | None = None, finished: bool = False) -> list[Band]:
        """A piece's material about the axis. Holes on that same axis count only if it is to be `finished`."""
        part = piece.part
        axis = self._in(piece, at)
        if not (lumps := part.material_lumps()):
            raise GeometryError(f"{piece.name} does not say where its material is. Give it lumps, with Blank.solid")
        way, origin = axis[:3, 2:].T.tolist()
        bores = [hole for hole in part.holes if hole.shape == "bore" and hole.could_meet(origin, way)]
        tools = [hole.tool if not finished else hole.exact for hole in bores if finished or not hole.is_coaxial(axis)]
        return banding.between(banding.bands([*lumps, *tools], axis), *piece.heights)

    def spans(self, piece: Piece, diameter: float, at: Pose | None = None) -> list[Band]:
        """The runs of a piece's material that a hole of this size goes through, or that line it already."""
        found = self.bands(piece, at)
        lining = 0.6 * diameter + 0.3
        if not (runs := banding.runs(band for band in found if band.inner < lining)):
            raise GeometryError(f"its axis meets no material of {piece.name}")
        return runs

    def cut(self, piece: Piece, diameter: float, low: float, high: float, at: Pose | None = None, **more: Any) -> None:
        """Cut a `Hole`, unless the piece is as drawn."""
        if not piece.is_drawn or more.get("shape") == "seat":
            hole = Hole(self._in(piece, at), diameter, low, high, **more)
            self._cuts.append((piece.key, hole))
            self.design.drill(piece.name, hole)

    def expect(self, piece: Piece, surface: Surface, what: str, at: Pose | None = None) -> None:
        """Have `assembly.joints` look for a surface in the piece's file."""
        self._features.append(Feature(piece.key, self._in(piece, at), surface, what))

    def place(self, make: Callable[[str], Part], size: str, on: Piece, at: Pose, role: str = "", **more: bool) -> Piece:
        """Place a bought part on the link of the piece that carries it. A `role` names a joint's lesser parts."""
        name = f"{self.joint.part or self.joint.name}_{role}".rstrip("_").replace("{size}", _slug(size))
        part = make(name)
        known = self.design.parts.get(name)
        if known and known.stock.catalog != part.stock.catalog:
            part = make(f"{name}_{_slug(size)}")
        piece = on.carry(part, self._in(on, at), **more)
        return self.keep(piece)

    def keep(self, piece: Piece) -> Piece:
        """Count a piece as this joint's hardware."""
        self._hardware.append(piece)
        self.parts.append(piece.name)
        return piece

    def hold(
        self,
        first: Piece | None,
        second: Piece,
        freedoms: str,
        zone: Zone | None = None,
        at: Pose | None = None,
        **more: Any,
    ) -> None:
        """Take freedoms from `second` against `first`. With None, the user's own machine carries `second`."""
        in_first = self._in(first, at) if first else np.eye(4)
        self._holds.append(
            Hold(first and first.key, second.key, freedoms, in_first, self._in(second, at), zone, **more)
        )

    def named(self, checks: Iterable[Check]) -> list[Check]:
        """The checks with their full ids, less those of loads that the joint does not have."""
        joint = self.joint
        return [
            check.but(
                id=joint.ids.get(check.id, f"{joint.name}.{check.id}"),
                levers=(*check.levers, *joint.levers),
                part=check.part or self.parts[-1],
            )
            for check in checks
            if not _is_idle(check) or (check.id in joint.ids and joint.load)
        ]

    def rate(self, *checks: Check) -> None:
        for check in self.named(checks):
            self.design.add_worst(check)
            self._own.append(check.id)

    def choose(
        self,
        what: str,
        candidates: Iterable[T],
        rate: Callable[[T], Iterable[Check]],
        label: Callable[[T], Label] = label_of,
    ) -> T:
        """The design's choice `<name>.<what>`."""

        def findings(candidate: T) -> Iterable[Finding]:
            checks = rate(candidate)
            return self.named(checks) if self.design.spec.safety_factors else checks  # only a factor can ask for an id

        return self.design.choose(f"{self.joint.name}.{what}", candidates, findings, label)

    def note(self, text: str) -> None:
        """Add a note under the joint's name, by which a design that drops the joint drops the note."""
        self.design.add(Note(f"{self.joint.name}: {text}"))

    def join(self, kind: type[Joint], suffix: str, *pieces: Any, at: Pose | None = None, **more: Any) -> Joined:
        """Make a lesser joint on the same axis, as part of this one."""
        more = {"levers": self.joint.levers, **more}
        at = self.at if at is None else self.at @ at
        joint = kind(self.joint.name + suffix, *pieces, at=at, frame=self.reference, **more)
        return joint.made_in(self.design, self.within or self.joint.name)

    def moves(self, first: Piece, second: Piece) -> bool:
        """Whether two pieces move against each other."""
        if first.instance.link == second.instance.link or not self.design.motion:
            return False
        still = first.from_world @ second.home
        motion = self.design.motion
        positions = (motion.start + share * (motion.stop - motion.start) for share in (0.13, 0.41, 0.67, 0.94))
        return any(np.abs(inverse(first.pose(at)) @ second.pose(at) - still).max() > 1e-6 for at in positions)

    def finish(self) -> Joined:
        if self.joint.load is None and self.design.rated and self.is_rated_here:
            self.rate(not_evaluated("load", "No load is given for this joint, so its strength is not rated."))
        joined = Joined(
            self.joint.name,
            self.type,
            tuple(dict.fromkeys(self.parts)),
            self.quantity,
            self.instruction,
            tuple(dict.fromkeys([*self._own, *self.checks])),
            tuple(self._holds),
            tuple(self._features),
            self.clearance,
            tuple(self._hardware),
            self.size,
            self.preload,
            any(hold.first is None for hold in self._holds),
            tuple(dict.fromkeys(self._own)),
            self.within,
            tuple(self._cuts),
            any((self.load.radial, self.load.axial, self.load.torque, self.load.moment)),
            partial(self.joint.checks_under, self.design) if self.is_rated_here else None,
            self.torque,
            self.supply,
        )
        self.design.joints.append(joined)
        return joined


def _is_idle(check: Check) -> bool:
    return bool(check.basis) and check.sense > 0 and check.value is not None and abs(check.value) < _LEAST_SHOWN


def _slug(size: str) -> str:
    return "".join(letter if letter.isalnum() else "_" for letter in size.lower()).strip("_")
