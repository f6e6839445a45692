"""The kind `wrapping-cam`."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from ...analysis.kinematics.cam_rig import Rig
from ...analysis.kinematics.wrapping import Layout
from ...analysis.stress.ropes import pulley_drag
from ...core.checks import Lever, down, holds, one_of, up
from ...core.dimensions import ANGLE, FORCE, unit_system
from ...core.errors import InputError
from ...core.fields import Angle, Gap, Length, mm
from ...core.numeric import Values
from ...geometry.poses import Pose, inverse, place
from ..brief import Brief
from ..design import Design, Motion
from ..joints import Barrel, Load, Rope
from ..mounting import BoltKeys, BoreKeys, HubKeys
from .brief import cam_brief
from .construction import add_cam, add_cases, blank_of
from .delivery import error_findings, friction_findings, prove
from .existence import Cures, reserve_check, spring_findings, stock_notes
from .keys import CamKind, Pull, RopeKeys, Rotation, Share, SpringKeys, TargetKeys
from .member import Cam
from .target import nearest_lobe, target_findings

_JOURNAL = 0.5  # the diameter of a pulley's pin, as a share of the pulley's radius


class WrappingCam(CamKind):
    """A cam that winds a rope on or pays it out, shaped to give a curve of torque or of travel."""

    kind: Literal["wrapping-cam"] = "wrapping-cam"  # type: ignore[assignment]
    target: TargetKeys
    """What the cam is to do."""
    rotation: Rotation | None = None
    """How far the cam turns; left out, to the target's last angle."""
    start_angle: Angle | None = None
    """The target's angle at which the cam starts; left out, its first, or 0 if it covers `rotation` from there."""
    center_distance: Length
    """The distance from the cam's axis to the pulley's, or to the anchor."""
    pulley_radius: Gap = mm(0)
    """The pulley's pitch radius; 0 for an anchor."""
    crossed: bool = False
    """Whether the rope crosses the line of centers."""
    winding: bool = True
    """Whether turning winds the rope on, and so stretches the spring; else it pays rope out."""
    rope: RopeKeys
    """The rope."""
    rope_tail: Gap = mm(0)
    """The rope beyond where it first touches the pulley or anchor, at the start."""
    spring: SpringKeys | None = None
    """The spring on the rope's end."""
    tension: Pull | None = None
    """A steady pull on the rope, in place of a spring."""
    max_error: Share = 0.05
    """The share of its peak by which the torque or travel may miss the target, with the real spring and rope."""
    thickness: Length | None = None
    """The thickness over the flanges; left out, what the groove needs."""
    bore: BoreKeys | None = None
    """The hole for the shaft; left out, a stock size that the seat has room for."""
    bolts: BoltKeys | None = None
    """The holes for screws."""
    hub: HubKeys | None = None
    """A boss with set screws."""
    overhung: bool = False
    """Whether the shaft ends inside a hub, so that none is in the rope's plane."""
    construction: Literal["solid", "plates"] | None = None
    """The cam's construction: one grooved piece, or a seat plate between flanges; left out, plates if the process cuts
    only outlines."""
    seat_thickness: Length | None = None
    """The thickness of the seat plate; left out, the next half millimeter over the rope's diameter."""
    dowel_diameter: Length | None = None
    """The diameter of the two dowels that join the plates; left out, a stock size that the process can cut."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.spring and self.tension:
            raise InputError.at("tension", "the spring sets the tension. Remove one of them.")
        if self.target.torque and not (self.spring or self.tension):
            raise InputError.at("spring", "missing. A torque needs a [spring] with its rate and initial_force.")
        self.target.span(self.start_angle, self.rotation, "rotation")
        if self.spring and self.spring.length and self.pulley_radius:
            raise InputError.at("spring.length", "is for a spring before an anchor. With a pulley, give rope_tail.")
        return self

    @property
    def turn(self) -> float:
        """How far the cam turns."""
        return self.target.span(self.start_angle, self.rotation, "rotation")[1]

    def _cures(self, fit: float) -> Cures:
        spring = self.spring
        pulls = self.target.torque
        force = FORCE.of((spring and (spring.initial_force or min(spring.force, default=0))) or 1)
        soft = (down("spring.initial_force", force), down("spring.rate")) if spring else (down("tension"),)
        firm: tuple[Lever, ...] = (
            (up("spring.initial_force", force), down("spring.rate")) if spring else (up("tension"),)
        )
        smoother = (up("target.smoothing", max(fit, 1e-3)),) if len(self.target.angle) > 3 else ()
        return Cures(
            shorter=(down("rotation", ANGLE.of(self.turn)),),
            larger=soft if pulls else (),
            gentler=(*(firm if pulls else ()), *smoother),
            lighter=soft,
            thinner=(down("bore.size"), one_of("overhung", True)),
            smaller_pulley=(down("pulley_radius"),),
            farther=(up("center_distance"),),
        )

    def brief(self) -> Brief:
        return cam_brief(self)

    def _solve(self) -> Design:
        motion = Motion("turn of the cam", 0, self.turn, ANGLE, 5 + 4 * int(self.turn / np.pi))
        design = Design(self, rated=bool(self.spring or self.tension), motion=motion)
        with unit_system(self.units or "metric"):
            target = self.target.over(*self.target.span(self.start_angle, self.rotation, "rotation"))
        stock = design.stock("cam")
        layout = Layout(self.turn, self.center_distance, self.pulley_radius, self.crossed, self.winding)
        origin = 0.0 if self.target.torque else target.fitted.curve(0.0)
        spring = self.spring and self.spring.law(self.winding)
        rig = Rig(layout, target.fitted.curve - origin, self.target.key, spring, self.tension)
        cures = self._cures(target.fitted.rms)
        design.result("rotation", self.turn, ANGLE)
        design.add(*self.tolerance_notes(), *self.stretch_notes(), *stock_notes(self.spring))
        design.add(*([reserve_check(rig, spring)] if spring else []))
        is_spent = bool(spring and design.checks["spring.reserve"].outcome == "fail")
        if not (is_spent or np.abs(rig.lobe(0.0).stations.arm).max() > 1e-3):
            design.add(holds("cam.moment_arm", False, "The target gives the rope no moment arm.", levers=cures.larger))
        if is_spent or "cam.moment_arm" in design.checks:
            design.add(*target_findings(target, None))
            return self.without_parts(design)
        lobe = rig.lobe(0.0)
        cam = Cam(lobe, blank_of(self, design, stock, lobe), "cam", self.rope, cures)
        for _ in range(2):  # the cam sets its rope's length, whose stretch shapes the cam
            if self.rope.compensate and cam.body and (compliance := self._compliance(rig, cam)):
                cam = replace(cam, lobe=rig.lobe(compliance))
        assumed = rig.on_rope(self.rope.compensate * self._compliance(rig, cam))
        if fitted := nearest_lobe(design, assumed, cam, target.fitted.is_noisy, self.max_error):
            cam = replace(cam, lobe=fitted, blank=blank_of(self, design, stock, fitted))
            assumed = assumed.met_by(fitted)
        design.add(*target_findings(target, assumed.target + origin if fitted else None))
        self._add_cam(design, rig, cam, assumed)
        return design

    @property
    def _spring_length(self) -> float:
        return (self.spring and self.spring.length) or 0.0

    def _rope_length(self, cam: Cam) -> float:
        return max(0.0, (cam.rope_length if cam.body else self.center_distance) + self.rope_tail - self._spring_length)

    def _compliance(self, rig: Rig, cam: Cam) -> float:
        return self.rope.cord.compliance(self._rope_length(cam), rig.spring.start) if rig.spring else 0.0

    def _add_cam(self, design: Design, rig: Rig, cam: Cam, assumed: Rig) -> None:
        """`rig` is what is wanted, and `assumed` what the cam was shaped for."""
        at = cam.lobe.stations
        cures = cam.cures
        nominal = rig.spring and rig.spring.on_rope(self.rope.real(self._compliance(rig, cam)))
        real = self.spring.real(nominal) if self.spring and nominal else None
        moved, tension = rig.respond(real, -rig.layout.side * cam.lobe.travel(at.turn))
        drag = pulley_drag(self.bearing_friction, _JOURNAL, 1) if self.pulley_radius else 0.0
        if self.spring:
            drag += self.spring.hysteresis / 2
        most = None if tension is None else np.abs(tension) * (1 + drag)
        design.add(*cam.findings(most, "cam" if cam.is_drawn else None))
        design.add(*error_findings(rig, cam, moved, tension, self.max_error))
        if self.spring and real:
            design.add(*spring_findings(self.spring, real, moved, cures.shorter))
        if tension is not None:
            shaft = self.bore or cam.blank.bore
            design.add(*friction_findings(cam, tension, drag, self.bearing_friction * (shaft.size / 2 if shaft else 0)))
        lengths = (self._spring_length + moved) * bool(self._spring_length)
        if cam.body and self._spring_length:
            design.add(cam.spring_room(lengths.max()))
        if not cam.is_drawn:
            return

        def legs(turn: float) -> list[Values]:
            return cam.legs(turn, float(np.interp(turn, at.turn, lengths)))

        def rope_end(turn: float) -> Pose:
            x, y, z = legs(turn)[-1][0]
            return place(complex(x, y), z, cam.leaving(turn))

        piece = add_cam(self, design, cam, most)
        barrel = Barrel(piece.as_drawn, inverse(piece.home) @ cam.terminal_pose, cam.terminal_height)
        rope = Rope(
            "rope",
            self.rope.cord,
            [barrel, None],
            legs,
            frame=design.link("frame"),
            length=self._rope_length(cam),
            tension=0.0 if tension is None else float(tension[0]),
            load=None if most is None else Load(axial=float(most.max())),
            levers=cures.lighter,
        )
        design.join(rope)
        if most is not None:
            add_cases(design, piece, cam, most)
        design.datums |= {"cam": cam.pose, "rope_end": rope_end}
        design.proof([f"cam.measured_{rig.key}"], partial(prove, assumed, cam))
