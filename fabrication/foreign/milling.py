"""A body's inside corners against an end mill, less those that another of its processes makes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.checks import Check, at_least, at_most, holds
from ...core.dimensions import LENGTH
from ...core.processes import Process
from ...geometry.bezier import Points
from ...geometry.poses import apply
from ...geometry.tolerances import MESH
from .conditions import Conditions
from .cutting import is_blunt, left_in_corner
from .placed import Placed, near
from .probes import Corners, tight_corners
from .rays import Probe, unit

MILLING_IDS = ("solid.inside_radius", "solid.reach", "solid.setups")
_TANGENT = 0.9  # the least cosine between a turned edge and the way that it spins; a thread's leans by its lead
_PARALLEL = 0.999
_MEASURED = "measured on the mesh"


def _spun_about(probe: Probe, axis: Points) -> Points:
    """A point on the axis about which most of a body is round: the origin, or the middle of its box."""
    middles = probe.mesh.triangles.mean(axis=1)

    def round_area(center: Points) -> float:
        return probe.areas @ (np.abs((probe.normals * unit(np.cross(axis, middles - center))).sum(axis=1)) < 0.05)

    return max((np.zeros(3), probe.mesh.bounds.mean(axis=0)), key=round_area)


def _left_to_mill(body: Placed, given: Conditions, mill: Process) -> Corners:
    """A lathe makes the corners that run around its axis, and a wire or a broach those that it can pass along."""
    axis = body.up(given)
    corners = tight_corners(body.probe, mill.inside_radius, axis, mill.reach)
    is_made = np.zeros(len(corners.radius), bool)
    runs_through = corners.is_through & (np.abs(corners.along @ axis) > _PARALLEL)
    if len(is_made):
        for process in given.processes:
            if process.base == "lathe":
                spin = unit(np.cross(axis, corners.spots - _spun_about(body.probe, axis)))
                is_made |= np.abs((corners.along * spin).sum(axis=1)) > _TANGENT
                is_made |= runs_through & (process is given.process)
            elif process.cuts_through:
                is_made |= runs_through & (_left(corners, process.inside_radius) <= max(process.tolerance, MESH))
    return Corners(*(column[~is_made] for column in corners))


def _left(corners: Corners, tool: float) -> Points:
    pairs = zip(corners.radius.tolist(), corners.turn.tolist(), strict=True)
    return np.array([left_in_corner(tool, *corner) for corner in pairs])


def _radius_check(corners: Corners, shut: Points, left: Points, mill: Process) -> Check:
    limit = mill.inside_radius
    radii = corners.radius
    cutter = f"a cutter of {LENGTH.text(2 * limit)}"
    message = f"Every inside corner can be made with {cutter}."
    if not len(shut):
        return holds("solid.inside_radius", True, message)
    refused = [k for k in shut if left[k] > mill.tolerance and not is_blunt(limit, radii[k], left[k])]
    worst = (refused or shut)[0]
    return at_least(
        "solid.inside_radius",
        radii[worst] and round(float(np.median(radii[shut[corners.turn[shut] == corners.turn[worst]]])), 3),
        limit,
        LENGTH,
        message,
        failure=f"The inside corner near {near(corners.spots[worst])} is tighter than {cutter}"
        + ("." if refused else f", which leaves only {LENGTH.text(left[worst], 2)} in it."),
        severity="fail" if refused else "warn",
        advice=f"Round or relieve it to a radius of {LENGTH.text(limit)}, or name a smaller cutter with --cutter.",
    )


def _reach_check(corners: Corners, mill: Process) -> tuple[Check, Points]:
    """Check the reach into corners that only a cutter's side can make. A through one is cut from both ends."""
    message = "A cutter that fits each inside corner is long enough for it."
    fits = (corners.reach == 0) & (corners.radius >= 0.97 * mill.inside_radius)
    reaches = 2 * corners.radius * (mill.reach or np.inf) * (1 + corners.is_through)
    deep = np.flatnonzero(fits & (corners.length > 1.05 * reaches))  # facets give the radius to a few percent
    if not len(deep):
        return holds("solid.reach", True, message, source=mill.source("reach")), np.zeros((0, 3))
    worst = deep[(corners.length[deep] / reaches[deep]).argmax()]
    needed = corners.radius[worst] * corners.length[worst] / reaches[worst]
    check = at_most(
        "solid.reach",
        float(corners.length[worst]),
        float(reaches[worst]),
        LENGTH,
        message,
        failure=f"The corner near {near(corners.spots[worst])} is deeper than a cutter reaches for its radius of "
        f"{LENGTH.text(corners.radius[worst], 2)}.",
        severity="warn",
        advice=f"Round it to {LENGTH.text(1.05 * needed, 2)}, or have it wire-cut or broached.",
        source=mill.source("reach"),
    )
    return check, corners.spots[deep]


def milling_checks(bodies: Sequence[Placed], given: Conditions, mill: Process) -> Iterator[tuple[Check, Points]]:
    """Each check, with the spots that it is about."""
    measured = [_left_to_mill(body, given, mill) for body in bodies]
    measured = [one._replace(spots=apply(body.pose, one.spots)) for body, one in zip(bodies, measured, strict=True)]
    corners = Corners(*(np.concatenate(column) for column in zip(*measured, strict=True)))
    left = _left(corners, mill.inside_radius) * (corners.radius < 0.97 * mill.inside_radius)
    order = np.argsort(-left, kind="stable")[: int((left > MESH / 2).sum())]
    shut, aside = (order[corners.reach[order] == way] for way in (0, 1))
    yield _radius_check(corners, shut, left, mill).but(source=mill.source(mill.inside_radius_key)), corners.spots[shut]
    yield _reach_check(corners, mill)
    cutter = f"a cutter of {LENGTH.text(2 * mill.inside_radius)}"
    where = near(corners.spots[aside[0]]) if len(aside) else ""
    check = holds(
        "solid.setups",
        not len(aside),
        f"Every such corner can be reached along {given.axis[-1].upper()}.",
        failure=f"The corner near {where} is tighter than {cutter}, and must be cut from the side.",
        severity="warn",
        advice=f"Round it to {LENGTH.text(mill.inside_radius)}, allow for another setup, "
        "or name the spindle's axis with --axis.",
        source=_MEASURED,
    )
    yield check, corners.spots[aside]
