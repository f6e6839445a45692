"""A rolling bearing from the catalog, with its two seats and its stops."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from ...analysis.stress import bearings as rating
from ...core.checks import Check, at_least, at_most, holds, not_evaluated, one_of
from ...core.dimensions import DURATION, FORCE, LENGTH, NUMBER, ROTARY_SPEED
from ...core.errors import GeometryError
from ...geometry.bands import NEAR, Band, between, runs
from ...geometry.poses import place, turn_x
from ...geometry.probing import Wall
from ...parts import catalog
from ...parts.catalog import RollingBearing
from ..joined import Zone
from ..links import Piece
from . import fits
from .fits import Seat
from .joint import Bench, Joint, Load
from .pressed import Glue, fix
from .stops import RetainingRing, Side, Stop

Abutment = Literal["shoulder", "ring"] | Piece | None

_RING_TOLERANCES = ((18, 0.008), (30, 0.010), (50, 0.012), (80, 0.015), (120, 0.020), (180, 0.025), (math.inf, 0.035))
_LEAST_WALL = 0.05  # of the bearing's outside diameter, and at least 0.8 mm: typical
_MOST_SEAT_BAND = 0.03  # mm: the widest tolerance of a shaft that a bearing can sit on
_INSIDE = 1.0  # mm from a bearing's face, at which its shaft is measured
_SIDES: tuple[Side, Side] = ("back", "front")


def _ring_limits(diameter: float) -> fits.Limits:
    """Of a bore or an outside of the normal class of ISO 492; for an outside, a little wider than the standard's."""
    return -next(band for most, band in _RING_TOLERANCES if diameter <= most), 0.0


def _is_coarse(piece: Piece) -> bool:
    """Whether its process leaves a seat too wide a tolerance for a bearing."""
    process = piece.part.process
    return bool(process and process.from_file and 2 * process.tolerance > _MOST_SEAT_BAND)


@dataclass(frozen=True)
class Bearing(Joint):
    """A rolling bearing between a shaft and a housing: the least of `bearing` (a kind, a row or some rows) that passes.

    It stands with its back at `z`, or `flush` with a face of the housing, or else in its middle. `shaft_stops` and
    `housing_stops` say what holds it at its back and at its front: a "shoulder", a retaining "ring", another piece, or
    None. `locating` finds all four. A needle cup is pressed in, and stops nothing along Z. One ball bearing holds
    no moment; a crossed roller or four-point bearing does. A flange lies on the face that it is `flush` with.
    """

    type = "bearing"

    shaft: Piece
    housing: Piece
    _: KW_ONLY
    bearing: str | RollingBearing | Sequence[RollingBearing] = "ball"
    diameter: float | None = None  # of the shaft; left out, the bearing's bore, or the shaft's largest in the housing
    z: float | None = None
    flush: Side | None = None
    shaft_stops: tuple[Abutment, Abutment] = (None, None)
    housing_stops: tuple[Abutment, Abutment] = (None, None)
    locating: bool = False
    fixed: bool = False  # the outer ring is pressed or bonded in, and so needs no stop in the housing
    bedded: bool = False  # a seat that is printed or cut from its file is drawn loose, and the ring is bonded to it
    paired: bool = False  # with another on its shaft, which takes the moment, so that this one holds no tilt
    least_wall: float | None = None  # of the housing, where the kind rates that wall's strength itself
    turning: Literal["shaft", "housing"] | None = None  # which ring turns against the load, and so sits tight

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.shaft, self.housing

    def make(self, bench: Bench) -> None:
        row = bench.choose("bearing", self._candidates(bench), lambda one: self._checks(bench, one))
        low = self._start(bench, row)
        high = low + row.width
        is_over = bool(row.flange_diameter) and self.flush == "front"
        seat = place(z=high) @ turn_x(math.pi) if is_over else place(z=low)
        piece = bench.place(row.part, row.number, self.housing, seat, rolls=True)
        shaft_stops, housing_stops = self._stops(bench, row, low)
        if row.flange_diameter:  # the flange on one side stops it from moving to the other
            housing_stops = (self.housing, housing_stops[1]) if is_over else (housing_stops[0], self.housing)
        is_fixed = self._seat_in_housing(bench, row, piece, low, housing_stops)
        is_bedded = self.bedded and _is_coarse(self.shaft)
        (self._bed_on_shaft if is_bedded else self._seat_on_shaft)(bench, row, low)
        zone = Zone(row.bore / 2, -row.width / 2, row.width / 2)
        middle = place(z=(low + high) / 2)
        takes_moment = (row.kind in ("needle", "crossed-roller") or row.four_point) and not self.paired
        is_gripped = takes_moment and row.kind != "needle" and (is_bedded or all(shaft_stops))
        freedoms = "x y" + (" rx ry" if takes_moment else "") + (" z" if is_bedded else "")
        bench.hold(piece, self.shaft, freedoms, zone, middle, is_gripped=is_gripped)
        bench.hold(self.housing, piece, "x y rx ry rz" + (" z" if is_fixed else ""))
        bench.size = row
        bench.rate(*self._checks(bench, row))
        thrust = Load(axial=bench.load.axial)
        for host, stops, word in ((self.shaft, shaft_stops, "shaft"), (self.housing, housing_stops, "housing")):
            for side, stop in zip(_SIDES, stops, strict=True):
                suffix = f"_{word}_{side}"
                if stop == "ring":
                    size = row.bore if host is self.shaft else row.diameter
                    more = {"internal": host is self.housing, "diameter": size, "part": "retaining_ring_{size}"}
                    bench.join(RetainingRing, suffix, host, piece, side, load=thrust, **more)
                elif stop:
                    other = stop if isinstance(stop, Piece) else host
                    bench.join(Stop, suffix, [other, piece] if side == "back" else [piece, other], load=thrust)

    def _candidates(self, bench: Bench) -> Sequence[RollingBearing]:
        if isinstance(self.bearing, RollingBearing):
            return [self.bearing]
        if not isinstance(self.bearing, str):
            return self.bearing
        size = self.diameter or self._shaft_size(bench)
        if not (sold := catalog.bearings(self.bearing, size)):
            raise GeometryError(f"no {self.bearing} bearing is sold for a shaft of {LENGTH.text(size)}")
        return sold

    def _shaft_size(self, bench: Bench) -> float:
        """The shaft's diameter where the bearing is to stand."""
        found = bench.bands(self.housing)
        low = min((band.low for band in found), default=0.0)
        high = max((band.high for band in found), default=0.0)
        z = {"back": low + _INSIDE, "front": high - _INSIDE, None: (low + high) / 2}[self.flush]
        z = z if self.z is None else self.z + _INSIDE
        return round(2 * max((band.outer for band in between(bench.bands(self.shaft), z, z + 0.01)), default=0.0), 6)

    def _housing(self, bench: Bench, row: RollingBearing) -> Band:
        """The run of the housing that the bearing is in."""
        found = bench.spans(self.housing, row.diameter)
        if self.z is None:
            return found[-1] if self.flush == "front" else found[0]
        return min(found, key=lambda run: abs((run.low + run.high) / 2 - (self.z or 0)) - run.length / 2)

    def _start(self, bench: Bench, row: RollingBearing) -> float:
        if self.z is not None:
            return self.z
        run = self._housing(bench, row)
        if self.flush == "front":
            return run.high + row.flange_thickness - row.width
        if self.flush == "back" or row.flange_diameter:
            return run.low - row.flange_thickness
        return (run.low + run.high - row.width) / 2

    def _stops(self, bench: Bench, row: RollingBearing, low: float) -> tuple[Sequence[Abutment], Sequence[Abutment]]:
        """A locating bearing gets a shoulder wherever the shaft has one, one across from it, and rings elsewhere."""
        if not self.locating:
            return self.shaft_stops, self.housing_stops
        shaft = bench.bands(self.shaft)
        beside = between(shaft, low - 0.01, low), between(shaft, low + row.width, low + row.width + 0.01)
        found: list[Abutment] = [
            given or ("shoulder" if any(band.outer > row.bore / 2 + NEAR for band in near) else "ring")
            for given, near in zip(self.shaft_stops, beside, strict=True)
        ]
        usual: tuple[Abutment, Abutment] = ("ring", "shoulder") if found[0] != "ring" else ("shoulder", "ring")
        return found, [given or stop for given, stop in zip(self.housing_stops, usual, strict=True)]

    def _seat_in_housing(
        self, bench: Bench, row: RollingBearing, piece: Piece, low: float, stops: Sequence[Abutment]
    ) -> bool:
        """Cut the seat as far as its shoulders, and tell whether it grips the outer ring by itself."""
        housing = self.housing
        part = housing.part
        run = self._housing(bench, row)
        high = low + row.width
        shoulders = [stop == "shoulder" for stop in stops]
        bore = run.within(low if shoulders[0] else -math.inf, high if shoulders[1] else math.inf)
        spans = between([band for band in bench.bands(housing) if band.inner < row.diameter / 2 + 0.2], low, high)
        if not spans:
            raise GeometryError(f"the bearing lies outside {housing.name}")
        if any(shoulders) and 2 * min(band.inner for band in bench.bands(housing)) < row.housing_shoulder - NEAR:
            bench.cut(housing, row.housing_shoulder, run.low, run.high)
        limits = _ring_limits(row.diameter)
        opens = not shoulders[0], not shoulders[1]
        must_grip = row.kind != "needle" and (self.fixed or not part.material.is_metal)
        if must_grip and part.is_made:
            seat = Seat(row.diameter, spans, [bore], row.diameter - (row.diameter - row.bore) / 4)
            held = Load(axial=bench.load.axial * self.fixed)
            ways = ("bonded",) if self.bedded and _is_coarse(housing) else ("pressed", "bonded")
            fix(bench, seat, piece.part, housing, limits, held, ways, opens=opens)
            return True
        if row.kind == "needle":
            name = "N7"
        elif self.turning == "housing":
            name = "M7"
        else:
            name = "H7"
        name = "R7" if name == "N7" and part.material.family != "steel" else name
        fit = fits.fit_in(part, row.diameter, fits.limits_of(row.diameter, name), limits, name)
        fits.bore_between(bench, housing, fit, bore.low, bore.high, opens, spans, f"for bearing {row.number}")
        verb = "Slide" if name == "H7" else "Press"
        bench.instruction = f"{fit.step(housing.name)}{verb} {row.designation} into {housing.name}."
        return row.kind == "needle"

    def _journal(self, bench: Bench, row: RollingBearing, low: float) -> list[Band]:
        """The stretches of the shaft that fill the bearing."""
        seats = [band for band in bench.bands(self.shaft) if abs(band.outer - row.bore / 2) < 10 * NEAR]
        if not (spans := between(seats, low, low + row.width)):
            raise GeometryError(f"{self.shaft.name} has no seat of {LENGTH.text(row.bore)} in the bearing")
        seated = sum(span.length for span in spans)
        name = self.shaft.name
        message = f"The length of the bearing that {name} fills."
        bench.rate(at_least("seated", seated, 0.6 * row.width, LENGTH, message, source="typical", part=name))
        return spans

    def _bed_on_shaft(self, bench: Bench, row: RollingBearing, low: float) -> None:
        """The seat is drawn so far under size that it goes in at its largest. So is the shaft beyond it."""
        shaft = self.shaft.part
        spans = self._journal(bench, row, low)
        tolerance = fits.shaft_limits(shaft, row.bore)[0][1]
        ring = _ring_limits(row.bore)
        under = round(tolerance + Glue.least_gap - ring[0], 2)
        fit = fits.Fit(row.bore, ring, (-under - tolerance, tolerance - under), "to size", "", row.bore, 0.0)
        found = bench.bands(self.shaft)
        whole = runs(band for band in found if abs(band.outer - row.bore / 2) < 10 * NEAR)
        for run in (run for run in whole if between(spans, run.low, run.high)):
            opens = run.low <= found[0].low + NEAR, run.high >= found[-1].high - NEAR
            more = {"shape": "groove", "outer": row.bore, "opens": opens, "note": "to bond"}
            bench.cut(self.shaft, row.bore - under, run.low, run.high, **more)
        for span in spans:
            bench.expect(self.shaft, Wall(row.bore - under, span.low, span.high, 1), "seat to bond")
        glue = Glue(Seat(row.bore, spans, spans, 0.0), shaft, row.part("ring"), ring, Load(axial=bench.load.axial))
        bench.rate(*(check.but(id=f"shaft_{check.id}") for check in glue.checks(fit)))
        bench.supply = glue.adhesive
        bench.instruction += f" Bond {shaft.name} into it with {glue.adhesive}, and keep it centered until that sets."

    def _seat_on_shaft(self, bench: Bench, row: RollingBearing, low: float) -> None:
        is_tight = self.turning == "shaft" and row.kind != "needle"
        if row.kind == "needle":
            name = "h5"
        elif not is_tight:
            name = "h6"
        elif row.bore <= 18:
            name = "js5"
        else:
            name = "k5"
        spans = self._journal(bench, row, low)
        note = f"ground, {row.shaft_hardness:g} HRC" if row.shaft_hardness else ""
        fits.journal(bench, self.shaft, row.bore, spans, name, note)
        shaft = self.shaft.part
        bench.instruction += f" {shaft.name} {'runs in' if row.kind == 'needle' else 'sits in'} it."
        band = 2 * shaft.process.tolerance if shaft.process and shaft.process.from_file else 0.0
        if band:
            message = f"The tolerance that its process leaves on {shaft.name}, against what a bearing can sit on."
            levers = (one_of(shaft.stock.process_key, "lathe", "mill"),)
            bench.rate(at_most("shaft_seat", band, _MOST_SEAT_BAND, LENGTH, message, levers=levers, part=shaft.name))

    def _checks(self, bench: Bench, row: RollingBearing) -> Iterator[Check]:
        low = self._start(bench, row)
        spans = between(bench.bands(self.housing), low, low + row.width)
        spans = [band for band in spans if band.inner < row.diameter / 2 + 0.2]
        housing = self.housing.name
        if self.housing.part.is_made:
            wall = min((band.clear for band in spans), default=0.0) - row.diameter / 2
            least = self.least_wall or max(0.8, min(_LEAST_WALL * row.diameter, (row.diameter - row.bore) / 8))
            message = f"The wall of {housing} around the bearing."
            yield at_least("wall", wall, least, LENGTH, message, source="typical", part=housing)
        message = f"The length of the bearing that {housing} holds."
        least = (0.95 if row.kind == "needle" else 0.6) * row.width
        yield at_least("housed", sum(band.length for band in spans), least, LENGTH, message, source="typical")
        if row.shaft_hardness:
            shaft = self.shaft.part
            levers = (one_of(shaft.stock.material_key, "steel-52100-hardened"),) if shaft.is_made else ()
            message = f"The hardness (HRC) of {shaft.name}, on which the needles roll."
            hardness = shaft.material.hardness or 0.0
            yield at_least("hardness", hardness, row.shaft_hardness, NUMBER, message, source=row.source, levers=levers)
        if self.load:
            yield from bearing_checks(row, self.load)


def bearing_checks(row: RollingBearing, load: Load) -> Iterator[Check]:
    """A bearing's static rating, speed and life. Their ids are bare: "load", "speed" and "life"."""
    pitch = (row.bore + row.diameter) / 2
    if row.kind == "crossed-roller" or row.four_point:
        static = dynamic = rating.moment_bearing_load(load.radial, load.axial, load.moment, pitch)
    elif row.kind == "thrust":
        static = dynamic = load.axial
        if load.radial or load.moment:
            yield holds("side_load", False, "A thrust bearing takes only thrust. Give the rest to another bearing.")
    elif row.kind == "needle":
        static = dynamic = load.radial + 4 * load.moment / row.width
        if load.axial:
            yield holds("thrust", False, "A needle bearing takes no thrust. Give the thrust to a washer or a stop.")
    else:
        static = rating.deep_groove_static_load(load.radial, load.axial)
        dynamic = rating.deep_groove_load(load.radial, load.axial, row.static_rating)
        if load.moment:
            yield holds("moment", False, "One ball bearing takes no moment. Use two, and give each its force.")
    message = f"The equivalent static load on {row.designation}, against its static rating."
    yield at_most(
        "load", static, row.static_rating, FORCE, message, basis="rating", source=f"ISO 76; {row.cite('static_rating')}"
    )
    if load.speed is None:
        yield not_evaluated("life", "No speed is known here, so the bearing is rated at rest only.")
    elif load.speed:
        message = "Its speed, against its limit in grease."
        yield at_most(
            "speed",
            load.speed,
            row.speed_rating,
            ROTARY_SPEED,
            message,
            basis="rating",
            source=row.cite("speed_rating"),
        )
        turns = rating.rating_revolutions(
            row.dynamic_rating, load.duty * dynamic, row.kind in ("needle", "crossed-roller")
        )
        life = min(turns * math.tau / load.speed, 1e15)
        message = "Its rating life L10." + (" No life is given to hold it against." if not load.life else "")
        yield at_least(
            "life", life, load.life, DURATION, message, basis="rating", source=f"ISO 281; {row.cite('dynamic_rating')}"
        )
