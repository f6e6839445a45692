"""The three links of a rolling toggle, and the mount that guides its actuator.

Each link has its origin at the center of an ellipse. The halves that do not roll are squared off as stops.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ...core.errors import GeometryError
from ...core.fits import deviations
from ...core.numeric import find_root
from ...geometry import solids
from ...geometry.ellipse import End, Nose
from ...geometry.prisms import Prism
from ...geometry.probing import Wall
from ...geometry.profile import Loop, Profile
from ...geometry.segments import Arc, Ellipse, Line, Segment
from ...geometry.shapes import belt, circle, fillet, rectangle, slot
from ..blank import Blank
from ..callouts import Callout, Datum, Diameter, Distance, Remark
from ..part import Part, Stock
from .rolling_link import around_nose, backward, ellipse_data

LAP_GAP = 0.05  # mm, between the two actuator links' eyes
_SLOT_FIT = "H8"
_STEEPEST = math.radians(50)


@dataclass(frozen=True)
class Seat:
    """The third ellipse, which rises from the first link's +Y side. It rolls on its -X half."""

    end: End
    center: complex
    tip: float  # the x of the link's front face

    @property
    def rise(self) -> float:
        return self.center.imag + self.end.b - self.end.a

    @cached_property
    def reach(self) -> float:
        """The normal, from +Y, at which the ellipse gives way to a straight ramp down to the link's side."""
        if self.rise <= 0:
            return 0.0
        found = find_root(lambda normal: self.end.b - self.end.point(normal).real - 0.6 * self.rise, 0, _STEEPEST)
        return _STEEPEST if math.isnan(found) else found

    def point(self, normal: float) -> complex:
        return self.center + 1j * complex(self.end.point(normal))

    def foot(self, normal: float) -> float:
        """The x at which the tangent meets the link's side."""
        point = self.point(normal)
        return point.real - (point.imag - self.end.a) / math.tan(normal) if normal else -math.inf

    def room(self, bend: float, lowest: float) -> float:
        """The least room for it on its link, and for a mate that rolls through `bend`, down to y = `lowest`."""
        a = self.end.a
        to_roll = (self.reach - bend / 2) * self.end.b
        return min(lowest - a, to_roll, max(self.foot(self.reach), -a) - a / 5)

    def edge(self, corner_radius: float) -> list[Segment]:
        """Counterclockwise, from the middle of the link's front face to the start of its rear end."""
        end = self.end
        a = end.a
        front = -self.reach
        if self.foot(self.reach) <= 0:
            raise GeometryError("the third ellipse does not fit on its side")
        if self.point(front).real > self.tip - 0.1 * end.b:
            front = find_root(lambda normal: self.point(normal).real - self.tip + 0.1 * end.b, front, 0)
        start = self.point(front)
        stop = self.point(self.reach)
        foot = self.foot(front)
        if foot < self.tip - corner_radius - 0.5:
            ahead = [self.tip, complex(self.tip, a), complex(foot, a), start]
        else:
            ahead = [self.tip, complex(self.tip, start.imag + (self.tip - start.real) * math.tan(front)), start]
        first, last = (float(end.parameter(normal)) for normal in (front, self.reach))
        curve = (
            Ellipse(self.center, end.b, a, 1j, first, last - first)
            if end.eccentricity
            else Arc(self.center, a, math.pi / 2 + first, last - first)
        )
        behind = [stop, complex(self.foot(self.reach), a), 1j * a]
        return [*map(Line, ahead, ahead[1:]), curve, *map(Line, behind, behind[1:])]


def _bar_callouts(end: End, length: float, stock: Stock) -> list[Callout]:
    tolerance = stock.process and stock.process.tolerance
    return [Distance((-end.b, 0, 0), (length + end.b, 0, 0), tolerance), *ellipse_data(end)]


def _bar_volume(end: End, length: float, width: float) -> float:
    return width * (2 * end.a * length + 3.3 * end.a * end.b)


def first_link(name: str, seat: Seat, length: float, width: float, stock: Stock) -> Part:
    """It rolls on its seat, its rear end's +Y half and its front end's -Y half. `length` is between centers."""
    end = seat.end
    nose = Nose(end, True)
    radius = max(1.05 * stock.least_hole(width) / 2, seat.end.a / 10)

    def draw() -> Profile:
        rear = [one.mirrored().moved(-1, 0) for one in backward(around_nose(nose, 0))]
        front = [one.mirrored().moved(1, length) for one in backward(nose.half(1, length))]
        outer = Loop([*seat.edge(radius), *rear, *front])
        return Profile(fillet(outer, radius, lambda _, turn: turn < -0.01))

    callouts = [*_bar_callouts(end, length, stock), Datum("Ellipses, all alike", 3)]
    volume = _bar_volume(end, length, width) + 1.4 * end.a * max(seat.rise, 0) * width
    return Part.flat(name, draw, width, stock, callouts=callouts, estimate=volume)


def second_link(name: str, end: End, length: float, width: float, stock: Stock) -> Part:
    """It rolls on the -Y half of its rear end and the +Y half of its front end, and can go in either way round."""

    def draw() -> Profile:
        nose = Nose(end, True)
        front = [*backward(nose.half(-1, 0)), *nose.half(1, length)]
        return Profile(Loop([*(one.moved(1, length) for one in front), *(one.moved(-1, 0) for one in front)]))

    callouts = _bar_callouts(end, length, stock)
    volume = _bar_volume(end, length, width)
    return Part.flat(name, draw, width, stock, callouts=callouts, estimate=volume)


def lap_length(end: End) -> float:
    """The distance from an actuator link's pin to the step that its twin's eye clears."""
    return 1.25 * end.a + 0.3


def actuator_link(name: str, end: End, length: float, width: float, stock: Stock) -> Part:
    """It faces +X, with an eye at x = -`length` that is milled to half the width, to lap its twin."""
    lap = (width - LAP_GAP) / 2
    step = lap_length(end) - length
    whole = Loop([*around_nose(Nose(end), length), Arc(-length, end.a, math.pi / 2, math.pi)])
    cutter = Prism(rectangle(6 * end.a + 2, 4 * end.a, step - 3 * end.a - 1), lap, width + 1, removes=True)

    def model() -> solids.Shape:
        return solids.extrude(Profile(whole), width).cut(cutter.solid())

    callouts = [
        Distance((-length, 0, 0), (end.b, 0, 0), stock.process and stock.process.tolerance),
        Distance((-length - end.a, 0, 0), (-length - end.a, 0, lap)),
        Distance((-length, 0, lap), (step, 0, lap)),
        *ellipse_data(end),
    ]
    lapped = 2 * end.a * lap_length(end) + math.pi / 2 * end.a**2
    volume = abs(whole.area) * width - lapped * (width - lap)
    part = Part.modeled(name, model, volume, stock, draw=lambda: Profile(whole), thickness=width, callouts=callouts)
    head = around_nose(Nose(end), max(-step, 0))
    unlapped = Loop([*head, Line(head[-1].end, head[0].start)])
    return Blank.solid(part, Prism(whole, 0, lap), Prism(unlapped, lap, width))


@dataclass(frozen=True)
class Mount:
    """A plate on each face of the toggles, pinned to both rear binding plates. Its slot lies along X on y = 0."""

    anchor: complex  # of the pin on the +Y side
    anchor_pin: float
    stroke: tuple[float, float]  # the least and the greatest x of the front pin
    push_length: float  # from that pin back to the rear one
    pin: float  # that slides in the slot
    clearance: float
    thickness: float

    @property
    def slot(self) -> tuple[float, float]:
        """The x of each end of the slot, in which both pins slide."""
        return self.stroke[0] - self.push_length, self.stroke[1]

    @property
    def bolt(self) -> complex:
        """One of the two holes that hold the actuator."""
        return complex(min(self.slot[0], self.anchor.real - 2 * self.pin), 2.2 * self.pin)

    @property
    def bolt_wall(self) -> Wall:
        """The side of such a hole."""
        return Wall(1.075 * self.pin, 0, self.thickness, -1)

    @property
    def rear(self) -> float:
        return self.bolt.real - 1.75 * self.pin

    def slot_clearance(self, pin: tuple[float, float]) -> tuple[float, float]:
        """The least and the most clearance in the slot of a pin with these deviations."""
        lower, upper = deviations(self.pin + self.clearance, _SLOT_FIT)
        return self.clearance + lower - pin[1], self.clearance + upper - pin[0]

    def part(self, name: str, stock: Stock) -> Part:
        """One plate. Its slot is drawn at the middle of its limits."""
        size = self.bolt_wall.diameter
        bolts = [Diameter(size, one, note="for the actuator") for one in (self.bolt, self.bolt.conjugate())]
        boss = 1.75 * self.pin
        width = self.pin + self.clearance

        def draw() -> Profile:
            half = [(self.anchor, 1.25 * self.anchor_pin), (self.bolt, boss)]
            outer = belt([(complex(self.slot[1]), boss), *half, *((at.conjugate(), r) for at, r in half[::-1])])
            guide = slot(*self.slot, width + sum(deviations(width, _SLOT_FIT)) / 2)
            return Profile(outer, [*(circle(hole.value, hole.center) for hole in bolts), guide])

        middle = sum(self.slot) / 2
        callouts = [
            *bolts,
            Distance((middle, -width / 2, 0), (middle, width / 2, 0), fit=_SLOT_FIT),
            Remark("Cut both plates in one stack, so that their slots agree.", (middle, width / 2, self.thickness)),
        ]
        return Part.flat(name, draw, self.thickness, stock, callouts=callouts)
