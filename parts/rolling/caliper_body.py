"""Where the parts of a floating caliper stand, from its bracket to its bridge, and through its life.

X runs outboard along the rotor's axis, from its inboard face. Y runs along the rim, from the plane of symmetry.
Z runs outward along the rotor's radius, from the plane of the toggles.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...analysis.kinematics.toggle import PadTravel, Posture, Toggle
from ...analysis.stress.caliper_frame import Frame
from ...analysis.stress.loaded import Seat
from ...geometry.poses import Pose, place, stretch, turn_x
from ...geometry.probing import Wall
from ..catalog import thread_under
from ..part import Part, Stock
from . import caliper_frame as shapes
from .caliper_frame import CORNER, ROOM, Arm, half_up
from .rolling_link import FACING_X
from .toggle_head import Head

_BEHIND_CARRIER = 1.0  # mm, from the inner carrier to the bracket, with new pads and the brake off
_THINNEST_BRACKET = 8.0  # mm
_SOCKET = 1.25  # the bracket's thickness, in diameters of the slide pins


class State(NamedTuple):
    """The caliper at one position of its motion."""

    posture: Posture
    origin: complex  # the center of the rear ellipse on the -Y side
    standoff: float
    lining: float

    @property
    def pin(self) -> float:
        """The x of the pin on which the actuator links lap."""
        return self.origin.real + float(self.posture.pin.real)


@dataclass(frozen=True)
class CaliperBody:
    """The frame around a `head` of toggles, which close through `posture`."""

    head: Head
    toggle: Toggle
    posture: Posture
    pads: PadTravel
    pad: complex  # half a lining, as y + i·z
    rotor_thickness: float
    underside: float  # of the arches
    arch_depth: float
    bridge_thickness: float
    slide_pin: float
    pin_center: complex  # of a slide pin, as y + i·z
    _states: dict[float, State] = field(default_factory=dict, repr=False)

    @property
    def side(self) -> float:
        """The y of the middle of an arm."""
        return self.head.spread + self.head.plate.lever

    @cached_property
    def carrier_thickness(self) -> float:
        """The inner carrier's thickness, which keeps the front plates off the arches when the pads are worn out."""
        needed = ROOM + self.arch_depth + self.pads.travel + CORNER + 0.5 - self.pads.least_standoff
        return half_up(needed, self.bridge_thickness)

    @property
    def bracket_thickness(self) -> float:
        """The bracket's thickness, which is the depth of the slide pins' seats."""
        return half_up(_SOCKET * self.slide_pin, _THINNEST_BRACKET)

    @property
    def mounting_face(self) -> float:
        """The x of the bracket's inboard face."""
        return -self.pads.standoff() - self.carrier_thickness - _BEHIND_CARRIER - self.bracket_thickness

    def rear_center(self, span: float, worn: float = 0.0) -> float:
        """The x of the rear plates' ellipses."""
        standoff = self.pads.standoff(span - self.posture.span[0], worn)
        return -standoff - self.carrier_thickness - self.head.plate.back - span

    @cached_property
    def arm(self) -> Arm:
        """An arm, as it stands with new pads and the brake off."""
        plate = self.head.plate
        return Arm(
            tail=self.rear_center(self.posture.span[0]) - plate.back - ROOM,
            prong=self.mounting_face - ROOM,
            leg=-ROOM,
            hook=self.rotor_thickness + self.pads.standoff() + self.bridge_thickness,
            bar_depth=plate.bar_depth,
            depth=self.arch_depth,
            underside=self.underside,
            height=plate.bar_height,
            thread=thread_under(plate.bar_height / 2),
        )

    @property
    def inboard(self) -> float:
        """How far anything reaches behind the mounting face."""
        behind_mount = self.rear_center(self.posture.span.max()) + self.head.mount.rear
        return self.mounting_face - min(self.arm.tail - self.pads.travel, behind_mount)

    @property
    def slide_reach(self) -> float:
        """The sum of both pads' distances from the bracket, each at its greatest."""
        outer = self.arm.hook - self.bridge_thickness / 2 - self.mounting_face - self.bracket_thickness
        return outer + _BEHIND_CARRIER + self.carrier_thickness / 2 + self.pads.travel

    def beams(self, worn: float, arms: Stock, bridge: Stock) -> Frame:
        """The arms and the bridge as beams, with the share `worn` of the wear taken up."""
        arm = self.arm
        loaded = self.rear_center(self.posture.span[0]) + self.toggle.end.b + worn * self.pads.wear
        return Frame(
            height=arm.height,
            bar_depth=arm.bar_depth,
            arch_depth=arm.depth,
            rise=arm.underside + arm.depth / 2,
            bar_length=arm.leg - arm.depth / 2 - loaded,
            arch_length=arm.hook - arm.leg + arm.depth,
            lever=self.head.plate.lever,
            spread=self.head.spread,
            pad_reach=self.pad.real,
            bridge_height=2 * self.pad.imag,
            bridge_thickness=self.bridge_thickness,
            arm_modulus=arms.material.elastic_modulus,
            bridge_modulus=bridge.material.elastic_modulus,
        )

    def at(self, position: float) -> State:
        """From 0 to 1, the first third applies the brake, the second wears the pads out, and the last releases it."""
        if position not in self._states:
            bent = max(0, abs(3 * position - 1.5) - 0.5)
            worn = min(1, max(0, 3 * position - 1))
            now = self.toggle.at(self.posture.angle[0] * bent**2)
            standoff = self.pads.standoff(float(now.span) - self.posture.span[0], worn)
            origin = complex(self.rear_center(float(now.span), worn), -self.head.spread)
            lining = min(standoff, self.pads.lining - worn * self.pads.wear / 2)
            self._states[position] = State(now, origin, standoff, lining)
        return self._states[position]

    def position_of(self, angle: float) -> float:
        """The position at which the toggles pass an angle, as the brake is applied."""
        return (1 - math.sqrt(angle / self.posture.angle[0])) / 3

    def arm_pose(self, way: int) -> Pose:
        """The pose of the arm on the -Y or the +Y side, from where the frame stands at first."""
        return place(1j * (way * self.side + self.arm.height / 2)) @ turn_x(math.pi / 2)

    def carrier(self, name: str, stock: Stock) -> tuple[Part, Pose]:
        """The inner pad's carrier, and its pose from the face that the lining is on."""
        part = shapes.carrier(name, self.pad, self.pin_center, self.slide_pin, self.carrier_thickness, stock)
        return part, place(-self.carrier_thickness) @ FACING_X

    def bridge(self, name: str, stock: Stock) -> tuple[Part, Pose]:
        """The outer pad's carrier, which reaches both arms, and its pose at first."""
        corner = complex(self.side + self.arm.height / 2, self.pad.imag)
        part = shapes.carrier(name, corner, self.pin_center, self.slide_pin, self.bridge_thickness, stock)
        return part, place(self.arm.hook - self.bridge_thickness) @ FACING_X

    def bracket(self, name: str, play: float, bolts: float, stock: Stock) -> tuple[Part, Pose]:
        """The bracket, in which the arms have `play` and whose mounting holes are `bolts` apart, and its pose."""
        middle = complex(self.side, self.underside + self.arch_depth / 2)
        guide = (middle, complex(self.arm.height + play, self.arch_depth + play))
        sizes = (self.pin_center, self.slide_pin, bolts, self.bracket_thickness)
        return shapes.bracket(name, self.head.window, guide, *sizes, stock), place(self.mounting_face) @ FACING_X

    def bolt_seats(self, bolts: float) -> list[Seat]:
        """The bracket's two mounting holes, which are `bolts` apart, in its own frame."""
        center = shapes.bolt_center(self.head.window, bolts)
        wall = Wall(shapes.BOLT_HOLE, 0, self.bracket_thickness, -1)
        return [Seat(place(at), wall) for at in (center, -center.conjugate())]

    def pin(self, name: str, stock: Stock) -> Part:
        """A slide pin, which runs from the mounting face to just past the bridge."""
        return shapes.slide_pin(name, self.slide_pin, math.ceil(self.arm.hook + 1 - self.mounting_face), stock)

    def rotor(self, name: str, diameter: float, rim: float) -> tuple[Part, Pose]:
        """The part of the rotor that the caliper straddles, with its rim at z = `rim`, and its pose."""
        reach = self.side + self.arm.height / 2 + 10
        return shapes.rotor_segment(name, diameter / 2, rim, -self.pad.imag - 1, reach, self.rotor_thickness), FACING_X

    def inner_lining(self, position: float) -> Pose:
        """The inner lining's pose on its carrier. It is drawn thinner as it wears."""
        return place(z=self.carrier_thickness) @ stretch(self.at(position).lining / self.pads.lining)

    def outer_lining(self, position: float) -> Pose:
        """The outer lining's pose on the bridge."""
        lining = self.at(position).lining
        return place(z=-lining) @ stretch(lining / self.pads.lining)
