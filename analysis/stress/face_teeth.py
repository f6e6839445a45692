"""The strength of face teeth, rated slice by slice along the radius, with the load shared over unequal teeth."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.materials import Material
from ...core.numeric import Values
from ...geometry.face_teeth import FaceTeeth

_SLICES = 9


def tooth_gaps(count: int, pitch_error: float) -> Values:
    """The gap at each pair of teeth when the first pair touches.

    Each plate's locking faces are scattered evenly over a band `pitch_error` wide, so the gaps follow a triangular
    distribution twice as wide. These are its quantiles, with the two proudest teeth face to face, as they are in
    one of the positions in which the clutch locks.
    """
    shares = np.linspace(0, 1, count)
    return pitch_error * np.where(shares < 0.5, np.sqrt(2 * shares), 2 - np.sqrt(2 * (1 - shares)))


def worst_share(force: float, stiffness: float, gaps: Values) -> tuple[float, int]:
    """The force on the first of some equal springs that start at rising `gaps`, and how many of them bear.

    Solves F = k·Σ max(0, δ - gᵢ). Elastic: yielding, which would even the load out, is not counted on.
    """
    travels = (force / stiffness + np.cumsum(gaps)) / np.arange(1, len(gaps) + 1)
    return stiffness * float(travels.min()), int(travels.argmin()) + 1


def fillet_stress(arm: float, thickness: float, radius: float, slant: float, ramp: float) -> float:
    """The peak tension in a tooth's root fillet, for a unit tangential load on each unit of its length.

    σ = (1.1·(s/ρ)^0.3·6a/s² + 1/(ρ^0.55·a^0.27·s^0.18))·exp(0.2γ² - 0.84β), where s is the thickness 30° into the
    fillet, a the load's height above that, β the load's slant into the plate and γ the lean of the tooth's back.
    The second term is the nearness of the load, which rules in stubby teeth. The figures are fitted to 170 finite
    element models, with s/ρ from 3 to 180 and a/s from 0.05 to 1.2, and give 0.94 to 1.32 times their stress.
    """
    beam = 1.1 * (thickness / radius) ** 0.3 * 6 * arm / thickness**2
    return (beam + 1 / (radius**0.55 * arm**0.27 * thickness**0.18)) * math.exp(0.2 * ramp**2 - 0.84 * slant)


def compliance(heights: Values, thicknesses: Values, contact: float, material: Material) -> float:
    """A tooth's deflection under a unit load on each unit of its length, in plane strain.

    `heights` rise from the root to the load, which is spread over `contact`. The terms are Weber and Banaschek's:
    bending and shear of the tooth, tilt and shear of the body beneath it, and flattening of the flank.
    """
    nu = material.poisson_ratio
    arms = heights[-1] - heights
    steps = np.diff(heights)
    beam = 12 * arms**2 / thicknesses**3 + 2.4 / ((1 - nu) * thicknesses)
    slender = arms[0] / thicknesses[0]
    body = 18 / math.pi * slender**2 + 2 * (1 - 2 * nu) / (1 - nu) * slender + 4.8 / math.pi
    flank = 2 / math.pi * math.log(1 + 2 * thicknesses[-1] / contact)
    return (1 - nu**2) / material.elastic_modulus * (float(steps @ (beam[1:] + beam[:-1])) / 2 + body + flank)


class Stresses(NamedTuple):
    """The stresses in the most loaded tooth."""

    force: float
    bearing: int  # how many teeth carry any load
    bending: float
    shear: float
    pressure: float
    area: float  # of the flank that touches, seen around the axis


class _Slice:
    """A tooth's section at one radius."""

    def __init__(self, teeth: FaceTeeth, radius: float) -> None:
        pitch = teeth.section(radius)
        points: Values = np.concatenate([pitch - teeth.pitch * radius, pitch])
        crest = len(pitch) + int(pitch.imag.argmax())
        back = points[crest - len(pitch) : crest + 1]
        front = points[crest:]
        self.sides = back[back.imag.argmin() :], front[front.imag.argmin() :: -1]
        self.radius = radius
        lean = teeth.lean
        turn = min(lean + math.pi / 6, (lean + math.pi / 2) / 2)
        self.root = teeth.flank_ends(radius)[0] - teeth.root_radius * (math.sin(turn) - math.sin(lean))

    def thickness(self, height: Values) -> Values:
        back, front = (np.interp(height, side.imag, side.real) for side in self.sides)
        return front - back


@dataclass(frozen=True)
class ToothRating:
    """Rates two plates of like teeth, whose flanks must touch at every radius."""

    teeth: FaceTeeth
    materials: Sequence[Material]
    pitch_error: float
    friction: float

    def stresses(self, torque: float, engagements: Sequence[float]) -> list[Stresses]:
        """The stresses at each engagement, which is the share of the flank at the mean radius that touches."""
        teeth = self.teeth
        slices = [_Slice(teeth, r) for r in np.linspace(teeth.inner_radius, teeth.outer_radius, _SLICES).tolist()]
        low, high = teeth.contact(teeth.mean_radius)
        tip = teeth.flank_ends(teeth.mean_radius)[1]
        lifts = [0.0 if share >= 1 else 2 * tip - share * (high - low) for share in engagements]
        return [self._at(slices, torque, lift) for lift in lifts]

    def _at(self, slices: Sequence[_Slice], torque: float, lift: float) -> Stresses:
        teeth = self.teeth
        rows = []
        slant = max(0.0, self.teeth.lean - math.atan(self.friction))
        widths = np.full(_SLICES, (teeth.outer_radius - teeth.inner_radius) / (_SLICES - 1))
        widths[[0, -1]] /= 2
        for one, width in zip(slices, widths.tolist(), strict=True):
            low, high = teeth.contact(one.radius, lift)
            if high - low > 1e-9:
                load = (low + high) / 2
                heights = np.linspace(one.root, load, 9)
                thick = one.thickness(heights)
                give = sum(compliance(heights, thick, high - low, material) for material in self.materials)
                unit = fillet_stress(load - one.root, thick[0], teeth.root_radius, slant, teeth.ramp)
                rows.append((one.radius, width, 1 / give, unit, one.thickness(low), high - low))
        radii, widths, springs, units, necks, contacts = np.array(rows).T
        loads = springs * radii  # on each unit of length, for a unit turn
        arm = float(widths @ (loads * radii) / (widths @ loads))
        force, bearing = worst_share(
            torque / arm, float(widths @ loads) / arm, tooth_gaps(teeth.count, self.pitch_error)
        )
        area = float(widths @ contacts)
        bending = force * float((loads * units).max() / (widths @ loads))
        return Stresses(force, bearing, bending, force / float(widths @ necks), force / area, area)
