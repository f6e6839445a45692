"""Materials. The figures and their sources are in `data/materials*.toml`."""

from __future__ import annotations

import math
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from .catalog import CatalogEntry
from .dimensions import STRESS
from .errors import InputError
from .fields import Density, Number, Stress, Temperature

FIRST_YIELD_IN_LINE_CONTACT = 1.67  # peak Hertz pressure over yield strength; Johnson, Contact Mechanics, section 6.1

Feedstock = Literal["filament", "resin", "powder"]
HeatTreatment = Literal["harden", "carburize", "nitride", "age"]
Share = Annotated[Number, Field(gt=0, le=1)]

_STRENGTHS = ("yield_strength", "tensile_strength", "fatigue_strength", "shear_strength", "compressive_strength")
_HARDEST_STOCK = 40  # HRC: steel bar and plate are not commonly sold harder
_PRINTED_SHARE = 0.8  # of an extruded plastic's strength that it has along its layers, once printed: typical
_LAYER_SHARE = 0.5  # of that, across its layers: typical of filament
# The tensile strength, in MPa, that the strongest grades of each family do not reach: typical, rounded well up.
_STRONGEST = {
    "steel": 4000,
    "stainless": 3000,
    "iron": 1700,
    "aluminum": 900,
    "titanium": 1800,
    "copper": 1600,
    "plastic": 400,
    "composite": 3500,
    "fiber": 7500,
}


class Service(NamedTuple):
    """What a part asks of its material, where that leaves it weaker than a test bar."""

    printed: bool = False
    tilt: float = math.pi / 2  # of the stress, out of the plane of the layers
    lasting: bool = False


class Material(CatalogEntry):
    """A material in a stated condition.

    That of a made part, `stock.material`, has the strengths that hold in any direction: if it is printed, those across
    its layers. `along_layers`, `tilted` and `lasting` give the same material with its strengths for another service.

    >>> petg = Material.named("petg").made()
    >>> [round(one.yield_strength) for one in (petg, petg.along_layers, petg.lasting)]
    [20, 40, 8]
    """

    stem = "materials"

    family: Literal["steel", "stainless", "iron", "aluminum", "titanium", "copper", "plastic", "composite", "fiber"]
    """The family of the material, which decides which processes can cut it."""
    density: Density
    """The mass per volume."""
    elastic_modulus: Stress
    """The modulus of elasticity, or Young's modulus."""
    poisson_ratio: Annotated[Number, Field(ge=0, le=0.5)]
    """The ratio of lateral to axial strain, or Poisson's ratio."""
    yield_strength: Stress
    """The stress at 0.2% set; for a brittle material, at fracture."""
    tensile_strength: Stress
    """The ultimate tensile strength."""
    fatigue_strength: Stress | None = None
    """The fully reversed stress that a smooth bar bears for a long life."""
    shear_strength: Stress | None = None
    """The shear strength; left out, the yield strength over √3."""
    compressive_strength: Stress | None = None
    """The compressive strength; left out, the yield strength."""
    brittle: bool = False
    """Whether it breaks before it yields, so that the peak stress at a notch decides."""
    creep_share: Share = 1.0
    """The share of its strength that it bears for years on end."""
    printed_from: Feedstock | None = None
    """What a printer builds it from, where its figures are those of printed bars, along their layers."""
    layer_share: Share | None = None
    """The share of its strength that it has across its layers, once printed. Left out, a half."""
    max_temperature: Temperature | None = None
    """The hottest that it may run for long."""
    thermal_expansion: Annotated[Number, Field(ge=-1e-4, le=1e-3)]
    """The strain for each kelvin that it warms, such as 11.7e-6."""
    hardness: Annotated[Number, Field(ge=20, le=72)] | None = None
    """The hardness of its surface, in Rockwell C. Left out, it is softer than that scale reads."""
    heat_treatment: HeatTreatment | None = None
    """What a part of it is given once it is machined. Left out, its stock is sold in its condition."""
    gear_treatment: Literal["normalized", "through-hardened", "case-hardened", "nitrided", "gray-iron"] | None = None
    """The material's class in ISO 6336-5, for steels and irons."""
    gear_bending_limit: Stress | None = None
    """The endurance limit of a tooth's root, σF lim of ISO 6336-5."""
    gear_contact_limit: Stress | None = None
    """The endurance limit of a tooth's flank, σH lim of ISO 6336-5."""
    gear_polymer: Literal["pom", "pa66"] | None = None
    """The material's class in VDI 2736-2, for the plastics whose gear strengths that guideline gives."""
    gear_wear_coefficient: Annotated[Number, Field(gt=0, le=1)] | None = None
    """The volume that a plastic gear loses when it runs dry on smooth steel, in mm³/(N·m), such as 3.4e-6."""
    caution: str | None = None
    """What the shop must know before it cuts this."""

    @model_validator(mode="after")
    def _could_be_true(self) -> Self:
        for key in _STRENGTHS:
            if (value := getattr(self, key) or 0) > (most := _STRONGEST[self.family]):
                cure = f"no {self.family} reaches {STRESS.text(most)}. Check its unit, or start from another base"
                raise InputError.at(key, f"cannot be {STRESS.text(value)}: {cure}.")
        return self

    @property
    def as_tested(self) -> Material:
        """The material with the figures that the catalog and the design state."""
        return self

    @property
    def service(self) -> Service:
        """What its strengths hold for."""
        return Service()

    def made(self, by_printer: bool = False) -> Material:
        """The material as it is in a part. A printing material has layers whatever cuts it afterward."""
        return self._in(printed=True) if by_printer or self.printed_from else self

    def tilted(self, angle: float) -> Material:
        """For a stress that stands at an angle to the layers, if it has any."""
        return self._in(tilt=angle) if self.service.printed else self

    @property
    def along_layers(self) -> Material:
        """For a stress that lies in the layers, if it has any."""
        return self.tilted(0.0)

    @property
    def lasting(self) -> Material:
        """For a load that is held for hours on end, under which plastics creep."""
        return self._in(lasting=True) if self.creep_share < 1 else self

    def _in(self, **changes: Any) -> Material:
        service = self.service._replace(**changes)
        return self if service == self.service else Weakened.of(self.as_tested, service)

    @property
    def is_metal(self) -> bool:
        return self.family not in ("plastic", "composite", "fiber")

    @property
    def treatment(self) -> HeatTreatment | None:
        """Its heat treatment: that which is named, or that which a design's own figures imply."""
        cases: dict[str | None, HeatTreatment] = {"case-hardened": "carburize", "nitrided": "nitride"}
        is_raised = (self.hardness or 0) > max(_HARDEST_STOCK, Material.named(self.base).hardness or 0)
        return cases.get(self.gear_treatment) or self.heat_treatment or ("harden" if is_raised else None)

    @property
    def is_quenched(self) -> bool:
        """Whether a part of it is quenched once it is machined, which moves its sizes."""
        return self.treatment in ("harden", "carburize")

    @property
    def shear_yield(self) -> float:
        """Von Mises' shear yield, unless a shear strength is given."""
        return self.shear_strength or self.yield_strength / 3**0.5

    @property
    def bearing_yield(self) -> float:
        """The pressure that a pin, key or flat face may put on it."""
        return self.compressive_strength or self.yield_strength

    @property
    def line_contact_yield(self) -> float:
        """The peak Hertz pressure at which it first yields, beneath a line contact."""
        return FIRST_YIELD_IN_LINE_CONTACT * self.yield_strength


class Weakened(Material):
    """A material with the strengths that are left to it in some service. No design file names one."""

    tested: Material
    asked: Service

    @classmethod
    def named(cls, name: str) -> Any:
        return Material.named(name)

    @classmethod
    def of(cls, tested: Material, service: Service) -> Weakened:
        """Between the directions of the layers it follows Hankinson's formula, σ = σ0·k/(sin²θ + k·cos²θ)."""
        pressed = tested.creep_share if service.lasting else 1.0
        share = pressed
        if service.printed:
            pressed *= 1.0 if tested.printed_from else _PRINTED_SHARE
            across = tested.layer_share or _LAYER_SHARE
            share = pressed * across / (math.sin(service.tilt) ** 2 + across * math.cos(service.tilt) ** 2)
        figures: dict[str, Any] = {
            key: STRESS.of(share * value) for key in _STRENGTHS if (value := getattr(tested, key))
        }
        figures["compressive_strength"] = STRESS.of(pressed * tested.bearing_yield)  # pressure does not part layers
        if service.printed:
            figures["gear_polymer"] = None  # the curves of VDI 2736 are those of solid stock
        return cls.model_construct(**dict(tested) | figures, tested=tested, asked=service)

    @property
    def as_tested(self) -> Material:
        return self.tested

    @property
    def service(self) -> Service:
        return self.asked

    def given(self) -> dict[str, Any]:
        return self.tested.given()

    def replace(self, changes: Any = None, /, **more: Any) -> Any:
        return Weakened.of(self.tested.replace(changes, **more), self.asked)

    def source(self, figure: str) -> str:
        source = self.tested.source(figure)
        stated = getattr(self.tested, figure)
        if figure not in _STRENGTHS or not stated or stated == getattr(self, figure):
            return source
        causes = ["under a lasting load"] * self.asked.lasting
        if self.asked.printed:
            causes.insert(0, "across its layers" if self.asked.tilt == Service().tilt else "as printed")
        return f"{source}; {getattr(self, figure) / stated:.0%} of that {' and '.join(causes)}"
