"""One quadratic spring, made of a drum and a wrapping cam on a catalog spring."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...analysis.kinematics.cam_spring import CamSpring
from ...analysis.stress.elbow_frame import midspan_moment, shaft_stress
from ...core import dimensions as d
from ...core.checks import Check, at_least, at_most, down, one_of, up
from ...core.findings import Curve, Finding, Result, Series
from ...geometry.shapes import circle
from ...parts import catalog
from ...parts.blank import Blank
from ...parts.drums import Drum
from ...parts.elbow.layout import Carriage
from ...parts.elbow.shafts import Axle, axles
from ..cams import RopeKeys, WrappingCam
from ..compose import inheriting
from ..design import Design
from ..joints import Load, bearing_checks
from .fittings import LIGHT_SERIES, stock, try_hexagon, yield_check
from .keys import CatalogSpringKeys, ElbowKeys

_STATIONS = 41  # along a spring's travel


def _stock_rope(design: Design, spec: ElbowKeys) -> RopeKeys:
    """The thinnest Vectran that is strong enough, and ten times as stiff as a spring at its longest."""

    def rate(rope: catalog.Rope) -> Iterator[Check]:
        length = spec.travel_budget + 2 * spec.law.radius + 100
        yield at_most("tendon.strength", spec.peak_pull, rope.breaking_strength, d.FORCE, "", basis="rope")
        yield at_least("tendon.stiffness", rope.stiffness / length, 10 * spec.law.max_rate, d.STIFFNESS, "")

    rope = design.choose("rope", catalog.ropes("vectran"), rate)
    forces = {"breaking_strength": d.FORCE.of(rope.breaking_strength), "axial_stiffness": d.FORCE.of(rope.stiffness)}
    return RopeKeys.model_validate({"diameter": d.LENGTH.of(rope.diameter), **forces})


@dataclass(frozen=True)
class SpringUnit:
    """What rides on a carriage. Its shaft turns by (δ - δmin)/r, where r is the radius of its drum."""

    spec: ElbowKeys
    rope: RopeKeys
    axle: Axle

    @classmethod
    def of(cls, design: Design, spec: ElbowKeys) -> SpringUnit:
        """The unit on the smallest bearings that suit it."""
        rope = spec.rope or _stock_rope(design, spec)

        def rate(axle: Axle) -> Iterator[Check]:
            unit = cls(spec, rope, axle)
            yield unit.shaft_check(design)
            yield from bearing_checks(axle.bearing, unit.bearing_load)
            hubs = {"spring_drum": unit.carriage.hub_length, "cam": unit.carriage.cam_thickness}
            for name in (name for name, length in hubs.items() if length):
                hub = Blank.plate(name, circle(3 * axle.bar), hubs[name], stock(design, name))
                yield from try_hexagon(design, hub, axle.bar, unit.torque)

        return cls(spec, rope, design.choose("spring_shaft.size", axles(*LIGHT_SERIES), rate))

    @property
    def drum(self) -> float:
        """The radius of the tendon on the drum."""
        return float(np.ptp(self.spec.stretch_limits)) / self.spec.cam.rotation

    @property
    def torque(self) -> float:
        """The greatest torque between the drum and the cam."""
        return self.spec.peak_pull * self.drum

    @cached_property
    def forces(self) -> CamSpring:
        """The forces of the catalog spring, with room on the cam for the rope's terminal beside the shaft."""
        spec = self.spec
        stretches = np.linspace(*spec.stretch_limits, _STATIONS)
        arm = max(self.axle.corner + 4 * self.rope.diameter + 1, 6 * self.rope.diameter)
        pulls = spec.law.force(stretches) + spec.preload
        return CamSpring.giving(stretches, pulls, self.drum, arm, spec.cam.start_force, spec.get("spring.rate"))

    @cached_property
    def spring(self) -> CatalogSpringKeys | None:
        """The spring on the cam: the design's own, or else one that is wound to order. An ideal unit has none."""
        if self.spec.springs != "cam":
            return None
        if self.spec.spring:
            return self.spec.spring
        wound = self.forces.wound(self.spec.factor("rating"))
        return CatalogSpringKeys(
            rate=d.STIFFNESS.of(self.forces.rate),
            free_length=d.LENGTH.of(wound.free_length),
            diameter=d.LENGTH.of(wound.coil.diameter),
            max_force=d.FORCE.of(wound.max_force),
            initial_tension=d.FORCE.of(wound.initial_tension),
            model=f"of {wound.coil.wire:g} mm music wire",
        )

    @cached_property
    def carriage(self) -> Carriage:
        """The sizes of the carriage."""
        sizes = Drum(self.drum, self.rope.diameter, self.rope.terminal), self.axle, self.spec.cam.rotation
        if not self.spring:
            return Carriage(*sizes)
        thickness = self.spec.cam.thickness or max(6, float(np.ceil(4 * self.rope.diameter)))
        start = self.spring.length_at(self.forces.start_force)
        radius = self.forces.radius + 3 * self.rope.diameter
        return Carriage(*sizes, radius, thickness, self.spring.diameter, (start, start + self.forces.travel))

    @property
    def bearing_load(self) -> Load:
        """The pull of the tendon or of the spring, all on one bearing."""
        return Load(radial=max(self.spec.peak_pull, self.forces.end_force if self.spring else 0))

    def shaft_check(self, design: Design) -> Check:
        """With no cam, the torque goes to the damper's can by the hexagon on the shaft's end."""
        moment = midspan_moment(self.bearing_load.radial, self.carriage.roof + self.axle.seat)
        at_end = 0 if self.spring else shaft_stress(0, self.torque, self.axle.stub)
        stress = max(shaft_stress(moment, self.torque, self.axle.bar), at_end)
        steel = stock(design, "spring_shaft", "steel-4140")
        return yield_check("spring_shaft.stress", stress, steel, "Bending and torsion by the drum.", "von Mises")

    def cam(self, design: Design, spring: CatalogSpringKeys) -> Design:
        """The cam, whose torque (F + F0)·r is a parabola in its turn."""
        spec = self.spec
        made = stock(design, "cam")
        pulls = spec.law.force(np.linspace(*spec.stretch_limits, 3)) + spec.preload
        keys = {
            "center_distance": d.LENGTH.of(self.carriage.anchor),
            "bore": {"size": d.LENGTH.of(self.axle.bar), "shape": "hex"},
            "thickness": d.LENGTH.of(self.carriage.cam_thickness),
            "rope": self.rope,
            "spring": {
                "rate": spring.rate,
                "rate_error": spring.rate_error,
                "initial_force": d.FORCE.of(self.forces.start_force),
                "length": d.LENGTH.of(self.carriage.spring_lengths[0]),
            },
            "target": {
                "angle": [d.ANGLE.of(share * spec.cam.rotation) for share in (0, 0.5, 1)],
                "torque": [d.TORQUE.of(pull * self.drum) for pull in pulls.tolist()],
            },
            "material": made.material,
            "process": made.process,
        }
        return inheriting(spec, WrappingCam.model_validate(keys)).solve()

    def findings(self) -> Iterator[Finding]:
        """The law, and whether the spring can give it."""
        spec = self.spec
        law = spec.law
        yield Result("spring.max_force", law.max_force, d.FORCE)
        yield Result("spring.preload", spec.preload, d.FORCE)
        yield Result("spring.stroke", law.stroke, d.LENGTH)
        yield Result("spring.drum_radius", self.drum, d.LENGTH)
        yield Result("lift.torque", spec.loaded_arm.moment, d.TORQUE)
        stretches = np.linspace(*spec.stretch_limits, _STATIONS)
        columns = [Series("law", law.force(stretches), d.FORCE)]
        if self.spring:
            columns.append(Series("with its preload", law.force(stretches) + spec.preload, d.FORCE))
        yield Curve("spring", "The quadratic spring", Series("stretch", stretches, d.LENGTH), columns)
        yield self._travel_check()
        wall = self.drum - self.rope.terminal / 2 - self.axle.corner
        levers = (down("cam.rotation"), up("travel_budget"))
        message = "The wall between the tendon's terminal and the shaft."
        yield at_least("spring_drum.wall", wall, 1, d.LENGTH, message, levers=levers)
        if self.spring:
            yield from self._spring_findings(self.spring)
            return
        check = at_least("spring.tendon", -law.max_force, 0, d.FORCE, "The least pull on a tendon.", severity="warn")
        failure = "Ideal springs push as well as pull. You must find them, and links that push."
        yield check.but(failure=failure, advice='Use springs = "cam".', part="tendon")

    def _travel_check(self) -> Check:
        spec = self.spec
        slackening, tightening = spec.law.torques_to(spec.stretch_limits, spec.lifted[0].stiffness)
        end = "its least force" if slackening < tightening else "its full stroke"
        middle = d.ROTARY_STIFFNESS.of((spec.min_stiffness + spec.max_stiffness) / 2)
        return at_most(
            "spring.travel",
            spec.loaded_arm.moment,
            min(slackening, tightening),
            d.TORQUE,
            "The level forearm's torque, against that at which a spring reaches an end of its travel.",
            failure=f"With the loaded forearm level, one spring passes {end}.",
            basis="requirement",
            source="δ = δ0 ± R·T/K",
            part="carriage",
            levers=(one_of("lift.stiffness", middle), down("lift.payload"), up("max_torque")),
        )

    def _spring_findings(self, spring: CatalogSpringKeys) -> Iterator[Finding]:
        start = d.FORCE.of(self.forces.start_force)
        source = "its catalog" if self.spec.spring else "Shigley, section 10-11"
        yield Result("spring.rate", spring.rate, d.STIFFNESS)
        yield Result("spring.free_length", spring.free_length, d.LENGTH)
        yield Result("spring.start_length", self.carriage.spring_lengths[0], d.LENGTH)
        message = "The catalog spring's force at the end of the cam's turn."
        levers = (down("cam.start_force", start), down("spring.rate"), down("cam.preload"))
        check = at_most("spring.force", self.forces.end_force, spring.max_force, d.FORCE, message, basis="rating")
        yield check.but(part="spring", source=source, levers=levers)
        message = "Its force at the start, against that at which its coils part."
        check = at_least("spring.initial_tension", start, spring.initial_tension, d.FORCE, message)
        yield check.but(part="spring", source=source, levers=(up("cam.start_force", start), up("cam.preload")))
