"""A clutch plate: face teeth on a disc, with a stop in front, and a hub or guide legs behind."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core.dimensions import ANGLE, LENGTH
from ...geometry import solids
from ...geometry.bezier import Points
from ...geometry.face_solid import toothed
from ...geometry.face_teeth import FaceTeeth
from ...geometry.prisms import Lump, Prism, disc
from ...geometry.probing import Face
from ...geometry.profile import Profile
from ...geometry.shapes import around, circle
from ..bores import Bore, Holes, Hub
from ..callouts import Callout, Datum, Diameter, Distance, Remark
from ..catalog import SHAFT_DIAMETERS, THREADS, size_under
from ..part import Part, Stock
from .legs import Legs


def _outside(bore: Bore, point: complex) -> float:
    """How far a point lies outside a bore."""
    if bore.shape not in ("square", "hex"):
        return abs(point) - bore.reach
    sides = bore.flats[0]
    flats = max((point * cmath.rect(1, math.tau * k / sides)).real for k in range(sides)) - bore.size / 2
    corner = min(abs(point - cmath.rect(bore.reach, (2 * k + 1) * math.pi / sides)) for k in range(sides))
    return min(flats, corner - bore.cutter)


def stop_radii(teeth: FaceTeeth) -> tuple[float, float] | None:
    """The inside and outside of the stop. The groove between it and the teeth lets the ball mill run out."""
    outer = teeth.inner_radius - max(2.5 * teeth.root_radius, teeth.inner_radius / 25)
    return (outer - max(0.5, teeth.inner_radius / 25), outer) if teeth.gap else None


def field_radius(teeth: FaceTeeth) -> float:
    """The radius of the plain face inside the teeth and the stop."""
    return (stop_radii(teeth) or (teeth.inner_radius,))[0]


@dataclass(frozen=True)
class ClutchPlate:
    """Its teeth look up. The end of its hub or legs, or else its back, is on z = 0."""

    teeth: FaceTeeth
    hand: int  # 1 for right, -1 for left
    thickness: float  # of the disc, up to the sharp corner of the deepest root
    bore: Bore | None = None
    holes: Holes | None = None  # tapped, if they are of the tap drill's size
    hub: Hub | None = None
    legs: Legs | None = None

    @property
    def back(self) -> float:
        """The height of the disc's back."""
        return max(self.hub.length if self.hub else 0.0, self.legs.length if self.legs else 0.0)

    @property
    def hub_z(self) -> float:
        """The height of the end of its hub."""
        return self.back - (self.hub.length if self.hub else 0.0)

    @cached_property
    def seat(self) -> float:
        """The height of the plane midway between engaged plates, which is the top of the stop."""
        teeth = self.teeth
        below = max((teeth.height + teeth.gap) / 2, teeth.root_radius / 10 - teeth.extent[0])
        return self.back + self.thickness + below

    @property
    def band(self) -> Face:
        """The ring of its teeth, over which the other plate loads it."""
        return Face(self.seat, self.teeth.inner_radius, self.teeth.outer_radius, 1)

    @property
    def is_bolted(self) -> bool:
        """Whether it has a bolt circle, and no key or flats that would take the torque first."""
        return bool(self.holes) and not (self.bore and self.bore.shape != "round")

    @property
    def is_tapped(self) -> bool:
        """Whether the screws that drive it go into it."""
        holes = self.holes
        return bool(holes and self.is_bolted and not self.legs and holes.diameter == holes.thread.tap_drill)

    @property
    def stock_bore(self) -> float:
        """The size of a stock shaft that leaves room for screws."""
        return size_under(SHAFT_DIAMETERS, 0.8 * field_radius(self.teeth))

    @property
    def boss_radius(self) -> float:
        """How far its hub, or else its bore, reaches from the axis."""
        return self.hub.diameter / 2 if self.hub else self._bore_reach

    @staticmethod
    def tapped(holes: Holes, may_shrink: bool) -> list[Holes]:
        """The holes tapped, and then with each smaller thread if they may have one."""
        smaller = [one for one in THREADS.values() if may_shrink and one < holes.thread]
        return [replace(holes, diameter=one.tap_drill, thread=one) for one in (holes.thread, *smaller[::-1])]

    def bolt_circles(self, web: float) -> list[Holes]:
        """The circles of tapped holes that fit, as far out as they go: from a usual size up, and then the smaller."""
        field = field_radius(self.teeth)
        small = [one for one in THREADS.values() if one.diameter < min(field / 8, 12)]
        found = []
        for thread in (*list(THREADS.values())[len(small) :], *small[::-1]):
            radius = math.floor(2 * (field - max(web, thread.diameter / 3)) - thread.diameter) / 2
            counts = [count for count in (4, 6, 8, 12) if count * thread.diameter < math.pi * radius]
            found += [Holes(tuple(around(count, radius)), thread.tap_drill, thread) for count in counts]
        return [holes for holes in found if replace(self, holes=holes).least_wall() >= web]

    @property
    def drive_radius(self) -> float:
        """The least radius at which the disc carries the torque: where it enters, or else inside the teeth."""
        if self.legs:
            radius = self.legs.radius
        elif self.holes and self.is_bolted:
            radius = self.holes.radius
        else:
            if self.hub:
                radius = self.hub.diameter / 2
            elif self.bore:
                radius = self.bore.size / 2
            else:
                radius = math.inf
        return min(radius, self.teeth.inner_radius)

    @property
    def _bore_reach(self) -> float:
        return self.bore.reach if self.bore else 0.0

    def breadth_at(self, legs: Legs) -> float:
        """The radial breadth of the disc that a leg bends: its depth and a width to each side, if there is so much."""
        return max(1e-3, min(self.teeth.outer_radius - self._bore_reach, legs.depth + 2 * legs.width))

    def least_wall(self) -> float:
        """The least material around its bore, holes and legs."""
        field = field_radius(self.teeth)
        boss = self.boss_radius
        walls = [field - self._bore_reach]
        if holes := self.holes:
            size = max(holes.diameter, holes.thread.diameter)
            has_heads = self.is_bolted and not (self.legs or self.is_tapped)
            walls.append(field - holes.radius - (holes.thread.head_diameter if has_heads else size) / 2)
            if self.hub or not self.bore:
                walls.append(holes.radius - size / 2 - boss)
            if self.bore:
                walls += [_outside(self.bore, center) - size / 2 for center in holes.centers]
            if len(holes.centers) > 1:
                walls.append(abs(holes.centers[0] - holes.centers[1]) - size)
            if self.legs:
                walls += [self.legs.distance(center) - holes.diameter / 2 for center in holes.centers]
        if legs := self.legs:
            near = complex(legs.radius - legs.depth / 2, legs.width / 2)
            walls.append(self.teeth.outer_radius - abs(near + legs.depth))
            walls.append(near.real - boss)
            walls.append(2 * abs(near) * math.sin(math.pi / legs.count - cmath.phase(near)))
            if legs.thread:
                walls.append((min(legs.width, legs.depth) - legs.thread.diameter) / 2)
        return min(walls)

    def outline(self) -> Profile:
        holes = ([self.bore.loop()] if self.bore else []) + (self.holes.loops() if self.holes else [])
        return Profile(circle(2 * self.teeth.outer_radius), holes)

    def blank(self) -> solids.Shape:
        """The plate as turned and drilled, with a plain ring where the teeth go."""
        teeth = self.teeth
        back = 1j * self.back
        face = 1j * (self.back + self.thickness)
        seat = 1j * self.seat
        corners = [back, teeth.outer_radius + back, teeth.outer_radius + seat]
        corners += [teeth.inner_radius + seat, teeth.inner_radius + face]
        if stop := stop_radii(teeth):
            corners += [stop[1] + face, stop[1] + seat, stop[0] + seat, stop[0] + face]
        body = solids.revolve([*corners, face])
        if holes := self.outline().holes:
            body = body.cut(*(solids.extrude(Profile(hole), self.seat + 2, -1) for hole in holes))
        if self.hub and self.bore:
            body = self.hub.onto(body, self.back - self.hub.length, self.bore)
        if legs := self.legs:
            end = self.back - legs.length
            leg = solids.extrude(Profile(legs.loop()), legs.length, end)
            if legs.thread:
                leg = leg.cut(solids.drill(legs.thread.tap_drill, (legs.radius, 0, end), (0, 0, 1), legs.thread_depth))
            body = body.fuse(*(leg.rotate((0, 0, 0), (0, 0, 1), math.degrees(a)) for a in legs.angles), glue=True)
        return solids.as_solid(body)

    def solid(self) -> solids.Shape:
        return toothed(self.blank(), self.teeth, self.seat, self.hand)

    def volume(self) -> float:
        teeth = self.teeth
        above = self.seat - self.back - self.thickness
        disc = math.pi * teeth.outer_radius**2 - sum(hole.area for hole in (self.bore, self.holes) if hole)
        inner, outer = stop_radii(teeth) or (0, 0)
        rings = (teeth.outer_radius**2 - teeth.inner_radius**2) * (above + teeth.mean_height)
        volume = disc * self.thickness + math.pi * (rings + (outer**2 - inner**2) * above)
        if legs := self.legs:
            tapped = math.pi / 4 * legs.thread.tap_drill**2 * legs.thread_depth if legs.thread else 0
            volume += legs.count * (legs.loop().area * legs.length - tapped)
        return volume + (self.hub.volume(self.bore) if self.hub and self.bore else 0)

    def lumps(self) -> list[Lump]:
        """Where its joints find its material: the disc under the teeth, the hub and the legs."""
        bore = self.bore.size + self.bore.play if self.bore else 0.0
        lumps: list[Lump] = [disc(2 * self.teeth.outer_radius, self.back, self.back + self.thickness, bore)]
        if hub := self.hub:
            lumps.append(disc(hub.diameter, self.back - hub.length, self.back, bore))
        if legs := self.legs:
            lumps += [Prism(legs.loop(angle), self.back - legs.length, self.back) for angle in legs.angles]
        return lumps

    def witness(self) -> Points:
        """Points of each exact surface, on teeth around the plate and at radii across them."""
        teeth = self.teeth
        rows = []
        for piece in teeth.pieces:
            for k, share in enumerate((0.2, 0.7)):
                radius = teeth.inner_radius + share * (teeth.outer_radius - teeth.inner_radius)
                x, y, z = teeth.trace(piece, radius, np.array([share]))[0]
                at = complex(x, self.hand * y) * cmath.rect(1, teeth.pitch * ((2 * piece + k) * teeth.count // 7))
                rows.append((at.real, at.imag, self.seat + z))
        return np.array(rows)

    def callouts(self, tolerance: float, pitch_error: float) -> list[Callout]:
        teeth = self.teeth
        outer = self.teeth.outer_radius
        face = self.back + self.thickness
        callouts: list[Callout] = [
            Diameter(2 * outer),
            Diameter(2 * teeth.inner_radius, note="inside the teeth"),
            Distance((0, 0, self.back), (0, 0, face), note="web"),
            Distance((outer, 0, self.back), (outer, 0, self.seat + teeth.extent[1]), tolerance, note="over the tips"),
        ]
        if self.bore:
            callouts += self.bore.callouts()
        if (holes := self.holes) and holes.diameter == holes.thread.tap_drill:
            note = f"{holes.thread.name} thread, through"
            count = len(holes.centers)
            callouts.append(Diameter(holes.diameter, holes.centers[0], "", count, note, None, 2 * holes.radius))
        elif holes:
            callouts += holes.callouts()
        if hub := self.hub:
            radius = hub.diameter / 2
            end = self.back - hub.length
            callouts += [Diameter(hub.diameter, z=end), Distance((radius, 0, end), (radius, 0, self.back))]
            text = f"{hub.screws} x {hub.thread.name} thread to the bore, midway along the hub"
            if hub.screws:
                callouts.append(Remark(text, (radius, 0, end + hub.length / 2)))
        if legs := self.legs:
            callouts += [
                *legs.callouts(),
                Distance((legs.radius, 0, self.back - legs.length), (legs.radius, 0, self.back)),
            ]
        if stop := stop_radii(teeth):
            height = self.seat - self.back
            callouts += [Diameter(2 * radius, note="stop") for radius in stop]
            callouts.append(Datum("Stop, from the back", height, LENGTH, (height, height + tolerance)))
        return [
            *callouts,
            Datum("Teeth", f"{teeth.count}, {teeth.form}; mill them from the solid model"),
            *([Datum("Hand", "right" if self.hand > 0 else "left")] if teeth.form == "ratchet" else []),
            Datum("Sharp height at the rim", teeth.height, LENGTH),
            Datum("Lean of the locking face", teeth.lean, ANGLE),
            *([Datum("Lean of the ramp", teeth.ramp, ANGLE)] if teeth.form == "ratchet" else []),
            Datum("Tilt of crests and roots", math.atan2(teeth.height / 2, outer), ANGLE),
            Datum("Ball mill diameter", 2 * teeth.root_radius, LENGTH),
            Datum("Tip radius", teeth.tip_radius, LENGTH),
            Datum("Total pitch error, at most", pitch_error, LENGTH),
        ]

    def part(self, name: str, stock: Stock, pitch_error: float) -> Part:
        tolerance = stock.process.tolerance if stock.process else 0.0
        return Part.modeled(
            name,
            self.solid,
            self.volume,
            stock,
            "freeform",
            draw=self.outline,
            thickness=self.thickness,
            witness=self.witness,
            lumps=self.lumps(),
            callouts=lambda: self.callouts(tolerance, pitch_error),
        )
