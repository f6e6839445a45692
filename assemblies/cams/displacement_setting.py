"""How a displacement balancer is set to bear less of the arm: by unhooking springs, and by its preload screw."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...analysis.kinematics.balancers import Compliances
from ...analysis.kinematics.rope_spring import Spring
from ...core.checks import at_most, up
from ...core.dimensions import NUMBER
from ...core.findings import Curve, Finding, Note, Result, Series
from ...core.numeric import Values
from .displacement_plan import Plan

_STEP = 0.025  # between the shares that are listed
_TURN_STEP = 0.5  # of the preload screw
_POSES = 7  # of each joint


class Setting(NamedTuple):
    """The best way to bear one share of the arm."""

    springs: int
    turns: float  # of the preload screw, inward from where the cams' own share is borne
    shoulder: float  # the worst torque left over, as a share of the greatest that the cams are cut for
    elbow: float


def even_counts(count: int) -> list[int]:
    """How many of some springs on a circle can be hooked on, with their pull still through its center.

    Those that are on, and those that are off, must each make up regular polygons or opposite pairs.
    """
    polygons = [sides for sides in range(2, count + 1) if count % sides == 0]
    sums = {0}
    for total in range(1, count + 1):
        if any(total - sides in sums for sides in polygons):
            sums.add(total)
    return [hooked for hooked in range(1, count) if {hooked, count - hooked} <= sums] + [count]


class _Settings:
    """The torques of the balancer as it is cut, for each count of springs and each half turn of the screw."""

    def __init__(self, plan: Plan, spring: Spring, ropes: Compliances) -> None:
        self.plan = plan
        pack = plan.pack
        angles = np.linspace(0, math.pi / 2, _POSES), np.linspace(0, plan.keys.elbow_range, _POSES)
        upper, lower = np.meshgrid(*angles)
        self.poses = upper.ravel(), lower.ravel()
        lobes = plan.cam_r.lobe, plan.cam_a.lobe, plan.spring_cam.lobe
        reach = max(pack.adjustment / 2 - pack.cord.cut_tolerance, 0.0)  # the rest takes up the rope's length
        steps = math.floor(reach / pack.thread.pitch / _TURN_STEP)
        turns = _TURN_STEP * np.arange(-steps, steps + 1)
        self.options: list[tuple[int, float]] = []
        tables = []
        for hooked in even_counts(pack.count):
            ends = []
            for stretch in (-reach, 0.0, reach):
                fitted = spring.set_to(hooked / pack.count, stretch)
                state = plan.law.state(*self.poses, lobes, fitted, ropes, plan.head.drum.radius)
                ends.append(np.array([state.shoulder, state.elbow]))
            for turn in turns:
                stretch = turn * pack.thread.pitch
                if self._is_rated(spring, hooked, stretch):
                    self.options.append((hooked, float(turn)))
                    tables.append(ends[1] + (ends[2 if turn > 0 else 0] - ends[1]) * abs(stretch) / (reach or 1))
        self.torques = np.array(tables)

    def _is_rated(self, spring: Spring, hooked: int, stretch: float) -> bool:
        """Whether the springs stay taut and within their travel, and pull no more than all of them were rated for."""
        pack = self.plan.pack
        ends = np.array([0.0, pack.travel])
        forces = hooked / pack.count * spring.force(ends + stretch)
        is_within = pack.travel + stretch <= max(self.plan.sizes.spring.max_travel or math.inf, pack.travel)
        return stretch == 0 or bool(is_within and forces[0] > 0 and (forces <= spring.force(ends)).all())

    def best(self, share: float) -> Setting:
        """The setting that keeps farthest within both joints' limits."""
        keys = self.plan.keys
        limb = self.plan.law.limb
        wanted = np.array(keys.limb(self.plan.sizes.links, share).gravity(*self.poses))
        leftovers: Values = np.abs(self.torques - wanted).max(axis=2) / [limb.shoulder_moment, limb.elbow_moment]
        limits = np.maximum([keys.max_error, keys.max_elbow_error], 1e-6)
        best = int((leftovers / limits).max(axis=1).argmin())
        return Setting(*self.options[best], *leftovers[best].tolist())


def setting_findings(plan: Plan, spring: Spring, ropes: Compliances) -> Iterator[Finding]:
    """The setting for each share of the arm below the one that the cams are cut for, with the real spring and ropes."""
    keys = plan.keys
    least = keys.least_arm_share
    settings = _Settings(plan, spring, ropes)
    shares = np.unique(np.round([*np.arange(0, keys.arm_share, _STEP), keys.arm_share, least or 0.0], 6))
    table = np.array([settings.best(share) for share in shares])
    is_balanced = (table[:, 2] <= keys.max_error) & (table[:, 3] <= keys.max_elbow_error)
    reached = shares[np.logical_and.accumulate(is_balanced[::-1])[::-1]].min(initial=keys.arm_share)
    yield Result("setting.least_arm_share", float(reached))
    names = ("springs hooked on", "turns of the preload screw", "left over at the shoulder", "left over at the elbow")
    columns = [Series(name, values) for name, values in zip(names, table.T, strict=True)]
    x = Series("share of the arm", shares)
    yield Curve("setting", "The setting for each share of the arm", x, columns[:2])
    yield Curve("setting.leftover", "The share of the greatest torque that each setting leaves over", x, columns[2:])
    if least is None:
        return
    lowest = settings.best(least)
    screw = f"turn the preload screw {'in' if lowest.turns > 0 else 'out'} by {abs(lowest.turns):g} turns"
    hooked = f"leave {lowest.springs} of the {plan.pack.count} springs hooked on, evenly about the rope"
    yield Note(f"To bear {least:.0%} of the arm, {hooked}, and {screw}. The curve `setting` gives the shares between.")
    for column, joint, limit in ((2, "shoulder", keys.max_error), (3, "elbow", keys.max_elbow_error)):
        leftovers = np.where(shares >= least - 1e-6, table[:, column], 0.0)
        yield at_most(
            f"setting.{joint}_leftover",
            leftovers.max(),
            limit,
            NUMBER,
            f"The share of the {joint}'s greatest torque that is left over, at the worst setting down to {least:.0%}.",
            failure=f"No count of springs and turn of the screw balances {shares[leftovers.argmax()]:.0%} of the arm.",
            basis="requirement",
            source="the cams as cut, with fewer springs and the preload screw turned",
            levers=(up("spring.count"), up("rope.axial_stiffness")),
        )
