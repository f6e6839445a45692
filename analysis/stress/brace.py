"""The springs and the members of a leg brace (Shigley's Mechanical Engineering Design)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...core.dimensions import LENGTH, STIFFNESS
from .coil_springs import Coil, music_wire_strength
from .sections import bar_bending, round_area, round_bending, round_torsion, von_mises

_COIL_SHEAR = 0.45  # of the tensile strength, at first yield (table 10-7)
_LOOP_BENDING = 0.75  # likewise
_LEAST_INDEX = 3  # a coil's mean diameter over its wire's, below which it cannot be wound
_SPRING_PLAY = 2.0  # mm, on the diameter of the tube that holds the spring


def from_rest(peak: float, tensile_strength: float) -> float:
    """The reversed stress that equals a cycle from zero to `peak`, on Goodman's line: σa/(1 - σm/Sut), section 6-12."""
    half = peak / 2
    return half / (1 - min(half / tensile_strength, 0.99))


def tube_stress(moment: float, torque: float, thrust: float, diameter: float, bore: float) -> float:
    """The von Mises stress of σ = M/Z + F/A and τ = T/(2·Z)."""
    normal = round_bending(moment, diameter, bore) + thrust / round_area(diameter, bore)
    return von_mises(normal, round_torsion(torque, diameter, bore))


def cuff_forces(hip: float, knee: float, thigh: float, upper: float, lower: float) -> tuple[float, float]:
    """The limb's forward forces on the thigh's cuff and on the shank's, when it flexes hip and knee with these torques.

    The cuffs are `upper` below the hip and `lower` below the knee, of a straight leg whose `thigh` is so long.
    """
    shank = -knee / lower
    return (hip - shank * (thigh + lower)) / upper, shank


def band_moment(push: float, pull: float, radius: float, angle: float, tips: float) -> float:
    """In an open band, at an angle from its root: M = F·R·cos φ + (P/2)·R·|sin φt - sin φ|.

    The limb pushes square to the root's radius, on one half alone. A strap between the `tips` pulls along that radius.
    """
    return radius * (abs(push) * max(math.cos(angle), 0) + pull / 2 * abs(math.sin(tips) - math.sin(angle)))


def bar_torsion(torque: float, width: float, thickness: float) -> float:
    """In the middle of a flat bar's wide side, τ = T·(3 + 1.8·t/b)/(b·t²), section 3-12."""
    thin, wide = sorted((width, thickness))
    return torque * (3 + 1.8 * thin / wide) / (wide * thin**2)


def link_stress(flatwise: float, edgewise: float, width: float, thickness: float) -> float:
    """The stress at the corner of a flat bar under moments about both its axes: σ = 6·M/(b·h²) for each."""
    return bar_bending(flatwise, width, thickness) + bar_bending(edgewise, thickness, width)


def post_stress(force: float, span: float, diameter: float, hole: float) -> float:
    """The stress in a pin that is pulled at a hole in the middle of its span: σ = (F·L/4)/(π·D³/32 - d·D²/6)."""
    return force * span / 4 / (math.pi * diameter**3 / 32 - hole * diameter**2 / 6)


def clamp_pinch(preload: float) -> float:
    """The force on a tube of screws across a clamp's slit. The jaw is a lever, with the tube halfway along it."""
    return 2 * preload


def hinge_forces(
    side: float, across: float, width: float, stop_arm: float, block_arm: float, spacing: float
) -> tuple[float, float, float]:
    """The whole force on the stop of a hinge, on its pin, and on each of two dowels that hold its cheeks.

    `side` is the moment about its axis, which the stop takes on its arm. `across` tilts the leaf, whose pressure on
    the pin then grows toward both ends of its `width`, so that each half carries 1.5·M/b. Each cheek passes its
    share to dowels that are `spacing` apart, at `block_arm` from the axis.
    """
    stop = side / stop_arm
    tilting = 1.5 * across / width
    dowel = (side / 2 + tilting * block_arm) / spacing + tilting / 2
    return stop, 2 * math.hypot(stop / 2, tilting), 2 * dowel


@dataclass(frozen=True)
class Leaf:
    """A flat spring in pure bending, whose ends turn against each other with a stiffness k = E·b·t³/(12·L)."""

    modulus: float
    width: float
    thickness: float
    span: float

    @classmethod
    def of_stiffness(cls, stiffness: float, modulus: float, width: float, span: float) -> Leaf:
        """The leaf, in steps of 0.05 mm of thickness from 0.3 mm, whose span is nearest to `span`."""
        rigidity = modulus * width / 12  # of a leaf 1 mm thick
        thickness = max(0.3, round(20 * math.cbrt(stiffness * span / rigidity)) / 20)
        return cls(modulus, width, thickness, rigidity * thickness**3 / stiffness)

    def stress(self, angle: float) -> float:
        """σ = E·t·θ/(2·L)."""
        return self.modulus * self.thickness * angle / (2 * self.span)


@dataclass(frozen=True)
class ExtensionSpring:
    """A close-wound spring of music wire with no initial tension. `loop` is the mean diameter of its end loops."""

    coil: Coil
    loop: float

    @classmethod
    def in_tube(cls, rate: float, wire: float, bore: float, pin: float) -> ExtensionSpring:
        """The widest spring that a tube holds, with loops that pass over a pin.

        Its ends are coned down to the loops, since full loops would be longer, and the weakest place.
        """
        coil = Coil.of_rate(rate, wire, max(bore - _SPRING_PLAY - wire, _LEAST_INDEX * wire))
        return cls(coil, max(0.6 * coil.mean_diameter, _LEAST_INDEX * wire, pin + wire + 1))

    @property
    def free_length(self) -> float:
        """The length inside its loops."""
        return self.coil.wire * (self.coil.turns + 1) + 2 * self.loop

    @property
    def shear_strength(self) -> float:
        """The shear at which its coils take a set."""
        return _COIL_SHEAR * music_wire_strength(self.coil.wire)

    @property
    def bending_strength(self) -> float:
        """The bending stress at which its loops take a set."""
        return _LOOP_BENDING * music_wire_strength(self.coil.wire)

    @property
    def specification(self) -> str:
        """What a spring maker needs to wind it."""
        coil = self.coil
        return (
            f"extension spring of music wire {LENGTH.text(coil.wire)}, {LENGTH.text(coil.diameter)} outside, "
            f"{coil.turns:.1f} turns, {STIFFNESS.text(coil.rate)}, "
            f"{LENGTH.text(self.free_length)} inside loops of {LENGTH.text(self.loop, 3)}, no initial tension"
        )

    def length(self, force: float) -> float:
        """The length inside its loops under a pull."""
        return self.free_length + force / self.coil.rate
