"""The keys of the kind `worm-drive`, and the two parts that they describe."""

from __future__ import annotations

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from ...core.dimensions import ANGLE, LENGTH, TEMPERATURE
from ...core.errors import InputError
from ...core.fields import (
    Area,
    Gap,
    Inertia,
    Length,
    Number,
    Quantity,
    RotarySpeed,
    Stress,
    Temperature,
    Torque,
    Whole,
    deg,
)
from ...geometry.worm_wheel import WheelTeeth
from ...parts.bores import Bore, core_radius
from ...parts.catalog import SHAFT_DIAMETERS, size_under
from ...parts.part import Stock
from ...parts.screws.proportions import WormProportions
from ...parts.screws.threaded import ThreadedBar
from ...parts.screws.worm_wheel import WormWheel
from ..gears import ModuleKeys, RatioTolerance
from ..kind import PartKeys
from ..mounting import BoltKeys, BoreKeys, HubKeys
from .keys import DriveKeys, JournalKeys, LoadKeys

MOST_TURNS = 100  # of a worm's thread
WHEEL_TEETH = range(10, 201)


class WormKeys(PartKeys):
    starts: Annotated[Whole, Field(ge=1, le=12)] = 1
    """The number of threads."""
    pitch_diameter: Length | None = None
    """The worm's pitch diameter. Left out, ten modules."""
    length: Length | None = None
    """The length of the thread; left out, enough for the whole zone of contact."""
    bore: BoreKeys | None = None
    """A diameter, or a table with a shape; left out, the worm is cut on its own shaft."""
    hub: HubKeys | None = None
    """A hub with set screws, on a worm with a bore."""
    shaft: JournalKeys | None = None
    """The ends of a worm with no bore."""
    inertia: Inertia | None = None
    """The worm's moment of inertia, with all that turns with it but the motor's rotor; left out, from the geometry."""

    @model_validator(mode="after")
    def _is_held_one_way(self) -> Self:
        if self.shaft and self.bore and self.bore.size:
            raise InputError.at("shaft", "a worm has a bore or its own shaft, not both. Remove one.")
        return self


class WheelKeys(PartKeys):
    teeth: Annotated[Whole, Field(ge=WHEEL_TEETH[0], le=WHEEL_TEETH[-1])]
    """The number of teeth."""
    face_width: Length | None = None
    """The wheel's face width. Left out, as much as the worm can bear on."""
    profile_shift: Annotated[Number, Field(ge=-1, le=1)] | None = None
    """The profile shift, in modules; it adds to the center distance. Left out, 0, or what center_distance needs."""
    outside_diameter: Length | None = None
    """The wheel's outside diameter. Left out, a module more than the throat's, or less if the teeth would be thin."""
    bore: BoreKeys | None = None
    """A diameter, or a table with a shape; left out, a round bore of a stock size."""
    bolts: BoltKeys | None = None
    """A bolt circle."""
    hub: HubKeys | None = None
    """A hub with set screws."""
    inertia: Inertia | None = None
    """The wheel's moment of inertia, with its shaft; left out, from the geometry."""
    wear_factor: Stress | None = None
    """The wear factor Kw: the load that it bears for each unit of face width times diameter. Left out, that of steel on
    bronze."""


class WheelLoadKeys(LoadKeys):
    pinion_radius: Length | None = None
    """The pinion or drum on the wheel's shaft that moves the mass, the spring and the damper."""
    inertia: Inertia | None = None
    """The moment of inertia of a load that turns with the wheel."""

    @model_validator(mode="after")
    def _has_an_arm(self) -> Self:
        if not self.pinion_radius and (self.mass or self.rate or self.damping or self.initial_position):
            raise InputError.at("pinion_radius", "missing. A load that moves in a line needs the radius that moves it.")
        return self


class WormDriveKeys(DriveKeys, ModuleKeys):
    """The teeth, the load, and the housing's heat."""

    module: Annotated[float, Quantity(LENGTH, least=0.1, most=50)] | None = None
    """The worm's axial module, which is the wheel's transverse one. Give this or diametral_pitch."""
    diametral_pitch: Annotated[Number, Field(ge=0.508, le=254)] | None = None
    """The wheel's, always per inch."""
    pressure_angle: Annotated[float, Quantity(ANGLE, least=10, most=30)] = deg(20)
    """The normal pressure angle."""
    backlash: Gap | None = None
    """The backlash, square to the flanks; the worm is thinned by it. Left out, 0.05 module, or more for a coarse
    process."""
    ratio: Annotated[Number, Field(ge=1, le=WHEEL_TEETH[-1])] | None = None
    """The worm's speed over the wheel's. It chooses the starts and the teeth that are left out."""
    ratio_tolerance: RatioTolerance = 0.01
    """The share by which the ratio may be missed."""
    center_distance: Length | None = None
    """A distance to meet by shifting the wheel's profile."""
    worm: WormKeys = Field(default_factory=WormKeys)
    """The worm."""
    wheel: WheelKeys
    """The wheel."""
    torque: Torque | None = None
    """The load on the wheel. Left out, with no run, only the geometry is checked."""
    speed: RotarySpeed | None = None
    """The worm's; left out, the motor's at full voltage, or else at rest."""
    load: WheelLoadKeys = Field(default_factory=WheelLoadKeys)
    """What the wheel moves."""
    housing_area: Area | None = None
    """The outside that sheds the heat; left out, AGMA's least for the center distance."""
    max_temperature: Temperature = TEMPERATURE.of(93)
    """The hottest that the oil may run."""
    ambient_temperature: Temperature = TEMPERATURE.of(25)
    """The temperature of the air around the housing."""

    @property
    def proportions(self) -> WormProportions:
        """The worm's standard sizes, from which the wheel's follow."""
        module = self.normal_module
        starts = self.worm.starts
        radius = (self.worm.pitch_diameter or 10 * module) / 2
        if not (least := max(4, starts) * module) - 1e-9 <= 2 * radius <= 60 * module:
            span = f"{LENGTH.text(least)} to {LENGTH.text(60 * module)}"
            raise InputError.at("worm.pitch_diameter", f"must be from {span}, for this module and these starts.")
        return WormProportions(module, radius, starts, self.pressure_angle, 1 if self.hand == "right" else -1)

    def play(self, tolerance: float) -> float:
        """The backlash, where the two parts' processes hold `tolerance` between them."""
        module = self.normal_module
        return max(0.05 * module, min(tolerance, 0.25 * module)) if self.backlash is None else self.backlash

    def worm_body(self, stock: Stock, backlash: float) -> ThreadedBar:
        """The worm, on its own shaft or with its bore."""
        keys = self.worm
        module = self.normal_module
        hob = self.proportions.hob
        helix = self.proportions.thread(backlash)
        full_length = self.proportions.full_length(self.wheel.teeth)
        if helix.width(helix.tip_radius) < 0.02 * module:
            most = LENGTH.text(0.9 * hob.width(helix.tip_radius) * hob.square, 2)
            raise InputError.at("backlash", f"thins the worm's thread to a point. Use under {most}.")
        length = keys.length or math.ceil(full_length)
        if not module <= length <= MOST_TURNS * hob.pitch:
            span = f"{LENGTH.text(module)} to {LENGTH.text(MOST_TURNS * hob.pitch)}"
            raise InputError.at("worm.length", f"must be from {span}. Use about {LENGTH.text(full_length, 3)}.")
        bore = keys.bore and keys.bore.bore(stock)
        root = 2 * helix.root_radius
        if bore and bore.size >= root:
            raise InputError.at("worm.bore", f"must be less than the thread's root, {LENGTH.text(root)}.")
        hub = keys.hub and keys.hub.hub("worm.hub", bore, root)
        ends = None if bore else (keys.shaft or JournalKeys()).journals("worm.shaft", root)
        return ThreadedBar(helix, length, "worm, type ZA", ends, bore, hub)

    def _distance(self) -> float:
        module = self.normal_module
        shift = self.wheel.profile_shift
        standard = self.proportions.radius + module * self.wheel.teeth / 2
        if self.center_distance is None:
            return standard + module * (shift or 0)
        if shift is not None:
            raise InputError.at("center_distance", "wheel.profile_shift is given too. Remove one of them.")
        if abs(self.center_distance - standard) > module:
            cure = f"Use {LENGTH.text(standard)} ± {LENGTH.text(module)}, or change worm.pitch_diameter."
            raise InputError.at("center_distance", f"no profile shift reaches it. {cure}")
        return self.center_distance

    def _teeth(self) -> WheelTeeth:
        keys = self.wheel
        worm = self.proportions
        width = keys.face_width or float(f"{0.97 * worm.full_width:.2g}")
        narrowest, widest = worm.widths
        if not narrowest <= width <= widest:
            span = f"{LENGTH.text(narrowest, 3)} to {LENGTH.text(0.99 * widest, 3)}"
            raise InputError.at("wheel.face_width", f"must be from {span}, for this worm to cut teeth all across it.")
        teeth = worm.teeth(keys.teeth, self._distance(), width, keys.outside_diameter and keys.outside_diameter / 2)
        if teeth.outside_radius < (least := worm.outside_radius(teeth, -0.5)) - 1e-9:
            raise InputError.at("wheel.outside_diameter", f"must be at least {LENGTH.text(2.002 * least)}.")
        return teeth

    def wheel_body(self, stock: Stock) -> WormWheel:
        """The wheel, with its bore, hub and bolt circle."""
        keys = self.wheel
        teeth = self._teeth()
        root = float(teeth.root_radius(0))
        bore = keys.bore.bore(stock) if keys.bore else Bore(size_under(SHAFT_DIAMETERS, 0.8 * root))
        if bore and bore.size >= 2 * root:
            raise InputError.at("wheel.bore", f"must be less than the teeth's root, {LENGTH.text(2 * root)}.")
        hub = keys.hub and keys.hub.hub("wheel.hub", bore, 2 * root)
        inner = core_radius(bore, hub)
        holes = keys.bolts.holes(inner, root - self.normal_module) if keys.bolts else None
        return WormWheel(teeth, bore, holes, hub)
