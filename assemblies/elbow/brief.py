"""What may be chosen for a variable-stiffness elbow, and a first estimate of it from the duty."""

from __future__ import annotations

from ...analysis.kinematics.opposed_springs import OpposedSprings
from ...core.dimensions import LENGTH, MASS
from ...core.errors import InputError
from ..brief import MODULES, Brief, Values, option, size
from .keys import ElbowKeys

_NEEDED = ("min_stiffness", "max_stiffness", "max_torque", "range")
_DUTY = (*_NEEDED, "forearm", "stiffen.max_time", "lift", "lower.max_time", "max_mass", "motor_margin", "drive.motor")
_DUTY += ("min_damping_ratio", "configuration", "drive.static_friction", "drive.sliding_friction")
_MOTOR = "maxon-118891"
_WORM = 13  # modules across, which locks with one start
# The proportions of the thesis's elbow, by configuration, which only start the search.
_TORQUE = 13_560  # N·mm
_JOINT_RADIUS = {1: 40.0, 3: 82.0}  # mm
_MODULE = {1: 2.0, 3: 3.0}  # mm
_WHEEL = {1: 20, 3: 24}  # teeth
_PINION = 10.0  # mm of radius
_FOREARM = 330.0  # mm
_FOREARM_MASS = 280e-6  # t


def elbow_brief(spec: ElbowKeys) -> Brief:
    """The springs' travel follows from a joint radius that suits the torque."""
    for key in _NEEDED:
        if not spec.get(key):
            raise InputError.at(key, f"missing. Add it: {ElbowKeys.model_fields[key].description}")
    if spec.max_stiffness <= spec.min_stiffness:
        raise InputError.at("max_stiffness", "must be at least 1.5 times min_stiffness.")
    form = spec.configuration
    scale = (spec.max_torque / _TORQUE) ** (1 / 3)
    unit = OpposedSprings(
        spec.min_stiffness, spec.max_stiffness, spec.max_torque, 1.0, spec.range if form == 1 else 0.0
    )

    def worm(values: Values) -> Values:
        return {"drive.worm.pitch_diameter": LENGTH.of(_WORM * values["drive.module"])}

    settled = {
        "forearm.length": LENGTH.of(_FOREARM),
        "forearm.mass": MASS.of(round(_FOREARM_MASS * max(scale, 1) ** 2, 5)),
        "drive.motor": _MOTOR,
        "drive.wheel.teeth": _WHEEL[form],
        "drive.wheel.material": "phosphor-bronze",
        "drive.wheel.process": "hob",
        "drive.worm.material": "steel-8620-carburized",
        "drive.worm.process": "lathe",
        "material": "aluminum-6061-t6",
        "process": "mill",
    }
    pinion = size("pinion_radius", _PINION * scale, stock=[10 * one for one in MODULES], least=4, most=30)
    free = [
        size("travel_budget", max(_JOINT_RADIUS[form] * scale, 25) / unit.radius, least=30, most=1000),
        size("drive.module", _MODULE[form] * scale, stock=MODULES, least=1, brings=worm),
        *([pinion] if form == 1 else []),
        *(option(key, value) for key, value in settled.items()),
    ]
    return Brief(free, duty=_DUTY)
