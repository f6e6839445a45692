"""The kind `compound-planetary`."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal

from pydantic import Field

from ...core.checks import down, one_of
from ...core.dimensions import ANGLE, LENGTH, ROTARY_SPEED, TORQUE
from ...geometry.shapes import around
from ...parts import catalog
from ...parts.blank import Blank
from ..design import Design, Motion
from ..gears import RingKeys, ShaftKeys, add_rating, add_wheel, lubricated, wheel
from ..joints import Load, Mounted, Screws, bite
from ..kind import PartKeys
from ..links import Link, Piece
from ..mounting import BoltKeys
from .cage import Cage, join_meshes
from .forces import Forces
from .keys import Reducer, stock_of
from .rating import add_stage, gearset_of, peak_case, performance_of
from .rings import Rim, least_circle, ring_thread
from .stage import cut_stage

_RING_SCREWS = (6, 12, 18, 24)


class CageKeys(PartKeys):
    bolts: BoltKeys | None = None
    """The tapped holes in the front of a stepped set's carrier, which is its output; left out, one in each post."""


class CompoundPlanetary(Reducer):
    """Planets with two sets of teeth, between a driven sun and a fixed ring."""

    kind: Literal["compound-planetary"] = "compound-planetary"  # type: ignore[assignment]
    arrangement: Literal["stepped", "wolfrom"] = "stepped"
    """In a stepped set the carrier is the output. In a Wolfrom set a second ring is, and the carrier runs free."""
    sun: ShaftKeys = Field(default_factory=ShaftKeys)
    """The sun gear, which is the input."""
    ring: RingKeys = Field(default_factory=RingKeys)
    """The fixed ring. Its holes are tapped. Left out, its teeth are those that make it concentric."""
    output_ring: RingKeys = Field(default_factory=RingKeys)
    """The output of a Wolfrom set."""
    carrier: CageKeys = Field(default_factory=CageKeys)
    """The carrier."""

    def _solve(self) -> Design:
        motion = Motion("turn of the sun", 0, 1.9 * math.pi, ANGLE, 3)
        design = Design(self, rated=bool(self.peak_torque), motion=motion)
        bore = self.sun.bore.size * (1.0 if self.sun.bore.shape == "round" else 1.42) if self.sun.bore else 0.0
        counts = self.counts_of(self.arrangement, self.wanted(sun_bore=bore))
        widths = self.first_face_width or self.face_width, self.face_width
        stage = cut_stage(design, self, counts, widths, "stepped" if self.sun.hub else "flat")
        sun = wheel(self, stage.sun.blank, stage.sun.teeth)
        stage = replace(stage, sun=replace(sun, body=replace(sun.body, width=widths[0])))
        forces = Forces(self, stage)
        design.result("ratio", counts.ratio)
        design.add(*self.ratio_checks(counts.ratio, "stepped", "wolfrom"))
        self._add_motions(design, forces)

        links = {name: design.link(name, pose, driven=name == "sun") for name, pose in design.datums.items()}
        on_sun = add_wheel(design, stage.sun, self.peak_torque and forces.on("sun"), links["sun"])
        cage = self._cage(design, forces)
        closed = cage.close(design, links["carrier"], self._add_carrier(design, cage, links["carrier"]))
        stage = closed.stage
        rings = []
        for role in ("ring", "output_ring")[: len(stage.rings)]:
            rim, piece = self._add_ring(design, forces, role, links[role])
            stage = replace(stage, **{role: rim.wheel})
            rings.append(piece)
        join_meshes(design, closed, on_sun, rings)
        design.rate("sun", "sun.bending")
        if self.peak_torque:
            output = "output_ring" if stage.output_ring else "carrier"
            case = peak_case(design, forces, abs(1 / counts.ratio), [on_sun, rings[0]])
            design.load(case, design.piece(output), moment=(0, 0, forces.on(output)))
        if add_stage(design, stage, but=stage.sun):
            forces = replace(forces, stage=stage)
            gearset = lubricated(gearset_of([forces]))
            performance = performance_of(design, gearset, [(forces, closed)])
            design.add(*performance.results(gearset))
            add_rating(design, gearset, performance.efficiency)
        return design

    def _add_motions(self, design: Design, forces: Forces) -> None:
        stage = forces.stage
        design.datums |= {"sun": stage.pose("sun"), "ring": stage.pose("ring"), "carrier": stage.pose("carrier")}
        if stage.output_ring:
            design.datums |= {"output_ring": stage.pose("output_ring")}
        if self.top_speed is not None:
            for name, speed in (forces.spins | {"carrier": stage.counts.carrier_speed}).items():
                design.result(f"{name}.speed", speed * self.top_speed, ROTARY_SPEED)
        if self.peak_torque:
            for name, share in stage.counts.torques.items():
                design.result(f"{name}.torque", abs(share) * (self.peak_torque or 0), TORQUE)

    def _cage(self, design: Design, forces: Forces) -> Cage:
        sun = forces.stage.sun
        stocks = [stock_of(design, name, "carrier", "stepped", "mill") for name in ("carrier", "carrier_cover")]
        opening = math.ceil(2 * (sun.teeth.tip_radius + sun.blank.tolerance) + 1.4)
        bolts = self.carrier.bolts
        thread = bolts and bolts.size and catalog.thread_named(bolts.size)
        least = bite(thread or catalog.thread_named("M3"), stocks[0].material).needed if bolts else 0.0
        return Cage.chosen(design, forces, "carrier", stocks, opening, least)

    def _add_carrier(self, design: Design, cage: Cage, link: Link) -> Piece:
        """The plate has the cover's opening, for the sun's shaft and for whatever holds the sun on it."""
        body = cage.body
        lumps = [body.plate_lump(body.opening), *body.post_lumps()]
        plate = link.add(Blank.block("carrier", lumps, cage.stock, callouts=body.callouts()), z=cage.back)
        if cage.stage.output_ring:
            design.join(Mounted("carrier_mounting", plate, "Carry the carrier on bearings, so that it turns freely."))
            return plate
        bolts = self.carrier.bolts or BoltKeys(count=body.posts)
        thread = catalog.thread_named(bolts.size) if bolts.size else cage.thread
        radius = bolts.circle / 2 if bolts.circle else body.post_radius
        places = around(bolts.count, radius, math.pi / body.posts + bolts.angle)
        if not places:
            design.join(Mounted("carrier_mounting", plate, "The carrier has no holes. What drives on it is not rated."))
            return plate
        load = Load(torque=cage.journal.forces.on("carrier")) if self.peak_torque else None
        levers = one_of("carrier.bolts.size", "M4", "M5", "M6", "M8"), down("torque")
        more = {"thread": thread, "head_on": "front", "may_slip": True, "levers": levers}
        design.join(Screws("output_screw", places, into=plate, load=load, **more))
        return plate

    def _add_ring(self, design: Design, forces: Forces, role: str, link: Link) -> tuple[Rim, Piece]:
        """A ring is tapped from its free side, since the planets or the other ring sweep the other."""
        stage = forces.stage
        ring = getattr(stage, role)
        bolts = self.get(f"{role}.bolts")
        thread = catalog.thread_named(bolts.size) if bolts and bolts.size else ring_thread(ring)
        radius = bolts.circle / 2 if bolts and bolts.circle else least_circle(ring, thread)
        piece = link.add(Rim(ring, thread, radius).part(), z=stage.back_of(ring))
        load = Load(torque=forces.on(role)) if self.peak_torque else None
        side = "front" if stage.back_of(ring) else "back"

        def join(rim: Rim) -> None:
            levers = one_of(f"{role}.bolts.count", *_RING_SCREWS), down("torque")
            more = {"thread": thread, "head_on": side, "may_slip": True, "levers": levers}
            if rim.count:
                design.join(Screws(f"{role}_screw", rim.centers, into=piece, load=load, **more))
            else:
                design.join(Mounted(f"{role}_mounting", piece, f"{role} has no holes. What holds it is not rated."))

        rims = [Rim(ring, thread, radius, count) for count in ([bolts.count] if bolts else _RING_SCREWS)]
        rim = design.choose(f"{role}_screws", rims, lambda one: design.trial(join, one), lambda one: one.count)
        join(rim)
        design.result(f"{role}.bolt_circle", 2 * radius, LENGTH)
        return rim, piece
