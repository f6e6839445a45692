"""One gear's blank: its stock, its bore or rim, and its holes."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from ...analysis.kinematics.gear_mesh import fillet_margin, shaper_room
from ...analysis.stress.gear_stress import least_rim, solid_rim
from ...core.checks import Lever, down, one_of, up
from ...core.dimensions import LENGTH
from ...core.errors import GeometryError, InputError
from ...core.materials import Material
from ...geometry.shapes import around
from ...geometry.teeth import Teeth
from ...parts.bores import Bore, Holes, core_radius
from ...parts.catalog import SHAFT_DIAMETERS, THREADS, size_under, thread_under
from ...parts.gears.gear import GearBody
from ...parts.part import Stock
from ..design import Design
from .keys import Gearing, TeethKeys

_CUTTERS = (30, 34, 38, 44, 50, 60, 75, 100, 20, 16, 12)  # the teeth of other pinion cutters, in the order to try


def _cutter_for(ring: Teeth) -> int:
    """The usual pinion cutter; or another, if that would trim the tips or leave a fillet in the mate's way."""
    usual = max(9, min(25, int(ring.count) // 2))
    reach = ring.least_form_roll - 2 * fillet_margin(ring.module) / ring.base_radius
    for count in (usual, *(count for count in _CUTTERS if count < ring.count)):
        with suppress(GeometryError):
            shaped = replace(ring, cutter_teeth=count)
            if shaper_room(shaped) >= 0 and shaped.root.form_roll >= reach:
                return count
    return usual


@dataclass(frozen=True)
class Blank:
    """A gear's place in the spec, and what it is made of."""

    name: str
    at: str  # the prefix of its keys: "sun.", or "" for a gear alone
    keys: TeethKeys
    stock: Stock

    @classmethod
    def of(cls, design: Design, name: str, keys: TeethKeys, internal: bool = False) -> Blank:
        alone = keys is design.spec
        is_stepped = design.spec.get("helix_angle") or design.spec.get("face_chamfer") or keys.get("hub")
        generated = "shape" if internal or design.spec.get("herringbone") else "hob"
        process = generated if is_stepped else "wire-edm"
        stock = design.stock(name, None if alone else name, fallback=("steel-1045", process))
        return cls(name, "" if alone else f"{name}.", keys, stock)

    @property
    def tolerance(self) -> float:
        return self.stock.process.tolerance if self.stock.process else 0.0

    def tooled(self, teeth: Teeth) -> Teeth:
        """The teeth with the root that this blank's tool leaves. Raises if no tool could."""
        if teeth.internal:
            shaped = self.stock.process and self.stock.process.base == "shape"
            cutter = self.keys.get("cutter_teeth") or (_cutter_for(teeth) if shaped else None)
            if cutter and cutter >= teeth.count:
                raise InputError.at(f"{self.at}cutter_teeth", f"must be fewer than the gear's {teeth.count} teeth.")
            teeth = replace(teeth, cutter_teeth=cutter) if cutter else teeth
        try:
            teeth.root  # noqa: B018
        except GeometryError as error:
            cure = "Use a smaller dedendum, pressure_angle or profile_shift, or more teeth."
            raise InputError.at("dedendum", f"{self.name} cannot be cut: {error}. {cure}") from None
        return teeth

    def shift_lever(self, teeth: Teeth, direction: int) -> Lever:
        hundredths = round(100 * teeth.shift)
        shifts = [(hundredths + direction * step) / 100 for step in range(5, 125, 5)]
        return one_of(f"{self.at}profile_shift", *shifts)


@dataclass(frozen=True)
class Wheel:
    """A blank with its teeth, bore and holes."""

    blank: Blank
    body: GearBody
    step_of: str | None = None  # the part of which these teeth are only one step
    z: float = 0.0  # the height of their back face in that part

    @property
    def part(self) -> str:
        """The name of the part that has these teeth."""
        return self.step_of or self.name

    @property
    def name(self) -> str:
        return self.blank.name

    @property
    def teeth(self) -> Teeth:
        return self.body.teeth

    @property
    def material(self) -> Material:
        """Its material as its teeth load it: their roots are stressed square to the helix."""
        return self.blank.stock.stressed(self.teeth.helix_angle)

    @property
    def has_flanks(self) -> bool:
        return self.teeth.flank_height > 0

    @property
    def rim_lever(self) -> Lever:
        body = self.body
        at = self.blank.at
        if body.outer_diameter:
            return up(f"{at}outer_diameter", LENGTH.of(body.outer_diameter))
        return down(f"{at}bore.size", LENGTH.of(body.bore.size if body.bore else 1))


def stock_bore(teeth: Teeth) -> float:
    """A stock shaft's size that leaves a solid rim."""
    return size_under(SHAFT_DIAMETERS, min(0.8 * teeth.root_radius, 2 * (teeth.root_radius - solid_rim(teeth))))


def wheel(spec: Gearing, blank: Blank, teeth: Teeth, fit: str = "H7") -> Wheel:
    """Give final teeth their bore, rim, holes and hub."""
    keys = blank.keys
    at = blank.at
    body = GearBody(
        teeth,
        spec.face_width,
        herringbone=spec.herringbone,
        pin=keys.pin_diameter,
        grade=spec.grade,
        chamfer=spec.face_chamfer,
    )
    if teeth.internal:
        return Wheel(blank, _ring(blank, body))
    bore = keys.get("bore").bore(blank.stock, fit, body.width) if keys.get("bore") else Bore(stock_bore(teeth), fit=fit)
    if bore and bore.size / 2 >= teeth.tip_radius > 0 and keys.get("bore"):
        most = LENGTH.text(2 * max(0.0, teeth.root_radius - least_rim(teeth)), 3)
        raise InputError.at(
            f"{at}bore", f"is larger than the gear ({LENGTH.text(2 * teeth.tip_radius)}). Use under {most}."
        )
    hub = keys.get("hub") and keys.get("hub").hub(f"{at}hub", bore, 2 * (teeth.root_radius - body.chamfer))
    inner = core_radius(bore, hub)
    holes = keys.get("bolts") and keys.get("bolts").holes(inner, teeth.root_radius - least_rim(teeth))
    return Wheel(blank, replace(body, bore=bore, hub=hub, holes=holes))


def _ring(blank: Blank, body: GearBody) -> GearBody:
    teeth = body.teeth
    given = blank.keys.get("outer_diameter")
    bolts = blank.keys.get("bolts")
    if given and given / 2 <= teeth.tip_radius:
        least = LENGTH.text(2 * (teeth.root_radius + solid_rim(teeth)))
        raise InputError.at(f"{blank.at}outer_diameter", f"is inside the teeth. Use {least} or more.")
    least_hole = blank.stock.least_hole(body.width)
    least_web = blank.stock.least_web(body.width)
    threads = [thread for thread in THREADS.values() if thread.clearance_hole >= least_hole] or [THREADS["M20"]]
    wanted = thread_under(max(3, teeth.pitch_radius / 12, threads[0].diameter))
    wanted = THREADS[bolts.size] if bolts and bolts.size else wanted
    hole = (bolts and bolts.hole) or wanted.clearance_hole
    inner = teeth.root_radius + max(solid_rim(teeth), least_web)
    roomy = max(inner + hole / 2, ((bolts and bolts.circle) or 0) / 2) + hole / 2 + max(hole / 2, least_web)
    body = replace(body, outer_diameter=given or math.ceil(2 * (inner if bolts and not bolts.count else roomy)))
    if bolts and not bolts.count:
        return body
    count = bolts.count if bolts else next((n for n in (8, 6, 7, 9, 10, 5, 4) if teeth.count % n == 0), 6)
    fitted = body
    for thread in [wanted] if bolts and bolts.size else [t for t in threads[::-1] if t.diameter <= wanted.diameter]:
        hole = (bolts and bolts.hole) or thread.clearance_hole
        circle = (bolts and bolts.circle) or math.floor(
            10 * ((body.outer_diameter or 0) - hole - 2 * max(0.45 * hole, least_web))
        ) / 10
        fitted = replace(body, holes=Holes(tuple(around(count, circle / 2, bolts.angle if bolts else 0)), hole, thread))
        if fitted.rim >= solid_rim(teeth):
            break
    return fitted if bolts or fitted.rim >= max(least_rim(teeth), least_web) else body
