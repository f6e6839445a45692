"""One cam of any kind, with the checks of its body."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...analysis.stress import ropes as rope_stress
from ...core.checks import Check, Lever, at_least, at_most, down, not_evaluated, one_of, up
from ...core.dimensions import ANGLE, LENGTH, NUMBER, STRESS
from ...core.findings import Curve, Finding, Note, Result, Series
from ...core.numeric import Values
from ...geometry.poses import Pose, apply, place
from ...parts.cams.helical_cam_body import HelicalBody
from ...parts.cams.shaped import ShapedCam
from ...parts.catalog.tables import UNCONFIRMED
from .existence import SYNTHESIS, Cures, existence_checks, where
from .keys import RopeKeys

MOST_FLEET = math.radians(4)  # the usual limit for wire rope on a grooved drum
OUTLINE = "measured on the outline"
_THINNEST = 0.1  # mm: a wall under this breaks through


@dataclass(frozen=True, eq=False)
class Cam(ShapedCam):
    """A cam whose findings stand under `name`."""

    name: str
    rope: RopeKeys
    cures: Cures

    def findings(self, tension: Values | None, part: str | None = None, pose: Pose | None = None) -> Iterator[Finding]:
        """`tension` is the greatest at each turn. The cam stands at `pose` in `part`."""
        name = self.name
        lobe = self.lobe
        at = lobe.stations
        yield from existence_checks(name, lobe, self.rope.diameter, self.cures)
        radii = np.abs(at.seat(self.rope.diameter))
        for key, value, dimension in (
            ("start_arm", at.arm[0], LENGTH),
            ("end_arm", at.arm[-1], LENGTH),
            ("rotation", lobe.layout.rotation, ANGLE),
            ("wrap_angle", lobe.wrap_angle, ANGLE),
            ("rope_travel", lobe.travel(lobe.layout.rotation), LENGTH),
            ("min_curvature_radius", at.radius.min(), LENGTH),
            ("min_seat_radius", radii.min(), LENGTH),
            ("max_seat_radius", radii.max(), LENGTH),
        ):
            yield from [Result(f"{name}.{key}", float(value), dimension)] if np.isfinite(value) else []
        shown = at.radius.clip(-2 * at.arm.max(), 4 * at.arm.max())
        columns = [Series("moment arm", at.arm, LENGTH), Series("radius of curvature", shown, LENGTH)]
        yield Curve(f"{name}.arm", f"Moment arm of {name}", Series("turn of the cam", at.turn, ANGLE), columns)
        if not lobe.exists(self.rope.diameter):
            return
        yield from self._clearances()
        yield from self._loads(tension)
        if self.body:
            for finding in self._body_findings(tension):
                yield finding.but(part=part) if isinstance(finding, Check) else finding
            rows = apply(place() if pose is None else pose, self.body.seat_rows()[:: -lobe.layout.side])
            axes = [Series(axis, rows[:, k], LENGTH) for k, axis in enumerate("XYZ")]
            yield Curve(f"{name}.seat", f"Seat of {name}", axes[0], axes[1:], plot=False)

    def _clearances(self) -> Iterator[Finding]:
        cures = self.cures
        bore = self.blank.bore
        room = self.lobe.stations.arm - self.rope.diameter / 2
        least = bore.reach + _THINNEST if bore else -self.rope.diameter / 2
        yield at_least(
            f"{self.name}.shaft_clearance",
            room.min(),
            least,
            LENGTH,
            "How near the seat and the free rope come to the axis." + ("" if bore else " No shaft is in their plane."),
            failure=f"{where(self.lobe, room >= max(least, 0))} the seat or the free rope cuts into the shaft.",
            source=SYNTHESIS,
            levers=(*cures.thinner, *cures.larger, *cures.shorter),
        )
        helical = isinstance(self.body, HelicalBody)
        gap = float(self.gaps.min())
        milled = [one_of(self.blank.stock.process_key, "mill")] if self.blank.plate else []
        meets = f"{where(self.lobe, self.gaps > 0)} the rope meets the cam."
        if not helical:
            meets += " It needs a helix."
        yield at_least(
            f"{self.name}.rope_clearance",
            gap if self.body else min(gap, 0),
            0,
            LENGTH,
            f"The gap from the free rope to {'the next turn of the cam' if helical else 'the far side of the cam'}.",
            failure="No curve with room for the terminal closes the outline inside the rope's lines."
            if gap > 0
            else meets,
            strict=True,
            source="measured on the seat",
            levers=(*milled, *cures.shorter, down("lead"), *cures.larger, *cures.farther),
        )
        if helical:
            yield Note(f"The rope would meet {self.name} in a flat groove, so the groove is helical.")

    def _loads(self, tension: Values | None) -> Iterator[Finding]:
        cures = self.cures
        at = self.lobe.stations
        tightest = bend_check(self.name, at.radius.min(), self.rope, (*cures.larger, *cures.shorter))
        yield tightest.but(message=f"D/d at the tightest bend, at a turn of {ANGLE.text(at.turn[at.radius.argmin()])}.")
        if tension is None:
            yield not_evaluated(f"{self.name}.groove_pressure", "Give a spring or a tension to check this.")
            return
        inward = self.lobe.layout.side  # a place on the seat carries the rope while it leaves from farther along
        carried = np.maximum.accumulate(tension[::inward])[::inward]
        yield at_most(
            f"{self.name}.groove_pressure",
            rope_stress.groove_pressure(carried, at.radius, self.rope.diameter).max(),
            self.blank.stock.material.bearing_yield,
            STRESS,
            "The rope's pressure on its seat, under the greatest tension that each place sees.",
            basis="contact",
            source="p = F/(r·d)",
            levers=(*cures.shorter, up("rope.diameter"), *cures.lighter),
        )

    def _body_findings(self, tension: Values | None) -> Iterator[Finding]:
        name = self.name
        body = self.made
        cures = self.cures
        roomier = (*cures.larger, *cures.thinner)
        terminal = LENGTH.of(body.terminal)
        yield Result(f"{name}.max_radius", body.radius, LENGTH)
        yield Result(f"{name}.thickness", body.thickness, LENGTH)
        yield at_least(
            f"{name}.thickness",
            body.thickness,
            body.least_thickness,
            LENGTH,
            "Room for the groove and its flanges.",
            source="the groove's section",
            levers=(up("thickness"), down("rope.diameter")),
        )
        yield at_least(
            f"{name}.terminal_room",
            body.terminal_room,
            body.wall,
            LENGTH,
            "The thinnest wall around the terminal's pocket and channel.",
            source=OUTLINE,
            levers=(down("rope.terminal_diameter", terminal), down("lead"), *roomier),
        )
        if body.obstacles:
            yield at_least(
                f"{name}.hole_wall",
                body.walls_around(body.obstacles).min(),
                _THINNEST,
                LENGTH,
                "The thinnest wall between the groove and the bore or a bolt hole.",
                warn_at=body.wall,
                source=OUTLINE,
                levers=(*roomier, down("lead")),
            )
        turns, apart = self.pulley_gaps()
        pulley = self.lobe.layout.pulley
        yield at_least(
            f"{name}.pulley_clearance",
            apart.min(),
            pulley and pulley + body.rim - body.rope / 2,
            LENGTH,
            "From the cam's flange to the pulley's center, against the pulley's outer radius.",
            failure=f"At {ANGLE.text(turns[apart.argmin()])} the cam runs into its pulley or anchor.",
            source=OUTLINE,
            levers=(*cures.farther, *cures.smaller_pulley),
        )
        if tension is not None:
            area = (body.terminal - body.keyhole.width) * self.terminal_height
            yield at_most(
                f"{name}.terminal_pressure",
                tension.max() / area,
                self.blank.stock.material.bearing_yield,
                STRESS,
                "The terminal's pressure on its pocket, with no help from the wrap.",
                basis="yield",
                source="force over the projected area beside the channel",
                levers=(up("rope.terminal_diameter", terminal), *cures.lighter),
            )
        if isinstance(body, HelicalBody):
            helix, fall = self.slopes()
            yield Result(f"{name}.groove_pitch", body.pitch, LENGTH)
            yield Result(f"{name}.helix_error", float(np.maximum(fall**2, helix**2).max()) / 2)
            yield at_most(
                f"{name}.fleet_angle",
                np.abs(np.arctan(helix) - np.arctan(fall)).max(),
                3 * MOST_FLEET,
                ANGLE,
                "The angle between the helical groove and the free rope.",
                warn_at=MOST_FLEET,
                source="common practice for grooved drums; the groove's flanks flare by 15°",
                levers=(*cures.farther, down("rope.diameter"), *cures.larger),
            )

    def spring_room(self, longest: float) -> Check:
        """The check of a spring that lies between the cam and its anchor."""
        return at_most(
            "spring.room",
            longest,
            self.lobe.layout.distance - self.made.radius,
            LENGTH,
            "The spring at its longest, against the room between the anchor and the cam.",
            source="the center distance, less the cam's radius",
            levers=(*self.cures.farther, down("spring.length")),
        )


def bend_check(name: str, radius: float, rope: RopeKeys, levers: tuple[Lever, ...]) -> Check:
    """Wire rope fatigues on a tight bend; for fiber it is only poor practice."""
    steel = rope.material.is_metal
    return at_least(
        f"{name}.bend_ratio",
        2 * radius / rope.diameter,
        rope.cord.least_bend_ratio,
        NUMBER,
        "D/d: the pitch diameter over the rope's.",
        severity="fail" if steel else "warn",
        source=f"the catalog of ropes{UNCONFIRMED}least bend ratio",
        levers=(*dict.fromkeys(levers), down("rope.diameter")),
    )
