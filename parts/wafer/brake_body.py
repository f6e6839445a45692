"""A wafer brake seen from the side: how its parts stack up, and each of them cut to that length.

Heights run up from the bottom cap's mounting face, with the new stack clamped.
"""

from __future__ import annotations

import cmath
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .. import catalog
from ..catalog import Bush
from ..part import Part, Stock
from . import brake_housing as housing
from .brake_drive import MotorDeck, Spindle
from .brake_housing import BUSH_SEAT, FLANGE, LIP, LUG_THREAD, SEAT, WASHER
from .brake_section import BUSH_WALL, GAP, Section, rounded_up
from .brake_springs import GUIDE, Springs
from .splines import Keyways

# How each part is usually made, and of what the lesser ones are.
HOUSING_PROCESSES = {
    "stator_tube": "mill",
    "rotor_barrel": "wire-edm",
    "bottom_cap": "lathe",
    "top_cap": "lathe",
    "star": "mill",
}
FITTING_STOCKS = {
    "spacer": ("abs", "lathe"),
    "thrust_bearing": ("acetal", "laser"),
    "spring_guide": ("aluminum-6061-t6", "lathe"),
    "motor_plate": ("aluminum-6061-t6", "laser"),
    "motor_cover": ("stainless-301", "lathe"),
    "standoff": ("aluminum-6061-t6", "lathe"),
}
_LEAST_SPIGOT = 4.0  # mm of a cap that stands in the barrel
_BUSH_RECESS = 0.3  # mm, at each end of a bush
_KEY_FLOAT = 0.15  # mm, at each end of a key


class Mounting(NamedTuple):
    """Where a brake is bolted to. The bottom cap's face is z = 0."""

    thread: str
    stator_holes: list[complex]  # tapped in the bottom cap
    stator_depth: float  # the thread that they have; a screw that stands out of it meets the spacer or the tube
    lug_holes: list[complex]  # tapped in the barrel from both ends
    lug_depth: float
    lug: float  # the radius of each lug
    lug_face: float  # the height of the barrel's top end
    barrel_radius: float
    slipping_torque: float  # the most that the brake can give
    symmetry: float | None  # the angle of a plane through the axis that halves the stator, if there is one


@dataclass(frozen=True)
class BrakeBody:
    """The housing, from the sizes of what is in it."""

    section: Section
    spindle: Spindle
    springs: Springs
    deck: MotorDeck
    hub: float  # the radius of the star's hub
    band_outer: float
    stack: float  # its height
    lift: float
    wear: float
    star: float  # its thickness
    web: float  # the thickness of each cap's middle
    nut_length: float
    mount_bite: float  # the thread that the mounting screws need
    length_tolerance: float  # of the barrel and its two washers together

    @cached_property
    def cap(self) -> float:
        """The height of each cap, which holds the tie screws' heads and enough of every thread."""
        floor = max(1.5 * self.section.tie.diameter, self.deck.bite * self.deck.thread.diameter, self.web) + SEAT
        mounts = self.mount_bite + SEAT * self.section.mounts_under_tube
        return rounded_up(max(FLANGE + WASHER + _LEAST_SPIGOT, floor + GAP, mounts + GAP), 0.1)

    @property
    def floor(self) -> float:
        """The height at which the tube stands."""
        return self.cap - SEAT

    @property
    def barrel_end(self) -> float:
        """How far the barrel is from each cap's outside, so that it floats at the worst limits."""
        return FLANGE + WASHER + rounded_up(self.length_tolerance / 2 + 0.01, 0.05)

    @property
    def nut_body(self) -> float:
        """How far the nut hangs under the star."""
        return max(self.nut_length - self.star, 3.0)

    @cached_property
    def under(self) -> float:
        """The height of the star's underside."""
        lowest = self.web + self.nut_body + self.wear + 2 * GAP
        if not self.springs.clamps:
            lowest = max(lowest, self.web + self.springs.length) + GUIDE
        return max(self.cap + 2 * LIP + self.stack, lowest)

    @property
    def spacer_length(self) -> float:
        return self.under - self.stack - self.cap

    @property
    def _shoulder(self) -> float:
        """How far the screw's shoulder is below the top."""
        return self.spindle.boss_height(self.web) + self.spindle.thrust_bearing.width

    @property
    def _guides(self) -> int:
        """How many guides each spring has."""
        return 2 if self.springs.count > 1 else 1

    @cached_property
    def top(self) -> float:
        """The height of the top cap's outside."""
        springs = self.springs
        hanging = self._shoulder + self.spindle.collar + (GUIDE + springs.nose if springs.is_lone else 0.0)
        lifted = self.lift + GAP + max(self.cap, hanging)
        sprung = springs.length + self._guides * GUIDE + self.web if springs.clamps else 0.0
        return self.under + self.star + max(lifted, sprung)

    @property
    def _spring_room(self) -> float:
        return (self.top - self.under - self.star if self.springs.clamps else self.under) - self.web

    @property
    def spring_length(self) -> float:
        """One of no given length fills its room. So does a lone clamp spring, lest its guide meet the boss."""
        is_fixed = self.springs.given_free and not self.springs.is_lone
        return self.springs.length if is_fixed else self._spring_room - GUIDE

    @property
    def guide_flange(self) -> float:
        """The thickness of each guide's flange, which takes up the rest."""
        return (self._spring_room - self.spring_length) / self._guides

    @property
    def guide_tail(self) -> float:
        """The length of each guide's tail."""
        return 0.0 if self.springs.is_lone else min(self.web, self.star) - 0.2

    @cached_property
    def post_radius(self) -> float:
        """The standoffs' screws bite in the top cap's full thickness, clear of its pocket and of its recess's wall."""
        clear = self.deck.thread.diameter
        radius = max(self.deck.least_radius, max(self.hub, self.spindle.boss + 1) + clear)
        wall = self.section.inner.mate_edge
        return wall + 0.75 * clear if abs(radius - wall) < 0.75 * clear else radius

    @property
    def posts(self) -> list[complex]:
        """Where the standoffs are: over each spoke, or every other one of six."""
        spokes = self.section.spokes
        return [cmath.rect(self.post_radius, angle) for angle in spokes[:: 2 if len(spokes) == 6 else 1]]

    @property
    def room(self) -> float:
        """What is left inside the tube, around the star's hub."""
        return self.section.pocket - self.hub - GAP

    @property
    def motor_room(self) -> float:
        """What is left of the top cap outside the standoffs."""
        return self.section.spigot - self.deck.thread.diameter - self.post_radius

    @property
    def bush(self) -> Bush:
        """The dry bush in each end of the barrel."""
        length = self.cap - self.barrel_end - 2 * _BUSH_RECESS
        return catalog.wrapped_bush(2 * self.section.spigot, BUSH_WALL, length, BUSH_SEAT)

    @property
    def screw_start(self) -> float:
        """The height of the screw's lower end, which the nut does not pass on the worn-out stack."""
        return self.under - self.nut_body - self.wear - GAP

    def mounting(self, torque: float) -> Mounting:
        """Its mounting, for the torque at which the brake slips."""
        section = self.section
        return Mounting(
            thread=section.bolt.name,
            stator_holes=section.mounts,
            stator_depth=self.floor if section.mounts_under_tube else self.cap,
            lug_holes=section.lugs,
            lug_depth=LUG_THREAD * section.bolt.diameter,
            lug=section.lug,
            lug_face=self.top - self.barrel_end,
            barrel_radius=section.barrel_radius,
            slipping_torque=torque,
            symmetry=section.symmetry,
        )

    @property
    def slot_depth(self) -> float:
        """The depth of the tube's slots, which the star's spokes do not reach on the worn-out stack."""
        return self.top - self.floor - self.under + self.wear + GAP

    def tube(self, name: str, stock: Stock) -> Part:
        return housing.tube(name, stock, self.section, self.top - 2 * self.floor, self.slot_depth)

    def barrel(self, name: str, stock: Stock) -> Part:
        return housing.barrel(name, stock, self.section, self.top - 2 * self.barrel_end)

    def bottom_cap(self, name: str, stock: Stock) -> Part:
        """Its pocket stays clear of the counterbores for the tie screws."""
        section = self.section
        pocket = max(self.hub, section.tie_radius - max(section.boss, section.tie.head_diameter / 2 + 1))
        return housing.Cap(section, self.cap, self.web).part(name, stock, pocket, None)

    def top_cap(self, name: str, stock: Stock) -> Part:
        """It is turned over, about X, onto the tube."""
        pocket = min(self.section.pocket, self.post_radius - self.deck.thread.diameter)
        boss = complex(self.spindle.boss, self.spindle.boss_height(self.web))
        return housing.Cap(self.section, self.cap, self.web).part(name, stock, pocket, boss)

    def key(self, name: str, stock: Stock, spline: Keyways) -> Part:
        """Its tabs pass under the spacer's lip, and end just short of its tube or barrel."""
        start = (self.floor if spline.side > 0 else self.barrel_end) + _KEY_FLOAT
        return spline.key(name, self.top - 2 * start, stock, self.cap + LIP + GAP - start)

    def spacer(self, name: str, stock: Stock) -> Part:
        return housing.spacer(name, stock, self.section, self.band_outer, self.spacer_length)

    def star_part(self, name: str, stock: Stock) -> Part:
        return housing.Star(self.section, self.hub, self.band_outer, self.star, self.spindle.nose).part(name, stock)

    def nut(self, name: str) -> Part:
        """Its nose also centers a lone clamp spring's guide."""
        return self.spindle.nut(name, self.nut_body, self.star + (self.guide_flange if self.springs.is_lone else 0.0))

    def screw(self, name: str, description: str) -> Part:
        """Its tip is no thicker than the motor's shaft, so that the coupling is small."""
        thread = self.top - self._shoulder - self.screw_start
        tip = (min(self.spindle.journal, self.deck.motor.shaft), self.deck.coupling.grip)
        return self.spindle.screw(name, description, thread, self._shoulder + self.spindle.neck, tip)
