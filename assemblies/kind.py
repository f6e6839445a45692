"""`Kind`: the keys that every design has, and the way from a spec to a `Design`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, StringConstraints, ValidationError, field_validator, model_validator

from ..core.checks import SAFETY_FACTORS, Basis, Check, not_evaluated
from ..core.dimensions import LENGTH, TEMPERATURE, Measure, system_named, unit_system
from ..core.errors import GeometryError, InputError
from ..core.fields import Length, Number, Quantity, Temperature, Whole, mm
from ..core.findings import Result
from ..core.materials import Material
from ..core.processes import Process
from ..core.spec import Spec, flatten, with_keys
from ..geometry.tolerances import MESH
from .brief import Brief
from .brief.bounds import Bounds
from .brief.drafts import draft_of, lacks_keys
from .cutting import Cutting, Spares
from .growth import grown
from .shaft_load import ShaftLoad

if TYPE_CHECKING:
    from .design import Design

FORMAT = 1  # of design files and results.json

Results = Mapping[str, Result]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]
Factor = Annotated[Number, Field(ge=1, le=100)]

_in_outer_design: ContextVar[bool] = ContextVar("in_outer_design", default=False)
_in_outer_spec: ContextVar[bool] = ContextVar("in_outer_spec", default=False)
_unnamed_units: ContextVar[str | None] = ContextVar("unnamed_units", default=None)


def _units_of(data: Any) -> AbstractContextManager[Any]:
    """Within the block, bare numbers are in the units that some keys name."""
    if not (isinstance(data, Mapping) and "units" in data):
        return nullcontext()
    units = data["units"] or _unnamed_units.get()
    return unit_system(system_named(units))


class PartKeys(Spec):
    """The keys that any part's table has."""

    material: Material | None = None
    """What this part is made of; left out, the design's material."""
    process: Process | None = None
    """How this part is made; left out, the design's process."""
    build_direction: Literal["x", "y", "z"] | None = None
    """The axis of this part that points up in the printer, along which it is weakest; left out, z."""
    sheet: tuple[Length, Length] | None = None
    """The width and height of the stock that this part is nested on, if it is flat; left out, the design's sheet."""
    spares: Spares | None = None
    """The number of extra copies to nest; left out, `cutting.spares`."""


class Waiver(Spec):
    check: Words
    """The exact id of the check to waive."""
    reason: Words
    """Why that is safe. It is shown in every report."""


class MonteCarlo(Spec):
    samples: Annotated[Whole, Field(ge=10, le=100_000)] = 1000
    """How many specimens to draw."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed draws the same specimens."""
    distribution: Literal["normal", "uniform"] = "normal"
    """How sizes are drawn within each tolerance: normal, with the limits at three standard deviations, or uniform."""


class Kind(Spec):
    """The inputs of one kind of mechanism. A subclass adds its keys and `_solve`."""

    holds_load: ClassVar[bool] = False  # its parts stay loaded at rest, so that those of plastic are rated for creep

    format: Whole = FORMAT
    """The version of the design file format."""
    kind: str
    """Which mechanism this is."""
    name: Words | None = None
    """The name of the output folder; left out, the file's name."""
    units: Literal["metric", "inch"] | None = "metric"
    """The units of bare numbers and of the report."""
    material: Material | None = None
    """The material of parts that name none."""
    process: Process | None = None
    """The process of parts that name none."""
    parts: dict[str, PartKeys] = Field(default_factory=dict)
    """The material or process of any made part, by the part's name."""
    safety_factor: Factor | None = None
    """The safety factor that replaces the 1.5 on yield and fatigue, and raises the factor of any other class but
    requirements."""
    safety_factors: dict[str, Factor] = Field(default_factory=dict)
    """The safety factors by check id, or by class: yield, fatigue, pitting, buckling, rope, contact, rating,
    requirement."""
    temperature_range: tuple[Temperature, Temperature] = (TEMPERATURE.of(0.0), TEMPERATURE.of(50.0))
    """The coldest and the hottest that the parts get. Every fit must work at both."""
    fasteners: Literal["metric", "inch"] = "metric"
    """The series that screws are chosen from, where no thread is named."""
    choices: dict[str, Words | Number] = Field(default_factory=dict)
    """The sizes and bought parts to hold in place of a choice, each by its name under `choices` in results.json."""
    require: dict[str, Bounds] = Field(default_factory=dict)
    """A bound on any result, by the result's name: overall_diameter = "<= 96 mm". A list gives two."""
    waive: tuple[Waiver, ...] = ()
    """The checks whose failure is accepted, each with a reason."""
    tolerances: dict[str, Any] = Field(default_factory=dict)
    """The tolerance of any key: a ± quantity or percentage, a [lower, upper] pair, an ISO 286 fit, or a process."""
    required_yield: Annotated[Number, Field(gt=0, le=1)] | None = None
    """The share of specimens that must pass every check, given the tolerances and the processes' own."""
    monte_carlo: MonteCarlo = Field(default_factory=MonteCarlo)
    """How the tolerances are sampled."""
    stl_tolerance: Annotated[float, Quantity(LENGTH, least=0.001, most=1)] = mm(MESH)
    """The farthest that an STL may lie from its solid."""
    sheet: tuple[Length, Length] | None = None
    """The width and height of the stock that flat parts are nested on; left out, a stock size that holds them."""
    cutting: Cutting = Field(default_factory=Cutting)
    """The files for a cutter."""

    _brief_keys: dict[str, Any] | None = None  # what was given, where the other keys are only a first estimate

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Validators nest in their order. `_estimated` must be outermost, to hear what a kind's own find missing."""
        super().__pydantic_init_subclass__(**options)
        validators = cls.__pydantic_decorators__.model_validators
        validators["_estimated"] = validators.pop("_estimated")

    @model_validator(mode="wrap")
    @classmethod
    def _in_own_units(cls, data: Any, validate: Callable[[Any], Self]) -> Self:
        with _units_of(data):
            return validate(data)

    @model_validator(mode="wrap")
    @classmethod
    def _estimated(cls, data: Any, validate: Callable[[Any], Self]) -> Self:
        """Keys that lack a size are a brief, and get a first estimate. A member's comes from its outer design."""
        if _in_outer_spec.get():
            return validate(data)
        token = _in_outer_spec.set(True)
        try:
            return validate(data)
        except ValidationError as error:
            if not lacks_keys(error):
                raise
            with _units_of(data):
                draft = draft_of(cls, data)
                estimate = draft.brief().first_estimate(draft)
            spec = validate(with_keys(draft.given(), estimate))
            spec._brief_keys = draft.given()
            return spec
        finally:
            _in_outer_spec.reset(token)

    @property
    def is_brief(self) -> bool:
        """Whether it lacks sizes, which `mechwright.app.size` will choose."""
        return self._brief_keys is not None

    def draft(self) -> Self:
        """The keys that were given, with None for each that a brief lacks. It cannot be solved."""
        return draft_of(type(self), self.given())

    def given(self) -> dict[str, Any]:
        """The keys that were set. A brief's first estimate is not among them."""
        return super().given() if self._brief_keys is None else dict(self._brief_keys)

    def brief(self) -> Brief:
        """The keys that may be chosen, and those that state the duty. It is asked of drafts and of complete specs."""
        return Brief()

    def replace(self, changes: Mapping[str, Any] | None = None, /, **more: Any) -> Self:
        """A validated copy with keys changed. Bare numbers are in its `units`, or metric if its file named none."""
        token = _unnamed_units.set("metric")
        try:
            return super().replace(changes, **more)
        finally:
            _unnamed_units.reset(token)

    @field_validator("format")
    @classmethod
    def _known_format(cls, value: int) -> int:
        if not 1 <= value <= FORMAT:
            raise ValueError(
                f"this Mechwright reads format {FORMAT}, not {value}. Upgrade it, or write format = {FORMAT}"
            )
        return value

    @field_validator("safety_factors", "tolerances", "choices", "require", mode="before")
    @classmethod
    def _dotted_ids(cls, given: Any) -> Any:
        """TOML reads an unquoted `planet.bending = 2` as nested tables."""
        return dict(flatten(given)) if isinstance(given, Mapping) else given

    def solve(self) -> Design:
        """The parts, results and closed-form checks. A mechanism that cannot work fails checks; it never raises.

        A brief must be sized first, which takes every check: see `mechwright.app.size`.
        """
        if self.is_brief and not _in_outer_design.get():
            cure = "Pass it to size, check or build in mechwright.app, which choose them."
            raise InputError.at(None, f"This {self.kind} is a brief: it leaves out sizes that it needs. {cure}")
        return self.solve_as_it_stands()

    def solve_as_it_stands(self) -> Design:
        """As `solve`, but a brief is taken at its first estimate."""
        is_member = _in_outer_design.get()
        token = _in_outer_design.set(True)
        try:
            with nullcontext() if is_member else unit_system(self.units):  # a member speaks in the outer design's units
                design = self._solve() if is_member else grown(self._solve)
                return design.finished()
        except GeometryError as error:
            raise InputError.at(None, f"These sizes describe no {self.kind}: {error}.") from error
        finally:
            _in_outer_design.reset(token)

    def _solve(self) -> Design:
        raise InputError.at("kind", "a script put this design together, so it cannot be solved again. Edit the script.")

    def input_load(self, results: Results) -> ShaftLoad | None:
        """The load that its input shaft is rated for. None for a kind that no shaft drives."""
        return None

    def input_keys(self, load: ShaftLoad) -> dict[str, Any]:
        """The keys that rate it for this load on its input shaft."""
        raise InputError.at("kind", f"no shaft drives a {self.kind}, so it can take no load from one.")

    def made_sizes(self, results: Results, held: Mapping[str, float]) -> dict[str, tuple[float, float]]:
        """The keys that a process makes, each with its value and its ±. `held` is the ± of each made part's process.

        These are the lengths in a part's own table. A kind adds those that stand elsewhere.
        """
        return {
            f"{part}.{key}": (value, held[part])
            for part, table in self
            if isinstance(table, PartKeys) and part in held
            for key, value in table
            if isinstance(value, Measure) and value.dimension == LENGTH and value > held[part]
        }

    def specimen(self, results: Results, sizes: Mapping[str, float]) -> dict[str, Any]:
        """The keys that describe one specimen: the parts that gave `results`, made with some keys at other `sizes`.

        Whatever the kind sized for itself must stay as drawn. This holds each size that a part's table leaves out and
        a result of the same name gives; a kind that sizes anything else from its keys holds that too.
        """
        return {
            name: LENGTH.of(result.value) if result.dimension == LENGTH else result.value
            for part, table in self
            if isinstance(table, PartKeys)
            for key, value in table
            if value is None and (result := results.get(name := f"{part}.{key}"))
            if result.dimension == LENGTH or isinstance(result.value, int)
        } | dict(sizes)

    def factor_for(self, check: Check) -> float | None:
        """The safety factor that this design sets for a check, if it sets one."""
        if check.id in self.safety_factors or check.basis is None:
            return self.safety_factors.get(check.id)
        if check.basis in self.safety_factors or self.safety_factor is None or check.basis == "requirement":
            return self.safety_factors.get(check.basis)
        replaced = check.basis in ("yield", "fatigue")
        return self.safety_factor if replaced else max(self.safety_factor, SAFETY_FACTORS[check.basis])

    def sizing_factor_for(self, check: Check) -> float | None:
        """The factor that parts are sized by. One on yield counts as `safety_factor` does, so that both size alike."""
        overall = self.safety_factors.get("yield")
        factor = self.factor_for(check)
        if factor or overall is None or check.basis in (None, "fatigue", "requirement"):
            return factor
        return max(overall, SAFETY_FACTORS[check.basis or ""])

    def factor(self, basis: Basis) -> float:
        """The factor by which to size a part for a class of check, such as "yield"."""
        check = not_evaluated("", "", basis=basis)
        return self.sizing_factor_for(check) or check.safety_factor
