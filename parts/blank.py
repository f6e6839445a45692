"""Blanks: parts before their joints are cut. Any `Part` is one; `drilled` cuts holes into it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ..core.errors import GeometryError
from ..geometry import solids
from ..geometry.bands import NEAR, bands
from ..geometry.mesh import Mesh, combined, prism_mesh
from ..geometry.prisms import Lump, disc
from ..geometry.profile import Loop, Profile, xy
from ..geometry.segments import Line
from ..geometry.shapes import polygon
from .callouts import Callout, Diameter
from .holes import Hole, hole_callouts
from .part import Part, Stock

_SUPERSEDED = 1.0  # mm on the diameter: a blank's own callout this near a hole's is of that hole


class Ring(NamedTuple):
    """A plain ring about Z, between two heights."""

    bore: float
    diameter: float
    low: float
    high: float

    @property
    def is_solid(self) -> bool:
        """Whether it has any material."""
        return self.diameter > self.bore + NEAR and self.high > self.low + NEAR

    def lump(self, back: float = 0.0) -> Lump:
        """The ring as a lump of a part whose own back is at this height."""
        return disc(self.diameter, self.low - back, self.high - back, self.bore)


class Blank:
    """The usual shapes of a part before its joints are cut."""

    @staticmethod
    def plate(
        name: str, outline: Loop | Profile | Callable[[], Loop | Profile], thickness: float, stock: Stock, **more: Any
    ) -> Part:
        """An outline through a thickness. Give a function, so that a faulty outline is a failed check."""
        return Part.flat(name, partial(_profile, outline), thickness, stock, **more)

    @staticmethod
    def shaft(name: str, steps: Sequence[tuple[float, float]], stock: Stock, bore: float = 0.0, **more: Any) -> Part:
        """A round part from (diameter, length) steps that run up from z = 0: a shaft, a spacer or a sleeve."""
        corners = [complex(bore / 2)]
        z = 0.0
        for diameter, length in steps:
            corners += [complex(diameter / 2, z), complex(diameter / 2, z + length)]
            z += length
        return Part.turned(name, [*corners, complex(bore / 2, z)], stock, **more)

    @staticmethod
    def turned(name: str, rings: Sequence[Ring], stock: Stock, **more: Any) -> Part:
        """A round part from rings that touch or overlap: a cup, a flanged tube, a stepped plate."""
        import shapely

        boxes = [shapely.box(ring.bore / 2, ring.low, ring.diameter / 2, ring.high) for ring in rings if ring.is_solid]
        section = shapely.union_all(boxes, grid_size=1e-7)
        if not isinstance(section, shapely.Polygon) or section.interiors:
            raise GeometryError(f"the rings of {name} do not make one open body")
        corners = section.normalize().simplify(1e-6).exterior.coords[:0:-1]  # type: ignore[attr-defined]
        return Part.turned(name, [complex(radius, z) for radius, z in corners], stock, **more)

    @staticmethod
    def block(name: str, lumps: Sequence[Lump], stock: Stock, **more: Any) -> Part:
        """Prisms and turned lumps that only touch, less those that `removes` marks, which must lie within them."""
        added = [lump for lump in lumps if not lump.removes]
        removed = [lump for lump in lumps if lump.removes]

        def model() -> solids.Shape:
            first, *others = (lump.solid() for lump in added)
            made = first.fuse(*others) if others else first
            return (made.cut(*(lump.solid() for lump in removed)) if removed else made).clean()

        def mesh(tolerance: float) -> Mesh:
            return combined([lump.mesh(tolerance) for lump in added], [lump.mesh(tolerance) for lump in removed])

        volume = sum(lump.volume for lump in added) - sum(lump.volume for lump in removed)
        more = {"estimate": volume, "form": "stepped", **more}
        return Part(name, stock, model=model, mesher=mesh, lumps=(*added, *removed), **more)

    @staticmethod
    def solid(part: Part, *lumps: Lump) -> Part:
        """Any modeled part, with a few lumps that tell its joints where its material is."""
        return replace(part, lumps=lumps)


def _profile(outline: Loop | Profile | Callable[[], Loop | Profile]) -> Profile:
    drawn = outline() if callable(outline) else outline
    return drawn if isinstance(drawn, Profile) else Profile(drawn)


def drilled(part: Part, *holes: Hole) -> Part:
    """The part with more holes. One that it has already is declared again, and not cut twice."""
    blank = part.blank or part
    holes = tuple({hole.key: hole for hole in (*part.holes, *holes)}.values())
    cuts = [hole for hole in holes if hole.shape != "seat"]
    through = [hole for hole in cuts if _is_in_outline(hole, blank)]
    changes = _reshaped(blank, cuts, through) if cuts else {}
    is_flat = blank.is_flat and "model" not in changes
    callouts = partial(_callouts, blank.callouts, holes, through, is_flat)
    return replace(blank, name=part.name, stock=part.stock, blank=blank, holes=holes, callouts=callouts, **changes)


def _is_in_outline(hole: Hole, blank: Part) -> bool:
    if not (blank.draw and blank.thickness and hole.shape == "bore" and hole.is_upright):
        return False
    low, high = hole.heights
    return low < NEAR and high > blank.thickness - NEAR


def _reshaped(blank: Part, cuts: Sequence[Hole], through: Sequence[Hole]) -> dict[str, Any]:
    """The fields of a part that its cuts change. Booleans are kept for what no outline or section can hold."""
    changes: dict[str, Any] = {"_memo": {}, "estimate": partial(_volume, blank, cuts)}
    draw = partial(_outline, blank, through)
    if through:
        changes["draw"] = draw
    if blank.is_flat:
        others = [hole for hole in cuts if hole not in through]
        if not others:
            return changes | ({} if blank.estimate else {"estimate": None})
        base = Part.flat(blank.name, draw, blank.thickness or 0, blank.stock)
        return changes | _cut(base, others) | {"form": "stepped"}
    in_section = [hole for hole in cuts if hole.is_upright and abs(hole.center) < NEAR and hole.loop is None]
    if not (blank.half_section and in_section and _is_polygon(blank.half_section)):
        return changes | _cut(blank, cuts)
    section = partial(_section, blank.half_section, in_section)
    turned = {"half_section": section, "model": partial(_revolved, section), "mesher": None}
    others = [hole for hole in cuts if hole not in in_section]
    return changes | (_cut(replace(blank, **turned, _memo={}), others) if others else turned)


def _cut(base: Part, holes: Sequence[Hole]) -> dict[str, Any]:
    def model() -> solids.Shape:
        shape = base.shape()
        for group in _apart(holes):
            shape = shape.cut(*(hole.tool.solid() for hole in group))
        return shape

    def mesh(tolerance: float) -> Mesh:
        whole = prism_mesh(base.outline(), base.thickness or 0, tolerance / 2) if base.is_flat else base.mesh(tolerance)
        return combined([whole], [hole.tool.mesh(tolerance) for hole in holes])

    needs_no_kernel = base.is_flat or base.mesher or base.half_section
    return {"model": model, "mesher": mesh if needs_no_kernel else None, "half_section": None}


def _apart(holes: Sequence[Hole]) -> list[list[Hole]]:
    """The holes by size. Those of a size are cut at once; a hole and its counterbore, in turn."""
    groups: dict[tuple[float, str], list[Hole]] = {}
    for hole in holes:
        groups.setdefault((hole.diameter, hole.shape), []).append(hole)
    return list(groups.values())


def _outline(blank: Part, holes: Sequence[Hole]) -> Profile:
    """A hole takes the place of a round opening on the same center, and of a smaller hole there."""
    drawn = blank.outline()
    widest = {hole.center: hole for hole in sorted(holes, key=lambda hole: hole.diameter)}
    kept = [
        loop
        for loop in drawn.holes
        if not (loop.circle and any(abs(loop.circle.center - center) < 10 * NEAR for center in widest))
    ]
    return Profile(drawn.outer, [*kept, *(hole.outline() for hole in widest.values())], drawn.fit_error)


def _is_polygon(half_section: Callable[[], Profile]) -> bool:
    return all(isinstance(segment, Line) for segment in half_section().segments)


def _section(half_section: Callable[[], Profile], holes: Sequence[Hole]) -> Profile:
    import shapely

    left = half_section().polygon()
    for hole in holes:
        corners = [complex(at.real, hole.frame[2, 3] + hole.frame[2, 2] * at.imag) for at in hole.section()]
        left = shapely.difference(left, shapely.Polygon(xy(corners)), grid_size=1e-7)
    if left.is_empty or not isinstance(left, shapely.Polygon) or left.interiors:
        raise GeometryError("its holes and grooves cut it apart")
    return Profile(polygon([complex(x, y) for x, y in left.simplify(1e-6).exterior.coords[:-1]]))  # type: ignore[attr-defined]


def _revolved(section: Callable[[], Profile]) -> solids.Shape:
    return solids.revolve(section().outer)


def _volume(blank: Part, cuts: Sequence[Hole]) -> float:
    volume = blank.volume
    for number, hole in enumerate(cuts):
        earlier = [one.tool for one in cuts[:number] if one.shape == "bore" and one.is_coaxial(hole.frame)]
        volume -= hole.removed(bands([*blank.material_lumps(), *earlier], hole.frame))
    return volume


def _callouts(
    own: Sequence[Callout] | Callable[[], Sequence[Callout]],
    holes: Sequence[Hole],
    through: Sequence[Hole],
    is_flat: bool,
) -> list[Callout]:
    def is_superseded(callout: Callout) -> bool:
        return isinstance(callout, Diameter) and any(
            hole.is_upright
            and hole.shape in ("bore", "seat")
            and abs(hole.center - callout.center) < NEAR
            and (
                abs(hole.diameter - callout.value) < (_SUPERSEDED if hole.shape == "bore" else NEAR)
                or (hole in through and hole.diameter > callout.value)
            )
            for hole in holes
            if not callout.reference and (hole.note or hole.loop is None)
        )

    kept = [callout for callout in (own() if callable(own) else own) if not is_superseded(callout)]
    return [*kept, *hole_callouts(holes, is_flat)]
