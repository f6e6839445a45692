"""An actuator's output: its bearing, the hub in that, and the flange that clamps the two together."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...analysis.stress.bearings import lip_stress, moment_bearing_load
from ...core.checks import Check, at_most, one_of
from ...core.dimensions import LENGTH, STRESS
from ...core.findings import Note
from ...geometry.poses import place
from ...geometry.probing import Face
from ...geometry.shapes import around
from ...parts import catalog
from ...parts.actuator.casing import standing
from ...parts.blank import Ring
from ...parts.callouts import Callout, Diameter, Distance, Remark
from ...parts.holes import Hole
from ...parts.part import Part, Stock
from ..design import Design
from ..growth import CORNER_RISE
from ..joints import Bearing, Load, Screws, bearing_checks, bite, tapped_radius
from ..links import Link, Piece
from ..reducers import growing, stock_of
from .keys import ActuatorKeys

THREADS = ("M3", "M4", "M5", "M6", "M8", "M10", "M12")
_CLAMP = catalog.screws(catalog.thread_named("M3"), "countersunk")[0]  # the flange's own screws
_LAND = 0.8  # mm between two holes in the flange
_LEAST_LIP = {True: 1.5, False: 3.0}  # mm, in metal and in plastic: typical
_SCREW_COUNTS = (6, 8, 12, 16)
_MAGNET = 6.0  # mm across the usual magnet of an on-axis encoder
_PROUD = 1.0  # mm by which the flange stands in front of the cover
_FRICTION = 0.004  # of a crossed roller or four-point bearing, at its pitch circle: typical of makers' catalogs
# These only put the candidates in order and pick a first thread. They feed no check.
_CASING_MASS = 3e-6  # t for each mm of a bearing's diameter
_SCREW_FORCE = {True: 40.0, False: 6.0}  # MPa, on the square of a screw's diameter, in metal and in plastic


def _is_likely(thread: catalog.Thread, count: int, radius: float, load: Load, stock: Stock) -> bool:
    """Whether so many screws on a circle are likely to bear a load."""
    force = (math.hypot(load.torque, 2 * load.moment) / radius + load.axial + load.radial / 2) / count
    return force <= _SCREW_FORCE[stock.material.is_metal] * thread.diameter**2


def _threads(given: str | None) -> list[catalog.Thread]:
    return [catalog.thread_named(name) for name in ([given] if given else THREADS)]


def thread_for(given: str | None, load: Load, radius: float, stock: Stock) -> catalog.Thread:
    """The thread that is given, or the least of which a dozen screws on a circle are likely to bear a load."""
    threads = _threads(given)
    return next((one for one in threads if _is_likely(one, 12, radius, load, stock)), threads[-1])


@dataclass(frozen=True)
class Output:
    """One crossed roller or four-point bearing takes every load on the flange but its torque."""

    spec: ActuatorKeys
    bearing: catalog.RollingBearing
    thread: catalog.Thread  # of the user's screws
    stock: Stock  # of the hub
    lip: float  # the thickness of the cover's lip
    back_lip: float = 0.0  # that of the bearing's seat, which reaches in from the housing's screws

    @classmethod
    def chosen(cls, design: Design, spec: ActuatorKeys, hub: Stock, casing: Stock, least: float, core: float) -> Output:
        """The lightest that lasts, with a bore of at least `least`, and a hub that has room for its screws.

        The hub must also leave a `core` free on its axis.
        """
        rows = [*catalog.bearings("crossed-roller"), *(one for one in catalog.bearings() if one.four_point)]
        rows.sort(key=lambda row: row.mass + _CASING_MASS * row.diameter)
        threads = _threads(spec.flange.screw)
        lip = _LEAST_LIP[casing.material.is_metal]

        def first_with(row: catalog.RollingBearing) -> Output | None:
            outputs = (cls(spec, row, thread, hub, lip) for thread in threads)
            return next((one for one in outputs if one._has_room and one.hollow >= core), None)

        roomy = [one for row in rows if row.bore >= least and (one := first_with(row))]
        roomy = roomy or [cls(spec, max(rows, key=lambda row: row.bore), threads[-1], hub, lip)]
        output = design.choose("output_bearing", roomy, Output._checks, lambda one: one.bearing.number)
        lips = [replace(output, lip=size) for size in growing(lip)]
        bearing = output.bearing
        stress = [one._lip_stress(one.lip, bearing.diameter, bearing.housing_shoulder) for one in lips]
        allowed = casing.material.yield_strength / spec.factor("yield")
        sizes = [one.lip for one, found in zip(lips, stress, strict=True) if found <= allowed] or [lips[-1].lip]
        return replace(output, lip=design.size("cover.lip", sizes, "cover", "flange"))

    def seated_in(self, design: Design, casing: Stock, bore: float) -> Output:
        """The same output, with a lip behind the bearing that reaches in from this bore."""
        bearing = self.bearing
        root = max(bore, bearing.diameter)
        allowed = casing.material.yield_strength / self.spec.factor("yield")
        needed = math.sqrt(CORNER_RISE * self._lip_stress(1.0, root, bearing.housing_shoulder) / allowed)
        least = max(_LEAST_LIP[casing.material.is_metal], round(2 * needed) / 2)
        return replace(self, back_lip=design.size("bearing_seat.lip", growing(least), "bearing_seat"))

    @property
    def on_flange(self) -> Load:
        """What the user's screws carry."""
        spec = self.spec
        return Load(spec.radial_load, spec.axial_load, spec.shock_torque or 0.0, spec.tilting_moment)

    @property
    def _screw_room(self) -> float:
        """The distance that one of the user's screws needs from one of the flange's own."""
        return (_CLAMP.head_diameter + self.thread.clearance_hole) / 2 + _LAND

    @property
    def _counts(self) -> list[int]:
        """The numbers of the user's screws that leave that room."""
        return [one for one in _SCREW_COUNTS if 2 * self.circle * math.sin(math.pi / (2 * one)) >= self._screw_room]

    @property
    def _has_room(self) -> bool:
        return any(_is_likely(self.thread, count, self.circle, self.on_flange, self.stock) for count in self._counts)

    def _checks(self) -> Iterator[Check]:
        return bearing_checks(self.bearing, self.load)

    @property
    def flange_thickness(self) -> float:
        return self.lip + _PROUD

    @cached_property
    def load(self) -> Load:
        """On the bearing, about its middle. It lasts for the output's turns."""
        spec = self.spec
        moment = spec.tilting_moment + spec.radial_load * (self.bearing.width / 2 + self.flange_thickness)
        speed = spec.top_speed
        life = spec.turns * math.tau / speed if spec.turns and speed else None
        return Load(spec.radial_load, spec.axial_load, moment=moment, speed=speed or 0.0, life=life)

    @property
    def drag(self) -> float:
        """The bearing's friction torque, μ·P·dm/2."""
        load = self.load
        pitch = self.bearing.pitch_diameter
        return _FRICTION * moment_bearing_load(load.radial, load.axial, load.moment, pitch) * pitch / 2

    @cached_property
    def _around_screw(self) -> float:
        return tapped_radius(self.thread, self.stock) + 0.5

    @property
    def circle(self) -> float:
        """The radius at which the screws stand."""
        return math.floor(2 * (self.bearing.bore / 2 - self._around_screw)) / 2

    @property
    def hollow(self) -> float:
        """The hub's bore."""
        return max(math.floor(2 * (self.circle - self._around_screw)), 0)

    @property
    def least_step(self) -> float:
        """The height of the hub's shoulder that keeps the holes of its screws out of what lies behind it."""
        insert = None if self.stock.material.is_metal else catalog.insert_for(self.thread)
        depth = insert.length + 2.5 if insert else bite(self.thread, self.stock.material).depth + 0.5
        return max(math.ceil(2 * (depth - self.bearing.width)) / 2, 0.0)

    def hub(self, back: float, seat: float) -> list[Ring]:
        """The shoulder from one height, and the journal from the height of the bearing's back."""
        row = self.bearing
        return [Ring(self.hollow, row.shaft_shoulder, back, seat), Ring(self.hollow, row.bore, seat, seat + row.width)]

    def callouts(self, seat: float) -> list[Callout]:
        """The callouts of a hub whose shoulder is at this height in its part."""
        row = self.bearing
        end = seat + row.width
        rim = row.bore / 2
        return [
            Diameter(self.hollow, z=end),
            Distance((rim, 0, seat), (rim, 0, end)),
            Remark(f"Face 0.03 short of the measured width of bearing {row.number}.", (self.circle, 0, end)),
        ]

    def add(
        self, design: Design, link: Link, hub: Piece, seat: Piece, cover: Piece, back: float, inside: float
    ) -> None:
        """Put the bearing between the hub and the cover, with its back at a height, and clamp it with the flange.

        `inside` is the bore of the seat's wall, from which its lip reaches in.
        """
        row = self.bearing
        stock = stock_of(design, "flange", "flange", "turned", "lathe")
        disc_of = standing("flange", [Ring(0, row.shaft_shoulder, 0, self.flange_thickness)], stock)
        flange = link.add(disc_of.part, z=back + row.width)
        more = {"shaft_stops": ("shoulder", flange), "housing_stops": (seat, "shoulder"), "bedded": True}
        more |= {"bearing": row, "z": back, "frame": design.links["frame"], "load": self.load}
        design.join(Bearing("output_bearing", hub, cover, **more))
        hub = hub.between(back - self.least_step, math.inf)
        count = design.choose(
            "output_screws", self._counts or _SCREW_COUNTS[:1], lambda one: design.trial(self._screw, hub, flange, one)
        )
        self._screw(hub, flange, count)
        note = "for an encoder's magnet, which is bonded in"
        design.drill("flange", Hole(place(), _MAGNET + 0.1, 0, self.flange_thickness, note=note))
        design.result("flange.bolt_circle", 2 * self.circle, LENGTH)
        design.result("flange.diameter", row.shaft_shoulder, LENGTH)
        design.add(Note(f"The flange has a place for a {_MAGNET:g} mm magnet on its axis, for an encoder of your own."))
        design.add(self._lip_check(flange.part, self.flange_thickness, row.bore, row.shaft_shoulder))
        design.add(self._lip_check(cover.part, self.lip, row.diameter, row.housing_shoulder))
        design.add(self._lip_check(seat.part, self.back_lip, max(inside, row.diameter), row.housing_shoulder))

    def _screw(self, hub: Piece, flange: Piece, count: int) -> None:
        """The user's screws pass through the flange. Its own stand between them, and hold it until those are in."""
        design = hub.design
        more = {"frame": flange.link, "may_slip": True, "levers": (one_of("flange.screw", *THREADS),)}
        places = around(3 if count % 3 == 0 else 4, self.circle, math.pi / count)
        clamp = {"thread": _CLAMP.thread, "head": "countersunk", "nut": False, "stickout": 0.0}
        design.join(Screws("flange_screw", places, [flange], hub, load=Load(), **clamp, **more))
        places = around(count, self.circle)
        yours = {"thread": self.thread, "head_on": "front", "hangs": True}
        design.join(Screws("output_screw", places, into=hub, load=self.on_flange, **yours, **more))
        hole = self.thread.clearance_hole + (flange.part.process.tolerance if flange.part.process else 0.0) * 2
        note = f"for your {self.thread.name}"
        design.drill("flange", *(Hole(place(at), round(hole, 1), 0, self.flange_thickness, note=note) for at in places))
        design.add_worst(
            at_most(
                "flange.screw_room",
                self._screw_room,
                2 * self.circle * math.sin(math.pi / (2 * count)),
                LENGTH,
                "The room that two neighbors among the flange's screws need, against their distance.",
                part="flange",
            )
        )

    def _lip_stress(self, thickness: float, root: float, edge: float) -> float:
        return lip_stress(self.load.axial, self.load.moment, (root + edge) / 2, abs(root - edge) / 2, thickness)

    def _lip_check(self, part: Part, thickness: float, root: float, edge: float) -> Check:
        return at_most(
            f"{part.name}.lip_stress",
            self._lip_stress(thickness, root, edge),
            part.material.yield_strength,
            STRESS,
            "Bending of the lip that clamps the output bearing, with the whole tilting moment on its edge.",
            basis="yield",
            source="σ = 6·q·a/t², with q = F/(π·D) + 4·M/(π·D²)",
            part=part.name,
        )

    def load_flange(self, design: Design, case: str, hub: Piece, torque: float, end: float) -> None:
        """The loads on the flange, which your screws bring to the hub's `end`. Each is taken in its worst sense."""
        spec = self.spec
        factor = 1 / design.cases[case].allowance  # the planets' uneven shares raise only the torque
        moment = spec.tilting_moment + spec.radial_load * self.flange_thickness
        force = (factor * spec.radial_load, 0, factor * spec.axial_load)
        face = Face(end, self.hollow / 2, self.bearing.bore / 2 - 0.5, 1)
        design.load(case, hub, (0, 0, end), force=force, moment=(0, factor * moment, torque), over=face)
