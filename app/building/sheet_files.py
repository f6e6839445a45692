"""Nest a design's flat parts, write the sheets, and prove them from the files."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...assemblies.design import Design
from ...core.checks import at_least, holds
from ...core.dimensions import LENGTH, number_text
from ...core.errors import GeometryError
from ...core.findings import Figure, Finding, Note, Result
from ...core.text import csv_text, file_name
from ...fabrication import dxf
from ...fabrication.cut_readback import clearances, require_copies
from ...fabrication.nesting import Placed, nest
from ...fabrication.rules import is_nested
from ...fabrication.sheets import CHORD, OFFCUT_SIZES, Size, size_text, stock_sheet
from ...geometry.profile import Profile
from ...parts.part import Part
from .flat_files import kerf_of, stage_svg
from .staged import Staged

MOST_PARTS = 10_000
LEAST_SPACING = 2.0  # mm, by default


@dataclass(frozen=True)
class Batch:
    """The parts of one material, thickness and process, nested. Spacing and margin are between the drawn loops."""

    name: str
    parts: Sequence[Part]
    outlines: dict[str, Profile]  # as read back from each part's own file
    size: Size
    spacing: float
    margin: float
    sheets: list[list[Placed]]


def wanted(design: Design, part: Part) -> int:
    cutting = design.spec.cutting
    spares = part.stock.spares
    return design.quantity(part.name) * cutting.sets + (cutting.spares if spares is None else spares)


def _groups(design: Design, parts: Sequence[Part]) -> dict[str, list[Part]]:
    """The parts, by the name of their stock. Other figures, or another size of sheet, make another stock."""
    groups: dict[str, list[Part]] = {}
    for part in parts:
        stock = (part.material.given(), f"{part.thickness:.4f}", part.process and part.process.given())
        groups.setdefault(repr((stock, part.stock.sheet or design.spec.sheet)), []).append(part)
    named = {}
    uses = Counter()
    for group in groups.values():
        first = group[0]
        thickness = number_text(LENGTH.shown(first.thickness)) + LENGTH.unit()
        name = file_name(f"{first.material.base}-{thickness}-{first.process and first.process.base}")
        uses[name] += 1
        named[name if uses[name] == 1 else f"{name}-stock{uses[name]}"] = group
    return named


def _batch(design: Design, staged: Staged, name: str, parts: Sequence[Part]) -> Batch:
    cutting = design.spec.cutting
    first = parts[0]
    assert first.process and first.thickness
    kerf = kerf_of(first)
    offset = kerf / 2 if cutting.compensate_sheets else 0.0
    folder = "dxf/kerf" if offset else "dxf"
    outlines = {part.name: staged.read(f"{folder}/{part.name}.dxf", dxf.read_profile) for part in parts}
    cut = kerf or max(first.process.cutter_diameter, first.thickness / (first.process.reach or math.inf))
    stock = cutting.spacing or max(LEAST_SPACING, first.process.least_web(first.thickness))
    spacing = stock + 2 * (cut - offset)
    margin = cutting.margin + kerf - offset
    counts = {part.name: (outlines[part.name], wanted(design, part)) for part in parts}
    given = first.stock.sheet or design.spec.sheet
    area = sum(outline.area * count for outline, count in counts.values())
    if not given:
        for size in (size for size in OFFCUT_SIZES if area < math.prod(size)):
            with suppress(GeometryError):  # a part is larger than it
                if len(sheets := nest(counts, size, spacing, margin - CHORD, cutting.rotate)) == 1:
                    return Batch(name, parts, outlines, size, spacing, margin, sheets)
    size = given or stock_sheet(list(outlines.values()), margin, cutting.rotate)
    return Batch(
        name, parts, outlines, size, spacing, margin, nest(counts, size, spacing, margin - CHORD, cutting.rotate)
    )


def stage_sheets(design: Design, staged: Staged) -> None:
    """A part whose own file is faulty or that no sheet holds has failed a check already, and is left out."""
    parts = []
    left_out = []
    for part in filter(is_nested, design.parts.values()):
        checks = (design.checks.get(f"{part.name}.{check}") for check in ("dxf", "kerf", "kerf_dxf", "sheet"))
        (left_out if any(check and check.outcome == "fail" for check in checks) else parts).append(part)
    if left_out:
        design.add(Note(f"The sheets do not hold {', '.join(part.name for part in left_out)}: see the checks."))
    if not parts:
        return
    try:
        if (count := sum(wanted(design, part) for part in parts)) > MOST_PARTS:
            raise GeometryError(f"{count} parts are over the {MOST_PARTS} that can be nested. Lower cutting.sets")
        batches = [_batch(design, staged, name, group) for name, group in _groups(design, parts).items()]
        design.add(*_proved(design, staged, batches))
    except GeometryError as fault:
        design.add(
            holds("sheets.contents", False, f"The sheets are faulty: {fault}.", source="read back from dxf/sheets")
        )
        return
    design.add(*_figures(design, batches))
    rows = [
        [f"dxf/sheets/{stem}.dxf", size_text(batch.size), part, count]
        for batch in batches
        for stem, placed in _stems(batch)
        for part, count in Counter(one.part for one in placed).items()
    ]
    staged.write("cut-list.csv", csv_text([["sheet", "size", "part", "quantity"], *rows]))


def _stems(batch: Batch) -> list[tuple[str, list[Placed]]]:
    digits = len(str(len(batch.sheets)))
    return [(f"{batch.name}-{k:0{digits}}", placed) for k, placed in enumerate(batch.sheets, 1)]


def _proved(design: Design, staged: Staged, batches: Sequence[Batch]) -> list[Finding]:
    """Write each sheet and read it back. One that repeats the last is the same bytes, and is compared as such."""
    gaps = []
    edges = []
    found = Counter()
    for batch in batches:
        proved: tuple[str, list[Placed]] | None = None
        for stem, placed in _stems(batch):
            found.update(one.part for one in placed)
            if proved and proved[1] == placed:
                _copy(staged, proved[0], stem)
                continue
            profiles = [batch.outlines[one.part].moved(one.shift, one.angle) for one in placed]
            staged.write(name := f"dxf/sheets/{stem}.dxf", dxf.dxf_bytes(profiles, design.spec.cutting.dxf_version))
            require_copies(dxf.read_loops(staged.folder / name), batch.outlines, placed)
            stage_svg(design, staged, f"sheets/{stem}", profiles, (0j, complex(*batch.size)), batch.outlines, placed)
            gap, edge = clearances(batch.outlines, placed, batch.size, 2 * batch.spacing)
            gaps.append((gap, batch.spacing))
            edges.append((edge + CHORD, batch.margin))
            proved = stem, placed
    source = "read back from dxf/sheets"
    complete = found == {part.name: wanted(design, part) for batch in batches for part in batch.parts}
    (gap, spacing), (edge, margin) = (min(rows, key=lambda row: row[0] - row[1]) for rows in (gaps, edges))
    return [
        holds(
            "sheets.contents",
            complete,
            "The sheets hold the bill of materials and the spares, each part as drawn.",
            failure="The sheets do not hold what the bill of materials says.",
            source=source,
        ),
        at_least(
            "sheets.spacing",
            gap,
            spacing,
            LENGTH,
            "No two nested parts are nearer than this.",
            source=source,
            failure="Two nested parts are too near.",
        ),
        at_least("sheets.margin", edge, margin, LENGTH, "The nearest that a part is to a sheet's edge.", source=source),
    ]


def _copy(staged: Staged, source: str, target: str) -> None:
    for kind in ("dxf", "svg"):
        if (name := f"{kind}/sheets/{source}.{kind}") in staged.written:
            content = (staged.folder / name).read_bytes()
            twin = f"{kind}/sheets/{target}.{kind}"
            staged.write(twin, content)
            if (staged.folder / twin).read_bytes() != content:
                raise GeometryError(f"{twin} is not as it was written")


def _totals(name: str, design: Design, batches: Sequence[Batch]) -> Iterator[Finding]:
    parts = [(part, wanted(design, part), batch) for batch in batches for part in batch.parts]
    stock = sum(len(batch.sheets) * math.prod(batch.size) for batch in batches)
    yield Result(f"{name}.count", sum(len(batch.sheets) for batch in batches))
    yield Result(f"{name}.yield", sum(part.outline().area * count for part, count, _ in parts) / stock)
    yield Result(f"{name}.cut_length", sum(b.outlines[part.name].length * count for part, count, b in parts), LENGTH)


def _figures(design: Design, batches: Sequence[Batch]) -> Iterator[Finding]:
    """The totals, and a picture of each layout."""
    yield from _totals("sheets", design, batches)
    offset = design.spec.cutting.compensate_sheets and any(kerf_of(batch.parts[0]) for batch in batches)
    yield Note(
        "The sheets in dxf/sheets/ are for a machine of your own, and cut-list.csv says what is on each. They are "
        + ("offset for the kerf already, unless they are milled." if offset else "as drawn, with no offset.")
    )
    for batch in batches:
        yield from _totals(f"sheets.{batch.name}", design, [batch]) if len(batches) > 1 else ()
        layouts: dict[tuple[Placed, ...], list[str]] = {}
        for stem, placed in _stems(batch):
            layouts.setdefault(tuple(placed), []).append(stem)
        rings = {name: outline.rings(max(batch.size) / 8000) for name, outline in batch.outlines.items()}
        corner = complex(*batch.size)
        for placed, stems in layouts.items():
            shapes = [
                [
                    ring * np.exp(1j * one.angle) + one.shift
                    for one in placed
                    if one.part == name
                    for ring in rings[name]
                ]
                for name in rings
            ]
            contents = ", ".join(f"{count} × {name}" for name, count in Counter(one.part for one in placed).items())
            label = f"Sheet {stems[0]}" + (f" and {len(stems) - 1} like it" if len(stems) > 1 else "")
            yield Figure(
                f"sheets.{stems[0]}",
                f"{label}: {contents}",
                shapes,
                {size_text(batch.size): np.array([0, corner.real, corner, 1j * corner.imag, 0])},
            )
