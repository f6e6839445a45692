"""Rate stages in series as one gearset, and find how they perform from end to end."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ...core.checks import Check
from ...core.dimensions import LENGTH
from ..design import Design
from ..gears import Gearset, Performance, Wheel, add_mesh, wheel_findings
from ..links import Piece
from .cage import Closed
from .forces import Forces
from .stage import Stage

_LEAST_PEAKS = 0.01  # for each turn of the output


def add_stage(design: Design, stage: Stage, but: Wheel | None = None) -> bool:
    """A finished stage's sizes, and the checks of its gears and meshes. Tells whether it has flanks to rate.

    `but` is a gear whose own findings the design has already.
    """
    design.result(f"{stage.prefix}center_distance", stage.distance, LENGTH)
    design.add(*stage.assembly_findings())
    for gear in stage.gears:
        found = [] if gear is but else wheel_findings(gear)
        design.add(*(one.but(part=gear.part) if isinstance(one, Check) else one for one in found))
    has_flanks = all(gear.has_flanks for gear in stage.gears)
    if has_flanks:
        for meshing in stage.meshings:
            add_mesh(design, meshing)
    return has_flanks


def peak_case(design: Design, forces: Forces, output_speed: float, locked: Sequence[str | Piece], **more: Any) -> str:
    """The load case of the greatest torque, in which each planet has the worst one's share. Gives its name.

    The spectrum's greatest torque is taken to come once in each turn that the output makes under it, and at least once
    in a hundred of all its turns. `output_speed` is for a unit of the design's.
    """
    spec = forces.spec
    peak = max(spec.loads, key=lambda load: abs(load.torque))
    reverses = spec.reversing or min(load.torque for load in spec.loads) < 0 < max(load.torque for load in spec.loads)
    varies = len(spec.loads) > 1 or reverses
    cycles = output_speed * max(peak.turns, _LEAST_PEAKS * (spec.turns or 0.0)) if varies else 0.0
    return design.case("peak torque", locked=locked, cycles=cycles, reverses=reverses, allowance=forces.sharing, **more)


def gearset_of(stages: Sequence[Forces]) -> Gearset:
    """All the meshes of some stages, under the design's loads."""
    duties = [duty for forces in stages for duty in forces.duties]
    gears = [gear for forces in stages for gear in forces.stage.gears]
    spins = {name: spin for forces in stages for name, spin in forces.spins.items()}
    return Gearset(stages[0].spec, duties, gears, spins)


def performance_of(design: Design, gearset: Gearset, stages: Sequence[tuple[Forces, Closed]]) -> Performance:
    """The backlash is that of the teeth. The stiffness is that of the teeth and the pins."""
    whole = Performance(1.0, 1.0, 1.0, 0.0, math.inf, _inertia(design))
    meshes = iter(gearset.meshes)
    for forces, closed in stages:
        own = forces.running([next(meshes) for _ in forces.stage.meshings], closed.drag, closed.give)
        ratio = abs(forces.stage.counts.ratio)
        whole = Performance(
            whole.mesh_efficiency * own.mesh_efficiency,
            whole.efficiency * own.efficiency,
            whole.back_efficiency * own.back_efficiency,
            whole.backlash / ratio + own.backlash,
            1 / (1 / (whole.stiffness * ratio**2) + own.compliance),
            whole.inertia,
        )
    return whole


def _inertia(design: Design) -> float:
    """Of every link, as the input feels it. All turn about Z, and the planets ride on their carriers besides."""
    step = 1e-3
    total = 0.0
    for link in design.links.values():
        start = link.home
        moved = link.pose(design.home + step)
        spin = math.asin(moved[1, 0] * start[0, 0] - moved[0, 0] * start[1, 0]) / step
        travel = math.dist(moved[:2, 3], start[:2, 3]) / step
        if spin or travel:
            total += link.inertia[2, 2] * spin**2 + link.mass * travel**2
    return float(total)
