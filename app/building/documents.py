"""Write the documents of a build: the report, the drawings, the order, and the model for a simulator."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial

from ...assemblies.design import Design
from ...core.dimensions import ANGLE, LENGTH
from ...core.errors import GeometryError
from ...core.findings import Note
from ...geometry.mesh import Mesh
from ...parts.callouts import Datum
from ...parts.part import Part
from ..checking.bands import bands, is_toleranced
from ..running.forks import in_parallel
from .earlier import remembering_gaps
from .rubbing import close_runners
from .staged import Staged
from .ways_in import ID as ORDER


def stage_documents(design: Design, staged: Staged, outputs: Collection[str], checksum: str, published: bool) -> None:
    """`published` is false for the report that goes alone into the .failed folder."""
    if not {"report", "drawings", "sim"} & set(outputs):
        return
    from ...report.scene import light_meshes, placed
    from .order import order_files, stage_order

    def mesh_of(part: Part) -> Mesh:
        """What only the kernel can mesh is taken from its STL file, so that it is not built again."""
        is_costly = not (part.is_flat or part.half_section) and f"stl/{part.name}.stl" in staged.written
        return staged.mesh(part.name) if is_costly else part.mesh(design.spec.stl_tolerance)

    meshes = light_meshes(design, mesh_of)
    if "sim" in outputs:
        from ...report.sim import write_model

        design.add(*write_model(design, meshes, staged.write))
    drawings: dict[str, Callable[[], bytes]] = {}
    if "drawings" in outputs:
        from ...report.drawings.assembly_drawing import assembly_drawing
        from ...report.drawings.part_drawing import part_drawing

        limits = _limits(design)
        with remembering_gaps(staged, "the drawings"):
            close = close_runners(design, meshes)

        def draw(part: Part) -> bytes:
            return part_drawing(design, part, mesh_of(part), checksum, limits, part.name in close)

        def draw_assembly() -> bytes:
            return assembly_drawing(design, bodies, checksum, limits, staged.measured.get(ORDER, []))

        if bodies := placed(design, meshes):
            drawings["assembly"] = draw_assembly
        for part in (part for part in design.parts.values() if part.is_made):
            drawings[part.name] = partial(draw, part)
    files = {name: f"drawings/{name}.pdf" for name in drawings}
    beside = [*staged.written, "report.html", "results.json"]

    def report() -> bytes | str:
        if "report" not in outputs:
            return b""
        from ...report.page import render_report

        linked = {*beside, *files.values()}
        linked |= set(order_files(design, linked) if "order" in outputs else ())
        return render_report(design, list(linked), checksum, published, meshes=meshes)

    page, *sheets = in_parallel([report, *(partial(_drawn, draw) for draw in drawings.values())])
    for name, sheet in zip(drawings, sheets, strict=True):
        if isinstance(sheet, bytes):
            staged.write(files[name], sheet)
        else:
            design.add(Note(f"There is no drawing of {name}: {sheet}."))
            del files[name]
    if "order" in outputs:
        stage_order(design, staged)
    if "report" in outputs:
        staged.write("report.html", page if len(files) == len(drawings) else report())


def _limits(design: Design) -> list[Datum]:
    """The sizes to which the design gives tolerances. Its yield holds only if the shop is told them."""
    given = [band for band in bands(design) if band.given] if is_toleranced(design.spec) else []
    return [
        Datum(band.key, band.nominal, band.dimension, (band.nominal + band.low, band.nominal + band.high))
        for band in given
        if band.dimension in (LENGTH, ANGLE)
    ]


def _drawn(draw: Callable[[], bytes]) -> bytes | str:
    """A PDF, or why there is none. A forced build may have parts that cannot be drawn."""
    try:
        return draw()
    except GeometryError as error:
        return str(error)
