"""The kind `series-cam-balancer`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from ...analysis.dynamics.balancers import series_balance
from ...analysis.kinematics.balancers import SeriesLaw, extended
from ...analysis.kinematics.cam_rig import Rig
from ...analysis.kinematics.rope_spring import Spring, torque_lobe
from ...analysis.kinematics.wrapping import Layout, Lobe, series
from ...core.checks import down, up
from ...core.dimensions import ANGLE, FORCE, TORQUE
from ...core.findings import Curve, Finding, Note, Series
from ...geometry.poses import Pose, place
from ...parts.bores import Bore
from ...parts.cams.pivots import races
from ...parts.cams.series_arm import thickness_to_clear
from ...parts.cams.shaped import CamStock
from ..brief import Brief
from ..design import Design, Files, Motion
from .balance import leftover_findings, overturn_check, release_findings
from .brief import series_brief
from .existence import Cures, spring_findings
from .keys import Target
from .kit import Kit, shaft_notes, stock_for
from .member import Cam
from .proof import agreement, seat_figure, wrap_file
from .series_frame import SeriesFrame
from .series_keys import SeriesKeys, Swing
from .target import nearest_lobe, target_findings


class SeriesCamBalancer(SeriesKeys):
    """An arm that a spring holds at any angle, through a drive cam and a spring cam on one shaft."""

    kind: Literal["series-cam-balancer"] = "series-cam-balancer"  # type: ignore[assignment]

    def _cures(self) -> tuple[Cures, Cures]:
        force = FORCE.of(self.spring.initial_force or 1)
        thinner = (down("shaft_diameter"),)
        turn = down("cam_rotation")
        larger = up("shoulder_pulley_radius")
        farther = [(up(f"{cam}.center_distance"),) for cam in ("drive_cam", "spring_cam")]
        softer = (down("arm_range"), down("spring.rate"), down("spring.initial_force", force))
        firmer = (down("arm_range"), up("spring.initial_force", force))
        return (
            Cures(
                (turn,),
                (larger,),
                (up("motion.c1"),),
                (larger, down("weight")),
                thinner,
                (down(larger.key),),
                farther[0],
            ),
            Cures((down("arm_range"), turn), softer, firmer, (*softer[1:], down("weight")), thinner, (), farther[1]),
        )

    def _cams(self, law: SeriesLaw, blank: CamStock, compliances: tuple[float, ...]) -> tuple[Cam, Cam]:
        layout = Layout(law.rotation, self.drive_cam.center_distance, law.pulley, crossed=True, winding=False)
        drive = Lobe.of(layout, partial(law.drive_arm, compliance=compliances[0]))
        torque = series(lambda turn: law.tension(turn) * drive.arm(turn), law.rotation)
        spring = self.spring.law().on_rope(compliances[1])
        wound = torque_lobe(Layout(law.rotation, self.spring_cam.center_distance), torque, spring)
        cures = self._cures()
        first = Cam(drive, replace(blank, flipped=True), "drive_cam", self.rope, cures[0])
        second = Cam(wound, blank, "spring_cam", self.rope, cures[1])
        if thickness := thickness_to_clear(first, second):
            first = replace(first, blank=replace(first.blank, thickness=thickness))
        return first, second

    def _frame(self, design: Design, swing: Swing, law: SeriesLaw, cams: tuple[Cam, Cam]) -> SeriesFrame | None:
        kit = Kit(design, self.rope.cord, (up("shaft_diameter"), up("shoulder_pulley_radius"), down("weight")))
        return SeriesFrame(self, kit, swing, law, *cams) if all(cam.body for cam in cams) else None

    def _nearest(self, design: Design, target: Target, law: SeriesLaw, blank: CamStock) -> SeriesLaw:
        """The law with the nearest torque that a spring cam can give, where none gives the target itself."""
        drive, wound = self._cams(law, blank, (0.0, 0.0))
        torque = series(lambda turn: law.tension(turn) * drive.lobe.arm(turn), law.rotation)
        rig = Rig(wound.lobe.layout, torque, "torque", self.spring.law(), None)
        lobe = nearest_lobe(design, rig, wound, target.fitted.is_noisy, self.max_error)
        if lobe is None:
            design.add(*target_findings(target, None))
            return law
        given = rig.met_by(lobe).target
        made = series(lambda drop: law.pulley * given(law.turn(drop)) / law.drive_arm(law.turn(drop)), law.arm_range)
        design.add(*target_findings(target, made))
        return replace(law, load=made)

    def _compliances(self, frame: SeriesFrame) -> tuple[float, float]:
        drive, wound = map(self.rope.cord.compliance, frame.lengths, (frame.law.tension(0.0), self.spring.law().start))
        return drive, wound

    def brief(self) -> Brief:
        return series_brief(self)

    def _solve(self) -> Design:
        swing = self.swing()
        design = Design(
            self, motion=Motion("drop of the arm", 0, swing.span, ANGLE, 7 + (4 if swing.span > math.pi / 2 else 0))
        )
        pulley = self.shoulder_pulley_radius
        motion = self.motion
        law = SeriesLaw(swing.peak, swing.span, self.cam_rotation, pulley, motion.c1, motion.c2, swing.torque)
        bore = Bore(races(self.shaft_diameter)[0].bore)
        blank = CamStock(stock_for(design, "cams", "freeform"), self.rope.cord, self.lead, bore=bore, draws_bore=False)
        if swing.target:
            law = self._nearest(design, swing.target, law, blank)
        assumed = (0.0, 0.0)
        cams = self._cams(law, blank, assumed)
        frame = self._frame(design, swing, law, cams)
        for step in range(4 if self.rope.axial_stiffness and self.rope.compensate else 0):  # the cams set the lengths
            if frame and not np.allclose(found := self._compliances(frame), assumed, rtol=1e-3, atol=0):
                share = 1 if step < 2 else 0.5  # a terminal's pocket may hop between two places
                assumed = tuple(old + share * (new - old) for old, new in zip(assumed, found, strict=True))
                cams = self._cams(law, blank, assumed)
                frame = self._frame(design, swing, law, cams)
        compliances = [self.rope.real(one) for one in (self._compliances(frame) if frame else assumed)]
        design.result("shoulder_moment", swing.peak, TORQUE)
        design.result("arm_range", swing.span, ANGLE)
        design.result("motion.c3", law.c3)
        design.add(*self.tolerance_notes(), *self.stretch_notes(), *shaft_notes(self.shaft_diameter))
        real = self.spring.real(self.spring.law().on_rope(compliances[1]))
        drive, wound = (extended(cam.lobe, cams[0].lobe.stations.turn) for cam in cams)
        stretch = real.pulled(wound[1])
        loss = 1 + self.spring.hysteresis / 2
        tensions = loss * law.response(drive, wound, real, compliances[0])[1], loss * real.force(stretch)
        design.add(*spring_findings(self.spring, real, stretch, (down("arm_range"),)))
        for cam, tension, pose in zip(cams, tensions, _poses(cams), strict=True):
            design.add(*cam.findings(tension, "cams" if frame else None, pose))
        if not frame:
            return self.without_parts(design)
        frame.add(tensions, loss)
        self._add_balance(design, frame, real, compliances[0])
        nominal = self.spring.law().on_rope(assumed[1])
        design.proof(["shoulder.measured_torque"], partial(_prove, law, cams, nominal, assumed[0]))
        return design

    def _add_balance(self, design: Design, frame: SeriesFrame, spring: Spring, compliance: float) -> None:
        law = frame.law
        radii = (self.bearing_friction * frame.shaft.bore / 2, self.bearing_friction * frame.pivot.bore / 2)
        lobes = (frame.drive.lobe, frame.wound.lobe)
        balance = series_balance(law, lobes, spring, compliance, self.spring.hysteresis, radii)
        drops, turn, _, support, friction = balance
        gravity = frame.swing.torque(drops)
        design.add(*leftover_findings("shoulder", support - gravity, friction, law.moment, self.max_error))
        design.add(overturn_check(max(-turn.min(), turn.max() - self.cam_rotation), self.lead))
        x = Series("drop of the arm", drops, ANGLE)
        ways = {"lowering": 1, "raising": -1}
        load = "target" if self.target else "gravity"
        columns = [Series(load, gravity, TORQUE), Series("support", support, TORQUE)]
        columns += [Series(name, support + way * friction, TORQUE, way=way) for name, way in ways.items()]
        design.add(Curve("shoulder.torque", f"{load.capitalize()} and support", x, columns, follows_motion=True))
        columns = [Series("leftover", support - gravity, TORQUE)]
        columns += [Series(name, support - gravity + way * friction, TORQUE, way=way) for name, way in ways.items()]
        design.add(Curve("shoulder.leftover", "Leftover torque, with friction", x, columns, follows_motion=True))
        if not (self.weight and self.lever):
            design.add(Note("A target says nothing of the load's inertia, so the arm is not simulated when let go."))
            return
        design.add(Note("When let go, the arm is taken as a point mass at its center of gravity."))
        fields = balance.fields(self.weight, self.lever)
        design.study([], lambda: release_findings(["shoulder"], fields, [law.arm_range]))


def _poses(cams: tuple[Cam, Cam]) -> tuple[Pose, Pose]:
    """The poses of the two cams in their one piece. The shoulder lies opposite the spring's anchor."""
    return place(angle=math.pi), place(z=cams[0].body.thickness if cams[0].body else 0)


def _prove(law: SeriesLaw, cams: tuple[Cam, Cam], spring: Spring, compliance: float, files: Files) -> Iterator[Finding]:
    """Both seats come from the one file, so their phase is proved too."""
    drive, wound = (wrap_file(cam, files, "cams", pose) for cam, pose in zip(cams, _poses(cams), strict=True))
    drop, tension = law.response((drive.taut.arm, -drive.taut.length), wound.taut, spring, compliance)
    wanted = Series("torque", law.torque(drop.clip(0, law.arm_range)), TORQUE)
    yield from agreement("shoulder", Series("drop of the arm", drop, ANGLE), wanted, tension * law.pulley, "cams")
    yield from (seat_figure(cams[0], drive), seat_figure(cams[1], wound))
