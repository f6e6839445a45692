"""Carry a load case through a design's joints to every part. Wrenches are about the design's origin."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..analysis.kinematics.freedom import wrenches
from ..analysis.statics import Reactions, load_path, reactions
from ..analysis.stress.loaded import Applied, PartCase, Seat, Spot
from ..analysis.stress.seats import bed_of
from ..core.errors import InputError
from ..geometry.bezier import Points
from ..geometry.poses import Pose, apply, inverse, place
from ..geometry.probing import Face, Wall
from .joined import Joined
from .links import Piece, PieceKey
from .loads import LoadCase, OutsideLoad, Over, Vector
from .seating import SPOT_RADIUS, Seats, facing
from .ties import SCALE, Stance, Tie

if TYPE_CHECKING:
    from .design import Design

STIFFNESS_DOUBT = 0.4  # the share by which a joint may be stiffer than it is taken to be; an allowance of our own
_NEGLIGIBLE = 1e-4  # of a case's greatest load
_SLIGHT = 3e-3  # of the same: a piece that bears no more is not rated under that case
_WEIGHTY = 0.005  # of the design's mass: a lighter bought part's weight is left out


class Passed(NamedTuple):
    """What one hold of a joint carries: the force, and the moment about its seat's center, in the hold's frame."""

    joint: Joined
    wrench: Points


class Carried(NamedTuple):
    """One load case, solved."""

    case: LoadCase
    parts: dict[PieceKey, PartCase]  # of the made parts that it loads, with the allowance for sharing
    joints: list[Passed]
    unbalanced: float  # what no joint carries, as a share of the greatest load
    moves: PieceKey | None  # the piece that most of that is left on


class _Act(NamedTuple):
    """A load on one piece. A weight has no seats."""

    on: PieceKey
    load: Applied
    size: float  # about its own seat
    doubt: float = 0.0  # how much of that hangs on a joint's stiffness


def carry(design: Design, case: LoadCase) -> Carried:
    """Statics, where it decides the joints' forces. Elsewhere they are shared by stiffness, with an allowance."""
    stance = Stance(design, case)
    given = list(_given_forces(stance))
    outside = [*(act for load in case.loads for act in _outside(stance, load)), *_weights(stance)]
    known = [*outside, *(act for tie, wrench in given for act in _acts(tie, wrench))]
    if not (greatest := max((act.size for act in known), default=0.0)):
        return Carried(case, {}, [], 0.0, None)
    live = load_path([(hold.first, hold.second) for _, hold in stance.holds], [act.on for act in known])
    ties = [stance.tie(joint, hold) for joint, hold in stance.holds if {hold.first, hold.second} <= live]
    found = _reactions(stance, ties, known)
    bearing = [(tie, wrench, np.zeros(6)) for tie, wrench in given]
    bearing += zip(ties, found.wrenches, found.shared, strict=True)
    bearing = [one for one in bearing if _size(_about_seat(*one[:2])) > _NEGLIGIBLE * greatest]
    acts: dict[PieceKey, list[_Act]] = defaultdict(list)
    for act in (*outside, *(act for one in bearing for act in _acts(*one))):
        if act.load.seats and stance.pieces[act.on].part.is_made:
            acts[act.on].append(act)
    least = _SLIGHT * greatest  # beside such loads, those that were just left out are no longer small
    acts = {key: own for key, own in acts.items() if max(act.size for act in own) > least}
    left = {key: float(np.linalg.norm(found.unbalanced[key])) for key in stance.pieces if key in found.unbalanced}
    return Carried(
        case,
        {key: _part_case(stance, key, own) for key, own in acts.items()},
        [Passed(tie.joint, _without_noise(_about_seat(tie, wrench))) for tie, wrench, _ in bearing],
        math.fsum(left.values()) / greatest,
        max(left, key=left.__getitem__),
    )


def _size(wrench: Points) -> float:
    return float(np.linalg.norm(wrench / SCALE))


def _moved(pose: Pose, wrench: Points | Sequence[float]) -> Points:
    return wrenches(pose, np.array([wrench], float))[0]


def _about_seat(tie: Tie, wrench: Points) -> Points:
    frame = tie.frame.copy()
    frame[:3, 3] = tie.bed.center
    return _moved(inverse(frame), wrench)


def _without_noise(wrench: Points) -> Points:
    return np.where(np.abs(wrench / SCALE) > _NEGLIGIBLE * _size(wrench), wrench, 0.0)


def _acts(tie: Tie, wrench: Points, shared: Points | None = None) -> Iterator[_Act]:
    """A hold's load on its second piece, and the opposite on its first."""
    hold = tie.hold
    is_pin = tie.joint.type in ("running", "bearing", "located") and not ("rz" in hold.freedoms or hold.is_gripped)
    size = _size(_about_seat(tie, wrench))
    doubt = 0.0 if shared is None else _size(_about_seat(tie, shared))
    yield _Act(hold.second, Applied(tie.joint.name, tie.seats[1], wrench, is_pin), size, doubt)
    if hold.first:
        yield _Act(hold.first, Applied(tie.joint.name, tie.seats[0], -wrench, is_pin), size, doubt)


def _given_forces(stance: Stance) -> Iterator[tuple[Tie, Points]]:
    """Ropes, springs and contacts whose force is known."""
    for joint, hold in stance.holds:
        if force := stance.given_force(joint, hold):
            tie = stance.tie(joint, hold)
            yield tie, _moved(tie.frame, (0, 0, force, 0, 0, 0))


def _reactions(stance: Stance, ties: Sequence[Tie], known: Sequence[_Act]) -> Reactions:
    """A wrench for each tie. What teeth add as they lean follows from a first solution, and loads a second."""
    springs = [(number, spring) for number, tie in enumerate(ties) for spring in stance.springs(tie)]

    def solve(acts: Iterable[_Act]) -> Reactions:
        totals: dict[PieceKey, Points] = defaultdict(lambda: np.zeros(6))
        for act in acts:
            totals[act.on] += act.load.wrench / SCALE
        found = reactions([spring for _, spring in springs], totals)  # type: ignore[arg-type]
        by_tie = np.zeros((2, len(ties), 6))
        for (number, _), *own in zip(springs, found.wrenches, found.shared, strict=True):
            by_tie[:, number] += own * SCALE
        return Reactions(by_tie[0], by_tie[1], found.unbalanced)

    first = solve(known)
    if not any(any(tie.hold.lean) for tie in ties):
        return first
    leaning = np.zeros((len(ties), 6))
    for tie, wrench, added in zip(ties, first.wrenches, leaning, strict=True):
        force = float(wrench[:3] @ tie.frame[:3, 1])
        apart, thrust = tie.hold.lean
        added += _moved(tie.frame, (apart * abs(force), 0, thrust * force, 0, 0, 0))
    more = [act for tie, added in zip(ties, leaning, strict=True) if added.any() for act in _acts(tie, added)]
    second = solve([*known, *more])
    return second._replace(wrenches=second.wrenches + leaning)


def _outside(stance: Stance, load: OutsideLoad) -> Iterator[_Act]:
    pose = stance.pose(load.on.key)
    seats = _seats(stance, load.on, load.at, load.over)
    frame = stance.pose(load.turns_with and load.turns_with.key).copy()
    frame[:3, 3] = apply(pose, bed_of(seats).center if load.at is None else load.at)
    own = np.array([*load.force, *load.moment], float)
    wrench = _moved(frame, own)
    yield _Act(load.on.key, Applied(stance.case.name, seats, wrench), _size(own))
    if other := load.against:
        shift = inverse(stance.pose(other.key)) @ pose
        seats = _seats(stance, other, None, load.over) if isinstance(load.over, str) else facing(seats, shift)
        yield _Act(other.key, Applied(stance.case.name, seats, -wrench), _size(own))


def _seats(stance: Stance, piece: Piece, at: Vector | None, over: Over | None) -> Seats:
    x, y, z = (0, 0, 0) if at is None else at
    if isinstance(over, Wall | Face):
        return (Seat(place(complex(x, y)), over),)
    if isinstance(over, int | float) or (over is None and at is not None):
        return (Seat(place(complex(x, y), z), Spot(over or SPOT_RADIUS)),)
    if over is not None and not isinstance(over, str):
        return tuple(over)
    seats = tuple(
        seat
        for joint, hold in stance.holds
        if (joint.name == over if over else hold.first is None) and piece.key in (hold.first, hold.second)
        for seat in stance.tie(joint, hold).seats[hold.second == piece.key]
    )
    if not seats:
        joint = f"joint {over}" if over else "joint to your own machine"
        raise InputError.at(stance.case.name, f"{piece.name} has no {joint} to load it by. Say where, with `at`.")
    return seats


def _weights(stance: Stance) -> Iterator[_Act]:
    gravity = np.asarray(stance.case.gravity, float)
    if not gravity.any():
        return
    least = _WEIGHTY * math.fsum(piece.part.mass for piece in stance.pieces.values())
    joined = {key for _, hold in stance.holds for key in (hold.first, hold.second)}
    for key, piece in stance.pieces.items():
        if key in joined and (piece.part.is_made or piece.part.mass > least):
            weight = piece.part.mass * gravity
            wrench = np.concatenate([weight, np.cross(apply(stance.pose(key), piece.center), weight)])
            yield _Act(key, Applied("weight", (), wrench), float(np.linalg.norm(weight)))


def _part_case(stance: Stance, key: PieceKey, acts: Sequence[_Act]) -> PartCase:
    """All its loads are raised by one allowance, so that they still balance."""
    case = stance.case
    doubt = max(act.doubt for act in acts) / (max(act.size for act in acts) or 1.0)
    allowance = max(case.allowance, 1 + STIFFNESS_DOUBT * min(round(doubt, 3), 1.0))
    to_part = inverse(stance.pose(key))
    applied = tuple(act.load._replace(wrench=allowance * _moved(to_part, act.load.wrench)) for act in acts)
    x, y, z = (allowance * to_part[:3, :3] @ np.asarray(case.gravity, float)).tolist()
    turns = case.turning.get(stance.pieces[key].instance.link or "", 0.0)
    return PartCase(case.name, applied, (x, y, z), turns or case.cycles, bool(turns) or case.reverses, case.lasts)
