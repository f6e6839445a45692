"""What a power screw and its nut can bear (Shigley's Mechanical Engineering Design, sections 4-12, 7-6 and 8-2)."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np

from ...core.materials import Material
from ...geometry.helix import Helix
from .sections import column_strength, round_area, round_torsion, von_mises
from .worm_rating import FOOT_PER_MINUTE, PSI, tooth_stiffness

Supports = Literal["fixed-free", "simple-simple", "fixed-simple", "fixed-fixed"]

FIRST_THREAD = 0.38  # the share of the load that the first thread of a nut carries
FASTEST_NUT = 1500.0  # mm/s of sliding, past which a nut overheats under any load: typical of greased plain bearings
WHIRL_SHARE = 0.8  # of its whirling speed, that screw makers allow

# The effective length over the real one, and the first root βL of the beam's frequency equation.
_ENDS = {
    "fixed-free": (2.0, 1.8751),
    "simple-simple": (1.0, math.pi),
    "fixed-simple": (0.6992, 3.9266),
    "fixed-fixed": (0.5, 4.7300),
}


def buckling_load(diameter: float, length: float, supports: Supports, material: Material) -> float:
    """The load that buckles a round bar: its area times `column_strength`.

    `supports` is "fixed-free", "simple-simple", "fixed-simple" or "fixed-fixed".

    Units: mm gives N.
    Range: For a straight bar, loaded on its axis, with ideal supports.
    Source: Shigley's Mechanical Engineering Design, chapter 4.

    >>> round(buckling_load(10, 1000, "simple-simple", Material.named("steel-1045")), -2)
    1000.0
    """
    slenderness = _ENDS[supports][0] * length / (diameter / 4)
    return round_area(diameter) * column_strength(slenderness, material.elastic_modulus, material.yield_strength)


def whirling_speed(diameter: float, area: float, length: float, supports: Supports, material: Material) -> float:
    """The speed at which a shaft whirls, ω = (βL/L)²·sqrt(E·I/(ρ·A)).

    It is as stiff as a bar of `diameter`, and as heavy as one of section `area`.

    Units: mm and mm² give rad/s.
    Range: For a slender, even shaft that carries nothing.
    Source: Shigley's Mechanical Engineering Design, section 7-6.

    >>> round(whirling_speed(10, 78.5, 1000, "simple-simple", Material.named("steel-1045")), -1)
    130.0
    """
    stiffness = material.elastic_modulus * math.pi / 64 * diameter**4
    return (_ENDS[supports][1] / length) ** 2 * math.sqrt(stiffness / (material.density * area))


def pressure_limit(nut: Material) -> float:
    """The mean pressure that a moving nut bears: 2500 psi in metal, and 1250 psi in a plastic as strong as acetal.

    The first is the least of Shigley's table 8-4 for steel on bronze; the second is from the elbow thesis.
    """
    return PSI * (2500 if nut.is_metal else 1250 * min(1.0, nut.as_tested.yield_strength / 65))


def pv_limit(nut: Material, speed: float = 0.0) -> float:
    """The most pressure times sliding speed, oiled.

    In psi·ft/min: 25000 for bronze and 12000 for other metals, from the pressures and speeds of Shigley's table 8-4;
    10000 for acetal, from the elbow thesis; and for other plastics a guarded 3000, or 1000 if they soften under 80 °C.
    That table allows bronze only 240 psi from 50 ft/min, so a metal's figure falls to 48% between 40 and 50 ft/min.
    """
    if nut.is_metal:
        figure = 25000 if nut.family == "copper" else 12000
        figure *= float(np.interp(speed / FOOT_PER_MINUTE, (40, 50), (1, 240 * 50 / 25000)))
    else:
        if nut.base == "acetal":
            figure = 10000
        elif (nut.max_temperature or 0) >= 80:
            figure = 3000
        else:
            figure = 1000
    return figure * PSI * FOOT_PER_MINUTE


def thread_shear(force: float, diameter: float, base: float, threads: float) -> float:
    """The peak shear where the first thread joins its body, τ = 1.5·F₁/(π·d·b), with b its thickness there."""
    return 1.5 * force * max(FIRST_THREAD, 1 / threads) / (math.pi * diameter * base)


def thread_bending(force: float, diameter: float, base: float, arm: float, threads: float) -> float:
    """The bending stress there, σ = 6·F₁·a/(π·d·b²), with the load at the pitch line, an arm a away."""
    return 6 * force * max(FIRST_THREAD, 1 / threads) * arm / (math.pi * diameter * base**2)


def root_stresses(force: float, screw: Helix, hole: Helix, length: float) -> list[tuple[float, float]]:
    """The shear and bending where the screw's thread joins it, and where that of a nut of this length does."""
    threads = max(1.0, length / screw.pitch)
    roots = (
        (screw.root_radius, screw.width(screw.root_radius)),
        (hole.tip_radius, hole.pitch - hole.width(hole.tip_radius)),
    )
    return [
        (
            thread_shear(force, 2 * radius, base, threads),
            thread_bending(force, 2 * radius, base, abs(radius - screw.pitch_radius), threads),
        )
        for radius, base in roots
    ]


def thread_strength(screw: Helix, hole: Helix, length: float, steel: Material, nut: Material) -> float:
    """The thrust at which the first thread of either part yields."""
    stresses = zip((steel, nut), root_stresses(1, screw, hole, length), strict=True)
    return min(min(one.shear_yield / shear, one.yield_strength / bending) for one, (shear, bending) in stresses)


def axial_stiffness(screw: Helix, span: float, length: float, steel: Material, nut: Material) -> float:
    """The loaded turns of a nut of this length, in series with the root of a screw over its whole span."""
    bearing = math.tau * screw.pitch_radius * min(length / screw.pitch, 1 / FIRST_THREAD)
    threads = tooth_stiffness(nut, bearing, screw.pitch / 2, screw.pitch / 2)
    return 1 / (1 / threads + span / (steel.elastic_modulus * round_area(2 * screw.root_radius)))


def journal_stress(force: float, torque: float, diameter: float) -> float:
    """The von Mises stress of a thrust and a torque in a round bar."""
    return von_mises(force / round_area(diameter), round_torsion(torque, diameter))


def flank_pressure(force: float, screw: Helix, hole: Helix, length: float) -> float:
    """The mean pressure on the flanks of a nut of this length, p = F/(n·π·(d² - d₁²)/4)."""
    return force / (round_area(2 * screw.tip_radius, 2 * hole.root_radius) * length / hole.pitch)


def flange_stress(
    force: float, body: float, bore: float, circle: float, thickness: float, screws: int = 1, head: float = math.inf
) -> float:
    """The greater of the tension in a nut's wall and the stress where its flange, held on `circle`, joins it.

    That is the shear τ = F/(b·t) with the bending σ = 6·τ·a/t, over an arm a. The load spreads at 45° from the head of
    each screw, so the breadth b is n·(head + 2·a), or the whole way round if that is less.
    """
    shear = force / (min(math.pi * body, screws * (head + circle - body)) * thickness)
    return max(von_mises(3 * shear * (circle - body) / thickness, shear), force / round_area(body, bore))
