"""The kind `wafer-clutch`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

from ...analysis.stress.clamped_stack import ClampedStack
from ...analysis.stress.disc_duty import thermal_resistance
from ...analysis.stress.disc_stack import Band, interfaces_for
from ...core.checks import at_least, at_most, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, NUMBER, STRESS, TORQUE
from ...core.findings import Finding, Note, Result
from ...geometry.poses import place
from ...parts import catalog
from ...parts.part import Stock
from ..brief import Brief
from ..design import Design, Motion
from ..shaft_load import ShaftLoad
from .brief import clutch_brief
from .clutch_frame import Frame
from .clutch_keys import ClutchKeys
from .hand_nut import HandNut
from .heat import Slipping
from .keys import MOST_DISCS
from .pack import pack_disc
from .splining import seated

_PROCESSES = {"barrel": "wire-edm", "back_spacer": "wire-edm", "front_spacer": "wire-edm"}
_PROCESSES |= dict.fromkeys(("back_cover", "front_cover", "pressure_plate"), "mill")
_TORQUE_ERROR = 0.1  # the share by which the slip torque may differ from that which is wanted


class WaferClutch(ClutchKeys):
    """A stack of thin discs between a hub and a barrel, clamped by hand: a slip clutch, a limiter or a brake."""

    kind: Literal["wafer-clutch"] = "wafer-clutch"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return clutch_brief(self)

    def input_keys(self, load: ShaftLoad) -> dict[str, Any]:
        """It is set to slip at the greatest torque."""
        return {"slip_torque": TORQUE.of(load.peak_torque)}

    def _stack(self) -> ClampedStack:
        """With the count or the force that the slip torque asks for, where one is left out."""
        discs = self.discs
        band = Band(discs.band_inner_radius, discs.band_outer_radius)
        count = discs.count
        if count is None:
            assert self.slip_torque and self.clamp_force
            interfaces = interfaces_for(self.slip_torque, discs.static_friction, self.clamp_force, band.new_radius)
            count = min(2 * max(round(interfaces / 2), 1) + 1, MOST_DISCS)
        unit = ClampedStack(
            band=band,
            count=count,
            thickness=discs.thickness,
            static=discs.static_friction,
            sliding=discs.slipping_friction,
            spring_force=1.0,
            spring_rate=0.0,  # the nut is set again as the discs wear
            lift=math.inf,
            motor_force=0.0,
            ring_thickness=None,
            given_wear=discs.wear_allowance,
            given_swell=discs.swell,
        )
        return replace(unit, spring_force=self.clamp_force or (self.slip_torque or 0) / unit.torque(unit.static))

    def _stocks(self, design: Design) -> dict[str, Stock]:
        stocks = {name: design.stock(name, "discs", fallback=("g10", "laser")) for name in ("inner_disc", "outer_disc")}
        if self.spline.keys:
            for name in ("inner_key", "outer_key"):
                stocks[name] = design.stock(name, "spline", material="ultem-1000", process="laser")
        for name, process in _PROCESSES.items():
            stocks[name] = design.stock(name, "housing", material="aluminum-7075-t6", process=process)
        stocks["hub"] = design.stock("hub", "hub", material="aluminum-7075-t6", process="wire-edm")
        stocks["hand_nut"] = design.stock("hand_nut", material="steel-1045", process="lathe")
        return stocks

    def _solve(self) -> Design:
        design = Design(self, motion=Motion("slip of the hub", 0, math.radians(130), ANGLE, 2))
        design.link("barrel")
        design.link("hub", lambda turn: place(angle=turn), driven=True)
        design.datums |= {name: link.pose for name, link in design.links.items()}
        stack = self._stack()
        stocks = self._stocks(design)
        sides = (("inner_disc", "inner", "hub"), ("outer_disc", "outer", "barrel"))
        inner, outer = seated(design, [pack_disc(self.spline, stack, stocks, *names) for names in sides])
        nut = HandNut.chosen(design, self, stack)
        design.add(*self._torque_findings(stack), *nut.findings(), *inner.shape_checks(), *outer.shape_checks())
        if not (inner.is_drawable and outer.is_drawable):
            return design
        for disc in (inner, outer):
            disc.rate(design, up("discs.thickness"))

        given = self.housing.screw
        threads = [catalog.thread_named(given)] if given else catalog.threads(self.fasteners)
        threads = [one for one in threads if given or one.diameter >= 2.8 if catalog.screws(one, "countersunk")]
        frames = [Frame(design, self, stack, inner, outer, nut, stocks, thread) for thread in threads]
        frame = design.choose(
            "housing.screw", frames, lambda one: design.trial(replace(one).add_housing), lambda one: one.thread.name
        )
        frame.add_housing()
        frame.add_pack()
        frame.add_nut()
        frame.add_case()

        resistance = self.duty.thermal_resistance or thermal_resistance(frame.radius, frame.length)
        slipping = Slipping(stack, self.discs, self.duty, stocks)
        design.add(*slipping.heat_findings("clutch", resistance, self.duty.ambient_temperature))
        design.add(*slipping.wear_findings())
        design.add(Note("Your own bearings must keep the hub in line with the barrel, and hold it along the shaft."))
        return design

    def _torque_findings(self, stack: ClampedStack) -> Iterator[Finding]:
        band = stack.band
        yield Result("discs.count", stack.count)
        yield Result("clamp_force", stack.force, FORCE)
        yield Result("effective_radius", band.new_radius, LENGTH)
        for name, friction in (("static", stack.static), ("sliding", stack.sliding)):
            yield Result(f"{name}_torque", stack.torque(friction), TORQUE)
            yield Result(f"worn_{name}_torque", stack.worn_torque(friction), TORQUE)
        yield Result("drag_torque", stack.drag_torque(self.discs.residual_pressure), TORQUE)
        yield Result("face_pressure", stack.force / band.area, STRESS)
        yield at_most(
            "discs.pressure",
            band.peak_pressure(stack.force),
            self.discs.max_pressure,
            STRESS,
            "Pressure at the inner edge of worn-in discs.",
            basis="rating",
            source="p = F/(2π·ri·(ro - ri))",
            levers=(up("discs.count", stack.count), up("discs.band_outer_radius")),
        )
        yield at_least(
            "discs.odd",
            stack.count % 2,
            1,
            NUMBER,
            "Both end discs turn with the barrel, as the spacers do.",
            failure="With an even count the top disc rubs on its spacer, which wears it and adds to the torque.",
            severity="warn",
            advice=f"Use discs.count = {stack.count + 1}.",
        )
        if self.slip_torque and self.clamp_force:
            yield at_most(
                "clutch.torque",
                abs(stack.torque(stack.static) / self.slip_torque - 1),
                _TORQUE_ERROR,
                NUMBER,
                "The share by which the static torque misses the slip_torque.",
                basis="requirement",
                source="T = μ·N·F·re",
                advice="Remove clamp_force, so that the force is found from the torque.",
            )
