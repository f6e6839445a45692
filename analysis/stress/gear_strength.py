"""What gear teeth can bear, before any safety factor: a stress with its source, or a curve against cycles."""

from __future__ import annotations

from ...core.materials import FIRST_YIELD_IN_LINE_CONTACT, Material
from . import gear_plastic
from .gear_plastic import ROOM_TEMPERATURE, softening
from .life_curves import LifeCurve, curve_through
from .strength import KNEES, LOW_CYCLE_SHARE

REVERSED_BENDING = 0.7  # of the fatigue strength, on teeth that bend both ways; ISO 6336-3
_FILM = 0.85  # ZL·Zv·ZR for cut, unground flanks: ISO 6336-2, method C
_SHALLOW = ("nitrided", "gray-iron")  # the classes of ISO 6336 whose curves rise least toward a short life
_NO_FIGURE = "no standard has a gear strength for this material"


def _static_factors(material: Material) -> tuple[float, float]:
    """YST·YNT and ZNT at the static end of the curves: ISO 6336-3, table 3, and ISO 6336-2, table 2."""
    return (2 * 1.6, 1.3) if material.gear_treatment in _SHALLOW else (2 * 2.5, 1.6)


def static_root(material: Material, temperature: float = ROOM_TEMPERATURE) -> tuple[float, str]:
    """The yield strength; the standard's static strength where that is less, though for steels it seldom is."""
    static = _static_factors(material)[0] * (material.gear_bending_limit or 0)
    if 0 < static < material.yield_strength:
        return static, "ISO 6336-3, static strength"
    if material.is_metal:
        return material.yield_strength, "ISO 6336-3 stress, against yield"
    warm = material.yield_strength * softening(material, temperature)
    return warm, "VDI 2736-2 stress, against yield at the root's temperature"


def static_flank(material: Material, temperature: float = ROOM_TEMPERATURE) -> tuple[float, str]:
    """ZNT·σH lim, but on a flank with no hardened case never past first yield."""
    static = _static_factors(material)[1] * (material.gear_contact_limit or 0)
    if static and (material.gear_treatment in ("case-hardened", *_SHALLOW) or static < material.line_contact_yield):
        return static, "ISO 6336-2, static strength"
    warm = material.line_contact_yield * softening(material, temperature)
    return warm, "ISO 6336-2 stress, against first yield in contact"


def mean_stress_factor(reversal: float) -> float:
    """YM = 1/(1 + c·r), as in ISO 6336-3, annex B: 1 for a load one way (r = 0), and 0.7 for equal loads both ways."""
    return 1 / (1 + (1 / REVERSED_BENDING - 1) * reversal)


def root_curve(
    material: Material, module: float, temperature: float = ROOM_TEMPERATURE, reversal: float = 0.0
) -> LifeCurve | None:
    """The roots' life curve, for a load that comes back by `reversal` of itself; None if the material has no figure.

    A gear steel has σF lim·YST·YNT·YX·YM, with YST = 2 and the notch and roughness factors 1. Acetal and nylon have
    the curves of VDI 2736-2. Anything else has Basquin's line to its fatigue strength, from 0.9 of its tensile
    strength, which holds for a reversed load too.
    """
    both_ways = mean_stress_factor(reversal)
    if limit := material.gear_bending_limit:
        hardened = material.gear_treatment in ("case-hardened", *_SHALLOW)
        size = min(1.0, max(0.8, 1.05 - 0.01 * module) if hardened else max(0.85, 1.03 - 0.006 * module))
        if material.gear_treatment == "gray-iron":
            size = min(1.0, max(0.7, 1.075 - 0.015 * module))
        static = 1e3 if hardened else 1e4, _static_factors(material)[0] * limit
        return curve_through(static, (3e6, 2 * limit * size), "ISO 6336-3").scaled(both_ways)
    if tested := gear_plastic.root_curve(material, temperature):
        return tested.scaled(both_ways).capped(static_root(material, temperature)[0])
    if not material.fatigue_strength:
        return None
    static = 1e3, LOW_CYCLE_SHARE * material.tensile_strength
    knee = KNEES.get(material.family, 1e7), both_ways * material.fatigue_strength
    source = f"Basquin's line to the fatigue strength: {_NO_FIGURE}"
    return curve_through(static, knee, source, material.is_metal).scaled(softening(material, temperature))


def flank_curve(material: Material, temperature: float = ROOM_TEMPERATURE, oiled: bool = False) -> LifeCurve | None:
    """The life curve of a flank that may not pit; None if the material has no figure.

    A gear steel has σH lim·ZNT·ZL·Zv·ZR, and nylon the curves of VDI 2736-2. In anything else the stress beneath the
    contact falls from yield to the fatigue strength.
    """
    if limit := material.gear_contact_limit:
        cycles = 2e6 if material.gear_treatment in _SHALLOW else 5e7
        return curve_through((1e5, _static_factors(material)[1] * limit), (cycles, _FILM * limit), "ISO 6336-2")
    if tested := gear_plastic.flank_curve(material, temperature, oiled):
        return tested.capped(static_flank(material, temperature)[0])
    if not material.fatigue_strength:
        return None
    cycles = max(5e7, KNEES.get(material.family, 0)) if material.is_metal else 1e7
    knee = cycles, FIRST_YIELD_IN_LINE_CONTACT * material.fatigue_strength
    source = f"ISO 6336-2 stress, against the fatigue strength beneath the contact: {_NO_FIGURE}"
    curve = curve_through((1e5, material.line_contact_yield), knee, source, material.is_metal)
    return curve.scaled(softening(material, temperature))
