"""The keys of an actuator."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...core.dimensions import FORCE, TIME, TORQUE
from ...core.errors import InputError
from ...core.fields import Force, Quantity, RotarySpeed, Torque
from ..gears import TeethKeys
from ..kind import Kind, PartKeys, Results
from ..loading import Life, Spectrum
from ..motor import MotorKeys
from ..mounting import ThreadName
from ..reducers import PlanetKeys, Reducer
from ..shaft_load import ShaftLoad

Arrangement = Literal["single", "two-stage", "stepped", "wolfrom"]
_USUAL_UP_TO: dict[Arrangement, float] = {"single": 9.0, "two-stage": 50.0}  # of the ratio; typical


class ScrewedKeys(PartKeys):
    """The keys of a part with a circle of screws."""

    screw: ThreadName | None = None
    """The thread of its screws, such as "M4"; left out, one that suits the torque."""


class ActuatorKeys(Reducer):
    """A motor and its gearbox in one housing. Every load is on the output flange."""

    motor: MotorKeys
    """The motor. One with `rotor_bolts` drives the sun from its rotor, and any other by its shaft."""
    arrangement: Arrangement | None = None
    """The arrangement: one planetary stage, two, a stepped set or a Wolfrom set; left out, the usual one for the
    ratio."""
    torque: Torque | None = None
    """The torque on the output. Give this or a spectrum."""
    speed: RotarySpeed | None = None
    """The speed of the output. Left out, the load is taken to be at rest."""
    spectrum: Spectrum = ()
    """The loads on the output in place of one torque and speed: rows, or the name of a CSV log of time, torque and
    speed."""
    life: Life | None = None
    """A time, or a number of the output's turns, to rate fatigue and the bearings for."""
    cycle_time: Annotated[float, Quantity(TIME, least=1e-3)] = TIME.of(1)
    """The time in which the spectrum's loads each come once, for the energy of a cycle."""
    radial_load: Force = FORCE.of(0)
    """The force across the axis at the flange's face, throughout the life."""
    axial_load: Force = FORCE.of(0)
    """The force along the axis, either way."""
    tilting_moment: Torque = TORQUE.of(0)
    """The moment that tilts the flange, about the middle of its face."""
    lubrication: Literal["dry", "grease"] = "grease"  # type: ignore[assignment]
    """What the teeth run in. The housing has no seals that would hold oil."""
    sun: TeethKeys = Field(default_factory=TeethKeys)
    """The sun that the motor turns."""
    ring: TeethKeys = Field(default_factory=TeethKeys)
    """The fixed ring."""
    output_ring: TeethKeys = Field(default_factory=TeethKeys)
    """The output of a Wolfrom set."""
    second_sun: TeethKeys = Field(default_factory=TeethKeys)
    """The sun of a second stage. It is cut on the first stage's carrier."""
    second_planet: PlanetKeys = Field(default_factory=PlanetKeys)
    """The planets of a second stage."""
    second_ring: TeethKeys = Field(default_factory=TeethKeys)
    """The ring of a second stage."""
    carrier: PartKeys = Field(default_factory=PartKeys)
    """The carriers, their covers, and the hub of a Wolfrom set. With gears of metal, they are of aluminum."""
    housing: ScrewedKeys = Field(default_factory=ScrewedKeys)
    """The housing, its spacers, its cover and the motor's plate. The cover's mounting holes have the same thread."""
    flange: ScrewedKeys = Field(default_factory=ScrewedKeys)
    """The output flange. Your screws go through it into the hub."""
    lighten: bool = True
    """Whether parts of metal are cut away between their screws. Plain ones are cheaper, and heavier."""

    @model_validator(mode="after")
    def _has_a_duty(self) -> Self:
        self.require_duty()
        if self.ratio is None and self.form == "two-stage":
            needed = ("sun", "planet", "second_sun", "second_planet")
            if lacking := [table for table in needed if not self.get(f"{table}.teeth")]:
                raise InputError.at(f"{lacking[0]}.teeth", "missing. Give it, or give a ratio to find the teeth from.")
        return self

    def require_duty(self) -> None:
        """Raise unless there is a load, and a ratio or the teeth that make one."""
        if not self.peak_torque:
            raise InputError.at("torque", 'missing. Write torque = "10 N*m" for the output, or give a spectrum.')
        if self.ratio is None and not (self.sun.teeth and self.planet.teeth):
            raise InputError.at("ratio", "missing. Write ratio = 6, or give sun.teeth and planet.teeth.")

    @property
    def form(self) -> Arrangement:
        """The arrangement: as given, or as the given teeth or the ratio suggest."""
        if self.arrangement:
            return self.arrangement
        if self.output_ring.teeth or self.planet.second_teeth:
            return "wolfrom" if self.output_ring.teeth else "stepped"
        if self.second_sun.teeth or self.second_planet.teeth or self.second_ring.teeth:
            return "two-stage"
        return next((form for form, most in _USUAL_UP_TO.items() if (self.ratio or 0) <= most), "wolfrom")  # type: ignore[return-value]

    def frame_material(self, table: str | None) -> str | None:
        """Aluminum stands around gears of metal."""
        is_plastic = (self.material and not self.material.is_metal) or (self.process and self.process.prints)
        return "aluminum-6061-t6" if table in ("housing", "carrier", "flange") and not is_plastic else None

    def input_load(self, results: Results) -> ShaftLoad | None:
        """Its own motor drives it."""
        return None

    def input_keys(self, load: ShaftLoad) -> dict[str, Any]:
        return Kind.input_keys(self, load)
