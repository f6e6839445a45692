"""Involute teeth to ISO 21771: their sizes, their outline, and the sizes to inspect them by."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..core.errors import GeometryError
from ..core.numeric import Values
from .involute import LEAST_ROLL, Flank, inverse_involute, involute
from .profile import Loop
from .roots import CutterRoot, RackRoot, Root, RoundRoot, curvature_radius
from .segments import Arc, Segment, Spline, cross
from .shapes import repeated
from .tolerances import SPLINE_FIT

RACK = 1_000_000  # a gear of this many teeth stands for a rack: its flanks are straight to a millionth of a module


@dataclass(frozen=True)
class Teeth:
    """The teeth of one gear. `module` and `pressure_angle` are normal ones; outlines are transverse.

    A positive `shift` moves the teeth outward, on an internal gear too. The rack's proportions are in modules,
    and default to ISO 53 A.
    """

    module: float
    count: float  # whole, except on the virtual spur gear that rates a helical one
    pressure_angle: float = math.radians(20)
    helix_angle: float = 0.0  # positive for a right hand
    shift: float = 0.0
    thinning: float = 0.0  # of each tooth, along the reference circle
    internal: bool = False
    addendum: float = 1.0
    dedendum: float = 1.25
    rack_tip_radius: float = 0.38
    tip: float | None = None  # the tip radius, where it is not the standard one
    cutter_teeth: float | None = None  # of the pinion cutter that shapes an internal gear; else it has a round root
    least_form_roll: float = 0.0  # a round root is kept small enough to leave this much involute
    tip_round: float = 0.0  # the radius on the tips' corners; reduced if it does not fit
    relief: float = 0.0  # taken off each flank at its tip, along the line of action
    relief_length: float = 0.0  # along the line of action, over which the relief falls evenly to nothing

    @property
    def side(self) -> int:
        return -1 if self.internal else 1

    @cached_property
    def transverse_angle(self) -> float:
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.helix_angle))

    @cached_property
    def base_helix_angle(self) -> float:
        return math.asin(abs(math.sin(self.helix_angle)) * math.cos(self.pressure_angle))

    @cached_property
    def pitch_radius(self) -> float:
        """The radius of the reference circle."""
        return self.count * self.module / (2 * math.cos(self.helix_angle))

    @cached_property
    def base_radius(self) -> float:
        return self.pitch_radius * math.cos(self.transverse_angle)

    @property
    def base_pitch(self) -> float:
        return math.tau * self.base_radius / self.count

    @cached_property
    def tip_radius(self) -> float:
        radius = self.tip or self.pitch_radius + self.module * (self.shift + self.side * self.addendum)
        return max(radius, self.flank.radius(5 * LEAST_ROLL)) if self.internal else radius

    @property
    def root_radius(self) -> float:
        return self.pitch_radius + self.module * (self.shift - self.side * self.dedendum)

    @property
    def height(self) -> float:
        return abs(self.tip_radius - self.root_radius)

    @property
    def thickness(self) -> float:
        """Of a tooth, along the reference circle."""
        shifted = 2 * self.side * self.shift * self.module * math.tan(self.transverse_angle)
        return math.pi * self.pitch_radius / self.count + shifted - self.thinning

    @cached_property
    def flank(self) -> Flank:
        half_gap = math.pi / self.count - self.thickness / (2 * self.pitch_radius)
        return Flank(self.base_radius, half_gap - self.side * involute(self.transverse_angle), self.side)

    @cached_property
    def tip_roll(self) -> float:
        return self.flank.roll(self.tip_radius)

    @property
    def tip_thickness(self) -> float:
        """The thickness at the tip, in the normal plane; negative if the flanks cross below the tip."""
        helix = math.atan(math.tan(self.helix_angle) * self.tip_radius / self.pitch_radius)
        half_tip = math.pi / self.count - self.flank.angle(self.tip_roll) - self.relief / self.base_radius
        return 2 * self.tip_radius * half_tip * math.cos(helix)

    @property
    def round_radius(self) -> float:
        """The round on the tips' corners: that asked for, or the largest that leaves a land and half of the flank."""
        return self.tip_round and min(self.tip_round, max(0.0, min(self.tip_thickness, self.flank_height) / 2))

    @cached_property
    def contact_roll(self) -> float:
        """Where the flank ends, at the tip or at its round."""
        if not (radius := self.round_radius):
            return self.tip_roll
        return self.flank.roll(self.tip_radius - self.side * radius) + self.side * radius / self.base_radius

    @property
    def relief_roll(self) -> float:
        """Where the true involute ends."""
        return self.contact_roll - self.side * self.relief_length / self.base_radius

    def relief_at(self, roll: Values) -> Values:
        """How much is taken off the involute, along its normal."""
        if not self.relief:
            return 0 * roll
        return self.relief * np.clip((roll - self.relief_roll) / (self.contact_roll - self.relief_roll), 0, 1)

    def relieved_at(self, roll: float) -> tuple[complex, complex]:
        """A point of the flank as it is cut, at the radius of the involute's `roll`; and the involute's normal."""
        point, normal = self.flank.at(roll)
        turn = cmath.rect(1, self.relief_at(roll) / self.base_radius)
        return point * turn, normal * turn

    @cached_property
    def root(self) -> Root:
        """Raises `GeometryError` if no tool could cut a gap this deep."""
        round_radius = self.rack_tip_radius * self.module
        if self.internal and not self.cutter_teeth:
            return RoundRoot.largest(self.flank, self.root_radius, self.module, self.least_form_roll)
        if self.internal:
            cutter = replace(self, count=self.cutter_teeth)
            tip = RoundRoot.largest(cutter.flank, cutter.root_radius, round_radius)
            return CutterRoot(self.flank, self.pitch_radius, cutter.pitch_radius, tip)
        angle = self.pressure_angle
        half_tip = self.module * (math.pi / 4 - self.dedendum * math.tan(angle))
        half_tip += self.thinning * math.cos(self.helix_angle) / 2
        taken = (1 - math.sin(angle)) / math.cos(angle)  # of the tip's width, by a round of unit radius
        if half_tip < 0.01 * self.module or self.root_radius <= 0:
            raise GeometryError("the rack that cuts it comes to a point before it reaches the root circle")
        round_radius = min(round_radius, half_tip / taken)
        center = complex(self.root_radius - self.pitch_radius + round_radius, half_tip - round_radius * taken)
        return RackRoot(self.flank, self.pitch_radius, angle, self.helix_angle, center, round_radius)

    @property
    def form_radius(self) -> float:
        """Where the usable involute meets the root curve."""
        return self.flank.radius(self.root.form_roll)

    @property
    def undercut_room(self) -> float:
        """The involute's radius of curvature where the rack's straight side ends; negative where it undercuts."""
        return self.root.tangent_roll * self.base_radius if isinstance(self.root, RackRoot) else math.inf

    @property
    def flank_height(self) -> float:
        """The radial depth of usable involute."""
        return self.side * (self.tip_radius - self.form_radius)

    @property
    def least_root_radius(self) -> float:
        """The tightest inside curve, which a wire or cutter must fit."""
        return min(curvature_radius(self.root, share) for share in (0, 0.5, 0.99))

    @property
    def twist(self) -> float:
        """Radians of turn for each mm along the axis."""
        return math.tan(self.helix_angle) / self.pitch_radius

    @cached_property
    def _coarse_half_gap(self) -> list[complex]:
        """A few points from the root circle to the tip."""
        form = self.root.form_roll
        tip = self.tip_roll
        root = [self.root.at(k / 4)[0] for k in range(4)]
        return root + [self.flank.at(form + (tip - form) * k / 4)[0] for k in range(5)]

    def _lands(self, power: int) -> float:
        """The angles of the arcs on the root and tip circles in half a pitch, each times a power of its radius."""
        points = self._coarse_half_gap
        root = self.root_radius**power * cmath.phase(points[0])
        return root + self.tip_radius**power * (math.pi / self.count - cmath.phase(points[-1]))

    @property
    def enclosed_area(self) -> float:
        """Inside the toothed loop, from a coarse polygon: enough for a mass."""
        return self.count * (self._lands(2) + sum(cross(a, b) for a, b in pairwise(self._coarse_half_gap)))

    @property
    def enclosed_moment(self) -> float:
        """The polar second moment of that area."""
        sides = sum(
            cross(a, b) * (abs(a) ** 2 + abs(b) ** 2 + abs(a + b) ** 2) for a, b in pairwise(self._coarse_half_gap)
        )
        return self.count * (self._lands(4) / 2 + sides / 12)

    def virtual(self) -> Teeth:
        """The spur gear that stands for a helical gear's normal section (ISO 6336-3)."""
        if not self.helix_angle:
            return self
        grow = 1 / (math.cos(self.base_helix_angle) ** 2 * math.cos(self.helix_angle))
        count = self.count * grow
        return replace(
            self,
            count=count,
            helix_angle=0.0,
            thinning=self.thinning * math.cos(self.helix_angle),
            tip=count * self.module / 2 + self.tip_radius - self.pitch_radius,
            cutter_teeth=self.cutter_teeth and self.cutter_teeth * grow,
            least_form_roll=0.0,
        )

    def gap(self) -> list[Segment]:
        """One tooth gap, centered on +X, counterclockwise from tip corner to tip corner."""
        if not (self.flank_height > 0 and self.tip_thickness > 0):
            raise GeometryError("its teeth are pointed, or have no flank")
        tolerance = SPLINE_FIT * min(1, self.module / 2) ** 0.5

        def fit(curve: Callable[[float], tuple[complex, complex]], start: float, stop: float) -> Spline:
            return Spline.fit(lambda ts: np.array([curve(t)[0] for t in ts.tolist()]), start, stop, tolerance)

        root = fit(self.root.at, 0, 1)
        flank = fit(self.flank.at, max(self.root.form_roll, LEAST_ROLL), self.relief_roll)
        tip: list[Segment] = [fit(self.relieved_at, self.relief_roll, self.contact_roll)] if self.relief else []
        if radius := self.round_radius:
            corner, normal = self.relieved_at(self.contact_roll)
            center = corner - radius * normal
            tip.append(Arc.between(corner, center * self.tip_radius / abs(center), center, clockwise=self.internal))
        before = [piece.mirrored().reversed() for piece in reversed(tip)]
        land = cmath.phase(root.start)
        middle = [Arc(0, self.root_radius, -land, 2 * land)] if land * self.root_radius > 1e-4 else []
        if self.undercut_room >= LEAST_ROLL * self.base_radius:
            whole = Spline.join(flank.mirrored().reversed(), root.mirrored().reversed(), *middle, root, flank)
            return [*before, whole, *tip]
        poles = root.poles  # an undercut meets the flank at a true corner
        poles[-1, 4:] += flank.start - root.end
        root = Spline(poles, root.exact, root.fit_error)
        bottom = Spline.join(root.mirrored().reversed(), *middle, root)
        return [*before, flank.mirrored().reversed(), bottom, flank, *tip]

    def loop(self) -> Loop:
        """All the teeth, with the middle of one on +X."""
        half_pitch = math.pi / self.count
        gap = [segment.moved(cmath.rect(1, half_pitch), 0) for segment in self.gap()]
        half_tip = cmath.phase(gap[0].start)
        return repeated([Arc(0, self.tip_radius, -half_tip, 2 * half_tip), *gap], int(self.count))

    def span(self) -> tuple[int, float] | None:
        """How many teeth of an external gear to span, and the size over them; None if no span lands on the flank."""
        slant = math.cos(self.base_helix_angle)
        one = 2 * self.base_radius * (math.pi / self.count - self.flank.base_angle)
        wanted = 2 * self.base_radius * self._gauging_roll() / slant**2
        teeth = max(2, round((wanted - one) / self.base_pitch) + 1)
        span = (one + (teeth - 1) * self.base_pitch) * slant
        lands = self.root.form_roll < span * slant / (2 * self.base_radius) < self.relief_roll
        return (teeth, span) if lands and not self.internal else None

    def pin_diameter(self) -> float:
        """The pin, to two digits, that touches near the middle of the flank."""
        roll = self._gauging_roll()
        ideal = 2 * self.base_radius * self.side * (math.tan(roll + self.side * self.flank.base_angle) - roll)
        return float(f"{ideal * math.cos(self.base_helix_angle):.2g}")

    def over_pins(self, pin: float) -> float:
        """The size over two opposite pins (balls, on helical teeth), or between them in an internal gear.

        NaN if the pin does not rest on the usable flank.
        """
        slant = math.cos(self.base_helix_angle)
        angle = inverse_involute(self.side * (pin / (2 * self.base_radius * slant) - self.flank.base_angle))
        touch = math.tan(angle) - self.side * pin * slant / (2 * self.base_radius)
        if not min(self.root.form_roll, self.relief_roll) < touch < max(self.root.form_roll, self.relief_roll):
            return math.nan
        opposite = math.cos(math.pi / (2 * self.count)) if self.count % 2 else 1
        return 2 * self.base_radius / math.cos(angle) * opposite + self.side * pin

    def _gauging_roll(self) -> float:
        roll = self.flank.roll(self.pitch_radius + self.shift * self.module)
        low, high = sorted((self.root.form_roll, self.relief_roll))
        return roll if low + (high - low) / 8 < roll < high - (high - low) / 8 else (low + high) / 2
