"""Finite elements on a gear's roots: beside ISO 6336 at `build`, and in its place where it does not reach."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from ...analysis.stress import gear_stress
from ...core.dimensions import LENGTH, STRESS, TORQUE
from ...core.errors import InputError
from ...core.findings import Finding, Note, Result
from ...core.materials import Material
from ...geometry.shapes import circle
from ...geometry.teeth import RACK
from ...parts.gears.gear import GearBody
from ...parts.part import Part
from .keys import Gearing
from .teeth_strength import Root

if TYPE_CHECKING:
    from ...analysis.fem import Stress

SCATTER = 1.1  # the two methods differ by up to this on solid gears, so a lesser excess only warns
_RACK_AS_GEAR = 200  # teeth of the gear that is meshed in a rack's place; its roots are a little weaker


def _unit_stress(body: GearBody, roll: float, material: Material, idler: bool) -> Stress:
    """Helical teeth are solved as their virtual spur gear, and a rack as a large gear, each with the same rim."""
    from ...analysis.stress.gear_root_fe import root_stress

    teeth = body.teeth
    bolts = body.holes.loops() if body.holes else []
    seat = body.outside or (body.bore.loop() if body.bore else None)
    if teeth.helix_angle or teeth.count == RACK:
        virtual = teeth.virtual()
        count = _RACK_AS_GEAR if teeth.count == RACK else round(virtual.count)
        growth = (count - virtual.count) * teeth.module / 2
        teeth = replace(virtual, count=count, tip=virtual.tip_radius + growth)
        roll = teeth.flank.roll(virtual.flank.radius(roll) + growth)
        seat = circle(2 * max(teeth.root_radius - teeth.side * body.rim, teeth.root_radius / 10))
        bolts = []
    return root_stress(teeth, roll, seat, bolts, material, idler)


def _solved(root: Root, part: Part) -> Stress:
    """The stress for a unit tangential force."""
    gear = root.gear
    mesh = root.loaded.mesh
    roll = gear_stress.load_roll(mesh, gear.teeth)
    key = ("root stress", roll, float(gear.material.poisson_ratio), root.is_idler)
    unit = part.once(key, lambda: _unit_stress(gear.body, roll, gear.material, root.is_idler))
    return unit.scaled(gear_stress.sharing_and_helix_factor(mesh, gear.teeth) / mesh.face_width)


def by_finite_elements(root: Root, part: Part) -> Iterator[Finding]:
    """A root's checks, where its fillet is too sharp or its rim too thin for ISO 6336-3."""
    spec = root.gearset.spec
    name = root.gear.name
    unit = _solved(root, part)
    yield Note(f"The roots of {name} are outside the range of ISO 6336-3, so finite elements rate them.")
    yield Result(f"{name}.root_stress", unit.peak * root.force, STRESS)
    yield Result(f"{name}.nominal_root_stress", unit.peak * max(root.loaded.forces), STRESS)
    for check in root.rated(unit.peak).checks:
        if check.value is None:
            yield check
            continue
        found = unit.scaled(check.value / unit.peak).check(check.id, check.bound, check.message, basis=check.basis)
        found = found.but(factor=spec.factor_for(found), spot=None)
        excess = 1 - (found.margin or 0.0)
        yield found.but(advice=_advice(spec, name, excess)) if excess > 1 else found


def second_opinion(root: Root, part: Part) -> Iterator[Finding]:
    """A twin of each root check that has a strength, with `_fe` added to its id."""
    spec = root.gearset.spec
    name = root.gear.name
    unit = _solved(root, part)
    peak = unit.scaled(root.force)
    yield Result(f"{name}.fe_nominal_root_stress", unit.peak * max(root.loaded.forces), STRESS)
    yield Result(f"{name}.fe_root_stress", peak.peak, STRESS)
    yield Result(f"{name}.fe_error", peak.error)
    title = f"Tension at the roots of {name}, with all load factors"
    yield peak.figure(f"{name}.bending_fe", title, 9 * root.gear.teeth.module)
    for iso, own in zip(root.rated().checks, root.rated(unit.peak).checks, strict=True):
        if own.value is None:
            continue
        iso = iso.but(factor=spec.factor_for(iso))
        found = unit.scaled(own.value / unit.peak)
        assert iso.bound and iso.value is not None
        limit = iso.bound / iso.safety_factor
        rated = math.isfinite(iso.value)
        other = f"ISO 6336 gives {STRESS.text(iso.value)}" if rated else "it is outside the range of ISO 6336"
        check = found.check(
            f"{iso.id}_fe",
            iso.bound * (SCATTER if rated else 1),
            f"Root stress by finite elements, on the real rim; {other}.",
            basis=iso.basis,
            warn_at=limit,
            severity="warn" if rated and iso.outcome == "fail" else "fail",  # a build gets here only by a waiver
            spot=None,
        ).but(factor=iso.factor)
        if rated and found.converged:
            source = f"plane stress on {found.elements} quadratic triangles, settled to {found.error:.1%}"
            check = check.but(value=found.peak, source=f"{source}; it warns at the limit, and fails 10% past it")
        excess = found.peak * (1 + found.error) / limit
        yield check.but(advice=_advice(spec, name, excess)) if excess > 1 else check


def _advice(spec: Gearing, name: str, excess: float) -> str:
    """The stress goes as the factored load on each mm of face, so a key is tried without solving the mesh again."""

    def load(trial: Gearing) -> float:
        return trial.solve().results[f"{name}.factored_line_load"].value

    with suppress(InputError, KeyError):
        start = load(spec)
        for key, dimension, power in (("face_width", LENGTH, 1), ("torque", TORQUE, -1)):
            value = spec.get(key)
            over = excess
            for _ in range(5 if value else 0):  # a spectrum has no one torque
                value = dimension.read(dimension.text(value * (1.02 * over) ** power, 3))
                if (over := excess * load(spec.replace({key: value})) / start) <= 1:
                    return f'Use {key} = "{dimension.text(value, 3)}".'
    return "Use a larger module, a thicker rim or a stronger material."
