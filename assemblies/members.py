"""A member's links, pieces and joints, carried into the design that includes it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

from ..geometry.poses import Frame, place
from ..parts.part import Part
from .design import Design
from .joined import Hold, Joined
from .links import Link, Piece, PieceKey, Placement, carried, moving


@dataclass(frozen=True)
class Member:
    """One placement of an included design, by the names that its pieces and links have within it."""

    pieces: Mapping[str, list[Piece]]
    links: Mapping[str, Link]

    def __getitem__(self, part: str) -> Piece:
        return self.pieces[part][0]


def without_yours(member: Design, dropped: Collection[str], omitted: Callable[[str], bool], mounted: bool) -> Design:
    """A copy without some parts, nor the joints that go with them or with the user's own machine.

    A joint takes its bought parts, its notes, and the checks that are named after it. Its holes stay.
    """
    gone = {
        joint.name
        for joint in member.joints
        if omitted(joint.name) or (joint.is_yours and not mounted) or set(joint.parts) & set(dropped)
    }
    lost = [joint for joint in member.joints if joint.name in gone or joint.within in gone]
    kept = [joint for joint in member.joints if joint.name not in gone and joint.within not in gone]
    own = tuple(f"{joint.name}." for joint in lost)
    ids = {one for joint in lost for one in joint.own_checks if one.startswith(own)}
    ids -= {one for joint in kept for one in joint.checks}
    hardware = {piece.key for joint in lost for piece in joint.hardware}
    pieces = [piece for piece in member.pieces() if piece.name not in dropped and piece.key not in hardware]
    twin = member.copy()
    twin.instances = [piece.instance for piece in pieces]
    twin.parts = {piece.name: member.parts[piece.name] for piece in pieces}
    twin.parts = {name: part for name, part in member.parts.items() if name in twin.parts}
    twin.checks = {name: check for name, check in member.checks.items() if name not in ids}
    twin.notes = [note for note in member.notes if not note.startswith(tuple(f"{joint.name}: " for joint in lost))]
    renumbered = dict(zip((piece.key for piece in pieces), twin.pieces(), strict=True))
    twin.joints = [_between(joint, renumbered) for joint in kept]
    return twin


def _between(joint: Joined, pieces: Mapping[PieceKey, Piece]) -> Joined:
    holds = [
        hold._replace(first=hold.first and pieces[hold.first].key, second=pieces[hold.second].key)
        for hold in joint.holds
        if hold.second in pieces and (hold.first is None or hold.first in pieces)
    ]
    features = tuple(one._replace(piece=pieces[one.piece].key) for one in joint.features if one.piece in pieces)
    hardware = tuple(pieces[one.key] for one in joint.hardware if one.key in pieces)
    return replace(joint, holds=tuple(holds), features=features, hardware=hardware, cuts=())


def place_member(
    design: Design,
    prefix: str,
    number: int,
    member: Design,
    placement: Placement | Link,
    drive: Callable[[float], float],
    parts: Mapping[str, Part],
    backs: Mapping[str, float],
    moves: Mapping[str, Placement],
    inputs: Collection[str],
) -> Member:
    """Stand a member at its placement of this `number`. `parts` are its parts as the outer design has them."""
    frame = placement.pose if isinstance(placement, Link) else moving(placement)

    def within(pose: Frame) -> Frame:
        return lambda position: frame(position) @ pose(drive(position))

    def driven(value: Callable[[float], float]) -> Callable[[float], float]:
        return lambda position: value(drive(position))

    def follow(hold: Hold) -> Hold:
        return hold._replace(
            in_first=place(z=backs.get(hold.first[0], 0.0)) @ hold.in_first if hold.first else hold.in_first,
            in_second=place(z=backs.get(hold.second[0], 0.0)) @ hold.in_second,
            follows=hold.follows and within(hold.follows),
            force=hold.force and driven(hold.force),
            reach=hold.reach and driven(hold.reach),
        )

    links = {}
    for name, link in member.links.items():
        outer = prefix + name + (f"_{number + 1}" if number > 0 else "")
        group = None if isinstance(placement, Link) else f"{prefix}{number}"
        links[name] = design.links[outer] = Link(design, outer, within(link.pose), name in inputs, link.moves, group)
    design.motors |= {links[name].name: motor for name, motor in member.motors.items()}
    pieces: dict[PieceKey, Piece] = {}
    for piece in member.pieces():
        own = piece.instance
        part = parts[piece.name]
        pose = carried(within(own.pose), moves[piece.name]) if piece.name in moves else within(own.pose)
        instance = replace(
            own,
            part=part.name,
            pose=carried(pose, place(z=-backs[piece.name])) if piece.name in backs else pose,
            reshape=own.reshape and (lambda position, reshape=own.reshape: reshape(drive(position))),
            link=own.link and links[own.link].name,
        )
        pieces[piece.key] = design.place(part, instance)
    for joint in member.joints:
        features = [one._replace(frame=place(z=backs.get(one.part, 0.0)) @ one.frame) for one in joint.features]
        renamed = replace(
            joint,
            name=prefix + joint.name,
            parts=tuple(prefix + part for part in joint.parts),
            checks=tuple(prefix + one for one in joint.checks),
            own_checks=tuple(prefix + one for one in joint.own_checks),
            holds=tuple(map(follow, joint.holds)),
            features=tuple(features),
            within=joint.within and prefix + joint.within,
        )
        design.joints.append(_between(renamed, pieces))
    if number == 0:
        design.datums |= {prefix + datum: within(pose) for datum, pose in member.datums.items()}
    return Member({name: [one for key, one in pieces.items() if key[0] == name] for name in member.parts}, links)
