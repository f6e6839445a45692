"""The sizes that the parts of a geared clutch share: the gears' envelope, the journals, and the gaps between parts."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...core.dimensions import FORCE
from ...core.fits import deviations
from ..catalog import THREADS, Bush, RollingBearing, Thread
from ..gears.gear import GearBody
from ..part import Stock

GAP = 0.5  # mm between the gears and the carrier
FLOAT = 0.05  # mm between a gear's shoulder and what stops it
CLEAR = 0.3  # mm between parts that pass each other
TAB_GAP = 0.2  # mm between the end of the sun's boss and the hard stop, which passes over it
_THRUST_FACE = 0.75  # mm of the carrier around a plain bearing, on which a shoulder runs
_LEAST_CLEARANCE = 0.005  # mm on the diameter in a bush, for a change of temperature


@dataclass(frozen=True)
class Gears:
    """The planetary set that a knee is built around."""

    sun: GearBody
    planet: GearBody
    ring: GearBody
    pins: tuple[complex, ...]  # the planets' centers
    sun_bore: float
    carrier: Stock

    @property
    def count(self) -> int:
        """The number of planets."""
        return len(self.pins)

    @property
    def width(self) -> float:
        """The width of the teeth."""
        return self.sun.width

    @property
    def distance(self) -> float:
        """The distance from the axis to a planet's."""
        return abs(self.pins[0])

    @cached_property
    def wall(self) -> float:
        """The least material between two features, which grows with the knee."""
        return max(0.8, round(self.ring.teeth.root_radius / 36, 1), self.carrier.least_web(self.width))

    def thicknesses(self, least: float, walls: float) -> list[float]:
        """The thicknesses to try for a plate, from `least` up to so many walls more."""
        if self.wall < 1.5:
            step = 0.25
        elif self.wall < 3:
            step = 0.5
        else:
            step = 1.0
        return [rounded_up(least, step) + k * step for k in range(int(walls * self.wall / step) + 1)]


@dataclass(frozen=True)
class Journal:
    """A gear's shaft where it runs in the carrier: in a ball bearing, in a bush, or with no row in the bare hole."""

    bore: float
    row: RollingBearing | Bush | None = None

    @property
    def name(self) -> str:
        """What a choice of it is remembered by."""
        if isinstance(self.row, RollingBearing):
            return self.row.number
        return self.row.designation if self.row else f"plain {self.bore:g}"

    @property
    def is_plain(self) -> bool:
        """Whether it slides."""
        return not isinstance(self.row, RollingBearing)

    @property
    def diameter(self) -> float:
        """The diameter of its hole in the carrier."""
        return self.row.diameter if self.row else self.bore

    @property
    def width(self) -> float:
        """The length that bears."""
        if isinstance(self.row, RollingBearing):
            return self.row.width
        return self.row.length if self.row else self.bore

    @property
    def stopped(self) -> float:
        """The diameter beyond which a shoulder finds something to bear on."""
        return self.diameter if self.is_plain else self.bore

    @property
    def shoulder(self) -> float:
        """The diameter of the shoulder behind it, which bears on an inner ring, or else on the carrier."""
        return self.row.shaft_shoulder if isinstance(self.row, RollingBearing) else self.diameter + 2 * _THRUST_FACE

    def rating(self, housing: Stock) -> tuple[float, str]:
        """The load that it bears at rest, and the source of that."""
        row = self.row
        if isinstance(row, RollingBearing):
            return row.static_rating, f"ISO 76; {row.cite('static_rating')}"
        if isinstance(row, Bush):
            return row.static_pressure * row.bore * row.length, f"p·d·b; {row.cite('static_pressure')}"
        return housing.material.bearing_yield * self.bore * self.width, "p·d·b, in the bare carrier"

    def rated_at(self, rating: float | None) -> Journal:
        """With the static rating of a better ball bearing of the same number, if one is given."""
        if not (rating and isinstance(row := self.row, RollingBearing)):
            return self
        words = f"ball bearing {row.number}, C0 at least {FORCE.text(rating)}"
        return replace(self, row=replace(row, static_rating=rating, designation=words))

    @property
    def fit(self) -> str:
        """The closest fit that runs in its bush at the tightest limits; empty where its joint decides."""
        if not isinstance(self.row, Bush):
            return ""
        loosest = self.row.bore_limits[0] - _LEAST_CLEARANCE
        fits = (self.row.shaft_fit, "f7", "e7")
        return next((fit for fit in fits if deviations(self.bore, fit)[1] <= loosest), fits[-1])

    @property
    def limits(self) -> tuple[float, float] | None:
        """The deviations of that fit."""
        return deviations(self.bore, self.fit) if self.fit else None


def threads(given: str | None, least: float, most: float) -> list[Thread]:
    """The thread that is given, or else those to try between two diameters."""
    fitting = [thread for thread in THREADS.values() if least <= thread.diameter <= most]
    return [THREADS[given]] if given else fitting or [THREADS["M1.6" if most < 2 else "M20"]]


def rounded_up(length: float, step: float) -> float:
    """The least multiple of a step that is as long."""
    return round(math.ceil(length / step - 1e-6) * step, 6)


def rounded_down(length: float, step: float) -> float:
    """The greatest multiple of a step that is no longer."""
    return round(math.floor(length / step + 1e-6) * step, 6)
