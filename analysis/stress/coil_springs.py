"""Helical springs of round wire (Shigley's Mechanical Engineering Design, chapter 10)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...core.numeric import find_root

SHEAR_MODULUS = 79_300.0  # MPa, of spring steel


def music_wire_strength(wire: float) -> float:
    """The least tensile strength of music wire, Sut = 2211/d^0.145.

    Units: mm gives MPa.
    Range: For wire of 0.1 to 6.5 mm.
    Source: Shigley's Mechanical Engineering Design, table 10-4.

    >>> round(music_wire_strength(2))
    2000
    """
    return 2211 / wire**0.145


@dataclass(frozen=True)
class Coil:
    """Wire of diameter d, wound at a mean diameter D, with n active turns."""

    wire: float
    mean_diameter: float
    turns: float

    @classmethod
    def of_rate(cls, rate: float, wire: float, mean_diameter: float) -> Coil:
        return cls(wire, mean_diameter, SHEAR_MODULUS * wire**4 / (8 * mean_diameter**3 * rate))

    @classmethod
    def of_turns(cls, rate: float, mean_diameter: float, turns: float) -> Coil:
        """The coil whose wire gives this rate."""
        return cls((8 * mean_diameter**3 * turns * rate / SHEAR_MODULUS) ** 0.25, mean_diameter, turns)

    @classmethod
    def fitting(
        cls, rate: float, solid_length: float, diameter: float | None = None, bore: float | None = None
    ) -> Coil:
        """The compression spring of this rate and solid length: of this outside diameter, or bore, or else D/d = 8."""

        def wound(wire: float) -> Coil:
            if diameter:
                return cls.of_rate(rate, wire, diameter - wire)
            return cls.of_rate(rate, wire, bore + wire if bore else 8 * wire)

        thickest = min(solid_length / 2, (diameter or math.inf) / 4)
        wire = find_root(lambda wire: wound(wire).solid_length - solid_length, thickest / 1e6, thickest)
        return wound(thickest if math.isnan(wire) else wire)

    @property
    def diameter(self) -> float:
        return self.mean_diameter + self.wire

    @property
    def bore(self) -> float:
        return self.mean_diameter - self.wire

    @property
    def rate(self) -> float:
        """k = G·d⁴/(8·D³·n)."""
        return SHEAR_MODULUS * self.wire**4 / (8 * self.mean_diameter**3 * self.turns)

    @property
    def solid_length(self) -> float:
        """With squared and ground ends, d·(n + 2)."""
        return self.wire * (self.turns + 2)

    def shear(self, force: float) -> float:
        """τ = KB·8·F·D/(π·d³), with Bergsträsser's KB = (4C + 2)/(4C - 3) and C = D/d."""
        index = self.mean_diameter / self.wire
        return (4 * index + 2) / (4 * index - 3) * 8 * force * self.mean_diameter / (math.pi * self.wire**3)

    def hook_bending(self, force: float, loop: float) -> float:
        """In an end loop of mean diameter D: σ = F·(KA·16·D/(π·d³) + 4/(π·d²)), section 10-11."""
        index = loop / self.wire
        curved = (4 * index**2 - index - 1) / (4 * index * (index - 1))
        return force * (curved * 16 * index + 4) / (math.pi * self.wire**2)
