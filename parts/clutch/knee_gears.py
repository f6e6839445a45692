"""The sun and the planets of a geared clutch: spur teeth on turned blanks that carry their bearings.

Heights in the knee are from the gears' medial face. The clutch plates are below it, and the thigh mount above.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...geometry import solids
from ...geometry.bezier import Points
from ...geometry.kernel import kernel_errors
from ...geometry.mesh import Mesh, combined, prism_mesh, solid_mesh
from ...geometry.poses import place
from ...geometry.prisms import Lump, Prism, Turned, disc, turned_volume
from ...geometry.profile import Profile
from ...geometry.shapes import circle, polygon, rectangle, sector
from ..blank import Blank
from ..callouts import Callout, Corner, Diameter, Distance
from ..catalog import Thread, thread_under
from ..gears.gear import GearBody
from ..part import Part, Stock
from .knee_sizes import FLOAT, GAP, TAB_GAP, Journal, rounded_down

_EDGE = 0.2  # the least material beside a screw's hole, in its diameters, as its joint asks
_LEAST_SHOULDER = 0.7  # mm on the diameter
_PROUD = 3 * FLOAT  # the float of two gears, and as much again as one has
_NECK = 0.05  # mm of undercut on each side of teeth that have no shoulders


@dataclass(frozen=True)
class OnBlank:
    """Spur teeth on a blank that is wider than they are."""

    gear: GearBody
    back: float  # the height of the teeth's back face

    @property
    def front(self) -> float:
        return self.back + self.gear.width

    @property
    def proud(self) -> float:
        """By how much its teeth stand out beyond the other gears', on each side."""
        return 0.0

    def solid(self) -> solids.Shape:
        raise NotImplementedError

    def volume(self) -> float:
        raise NotImplementedError

    def lumps(self) -> Sequence[Lump]:
        raise NotImplementedError

    def callouts(self) -> list[Callout]:
        raise NotImplementedError

    def _blank_and_teeth(self) -> tuple[solids.Shape, Profile]:
        """The solid without teeth, and an outline of the teeth that reaches into it."""
        raise NotImplementedError

    def mesh(self, tolerance: float) -> Mesh:
        """The kernel would spend a hundred thousand triangles on the teeth."""
        with kernel_errors():
            blank, outline = self._blank_and_teeth()
            teeth = prism_mesh(outline, self.gear.width + 2 * self.proud, 0.9 * tolerance)
            return combined([solid_mesh(blank, tolerance / 2), teeth.moved(place(z=self.back - self.proud))])

    def _witness(self) -> Points:
        return self.gear.witness() + np.array([0, 0, self.back])

    def _all_callouts(self, tolerance: float) -> list[Callout]:
        bare = replace(self.gear, bore=None, holes=None, outer_diameter=None)
        x = self.gear.teeth.pitch_radius
        width = Distance((x, 0, self.back - self.proud), (x, 0, self.front + self.proud))
        return [*self.callouts(), width, *bare.callouts(tolerance)]

    def _limits(self) -> tuple[float, float] | None:
        return None

    def part(self, name: str, stock: Stock) -> Part:
        """The gear, before its joints are cut."""
        tolerance = stock.process.tolerance if stock.process else 0.0
        return Part.modeled(
            name,
            self.solid,
            self.volume,
            _wire_cut(stock),
            thickness=self.gear.width,
            mesher=self.mesh,
            witness=self._witness,
            callouts=lambda: self._all_callouts(tolerance),
            lumps=self.lumps(),
            limits=self._limits(),
        )


@dataclass(frozen=True)
class OnShaft(OnBlank):
    """Outside teeth on a shaft, with a shoulder and then a journal on each side."""

    journal: Journal

    @property
    def has_spacers(self) -> bool:
        """Whether its roots leave no room for shoulders, so that a loose ring lies against the teeth on each side."""
        return self._roots < self.journal.stopped + _LEAST_SHOULDER

    @property
    def proud(self) -> float:
        """Wider teeth keep its spacers off the faces of its mates."""
        return _PROUD if self.has_spacers else 0.0

    @property
    def _roots(self) -> float:
        return 2 * self.gear.teeth.root_radius

    @property
    def shoulder(self) -> float:
        """The diameter beside the teeth, which stays inside the roots so that a wire or a hob can pass."""
        if self.has_spacers:
            return max(min(self.journal.bore, self._roots) - 0.4, self.hollow + 0.1)
        return min(self.journal.shoulder, self._roots - 0.1)

    @property
    def spacer_heights(self) -> tuple[float, float]:
        """The heights at which its two spacers start."""
        return self.back - GAP + FLOAT, self.front + self.proud

    def spacer(self, name: str, stock: Stock) -> Part:
        """The ring that stands in for a shoulder."""
        return Blank.shaft(name, [(self.journal.shoulder, GAP - FLOAT - _PROUD)], stock, self.journal.bore + 0.1)

    @property
    def hollow(self) -> float:
        """The diameter of the bore under the teeth."""
        return 0.0

    def _shoulders(self) -> list[complex]:
        """The corners from the back journal to the front one."""
        length = _PROUD + _NECK if self.has_spacers else GAP - FLOAT
        low = 1j * (self.back - length)
        high = 1j * (self.front + length)
        inner = self.journal.bore / 2
        return [inner + low, self.shoulder / 2 + low, self.shoulder / 2 + high, inner + high]

    def _corners(self) -> list[complex]:
        raise NotImplementedError

    def _ends(self) -> list[Prism]:
        """What stands on the ends of the turned shaft."""
        return []

    def _shaft(self) -> solids.Shape:
        turned = solids.revolve(self._corners()).rotate((0, 0, 0), (0, 0, 1), 180)  # its seams stay off the tab
        ends = [end.solid() for end in self._ends()]
        return solids.as_solid(turned.fuse(*ends).clean()) if ends else turned

    def solid(self) -> solids.Shape:
        outline = Profile(self.gear.teeth.loop(), [circle(self.shoulder)])
        return self._shaft().fuse(solids.extrude(outline, self.gear.width + 2 * self.proud, self.back - self.proud))

    def _blank_and_teeth(self) -> tuple[solids.Shape, Profile]:
        return self._shaft(), Profile(self.gear.teeth.loop(), [circle((self.hollow + self.shoulder) / 2)])

    def lumps(self) -> Sequence[Lump]:
        # A spacer bears on the feet of the teeth.
        feet = self._roots + (self.gear.teeth.module if self.has_spacers else 0.0)
        body = disc(max(feet, self.shoulder + 0.1), self.back - self.proud, self.front + self.proud, self.shoulder)
        return [Turned(Profile(polygon(self._corners()))), body, *self._ends()]

    def volume(self) -> float:
        teeth = (self.gear.teeth.enclosed_area - math.pi / 4 * self.shoulder**2) * (self.gear.width + 2 * self.proud)
        return turned_volume(self._corners()) + teeth + sum(end.volume for end in self._ends())

    def _limits(self) -> tuple[float, float] | None:
        return self.journal.limits

    def callouts(self) -> list[Callout]:
        _, low, high, _ = self._shoulders()
        callouts: list[Callout] = [
            Diameter(self.shoulder, z=low.imag),
            Distance((low.real, 0, low.imag), (high.real, 0, high.imag), FLOAT / 2, note="beside the teeth"),
        ]
        if fit := self.journal.fit:
            callouts.append(Diameter(self.journal.bore, fit=fit, count=2, note="ground", z=low.imag - 1))
        return callouts


@dataclass(frozen=True)
class StubPlanet(OnShaft):
    """A planet with a stub shaft on each face."""

    @classmethod
    def of(cls, gear: GearBody, journal: Journal) -> StubPlanet:
        """The planet whose stubs just fill their bearings."""
        return cls(gear, GAP + journal.width, journal)

    def _corners(self) -> list[complex]:
        stub = self.journal.bore / 2
        end = 1j * (self.back + self.front)
        return [0, stub, *self._shoulders(), stub + end, end]


class SquareDrive(NamedTuple):
    """The square on the sun's end, and the four screws around it that hold the rotating plate."""

    size: float  # across its flats
    length: float
    thread: Thread
    screw_radius: float

    @classmethod
    def on(cls, journal: Journal, wall: float, length: float, web: float) -> SquareDrive:
        """The largest that leaves the plate a `web` beside each screw."""
        thread = thread_under(journal.bore / 9)
        edge = _EDGE * thread.diameter
        radius = max(1.0, rounded_down((journal.bore - thread.diameter) / 2 - max(0.7 * wall, edge), 0.1))
        inside_screws = 2 * (radius - max(web, edge) - 0.05) - thread.clearance_hole
        size = rounded_down(min(inside_screws, (journal.bore - wall) / math.sqrt(2)), 0.5)
        return cls(max(1.0, size), length, thread, radius)


@dataclass(frozen=True)
class SunShaft(OnShaft):
    """A hollow sun. Its boss ends below in a square drive, and above in the tab that meets the hard stop."""

    bore: float
    top: float  # of the boss
    square: SquareDrive
    floor: float  # the height of the bore's bottom
    plunger_screw: Thread
    tab_angle: float
    tab_height: float

    @property
    def hollow(self) -> float:
        return self.bore

    @property
    def recess(self) -> float:
        """The diameter of the hollow in the square, which takes a screw's head."""
        return max(0.8 * self.square.size, self.plunger_screw.head_diameter + 0.4)

    def _corners(self) -> list[complex]:
        outer = self.journal.bore / 2
        inner = min(self.bore / 2, outer - TAB_GAP)
        end = 1j * self.square.length
        top = 1j * self.top
        floor = 1j * self.floor
        return [end, outer + end, *self._shoulders(), outer + top, inner + top, inner + floor, floor]

    def _ends(self) -> list[Prism]:
        holes = [circle(self.recess)] if self.recess < self.square.size else []
        drive = Profile(rectangle(self.square.size, self.square.size, 0, self.square.size / 20), holes)
        outer = self.journal.bore / 2
        tab = sector(min(self.bore / 2, outer - TAB_GAP), outer, self.tab_angle)
        return [Prism(drive, 0, self.square.length), Prism(tab, self.top, self.top + self.tab_height)]

    def callouts(self) -> list[Callout]:
        half = self.square.size / 2
        outer = self.journal.bore / 2
        tip = self.top + self.tab_height
        x = outer * math.cos(self.tab_angle / 2)
        y = outer * math.sin(self.tab_angle / 2)
        return [
            *super().callouts(),
            Diameter(self.bore, fit="H8", z=self.top),
            Diameter(self.recess, z=0),
            Distance((-half, 0, 0), (half, 0, 0), fit="h6", note="square, across flats"),
            Distance((half, 0, 0), (half, 0, self.square.length)),
            Distance((outer, 0, self.square.length), (outer, 0, self.back - self.proud), FLOAT / 2),
            Distance((outer, 0, self.square.length), (outer, 0, tip)),
            Distance((-self.bore / 2, 0, self.floor), (-self.bore / 2, 0, self.top), note="bore"),
            Corner((0, 0, tip), (x, -y, tip), (x, y, tip), note="tab"),
        ]


def _wire_cut(stock: Stock) -> Stock:
    """A wire passes a boss that stays inside the roots, so wire-cut teeth may stand on a turned and milled blank."""
    if not (stock.process and stock.process.base == "wire-edm"):
        return stock
    return stock._replace(process=stock.process.replace(forms=[*stock.process.forms, "stepped"]))
