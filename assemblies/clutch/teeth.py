"""A face clutch's teeth: whether they can be cut, whether they mate, and whether they hold."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...analysis.stress.face_teeth import ToothRating
from ...core.checks import Lever, at_least, at_most, down, not_evaluated, one_of, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, STRESS
from ...core.findings import Curve, Finding, Note, Result, Series
from ...geometry.face_teeth import FaceTeeth
from ...parts.clutch.milled_teeth import Milling, seated_figure, touching
from ...parts.part import Stock
from .face_keys import FaceClutchKeys

_STRONGER = ("titanium-grade-5", "steel-4140", "steel-4340", "steel-4140-hardened")


@dataclass(frozen=True)
class Toothing:
    """The teeth that a clutch's keys and its plates' processes come to."""

    keys: FaceClutchKeys
    stocks: Sequence[Stock]

    @property
    def tolerance(self) -> float:
        return max(stock.process.tolerance for stock in self.stocks if stock.process)

    @property
    def cutter(self) -> float:
        return self.keys.cutter_diameter or 2 * (max(stock.inside_radius for stock in self.stocks) or self.tolerance)

    @property
    def pitch_error(self) -> float:
        return self.tolerance if self.keys.pitch_error is None else self.keys.pitch_error

    @property
    def milling(self) -> Milling:
        return Milling(self.keys.sharp_teeth, self.tolerance, self.keys.tip_radius, self.keys.stop_gap)

    @cached_property
    def teeth(self) -> FaceTeeth:
        return self.milling.cut(self.cutter)

    @property
    def touch(self) -> bool:
        """Whether there are flanks to rate."""
        return self.teeth.least_flat > 0 and self.teeth.contact_length(self.teeth.inner_radius) > 1e-6

    @cached_property
    def largest_cutter(self) -> float:
        return self.milling.largest_cutter(self.teeth)

    def sizes(self) -> Iterator[Finding]:
        teeth = self.teeth
        yield Result("resolution", teeth.pitch, ANGLE)
        for end, radius in (("inner", teeth.inner_radius), ("outer", teeth.outer_radius)):
            yield Result(f"{end}_pitch", teeth.pitch * radius, LENGTH)
            yield Result(f"teeth.{end}_height", teeth.height * radius / teeth.outer_radius, LENGTH)
            yield Result(f"teeth.{end}_flank", teeth.flank(radius), LENGTH)
            yield Result(f"teeth.{end}_contact", teeth.contact_length(radius), LENGTH)
        yield Result("teeth.lean", teeth.lean, ANGLE)
        yield Result("teeth.root_radius", teeth.root_radius, LENGTH)
        yield Result("teeth.tip_radius", teeth.tip_radius, LENGTH)
        yield Result("teeth.largest_cutter", self.largest_cutter, LENGTH)
        yield Result("stop_gap", teeth.gap, LENGTH)
        yield Result("backlash", teeth.play(teeth.outer_radius), ANGLE)
        if self.touch:
            for end, radius in (("inner", teeth.inner_radius), ("outer", teeth.outer_radius)):
                yield seated_figure(teeth, end, radius, self.keys.facing)

    def contact_curve(self, stroke: float) -> Curve:
        teeth = self.teeth
        lifts = np.linspace(0, stroke, 41).tolist()
        radii = {"at the inner radius": teeth.inner_radius, "at the rim": teeth.outer_radius}
        columns = [Series(name, touching(teeth, radius, lifts), LENGTH) for name, radius in radii.items()]
        return Curve("contact", "Flank that touches", Series("lift", lifts, LENGTH), columns, follows_motion=True)

    def fit_checks(self) -> Iterator[Finding]:
        teeth = self.teeth
        keys = self.keys
        largest = self.largest_cutter
        taller = (
            down("lean", ANGLE.of(teeth.lean))
            if keys.form == "symmetric" and not keys.tooth_height
            else up("tooth_height", LENGTH.of(teeth.height))
        )
        smaller = down("cutter_diameter", LENGTH.of(self.cutter))
        sharper = down("tip_radius", LENGTH.of(teeth.tip_radius))
        most = self.milling.most_teeth(self.cutter, keys.teeth) if self.cutter > largest else None
        named = [one_of("cutter_diameter", _rounded_down(largest))] if largest >= 0.0101 else []
        if most:
            named.append(one_of("teeth", most))
        cures = [f"the largest ball that would do is {LENGTH.text(_rounded_down(largest))}"] if largest else []
        if most:
            cures.append(f"the most teeth that this ball can cut is {most}")
        yield at_most(
            "teeth.cutter_fit",
            self.cutter,
            largest,
            LENGTH,
            "The ball mill, against the largest that leaves a flat on every face at the inner radius.",
            failure=f"The ball mill's fillet and the tip's round meet: {', and '.join(cures) or 'no ball would do'}.",
            source="t = ρ/tan(γ/2), for a corner of angle γ",
            levers=(*named, taller, sharper),
            part="rotating_plate",
        )
        reach = min((stock.process.reach for stock in self.stocks if stock.process and stock.process.reach), default=0)
        yield at_most(
            "teeth.cutter_reach",
            teeth.extent[1] - teeth.extent[0],
            reach * self.cutter or None,
            LENGTH,
            "Depth of the teeth, against the ball mill's reach." if reach else "The process sets no reach.",
            source="the process's reach, in cutter diameters",
            levers=(up("cutter_diameter", LENGTH.of(self.cutter)), replace(taller, direction=-taller.direction)),
            part="rotating_plate",
        )
        yield at_least(
            "teeth.flank",
            min(teeth.contact_length(teeth.inner_radius), teeth.contact_length(teeth.outer_radius)),
            self.tolerance,
            LENGTH,
            "The least flank that touches, at any radius, against the process's tolerance.",
            failure="The rounds leave too little flank at the inner radius, so the torque would throw the plates out.",
            source="h - t(root) - t(tip)",
            levers=(smaller, sharper, taller, down("teeth"), down("stop_gap")),
            part="rotating_plate",
        )
        yield at_least(
            "plates.mating",
            round(teeth.tip_room, 7) + 0.0,
            0,
            LENGTH,
            "Height by which the tips of seated plates stay out of the root fillets.",
            failure="The tips ride up the root fillets, where the torque throws the plates out.",
            source="gap ≥ t(root) - t(tip)",
            levers=(
                one_of("stop_gap", LENGTH.of(math.ceil(1000 * teeth.stopped().gap) / 1000)),
                up("tip_radius", LENGTH.of(teeth.tip_radius)),
            ),
            part="rotating_plate",
        )

    def load_checks(self) -> Iterator[Finding]:
        keys = self.keys
        teeth = self.teeth
        weak = min(self.stocks, key=lambda stock: stock.material.yield_strength)
        materials = [stock.material for stock in self.stocks]
        kinds = {
            "bending": ("Tension in the root fillet", weak.material.yield_strength, "fitted to finite elements"),
            "shear": ("Shear under the flank", min(one.shear_yield for one in materials), "τ = F/A"),
            "pressure": ("Pressure on the flank", min(one.bearing_yield for one in materials), "p = F/A"),
        }
        states = {"": (1.0, "fully engaged"), "half_": (0.5, "half engaged")}
        if not (keys.torque and self.touch):
            why = "No flank is left to rate." if keys.torque else "Give a torque to rate the teeth."
            yield from (not_evaluated(f"teeth.{state}{kind}", why) for state in states for kind in kinds)
            return
        levers: tuple[Lever, ...] = (
            down("torque"),
            one_of(weak.material_key, *_STRONGER),
            down("pitch_error", LENGTH.of(self.pitch_error)),
            down("inner_radius"),
            up("outer_radius"),
        )
        rating = ToothRating(teeth, materials, self.pitch_error, keys.friction)
        found = rating.stresses(keys.torque, [share for share, _ in states.values()])
        for (state, (_, words)), stresses in zip(states.items(), found, strict=True):
            if state and not keys.half_engagement:
                yield from (not_evaluated(f"teeth.{state}{kind}", "half_engagement is false.") for kind in kinds)
                continue
            yield Result(f"teeth.{state}worst_force", stresses.force, FORCE)
            yield Result(f"teeth.{state}bearing", stresses.bearing)
            clamped = keys.holding_force / (2 * teeth.count * math.tan(teeth.lean)) if self._clamps_flanks else 0
            stresses = stresses._replace(pressure=stresses.pressure + clamped / stresses.area)
            for kind, (what, strength, source) in kinds.items():
                yield at_most(
                    f"teeth.{state}{kind}",
                    getattr(stresses, kind),
                    strength,
                    STRESS,
                    f"{what} of the most loaded tooth, {words}; {stresses.bearing} of {teeth.count} bear.",
                    basis="yield",
                    source=source,
                    levers=levers,
                    part="rotating_plate",
                )
        yield Note(f"The teeth are rated with a pitch error of {LENGTH.text(self.pitch_error)}, and not for fatigue.")

    @property
    def _clamps_flanks(self) -> bool:
        return self.teeth.form == "symmetric" and not self.teeth.gap


def _rounded_down(length: float) -> float:
    """To three digits, in the unit that it is shown in."""
    shown = LENGTH.shown(length)
    step = 10.0 ** (math.floor(math.log10(shown)) - 2)
    return LENGTH.read(f"{math.floor(shown / step - 1e-3) * step:.3g} {LENGTH.unit()}")
