"""Meshes as line drawings: which edges are seen and which are hidden, and sections.

The CAD kernel takes minutes to do this for a gear. Here each edge is cut into short pieces, and the middle of each
is tested against the triangles that could cover it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .bezier import Points
from .edges import CREASE, edges_of, groups
from .mesh import Mesh
from .poses import Pose, apply

_PIECES = 600  # across the whole view
_BANDS = 96
_GRID = 1e-3  # mm, to which the ends of lines are rounded
_TOOTHED = 60  # a feature with more corners than this is a row of teeth, whose hidden lines would be a blot


class Projection(NamedTuple):
    """Lines are arrays of x + iy."""

    visible: list[Points]
    hidden: list[Points]
    seen: list[Points]  # for each body, points of its edges that can be seen


def runs(counts: Points) -> tuple[Points, Points]:
    """For runs of these lengths, each element's run and its place within it."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def project(
    bodies: Sequence[tuple[Mesh, Pose]], slack: float, hidden: bool = False, crease: float = CREASE
) -> Projection:
    """Placed meshes seen from +Z. `slack` is how far a mesh may lie from its true surface.

    Outlines are drawn, and edges that bend by more than `crease`.
    """
    placed = [apply(pose, mesh.vertices) for mesh, pose in bodies]
    step = np.ptp(np.concatenate([(v.min(axis=0), v.max(axis=0)) for v in placed])[:, :2], axis=0).max() / _PIECES
    lines = []
    fronts = []
    behind = []
    plain = []
    for (mesh, pose), vertices in zip(bodies, placed, strict=True):
        edges = edges_of(mesh)
        facing = edges.normals @ np.linalg.inv(pose[:3, :3])[:, 2] > 1e-4
        toward = facing[edges.sides].sum(axis=1)
        drawn = (toward == 1) | ((edges.bends > crease) & (hidden | (toward == 2)))
        lines.append(vertices[edges.ends[drawn]])
        behind.append(toward[drawn] == 0)
        fronts += _in_depth(vertices[mesh.faces[facing]])
        if hidden:
            plain.append(_is_plain(edges.ends[drawn]))
    owner = runs(np.array([len(one) for one in lines]))[0]
    ends = np.concatenate(lines)
    counts = np.ceil(np.linalg.norm(ends[:, 1, :2] - ends[:, 0, :2], axis=1) / step - 1e-4).astype(int)
    edge, place = runs(counts)
    start = ends[edge, 0]
    stride = (ends[edge, 1] - ends[edge, 0]) / counts[edge, None]
    middles = start + stride * (place[:, None] + 0.5)
    covered = np.concatenate(behind)[edge]
    for triangles in sorted((one for one in fronts if len(one)), key=lambda one: -one[..., 2].max()):
        low = triangles.min(axis=(0, 1))
        high = triangles.max(axis=(0, 1))
        asked = np.flatnonzero(~covered)
        x, y, z = middles[asked].T
        asked = asked[(x >= low[0]) & (x <= high[0]) & (y >= low[1]) & (y <= high[1]) & (z < high[2] - slack)]
        if len(asked):
            covered[asked] = _covered(middles[asked], triangles, slack)

    first = np.flatnonzero((place == 0) | (covered != np.roll(covered, 1)))
    last = np.append(first[1:], len(edge))[: len(first)] - 1
    pieces = np.stack([start[k] + stride[k] * (place[k, None] + end) for end, k in enumerate((first, last))], axis=1)
    pieces = np.rint(pieces[..., :2] / _GRID).astype(np.int64)
    unseen = covered[first]
    points = (middles[:, 0] + 1j * middles[:, 1])[~covered]
    owner = owner[edge][~covered]
    visible = _joined(pieces[~unseen])
    dashed = _joined(pieces[unseen & np.concatenate(plain)[edge[first]]]).difference(visible) if hidden else None
    return Projection(
        _chains(visible),
        _chains(dashed),
        np.split(points, np.searchsorted(owner, np.arange(1, len(bodies)))),
    )


def _in_depth(triangles: Points) -> list[Points]:
    """Ever larger batches, the nearest first. What the first turn of a thread covers is not tested on the rest."""
    order = np.argsort(-triangles[..., 2].max(axis=1), kind="stable")
    return np.split(triangles[order], [size for size in 1500 * 3 ** np.arange(8) if 2 * size < len(order)])


def _is_plain(ends: Points) -> Points:
    """Whether each edge belongs to a feature that is no row of teeth."""
    feature = groups(ends)
    return np.bincount(feature, (np.bincount(ends.ravel())[ends] > 2).sum(axis=1) / 3)[feature] <= _TOOTHED


def _covered(points: Points, triangles: Points, slack: float) -> Points:
    """Whether each point is behind a triangle. Points are sorted into bands, and a triangle meets a run in each."""
    low = points.min(axis=0)
    size = np.ptp(points, axis=0) + 1e-6
    bands = int(np.clip(np.sqrt(len(points)), 1, _BANDS))
    scale = np.array([1 / size[0], bands / size[1], 1])
    points = (points - low) * scale
    triangles = (triangles - low) * scale
    keys = 2 * np.floor(points[:, 1]) + points[:, 0]
    order = np.argsort(keys)
    keys = keys[order]
    points = points[order]

    a, b, c = triangles.transpose(1, 0, 2)
    lowest = np.floor(np.minimum(np.minimum(a[:, 1], b[:, 1]), c[:, 1]) - 1e-9).clip(0, bands)
    highest = np.floor(np.maximum(np.maximum(a[:, 1], b[:, 1]), c[:, 1]) + 1e-9).clip(-1, bands - 1)
    face, band = runs((highest - lowest + 1).clip(0).astype(int))
    band = band + lowest[face]
    left = np.full(len(face), np.inf)
    right = np.full(len(face), -np.inf)
    for p, q in ((a, b), (b, c), (c, a)):
        x = p[face, 0]
        y = p[face, 1]
        run = (q - p)[face, 0]
        rise = (q - p)[face, 1]
        rise = np.where(rise == 0, 1e-30, rise)
        shares = (band - 1e-6 - y) / rise, (band + 1 + 1e-6 - y) / rise
        meets = (np.maximum(*shares) >= 0) & (np.minimum(*shares) <= 1)
        enters, leaves = (np.where(meets, x + run * share.clip(0, 1), np.nan) for share in shares)
        left = np.fmin(left, np.fmin(enters, leaves))
        right = np.fmax(right, np.fmax(enters, leaves))
    begin = np.searchsorted(keys, 2 * band + (left - 1e-9).clip(-0.1, 1.1))
    counts = (np.searchsorted(keys, 2 * band + (right + 1e-9).clip(-0.1, 1.1)) - begin).clip(0)

    u = b - a
    v = c - a
    area = (u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]).clip(1e-30)
    table = np.array([*a.T, v[:, 1] / area, -v[:, 0] / area, -u[:, 1] / area, u[:, 0] / area, u[:, 2], v[:, 2]])
    covered = np.zeros(len(points), bool)
    px, py, pz = points.T.copy()
    for spans in np.array_split(np.arange(len(face)), 1 + int(counts.sum()) // 100_000):
        span, offset = runs(counts[spans])
        k = begin[spans][span] + offset
        x, y, z, sx, sy, tx, ty, uz, vz = table[:, face[spans][span]]
        x = px[k] - x
        y = py[k] - y
        s = sx * x + sy * y
        t = tx * x + ty * y
        covered[order[k[(s >= -1e-7) & (t >= -1e-7) & (s + t <= 1 + 1e-7) & (z + s * uz + t * vz > pz[k] + slack)]]] = 1
    return covered


def _joined(pieces: Points) -> Any:
    """Straight pieces on the grid, as Shapely lines. None is there twice, so that dashes stay dashes."""
    import shapely

    moves = pieces[:, 0] != pieces[:, 1]
    slanted = pieces[moves.all(axis=1)]
    names = (slanted @ [1_000_000_007, 998_244_353]).sum(axis=1)  # alike for a piece and its reverse
    kept = [slanted[np.unique(names, return_index=True)[1]]]
    for axis in (0, 1):  # an edge-on face gives many pieces on one line
        straight = np.sort(pieces[moves[:, axis] & ~moves[:, 1 - axis]], axis=1)
        straight = straight[np.lexsort((straight[:, 0, axis], straight[:, 0, 1 - axis]))]
        apart = straight[..., axis] + (straight[..., 1 - axis] << 32)
        fresh = np.flatnonzero(np.append(True, apart[1:, 0] > np.maximum.accumulate(apart[:-1, 1]))[: len(apart)])
        merged = straight[fresh]
        merged[:, 1, axis] = np.maximum.reduceat(straight[:, 1, axis], fresh)
        kept.append(merged)
    pieces = np.concatenate(kept)
    return shapely.line_merge(shapely.multilinestrings(pieces * _GRID)) if len(pieces) else shapely.MultiLineString()


def _chains(lines: Any) -> list[Points]:
    import shapely

    lines = shapely.get_parts(shapely.line_merge(lines))
    points = shapely.get_coordinates(lines) @ np.array([1, 1j])
    return np.split(points, np.cumsum(shapely.get_num_coordinates(lines))[:-1]) if len(points) else []


def solid_of(mesh: Mesh) -> Any:
    """As a Manifold, which is empty unless the mesh is watertight."""
    import manifold3d

    vertices = np.ascontiguousarray(mesh.vertices, float)
    faces = np.ascontiguousarray(mesh.faces, np.uint64)
    try:
        return manifold3d.Manifold(manifold3d.Mesh64(vertices, faces))
    except manifold3d.ManifoldError:
        return manifold3d.Manifold()


def mesh_of(solid: Any) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties), np.array(mesh.tri_verts, int))


def cut_faces(solid: Any, z: float) -> list[Points]:
    """The loops in which a Manifold meets the plane at `z`."""
    return [np.asarray(ring) @ np.array([1, 1j]) for ring in solid.slice(z).to_polygons()]
