"""The sizes and bought parts that a wafer brake's loads decide. All its other sizes follow from those."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from ...analysis.stress.disc_stack import hub_stress, plate_stress, spoke_stress
from ...parts import catalog
from ...parts.part import Part, Stock
from ...parts.wafer.brake_body import BrakeBody
from ...parts.wafer.brake_drive import JOURNALS, MotorDeck, Spindle
from ...parts.wafer.brake_section import Section, rounded_up
from ...parts.wafer.brake_springs import Springs
from ..design import Design
from ..joints import Load, bearing_checks, coupling_checks, least_engagement
from .stack import Stack

_SHOCK = 2.0  # the star and the cap are sized for this many times the steady thrust, since the stack closes with a blow
_THICKER = 16  # steps of 0.5 mm by which the caps' webs may grow, if the load cases ask for it
_LEAST_POST = 2.8  # mm: the thinnest screw through a standoff


class BrakeLayout:
    """A brake with one size of tie screw. Its parts can be drawn only if it passes `rating.fit_findings`."""

    def __init__(self, design: Design, stack: Stack, section: Section, stocks: Mapping[str, Stock]) -> None:
        self.stack = stack
        self.keys = keys = stack.keys
        self.section = section
        self.stocks = stocks
        speed = keys.motor.motor.free_speed
        self.thrust_load = Load(axial=stack.thrust, speed=speed)
        self.motor_load = Load(torque=keys.motor.motor.torque_constant * stack.peak_current, speed=speed)
        self.spindle = self._spindle(design)
        springs = self._springs()
        self.hub = max(springs.least_hub, section.least_hub)
        made = [stocks[name].process for name in ("thrust_bearing", "thrust_bearing", "rotor_barrel")]
        star = self._thickness("star", 3.0, self.star_stress(1))
        webs = [self._thickness("top_cap", 2.5, self.cap_stress(1)) + 0.5 * step for step in range(_THICKER)]
        self.body = BrakeBody(
            section,
            self.spindle,
            springs,
            self._deck(design),
            hub=self.hub,
            band_outer=stack.band.outer,
            stack=stack.height,
            lift=stack.lift,
            wear=stack.wear,
            star=keys.housing.star_thickness or design.choose("housing.star_thickness", [star], lambda _: ()),
            web=keys.housing.cap_thickness or design.size("housing.cap_thickness", webs, "top_cap", "bottom_cap"),
            nut_length=keys.screw.nut_length or round(2 * keys.screw.diameter),
            mount_bite=least_engagement(section.bolt, stocks["bottom_cap"].material),
            length_tolerance=sum(process.tolerance for process in made if process),
        )

    def _spindle(self, design: Design) -> Spindle:
        screw = self.keys.screw
        sold = catalog.bearings("thrust", catalog.size_under(JOURNALS, 0.75 * screw.diameter))
        bearing = design.choose("screw_thrust.bearing", sold, lambda one: bearing_checks(one, self.thrust_load))
        return Spindle(screw.diameter, screw.nut_diameter or round(2.25 * screw.diameter), bearing)

    def _springs(self) -> Springs:
        stack = self.stack
        keys = self.keys.get(self.keys.spring_key)
        clamps = stack.is_spring_clamped
        travel = stack.lift if clamps else stack.wear
        given = (keys.free_length, keys.solid_length, keys.outside_diameter)
        return Springs(self.spindle, clamps, keys.count if clamps else 1, keys.rate, stack.deflection, travel, *given)

    def _deck(self, design: Design) -> MotorDeck:
        journal = self.spindle.journal
        motor = self.keys.motor.flat_body()
        shaft = min(motor.shaft, 2 * journal)  # no coupling is sold for sizes further apart
        sold = catalog.couplings(min(journal, shaft), shaft)
        coupling = design.choose("coupling.size", sold, lambda one: coupling_checks(one, self.motor_load))
        circle = self.keys.housing.motor_bolt_circle or max(motor.bolt_circle, MotorDeck.least_circle(motor, coupling))
        threads = tuple(one for one in catalog.threads(self.keys.fasteners) if one.diameter >= _LEAST_POST)
        bite = least_engagement(threads[0], self.stocks["top_cap"].material) / threads[0].diameter
        return MotorDeck(replace(motor, shaft=shaft, bolt_circle=circle), coupling, self.spindle.neck, threads, bite)

    def _thickness(self, part: str, least: float, unit_stress: float) -> float:
        """Enough for a stress that goes as 1/t²."""
        material = self.stocks[part].material
        allowed = material.yield_strength / (_SHOCK * self.keys.factor("yield"))
        enough = rounded_up(math.sqrt(unit_stress / min(allowed, material.fatigue_strength or math.inf)))
        return max(least, enough)

    @property
    def bush_load(self) -> float:
        """The most force across either of the barrel's bushes."""
        duty = self.keys.duty
        return duty.radial_load / 2 + duty.moment / (self.body.top - self.body.cap - self.body.barrel_end)

    @property
    def spring_force(self) -> float:
        """The most force of each spring."""
        springs = self.body.springs
        return springs.rate * (springs.deflection + springs.travel)

    def star_stress(self, thickness: float) -> float:
        """The bending in a spoke's root, or across the hub."""
        section = self.section
        force = self.stack.thrust
        reach = self.stack.band.new_radius
        spoke = spoke_stress(force, section.spoke_count, reach - self.hub, max(section.spoke_width, 0.1), thickness)
        return max(spoke, hub_stress(force, reach, 2 * self.hub, self.spindle.nose, thickness))

    def cap_stress(self, thickness: float) -> float:
        """The bending in the top cap's web."""
        poisson = self.stocks["top_cap"].material.poisson_ratio
        return plate_stress(self.stack.thrust, self.section.tie_radius, self.spindle.boss, thickness, poisson)

    def part(self, name: str, make: Callable[[str, Stock], Part]) -> Part:
        """A made part, of the stock that the design gives to its name."""
        return make(name, self.stocks[name])
