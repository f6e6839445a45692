"""Build a design from other designs."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import partial
from typing import Any, TypeVar

import numpy as np

from ..core.checks import SAFETY_FACTORS, Check
from ..core.dimensions import MASS
from ..core.errors import InputError
from ..core.findings import Curve, Finding, Note
from ..geometry.kernel import kernel_errors
from ..geometry.measure import flat_face
from ..geometry.mesh import Mesh
from ..geometry.profile import Profile
from ..geometry.solids import Shape
from ..parts.part import Part
from .design import Design, Files, Proof
from .joined import Burden
from .kind import Kind
from .links import Link, Placement
from .members import Member, place_member, without_yours
from .shaft_load import ShaftLoad
from .strength import part_loads

T = TypeVar("T")
K = TypeVar("K", bound=Kind)
Drive = Callable[[float], float]  # a member's input motion, from the outer one


@contextmanager
def under(key: str) -> Iterator[None]:
    """Name the keys of any bad input in the block as those of the member at `key`."""
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(p, key=f"{key}.{p.key}" if p.key else key) for p in error.problems)) from None


def inheriting(outer: Kind, member: K) -> K:
    """The member, with the outer design's material, process and safety factor where it names none of its own."""
    keys = ("material", "process", "safety_factor")
    classes = {name: factor for name, factor in outer.safety_factors.items() if name in SAFETY_FACTORS}
    changes = {key: outer.get(key) for key in keys if member.get(key) is None and outer.get(key) is not None}
    if classes and member.safety_factor is None:
        changes["safety_factors"] = classes | member.safety_factors
    changes |= {key: outer.get(key) for key in ("temperature_range", "fasteners") if key in outer.model_fields_set}
    if member.stl_tolerance != outer.stl_tolerance:  # the outer design writes the files that its proofs read
        changes["stl_tolerance"] = outer.stl_tolerance
    return member.replace(changes) if changes else member


def solve_member(key: str, member: Kind, changes: Mapping[str, Any] | None = None) -> Design:
    """Solve the member at `key` with what the outer design supplies: `{"torque": TORQUE.of(value)}`."""
    with under(key):
        return (member.replace(changes) if changes else member).solve()


def output_load(reducer: Design) -> ShaftLoad:
    """What a reducer passes on, by its ratio and its efficiency."""
    load = reducer.spec.input_load(reducer.results)
    if load is None or "ratio" not in reducer.results:
        raise InputError.at("driven_by", f"a {reducer.spec.kind} passes no load on. Give a reducer, or a ShaftLoad.")
    efficiency = reducer.results.get("efficiency")
    return load.through(reducer.results["ratio"].value, efficiency.value if efficiency else 1.0)


def driven(member: Kind, by: Design | ShaftLoad) -> Design:
    """A member, solved for the load that a reducer passes on, or for that of a motor's shaft."""
    return member.replace(member.input_keys(by if isinstance(by, ShaftLoad) else output_load(by))).solve()


@dataclass(frozen=True)
class _MemberFiles:
    files: Files
    prefix: str
    backs: Mapping[str, float]

    def outline(self, part: str) -> Profile:
        if part not in self.backs:
            return self.files.outline(self.prefix + part)
        with kernel_errors():
            z = self.backs[part]
            level = [face for face in self.shape(part).Faces() if face.geomType() == "PLANE"]
            level = [face for face in level if all(abs(corner.Z - z) < 1e-5 for corner in face.Vertices())]
            return flat_face(max(level, key=lambda face: len(face.Edges()), default=self.shape(part)), z)

    def shape(self, part: str) -> Shape:
        return self.files.shape(self.prefix + part)

    def mesh(self, part: str) -> Mesh:
        return self.files.mesh(self.prefix + part)


def _take_ratings(design: Design, prefix: str, member: Design, kept: Collection[str]) -> None:
    """The parts that stay as they were keep what rates them, and their loads unless the outer design loads them."""
    design.rated_by |= {prefix + part: tuple(prefix + one for one in member.rated_by.get(part, ())) for part in kept}
    design.unloaded_parts |= {prefix + part: why for part, why in member.unloaded_parts.items() if part in kept}
    for name, growth in member.growth.items():
        design.growth[prefix + name] = growth._replace(parts=[prefix + part for part in growth.parts])
    design.member_loads.append(
        lambda: {prefix + part: cases for part, cases in part_loads(member).items() if part in kept}
    )


def include(
    design: Design,
    name: str,
    member: Design,
    *placements: Placement | Link,
    drive: Drive | Sequence[Drive] | None = None,
    parts: Mapping[str, Part | None] | None = None,
    omit: Collection[str] = (),
    keys: Mapping[str, str | None] | None = None,
    key: str | None = None,
    backs: Mapping[str, float] | None = None,
    moves: Mapping[str, Placement] | None = None,
    inputs: Collection[str] = (),
    mounted: bool = False,
) -> list[Member]:
    """Add a member's parts, links, joints, findings, studies, proofs, datums and waivers, each under `name`.

    Gives its pieces and links at each placement. Its joints to the user's own machine go, with their bought parts and
    their checks, unless it stays `mounted`: the outer design must hold it. Of its links, only `inputs` stay driven.
    The member stands once at each placement or link, and `drive` gives its input motion from the outer one: one
    function, or one for each placement. Datums and cursors are those of the first.
    `moves` moves a part further, in its own frame, with the outer motion.
    `parts` replaces parts, or with None drops them. Where a replacement has grown behind the old back face, `backs`
    gives that face's height in it: the part stays in place, and the member's proofs read its outline there.
    `omit` has patterns, such as "carrier.*", for the joints, checks, results and notes that go with what was dropped.
    Advice names the member's keys under `key` (by default `name`), except the keys and tables that `keys` maps to an
    outer one, or to None because the outer design decides them.
    """
    prefix = f"{name}."
    parts = parts or {}
    keys = keys or {}
    backs = backs or {}
    moves = moves or {}
    frames = placements or [np.eye(4)]
    drives = list(drive) if isinstance(drive, Sequence) else [drive or (lambda _: member.home)] * len(frames)
    dropped = [part for part, replacement in parts.items() if replacement is None]
    again = {f"{part}.process" for part in member.parts}  # adding a part checks its process again

    def omitted(text: str) -> bool:
        return any(fnmatchcase(text, pattern) for pattern in omit)

    whole = member
    member = without_yours(member, dropped, omitted, mounted)

    def outer_key(inner: str) -> str | None:
        table = max((one for one in keys if f"{inner}.".startswith(f"{one}.")), key=len, default=None)
        if table is None:
            return f"{key or name}.{inner}"
        return (outer := keys[table]) and outer + inner.removeprefix(table)

    def renamed(findings: Iterable[Finding]) -> Iterable[Finding]:
        for finding in findings:
            if isinstance(finding, Check):
                label = finding.id
            elif isinstance(finding, Note):
                label = finding.text
            else:
                label = finding.name
            if omitted(label) or label in again:
                continue
            if isinstance(finding, Note):
                yield Note(f"{name}: {finding.text}")
            elif isinstance(finding, Curve):
                yield replace(finding, name=prefix + finding.name, follows_motion=False)
            elif not isinstance(finding, Check):
                yield replace(finding, name=prefix + finding.name)
            else:
                levers = [replace(lever, key=outer) for lever in finding.levers if (outer := outer_key(lever.key))]
                yield finding.but(
                    id=prefix + finding.id,
                    levers=tuple(levers),
                    part=finding.part and prefix + finding.part,
                    factor=finding.factor or member.spec.factor_for(finding),
                    advice=finding.advice and f"In {key or name}: {finding.advice}",
                )

    def rated_for(rate: Callable[[Burden], Iterable[Check]], burden: Burden) -> list[Check]:
        return [check for check in renamed(rate(burden)) if isinstance(check, Check)]

    def ids(inner: Iterable[str]) -> list[str]:
        return [prefix + one for one in inner if not omitted(one)]

    def at_drive(moved: Drive, function: Callable[[float], T]) -> Callable[[float], T]:
        return lambda position: function(moved(position))

    design.waivers = {
        prefix + one: why
        for one, why in member.waivers.items()
        if not omitted(one) and one.rpartition(".")[0] not in dropped
    } | design.waivers
    outer_parts = {}
    for part_name, original in member.parts.items():
        part = parts.get(part_name) or original
        stock = part.stock._replace(
            material_key=outer_key(part.stock.material_key) or "", process_key=outer_key(part.stock.process_key) or ""
        )
        if stock.sheet:
            stock = stock._replace(sheet_key=outer_key(stock.sheet_key) or "sheet")
        outer_parts[part_name] = part.but(name=prefix + part_name, stock=stock)
    member.joints = [replace(one, rate_for=one.rate_for and partial(rated_for, one.rate_for)) for one in member.joints]
    placed = [
        place_member(design, prefix, number, member, frame, moved, outer_parts, backs, moves, inputs)
        for number, (frame, moved) in enumerate(zip(frames, drives, strict=True))
    ]
    masses = [outer_parts[instance.part].mass for instance in member.instances]
    design.choices |= {prefix + choice: label for choice, label in member.choices.items()}
    _take_ratings(design, prefix, whole, [part for part in member.parts if part not in parts])
    cursors = {name: float for name, curve in member.curves.items() if curve.follows_motion} | member.cursors
    design.cursors |= {prefix + curve: at_drive(drives[0], cursor) for curve, cursor in cursors.items() if drive}
    design.fits |= {frozenset(prefix + part for part in pair): fit for pair, fit in member.fits.items()}
    for group in (member.checks, member.results, member.curves, member.figures):
        design.add(*renamed(group.values()))
    design.add(*renamed(map(Note, member.notes)))
    if not omitted("mass"):
        design.result(f"{prefix}mass", math.fsum(masses), MASS)
    for study in member.studies:
        if not study.ids or ids(study.ids):
            design.study(ids(study.ids), lambda study=study: renamed(study.run()))
    for proof in member.proofs:
        if ids(proof.ids):

            def run(files: Files, proof: Proof = proof) -> Iterable[Finding]:
                return renamed(proof.run(_MemberFiles(files, prefix, backs)))

            design.proof(ids(proof.ids), run, proof.reads_files)
    return placed
