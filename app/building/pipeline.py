"""The way through: check | build solids and check them | stage the files, read them back and prove them | publish."""

from __future__ import annotations

import json
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...assemblies.design import Design
from ...assemblies.kind import Kind
from ...core.checks import Check
from ...core.dimensions import unit_system
from ...core.errors import InputError, suggest
from ...core.text import file_name
from ...fabrication.routes import route_check
from ..checking.advice import advise
from ..checking.evaluate import evaluate, require_known_ids
from ..checking.held import held_check
from ..checking.tolerances import toleranced
from ..designs.scripts import requested
from ..sizing.briefs import size
from ..sizing.cures import find_cure
from . import results
from .documents import stage_documents
from .earlier import handover, take_over
from .plain import is_plain
from .publish import publish, staging, withdraw
from .regrowing import Regrowth
from .reuse import Reuse, keeping
from .solid_stress import conclude, solid_ratings
from .staged import Staged
from .steps import Progress, make
from .unchanged import whole_record

OUTPUTS = ("step", "dxf", "stl", "report", "drawings", "sim", "order")
_ORDERED = {"step", "dxf", "stl", "drawings"}  # what an order is made of


@dataclass(frozen=True)
class Outcome:
    """What `check` or `build` found."""

    design: Design  # with every check that was run
    folder: Path | None = None  # where a build wrote: its own folder, or the .failed one
    published: bool = False

    @property
    def status(self) -> str:
        return self.design.status

    @property
    def passed(self) -> bool:
        return self.status != "fail"

    @property
    def checks(self) -> dict[str, Check]:
        return self.design.checks

    def record(self) -> dict[str, Any]:
        """The contents of results.json."""
        return results.record(self.design) | ({"forced": True} if self.published and not self.passed else {})


def check(design: Design | Kind, cure: bool | float = False) -> Outcome:
    """Run every check that needs no CAD kernel, and find advice for those that do not pass.

    With `cure`, a design that fails gets one as `design.cure`. A number is the seconds that the search may take.
    """
    design = design if isinstance(design, Design) else size(design)
    evaluated = toleranced(evaluate(design))
    require_known_ids(evaluated)
    with unit_system(evaluated.spec.units):
        evaluated.weigh()
        evaluated.checks.pop("assembly.held", None)  # a design that was checked may have grown since
        evaluated.add(held_check(evaluated))
        for part in (part for part in evaluated.parts.values() if part.is_made):
            evaluated.checks.pop(f"{part.name}.route", None)
            evaluated.add(route_check(part, evaluated.spec.units))
        advise(evaluated)
    if cure and evaluated.status == "fail" and is_plain(design):
        evaluated.cure = find_cure(evaluated) if cure is True else find_cure(evaluated, cure)
    return Outcome(evaluated)


def build(
    design: Design | Kind,
    output: str | Path = "output",
    only: str | Iterable[str] | None = None,
    force: bool = False,
    progress: Progress = lambda step: None,
    cure: bool | float = False,
) -> Outcome:
    """Check a design, and publish its files in `output/<name>` if every gate passes.

    A failed design raises nothing: see `Outcome.passed`. Its report and results go to `output/<name>.failed`.
    """
    design = design if isinstance(design, Design) else size(design)
    if (asked := requested.get()) is not None:
        asked.append(design)
        return check(design)
    outputs = chosen_outputs(only)
    output = Path(output)
    name = file_name(design.name)
    progress("checking")
    given = design
    regrowth = Regrowth(design, lambda one: check(one, cure and one is given).design, output / name)
    with unit_system(design.spec.units), staging(output) as folder, keeping():
        staged = _staged(regrowth, folder, output / name, outputs, force, progress)
        design = staged.design
        before = regrowth.checked
        inputs = results.checksum(regrowth.design)
        measured = {*staged.written, *(take_over(staged, output / name, inputs) if only is not None else ())}
        proved = design.copy()
        conclude(design, solid_ratings(before), "step" in outputs)
        published = force or design.status != "fail"
        outcome = Outcome(design, output / (name if published else f"{name}.failed"), published)
        if published:
            from ...report.order import bill_of_materials

            staged.write("bom.csv", bill_of_materials(design))
            for curve in design.curves.values():
                staged.write(f"curves/{file_name(curve.name)}.csv", results.curve_table(curve))
        else:
            staged = Staged(design, folder.with_name("failed"))
            outputs = {"report"}
        progress("writing the documents")
        stage_documents(design, staged, outputs, inputs, published)
        staged.write("results.json", json.dumps(outcome.record(), indent=1, ensure_ascii=False) + "\n")
        assert outcome.folder
        manifest = {"inputs": inputs, "passed": outcome.passed, "files": staged.written, "measured": staged.measured}
        if outcome.passed:
            manifest |= handover(staged, before, proved, measured) | regrowth.record
        if outcome.passed and only is None:
            manifest |= whole_record(design, staged.written)
        publish(staged.folder, outcome.folder, manifest, keep=only is not None)
        if published:
            withdraw(output / f"{name}.failed")
    return outcome


def _staged(
    regrowth: Regrowth, folder: Path, earlier: Path, outputs: set[str], force: bool, progress: Progress
) -> Staged:
    """Pass the gates on the files. Where a solid is too weak and its sizes can grow, start again with larger ones."""
    while True:
        design = regrowth.checked.copy()
        staged = Staged(design, folder, Reuse(design, earlier), force)
        if make(staged, outputs, progress, regrowth.grow):
            return staged
        shutil.rmtree(folder)
        folder.mkdir()


def chosen_outputs(only: str | Iterable[str] | None) -> set[str]:
    if only is None:
        words = OUTPUTS
    elif isinstance(only, str):
        words = only.split(",")
    else:
        words = only
    chosen = {word.strip().lower() for word in words}
    for word in sorted(chosen - set(OUTPUTS)):
        raise InputError.at("--only", f'"{word}" is not an output. {suggest(word, OUTPUTS)}')
    return chosen | _ORDERED if "order" in chosen else chosen
