"""Two involute gears in mesh (ISO 21771, and the KHK technical reference for internal pairs)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core.numeric import Values, sqrt_or_nan
from ...geometry.involute import inverse_involute, involute
from ...geometry.teeth import Teeth


def fillet_margin(module: float) -> float:
    """How far a ring's or rack's tips stay short of the pinion's fillet: more than a milled center distance errs."""
    return max(0.02 * module, min(0.026, 0.1 * module))


def standard_center_distance(pinion: Teeth, wheel: Teeth) -> float:
    return wheel.pitch_radius + wheel.side * pinion.pitch_radius


def center_distance(pinion: Teeth, wheel: Teeth) -> float:
    """Where the profile shifts put the gears: inv αw = inv αt + 2·tan αn·(x2 ± x1)/(z2 ± z1). NaN if nowhere."""
    shift = (wheel.shift + wheel.side * pinion.shift) / (wheel.count + wheel.side * pinion.count)
    working = inverse_involute(involute(pinion.transverse_angle) + 2 * math.tan(pinion.pressure_angle) * shift)
    return standard_center_distance(pinion, wheel) * math.cos(pinion.transverse_angle) / math.cos(working)


def shift_sum(pinion: Teeth, wheel: Teeth, distance: float) -> float:
    """The x2 + x1 (x2 - x1 for an internal wheel) that gives a center distance. NaN if none does."""
    working = _acos((wheel.base_radius + wheel.side * pinion.base_radius) / distance)
    gain = involute(working) - involute(pinion.transverse_angle)
    return gain * (wheel.count + wheel.side * pinion.count) / (2 * math.tan(pinion.pressure_angle))


def shortened(gear: Teeth, mate: Teeth, distance: float) -> Teeth:
    """`gear` with its tip cut back to keep the root clearance; a ring also to stay off its pinion's fillet."""
    if gear.tip is not None:
        return gear
    clearance = (mate.dedendum - mate.addendum) * mate.module
    if gear.internal:
        line = sqrt_or_nan(distance**2 - (gear.base_radius - mate.base_radius) ** 2)
        fillet = math.hypot(gear.base_radius, line + mate.root.form_roll * mate.base_radius) + fillet_margin(
            gear.module
        )
        tip = max(gear.tip_radius, distance + mate.root_radius + clearance, fillet)
    else:
        tip = min(gear.tip_radius, mate.side * (distance - mate.root_radius) - clearance)
    return replace(gear, tip=tip) if abs(tip - gear.tip_radius) > 1e-9 else gear


def cleared(ring: Teeth, pinion: Teeth, distance: float) -> Teeth:
    """A ring whose root round starts beyond the reach of the pinion's tip."""
    line = sqrt_or_nan(distance**2 - (ring.base_radius - pinion.base_radius) ** 2)
    reach = line + pinion.tip_roll * pinion.base_radius + 2 * fillet_margin(ring.module)
    return replace(ring, least_form_roll=reach / ring.base_radius)


def mate_angle(gear: Teeth, mate: Teeth, angle: float, direction: float = 0.0) -> float:
    """The turn of `mate` that meshes with `gear` at `angle`. Each has the middle of a tooth on +X at 0.

    `direction` points from the gear's axis to the mate's; in an internal pair, from the ring's axis to the pinion's.
    """
    rolled = gear.count * (angle - direction)
    if gear.internal or mate.internal:
        return direction + (rolled + math.pi) / mate.count
    return direction + math.pi + (math.pi - rolled) / mate.count


@dataclass(frozen=True)
class GearMesh:
    """`wheel` may be internal. A place on the line of action is the pinion's radius of curvature there."""

    pinion: Teeth
    wheel: Teeth
    distance: float
    face_width: float
    herringbone: bool = False
    idle: float = 0.0  # at each end of the path, where a relief is too deep for the load to close

    @property
    def gears(self) -> tuple[Teeth, Teeth]:
        return self.pinion, self.wheel

    @cached_property
    def working_angle(self) -> float:
        """Transverse."""
        return _acos((self.wheel.base_radius + self.wheel.side * self.pinion.base_radius) / self.distance)

    @cached_property
    def line_of_action(self) -> float:
        """The length between the base circles' tangent points."""
        return self.distance * math.sin(self.working_angle)

    def wheel_curvature(self, place: Values) -> Values:
        return self.line_of_action - self.wheel.side * place

    def _place(self, wheel_roll: float) -> float:
        return self.wheel.side * (self.line_of_action - wheel_roll * self.wheel.base_radius)

    @cached_property
    def pitch_place(self) -> float:
        return self.pinion.base_radius * math.tan(self.working_angle)

    @cached_property
    def path(self) -> tuple[float, float]:
        """Where contact starts and ends, on usable involute only."""
        pinion, wheel = self.gears
        return (
            max(self._place(wheel.contact_roll), pinion.root.form_roll * pinion.base_radius) + self.idle,
            min(pinion.contact_roll * pinion.base_radius, self._place(wheel.root.form_roll)) - self.idle,
        )

    @cached_property
    def contact_ratio(self) -> float:
        """Transverse: εα."""
        return (self.path[1] - self.path[0]) / self.pinion.base_pitch

    @property
    def helix_width(self) -> float:
        """The face of one helix: half of a herringbone's."""
        return self.face_width / (2 if self.herringbone else 1)

    @cached_property
    def overlap_ratio(self) -> float:
        """εβ, of one helix."""
        return self.helix_width * abs(math.sin(self.pinion.helix_angle)) / (math.pi * self.pinion.module)

    @property
    def backlash(self) -> float:
        """The circular play on the working pitch circles."""
        pinion, wheel = self.gears
        rolled = involute(self.working_angle)
        gap = 2 * wheel.base_radius * (wheel.flank.base_angle + wheel.side * rolled)
        tooth = 2 * pinion.base_radius * (math.pi / pinion.count - pinion.flank.base_angle - rolled)
        return round((gap - tooth) / math.cos(self.working_angle), 9) + 0.0

    @property
    def relief_gap(self) -> float:
        """The most that unloaded flanks stand apart because of their relief, where one pair takes over from another."""
        pinion, wheel = self.gears
        if not (pinion.relief + wheel.relief and self.contact_ratio > 0):
            return 0.0
        start, end = self.path
        places = start + pinion.base_pitch * (
            np.linspace(0, 1, 400)[:, None] + np.arange(math.ceil(self.contact_ratio))
        )
        gaps = pinion.relief_at(places / pinion.base_radius)
        gaps += wheel.relief_at(self.wheel_curvature(places) / wheel.base_radius)
        return float(np.where(places <= end, gaps, pinion.relief + wheel.relief).min(axis=1).max())

    @property
    def root_clearance(self) -> float:
        pinion, wheel = self.gears
        return min(
            wheel.side * (self.distance - wheel.root_radius) - pinion.tip_radius,
            wheel.side * (self.distance - wheel.tip_radius) - pinion.root_radius,
        )

    def sliding(self, place: float) -> tuple[float, float]:
        """Specific sliding on the pinion and on the wheel."""
        ratio = self.wheel_curvature(place) / self.wheel.count / (max(place, 1e-9) / self.pinion.count)
        return 1 - ratio, 1 - 1 / max(ratio, 1e-9)

    @property
    def greatest_sliding(self) -> float:
        return max(abs(value) for place in self.path for value in self.sliding(place))

    @property
    def fillet_room(self) -> float:
        """How far each tip stays from the other's root curve; the lesser.

        This is along the line of action, except on an undercut gear: there a tip may pass the end of the involute,
        and its corner's path is measured against the undercut.
        """
        pinion, wheel = self.gears
        rooms = [
            self._place(wheel.tip_roll) - pinion.root.form_roll * pinion.base_radius,
            self._place(wheel.root.form_roll) - pinion.tip_roll * pinion.base_radius,
        ]
        for k, (gear, mate) in enumerate((self.gears, self.gears[::-1])):
            if rooms[k] < 0 and gear.undercut_room < 0:
                rooms[k] = self._undercut_room(gear, mate)
        return min(rooms)

    def _undercut_room(self, gear: Teeth, mate: Teeth) -> float:
        turn = np.linspace(-1.5, 1.5, 3001)  # of the gear, from where the mate's tooth is deepest in the gap
        half_tip = math.pi / mate.count - mate.flank.angle(mate.tip_roll)
        swing = mate.side * turn * gear.count / mate.count
        corner = mate.side * (self.distance - mate.tip_radius * np.exp(-1j * (swing + mate.side * half_tip)))
        corner = corner * np.exp(-1j * turn)
        corner = corner[np.abs(corner) < gear.form_radius]
        root = np.array([gear.root.at(share)[0] for share in np.linspace(0, 1, 200).tolist()])
        room = np.abs(corner) * (np.interp(np.abs(corner), np.abs(root), np.angle(root)) - np.abs(np.angle(corner)))
        return float(room.min(initial=gear.module))

    @property
    def tip_room(self) -> float:
        """In an internal pair, how far the tips miss each other as they leave the mesh, along the ring's tip circle."""
        pinion = self.pinion
        ring = self.wheel
        apart = self.distance
        spread = ring.tip_radius**2 - pinion.tip_radius**2
        on_pinion = _acos((spread - apart**2) / (2 * apart * pinion.tip_radius))
        on_ring = _acos((spread + apart**2) / (2 * apart * ring.tip_radius))
        return self._tip_miss(on_pinion, on_ring)

    @property
    def radial_room(self) -> float:
        """In an internal pair, how far the tips miss as the pinion is pushed into mesh radially."""
        pinion, ring = self.gears
        ratio = pinion.count / ring.count
        sine = sqrt_or_nan((1 - (ratio * ring.tip_radius / pinion.tip_radius) ** 2) / (1 - ratio**2))
        if math.isnan(sine):
            return self._tip_miss(0, 0)  # the tips come no nearer than they start
        on_ring = sine * pinion.tip_radius / ring.tip_radius
        return self._tip_miss(math.pi / 2 - _acos(sine), math.pi / 2 - _acos(on_ring))

    def _tip_miss(self, on_pinion: float, on_ring: float) -> float:
        pinion, ring = self.gears
        pinion_tip, ring_tip = (involute(math.atan(gear.tip_roll)) for gear in self.gears)
        working = involute(self.working_angle)
        lead = (on_pinion + pinion_tip - working) * pinion.count / ring.count + working - ring_tip - on_ring
        return lead * ring.tip_radius

    def shaft_loads(self, torque: float) -> tuple[float, float]:
        """The radial (tangential and separating together) and axial force on each shaft, for the pinion's torque."""
        thrust = 0 if self.herringbone else torque / self.pinion.pitch_radius * abs(math.tan(self.pinion.helix_angle))
        return torque / self.pinion.base_radius, thrust

    @property
    def wheel_center(self) -> complex:
        """The wheel's center, with the pinion at the origin and the mesh on +X."""
        return complex(self.wheel.side * self.distance)


def shaper_room(ring: Teeth) -> float:
    """By how much a ring's pinion cutter, fed in radially, spares its tips."""
    if (count := ring.cutter_teeth or 0) >= ring.count:
        return math.nan
    cutter = replace(ring, count=count, internal=False, thinning=-ring.thinning, addendum=ring.dedendum, tip=None)
    mesh = GearMesh(cutter, ring, ring.pitch_radius - cutter.pitch_radius, ring.module)
    return min(mesh.radial_room, mesh.tip_room, ring.tip_roll * ring.base_radius - mesh.line_of_action)


def _acos(value: float) -> float:
    return math.acos(value) if abs(value) <= 1 else math.nan
