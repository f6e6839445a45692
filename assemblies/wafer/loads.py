"""The load cases of a wafer brake, and the loads within one that an outer design adds to its own cases."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from ...analysis.kinematics.power_screw import screw_torque
from ...analysis.stress.loaded import Seat
from ...core.dimensions import GRAVITY
from ...geometry.poses import place
from ...geometry.probing import Face, Wall
from ...parts.wafer.brake_housing import LUG_THREAD
from ..design import Design
from ..links import Piece
from .layout import BrakeLayout
from .pack import pack_joints

_BUMP = 10  # times its weight, on the motor; an allowance of our own for handling

PieceNamed = Callable[[str], Piece]


@dataclass(frozen=True)
class InnerLoads:
    """What the drive, the springs and the discs put on a brake's housing.

    The discs and their keys have checks of their own. So their joints are slack, and what they pass is a load. So are
    the press fits of the springs' guides, whose flanges take the springs' force.
    """

    layout: BrakeLayout
    slack: Collection[str]  # the names of those joints

    def settings(self, prefix: str = "", *, released: bool = False) -> dict[str, Any]:
        """The `slack`, `locked` and `carries` of a case, for a brake whose joints have this prefix."""
        stack = self.layout.stack
        springs = self.layout.body.springs
        spring = (abs(stack.spring_force) + released * stack.spring_rate * stack.lift) / springs.count
        carries = {"clamp_spring" if springs.clamps else "return_spring": spring, "ball_screw": self._thrust(released)}
        return {
            "slack": [prefix + name for name in self.slack],
            "locked": [f"{prefix}motor"],
            "carries": {prefix + name: force for name, force in carries.items()},
        }

    def _thrust(self, released: bool) -> float:
        """The screw's force on its nut, upward."""
        stack = self.layout.stack
        return stack.thrust * released if stack.is_spring_clamped else -stack.thrust

    def add_drive(self, design: Design, case: str, piece: PieceNamed, *, released: bool = False) -> None:
        """The torque between the screw and its nut."""
        screw = self.layout.keys.screw
        torque = screw_torque(self._thrust(released), screw.lead, screw.efficiency)
        thread = Wall(screw.diameter, 0, self.layout.body.nut_body, -1)
        nut = piece("ball_nut")
        design.load(case, nut, moment=(0, 0, -torque), over=thread, against=piece("ball_screw"), turns_with=nut)

    def add_clamped(self, design: Design, case: str, piece: PieceNamed, torque: float) -> None:
        """The clamp force, and a `torque` about the brake's Z that the barrel passes through the discs to the tube."""
        stack = self.layout.stack
        body = self.layout.body
        section = body.section
        band = stack.band.inner, stack.band.outer
        tube = piece("stator_tube")
        self.add_drive(design, case, piece)
        for name, way, z in (("star", 1, 0.0), ("spacer", -1, body.spacer_length)):
            design.load(case, piece(name), force=(0, 0, way * stack.force), over=Face(z, *band, -way), turns_with=tube)
        for name, spline, back in (
            ("stator_tube", section.inner, body.floor),
            ("rotor_barrel", section.outer, body.barrel_end),
        ):
            wall = Wall(2 * spline.mate_edge, body.under - stack.height - back, body.under - back, spline.side)
            design.load(case, piece(name), moment=(0, 0, spline.side * torque), over=wall, turns_with=tube)


def add_cases(design: Design, layout: BrakeLayout) -> InnerLoads:
    """The brake slips under all its outside loads, which act each way. Clamp springs are also lifted."""
    pack = pack_joints(design, "stator_disc", "rotor_disc", "inner_key", "outer_key")
    tails = {joint.name for joint in design.joints if "spring_guide" in joint.parts and not joint.is_loaded}
    inner = InnerLoads(layout, [*pack, *sorted(tails & {"guide_seat", "upper_guide_seat"})])
    duty = layout.keys.duty
    body = layout.body
    torque = layout.stack.greatest_torque
    barrel = design.piece("rotor_barrel")
    length = body.top - 2 * body.barrel_end
    thread = body.section.bolt
    lug = Wall(thread.tap_drill, length - LUG_THREAD * thread.diameter, length, -1)
    lugs = [Seat(place(at), lug) for at in body.section.lugs]
    settings = inner.settings()
    settings["slack"].append("output")  # what is bolted to the barrel hangs on it
    ways = {"slipping": 1} | ({"slipping, pushed back": -1} if duty.axial_load or duty.moment else {})
    for name, way in ways.items():
        case = design.case(name, cycles=duty.cycles, **settings)
        inner.add_clamped(design, case, design.piece, torque)
        force = duty.radial_load, 0, way * duty.axial_load
        design.load(case, barrel, (0, 0, length / 2), force=force, moment=(0, way * duty.moment, torque), over=lugs)
    if layout.stack.is_spring_clamped:
        case = design.case("released", cycles=duty.cycles, **inner.settings(released=True))
        inner.add_drive(design, case, design.piece, released=True)
    motor = body.deck.motor
    case = design.case("motor bumped", slack=[*inner.slack, "output", "coupling"])
    jolt = _BUMP * GRAVITY * motor.mass
    design.load(case, design.piece("motor"), (0, 0, motor.length / 2), force=(jolt, 0, jolt))
    return inner
