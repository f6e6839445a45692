"""The report's list of joints, each with a section through its axis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..assemblies.design import Design
from ..assemblies.joined import Joined, gathered
from ..assemblies.links import Piece, PieceKey
from ..core.dimensions import LENGTH
from ..geometry.mesh import Mesh
from ..geometry.poses import Pose, apply, inverse, place, turn_x
from ..geometry.probing import Face, Opening
from ..geometry.projection import solid_of
from .scene import Placed

_ORDER = ("fail", "warn", "waived", "pass", "not-evaluated")
_OTHERS = "#e6e8eb"
_HARDWARE = "#59616b"
_ASPECT = 4 / 3
_LAID_FLAT = turn_x(-np.pi / 2)  # takes a joint's axis to +Y, and its XZ plane to the page


class Section(NamedTuple):
    """Filled outlines, in mm about the middle of the picture."""

    width: float
    height: float
    paths: list[tuple[str, str, str]]  # each a part's name, its color, and its SVG path


def _window(
    design: Design, joint: Joined, pieces: Mapping[PieceKey, Piece], meshes: Mapping[str, Mesh]
) -> tuple[Pose, float] | None:
    """A frame on the first of a joint's axes, in the middle of its features, and the height that shows them."""
    features = [one for one in joint.features if not isinstance(one.surface, Opening) and one.piece in pieces]
    frames = [(pieces[one.piece].home @ one.frame, one.surface) for one in features]
    if not frames:
        return _contact_window(design, joint, meshes)
    axis = frames[0][0]
    heights = []
    radius = 0.0
    for frame, surface in frames:
        ends = (surface.z, surface.z) if isinstance(surface, Face) else (surface.low, surface.high)
        points = apply(inverse(axis) @ frame, [(0, 0, end) for end in ends])
        if np.abs(points[:, :2]).max() < 1e-3:
            heights += points[:, 2].tolist()
            radius = max(radius, surface.outer if isinstance(surface, Face) else surface.diameter / 2)
    height = max(1.25 * (max(heights) - min(heights)) + 3 * min(radius, 3), (2.4 * radius + 4) / _ASPECT)
    return axis @ place(z=(min(heights) + max(heights)) / 2), height


def _contact_window(design: Design, joint: Joined, meshes: Mapping[str, Mesh]) -> tuple[Pose, float] | None:
    """Teeth and the like are cut across their axes, as wide as the smaller of their parts."""
    follows = next((hold.follows for hold in joint.holds if hold.follows), None)
    sizes = [float(np.ptp(meshes[part].bounds, axis=0).max()) for part in joint.parts if part in meshes]
    return (follows(design.home) @ _LAID_FLAT, min(sizes)) if follows and sizes else None


def _path(polygons: Sequence[np.ndarray]) -> str:
    return "".join("M" + "L".join(f"{x:.2f} {-y:.2f}" for x, y in ring.tolist()) + "Z" for ring in polygons)


def joint_rows(design: Design, bodies: Sequence[Placed], colors: Mapping[str, str]) -> list[dict[str, Any]]:
    """Each joint with its worst status, its fit in words, and its section."""
    import manifold3d

    solid = cache(lambda number: solid_of(bodies[number].mesh))
    corners = np.array([np.stack(np.meshgrid(*body.mesh.bounds.T), -1).reshape(-1, 3) for body in bodies])

    def section(joint: Joined, frame: Pose, height: float) -> Section:
        half = np.array([_ASPECT * height, height, 0.0]) / 2
        window = manifold3d.CrossSection.square(tuple(2 * half[:2]), center=True)
        page = _LAID_FLAT @ inverse(frame)
        paths = []
        for number, body in enumerate(bodies):
            box = apply(page @ body.pose, corners[number])
            if (box.min(axis=0) <= half).all() and (box.max(axis=0) >= -half).all():
                cut = solid(number).transform((page @ body.pose)[:3]).slice(1e-3) ^ window
                name = body.instance.part
                if name not in joint.parts:
                    color = _OTHERS
                elif design.parts[name].is_made:
                    color = colors[name]
                else:
                    color = _HARDWARE
                if not cut.is_empty():
                    paths.append((name, color, _path(cut.simplify(height / 500).to_polygons())))
        return Section(round(_ASPECT * height, 2), round(height, 2), paths)

    meshes = {body.instance.part: body.mesh for body in bodies}
    pieces = {piece.key: piece for piece in design.pieces()}
    rows = []
    for joint in gathered(design.joints):
        checks = [design.checks[one] for one in joint.checks if one in design.checks]
        window = _window(design, joint, pieces, meshes) if bodies else None
        least, most = (LENGTH.text(round(limit, 6), 3) for limit in joint.clearance or (0, 0))
        rows.append(
            {
                "joint": joint,
                "checks": checks,
                "status": min((check.status for check in checks), key=_ORDER.index, default="not-evaluated"),
                "fit": f"clearance {least} to {most}" if joint.clearance else "",
                "section": window and section(joint, *window),
            }
        )
    return rows
