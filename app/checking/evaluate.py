"""The first gate: every check that needs no CAD kernel."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from functools import partial

from ...assemblies.brief.bounds import judge_requirements
from ...assemblies.design import Design, Study
from ...assemblies.overall import overall_sizes
from ...core.checks import SAFETY_FACTORS, holds
from ...core.dimensions import unit_system
from ...core.errors import GeometryError, InputError, Problem, suggest
from ...core.findings import Finding
from ...fabrication.rules import is_nested, outline_findings, outline_ids
from ...fabrication.sheets import sheet_check
from ...parts.part import Part
from .inputs import doubt_inputs
from .rated import ENDINGS, rate_parts

FILE_CHECKS = ("solid", "step", "stl", "dxf", "kerf_dxf", "route", "verified")


def add_guarded(design: Design, ids: Iterable[str], run: Callable[[], Iterable[Finding]]) -> None:
    """Add what a study or proof finds. A check that it promised and did not reach fails."""
    reason = "it gave no result"
    try:
        for finding in run():
            design.add(finding)
    except GeometryError as error:
        reason = str(error)
    design.add(
        *(holds(one, False, f"It could not be worked out: {reason}.") for one in ids if one not in design.checks)
    )


def _measured(design: Design, part: Part) -> list[Finding]:
    findings = [] if part.measure_at_build else list(outline_findings(part))
    if is_nested(part) and part.process and (sheet := part.stock.sheet or design.spec.sheet):
        cutting = design.spec.cutting
        with suppress(GeometryError):  # the outline's own check says why it cannot be drawn
            border = cutting.margin + part.process.kerf
            findings.append(sheet_check(part.name, part.outline(), sheet, border, cutting.rotate, part.stock.sheet_key))
    return findings


def _outline_studies(design: Design) -> dict[str, Study]:
    """The studies of those outlines that no earlier evaluation has measured."""
    parts = [part for part in design.parts.values() if part.is_made and part.draw]
    if design.is_evaluated:
        parts = [
            part for part in parts if all(f"{part.name}.{one}" not in design.checks for one in ("outline", "sheet"))
        ]
    return {part.name: Study((), partial(_measured, design, part)) for part in parts}


def evaluate(design: Design, only: str | Collection[str] | None = None, stop_at_failure: bool = False) -> Design:
    """A copy of the design with its studies run and its outlines measured.

    With `only`, just enough is run to find those checks. With `stop_at_failure`, nothing is run after a failure.
    """
    design = design.copy()
    outlines = _outline_studies(design)
    design.is_evaluated = True
    studies = [*outlines.values(), *design.studies]
    design.studies = []
    wanted = [only] if isinstance(only, str) else only
    if wanted is not None:
        sought = [one for one in wanted if one not in design.checks]
        promised = {one for study in studies for one in study.ids}
        measured = [one for one in sought if one not in promised]
        own = [study for name, study in outlines.items() if any(one.startswith(f"{name}.") for one in measured)]
        studies = [*own, *(study for study in studies if set(study.ids) & set(sought))]
    with unit_system(design.spec.units):
        for study in studies:
            if stop_at_failure and design.status == "fail":
                break
            add_guarded(design, study.ids, study.run)
        if not (stop_at_failure and design.status == "fail") and (
            wanted is None or any(one not in design.checks or is_rerated(design, one) for one in wanted)
        ):
            rate_parts(design)
        if only is None:  # a script may have added parts since it was solved
            design.weigh()
            design.add(*overall_sizes(design))
            judge_requirements(design)
        doubt_inputs(design)
    return design


def is_rerated(design: Design, id: str) -> bool:
    """Whether it is a joint's check, which the load cases may make worse."""
    return bool(design.cases) and any(id in joint.own_checks for joint in design.joints)


def require_known_ids(design: Design) -> None:
    """A waiver or a safety factor that names no check of an evaluated design is bad input."""
    known = [
        *design.checks,
        *(one for proof in design.proofs for one in proof.ids),
        *(f"assembly.{gate}" for gate in ("balance", "held", "joints", "order", "overlap", "rated", "rubbing", "step")),
    ]
    known += [f"{part}.{check}" for part in design.parts for check in (*FILE_CHECKS, *ENDINGS)]
    known += [one for part in design.parts.values() if part.is_made and part.draw for one in outline_ids(part)]
    own = {waiver.check: f"waive.{k}.check" for k, waiver in enumerate(design.spec.waive)}
    named = [(own.get(one, "waive"), one) for one in design.waivers]
    named += [(f"safety_factors.{one}", one) for one in design.spec.safety_factors if one not in SAFETY_FACTORS]
    if problems := [
        Problem(key, f'no check has the id "{one}". {suggest(one, known)}') for key, one in named if one not in known
    ]:
        raise InputError(*problems)
