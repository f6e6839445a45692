"""The frame of a floating caliper: two arms that arch over the rotor, and a bridge that joins them.

Deflections are by Castigliano's theorem, for slender members. A tie between the arms' free ends is the one redundant.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .sections import bar_bending

_STEPS = (np.arange(24) + 0.5) / 24


class Response(NamedTuple):
    """The frame's response to a unit clamp force that the arms share."""

    compliance: float
    tie: float  # the force in the tie
    corner: float  # the moment between an arm and the bridge
    bridge: float  # the greatest moment in the bridge


@dataclass(frozen=True)
class Frame:
    height: float  # of an arm, in the plane of the toggles
    bar_depth: float
    arch_depth: float
    rise: float  # from the line of the force to the middle of the arch
    bar_length: float  # from the loaded plate to the arch
    arch_length: float
    lever: float  # from a toggle's line to the middle of its arm
    spread: float  # from the plane of symmetry to a toggle's line
    pad_reach: float  # half the pad's length
    bridge_height: float
    bridge_thickness: float
    arm_modulus: float
    bridge_modulus: float

    def arm_stress(self, force: float) -> float:
        """Tension and bending in an arm's bar or its arch, whichever is more, with all of `force` on one arm."""
        bar = force / (self.bar_depth * self.height) + bar_bending(force * self.lever, self.bar_depth, self.height)
        arch = force / (self.arch_depth * self.height)
        arch += bar_bending(force * self.rise, self.height, self.arch_depth)
        arch += bar_bending(force * self.lever, self.arch_depth, self.height)
        return max(bar, arch)

    def screw_tension(self, force: float) -> float:
        """The pull on the screw that keeps an arm square to the bridge, with all of `force` on that side."""
        return 2 * force * self.respond().corner / (self.height / 2)

    def respond(self) -> Response:
        e = self.arm_modulus
        h = self.height
        length = self.bar_length + self.arch_length
        long = max(h, self.arch_depth)
        short = min(h, self.arch_depth)
        twisting = e / 2.6 * long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
        y = _STEPS * (self.spread + self.lever)
        arm = np.full(len(_STEPS), self.lever / 2)
        across = (y - self.spread) / 2 + np.maximum(0, self.pad_reach - y) ** 2 / (4 * self.pad_reach)
        members = [  # length over rigidity, the clamp force's moment, and the tie's arm
            (self.bar_length / (e * self.bar_depth * h**3 / 12), arm, _STEPS * self.bar_length),
            (self.rise / twisting, arm, self.bar_length + 0 * arm),
            (self.arch_length / (e * self.arch_depth * h**3 / 12), arm, self.bar_length + _STEPS * self.arch_length),
            (self.rise / twisting, arm, length + 0 * arm),
            (
                (self.spread + self.lever) / (self.bridge_modulus * self.bridge_height * self.bridge_thickness**3 / 12),
                across,
                length + 0 * arm,
            ),
        ]
        tie = sum(f * (m * x).mean() for f, m, x in members) / sum(f * (x * x).mean() for f, _, x in members)
        in_plane = 2 * sum(f * ((m - tie * x) ** 2).mean() for f, m, x in members)
        arch = self.rise**2 * (self.arch_length + 2 * self.rise / 3) / (e * h * self.arch_depth**3 / 12)
        stretch = (self.bar_length / self.bar_depth + self.arch_length / self.arch_depth) / (e * h)
        corner = abs(self.lever / 2 - tie * length)
        bridge = np.abs(across - tie * length).max()
        return Response(float(in_plane + (arch + stretch) / 2), abs(float(tie)), float(corner), float(bridge))


def least_arch(force: float, underside: float, height: float, stress: float) -> float:
    """The depth d of an arch that has this bending stress: d² = 6·F·(u + d/2)/(h·σ), with its underside u away."""
    share = 6 * force / (height * stress)
    return share / 4 + math.sqrt(share**2 / 16 + share * underside)


def least_bridge(force: float, half_span: float, height: float, stress: float) -> float:
    """The thickness of a bridge that has this bending stress, under a moment of a third of F times half its span."""
    return math.sqrt(2 * force * half_span / (height * stress))


def slide_pin_force(drag: float, center: complex) -> float:
    """The force on each of two pins, at ±x + iy from the middle of a pad: half its drag, and the couple of that."""
    return drag / 2 * math.hypot(1, center.imag / max(center.real, 1))


def bracket_stress(drag: float, reach: float, window: complex, leg: float, thickness: float) -> float:
    """Bending in the two legs beside a window of half size `window`.

    The drag racks them. It acts `reach` out of the bracket's plane, so it also bends them across that plane.
    """
    couple = drag * reach / (2 * window.real + leg)
    racking = bar_bending(drag / 2 * window.imag, thickness, leg)
    return racking + bar_bending(couple * window.imag, leg, thickness)
