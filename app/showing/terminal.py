"""The verdict in brief, for a terminal. Users' text is never read as markup or as control codes."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..sizing.progress import reported_to

if TYPE_CHECKING:  # the verdict of an unchanged build is shown without them
    from ...assemblies.design import Design
    from .summary import Summary

_STYLES = {"pass": "bold green", "warn": "bold yellow", "fail": "bold red", "waived": "bold magenta", "cure": "bold"}


def plain(text: object, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(text)), style)


def console(stderr: bool = False) -> Console:
    made = Console(stderr=stderr, highlight=False)
    return made if made.is_terminal else Console(stderr=stderr, highlight=False, width=200)


def say(text: object, style: str = "", stderr: bool = False) -> None:
    console(stderr).print(plain(text, style), soft_wrap=True)


def _show_spreads(design: Design) -> None:
    """The checks that the tolerances bring nearest to failing."""
    from ...core.dimensions import unit_system

    varied = [(check.spread, check) for check in design.checks.values() if check.spread]
    table = Table("Check", "Passes", "Worst case", "Driven by", box=None, pad_edge=False)
    with unit_system(design.spec.units):
        for spread, check in sorted(varied, key=lambda pair: (pair[0].chance, pair[0].worst_margin))[:6]:
            drivers = ", ".join(f"{key} {share:.0%}" for key, share in spread.drivers[:3])
            cells = check.id, f"{spread.chance:.1%}", check.dimension.text(spread.worst_value), drivers
            table.add_row(*map(plain, cells))
    if varied:
        console().print(table)


def _print_unpadded(table: Table) -> None:
    """Rich fills each line to the table's width, which a log would keep."""
    for segments in console().render_lines(table, pad=False):
        line = Text.assemble(*((one.text, one.style or "") for one in segments))
        line.rstrip()
        console().print(line, soft_wrap=True)


def show_verdict(design: Design, closing: str | None = None, files: Collection[str] = ()) -> None:
    """The verdict and what it rests on, the notes, and one line for the whole. `files` are those published."""
    from .summary import summary_of

    show_summary(summary_of(design, files), closing, partial(_show_spreads, design))


def show_summary(summary: Summary, closing: str | None = None, show_more: Callable[[], object] = int) -> None:
    """`show_more` prints between the rows and the notes."""
    table = Table.grid(padding=(0, 2))
    table.add_column(no_wrap=True)
    for label, status, lines in summary["rows"]:
        table.add_row(plain(label, _STYLES.get(status, "")), plain("\n".join(lines)))
    style = _STYLES.get(summary["standing"], _STYLES["warn"])
    headline = plain(f"{summary['name']}: ") + plain(summary["headline"], style)
    console().print(headline, soft_wrap=True)
    _print_unpadded(table)
    show_more()
    for note in summary["notes"]:
        say(note, "dim")
    console().print(headline + plain(f" ({summary['tally']})"), soft_wrap=True)
    if closing:
        say(closing)


@contextmanager
def counter(name: str, total: int | None, done: int = 0) -> Iterator[Callable[[int, str], object]]:
    """A bar on standard error; where that is no terminal, a line every ten seconds. Call it with the count so far."""
    errors = console(stderr=True)
    last = [time.monotonic()]

    def log(count: int, note: str) -> None:
        if time.monotonic() - last[0] > 10:
            last[0] = time.monotonic()
            say(f"{name}: {count}{f' of {total}' if total else ''} designs {note}", stderr=True)

    if not errors.is_terminal:
        yield log
        return
    from rich import progress as bars

    label = bars.TextColumn("{task.description}", markup=False)
    columns = bars.BarColumn(), bars.MofNCompleteColumn(), bars.TimeRemainingColumn(), label
    with bars.Progress(*columns, console=errors, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(str(plain(name)), total=total, completed=done)
        yield lambda count, note: bar.update(task, completed=count, description=str(plain(f"{name} {note}")))


@contextmanager
def progress(name: str) -> Iterator[Callable[[str], object]]:
    """A spinner on standard error, where that is a terminal. Searches within the block report to it."""
    errors = console(stderr=True)
    if not errors.is_terminal:
        yield lambda step: None
        return
    from rich.live import Live
    from rich.spinner import Spinner

    spinner = Spinner("dots", plain(name))

    def tell(step: str) -> None:
        spinner.update(text=plain(f"{name}: {step}"))

    with Live(spinner, console=errors, transient=True, redirect_stdout=False), reported_to(tell):
        yield tell
