"""What may be chosen for each of the cam kinds, and a first estimate of it from the duty."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ...analysis.kinematics.balancers import SeriesLaw
from ...analysis.kinematics.wrapping import STATIONS
from ...core.dimensions import ANGLE, STIFFNESS
from ...core.errors import InputError
from ...parts.cams import proportions
from ..brief import Brief, Free, Values, option, size
from ..brief.drafts import draft_of
from .brief_rigging import (
    Stroke,
    first_rope,
    from_stock,
    rope_size,
    rounded,
    spring_sizes,
    stock_count,
    wound_to_order,
)
from .displacement_keys import DisplacementKeys
from .keys import CamKind, RopeKeys, SpringKeys, TargetKeys
from .kit import ALLOWANCE
from .series_keys import SeriesKeys

if TYPE_CHECKING:
    from .cam import WrappingCam

_METALS = ("aluminum-6061-t6", "aluminum-7075-t6", "steel-4140")  # from the cheapest
_PLASTICS = ("petg", "nylon")
_AS_FOUND = ("hysteresis", "rate_error", "force_error", "max_travel", "extension", "force")  # of a spring
_DUTY = ("max_error", "bearing_friction", "start_angle", "rope.stiffness_error", *(f"spring.{k}" for k in _AS_FOUND))
_SHAFTS = (5, 6, 8, 10, 12, 16, 20)  # mm, for which needle bearings are sold
# These only start the search, and feed no check.
_USUAL_ARM = 12  # of a cam alone, in rope diameters
_USUAL_PULLEY = 19  # the radius of the shoulder's, in rope diameters
_USUAL_GEARING = 3.4  # the turn of the series cams over the arm's drop
_MOST_FLAT_TURN = math.radians(250)


def _shop(spec: CamKind) -> list[Free]:
    """The material and the process."""
    is_printed = spec.process and spec.process.materials == "plastic"
    return [option("material", *(_PLASTICS if is_printed else _METALS), price=0.15), option("process", "mill")]


def _count_of(spring: SpringKeys | None) -> int:
    return spring.count if spring else 1


def _stroke(spring: SpringKeys | None, force: float, work: float) -> Stroke:
    """Of one spring, at the rate that is given or else at the usual one."""
    return Stroke(force, spring.rate, work) if spring and spring.rate else Stroke.usual(force, work)


def _checked(target: TargetKeys) -> TargetKeys:
    """A draft's target, with the rules between its keys applied."""
    if not target.given():
        raise InputError.at("target", 'missing. Add [target] with angle and torque, or with file = "curve.csv".')
    try:
        return TargetKeys(**target.given())
    except InputError as error:
        raise InputError.at(f"target.{error.problems[0].key}", error.problems[0].message) from None


def cam_brief(spec: WrappingCam) -> Brief:
    """The rope sets the least moment arm, and that sets the spring's force."""
    keys = _checked(spec.target)
    target = keys.over(*keys.span(spec.start_angle, spec.rotation, "rotation"))
    turns = np.linspace(0, target.turn, STATIONS)
    curve = target.fitted.curve if keys.torque else target.fitted.curve.deriv()
    peak = max(float(np.abs(curve(turns)).max()), 1e-3)  # the torque, or else the moment arm
    total = max(abs(float(curve.integ(lbnd=0)(target.turn))), 1e-3)  # the work, or else the travel
    bore = spec.bore.size if spec.bore and spec.bore.size else 0.0

    def arm_for(diameter: float) -> float:
        if not keys.torque:
            return peak
        return peak / spec.tension if spec.tension else max(_USUAL_ARM * diameter, 2 * bore)

    def is_enough(diameter: float, strength: float) -> bool:
        tension = spec.tension or (1.5 * peak / arm_for(diameter) if keys.torque else 0.0)
        return strength >= spec.factor("rope") * ALLOWANCE * tension

    diameter, _ = first_rope(spec.rope, is_enough)
    arm = arm_for(diameter)
    free = [rope_size(spec.rope, diameter), *_shop(spec)]
    clear = 3 * arm + 2 * spec.pulley_radius + 20
    distance = 3 * clear
    if keys.torque and not spec.tension:
        free += _cam_spring(spec, total / target.turn / arm, total if spec.winding else -total, clear)
    elif spec.spring:
        force = (spec.spring.rate or 1.0) * total * (1 if spec.winding else 2)
        free += spring_sizes(spec.spring, force, lambda each: {"spring.rate": rounded(each / total / 2, STIFFNESS)})
    follows_spring = any(one.brings and one.key == "spring.initial_force" for one in free) and keys.torque
    if not follows_spring:
        free.append(size("center_distance", distance))
    duty = ("target", "rotation", "winding", "crossed", "rope_tail", "spring.length", *_DUTY)
    return Brief(free, ("target.torque",) if keys.torque else ("tension",), (*duty, "tension"))


def _cam_spring(spec: WrappingCam, mean: float, work: float, clear: float) -> list[Free]:
    """Stock springs where a few will do, or else one that is wound to order. `mean` is the force of all together."""
    spring = spec.spring
    force = mean * (2 / 3 if spec.winding else 4 / 3)
    is_open = not (spring and (spring.rate or spring.extension))
    is_counted = bool(spring and "count" in spring.model_fields_set)
    count = _count_of(spring) if is_counted or not is_open else stock_count(force, work)
    if spring and spring.rate and not spec.winding:
        force = max(force, 1.2 * math.sqrt(2 * count * spring.rate * -work))

    def brings(each: float) -> Values:
        stroke = _stroke(spring, each, work / count)
        wound = (is_open and from_stock(each, work / count)) or wound_to_order(stroke)
        length = (spring and spring.length) or wound.length
        distance = rounded(1.1 * (length + wound.max_travel * spec.winding + clear))
        is_inline = not (spec.pulley_radius or spec.center_distance)
        figures = {"spring.count": count, **wound.keys(*(["length"] if is_inline else []))} if is_open else {}
        return {**figures, "center_distance": distance}

    return spring_sizes(spring, force / count, brings)


def series_brief(spec: SeriesKeys) -> Brief:
    """The rope sets the shoulder's pulley, and the spring is as strong as leaves its cam room for the shaft."""
    if spec.target:
        _checked(spec.target)
    swing = spec.swing()
    rope = spec.rope
    factor = spec.factor("rope") * ALLOWANCE
    diameter, strength = first_rope(rope, lambda d, strength: _USUAL_PULLEY * d * strength >= factor * swing.peak)
    rotation = spec.cam_rotation or min(_USUAL_GEARING * swing.span, _MOST_FLAT_TURN)
    gearing = rotation / swing.span / _USUAL_GEARING
    pulley = spec.shoulder_pulley_radius or max(_USUAL_PULLEY * diameter * gearing, factor * swing.peak / strength, 18)
    shaft = spec.shaft_diameter or 5 * max(swing.peak / pulley / 300, 1) ** 0.5
    law = SeriesLaw(swing.peak, swing.span, rotation, pulley, spec.motion.c1, spec.motion.c2, swing.torque)
    turns = np.linspace(0, rotation, STATIONS)
    torques = np.maximum(law.tension(turns) * law.drive_arm(turns), 1e-6)
    forces = np.sqrt(1 + 3 * np.cumsum(torques) / torques.sum())  # over the first, where the last is twice that
    arms = torques / forces
    force = max(arms.min(), arms.max() / 5) / (shaft / 2 + 5 * diameter)
    count = _count_of(spec.spring)
    work = max(swing.work, 1.0) / count
    reach = float(law.drive_arm(turns).max())

    def beside(values: Values) -> Values:
        radius = values["shoulder_pulley_radius"]
        spring_cam = arms.max() / (count * (values.get("spring.initial_force") or force / count))
        clear = max(radius * (1 + reach / pulley) + 6 * diameter + 10, spring_cam + 4 * diameter + 12)
        return {"drive_cam.center_distance": rounded(1.15 * clear)}

    def room_for(each: float, length: float) -> float:
        travel = _stroke(spec.spring, each, work).travel
        return rounded(1.06 * (arms.max() / (count * each) + length + 1.1 * travel + 50))

    def brings(each: float) -> Values:
        wound = wound_to_order(_stroke(spec.spring, each, work))
        figures = {} if spec.spring.rate else wound.keys("diameter", "length")
        return {**figures, "spring_cam.center_distance": room_for(each, spec.spring.length or wound.length)}

    springs = spring_sizes(spec.spring, force / count, brings)
    if not any(one.brings for one in springs):
        each = spec.spring.initial_force or min(filter(None, spec.spring.force), default=force / count)
        springs.append(size("spring_cam.center_distance", room_for(each, spec.spring.length or work / each / 2)))
    free = [
        size("shoulder_pulley_radius", pulley, brings=None if spec.drive_cam.center_distance else beside),
        size("cam_rotation", rotation, ANGLE),
        size("shaft_diameter", shaft, stock=_SHAFTS),
        *springs,
        rope_size(rope, diameter),
        *_shop(spec),
    ]
    loads = ("target.torque",) if spec.target else ("weight",)
    return Brief(free, loads, ("target", "lever", "load_offset", "arm_range", *_DUTY))


def displacement_brief(spec: DisplacementKeys) -> Brief:
    """The rope sets the anchor distance, from which the kind proportions the rest."""
    wearer = spec.wearer
    for key in (key for key, value in wearer if value is None):
        raise InputError.at(f"wearer.{key}", "missing. Give [wearer] a weight, an upper_arm, a forearm and a hand.")
    limb = spec.limb(spec.likely_links(), spec.arm_share)
    rope = spec.rope if "rope" in spec.model_fields_set else draft_of(RopeKeys, {})
    pull = 2 * limb.shoulder_moment / (spec.anchor_distance or proportions.longest_anchor(wearer.upper_arm))
    diameter, _ = first_rope(rope, lambda _, strength: strength >= spec.factor("rope") * ALLOWANCE * pull)
    free = [rope_size(rope, diameter), size("anchor_distance", None)]
    if spring := spec.spring:
        anchor = spec.anchor_distance or proportions.ANCHOR_ROPES * diameter
        force, rate = proportions.spring_for(limb, anchor)
        follows = {"spring.rate": rounded(rate / spring.count, STIFFNESS)}
        free += spring_sizes(spring, force / spring.count, lambda _: follows)
    duty = ("wearer", "arm_share", "least_arm_share", "elbow_range", "hand", "upper_link", "forearm_link")
    return Brief(free, ("wearer.weight", "payload"), (*duty, "max_elbow_error", "rail_friction", *_DUTY))
