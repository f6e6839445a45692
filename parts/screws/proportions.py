"""The standard proportions of worms, their wheels and power screws."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ...geometry.helix import Helix
from ...geometry.worm_wheel import WheelTeeth

CLEARANCE = 0.2  # of the addendum
FLANKS = {"acme": 14.5, "trapezoidal": 15.0, "square": 0.0}  # degrees
# The sizes that are sold, typical of suppliers' lists: each diameter, with its usual and its fine pitch.
_TRAPEZOIDAL = {
    8: (1.5, 1.5), 10: (2, 1.5), 12: (3, 2), 14: (3, 2), 16: (4, 2), 18: (4, 2), 20: (4, 2), 24: (5, 3), 28: (5, 3),
    32: (6, 3), 36: (6, 3), 40: (7, 3), 44: (7, 3), 48: (8, 3), 52: (8, 3), 60: (9, 3), 70: (10, 4), 80: (10, 4),
    90: (12, 4), 100: (12, 4), 120: (14, 6), 140: (14, 6), 160: (16, 6), 200: (18, 8),
}  # fmt: skip
_ACME = {  # in inches, and in threads for each inch
    0.25: (16, 20), 0.375: (12, 16), 0.5: (10, 16), 0.625: (8, 10), 0.75: (6, 10), 1: (5, 10), 1.25: (5, 8),
    1.5: (4, 8), 1.75: (4, 6), 2: (4, 6), 2.5: (3, 4), 3: (2, 4), 4: (2, 4), 5: (2, 3),
}  # fmt: skip
STANDARD_SCREWS: dict[str, dict[float, tuple[float, float]]] = {
    "trapezoidal": {float(size): pitches for size, pitches in _TRAPEZOIDAL.items()},
    "acme": {25.4 * size: (25.4 / usual, 25.4 / fine) for size, (usual, fine) in _ACME.items()},
}
_STEEP = math.radians(15)  # the lead angle past which a worm takes its addendum from its normal module


@dataclass(frozen=True)
class WormProportions:
    """A worm of an axial module, a pitch radius and a normal pressure angle. `hand` is 1 for right, -1 for left."""

    module: float
    radius: float
    starts: int
    pressure_angle: float
    hand: int

    @property
    def _lead_angle(self) -> float:
        return math.atan2(self.starts * self.module, 2 * self.radius)

    @property
    def addendum(self) -> float:
        """The height of the thread, and of the wheel's teeth, over the pitch line."""
        return self.module * (math.cos(self._lead_angle) if self._lead_angle > _STEEP else 1)

    @cached_property
    def hob(self) -> Helix:
        """The worm at full thickness, and taller by the clearance."""
        depth = (1 + CLEARANCE) * self.addendum
        pitch = math.pi * self.module
        flank = math.atan(math.tan(self.pressure_angle) / math.cos(self._lead_angle))
        radii = self.radius - depth, self.radius + depth, self.radius
        return Helix(*radii, pitch / 2, flank, pitch, self.starts, self.hand)

    def thread(self, backlash: float) -> Helix:
        """The worm's thread, thinned by a backlash square to its flanks."""
        thickness = self.hob.thickness - backlash / self.hob.square
        return replace(self.hob, tip_radius=self.radius + self.addendum, thickness=thickness)

    def full_length(self, teeth: int) -> float:
        """The length of a worm that spans the zone of contact, 2·sqrt(2·d·a), with the wheel's diameter d."""
        return 2 * self.module * math.sqrt(2 * teeth)

    @property
    def full_width(self) -> float:
        """The face that the worm bears on: its tip's chord at the pitch line, or 2/3 of its diameter if less."""
        return min(2 * math.sqrt(self.addendum * (2 * self.radius + self.addendum)), 4 / 3 * self.radius)

    @property
    def widths(self) -> tuple[float, float]:
        """The narrowest and the widest face that the hob cuts teeth all across."""
        tip = self.hob.tip_radius
        chord = 2 * math.sqrt(tip**2 - (self.radius - self.addendum) ** 2)  # there, the gaps are as deep as the rim
        return self.addendum / 2, min(chord, 1.8 * tip)

    def teeth(self, count: int, distance: float, width: float, outside_radius: float | None = None) -> WheelTeeth:
        """The wheel at a center distance. Its outside is half an addendum over the throat, or less if tips get thin."""
        hob = self.hob
        throat = self.radius - self.addendum
        fitting = 0.45 * hob.width(hob.tip_radius) / math.tan(math.pi / 4 - hob.flank_angle / 2)
        rounding = min(CLEARANCE * self.addendum, fitting)
        teeth = WheelTeeth(hob, rounding, count, distance, width, throat, outside_radius or distance - throat)
        if not outside_radius:
            for share in (0.5, 0.25, 0):
                teeth = replace(teeth, outside_radius=self.outside_radius(teeth, share))
                if teeth.tip_thickness >= 0.25 * self.addendum:
                    break
        return teeth

    def outside_radius(self, teeth: WheelTeeth, share: float) -> float:
        """The radius at a share of an addendum over the throat, or that which leaves teeth at the face's edges."""
        top = teeth.distance - teeth.throat
        return max(top + share * self.addendum, float(teeth.root_radius(teeth.width / 2)) + 0.45 * self.addendum)


def power_threads(form: str, diameter: float, pitch: float, starts: int, hand: int, play: float) -> tuple[Helix, Helix]:
    """A screw that is thinned by `play`, and its nut's hole. Clearances are those of ASME B1.5 and ISO 2904."""
    if form == "acme":
        standard = 0.254 if pitch >= 2.54 - 1e-9 else 0.127
    else:
        if pitch < 2:
            standard = 0.15
        elif pitch < 6:
            standard = 0.25
        elif pitch < 14:
            standard = 0.5
        else:
            standard = 1.0
    clearance = min(standard, 0.15 * pitch)
    outer = diameter / 2
    radii = outer - pitch / 2, outer + clearance, outer - pitch / 4
    hole = Helix(*radii, pitch / 2, math.radians(FLANKS[form]), pitch, starts, hand)
    screw = replace(hole, root_radius=hole.root_radius - clearance, tip_radius=outer, thickness=pitch / 2 - play)
    return screw, hole
