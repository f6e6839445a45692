"""A throated worm wheel."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...core.dimensions import ANGLE, LENGTH
from ...geometry import solids
from ...geometry.mesh import Mesh
from ...geometry.patches import cap
from ...geometry.prisms import Prism
from ...geometry.profile import Loop, Profile
from ...geometry.shapes import circle
from ...geometry.worm_wheel import WheelTeeth
from ..bores import Bore, Holes, Hub, core_radius
from ..callouts import Callout, Datum, Diameter, Distance
from ..part import Part, Stock


@dataclass(frozen=True)
class WormWheel:
    teeth: WheelTeeth
    bore: Bore | None = None
    holes: Holes | None = None
    hub: Hub | None = None

    @property
    def rim(self) -> float:
        """The least material between a root and the bore or a hole."""
        if self.holes:
            edge = self.holes.radius + self.holes.diameter / 2
        elif self.bore:
            edge = self.bore.reach
        else:
            edge = 0.0
        return float(self.teeth.root_radius(0)) - edge

    @property
    def bolt_room(self) -> float:
        """The least room between a screw's head and the next or the hub, or between its hole and the bore."""
        if not (holes := self.holes):
            return math.inf
        head = holes.thread.head_diameter
        inner = core_radius(self.bore, self.hub)
        apart = 2 * holes.radius * math.sin(math.pi / max(2, len(holes.centers))) - head
        return min(holes.radius - (head if self.hub else holes.diameter) / 2 - inner, apart)

    def _lumps(self) -> list[Prism]:
        """Its body, under the teeth, and its hub."""
        width = self.teeth.width
        lumps = [Prism(Profile(circle(2 * float(self.teeth.root_radius(0))), self._loops), 0, width)]
        if self.hub and self.bore:
            lumps.append(Prism(Profile(circle(self.hub.diameter), [self.bore.loop()]), width, width + self.hub.length))
        return lumps

    @property
    def _loops(self) -> list[Loop]:
        loops = ([self.bore.loop()] if self.bore else []) + (self.holes.loops() if self.holes else [])
        return [loop.reversed() if loop.area > 0 else loop for loop in loops]

    def solid(self) -> solids.Shape:
        faces, ends = self.teeth.faces()
        width = self.teeth.width
        for loop in self._loops:
            faces += solids.extrude(Profile(loop), width).Faces()[:-2]
        body = solids.sew([*faces, *(cap(end, self._loops, z) for end, z in zip(ends, (0, width), strict=True))])
        return self.hub.onto(body, width, self.bore) if self.hub and self.bore else body

    def mesh(self, tolerance: float) -> Mesh:
        body = self.teeth.mesh(self._loops, tolerance)
        return self.hub.onto_mesh(body, self.teeth.width, self.bore, tolerance / 2) if self.hub and self.bore else body

    @property
    def volume(self) -> float:
        volume = self.teeth.volume - sum(hole.area for hole in (self.bore, self.holes) if hole) * self.teeth.width
        return volume + (self.hub.volume(self.bore) if self.hub and self.bore else 0)

    @property
    def polar_moment(self) -> float:
        """Its moment of inertia about Z for a unit density, with the teeth spread into a plain rim."""
        width = self.teeth.width
        moment = ((self.teeth.volume / width) ** 2 - (self.bore.area**2 if self.bore else 0)) / math.tau * width
        return moment + (self.hub.polar_moment(self.bore) if self.hub and self.bore else 0)

    def callouts(self, backlash: float) -> list[Callout]:
        teeth = self.teeth
        outside = float(self.teeth.tip_radius(self.teeth.width / 2))
        return [
            Diameter(2 * outside, note="outside"),
            Diameter(2 * float(teeth.tip_radius(0)), note="at the throat", reference=True),
            Distance((outside, 0, 0), (outside, 0, teeth.width)),
            *(callout for feature in (self.bore, self.holes) if feature for callout in feature.callouts()),
            *(self.hub.callouts(teeth.width) if self.hub else []),
            Datum("Teeth", f"{teeth.count}, {'right' if teeth.hob.hand > 0 else 'left'} hand"),
            Datum("Transverse module", teeth.hob.pitch / math.pi, LENGTH),
            Datum("Pitch diameter", 2 * teeth.pitch_radius, LENGTH),
            Datum("Root diameter, mid-face", 2 * float(teeth.root_radius(0)), LENGTH),
            Datum("Throat radius, at mid-face", teeth.throat, LENGTH),
            Datum("Center distance", teeth.distance, LENGTH),
            Datum("Hob", f"type ZA, {teeth.hob.starts}-start"),
            Datum("Hob pitch diameter", 2 * teeth.hob.pitch_radius, LENGTH),
            Datum("Hob outside diameter", 2 * teeth.hob.tip_radius, LENGTH),
            Datum("Hob tip radius", teeth.hob_round, LENGTH),
            Datum("Normal pressure angle", teeth.hob.normal_angle, ANGLE),
            Datum("Lead angle", teeth.hob.lead_angle, ANGLE),
            Datum("Normal backlash, with its worm", backlash, LENGTH),
        ]

    def part(self, name: str, stock: Stock, backlash: float) -> Part:
        return Part.modeled(
            name,
            self.solid,
            lambda: self.volume,
            stock,
            "helical",
            mesher=self.mesh,
            witness=self.teeth.witness,
            lumps=self._lumps(),
            fit_error=self.teeth.aim,
            callouts=lambda: self.callouts(backlash),
        )
