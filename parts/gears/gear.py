"""A spur, helical or herringbone gear, external or internal."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...core.dimensions import ANGLE, LENGTH
from ...core.processes import FINEST_COARSE, Form
from ...geometry import solids
from ...geometry.bezier import Points
from ...geometry.chamfers import Chamfer, tooth_chamfer
from ...geometry.mesh import Mesh, twisted_mesh
from ...geometry.profile import Loop, Profile
from ...geometry.shapes import circle
from ...geometry.teeth import Teeth
from ...geometry.tolerances import SPLINE_FIT
from ..bores import Bore, Holes, Hub, core_radius
from ..callouts import Callout, Datum, Diameter, Remark
from ..part import Part, Stock
from ..ribs import Ribs


def finish_data(teeth: Teeth, chamfer: float) -> list[Callout]:
    """The rows of a drawing's table for the relief, the rounds and the chamfers that the teeth have."""
    sizes = {
        "Tip relief, linear": teeth.relief,
        "Relief along the line of action": teeth.relief_length,
        "Tip round": teeth.round_radius,
        "Chamfer on the teeth, both faces": chamfer,
    }
    return [Datum(label, size, LENGTH) for label, size in sizes.items() if size]


@dataclass(frozen=True)
class GearBody:
    """Teeth on a blank. The outline is that of the back face, from which helical teeth twist."""

    teeth: Teeth
    width: float
    bore: Bore | None = None
    outer_diameter: float | None = None  # of an internal gear
    holes: Holes | None = None
    hub: Hub | None = None
    herringbone: bool = False
    pin: float | None = None  # the gauge pin's diameter
    grade: int = 8
    chamfer: float = 0.0  # along the teeth, at both faces
    ears: Ribs | None = None  # of an internal gear, whose outside is cut away between its holes

    @property
    def _edge(self) -> float:
        """The radius of the side away from the teeth: a ring's outside, or else the bore."""
        return self.outer_diameter / 2 if self.outer_diameter else core_radius(self.bore)

    @property
    def rim(self) -> float:
        """The least material between a root and the bore, the outside, or a hole."""
        teeth = self.teeth
        edge = self._edge
        rim = teeth.side * (teeth.root_radius - (self.ears.wall if self.ears else edge))
        if self.holes:
            pitch = math.tau / teeth.count  # a hole behind a straight tooth is farther from the gaps on either side
            aside = min(abs(cmath.phase(center) % pitch - pitch / 2) for center in self.holes.centers)
            aside = 0 if teeth.helix_angle else max(0.0, aside - pitch / 16)
            apart = abs(cmath.rect(self.holes.radius, aside) - teeth.root_radius)
            behind = teeth.side * (teeth.root_radius - self.holes.radius)
            rim = min(rim, math.copysign(apart, behind) - self.holes.diameter / 2)
        return rim

    @property
    def stations(self) -> list[tuple[float, float]]:
        """The heights at which the helix starts, turns back and ends, each with the teeth's turn there."""
        turn = self.teeth.twist * self.width
        return (
            [(0, 0), (self.width / 2, turn / 2), (self.width, 0)] if self.herringbone else [(0, 0), (self.width, turn)]
        )

    @property
    def outside(self) -> Loop | None:
        """The outer loop of an internal gear."""
        if self.ears:
            return self.ears.loop
        return circle(self.outer_diameter) if self.outer_diameter else None

    def outline(self) -> Profile:
        holes = self.holes.loops() if self.holes else []
        if outside := self.outside:
            return Profile(outside, [self.teeth.loop(), *holes])
        return Profile(self.teeth.loop(), ([self.bore.loop()] if self.bore else []) + holes)

    @property
    def is_prism(self) -> bool:
        """Whether its teeth are the same at every height."""
        return not (self.teeth.helix_angle or self.chamfer)

    def _chamfer(self) -> Chamfer | None:
        return tooth_chamfer(self.teeth, self.chamfer) if self.chamfer else None

    def solid(self) -> solids.Shape:
        if not self.is_prism:
            body = solids.twist(self.outline(), int(self.teeth.internal), self.stations, self._chamfer())
        else:
            body = solids.extrude(self.outline(), self.width)
        return self.hub.onto(body, self.width, self.bore) if self.hub and self.bore else body

    def mesh(self, tolerance: float) -> Mesh:
        """Of helical or chamfered teeth, which the kernel takes many seconds to mesh."""
        body = twisted_mesh(self.outline(), int(self.teeth.internal), self.stations, 0.9 * tolerance, self._chamfer())
        return self.hub.onto_mesh(body, self.width, self.bore, 0.45 * tolerance) if self.hub and self.bore else body

    def volume(self) -> float:
        area = self.teeth.enclosed_area
        area = math.pi / 4 * self.outer_diameter**2 - area if self.outer_diameter else area
        area -= sum(hole.area for hole in (self.bore, self.holes) if hole)
        if self.ears:
            area -= self.ears.saved_area
        return area * self.width + (self.hub.volume(self.bore) if self.hub and self.bore else 0)

    def polar_moment(self) -> float:
        """Its moment of inertia about its axis, for a unit density. Keyways and flats are left out."""
        bore = math.pi / 32 * self.bore.size**4 if self.bore else 0.0
        moment = self.teeth.enclosed_moment
        moment = math.pi / 32 * self.outer_diameter**4 - moment if self.outer_diameter else moment - bore
        if self.holes:
            moment -= self.holes.area * (self.holes.radius**2 + self.holes.diameter**2 / 8)
        if self.ears:
            moment -= self.ears.saved_area * (self.ears.wall**2 + self.ears.tip**2) / 2
        hub = (math.pi / 32 * self.hub.diameter**4 - bore) * self.hub.length if self.hub else 0.0
        return moment * self.width + hub

    def witness(self) -> Points:
        """Points of the exact flank and root, on a few teeth and at a few heights."""
        teeth = self.teeth
        rows = []
        heights, turns = np.array(self.stations).T
        rolls = np.linspace(teeth.root.form_roll, teeth.contact_roll, 9)[1::2]
        points = [teeth.root.at(0.5)[0], *(teeth.relieved_at(roll)[0] for roll in rolls)]
        for k, share in enumerate((0.13, 0.44, 0.71, 0.92)):
            z = self.chamfer + share * (self.width - 2 * self.chamfer)
            gap = (2 * (k * int(teeth.count) // 4) + 1) * math.pi / teeth.count
            turn = cmath.rect(1, gap + np.interp(z, heights, turns))
            rows += [(p.real, p.imag, z) for p in (turn * (p.conjugate() if k % 2 else p) for p in points)]
        return np.array(rows)

    def inspection(self) -> tuple[tuple[int, float] | None, float, float]:
        """The teeth to span with the span, if the face is wide enough for it; the pin; and the size over pins."""
        teeth = self.teeth
        span = self.teeth.span()
        if span and span[1] * math.sin(teeth.base_helix_angle) >= self.width / (2 if self.herringbone else 1):
            span = None
        pin = self.pin or teeth.pin_diameter()
        return span, pin, teeth.over_pins(pin)

    def callouts(self, tolerance: float) -> list[Callout]:
        """`tolerance` is the process's. Teeth may be thinner than drawn by twice that, and never thicker."""
        teeth = self.teeth
        span, pin, over_pins = self.inspection()
        callouts: list[Callout] = [
            Diameter(2 * teeth.tip_radius, note="over the tips" if teeth.side > 0 else "at the tips"),
            Diameter(2 * teeth.pitch_radius, note="reference circle", reference=True),
        ]
        if self.outer_diameter:
            callouts.append(Diameter(self.outer_diameter, fit="h7" if tolerance <= FINEST_COARSE else ""))
        if ears := self.ears:
            callouts.append(Remark(f"{ears.count} × {ears.description('ears')}", (ears.tip, 0, self.width)))
        for feature in (self.bore, self.holes):
            if feature:
                callouts += feature.callouts()
        if self.hub:
            callouts += self.hub.callouts(self.width)
        callouts += [
            Datum("Teeth", f"{teeth.count:g}, {'internal' if teeth.internal else 'external'}"),
            Datum("Normal module", teeth.module, LENGTH),
            Datum("Normal pressure angle", teeth.pressure_angle, ANGLE),
            Datum("Profile shift", teeth.shift),
            Datum("Reference diameter", 2 * teeth.pitch_radius, LENGTH),
            Datum("Base diameter", 2 * teeth.base_radius, LENGTH),
            Datum("Root diameter", 2 * teeth.root_radius, LENGTH),
            Datum("Form diameter", 2 * teeth.form_radius, LENGTH),
            Datum("Tool tip radius", teeth.root.tool_radius, LENGTH),
            Datum("Accuracy", f"ISO 1328 grade {self.grade}"),
        ]
        if teeth.cutter_teeth:
            callouts.append(Datum("Pinion cutter's teeth", teeth.cutter_teeth))
        if teeth.helix_angle:
            hand = ("right" if teeth.helix_angle > 0 else "left") + (" at the back face" if self.herringbone else "")
            callouts += [Datum("Helix angle", abs(teeth.helix_angle), ANGLE), Datum("Hand", hand)]
        callouts += finish_data(teeth, self.chamfer)
        if span:
            callouts.append(Datum(f"Span over {span[0]} teeth", span[1], LENGTH, (span[1] - 2 * tolerance, span[1])))
        if math.isfinite(over_pins):
            worn = teeth.over_pins(pin - 2 * tolerance) + teeth.side * 2 * tolerance  # as the span's least teeth give
            label = f"{'Between' if teeth.internal else 'Over'} {'balls' if teeth.helix_angle else 'pins'}"
            limits = (min(worn, over_pins), max(worn, over_pins))
            callouts += [Datum("Gauge diameter", pin, LENGTH), Datum(label, over_pins, LENGTH, limits)]
        return callouts

    def _is_coarse(self, stock: Stock) -> bool:
        """Whether its teeth, rim, holes and the webs between them all exceed the process's least web and hole."""
        sizes = [self.rim, self.teeth.module, *([self.bore.size] if self.bore else [])]
        if holes := self.holes:
            edge = self._edge
            sizes += [holes.diameter, self.teeth.side * (holes.radius - edge) - holes.diameter / 2]
            sizes += [abs(a - b) - holes.diameter for a, b in pairwise(holes.centers)]
        return min(sizes) >= max(stock.least_web(self.width), stock.least_hole(self.width))

    def part(self, name: str, stock: Stock) -> Part:
        tolerance = stock.process.tolerance if stock.process else 0.0
        common = {"estimate": self.volume, "callouts": lambda: self.callouts(tolerance)}
        if self.is_prism and not self.hub:
            return Part.flat(name, self.outline, self.width, stock, **common, measure_at_build=self._is_coarse(stock))
        helical: Form = "helical-internal" if self.teeth.internal else "helical"
        form = helical if self.teeth.helix_angle else "stepped"
        common |= {
            "measure_at_build": self._is_coarse(stock),
            "witness": self.witness,
            "fit_error": 2 * SPLINE_FIT,
            "mesher": None if self.is_prism else self.mesh,
        }
        return Part(name, stock, form, self.outline, self.width, self.solid, **common)  # type: ignore[arg-type]
