"""The gate `assembly.rubbing`: parts that move against each other keep apart, except within a joint between them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache

import numpy as np

from ...assemblies.design import Design
from ...assemblies.joined import Hold, Zone
from ...assemblies.links import Piece, PieceKey
from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import LENGTH, NUMBER
from ...core.text import listed, several
from ...geometry.mesh import Mesh
from ...geometry.overlap import Body, meeting
from ...geometry.poses import Pose, inverse
from ...parts.part import Part
from ..checking.held import unjoined

ID = "assembly.rubbing"
_LEAST_GAP = 0.005  # mm: parts that are measured nearer than this touch
_FAR = 1e4  # mm: the radius of a zone that is a whole plane
_MOST_NAMED = 8
_MEDIUM = {6: 0.1, 30: 0.2, 120: 0.3, 400: 0.5, 1000: 0.8, 2000: 1.2, np.inf: 2.0}  # ISO 2768-m: ± by size, in mm

Rubs = dict[tuple[str, str], str]  # by pair of parts, a sentence


def _tolerance(part: Part) -> float:
    return part.process.tolerance if part.process else 0.0


def _zones(piece: Piece, holds: Sequence[Hold]) -> list[tuple[Pose, Zone]]:
    return [(hold.in_second if hold.second == piece.key else hold.in_first, hold.zone) for hold in holds if hold.zone]


def _rubs(design: Design, mesh_of: Callable[[str], Mesh], tolerance: Callable[[Part], float]) -> Rubs:
    """The pairs that come nearer than their tolerances sum to, less the error of their meshes."""
    every = design.pieces()
    unsaid = unjoined(design)
    pieces = [
        piece for piece in every if piece.instance.link and piece.key not in unsaid and not piece.instance.flexible
    ]
    positions = design.motion.positions if design.motion else [design.home]
    joined: dict[frozenset[PieceKey | None], list[Hold]] = defaultdict(list)
    for hold in (hold for joint in design.joints for hold in joint.holds):
        joined[frozenset((hold.first, hold.second))].append(hold)
    body = cache(lambda part: Body(mesh_of(part), 0.0))
    poses = np.array([[piece.pose(position) for position in positions] for piece in pieces])
    margins = [tolerance(piece.part) + _LEAST_GAP for piece in pieces]
    near: dict[tuple[int, int], list[int]] = defaultdict(list)
    for step in range(len(positions) if len(pieces) > 1 else 0):
        boxes = [
            body(piece.name).box(pose) + np.array([[-margin], [margin]])
            for piece, pose, margin in zip(pieces, poses[:, step], margins, strict=True)
        ]
        for a, b in meeting(boxes):
            near[a, b].append(step)
    rubs: Rubs = {}
    for (a, b), steps in near.items():
        first = pieces[a]
        second = pieces[b]
        holds = joined[frozenset((first.key, second.key))]
        if first.instance.link == second.instance.link or (first.name, second.name) in rubs:
            continue
        against = inverse(poses[a]) @ poses[b]
        if np.ptp(against, axis=0).max() < 1e-6 or any(hold.zone is None for hold in holds):
            continue
        needed = tolerance(first.part) + tolerance(second.part)
        least = max(needed - 2 * design.spec.stl_tolerance, _LEAST_GAP)
        margin = needed + 3 * design.spec.stl_tolerance + _LEAST_GAP
        cylinders = [
            (frame, min(zone.radius, _FAR) + margin, zone.low - margin, zone.high + margin)
            for frame, zone in _zones(first, holds)
        ]
        outside = body(first.name).without(cylinders)
        if step := next((k + 1 for k in steps if outside.is_within(body(second.name), against[k], least)), 0):
            motion = design.motion
            when = f", with the {motion.name} at {motion.dimension.text(positions[step - 1])}" if motion else ""
            apart = LENGTH.text(max(needed, _LEAST_GAP), 2)
            rubs[first.name, second.name] = f"{first.name} and {second.name} come within {apart}{when}."
    return rubs


def close_runners(design: Design, meshes: Mapping[str, Mesh]) -> set[str]:
    """The parts that could rub if machined ones were held only to ISO 2768-m."""
    if set(design.parts) - set(meshes) or unjoined(design):
        return set(design.parts)

    def general(part: Part) -> float:
        if part.process is None or part.process.from_file:
            return _tolerance(part)
        size = float(np.ptp(meshes[part.name].bounds, axis=0).max())
        return max(_tolerance(part), next(limit for most, limit in _MEDIUM.items() if size <= most))

    return {part for pair in _rubs(design, meshes.__getitem__, general) for part in pair}


def rubbing_check(design: Design, mesh_of: Callable[[str], Mesh]) -> Check:
    """Two parts must be further apart than their processes' tolerances sum to."""
    every = design.pieces()
    unsaid = unjoined(design)
    positions = design.motion.positions if design.motion else [design.home]
    rubs = _rubs(design, mesh_of, _tolerance)
    unknown = list(dict.fromkeys(piece.name for piece in every if piece.instance.link is None or piece.key in unsaid))
    if unknown and design.motion and not rubs:
        return not_evaluated(ID, f"Nothing says where {listed(unknown)} may touch. Add each to a link, and join it.")
    sentences = list(rubs.values())
    return at_most(
        ID,
        len(rubs),
        0,
        NUMBER,
        "Pairs that move against each other within their tolerances, where no joint lets them. "
        f"It is measured at {several(len(positions), 'position')}, on all but ropes and springs.",
        failure=" ".join(sentences[:_MOST_NAMED]) + (" More pairs rub." if len(sentences) > _MOST_NAMED else ""),
        source="distances between the parts' meshes",
        advice="Open the gap, or declare the faces as a joint, such as a Stop.",
        part=next((pair[0] for pair in rubs), None),
    )
