"""The kind `toggle-caliper`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from ...analysis.dynamics.braking import front_clamp_force
from ...analysis.kinematics.toggle import Posture
from ...analysis.stress.toggle_loop import LoadedToggle, close
from ...core.checks import Check, at_least, at_most, down, up
from ...core.dimensions import ANGLE, ENERGY, FORCE, GRAVITY, LENGTH, MASS, NUMBER, STIFFNESS, TORQUE
from ...core.findings import Curve, Finding, Note, Result, Series
from ...parts.rolling.caliper_frame import half_up
from ..brief import Brief
from ..design import Design
from .brief import caliper_brief
from .caliper_frame import add_frame
from .caliper_keys import CaliperKeys
from .caliper_loads import add_cases
from .caliper_motion import binding_findings, prove_toggles, room_checks, take_up_findings
from .caliper_parts import MOTION, add_toggles
from .caliper_strength import (
    adjuster_findings,
    drag_checks,
    frame_checks,
    joint_findings,
    mount_checks,
    stiffness_checks,
)
from .crossed_links import CrossedLinks
from .layout import CaliperLayout, Stocks
from .loading import THESIS, clears, more

_SPARE = 1.15  # what is sized for the clamp force is sized for this much more, to allow for adjustment
_USUAL_FORCE = 2500.0  # N, to which the frame's stiffness is suited where no force is asked for
_LEAST_FORCE = 100.0  # N, for which anything is sized
_MOUNT_THICKNESSES = (0.6, 0.8, 1.0, 1.3, 1.6, 2.0)  # in semi-major axes
_TABLES = {"binding_plate": "adjuster", "arm": "arms", "carrier": "pads", "bridge": "pads"}
_NEEDS: dict[str, dict[str, Any]] = {name: {"process": "mill"} for name in ("actuator_link", "binding_plate", "arm")}
_NEEDS["slide_pin"] = {"material": "steel-dowel", "process": "lathe"}


class ToggleCaliper(CaliperKeys):
    """A floating disc brake caliper, closed by two toggles of rolling links that stand on binding plates."""

    kind: Literal["toggle-caliper"] = "toggle-caliper"  # type: ignore[assignment]

    @property
    def _friction_radius(self) -> float:
        return self.rotor.diameter / 2 - self.rim_height

    @property
    def _required_force(self) -> float | None:
        if not (car := self.vehicle):
            return self.clamp_force
        axles = car.deceleration, car.rear_share, car.height_ratio
        return front_clamp_force(car.mass * GRAVITY, *axles, car.tire_radius, self.pads.friction, self._friction_radius)

    def brief(self) -> Brief:
        return caliper_brief(self)

    def _solve(self) -> Design:
        design = Design(self, motion=MOTION)
        posture, widest = self.toggle.reachable(self.retracted_angle)
        stocks = Stocks(*(design.stock(name, _TABLES.get(name), **_NEEDS.get(name, {})) for name in Stocks._fields))
        bend = max(float(joint.angle.max()) for joint in posture.joints)
        links = CrossedLinks.sized(design, self.links, self.toggle.pair, self.width, bend, stocks.binding_plate)
        needed = max(self._required_force or _USUAL_FORCE, _LEAST_FORCE)
        thicknesses = [half_up(share * self.end.a, 1.5) for share in _MOUNT_THICKNESSES]
        mount = self.actuator.mount_thickness or design.size("mount.thickness", thicknesses, "mount", power=1)
        layout = self._sized(CaliperLayout(self, stocks, links, posture, needed, needed, mount))
        design.add(*self._kinematics(posture), *self._toggle_checks(posture, widest), *self._loop(layout))

        stiffness = layout.stiffness(1)
        load = max(stiffness * (layout.pads.closing - self.air_gap + self.adjustment), self._required_force or 0)
        force = np.maximum(0, load - stiffness * (posture.span.max() - posture.span)) + layout.preload
        loaded = LoadedToggle(self.toggle, posture, force, self.width)
        design.add(*joint_findings(layout, loaded), *binding_findings(layout), *adjuster_findings(layout, load))
        design.add(*frame_checks(layout, load), *drag_checks(layout, load), *mount_checks(layout, loaded))
        design.add(*room_checks(layout), *_sizes(layout), *take_up_findings(layout), *stiffness_checks(layout))
        toggles = add_toggles(design, layout, loaded)
        add_frame(design, layout, toggles, load)
        add_cases(design, layout, toggles, loaded, load)
        design.add(_overload(design, stiffness * layout.pads.closing / max(load, 1)))
        own = (design.parts[one.part].mass for one in design.instances if one.part != "rotor")
        design.result("caliper_mass", sum(own), MASS)
        design.add(Note("The front plates' play on the arms sets the air gap. Lap them to fit, and prove it on a rig."))
        prove_toggles(design, layout)
        return design

    def _sized(self, layout: CaliperLayout) -> CaliperLayout:
        """Stronger parts are stiffer, and so clamp harder: size them again until they bear what they make."""
        load = layout.needed if self._required_force else _LEAST_FORCE
        for _ in range(6):
            layout = replace(layout, load=_SPARE * load)
            made = layout.stiffness(1) * (layout.pads.closing - self.air_gap)
            if made <= 1.02 * load:
                break
            load = 1.02 * made
        return layout

    def _kinematics(self, posture: Posture) -> Iterator[Finding]:
        pin = posture.pin.real
        advantage = posture.advantage
        yield Result("stroke", self.toggle.stroke(self.retracted_angle), LENGTH)
        yield Result("mechanical_advantage", advantage[0] - 0.5)
        yield Result("actuator.advantage", advantage[0])
        yield Result("input_travel", pin[-1] - pin[0], LENGTH)
        angle = Series("angle of the links", posture.angle[::-1], ANGLE)
        travels = (
            Series("stroke", self.toggle.stroke(angle.values), LENGTH),
            Series("input travel", pin[-1] - pin[::-1], LENGTH),
        )
        yield Curve("stroke", "The pad's stroke, from each angle to straight", angle, travels[:1])
        yield Curve("input_travel", "The actuator's travel, from each angle to straight", angle, travels[1:])
        shown = np.where(posture.angle >= posture.angle[0] / 6, advantage, np.nan)[::-1]  # it has no bound at straight
        columns = Series("from the middle joint", shown - 0.5), Series("from the mount", shown)
        yield Curve("mechanical_advantage", "The pin's speed over the pad's", angle, columns)

    def _toggle_checks(self, posture: Posture, widest: float) -> Iterator[Check]:
        source = f"{THESIS}, section 4.4"
        rounder = (down("eccentricity"), up("link_length"))
        message = "How far the pad advances as the toggles straighten."
        failure = "The ends are so flat that the toggles shorten as they straighten."
        check = clears("toggle.stroke", self.toggle.stroke(self.retracted_angle), "first_link", message, *rounder)
        yield check.but(strict=True, failure=failure, source=source)
        yield at_most(
            "toggle.overshoot",
            posture.span.max() - posture.span[-1],
            0,
            LENGTH,
            "How far the toggles are longer at any angle than when straight.",
            failure="The toggles pass their greatest length before they are straight, and would latch there.",
            source=source,
            levers=rounder,
            part="first_link",
        )
        yield at_most(
            "toggle.closing",
            self.retracted_angle,
            widest,
            ANGLE,
            "The retracted angle, against the greatest from which the actuator link can close the toggles.",
            failure="The actuator link cannot close the toggles from here. The rest is worked out from the limit.",
            source=source,
            levers=(down("retracted_angle"), up("actuator.link_length")),
            part="actuator_link",
        )

    def _loop(self, layout: CaliperLayout) -> Iterator[Finding]:
        """New pads give the least force. Worn ones leave less arm in the loop, which is then stiffer."""
        posture = layout.posture
        needed = self._required_force
        gap = self.air_gap - self.adjustment
        stiffness = layout.stiffness(0)
        stroke = float(posture.span[-1] - posture.span[0])
        new = close(posture, gap, stiffness, layout.preload)
        worn = close(posture, gap, layout.stiffness(1), layout.preload)
        clamp = new.clamp[-1]
        budget = self.air_gap + (needed or 0) / stiffness
        if needed:
            yield Result("required_force", needed, FORCE)
            yield Result("required_stroke", budget, LENGTH)
        yield Result("clamp_force", clamp, FORCE)
        yield Result("worn_clamp_force", worn.clamp[-1], FORCE)
        yield Result("brake_torque", 2 * self.pads.friction * clamp * self._friction_radius, TORQUE)
        yield Result("actuator.peak_force", new.effort.max(), FORCE)
        yield Result("actuator.work", new.work[-1], ENERGY)
        yield Result("stored_energy", (clamp**2 - new.clamp[0] ** 2) / (2 * stiffness), ENERGY)
        yield Result("loop_stiffness", self.loop_stiffness or layout.drawn_stiffness(0), STIFFNESS)
        yield Result("toggle.stiffness", layout.toggle_stiffness, STIFFNESS)
        travel = Series("input travel", posture.pin.real - posture.pin.real[0], LENGTH)
        columns = Series("clamp force", new.clamp, FORCE), Series("actuator force", new.effort, FORCE)
        yield Curve("force", "Applying the brake, with new pads", travel, [*columns, Series("work", new.work, ENERGY)])
        errors = np.linspace(min(self.air_gap - stroke, -self.air_gap), self.air_gap, 25)
        varied = close(posture, self.air_gap - errors[:, None], stiffness, layout.preload)
        columns = [
            Series("clamp force", varied.clamp[:, -1], FORCE),
            Series("peak actuator force", varied.effort.max(axis=1), FORCE),
            Series("work", varied.work[:, -1], ENERGY),
        ]
        yield Curve("adjustment", "The effect of adjustment", Series("adjustment", errors, LENGTH), columns)
        longer = (up("retracted_angle"), up("link_length"), down("air_gap"))
        message = "The stroke, against the air gap and the loop's deflection at the force needed."
        check = clears("stroke.budget", stroke, "first_link", message, *longer, least=budget)
        yield check.but(strict=not needed, source=f"{THESIS}, section 4.7.3")
        yield at_least(
            "clamp.force",
            clamp,
            needed or None,
            FORCE,
            "Force on each new pad with the toggles straight, as adjusted."
            if needed
            else "Give clamp_force or vehicle.",
            source="the elastic loop",
            basis="requirement",
            levers=longer,
            part="lining",
        )
        message = "The pads' clearance with the brake off, which is the air gap less the adjustment."
        check = clears("pads.drag", gap, "lining", message, down("adjustment"), more("air_gap", 0.05))
        yield check.but(strict=True, failure="The pads drag with the brake off.")
        yield at_most(
            "actuator.force",
            worn.effort.max(),
            self.actuator.force,
            FORCE,
            "The greatest force that closing takes, with worn pads."
            if self.actuator.force is not None
            else "Give actuator.force, to check that it can close the toggles.",
            failure="The actuator stalls before the toggles close.",
            source="the elastic loop",
            basis="rating",
            levers=(up("actuator.force", FORCE.of(10)), down("retracted_angle"), up("actuator.link_length")),
            part="actuator_link",
        )


def _overload(design: Design, ratio: float) -> Check:
    """Hertz pressure goes as the root of the force, and the other stresses in step with it."""
    reserves = {
        check.id: (check.bound / check.value) ** (2 if check.basis == "contact" else 1)
        for check in design.checks.values()
        if check.basis in ("yield", "contact") and check.value and check.bound
        if not (check.id.endswith(".hub") or "screw" in check.id)  # a press fit or a preload sets those
    }
    weakest = design.checks[min(reserves, key=reserves.__getitem__)]
    return at_most(
        "adjuster.overtight",
        ratio,
        max(1, reserves[weakest.id]),
        NUMBER,
        "The multiple of the clamp force if the plates close the whole air gap, against that at which a part yields.",
        failure=f"If the plates creep far enough to close the air gap, {weakest.id} reaches yield.",
        severity="warn",
        source="the elastic loop",
        levers=(down("retracted_angle"), *weakest.levers),
        part=weakest.part,
    )


def _sizes(layout: CaliperLayout) -> Iterator[Result]:
    sizes = {
        "toggle.spread": layout.head.spread,
        "actuator.pin_diameter": layout.mount.pin,
        "actuator.mount_pin_diameter": layout.mount.anchor_pin,
        "actuator.mount_thickness": layout.mount.thickness,
        "adjuster.bar_depth": layout.plate.bar_depth,
        "adjuster.plate_length": layout.plate.length,
        "adjuster.wall": layout.plate.wall,
        "adjuster.cheek": layout.plate.cheek,
        "arms.depth": layout.arch_depth,
        "pads.pin_diameter": layout.slide_pin,
        "pads.pin_offset": layout.pin_center.imag,
        "pads.guide_length": layout.body.bridge_thickness,
        "mounting_distance": -layout.body.mounting_face,
        "inboard_length": layout.body.inboard,
    }
    return (Result(name, size, LENGTH) for name, size in sizes.items())
