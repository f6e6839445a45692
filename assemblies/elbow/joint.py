"""The joint: its shaft, its two drums, and the forearm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...analysis.stress.elbow_frame import boss_bending, overhung_reaction, shaft_stress
from ...core.checks import Check, at_most, down, up
from ...core.dimensions import MASS
from ...parts.elbow import plates
from ...parts.elbow.layout import ElbowLayout
from ...parts.elbow.shafts import Axle, axles, cap_thread
from ...parts.part import Part
from ..design import Design
from ..joints import Load, bearing_checks
from ..links import Piece
from .fittings import LIGHT_SERIES, cap_hubs, hexagon, stock, try_hexagon, yield_check
from .keys import ElbowKeys
from .springs import SpringUnit

_LEAST_JOURNAL = 12.0  # mm: a thinner one leaves too little hexagon around the cap's screw


def lay_out(design: Design, unit: SpringUnit, half_height: float) -> ElbowLayout:
    """The layout on the smallest joint that bears its loads, with room between the side plates for the drives."""
    spec = unit.spec

    def layout(axle: Axle) -> ElbowLayout:
        return ElbowLayout(spec.tour, unit.carriage, axle, math.ceil(half_height))

    def rate(axle: Axle) -> Iterator[Check]:
        yield _shaft_check(design, spec, layout(axle))
        yield from bearing_checks(axle.bearing, bearing_load(spec, layout(axle)))
        yield from _forearm_checks(design, spec, axle.stub, 2 * axle.stub)

    sold = [axle for axle in axles(*LIGHT_SERIES) if axle.bore >= _LEAST_JOURNAL]
    chosen = layout(design.choose("joint_shaft.size", sold, rate))
    design.add(_shaft_check(design, spec, chosen))
    return chosen


def _force(spec: ElbowKeys) -> float:
    """The force across one end of the shaft, from a tendon and the forearm."""
    return spec.peak_pull + spec.max_torque / spec.forearm.length


def bearing_load(spec: ElbowKeys, layout: ElbowLayout) -> Load:
    """The load on a bearing of the joint. In configuration 3 it shares the push of the worm."""
    force = overhung_reaction(_force(spec), layout.overhang(layout.lane, layout.joint), layout.span(layout.joint))
    return Load(radial=force + (spec.arm_torque / layout.joint.nose / 2 if spec.configuration == 3 else 0))


def _shaft_check(design: Design, spec: ElbowKeys, layout: ElbowLayout) -> Check:
    torque = max(spec.arm_torque, spec.drum_torque if spec.configuration == 1 else 0)
    moment = _force(spec) * layout.overhang(layout.lane, layout.joint)
    stress = shaft_stress(moment, torque, layout.joint.stub, cap_thread(layout.joint.stub).tap_drill)
    steel = stock(design, "joint_shaft", "steel-4140")
    return yield_check("joint_shaft.stress", stress, steel, "Bending and torsion at the end's hexagon.", "von Mises")


def _bending_check(spec: ElbowKeys, part: Part, size: float) -> Check:
    stress = boss_bending(spec.arm_torque, part.thickness or 0, plates.boss_radius(size), size)
    levers = (down("max_torque"), down("lift.payload"))
    return yield_check("forearm.bending", stress, part.stock, "Bending across its bore.", "σ = M/Z", *levers)


def _forearm_checks(design: Design, spec: ElbowKeys, size: float, thickness: float) -> list[Check]:
    part = plates.forearm("forearm", spec.forearm.length, size, thickness, stock(design, "forearm"))
    return [_bending_check(spec, part, size), *try_hexagon(design, part, size, spec.arm_torque)]


def forearm_blank(design: Design, spec: ElbowKeys, size: float) -> Part:
    """The thinnest forearm that bears its torque on a hexagon of this size."""
    whole = range(math.ceil(0.6 * size), math.floor(2 * size) + 1)
    thickness = design.choose("forearm.thickness", whole, lambda one: _forearm_checks(design, spec, size, one))
    return plates.forearm("forearm", spec.forearm.length, size, thickness, stock(design, "forearm"))


def join_forearm(spec: ElbowKeys, shaft: Piece, hubs: Sequence[Piece], size: float) -> None:
    """Drive the forearm, which is the last of the hubs on the shaft's front end, and cap them."""
    design = shaft.design
    forearm = hubs[-1]
    design.join(hexagon("forearm", shaft, forearm, size, spec.arm_torque))
    cap_hubs(shaft, hubs, forearm.part.thickness or 0, size)
    message = "The mass of the forearm as drawn, against that which the tasks assume."
    check = at_most("forearm.mass", forearm.part.mass, spec.forearm.mass, MASS, message, basis="requirement")
    design.add(check.but(levers=(up("forearm.mass"),)), _bending_check(spec, forearm.part, size))
