"""The drive of a wafer brake: the ball screw in its bearings, and the motor's plate, standoffs and cover."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ...geometry.shapes import circle
from .. import catalog
from ..blank import Blank
from ..callouts import Callout, Diameter, Distance
from ..catalog import Coupling, MotorBody, RollingBearing, Thread
from ..part import Part, Stock, bought
from .brake_section import GAP, rounded_up

JOURNALS = (3, 4, 5, 6, 8, 10, 12, 15, 20)  # for which bearings of both kinds, and rings, are sold
PLATE = 2.0  # mm: the thickness of the motor's plate
COVER = 0.5  # and of its cover
_RECESS = 0.3  # mm from a radial bearing to the thrust bearing beside it
_COLLAR = 1.5  # mm: the length of a collar, and how much wider it is than the journal
_STEEL = "steel-52100-hardened"


@dataclass(frozen=True)
class Spindle:
    """A ball screw whose journal runs in two radial bearings in a boss, with a thrust bearing on each face of that."""

    diameter: float
    nut_diameter: float
    thrust_bearing: RollingBearing

    @property
    def journal(self) -> float:
        return self.thrust_bearing.bore

    @property
    def radial_bearing(self) -> RollingBearing:
        """The slimmest, which leaves the thrust bearings a face to lie on."""
        return catalog.bearings("ball", self.journal)[0]

    @property
    def nose(self) -> float:
        """The diameter of the nut's threaded nose."""
        return (self.nut_diameter + self.diameter) / 2

    @property
    def boss(self) -> float:
        """The radius of the boss."""
        return self.thrust_bearing.diameter / 2 + max(2.0, self.thrust_bearing.diameter / 6)

    def boss_height(self, web: float) -> float:
        """The boss's height, from the outside of a cap whose web is so thick."""
        return max(2 * self.radial_bearing.width + 3 * _RECESS, web + 2)

    def bearing_heights(self, web: float) -> tuple[float, float]:
        """Where the back of each radial bearing is, from the outside of the cap."""
        return _RECESS, self.boss_height(web) - _RECESS - self.radial_bearing.width

    @property
    def collar(self) -> float:
        """The length of the collar that a screw needs if its thread is too thin for a shoulder."""
        return _COLLAR if self.diameter < self.journal + 1 else 0.0

    @property
    def neck(self) -> float:
        """How far the journal stands out of the cap, for a thrust bearing and its ring."""
        ring = catalog.ring_for(self.journal)
        assert ring
        return rounded_up(self.thrust_bearing.width + ring.thickness + ring.margin + GAP)

    def screw(self, name: str, description: str, thread: float, journal: float, tip: tuple[float, float]) -> Part:
        """The screw from z = 0: the lengths of its thread and its journal, and its tip's diameter and length."""
        steps = [(self.diameter, thread - self.collar)]
        if self.collar:
            steps.append((self.journal + _COLLAR, self.collar))
        steps += [(self.journal, journal + tip[1])] if tip[0] == self.journal else [(self.journal, journal), tip]
        ends = " and ".join(f"{diameter:g} x {length:.3g}" for diameter, length in steps[1:])
        words = f"{description}, {steps[0][1]:.3g} of thread; its end made to order, {ends}, h6, with a ring's groove"
        return Blank.shaft(name, steps, bought(words, _STEEL))

    def nut(self, name: str, body: float, nose: float) -> Part:
        """The nut from z = 0: the lengths of its body and of its nose."""
        words = f"comes with the ball screw: its nut, {self.nut_diameter:g} across, with a threaded nose"
        return Blank.shaft(name, [(self.nut_diameter, body), (self.nose, nose)], bought(words, _STEEL), self.diameter)


@dataclass(frozen=True)
class MotorDeck:
    """A motor on a plate, under a cover. One screw goes through both, and through each standoff into the cap."""

    motor: MotorBody
    coupling: Coupling
    neck: float  # from the cap to the coupling
    threads: tuple[Thread, ...]  # that the screws may have, from the smallest
    bite: float  # the diameters of thread that they need in the cap

    @staticmethod
    def least_circle(motor: MotorBody, coupling: Coupling) -> float:
        """The bolt circle on which the heads of the motor's screws clear the coupling."""
        return coupling.diameter + motor.thread.head_diameter + 2 * GAP

    @property
    def screw_room(self) -> float:
        """What is left between the coupling and those heads."""
        return (self.motor.bolt_circle - self.least_circle(self.motor, self.coupling)) / 2

    @cached_property
    def _fastening(self) -> tuple[Thread, float]:
        """The first screw that is sold long enough, and the standoff with which it bites just enough."""
        least = self.neck + self.coupling.length + 2 * GAP
        for thread in self.threads:
            for screw in catalog.screws(thread):
                standoff = math.floor(2 * (screw.length - PLATE - COVER - self.bite * thread.diameter)) / 2
                if standoff >= least:
                    return thread, standoff
        return self.threads[-1], least

    @property
    def thread(self) -> Thread:
        return self._fastening[0]

    @property
    def standoff(self) -> float:
        """The length of each standoff."""
        return self._fastening[1]

    @property
    def height(self) -> float:
        """The distance from the cap to the top of the cover."""
        return self.standoff + PLATE + self.motor.length + 2 * GAP + COVER

    @property
    def _inside(self) -> float:
        """The radius within the cover."""
        return max(self.motor.diameter, self.motor.bolt_circle + self.motor.thread.head_diameter) / 2 + 2 * GAP

    @property
    def least_radius(self) -> float:
        """The radius at which the screws' heads just clear the cover."""
        return self._inside + COVER + GAP / 2 + self.thread.head_diameter / 2

    @property
    def post(self) -> float:
        """The diameter of each standoff."""
        return self.thread.head_diameter + 1

    def standoff_part(self, name: str, stock: Stock) -> Part:
        outside = self.post
        bore = self.thread.clearance_hole
        length = Distance((outside / 2, 0, 0), (outside / 2, 0, self.standoff), 0.02)
        callouts = [Diameter(outside, z=self.standoff), Diameter(bore), length]
        return Blank.shaft(name, [(outside, self.standoff)], stock, bore, callouts=callouts)

    def plate(self, name: str, stock: Stock, posts: float) -> Part:
        """The plate, for standoffs at a radius."""
        diameter = 2 * self._rim(posts)
        return Blank.plate(name, circle(diameter), PLATE, stock, callouts=[Diameter(diameter)])

    def _rim(self, posts: float) -> float:
        return posts + self.thread.diameter + 1

    def cover(self, name: str, stock: Stock, posts: float) -> Part:
        """A flanged cup, its mouth on z = 0, with a hole in its end for the leads."""
        inside = self._inside
        outside = inside + COVER
        rim = self._rim(posts)
        leads = inside / 4
        depth = self.motor.length + 2 * GAP
        top = depth + COVER
        flange = [inside, rim, complex(rim, COVER), complex(outside, COVER)]
        end = [complex(outside, top), complex(leads, top), complex(leads, depth), complex(inside, depth)]
        callouts: list[Callout] = [
            Diameter(2 * rim, z=0),
            Diameter(2 * outside, z=top, note=f"wall {COVER:g} throughout; turn or spin"),
            Diameter(2 * leads, note="for the leads"),
            Distance((outside, 0, 0), (outside, 0, top)),
        ]
        return Part.turned(name, [*flange, *end], stock, callouts=callouts)
