"""Fits that hold at both limits, and that suit the process which makes the hole."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...core.dimensions import LENGTH
from ...core.errors import GeometryError
from ...core.fits import deviations
from ...fabrication.routes import finishing_step
from ...geometry.bands import NEAR, Band, between, runs
from ...geometry.probing import Wall
from ...parts.part import Part
from ..joined import Zone
from ..kind import Kind
from ..links import Piece
from .joint import Bench

Limits = tuple[float, float]  # the lower and the upper deviation of a diameter

ASSEMBLED_AT = 20.0  # °C: the temperature at which sizes hold (ISO 1)
_REAMING_STOCK = 0.1  # mm on the diameter, beyond the process's own tolerance: typical
_FINISHED_ROUGHNESS = 0.004  # mm Rz of a reamed or bored hole: typical
_GROUND_ROUGHNESS = 0.0016  # mm Rz of a bought pin or ring: typical
_SAME_BORE = 0.02  # mm on the radius, within which a modeled bore is left as it is
_LARGEST_TABLED = 500.0  # mm


def limits_of(size: float, fit: str) -> Limits:
    return deviations(min(size, _LARGEST_TABLED), fit)


def is_cut_from_file(part: Part) -> bool:
    return bool(part.process and part.process.from_file)


def shaft_limits(part: Part, size: float) -> tuple[Limits, str]:
    """A shaft's limits and their name. Every machined shaft is h6, so that its holes alone decide its fits."""
    if part.limits:
        return part.limits, ""
    if part.process and part.process.from_file:
        return (-part.process.tolerance, part.process.tolerance), ""
    return limits_of(size, "h6"), "h6"


class Fit(NamedTuple):
    """A hole and what goes in it."""

    size: float
    hole: Limits
    shaft: Limits
    name: str  # an ISO 286 hole, such as "E7"; or else "as cut", or "to size"
    finishing: str  # the step that brings a cut or printed hole to its limits, if it needs one
    drawn: float  # the hole's diameter in the files
    roughness: float  # Rz of the hole

    @property
    def least(self) -> float:
        """The least clearance; negative for interference."""
        return self.hole[0] - self.shaft[1]

    @property
    def most(self) -> float:
        return self.hole[1] - self.shaft[0]

    @property
    def text(self) -> str:
        if self.name[0].isupper():
            return f"Ø{LENGTH.text(self.size)} {self.name}"
        return f"Ø{LENGTH.text(self.size + self.hole[0], 5)} to {LENGTH.text(self.size + self.hole[1], 5)}"

    @property
    def limits(self) -> dict[str, Any]:
        """The fields that give a `Hole` these limits."""
        if self.name[0].isupper():
            return {"size": self.size, "fit": self.name}
        half = (self.hole[1] - self.hole[0]) / 2
        return {"size": round(self.size + sum(self.hole) / 2, 4), "tolerance": round(half, 4)}

    def step(self, part: str) -> str:
        """What the shop must do first, as a sentence; empty if nothing."""
        return f"{self.finishing.capitalize()} {part} to {self.text}. " if self.finishing else ""


def fit_in(part: Part, size: float, hole: Limits, shaft: Limits, name: str) -> Fit:
    """The hole is drawn at the middle of its band; or, where its process cannot hold that, with stock to finish."""
    process = part.process
    middle = size + sum(hole) / 2
    if not (process and process.from_file):
        return Fit(size, hole, shaft, name, "", middle, process.roughness if process else _GROUND_ROUGHNESS)
    if hole[1] - hole[0] >= 2 * process.tolerance - 1e-9:
        return Fit(size, hole, shaft, name, "", middle + process.hole_allowance, process.roughness)
    drawn = round(size + hole[0] - process.tolerance - _REAMING_STOCK + process.hole_allowance, 2)
    return Fit(size, hole, shaft, name, finishing_step(part.material, size), drawn, _FINISHED_ROUGHNESS)


def _grades(part: Part) -> Sequence[int]:
    """The IT grades that a finished hole can hold, the cheaper first. Plastics spring back from the tool."""
    return (7, 6) if part.material.is_metal else (9, 8)


def clearance_fits(part: Part, size: float, shaft: Limits, least: float) -> Iterator[Fit]:
    """Holes with at least this clearance: as the process leaves it, then a standard one, then the closest."""
    low = math.ceil((shaft[1] + least) * 1000 - 1e-6) / 1000  # no shop measures finer than a micrometer
    if part.process and part.process.from_file:
        yield fit_in(part, size, (low, low + 2 * part.process.tolerance), shaft, "as cut")
    coarse, fine = _grades(part)
    names = (f"{letter}{coarse}" for letter in "HGFEDC")
    if name := next((name for name in names if limits_of(size, name)[0] >= low - 1e-9), None):
        yield fit_in(part, size, limits_of(size, name), shaft, name)
    yield fit_in(part, size, (low, low + limits_of(size, f"H{fine}")[1]), shaft, "to size")


def interference_fits(part: Part, size: float, shaft: Limits, least: float, as_cut: float) -> Iterator[Fit]:
    """Holes with at least this interference, in the same order. A rough hole needs `as_cut` instead."""
    if part.process and part.process.from_file:
        high = math.floor((shaft[0] - as_cut) * 1000 + 1e-6) / 1000
        yield fit_in(part, size, (high - 2 * part.process.tolerance, high), shaft, "as cut")
    high = math.floor((shaft[0] - least) * 1000 + 1e-6) / 1000
    for grade in _grades(part):
        names = (f"{letter}{grade}" for letter in "KMNPRS")
        if name := next((name for name in names if limits_of(size, name)[1] <= high + 1e-9), None):
            yield fit_in(part, size, limits_of(size, name), shaft, name)
    yield fit_in(part, size, (high - limits_of(size, f"H{_grades(part)[-1]}")[1], high), shaft, "to size")


def thermal_play(spec: Kind, size: float, hole: Part, shaft: Part) -> Limits:
    """What the design's temperatures take from a clearance at worst (0 or less), and add to it (0 or more)."""
    rate = size * (hole.material.thermal_expansion - shaft.material.thermal_expansion)
    changes = [0.0, *(rate * (temperature - ASSEMBLED_AT) for temperature in spec.temperature_range)]
    return min(changes), max(changes)


def roughness(part: Part) -> float:
    return part.process.roughness if part.process else _GROUND_ROUGHNESS


def finished_roughness(part: Part) -> float:
    return _FINISHED_ROUGHNESS if is_cut_from_file(part) else roughness(part)


class Seat(NamedTuple):
    """Where a round shaft lies in a hole."""

    diameter: float
    spans: Sequence[Band]  # the hole's piece, where the shaft is in it
    through: Sequence[Band]  # the runs of the hole's piece that those lie in
    shaft_bore: float
    chamfer: float = 0.0  # by which the end of a pin runs past its seat

    @property
    def low(self) -> float:
        return self.spans[0].low

    @property
    def high(self) -> float:
        return self.spans[-1].high

    @property
    def length(self) -> float:
        return sum(span.length for span in self.spans)

    @property
    def wall(self) -> float:
        """The diameter of the material that is whole around the hole."""
        return 2 * min(span.clear for span in self.spans)

    @property
    def zone(self) -> Zone:
        return Zone(self.diameter / 2, self.low, self.high)


def seat_of(bench: Bench, shaft: Piece | None, housing: Piece, diameter: float | None, on_tips: bool = False) -> Seat:
    """Left out, the diameter is the shaft's largest within the housing. The user's own shaft runs right through.

    A shaft with ears stands `on_tips`.
    """
    own = bench.bands(shaft) if shaft else [Band(-1e9, 1e9, 0, *[(diameter or 0) / 2] * 2)]
    own = [band._replace(outer=band.far) for band in own] if on_tips else own
    if diameter is None:
        around = bench.bands(housing)
        inside = [one for band in around for one in between(own, band.low, band.high) if one.outer < band.far]
        diameter = round(2 * max((band.outer for band in inside), default=0.0), 6)
    journals = runs(band for band in own if abs(band.outer - diameter / 2) < 10 * NEAR)
    found = bench.spans(housing, diameter)
    spans = [span for journal in journals for span in between(found, journal.low, journal.high)]
    if not (diameter and spans):
        raise GeometryError(f"{shaft.name if shaft else 'the shaft'} has no round seat inside {housing.name}")
    through = [run for run in found if between(spans, run.low, run.high)]
    past = own[-1].high - journals[-1].high
    chamfer = past if shaft and not shaft.part.is_made and past < diameter / 4 else 0.0
    return Seat(diameter, spans, through, 2 * max(journal.inner for journal in journals), chamfer)


def fit_there(bench: Bench, housing: Piece, size: float, shaft: Limits) -> Fit | None:
    """The fit in an `as_drawn` hole to which another joint has given limits, as in a part that is used twice."""
    axis = housing.from_world @ bench.axis
    if housing.is_drawn:
        for hole in housing.part.holes:
            if hole.shape == "bore" and hole.size and not hole.loop and hole.is_coaxial(axis):
                lower, upper = (
                    limits_of(hole.size, hole.fit) if hole.fit else (-(hole.tolerance or 0), hole.tolerance or 0)
                )
                limits = (hole.size - size + lower, hole.size - size + upper)
                return Fit(size, limits, shaft, hole.fit or "to size", "", hole.diameter, roughness(housing.part))
    return None


def bore(
    bench: Bench,
    housing: Piece,
    seat: Seat,
    fit: Fit,
    purpose: str,
    blind: bool = False,
    opens: tuple[bool, bool] = (True, True),
) -> None:
    """Cut a fitted hole, and give its limits to the drawing. A blind one ends just past what goes in it."""
    low = seat.through[0].low
    high = seat.through[-1].high
    spare = max(0.5, seat.chamfer + 0.3)
    ends = (max(low, seat.low - spare), min(high, seat.high + spare)) if blind else (low, high)
    opens = opens[0] and ends[0] <= low, opens[1] and ends[1] >= high
    bore_between(bench, housing, fit, *ends, opens, seat.spans, purpose)


def bore_between(
    bench: Bench,
    housing: Piece,
    fit: Fit,
    low: float,
    high: float,
    opens: tuple[bool, bool],
    spans: Sequence[Band],
    purpose: str,
) -> None:
    """As `bore`, between two heights. A bore that a solid has already, near enough, is left as it is."""
    there = 2 * min(span.inner for span in spans)
    is_there = abs(there - fit.drawn) < 2 * _SAME_BORE and not housing.part.is_flat
    drawn = there if is_there or (there and housing.is_drawn) else fit.drawn
    depth = "" if all(opens) else f"{LENGTH.text(high - low)} deep"
    bench.cut(
        housing,
        drawn,
        low,
        high,
        shape="seat" if is_there or housing.is_drawn else "bore",
        opens=opens,
        note=", ".join(filter(None, (fit.finishing, depth, purpose))),
        admits=fit.size if fit.finishing or fit.least < 0 else 0.0,
        **fit.limits,
    )
    for span in spans:
        bench.expect(housing, Wall(fit.drawn, span.low, span.high, -1), f"hole of {fit.text}")
    finishing = f"{fit.step(housing.name)}Its files leave stock for that."
    if fit.finishing and not any(note.endswith(finishing) for note in bench.design.notes):
        bench.note(finishing)
    bench.clearance = fit.least, fit.most


def journal(
    bench: Bench,
    shaft: Piece | None,
    size: float,
    spans: Sequence[Band],
    fit: str,
    purpose: str = "",
    lands: tuple[complex, ...] = (),
) -> None:
    """Give a shaft's seat its limits on the drawing, and look for it in the file: all round, or on its `lands`."""
    if shaft is None:
        return
    if fit and shaft.part.is_made:
        bench.cut(shaft, size, spans[0].low, spans[-1].high, shape="seat", fit=fit, note=purpose)
    for span in spans:
        bench.expect(shaft, Wall(size, span.low, span.high, 1, lands=lands), f"seat of Ø{LENGTH.text(size)}")
