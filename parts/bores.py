"""Bores, bolt circles and hubs, for any part that sits on a shaft."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from typing import Literal

from ..core.errors import GeometryError
from ..geometry import poses, solids
from ..geometry.mesh import Mesh, combined, prism_mesh
from ..geometry.profile import Loop, Profile
from ..geometry.segments import Arc, Line
from ..geometry.shapes import around, circle, dogbone, fillet, polygon
from .callouts import Callout, Diameter, Distance, Remark
from .catalog import Thread

BoreShape = Literal["round", "keyed", "d", "hex", "square"]

# ISO 773: shafts up to this size take a key of this width, in a hub keyway of this depth and corner radius.
_KEYWAYS = (
    (8, 2, 1.0, 0.16),
    (10, 3, 1.4, 0.16),
    (12, 4, 1.8, 0.16),
    (17, 5, 2.3, 0.25),
    (22, 6, 2.8, 0.25),
    (30, 8, 3.3, 0.25),
    (38, 10, 3.3, 0.4),
    (44, 12, 3.3, 0.4),
    (50, 14, 3.8, 0.4),
    (58, 16, 4.3, 0.4),
    (65, 18, 4.4, 0.4),
    (75, 20, 4.9, 0.6),
    (85, 22, 5.4, 0.6),
    (95, 25, 5.4, 0.6),
    (110, 28, 6.4, 0.6),
    (130, 32, 7.4, 0.6),
    (150, 36, 8.4, 1.0),
    (170, 40, 9.4, 1.0),
    (200, 45, 10.4, 1.0),
    (230, 50, 11.4, 1.0),
)


def standard_keyway(diameter: float) -> tuple[float, float, float]:
    """The width, depth and corner radius of the hub's keyway for a shaft."""
    return next((row for row in _KEYWAYS if diameter <= row[0]), _KEYWAYS[-1])[1:]


@dataclass(frozen=True)
class Bore:
    """A hole for a shaft, with its keyway or a flat on +X. Corners that `cutter` cannot make sharp are relieved."""

    size: float  # the diameter; across the flats of a hex or square
    shape: BoreShape = "round"
    key_width: float = 0.0
    depth: float = 0.0  # of the keyway, or of the D's flat
    cutter: float = 0.0  # the least inside radius
    fit: str = "H7"
    play: float = 0.0  # by which it is drawn larger, so that a shaft goes into what a rough process leaves

    @property
    def _sides(self) -> int:
        return {"hex": 6, "square": 4}.get(self.shape, 0)

    @property
    def reach(self) -> float:
        """The farthest that it goes from the axis."""
        if self.play:
            return self._drawn.reach
        radius = self.size / 2
        if self.shape == "keyed" and self._arches_keyway:
            return radius + self.depth + self.key_width / 2
        if self.shape == "keyed":
            return math.hypot(radius + self.depth, self.key_width / 2) + 0.3 * self.cutter * self._relieves_keyway
        if self.shape == "d":
            return radius + 0.3 * self.cutter
        return radius / math.cos(math.pi / self._sides) if self._sides else radius

    @property
    def flats(self) -> tuple[int, float]:
        """How many flats drive it, and the width of each that any relief leaves."""
        if self._sides:
            half = math.pi / self._sides
            return self._sides, max(1e-6, self.size * math.tan(half) - 4 * self.cutter * math.sin(half))
        return 1, max(1e-6, 2 * math.sqrt(self.depth * (self.size - self.depth)) - 2 * self.cutter)

    @property
    def _relieves_keyway(self) -> bool:
        return self.cutter > standard_keyway(self.size)[2]

    @property
    def _arches_keyway(self) -> bool:
        """Whether the keyway ends in a half round, since reliefs in its corners would meet or take its flanks."""
        return self._relieves_keyway and math.sqrt(2) * self.cutter > min(self.key_width / 2, self.depth)

    @property
    def area(self) -> float:
        return math.pi * (self.size + self.play) ** 2 / 4 if self.shape == "round" else abs(self.loop().area)

    @property
    def _drawn(self) -> Bore:
        return replace(self, size=self.size + self.play, key_width=self.key_width + self.play, fit="", play=0.0)

    def loop(self) -> Loop:
        if self.play:
            return self._drawn.loop()
        radius = self.size / 2
        if self._sides:
            return dogbone(polygon(around(self._sides, self.reach, math.pi / self._sides)), self.cutter)
        if self.shape == "round":
            return circle(self.size)
        if not (self.depth if self.shape == "d" else self.key_width / 2) < radius:
            raise GeometryError("its keyway or flat is too large for its bore")
        if self.shape == "d":
            corner = cmath.rect(radius, math.acos(1 - self.depth / radius))
            flat = Line(corner.conjugate(), corner)
            return dogbone(Loop([flat, Arc.between(flat.end, flat.start, 0)]), self.cutter)
        mouth = cmath.rect(radius, math.asin(self.key_width / self.size))
        corner = complex(radius + self.depth, mouth.imag)
        points = [mouth.conjugate(), corner.conjugate(), corner, mouth]
        sharp = Loop([*map(Line, points, points[1:]), Arc.between(mouth, points[0], 0)])
        if self._arches_keyway:
            arch = Arc.between(points[1], corner, corner.real)
            return Loop([sharp.segments[0], arch, *sharp.segments[2:]])
        if self._relieves_keyway:
            return dogbone(sharp, self.cutter, lambda _, turn: turn > 0)
        return fillet(sharp, min(standard_keyway(self.size)[2], self.key_width / 4), lambda _, turn: turn > 0)

    def callouts(self) -> list[Callout]:
        if self.play:
            return self._drawn.callouts()
        radius = self.size / 2
        if self._sides:
            return [Distance((-radius, 0, 0), (radius, 0, 0), fit=self.fit, note=f"{self.shape}, across flats")]
        callouts: list[Callout] = [Diameter(self.size, fit=self.fit)]
        if self.shape == "d":
            callouts.append(Distance((-radius, 0, 0), (radius - self.depth, 0, 0), note="to the flat"))
        if self.shape == "keyed":
            floor = radius + self.depth
            half = self.key_width / 2
            callouts.append(Distance((-radius, 0, 0), (floor, 0, 0), note="over the keyway"))
            callouts.append(Distance((floor, -half, 0), (floor, half, 0), fit="JS9" if self.fit else ""))
        return callouts


def core_radius(bore: Bore | None, hub: Hub | None = None) -> float:
    """The radius that a part's hub takes up, or else its bore."""
    if hub:
        return hub.diameter / 2
    return bore.reach if bore else 0.0


@dataclass(frozen=True)
class Holes:
    """Like holes on one circle."""

    centers: tuple[complex, ...]
    diameter: float
    thread: Thread  # of the screws that go through them

    @property
    def radius(self) -> float:
        return abs(self.centers[0])

    @property
    def area(self) -> float:
        return len(self.centers) * math.pi * self.diameter**2 / 4

    def loops(self) -> list[Loop]:
        return [circle(self.diameter, center) for center in self.centers]

    def callouts(self) -> list[Callout]:
        note = f"through, for {self.thread.name}"
        return [Diameter(self.diameter, self.centers[0], count=len(self.centers), note=note, on_circle=2 * self.radius)]


@dataclass(frozen=True)
class Hub:
    """A boss on the front face, with tapped cross holes for set screws: on +X, and then on +Y."""

    diameter: float
    length: float
    thread: Thread
    screws: int = 1

    @property
    def directions(self) -> list[tuple[float, float, float]]:
        return [(1.0, 0.0, 0.0), (0.0, 1.0, 0.0)][: self.screws]

    def volume(self, bore: Bore) -> float:
        holes = self.screws * math.pi / 8 * self.thread.tap_drill**2 * (self.diameter - bore.size)
        return (math.pi / 4 * self.diameter**2 - bore.area) * self.length - holes

    def polar_moment(self, bore: Bore) -> float:
        """Its moment of inertia about Z for a unit density."""
        return (math.pi / 32 * self.diameter**4 - bore.area**2 / math.tau) * self.length

    def solid(self, z: float, bore: Bore) -> solids.Shape:
        """The hub alone, standing at height `z`."""
        hub = solids.extrude(Profile(circle(self.diameter), [bore.loop()]), self.length, z)
        drill = self.thread.tap_drill
        if bore.shape == "keyed" and abs(drill - bore.key_width) < 0.01:  # the kernel cannot cut tangent to its sides
            drill = bore.key_width + 0.01
        for direction in self.directions:
            hub = hub.cut(solids.drill(drill, (0, 0, z + self.length / 2), direction, self.diameter))
        return hub

    def onto(self, body: solids.Shape, z: float, bore: Bore) -> solids.Shape:
        """The hub joined to a body whose bore is already cut, and whose front face is at `z`."""
        return body.fuse(self.solid(z, bore), glue=True)

    def onto_mesh(self, body: Mesh, z: float, bore: Bore, tolerance: float) -> Mesh:
        """As `onto`, for a body whose bore was meshed at `tolerance`, so that the two bores' facets agree."""
        hub = prism_mesh(Profile(circle(self.diameter), [bore.loop()]), self.length, tolerance).moved(poses.place(z=z))
        drill = prism_mesh(Profile(circle(self.thread.tap_drill)), self.diameter, tolerance)
        holes = [drill.moved(poses.along((0, 0, z + self.length / 2), direction)) for direction in self.directions]
        return combined([body, hub], holes)

    def callouts(self, z: float) -> list[Callout]:
        radius = self.diameter / 2
        middle = z + self.length / 2
        callouts: list[Callout] = [Diameter(self.diameter, z=z + self.length), Distance((radius, 0, 0), (radius, 0, z))]
        if self.screws:
            many = "2 x, 90° apart, " if self.screws == 2 else ""
            callouts.append(Remark(f"{many}{self.thread.name} thread to the bore", (radius, 0, middle)))
            callouts.append(Distance((radius, 0, middle), (radius, 0, z + self.length)))
        return callouts
