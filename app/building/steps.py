"""The gates that need geometry, as steps that can run side by side. Their findings are added in one fixed order."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from ...analysis import solid
from ...assemblies.design import Design, NotStaged, Proof
from ...core.checks import Check, not_evaluated
from ...core.findings import Finding, Note
from ...fabrication.rules import outline_findings
from ...geometry import kernel
from ...geometry.mesh import Mesh
from ...parts.part import Part
from ..checking.evaluate import add_guarded
from ..running.forks import in_parallel
from .clashes import overlap_check
from .earlier import remembering_gaps
from .features import joints_check
from .flat_files import flat_parts, stage_flat_files
from .rubbing import rubbing_check
from .solid_files import is_unchanged, solid_check, stage_assembly, stage_step, stage_stl
from .solid_stress import rate_solid, solid_ratings
from .staged import Staged
from .switches import solids_are_skipped
from .verified import is_measured_as_solid, verified_check
from .ways_in import ID as ORDER
from .ways_in import find_order

Progress = Callable[[str], object]
Grow = Callable[[Sequence[Check]], bool]

GATES = {
    "assembly.overlap": ("looking for overlaps", overlap_check),
    "assembly.joints": ("finding the joints in the files", joints_check),
    "assembly.rubbing": ("looking for parts that rub", rubbing_check),
}
_SOLID_OUTPUTS = {"step", "stl", "drawings"}


class Step(NamedTuple):
    label: str
    run: Callable[[Design, Staged], object]  # it adds to the design, and writes files
    ids: Sequence[str] = ()  # the checks that are `not-evaluated` if it needs a file that is not made


@dataclass
class Done:
    """What a step added. `worked_out` is geometry that another process need not work out again."""

    findings: list[Finding]
    written: list[str]
    measured: dict[str, Any]
    worked_out: dict[tuple[str, Any], Any]

    def __getstate__(self) -> dict[str, Any]:
        portable = {}
        for key, value in self.worked_out.items():
            with suppress(pickle.PicklingError, AttributeError, TypeError):  # an outline holds its exact curves
                portable[key] = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        return vars(self) | {"worked_out": portable}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, worked_out={key: pickle.loads(value) for key, value in state["worked_out"].items()})


def _memos(staged: Staged) -> dict[str, dict[Any, Any]]:
    return {"": staged.opened} | {name: part._memo for name, part in staged.design.parts.items()}


def run_step(step: Step, staged: Staged) -> Done:
    """Run it on copies of the design and of the list of files."""
    before = staged.design
    design = staged.design.copy()
    own = staged.branch(design)
    memos = _memos(staged)
    known = {name: set(memo) for name, memo in memos.items()}
    step.run(design, own)
    findings: list[Finding] = [Note(text) for text in design.notes[len(before.notes) :]]
    for group in ("checks", "results", "curves", "figures"):
        findings += [one for name, one in getattr(design, group).items() if one is not getattr(before, group).get(name)]
    new = {(name, key): memo[key] for name, memo in memos.items() for key in memo.keys() - known[name]}
    return Done(findings, own.written[len(staged.written) :], own.measured, new)


def take_files(staged: Staged, done: Done) -> None:
    staged.written += [name for name in done.written if name not in staged.written]
    staged.measured |= done.measured
    memos = _memos(staged)
    for (name, key), value in done.worked_out.items():
        memos[name].setdefault(key, value)


def _attempt(step: Step, staged: Staged) -> Done:
    try:
        return run_step(step, staged)
    except NotStaged as missing:
        message = f"It needs {missing}, which this build did not make."
        return Done([not_evaluated(one, message) for one in step.ids], [], {}, {})


def _solid(part: Part, as_step: bool, design: Design, staged: Staged) -> None:
    design.add(check := solid_check(part, staged))
    if as_step:
        design.add(stage_step(part, staged, sound=check.outcome == "pass"))


def _meshes(from_files: bool, staged: Staged) -> Callable[[str], Mesh]:
    design = staged.design
    return staged.mesh if from_files else lambda name: design.parts[name].mesh(design.spec.stl_tolerance)


def _gate(
    id: str, gate: Callable[[Design, Callable[[str], Mesh]], Check], from_files: bool, design: Design, staged: Staged
) -> None:
    with remembering_gaps(staged, id):
        add_guarded(design, [id], lambda: [gate(design, _meshes(from_files, staged))])


def _order(from_files: bool, design: Design, staged: Staged) -> None:
    """Its sentences are kept for the assembly drawing."""

    def find() -> list[Finding]:
        order = find_order(design, _meshes(from_files, staged))
        staged.measured[ORDER] = order.sentences
        return [order.check]

    add_guarded(design, [ORDER], find)


def _proof(proof: Proof) -> Step:
    def run(design: Design, staged: Staged) -> None:
        add_guarded(design, proof.ids, lambda: proof.run(staged))

    return Step(f"proving {', '.join(proof.ids[:1])} on the files", run, proof.ids)


def _adding(label: str, find: Callable[[Staged], Iterable[Finding]]) -> Step:
    return Step(label, lambda design, staged: design.add(*find(staged)))


def _outline_steps(design: Design) -> list[Step]:
    measured = [part for part in design.parts.values() if part.is_made and part.draw and part.measure_at_build]
    return [_adding(f"measuring {part.name}", lambda _, part=part: outline_findings(part)) for part in measured]


def _steps_without_kernel(design: Design, outputs: Collection[str]) -> list[Step]:
    flat = [Step("writing and reading back the DXF files", stage_flat_files)] if "dxf" in outputs else []
    return [*flat, *(_proof(proof) for proof in design.proofs if not proof.reads_files)]


def _solid_steps(design: Design, outputs: Collection[str]) -> list[Step]:
    parts = design.parts.values() if _SOLID_OUTPUTS & set(outputs) else ()
    return [Step(f"building {part.name}", partial(_solid, part, "step" in outputs)) for part in parts]


def _stress_steps(design: Design, outputs: Collection[str]) -> list[Step]:
    solved = solid_ratings(design) if "step" in outputs and not solids_are_skipped() else ()
    return [Step(f"solving the stress in {one.part.name}", partial(rate_solid, one), one.ids) for one in solved]


def _mesh_steps(design: Design, outputs: Collection[str]) -> list[Step]:
    parts = design.parts.values() if "stl" in outputs else ()
    return [_adding(f"meshing {part.name}", lambda staged, part=part: [stage_stl(part, staged)]) for part in parts]


def _proof_steps(design: Design, outputs: Collection[str]) -> list[Step]:
    steps = [_adding("writing the assembly", lambda staged: [stage_assembly(staged)])] if "step" in outputs else []
    if _SOLID_OUTPUTS & set(outputs):
        steps += [Step(label, partial(_gate, id, gate, "stl" in outputs), [id]) for id, (label, gate) in GATES.items()]
        steps.append(Step("finding the order of assembly", partial(_order, "stl" in outputs), [ORDER]))
        for part in filter(is_measured_as_solid, design.parts.values()):
            find = partial(verified_check, part, "stl" in outputs)
            steps.append(_adding(f"verifying {part.name}", lambda staged, find=find: [find(staged)]))
    return [*steps, *(_proof(proof) for proof in design.proofs if proof.reads_files)]


def _run_round(
    steps: Sequence[Step], staged: Staged, progress: Progress, meanwhile: Callable[[], object] | None = None
) -> None:
    """Once a check has failed, nothing more is run unless the build is forced."""
    if _has_stopped(staged):
        return
    try:
        tasks = [partial(_attempt, step, staged) for step in steps]
        results = in_parallel(tasks, lambda number: progress(steps[number].label), meanwhile)
    finally:
        solid.stop()
    for done in results:
        take_files(staged, done)
        staged.design.add(*done.findings)


def _has_stopped(staged: Staged) -> bool:
    return staged.design.status == "fail" and not staged.forced


def make(staged: Staged, outputs: Collection[str], progress: Progress, grow: Grow) -> bool:
    """Pass the gates in rounds, each of which needs only those before it. A round's steps run side by side.

    `grow` is shown the checks of the solid models. If it then takes larger sizes, this stops, and gives false.
    """
    design = staged.design
    if _has_stopped(staged):
        return True

    def load_kernel() -> None:
        progress("loading the CAD kernel")
        kernel.load()
        import_module("scipy.spatial")  # every read-back needs it: once here, and not in each fork

    solids = _solid_steps(design, outputs)
    stresses = _stress_steps(design, outputs)
    needs_kernel = solids and not all(is_unchanged(part, staged) for part in design.parts.values())
    _run_round(_outline_steps(design), staged, progress)
    _run_round(_steps_without_kernel(design, outputs), staged, progress, load_kernel if needs_kernel else None)
    _run_round(solids, staged, progress)
    if _has_stopped(staged):
        return True
    _run_round([*stresses, *_mesh_steps(design, outputs)], staged, progress)
    if grow([design.checks[one] for step in stresses for one in step.ids]):
        return False
    if _has_stopped(staged):
        return True
    _run_round(_proof_steps(design, outputs), staged, progress)
    wanted = [f"{name}.{check}" for name in design.parts for check in ("solid", "step", "stl")]
    wanted += [*(f"{part.name}.dxf" for part in flat_parts(design)), "assembly.step", *GATES, ORDER]
    wanted += [f"{part.name}.verified" for part in filter(is_measured_as_solid, design.parts.values())]
    design.add(*(not_evaluated(one, "This build did not make it.") for one in wanted if one not in design.checks))
    return True
