"""The gate `assembly.joints`: on the files, each joint's features are where and what it declares."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial

from ...assemblies.design import Design
from ...assemblies.joined import Hold, Joined
from ...assemblies.links import Piece, PieceKey
from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import LENGTH, NUMBER
from ...geometry.mesh import Mesh
from ...geometry.overlap import Body
from ...geometry.poses import Pose, apply, inverse
from ...geometry.probing import Surface

ID = "assembly.joints"
_SLACK = 0.012  # mm by which a surface may lie off, beyond its mesh's own error
_ADRIFT = 0.01  # mm, and a hundredth of that in rad, by which joined pieces may stray in the motion
_MOST_NAMED = 6


def _strays(hold: Hold, first: Pose, second: Pose) -> bool:
    """Whether a piece has moved against another in a way that their joint stops."""
    moved = inverse(first @ hold.in_first) @ second @ hold.in_second
    x, y, z = moved[:3, 3].tolist()
    tilt = math.hypot(moved[0, 2], moved[1, 2]) * 100
    turn = abs(math.atan2(moved[1, 0], moved[0, 0])) * 100
    amounts = {"x": abs(x), "y": abs(y), "z": abs(z), "rx": tilt, "ry": tilt, "rz": turn}
    gap = hold.zone.high - hold.zone.low if hold.zone else 0.0
    amounts["+z"] = -z - gap
    return any(amounts.get(word, 0.0) > _ADRIFT for word in hold.freedoms.split())


def _faults(
    design: Design,
    joint: Joined,
    pieces: Mapping[PieceKey, Piece],
    probe: _Probe,
    poses: Callable[[PieceKey], list[Pose]],
) -> Iterator[tuple[str, str]]:
    """The part at fault, and what is wrong."""
    for hold in joint.holds:
        if lost := [key[0] for key in (hold.first, hold.second) if key and key not in pieces]:
            yield lost[0], f"{lost[0]} is missing"
        elif hold.first:
            names = f"{hold.second[0]} and {hold.first[0]}"
            if not hold.follows and any(map(partial(_strays, hold), poses(hold.first), poses(hold.second))):
                yield hold.second[0], f"{names} do not stay where it holds them"
            elif hold.gap is not None and not probe.are_near(pieces[hold.first], pieces[hold.second], hold.gap):
                yield hold.second[0], f"{names} are more than {LENGTH.text(hold.gap)} apart"
    for feature in joint.features:
        if feature.part in design.parts and not probe.has(feature.part, feature.frame, feature.surface):
            where = ", ".join(LENGTH.text(round(value, 2) + 0.0) for value in apply(feature.frame, (0, 0, 0)))
            yield feature.part, f"{feature.part} has no {feature.what}, on the axis through its ({where})"


class _Probe:
    """Measurements on the parts' meshes. Each is made once, however often its joint is repeated."""

    def __init__(self, design: Design, mesh_of: Callable[[str], Mesh]) -> None:
        self.design = design
        self.body = cache(lambda part: Body(mesh_of(part), 0.0))
        self.triangles = cache(lambda part: mesh_of(part).triangles)
        self.known: dict[tuple[object, ...], bool] = {}

    def _slack(self, *parts: str) -> float:
        return sum(_SLACK + self.design.spec.stl_tolerance + self.design.parts[part].fit_error for part in parts)

    def has(self, part: str, frame: Pose, surface: Surface) -> bool:
        key = part, (frame[:3].round(6) + 0.0).tobytes(), surface
        if key not in self.known:
            self.known[key] = surface.is_on(apply(inverse(frame), self.triangles(part)), self._slack(part))
        return self.known[key]

    def are_near(self, first: Piece, second: Piece, gap: float) -> bool:
        """Whether two pieces come within a gap, at any position of the motion."""
        reach = gap + self._slack(first.name, second.name)
        positions = self.design.motion.positions if self.design.motion else [self.design.home]
        poses = (inverse(first.pose(position)) @ second.pose(position) for position in positions)
        return any(self.body(first.name).is_within(self.body(second.name), pose, reach) for pose in poses)


def joints_check(design: Design, mesh_of: Callable[[str], Mesh]) -> Check:
    if not design.joints:
        return not_evaluated(ID, "This design declares no joint.")
    pieces = {piece.key: piece for piece in design.pieces()}
    positions = design.motion.positions if design.motion else [design.home]
    poses = cache(lambda key: [pieces[key].pose(position) for position in positions])
    probe = _Probe(design, mesh_of)
    faults = {}
    for joint in design.joints:
        if joint.name not in faults and (fault := next(_faults(design, joint, pieces, probe, poses), None)):
            faults[joint.name] = fault
    sentences = [f"{name}: {what}." for name, (_, what) in faults.items()]
    return at_most(
        ID,
        len(faults),
        0,
        NUMBER,
        f"Joints whose holes, seats, faces or bought parts are not as declared, of {len(probe.known)} surfaces sought.",
        failure=" ".join(sentences[:_MOST_NAMED])
        + (" More joints are at fault." if len(sentences) > _MOST_NAMED else ""),
        source="measured on the parts' meshes",
        part=next((part for part, _ in faults.values() if part in design.parts), None),
    )
