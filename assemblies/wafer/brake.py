"""The kind `wafer-brake`."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Literal

from ...core.checks import one_of, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, TORQUE, Dimension
from ...core.findings import Note
from ...geometry.poses import place
from ...parts.catalog import Thread, thread_named
from ...parts.part import Stock
from ...parts.wafer.brake_body import FITTING_STOCKS, HOUSING_PROCESSES, Mounting
from ...parts.wafer.brake_section import TUBE_WALLS, Section, tie_threads
from ...parts.wafer.splines import Keyways
from ..brief import Brief
from ..choices import passes
from ..design import Design, Motion
from ..kind import Results
from ..links import carried
from ..shaft_load import ShaftLoad
from . import drive, frame, rating
from .brief import brake_brief
from .keys import BrakeKeys
from .layout import BrakeLayout
from .loads import InnerLoads, add_cases
from .pack import pack_disc
from .response import add_response
from .splining import SplinedDisc, seated
from .stack import Stack, drive_findings, torque_findings

TORQUE_PER_MASS = Dimension("torque for each unit of mass", "N*m/kg", "lbf*in/lb")

_DISCS = (("stator_disc", "inner", "stator_tube"), ("rotor_disc", "outer", "rotor_barrel"))
_GRIPPING_SIZES = 3  # of tie screw that are tried for holding by friction, before the screws may bear on their holes


class _BrakeDesign(Design):
    mounting: Mounting | None = None
    inner_loads: InnerLoads | None = None


def mounting(design: Design) -> Mounting | None:
    """Where a solved brake is bolted to; None if its drive does not fit, so that it has no housing."""
    return design.mounting if isinstance(design, _BrakeDesign) else None


def inner_loads(design: Design) -> InnerLoads | None:
    """The loads within a solved brake, for an outer design's cases; None if it has no housing."""
    return design.inner_loads if isinstance(design, _BrakeDesign) else None


def slipping_torque(keys: BrakeKeys) -> float:
    """The most torque that a brake can give, without solving it."""
    return Stack.sized(keys).greatest_torque


class WaferBrake(BrakeKeys):
    """A stack of thin discs between a stator tube and a rotor barrel, clamped by a motor or by springs."""

    kind: Literal["wafer-brake"] = "wafer-brake"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return brake_brief(self)

    def input_keys(self, load: ShaftLoad) -> dict[str, Any]:
        """It must hold the greatest torque."""
        return {"required_torque": TORQUE.of(load.peak_torque)}

    def made_sizes(self, results: Results, held: Mapping[str, float]) -> dict[str, tuple[float, float]]:
        edges = {"discs.band_inner_radius": "rotor_disc", "discs.band_outer_radius": "stator_disc"}
        return {key: (self.get(key), held[part]) for key, part in edges.items() if part in held}

    def specimen(self, results: Results, sizes: Mapping[str, float]) -> dict[str, Any]:
        """The room for the clamp springs stays as drawn, whatever their rate."""
        keys = super().specimen(results, sizes)
        if springs := self.locking_springs:
            made = {
                key: sizes.get(f"clamp_springs.{key}", springs.get(key)) for key in ("rate", "free_length", "force")
            }
            deflections = made["force"] / springs.rate + springs.count * (made["free_length"] - springs.free_length)
            keys["clamp_springs.force"] = FORCE.of(made["rate"] * deflections)
        return keys

    def _stocks(self, design: Design) -> dict[str, Stock]:
        discs = ["stator_disc", "rotor_disc", *(f"{side}_ring" for side in ("inner", "outer") if self._ringed(side))]
        stocks = {name: design.stock(name, "discs", fallback=("g10", "laser")) for name in discs}
        if self.spline.keys:
            for name in ("inner_key", "outer_key"):
                stocks[name] = design.stock(name, "spline", material="ultem-1000", process="laser")
        for name, process in HOUSING_PROCESSES.items():
            stock = design.stock(name, "housing", material="aluminum-7075-t6", process=process)
            stocks[name] = stock._replace(process_key=f"parts.{name}.process")
        for name, (material, process) in FITTING_STOCKS.items():
            stocks[name] = design.stock(name, material=material, process=process)
        return stocks

    def _ringed(self, side: str) -> bool:
        return self.rings in (side, "both")

    def _laid_out(
        self, design: Design, stack: Stack, discs: Sequence[SplinedDisc], stocks: Mapping[str, Stock]
    ) -> tuple[BrakeLayout, bool]:
        """With the least tie screws that hold by friction, or else in shear; and whether they may therefore slip."""
        inner, outer = (disc.wafer.spline for disc in discs)
        threads = [thread_named(self.housing.screw)] if self.housing.screw else tie_threads(inner, self.fasteners)
        sections = {tie: Section(inner, outer, stack.band.inner, tie, self.housing.spokes) for tie in threads}
        threads = [tie for tie in threads if sections[tie].spoke_width >= rating.LEAST_SPOKE] or threads[:1]

        def layout(tie: Thread) -> BrakeLayout:
            section = sections[tie]

            @cache
            def walled(wall: float) -> BrakeLayout:
                return BrakeLayout(design, stack, replace(section, wall=wall), stocks)

            walls = [wall for wall in TUBE_WALLS if wall < section.boss]
            return walled(design.choose("housing.tube_wall", walls, lambda wall: [rating.finger_check(walled(wall))]))

        def build(tie: Thread, may_slip: bool) -> None:
            trial = layout(tie)
            fits = list(rating.fit_findings(trial))
            design.add(*fits)
            if passes(self, fits) and all(disc.is_drawable for disc in discs):
                frame.add_housing(design, trial, may_slip)

        ways = {thread.name: (thread, False) for thread in threads[:_GRIPPING_SIZES]}
        ways |= {f"{thread.name} in shear": (thread, True) for thread in threads}
        tie, may_slip = ways[design.choose("housing.screw", ways, lambda way: design.trial(build, *ways[way]))]
        return layout(tie), may_slip

    def _solve(self) -> Design:
        design = _BrakeDesign(self, motion=Motion("turn of the barrel", 0, math.radians(130), ANGLE, 2))
        design.link("stator")
        design.link("rotor", lambda turn: place(angle=turn), driven=True)
        stocks = self._stocks(design)
        stack = Stack.sized(self)
        discs = [pack_disc(self.spline, stack, stocks, *names, self._ringed(names[1])) for names in _DISCS]
        discs = seated(design, discs)
        layout, may_slip = self._laid_out(design, stack, discs, stocks)
        design.add(*torque_findings(stack), *drive_findings(stack), *rating.spring_findings(layout))
        design.add(*rating.duty_findings(layout), *rating.drag_findings(layout))
        if isinstance(layout.section.inner, Keyways):
            design.result("spline.seat", layout.section.inner.seat, LENGTH)
        if self.return_spring and self.clamp_springs:
            design.add(Note(f"A {self.mode} brake uses only its [{self.spring_key}]."))
        fits = [*rating.fit_findings(layout), *(check for disc in discs for check in disc.shape_checks())]
        design.add(*fits)
        if not all(disc.is_drawable for disc in discs):
            return design
        for disc, (_, side, _) in zip(discs, _DISCS, strict=True):
            share = layout.section.bearing_share if side == "inner" else 1.0  # the whole teeth carry it all
            replace(disc, torque=disc.torque / share).rate(
                design, one_of("rings", side if self.rings == "none" else "both")
            )
            if disc.ringed:
                design.add(disc.ring_check(up("spline.relief")))
        if all(check.outcome != "fail" for check in fits):
            self._assemble(design, layout, may_slip, discs)
        else:
            frame.add_discs(design, layout, discs)
        return design

    def _assemble(
        self, design: _BrakeDesign, layout: BrakeLayout, may_slip: bool, discs: Sequence[SplinedDisc]
    ) -> None:
        stack = layout.stack
        frame.add_housing(design, layout, may_slip)
        frame.add_bearings(design, layout)
        row = frame.add_discs(design, layout, discs)
        drive.add_star(design, layout)
        frame.hold_discs(design, layout, discs, row)
        drive.add_springs(design, layout)
        drive.add_screw(design, layout)
        drive.add_motor(design, layout)
        if may_slip:
            design.add(Note("Friction cannot hold the torque at the housing's screws. Use thread locker on them."))
        design.mounting = layout.body.mounting(stack.greatest_torque)
        design.datums["stator"] = design.links["stator"].pose
        design.datums["rotor"] = carried(design.links["rotor"].pose, place(z=design.mounting.lug_face))
        design.add(*rating.housing_findings(layout))
        rating.rate_fittings(design, layout)
        design.inner_loads = add_cases(design, layout)
        design.weigh()
        design.result("torque_per_mass", stack.torque(stack.static) / design.results["mass"].value, TORQUE_PER_MASS)
        if stack.force:
            add_response(design, layout)
