"""The keys of a wafer brake."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ...core import dimensions as d
from ...core.errors import InputError
from ...core.fields import Gap, Length, Number, Power, Quantity, Stiffness, Stress, Time, Torque, Whole
from ...core.materials import Material
from ...core.spec import Spec
from ..kind import Kind, PartKeys, Words
from ..loading import Spectrum
from ..motor import MotorKeys
from ..mounting import ThreadName
from .splining import SplineKeys

MOST_DISCS = 301
WEAR_RATE = d.Dimension("wear for each unit of energy", "mm/kJ", "in/kJ")

DiscFriction = Annotated[Number, Field(ge=0.01, le=2)]
Energy = Annotated[float, Quantity(d.ENERGY, least=0)]
Frequency = Annotated[float, Quantity(d.FREQUENCY, least=0.01, most=1000)]
SideLoad = Annotated[float, Quantity(d.FORCE, least=0)]
Rating = Annotated[float, Quantity(d.FORCE, above=0)]


class DiscKeys(PartKeys):
    """The stack. Left out, its material is the design's or else g10, and its process the design's or else laser."""

    count: Annotated[Whole, Field(ge=2, le=MOST_DISCS)] | None = None
    """The number of stator and rotor discs together; left out, the least odd count that gives the required torques when
    worn out."""
    thickness: Annotated[float, Quantity(d.LENGTH, least=0.01, most=20)]
    """The thickness of each disc."""
    band_inner_radius: Length
    """The radius where the discs start to rub: the rotor disc's bore."""
    band_outer_radius: Length
    """The radius where the discs stop rubbing: the stator disc's rim."""
    static_friction: DiscFriction
    """The coefficient of friction between two discs at rest."""
    sliding_friction: DiscFriction | None = None
    """The coefficient of friction between two discs that slip; left out, two thirds of the static friction."""
    max_pressure: Stress = d.STRESS.of(2)
    """The most pressure that the faces may rub under."""
    swell: Gap | None = None
    """How much longer the stack is when released; left out, 0.068 mm an interface, as Farris's G-10 discs."""
    flattening_force: Rating | None = None
    """The force that closes that swell, for the dynamics; left out, a tenth of the clamp force."""
    residual_pressure: Annotated[float, Quantity(d.STRESS, least=0)] | None = None
    """What their waviness keeps on the faces of released discs; left out, 1.16 kPa, as Farris's G-10 discs."""
    wear_allowance: Length | None = None
    """How much of the stack may wear away; left out, 15% of it, or 10% with rings, and at most 1.5 mm."""
    wear_rate: Annotated[float, Quantity(WEAR_RATE, above=0)] | None = None
    """The rate of wear of the whole stack; left out, for G-10 alone, Farris's 0.0037 mm/kJ, in inverse proportion to
    the band's area."""

    @model_validator(mode="after")
    def _is_a_stack(self) -> Self:
        if self.band_inner_radius >= self.band_outer_radius:
            outer = d.LENGTH.text(self.band_outer_radius)
            raise InputError.at("band_inner_radius", f"must be less than the band_outer_radius, {outer}.")
        return self

    @property
    def slipping_friction(self) -> float:
        """The sliding friction that is given, or else its default."""
        return self.sliding_friction or 2 / 3 * self.static_friction


class PackSplineKeys(SplineKeys):
    relief: Length | None = None
    """The distance from the keyways' floors to the band; left out, 0.4 mm, or 1.5 mm where there are rings."""


class ScrewKeys(Spec):
    """A ball screw and its nut, from their data sheet."""

    lead: Annotated[float, Quantity(d.LENGTH, least=0.05, most=100)]
    """The travel for each turn."""
    diameter: Annotated[float, Quantity(d.LENGTH, least=3, most=40)]
    """The screw's diameter over the thread."""
    efficiency: Annotated[Number, Field(ge=0.05, le=1)] = 0.8
    """The screw's efficiency with the motor driving."""
    static_rating: Rating | None = None
    """The most thrust that it bears at rest."""
    bearing_rating: Rating | None = None
    """The most thrust that each of its two thrust bearings may bear, if that is less than the catalog gives."""
    nut_diameter: Length | None = None
    """The nut's diameter. Left out, 2.25 diameters."""
    nut_length: Length | None = None
    """The nut's length, with its threaded nose; left out, 2 diameters."""
    model: Words | None = None
    """The maker's name and number, for the bill of materials."""

    @model_validator(mode="after")
    def _nut_fits(self) -> Self:
        if self.nut_diameter and self.nut_diameter < self.diameter + 2:
            raise InputError.at("nut_diameter", f"must be at least {d.LENGTH.text(self.diameter + 2)}.")
        return self

    @property
    def description(self) -> str:
        """Its line in the bill of materials."""
        rated = f", {d.FORCE.text(self.static_rating)} static" if self.static_rating else ""
        return f"{self.model or 'ball screw'}, {d.LENGTH.text(self.diameter)}, lead {d.LENGTH.text(self.lead)}{rated}"


class SpringKeys(Spec):
    rate: Stiffness
    """The rate of one spring."""
    free_length: Length | None = None
    """The springs' free length. Left out, the length that suits the brake."""
    solid_length: Length | None = None
    """The springs' solid length. Left out, that of a spring with four active turns."""
    outside_diameter: Length | None = None
    """The springs' outside diameter. Left out, one that gives this rate and solid length."""

    @model_validator(mode="after")
    def _can_close(self) -> Self:
        if self.free_length and self.solid_length and self.solid_length >= self.free_length:
            free = d.LENGTH.text(self.free_length)
            raise InputError.at("solid_length", f"must be less than the free_length, {free}.")
        return self


class ReturnSpringKeys(SpringKeys):
    """One compression spring, around the nut."""

    travel: Length
    """How far it is compressed, and the star moves, from released to clamped."""


class ClampSpringKeys(SpringKeys):
    """Compression springs between the star and the top cap."""

    count: Annotated[Whole, Field(ge=1, le=12)]
    """How many. A lone spring stands around the screw."""
    free_length: Length  # type: ignore[assignment]
    """The free length of each spring."""
    solid_length: Length  # type: ignore[assignment]
    """The solid length of each spring."""
    force: Rating
    """The force of all the springs together, with the brake locked."""
    release_travel: Length
    """How far the motor lifts the star."""


class HousingKeys(Spec):
    """The stator tube, the rotor barrel, the caps and the star."""

    material: Material | None = None
    """The material of all the housing's parts; left out, aluminum-7075-t6."""
    screw: ThreadName | None = None
    """The thread of the tie screws; left out, one whose friction holds the torque. Mounting holes are one size up."""
    spokes: Annotated[Whole, Field(ge=3, le=8)] | None = None
    """The number of spokes of the star, with a tie screw between each two; left out, six or a number that suits the
    keys."""
    star_thickness: Length | None = None
    """The star's thickness. Left out, enough for the screw's force."""
    cap_thickness: Length | None = None
    """The thickness of the caps' webs; left out, enough for the screw's force."""
    motor_bolt_circle: Length | None = None
    """The diameter on which three screws hold the motor's face; left out, half the motor's."""


class SlipKeys(Spec):
    """The work of slipping."""

    power: Power = d.POWER.of(0)
    """The mean power of slipping."""
    stop_energy: Energy = d.ENERGY.of(0)
    """The most energy of one stop."""
    spectrum: Spectrum = ()
    """The torques and speeds of slipping, in place of that power: rows, or a CSV log of time, torque and speed."""
    life: Annotated[float, Quantity(d.DURATION, above=0)] | None = None
    """How long the discs must last at that power."""
    thermal_resistance: Annotated[float, Quantity(d.THERMAL_RESISTANCE, least=1e-3, most=1000)] | None = None
    """The thermal resistance from the inside to the air; left out, Farris's 0.76 K/W, in inverse proportion to the
    brake's surface."""
    cycles: Annotated[Number, Field(ge=0, le=1e12)] = 0
    """How often it is applied in its life. With 0, the housing is not rated for fatigue."""

    @model_validator(mode="after")
    def _has_one_power(self) -> Self:
        if self.spectrum and self.power:
            raise InputError.at("power", "a spectrum is given too. Remove one.")
        return self

    @property
    def mean_power(self) -> float:
        """The power that is given, or the spectrum's mean."""
        return self.power or sum(abs(row.torque * row.speed) * row.share for row in self.spectrum)

    @property
    def top_speed(self) -> float | None:
        """The barrel's greatest speed, which only a spectrum gives."""
        return max((abs(row.speed) for row in self.spectrum), default=None)


class DutyKeys(SlipKeys):
    """The work that the brake does, and the loads on its barrel."""

    radial_load: SideLoad = d.FORCE.of(0)
    """The most force across the barrel, at its middle."""
    axial_load: SideLoad = d.FORCE.of(0)
    """The most force along the barrel."""
    moment: Torque = d.TORQUE.of(0)
    """The most moment that tilts the barrel."""


class ControlKeys(Spec):
    """The simulated controller, and what is required of it."""

    step: Annotated[float, Quantity(d.TORQUE, above=0)] | None = None
    """The step and the sine's swing, about half the sliding torque; left out, 20 N·m or 40% of it if that is less."""
    position_loop: Frequency | None = None
    """The natural frequency of the inner loop; left out, that at which the step just draws the peak current."""
    torque_loop: Frequency | None = None
    """The crossover of the outer loop; left out, a quarter of that."""
    soft_close: bool = False
    """Whether the driver slows the motor before the stack closes, which spares the screw the rotor's momentum."""
    required_rise_time: Time | None = None
    """The longest that the step may take under torque control."""
    required_bandwidth: Frequency | None = None
    """The least bandwidth under torque control."""


class BrakeKeys(Kind):
    holds_load = True

    mode: Literal["normally-unlocked", "normally-locked"]
    """Whether the motor clamps the stack, or releases it from springs."""
    required_torque: Torque | None = None
    """The torque that it must hold at rest."""
    required_sliding_torque: Torque | None = None
    """The torque that it must give while it slips."""
    current: Annotated[float, Quantity(d.CURRENT, least=1e-3, most=5000)] | None = None
    """The most current that the driver holds; left out, the motor's continuous current."""
    rings: Literal["none", "inner", "outer", "both"] = "none"
    """Whether there are thin rings between the discs, to hold their keyways flat."""
    discs: DiscKeys
    """The stack."""
    spline: PackSplineKeys
    """The form of both splines: the tube's and the barrel's. Left out, keys are of ultem-1000 and cut by laser."""
    motor: MotorKeys
    """The motor. Left out, its size is that of a flat motor of its torque."""
    screw: ScrewKeys
    """The ball screw."""
    return_spring: ReturnSpringKeys | None = None
    """What opens a normally unlocked brake."""
    clamp_springs: ClampSpringKeys | None = None
    """What clamps a normally locked brake."""
    housing: HousingKeys = Field(default_factory=HousingKeys)
    """The machined parts."""
    duty: DutyKeys = Field(default_factory=DutyKeys)
    """The work of slipping, for temperature and wear."""
    control: ControlKeys = Field(default_factory=ControlKeys)
    """The simulated controller."""

    @field_validator("rings", mode="before")
    @classmethod
    def _yes_or_no(cls, given: object) -> object:
        if isinstance(given, bool):
            return "both" if given else "none"
        return given

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.get(self.spring_key) is None:
            raise InputError.at(self.spring_key, f"missing. A {self.mode} brake needs a [{self.spring_key}] table.")
        if not (self.discs.count or self.required_torque or self.required_sliding_torque):
            raise InputError.at("discs.count", "missing. Give it, or a required_torque to size the stack for.")
        return self

    @property
    def spring_key(self) -> str:
        return "clamp_springs" if self.mode == "normally-locked" else "return_spring"

    @property
    def locking_springs(self) -> ClampSpringKeys | None:
        return self.clamp_springs if self.mode == "normally-locked" else None
