"""The kind `rack`. Its closed forms are those of a gear pair whose wheel has so many teeth that they are straight."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...analysis.kinematics import gear_mesh
from ...analysis.kinematics.gear_tester import roll_on_rack
from ...analysis.stress.gear_stress import least_rim, solid_rim
from ...core.checks import Lever, at_least, down, up
from ...core.dimensions import FORCE, LENGTH, MASS, ROTARY_SPEED, SPEED, STIFFNESS, TORQUE
from ...core.errors import InputError
from ...core.fields import Length, Whole, mm
from ...core.findings import Finding, Note, Result
from ...geometry.poses import place
from ...geometry.prisms import Prism
from ...geometry.rack import RackTeeth
from ...geometry.shapes import rectangle
from ...geometry.teeth import RACK, Teeth
from ...parts.bores import Bore, Holes
from ...parts.catalog import THREADS, thread_under
from ...parts.gears.gear import GearBody
from ...parts.gears.rack import RackBody
from ..brief import Brief
from ..design import Design, Files, Motion
from ..joints import Load, Mounted
from ..kind import PartKeys
from ..links import Piece, moving
from ..mounting import ThreadName, your_screws
from .blank import Blank, Wheel, wheel
from .brief import rack_brief
from .gearset import Duty, Gearset
from .keys import MOST_TEETH, CenterOffset, Gearing, ShaftKeys, TeethKeys, ToothCount
from .member import add_wheel, join_teeth, tooth_checks
from .meshing import CHORD, Meshing, add_mesh, rolled_findings, tooth_cycle, working_outline
from .performance import inertia_on_link, of_one_mesh, shaft_efficiency
from .rating import add_rating
from .relief import relieved
from .running import lubricated


class PinionKeys(ShaftKeys):
    teeth: ToothCount  # type: ignore[assignment]
    """The number of teeth."""


class RackKeys(PartKeys):
    teeth: ToothCount | None = None
    """The number of teeth; left out, enough for the travel."""
    depth: Length | None = None
    """The distance from the pitch line to the back; left out, enough for a solid rim and the mounting holes."""
    holes: Annotated[Whole, Field(ge=0, le=200)] | None = None
    """How many mounting holes go through its side; left out, one about every 12 teeth, and at least two."""
    screw: ThreadName | None = None
    """The thread of the mounting screws; left out, one that suits the teeth."""


@dataclass(frozen=True)
class _RackAsWheel(Wheel):
    depth: float = 0.0

    @property
    def rim_lever(self) -> Lever:
        return up("rack.depth", LENGTH.of(self.depth))


class Rack(Gearing):
    """A pinion at the origin, and on its -X side a rack that slides along Y."""

    kind: Literal["rack"] = "rack"  # type: ignore[assignment]
    pinion: PinionKeys
    """The pinion."""
    rack: RackKeys = Field(default_factory=RackKeys)
    """The rack."""
    travel: Length | None = None
    """How far the rack must move; left out, as far as its teeth allow."""
    center_distance_offset: CenterOffset = mm(0)
    """How much farther the rack stands from the pinion than they were cut for."""

    @model_validator(mode="after")
    def _is_determined(self) -> Self:
        if self.travel is None and self.rack.teeth is None:
            raise InputError.at("travel", 'missing. Write travel = "100 mm", or give rack.teeth.')
        if (self.travel or 0) > (most := (MOST_TEETH - 20) * math.pi * self.normal_module):
            raise InputError.at("travel", f"must be under {LENGTH.text(most)}. Butt several racks together.")
        if self.rack.holes == 1:
            raise InputError.at("rack.holes", "a rack would turn on one screw. Use 2 or more, or 0 to clamp it.")
        return self

    def brief(self) -> Brief:
        return rack_brief(self)

    def _solve(self) -> Design:
        design = Design(self, rated=bool(self.peak_torque))
        made = "mill" if self.helix_angle or self.face_chamfer else "wire-edm"
        blanks = (
            Blank.of(design, "pinion", self.pinion),
            Blank("rack", "rack.", TeethKeys(), design.stock("rack", "rack", fallback=("steel-1045", made))),
        )
        tolerance = max(blank.tolerance for blank in blanks)
        teeth = blanks[0].tooled(self.cut(self.pinion.teeth, self.pinion, tolerance))
        form = _off_the_fillet(blanks[1].tooled(self.cut(RACK, blanks[1].keys, tolerance, -1)), teeth)
        radius = teeth.pitch_radius
        offset = radius + teeth.shift * form.module  # from the axis to the pitch line
        teeth, form = relieved(self, teeth, form, form.pitch_radius + offset)
        offset += self.center_distance_offset
        pinion = wheel(self, blanks[0], teeth)
        mesh = gear_mesh.GearMesh(teeth, form, form.pitch_radius + offset, self.face_width)
        engaged = 2 * max(abs(end - mesh.pitch_place) for end in mesh.path) / math.cos(form.transverse_angle)
        count = self.rack.teeth or math.ceil(((self.travel or 0) + engaged) / RackTeeth(form, 1).pitch)
        body = self._body(blanks[1], RackTeeth(form, count))
        stand_in = GearBody(form, self.face_width, Bore(2 * (form.root_radius - body.rim)), chamfer=self.face_chamfer)
        meshing = Meshing("mesh", "", pinion, _RackAsWheel(blanks[1], stand_in, depth=body.depth), mesh.distance)

        usable = body.teeth.length - engaged
        travel = self.travel or max(usable, 0.0)
        phase = math.pi * (1 + count % 2 / self.pinion.teeth)
        design.motion = Motion("travel of the rack", 0, travel, LENGTH, 4)
        design.datums["rack"] = lambda moved: place(complex(-offset, travel / 2 - moved))
        design.datums["pinion"] = lambda moved: place(angle=phase + (moved - travel / 2) / radius)
        driver = add_wheel(design, pinion, self.shock_torque, design.link("pinion", design.datums["pinion"]))
        bar = rectangle(body.depth + body.teeth.root, body.teeth.length, (body.teeth.root - body.depth) / 2)
        blank = body.part("rack", blanks[1].stock).but(lumps=[Prism(bar, 0, self.face_width)])
        rack = design.link("rack", design.datums["rack"]).add(blank)
        self._mount(design, rack, body, usable, radius)
        join_teeth(design, "mesh", driver, rack, moving(place(-radius, angle=math.pi)), pinion.body)
        design.rate("rack", "rack.bending")
        design.add(*self._results(body, radius, offset, usable), *self._checks(meshing.wheel, body, usable))
        if pinion.has_flanks:
            passes = round(RACK * body.teeth.pitch / max(travel, body.teeth.pitch))  # each stroke loads each tooth once
            add_mesh(design, meshing, lambda files: _roll(meshing, files, offset, phase))
            design.cursors["roll"] = lambda moved: (moved - travel / 2) / radius % (math.tau / self.pinion.teeth)
            self._add_rating(design, Duty(meshing, 1 / radius, 1, (1, passes)))
        return design

    def _add_rating(self, design: Design, duty: Duty) -> None:
        """A rack has no angle, so its backlash and stiffness are given at the pinion, and along the rack."""
        pinion = duty.meshing.pinion
        radius = pinion.teeth.pitch_radius
        gearset = lubricated(Gearset(self, [duty], duty.meshing.gears, {"pinion": 1, "rack": 0}))
        loaded = gearset.meshes[0]
        reflected = inertia_on_link(design, pinion) + design.links["rack"].mass * radius**2
        performance = of_one_mesh(loaded, shaft_efficiency(pinion), pinion, reflected)
        design.add(*performance.results(gearset))
        design.result("linear_stiffness", performance.stiffness / radius**2, STIFFNESS)
        design.result("reflected_mass", reflected / radius**2, MASS)
        add_rating(design, gearset, performance.efficiency)

    def _body(self, blank: Blank, teeth: RackTeeth) -> RackBody:
        form = teeth.form
        keys = self.rack
        stock = blank.stock
        count = max(2, round(teeth.count / 12)) if keys.holes is None else keys.holes
        wanted = thread_under(max(3, 2.7 * form.module))
        fitting = (t for t in THREADS.values() if t.clearance_hole >= stock.least_hole(self.face_width))
        thread = THREADS[keys.screw] if keys.screw else max(wanted, next(fitting, wanted))
        hole = thread.clearance_hole
        web = max(thread.clearance_hole / 2, stock.least_web(self.face_width))
        rim = max(solid_rim(form), stock.least_web(self.face_width))
        depth = keys.depth or math.ceil(-teeth.root + rim + (hole + web if count else 0))
        if depth <= -teeth.root:
            least = LENGTH.text(least_rim(form) - teeth.root, 3)
            raise InputError.at("rack.depth", f"is inside the teeth. Use more than {least}.")
        steps = (np.arange(count) + 0.5) / max(count, 1) - 0.5
        centers = tuple(complex(web + hole / 2 - depth, step * teeth.length) for step in steps.tolist())
        holes = Holes(centers, hole, thread) if count else None
        return RackBody(teeth, self.face_width, depth, holes, self.grade, self.herringbone, self.face_chamfer)

    def _results(self, body: RackBody, radius: float, offset: float, usable: float) -> Iterator[Finding]:
        pin, over_pin = body.inspection()
        yield Result("rack.teeth", body.teeth.count)
        lengths = {
            "travel": usable,
            "travel_per_turn": math.tau * radius,
            "mounting_distance": offset + body.depth,
            "rack.length": body.teeth.length,
            "rack.depth": body.depth,
            "rack.addendum": body.teeth.tip,
            "rack.pin_diameter": pin,
            "rack.over_pin": over_pin,
        }
        yield from (Result(name, value, LENGTH) for name, value in lengths.items())
        if self.top_speed is not None:
            yield from (
                Result("pinion.speed", self.top_speed, ROTARY_SPEED),
                Result("rack.speed", self.top_speed * radius, SPEED),
            )
        if self.peak_torque:
            force = self.peak_torque / radius
            yield Result("pinion.torque", self.peak_torque, TORQUE)
            yield Result("tangential_force", force, FORCE)
            angle = body.teeth.form.transverse_angle
            yield Result("separating_force", force * math.tan(angle), FORCE)
            yield Result("pinion.radial_load", force / math.cos(angle), FORCE)
            yield Result("pinion.axial_load", 0 if self.herringbone else force * math.tan(self.helix_angle), FORCE)

    def _checks(self, rack: Wheel, body: RackBody, usable: float) -> Iterator[Finding]:
        yield from tooth_checks(rack)
        yield at_least(
            "rack.travel",
            usable,
            self.travel or 0,
            LENGTH,
            "Travel with the pinion in full mesh.",
            source="the rack's length less the zone of contact",
            levers=(up("rack.teeth", body.teeth.count), down("travel")),
        )

    def _mount(self, design: Design, rack: Piece, body: RackBody, usable: float, radius: float) -> None:
        """The pinion at one end also pries the rack about its middle."""
        if body.holes is None:
            how = "rack has no mounting holes. The clamp that holds it is not rated."
            design.join(Mounted("rack_mounting", rack, how))
            if self.peak_torque:
                design.add(Note(f"rack_mounting: {how}"))
            return
        angle = body.teeth.form.transverse_angle
        force = (self.shock_torque or 0) / radius / math.cos(angle)
        thrust = 0.0 if self.herringbone else force * math.cos(angle) * math.tan(self.helix_angle)
        prying = thrust * math.hypot(body.depth, max(usable, 0) / 2)
        moment = force * (body.depth + math.sin(angle) * max(usable, 0) / 2)
        levers = (up("rack.holes", len(body.holes.centers)), down("torque"))
        load = Load(force, thrust, moment, prying) if force else None
        design.join(your_screws("rack", body.holes, [rack.as_drawn], load, levers))


def _off_the_fillet(form: Teeth, pinion: Teeth) -> Teeth:
    """The rack's teeth, a little shorter than the straight side of the cutter that made the pinion."""
    straight = pinion.dedendum * pinion.module - pinion.root.tool_radius * (1 - math.sin(pinion.pressure_angle))
    return replace(form, tip=min(form.tip_radius, form.pitch_radius + straight - gear_mesh.fillet_margin(form.module)))


def _roll(meshing: Meshing, files: Files, offset: float, phase: float) -> Iterator[Finding]:
    pinion, rack = (working_outline(files, gear) for gear in meshing.gears)
    teeth: Teeth = meshing.pinion.teeth
    turns = tooth_cycle(teeth)
    places = [(complex(-offset, -turn * teeth.pitch_radius), phase + turn) for turn in turns.tolist()]
    rolled = roll_on_rack(pinion.outer.points(CHORD), rack.outer.points(CHORD), places, teeth.module)
    placed = [pinion.moved(0, phase), rack.moved(-offset)]
    yield from rolled_findings(meshing, rolled, teeth, placed, complex(-teeth.pitch_radius))
