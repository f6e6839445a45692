"""What joins a geared clutch to the leg, and ends its travel: the ring's ears, the limb mounts and the hard stop."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ...analysis.stress import knee
from ...analysis.stress.sections import bar_bending
from ...core.checks import Check, down, up
from ...core.dimensions import LENGTH, TORQUE
from ...core.findings import Finding, Result
from ...parts.catalog import Thread
from ...parts.clutch.knee_carrier import CarrierHalf
from ...parts.clutch.knee_frame import Cap, HardStop, LimbMount, thigh_opening
from ...parts.clutch.knee_ring import EARS, SeatedRing
from ...parts.clutch.knee_sizes import CLEAR, GAP, threads
from ..joints import bite
from .knee_checks import room, shear, strength
from .knee_core import Core

_CAP_WALLS = (0.8, 1.0, 1.2, 1.5, 2.0, 2.5, 3.0)  # times the knee's least wall
_BULKS = (1.0, 1.15, 1.3, 1.5, 1.7, 2.0, 2.4, 3.0)


@dataclass(frozen=True)
class Links:
    core: Core
    ring_start: float  # the ring's turn when the sun's tab is on +X

    def ear_force(self, ring: SeatedRing) -> float:
        return knee.screw_force(self.core.torque, self.core.spec.joint_force, EARS, ring.ear_radius)

    @cached_property
    def ring(self) -> SeatedRing:
        """The thinnest ring that holds, with the least screws that do."""
        core = self.core
        ring = partial(SeatedRing.of, core.half, core.stocks["ring"], core.stocks["shank_mount"], self.ring_start)
        given = core.spec.gearset.ring.outer_diameter
        sizes = [given] if given else SeatedRing.diameters(core.half)
        thread = core.design.choose(
            "shank_mount.screw",
            threads(core.spec.shank_mount.screw, sizes[0] / 40, sizes[0] / 12),
            lambda one: shear("ear_screw.shear", self.ear_force(ring(one, sizes[0])), one),
        )
        return ring(thread, core.design.choose("ring.diameter", sizes, lambda one: [self._rim(ring(thread, one))]))

    def _rim(self, ring: SeatedRing) -> Check:
        teeth = ring.gear.teeth
        tooth = self.core.pin_force / 2 * complex(1, math.tan(teeth.pressure_angle))
        ear = self.ear_force(ring)
        stress = ring.section.stress(tooth, teeth.pitch_radius, self.core.gears.count, ear, ring.ear_radius)
        message = "Bending and stretch of the ring by the planets and the ears, with no help from its bearings."
        source = "a thin ring under evenly spaced loads"
        levers = up("gearset.ring.outer_diameter", LENGTH.of(ring.diameter)), down("torque")
        return strength("ring.rim", stress, self.core.stocks["ring"], message, source, *levers, part="gearset.ring")

    @cached_property
    def ear_reach(self) -> float:
        """How far the screws stand out of the ring's ears, to bite the shank mount."""
        return bite(self.ring.thread, self.core.stocks["shank_mount"].material, self.core.gears.width).reach

    @cached_property
    def _bulk(self) -> dict[str, float]:
        """How many times wider than the least each mount's ring is. Its thickness grows as the root of that."""
        names = "thigh_mount", "shank_mount"
        return {name: self.core.design.size(f"{name}.bulk", _BULKS, name) for name in names}

    def _thinnest(self, name: str, tapped: Thread) -> float:
        """The least thickness of a mount, which gives the screws that are `tapped` into it their thread."""
        core = self.core
        least = max(2 * core.gears.wall, bite(tapped, core.stocks[name].material).needed)
        return least * math.sqrt(self._bulk[name])

    @cached_property
    def lateral(self) -> CarrierHalf:
        """It holds the thigh mount above the shank mount and those screws."""
        shank = self.core.gears.thicknesses(self._thinnest("shank_mount", self.ring.thread), 10)[0]
        return self.core.half.thickened(max(self.ear_reach, shank) + CLEAR - GAP)

    @cached_property
    def lateral_cap(self) -> Cap:
        """It stops the slider, and so may need a thicker wall than the other."""
        core = self.core
        walls = [round(step * core.gears.wall, 1) for step in _CAP_WALLS]
        wall = core.spec.caps.wall or core.design.size("lateral_cap.wall", walls, "lateral_cap")
        return Cap.lateral(core.half, wall, self.stop, core.stocks["thigh_mount"])

    def strut_force(self, spacing: float) -> float:
        return knee.strut_force(self.core.torque, self.core.spec.joint_force, spacing)

    def _arm(self, name: str, diameter: float, opening: float) -> LimbMount:
        keys = self.core.spec.get(name)
        spacing = keys.hole_spacing or round(self.ring.gear.teeth.pitch_radius)
        core = self.core
        # When the knee is bent, the joint's force lies across the thigh.
        bent = core.spec.joint_force * (self.ring.sweep + spacing) if name == "thigh_mount" else 0.0
        force = knee.strut_force(max(core.torque, bent), core.spec.joint_force, spacing)
        thread = core.design.choose(
            f"{name}.strut_screw",
            threads(keys.strut_screw, self.ring.diameter / 27, self.ring.diameter / 7),
            lambda one: shear(f"{name}.strut_screws", force, one),
        )
        return LimbMount(opening + self._bulk[name] * (diameter - opening), opening, spacing, thread)

    @cached_property
    def _arms(self) -> list[LimbMount]:
        """The thigh's and the shank's, as short as lets each strut pass the other mount."""
        ring = self.ring
        diameter = max(self.lateral.flange, math.ceil(self.lateral_cap.diameter))
        thigh = self._arm("thigh_mount", diameter, thigh_opening(self.core.slot, self.stop))
        shank = self._arm("shank_mount", 2 * ring.sweep, ring.diameter + 0.1)
        pairs = [[replace(arm, sweep=ring.sweep * (1 + k / 8)) for arm in (thigh, shank)] for k in range(17)]
        return self.core.design.choose("struts.start", pairs, self._passing, lambda arms: round(arms[0].sweep, 1))

    def _passing(self, arms: Sequence[LimbMount]) -> list[Check]:
        folded = math.pi - self.core.spec.sun_travel / self.core.ratio
        beside = min(arms[0].clearance(arms[1], folded), arms[1].clearance(arms[0], folded))
        message = "Room between each strut's screws and the other mount, with the knee bent to its stop."
        return [room("struts.clearance", beside, CLEAR, message, up("hard_stop.stop_angle"), part="shank_mount")]

    def _mount(self, name: str, arm: LimbMount, tapped: Thread) -> LimbMount:
        """The thinnest mount that holds."""
        core = self.core
        given = core.spec.get(f"{name}.thickness")
        least = self._thinnest(name, tapped)
        mounts = [replace(arm, thickness=one) for one in ([given] if given else core.gears.thicknesses(least, 10))]
        rate = partial(self._mount_checks, name)
        return core.design.choose(f"{name}.thickness", mounts, rate, lambda mount: mount.thickness)

    def _mount_checks(self, name: str, mount: LimbMount) -> Iterator[Check]:
        core = self.core
        stock = core.stocks[name]
        thickness = mount.thickness
        boss = core.half.boss
        count, thread, screw = (
            (core.gears.count, boss.thread, core.screw_force(boss.screw_radius))
            if name == "thigh_mount"
            else (EARS, self.ring.thread, self.ear_force(self.ring))
        )
        levers = up(f"{name}.thickness", LENGTH.of(thickness)), down("torque")
        words = "The arm, bent in its plane by the torque, and out of it by the joint's force.", "σ = ΣM/Z + F/A"
        loads = core.torque, core.spec.joint_force, (GAP + self.lateral.thickness) / 2
        stress = knee.arm_stress(*loads, thickness, mount.widths, mount.thread.clearance_hole)
        yield strength(f"{name}.bending", stress, stock, *words, *levers, part=name)
        words = "Pressure of the worst screw on its hole.", "p = F/(d·t)"
        pressure = max(screw / thread.tap_drill, self.strut_force(mount.spacing) / mount.thread.tap_drill) / thickness
        yield strength(f"{name}.hole_pressure", pressure, stock, *words, *levers, part=name)
        words = "Tension in its ring, beside a screw.", "σ = F/A"
        net = max(1e-3, (mount.diameter - mount.opening) / 2 - thread.clearance_hole)
        yield strength(f"{name}.rim", screw * count / 4 / (net * thickness), stock, *words, *levers, part=name)

    @cached_property
    def shank(self) -> LimbMount:
        return self._mount("shank_mount", self._arms[1], self.ring.thread)

    @cached_property
    def thigh(self) -> LimbMount:
        return self._mount("thigh_mount", self._arms[0], self.lateral_cap.thread)

    @property
    def stop_torque(self) -> float:
        given = self.core.spec.hard_stop.torque
        return self.core.torque / 4 if given is None else given

    def _tab(self, stop: HardStop) -> knee.Tab:
        return stop.tab(self.core.sun, self.core.spec.hard_stop.tab_angle)

    def stop_screw_force(self, stop: HardStop) -> float:
        return self._tab(stop).screw_force(self.stop_torque / self.core.ratio, stop.screw, stop.angle)

    @cached_property
    def stop(self) -> HardStop:
        core = self.core
        keys = core.spec.hard_stop
        wall = core.gears.wall
        stock = core.stocks["hard_stop"]
        stop = partial(HardStop.between_legs, core.gears, core.sun, core.slot, keys.stop_angle, stock)
        thread = core.design.choose(
            "hard_stop.screw",
            threads(keys.screw, 1.6 * wall, 4 * wall),
            lambda one: shear("stop_screw.shear", self.stop_screw_force(stop(one, 2 * wall)), one),
        )
        steps = [keys.thickness] if keys.thickness else core.gears.thicknesses(1.5 * wall, 6.5)
        thickness = core.design.choose("hard_stop.thickness", steps, lambda one: self._stop_checks(stop(thread, one)))
        return stop(thread, thickness)

    def _nose_stress(self, stop: HardStop, torque: float) -> float:
        on_sun = torque / self.core.ratio
        return self._tab(stop).nose_stress(on_sun, stop.radii[1], stop.angle, stop.body_angle, stop.thickness)

    def _stop_checks(self, stop: HardStop) -> Iterator[Check]:
        torque = self.stop_torque
        levers = up("hard_stop.thickness", LENGTH.of(stop.thickness)), down("hard_stop.torque", TORQUE.of(torque))
        words = "The stop's nose in bending and shear, or its holes.", "σ = sqrt((M/Z)² + 3(F/A)²)"
        holes = self.stop_screw_force(stop) / (stop.thread.tap_drill * stop.thickness)
        stress = max(self._nose_stress(stop, torque), holes)
        yield strength("hard_stop.strength", stress, stop.stock, *words, *levers, part="hard_stop")
        words = "Pressure between the tab and the stop.", "p = F/A"
        softer = min(stop.stock, self.core.stocks["sun"], key=lambda one: one.material.yield_strength)
        pressure = self._tab(stop).pressure(torque / self.core.ratio, stop.thickness)
        yield strength("hard_stop.pressure", pressure, softer, *words, *levers, part="hard_stop")

    def fit_checks(self) -> Iterator[Finding]:
        core = self.core
        boss = core.half.boss
        weaker = down("hard_stop.torque", TORQUE.of(self.stop_torque))
        message = "Room for the stop's screws, between a planet's bearing and the legs."
        narrower = down("guide.leg_width", LENGTH.of(core.slot.leg_width))
        beside = self.stop.screw_room(core.gears, core.planet.journal)
        yield room("hard_stop.screw_room", beside, 0, message, weaker, narrower, part="hard_stop")
        message = "Material between its screws and the opening for the legs and the stop."
        shallower = down("guide.leg_depth", LENGTH.of(core.slot.leg_depth))
        web = boss.screw_radius - (self.thigh.opening + boss.thread.clearance_hole) / 2
        yield room("thigh_mount.room", web, core.gears.wall / 2, message, weaker, shallower, part="thigh_mount")
        message = "Room under the thigh mount for the shank mount and its screws."
        thinner = down("shank_mount.thickness", LENGTH.of(self.shank.thickness))
        levers = thinner, up("shank_mount.hole_spacing", LENGTH.of(self.shank.spacing)), down("torque")
        gap = GAP + self.lateral.thickness - max(self.shank.thickness, self.ear_reach)
        yield room("shank_mount.clearance", gap, CLEAR, message, *levers, part="shank_mount")
        yield from self._passing(self._arms)
        for name, mount in (("thigh_mount", self.thigh), ("shank_mount", self.shank)):
            wider = up(f"{name}.hole_spacing", LENGTH.of(mount.spacing))
            least = 2 * mount.thread.clearance_hole
            yield room(f"{name}.hole_spacing", mount.spacing, least, "Between the strut's screws.", wider, part=name)
            yield Result(f"{name}.thickness", mount.thickness, LENGTH)
        yield Result("hard_stop.thickness", self.stop.thickness, LENGTH)

    def load_checks(self) -> Iterator[Finding]:
        ring = self.ring
        stop = self.stop
        sun = self.core.stocks["sun"]
        force = self.ear_force(ring)
        yield self._rim(ring)
        words = "The worst ear in bending, or its hole.", "σ = M/Z, p = 2F/(d·t)"
        bending = bar_bending(force * (ring.ear_radius - ring.diameter / 2), ring.gear.width, ring.ear)
        stress = max(bending, 2 * force / (ring.thread.tap_drill * ring.gear.width))
        yield strength("ring.ear", stress, self.core.stocks["ring"], *words, down("torque"), part="gearset.ring")
        yield from self._mount_checks("thigh_mount", self.thigh)
        yield from self._mount_checks("shank_mount", self.shank)
        tab = self._tab(stop).root_stress(1 / self.core.ratio, stop.thickness)  # for a unit torque on the ring
        nose = self._nose_stress(stop, 1)
        yield Result("hard_stop.torque", self.stop_torque, TORQUE)
        yield Result("hard_stop.tab_yield_torque", sun.material.yield_strength / tab, TORQUE)
        yield Result("hard_stop.stop_yield_torque", stop.stock.material.yield_strength / nose, TORQUE)
        words = "The root of the sun's tab, in bending and shear.", "σ = sqrt((M/Z)² + 3(F/A)²)"
        levers = down("hard_stop.torque", TORQUE.of(self.stop_torque)), up("hard_stop.tab_angle")
        yield strength("hard_stop.tab", self.stop_torque * tab, sun, *words, *levers, part="gearset.sun")
        yield from self._stop_checks(stop)
