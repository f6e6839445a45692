"""What both balancers are rigged with: studs, posts, sheaves and bearings, sized from their loads and joined."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ...analysis.stress.balancers import NOTCH, stud_bending
from ...analysis.stress.sections import round_bending, socket_pressure
from ...core.checks import Check, Lever, at_most, one_of
from ...core.dimensions import LENGTH, STRESS
from ...core.findings import Note
from ...core.processes import Form
from ...geometry.poses import Pose, inverse, place, turn_x, turn_y
from ...parts import catalog
from ...parts.blank import Blank
from ...parts.cams.pivots import (
    CLAMP_THREAD,
    END_FLOAT,
    PINCH,
    Fork,
    Idler,
    MomentSeat,
    Post,
    Race,
    moment_seats,
    races,
    stud,
)
from ...parts.drums import Sheave
from ...parts.part import Stock
from ...parts.rigging import Cord, HollowScrew
from ..brief import stock_thicknesses
from ..design import Design
from ..joints import Adjuster, Bearing, Eye, Joint, Load, Pressed, Rope, Run, Screws, ThrustWashers, bearing_checks
from ..joints.ropes import adjuster_check
from ..links import Link, Piece

RACE_STEEL = "steel-52100-hardened"  # needles roll on it
PIN_STEEL = "steel-4140"
PIN_SIZES = (6, 8, 10, 12, 14, 16, 18, 20, 25)
ALLOWANCE = 1.15  # on the nominal loads that size the hardware, for friction and the spring's errors
_REAMED = 0.4  # mm by which a cut hole may be drawn under its pin
_MOST_GROWTH = 2.5  # of a plate's thickness; beyond it, the material is wrong for the load
UPRIGHT = turn_x(math.pi / 2)  # the balancers are laid out with +Y up
FRAME_THREADS = [catalog.thread_named(name) for name in ("M4", "M5", "M6")]
WALL_THREADS = [catalog.thread_named(name) for name in ("M6", "M8")]

# The checks of like joints stand under one id, which keeps the worst.
_IDS = {
    "Bearing": {"load": "bearings.load"},
    "CrossPin": {"shear": "dowels.shear", "pressure": "pins.socket_pressure"},
    "Pressed": {"pressure": "pins.socket_pressure"},
    "Rail": {"load": "guides.load"},
    "Rope": {"adjuster_stress": "screws.stress"},
    "Running": {"pressure": "pins.socket_pressure"},
    "Screws": {"strength": "screws.stress"},
}
_PARTS = {"Screws": "screw_{size}", "ThrustWashers": "thrust_washer_{size}"}


def stock_for(design: Design, name: str, form: Form = "flat", material: str | None = None) -> Stock:
    """The design's process makes what it can, and a mill the rest. Steel parts are turned or milled."""
    usual = "aluminum-7075-t6" if name == "cam_r" else "aluminum-6061-t6"  # that cam's neck is seldom sound in 6061
    process = design.spec.process
    needed = "mill" if material or (process and form not in process.forms) else None
    needed = "lathe" if material and form == "turned" else needed
    return design.stock(name, material=material, process=needed, fallback=(usual, "mill"))


def shaft_notes(wanted: float | None) -> list[Note]:
    """Say so if the cams' shaft is not of the diameter that was asked for."""
    sold = races(wanted)[0].bore
    if wanted is None or abs(sold - wanted) < 0.05:
        return []
    return [Note(f"No needle bearing is sold for {LENGTH.text(wanted)}, so shaft_diameter is {LENGTH.text(sold)}.")]


def bending_check(name: str, stock: Stock, stress: float) -> Check:
    """The check of one pin, stud or shaft."""
    levers = (one_of(stock.material_key, "steel-4140-hardened"),) if stock.material.base != RACE_STEEL else ()
    return at_most(
        "pins.bending",
        stress,
        stock.material.yield_strength,
        STRESS,
        f"Bending, at the worst of the pins and shafts: {name}.",
        basis="yield",
        source=f"σ = 32·M/(π·d³), times {NOTCH:g} at the shoulder of a hardened stud",
        part=name,
        levers=levers,
    )


def seat_checks(
    name: str, pin: Stock, plate: Stock, depth: float, force: float, lever: float, size: float
) -> list[Check]:
    """The checks that size a pin which stands `depth` in a plate, and takes `force` at `lever` from its face."""
    pressure = socket_pressure(ALLOWANCE * force, lever, size, depth)
    return [
        bending_check(name, pin, stud_bending(ALLOWANCE * force * lever, size, pin.material)),
        at_most("pins.socket_pressure", pressure, plate.material.bearing_yield, STRESS, "", basis="yield"),
    ]


class Clamped(NamedTuple):
    """A ring or cap that holds one race of a moment bearing against the `host` that it is screwed to."""

    clamp: Piece
    host: Piece
    stop: str  # the joint between the clamp and the race
    moment: float  # its share of the bearing's nominal moment


class Kit:
    """Sizes are chosen for the nominal loads. Joints are rated for the real ones, which are `overload` times those."""

    def __init__(self, design: Design, cord: Cord, levers: Sequence[Lever]) -> None:
        self.design = design
        self.cord = cord
        self.levers = tuple(levers)
        self.overload = 1.0
        self.clamps: list[Clamped] = []

    def stock(self, name: str, form: Form = "flat", material: str | None = None) -> Stock:
        """The material and process of a made part."""
        return stock_for(self.design, name, form, material)

    def spacing_stock(self, name: str) -> Stock:
        """The stock of a turned part whose length sets an end float. A printer is too coarse for that."""
        process = self.design.spec.process
        if process and process.is_coarse and "turned" in process.forms:
            return self.design.stock(name, process="lathe")
        return self.stock(name, "turned")

    def load(self, radial: float = 0.0, axial: float = 0.0, torque: float = 0.0, moment: float = 0.0) -> Load:
        """The real load, from the nominal one."""
        return Load(*(self.overload * value for value in (radial, axial, torque, moment)))

    def join(self, kind: Callable[..., Joint], *arguments: Any, **more: Any) -> None:
        """Make a joint, with the ids, the advice and the names of bought parts that its class has here."""
        usual = {"ids": _IDS.get(kind.__name__, {}), "part": _PARTS.get(kind.__name__), "levers": self.levers}
        self.design.join(kind(*arguments, **usual | more))

    def rate_bending(self, pin: Piece, stress: float) -> None:
        """Rate a pin for its nominal stress."""
        check = bending_check(pin.name, pin.part.stock, self.overload * stress)
        self.design.add_worst(check.but(levers=(*check.levers, *self.levers)))

    def plate(self, name: str, least: float, *parts: str, most: float = _MOST_GROWTH) -> float:
        """The thickness of some plates: the `least` for their joints, or a stock one up to `most` times that."""
        thicker = [one for one in stock_thicknesses() if least + 0.5 < one <= most * least]
        return self.design.size(f"{name}.thickness", [least, *thicker], *parts)

    def seat(self, name: str, steel: str, plate: Stock, depth: float, force: float, lever: float) -> float:
        """The least diameter of a pin that stands in a plate."""
        pin = self.stock(name, "turned", steel)
        sizes = [size for size in PIN_SIZES if size - _REAMED >= plate.least_hole(depth)]
        return self.design.choose(
            f"{name}.seat", sizes or PIN_SIZES, lambda size: seat_checks(name, pin, plate, depth, force, lever, size)
        )

    def race(self, name: str, races: Iterable[Race], load: float) -> Race:
        """The first needle bearing that carries a load."""
        return self.design.choose(f"{name}.size", races, lambda one: bearing_checks(one.needle, Load(ALLOWANCE * load)))

    def moment_seat(self, name: str, *load: float) -> MomentSeat:
        """The least crossed roller bearing for a nominal load."""
        allowed = Load(*(ALLOWANCE * value for value in load))
        return self.design.choose(f"{name}.size", moment_seats(), lambda one: bearing_checks(one.bearing, allowed))

    def post(self, rope: str, plate: Stock, depth: float, tension: float, height: float, length: float) -> Post:
        """The post and the adjuster of a rope that is about `length` long, and `height` above a plate."""
        stock = self.stock(f"{rope}_adjuster", "turned", PIN_STEEL)
        screws = HollowScrew.sizes(self.cord, math.ceil(self.cord.adjustment(length) + 2))
        screw = self.design.choose(
            f"{rope}.adjuster", screws, lambda one: [adjuster_check(one, stock, ALLOWANCE * tension)]
        )
        return Post(screw, self.seat(f"{rope}_post", PIN_STEEL, plate, depth, tension, height), height)

    def press(self, pin: Piece, plate: Piece, size: float, force: float, lever: float) -> None:
        """Press a pin into a plate. It takes `force` at `lever` from the plate's face."""
        load = self.load(force, moment=force * (lever + (plate.part.thickness or 0) / 2))
        self.join(Pressed, f"{pin.name}_seat", pin, plate, diameter=size, load=load)
        self.rate_bending(pin, stud_bending(force * lever, size, pin.part.material))

    def anchor(self, rope: str, post: Post, plate: Piece, pose: Pose, tension: float) -> Adjuster:
        """Stand a post on a plate's face at `pose`, for a rope that arrives along +X. Gives the rope's end."""
        depth = plate.part.thickness or 0
        part = post.part(f"{rope}_post", self.stock(f"{rope}_post", "turned", PIN_STEEL), depth)
        piece = plate.link.add(part, pose @ place(z=-depth))
        self.press(piece, plate, post.seat, tension, post.height)
        line = place(z=depth + post.height) @ turn_y(math.pi / 2)
        return Adjuster(piece, line, post.screw, self.stock(f"{rope}_adjuster", "turned", PIN_STEEL))

    def rope(
        self, run: Run, start: Eye, end: Eye, length: float, first: float, most: float, levers: Sequence[Lever]
    ) -> None:
        """Join a rope, whose tension is `first` at the start and `most` at the greatest."""
        route = [start, *(run.over[leg] for leg in sorted(run.over)), end]
        more = {"frame": run.link, "length": length, "tension": first, "load": Load(axial=most), "levers": levers}
        self.join(Rope, run.name, self.cord, route, run.path, **more)

    def needle(self, name: str, shaft: Piece, housing: Piece, race: Race, load: Load, **more: Any) -> None:
        """Press a needle bearing into a housing."""
        self.join(
            Bearing, name, shaft, housing, load=load, part="needle_bearing_{size}", **{"bearing": race.needle} | more
        )

    def washers(self, name: str, shaft: Piece, row: Sequence[Piece], race: Race, ring: bool = False) -> None:
        """Lay washers between the pieces of a row on a shaft, and perhaps one more with a ring at its front."""
        more = {"washer": race.washer, "diameter": race.bore, "ring": "front" if ring else None, "end_float": END_FLOAT}
        self.join(ThrustWashers, name, shaft, row, load=Load(), **more)

    def _sheave(
        self, name: str, sheave: Sheave, race: Race, pin: Piece, axle: Pose, run: Run, leg: int, force: float
    ) -> Piece:
        link = run.turning(leg, pin.link, axle)
        piece = run.over[leg] = link.add(sheave.part(name, self.stock(name, "turned")), z=-sheave.width / 2)
        self.needle(f"{name}_bearing", pin, piece, race, self.load(force))
        self.rate_bending(pin, round_bending(force * (sheave.width / 2 + race.gap), race.bore))
        return piece

    def idler(self, idler: Idler, plate: Piece, pose: Pose, run: Run, leg: int) -> None:
        """Stand a stud with its sheave on a plate's face at `pose`."""
        depth = plate.part.thickness or 0
        width = idler.sheave.width
        stock = self.stock(idler.stud, "turned", RACE_STEEL)
        part = stud(idler.stud, stock, (idler.seat, depth), idler.race, idler.height - width / 2, width)
        pin = plate.link.add(part, pose @ place(z=-depth))
        self.press(pin, plate, idler.seat, idler.force, idler.height)
        axle = pose @ place(z=idler.height)
        sheave = self._sheave(idler.name, idler.sheave, idler.race, pin, axle, run, leg, idler.force)
        self.washers(f"{idler.name}_washer", pin, [pin, sheave], idler.race, ring=True)

    def fork(self, name: str, fork: Fork, link: Link, pose: Pose, tension: float, run: Run, leg: int) -> Piece:
        """Stand a fork with its sheave at `pose`. Its screws are left to the caller."""
        piece = link.add(fork.part(name, self.stock(name, "stepped")), pose)
        stock = self.stock("fork_pin", "turned", RACE_STEEL)
        part = Blank.shaft("fork_pin", [(fork.race.bore, 2 * fork.half_width)], stock)
        pin = link.add(part, pose @ fork.axle @ place(z=-fork.half_width))
        force = math.sqrt(2) * tension
        self.join(Pressed, "fork_pin_seat", pin, piece, diameter=fork.race.bore, load=self.load(force))
        sheave = self._sheave("idler", fork.sheave, fork.race, pin, pose @ fork.axle, run, leg, force)
        self.washers("fork_washer", pin, [piece, sheave, piece], fork.race)
        return piece

    def standoffs(self, plates: tuple[Piece, Piece], diameter: float, places: Sequence[complex], load: Load) -> None:
        """Screw posts between two plates of one link, the back one first. `load` is that on each screw."""
        link = plates[0].link
        low, high = ((inverse(link.home) @ plate.home)[2, 3] for plate in plates)
        low += plates[0].part.thickness or 0
        part = Blank.shaft("standoff", [(diameter, high - low)], self.stock("standoff", "turned"))
        least = max(plate.part.stock.least_hole(plate.part.thickness or 0) for plate in plates)
        threads = [thread for thread in FRAME_THREADS if thread.clearance_hole >= least] or FRAME_THREADS
        for at in places:
            post = link.add(part, at, low)
            for plate in plates:
                more = {"frame": link, "thread": threads, "nut": False, "may_slip": True, "load": load}
                self.join(Screws, "standoff_screw", [at], [plate], post, **more)

    def shelf(self, name: str, seat: MomentSeat, plate: Piece, at: Pose, reach: float, load: Load) -> Piece:
        """Screw the housing of a bearing at `at` to a plate, by its edge."""
        shelf = plate.link.add(seat.shelf(name, self.stock(name, "stepped"), reach), at @ place(z=PINCH))
        more = {"frame": plate.link, "at": at @ turn_x(math.pi / 2), "thread": FRAME_THREADS[1:], "nut": False}
        self.join(Screws, f"{name}_screw", seat.shelf_screws, [plate], shelf, load=load, **more)
        return shelf

    def moment_bearing(self, name: str, seat: MomentSeat, shaft: Piece, housing: Piece, at: Pose, load: Load) -> None:
        """Clamp a crossed roller bearing at `at` on the housing's link.

        Each ring lies between a shoulder and a clamp, which take half of the moment each.
        """
        steel = [self.stock(f"{name}_{word}", "flat", "steel-1045") for word in ("ring", "cap")]
        ring = housing.link.add(seat.ring(f"{name}_ring", steel[0]), at @ place(z=-seat.RING))
        on_shaft = inverse(shaft.link.home) @ housing.link.home @ at
        cap = shaft.link.add(seat.cap(f"{name}_cap", steel[1]), on_shaft @ place(z=seat.bearing.width))
        here = {"frame": housing.link, "at": at}
        stops = {"shaft_stops": ("shoulder", cap), "housing_stops": (ring, "shoulder"), "z": 0.0}
        self.join(
            Bearing, name, shaft, housing, bearing=seat.bearing, load=load, part="roller_ring_{size}", **here, **stops
        )
        clamping = {"thread": CLAMP_THREAD, "may_gape": True, "nut": False, "washer": False, **here}
        clamping["load"] = Load(axial=load.axial, moment=load.moment / 2)
        self.join(Screws, f"{name}_ring_screw", seat.ring_screws, [housing], ring, **clamping)
        self.join(Screws, f"{name}_cap_screw", seat.cap_screws, [cap], shaft, head="button", **clamping)
        half = load.moment / self.overload / 2
        self.clamps.append(Clamped(ring, housing, f"{name}_housing_back", half))
        self.clamps.append(Clamped(cap, shaft, f"{name}_shaft_front", half))

    def case(self, name: str, position: float, **settings: Any) -> None:
        """Start a lasting case of the nominal loads, in which each bearing's clamps take their share of its moment."""
        design = self.design
        design.case(name, position=position, lasts=True, allowance=self.overload, **settings)
        for clamp, host, stop, moment in self.clamps:
            design.load(name, clamp, over=stop, moment=(moment, 0, 0), turns_with=clamp)
            design.load(name, host, over=f"{clamp.name}_screw", moment=(-moment, 0, 0), turns_with=clamp)
