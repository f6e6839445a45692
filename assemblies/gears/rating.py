"""Rate a design's gears: metals to ISO 6336, and plastics to VDI 2736."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ...analysis.stress import gear_stress
from ...analysis.stress.contact import reduced_modulus
from ...analysis.stress.gear_factors import LEAST_LINE_LOAD, is_hardened, tolerances
from ...analysis.stress.life_curves import Fatigue
from ...core.checks import Check, holds, not_evaluated, one_of
from ...core.dimensions import ROTARY_SPEED, STIFFNESS, STRESS, TORQUE
from ...core.findings import Curve, Finding, Note, Result, Series
from ...geometry.teeth import RACK
from ..design import Design
from ..joints.contact import lubricate
from .blank import Wheel
from .changes import changes_since_release
from .gearset import Gearset, LoadedMesh
from .keys import COARSEST_GRADE, Gearing
from .relief import transmission_findings
from .running import Heat, lubricant, running_findings
from .second_opinion import by_finite_elements, second_opinion
from .teeth_strength import Flank, Rated, Root


def add_rating(design: Design, gearset: Gearset, efficiency: float) -> None:
    """Root checks for each gear in its worst mesh, flank checks for each mesh, and those of speed and heat."""
    heat = Heat(gearset, efficiency)
    if gearset.spec.peak_torque:
        _add_strength(design, gearset, heat)
    else:
        for gear in gearset.gears:
            design.add(not_evaluated(f"{gear.name}.bending", "Give a torque to rate the roots."))
        for loaded in gearset.meshes:
            design.add(not_evaluated(f"{loaded.name}.contact", "Give a torque to rate the flanks."))
    design.add(*running_findings(gearset, heat))
    for loaded in gearset.meshes:
        lubricate(design, loaded.name, lubricant(gearset))
    design.study((), partial(changes_since_release, design, gearset))


def _add_strength(design: Design, gearset: Gearset, heat: Heat) -> None:
    fatigues: dict[str, Fatigue | None] = {}
    for loaded in gearset.meshes:
        flanks = [Flank(gearset, loaded, gear, heat.teeth[gear.name].flank) for gear in gearset.rated_in(loaded)]
        rated = [flank.rated() for flank in flanks]
        lasting = min(rated, key=lambda one: _room(one.lasting))
        design.add(*_mesh_results(gearset, loaded), min((one.static for one in rated), key=_room), lasting.lasting)
        fatigues[f"{loaded.name}.contact"] = lasting.fatigue
        relief_checks = [f"{loaded.name}.tip_relief"] if loaded.relieved_roll else []
        design.study(relief_checks, partial(transmission_findings, loaded))
        if any(map(is_hardened, loaded.materials)) and _is_light(loaded):
            design.add(_light_load_check(gearset, loaded, flanks, heat))
    for gear in gearset.gears:
        roots = [Root(gearset, loaded, gear, heat.teeth[gear.name].root) for loaded in gearset.meshes_of(gear)]
        worst = max(roots, key=lambda root: (math.isnan(root.nominal), root.nominal * root.force))
        fatigues[f"{gear.name}.bending"] = _add_root(design, worst).fatigue
        design.add(*_grade_check(gearset.spec, gear), *_method_notes(gear))
    if gearset.spec.spectrum:
        design.add(*_damage_findings(gearset, {name: one for name, one in fatigues.items() if one}))


def _room(check: Check) -> float:
    """Orders checks from the worst; one that cannot be evaluated comes after any that has failed."""
    margin = check.margin
    if margin is None:
        return 0.0
    return -math.inf if math.isnan(margin) else margin


def _is_light(loaded: LoadedMesh) -> bool:
    return any(loaded.model.are_floored(force * loaded.outside) for force in loaded.forces)


def _mesh_results(gearset: Gearset, loaded: LoadedMesh) -> Iterator[Finding]:
    """A mesh's results at the greatest torque."""
    prefix = loaded.duty.meshing.prefix
    factors = loaded.factors[gearset.peak]
    nominal = gear_stress.nominal_flank_stress(loaded.mesh, max(loaded.forces), reduced_modulus(*loaded.materials))
    yield Result(f"{prefix}dynamic_factor", factors.dynamic)
    yield Result(f"{prefix}face_load_factor", factors.face_flank)
    yield Result(f"{prefix}transverse_load_factor", factors.transverse_flank)
    yield Result(f"{prefix}nominal_contact_stress", nominal, STRESS)
    if _is_light(loaded):
        least = STIFFNESS.text(LEAST_LINE_LOAD)
        yield Note(f"ISO 6336's load factors hold from {least} of face. A lighter load is given those of {least}.")


def _light_load_check(gearset: Gearset, loaded: LoadedMesh, flanks: Sequence[Flank], heat: Heat) -> Check:
    """Soft teeth wear until they bear evenly, which excuses a light load's factors. Hardened ones hardly do."""
    spec = gearset.spec

    def passes(check: Check) -> bool:
        return check.but(factor=spec.factor_for(check)).outcome != "fail"

    roots = [Root(gearset, loaded, flank.gear, heat.teeth[flank.gear.name].root) for flank in flanks]
    spared = [
        true.id
        for place in (*flanks, *roots)
        for k, true in enumerate(place.rated(factors=loaded.unfloored_factors).checks)
        if not passes(true) and passes(place.rated().checks[k])
    ]
    return holds(
        f"{loaded.name}.light_load",
        not spared,
        "These hardened teeth do not owe a pass to the load factors of a heavier load.",
        failure=f"{', '.join(dict.fromkeys(spared))} would fail with the load factors of this light load. Hardened "
        f"teeth hardly run in, so at grade {spec.grade} they may bear on an edge.",
        severity="warn",
        source="ISO 6336-1, with KHβ and KHα at the true load",
        levers=(one_of("grade", *range(spec.grade - 1, 0, -1)),),
        part=flanks[0].gear.part,
    )


def _add_root(design: Design, root: Root) -> Rated:
    """Finite elements rate a root that is outside the formula's range, and at `build` give any a second opinion."""
    name = root.gear.name
    mesh = root.loaded.mesh
    force = max(root.loaded.forces)
    rated = root.rated()
    if root.rim_factor != 1:
        design.result(f"{name}.rim_factor", root.rim_factor)
    design.result(f"{name}.root_stress", root.nominal * root.rim_factor * root.force, STRESS)
    design.result(f"{name}.factored_line_load", root.force / mesh.face_width, STIFFNESS)
    design.result(f"{name}.nominal_root_stress", root.nominal * force, STRESS)
    design.result(f"{name}.lewis_stress", gear_stress.lewis_stress(root.gear.teeth, mesh.face_width, force), STRESS)
    can_be_meshed = math.isfinite(root.force) and mesh.contact_ratio > 0
    if can_be_meshed and root.gear.body.rim > 0 and math.isnan(root.nominal * root.rim_factor):
        design.study(
            [check.id for check in rated.checks], lambda: by_finite_elements(root, design.parts[root.gear.part])
        )
        rated = rated._replace(fatigue=None)
    else:
        design.add(*rated.checks)
    if can_be_meshed and root.gear.teeth.count != RACK:
        twins = [f"{check.id}_fe" for check in rated.checks if check.bound]
        design.proof(twins, lambda _: second_opinion(root, design.parts[root.gear.part]), reads_files=False)
    return rated


def _grade_check(spec: Gearing, gear: Wheel) -> Iterator[Check]:
    """The load factors rest on the grade. Half of a process's ± is taken to be an error of form, and half of size."""
    if process := gear.blank.stock.process:
        form = tolerances(gear.teeth, spec.face_width, 5)[1] / 1000  # each grade is √2 coarser than the last
        held = min(max(1, 5 + math.ceil(2 * math.log2(process.tolerance / 2 / form))), COARSEST_GRADE)
        yield holds(
            f"{gear.name}.grade",
            spec.grade >= held,
            f"Grade {spec.grade} asks no more of the {process.base} process than it can be rated for.",
            failure=f"The {process.base} process does not hold grade {spec.grade}, so the load factors are too low.",
            severity="warn",
            source="ISO 1328-1, profile form, against the process's tolerance",
            levers=(one_of("grade", held),),
        )


def _method_notes(gear: Wheel) -> Iterator[Note]:
    material = gear.material
    if not (material.is_metal or material.gear_polymer):
        yield Note(
            f"VDI 2736 has no strengths for {material.base}. They are estimated from its own figures, "
            "falling to a half at its max_temperature. Test before relying on them."
        )
    elif material.is_metal and not material.gear_treatment:
        yield Note(
            f"ISO 6336 has no strengths for {material.base}. Its stresses are held against yield, "
            "first yield in contact, and a life curve through the material's own fatigue strength."
        )


def _damage_findings(gearset: Gearset, fatigues: Mapping[str, Fatigue]) -> Iterator[Finding]:
    """Miner's sums, and which loads do the damage."""
    loads = gearset.loads
    yield Result("peak_torque", abs(loads[gearset.peak].torque), TORQUE)
    yield from (Result(f"{name}_damage", fatigue.damage) for name, fatigue in fatigues.items())
    order = sorted(range(len(loads)), key=lambda k: loads[k].torque)
    shares = {"time": [load.share for load in loads]}
    shares |= {f"{name} damage": list(fatigue.shares) for name, fatigue in fatigues.items()}
    yield Curve(
        "damage",
        "Each load's share of the time, and of the damage",
        Series("torque", [loads[k].torque for k in order], TORQUE),
        [
            *(Series(name, [column[k] for k in order], points=True) for name, column in shares.items()),
            Series("speed", [loads[k].speed for k in order], ROTARY_SPEED, points=True),
        ],
    )
