"""Pressed and bonded joints."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from ...analysis.stress import interference
from ...analysis.stress.bearings import seat_pressure
from ...analysis.stress.interference import PressFit
from ...core.checks import Check, at_least, at_most, holds
from ...core.dimensions import FORCE, LENGTH, NUMBER, STRESS
from ...core.materials import Material
from ...geometry.probing import Wall
from ...parts.part import Part
from ..joined import RIGID
from ..links import Piece
from . import fits
from .fits import Fit, Seat
from .joint import Bench, Joint, Load

_LEAST_GRIP = 0.002  # mm of interference that must be left, since less cannot be measured in a shop: typical
_LEAST_GRIP_SHARE = 2e-4  # of the diameter, likewise
_PLASTIC_RELAXATION = 0.5  # the share of its pressure that a fit in plastic keeps: typical
_BRITTLE = 50  # HRC, from which a hub may not yield
_MOST_GLUE_GAP = {True: 0.25, False: 0.6}  # that a retaining compound fills in metal, and epoxy in plastic: typical
_UNBONDABLE = ("acetal", "nylon", "bearing-polymer", "ptfe", "dyneema", "uhmw")
_WELD_SHARE = 0.5  # of the weaker metal's shear yield, in a weld's throat: typical, for what heat takes of its temper


def bond_strength(*materials: Material) -> float:
    """The shear that an adhesive bears for long: about half of makers' figures for clean parts, and typical."""
    if any(material.base.startswith(_UNBONDABLE) for material in materials):
        return 0.0
    if not all(material.is_metal for material in materials):
        return 2.0
    return 12.0 if all(material.family == "steel" for material in materials) else 7.0


def _slip_force(load: Load, diameter: float) -> float:
    return math.hypot(2 * load.torque / diameter, load.axial)


def pressure_check(load: Load, seat: Seat, *parts: Part) -> Check:
    """The pressure of a shaft on the side of its hole."""
    softer = min(parts, key=lambda part: part.material.bearing_yield)
    return at_most(
        "pressure",
        seat_pressure(load.radial, load.moment, seat.diameter, seat.length),
        softer.material.bearing_yield,
        STRESS,
        f"Peak pressure on the side of the hole, against what {softer.name} bears.",
        basis="yield",
        source="p = F/(d·L) + 6·M/(d·L²)",
        part=softer.name,
    )


class Press:
    """A shaft with known limits, to be pressed into a seat."""

    def __init__(self, bench: Bench, seat: Seat, shaft: Part, hub: Part, limits: fits.Limits, load: Load) -> None:
        self.seat = seat
        self.shaft = shaft
        self.hub = hub
        self.limits = limits
        self.force = _slip_force(load, seat.diameter)
        self.factor = bench.design.spec.factor("yield")
        self.walls = PressFit(seat.diameter, seat.wall, seat.shaft_bore, hub.material, shaft.material)
        self.tightening, self.loosening = fits.thermal_play(bench.design.spec, seat.diameter, hub, shaft)
        self.least_grip = max(_LEAST_GRIP, _LEAST_GRIP_SHARE * seat.diameter)
        kept = 1.0 if hub.material.is_metal and shaft.material.is_metal else _PLASTIC_RELAXATION
        self.force_per_pressure = kept * interference.FRICTION * math.pi * seat.diameter * seat.length

    def _lost(self, roughness: float) -> float:
        return interference.SMOOTHING * (roughness + fits.roughness(self.shaft)) + self.loosening

    def needed(self, roughness: float) -> float:
        """The least interference, as measured, in a hole of this roughness."""
        carrying = 1.02 * self.factor * self.force / self.force_per_pressure * self.walls.compliance
        return max(self.least_grip, carrying if math.isfinite(carrying) else 0.0) + self._lost(roughness)

    def candidates(self) -> Iterator[Fit]:
        finished = self.needed(fits.finished_roughness(self.hub))
        as_cut = self.needed(fits.roughness(self.hub))
        return fits.interference_fits(self.hub, self.seat.diameter, self.limits, finished, as_cut)

    def checks(self, fit: Fit) -> Iterator[Check]:
        loosest = -fit.most - self._lost(fit.roughness)
        tightest = -fit.least - self.tightening
        material = self.hub.material.lasting
        core = self.shaft.material  # it is squeezed by a fixed amount, so creep only eases it
        yield at_least(
            "grip",
            loosest,
            self.least_grip,
            LENGTH,
            "The interference left at the loosest limits and the worst temperature, once the roughness is flattened.",
            source=f"DIN 7190: less {interference.SMOOTHING} of the summed Rz",
        )
        yield at_most(
            "slip",
            self.force,
            self.force_per_pressure * self.walls.pressure(loosest),
            FORCE,
            "The force along the seat, from torque and thrust, against what friction holds at the loosest.",
            basis="yield",
            source=f"Lamé, with μ = {interference.FRICTION}",
        )
        if material.is_metal and not material.brittle and (material.hardness or 0) < _BRITTLE:
            yield at_most(
                "hub",
                self.walls.yielded(tightest),
                interference.MOST_YIELDED,
                NUMBER,
                f"The share of the wall of {self.hub.name} that yields at the tightest.",
                source="DIN 7190, for a ductile hub",
                part=self.hub.name,
            )
        else:
            yield at_most(
                "hub",
                self.walls.hub_stress(tightest),
                material.yield_strength,
                STRESS,
                f"Stress at the bore of {self.hub.name} at the tightest.",
                basis="yield",
                source="Lamé and Tresca",
                part=self.hub.name,
            )
        if self.seat.shaft_bore or core.yield_strength < material.yield_strength:
            yield at_most(
                "core",
                self.walls.shaft_stress(tightest),
                core.yield_strength,
                STRESS,
                f"Stress in {self.shaft.name} at the tightest.",
                source="Lamé and Tresca",
                part=self.shaft.name,
            )


class Glue:
    """A shaft with known limits, to be bonded into a seat."""

    least_gap = 0.01  # mm on the diameter

    def __init__(self, seat: Seat, shaft: Part, hub: Part, limits: fits.Limits, load: Load) -> None:
        self.seat = seat
        self.hub = hub
        self.limits = limits
        self.force = _slip_force(load, seat.diameter)
        self.strength = bond_strength(shaft.material, hub.material)
        self.is_metal = shaft.material.is_metal and hub.material.is_metal
        self.adhesive = "retaining compound" if self.is_metal else "epoxy"

    def candidates(self) -> Iterator[Fit]:
        return fits.clearance_fits(self.hub, self.seat.diameter, self.limits, self.least_gap)

    def checks(self, fit: Fit) -> Iterator[Check]:
        yield at_most(
            "gap",
            fit.most,
            _MOST_GLUE_GAP[self.is_metal],
            LENGTH,
            f"The widest gap on the diameter, against what {self.adhesive} fills.",
            source="typical of makers' data",
        )
        yield from _bond_checks("slip", self.force / (math.pi * self.seat.diameter * self.seat.length), self.strength)


def _bond_checks(name: str, stress: float, strength: float) -> Iterator[Check]:
    yield holds(
        "adhesion",
        strength,
        "Both materials can be joined so.",
        failure="One of these materials cannot be bonded or welded. Use screws, or another material.",
        source="makers' guides: acetal, nylon and PTFE bond only when etched",
    )
    if strength:
        source = "τ = F/A, against about half of makers' figures (typical)"
        yield at_most(name, stress, strength, STRESS, "Shear in the bond.", basis="yield", source=source)


def fix(
    bench: Bench,
    seat: Seat,
    shaft: Part,
    hub: Piece,
    limits: fits.Limits,
    load: Load,
    ways: Sequence[str],
    blind: bool = False,
    opens: tuple[bool, bool] = (True, True),
) -> str:
    """Choose how a shaft is fixed in a seat, of "pressed" and "bonded"; cut the hole, and rate it. Gives the way."""
    press = Press(bench, seat, shaft, hub.part, limits, load)
    glue = Glue(seat, shaft, hub.part, limits, load)
    methods = {"pressed": press, "bonded": glue}
    ways = [way for way in ways if way == "pressed" or glue.strength or len(ways) == 1]
    there = fits.fit_there(bench, hub, seat.diameter, limits)
    way, fit = bench.choose(
        "fit",
        ((way, fit) for way in ways for fit in ([there] if there else methods[way].candidates())),
        lambda pair: methods[pair[0]].checks(pair[1]),
        lambda pair: f"{pair[0]} {pair[1].name}",
    )
    if there:
        bench.expect(hub, Wall(fit.drawn, seat.low, seat.high, -1), f"hole of {fit.text}")
        bench.clearance = fit.least, fit.most
    else:
        fits.bore(bench, hub, seat, fit, "press fit" if way == "pressed" else "to bond", blind, opens)
    bench.rate(*methods[way].checks(fit))
    verb = f"Press {shaft.name} into {hub.name}." if way == "pressed" else f"Bond {shaft.name} into {hub.name}"
    bench.supply = glue.adhesive if way == "bonded" else ""
    bench.instruction = fit.step(hub.name) + verb + (f" with {glue.adhesive}." if way == "bonded" else "")
    if way != ways[0]:
        bench.note(f"No press fit holds at both its limits here, so it is bonded with {glue.adhesive}.")
    return way


@dataclass(frozen=True)
class Pressed(Joint):
    """A round shaft pressed into a hub, with the lightest fit that holds. Where none does, it is bonded instead."""

    type = "pressed"

    shaft: Piece
    hub: Piece
    _: KW_ONLY
    diameter: float | None = None  # left out, the shaft's largest within the hub
    blind: bool = False  # the hole ends just past the shaft
    may_bond: bool = True

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.shaft, self.hub

    @property
    def ways(self) -> Sequence[str]:
        return ("pressed", "bonded") if self.may_bond else ("pressed",)

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.hub, self.diameter)
        limits, name = fits.shaft_limits(self.shaft.part, seat.diameter)
        way = fix(bench, seat, self.shaft.part, self.hub, limits, bench.load, self.ways, self.blind)
        bench.type = "pressed" if way == "pressed" else "bonded"
        fits.journal(bench, self.shaft, seat.diameter, seat.spans, name)
        bench.rate(pressure_check(bench.load, seat, self.shaft.part, self.hub.part))
        bench.hold(self.hub, self.shaft, RIGID)


@dataclass(frozen=True)
class Bonded(Pressed):
    """A round shaft bonded into a hub: with retaining compound in metal, and with epoxy in plastic."""

    @property
    def ways(self) -> Sequence[str]:
        return ("bonded",)


@dataclass(frozen=True)
class BondedFaces(Joint):
    """Two pieces bonded over an `area`, or welded with that throat area. A torque or moment acts at `radius`."""

    type = "bonded"

    first: Piece
    second: Piece
    area: float
    _: KW_ONLY
    radius: float | None = None  # left out, a third of the side of a square of that area
    welded: bool = False

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.first, self.second

    def make(self, bench: Bench) -> None:
        load = bench.load
        materials = self.first.part.material, self.second.part.material
        strength = bond_strength(*materials)
        if self.welded:
            is_weldable = materials[0].family == materials[1].family and materials[0].is_metal
            strength = _WELD_SHARE * min(material.shear_yield for material in materials) if is_weldable else 0.0
        radius = self.radius or math.sqrt(self.area) / 3
        force = math.hypot(load.radial + load.torque / radius, load.axial + 2 * load.moment / radius)
        bench.rate(*_bond_checks("shear", force / self.area, strength))
        bench.hold(self.first, self.second, RIGID, gap=_MOST_GLUE_GAP[True])
        bench.supply = "" if self.welded else "epoxy"
        bench.instruction = f"{'Weld' if self.welded else 'Bond'} {self.second.name} to {self.first.name}."
