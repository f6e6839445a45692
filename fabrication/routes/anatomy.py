"""A part's features, from its blank, the holes that its joints cut, and the limits that its drawing gives."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...core.dimensions import LENGTH
from ...core.fits import deviations
from ...geometry.bands import NEAR
from ...geometry.prisms import Prism
from ...geometry.profile import Loop
from ...geometry.segments import Arc
from ...parts.callouts import Diameter, Distance, Remark
from ...parts.holes import Hole, hole_callouts
from .body import Body
from .route import Feature, FeatureKind, RawStock
from .stock import gives_faces

_THREAD = re.compile(r"(M\d[\d.]*|#\d+-\d+|\d+/\d+-\d+)[\w ]* thread")  # as a callout names one
_GROUND = re.compile(r"\bground\b")
_CORNER = math.radians(45)  # an arc that turns less is no corner
_LARGEST_TABLED = 500.0  # mm


class _Opening(NamedTuple):
    """An inner loop or a pocket of the blank, with the lumps that it runs through taken together."""

    loop: Loop
    depth: float
    is_upright: bool

    @property
    def center(self) -> complex:
        return self.loop.circle.center if self.loop.circle else complex(self.loop.points(0.05).mean())


def _limits(size: float, fit: str, tolerance: float | None) -> tuple[float, float]:
    if fit and size > 0:
        return deviations(min(size, _LARGEST_TABLED), fit)
    return (-tolerance, tolerance) if tolerance else (-math.inf, math.inf)


def _corner(loop: Loop) -> float:
    """The least radius in which a cutter turns inside a loop."""
    arcs = (one for one in loop.segments if isinstance(one, Arc))
    return min((arc.radius for arc in arcs if arc.sweep * math.copysign(1, loop.area) > _CORNER), default=math.inf)


def _round(kind: FeatureKind, drawn: float, declared: Hole | Diameter, count: int) -> Feature:
    """A hole or a seat. What its note calls a thread is one."""
    size = declared.size or drawn
    low, high = _limits(size, declared.fit, declared.tolerance)
    thread = found[1] if (found := _THREAD.search(declared.note)) else ""
    limits = declared.fit or (f"±{LENGTH.text(declared.tolerance)}" if declared.tolerance else "")
    name = f"{thread} thread" if thread else " ".join(filter(None, (f"Ø{LENGTH.text(size)}", limits, kind)))
    return Feature(
        "tapped" if thread else kind,
        name,
        count,
        size,
        fit=declared.fit,
        band=high - low,
        spare=max(0.0, size + low - drawn),
        thread=thread,
        is_ground=bool(_GROUND.search(declared.note)),
    )


def _of_holes(like: Sequence[Hole]) -> Feature:
    hole = like[0]
    kind: FeatureKind = "hole"
    if hole.shape in ("groove", "countersink"):
        kind = hole.shape
    elif hole.shape == "seat" and hole.fit[:1].islower():
        kind = "seat"
    feature = _round(kind, hole.outer if kind == "countersink" else hole.diameter, hole, len(like))
    if hole.loop:
        feature = replace(feature, kind="opening", name=hole.note or "shaped hole", corner=_corner(hole.loop))
    return replace(
        feature,
        depth=max(one.high - one.low for one in like),
        is_through=all(hole.opens),
        is_upright=hole.is_upright,
        is_central=hole.is_upright and all(abs(one.center) < NEAR for one in like),
        declared=tuple(like),
    )


def _drilled(holes: Sequence[Hole]) -> list[Feature]:
    groups = defaultdict(list)
    for hole in holes:
        size = round(hole.diameter, 5)
        groups[hole.shape, size, hole.fit, hole.note, hole.is_upright, all(hole.opens), not hole.loop].append(hole)
    return [_of_holes(like) for like in groups.values()]


def _openings(body: Body) -> list[_Opening]:
    """A plate's are those of its outline. Where lumps only stand in for a solid, its outline has the true corners."""
    blank = body.part.blank or body.part
    drawn = [Prism(blank.outline(), 0, blank.thickness)] if blank.draw and blank.thickness else []
    found: dict[object, _Opening] = {}
    for lump in drawn if blank.is_flat else body.lumps:
        if isinstance(lump, Prism):
            for loop in [lump.profile.outer] if lump.removes else lump.profile.holes:
                if blank.is_flat or not _is_stand_in(loop, lump, body):
                    depth = lump.high - lump.low + (found[_key(loop)].depth if _key(loop) in found else 0.0)
                    found[_key(loop)] = _Opening(loop, depth, lump.pose is None or abs(lump.pose[2, 2]) > 1 - NEAR)
    for lump in drawn:
        shaped = (loop for loop in lump.profile.holes if not loop.circle and _key(loop) not in found)
        found |= {_key(loop): _Opening(loop, lump.high, True) for loop in shaped}
    return [one for one in found.values() if not body.is_teeth(one.loop)]


def _key(loop: Loop) -> tuple[float, float, float]:
    start = loop.segments[0].start
    return round(abs(loop.area), 3), round(start.real, 3), round(start.imag, 3)


def _is_stand_in(loop: Loop, lump: Prism, body: Body) -> bool:
    """Whether a round hole in a lump is filled by another, or stands for a ring's teeth or for a bore with flats."""
    if not loop.circle or lump.pose is not None or abs(loop.circle.center) > NEAR:
        return False
    radius = loop.circle.radius
    flats = [math.dist(one.start, one.end) for one in body.callouts if isinstance(one, Distance) and one.fit.isupper()]
    roots = [size for size in body.figures("root diameter") if not isinstance(size, str)]
    is_named = any(abs(size - 2 * radius) < 0.01 for size in (*flats, *roots))
    return is_named or body.is_filled(0.99 * radius, (lump.low + lump.high) / 2)


def _of_openings(like: Sequence[_Opening], body: Body) -> Feature:
    first = like[0]
    center = first.center
    size = math.sqrt(4 * abs(first.loop.area) / math.pi)
    return Feature(
        "hole" if first.loop.circle else "opening",
        f"Ø{LENGTH.text(size)} hole" if first.loop.circle else f"opening about {LENGTH.text(size, 2)} across",
        len(like),
        size,
        max(one.depth for one in like),
        corner=math.inf if first.loop.circle else _corner(first.loop),
        is_through=body.part.is_flat or (first.is_upright and body.is_open_at(center)),
        is_upright=first.is_upright,
        is_central=first.is_upright and len(like) == 1 and abs(center) < (NEAR if first.loop.circle else size / 3),
    )


def _drawn(body: Body) -> Iterator[Feature]:
    """The blank's own openings, and the diameters to which its own callouts give limits or a thread."""
    part = body.part
    cut = [hole for hole in part.holes if hole.is_upright and hole.shape in ("bore", "seat") and hole.note]
    groups = defaultdict(list)
    for opening in _openings(body):
        circle = opening.loop.circle
        if not (circle and any(abs(hole.center - circle.center) < NEAR and all(hole.opens) for hole in cut)):
            groups[round(abs(opening.loop.area), 3), not circle].append(opening)
    plain = [_of_openings(like, body) for like in groups.values()]
    of_holes = [one for one in hole_callouts(part.holes, part.is_flat) if isinstance(one, Diameter)]
    for callout in body.callouts:
        if not isinstance(callout, Diameter) or callout.reference or callout in of_holes:
            continue
        same = next((one for one in plain if one.kind == "hole" and abs(one.size - callout.value) < 0.01), None)
        kind = "hole" if same or callout.fit[:1].isupper() else "seat"
        feature = _round(kind, callout.value, callout, callout.count)
        if feature.thread or math.isfinite(feature.band):
            plain = [one for one in plain if one is not same]
            known = {"depth": same.depth, "is_through": same.is_through} if same and not feature.thread else {}
            yield replace(feature, is_central=abs(callout.center) < NEAR, declared=(callout,), **known)
    yield from plain


def _remarked(body: Body) -> Iterator[Feature]:
    """Distances with limits, and threads that only a remark names."""
    of_holes = [one for one in hole_callouts(body.part.holes, body.part.is_flat) if isinstance(one, Remark)]
    for callout in body.callouts:
        if isinstance(callout, Distance) and (callout.fit or callout.tolerance):
            size = math.dist(callout.start, callout.end)
            low, high = _limits(size, callout.fit, callout.tolerance)
            limits = callout.fit or f"±{LENGTH.text(high)}"
            name = ", ".join(filter(None, (f"{LENGTH.text(size)} {limits}", callout.note)))
            is_height = abs(abs(callout.start[2] - callout.end[2]) - size) < NEAR
            if is_height and body.part.is_flat:
                kind = "faces"
            elif is_height and body.is_round:
                kind = "turned"
            else:
                kind = "width"
            yield Feature(kind, name, 1, size, fit=callout.fit, band=high - low, declared=(callout,))
        elif isinstance(callout, Remark) and callout not in of_holes and (found := _THREAD.search(callout.text)):
            is_outside = body.part.half_section is not None  # a hole across it would have left it no half section
            kind = "thread" if is_outside else "tapped"
            yield Feature(kind, f"{found[1]} thread", thread=found[1], is_upright=is_outside, declared=(callout,))


def _blank(body: Body, stock: RawStock) -> Iterator[Feature]:
    part = body.part
    is_plate = (part.blank or part).is_flat
    if is_plate and stock.thickness and not (body.is_round or gives_faces(stock, body.sizes[2])):
        yield Feature("faces", f"faces, {LENGTH.text(body.sizes[2])} apart")
    if body.is_round:
        yield Feature("turned", "round blank")
    is_all_round = body.is_round and all(body.is_turned(lump) for lump in body.lumps if not lump.removes)
    if not is_all_round or part.form == "freeform":
        yield Feature("shape", "outline" if is_plate else "shape")
    if body.has_teeth:
        yield Feature("teeth", "teeth")
    if part.form == "thread":
        yield Feature("thread", "thread")


def features_of(body: Body, stock: RawStock) -> list[Feature]:
    return [*_blank(body, stock), *_drawn(body), *_drilled(body.part.holes), *_remarked(body)]
