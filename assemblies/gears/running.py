"""Rate running gears for speed, heat, scuffing and wear."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...analysis.stress import gear_plastic, gear_running
from ...core.checks import Lever, at_most, down, holds, not_evaluated, one_of, up
from ...core.dimensions import LENGTH, SPEED, STRESS, TEMPERATURE, THERMAL_RESISTANCE
from ...core.findings import Finding, Note, Result
from ...geometry.teeth import RACK
from .blank import Wheel
from .gearset import Gearset, LoadedMesh

# Pitch-line speeds, in mm/s, past which a check warns and fails. Gear makers' guides end grease at 6.5 m/s and an oil
# bath at 15. The method for scuffing was tested up to 80. The figures for dry teeth are typical.
_GREASE_SPEED = 6_500.0
_BATH_SPEED = 15_000.0
_SPEEDS = {"dry": (5_000.0, 10_000.0), "grease": (_GREASE_SPEED, _BATH_SPEED), "oil": (None, 80_000.0)}
_HOTTEST = {"dry": 150.0, "grease": 95.0, "oil": 95.0}  # °C, typical: a case tempers, and a mineral oil ages fast
_SCUFFING_STAGES = {"grease": 8, "oil": 12}  # typical of a grease with additives, and of a gear oil
_LIGHTER = (down("torque"), down("speed"))


class Warmth(NamedTuple):
    """The temperatures of a gear's teeth."""

    root: float
    flank: float


class Heat:
    """How warm a gearset runs. `efficiency` is that of all that its housing holds."""

    def __init__(self, gearset: Gearset, efficiency: float) -> None:
        spec = gearset.spec
        self.gearset = gearset
        self.resistance = spec.thermal_resistance
        if self.resistance is None:
            self.resistance = gear_running.housing_resistance(_envelope(gearset), spec.face_width)
        powers = [abs(load.torque) * load.speed for load in gearset.loads]
        self.housing = spec.ambient_temperature + self._lasting(powers) * (1 - efficiency) * self.resistance
        self.teeth = {gear.name: self._warmth(gear) for gear in gearset.gears}

    def _lasting(self, rises: list[float]) -> float:
        """What is reached of a rise that each load would give alone."""
        loads = self.gearset.loads
        mean_speed = sum(load.speed * load.share for load in loads)
        turns = sum(load.turns for load in loads)
        reached = gear_plastic.short_run(math.tau * turns / mean_speed) if turns and mean_speed else 1.0
        return reached * gear_plastic.duty_warming(rises, [load.share for load in loads])

    def _warmth(self, gear: Wheel) -> Warmth:
        root = flank = self.housing
        if not gear.material.is_metal:
            for loaded in self.gearset.meshes_of(gear):
                rises = [
                    gear_plastic.tooth_warming(
                        abs(load.torque) * load.speed * loaded.loss,
                        loaded.mesh.face_width,
                        loaded.duty.teeth_in_use(gear),
                        load.speed * loaded.duty.line_speed,
                        gear.teeth.module,
                        any(material.is_metal for material in loaded.materials),
                    )
                    for load in self.gearset.loads
                ]
                root += self._lasting([rise[0] for rise in rises])
                flank += self._lasting([rise[1] for rise in rises])
        return Warmth(root, flank)


def _envelope(gearset: Gearset) -> list[float]:
    """The radii of the gears that a housing must go around."""
    gears = {gear.name: gear for loaded in gearset.meshes for gear in loaded.duty.meshing.gears}.values()
    rings = [gear.body.outer_diameter / 2 for gear in gears if gear.body.outer_diameter]
    return rings or [gear.teeth.tip_radius for gear in gears if gear.teeth.count < RACK]


def lubricated(gearset: Gearset) -> Gearset:
    """The gearset in oil, if the design names no lubrication and its metal gears are too fast or too hot for grease."""
    spec = gearset.spec
    if spec.lubrication or not spec.top_speed or not all(gear.material.is_metal for gear in gearset.gears):
        return gearset
    heat = Heat(gearset, 1 - sum(loaded.loss * loaded.duty.copies for loaded in gearset.meshes))
    hottest = _HOTTEST["grease"]
    scuffs = any(hottest + loaded.contact_warming > _scuffing_limit(gearset, loaded) for loaded in gearset.meshes)
    is_too_much = gearset.line_speed > _GREASE_SPEED or heat.housing > hottest or scuffs
    return gearset.oiled() if is_too_much else gearset


def lubricant(gearset: Gearset) -> str:
    """What to buy for the teeth, with the rating that the check of scuffing relies on. Nothing, if they run dry."""
    if gearset.lubrication == "dry":
        return ""
    if not all(gear.material.is_metal for gear in gearset.gears):
        return f"{gearset.lubrication} that suits plastics"
    return f"gear {gearset.lubrication}, FZG load stage {_stage(gearset)} or higher"


def running_findings(gearset: Gearset, heat: Heat) -> Iterator[Finding]:
    """The checks of speed and heat, and those that only plastic teeth have."""
    spec = gearset.spec
    name = gearset.meshes[0].name
    if spec.top_speed:
        yield from _speed_findings(gearset, name)
    elif spec.peak_torque:
        yield not_evaluated(f"{name}.pitch_line_speed", "Give a speed to rate speed, heat and scuffing.")
    if not spec.peak_torque:
        return
    yield from _housing_findings(gearset, heat)
    for loaded in gearset.meshes:
        if not all(material.is_metal for material in loaded.materials):
            yield _deflection_check(gearset, loaded)
        elif spec.top_speed:
            yield _scuffing_check(gearset, loaded, heat)
    for gear in gearset.gears:
        if not gear.material.is_metal:
            yield from _plastic_findings(gearset, gear, heat.teeth[gear.name])


def _speed_findings(gearset: Gearset, name: str) -> Iterator[Finding]:
    spec = gearset.spec
    lubrication = gearset.lubrication
    warning, most = _SPEEDS[lubrication]
    running = "dry" if lubrication == "dry" else f"in {lubrication}"
    yield Result("pitch_line_speed", gearset.line_speed, SPEED)
    yield at_most(
        f"{name}.pitch_line_speed",
        gearset.line_speed,
        most,
        SPEED,
        f"The speed of the teeth, against the most for gears that run {running}.",
        warn_at=warning,
        source="gear makers' practice; for oil, the range of ISO/TS 6336-20",
        levers=(one_of("lubrication", "grease", "oil"), down("speed")),
        part=gearset.gears[0].name,
    )
    if spec.lubrication is None:
        yield Note(f"No lubrication is given, so the teeth are taken to run {running}.")
    if lubrication == "oil" and gearset.line_speed > _BATH_SPEED:
        yield Note(f"Past {SPEED.text(_BATH_SPEED)} the teeth throw off a bath of oil. Spray it into the mesh.")
    for gear in gearset.gears:
        if spin := abs(gearset.spins[gear.name]) * (spec.top_speed or 0):
            body = gear.body
            outer = body.outer_diameter / 2 if body.outer_diameter else gear.teeth.tip_radius
            if body.outer_diameter:
                inner = gear.teeth.root_radius
            elif body.bore:
                inner = body.bore.reach
            else:
                inner = 0.0
            yield at_most(
                f"{gear.name}.bursting",
                gear_running.spinning_stress(gear.material, outer, inner, spin),
                gear.material.yield_strength,
                STRESS,
                "Hoop stress from spinning, in a disc that is solid out to the tips.",
                basis="yield",
                source="σ = ρ·ω²·((3 + ν)·R² + (1 - ν)·r²)/4",
                levers=(down("speed"),),
            )


def _cooler(heat: Heat) -> Lever:
    return down("thermal_resistance", THERMAL_RESISTANCE.of(heat.resistance or 0))


def _housing_findings(gearset: Gearset, heat: Heat) -> Iterator[Finding]:
    """A housing that the design does not describe is only an estimate, so it cannot fail the gears."""
    spec = gearset.spec
    metals = [gear.material for gear in gearset.gears if gear.material.is_metal]
    most = min([_HOTTEST[gearset.lubrication], *(metal.max_temperature or math.inf for metal in metals)])
    if not (spec.top_speed or spec.ambient_temperature > most):
        return
    is_known = spec.thermal_resistance is not None or spec.ambient_temperature > most
    housing = "the housing" if is_known else "a small closed housing in still air"
    yield Result("temperature", heat.housing, TEMPERATURE)
    yield at_most(
        "gears.temperature",
        heat.housing,
        most,
        TEMPERATURE,
        f"The lasting temperature in {housing}, against the most for the lubricant and the metals.",
        severity="fail" if is_known else "warn",
        source="the lost power times the housing's thermal resistance",
        levers=(_cooler(heat), one_of("lubrication", "oil"), *_LIGHTER),
        part=gearset.gears[0].name,
    )


def _stage(gearset: Gearset) -> int:
    return gearset.spec.scuffing_stage or _SCUFFING_STAGES[gearset.lubrication]


def _scuffing_limit(gearset: Gearset, loaded: LoadedMesh) -> float:
    return gear_running.scuffing_temperature(loaded.materials, _stage(gearset))


def _contact_temperature(gearset: Gearset, loaded: LoadedMesh, heat: Heat) -> float:
    spec = gearset.spec
    lubricant = heat.housing
    if spec.thermal_resistance is None:  # `gears.temperature` asks for whatever cooling this takes
        lubricant = min(lubricant, max(_HOTTEST[gearset.lubrication], spec.ambient_temperature))
    return lubricant + loaded.contact_warming


def _scuffing_check(gearset: Gearset, loaded: LoadedMesh, heat: Heat) -> Finding:
    shown = gearset.rated_in(loaded)[0].part
    if gearset.lubrication == "dry":
        return holds(
            f"{loaded.name}.scuffing",
            False,
            "Metal teeth that run dry gall and wear. That is not rated, and their flanks' strength assumes a film.",
            severity="warn",
            levers=(one_of("lubrication", "grease", "oil"),),
            part=shown,
        )
    stage = _stage(gearset)
    return at_most(
        f"{loaded.name}.scuffing",
        _contact_temperature(gearset, loaded, heat),
        _scuffing_limit(gearset, loaded),
        TEMPERATURE,
        f"The hottest contact, against that at which {gearset.lubrication} of FZG load stage {stage} lets it scuff.",
        source="ISO/TS 6336-20, flash temperature",
        levers=(one_of("lubrication", "oil"), one_of("scuffing_stage", *range(stage + 1, 15)), *_LIGHTER),
        part=shown,
    )


def _deflection_check(gearset: Gearset, loaded: LoadedMesh) -> Finding:
    return at_most(
        f"{loaded.name}.deflection",
        gear_plastic.tooth_deflection(loaded.mesh, loaded.materials, max(loaded.forces) * loaded.duty.sharing),
        gear_plastic.MOST_DEFLECTION * loaded.mesh.pinion.module,
        LENGTH,
        "How far the tips bend. Past the limit they strike their mates, and run noisily.",
        severity="warn",
        source="VDI 2736-2",
        levers=(up("face_width"), down("torque")),
        part=gearset.rated_in(loaded)[0].part,
    )


def _plastic_findings(gearset: Gearset, gear: Wheel, warmth: Warmth) -> Iterator[Finding]:
    material = gear.material
    yield Result(f"{gear.name}.root_temperature", warmth.root, TEMPERATURE)
    yield Result(f"{gear.name}.flank_temperature", warmth.flank, TEMPERATURE)
    message = f"The flanks' temperature, against the most that {material.base} bears for long."
    yield at_most(
        f"{gear.name}.temperature",
        warmth.flank,
        material.max_temperature,
        TEMPERATURE,
        message if material.max_temperature is not None else f"Give {material.base} a max_temperature.",
        source="VDI 2736-2",
        levers=(one_of("lubrication", "grease", "oil"), *_LIGHTER, up("face_width")),
    )
    yield _wear_check(gearset, gear)


def _wear_check(gearset: Gearset, gear: Wheel) -> Finding:
    check_id = f"{gear.name}.wear"
    coefficient = gear.material.gear_wear_coefficient
    if gearset.lubrication != "dry":
        return not_evaluated(check_id, "VDI 2736 rates the wear of dry teeth only. Keep these lubricated.")
    if not (gearset.spec.life and coefficient):
        lacking = "a life" if coefficient else f"{gear.material.base} a gear_wear_coefficient"
        return not_evaluated(check_id, f"Give {lacking} to rate wear.")
    depths = []
    meshes = gearset.meshes_of(gear)
    for loaded in meshes:
        for sign in (1, -1):  # each way of the torque wears its own flanks
            turned = sum(max(0.0, sign * load.torque) * load.turns for load in gearset.loads)
            work = loaded.duty.force * loaded.duty.sharing * loaded.duty.cycles(gear, turned)
            touches = loaded.mesh.contact_ratio > 0
            worn = touches and gear_plastic.wear_depth(loaded.mesh, gear.teeth, work, loaded.loss_factor, coefficient)
            depths.append(worn if touches else math.nan)
    on_plastic = any(not any(material.is_metal for material in loaded.materials) for loaded in meshes)
    caution = " The coefficient is for a steel mate, and plastic on plastic may wear faster." if on_plastic else ""
    return at_most(
        check_id,
        max(depths),
        gear_plastic.MOST_WEAR * gear.teeth.module,
        LENGTH,
        f"The mean depth that is worn off a flank in its life.{caution}",
        source="VDI 2736-2",
        levers=(one_of("lubrication", "grease"), up("face_width"), down("torque")),
    )
