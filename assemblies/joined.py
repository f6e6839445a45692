"""`Joined`: what a design keeps of a joint. The gates, the report and results.json read nothing else of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from ..analysis.stress.loaded import Seat
from ..core.checks import Check
from ..core.errors import GeometryError
from ..geometry.bezier import Points
from ..geometry.poses import Frame, Pose
from ..geometry.probing import Surface
from ..parts.holes import Hole
from .links import Piece, PieceKey

JointType = Literal["bolted", "pressed", "running", "bearing", "keyed", "located", "bonded", "contact"]
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
RIGID = " ".join(FREEDOMS)


class Zone(NamedTuple):
    """A cylinder about a joint's axis, within which its two pieces are meant to be near each other."""

    radius: float
    low: float
    high: float


class Hold(NamedTuple):
    """The freedoms that a joint takes from `second` against `first`, in a frame that each carries.

    "+z" stops only a move along +Z, and "-rz" only a turn against it. A `first` of None is the user's own machine.
    """

    first: PieceKey | None
    second: PieceKey
    freedoms: str
    in_first: Pose
    in_second: Pose
    zone: Zone | None = None  # None where the two may be near each other anywhere
    lead: float = 0.0  # of a thread: "z" then ties the slide along Z to the turn about it
    follows: Frame | None = None  # where the frame is, for a contact that neither piece carries
    gap: float | None = None  # the farthest that the two may lie apart, where no feature says so
    seats: tuple[Sequence[Seat], Sequence[Seat]] = ((), ())  # where it bears on each, if the features do not tell
    force: Callable[[float], float] | None = None  # along Z at each position, for a spring that knows its own
    reach: Callable[[float], float] | None = None  # along Z from `first` to `second`, for a spring or a rope's span
    lean: tuple[float, float] = (0.0, 0.0)  # of teeth: a force F along Y brings these times |F| along X, and F along Z
    is_gripped: bool = (
        False  # a ring that is bonded or clamped on `second` pulls and shears it, where a pin only presses
    )

    def rows(self) -> tuple[Points, Points]:
        """The wrenches that it can bear both ways, and those that it bears one way, in its own frame."""
        axes = dict(zip(FREEDOMS, np.eye(6), strict=True))
        axes["z"] = axes["z"] - self.lead / math.tau * axes["rz"]
        words = self.freedoms.split()
        both = [axes[word] for word in words if word in axes]
        one_way = [axes[word[1:]] * (1 if word[0] == "+" else -1) for word in words if word not in axes]  # type: ignore[index]
        return np.reshape(both, (-1, 6)), np.reshape(one_way, (-1, 6))


class Burden(NamedTuple):
    """The greatest of each kind of load that statics finds in a joint, about its axis and its middle."""

    radial: float
    axial: float
    torque: float
    moment: float


class Feature(NamedTuple):
    """A surface that a joint needs a part's file to have, about the Z axis of `frame` in that part."""

    piece: PieceKey
    frame: Pose
    surface: Surface
    what: str

    @property
    def part(self) -> str:
        return self.piece[0]


@dataclass(frozen=True)
class Joined:
    """A joint once it is made. Joints of one name are one joint, repeated."""

    name: str
    type: JointType
    parts: tuple[str, ...]
    quantity: int
    instruction: str
    checks: tuple[str, ...]
    holds: tuple[Hold, ...]
    features: tuple[Feature, ...]
    clearance: tuple[float, float] | None = None  # the least and the most, on the diameter; negative for interference
    hardware: tuple[Piece, ...] = ()  # the bought parts that it placed
    size: object = None  # the catalog row that it chose
    preload: float = 0.0  # the least that each of its screws keeps
    is_yours: bool = False  # whether the user's own machine is its other side
    own_checks: tuple[str, ...] = ()  # those of its checks that it made itself
    within: str | None = None  # the joint that made it, as a bearing makes its retaining ring
    cuts: tuple[tuple[PieceKey, Hole], ...] = ()
    is_loaded: bool = False  # whether it was declared with a load
    rate_for: Callable[[Burden], Iterable[Check]] | None = None  # its checks that are worse under that load
    torque: float = 0.0  # to which each of its screws is tightened
    supply: str = ""  # its lubricant or adhesive

    @property
    def keys(self) -> list[PieceKey]:
        """Every piece that it holds or has placed."""
        held = (key for hold in self.holds for key in (hold.first, hold.second) if key)
        return list(dict.fromkeys([*held, *(piece.key for piece in self.hardware)]))

    @property
    def piece(self) -> Piece:
        """The first of its hardware."""
        if not self.hardware:
            raise GeometryError(f"the joint {self.name} has placed no part")
        return self.hardware[0]


def gathered(joints: Sequence[Joined]) -> list[Joined]:
    """One record for each name, with the quantities summed and the widest clearance.

    A lesser joint that has no fit and no bought part of its own, such as a bearing's shoulder, goes in with its maker.
    """
    own = [joint for joint in joints if not joint.within or joint.clearance or joint.hardware]
    lesser = [joint for joint in joints if joint.within and not (joint.clearance or joint.hardware)]
    found: dict[str, Joined] = {}
    for joint in (*own, *(replace(one, name=one.within or "", quantity=0, instruction="") for one in lesser)):
        if first := found.get(joint.name):
            limits = [*(first.clearance or ()), *(joint.clearance or ())]
            said = first.instruction if joint.quantity or joint.instruction in first.instruction else None
            joint = replace(
                first,
                parts=tuple(dict.fromkeys(first.parts + joint.parts)),
                quantity=first.quantity + joint.quantity,
                instruction=f"{joint.instruction} {first.instruction}" if said is None else said,
                checks=tuple(dict.fromkeys(first.checks + joint.checks)),
                clearance=(min(limits), max(limits)) if limits else None,
            )
        found[joint.name] = joint
    return list(found.values())
