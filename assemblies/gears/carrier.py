"""A planetary set's carrier: two plates on pressed pins, and what the planets turn on."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from ...analysis.stress.gear_stress import least_rim
from ...analysis.stress.sections import round_bending, socket_pressure
from ...core.checks import Check, Lever, at_least, at_most, down, up
from ...core.dimensions import LENGTH, STRESS
from ...core.materials import Material
from ...geometry.poses import place
from ...parts import catalog
from ...parts.bores import Bore, Holes
from ...parts.gears.carrier import CarrierPlate
from ..design import Design
from ..joints import Bearing, Load, Pin, Pressed, Screws, Stop, ThrustWashers, least_engagement, repeat
from ..joints.running import greased
from ..links import Link, Piece
from ..mounting import mount
from .blank import stock_bore
from .planetary_keys import PlanetaryKeys
from .planetary_loads import PinLoad

if TYPE_CHECKING:
    from .planetary import Train

Runs = Literal["plain", "bushed", "needles"]

CARRIER_PARTS = ("carrier", "carrier_cover", "pin", "thrust_washer")
_END_FLOAT = 0.1  # mm of axial play, each side of a planet
_THINNEST_WASHER = 0.5  # mm
_MOST_SLENDER = 4  # a planet's width over its pin's diameter: typical, so that the pin's slope does not tilt it
_PIN_IDS = {"bending": "pin.bending", "shear": "pin.shear", "pressure": "planet.bore_pressure"}


def pin_sizes(spec: PlanetaryKeys, train: Train, load: PinLoad | None) -> list[float]:
    """The dowels that could carry a planet, from the least that bending allows to the largest that leaves a rim."""
    planet = train.planet
    most = stock_bore(planet.teeth)
    least = max(spec.face_width / _MOST_SLENDER, 1.1 * planet.blank.stock.least_hole(spec.face_width), 2.0)
    strength = Material.named("steel-dowel").yield_strength / spec.factor("yield")
    moment = load.peak * spec.face_width / 2 if load else 0.0
    sold = sorted({dowel.diameter for dowel in catalog.dowels()} | {most})
    return [size for size in sold if least <= size <= most and round_bending(moment, size) <= strength] or [most]


@dataclass(frozen=True)
class Carrier:
    """The back plate takes the torque, with the pins as cantilevers. The cover only keeps the planets on."""

    design: Design
    spec: PlanetaryKeys
    train: Train
    pin: float
    pin_load: PinLoad | None
    runs: Runs

    @property
    def name(self) -> str:
        return f"{self.pin:g} mm, {self.runs}"

    @property
    def on_needles(self) -> bool:
        return self.runs == "needles"

    @cached_property
    def washer(self) -> catalog.ThrustWasher | None:
        """The thinnest that is sold and stays within the planet's roots. A steel shim is the last resort."""
        most = 2 * self.train.planet.teeth.root_radius - 0.5
        least = self.pin + 6 * self.on_needles  # so that it bears on the planet, and not on the needles' cup alone
        sold = catalog.thrust_washers(self.pin)
        sold = [one for one in sold if least <= one.diameter <= most and one.thickness >= _THINNEST_WASHER]
        return min(sold, key=lambda one: (one.kind == "shim", one.thickness), default=None)

    @cached_property
    def gap(self) -> float:
        """The distance between a plate and the gears."""
        gears = self.train.sun, self.train.planet, self.train.ring
        process = self.design.stock("carrier", "carrier").process
        apart = max(gear.blank.tolerance for gear in gears) + (process.tolerance if process else 0.0) + 0.02
        play = max(_END_FLOAT, 0.6 * self.train.planet.blank.tolerance)
        return max(play + (self.washer.thickness if self.washer else 0.0), apart)

    @cached_property
    def load(self) -> Load:
        pin = self.pin_load
        if pin is None or not pin.peak:
            return Load()
        if not pin.top_speed:
            return Load(pin.peak, speed=None)
        life = pin.turns and pin.turns * math.tau / pin.top_speed
        at_once = pin.pressure_speed / (pin.peak * pin.top_speed)
        return Load(pin.peak, speed=pin.top_speed, life=life, duty=pin.equivalent / pin.peak, at_once=at_once)

    @cached_property
    def plate(self) -> CarrierPlate:
        keys = self.spec.carrier
        train = self.train
        stock = self.design.stock("carrier", "carrier")
        pin = self.pin
        width = self.spec.face_width
        thickness = keys.thickness or math.ceil(max(pin, width / 2))
        allowed = stock.material.bearing_yield / self.spec.factor("yield")
        while not keys.thickness and thickness < 3 * pin:
            if socket_pressure(self.load.radial, self.gap + width / 2, pin, thickness) <= 0.9 * allowed:
                break
            thickness += 1
        inside_ring = math.floor(2 * train.ring.teeth.tip_radius - 1)
        roomy = min(math.ceil(2 * train.distance + max(3 * pin, 10)), inside_ring)
        diameter = keys.diameter or max(roomy, 2 * (train.distance + self._web(thickness)) + pin)
        if keys.bore:
            bore = keys.bore.bore(stock)
        elif self._shaft:
            bore = Bore(self._shaft, fit="")
        else:
            bore = None
        plate = CarrierPlate(diameter, thickness, bore)
        holes = self._bolts(plate)
        if holes and self._needs_tapping(holes) and not keys.thickness:
            thickness = max(thickness, math.ceil(least_engagement(holes.thread, stock.material)))
        return replace(plate, holes=holes, thickness=thickness)

    def _web(self, thickness: float) -> float:
        return max(self.pin / 3, self.design.stock("carrier", "carrier").least_web(thickness))

    @property
    def _shaft(self) -> float:
        """The hole that clears what the sun is fixed with."""
        sun = self.train.sun.body
        if sun.holes:
            return math.ceil(2 * sun.holes.radius + sun.holes.thread.head_diameter + 1)
        return math.ceil(2 * sun.bore.reach + 1) if sun.bore else 0

    def _head_room(self, centers: Sequence[complex]) -> float:
        """The largest head that clears the planets and the sun, between the plates."""
        train = self.train
        to_planets = min(abs(center - pin) for center in centers for pin in train.pins) - train.planet.teeth.tip_radius
        to_sun = min(map(abs, centers)) - train.sun.teeth.tip_radius
        to_ring = train.ring.teeth.tip_radius - max(map(abs, centers))
        return 2 * (min(to_planets, to_sun, to_ring) - train.planet.blank.tolerance - 0.1)

    def _bolts(self, plate: CarrierPlate) -> Holes | None:
        """Holes midway between the pins, where a screw's head clears the planets."""
        keys = self.spec.carrier
        train = self.train
        if keys.bolts:
            bolts = keys.bolts if keys.bolts.circle else keys.bolts.replace(circle=LENGTH.of(2 * train.distance))
            return bolts.holes(plate.bore.reach if plate.bore else 0.0, plate.diameter / 2, math.pi / len(train.pins))
        if plate.bore and plate.bore.shape != "round":
            return None
        angles = [cmath.phase(pin) % math.tau for pin in train.pins] + [math.tau]
        centers = tuple(cmath.rect(train.distance, (a + b) / 2) for a, b in pairwise(angles))
        least = self.design.stock("carrier", "carrier").least_hole(plate.thickness)
        most = min(max(self.pin, 4.5, least + 1.5), (plate.diameter - 2 * train.distance) / 1.45)
        threads = [one for one in catalog.threads() if least <= one.clearance_hole <= most]
        heads = [one for one in threads if one.head_diameter < self._head_room(centers)]
        thread = (heads or threads or [catalog.thread_under(most)])[-1]
        return Holes(centers, thread.clearance_hole, thread)

    def add(self, link: Link, planets: Sequence[Piece], torque: float | None) -> None:
        design = self.design
        back = self.add_planets(link, planets)
        plate = self.plate
        design.result("carrier.diameter", plate.diameter, LENGTH)
        design.result("carrier.thickness", plate.thickness, LENGTH)
        design.result("planet.bore.size", self.pin, LENGTH)
        design.add(*self._fit_checks())
        if self._is_tapped and plate.holes:
            more = {"thread": plate.holes.thread, "head_on": "back", "may_slip": True}
            ids = {"shear": "carrier.bolt_shear", "hole_pressure": "carrier.bolt_bearing"}
            levers = (up("carrier.thickness", LENGTH.of(plate.thickness)), down("torque"))
            load = Load(torque=torque or 0)
            design.join(
                Screws("carrier_screw", plate.holes.centers, into=back, load=load, ids=ids, levers=levers, **more)
            )
            return
        is_seat = bool(self.spec.carrier.bore)  # a bore that is left out only lets the sun's shaft through
        wall = 2 * self.train.distance - self.pin
        mount(design, back, "carrier.", torque, plate.bore if is_seat else None, plate.holes, wall=wall)

    @cached_property
    def _is_tapped(self) -> bool:
        return bool(self.plate.holes and self._needs_tapping(self.plate.holes))

    def _needs_tapping(self, holes: Holes) -> bool:
        """Where no head fits between the planets, the user's screws come from behind."""
        is_tall = holes.thread.head_height > self.spec.face_width + 2 * self.gap
        return is_tall or holes.thread.head_diameter > self._head_room(holes.centers)

    def add_planets(self, link: Link, planets: Sequence[Piece]) -> Piece:
        """The plates, and each planet's pin, bearing and washers. Gives the back plate.

        The cover has the same holes, so that a key can reach the screws.
        """
        design = self.design
        plate = replace(self.plate, holes=None) if self._is_tapped else self.plate
        hub = self.train.sun.body.hub
        passage = max(self._shaft, math.ceil(hub.diameter + 1) if hub else 0)
        cover_plate = replace(plate, bore=Bore(passage, fit="") if passage else None)
        width = self.spec.face_width
        start = -self.gap - plate.thickness
        back = link.add(plate.part("carrier", design.stock("carrier", "carrier")), z=start)
        cover = link.add(
            cover_plate.part("carrier_cover", design.stock("carrier_cover", "carrier")), z=width + self.gap
        )
        whole = width - 2 * start
        flush = [one for one in catalog.dowels(self.pin) if whole - plate.thickness / 3 <= one.length <= whole]
        dowel = flush[-1] if flush else catalog.dowel_over(self.pin, whole)
        dowel = dowel if self.runs == "plain" else catalog.ground_pin(dowel, "h5" if self.on_needles else "e6")
        first = len(design.joints)
        where = {"at": self.train.pins[0], "frame": link, "levers": self._levers}
        pin = self._add_pin(back, planets[0], dowel, start, where)
        design.join(Pressed("pin_cover", pin, cover, load=Load(), levers=self._levers))
        row = [back, planets[0], cover]
        if self.washer:
            design.join(ThrustWashers("thrust_washer", pin, row, washer=self.washer, load=Load()))
        else:
            design.join(Stop("planet_faces", row, load=Load(), **where))
        joints = design.joints[first:]
        for angle, planet in zip(self.train.angles[1:], planets[1:], strict=False):
            repeat(design, joints, place(angle=angle - self.train.angles[0]), {planets[0]: planet})
        return back

    def _add_pin(self, back: Piece, planet: Piece, dowel: catalog.Dowel, start: float, where: dict) -> Piece:
        design = self.design
        thickness = self.plate.thickness
        seat_ids = {"pressure": "carrier.pin_pressure"}
        more = {"z": start, "part": "pin", "ids": _PIN_IDS, "seat_ids": seat_ids, **where}
        more["seat_levers"] = (up("carrier.thickness", LENGTH.of(thickness)),)
        if not self.on_needles:
            more["bush"] = self.runs == "bushed"
            return design.join(Pin("planet_pin", [back], dowel, running=[planet], load=self.load, **more)).piece
        lever = self.gap + self.spec.face_width / 2
        bent = Load(self.load.radial, moment=self.load.radial * (lever + thickness / 2))
        pin = design.join(Pin("planet_pin", [back], dowel, load=bent, **more)).piece
        rows = [row for row in catalog.bearings("needle", self.pin) if row.width <= self.spec.face_width]
        design.join(Bearing("planet_bearing", pin, planet, bearing=rows, load=self.load, levers=self._levers))
        pressure = self.load.radial / (self.pin * self.spec.face_width)
        message = "Pressure of a planet's bearing on its bore."
        strength = planet.part.material.bearing_yield
        design.add_worst(at_most("planet.bore_pressure", pressure, strength, STRESS, message, basis="yield"))
        return pin

    @property
    def _levers(self) -> tuple[Lever, ...]:
        return up("planet.bore.size", LENGTH.of(self.pin)), down("torque"), down("speed")

    @property
    def is_too_fast(self) -> bool:
        """Whether it would overheat plain, which is quicker to see than to try."""
        load = self.load
        limits = greased(self.train.planet.blank.stock.material, Material.named("steel-dowel"))
        speed = (load.speed or 0.0) * self.pin / 2
        return (
            speed > limits.speed or load.at_once * load.radial / (self.pin * self.spec.face_width) * speed > limits.pv
        )

    def trial(self, link: Link, planet: Piece) -> list[Check]:
        """The checks of one planet on this pin, with the rim that its bush or bearing leaves it."""

        def build() -> None:
            self.add_planets(link, [planet])
            teeth = self.train.planet.teeth
            rim = teeth.root_radius - bore_of(planet, self.pin) / 2
            self.design.add(
                at_least("planet.bearing_rim", rim, least_rim(teeth), LENGTH, "The rim around its bearing.")
            )

        return self.design.trial(build)

    def _fit_checks(self) -> Iterator[Check]:
        plate = self.plate
        distance = self.train.distance
        hub = self.train.sun.body.hub
        inner = max(
            plate.bore.reach if plate.bore else 0.0, self._shaft / 2, math.ceil(hub.diameter + 1) / 2 if hub else 0
        )
        thinner = down("planet.bore.size", LENGTH.of(self.pin))
        yield at_least(
            "carrier.pin_web",
            min(plate.diameter / 2 - distance, distance - inner) - self.pin / 2,
            self._web(plate.thickness),
            LENGTH,
            "Material around each pressed pin.",
            source="a third of the pin's diameter, or the process's least web",
            levers=(up("carrier.diameter", LENGTH.of(plate.diameter)), thinner),
        )
        yield at_most(
            "carrier.ring_clearance",
            plate.diameter,
            2 * self.train.ring.teeth.tip_radius,
            LENGTH,
            "The carrier passes through the ring's teeth, so that it can be assembled on the bench and slid in.",
            strict=True,
            source="the ring's tip circle",
            levers=(down("carrier.diameter"), thinner),
        )


def bore_of(planet: Piece, pin: float) -> float:
    """The hole that a planet has for its pin, its bush or its bearing."""
    return max((hole.size or hole.diameter for hole in planet.part.holes), default=pin)
