"""Cut away the metal between an actuator's screws: rings are left with ears, and turned parts with ribs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

from ...analysis.stress.gear_stress import solid_rim
from ...analysis.stress.life_curves import miner
from ...analysis.stress.ring_rims import ear_stress, rim_stress
from ...analysis.stress.strength import life_curve
from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import STRESS
from ...core.processes import Process
from ...parts import catalog
from ...parts.part import Stock
from ...parts.ribs import Ribs
from ..design import Design
from ..links import Piece
from ..reducers import Forces, Rim, growing
from .keys import ActuatorKeys

STEP = 0.3  # mm between a pocket's wall and a turned one beside it, so that the end mill leaves that one alone
_LEAST_BLEND = 1.5  # mm
_DEEPEST = 12  # radii of its corners, that a pocket may be deep: an end mill's usual reach
_LEAST_DEPTH = 1.0  # mm, of a pocket that is worth milling


def is_lightened(design: Design, stock: Stock) -> bool:
    """A printed part stays whole, since it would save little and lose much stiffness."""
    is_printed = bool(stock.process and stock.process.prints)
    return cast(ActuatorKeys, design.spec).lighten and stock.material.is_metal and not is_printed


@dataclass(frozen=True)
class Screwed:
    """A circle of screws in a thick wall."""

    count: int
    thread: catalog.Thread
    radius: float  # of that circle
    side: float  # the radius of the wall's side that may be cut into
    angle: float = 0.0  # of the first screw

    def pocket(
        self, piece: Piece, floor: float, low: float, high: float, opens: tuple[bool, bool], below: float = 0.0
    ) -> None:
        """Mill a piece back to the radius `floor`, between two of the assembly's heights, if there is room to.

        The pocket's mouth lies `below` the face that the cutter comes past. A rib is as wide as a screw's head, and
        leaves the screw no less wall than it has to the `side`, so the screw's checks hold for it.
        """
        stock = piece.part.stock
        mill = stock.process if stock.process and stock.process.reach else Process.named("mill")
        reach = high - low + below
        blend = max(_LEAST_BLEND, math.ceil(2 * max(mill.corner_radius(reach), (high - low) / _DEEPEST)) / 2)
        width = math.ceil(2 * max(self.thread.head_diameter, 2 * abs(self.radius - self.side))) / 2
        ribs = Ribs(self.count, width, floor, self.side, blend, self.angle)
        is_into_wall = (floor - self.side) * (self.radius - self.side) > 0
        if is_lightened(piece.design, stock) and is_into_wall and ribs.has_room and high - low >= _LEAST_DEPTH:
            back = piece.home[2, 3]
            piece.design.drill(piece.name, *ribs.pockets(low - back, high - back, opens))


def with_ears(design: Design, rim: Rim, forces: Forces) -> Rim:
    """The ring with the thinnest rim that bears its planets between its screws; or whole, if none does."""
    ring = rim.ring
    stock = ring.blank.stock
    if not (is_lightened(design, stock) and ring.has_flanks):
        return rim

    def eared(thickness: float) -> Rim:
        """A thickness of 0 leaves it whole."""
        wall = math.ceil(10 * (ring.teeth.root_radius + thickness)) / 10
        blend = max(_LEAST_BLEND, math.ceil(max(thickness / 2, 2 * stock.corner_radius(ring.body.width))) / 2)
        ears = Ribs(rim.count, rim.thread.head_diameter, wall, rim.outer_diameter / 2, blend)
        return replace(rim, ears=ears) if thickness and wall < ears.tip and ears.has_room else rim

    least = max(solid_rim(ring.teeth), stock.least_web(ring.body.width))
    sizes = [size for size in growing(least) if eared(size).ears]
    found = eared(design.choose(f"{ring.name}.rim", [*sizes, 0.0], lambda size: _rim_checks(eared(size), forces)))
    design.add(*_rim_checks(found, forces))
    return found


def _rim_checks(rim: Rim, forces: Forces) -> Iterator[Check]:
    """The stress reverses as each planet passes an ear."""
    if not (ears := rim.ears):
        return
    ring = rim.ring
    teeth = ring.teeth
    spec = forces.spec
    duty = next(one for one in forces.duties if one.meshing.wheel.name == ring.name)
    force = duty.force * duty.sharing
    thickness = ears.wall - teeth.root_radius
    middle = teeth.root_radius + thickness / 2
    span = math.tau * middle / ears.count - ears.width
    radial = force * math.tan(duty.meshing.mesh.working_angle)
    in_rim = rim_stress(force, radial, middle - teeth.pitch_radius, span, thickness, ring.body.width)
    unit = max(in_rim, ear_stress(force, rim.radius - ears.wall, ears.width, ring.body.width))
    message = "Bending of the rim between two ears, or of an ear, as a planet passes."
    more = {"levers": (spec.size_lever,), "part": ring.part}
    source = "a beam clamped at the ears, with a notch factor"
    limit = ring.material.yield_strength
    yield at_most(
        f"{ring.name}.rim_stress", unit * forces.peak, limit, STRESS, message, basis="yield", source=source, **more
    )
    lasting = f"{ring.name}.rim_fatigue"
    if not spec.life:
        yield not_evaluated(lasting, "Give a life to rate the rim for fatigue.")
        return
    curve = life_curve(ring.material, reverses=True)
    for_a_unit = unit * forces.peak / (spec.peak_torque or 1.0)
    stresses = [for_a_unit * abs(load.torque) for load in spec.loads]
    fatigue = miner(curve, stresses, [duty.cycles(duty.meshing.wheel, load.turns) for load in spec.loads])
    yield at_most(
        lasting, fatigue.stress, fatigue.strength, STRESS, message, basis="fatigue", source=curve.source, **more
    )
