"""The springs of a wafer brake, which are wound to order, and the guides that they stand on."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ...analysis.stress.coil_springs import Coil
from ...core.dimensions import LENGTH, STIFFNESS
from .. import catalog
from ..callouts import Callout, Diameter, Distance
from ..catalog.springs import CLOSED_COILS
from ..part import Part, Stock
from .brake_drive import Spindle
from .brake_section import GAP

GUIDE = 1.0  # mm: the least thickness of a guide's flange
_TAILS = (1.6, 2, 2.5, 3, 4, 5, 6)  # the diameters of a guide's tail
_LEAST_BORE = 3.0  # mm, of a spring whose diameter is not given
_USUAL_TURNS = 4


@dataclass(frozen=True)
class Springs:
    """A return spring around the nut, a lone clamp spring around the screw, or several clamp springs on a circle."""

    spindle: Spindle
    clamps: bool
    count: int
    rate: float  # of each
    deflection: float  # on the new, clamped stack
    travel: float  # by which each is ever compressed beyond that
    given_free: float | None
    given_solid: float | None
    given_diameter: float | None

    @property
    def is_lone(self) -> bool:
        """Whether it is one clamp spring, whose guide is a ring on the nut's nose."""
        return self.clamps and self.count == 1

    @property
    def least_bore(self) -> float:
        """The diameter of what each must go over, with room to spare."""
        if self.count > 1:
            return 2.0
        spindle = self.spindle
        return max(2 * spindle.boss, spindle.nose + 2) + 1 if self.clamps else spindle.nut_diameter + 3

    @cached_property
    def solid_length(self) -> float:
        mean = 0.9 * self.given_diameter if self.given_diameter else 1.1 * self.least_bore
        usual = Coil.of_turns(self.rate, mean, _USUAL_TURNS).solid_length
        return self.given_solid or min(usual, 0.9 * (self.given_free or math.inf))

    @cached_property
    def coil(self) -> Coil:
        bore = self.least_bore if self.count == 1 else None
        coil = Coil.fitting(self.rate, self.solid_length, self.given_diameter, bore)
        if self.given_diameter or coil.bore >= _LEAST_BORE:
            return coil
        return Coil.fitting(self.rate, self.solid_length, bore=_LEAST_BORE)

    @property
    def length(self) -> float:
        """The length that each wants on the clamped stack. One that would close up solid is drawn longer."""
        shortest = self.solid_length + self.travel
        return (
            max(self.given_free - self.deflection, shortest) if self.given_free else shortest + self.solid_length / 10
        )

    @property
    def circle(self) -> float:
        """The radius at which they stand."""
        if self.count == 1:
            return 0.0
        radius = self.coil.diameter / 2 + GAP
        inside = max(self.spindle.boss, self.spindle.nut_diameter / 2)
        return max(inside + radius, radius / math.sin(math.pi / self.count))

    @property
    def least_hub(self) -> float:
        """The radius of the least hub of a star that carries them and the nut."""
        return max(self.spindle.nut_diameter / 2 + 3, self.circle + self.coil.diameter / 2 + GAP)

    @property
    def tail(self) -> float:
        """The diameter of a guide's tail."""
        return catalog.size_under(_TAILS, self.coil.bore / 2)

    @property
    def nose(self) -> float:
        """How far a guide stands into its spring."""
        return min(3.0, self.solid_length / 3)

    def part(self, name: str, length: float) -> Part:
        """One spring, which has its deflection at this length."""
        coil = self.coil
        words = (
            f"compression spring, {STIFFNESS.text(self.rate)}, {LENGTH.text(length + self.deflection)} free, "
            f"at most {LENGTH.text(self.solid_length)} solid, {LENGTH.text(coil.diameter, 3)} outside, "
            f"at least {LENGTH.text(coil.bore, 3)} inside"
        )
        return catalog.wound_spring(name, coil.diameter, coil.wire, length, coil.turns + CLOSED_COILS, words)

    def guide(self, name: str, stock: Stock, tail: float, flange: float) -> Part:
        """From z = 0, with these lengths: any tail to press in, a flange for the spring, and a nose inside it."""
        steps = [(self.coil.diameter, flange), (self.coil.bore - 0.3, self.nose)]
        if tail:
            steps.insert(0, (self.tail, tail))
        corners = []
        callouts: list[Callout] = []
        z = 0.0
        for diameter, length in steps:
            corners += [complex(diameter / 2, z), complex(diameter / 2, z + length)]
            callouts.append(Diameter(diameter, z=z + length / 2))
            callouts.append(Distance((diameter / 2, 0, z), (diameter / 2, 0, z + length)))
            z += length
        if self.count > 1:
            return Part.turned(name, [*corners, 1j * z, 0], stock, callouts=callouts)
        bore = self.spindle.nose + 0.1 if self.clamps else self.spindle.nut_diameter + 0.6
        floor = 1j * (tail + GUIDE)  # of the pocket that the nut and the screw sink into
        inside = [bore / 2] if self.clamps else [floor + bore / 2, floor, 0]
        return Part.turned(name, [*corners, complex(bore / 2, z), *inside], stock, callouts=[*callouts, Diameter(bore)])
