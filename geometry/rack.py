"""The straight-sided teeth of a rack (ISO 53)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from .chamfers import flank_shift
from .profile import Loop
from .segments import Arc, Line, Segment
from .teeth import Teeth

_LEAST_LAND = 1e-3  # modules that a round leaves flat, so that every section of a rack has the same edges


@dataclass(frozen=True)
class RackTeeth:
    """A row of teeth that point along +X, with the pitch line on the Y axis and the middle of the row at y = 0.

    `form` has `RACK` teeth, and gives their proportions. The row ends in the middle of a gap, so racks butt together.
    Sizes are those of the transverse section.
    """

    form: Teeth
    count: int

    @property
    def pitch(self) -> float:
        return math.pi * self.form.module / math.cos(self.form.helix_angle)

    @property
    def length(self) -> float:
        return self.count * self.pitch

    @property
    def tip(self) -> float:
        return self.form.tip_radius - self.form.pitch_radius

    @property
    def root(self) -> float:
        return -self.form.dedendum * self.form.module

    def half_tooth(self, x: float) -> float:
        return self.form.thickness / 2 - x * math.tan(self.form.transverse_angle)

    def area(self, depth: float) -> float:
        """Down to a back that is `depth` behind the pitch line, without the root rounds."""
        tooth = (self.half_tooth(self.tip) + self.half_tooth(self.root)) * (self.tip - self.root)
        return self.count * tooth + self.length * (depth + self.root)

    @property
    def normal_gap(self) -> float:
        """The width of a gap on the pitch line, square to the teeth."""
        return (self.pitch - self.form.thickness) * math.cos(self.form.helix_angle)

    def over_pin(self, pin: float) -> float:
        """The distance from the pitch line to the top of a pin that lies in a gap."""
        angle = self.form.pressure_angle
        return pin / 2 * (1 + 1 / math.sin(angle)) - self.normal_gap / (2 * math.tan(angle))

    def _half(self) -> list[Segment]:
        """One side of the tooth on the X axis, from its tip to the floor of the gap."""
        form = self.form
        angle = form.transverse_angle
        outward = complex(math.sin(angle), math.cos(angle))
        radius = form.root.tool_radius - (_LEAST_LAND * form.module if self._is_full_round else 0)

        def on_flank(x: float) -> complex:
            return complex(x, self.half_tooth(x))

        foot = on_flank(self.root + radius * (1 - math.sin(angle)))
        center = foot + radius * outward
        top = self.tip - form.round_radius * (1 - math.sin(angle))
        corner = on_flank(top) - 1j * form.relief / math.cos(angle)
        knee = on_flank(top - form.relief_length * math.sin(angle))
        half: list[Segment] = [Line(corner, knee), Line(knee, foot)] if form.relief else [Line(corner, foot)]
        if form.round_radius:
            middle = corner - form.round_radius * outward
            half.insert(0, Arc.between(middle + form.round_radius, corner, middle))
        return [*half, Arc.between(foot, center - radius, center, clockwise=True)]

    @property
    def _is_full_round(self) -> bool:
        return self.form.root.tool_radius < self.form.rack_tip_radius * self.form.module

    def loop(self, depth: float, inset: float = 0.0) -> Loop:
        """With `inset`, the teeth lie that far inside themselves, as at the face of a chamfered rack."""
        half = self._half()
        sideways = min(flank_shift(inset, self.form.transverse_angle), 0.8 * half[0].start.imag)
        half = [piece.moved(1, complex(-inset, -sideways)) for piece in half]
        corner = half[0].start
        floor = complex(self.root - inset, self.pitch / 2)
        tooth = [*(piece.mirrored().reversed() for piece in half[::-1]), Line(corner.conjugate(), corner), *half]
        first = -0.5j * (self.length - self.pitch)
        segments = []
        at = floor.conjugate() + first
        for k in range(self.count):
            moved = [piece.moved(1, first + 1j * k * self.pitch) for piece in tooth]
            segments += [Line(at, moved[0].start), *moved]
            at = moved[-1].end
        end = floor - first
        back = complex(-depth, self.length / 2)
        corners = [at, end, back, back.conjugate(), end.conjugate()]
        return Loop([*segments, *map(Line, corners, corners[1:])])
