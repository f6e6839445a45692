"""A part's rating by its solid model: the problem that is put to it, and the checks that its answer gives."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..analysis.solid import Criterion, Limit, Problem, Reading, Solution
from ..analysis.stress.loaded import PartCase
from ..analysis.stress.strength import Strength, life_curve, strength
from ..core.checks import Basis, Check, at_most, not_evaluated
from ..core.dimensions import LENGTH, STRESS
from ..core.findings import Figure, Finding, SolidField
from ..core.materials import Material
from ..core.text import count_text
from ..geometry.faces import point_text
from ..parts.part import Part
from .kind import Kind
from .strength import stronger

TOOL_RADIUS = 0.2  # mm, in a corner that is drawn sharp: typical of a finishing insert's nose, and of a 0.4 mm nozzle


def _static(material: Material, case: PartCase) -> Strength:
    return strength(material, lasts=case.lasts)


def _tired(material: Material, case: PartCase) -> Strength:
    curve = life_curve(material, case.reverses)
    return Strength(curve.strength(case.cycles) if case.cycles else math.inf, "fatigue", curve.source, material.brittle)


def _reversed(case: PartCase) -> PartCase:
    applied = tuple(load._replace(wrench=-load.wrench, pressure=-load.pressure) for load in case.applied)
    x, y, z = case.acceleration
    return case._replace(name=f"{case.name}, reversed", applied=applied, acceleration=(-x, -y, -z))


class SolidRating(NamedTuple):
    """One part under its load cases. A ductile one is held to its stress through the wall, but its peak in fatigue."""

    spec: Kind
    part: Part
    cases: Sequence[PartCase]
    stress_id: str
    fatigue_id: str

    @classmethod
    def of(cls, spec: Kind, part: Part, cases: Sequence[PartCase], stress_id: str, fatigue_id: str) -> SolidRating:
        """A case that reverses is solved both ways where that matters: for a pin, a brittle material, or layers."""
        is_one_sided = part.material.brittle or part.material.service.printed
        repeated = [case for case in cases if case.reverses]
        others = [_reversed(case) for case in repeated if is_one_sided or any(load.is_pin for load in case.applied)]
        return cls(spec, part, (*cases, *others), stress_id, fatigue_id)

    @property
    def ids(self) -> list[str]:
        return [self.stress_id, *([self.fatigue_id] if any(case.cycles for case in self.cases) else [])]

    def _factor(self, basis: Basis) -> float:
        check = not_evaluated(self.fatigue_id if basis == "fatigue" else self.stress_id, "", basis=basis)
        return self.spec.factor_for(check) or check.safety_factor

    def _limit(self, case: PartCase, wants_peak: bool) -> Limit:
        material = self.part.material
        static = _static(material, case).value / self._factor("yield")
        tired = _tired(material, case).value / self._factor("fatigue")
        peak = min(static, tired) if material.brittle or (wants_peak and not case.cycles) else tired
        return Limit(math.inf if material.brittle and not wants_peak else static, peak)

    def problem(self, thorough: bool = False) -> Problem:
        """A `thorough` one finds the peak in every case, and is refined however far it is from its limits."""
        stock = self.part.stock
        material = stock.material
        along = material.along_layers
        criterion = Criterion(material.brittle, min(1.0, along.yield_strength / along.bearing_yield))
        if material.service.printed:
            share = material.yield_strength / along.yield_strength
            criterion = criterion._replace(layers=stock.build_axis, layer_share=share)
        return Problem(
            float(material.elastic_modulus),
            float(material.poisson_ratio),
            float(material.density),
            tuple(self.cases),
            tuple(self._limit(case, thorough) for case in self.cases),
            criterion,
            float(self.part.is_flat and stock.inside_radius) or TOOL_RADIUS,
            thorough=thorough,
        )

    def unsolved(self, cause: str) -> list[Check]:
        """Its checks, where the model gave no answer."""
        message = f"{self.part.name} was not solved as a solid: {cause}."
        return [not_evaluated(one, message, part=self.part.name) for one in self.ids]

    def findings(self, solution: Solution) -> Iterator[Finding]:
        """Its checks, and the picture of its stress."""
        material = self.part.material
        static = solution.peaks if material.brittle else [solution.section]
        rated = [self._worst(self.stress_id, [(one, _static(material, self.cases[one.case])) for one in static])]
        repeated = [one for one in solution.peaks if self.cases[one.case].cycles]
        if repeated:
            rated.append(
                self._worst(self.fatigue_id, [(one, _tired(material, self.cases[one.case])) for one in repeated])
            )
        yield from (check for check, _ in rated)
        shown = [pair for pair in rated if pair[1].case == solution.surface_case] or rated
        yield self._figure(solution, *max(shown, key=lambda pair: pair[1].stress / self._allowed(pair[0])))

    def _allowed(self, check: Check) -> float:
        return (check.bound or math.inf) / self._factor(check.basis or "yield")

    def _worst(self, id: str, found: Sequence[tuple[Reading, Strength]]) -> tuple[Check, Reading]:
        """It warns where the limit lies within the error of the mesh."""
        reading, limit = max(
            found, key=lambda pair: (pair[0].stress > self._room(pair[1]), pair[0].most / pair[1].value)
        )
        case = self.cases[reading.case]
        problem = self.problem()
        name = problem.criterion.name
        if limit.basis == "fatigue" or limit.brittle:
            what = f"The peak {name} in {self.part.name}"
            if reading.is_corner:
                what += f", taking a sharp corner to have a radius of {LENGTH.text(problem.corner_radius)}"
        else:
            what = f"The greatest {name} through the wall of {self.part.name}"
        cycles = f", for {count_text(case.cycles)} cycles" if limit.basis == "fatigue" else ""
        where = f'at {point_text(reading.spot)}, under "{case.name}"{cycles}'
        check = at_most(
            id,
            reading.stress,
            limit.value,
            STRESS,
            f"{what}, {where}. The mesh's error is put at {reading.error:.0%}.",
            basis=limit.basis,
            warn_at=self._room(limit) / (1 + reading.error),
            source=f"solid finite elements; {limit.source}",
            advice=self._advice(reading, case, limit.basis),
            part=self.part.name,
        )
        return check, reading

    def _room(self, limit: Strength) -> float:
        return limit.value / self._factor(limit.basis)

    def _advice(self, reading: Reading, case: PartCase, basis: Basis) -> str:
        """Stress hardly depends on the material, so a stronger one needs no new solution."""
        cure = "Round the corner" if reading.is_corner else "Add material"
        cure += f" at {point_text(reading.spot)}, or lessen the load"
        bears = _tired if basis == "fatigue" else _static
        process = self.part.process
        for lever in stronger(self.part):
            for material in map(Material.named, lever.choices):
                if process and process.works(material) and reading.most <= self._room(bears(material, case)):
                    return f'Use {lever.key} = "{material.base}". Or {cure[0].lower()}{cure[1:]}.'
        return f"{cure}."

    def _figure(self, solution: Solution, check: Check, reading: Reading) -> Figure:
        case = self.cases[solution.surface_case]
        field = SolidField(
            solution.surface.to_text(),
            self.part.name,
            case.name,
            self.problem().criterion.name,
            tuple(load.name for load in case.applied),
            reading.spot,
            reading.stress,
            self._allowed(check),
            reading.error,
            solution.deflection,
            solution.elements,
        )
        return Figure(check.id, f"Stress in {self.part.name}", solid=field)
