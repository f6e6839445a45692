"""Friction, strength, wear, heat and stiffness of a worm and its wheel."""

from __future__ import annotations

import math

import numpy as np

from ...core.materials import Material
from ...geometry.helix import Helix
from .sections import round_bending, round_torsion, von_mises

PSI = 0.00689476  # MPa
FOOT_PER_MINUTE = 5.08  # mm/s
CREEP = 10 * FOOT_PER_MINUTE  # the sliding speed at which AGMA's curve of friction changes branch
STARTING_FRICTION = 0.15
_SOFTEST_WORM = 860  # MPa, the tensile strength of steel at 250 HB
_HARDENED_WORM = 1400  # MPa, about 44 HRC
_GEAR_BRONZE = 193  # MPa, the yield strength of the chill-cast bronze that the wear factors are for
_ENDURANCE = 0.3  # of the tensile strength, where a material has no fatigue strength: typical


def is_steel_on_bronze(thread: Material, mate: Material) -> bool:
    """Whether the pair is the one that AGMA's friction and Buckingham's wear factors describe."""
    return thread.family in ("steel", "stainless") and mate.family == "copper"


def endurance(material: Material) -> float:
    """The material's fatigue strength, or an estimate of it."""
    return material.fatigue_strength or _ENDURANCE * material.tensile_strength


def sliding_friction(speed: float) -> float:
    """μ of oiled steel on bronze: 0.124·exp(-0.074·V^0.645) to 10 ft/min, then 0.103·exp(-0.11·V^0.45) + 0.012.

    ANSI/AGMA 6034-B92.
    """
    feet = speed / FOOT_PER_MINUTE
    return 0.124 * math.exp(-0.074 * feet**0.645) if speed <= CREEP else 0.103 * math.exp(-0.11 * feet**0.45) + 0.012


def dynamic_load(force: float, pitch_speed: float) -> float:
    """Fd = Ft·(1 + v/1200), with the wheel's pitch speed v in ft/min. Juvinall and Marshek, chapter 16."""
    return force * (1 + pitch_speed / (1200 * FOOT_PER_MINUTE))


def bending_area(width: float, module: float, pressure_angle: float) -> float:
    """The force on a wheel's tooth for each unit of root stress, w·π·m·y, with the normal module.

    Buckingham's form factor y is 0.1 at 14.5°, 0.125 at 20°, 0.15 at 25° and 0.175 at 30°.
    """
    form = np.interp(math.degrees(pressure_angle), (10, 14.5, 20, 25, 30), (0.08, 0.1, 0.125, 0.15, 0.175))
    return width * math.pi * module * float(form)


def worm_hardness(worm: Material) -> float:
    """A worm's hardness as a share of 250 HB, the softest that wear is tabled for, and at most 1."""
    return min(1.0, worm.tensile_strength / _SOFTEST_WORM)


def is_hardened(worm: Material) -> bool:
    """Whether its flanks are as hard as those of a hardened worm."""
    return worm.gear_treatment in ("case-hardened", "nitrided") or worm.tensile_strength >= _HARDENED_WORM


def wear_factor(worm: Material, wheel: Material, lead_angle: float) -> float | None:
    """Kw in the wear load Fw = Kw·w·d, for an oiled steel worm on a bronze wheel; None for other pairs.

    A hardened worm has 80 psi to a lead angle of 10°, 100 to 25° and then 120; one of 250 HB has 60 (Juvinall and
    Marshek, chapter 16). A softer one is taken to lose in step with its hardness, as in Archard's law. A wheel weaker
    than gear bronze loses with the square of its strength, as in Hertz contact.
    """
    if not is_steel_on_bronze(worm, wheel):
        return None
    steps = sum(lead_angle > math.radians(step) for step in (10, 25))
    tabled = 80 + 20 * steps if is_hardened(worm) else 60 * worm_hardness(worm)
    return tabled * PSI * min(1.0, wheel.yield_strength / _GEAR_BRONZE) ** 2


def most_wear_factor(worm: Material) -> float:
    """The highest Kw that is likely of a worm on any wheel: that table's 225 psi if it is hardened, and else 60."""
    return PSI * (225 if is_hardened(worm) else 60)


def housing_area(center_distance: float) -> float:
    """AGMA's least outside area of a housing, 43.2·C^1.7 in inches. Shigley, section 15-6."""
    return 43.2 * (center_distance / 25.4) ** 1.7 * 25.4**2


def temperature_rise(loss: float, area: float, worm_speed: float) -> float:
    """Of the oil in a housing with no fan, P/(h·A), with h = 0.13 + rpm/6494 in ft·lbf/(min·in²·°F).

    Shigley's Mechanical Engineering Design, section 15-6.
    """
    transfer = (0.13 + worm_speed * 60 / math.tau / 6494) * 0.063047  # mW/(mm²·K)
    return loss / (transfer * area)


def tooth_stiffness(wheel: Material, width: float, base: float, height: float) -> float:
    """One wheel tooth: bending, E·w·(base/height)³/8, in series with contact, π·E·w/(4·(1 - ν²)).

    The elbow thesis, chapter 6. The worm's thread is taken to be rigid.
    """
    bending = wheel.elastic_modulus * width * (base / height) ** 3 / 8
    contact = math.pi * wheel.elastic_modulus * width / (4 * (1 - wheel.poisson_ratio**2))
    return 1 / (1 / bending + 1 / contact)


def contact_damping(stiffness: float, impact_speed: float = 24.0) -> float:
    """D = 6·(1 - e)·k/(u·((2e - 1)² + 3)), with the restitution e = 1 - 0.022·u^0.36 at an impact speed u in m/s.

    The elbow thesis, chapter 6.
    """
    restitution = 1 - 0.022 * (impact_speed / 1000) ** 0.36
    return 6 * (1 - restitution) * stiffness / (impact_speed * ((2 * restitution - 1) ** 2 + 3))


def mesh_stiffness(wheel: Material, width: float, worm: Helix) -> float:
    """The `tooth_stiffness` of a wheel of this width, whose teeth fill the spaces of a worm."""
    base = worm.pitch / 2 + 2 * (worm.pitch_radius - worm.root_radius) * math.tan(worm.flank_angle)
    return tooth_stiffness(wheel, width, base, worm.tip_radius - worm.root_radius)


def shaft_stress(forces: tuple[float, float, float], worm: Helix, length: float, journal: float, end: float) -> float:
    """The von Mises stress in the root of a worm of this length, or at the shoulder of a journal, if that is more.

    The forces are along the worm, around it and apart. A bearing stands at the end of a journal that is `end` long,
    and the other as far from the thread.
    """
    thrust, around, apart = forces
    overhang = max(end / 2, end - journal / 3)
    span = length + 2 * overhang
    reaction = math.hypot(around / 2, apart / 2 + thrust * worm.pitch_radius / span)
    return max(
        von_mises(round_bending(reaction * arm, size), round_torsion(around * worm.pitch_radius, size))
        for arm, size in ((span / 2, 2 * worm.root_radius), (overhang, journal))
    )
