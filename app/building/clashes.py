"""The check that no two parts overlap, anywhere in the motion."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...assemblies.design import Design
from ...core.checks import Check, at_most
from ...core.dimensions import LENGTH, VOLUME
from ...core.text import several
from ...geometry.mesh import Mesh, combined
from ...geometry.overlap import Body, meeting
from ...geometry.poses import apply
from ...parts.part import Part


def finished(part: Part, mesh: Mesh, tolerance: float) -> Mesh:
    """A part's mesh, with each hole that is reamed or pressed into opened to the size of what goes in it."""
    holes = [hole for hole in part.holes if hole.admits > hole.diameter + tolerance]
    tools = [replace(hole, diameter=hole.admits, shape="bore").tool.mesh(tolerance) for hole in holes]
    return combined([mesh], tools) if tools else mesh


def overlap_check(design: Design, mesh_of: Callable[[str], Mesh]) -> Check:
    """Each mesh is shrunk by its own error first, so parts may touch."""
    tolerance = design.spec.stl_tolerance
    motion = design.motion
    instances = design.instances
    errors = {name: tolerance + part.fit_error for name, part in design.parts.items()}
    rigid = {
        name: Body(finished(design.parts[name], mesh_of(name), tolerance), errors[name])
        for name in {one.part for one in instances if not one.reshape}
    }
    positions = motion.positions if motion else [design.home]
    # A key or screw for the user's own shaft or frame gives way to a script's own model of that.
    yours = {piece.key for joint in design.joints if joint.is_yours for piece in joint.hardware}
    offered = {number for number, piece in enumerate(design.pieces()) if piece.key in yours}
    clashes: dict[tuple[str, str], tuple[float, str]] = {}
    for position in positions:
        bodies = [
            Body(one.reshape(position), errors[one.part]) if one.reshape else rigid[one.part] for one in instances
        ]
        poses = [one.pose(position) for one in instances]
        for a, b in meeting([body.box(pose) for body, pose in zip(bodies, poses, strict=True)]):
            pair = instances[a].part, instances[b].part
            is_scripts = {a, b} & offered and not (instances[a].link and instances[b].link)
            if frozenset(pair) in design.fits or is_scripts:
                continue
            volume, point = bodies[a].overlap(bodies[b], np.linalg.solve(poses[a], poses[b]))
            if volume > clashes.get(pair, (0, ""))[0]:
                where = ", ".join(LENGTH.text(round(value, 2)) for value in apply(poses[a], point))
                when = f", with the {motion.name} at {motion.dimension.text(position)}" if motion else ""
                clashes[pair] = volume, f"{pair[0]} and {pair[1]} share {VOLUME.text(volume, 3)} near ({where}){when}."
    worst = sorted(clashes, key=lambda pair: -clashes[pair][0])
    more = f" {len(worst) - 8} more pairs overlap." if len(worst) > 8 else ""
    return at_most(
        "assembly.overlap",
        clashes[worst[0]][0] if worst else 0.0,
        0,
        VOLUME,
        f"Volume that any two parts share, at {several(len(positions), 'position')}.",
        failure=" ".join(clashes[pair][1] for pair in worst[:8]) + more,
        source="intersections of the parts' meshes",
        part=worst[0][0] if worst else None,
    )
