"""`mechwright fit`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...core.text import several
from .common import FAILED, PASSED, AsJson, OneDesign, Settings, guarded, print_json

if TYPE_CHECKING:
    from ..fitting.least_squares import Fit
    from ..fitting.measured import Measured


def _lines(found: Fit, measured: Measured) -> Iterator[str]:
    from ...core.text import listed

    text = measured.dimension.text
    yield f"{several(len(measured.y), 'reading')} of {measured.subject}"
    if len(found.confounded) == 1:
        yield f"The readings do not depend on {found.confounded[0]}. Leave it out, or measure something that does."
    elif found.confounded:
        yield f"The readings cannot tell {listed(found.confounded)} apart. Fit fewer, or measure under other loads."
    if not found.confounded:
        for one in found.keys:
            doubt = (
                f"± {one.dimension.text(one.uncertainty, 2)}"
                if one.uncertainty is not None
                else "(no reading to spare)"
            )
            yield f"  {one.key} = {one.dimension.text(one.value)} {doubt}; it was {one.dimension.text(one.before)}"
    rms, worst, before = (text(round(one, 6), 2) for one in (found.rms, found.worst, found.rms_before))
    yield f"Left over: {rms} RMS, and at most {worst}. It was {before} RMS."
    if found.friction is not None:
        yield f"The log goes up and back. Friction is {text(found.friction, 3)} to each side of the mean."


def _record(found: Fit, measured: Measured) -> dict[str, Any]:
    from ..building.results import number

    keys = {
        one.key: {name: number(getattr(one, name), one.dimension) for name in ("value", "uncertainty", "before")}
        | {"unit": one.dimension.unit()}
        for one in found.keys
    }
    left = {name: number(getattr(found, name), measured.dimension) for name in ("rms", "worst", "rms_before")}
    return {
        "status": "fail" if found.confounded else "pass",
        "measured": measured.subject,
        "readings": len(measured.y),
        "keys": keys,
        "residual": left | {"unit": measured.dimension.unit()},
        "friction": number(found.friction, measured.dimension),
        "confounded": list(found.confounded),
    }


def fit(
    design: OneDesign,
    data: Annotated[Path, typer.Argument(metavar="DATA.csv", help="What was measured, with names and units on top.")],
    vary: Annotated[list[str], typer.Option(metavar="KEY", help="A key to fit. Repeat it, or list several after it.")],
    more: Annotated[list[str] | None, typer.Argument(hidden=True)] = None,
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="OUT.toml", help="Write the design with the fitted keys.")
    ] = None,
    curve: Annotated[
        str | None, typer.Option(metavar="NAME[.COLUMN]", help="Left out, the one that the headings match.")
    ] = None,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Fit a design's keys, such as friction or a spring's rate, to a measured table."""
    from ...core.dimensions import unit_system
    from ..building.seals import require_ours, write_ours
    from ..designs.design_text import changed_text
    from ..designs.loader import LARGEST_TABLE, located, read_text
    from ..designs.scripts import open_design, require_plain
    from ..fitting.bench import Bench
    from ..fitting.least_squares import fit_keys
    from ..fitting.measured import laid_over
    from ..showing.terminal import say
    from ..sizing.settings import setting_text

    def work() -> int:
        if output:
            require_ours(output, "-o")
        with located(design):
            solved = open_design(design, settings or [])
            spec = require_plain(solved, "fit")
        bench = Bench(solved)
        with unit_system(spec.units):
            with located(data):
                measured = laid_over(bench, read_text(data, LARGEST_TABLE), curve)
            keys = [key.strip() for word in (*vary, *(more or ())) for key in word.split(",")]
            found = fit_keys(bench, measured, list(dict.fromkeys(keys)))
            is_written = output and not found.confounded
            if output and is_written:
                changes = [f"{one.key}={one.value}" for one in (solved.sizing.chosen if solved.sizing else ())]
                changes += [f"{one.key}={setting_text(one.value, 5)}" for one in found.keys]
                write_ours(output, changed_text(design, spec, [*(settings or ()), *changes]), "-o")
            if as_json:
                print_json(
                    {"name": solved.name, **_record(found, measured), "file": str(output) if is_written else None}
                )
            else:
                say("\n".join(_lines(found, measured)))
                if is_written:
                    say(f"Wrote {output}. Check it again.")
        return FAILED if found.confounded else PASSED

    raise typer.Exit(guarded(design.stem, as_json, work))
