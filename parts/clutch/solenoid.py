"""A tubular pull solenoid of the user's own choice, as the envelopes of its body and its plunger."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...analysis.stress.coil_springs import Coil
from ..catalog import Thread, springs, thread_under, wound_spring
from ..part import Part, bought

USUAL_LENGTH = 1.125  # diameters, as Marecki's solenoid is
_DENSITY = 5.35e-9  # t/mm³ of the body's envelope, plunger included: 77.6 g for Marecki's 1 x 1.125 in solenoid
_THICK_WIRES = {6.3, 8.0, 10.0, 12.5, 16.0}  # mm: preferred sizes beyond those of the stock springs
_TURNS = 2.5, 16  # the fewest and the most active turns of the return spring
_PLUNGER_SHARE = 22.6 / 77.6  # of the mass, in that solenoid


@dataclass(frozen=True)
class Solenoid:
    """The plunger enters at z = 0. The body's other end, and the plunger's, are each tapped for one screw."""

    diameter: float
    length: float
    force: float
    given_mass: float | None = None

    @property
    def plunger(self) -> float:
        return 0.44 * self.diameter

    @property
    def depth(self) -> float:
        """The depth to which the plunger enters when it is closed."""
        return 0.55 * self.length

    @property
    def half_force_gap(self) -> float:
        """The gap at which its pull has fallen to half: an estimate, for want of its maker's curve."""
        return 0.08 * self.diameter

    @property
    def thread(self) -> Thread:
        return thread_under(self.plunger / 3)

    @property
    def thread_depth(self) -> float:
        """The depth of the threads in its back and in its plunger."""
        return 0.4 * self.length

    @property
    def mass(self) -> float:
        return self.given_mass or _DENSITY * math.pi / 4 * self.diameter**2 * self.length

    @property
    def body_mass(self) -> float:
        return (1 - _PLUNGER_SHARE) * self.mass

    def coils(self, rate: float) -> list[Coil]:
        """The springs of this rate that go around the plunger, in each stock wire, from the thinnest."""
        stock = {spring.wire for kind in ("compression", "extension") for spring in springs(kind)}
        wires = sorted(stock | _THICK_WIRES)
        every = [Coil.of_rate(rate, wire, max(1.25 * self.plunger + 0.5, self.plunger + 0.4 + wire)) for wire in wires]
        enough = [coil for coil in every if coil.turns >= _TURNS[0]] or every[-1:]
        return [coil for coil in enough if coil.turns <= _TURNS[1]] or enough[:1]

    @staticmethod
    def spring(coil: Coil, closed: float, stroke: float, force: float) -> Part:
        """The return spring, drawn released. It gives `force` at its `closed` length."""
        sizes = f"{coil.diameter:.3g} outside, {coil.wire:.3g} wire, {closed + force / coil.rate:.3g} free"
        words = f"compression spring, {sizes}, {coil.rate:.3g} N/mm"
        return wound_spring("spring", coil.diameter, coil.wire, closed + stroke, coil.turns + 2, words)

    def body(self, name: str) -> Part:
        """The coil in its can."""
        bore = self.plunger / 2 + 0.05
        outer = self.diameter / 2
        hole = self.thread.tap_drill / 2
        top = 1j * self.length
        tapped = top - 1j * self.thread_depth
        floor = 1j * self.depth
        corners = [bore, outer, outer + top, hole + top, hole + tapped, tapped, floor, bore + floor]
        size = f"{self.diameter:.4g} x {self.length:.4g}, {self.force:.3g} N closed, {self.thread.name} in its back"
        stock = bought(f"your own, or made to order: tubular pull solenoid {size}", "steel-1018")
        return Part.turned(name, corners, stock, catalog_mass=self.body_mass)

    def plunger_part(self, name: str, standing: float) -> Part:
        """`standing` is its length outside the closed solenoid."""
        outer = self.plunger / 2
        hole = self.thread.tap_drill / 2
        top = 1j * (standing + self.depth)
        tapped = 1j * self.thread_depth
        size = f"{top.imag:.4g} long, {self.thread.name} in its end"
        stock = bought(f"your own, or made to order: the solenoid's plunger, {size}", "steel-1018")
        corners = [hole, outer, outer + top, top, tapped, hole + tapped]
        return Part.turned(name, corners, stock, catalog_mass=self.mass - self.body_mass)
