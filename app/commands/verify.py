"""`mechwright verify`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .common import FAILED, PASSED, AsJson, guarded, print_json

if TYPE_CHECKING:
    from ...fabrication.foreign.conditions import Conditions
    from ..checking.verification import Verified


def _option(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help)


def _conditions(options: dict[str, Any], settings: list[str]) -> Conditions:
    from dataclasses import replace

    from ...core.dimensions import system_named, unit_system
    from ...core.errors import InputError
    from ...core.spec import with_key
    from ...fabrication.foreign.conditions import Conditions
    from ..designs.loader import parse_setting

    keys = {key: value for key, value in options.items() if value and key != "cutter"}
    if options["cutter"]:
        keys = with_key({"process": "mill", **keys}, "process.cutter_diameter", options["cutter"])
    for key, value in map(parse_setting, settings):
        keys = with_key(keys, key, value)
    units = str(options["units"] or "").lower()
    try:
        with unit_system("inch" if units.startswith("in") else system_named(units)):
            return Conditions(**keys)
    except InputError as error:
        names = {key: f"--{key}" for key in options} | {"process.cutter_diameter": "--cutter"}
        names |= {p.key: "--process" for p in error.problems if p.key and p.key.startswith("other_processes")}
        problems = [
            replace(p, key=names.get(p.key or "", p.key), message=p.message.replace(_IN_FILES, ""))
            for p in error.problems
        ]
        raise InputError(*problems) from None


_IN_FILES = ', or put units = "metric" or units = "inch" at the top of the file'


def _show(found: Verified, closing: list[str]) -> None:
    from ...core.dimensions import unit_system
    from ..showing.terminal import say, show_verdict

    design = found.design
    show_verdict(design)
    with unit_system(design.spec.units):
        width = max(map(len, design.results), default=0)
        lines = [f"  {name:{width}}  {one.dimension.text(one.value, 6)}" for name, one in design.results.items()]
    say("\n".join([*lines, *(f"  {note}" for note in design.notes), *closing]))


def verify(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="DXF, STEP or STL files.")],
    process: Annotated[str | None, _option("NAME", "Apply this process's rules; or a route's, as lathe+mill.")] = None,
    material: Annotated[str | None, _option("NAME", "For the mass, and whether the process can work it.")] = None,
    thickness: Annotated[str | None, _option("LENGTH", "Of the stock that a DXF is cut from.")] = None,
    units: Annotated[str | None, _option("mm|inch", "What the numbers in a DXF or an STL are.")] = None,
    layers: Annotated[list[str] | None, _option("NAME", "Read only this layer; repeat for more.", "--layer")] = None,
    join: Annotated[str | None, _option("LENGTH", "The widest gap to close; left out, 0.01 mm.")] = None,
    cutter: Annotated[str | None, _option("LENGTH", "The diameter of the smallest end mill.")] = None,
    axis: Annotated[str | None, _option("x|y|z|-x|-y|-z", "Up on the printer, or the mill's spindle.")] = None,
    settings: Annotated[list[str] | None, _option("KEY=VALUE", "Change a figure: process.kerf=0.1mm.", "--set")] = None,
    fix: Annotated[Path | None, _option("OUT.dxf", "Write a clean copy of one DXF, and list the changes.")] = None,
    output: Annotated[Path | None, _option("DIR", "Write a report with each finding marked.", "-o", "--output")] = None,
    as_json: AsJson = False,
) -> None:
    """Measure any program's part files, and give the shop's objections. The files are never changed."""
    from ...core.errors import InputError
    from ..checking import verification
    from ..showing import terminal

    options = {"process": process, "material": material, "thickness": thickness, "units": units, "layers": layers}
    options |= {"join": join, "cutter": cutter, "axis": axis}
    waiting: list[Verified] = []

    def read(path: Path) -> int:
        if fix and len(files) > 1:
            raise InputError.at("--fix", "it writes one copy. Give one file.")
        with terminal.progress(path.name):
            waiting.append(verification.examine(path, _conditions(options, settings or []), fix, output is not None))
            if len(waiting) == 2:
                verification.compare(*waiting)
        return PASSED

    def tell(found: Verified) -> int:
        closing = [f"The report is in {verification.write_report(found, output)}"] if output else []
        if fix and found.design.checks["fix.written"].status == "pass":
            closing.append(f"The clean copy is {fix}")
        if not output and found.design.status != "pass":
            closing.append("For a picture with each finding marked, add -o DIR.")
        print_json(found.record()) if as_json else _show(found, closing)
        return PASSED if found.passed else FAILED

    statuses = []
    for k, path in enumerate(files):
        statuses.append(guarded(path.stem, as_json, lambda path=path: read(path)))
        while waiting and (len(files) != 2 or k):  # the first of two waits, since the second may be its mate
            found = waiting.pop(0)
            statuses.append(guarded(found.path.stem, as_json, lambda found=found: tell(found)))
    raise typer.Exit(max(statuses))
