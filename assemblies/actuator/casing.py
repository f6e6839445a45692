"""An actuator's casing in its place: the housing, the fixed rings and their spacers, the cover, and their screws."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...core.checks import at_most, one_of
from ...core.dimensions import LENGTH
from ...geometry.shapes import around
from ...parts import catalog
from ...parts.actuator.casing import CasingBody, Standing
from ...parts.blank import Ring
from ...parts.part import Stock
from ..design import Design
from ..joints import Load, Screws, Spigot, bite, tapped_radius
from ..links import Link, Piece
from ..reducers import Rim, growing, least_circle, ring_thread, stock_of
from .carriers import Carriers
from .drive import RotorDrive, ShaftDrive
from .keys import ActuatorKeys
from .lightening import STEP, Screwed, is_lightened, with_ears
from .output import THREADS, thread_for

_SCREW_COUNTS = (6, 8, 12, 16, 20)
_HEAD_ROOM = 0.5  # mm on a counterbore's diameter, and 0.2 on its depth
# These least sizes are typical.
_SPACER_WALL = 1.2  # mm
_BEARING_WALL = 2.0  # mm around the output bearing
_LEAST_RECESS = 3.0  # mm wide, for a grooving tool


class Cased(NamedTuple):
    """The casing's pieces."""

    housing: Piece
    rings: Sequence[Piece]
    rims: Sequence[Rim]  # of those rings, with their holes
    bearing_seat: Piece
    cover: Piece


@dataclass(frozen=True)
class Casing:
    """The screws go from the cover through every ring and spacer into the housing, outside all that turns."""

    spec: ActuatorKeys
    carriers: Carriers
    drive: RotorDrive | ShaftDrive
    stock: Stock
    wall: float

    @property
    def _rings(self) -> list[tuple[float, float]]:
        """The heights of each fixed ring's two faces."""
        backs = [(stage.back_of(stage.ring), stage.ring.body.width) for stage in self.carriers.train.stages]
        return [(back, back + width) for back, width in backs]

    @cached_property
    def _clear(self) -> float:
        """The radius that must be left free."""
        return max(self.carriers.sweep + self.carriers.train.cages[-1].room, self.drive.sweep)

    @property
    def _outside(self) -> float:
        """An estimate of the radius at which the screws will stand."""
        return max(self._clear, self.carriers.output.bearing.diameter / 2) + 3

    @cached_property
    def thread(self) -> catalog.Thread:
        suited = ring_thread(self.carriers.train.stages[-1].ring)
        thread = thread_for(self.spec.housing.screw, self.carriers.output.on_flange, self._outside, self.stock)
        grip = self.carriers.end - self._rings[0][0]
        threads = [catalog.thread_named(name) for name in THREADS]
        long = (one for one in threads if catalog.screws(one)[-1].length >= grip + 2 * one.diameter)
        return thread if self.spec.housing.screw else max(thread, suited, next(long, threads[-1]))

    @cached_property
    def _around_screw(self) -> float:
        return tapped_radius(self.thread, self.stock) + 0.1

    @cached_property
    def _around_head(self) -> float:
        counterbore = (self.thread.head_diameter + _HEAD_ROOM) / 2
        return max(counterbore + max(0.6, self.stock.least_web(1) + 0.2), self._around_screw)

    @cached_property
    def circle(self) -> float:
        """The radius at which the screws stand."""
        rings = [least_circle(stage.ring, self.thread) for stage in self.carriers.train.stages]
        bearing = self.carriers.output.bearing.diameter / 2 + self._around_head
        return math.ceil(2 * max(*rings, bearing, self._clear + self._around_screw)) / 2

    @cached_property
    def body(self) -> CasingBody:
        output = self.carriers.output
        row = output.bearing
        bearing = Ring(row.bore, row.diameter, self.carriers.seat, self.carriers.end)
        ledge = self._rings[0][0]
        grip = bearing.high + output.lip - self.thread.diameter - 0.2 - ledge
        insert = None if self.stock.material.is_metal else catalog.insert_for(self.thread)
        reach = max(bite(self.thread, self.stock.material, grip).reach, insert.length if insert else 0.0)
        bore = math.ceil(4 * (self.circle + self._around_head)) / 2
        inside = math.floor(4 * (self.circle - self._around_screw)) / 2
        web = self.drive.web(ledge - math.ceil(2 * reach) / 2)
        return CasingBody(
            bore, self.wall, inside, web, ledge, bearing, row.housing_shoulder, output.lip, output.back_lip
        )

    def add(self, design: Design, frame: Link) -> Cased:
        """Stack the rings, the spacers and the cover in the housing, and screw them down."""
        body = self.body

        def stock(name: str) -> Stock:
            return stock_of(design, name, "housing", "turned", "lathe")

        def stand(one: Standing) -> Piece:
            return frame.add(one.part, z=one.z)

        shroud = self.drive.shroud_behind(body.web.low) if isinstance(self.drive, RotorDrive) else None
        housing = stand(body.housing("housing", self.stock, shroud))
        gaps = [(first[1], second[0]) for first, second in pairwise(self._rings)]
        spacers = [stand(body.spacer("ring_spacer", stock("ring_spacer"), *gap)) for gap in gaps]
        seat = stand(body.bearing_seat("bearing_seat", stock("bearing_seat"), self._rings[-1][1]))
        cover = stand(body.cover("cover", stock("cover"), self._recess(design, stock("cover"))))
        ledge = housing.between(body.web.low, body.ledge)

        def screw(rims: Sequence[Rim]) -> list[Piece]:
            rings = [frame.add(rim.part(), z=back) for rim, (back, _) in zip(rims, self._rings, strict=True)]
            self._screw([rings[0], *spacers, *rings[1:], seat, cover], ledge, rims[0].count)
            return rings

        count = design.choose("housing_screws", _SCREW_COUNTS, lambda one: design.trial(screw, self._rims(one)))
        forces = self.carriers.train.forces
        rims = [with_ears(design, rim, own) for rim, own in zip(self._rims(count), forces, strict=True)]
        rings = screw(rims)
        bore = housing.between(body.ledge, math.inf)
        more = {"diameter": body.bore, "opens": (False, True), "register": True, "load": Load(), "frame": frame}
        ears = {ring.name: rim.ears for ring, rim in zip(rings, rims, strict=True)}
        for piece in (*rings, *spacers, seat, cover):
            hole = bore if piece is rings[0] else bore.as_drawn
            design.join(Spigot(f"{piece.name}_register", piece, hole, ears=ears.get(piece.name), **more))
        self._pocket(design, count, housing, seat, spacers)
        design.result("housing.bolt_circle", 2 * self.circle, LENGTH)
        return Cased(housing, rings, rims, seat, cover)

    def _rims(self, count: int) -> list[Rim]:
        stages = self.carriers.train.stages
        return [Rim(stage.ring, self.thread, self.circle, count, self.body.bore) for stage in stages]

    def _recess(self, design: Design, stock: Stock) -> Ring | None:
        """In the cover's back, between the bearing and the screws, where those stand far enough apart."""
        bearing = self.body.bearing
        inner = bearing.diameter + 2 * _BEARING_WALL
        outer = math.floor(2 * (self.circle - self._around_head))
        if not is_lightened(design, stock) or outer - inner < 2 * _LEAST_RECESS:
            return None
        plate = design.size("cover.thickness", growing(self.body.lip + 0.5), "cover")
        recess = Ring(inner, outer, bearing.low, self.body.front - plate)
        return recess if recess.is_solid else None

    def _pocket(self, design: Design, count: int, housing: Piece, seat: Piece, spacers: Sequence[Piece]) -> None:
        """Leave a thin wall of the ledge and of each spacer, with a rib for each screw."""
        body = self.body
        screws = Screwed(count, self.thread, self.circle, body.inside / 2)
        screws.pocket(housing, body.bore / 2 - STEP, body.web.high, body.ledge, (False, True), body.mouth - body.ledge)
        backs = [front for _, front in self._rings]
        fronts = [*(back for back, _ in self._rings[1:]), body.bearing.low - body.back_lip]
        for piece, back, front in zip((*spacers, seat), backs, fronts, strict=True):
            if is_lightened(design, piece.part.stock):
                wall = design.size(f"{piece.name}.wall", growing(_SPACER_WALL), piece.name, power=1)
                screws.pocket(piece, body.bore / 2 - wall, back, front, (True, piece is not seat))

    def _screw(self, stack: Sequence[Piece], ledge: Piece, count: int) -> None:
        """The mounting holes stand between the housing's own screws. Friction holds rings of metal."""
        design = ledge.design
        cover = stack[-1]
        output = self.carriers.output.load
        torque = (self.spec.shock_torque or 0.0) + self.carriers.train.forces[0].on("sun")
        more = {"thread": self.thread, "frame": cover.link, "levers": (one_of("housing.screw", *THREADS),)}
        is_plastic = not all(piece.part.material.is_metal for piece in (*stack, ledge))
        own = {"counterbore": True, "nut": False, "stickout": 0.0, "may_slip": is_plastic}
        load = Load(axial=output.axial, torque=torque, moment=output.moment)
        design.join(Screws("housing_screw", around(count, self.circle), stack[::-1], ledge, load=load, **own, **more))
        places = around(count, self.circle, math.pi / count)
        load = Load(output.radial, output.axial, torque, output.moment)
        design.join(Screws("mounting", places, into=cover, load=load, head_on="front", may_slip=True, **more))
        design.add_worst(
            at_most(
                "cover.screw_room",
                self._around_head + self._around_screw,
                2 * self.circle * math.sin(math.pi / (2 * count)),
                LENGTH,
                "The room that two neighbors among the cover's holes need, against their distance.",
                levers=more["levers"],
                part="cover",
            )
        )
