"""Parts with a real helical thread: a worm or a power screw, and a nut."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...core.dimensions import ANGLE, LENGTH
from ...geometry import poses, solids
from ...geometry.helix import SEWING, Helix
from ...geometry.mesh import Mesh, combined, prism_mesh
from ...geometry.patches import cap
from ...geometry.prisms import Prism, disc
from ...geometry.profile import Profile
from ...geometry.shapes import annulus, circle
from ..bores import Bore, Holes, Hub
from ..callouts import Callout, Datum, Diameter, Distance, Remark
from ..part import Part, Stock


def _block(profile: Profile, height: float, z: float, tolerance: float) -> Mesh:
    return prism_mesh(profile, height, tolerance / 2).moved(poses.place(z=z))


def _off_plane(body: solids.Shape, *heights: float) -> list[solids.Shape]:
    """A body's faces, less the flat ones at some heights."""
    return [
        face
        for face in body.Faces()
        if face.geomType() != "PLANE" or min(abs(face.Center().z - z) for z in heights) > 1e-6
    ]


def _thread_data(helix: Helix, form: str) -> list[Callout]:
    return [
        Datum("Thread", form),
        Datum("Starts", f"{helix.starts}, {'right' if helix.hand > 0 else 'left'} hand"),
        Datum("Axial pitch", helix.pitch, LENGTH),
        Datum("Lead", helix.lead, LENGTH),
        Datum("Lead angle", helix.lead_angle, ANGLE),
        Datum("Flank angle, axial", helix.flank_angle, ANGLE),
        Datum("Pitch diameter", 2 * helix.pitch_radius, LENGTH),
    ]


@dataclass(frozen=True)
class Journals:
    """Plain ends, turned from the same bar as the thread."""

    diameter: float
    back: float  # the length of each
    front: float

    @property
    def hub_length(self) -> float:
        """What a bearing as wide as the front journal leaves of the back one, which is driven; at least half."""
        return max(self.back - self.front, self.back / 2)


@dataclass(frozen=True)
class ThreadedBar:
    """A thread with journals at both ends, or with a bore and perhaps a hub. Its ridge crosses +X on z = 0."""

    helix: Helix
    length: float  # of the thread
    form: str  # its name, for the drawing
    journals: Journals | None = None
    bore: Bore | None = None
    hub: Hub | None = None

    @property
    def start(self) -> float:
        """The height at which the thread starts."""
        return self.journals.back if self.journals else 0.0

    @property
    def end(self) -> float:
        return self.start + self.length

    def solid(self) -> solids.Shape:
        faces = self.helix.faces(self.length, self.start)
        holes = [self.bore.loop()] if self.bore else []
        inner = [holes, holes]
        if ends := self.journals:
            inner = [[circle(ends.diameter)]] * 2
            for z, height, joint in ((0, ends.back, self.start), (self.end, ends.front, self.end)):
                faces += _off_plane(solids.extrude(annulus(ends.diameter), height, z), joint)
        elif self.bore:
            faces += _off_plane(solids.extrude(Profile(holes[0]), self.length), 0, self.length)
            if self.hub:
                inner = [holes, [circle(self.hub.diameter)]]
                faces += _off_plane(self.hub.solid(self.length, self.bore), self.length)
        for z, loops in zip((self.start, self.end), inner, strict=True):
            faces.append(cap(solids.wire(self.helix.section(z), z), loops, z))
        return solids.sew(faces, SEWING)

    def mesh(self, tolerance: float) -> Mesh:
        spare = 6 * self.helix.lead
        blank = annulus(3 * self.helix.tip_radius)
        offcuts = [_block(blank, spare, z, 1) for z in (self.start - spare, self.end)]
        bodies = [combined([self.helix.mesh(self.length, tolerance, self.start)], offcuts)]
        holes = []
        if ends := self.journals:
            bodies.append(_block(annulus(ends.diameter), self.end + ends.front, 0, tolerance))
        if hub := self.hub:
            bodies.append(_block(annulus(hub.diameter), hub.length + self.length / 2, self.length / 2, tolerance))
            drill = _block(annulus(hub.thread.tap_drill), hub.diameter, 0, tolerance)
            holes += [drill.moved(poses.along((0, 0, self.length + hub.length / 2), way)) for way in hub.directions]
        if self.bore:
            holes.append(_block(Profile(self.bore.loop()), self.length + (hub.length if hub else 0) + 2, -1, tolerance))
        return combined(bodies, holes)

    @property
    def volume(self) -> float:
        volume = (self.helix.area - (self.bore.area if self.bore else 0)) * self.length
        if ends := self.journals:
            volume += math.pi / 4 * ends.diameter**2 * (ends.back + ends.front)
        return volume + (self.hub.volume(self.bore) if self.hub and self.bore else 0)

    @property
    def polar_moment(self) -> float:
        """Its moment of inertia about Z for a unit density."""
        moment = (self.helix.polar_moment - (self.bore.area**2 / math.tau if self.bore else 0)) * self.length
        if ends := self.journals:
            moment += math.pi / 32 * ends.diameter**4 * (ends.back + ends.front)
        return moment + (self.hub.polar_moment(self.bore) if self.hub and self.bore else 0)

    def _lumps(self) -> list[Prism]:
        """Its core, under the thread, with its journals or its hub."""
        bore = [self.bore.loop()] if self.bore else []
        lumps = [Prism(Profile(circle(2 * self.helix.root_radius), bore), self.start, self.end)]
        if ends := self.journals:
            lumps += [disc(ends.diameter, 0, self.start), disc(ends.diameter, self.end, self.end + ends.front)]
        if hub := self.hub:
            lumps.append(Prism(Profile(circle(hub.diameter), bore), self.end, self.end + hub.length))
        return lumps

    def callouts(self, tolerance: float) -> list[Callout]:
        helix = self.helix
        tip = self.helix.tip_radius
        middle = (self.start + self.end) / 2
        callouts: list[Callout] = [
            Diameter(2 * tip, z=middle, note="over the thread"),
            Distance((tip, 0, self.start), (tip, 0, self.end), note="threaded"),
            Remark("Cut back the thread's ends to half thickness", (tip, 0, self.start)),
        ]
        if ends := self.journals:
            radius = ends.diameter / 2
            for low, high in ((0, self.start), (self.end, self.end + ends.front)):
                callouts.append(Diameter(ends.diameter, fit="h6", z=(low + high) / 2))
                callouts.append(Distance((radius, 0, low), (radius, 0, high)))
        if self.bore:
            callouts += self.bore.callouts()
        if self.hub:
            callouts += self.hub.callouts(self.length)
        return [
            *callouts,
            *_thread_data(helix, self.form),
            Datum("Root diameter", 2 * helix.root_radius, LENGTH),
            Datum("Axial thickness", helix.thickness, LENGTH, (helix.thickness - 2 * tolerance, helix.thickness)),
        ]

    def part(self, name: str, stock: Stock) -> Part:
        return Part.modeled(
            name,
            self.solid,
            self.volume,
            stock,
            "thread",
            mesher=self.mesh,
            witness=lambda: self.helix.witness(self.length, self.start),
            lumps=self._lumps(),
            fit_error=SEWING,
            callouts=lambda: self.callouts(stock.process.tolerance if stock.process else 0.0),
        )


@dataclass(frozen=True)
class FlangedNut:
    """A round nut with its flange at the back. The groove of its thread crosses +X on z = 0."""

    helix: Helix  # of the hole
    length: float
    form: str
    diameter: float
    flange_diameter: float
    flange_thickness: float
    holes: Holes | None

    def shortfalls(self) -> Iterator[tuple[str, float, str]]:
        """Each size that is too small for the nut to be drawn: its name, its least, and what that is for."""
        sizes = [("diameter", self.diameter, 2 * self.helix.tip_radius + 0.5, "leave a wall around the thread")]
        rim = self.diameter + 1
        if holes := self.holes:
            head = holes.thread.head_diameter
            spread = head / math.sin(math.pi / max(2, len(holes.centers)))
            clear = max(self.diameter + max(head, holes.diameter + 0.1), spread)
            sizes.append(("bolts.circle", 2 * holes.radius, clear, "clear the screws' heads"))
            rim = 2 * holes.radius + holes.diameter + 1
        sizes.append(("flange_diameter", self.flange_diameter, rim, "reach past the holes"))
        sizes.append(("length", self.length, 1.05 * self.flange_thickness, "reach past the flange"))
        return ((name, least, why) for name, size, least, why in sizes if size < least - 1e-9)

    @property
    def _steps(self) -> Sequence[tuple[Profile, float]]:
        """The outside of the flange and of the body, each with the height that it reaches."""
        flange = Profile(circle(self.flange_diameter), self.holes.loops() if self.holes else [])
        return (flange, self.flange_thickness), (annulus(self.diameter), self.length)

    def solid(self) -> solids.Shape:
        (flange, low), (body, high) = self._steps
        faces = [
            *self.helix.faces(high),
            *_off_plane(solids.extrude(flange, low), 0, low),
            solids.face(flange.with_holes(body.outer), low),
            *_off_plane(solids.extrude(body, high - low, low), low, high),
        ]
        for z, profile in ((0.0, flange), (high, body)):
            faces.append(cap(solids.wire(self.helix.section(z), z), profile.loops, z, inside=True))
        return solids.sew(faces, SEWING)

    def mesh(self, tolerance: float) -> Mesh:
        blocks = [_block(profile, height, 0, tolerance) for profile, height in self._steps]
        return combined(blocks, [self.helix.mesh(self.length, tolerance)])

    @property
    def volume(self) -> float:
        (flange, low), (body, high) = self._steps
        return flange.area * low + body.area * (high - low) - self.helix.area * high

    def _lumps(self) -> list[Prism]:
        """The flange and the body, outside of the thread."""
        (flange, low), (body, high) = self._steps
        bore = circle(2 * self.helix.tip_radius)
        return [Prism(flange.with_holes(bore), 0, low), Prism(body.with_holes(bore), low, high)]

    def callouts(self, tolerance: float) -> list[Callout]:
        helix = self.helix
        rim = self.flange_diameter / 2
        return [
            Diameter(self.diameter, fit="h9", z=self.length),
            Diameter(self.flange_diameter, z=0),
            Distance((rim, 0, 0), (rim, 0, self.flange_thickness)),
            Distance((self.diameter / 2, 0, 0), (self.diameter / 2, 0, self.length)),
            Diameter(2 * helix.root_radius, note="bore, before threading"),
            *(self.holes.callouts() if self.holes else []),
            *_thread_data(helix, self.form),
            Datum("Major diameter", 2 * helix.tip_radius, LENGTH),
            Datum("Axial width of groove", helix.thickness, LENGTH, (helix.thickness, helix.thickness + 2 * tolerance)),
        ]

    def part(self, name: str, stock: Stock) -> Part:
        return Part.modeled(
            name,
            self.solid,
            lambda: self.volume,
            stock,
            "thread",
            mesher=self.mesh,
            witness=lambda: self.helix.witness(self.length),
            lumps=self._lumps(),
            fit_error=SEWING,
            callouts=lambda: self.callouts(stock.process.tolerance if stock.process else 0.0),
        )
