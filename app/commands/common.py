"""What the commands share: their options, their exit statuses, and their handling of errors."""

from __future__ import annotations

import json
import os
import traceback
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

PASSED, FAILED, BAD_INPUT, OUR_FAULT = range(4)

Designs = Annotated[list[Path], typer.Argument(metavar="DESIGN...", help="TOML design files or Python scripts.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object a line, and nothing else.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a key, such as sun.teeth=36.")
]
CureTime = Annotated[
    float,
    typer.Option(
        min=0,
        max=86400,
        metavar="SECONDS",
        envvar="MECHWRIGHT_CURE_TIME",
        help="How long to search for a cure of a design that fails; 0 for no search.",
    ),
]
OneDesign = Annotated[Path, typer.Argument(metavar="DESIGN", help="A TOML design file or a Python script.")]
Vary = Annotated[
    list[str],
    typer.Option("--vary", metavar="KEY=A:B:N|A,B,C", help="N values from A to B, or a list. A:B is all between."),
]
Jobs = Annotated[int | None, typer.Option("--jobs", metavar="N", help="Processes to use; left out, one a core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")]


def print_json(record: dict[str, Any]) -> None:
    print(json.dumps(record, allow_nan=False), flush=True)


def guarded(name: str, as_json: bool, work: Callable[[], int]) -> int:
    """Do one file's work. An error becomes a message and an exit status, with no traceback."""
    from ...core.errors import InputError, Problem, SetupError
    from ..showing.terminal import say

    try:
        return work()
    except InputError as error:
        status = BAD_INPUT
        problems = error.problems
    except SetupError as error:
        status = BAD_INPUT
        problems = [Problem(None, str(error))]
    except BrokenPipeError:
        raise
    except Exception as error:
        if os.environ.get("MECHWRIGHT_DEBUG"):
            traceback.print_exc()
        fault = f"This is a fault in Mechwright, not in {name}: {type(error).__name__}: {error}."
        status = OUR_FAULT
        problems = [Problem(None, f"{fault} Please report it; MECHWRIGHT_DEBUG=1 shows where it arose.")]
    for problem in problems:
        say(f"error: {problem}", stderr=True)
    if as_json:
        from ..building.results import error_record

        print_json(error_record(name, problems))
    return status


def for_each(paths: Iterable[Path], as_json: bool, work: Callable[[Path], int]) -> typer.Exit:
    """Work through every file, and end with the worst status."""
    return typer.Exit(max([guarded(path.stem, as_json, lambda path=path: work(path)) for path in paths]))
