"""The drawing of one part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from ...assemblies.design import Design
from ...core.dimensions import LENGTH, MASS
from ...core.errors import GeometryError
from ...fabrication.routes import route_of, supplier_of
from ...geometry.edges import Circle, circles
from ...geometry.mesh import Mesh
from ...geometry.projection import solid_of
from ...parts.callouts import Callout, Datum, Diameter, Table
from ...parts.part import Part
from ..words import unit_text
from . import figures
from .annotate import SAME, Annotator, needs_end_view
from .controls import Controls
from .sheets import LIMITS, Block, Drawing, papers
from .views import END, FACE, SIDE, View, arrange, drawn, outside_view, section_view

_TABLE_COLUMNS = 6
_MOST_HOLES = 200  # listed by place


def _section_plane(mesh: Mesh, holes: Sequence[Circle]) -> float | None:
    """The y of a cut that shows what an outside view cannot: through the axis if that will do, or through a hole."""
    solid = solid_of(mesh).transform(SIDE[:3])
    outline = solid.project()
    middle = round(float(mesh.bounds[:, 1].mean()), 6)
    for y in dict.fromkeys([0.0, *(round(hole.center.imag, 6) for hole in holes[::-1][:6]), middle]):
        cut = solid.slice(-y - 1e-4)
        if cut.num_contour() > 1 or cut.area() < 0.98 * (cut.hull() ^ outline).area():
            return y
    return None


def _views(part: Part, mesh: Mesh, holes: Sequence[Circle], slack: float) -> list[View]:
    """A plain or thin plate needs two views, as does a round part. Teeth crowd an edge view, so a gear is cut too."""
    body = [(mesh, FACE)]
    size = np.ptp(mesh.bounds, axis=0)
    plain = part.is_flat and (len(part.outline().segments) < 60 or size[2] < size.max() / 40)
    plane = None if plain else _section_plane(mesh, holes)
    if plane is None:  # the far side of a thread would only blur the near one
        side = outside_view(body, SIDE, slack, hidden=part.form != "thread")
    else:
        side = section_view(body, plane, slack)
    views = [outside_view(body, FACE, slack, hidden=not part.is_flat), side]
    has_end = not (part.half_section or part.form == "thread" or (part.is_flat and plane is None))
    if has_end or any(needs_end_view(callout) for callout in part.dimensions()):
        views.append(outside_view(body, END, slack, hidden=part.form != "thread"))
    return views


def _notes(part: Part, turn: complex) -> Iterator[str]:
    file = f"dxf/{part.name}.dxf" if part.is_flat else f"step/{part.name}.step"
    yield f"{part.material.description}."
    yield from filter(None, [part.material.caution])
    yield f"The face view is from +Z, with X {'up' if turn == 1j else 'to the right'}, as in the part's files."
    yield f"What is not dimensioned is defined by {file}."


def _route(design: Design, part: Part) -> Iterator[Block]:
    with suppress(GeometryError):  # in a forced build
        route = route_of(part, design.spec.units)
        steps = [f"Stock: {route.stock.text}.", *(operation.instruction for operation in route.operations)]
        yield Block.of_notes(steps, "ROUTE")


def _tables(callouts: Sequence[Callout], holes: Sequence[Circle]) -> Iterator[Block]:
    off_axis = [hole for hole in holes if abs(hole.center) > SAME]
    off_axis.sort(key=lambda hole: (round(hole.diameter, 3), round(np.angle(hole.center, True), 2) % 360))
    rows = [[figures.length(size) for size in (one.diameter, one.center.real, one.center.imag)] for one in off_axis]
    if len(rows) <= _MOST_HOLES:
        yield Block(f"HOLES, from the origin ({LENGTH.unit()})", (1, 1, 1), rows, ("Diameter", "X", "Y"))
    for table in (one for one in callouts if isinstance(one, Table) and one.columns):
        first, *others = table.columns
        for start in range(0, max(1, len(others)), _TABLE_COLUMNS - 1):
            columns = [first, *others[start : start + _TABLE_COLUMNS - 1]]
            heading = [f"{c.name} ({unit})" if (unit := unit_text(c.dimension)) else c.name for c in columns]
            cells = [[v if isinstance(v, str) else figures.number(v, c.dimension) for v in c.values] for c in columns]
            yield Block(table.title, [1] * len(columns), list(zip(*cells, strict=True)), heading)


def part_drawing(
    design: Design, part: Part, mesh: Mesh, checksum: str, limits: Sequence[Datum] = (), runs_close: bool = True
) -> bytes:
    """`limits` are the sizes to which the design gives tolerances, by key. Call it in the design's unit system."""
    assert part.process
    slack = design.spec.stl_tolerance
    controls = Controls(design, part, float(mesh.bounds[0, 2]), runs_close)
    callouts = [*part.dimensions(), *controls.marks()]
    found = circles(mesh)
    holes = [circle for circle in found if circle.is_hole]
    views = _views(part, mesh, holes, 2 * slack)
    Annotator(part, mesh, found, views, slack).annotate(callouts)
    size = views[0].box.size
    is_round = size.real < 1.1 * size.imag and any(isinstance(one, Diameter) for one in callouts)
    if part.half_section or part.form == "thread":
        turns = (1j,)
    elif is_round:
        turns = (1j, 1)
    else:
        turns = (1, 1j)
    for paper in papers():
        drawing = Drawing(design, checksum, part.name, paper)
        if layout := arrange(views, drawing.room, turns):
            break
    else:
        raise GeometryError("its dimensions do not fit on the largest sheet")
    sheet = drawing.sheet(figures.scale_text(layout.scale))
    sheet.add(drawn(views, layout, drawing.room))
    data = Block.of_data("DATA", (one for one in callouts if isinstance(one, Datum)))
    member = part.name.rpartition(".")[0]
    own = (one for one in limits if one.label.startswith(f"{part.name}.") or one.label.rpartition(".")[0] == member)
    blocks = [data, Block.of_data(LIMITS, own), *controls.blocks(), *_route(design, part)]
    drawing.tabulate([*blocks, Block.of_notes(_notes(part, layout.turn)), *_tables(callouts, holes)])
    return drawing.pdf(
        {
            "Material": part.material.base,
            "Process": supplier_of(part, design.spec.units),
            "Quantity": str(design.quantity(part.name)),
            "Mass": MASS.text(part.mass, 3),
            "Tolerance": controls.general,
        }
    )
