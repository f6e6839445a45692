"""An actuator's carriers, as parts and in their places, up to the hub that the output bearing sits on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...geometry.poses import place
from ...parts import catalog
from ...parts.actuator.casing import REGISTER, standing
from ...parts.blank import Blank, Ring
from ...parts.callouts import Diameter
from ...parts.gears.cluster import Step, cluster, neck_diameter
from ...parts.part import Part, Stock
from ..design import Design
from ..joints import Bearing, Load, Screws, Spigot
from ..links import Link, Piece
from ..reducers import Cage, Closed, Rim, least_circle, ring_thread
from .lightening import STEP, Screwed, with_ears
from .output import Output
from .train import Train, front_of

_LEAST_STEP = 1.0  # mm of shoulder, where the plate behind it would rub on the bearing's outer ring
_STUB_END = 2.5  # mm of a stub past its bearings, for the retaining ring and the land beyond it
_MOST_STUB = 12.0  # mm
# These two only pick the stub's bearings, and feed no check.
_PILOT_GAP = 1.0  # mm between the two
_STUB_STRESS = 12.0  # MPa, on the square of the stub's diameter
_RING_SCREWS = (6, 8, 12, 16)


class Placed(NamedTuple):
    """The carriers with their planets in them."""

    closed: Sequence[Closed]
    hub: Piece  # of the output
    second_sun: Piece | None
    output_ring: Piece | None
    rim: Rim | None  # of that ring


def _push(train: Train) -> float:
    """Planets that share unevenly push their carrier aside, by the worst one's excess over the mean."""
    forces = train.forces[0]
    return abs(sum(force for _, force in forces.on_planet)) * forces.peak * (forces.sharing - 1)


def pilot_bearing(train: Train) -> catalog.RollingBearing | None:
    """The ball bearing of which two carry the stub of a carrier that is not the output.

    It is the smallest that is likely to bear the push, and whose retaining ring touches only its inner ring.
    """
    if train.idler is None:
        return None
    most = neck_diameter(train.stages[1].sun.teeth) if len(train.stages) > 1 else math.inf
    rows = [row for row in catalog.bearings("ball") if row.series == "metric" and 4 <= row.bore <= _MOST_STUB]
    rings = {row: catalog.ring_for(row.bore, "external") for row in rows}
    rows = [row for row, ring in rings.items() if ring and ring.clearance_diameter < row.housing_shoulder]
    rows = sorted([row for row in rows if row.shaft_shoulder <= most] or rows[:1], key=lambda row: row.diameter)
    cage = train.cages[-1]
    overhang = front_of(cage) + cage.room - train.stages[0].z - train.stages[0].length / 2

    def load_on(row: catalog.RollingBearing) -> float:
        """The load on the nearer of the two."""
        return _push(train) * (1 + (overhang + row.width / 2) / (row.width + _PILOT_GAP))

    strong = [row for row in rows if min(row.static_rating, _STUB_STRESS * row.bore**2) >= load_on(row)]
    return strong[0] if strong else max(rows, key=lambda row: (row.bore, -row.diameter))


def pilot_boss(train: Train, wall: float) -> float:
    """The diameter of the boss around those bearings; 0 if there are none."""
    row = pilot_bearing(train)
    return math.ceil(row.diameter + 2 * wall) if row else 0.0


@dataclass(frozen=True)
class Carriers:
    """The last carrier has the hub, unless an output ring has it. Any other carrier runs on a stub in that hub."""

    train: Train
    output: Output
    wall: float
    dish: float  # the thickness of a Wolfrom hub's plate

    @property
    def _last(self) -> Cage:
        return self.train.cages[-1]

    @property
    def _pilot(self) -> catalog.RollingBearing | None:
        return pilot_bearing(self.train)

    @cached_property
    def rim(self) -> Rim | None:
        """The output ring, whose screws' heads stand outside the hub's shoulder."""
        ring = self._last.stage.output_ring
        if ring is None:
            return None
        thread = ring_thread(ring)
        head = catalog.screws(thread, "countersunk")[0].head_diameter
        outside = math.ceil(self.output.bearing.shaft_shoulder + head + 0.5) / 2
        return Rim(ring, thread, max(least_circle(ring, thread), outside))

    @cached_property
    def _plate(self) -> Ring:
        """The plate on which the hub's shoulder stands."""
        cage = self._last
        shoulder = self.output.bearing.shaft_shoulder
        if self.rim:
            back = front_of(cage) + cage.room
            return Ring(0, self.rim.outer_diameter + 2 * self.wall, back, back + self.dish)
        return Ring(0, max(cage.body.diameter, shoulder), cage.back + cage.body.span, front_of(cage))

    @cached_property
    def seat(self) -> float:
        """The height of the output bearing's back. The lip behind it must clear the plate and the planets."""
        cage = self._last
        row = self.output.bearing
        plate = self._plate
        lip = self.output.back_lip + cage.room
        is_under_lip = plate.diameter / 2 + cage.room > row.housing_shoulder / 2
        steps = [
            self.output.least_step,
            lip if is_under_lip else 0.0,
            _LEAST_STEP if plate.diameter > row.shaft_shoulder else 0.0,
        ]
        seats = [plate.high + max(steps), cage.stage.z + cage.stage.length + lip]
        if self._pilot:
            seats.append(plate.low + 2 * self._pilot.width + _STUB_END + 1.5 - row.width)
        return max(seats)

    @property
    def end(self) -> float:
        """The height of the hub's end."""
        return self.seat + self.output.bearing.width

    @property
    def sweep(self) -> float:
        """The radius of all that turns in front of the motor."""
        planets = [stage.distance + stage.planet_radius for stage in self.train.stages]
        plates = [cage.body.diameter / 2 for cage in self.train.cages]
        return max(*planets, *plates, self._plate.diameter / 2)

    @property
    def _pilots(self) -> tuple[float, float]:
        """The heights between which the stub's two bearings lie."""
        return self._plate.low, self.end - _STUB_END - 0.5

    def _hub_rings(self) -> list[Ring]:
        boss = [Ring(0, pilot_boss(self.train, self.wall), self._plate.high, self._pilots[1])] if self._pilot else []
        return [ring for ring in (*self.output.hub(self._plate.high, self.seat), *boss) if ring.is_solid]

    def _stub(self, back: float) -> list[Ring]:
        assert self._pilot
        low, high = self._pilots
        return [Ring(0, self._pilot.shaft_shoulder, back, low), Ring(0, self._pilot.bore, low, high + _STUB_END)]

    def _output_carrier(self) -> Part:
        cage = self._last
        body = replace(cage.body, diameter=self._plate.diameter)
        lumps = [*body.post_lumps(), body.plate_lump(), *(ring.lump(cage.back) for ring in self._hub_rings())]
        callouts = [*body.callouts(), *self.output.callouts(self.seat - cage.back)]
        return Blank.block(f"{cage.stage.prefix}carrier", lumps, cage.stock, callouts=callouts)

    def _free_carrier(self) -> Part:
        cage = self._last
        body = cage.body
        lumps = [*body.post_lumps(), body.plate_lump(), *(ring.lump(cage.back) for ring in self._stub(front_of(cage)))]
        return Blank.block("carrier", lumps, cage.stock, callouts=body.callouts())

    def _carrier_with_sun(self) -> Part:
        """It is drawn with a tooth of the second sun on +X, so its posts stand back by that sun's turn."""
        cage = self.train.cages[0]
        stage = self._last.stage
        turn = -stage.start_of("sun")
        neck = Ring(0, neck_diameter(stage.sun.teeth), front_of(cage), stage.z)
        rings = [neck, *self._stub(stage.z + stage.sun.body.width)]
        lumps = [*cage.body.post_lumps(turn), cage.body.plate_lump(), *(ring.lump(cage.back) for ring in rings)]
        groove = Diameter(neck.diameter, z=(neck.low + neck.high) / 2 - cage.back, note="groove for the cutter")
        steps = [Step(stage.sun.body, stage.z - cage.back)]
        return cluster(stage.sun.name, cage.stock, steps, lumps, groove, *cage.body.callouts(turn))

    def add(self, design: Design, output: Link, hub_stock: Stock) -> Placed:
        """Close each carrier around its planets. `output` is the link of the hub."""
        train = self.train
        first = train.cages[0]
        if train.idler is None:
            hub = output.add(self._output_carrier(), z=first.back)
            return Placed([first.close(design, output, hub)], hub, None, None, None)
        link = design.link("carrier", first.stage.pose("carrier"))
        if self.rim:
            idler = link.add(self._free_carrier(), z=first.back)
            closed = first.close(design, link, idler)
            hub, ring, rim = self._add_output_ring(design, output, hub_stock, self.rim)
            placed = Placed([closed], hub, None, ring, rim)
        else:
            idler = link.add(self._carrier_with_sun(), place(z=first.back, angle=self._last.stage.start_of("sun")))
            hub = output.add(self._output_carrier(), z=self._last.back)
            closed = [first.close(design, link, idler), self._last.close(design, output, hub)]
            placed = Placed(closed, hub, idler, None, None)
        self._add_pilots(design, idler, hub)
        return placed

    def _add_output_ring(self, design: Design, link: Link, stock: Stock, rim: Rim) -> tuple[Piece, Piece, Rim]:
        """The hub is a cup on the ring's front, whose skirt centers the ring."""
        cage = self._last
        plate = self._plate
        back = cage.stage.back_of(rim.ring)
        front = back + rim.ring.body.width
        skirt = Ring(rim.outer_diameter, plate.diameter, front - min(REGISTER, rim.ring.body.width), front)
        side = Ring(math.ceil(2 * rim.ring.teeth.root_radius), plate.diameter, front, plate.low)
        rings = [skirt, side, plate, *self._hub_rings()]
        cup = standing("hub", rings, stock, *self.output.callouts(self.seat - skirt.low))
        hub = link.add(cup.part, z=cup.z)

        def screw(one: Rim) -> Piece:
            ring = link.add(one.part(), z=back)
            load = Load(torque=cage.journal.forces.on("output_ring"))
            more = {"thread": one.thread, "head": "countersunk", "nut": False, "stickout": 0.0, "frame": link}
            more |= {"may_slip": True, "levers": cage.journal.levers}
            through = [hub.between(front, math.inf)]
            design.join(Screws("output_ring_screw", one.centers, through, ring, load=load, **more))
            return ring

        rims = [replace(rim, count=count) for count in _RING_SCREWS]
        rim = design.choose("output_ring_screws", rims, lambda one: design.trial(screw, one), lambda one: one.count)
        rim = with_ears(design, rim, cage.journal.forces)
        ring = screw(rim)
        more = {"frame": link, "diameter": rim.outer_diameter, "opens": (True, False), "register": True, "load": Load()}
        design.join(Spigot("output_ring_register", ring, hub.between(-math.inf, front), ears=rim.ears, **more))
        screws = Screwed(rim.count, rim.thread, rim.radius, side.bore / 2)
        screws.pocket(hub, rim.outer_diameter / 2 - STEP, front, plate.low, (True, False), front - skirt.low)
        return hub, ring, rim

    def _add_pilots(self, design: Design, idler: Piece, hub: Piece) -> None:
        """The carrier hangs behind its two bearings."""
        row = self._pilot
        assert row
        forces = self.train.forces[0]
        stage = forces.stage
        low, high = self._pilots
        push = _push(self.train)
        span = high - low - row.width
        overhang = low + row.width / 2 - stage.z - stage.length / 2
        turning = abs(stage.counts.carrier_speed * forces.speed - math.copysign(1, self.train.ratio))
        planets = forces.bearing_load([0.0])
        life = planets.life
        is_printed = not idler.part.material.is_metal
        ends = ((low, 1 + overhang / span, ("shoulder", None)), (high - row.width, overhang / span, (None, "ring")))
        for z, share, stops in ends:
            load = Load(push * share, speed=turning * (forces.spec.top_speed or 0.0), life=life, duty=planets.duty)
            more = {"bearing": row, "z": z, "fixed": True, "bedded": True, "frame": design.links["frame"], "load": load}
            stops = (stops[0], None) if is_printed else stops
            design.join(Bearing("carrier_bearing", idler, hub, shaft_stops=stops, **more))  # type: ignore[arg-type]
