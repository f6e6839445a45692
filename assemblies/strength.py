"""The loads on each made part, from all of a design's load cases, and its rating by closed forms."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..analysis.stress.loaded import PartCase
from ..analysis.stress.net_section import Nominal, nominal_stresses
from ..analysis.stress.strength import life_curve, strength
from ..core.checks import Basis, Check, Lever, at_most, one_of
from ..core.dimensions import LENGTH, STRESS
from ..core.errors import GeometryError
from ..core.text import count_text
from ..geometry.mesh import Mesh, combined
from ..parts.part import Part
from .statics import Carried, carry

if TYPE_CHECKING:
    from .design import Design

WORST_NOTCH = 5.0  # Kt of a retaining ring's groove, the highest in Shigley's Mechanical Engineering Design, table 7-1
_SLENDER = 2.0  # a shaft is at least so many of its greatest diameters long
_STOUT = 0.2  # and fills this share of the cylinder around it, which leaves out thin tubes and wide flanges
_LUMPS_ERROR = 0.15  # the share by which a part's lumps may miss its volume, and still stand for it
_STRONGER = ("aluminum-6061-t6", "aluminum-7075-t6", "steel-1045", "steel-4140")

PartLoads = Mapping[str, Sequence[PartCase]]


class Rating(NamedTuple):
    """How one made part is rated."""

    by: tuple[str, ...] = ()  # the ids of the checks
    unloaded: str | None = None  # why it needs none
    cases: Sequence[PartCase] = ()  # the loads under which `build` is to solve it as a solid
    solid: str | None = None  # the id of that check


def carried(design: Design) -> list[Carried]:
    """Each load case, solved. That is done once for the same joints."""
    found = []
    for case in design.cases.values():
        key = id(case), len(design.joints), len(design.instances)
        if key not in design.solved_cases:
            design.solved_cases[key] = carry(design, case)
        found.append(design.solved_cases[key])
    return found


def part_loads(design: Design) -> PartLoads:
    """The ways in which each part's pieces are loaded. A member's part that no case reaches keeps its own."""
    found: dict[str, dict[bytes, PartCase]] = {}
    for solved in carried(design):
        for (part, _), case in solved.parts.items():
            found.setdefault(part, {}).setdefault(_likeness(case), case)
    inherited = {part: cases for member in design.member_loads for part, cases in member().items()}
    return inherited | {part: list(cases.values()) for part, cases in found.items()}


def _likeness(case: PartCase) -> bytes:
    wrenches = np.array([load.wrench for load in case.applied])
    size = np.abs(wrenches).max() or 1.0
    return case.name.encode() + (np.round([*(wrenches / size).ravel(), math.log(size)], 2) + 0.0).tobytes()


def _rough_mesh(part: Part) -> Mesh:
    """From its lumps and holes, so with no CAD kernel."""
    lumps = part.material_lumps()
    whole = sum(-lump.volume if lump.removes else lump.volume for lump in lumps)
    if not (lumps and abs(whole / (part.blank or part).volume - 1) < _LUMPS_ERROR):
        raise GeometryError("its lumps do not give its shape")
    tolerance = min(0.05, 0.002 * whole ** (1 / 3))
    removed = [*(lump for lump in lumps if lump.removes), *(hole.tool for hole in part.holes if hole.shape != "seat")]
    added = [lump.mesh(tolerance) for lump in lumps if not lump.removes]
    return combined(added, [lump.mesh(tolerance) for lump in removed]) if removed or len(added) > 1 else added[0]


def _is_shaft(part: Part, mesh: Mesh) -> bool:
    """Whether it is round and slender, so that a beam's formulas are the right ones for it."""
    diameter, _, length = mesh.bounds[1] - mesh.bounds[0]
    is_stout = mesh.volume >= _STOUT * math.pi / 4 * diameter**2 * length
    return bool((part.blank or part).half_section and length >= _SLENDER * diameter and is_stout)


def stronger(part: Part) -> tuple[Lever, ...]:
    """The lever that every made part has: a stronger material."""
    own = part.material
    names = [name for name in _STRONGER if own.named(name).yield_strength > own.yield_strength]
    key = part.stock.material_key
    return (one_of(f"parts.{part.name}.material" if key == "material" else key, *names),) if names and key else ()


def closed_forms(part: Part, cases: Sequence[PartCase]) -> tuple[list[Check], bool]:
    """Its checks by nominal stress, and whether those are enough. A shape that needs the kernel has none."""
    try:
        mesh = part.once("rough mesh", lambda: _rough_mesh(part))
    except GeometryError:
        return [], False
    key = "nominal", *(load.wrench.tobytes() for case in cases for load in case.applied)
    found = list(zip(cases, part.once(key, lambda: nominal_stresses(mesh, cases)), strict=True))
    checks = list(_nominal_checks(part, found))
    is_clear = all(check.but(value=WORST_NOTCH * (check.value or 0)).outcome == "pass" for check in checks[1:])
    return checks, _is_shaft(part, mesh) and is_clear and not part.material.brittle


def _nominal_checks(part: Part, found: Sequence[tuple[PartCase, Nominal]]) -> Iterator[Check]:
    """The worst case against the static strength, and the worst that repeats against the strength for its cycles."""
    once = [(case, nominal, strength(part.material, lasts=case.lasts).value) for case, nominal in found]
    yield _worst(part, "stress", "yield", once)
    repeated = [
        (case, nominal, life_curve(part.material, case.reverses).strength(case.cycles))
        for case, nominal in found
        if case.cycles
    ]
    if repeated:
        yield _worst(part, "fatigue", "fatigue", repeated)


def _worst(part: Part, ending: str, basis: Basis, found: Sequence[tuple[PartCase, Nominal, float]]) -> Check:
    case, nominal, limit = max(found, key=lambda one: one[1].stress / one[2])
    place = ", ".join(LENGTH.text(round(value, 1) + 0.0) for value in nominal.spot)
    cycles = f", for {count_text(case.cycles)} cycles" if basis == "fatigue" else ""
    return at_most(
        f"{part.name}.section_{ending}",
        nominal.stress,
        limit,
        STRESS,
        f'Nominal stress in the worst section of {part.name}, at ({place}), under "{case.name}"{cycles}.',
        basis=basis,
        source="σ = N/A + M·c/I and τ = T·r/J + V/A, by von Mises",
        levers=stronger(part),
        part=part.name,
        spot=complex(*nominal.spot[:2]),
    )


def strength_checks(design: Design, part: str) -> Iterator[Check]:
    """The checks of a part's strength that have a value."""
    for check in design.checks.values():
        is_strength = check.basis not in (None, "requirement") and check.value is not None
        if is_strength and (check.part or check.id.rpartition(".")[0]) == part:
            yield check


def rated_by(design: Design, part: str) -> list[str]:
    """The ids of the checks that have rated a made part so far."""
    rating = design.ratings[part]
    ids = [*rating.by, *(check.id for check in strength_checks(design, part) if rating.solid)]
    return [one for one in dict.fromkeys(ids) if one in design.checks]
