"""What drives a clutch plate: its bore, bolts, hub or legs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...analysis.stress.knee import LEG_SHARING, leg_force, leg_stress, web_bending, web_shear
from ...analysis.stress.sections import ring_twisting, round_area
from ...core.checks import Check, at_least, at_most, down, one_of, up
from ...core.dimensions import LENGTH, STRESS
from ...core.errors import InputError
from ...core.findings import Finding, Result
from ...parts.bores import Bore, Holes
from ...parts.catalog import THREADS
from ...parts.clutch.clutch_plate import ClutchPlate, field_radius, stop_radii
from ...parts.clutch.legs import Legs
from ...parts.part import Stock
from ..design import Design
from ..joints import Load, Mounted, Screws, bite
from ..links import Link, Piece
from ..mounting import mount, your_screws
from .face_keys import FaceClutchKeys, LegKeys, PlateKeys


def rated_by(plate: str) -> list[str]:
    """The ids of the checks that rate the whole of a plate. Those of the teeth are for the weaker of the two."""
    own = ("web_shear", "web_bending", "leg_bending", "dishing")
    return ["teeth.bending", "teeth.shear", "teeth.pressure", *(f"{plate}.{check}" for check in own)]


@dataclass(frozen=True)
class Plate:
    """One plate of a clutch, with what drives it."""

    name: str
    spec: FaceClutchKeys
    stock: Stock
    body: ClutchPlate
    stroke: float

    @property
    def keys(self) -> PlateKeys:
        return self.spec.get(self.name)

    @property
    def overhang(self) -> float:
        return self.keys.get("legs.overhang") or self.stroke + 0.5

    @property
    def web(self) -> float:
        return max(0.3, self.stock.least_web(self.body.thickness))

    @property
    def least_thickness(self) -> float:
        """The thickness that the screws which drive it need for their thread."""
        holes = self.body.holes
        return bite(holes.thread, self.stock.material).needed if holes and self.body.is_tapped else 0.0

    def but(self, **changes: Any) -> Plate:
        return replace(self, body=replace(self.body, **changes))

    def fitted(self, design: Design) -> Plate:
        """With the bore, hub, holes and legs that its keys give, or that it needs."""
        keys = self.keys
        teeth = self.body.teeth
        bore = keys.bore.bore(self.stock) if keys.bore else Bore(self.body.stock_bore)
        if keys.bore and bore and bore.size / 2 >= teeth.outer_radius:
            most = LENGTH.text(2 * (field_radius(teeth) - self.web), 3)
            raise InputError.at(f"{self.name}.bore", f"is larger than the plate. Use under {most}.")
        hub = keys.hub and keys.hub.hub(f"{self.name}.hub", bore, 2 * teeth.outer_radius)
        plate = self.but(bore=bore, hub=hub)
        driven = keys.bolts or keys.legs or hub or (bore and bore.shape != "round")
        if keys.legs or (not driven and self.name == "sliding_plate"):
            plate = plate._with_legs(design, keys.legs or LegKeys())
        if keys.bolts:
            holes = keys.bolts.holes(plate.body.boss_radius, field_radius(teeth))
            if keys.bolts.hole or not holes:
                return plate.but(holes=holes)
            return plate._with_bolts(design, plate.body.tapped(holes, may_shrink=not keys.bolts.size))
        return plate if driven or plate.body.legs else plate._with_bolts(design, plate.body.bolt_circles(self.web))

    def _with_bolts(self, design: Design, circles: list[Holes]) -> Plate:
        """The plate with the first circle of tapped holes that holds. Unless its thickness is given, it grows."""

        def rate(holes: Holes) -> list[Check]:
            plate = self.but(holes=holes)
            if self.spec.plate_thickness is None:
                plate = plate.but(thickness=max(plate.body.thickness, plate.least_thickness))
            return design.trial(lambda: plate.add(design, design.link("trial"), 0.0))

        def label(holes: Holes) -> str:
            return f"{len(holes.centers)} x {holes.thread.name}"

        return self.but(holes=design.choose(f"{self.name}.bolts", circles, rate, label)) if circles else self

    def _with_legs(self, design: Design, keys: LegKeys) -> Plate:
        """The plate with the narrowest legs that hold."""
        rim = self.body.teeth.outer_radius
        thread = THREADS[keys.thread] if keys.thread else None

        def plate(width: float) -> Plate:
            depth = keys.depth or width / 2
            length = keys.length or math.ceil(self.overhang + 3 * width)
            radius = keys.circle / 2 if keys.circle else Legs.radius_within(rim - 2 * self.web, width, depth)
            return self.but(legs=Legs(keys.count, width, depth, length, radius, thread))

        widths = [keys.width] if keys.width else Legs.widths(rim)
        return plate(design.choose(f"{self.name}.legs.width", widths, lambda width: plate(width)._strength()))

    def add(self, design: Design, link: Link, pitch_error: float) -> Piece:
        """Stand it on its link, join it to the user's own shaft or guides, and rate it."""
        name = self.name
        body = self.body
        torque = self.spec.torque or None
        piece = link.add(body.part(name, self.stock, pitch_error))
        levers = down("torque"), up("plate_thickness", LENGTH.of(body.thickness))
        is_bolted = body.is_bolted and not body.legs
        if body.legs:
            how = f"Guide the {body.legs.count} legs of {name} in slots of your own."
            design.join(Mounted(f"{name}_guide", piece, how, kind="running", checks=[f"{name}.leg_bending"]))
        elif body.holes and is_bolted:
            count = len(body.holes.centers)
            more = (one_of(f"{name}.bolts.count", *range(count + 2, 4 * count + 1, 2)), *levers)
            screws = your_screws(name, body.holes, [piece], Load(torque=torque) if torque else None, more)
            design.join(self._screws(screws, piece))
        if not (body.legs or is_bolted) or (body.hub and body.hub.screws):
            own = torque and (0.0 if body.legs or is_bolted else torque)
            rim = 2 * body.teeth.outer_radius
            mount(design, piece, f"{name}.", own, body.bore, None, body.hub, hub_z=body.hub_z, wall=rim, levers=levers)
        design.add(*self._findings())
        return piece

    def _screws(self, through: Screws, piece: Piece) -> Screws:
        """They come from behind into tapped holes; or else from the front, sunk if they would meet the other plate."""
        body = self.body
        if body.is_tapped:
            return replace(through, through=(), into=piece.as_drawn, head_on="back")
        assert body.holes
        has_room = body.holes.thread.head_height <= body.seat - body.back - body.thickness
        return through if has_room else replace(through, head="countersunk")

    def _strength(self) -> Iterator[Check]:
        body = self.body
        name = self.name
        material = self.stock.material
        if not (torque := self.spec.torque):
            return
        thicker = up("plate_thickness", LENGTH.of(body.thickness))
        less = down("torque")
        if legs := body.legs:
            force = leg_force(torque, legs.count, legs.radius)
            stress = leg_stress(force, self.overhang, legs.width, legs.depth, legs.loop().area)
            yield at_most(
                f"{name}.leg_bending",
                stress,
                material.yield_strength,
                STRESS,
                "Bending and shear at the root of the worst leg.",
                basis="yield",
                source=f"σ = 6·F·e/(b·w²), at {LEG_SHARING:g} times the mean load",
                levers=(up(f"{name}.legs.width", LENGTH.of(legs.width)), less),
            )
            stress = web_bending(force, self.overhang, body.breadth_at(legs), body.thickness)
            yield at_most(
                f"{name}.web_bending",
                stress,
                material.yield_strength,
                STRESS,
                "Bending of the disc, on each side of the worst leg.",
                basis="yield",
                source="σ = 6·M/(b·t²)",
                levers=(thicker, less),
            )
        shear = web_shear(torque, body.drive_radius, body.thickness)
        yield at_most(
            f"{name}.web_shear",
            shear,
            material.shear_yield,
            STRESS,
            "Shear in the disc, where the torque enters it.",
            basis="yield",
            source="τ = T/(2π·r²·t)",
            levers=(thicker, less),
        )

    def _findings(self) -> Iterator[Finding]:
        body = self.body
        name = self.name
        levers = [down(f"{name}.bore.size", LENGTH.of(body.bore.size))] if body.bore else []
        for way in (down, up):
            if body.holes:
                levers.append(way(f"{name}.bolts.circle", LENGTH.of(2 * body.holes.radius)))
            if body.legs:
                levers.append(way(f"{name}.legs.circle", LENGTH.of(2 * body.legs.radius)))
        yield at_least(
            f"{name}.room",
            body.least_wall(),
            self.web,
            LENGTH,
            "The least material around the bore, the holes and the legs, and inside the stop or the teeth.",
            source="the process's least web",
            levers=(*levers, up("inner_radius"), up("outer_radius")),
        )
        if legs := body.legs:
            yield from (
                Result(f"{name}.legs.{key}", getattr(legs, key), LENGTH) for key in ("width", "depth", "length")
            )
            yield at_least(
                f"{name}.leg_length",
                legs.length - self.overhang,
                legs.width,
                LENGTH,
                "Length of an engaged plate's legs that is in their slots, against their width.",
                levers=(up(f"{name}.legs.length", LENGTH.of(legs.length)),),
            )
        if legs and name == "sliding_plate":
            yield at_least(
                f"{name}.leg_overhang",
                self.overhang,
                self.stroke,
                LENGTH,
                "Room behind the engaged plate, against the stroke that releases it.",
                levers=(up(f"{name}.legs.overhang", LENGTH.of(self.overhang)),),
            )
        if (stop := stop_radii(body.teeth)) and self.spec.holding_force:
            pressure = self.spec.holding_force / round_area(2 * stop[1], 2 * stop[0])
            yield at_most(
                f"{name}.stop_pressure",
                abs(pressure),
                self.stock.material.bearing_yield,
                STRESS,
                "Pressure of the holding force on the stop.",
                basis="yield",
                source="p = F/A",
                levers=(down("holding_force"),),
            )
        yield from self._strength()
        yield from self._dishing()

    def _dishing(self) -> Iterator[Check]:
        """The holding force goes from what drives the plate to its teeth, and the spring's to a seat inside them."""
        body = self.body
        teeth = body.teeth
        bore = body.bore.size / 2 if body.bore else 0.0
        arms = {
            "holding_force": abs(teeth.mean_radius - body.drive_radius),
            "spring_force": teeth.mean_radius - min(body.drive_radius, (bore + teeth.inner_radius) / 2),
        }
        key = max(arms, key=lambda one: (self.spec.get(one) or 0) * arms[one])
        inner = max(bore, teeth.outer_radius / math.e)  # a smaller bore makes a disc no weaker
        if force := self.spec.get(key):
            yield at_most(
                f"{self.name}.dishing",
                ring_twisting(force, arms[key], inner, teeth.outer_radius, body.thickness),
                self.stock.material.lasting.yield_strength,
                STRESS,
                f"Bending of the disc under the {key.replace('_', ' ')}.",
                basis="yield",
                source="a twisted ring, σ = 3·F·e/(π·t²·r·ln(R/r))",
                levers=(down(key), up("plate_thickness", LENGTH.of(body.thickness))),
            )
