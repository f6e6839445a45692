"""The load cases of an orthosis. The pelvis is held, and the leg stands straight against the adduction stop."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from typing import Any

from ...core.errors import GeometryError
from ...geometry.poses import apply, inverse
from ...geometry.probing import Wall
from ...parts.orthosis.ankle import SOLE, pads
from ...parts.orthosis.cable import HIP_POST
from ..design import Design
from ..links import Piece
from ..loads import Over, Vector
from ..wafer import inner_loads
from .efforts import Effort
from .rigging import Rigging

_STANDING = 1.0  # the end of the tour


def add_cases(rigging: Rigging, brakes: Mapping[str, Design], standing: Effort) -> None:
    """Stance in each step, each brake slipping, and the hip forced back until the cable slips the knee's brake."""
    sizes = rigging.sizes
    spring = rigging.leg.spring_force
    case = _Case(rigging, brakes, "stance", cycles=sizes.keys.gait.steps)
    case.push(standing)
    case.stretch_spring(spring)
    case.bend_ankle()
    case.brake()
    for name, way in (("hip slips", 1), ("knee slips", 1), ("knee slips", -1)):
        case = _Case(rigging, brakes, name + (", extending" if way < 0 else ""))
        case.push(Effort(*(way * torque for torque in sizes.efforts[name])))
        case.brake()
    case = _Case(rigging, brakes, "hip forced back")
    case.push(Effort(-rigging.overload * sizes.hip.pitch, 0))
    case.stretch_spring(spring)
    case.pull_cable(rigging.overload)
    case.brake()


class _Case:
    """One case, as its loads are added. Forces are along the thigh's axes: forward, up and outward."""

    def __init__(self, rigging: Rigging, brakes: Mapping[str, Design], name: str, cycles: float = 0.0) -> None:
        self.rigging = rigging
        self.design = rigging.design
        self.sizes = rigging.sizes
        self.inner = {joint: loads for joint, brake in brakes.items() if (loads := inner_loads(brake))}
        if len(self.inner) < len(brakes):
            raise GeometryError("a brake has no housing")
        self.torques = dict.fromkeys(brakes, 0.0)  # about each joint, of the loads on all that hangs below it
        hip, knee = (loads.settings(f"{joint}_brake.") for joint, loads in self.inner.items())
        settings: dict[str, Any] = {
            "slack": ["cable", *hip["slack"], *knee["slack"]],
            "locked": [*hip["locked"], *knee["locked"]],
            "carries": hip["carries"] | knee["carries"],
        }
        self.name = self.design.case(name, position=_STANDING, cycles=cycles, **settings)

    def _load(
        self, piece: Piece, at: Vector, force: complex, outward: float = 0, torque: float = 0, over: Over | None = None
    ) -> None:
        """A `force` forward + i·up, another `outward`, and a torque about the joints' axes."""
        axes = self.design.piece("hip_plate")
        more = {"moment": (0, 0, torque), "over": over, "turns_with": axes}
        self.design.load(self.name, piece, at, force=(force.real, force.imag, outward), **more)
        x, y, _ = apply(inverse(axes.pose(_STANDING)) @ piece.pose(_STANDING), at)
        centers = {"hip": 0, "knee": -1j * self.sizes.body.thigh}
        for joint in {"thigh": ["hip"], "shank": ["hip", "knee"]}.get(piece.link.name, []):
            self.torques[joint] += torque + float(((complex(x, y) - centers[joint]).conjugate() * force).imag)

    def push(self, effort: Effort) -> None:
        """The limb's forces on the cuffs, with the side load."""
        sizes = self.sizes
        inward = sizes.side_force, 0.0
        for link, tube, push, side in zip(("thigh", "shank"), sizes.tubes, sizes.pushes(effort), inward, strict=True):
            cuff = self.design.piece(f"{link}_cuff")
            width = cuff.part.thickness or 0
            self._load(cuff, (tube.cuff.reach, 0, width / 2), push, -side, over=Wall(2 * tube.cuff.limb, 0, width, -1))

    def _wind(self, joint: str, force: complex, torque: float) -> None:
        """The cable's load on a drum, about its middle."""
        shape = self.sizes.hip if joint == "hip" else self.sizes.knee
        width = shape.rim.width
        groove = Wall(2 * shape.pitch - shape.cord.diameter, width / 4, 3 * width / 4, 1)
        self._load(self.design.piece(f"{joint}_drum"), (0, 0, width / 2), force, torque=torque, over=groove)

    def stretch_spring(self, force: float) -> None:
        """The spring pulls its pin down the tube, and the back of the knee's drum up."""
        down = self.sizes.down
        self._load(self.design.piece("spring_pin"), (0, 0, self.rigging.pin_length / 2), force * down)
        self._wind("knee", -force * down, -force * self.sizes.knee.pitch)

    def pull_cable(self, tension: float) -> None:
        """The cable runs from its post, over the hip's drum, and down the front of the thigh to the knee's."""
        sizes = self.sizes
        span = cmath.rect(tension, -math.pi / 2 + math.asin((sizes.knee.pitch - sizes.hip.pitch) / sizes.body.thigh))
        on_post = cmath.rect(tension, HIP_POST - math.pi / 2)
        self._load(self.design.piece("hip_post"), (0, 0, sizes.hip.rim.width / 2), on_post)
        self._wind("hip", span - on_post, tension * (sizes.hip.post_radius - sizes.hip.pitch))
        self._wind("knee", -span, tension * sizes.knee.pitch)

    def bend_ankle(self) -> None:
        """The floor lifts the foot plate's toe and the heel holds it down, as hard as bends the ankle's leaf."""
        sizes = self.sizes
        toe, heel = pads(sizes.body.foot, sizes.shank_axis - sizes.plane)
        force = sizes.keys.ankle_stiffness * sizes.keys.ankle.dorsiflexion / (toe - heel).real
        plate = self.design.piece("foot_plate")
        self._load(plate, (toe.real, toe.imag, 0), 1j * force)
        self._load(plate, (heel.real, heel.imag, SOLE), -1j * force)

    def brake(self) -> None:
        """Each brake holds what the loads so far leave about its joint. Its tube is on the thigh."""
        held = {"hip": -self.torques["hip"], "knee": self.torques["knee"]}
        for joint, loads in self.inner.items():
            loads.add_clamped(self.design, self.name, self.rigging.frame.members[joint].__getitem__, held[joint])
