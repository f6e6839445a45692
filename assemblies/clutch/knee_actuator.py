"""What works a geared clutch: the plates on the sun and in the carrier, the solenoid, and the spring."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...analysis.dynamics.engagement import Slider
from ...analysis.kinematics import sliding
from ...analysis.stress import knee
from ...analysis.stress.coil_springs import Coil, music_wire_strength
from ...analysis.stress.sections import socket_pressure
from ...core.checks import Check, at_least, at_most, down, up
from ...core.dimensions import ANGLE, FORCE, GRAVITY, LENGTH, MASS, STIFFNESS, STRESS, TORQUE
from ...core.findings import Finding, Result
from ...parts.clutch.knee_frame import Cap, Spider
from ...parts.clutch.knee_gears import SquareDrive
from ...parts.clutch.knee_stack import Stack
from ...parts.clutch.solenoid import USUAL_LENGTH, Solenoid
from ..joints import bite
from .face import Pair
from .knee_checks import room, strength
from .knee_core import Core
from .knee_links import Links

_KNOCK = 2.0  # times a steady force, when it comes on at once
_SET_STRESS = 0.45  # of music wire's strength, at which a spring takes a set (Shigley, table 10-6)


@dataclass(frozen=True)
class KneeActuator:
    core: Core
    links: Links
    pair: Pair  # its plain plates

    @property
    def stroke(self) -> float:
        return self.pair.sliding.stroke

    @cached_property
    def solenoid(self) -> Solenoid:
        keys = self.core.spec.solenoid
        return Solenoid(keys.diameter, keys.length or USUAL_LENGTH * keys.diameter, keys.force, keys.mass)

    @cached_property
    def medial_cap(self) -> Cap:
        core = self.core
        return Cap.medial(core.gears, core.spec.caps.wall, core.spec.clutch.outer_radius, core.planet.journal)

    @cached_property
    def stack(self) -> Stack:
        core = self.core
        plate = self.pair.rotating
        cap = self.medial_cap
        square = SquareDrive.on(core.sun, core.gears.wall, plate.body.thickness, plate.web)
        under_cap = bite(cap.thread, core.stocks["medial_carrier"].material).depth
        return Stack(
            medial=core.half.under_cap(cap.diameter, cap.screw_radius + cap.thread.diameter / 2, under_cap),
            lateral=self.links.lateral,
            stop=self.links.stop,
            thigh_thickness=self.links.thigh.thickness,
            plate=plate.body,
            sliding_stock=self.pair.sliding.stock,
            web=self.pair.sliding.web,
            stroke=self.stroke,
            journal=core.sun,
            square=square,
            hole_depth=bite(square.thread, core.stocks["sun"].material, square.length).depth,
            tab_angle=core.spec.hard_stop.tab_angle,
            solenoid=self.solenoid,
            coil=self.coil,
            leg_length=core.spec.guide.leg_length,
            engaged_length=core.spec.guide.engaged_length,
        )

    @property
    def release_torque(self) -> float:
        """The torque on the plates under which they must part."""
        spec = self.core.spec
        return spec.clutch.release_torque if spec.release_torque is None else spec.release_torque / self.core.ratio

    @cached_property
    def spring_force(self) -> float:
        """By default it holds the released slider up, and beats the friction of upright teeth and of the legs."""
        spec = self.core.spec
        plate = self.pair.sliding
        grip = spec.clutch.friction / plate.body.teeth.mean_radius + spec.guide.friction / self.core.slot.radius
        weight = GRAVITY * (self.solenoid.mass + plate.body.volume() * plate.stock.material.density)
        needed = max(0.15 * spec.solenoid.force, 2.5 * weight) + grip * self.release_torque
        return spec.spring.force or self.core.design.choose("spring.force", [needed], lambda _: ())

    @cached_property
    def spring_rate(self) -> float:
        usual = 0.3 * self.spring_force / self.stroke
        return self.core.spec.spring.rate or self.core.design.choose("spring.rate", [usual], lambda _: ())

    def _spring_stress(self, coil: Coil) -> list[Check]:
        message = "Shear in the spring's wire."
        source = "τ = KB·8·F·D/(π·d³), against 0.45·Sut"
        levers = down("spring.force", FORCE.of(self.spring_force)), up("spring.rate", STIFFNESS.of(self.spring_rate))
        stress = coil.shear(self.spring_force)
        limit = _SET_STRESS * music_wire_strength(coil.wire)
        return [at_most("spring.stress", stress, limit, STRESS, message, basis="yield", source=source, levers=levers)]

    @cached_property
    def coil(self) -> Coil:
        coils = self.solenoid.coils(self.spring_rate)
        return self.core.design.choose("spring.wire", coils, self._spring_stress, lambda coil: coil.wire)

    @property
    def knock(self) -> float:
        """The force on the solenoid's screws at the end of a stroke."""
        return _KNOCK * self.solenoid.force

    @cached_property
    def spider(self) -> Spider:
        allowed = self.core.stocks["solenoid_mount"].material.yield_strength / self.core.spec.factor("yield")
        spider = self.stack.spider
        needed = knee.arm_thickness(self.knock / self.stack.legs.count * self.core.slot.radius, spider.width, allowed)
        return spider.thickened(self.core.design.choose("solenoid_mount.thickness", [needed], lambda _: ()))

    @cached_property
    def slider(self) -> Slider:
        """The drag is that of its own weight, lying on its side as it does on a standing leg."""
        keys = self.core.spec
        stack = self.stack
        mass = stack.slider_mass(self.spider, self.core.stocks["solenoid_mount"])
        reaction = sliding.guide_reaction(stack.overhang + stack.engaged, stack.engaged)
        drag = keys.guide.friction * mass * GRAVITY * reaction
        gap = keys.solenoid.half_force_gap or self.solenoid.half_force_gap
        return Slider(mass, keys.solenoid.force, gap, self.spring_force, self.spring_rate, drag)

    def supplied(self) -> dict[str, Any]:
        """The clutch's keys that the knee decides."""
        spec = self.core.spec
        square = self.stack.square
        legs = self.stack.legs
        bolts = {"circle": 2 * square.screw_radius, "hole": square.thread.clearance_hole}
        guides = {"width": legs.width, "depth": legs.depth, "length": legs.length}
        guides |= {"circle": 2 * legs.radius, "overhang": self.stack.overhang}
        return {
            "release_torque": TORQUE.of(self.release_torque),
            "spring_force": FORCE.of(self.spring_force),
            "holding_force": FORCE.of(max(0.0, spec.solenoid.force - self.spring_force)),
            "guide_friction": spec.guide.friction,
            "guide_drag": FORCE.of(self.slider.drag),
            "rotating_plate.bore": {"size": LENGTH.of(square.size), "shape": "square"},
            "rotating_plate.bolts": {"count": 4, "size": square.thread.name, **_lengths(bolts)},
            "sliding_plate.bore": LENGTH.of(self.stack.plate_bore),
            "sliding_plate.legs": {"count": legs.count, "thread": self.stack.leg_thread.name, **_lengths(guides)},
        }

    def fit_checks(self) -> Iterator[Finding]:
        gears = self.core.gears
        diameter = self.solenoid.diameter
        levers = down("solenoid.diameter"), up("gearset.sun.bore.size", LENGTH.of(gears.sun_bore))
        message = "Room around the solenoid, in the sun that turns about it."
        yield room("solenoid.fit", (gears.sun_bore - diameter) / 2, 0.2, message, *levers, part="solenoid")
        message = "By how much the spring is inside the solenoid's face."
        softer = down("spring.rate", STIFFNESS.of(self.spring_rate))
        yield room("spring.fit", diameter - self.coil.diameter, 0, message, softer, part="spring")
        message = "The wall of the sun's square drive, around the plunger's screw."
        wall = (self.stack.square.size - self.stack.sun.recess) / 2
        yield room("sun.square", wall, gears.wall / 2, message, *levers, part="gearset.sun")
        message = "Room to reach the screws in the ring's ears, past the cap over the plates."
        beside = self.links.ring.ear_radius - (self.links.ring.thread.head_diameter + self.stack.medial.flange) / 2
        yield room("medial_cap.clearance", beside, 0, message, down("clutch.outer_radius"), part="medial_cap")
        yield from self._guide_checks()
        yield from self._force_checks()

    def _guide_checks(self) -> Iterator[Finding]:
        guide = self.core.spec.guide
        leg = self.stack.legs.width
        slot = self.core.slot.width
        wider = up("guide.slot_width", LENGTH.of(slot))
        message = "Play of each leg in its slot, against the errors in both their places."
        yield room("guide.clearance", slot - leg, self.stack.leg_error, message, wider, part="medial_carrier")
        wedging = sliding.wedging_angle(max(slot, leg), leg, guide.friction)
        tilt = sliding.greatest_tilt(max(slot, leg), leg, self.stack.engaged)
        jamming = sliding.jamming_angle(
            leg, self.stack.overhang + self.stack.engaged, self.stack.engaged, guide.friction
        )
        yield Result("guide.wedging_angle", wedging, ANGLE)
        yield Result("guide.greatest_tilt", tilt, ANGLE)
        yield Result("guide.jamming_angle", jamming, ANGLE)
        levers = up("guide.engaged_length"), down("guide.friction")
        yield at_most(
            "guide.wedging",
            tilt,
            wedging,
            ANGLE,
            "The most that a leg can tilt, against the tilt at which it wedges.",
            strict=True,
            basis="requirement",
            source="(D - d)·d/(D·l) < (D - d)/(μ·D)",
            levers=(*levers, wider),
            part="clutch.sliding_plate",
        )
        yield at_most(
            "guide.jamming",
            guide.force_angle,
            jamming,
            ANGLE,
            "The lean of the solenoid's pull, against the lean at which the legs jam.",
            basis="requirement",
            source="atan(1/(μ·(2L/l - μ·d/l - 1)))",
            levers=(*levers, down("guide.force_angle")),
            part="clutch.sliding_plate",
        )

    def _force_checks(self) -> Iterator[Finding]:
        slider = self.slider
        gap = slider.weakest_gap(self.stroke)
        force = FORCE.of(self.spring_force)
        rate = STIFFNESS.of(self.spring_rate)
        yield Result("slider.mass", slider.mass, MASS)
        yield Result("guide.drag", slider.drag, FORCE)
        yield Result("solenoid.open_force", slider.pull(self.stroke), FORCE)
        yield from (Result("spring.force", force, FORCE), Result("spring.rate", rate, STIFFNESS))
        yield at_least(
            "solenoid.force",
            slider.pull(gap),
            slider.resistance(gap),
            FORCE,
            f"The solenoid's pull against the spring and friction, at a gap of {LENGTH.text(gap, 3)}.",
            strict=True,
            basis="rating",
            source="F = F0/(1 + 0.414·x/x½)²",
            levers=(up("solenoid.force"), down("spring.force", force)),
        )
        yield at_least(
            "spring.preload",
            self.spring_force - self.spring_rate * self.stroke,
            slider.mass * GRAVITY + slider.drag,
            FORCE,
            "The spring's force on the released clutch, against the slider's weight and friction.",
            basis="requirement",
            source="F - k·stroke",
            levers=(up("spring.force", force), down("spring.rate", rate)),
        )
        yield from self._spring_stress(self.coil)

    def load_checks(self) -> Iterator[Finding]:
        core = self.core
        sun = self.stack.sun
        legs = self.stack.legs
        torque = core.torque / core.ratio
        words = "The sun's boss or its square, twisted by the clutch.", "σ = √3·16·T·D/(π·(D⁴ - d⁴))"
        tubes = (core.sun.bore, sun.bore), (sun.square.size, sun.recess)
        stress = max(knee.tube_stress(torque, *tube) for tube in tubes)
        levers = down("gearset.sun.bore.size", LENGTH.of(sun.bore)), down("torque")
        yield strength("sun.torsion", stress, core.stocks["sun"], *words, *levers, part="gearset.sun")
        words = "Pressure of the worst leg on the mouth of its slot.", "p = F·(4 + 6e/l)/(b·l)"
        force = knee.leg_force(torque, legs.count, legs.radius)
        pressure = socket_pressure(force, self.stack.overhang, legs.depth - legs.corner, self.stack.engaged)
        levers = up("guide.leg_depth", LENGTH.of(legs.depth)), up("guide.engaged_length"), down("torque")
        carrier = core.stocks["medial_carrier"]
        yield strength("guide.pressure", pressure, carrier, *words, *levers, part="medial_carrier")


def _lengths(sizes: dict[str, float]) -> dict[str, Any]:
    return {key: LENGTH.of(size) for key, size in sizes.items()}
