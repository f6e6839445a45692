"""A round seat of a piece, fixed on the user's own shaft or in their own housing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from ...analysis.stress import interference
from ...analysis.stress.joints import fitted_wall, press_fit_pressure
from ...core.checks import Check, at_most
from ...core.dimensions import LENGTH, STRESS
from ...geometry.bands import Band
from ...geometry.probing import Wall
from ...parts.blank import Blank
from ...parts.part import Part, bought
from ..joined import RIGID
from ..links import Piece
from . import fits
from .fits import Fit, Limits, Seat
from .joint import Bench, Joint
from .pressed import Glue, Press

_YOURS = "steel-1045"
_HOUSING_WALL = 1.5  # the user's housing is taken to be this many diameters across


@dataclass(frozen=True)
class Seated(Joint):
    """A piece's own round bore (or, with `outside`, its rim), pressed or else bonded to the user's steel.

    The piece stays as it is drawn, so this gives the limits that the user's side must have. `free` is the diameter of
    the other side of its wall.
    """

    type = "pressed"

    piece: Piece
    diameter: float
    free: float
    _: KW_ONLY
    outside: bool = False

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return (self.piece,)

    def make(self, bench: Bench) -> None:
        part = self.piece.part
        size = self.diameter
        found = bench.bands(self.piece)
        wall = _HOUSING_WALL * size if self.outside else self.free
        span = Band(found[0].low, found[-1].high, 0, wall / 2, wall / 2)
        seat = Seat(size, [span], [span], self.free if self.outside else 0.0)
        yours = Blank.shaft("your_housing" if self.outside else "your_shaft", [(size, 1)], bought("yours", _YOURS))
        shaft, hub = (part, yours) if self.outside else (yours, part)
        press = Press(bench, seat, shaft, hub, (0, 0), bench.load)
        glue = Glue(seat, shaft, hub, (0, 0), bench.load)
        methods = {"pressed": press, "bonded": glue}
        ways = [("pressed", self._fit(part, -press.needed(fits.finished_roughness(part)), is_tight=True))]
        if glue.strength:
            ways.append(("bonded", self._fit(part, glue.least_gap, is_tight=False)))
        way, fit = bench.choose("fit", ways, lambda pair: methods[pair[0]].checks(pair[1]), lambda pair: pair[0])
        bench.type = "pressed" if way == "pressed" else "bonded"
        bench.clearance = fit.least, fit.most
        bench.rate(
            *(check.but(part=part.name) for check in methods[way].checks(fit)), *self._wall_check(bench, part, seat)
        )
        if bench.load.torque:
            bench.design.result(f"{part.name}.least_interference", -ways[0][1].most, LENGTH)
        low, high = (LENGTH.text(size + limit, 5) for limit in (fit.hole if self.outside else fit.shaft))
        verb = "Press it home" if way == "pressed" else f"Bond it with {glue.adhesive}"
        side = "Bore your own steel housing" if self.outside else "Make your own steel shaft"
        first = f"First finish its own seat to {'h7' if self.outside else 'H7'}. " if self._is_rough(part) else ""
        bench.instruction = f"{part.name} has no key, flats or bolts. {first}{side} {low} to {high}. {verb}."
        if bench.load.torque:
            bench.note(bench.instruction)
        bench.expect(self.piece, Wall(size, span.low, span.high, 1 if self.outside else -1), "round seat")
        bench.hold(None, self.piece, RIGID)

    @staticmethod
    def _is_rough(part: Part) -> bool:
        return bool(part.process and part.process.is_coarse)

    def _fit(self, part: Part, clearance: float, is_tight: bool) -> Fit:
        """The user's side gets a band of IT6, so placed that the clearance is at most this, or else at least this."""
        size = self.diameter
        own: Limits = fits.limits_of(size, "h7" if self.outside else "H7")
        if part.process and part.process.from_file and not self._is_rough(part):
            own = -part.process.tolerance, part.process.tolerance
        band = fits.limits_of(size, "H6")[1]
        if self.outside:
            low = own[0] + clearance - band if is_tight else own[1] + clearance
            return Fit(size, (low, low + band), own, "to size", "", size, fits.finished_roughness(part))
        low = own[1] - clearance if is_tight else own[0] - clearance - band
        return Fit(size, own, (low, low + band), "to size", "", size, fits.finished_roughness(part))

    def _wall_check(self, bench: Bench, part: Part, seat: Seat) -> Iterator[Check]:
        pressure = press_fit_pressure(bench.load.torque, seat.diameter, seat.length, interference.FRICTION)
        stress = fitted_wall(pressure, seat.diameter, self.free, part.material.poisson_ratio)[0]
        yield at_most(
            "wall",
            stress if bench.load.torque or math.isfinite(stress) else 0.0,
            part.material.yield_strength,
            STRESS,
            "Stress from a press fit that is just tight enough to pass the torque.",
            basis="yield",
            source=f"Lamé, with p = 2T/(μ·π·d²·L) and μ = {interference.FRICTION}",
        )
