"""The gate `assembly.held`: nothing can move but as the motion moves it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...analysis.kinematics.freedom import Constraint, driving_rows, free_twists, guiding_rows, null_space, wrenches
from ...assemblies.design import Design
from ...assemblies.joined import Hold
from ...assemblies.links import Link, Piece, PieceKey
from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import LENGTH, NUMBER
from ...core.text import listed
from ...geometry.bezier import Points
from ...geometry.poses import Pose

ID = "assembly.held"
_SCALE = 50.0  # mm: lengths are measured in this, so that forces and moments weigh alike
_MOST_NAMED = 6


def _about_origin(frame: Pose, rows: Points) -> Points:
    """Rows in a frame, in mm, as unit rows about the origin, in `_SCALE`."""
    found = wrenches(frame, rows.reshape(-1, 6))
    found[:, 3:] /= _SCALE
    return found / np.linalg.norm(found, axis=1, keepdims=True)


def _joint_rows(design: Design, hold: Hold, second: Piece) -> Iterator[Constraint]:
    if hold.first is None:
        link = design.links.get(second.instance.link or "")
        rows = _about_origin(link.home, guiding_rows(link.moves())) if link else np.eye(6)
        yield Constraint(None, hold.second, rows)
        return
    frame = hold.follows(design.home) if hold.follows else second.home @ hold.in_second
    for rows, is_one_way in zip(hold.rows(), (False, True), strict=True):
        if len(rows):
            rows = np.eye(6) if len(rows) == 6 and not is_one_way else _about_origin(frame, rows)
            yield Constraint(hold.first, hold.second, rows, is_one_way)


def _given_rows(design: Design, bodies: Mapping[PieceKey, Piece], is_mounted: bool) -> Iterator[Constraint]:
    """What is given: the inputs, the spin of what may spin, and a still link as ground where nothing is mounted."""
    anchors: dict[str, Piece] = {}
    for piece in bodies.values():
        if piece.instance.spins:
            yield Constraint(None, piece.key, _about_origin(piece.home, np.eye(6)[5]))
        elif piece.instance.link:
            anchors.setdefault(piece.instance.link, piece)
    links: Sequence[Link] = [design.links[name] for name in design.links if name in anchors]
    driven = [link for link in links if link.driven] or [next((one for one in links if len(one.moves())), None)]
    for link in filter(None, driven):
        yield Constraint(None, anchors[link.name].key, _about_origin(link.home, driving_rows(link.moves())))
    if not is_mounted:
        ground = next((anchors[link.name] for link in links if not len(link.moves())), next(iter(bodies.values())))
        yield Constraint(None, ground.key, np.eye(6))


def _direction(vector: Points, is_one_way: bool) -> str:
    vector = vector / np.linalg.norm(vector)
    axis = int(np.abs(vector).argmax())
    if abs(vector[axis]) > 0.999:
        return ("+" if vector[axis] > 0 else "-") * is_one_way + "XYZ"[axis]
    return "(" + ", ".join(f"{round(value, 2) + 0.0:g}" for value in vector) + ")"


def _way(twists: Points, is_one_way: bool) -> str:
    """One way in which a body with these twists can move, in words."""
    if np.linalg.matrix_rank(twists, 1e-4) == 6:
        return "is held by nothing"
    slides = twists[:3] @ null_space(twists[3:] * 1e-2)
    if np.abs(slides).max(initial=0) > 1e-4:
        slide = slides[:, np.linalg.norm(slides, axis=0).argmax()]
        slide = twists[:3, 0] if is_one_way else slide
        return f"can slide along {_direction(slide, is_one_way)}"
    twist = twists[:, np.linalg.norm(twists[3:], axis=0).argmax()]
    through = np.cross(twist[3:], twist[:3]) / (twist[3:] @ twist[3:]) * _SCALE
    where = ", ".join(LENGTH.text(round(value, 1) + 0.0) for value in through)
    return f"can turn about {_direction(twist[3:], False)} through ({where})"


def unjoined(design: Design) -> set[PieceKey]:
    """The pieces of which the design says nothing: those on no link, and members that were only placed."""
    pieces = design.pieces()
    members = {one.key: design.links[one.instance.link].member if one.instance.link else None for one in pieces}
    holds = [hold for joint in design.joints for hold in joint.holds]
    joined = {key for hold in holds for key in (hold.first, hold.second)}
    sides = [{hold.first and members.get(hold.first), members.get(hold.second)} for hold in holds]
    attached = {member for pair in sides if len(pair) > 1 for member in pair} | {None}
    loose = {one.key for one in pieces if not (one.instance.link or one.key in joined)}
    return loose | {key for key, member in members.items() if member not in attached}


def held_check(design: Design) -> Check:
    """The null space of the joints' constraint matrix, at the start of the motion, must hold only the inputs."""
    holds = [hold for joint in design.joints for hold in joint.holds]
    joined = {key for hold in holds for key in (hold.first, hold.second)}
    pieces = {piece.key: piece for piece in design.pieces()}
    unsaid = unjoined(design)
    known = {key: piece for key, piece in pieces.items() if key not in unsaid}
    bodies = {key: piece for key, piece in known.items() if not piece.instance.flexible}
    faults = {key[0]: "is held by nothing" for key in known if key not in bodies and key not in joined}
    holds = [hold for hold in holds if hold.second in bodies and (hold.first is None or hold.first in bodies)]
    yours = list(dict.fromkeys(hold.second[0] for hold in holds if hold.first is None))
    if bodies:
        constraints = [row for hold in holds for row in _joint_rows(design, hold, bodies[hold.second])]
        free = free_twists(list(bodies), [*constraints, *_given_rows(design, bodies, bool(yours))])
        for key, twists in sorted(free.twists.items(), key=lambda pair: -np.linalg.matrix_rank(pair[1], 1e-4)):
            faults.setdefault(key[0], _way(twists, free.is_one_way))  # type: ignore[index]
    unknown = list(Counter(key[0] for key in pieces if key not in known))
    if unknown and not faults:
        return not_evaluated(ID, f"Nothing says what holds {listed(unknown)}. Add each to a link, and join it.")
    ways: dict[str, list[str]] = {}
    for part, way in faults.items():
        ways.setdefault(way, []).append(part)
    sentences = [f"{listed(parts)} {way.replace('is ', 'are ', len(parts) > 1)}." for way, parts in ways.items()]
    left = f" Your own machine must hold {listed(yours)}, and that is not checked." if yours else ""
    return at_most(
        ID,
        len(faults),
        0,
        NUMBER,
        f"Parts that can move in a way that the motion does not.{left}",
        failure=" ".join(sentences[:_MOST_NAMED]) + (" More parts are loose." if len(sentences) > _MOST_NAMED else ""),
        source="the null space of the joints' constraints",
        advice="Add a joint that stops it. Or mark its link as driven, or a round part as one that spins.",
        part=next(iter(faults), None),
    )
