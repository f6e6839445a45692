"""Read any STL, text or binary."""

from __future__ import annotations

import contextlib
import re

import numpy as np

from ...core.errors import InputError
from ...geometry.mesh import STL_RECORD, Mesh
from .joining import components, near_pairs
from .limits import FARTHEST, MOST_TRIANGLES, require_within

_WELD = 2e-7  # of the size: about what single precision can tell apart


def _unreadable(cause: str) -> InputError:
    return InputError.at(None, f"it cannot be read as STL: {cause}. Export it again.")


def _corners(data: bytes) -> np.ndarray:
    count = int.from_bytes(data[80:84], "little")
    spare = len(data) - 84 - count * STL_RECORD.itemsize
    if spare and re.search(rb"facet\s+normal", data[:2000], re.IGNORECASE):
        if b"endsolid" not in data[-2000:].lower():
            raise _unreadable("it is cut short")
        corner = rb"\s+vertex\s+(\S+)\s+(\S+)\s+(\S+)"
        facets = re.findall(rb"outer\s+loop" + 3 * corner + rb"\s+endloop", text := data.lower().replace(b",", b"."))
        with contextlib.suppress(ValueError):
            if len(facets) == text.count(b"endloop"):
                return np.array([float(word) for facet in facets for word in facet]).reshape(-1, 3, 3)
        raise _unreadable("a facet does not have three corners of three numbers")
    if not count and spare > 0 and not spare % STL_RECORD.itemsize:  # some writers never fill the count in
        count = spare // STL_RECORD.itemsize
    if not count or spare < 0:
        raise _unreadable("it is empty, cut short, or of another format")
    require_within(count, MOST_TRIANGLES, "triangles")
    return np.frombuffer(data, STL_RECORD, count, 84)["corners"]


def read_mesh(data: bytes) -> Mesh:
    """The mesh in the file's own numbers. Corners that differ only by rounding are joined, if that closes it."""
    with np.errstate(all="ignore"):
        corners = _corners(data)
        if not len(corners) or not (np.abs(corners) < FARTHEST).all():
            raise _unreadable("it has no facets, or corners that are not finite")
    mesh = Mesh.from_triangles(corners)
    if not len(mesh.faces):
        raise _unreadable("no facet has an area")
    return mesh if mesh.is_watertight else welded(mesh)


def welded(mesh: Mesh) -> Mesh:
    pairs = near_pairs(mesh.vertices, mesh.vertices, _WELD * np.abs(mesh.vertices).max(), 4)
    _, first, group = np.unique(components(len(mesh.vertices), *pairs), return_index=True, return_inverse=True)
    joined = Mesh.from_triangles(mesh.vertices[first][group][mesh.faces])
    return joined if len(joined.faces) else mesh
