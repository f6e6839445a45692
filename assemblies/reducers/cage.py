"""A stage's two-sided carrier: its sizes, and the joints that close it around the planets."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np

from ...analysis.kinematics.compound import post_room
from ...analysis.stress.bearings import seat_pressure
from ...analysis.stress.planets import bending_compliance, greatest_moment, reactions
from ...analysis.stress.sections import round_bending
from ...core.checks import Check, at_least, at_most, down
from ...core.dimensions import LENGTH, STRESS
from ...core.findings import Finding, Result
from ...geometry.poses import place
from ...parts import catalog
from ...parts.bores import Bore
from ...parts.gears.cage import CageBody
from ...parts.part import Stock
from ..design import Design
from ..gears import bore_of, join_teeth
from ..growth import CORNER_RISE
from ..joints import Load, Pin, Screws, Spigot, Stop, ThrustWashers, repeat, tapped_radius
from ..joints.pins import pin_checks
from ..links import Link, Piece, carried
from .forces import Forces, shared
from .planets import Journal, journals, mark
from .stage import Stage

_END_FLOAT = 0.1  # mm of axial play, each side of a planet
_ROOM = 0.4  # mm between parts that pass each other, beyond their tolerances
_FLOOR = 1.0  # mm of a plate that is left under a pin, and under a screw's head
_SEAT = {True: 0.8, False: 1.5}  # the least depth of a pin's seat in metal and in plastic, in diameters: typical
_THINNEST_PLATE = 2.5  # mm
_POST = 2.2  # screw diameters across a post, where there is room: typical
_THREADS = ("M3", "M4", "M5", "M6", "M8", "M10", "M12", "M2.5", "M2")


def growing(least: float) -> list[float]:
    """A size, and those that it may grow to, in half millimeters up to three times as much."""
    return sorted({round(least, 3), *(math.ceil(2 * least * 1.12**step) / 2 for step in range(1, 11))})


@dataclass(frozen=True)
class Closed:
    """A carrier with its planets in it."""

    stage: Stage  # with the bore that its planets came to have
    planets: Sequence[Piece]
    drag: float  # the torque of a planet's bearings, for a unit of the design's
    give: float  # the compliance of its pin, likewise


@dataclass(frozen=True)
class Cage:
    """The pins are pressed into the plate, and slip into the cover. Countersunk screws hold that on the posts."""

    journal: Journal
    thread: catalog.Thread
    stock: Stock  # of the plate with the posts
    cover_stock: Stock
    opening: float  # the diameter of what must pass through the cover
    least_plate: float = 0.0  # the thickness that the plate needs for its other joints
    least_seat: float = 0.0  # the thickness that the load cases ask of both plates
    least_post: float = 0.0  # the diameter that they ask of the posts, if there is room for it

    @classmethod
    def chosen(
        cls, design: Design, forces: Forces, part: str, stocks: Sequence[Stock], opening: float, least_plate: float = 0
    ) -> Cage:
        """The least that bears the load. `part` is to have the plate, and `stocks` are that one's and the cover's."""
        prefix = forces.stage.prefix
        name = f"{prefix}carrier"

        def cage_of(journal: Journal, thread: str = _THREADS[0]) -> Cage:
            return cls(journal, catalog.thread_named(thread), stocks[0], stocks[1], opening, least_plate)

        def rate(journal: Journal) -> Iterator[Check]:
            return chain(cage_of(journal)._pin_checks(), journal.trial(design))

        journal = design.choose(f"{prefix}planet_pin", journals(forces), rate)
        cages = [cage_of(journal, thread) for thread in _THREADS]
        cage = design.choose(f"{name}.thread", cages, Cage._post_checks, lambda one: one.thread.name)
        seat = design.size(f"{name}.thickness", growing(cage._seat), part, f"{name}_cover")
        posts = growing(cage._wanted_post)
        allowed = cage.stock.material.yield_strength / forces.spec.factor("yield") / CORNER_RISE
        stout = [size for size in posts if cage._post_stress(size) <= allowed]
        post = design.size(f"{name}.post", stout or posts[-1:], part, power=3)
        return replace(cage, least_seat=seat, least_post=post)

    @property
    def stage(self) -> Stage:
        return self.journal.stage

    @cached_property
    def room(self) -> float:
        """The gap that the carrier leaves to the gears."""
        gears = max(gear.blank.tolerance for gear in self.stage.gears)
        return _ROOM + gears + (self.stock.process.tolerance if self.stock.process else 0.0)

    @cached_property
    def gap(self) -> float:
        """The distance from each plate to the planets."""
        play = max(_END_FLOAT, 0.6 * self.stage.planet.blank.tolerance)
        return play + self.journal.washer.thickness if self.journal.washer else max(play, self.room - _ROOM + 0.05)

    @property
    def back(self) -> float:
        """The height of the posts' ends, on which the cover lies."""
        return self.stage.z - self.gap

    def _supports(self, seat: float) -> tuple[float, float]:
        return -self.gap - seat / 2, self.stage.length + self.gap + seat / 2

    def _pin_loads(self, seat: float) -> tuple[float, float, float]:
        """The greatest moment in the pin, and its forces on the cover and on the plate."""
        on_cover, on_plate = reactions(self.journal.on_pin, *self._supports(seat))
        return greatest_moment(self.journal.on_pin, *self._supports(seat)), abs(on_cover), abs(on_plate)

    @cached_property
    def _seat(self) -> float:
        """The least depth of a pin in each plate. The pressed end is rated for the pin's whole moment."""
        pin = self.journal.pin
        materials = self.stock.material, self.cover_stock.material
        allowed = min(one.bearing_yield for one in materials) / self.journal.forces.spec.factor("yield")
        seat = (
            math.ceil(2 * max(_THINNEST_PLATE, self.least_seat, _SEAT[all(one.is_metal for one in materials)] * pin))
            / 2
        )
        while seat < 3 * pin:
            moment, *forces = self._pin_loads(seat)
            if seat_pressure(max(forces), moment + max(forces) * seat / 2, pin, seat) <= 0.9 * allowed:
                break
            seat += 0.5
        return seat

    @cached_property
    def _screw(self) -> catalog.Screw:
        return catalog.screws(self.thread, "countersunk")[0]

    @cached_property
    def _cover_thickness(self) -> float:
        return max(self._seat, math.ceil(2 * (self._screw.head_height + _FLOOR)) / 2)

    @cached_property
    def _dowel(self) -> catalog.Dowel:
        return self.journal.dowel(self._cover_thickness + self.stage.length + 2 * self.gap + self._seat)

    @cached_property
    def _posts(self) -> tuple[float, float]:
        """Their diameter and their radius: as near the pins' circle as they clear the gears, or else the stoutest."""
        stage = self.stage
        inside = min(ring.teeth.tip_radius for _, ring in stage.rings) - self.room
        radii = np.arange(math.floor(0.9 * stage.distance), inside, 0.5)
        planets = post_room(stage.distance, stage.planet_radius, stage.planets, radii) - self.room  # type: ignore[arg-type]
        heads = np.minimum(inside - radii, radii - self.opening / 2) - self._screw.head_diameter / 2
        widths = 2 * np.minimum(planets, np.minimum(inside - radii - 0.25, radii - self.opening / 2))
        widths = np.where(heads >= 0.25, np.minimum(widths, self._wanted_post), 0.0)
        if not len(radii):
            return 0.0, stage.distance
        best = int(widths.argmax())
        return math.floor(10 * widths[best] + 1e-6) / 10, float(radii[best])

    @property
    def _wanted_post(self) -> float:
        return max(_POST * self.thread.diameter, self._post_for_screw, self.least_post)

    @property
    def _post_for_screw(self) -> float:
        return math.ceil(20 * tapped_radius(self.thread, self.stock) - 1e-6) / 10

    @cached_property
    def body(self) -> CageBody:
        stage = self.stage
        pin = self.journal.pin
        post, radius = self._posts
        web = max(pin / 2, 1.5 if self.stock.material.is_metal else 3.0)
        around_pin = max(pin / 2 + web, self.journal.bore / 2 + 0.5)
        wanted = max(stage.distance + around_pin, radius + max(post, self._screw.head_diameter) / 2 + 0.25)
        inside = min(ring.teeth.tip_radius for _, ring in stage.rings) - self.room
        span = stage.length + 2 * self.gap
        depth = self._dowel.length - self._cover_thickness - span
        return CageBody(
            max(min(math.ceil(4 * wanted) / 2, math.floor(20 * inside) / 10), 2 * stage.distance + pin + 1),
            self._cover_thickness,
            max(math.ceil(2 * (depth + 0.5 + _FLOOR)) / 2, self.least_plate),
            span,
            self.opening,
            stage.planets,
            max(post, self.thread.diameter + 1),
            radius,
        )

    def _pin_checks(self) -> Iterator[Check]:
        moment, *forces = self._pin_loads(self._seat)
        return pin_checks(self._dowel, moment, max(forces))

    @property
    def _cover_torque(self) -> float:
        """The share of the pins' forward forces that reaches the cover, and so passes through the posts."""
        stage = self.stage
        forces = self.journal.forces
        forward = reactions(forces.on_planet, *self._supports(self._seat))[0].imag
        return abs(forward) * forces.peak * stage.planets * stage.distance

    def _post_stress(self, diameter: float) -> float:
        moment = self._cover_torque / (self.stage.planets * self._posts[1]) * (self.stage.length + 2 * self.gap)
        return round_bending(moment, diameter, self.thread.diameter)

    def _post_checks(self) -> Iterator[Check]:
        stage = self.stage
        name = f"{stage.prefix}carrier"
        post = self._posts[0]
        levers = (down(f"{stage.prefix}planet.count"), self.journal.forces.spec.size_lever)
        message = f"The diameter of a post that clears the gears, against what its {self.thread.name} screw needs."
        yield at_least(f"{name}.post_room", post, self._post_for_screw, LENGTH, message, levers=levers)
        if self.journal.forces.peak:
            yield at_most(
                f"{name}.post_stress",
                self._post_stress(self.body.post_diameter),
                self.stock.material.yield_strength,
                STRESS,
                "Bending of a post, as a hollow cantilever that carries its share of the cover's torque.",
                basis="yield",
                source="σ = 32·M·D/(π·(D⁴ - d⁴))",
                levers=levers,
            )

    def _findings(self, plate: Piece) -> Iterator[Finding]:
        stage = self.stage
        body = self.body
        name = f"{stage.prefix}carrier"
        pin = self.journal.pin
        yield Result(f"{name}.diameter", body.diameter, LENGTH)
        yield Result(f"{stage.prefix}planet.pin_size", pin, LENGTH)
        yield from (check.but(part=plate.name) for check in self._post_checks())
        yield at_least(
            f"{name}.pin_web",
            min(body.diameter / 2 - stage.distance, stage.distance - body.opening / 2) - pin / 2,
            max(pin / 3, self.cover_stock.least_web(body.cover_thickness)),
            LENGTH,
            "The material around each pin, in a carrier that passes through the ring's teeth and lets the sun in.",
            source="a third of the pin's diameter, or the process's least web",
            levers=self.journal.levers,
            part=f"{name}_cover",
        )

    def close(self, design: Design, link: Link, plate: Piece) -> Closed:
        """Put the planets on their pins in the `plate`, which is on the carrier's link, and screw the cover on."""
        stage = self.stage
        prefix = stage.prefix
        body = self.body
        start = self.back - body.cover_thickness
        cover = link.add(body.cover(f"{prefix}carrier_cover", self.cover_stock), z=start)
        part = self.journal.planet_part()
        poses = map(stage.planet_pose, range(stage.planets))
        planets = [design.link(f"{prefix}planet_{k}", pose, on=link).add(part) for k, pose in enumerate(poses, 1)]
        first = len(design.joints)
        drag = self._add_pin(design, link, plate, cover, planets[0])
        joints = design.joints[first:]
        for angle, planet in zip(stage.angles[1:], planets[1:], strict=True):
            repeat(design, joints, place(angle=angle), {planets[0]: planet})
        more = {"thread": self.thread, "head": "countersunk", "nut": False, "may_slip": True, "stickout": 0.0}
        more |= {"load": Load(torque=self._cover_torque), "frame": link, "levers": self.journal.levers}
        posts = plate.between(self.back, self.back + body.height)
        design.join(Screws(f"{prefix}carrier_screw", body.post_centers(), [cover], posts, **more))
        bore = bore_of(planets[0], self.journal.pin)
        design.add(*self._findings(plate), *self.journal.body_checks(bore))
        for role in ("planet", "second")[: len(stage.steps)]:
            stage = stage.changed(role, bore=Bore(bore, fit=""))
        mark(design, stage)
        design.rate(stage.planet.name, *(f"{step.name}.bending" for step in stage.steps), f"{stage.planet.name}.neck")
        unit = shared(self.journal.forces.on_planet, self.journal.stations)
        modulus = self._dowel.material.elastic_modulus
        give = bending_compliance(unit, *self._supports(self._seat), self.journal.pin, modulus)
        return Closed(stage, planets, drag, give)

    def _add_pin(self, design: Design, link: Link, plate: Piece, cover: Piece, planet: Piece) -> float:
        prefix = self.stage.prefix
        name = f"{prefix}planet_pin"
        where = {"at": complex(self.stage.distance), "frame": link, "levers": self.journal.levers}
        moment, on_cover, on_plate = self._pin_loads(self._seat)
        start = self.back - self.body.cover_thickness
        seat = plate.between(self.back + self.body.span, self.back + self.body.height)
        depth = start + self._dowel.length - self.back - self.body.span
        load = Load(max(on_cover, on_plate), moment=moment + max(on_cover, on_plate) * depth / 2)
        more = {"z": start, "blind": True, "part": f"{prefix}pin", "load": load}
        pin = design.join(Pin(name, [seat], self._dowel, **more, **where)).piece
        design.join(Spigot(f"{name}_cover", pin, cover, load=Load(on_cover), **where))
        drag = self.journal.join(design, pin, planet)
        row = [cover, planet, seat]
        if self.journal.washer:
            more = {"washer": self.journal.washer, "diameter": self.journal.pin, "load": Load()}
            design.join(ThrustWashers(f"{prefix}thrust_washer", pin, row, **more, **where))
        else:
            design.join(Stop(f"{prefix}planet_faces", row, load=Load(), **where))
        return drag


def join_meshes(design: Design, closed: Closed, sun: Piece, rings: Sequence[Piece]) -> None:
    """Join each planet's teeth to the sun's and to each ring's."""
    stage = closed.stage
    for ring in rings:
        design.rate(ring.name, f"{ring.name}.bending")
    for planet, angle in zip(closed.planets, stage.angles, strict=True):
        spoke = carried(stage.pose("carrier"), place(angle=angle))
        for meshing, mate in zip(stage.meshings, (sun, *rings), strict=True):
            is_sun = mate is sun
            gear, step = meshing.gears if is_sun else meshing.gears[::-1]
            radius = stage.distance * gear.teeth.count / (gear.teeth.count + gear.teeth.side * step.teeth.count)
            point = carried(spoke, place(radius, stage.z + step.z))
            join_teeth(design, meshing.name, *((mate, planet) if is_sun else (planet, mate)), point, step.body)
