"""Joints that pass torque between a shaft and a hub: keys, flats, set screws, clamps and cross pins.

Where `shaft` is None it is the user's own, and `diameter` must be given.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from typing import Literal

from ...analysis.stress import bolts
from ...analysis.stress.joints import flat_pressure, key_stresses, set_screw_hold
from ...core.checks import Check, at_least, at_most
from ...core.dimensions import LENGTH, STRESS, TORQUE
from ...core.errors import GeometryError
from ...geometry.bands import NEAR, between, runs
from ...geometry.poses import Pose, along, place, turn_x, turn_y
from ...geometry.probing import Face, Wall
from ...geometry.shapes import rectangle, slot
from ...parts import catalog
from ...parts.bores import Bore
from ...parts.catalog import Thread
from ..joined import RIGID
from ..links import Piece
from . import fits
from .bolted import Screws
from .fits import Seat
from .joint import Bench, Joint, Load
from .located import slip_fit
from .pins import Pin

_TURNS = "x y rx ry rz"
_SECOND_SCREW = 0.5  # what a set screw at 90° adds to the first: typical
_LEAST_PITCHES = 3  # of a set screw's thread in its hub
_LEAST_SLIT = 1.0  # mm
TOWARD_X = turn_y(math.pi / 2)  # a frame whose Z is the joint's X, and whose X is the joint's -Z


@dataclass(frozen=True)
class _Drive(Joint):
    type = "keyed"

    shaft: Piece | None
    hub: Piece
    _: KW_ONLY
    diameter: float | None = None  # left out, the shaft's largest within the hub

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.shaft, self.hub

    def _limits(self, seat: Seat) -> tuple[fits.Limits, str]:
        if self.shaft is None:
            return fits.limits_of(seat.diameter, "h6"), "h6"
        return fits.shaft_limits(self.shaft.part, seat.diameter)

    def _slip_on(self, bench: Bench, seat: Seat) -> None:
        """A round bore that the shaft slips into."""
        limits, name = self._limits(seat)
        fits.journal(bench, self.shaft, seat.diameter, seat.spans, name)
        if self.hub.is_drawn:
            return
        fit = slip_fit(bench, self.hub, seat.diameter, limits, 0.0, None)
        fits.bore(bench, self.hub, seat, fit, "slip fit")
        bench.instruction = fit.step(self.hub.name)

    def _shape(self, bench: Bench, seat: Seat, bore: Bore, note: str) -> None:
        """A bore that is not round. Where its process leaves it rough, it is drawn larger by as much."""
        if self.hub.is_drawn:
            for span in seat.spans:
                drawn = replace(bore, play=max(0.0, 2 * span.inner - bore.size), cutter=0)
                bench.expect(self.hub, Wall(bore.size, span.low, span.high, -1, drawn.loop()), f"bore, {note}")
            return
        fit = slip_fit(bench, self.hub, seat.diameter, self._limits(seat)[0], 0.0, None)
        bench.clearance = fit.least, fit.most
        loop = replace(bore, play=fit.drawn - seat.diameter, cutter=self._cutter(seat)).loop()
        ends = seat.through[0].low, seat.through[-1].high
        bench.cut(self.hub, fit.drawn, *ends, loop=loop, note=f"{fit.text}, {note}", **fit.limits)
        for span in seat.spans:
            bench.expect(self.hub, Wall(fit.drawn, span.low, span.high, -1, loop), f"bore, {note}")

    def _cutter(self, seat: Seat) -> float:
        """The least inside radius of the hub's bore: that of a cutter which is long enough."""
        return self.hub.part.stock.corner_radius(max(run.length for run in seat.through))

    def _hold(self, bench: Bench, freedoms: str) -> None:
        bench.hold(self.shaft, self.hub, freedoms if self.shaft else RIGID)

    @property
    def _shaft_name(self) -> str:
        return self.shaft.name if self.shaft else "your own shaft"

    def _strength(self) -> float:
        return min(piece.part.material.bearing_yield for piece in (self.shaft, self.hub) if piece)


@dataclass(frozen=True)
class Key(_Drive):
    """A parallel key on +X, the longest that is sold and that the hub covers. Nothing here stops the hub along Z."""

    _: KW_ONLY
    key: catalog.Key | None = None  # left out, that of ISO 773

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        span = max(seat.spans, key=lambda one: one.length)
        sold = [self.key] if self.key else catalog.keys_for(seat.diameter)
        if not sold:
            raise GeometryError(f"no key is sold for a shaft of {LENGTH.text(seat.diameter)}")
        key = next((one for one in sold[::-1] if one.length <= span.length + NEAR), sold[0])
        size = seat.diameter
        self._shape(bench, seat, Bore(size, "keyed", key.width, key.hub_depth), f"keyway {LENGTH.text(key.width)} JS9")
        lay_key(bench, key, self.shaft or self.hub, size, (span.low + span.high) / 2, cuts=bool(self.shaft))
        fits.journal(bench, self.shaft, size, seat.spans, self._limits(seat)[1])
        self._hold(bench, _TURNS)
        bench.instruction = f"Lay {key.designation} in {self._shaft_name}, and slide {self.hub.name} over it."
        bench.rate(*key_checks(key, bench.load.torque, size, span.length, self._strength()))


def lay_key(bench: Bench, key: catalog.Key, carrier: Piece, size: float, middle: float, cuts: bool = True) -> None:
    """Place a key on +X of a shaft of this size. Where its carrier is that shaft, it `cuts` the keyseat."""
    floor = size / 2 - key.shaft_depth
    if cuts:
        reach = max(key.length - key.width, 0.01) / 2
        note = f"keyseat {LENGTH.text(key.width)} N9 × {LENGTH.text(key.length)}, {LENGTH.text(key.shaft_depth)} deep"
        at = place(z=middle) @ TOWARD_X
        loop = slot(-reach, reach, key.width)
        bench.cut(carrier, key.width, floor, size / 2, at, loop=loop, opens=(False, True), note=note)
        bench.expect(carrier, Face(floor, 0, key.width / 2, 1), "keyseat", at)
    piece = bench.place(key.part, f"{key.width:g}x{key.length:g}", carrier, place(floor, middle - key.length / 2))
    bench.hold(carrier, piece, RIGID)
    bench.size = key


def key_checks(key: catalog.Key, torque: float, size: float, length: float, strength: float) -> Iterator[Check]:
    """A key in a hub of this length. `strength` is the pressure that the weaker of the shaft and the hub bears."""
    height = min(key.shaft_depth, key.height - key.shaft_depth)
    pressure, shear = key_stresses(torque, size, key.width, height, max(min(key.straight, length), 1e-3))
    source = key.cite("width", "height", "shaft_depth")
    rated = partial(at_most, basis="yield", source=f"Shigley, section 7-7, on the key's straight length; {source}")
    yield rated("shear", shear, key.material.shear_yield, STRESS, "Shear in the key.")
    yield rated("pressure", pressure, min(strength, key.material.bearing_yield), STRESS, "Pressure on the key's sides.")


@dataclass(frozen=True)
class Flats(_Drive):
    """A D, a hexagon or a square, with a flat on +X. Nothing here stops the hub along Z.

    A D's flat is cut in the shaft, from the hub to the nearer end of its seat. The others are in the shaft's blank.
    """

    shape: Literal["d", "hex", "square"] = "d"
    _: KW_ONLY
    depth: float | None = None  # of a D's flat; left out, a tenth of the diameter

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        size = seat.diameter
        bore = Bore(size, self.shape, depth=self.depth or size / 10, cutter=self._cutter(seat))
        note = f"flat {LENGTH.text(bore.depth)} deep" if self.shape == "d" else f"{self.shape}, across flats"
        self._shape(bench, seat, bore, note)
        if self.shaft:
            if self.shape == "d":
                self._cut_flat(bench, self.shaft, seat, bore.depth, note)
            for span in seat.spans:
                bench.expect(self.shaft, Wall(size, span.low, span.high, 1, replace(bore, cutter=0).loop()), note)
        self._hold(bench, _TURNS)
        bench.instruction = f"Slide {self.hub.name} onto the flats of {self._shaft_name}."
        pressure = flat_pressure(bench.load.torque, *bore.flats, seat.length)
        source = "a rigid shaft, bearing over the whole length"
        message = "Peak pressure on the flats."
        bench.rate(at_most("pressure", pressure, self._strength(), STRESS, message, basis="yield", source=source))

    @staticmethod
    def _cut_flat(bench: Bench, shaft: Piece, seat: Seat, depth: float, note: str) -> None:
        found = bench.bands(shaft)
        size = seat.diameter
        journals = runs(band for band in found if abs(band.outer - size / 2) < 10 * NEAR)
        whole = next(run for run in journals if between([run], seat.low, seat.high))
        larger = [band for band in found if band.outer > size / 2 + 10 * NEAR]
        blocked = bool(between(larger, whole.low - 0.1, whole.low)), bool(between(larger, whole.high, whole.high + 0.1))
        to_back = (blocked[0], seat.low - whole.low) < (blocked[1], whole.high - seat.high)
        low, high = (whole.low, seat.high) if to_back else (seat.low, whole.high)
        opens = to_back and not blocked[0], not (to_back or blocked[1])
        bench.cut(shaft, depth, low, high, place(size / 2), loop=rectangle(2 * depth, size), opens=opens, note=note)


@dataclass(frozen=True)
class SetScrews(_Drive):
    """One or two cup point screws through the hub's wall, on +X and then on +Y. They hold it along Z too.

    With `reach`, they bear at that radius, on a key or a flat of another joint, and this one cuts no bore.
    """

    _: KW_ONLY
    count: int = 1
    thread: Thread | None = None  # left out, one that suits the shaft and the hub
    z: float | None = None  # left out, the middle of the hub
    reach: float | None = None

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        if self.reach is None:
            self._slip_on(bench, seat)
        thread = self.thread or catalog.thread_under(min(seat.diameter / 2, seat.length / 2))
        z = (seat.low + seat.high) / 2 if self.z is None else self.z
        walls = []
        for number, way in enumerate([(1, 0, 0), (0, 1, 0)][: self.count]):
            reach = seat.diameter / 2 if number or self.reach is None else self.reach
            walls.append(self._set(bench, along((0, 0, z), way), thread, reach))
        self._hold(bench, RIGID)
        bench.quantity = self.count
        bench.supply = "thread locker"
        bench.instruction += (
            f"Tighten the {thread.name} set screws of {self.hub.name} on {self._shaft_name}, with thread locker."
        )
        load = bench.load
        force = set_screw_hold(thread.diameter, min(walls), self.hub.part.material.shear_yield)
        bench.rate(
            at_least(
                "engagement",
                min(walls),
                _LEAST_PITCHES * thread.pitch,
                LENGTH,
                "The set screw's thread in the hub.",
                source="typical",
            ),
            at_most(
                "hold",
                math.hypot(load.torque, load.axial * seat.diameter / 2),
                force * (1 + _SECOND_SCREW * (self.count - 1)) * seat.diameter / 2,
                TORQUE,
                f"The torque and thrust, against that at which the {thread.name} set screws slip on a steel shaft.",
                basis="yield",
                source="a quarter of the screw's thrust, and half as much again for a second",
            ),
        )

    def _set(self, bench: Bench, axis: Pose, thread: Thread, reach: float) -> float:
        """Tap one hole and place its screw. Gives the length of thread that it has."""
        whole = replace(self.hub, heights=(reach, math.inf))
        if not (found := runs(bench.bands(whole, axis))):
            raise GeometryError(f"{self.hub.name} has no wall for a set screw")
        outside = found[0].high
        sold = catalog.screws(thread, "set")
        screw = next((one for one in sold[::-1] if one.length <= outside - reach + NEAR), sold[0])
        bench.cut(
            self.hub,
            thread.tap_drill,
            reach / 2,
            outside,
            axis,
            opens=(False, True),
            note=f"{thread.name} thread to the bore",
        )
        bitten = min(outside, reach + screw.length)
        bench.expect(self.hub, Wall(thread.tap_drill, reach, bitten, -1), "tapped hole for a set screw", axis)
        piece = bench.place(screw.part, f"{thread.name}x{screw.length:g}", self.hub, axis @ place(z=reach))
        bench.hold(self.hub, piece, RIGID)
        return bitten - reach


@dataclass(frozen=True)
class Clamp(_Drive):
    """A hub that is slit along +X, and pinched onto its shaft by screws across the slit. It holds along Z too.

    A bought clamp or coupling has its `rating` in torque, and nothing is cut in it. A clamp that another joint closes
    has its slit in its blank, and is given that joint's whole `pinch` force.
    """

    _: KW_ONLY
    screws: Sequence[float] | None = None  # the height of each; left out, one in the middle
    thread: Thread | Sequence[Thread] | None = None
    offset: float | None = None  # from the axis to the screws; left out, the middle of the wall
    counterbore: float | bool = False
    rating: float | None = None
    pinch: float | None = None

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        size = seat.diameter
        if self.rating is None:
            self._slip_on(bench, seat)
            pinch = self._close(bench, seat) if self.pinch is None else self.pinch
            capacity = bolts.FACE_FRICTION * pinch * size
            source = f"T = μ·F·d, with μ = {bolts.FACE_FRICTION} and the screws' least preload"
        else:
            fits.journal(bench, self.shaft, size, seat.spans, self._limits(seat)[1])
            bench.expect(self.hub, Wall(size, seat.low, seat.high, -1), "bore")
            capacity = self.rating
            source = "its maker's rating"
        self._hold(bench, RIGID)
        bench.instruction += f"Clamp {self.hub.name} on {self._shaft_name}."
        demand = math.hypot(bench.load.torque, bench.load.axial * size / 2)
        message = "The torque and thrust, against that at which the clamp slips."
        basis = "yield" if self.rating is None else "rating"
        bench.rate(at_most("hold", demand, capacity, TORQUE, message, basis=basis, source=source))

    def _close(self, bench: Bench, seat: Seat) -> float:
        """Cut the slit and fit the screws. Gives the force that they keep."""
        heights = self.screws or [(seat.low + seat.high) / 2]
        jaw = replace(self.hub, heights=(seat.diameter / 2, math.inf))
        if not (wall := runs(bench.bands(jaw, along((0, 0, heights[0]), (1, 0, 0))))):
            raise GeometryError(f"{self.hub.name} has no wall to slit")
        process = self.hub.part.process
        low = seat.through[0].low
        high = seat.through[-1].high
        width = max(_LEAST_SLIT, process.least_slot(high - low) if process and process.from_file else 0.0)
        start = seat.diameter / 4
        length = wall[0].high + 0.5 - start
        # The slit's Z is the joint's Y, and its Y is -Z.
        across = place(start + length / 2, (low + high) / 2) @ turn_x(-math.pi / 2)
        loop = rectangle(length, high - low + 0.1)
        note = f"slit, {LENGTH.text(width)} wide"
        bench.cut(self.hub, width, -width / 2, width / 2, across, loop=loop, opens=(False, False), note=note)
        offset = self.offset or (seat.diameter / 2 + wall[0].high) / 2
        screws = bench.join(
            Screws,
            "_screw",
            [complex(offset, -z) for z in heights],
            [self.hub.between(width / 2, math.inf)],
            self.hub.between(-math.inf, -width / 2),
            at=turn_x(-math.pi / 2),
            thread=self.thread,
            counterbore=self.counterbore,
            may_gape=True,
            load=Load(),
        )
        return screws.preload * len(heights)


@dataclass(frozen=True)
class CrossPin(_Drive):
    """A dowel along X, pressed through a hub and slipped through its shaft. It holds along Z too."""

    pin: float = 3.0  # its diameter
    _: KW_ONLY
    z: float | None = None  # left out, the middle of the hub

    def make(self, bench: Bench) -> None:
        if self.shaft is None:
            raise GeometryError("a cross pin is drilled through both parts, so its shaft must be a piece")
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        self._slip_on(bench, seat)
        size = seat.diameter
        load = self.load
        force = math.hypot(2 * bench.load.torque / size, bench.load.axial)
        axis = along((0, 0, (seat.low + seat.high) / 2 if self.z is None else self.z), (1, 0, 0))
        hub = replace(self.hub, heights=(-math.inf, math.inf))
        shaft = replace(self.shaft, heights=(-math.inf, math.inf))
        more = {"located": [shaft], "at": axis, "part": self.part, "load": load and Load(force), "ids": self.ids}
        bench.join(Pin, "_pin", [hub], self.pin, sheared=True, is_equivalent=True, **more)
        self._hold(bench, RIGID)
        bench.instruction += f"Pin {self.hub.name} to {self.shaft.name}."
        pressure = 6 * bench.load.torque / (self.pin * size**2) + bench.load.axial / (self.pin * size)
        message = "Peak pressure of the pin on its hole in the shaft."
        strength = self.shaft.part.material.bearing_yield
        bench.rate(at_most("pressure", pressure, strength, STRESS, message, basis="yield", source="p = 6T/(d·D²)"))
