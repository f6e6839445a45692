"""An actuator's motor and the sun that it turns: from an outrunner's rotor, or on a shaft."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...core.checks import Lever, at_most, down, one_of
from ...core.dimensions import GRAVITY, LENGTH
from ...core.findings import Note
from ...core.materials import Material
from ...geometry.poses import place
from ...geometry.prisms import disc
from ...geometry.shapes import around
from ...parts import catalog
from ...parts.actuator.casing import Shroud, standing
from ...parts.blank import Ring
from ...parts.bores import Bore
from ...parts.callouts import Diameter, Distance
from ...parts.catalog import MotorBody
from ...parts.catalog.motors import PILOT_HEIGHT, THREAD_DEPTH
from ...parts.gears.cluster import Step, cluster, neck_diameter, run_out
from ...parts.holes import Hole
from ...parts.part import Stock, bought
from ..design import Design
from ..gears import blank_of
from ..joints import Contact, Load, Pressed, Screws, Spigot, bite, least_engagement, tapped_radius
from ..links import Link, Piece
from ..motor import MotorBolts, MotorKeys
from ..reducers import growing, stock_of
from .lightening import STEP, Screwed
from .train import Train

MOTOR_BEARINGS = "motor_bearings"
AIR = 1.0  # mm around a rotor, which no drawing of ours holds to size
_FLOOR = 0.8  # mm under a countersunk head
_BELL = 2.0  # mm: the wall and the face of a rotor, as they are drawn
_SIGHT = 10.0  # mm: the hole in the plate by which an encoder sees a magnet on the rotor's shaft
_MOTOR_METAL = "aluminum-6061-t6"  # that an outrunner's threads are taken to be cut in
_VENTS = 6
_PLATE_SCREWS = 6
_PLATE_THREAD = "M3"
_PILOT = 0.5  # mm by which a sun's blank bore is under its shaft
_SHAFT_LENGTH = 3  # diameters; typical


class Driven(NamedTuple):
    """The sun in its place, and the bore that it came to have."""

    sun: Piece
    bore: float = 0.0


def _weight_and_torque(motor: MotorBody, torque: float) -> Load:
    weight = motor.mass * GRAVITY
    return Load(radial=weight, moment=weight * motor.length / 2, torque=torque)


def _join_bearings(design: Design, stator: Piece, rotor: Piece) -> None:
    how = f"{rotor.name} comes in the motor, on the motor's own bearings."
    design.join(Contact(MOTOR_BEARINGS, stator, rotor, "x y z rx ry", kind="bearing", gap=None, instruction=how))


def _levers(train: Train) -> tuple[Lever, ...]:
    return train.forces[0].spec.size_lever, one_of("motor.mount_bolts.size", "M4", "M5")


def _rotor_bite(bolts: MotorBolts) -> float:
    return least_engagement(bolts.thread, Material.named(_MOTOR_METAL))


def flange_thicknesses(bolts: MotorBolts, stock: Stock) -> list[float]:
    """Those of a sun's flange that sink a head, and with which a screw that is sold neither bottoms nor bites short."""
    sold = catalog.screws(bolts.thread, "countersunk")
    least = math.ceil(2 * (sold[0].head_height + _FLOOR)) / 2 + (0 if stock.material.is_metal else 1)
    sizes = [least + step / 2 for step in range(int(4 * least))]
    most = bolts.usable_depth - bolts.thread.pitch
    return [size for size in sizes if any(_rotor_bite(bolts) <= one.length - size <= most for one in sold)] or sizes


def shaft_motor(keys: MotorKeys) -> MotorBody:
    """A motor with a shaft. Its sizes are typical ones, where its keys give none."""
    is_flat = bool(keys.diameter and keys.length and keys.length < keys.diameter)
    body = keys.flat_body() if is_flat else keys.body()
    bolts = keys.mount_bolts
    body = replace(body, shaft=keys.shaft_diameter or body.shaft)
    return replace(body, thread=bolts.thread, bolt_circle=bolts.circle, bolts=bolts.count) if bolts else body


@dataclass(frozen=True)
class ShaftDrive:
    """The motor is screwed to the back of the housing's web, and the sun is fixed on its shaft."""

    keys: MotorKeys
    train: Train
    stock: Stock  # of the housing
    web_thickness: float
    shroud = None

    @cached_property
    def motor(self) -> MotorBody:
        return shaft_motor(self.keys)

    @property
    def _head(self) -> catalog.Screw:
        return catalog.screws(self.motor.thread, "countersunk")[0]

    @property
    def sweep(self) -> float:
        """The radius within which the housing must leave the web bare."""
        return (self.motor.bolt_circle + self._head.head_diameter) / 2

    def web(self, lowest: float) -> Ring:
        """It reaches back to `lowest` at least. A long shaft sets the motor so far back that it ends with the sun."""
        front = self.train.back - self.train.cages[0].room
        least = max(self.web_thickness, self._head.head_height + _FLOOR, PILOT_HEIGHT)
        back = min(front - least, lowest, self._width - (self.keys.shaft_length or 0.0))
        return Ring(self.motor.pilot, max(self.motor.diameter, 2 * self.sweep + 2), back, back + least)

    @property
    def _width(self) -> float:
        return self.train.stages[0].sun.body.width

    def add(self, design: Design, frame: Link, turning: Link, housing: Piece, face: float) -> Driven:
        """Place the motor with its face at a height, and the sun."""
        motor = self.motor
        stage = self.train.stages[0]
        stickout = self.keys.shaft_length or round(self._width - face, 1)
        body = frame.add(motor.part("motor", stickout), z=face - motor.length)
        shaft = turning.add(motor.shaft_part("motor_shaft", stickout), z=face - motor.shaft_depth)
        blank = replace(stage.sun.body, bore=Bore(motor.shaft - _PILOT, fit=""))
        sun = turning.add(blank_of(blank, "sun", stage.sun.blank.stock))
        torque = self.train.forces[0].on("sun")
        bolts = self.keys.mount_bolts
        depth = bolts.usable_depth if bolts else THREAD_DEPTH * motor.thread.diameter
        more = {"thread": motor.thread, "head": "countersunk", "depth": depth, "frame": frame, "may_slip": True}
        web = housing.between(-math.inf, self.train.back)
        design.join(Spigot("motor_pilot", body, web, diameter=motor.pilot, register=True, load=Load(), frame=frame))
        design.join(Screws("motor_screw", motor.holes, [web], body, load=_weight_and_torque(motor, torque), **more))
        _join_bearings(design, body, shaft)
        design.join(Pressed("sun_seat", shaft, sun, load=Load(torque=torque), levers=_levers(self.train)[:1]))
        if not self.keys.shaft_length:
            is_long = stickout > _SHAFT_LENGTH * motor.shaft
            remark = ", which is long" if is_long else ""
            design.add(Note(f"The motor's shaft must stand {LENGTH.text(stickout)} out{remark}."))
        design.add(Note("The motor's pilot, and any size that its keys leave out, are typical. Check its drawing."))
        design.rate("sun", "sun.bending")
        return Driven(sun, motor.shaft)


@dataclass(frozen=True)
class RotorDrive:
    """The sun has a flange on the rotor's bolts. The housing goes around the rotor, and a plate closes its back."""

    keys: MotorKeys
    train: Train
    stock: Stock  # of the housing
    web_thickness: float
    bolts: MotorBolts  # in the rotor
    flange_thickness: float  # of the sun
    wall: float  # of the housing
    sweep = 0.0

    @cached_property
    def motor(self) -> MotorBody:
        return self.keys.flat_body()

    @cached_property
    def _screw(self) -> catalog.Screw:
        """The shortest that bites in the rotor."""
        sold = catalog.screws(self.bolts.thread, "countersunk")
        needed = self.flange_thickness + _rotor_bite(self.bolts)
        return next((one for one in sold if one.length >= needed), sold[-1])

    @property
    def _sun_stock(self) -> Stock:
        return self.train.stages[0].sun.blank.stock

    @property
    def _flange_diameter(self) -> float:
        return math.ceil(self.bolts.circle + self._screw.head_diameter + 2 * self._sun_stock.least_web(1))

    @property
    def _neck(self) -> float:
        """The room between the flange and the teeth. Screws whose heads the teeth hide go in from the side."""
        teeth = self.train.stages[0].sun.teeth
        is_hidden = 2 * teeth.tip_radius + self._screw.head_diameter > self.bolts.circle
        groove = run_out(teeth, self._sun_stock, self._flange_diameter / 2)
        return max(groove, self.train.cages[0].room - self.train.back, self._screw.length + 1 if is_hidden else 0.0)

    def web(self, lowest: float) -> Ring:
        """It reaches back to `lowest` at least, and stands clear of the rotor."""
        front = self.train.back - self.train.cages[0].room
        back = min(front - self.web_thickness, lowest, AIR - self._neck - self.flange_thickness)
        bore = math.ceil(self._flange_diameter + 2 * self.train.cages[0].room)
        return Ring(bore, self._bore + 1, back, back + self.web_thickness)

    @property
    def _bore(self) -> float:
        return math.ceil(2 * (self.motor.diameter + 2 * AIR)) / 2

    @cached_property
    def _around_screw(self) -> float:
        """The radius of material around each screw of the plate."""
        return math.ceil(10 * tapped_radius(catalog.thread_named(_PLATE_THREAD), self.stock) + 3) / 10

    def shroud_behind(self, face: float) -> Shroud:
        """The back of a housing whose web has its back face at this height."""
        depth = bite(catalog.thread_named(_PLATE_THREAD), self.stock.material).needed + 1.5
        return Shroud(self._bore, self._bore + 4 * self._around_screw, depth, face - AIR - self.motor.length)

    def add(self, design: Design, frame: Link, turning: Link, housing: Piece, face: float) -> Driven:
        """Place the motor behind a web whose back face is at a height, its plate, and the sun."""
        shroud = self.shroud_behind(face)
        stator, rotor = self._add_motor(design, frame, turning, shroud.back)
        self._add_plate(design, frame, housing, stator, shroud)
        sun = self._add_sun(design, turning, face - AIR)
        bolts = self.bolts
        more = {"thread": bolts.thread, "head": "countersunk", "depth": bolts.usable_depth, "may_slip": True}
        load = Load(torque=self.train.forces[0].on("sun"))
        flange = sun.between(-math.inf, self.flange_thickness)
        design.join(Screws("sun_screw", around(bolts.count, bolts.circle / 2), [flange], rotor, load=load, **more))
        design.add(Note("The rotor's pilot is not known. Center the sun with an indicator as you tighten its screws."))
        return Driven(sun)

    def _add_motor(self, design: Design, frame: Link, turning: Link, back: float) -> tuple[Piece, Piece]:
        """The stator has all the mass, since the rotor's inertia is that of the data sheet."""
        motor = self.motor
        front = motor.length
        base = motor.length / 4
        inside = motor.diameter - 2 * _BELL
        thick = min(self.bolts.usable_depth, front / 3)
        hub = self.bolts.circle + 3 * self.bolts.thread.diameter
        core = [Ring(0, inside - 2 * AIR, 0, front - thick - AIR)]
        bell = [Ring(inside, motor.diameter, base, front), Ring(0, motor.diameter, front - _BELL, front)]
        bell += [Ring(0, min(hub, inside), front - thick, front)]
        stator = standing("motor", core, bought(motor.description, _MOTOR_METAL, *motor.ratings))
        rotor = standing("motor_rotor", bell, bought("comes with the motor: its rotor", _MOTOR_METAL))
        fixed = frame.add(stator.part.but(catalog_mass=motor.mass), z=back)
        moving = turning.add(rotor.part.but(catalog_mass=1e-12), z=back + rotor.z)
        _join_bearings(design, fixed, moving)
        return fixed, moving

    def _add_plate(self, design: Design, frame: Link, housing: Piece, stator: Piece, shroud: Shroud) -> None:
        motor = self.motor
        stock = stock_of(design, "motor_plate", "housing", "turned", "lathe")
        thickness = design.size(
            "motor_plate.thickness", growing(2.0 if stock.material.is_metal else 4.0), "motor_plate"
        )
        dish = shroud.plate("motor_plate", stock, thickness)
        plate = frame.add(dish.part, z=dish.z)
        bolts = self.keys.mount_bolts or MotorBolts(
            count=4, size=motor.thread.name, circle=LENGTH.of(motor.bolt_circle)
        )
        inner = (bolts.circle + bolts.thread.head_diameter) / 2 + thickness
        outer = shroud.bore / 2 - 2 * thickness
        radius = round((inner + outer) / 2, 1)
        vent = math.floor(min(outer - inner, 0.75 * radius))
        holes = [(0j, min(_SIGHT, bolts.circle / 2), "for an encoder to see the rotor's shaft")]
        holes += [(center, vent, "for air and the leads") for center in around(_VENTS, radius) if vent >= 3]
        top = shroud.back - dish.z
        design.drill(plate.name, *(Hole(place(at), size, top - thickness, top, note=note) for at, size, note in holes))
        load = _weight_and_torque(motor, self.train.forces[0].on("sun"))
        places = around(bolts.count, bolts.circle / 2, math.pi / bolts.count)
        more = {"load": load, "frame": frame, "may_slip": not stock.material.is_metal}
        design.join(
            Screws("motor_screw", places, [plate], stator, thread=bolts.thread, depth=bolts.usable_depth, **more)
        )
        rim = housing.between(-math.inf, shroud.end + shroud.rim_length)
        design.join(
            Spigot("motor_plate_register", plate, rim, diameter=shroud.bore, register=True, load=Load(), frame=frame)
        )
        places = around(_PLATE_SCREWS, shroud.bore / 2 + self._around_screw, math.pi / _PLATE_SCREWS)
        design.join(Screws("plate_screw", places, [plate], rim, thread=_PLATE_THREAD, nut=False, **more))
        thread = catalog.thread_named(_PLATE_THREAD)
        lugs = Screwed(_PLATE_SCREWS, thread, abs(places[0]), shroud.rim_diameter / 2, cmath.phase(places[0]))
        wall = shroud.bore / 2 + self.wall + STEP
        lugs.pocket(housing, wall, shroud.end, shroud.end + shroud.rim_length, (True, True))
        lugs.pocket(plate, wall, shroud.end - thickness, shroud.end, (True, True))

    def _add_sun(self, design: Design, turning: Link, back: float) -> Piece:
        gear = self.train.stages[0].sun
        flange = disc(self._flange_diameter, 0, self.flange_thickness)
        inside = math.floor(10 * (self.bolts.circle - self._screw.head_diameter - 0.5)) / 10
        diameter = max(min(neck_diameter(gear.teeth), inside), 1.0)
        neck = disc(diameter, flange.high, -back)
        rim = self._flange_diameter / 2
        callouts = (
            Diameter(2 * rim, z=flange.high / 2),
            Diameter(diameter, z=(neck.low + neck.high) / 2, note="groove for the cutter"),
            Distance((rim, 0, 0), (rim, 0, flange.high)),
        )
        part = cluster("sun", gear.blank.stock, [Step(gear.body, -back)], [flange, neck], *callouts)
        design.add(
            at_most(
                "sun.key_room",
                2 * gear.teeth.tip_radius,
                self.bolts.circle - 1.2 * self._screw.key,
                LENGTH,
                "The sun's diameter, against what lets a key reach its screws in the rotor.",
                source="the circle of the rotor's bolts, less the key across its corners",
                levers=(down("fewest_sun_teeth"), down("module")),
                part="sun",
            )
        )
        return turning.add(part, z=back)
