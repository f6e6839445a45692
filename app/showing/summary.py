"""The verdict as the lines that a terminal shows. They are plain data, so that a build can keep them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from typing import TypedDict

from ...assemblies.design import Design
from ...core.dimensions import unit_system
from ...core.text import listed
from ...report.verdict import Verdict, advice_on, verdict_of
from ...report.words import comparison, margin_text

_STATUSES = ("pass", "warn", "fail", "waived", "not-evaluated")

Row = tuple[str, str, list[str]]  # a label, the status that colors it, and its lines


class Summary(TypedDict):
    name: str
    headline: str
    standing: str
    rows: list[Row]
    notes: list[str]
    tally: str


def _rows(design: Design, verdict: Verdict) -> Iterator[Row]:
    yield "Rated for", "", ["; ".join(verdict.loads)] if verdict.loads else []
    for check in verdict.troubles:
        lines = [f"{check.id}  {check.text} {comparison(check)}".strip(), check.waiver or advice_on(design, check)]
        yield check.status.upper(), check.status, list(filter(None, lines))
    nearest = [f"{one.id}  {margin_text(one.margin or 0.0)}: {comparison(one)}" for one in verdict.nearest]
    yield "Cure", "cure", verdict.cure
    yield "Nearest", "", nearest
    yield "Not checked", "warn", [f"{listed(one.ids, 3)}: {one.reason}" for one in verdict.unchecked]
    yield "Sizes", "", verdict.sizing
    yield "Send", "", [f"{one.supplier}: {listed(one.files, 4)}" for one in verdict.deliveries]


def summary_of(design: Design, files: Collection[str] = ()) -> Summary:
    """`files` are those published. Where they include the report, the notes are left to that."""
    with unit_system(design.spec.units):
        verdict = verdict_of(design, files)
        rows = [row for row in _rows(design, verdict) if row[2]]
    notes = [f"note: {note}" for note in design.notes]
    if "report.html" in files:
        notes = [f"The report has {len(notes)} notes on what was assumed, and on making the parts."]
    counts = Counter[str](check.status for check in design.checks.values())
    tally = ", ".join(f"{counts[status]} {status}" for status in _STATUSES if counts[status])
    return Summary(
        name=design.name, headline=verdict.headline, standing=verdict.standing, rows=rows, notes=notes, tally=tally
    )
