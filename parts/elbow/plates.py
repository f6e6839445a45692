"""The blanks of the elbow's frame, crosshead, drums and forearm. Their joints cut the holes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...geometry.poses import place
from ...geometry.profile import Loop, Profile
from ...geometry.shapes import around, belt, circle, fillet, polygon, rectangle
from ..blank import Blank, drilled
from ..callouts import Diameter, Distance
from ..holes import Hole
from ..part import Part, Stock
from .layout import GUIDE, ElbowLayout
from .spindle import BULKHEAD

LEG = 14.0  # mm, the width of a leg of the crosshead
CROSSHEAD = 10.0  # mm, its thickness
PAYLOAD_HOLE = 6.0  # mm across, at the forearm's tip
Circle = tuple[complex, float]  # a center and a radius


def hull(circles: Sequence[Circle]) -> Loop:
    """The belt around all of some circles."""
    centers = np.array([complex(center) for center, _ in circles])
    radii = np.array([radius for _, radius in circles])
    outward = np.exp(-1j * (np.arange(360)[:, None] + 0.37) * np.pi / 180)
    farthest = (np.real(centers * outward) + radii).argmax(axis=1)
    return belt([(complex(centers[k]), float(radii[k])) for k in farthest[farthest != np.roll(farthest, 1)]])


@dataclass(frozen=True)
class SidePlate:
    """One of the frame's two like plates. It covers the joint, the rail, the bulkheads and any other `bearings`."""

    layout: ElbowLayout
    stations: Sequence[float]  # the x of each bulkhead's middle
    width: float  # half of a bulkhead's
    bearings: Sequence[Circle] = ()
    openings: Sequence[Loop] = ()

    def tied(self) -> SidePlate:
        """The plate with one more bulkhead near the joint, if there is room for it."""
        near = -self.layout.joint.nose - 10
        return replace(self, stations=[*self.stations, near]) if max(self.stations) < near - 4 * BULKHEAD else self

    @property
    def mounts(self) -> list[complex]:
        """Two places for the user's screws, clear of the drum, the bulkheads and the bearings."""
        spots = [complex(-self.layout.drum.radius - 20 - 10 * k, -self.width / 2) for k in range(24)]
        free = [spot for spot in spots if min(abs(spot.real - x) for x in self.stations) > 12]
        return [spot for spot in free if all(abs(spot - at) > radius + 8 for at, radius in self.bearings)][:5:4]

    @property
    def overhang(self) -> float:
        """The farthest that the joint or the last bulkhead lies from the user's screws."""
        return max(abs(self.mounts[0].real), self.mounts[-1].real - min(self.stations))

    def part(self, name: str, stock: Stock) -> Part:
        """The blank."""
        layout = self.layout
        rear, length = layout.rail
        circles = [(0j, layout.joint.nose), (rear + 6, 9.0), (rear + length - 6, 9.0)]
        circles += [(at, radius + 4) for at, radius in self.bearings] + [(at, 7.0) for at in self.mounts]
        circles += [(complex(x, way * (self.width - 5)), 7.0) for x in self.stations for way in (1, -1)]
        circles += [(complex(x, y), 7.0) for x in self.stations for y in layout.edge_screws(self.width)]
        return Blank.plate(name, Profile(hull(circles), self.openings), layout.outside - layout.inside, stock)


@dataclass(frozen=True)
class Crosshead:
    """A web on the nut, with two legs that reach the carriages through the side plates. Its X is the frame's Y."""

    layout: ElbowLayout
    aside = -GUIDE.block_width / 2 - LEG / 2 - 2.5  # the y of a leg's middle, from its rail

    @property
    def arm(self) -> float:
        """The distance from the screw to the middle of a leg."""
        return self.layout.track + self.aside

    @property
    def web(self) -> float:
        """Half of the web's height."""
        return self.layout.inside - 1

    @property
    def screws(self) -> list[complex]:
        """The screws in the end of a leg, as its carriage has them."""
        return [complex(sum(self.layout.carriage.blocks) / 2, self.aside + way * LEG / 4) for way in (1, -1)]

    @property
    def rear(self) -> float:
        """The x of its back face while the springs' ends are at 0."""
        return self.layout.origin + self.screws[0].real - CROSSHEAD / 2

    @property
    def slot(self) -> Loop:
        """The opening in a side plate, along which a leg travels."""
        least, most = self.layout.tour.ends
        middle = complex(self.rear + (CROSSHEAD - least - most) / 2, self.arm)
        return rectangle(most - least + CROSSHEAD + 4, LEG + 2, middle, 2)

    def part(self, name: str, stock: Stock) -> Part:
        """The blank."""
        inner = self.arm - LEG / 2
        outer = self.arm + LEG / 2
        deck = self.layout.deck
        half = [complex(outer, -self.web), complex(outer, deck), complex(inner, deck), complex(inner, self.web)]

        def outline() -> Loop:
            return fillet(polygon([*half, *(-corner for corner in half)]), 0.9, lambda _, turn: turn < 0)

        return Blank.plate(name, outline, CROSSHEAD, stock)


def joint_drum(name: str, layout: ElbowLayout, hub: float, length: float, stock: Stock, bore: float = 0.0) -> Part:
    """A drum of the joint, on a hub of this radius and length. A wide one has windows."""
    drum = layout.drum
    hub = min(hub, drum.root_radius - drum.rope - 0.5)
    room = drum.root_radius - hub - drum.terminal - 8
    middle = (drum.root_radius + hub) / 2
    centers = around(6, middle) if room > 12 else []
    windows = [Hole(place(at), min(room, 0.85 * middle), length, length + drum.width) for at in centers]
    return drilled(drum.part(name, stock, bore, behind=[(2 * hub, length)]), *windows)


def boss_radius(hexagon: float) -> float:
    """The radius of the forearm around its hexagon."""
    return hexagon + 1


def forearm(name: str, length: float, hexagon: float, thickness: float, stock: Stock) -> Part:
    """A tapered bar, with a hole for the payload."""
    tip = complex(length)
    outline = Profile(belt([(0, boss_radius(hexagon)), (tip, 6)]), [circle(PAYLOAD_HOLE, tip)])
    callouts = [Diameter(PAYLOAD_HOLE, tip, note="for the payload"), Distance((0, 0, 0), (length, 0, 0))]
    return Blank.plate(name, outline, thickness, stock, callouts=callouts)
