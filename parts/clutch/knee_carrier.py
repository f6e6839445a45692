"""The two halves of a geared clutch's carrier."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from itertools import pairwise

from ...core.dimensions import LENGTH
from ...geometry.poses import place
from ...geometry.prisms import Prism, Turned
from ...geometry.profile import Loop, Profile
from ...geometry.shapes import around, belt, circle, polygon, rectangle
from ..blank import Blank, drilled
from ..callouts import Callout, Diameter, Distance, Remark
from ..catalog import RollingBearing, Thread
from ..holes import Hole
from ..part import Part, Stock
from .knee_sizes import CLEAR, GAP, TAB_GAP, Gears, Journal, rounded_down, rounded_up

STANDOFF = 0.4  # mm from a flange to the ring's bearing
SOCKET_PLAY = 0.01, 0.03  # mm: the least and the most by which a socket is wider than its boss


@dataclass(frozen=True)
class Slot:
    """The guide of one of the sliding plate's legs, drawn on +X."""

    leg_width: float
    leg_depth: float
    width: float
    inner: float  # the radius of its side nearer the axis

    @classmethod
    def outside(
        cls,
        gears: Gears,
        sun: Journal,
        leg_width: float | None,
        leg_depth: float | None,
        width: float | None,
        has_spacers: bool,
    ) -> Slot:
        """The slot just outside the sun and its bearing. A size of None is one that suits them.

        A leg with a spacer is deep enough for an M2 screw, since M1.6 is sold only up to 16 mm long.
        """
        leg_width = leg_width or round(0.6 * (sun.diameter / 2 + 3 * gears.wall)) / 2
        leg_depth = leg_depth or max(3.0 if has_spacers else 2.6, round(leg_width / 2, 1))
        inner = max(sun.diameter / 2, gears.sun.teeth.tip_radius + CLEAR) + gears.wall + 0.2
        return cls(leg_width, leg_depth, width or round(1.04 * leg_width, 2), rounded_up(inner, 0.1))

    @property
    def depth(self) -> float:
        """Its size along the radius."""
        return self.leg_depth + CLEAR

    @property
    def radius(self) -> float:
        """The radius of its middle."""
        return self.inner + self.depth / 2

    @property
    def outer(self) -> float:
        """The radius of its far side."""
        return self.inner + self.depth

    @property
    def corner(self) -> float:
        """The radius of its corners."""
        return min(self.leg_width, self.leg_depth, self.width) / 4

    def loop(self) -> Loop:
        """Its outline."""
        return rectangle(self.depth, self.width, self.radius, self.corner)


@dataclass(frozen=True)
class Boss:
    """A post between two planets, drawn on +X. A leg slides through its slot, and a screw clamps it."""

    slot: Slot
    wall: float
    screw_radius: float  # from the axis
    thread: Thread

    @classmethod
    def within(cls, gears: Gears, slot: Slot, seat: float, thread: Thread) -> Boss:
        """The boss whose screw is as far out as the ring's teeth, and a bearing seat of this radius, allow."""
        edge = min(seat - gears.wall, gears.ring.teeth.tip_radius - CLEAR)
        return cls(slot, gears.wall, max(1.0, rounded_down(edge - gears.wall - thread.diameter / 2, 0.05)), thread)

    @property
    def head_room(self) -> float:
        """The room between its slot and the head of its screw."""
        return self.screw_radius - self.thread.head_diameter / 2 - self.slot.outer

    @property
    def least_seat(self) -> float:
        """The radius of the least bearing seat that would leave that room."""
        return self.slot.outer + CLEAR + (self.thread.head_diameter + self.thread.diameter) / 2 + 2 * self.wall

    def loop(self, more: float = 0.0) -> Loop:
        """Its outline, grown by `more` all around."""
        slot = self.slot
        half = complex(slot.depth / 2 - slot.corner, slot.width / 2 - slot.corner)
        corner = slot.corner + self.wall + more
        screw = self.thread.diameter / 2 + self.wall + more
        side = [(slot.radius - half.conjugate(), corner)]
        if self.thread.diameter < slot.width:
            side.insert(0, (slot.radius + half, corner))
        center = max(self.screw_radius, slot.outer + self.thread.diameter / 2)  # so that a crowded one can be drawn
        return belt([(center, screw), *side, *((at.conjugate(), size) for at, size in side[::-1])])

    def section(self) -> Profile:
        """Its outline, with the slot and the screw's hole."""
        return Profile(self.loop(), [self.slot.loop(), circle(self.thread.diameter, self.screw_radius)])

    def clearance(self, gears: Gears) -> float:
        """The room between it and the tips of a planet."""
        edge = self.loop().moved(0, math.pi / gears.count).points(0.01)
        points = (start + (end - start) * k / 6 for start, end in pairwise([*edge, edge[0]]) for k in range(6))
        return min(abs(point - gears.distance) for point in points) - gears.planet.teeth.tip_radius


@dataclass(frozen=True)
class CarrierHalf:
    """A disc that holds a ring bearing, a sun bearing and one end of each planet. The first planet is on +X.

    The medial half has bosses on top. The lateral half has sockets for them underneath.
    """

    gears: Gears
    ring_bearing: RollingBearing
    boss: Boss
    thickness: float
    flange: float  # its diameter
    is_medial: bool = False

    @classmethod
    def around(cls, gears: Gears, ring: RollingBearing, boss: Boss, *journals: Journal) -> CarrierHalf:
        """The thinnest lateral half, with a lip behind each ball bearing."""
        seats = [journal.width + (TAB_GAP if journal.is_plain else gears.wall) for journal in journals]
        thickness = max(*seats, ring.width + STANDOFF + 1.2 * gears.wall)
        return cls(gears, ring, boss, round(thickness, 2), rounded_up(ring.shaft_shoulder + gears.wall / 2, 0.5))

    def thickened(self, thickness: float) -> CarrierHalf:
        """This half, at least so thick."""
        return replace(self, thickness=round(max(self.thickness, thickness), 2))

    def under_cap(self, diameter: float, screw_reach: float, hole_depth: float) -> CarrierHalf:
        """The medial half for a cap. Where its screws reach past the bearing's seat, the flange alone holds them."""
        is_past = screw_reach + self.gears.wall / 2 > self.ring_bearing.bore / 2
        half = self.thickened(hole_depth + self.gears.wall + (self.ring_bearing.width + STANDOFF if is_past else 0.0))
        return replace(half, flange=max(self.flange, rounded_up(diameter, 0.5)), is_medial=True)

    @property
    def boss_height(self) -> float:
        """The height of the medial half's bosses, which go a wall's depth into their sockets."""
        return self.gears.width + 2 * GAP + self.gears.wall

    @property
    def angles(self) -> list[float]:
        """The directions of the bosses."""
        return [(2 * k + 1) * math.pi / self.gears.count for k in range(self.gears.count)]

    @property
    def screws(self) -> list[complex]:
        """The places of the screws that clamp the halves."""
        return around(self.gears.count, self.boss.screw_radius, self.angles[0])

    @property
    def slot_cutter(self) -> float:
        """The radius of the smallest cutter that reaches halfway through the medial half's slots."""
        stock = self.gears.carrier
        reach = stock.process and stock.process.reach
        return max(stock.inside_radius, (self.thickness + self.boss_height) / (4 * reach) if reach else 0)

    def _z(self, from_gears: float) -> float:
        return self.thickness - from_gears if self.is_medial else from_gears

    def _disc(self) -> Turned:
        ring = self.ring_bearing
        under = ring.width + STANDOFF
        steps = [(ring.bore, 0, ring.width), (ring.shaft_shoulder, ring.width, under)]
        steps.append((self.flange, under, self.thickness))
        outside = [complex(diameter / 2, self._z(z)) for diameter, *ends in steps for z in ends]
        return Turned(Profile(polygon([1j * self._z(0), *outside, 1j * self._z(self.thickness)])))

    def _pockets(self, loop: Loop, depth: float, is_through: bool) -> list[Hole]:
        """One at each boss, from z = 0."""
        slot = self.boss.slot
        centered = loop.moved(-slot.radius)
        frames = (place(cmath.rect(slot.radius, angle), angle=angle) for angle in self.angles)
        size = slot.depth if is_through else slot.depth + 2 * self.boss.wall
        return [Hole(frame, size, 0, depth, opens=(True, is_through), loop=centered) for frame in frames]

    def callouts(self) -> list[Callout]:
        """Its dimensions, but for those that its joints give."""
        boss = self.boss
        slot = boss.slot
        count = self.gears.count
        seat = self.ring_bearing.bore / 2
        turn = cmath.rect(1, self.angles[0])
        inner = self._z(0)
        outer = self._z(self.thickness)

        def on_slot(along: float, across: float) -> tuple[float, float, float]:
            at = turn * complex(slot.radius + along * slot.depth / 2, across * slot.width / 2)
            return at.real, at.imag, outer

        edge = turn * (boss.screw_radius + boss.thread.diameter / 2 + boss.wall)
        play = " to ".join(LENGTH.text(one) for one in SOCKET_PLAY)
        words = "bosses" if self.is_medial else f"sockets, {LENGTH.text(boss.wall)} deep, {play} wider than the bosses"
        return [
            Diameter(self.flange, z=outer),
            Distance((seat, 0, inner), (seat, 0, self._z(self.ring_bearing.width)), 0.02),
            Distance((seat, 0, inner), (seat, 0, outer)),
            Distance(on_slot(0, -1), on_slot(0, 1), fit="H8", note=f"{count} slots, through"),
            Distance(on_slot(-1, 0), on_slot(1, 0)),
            Diameter(2 * slot.radius, note="through the slots", reference=True),
            Remark(f"{count} {words}; bore the planets' seats in both halves together", (edge.real, edge.imag, inner)),
        ]

    def part(self, name: str, stock: Stock) -> Part:
        """The half with its slots and sockets, before its joints are cut."""
        boss = self.boss
        top = self.thickness + (self.boss_height if self.is_medial else 0.0)
        bosses = [Prism(boss.loop().moved(0, angle), self.thickness, top) for angle in self.angles if self.is_medial]
        blank = Blank.block(
            name,
            [self._disc(), *bosses],
            stock,
            draw=lambda: Profile(circle(self.ring_bearing.bore)),
            thickness=self.thickness,
            callouts=self.callouts,
        )
        sockets = [] if self.is_medial else self._pockets(boss.loop(sum(SOCKET_PLAY) / 4), boss.wall, False)
        return drilled(blank, *self._pockets(boss.slot.loop(), top, True), *sockets)
