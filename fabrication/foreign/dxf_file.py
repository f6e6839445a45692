"""Read any DXF from R12 on, text or binary, as loose pieces in the drawing's own unit."""

from __future__ import annotations

import logging
import math
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import InputError, suggest
from ...geometry.segments import Arc, Line
from .curves import Piece, Placement, bulged, ellipse, spans
from .limits import DEEPEST_BLOCK, MOST_ENTITIES, MOST_PIECES, require_within
from .markings import Markings

NOT_CUT = ("etch", "defpoints")  # layers that are read only when asked for
# $INSUNITS: the unit's name and its size in mm.
UNITS = {1: ("inches", 25.4), 2: ("feet", 304.8), 4: ("millimeters", 1.0), 5: ("centimeters", 10.0), 6: ("meters", 1e3)}
UNITS |= {8: ("microinches", 25.4e-6), 9: ("mils", 0.0254), 10: ("yards", 914.4), 13: ("microns", 1e-3)}
UNITS |= {3: ("miles", 1609344.0), 7: ("kilometers", 1e6), 14: ("decimeters", 100.0)}

_BINARY = b"AutoCAD Binary DXF"
_ANNOTATION = re.compile(r".*(TEXT|DIMENSION|LEADER|TABLE|UNDERLAY|IMAGE|FRAME)|ATT.*|HATCH|SOLID|TOLERANCE|POINT")
_SCAFFOLD = ("VIEWPORT", "XLINE", "RAY", "WIPEOUT", "LIGHT")


@dataclass
class Drawing:
    """What a file holds. `scale` is its declared unit in mm, if it declares one."""

    unit: str | None
    scale: float | None
    says_inches: bool  # by $MEASUREMENT, which is only a hint
    damage: str | None  # what was wrong with the file's structure
    pieces: list[Piece] = field(default_factory=list)
    layers: Counter[str] = field(default_factory=Counter)  # of the outlines that were read
    set_aside: Counter[str] = field(default_factory=Counter)  # text, dimensions and the like
    unread: Counter[str] = field(default_factory=Counter)  # geometry that is no outline
    awkward: set[str] = field(default_factory=set)  # what cutters' software may drop or flip
    markings: int = 0  # bend lines and other dashed lines that were set aside
    depth: float = 0.0  # how far it reaches along Z


def _require_small(data: bytes) -> None:
    if data.startswith(_BINARY):
        entities = rb"\0(?:LINE|ARC|CIRCLE|LWPOLYLINE|VERTEX|SPLINE|ELLIPSE|INSERT|POINT|M?TEXT|3DFACE)\0"
        vertices = None
    else:
        entities = rb"\n *0\r?\n[A-Z3]"
        vertices = rb"\n *10\r?\n[^\n]*\n *20\r?\n"
    for pattern, limit, what in ((entities, MOST_ENTITIES, "entities"), (vertices, 2 * MOST_PIECES, "points")):
        if pattern:
            require_within(sum(1 for _ in islice(re.finditer(pattern, data), limit + 1)), limit, what)


def _open(path: Path, data: bytes) -> tuple[Any, str | None]:
    """The document, and what had to be mended to read it. A parser of foreign bytes may raise anything."""
    from ezdxf import recover
    from ezdxf.filemanagement import readfile

    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    if data.startswith(b"AC10"):
        raise InputError.at(None, "this is a DWG file. Save it as DXF.")
    if b"SECTION" not in data[:100_000]:
        raise InputError.at(None, "this is not a DXF file. Export it again as DXF, R12 or later.")
    try:
        return readfile(path), None
    except Exception as error:
        damage = " ".join(str(error).split())[:120].rstrip(".") or type(error).__name__
    try:
        if b"EOF" in data[-10_000:]:
            return recover.readfile(path)[0], damage
        damage = "it is cut short"
    except Exception:
        pass
    raise InputError.at(None, f"it cannot be read as DXF ({damage}). Export it again.")


def _flat(point: Any) -> complex:
    return complex(point[0], point[1])


def _sides(corners: list[tuple[complex, float]], closed: bool) -> list[Piece]:
    """A corner that is given twice is one corner."""
    pairs = zip(corners, corners[1:] + corners[:1] * closed, strict=False)
    sides: list[Piece] = [bulged(a, b, bulge) for (a, bulge), (b, _) in pairs if abs(b - a) > 1e-9]
    return sides or [Line(corner, corner) for corner, _ in corners[:1]]


def _spline(entity: Any) -> tuple[list[Piece], list[float]]:
    from scipy.interpolate import BSpline

    tool = entity.construction_tool()
    points = np.array([point.xyz for point in tool.control_points])
    knots = np.array(tool.knots())
    weights = np.array(tool.weights() or [1.0] * len(points))
    if not (weights > 0).all():
        raise ValueError("a weight is not positive")
    curve = BSpline(knots, np.column_stack([(points @ [1, 1j, 0]) * weights, weights]), tool.degree)
    breaks = np.unique(knots[tool.degree : len(points) + 1])
    breaks = breaks[np.append(True, np.diff(breaks) > 1e-12 * np.ptp(breaks))]
    return spans(lambda t: np.divide(*np.moveaxis(curve(t), -1, 0)), breaks), points[:, 2].tolist()


class _Reader:
    def __init__(self, document: Any, drawing: Drawing, layers: Collection[str], cut_markings: bool) -> None:
        self.is_marking = None if cut_markings else Markings(document, by_layer_name=not layers)
        self.document = document
        self.drawing = drawing
        self.chosen = {name.casefold() for name in layers}
        self.sizes: dict[str, tuple[int, int]] = {}
        self.blocks: dict[tuple[str, str], tuple[list[Piece], list[float]]] = {}
        self.seen: set[str] = set()

    def size(self, entities: Any, within: tuple[str, ...] = ()) -> tuple[int, int]:
        """How many pieces these expand to, and how deep their blocks go, without expanding them."""
        count = depth = 0
        for entity in entities:
            kind = entity.dxftype()
            if kind != "INSERT":
                if kind in ("LWPOLYLINE", "POLYLINE"):
                    count += len(entity)
                elif kind == "SPLINE":
                    count += len(entity.control_points) + len(entity.fit_points)
                else:
                    count += 1
                continue
            name = entity.dxf.get("name", "").casefold()
            if name in within:
                raise InputError.at(None, f'its block "{name[:60]}" contains itself. Export it again, exploded.')
            require_within(len(within) + 1, DEEPEST_BLOCK, "levels of blocks within blocks")
            if name not in self.sizes:
                self.sizes[name] = self.size(self.document.blocks.get(name) or (), (*within, name))
            count += max(1, self.sizes[name][0]) * max(1, entity.dxf.row_count) * max(1, entity.dxf.column_count)
            depth = max(depth, self.sizes[name][1] + 1)
        require_within(depth, DEEPEST_BLOCK, "levels of blocks within blocks")
        require_within(count, MOST_PIECES, "lines and curves, with its blocks and arrays expanded")
        return count, depth

    def read(self, entities: Any, inherited: str = "0") -> tuple[list[Piece], list[float]]:
        """The pieces, and their least and greatest height."""
        pieces: list[Piece] = []
        heights: list[float] = []
        for entity in entities:
            kind = entity.dxftype()
            if kind in _SCAFFOLD or (kind != "LINE" and _ANNOTATION.fullmatch(kind)):
                self.drawing.set_aside[kind] += 1
                continue
            if not entity.dxf.is_supported("layer"):
                self.drawing.unread[kind] += 1
                continue
            layer = inherited if entity.dxf.layer == "0" else entity.dxf.layer
            self.seen.add(layer)
            wanted = layer.casefold() in self.chosen if self.chosen else layer.casefold() not in NOT_CUT
            if entity.dxf.invisible or not (wanted or kind == "INSERT"):
                self.drawing.set_aside["invisible" if entity.dxf.invisible else f"on layer {layer}"] += 1
                continue
            if kind != "INSERT" and self.is_marking and self.is_marking(entity, layer):
                self.drawing.markings += 1
                continue
            try:
                found = self._insert(entity, layer) if kind == "INSERT" else self._entity(entity, kind)
            except InputError:
                raise
            except Exception:  # ezdxf and SciPy each have their own ways to refuse a malformed curve
                kind = f"malformed {kind}"
                found = None
            if found is None:
                self.drawing.unread[kind] += 1
                continue
            pieces += found[0]
            heights += found[1]
            self.drawing.layers.update([layer] if kind != "INSERT" else [])
            require_within(len(pieces), MOST_PIECES, "lines and curves, with its blocks and arrays expanded")
        return pieces, [min(heights), max(heights)] if heights else []

    def _insert(self, entity: Any, layer: str) -> tuple[list[Piece], list[float]] | None:
        block = entity.block()
        if block is None or block.block_record.is_xref:
            return None
        key = (block.name, layer)
        if key not in self.blocks:
            self.blocks[key] = self.read(block, layer)
        inner, levels = self.blocks[key]
        pieces = []
        heights = []
        if inner:
            for one in entity.multi_insert() if entity.mcount > 1 else [entity]:
                across, up, normal, origin = (row[:3] for row in one.matrix44().rows())
                pieces += Placement(_flat(origin), _flat(across), _flat(up)).placed(inner)
                heights += [origin[2] + level * normal[2] for level in levels] + _tilt(inner, origin[2], across, up)
                self.drawing.awkward.add("blocks")
        return pieces, heights

    def _entity(self, entity: Any, kind: str) -> tuple[list[Piece], list[float]] | None:
        from ezdxf.math import arc_angle_span_deg, ellipse_param_span

        dxf = entity.dxf
        if kind == "LINE":
            start = dxf.start
            end = dxf.end
            return [Line(complex(start.x, start.y), complex(end.x, end.y))], [start.z, end.z]
        if kind == "SPLINE":
            self.drawing.awkward.add("splines")
            return _spline(entity)
        if kind == "ELLIPSE":
            self.drawing.awkward.add("ellipses")
            axes = (dxf.major_axis, entity.minor_axis)
            sweep = ellipse_param_span(dxf.start_param, dxf.end_param)
            heights = [dxf.center.z + side * math.hypot(axes[0].z, axes[1].z) for side in (1, -1)]
            return ellipse(_flat(dxf.center), _flat(axes[0]), _flat(axes[1]), dxf.start_param, sweep), heights
        if kind in ("CIRCLE", "ARC"):
            start, sweep = (
                (dxf.start_angle, arc_angle_span_deg(dxf.start_angle, dxf.end_angle)) if kind == "ARC" else (0, 360)
            )
            arc = Arc(_flat(dxf.center), abs(dxf.radius), math.radians(start), math.radians(sweep))
            return self._in_own_plane(entity, [arc], dxf.center.z)
        if kind == "LWPOLYLINE":
            corners = [(complex(x, y), bulge) for x, y, _, _, bulge in entity.lwpoints.values.tolist()]
            return self._in_own_plane(entity, _sides(corners, entity.closed), dxf.elevation)
        if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
            vertices = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & 16]  # not a spline's frame
            sides = _sides([(_flat(vertex.location), vertex.bulge) for vertex in vertices], entity.is_closed)
            if entity.is_3d_polyline:
                return sides, [vertex.location.z for vertex in vertices]
            return self._in_own_plane(entity, sides, dxf.elevation.z)
        return None

    def _in_own_plane(self, entity: Any, pieces: list[Piece], elevation: float) -> tuple[list[Piece], list[float]]:
        """Arcs and polylines are given in a frame of their own, which is a mirror image when it faces down."""
        if not entity.dxf.hasattr("extrusion") or not (frame := entity.ocs()).transform:
            return pieces, [elevation]
        self.drawing.awkward.update(["mirrored arcs"] if frame.uz.z < 0 else [])
        origin = frame.uz * elevation
        placed = Placement(_flat(origin), _flat(frame.ux), _flat(frame.uy)).placed(pieces)
        return placed, [origin.z, *_tilt(pieces, origin.z, frame.ux, frame.uy)]


def _tilt(pieces: list[Piece], height: float, across: Any, up: Any) -> list[float]:
    """The heights of pieces whose plane is not level."""
    if abs(across[2]) + abs(up[2]) < 1e-9:
        return []
    points = [point for piece in pieces for point in (piece.start, piece.end)]
    points += [piece.at(share) for piece in pieces if isinstance(piece, Arc) for share in (0.25, 0.5)]
    return [height + point.real * across[2] + point.imag * up[2] for point in points]


def read_drawing(path: Path, data: bytes, layers: Collection[str] = (), cut_markings: bool = False) -> Drawing:
    """The model space of the file at `path`, whose bytes are `data`. With `layers`, only what is on those."""
    _require_small(data)
    document, damage = _open(path, data)

    def declared(name: str) -> Any:
        """For a file with no header, ezdxf makes one up."""
        return document.header.get(name) if name.encode() in data else None

    unit, scale = UNITS.get(declared("$INSUNITS"), (None, None))
    drawing = Drawing(unit, scale, declared("$MEASUREMENT") == 0, damage)
    reader = _Reader(document, drawing, layers, cut_markings)
    reader.size(document.modelspace())
    with np.errstate(all="ignore"):
        drawing.pieces, heights = reader.read(document.modelspace())
    drawing.depth = heights[1] - heights[0] if heights else 0.0
    known = {name.casefold() for name in reader.seen}
    for name in (name for name in layers if name.casefold() not in known):
        raise InputError.at("--layer", f'nothing is drawn on a layer "{name}". {suggest(name, sorted(reader.seen))}')
    return drawing
