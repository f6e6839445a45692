"""The keys of the kind `variable-stiffness-elbow`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...analysis.dynamics.elbow import Arm, Setting
from ...analysis.kinematics.elbow_tour import Tour
from ...analysis.kinematics.opposed_springs import OpposedSprings
from ...core import dimensions as d
from ...core.errors import InputError
from ...core.fields import Angle, Force, Length, Mass, Number, Quantity, RotaryStiffness, Stiffness, deg
from ...core.spec import Spec
from ..cams import Deviation, Pull, RopeKeys
from ..kind import Factor, Kind, Words
from ..screws import LeadScrew, Moment, WormDrive

ROTARY_DAMPING = d.Dimension("torque per rotary speed", "N*m*s/rad", "lbf*in*s/rad")


class ForearmKeys(Spec):
    """A uniform rod."""

    mass: Mass
    """The forearm's mass, with its hand and cover."""
    length: Annotated[float, Quantity(d.LENGTH, least=60, most=1500)]
    """The distance from the joint to the payload."""


class TaskKeys(Spec):
    """A move with no feedback: the motors' voltage ramps up, holds, and ramps down."""

    ramp: Moment | None = None
    """How long each ramp takes; left out, long enough to keep the current and the ringing down."""
    stop_at: Moment | None = None
    """When the full voltage starts to fall; left out, each motor's voltage and this time are planned to arrive."""
    max_time: Moment | None = None
    """The time by which the drives must have locked again."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.stop_at and self.ramp and self.stop_at < self.ramp:
            raise InputError.at("stop_at", f"must be no less than the ramp, {d.TIME.text(self.ramp)}.")
        return self


class LiftKeys(TaskKeys):
    payload: Annotated[float, Quantity(d.MASS, least=0)] | None = None
    """The mass at the forearm's tip; left out, what makes 80% of max_torque."""
    stiffness: RotaryStiffness | None = None
    """The joint's stiffness while it lifts and lowers; left out, the middle of its range."""
    start_angle: Angle | None = None
    """The angle at which the forearm would be with no load, from level; left out, -80°, or less for a small range."""
    end_angle: Angle | None = None
    """The angle at which the forearm is to end, with no load; left out, 50°, or wherever a given stop_at takes it."""


class CatalogSpringKeys(Spec):
    """An extension spring, from its catalog."""

    rate: Stiffness
    """The spring's rate."""
    free_length: Length
    """The spring's length inside its hooks, with no load."""
    diameter: Length
    """The rotor's outside diameter."""
    max_force: Pull
    """The most that its maker allows."""
    initial_tension: Force = d.FORCE.of(0)
    """The force at which its coils part."""
    model: Words | None = None
    """The maker's name and number, for the bill of materials."""
    rate_error: Deviation = 0.0
    """The share by which the real spring's rate exceeds the one that the cam is cut for."""

    @property
    def description(self) -> str:
        """Its line in the bill of materials."""
        size = f"{d.LENGTH.text(self.diameter, 3)} x {d.LENGTH.text(self.free_length)}"
        forces = f"{d.STIFFNESS.text(self.rate)}, {d.FORCE.text(self.initial_tension)} initial tension"
        return f"extension spring {self.model or ''}".strip() + f": {size}, {forces}"

    def length_at(self, force: float) -> float:
        """Its length inside its hooks, under a force."""
        return self.free_length + max(0.0, force - self.initial_tension) / self.rate


class CamKeys(Spec):
    """The wrapping cams that make the quadratic springs."""

    rotation: Annotated[float, Quantity(d.ANGLE, least=45, most=270)] = deg(190)
    """How far each turns over its spring's travel. Less makes it and its drum larger."""
    preload: Annotated[Number, Field(ge=1.05, le=5)] = 1.6
    """The preload F0, over the quadratic spring's greatest push: the pull that is added to both, since a rope cannot
    push."""
    thickness: Length | None = None
    """A cam's thickness over its flanges; left out, four ropes, and at least 6 mm."""
    start_force: Pull | None = None
    """The catalog spring's force with the cam at its start; left out, the most that keeps the rope off the shaft."""


class ElbowKeys(Kind):
    """What the joint must do, its drives, and its tasks."""

    holds_load = True

    configuration: Literal[1, 3] = 1
    """Configuration 1 has two worm drives, each moving one spring by a rack; 3 has a worm drive for the angle, a screw
    for both springs."""
    min_stiffness: RotaryStiffness
    """The joint's least stiffness."""
    max_stiffness: RotaryStiffness
    """The joint's greatest stiffness."""
    max_torque: Annotated[float, Quantity(d.TORQUE, above=0)]
    """The most torque that it holds, which it can only near the middle of its range of stiffness."""
    range: Annotated[float, Quantity(d.ANGLE, least=20, most=240)]
    """The forearm's whole swing, half above level and half below."""
    travel_budget: Annotated[float, Quantity(d.LENGTH, least=30, most=1000)]
    """The travel of each spring's far end, for stiffness and position together. It sets the joint's radius."""
    overtravel: Annotated[Number, Field(ge=0, le=0.5)] = 0.1
    """The share of its stroke by which a spring may pass full stiffness, and a cam also zero stiffness."""
    springs: Literal["cam", "ideal"] = "cam"
    """A wrapping cam on a catalog spring; or a bought unit that has the exact law, and pushes as well as pulls."""
    cam: CamKeys = Field(default_factory=CamKeys)
    """The cams."""
    spring: CatalogSpringKeys | None = None
    """The spring on each cam; left out, one of music wire is sized."""
    rope: RopeKeys | None = None
    """The tendons and the cams' ropes; left out, Vectran of a size that is strong enough."""
    damping: Annotated[float, Quantity(ROTARY_DAMPING, above=0)] | None = None
    """The damping that two dampers give the joint; left out, critical for the bare forearm at half of max_stiffness."""
    min_damping_ratio: Annotated[Number, Field(gt=0, le=2)] | None = None
    """The least damping ratio of the loaded forearm; left out, under 0.3 is a warning."""
    drive: WormDrive
    """The worm drive with its motor. The elbow sets its load, bores, shaft, and any gearhead_ratio left out."""
    pinion_radius: Annotated[float, Quantity(d.LENGTH, least=4, most=30)] | None = None
    """The pitch radius of the pinions of configuration 1."""
    screw: LeadScrew | None = None
    """The screw of configuration 3, likewise; left out, a Tr 12 x 2. With no motor, it has the drive's."""
    motor_margin: Factor = 1.25
    """How many times each motor's continuous current must exceed what the greatest load takes."""
    forearm: ForearmKeys
    """The forearm."""
    max_mass: Mass | None = None
    """The most that the whole device may weigh."""
    stiffen: TaskKeys = Field(default_factory=TaskKeys)
    """The task of going from the least stiffness to the greatest, with no gravity."""
    lift: LiftKeys = Field(default_factory=LiftKeys)
    """The task of raising a payload."""
    lower: TaskKeys = Field(default_factory=TaskKeys)
    """The task of bringing the payload back down."""

    @classmethod
    def complete(cls, data: dict[Any, Any]) -> dict[Any, Any]:
        """A screw needs no length of its own here."""
        screw = data.get("screw")
        return data | {"screw": {"length": d.LENGTH.of(1000), **screw}} if isinstance(screw, Mapping) else data

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.max_stiffness < 1.5 * self.min_stiffness:
            least = d.ROTARY_STIFFNESS.text(1.5 * self.min_stiffness)
            raise InputError.at("max_stiffness", f"must be at least 1.5 times min_stiffness, {least}.")
        if not self.drive.motor:
            raise InputError.at("drive.motor", "missing. Give the worm drive a [motor] table.")
        if self.configuration == 1 and not self.pinion_radius:
            raise InputError.at("pinion_radius", 'missing. Configuration 1 needs it: write pinion_radius = "10 mm".')
        if not 20 <= (radius := self.law.radius) <= 500:
            cure = f"{'Raise' if radius < 20 else 'Lower'} it, or max_stiffness over max_torque"
            raise InputError.at(
                "travel_budget", f"gives a joint radius of {d.LENGTH.text(radius)}, outside 20 to 500 mm. {cure}."
            )
        if not self.min_stiffness <= self.lifted[0].stiffness <= self.max_stiffness:
            raise InputError.at("lift.stiffness", "must lie from min_stiffness to max_stiffness.")
        for key, setting in zip(("start_angle", "end_angle"), self.lifted, strict=True):
            if abs(setting.angle) > self.range / 2 + 1e-9:
                raise InputError.at(f"lift.{key}", f"must be within half the range, ±{d.ANGLE.text(self.range / 2)}.")
        if self.lifted[1].angle < self.lifted[0].angle + 0.01:
            raise InputError.at("lift.end_angle", f"must be above the start, {d.ANGLE.text(self.lifted[0].angle)}.")
        return self

    @property
    def law(self) -> OpposedSprings:
        swing = self.range if self.configuration == 1 else 0.0
        return OpposedSprings(self.min_stiffness, self.max_stiffness, self.max_torque, self.travel_budget, swing)

    @property
    def tour(self) -> Tour:
        """The motion that shows the elbow's limits."""
        return Tour(self.law, self.stretch_limits, self.range)

    @property
    def stretch_limits(self) -> tuple[float, float]:
        """An ideal spring cannot have a negative rate; a cam can."""
        law = self.law
        below = self.overtravel * law.stroke if self.springs == "cam" else 0.0
        return law.softest - below, law.stroke * (1 + self.overtravel)

    @property
    def preload(self) -> float:
        return self.cam.preload * self.law.max_force if self.springs == "cam" else 0.0

    @property
    def peak_pull(self) -> float:
        """The greatest pull on a tendon."""
        return self.law.force(self.stretch_limits[1]) + self.preload

    @property
    def overpull(self) -> float:
        """That over the pull at full stiffness, for which the drives are geared."""
        return self.peak_pull / (self.law.max_force + self.preload)

    @property
    def drum_torque(self) -> float:
        """The greatest torque of one tendon on the joint."""
        return self.peak_pull * self.law.radius

    @property
    def arm_torque(self) -> float:
        """The greatest torque of the forearm on the joint."""
        return max(self.max_torque, self.loaded_arm.moment)

    @property
    def joint_damping(self) -> float:
        return self.damping or 2 * math.sqrt(self.max_stiffness / 2 * self.bare_arm.inertia)

    @property
    def bare_arm(self) -> Arm:
        return Arm.rod(self.forearm.mass, self.forearm.length, weightless=True)

    @property
    def payload(self) -> float:
        most = 0.8 * self.max_torque / (d.GRAVITY * self.forearm.length) - self.forearm.mass / 2
        return max(most, 0.0) if self.lift.payload is None else self.lift.payload

    @property
    def loaded_arm(self) -> Arm:
        return Arm.rod(self.forearm.mass, self.forearm.length, self.payload)

    @property
    def lifted(self) -> tuple[Setting, Setting]:
        """Where the lift starts and ends."""
        lift = self.lift
        stiffness = lift.stiffness or (self.min_stiffness + self.max_stiffness) / 2
        room = max(0.1 * self.range, 0.45 * self.range - self.loaded_arm.moment / stiffness)
        start = -min(math.radians(80), room) if lift.start_angle is None else lift.start_angle
        end = min(math.radians(50), 0.4 * self.range) if lift.end_angle is None else lift.end_angle
        if lift.end_angle is None and end < start + 0.02:
            end = self.range / 2
        return Setting(stiffness, start), Setting(stiffness, end)
