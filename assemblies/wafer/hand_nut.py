"""What clamps a wafer clutch: a hand nut in its front cover, with or without disc springs, and how to set it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...analysis.stress.clamped_stack import ClampedStack
from ...core import dimensions as d
from ...core.checks import Check, at_most, down, up
from ...core.findings import Curve, Finding, Note, Result, Series
from ...parts import catalog
from ...parts.blank import Blank
from ...parts.callouts import Remark
from ...parts.catalog import DiscSpring, Thread
from ...parts.part import Part, Stock
from ..design import Design
from .clutch_keys import ClutchKeys

_GUIDE_PLAY = 0.2  # mm on the diameter, of a disc spring on its guide (EN 16983)
_SHOULDER = 1.0  # mm on the diameter, by which the nut's shoulder passes a spring's bore
_PLAIN_NOSE = 5.0  # mm across, where it guides no spring
_KNOB = 3.0  # the knob's diameter over the thread's
_FRICTION = 0.12  # of the greased thread and shoulder: typical
_RESET = 0.1  # the share of the torque that is lost before the nut should be set again


@dataclass(frozen=True)
class HandNut:
    """A knob on a threaded stem. Its nose guides the springs, and centers the pressure plate."""

    stack: ClampedStack
    spring: DiscSpring | None
    count: int  # of springs

    @classmethod
    def chosen(cls, design: Design, keys: ClutchKeys, stack: ClampedStack) -> HandNut:
        """The nut with the softest springs that give the force."""
        if keys.clamp == "nut":
            return cls(stack, None, 0)
        spring = design.choose("disc_spring", catalog.disc_springs(), lambda one: [_force_check(one, stack)])
        return cls(stack, spring, keys.spring_count)

    @property
    def nose(self) -> float:
        """The diameter of its nose."""
        return self.spring.bore - _GUIDE_PLAY if self.spring else _PLAIN_NOSE

    @cached_property
    def thread(self) -> Thread:
        """The least thread whose core leaves a shoulder around the nose."""
        return next(one for one in catalog.threads() if one.tap_drill >= self.nose + _GUIDE_PLAY + _SHOULDER)

    @cached_property
    def pitch(self) -> float:
        """The height of each spring, as it is pressed."""
        spring = self.spring
        return spring.thickness + spring.cone - spring.deflection(self.stack.force) if spring else 0.0

    @property
    def travel(self) -> float:
        """How far it turns in, from first touch to the clamp force."""
        return self.count * self.spring.deflection(self.stack.force) if self.spring else 0.0

    def part(self, name: str, stock: Stock, nose: float, stem: float) -> Part:
        """The nut, with z = 0 at the tip of its nose. The thread is drawn at its tap drill."""
        thread = self.thread
        knob = _KNOB * thread.diameter
        steps = [(self.nose, nose), (thread.tap_drill, stem), (knob, thread.diameter / 2)]
        remarks = [
            Remark(f"Thread {thread.name} over this length. It is drawn at its core.", (thread.tap_drill / 2, 0, nose)),
            Remark("Knurl the rim.", (knob / 2, 0, nose + stem)),
        ]
        return Blank.shaft(name, steps, stock, callouts=remarks)

    def findings(self) -> Iterator[Finding]:
        """The setting, by the torque on the knob and by its turns."""
        stack = self.stack
        thread = self.thread
        shoulder = (self.nose + thread.tap_drill) / 4
        torque = stack.force * (thread.pitch / math.tau + _FRICTION * (0.58 * thread.tap_drill + shoulder))
        yield Result("setting.torque", torque, d.TORQUE)
        yield Note("Friction differs from batch to batch and as discs wear in. Prove the setting with a torque wrench.")
        if self.spring is None:
            yield Note("With no springs, a little wear or warmth takes the clamp force away. Set the nut at each use.")
            return
        yield _force_check(self.spring, stack)
        yield Result("setting.turns", self.travel / thread.pitch)
        relaxed = self.count * self.spring.deflection((1 - _RESET) * stack.force)
        yield Result("setting.wear", self.travel - relaxed, d.LENGTH)
        deflections = np.linspace(0, self.spring.deflection(self.spring.max_force), 31)
        forces = np.array([self.spring.force(one) for one in deflections])
        columns = [
            Series(f"{name} torque", forces * stack.torque(friction) / stack.force, d.TORQUE)
            for name, friction in (("static", stack.static), ("sliding", stack.sliding))
        ]
        turns = Series("turns", self.count * deflections / thread.pitch, d.NUMBER)
        yield Curve("setting", "The slip torque, by turns of the nut past first touch", turns, columns)


def _force_check(spring: DiscSpring, stack: ClampedStack) -> Check:
    return at_most(
        "disc_spring.force",
        stack.force,
        spring.max_force,
        d.FORCE,
        "The clamp force, against that of a disc spring at three quarters of its travel.",
        basis="rating",
        source=f"the formula of EN 16984; {spring.cite('thickness', 'cone')}",
        levers=(up("discs.count", stack.count), down("clamp_force")),
        part="disc_spring",
    )
