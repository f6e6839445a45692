"""What a stage carries, and how it performs: its meshes' duties, its planets' loads, its losses and its give."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...analysis.spectrum import power_mean
from ...analysis.stress.planets import PointLoad, reactions
from ..gears import Duty, LoadedMesh, line_stiffness, play
from ..joints import Load
from .keys import Reducer
from .stage import Stage

_BEARING_EXPONENT = 10 / 3  # of a roller bearing's life in ISO 281; it errs on the safe side for bushes


class Running(NamedTuple):
    """One stage from its sun to its output."""

    mesh_efficiency: float
    efficiency: float
    back_efficiency: float
    backlash: float  # of the output
    compliance: float  # the output's turn for a unit torque on it


@dataclass(frozen=True)
class Forces:
    """A stage whose sun has this `torque` and `speed` for each unit of the design's own."""

    spec: Reducer
    stage: Stage
    torque: float = 1.0
    speed: float = 1.0
    excess: float = 1.0  # of the sun's torque over that, where the design's load is on the output and there are losses

    @property
    def sharing(self) -> float:
        return self.spec.sharing(self.stage.planets)

    @property
    def peak(self) -> float:
        """The design's greatest torque, with the application factor."""
        return self.spec.shock_torque or 0.0

    def on(self, member: str) -> float:
        """The greatest torque on a member."""
        share = abs(self.stage.counts.torques.get(member, 0.0))
        return share * self.torque * self.peak * (self.excess if member == "sun" else 1)

    @cached_property
    def tangential(self) -> list[float]:
        """The forward force of each mesh on one planet, at the reference circle, for a unit of the design's torque."""
        stage = self.stage
        members = {"sun": stage.sun, "ring": stage.ring, "output_ring": stage.output_ring}
        torques = stage.counts.torques | {"sun": self.excess}
        return [
            torques[role] * self.torque / (stage.planets * gear.teeth.pitch_radius)
            for role, gear in members.items()
            if gear
        ]

    @cached_property
    def on_planet(self) -> list[PointLoad]:
        """Each mesh's whole force on one planet, at its height above the planet's back face."""
        stage = self.stage
        found = []
        for meshing, force in zip(stage.meshings, self.tangential, strict=True):
            is_sun = meshing.pinion is stage.sun
            step = stage.planet if is_sun else meshing.pinion
            normal = force / math.cos(step.teeth.pressure_angle)
            angle = meshing.mesh.working_angle
            outward = abs(normal) * math.sin(angle) * (1 if is_sun else -1)
            found.append((step.z + step.body.width / 2, complex(outward, normal * math.cos(angle))))
        return found

    @property
    def duties(self) -> list[Duty]:
        """Each mesh, as the carrier sees it."""
        stage = self.stage
        count = stage.planets
        speeds = 1 - stage.counts.carrier_speed, stage.counts.planet_spin
        return [
            Duty(meshing, abs(force), speeds[k > 0] * self.speed, (1, count) if k else (count, 1), self.sharing, count)
            for k, (meshing, force) in enumerate(zip(stage.meshings, self.tangential, strict=True))
        ]

    @property
    def spins(self) -> dict[str, float]:
        """Each gear's speed for a unit of the design's."""
        stage = self.stage
        counts = stage.counts
        found = {stage.sun.name: 1.0, stage.ring.name: 0.0}
        found |= {step.name: counts.planet_spin + counts.carrier_speed for step in stage.steps}
        if stage.output_ring:
            found |= {stage.output_ring.name: 1 / counts.ratio}
        return {name: speed * self.speed for name, speed in found.items()}

    @cached_property
    def _whirl(self) -> PointLoad:
        """A planet's pull outward, at a unit of the design's speed."""
        stage = self.stage
        masses = [step.body.volume() * step.material.density for step in stage.steps]
        middles = [step.z + step.body.width / 2 for step in stage.steps]
        center = sum(mass * z for mass, z in zip(masses, middles, strict=True)) / sum(masses)
        return center, sum(masses) * stage.distance * (stage.counts.carrier_speed * self.speed) ** 2

    def worst_planet(self, torque: float, speed: float) -> list[PointLoad]:
        """The forces on the planet that has most of a load of the design's, with the application factor."""
        scale = abs(torque) * self.sharing * self.spec.application_factor
        return [*((z, force * scale) for z, force in self.on_planet), (self._whirl[0], self._whirl[1] * speed**2)]

    @cached_property
    def peak_planet(self) -> list[PointLoad]:
        """The same, at the greatest torque and the greatest speed."""
        return self.worst_planet(self.spec.peak_torque or 0.0, self.spec.top_speed or 0.0)

    def bearing_load(self, stations: Sequence[float], number: int = 0) -> Load:
        """The load through the life on one of a planet's bearings, which stand at one or two heights."""
        loads = self.spec.loads
        forces = [abs(shared(self.worst_planet(one.torque, one.speed), stations)[number][1]) for one in loads]
        peak = max(forces)
        spin = abs(self.stage.counts.planet_spin * self.speed)
        top = spin * (self.spec.top_speed or 0.0)
        if not (peak and top):
            return Load(peak, speed=None if peak else 0.0)
        turning = [one.speed * one.share for one in loads]
        equivalent = power_mean(forces, turning, _BEARING_EXPONENT) if any(turning) else peak
        life = self.spec.turns and self.spec.turns * spin * math.tau / top
        at_once = max(force * spin * one.speed for force, one in zip(forces, loads, strict=True)) / (peak * top)
        return Load(peak, speed=top, life=life, duty=equivalent / peak, at_once=at_once)

    def running(self, meshes: Sequence[LoadedMesh], drag: float, give: float) -> Running:
        """`drag` is the torque of a planet's bearings, and `give` its pin's compliance, for a unit of the design's."""
        counts = self.stage.counts
        count = self.stage.planets
        forward, backward = counts.efficiencies(*(loaded.efficiency for loaded in meshes))
        lost = count * drag * abs(counts.planet_spin) / self.torque
        output = abs(counts.ratio) * self.torque
        normals = [abs(force) / output for _, force in self.on_planet]
        normals[0] /= self.excess
        teeth = sum(force**2 / line_stiffness(loaded) for force, loaded in zip(normals, meshes, strict=True))
        backlash = count * sum(force * play(loaded) for force, loaded in zip(normals, meshes, strict=True))
        compliance = count * (teeth + give / output**2)
        return Running(forward, forward / (1 + lost), max(backward - lost, 0.0), backlash, compliance)


def shared(loads: Sequence[PointLoad], stations: Sequence[float]) -> list[PointLoad]:
    """The forces that one or two bearings at these heights take."""
    if len(stations) == 1:
        return [(stations[0], sum(force for _, force in loads))]
    return list(zip(stations, reactions(loads, *stations), strict=True))
