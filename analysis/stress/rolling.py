"""Loads and stresses in a rolling joint. Each function takes numbers or arrays.

Montierth, Elliptical Rolling Link Toggle Mechanisms for Passive Force Closures with Self-Adjustment, sections 3.3.3
and 4.7.1, unless another source is named.
"""

from __future__ import annotations

import math

import numpy as np

from ...core.materials import Material
from ...core.numeric import Values
from .sections import column_strength, round_bending, round_shear

SHEAR_PER_PRESSURE = 0.300  # the greatest shear beneath a line contact; Johnson, Contact Mechanics, section 4.2
SHEAR_DEPTH = 0.393  # where that is, in widths of the contact


def slip_force(force: Values, lean: Values, friction: float) -> Values:
    """What friction leaves to the constraint, Fs = max(0, F·(sin ψ - μ·cos ψ)), with F at ψ to the normal."""
    return np.maximum(0, force * (np.sin(lean) - friction * np.cos(lean)))


def contact_width(force: Values, width: Values, radius: Values, modulus: float) -> Values:
    """The whole width of a line contact, w = 4·sqrt(F·R/(π·L·E*)), with the reduced radius and modulus.

    Units: N, mm and MPa give mm.
    Range: While it is much less than either radius.
    Source: Johnson, Contact Mechanics, section 4.2.

    >>> round(contact_width(1000, width=10, radius=5, modulus=110_000), 3)
    0.152
    """
    return 4 * (force * radius / (math.pi * width * modulus)) ** 0.5


def bearing_length(width: float, offset: Values) -> Values:
    """The length that an even load would need, to press as hard as one `offset` from the middle of a line contact.

    The pressure falls in a straight line: L/(1 + 6·e/L) while the whole line bears, and then 1.5·(L/2 - e).
    """
    offset = np.abs(offset)
    return np.where(offset <= width / 6, width / (1 + 6 * offset / width), 1.5 * (width / 2 - offset))


def contact_compliance(force: float, width: float, radius: float, modulus: float) -> float:
    """How far the centers of two like cylinders of `radius` approach, over the force.

    δ = F/(π·L·E*)·(2·ln(8·R/w) - 1), for a contact w wide. Johnson, Contact Mechanics, section 5.6.
    """
    strip = contact_width(force, width, radius / 2, modulus)
    return max(1.0, 2 * math.log(8 * radius / strip) - 1) / (math.pi * width * modulus)


def band_bending(modulus: float, thickness: float, radius: Values, free_curvature: float = 0.0) -> Values:
    """The stress in a strip of the free curvature 1/R0 that is wrapped to the radius R, σ = E·h/2·(1/R - 1/R0).

    Units: MPa and mm give MPa. The curvature is in 1/mm.
    Range: While elastic, for a strip that is much thinner than the radius.
    Source: Montierth, Elliptical Rolling Link Toggle Mechanisms, equation 2.16.

    >>> round(band_bending(200_000, thickness=0.1, radius=20))
    500
    """
    return modulus * thickness / 2 * (1 / radius - free_curvature)


def pinched(tension: Values, pinch: Values) -> Values:
    """The von Mises stress of a tension with a pressure across it."""
    return (tension**2 + tension * pinch + pinch**2) ** 0.5


def goodman(amplitude: Values, mean: Values, fatigue_strength: float, tensile_strength: float) -> Values:
    """The fully reversed stress that does as much harm as a cycle with a mean, σa + σm·Se/Sut.

    Units: MPa.
    Range: For ductile metals under a mean tension. Hold it against the fatigue strength Se.
    Source: Shigley's Mechanical Engineering Design, section 6-12.

    >>> goodman(100, mean=200, fatigue_strength=250, tensile_strength=625)
    180.0
    """
    return amplitude + mean * fatigue_strength / tensile_strength


def lewis_stress(force: float, width: float, module: float, radius: float, pressure_angle: float) -> float:
    """σ = Kf·F/(b·m·Y), with the load on one tip and Kf = 1.5, for a pitch curve of `radius`.

    Y is Lewis's fit for 2R/m teeth: π·(0.154 - 0.912/z) from 20° up, and π·(0.124 - 0.684/z) below. NaN under 6 teeth.
    """
    base, loss = (0.154, 0.912) if pressure_angle > math.radians(19.99) else (0.124, 0.684)
    form = math.pi * (base - loss * module / (2 * radius))
    return 1.5 * force / (width * module * form) if form > 0 else math.nan


def tooth_force(force: Values, lean: Values, friction: float, pressure_angle: float) -> Values:
    """The force along the pitch curve. The teeth push the ends apart with Ft·tan α, so friction helps less.

    Ft = Fs/(1 - μ·tan α), until the ends part at ψ = 90° - α and the teeth have all of F·sin ψ.
    """
    return np.minimum(
        slip_force(force, lean, friction) / (1 - min(friction * math.tan(pressure_angle), 0.99)), force * np.sin(lean)
    )


def tooth_action(radii: tuple[float, float], module: float, pressure_angle: float) -> tuple[float, float]:
    """The contact ratio, and the least reduced radius of the flanks while one pair carries the load (ISO 6336-2).

    The pitch curves are taken as their circles of curvature, and the addendum as one module.
    """
    sin = math.sin(pressure_angle)
    pitch = math.pi * module * math.cos(pressure_angle)
    rises = [module * (2 + module / radius) for radius in radii]  # so written that a rack's radius may be infinite
    paths = [rise / (math.sqrt(sin**2 + rise / radius) + sin) for rise, radius in zip(rises, radii, strict=True)]
    flanks = [
        (own * sin + path - pitch, other * sin - path + pitch)
        for own, other, path in zip(radii, radii[::-1], paths, strict=True)
    ]
    if min(map(min, flanks)) <= 0:
        return sum(paths) / pitch, math.nan
    return sum(paths) / pitch, min(1 / (1 / own + 1 / other) for own, other in flanks)


def stop_pressure(force: float, face: float, width: float) -> float:
    """p = 2·F/(l·b) on a stop's flat of length l, with the pressure falling in a line from the link's axis."""
    return 2 * force / (face * width)


def bowing_force(span: float, breadth: float, width: float, material: Material) -> float:
    """The force that bows straight links out of their plane, as one column pinned at both ends of `span`."""
    slenderness = span * math.sqrt(12) / width
    return column_strength(slenderness, material.elastic_modulus, material.yield_strength) * breadth * width


def pin_stress(force: Values, lever: Values, diameter: float) -> Values:
    """The von Mises stress of bending or of shear, whichever is more, in a pin that is loaded `lever` from its hole."""
    return np.maximum(round_bending(force * lever, diameter), math.sqrt(3) * round_shear(force, diameter))


def dowel_force(force: float, arm: float, spacing: float) -> float:
    """The most on either of two dowels, F·(1/2 + e/s), from a force that acts `arm` from the point between them."""
    return force * (0.5 + arm / spacing)


def clamp_moment(preload: float, span: float, lane: float) -> float:
    """M = P·(s/2 - b/4) in a bar with a screw at each end of `span`, which presses on a band `lane` wide."""
    return preload * (span / 2 - lane / 4)
