"""The keys that reducers share, the teeth that they come to, and the stock of their parts."""

from __future__ import annotations

import math
from typing import Annotated, Self, cast

from pydantic import Field, model_validator

from ...analysis.kinematics.compound import Counts
from ...analysis.kinematics.tooth_search import FEWEST_SUN_TEETH, StageForm, Wanted, one_stage
from ...core.checks import Check, at_most, one_of, up
from ...core.dimensions import NUMBER
from ...core.errors import InputError
from ...core.fields import Length, Number, Whole
from ...core.processes import Form
from ...parts.part import Stock
from ..design import Design
from ..gears import MOST_TEETH, Gearing, TeethKeys, ToothCount, load_sharing
from ..kind import Factor

_GEAR_CUTTING = ("hob", "shape")
_LEAST_POST = {True: 7.0, False: 9.0}  # mm, around an M3 screw in metal, and around its insert in plastic


class PlanetKeys(TeethKeys):
    """The keys of a stage's planets."""

    count: Annotated[Whole, Field(ge=3, le=12)] = 3
    """The number of planets."""


class SteppedPlanetKeys(PlanetKeys):
    """The keys of planets that may have two sets of teeth. `teeth` are those that mesh with the sun."""

    second_teeth: ToothCount | None = None
    """The teeth that run in the ring of a stepped set, or in the output ring of a Wolfrom one."""
    second_profile_shift: Annotated[Number, Field(ge=-3, le=5)] | None = None
    """The profile shift of the second teeth; left out, none, or what spares them from undercut."""


class Reducer(Gearing):
    """Spur planetary stages, each with a driven sun and a fixed ring."""

    planet: SteppedPlanetKeys = Field(default_factory=SteppedPlanetKeys)
    """The planets."""
    ratio: Annotated[Number, Field(gt=1, le=10_000)] | None = None
    """The input's speed over the output's. Tooth counts that are left out are chosen to give it."""
    ratio_tolerance: Annotated[Number, Field(ge=0, le=0.5)] = 0.01
    """The share by which the ratio may be missed."""
    fewest_sun_teeth: Annotated[Whole, Field(ge=10, le=72)] = FEWEST_SUN_TEETH
    """The fewest teeth that a sun is given, where they are found from the ratio."""
    first_face_width: Length | None = None
    """The width of the first sun and of the teeth that it meshes with; left out, `face_width`."""
    load_sharing_factor: Factor | None = None
    """The load sharing factor Kγ, the worst planet's load over the mean; left out, 1.1, 1.25, 1.35 and 1.45 for 3 to 6
    planets."""

    @model_validator(mode="after")
    def _has_plain_spur_teeth(self) -> Self:
        if self.helix_angle:
            raise InputError.at("helix_angle", "these planets have no bearing for a helix's thrust. Remove it.")
        if self.face_chamfer:
            raise InputError.at("face_chamfer", "teeth that are cut on a larger part get no chamfer. Remove it.")
        return self

    def frame_material(self, table: str | None) -> str | None:
        """The material of a table's parts, where that is not to be the gears' own."""
        return None

    def sharing(self, planets: int) -> float:
        """Kγ, as given or by the number of planets."""
        return self.load_sharing_factor or load_sharing(planets)

    def wanted(self, prefix: str = "", sun_bore: float = 0.0) -> Wanted:
        """What the keys ask of the stage whose tables have this prefix."""
        keys = ("sun.teeth", "planet.teeth", "ring.teeth", "planet.second_teeth", "output_ring.teeth")
        given = Counts(*(self.get(prefix + key) or 0 for key in keys))
        fewest = max(self.fewest_sun_teeth, math.ceil(sun_bore / self.normal_module + 8) if sun_bore else 0)
        post = _LEAST_POST[self.material is None or self.material.is_metal] / self.normal_module
        return Wanted(self.get(f"{prefix}planet.count"), given, fewest, post)

    def counts_of(self, form: StageForm, wanted: Wanted, prefix: str = "") -> Counts:
        """The teeth of one stage: as given, with the rings that they need, or else found from the ratio."""
        given = wanted.given
        if given.second and form == "simple":
            raise InputError.at("planet.second_teeth", "only stepped and Wolfrom planets have them. Remove them.")
        if given.output_ring and form != "wolfrom":
            raise InputError.at("output_ring.teeth", "only a Wolfrom set has an output ring. Remove it.")
        needed = {"sun.teeth": given.sun, "planet.teeth": given.planet}
        if form != "simple":
            needed |= {"planet.second_teeth": given.second}
        if all(needed.values()):
            return _completed(form, given, prefix)
        if self.ratio is None:
            missing = next(key for key, count in needed.items() if not count)
            raise InputError.at(prefix + missing, "missing. Give it, or give a ratio to find the teeth from.")
        if not (found := one_stage(form, self.ratio, self.ratio_tolerance, wanted)):
            raise no_teeth(wanted)
        return found

    def ratio_checks(self, ratio: float, *others: str) -> list[Check]:
        """`others` are the arrangements that advice should try."""
        if self.ratio is None:
            return []
        levers = one_of("arrangement", *others), one_of("planet.count", 3), up("ratio_tolerance")
        error = abs(abs(ratio) / self.ratio - 1)
        message = f"The share by which the ratio, {ratio:.5g}, misses the {self.ratio:g} asked for."
        failure = f"The nearest ratio to {self.ratio:g} that this arrangement gives is {ratio:.5g}."
        more = {"failure": failure, "source": "Willis", "levers": levers}
        return [at_most("ratio.error", error, self.ratio_tolerance, NUMBER, message, **more)]


def no_teeth(wanted: Wanted) -> InputError:
    """The error for keys that no teeth at all can meet."""
    cure = "Use fewer planets, or leave the teeth out."
    return InputError.at("planet.count", f"no set with these teeth assembles with {wanted.planets} planets. {cure}")


def _completed(form: StageForm, given: Counts, prefix: str) -> Counts:
    in_ring = given.second if form == "stepped" else given.planet
    output = given.output_ring or given.sun + given.planet + given.second
    counts = given._replace(
        ring=given.ring or given.sun + given.planet + in_ring, output_ring=output if form == "wolfrom" else 0
    )
    for key, ring, planet in (("ring", counts.ring, in_ring), ("output_ring", counts.output_ring, given.second)):
        if ring and not planet < ring <= MOST_TEETH:
            span = f"more than the planet's {planet}, and at most {MOST_TEETH}"
            raise InputError.at(f"{prefix}{key}.teeth", f"would be {ring}, and must be {span}.")
    if counts.outer_ratio == 1:
        raise InputError.at("planet.second_teeth", "with these teeth the output ring stands still. Use fewer.")
    return counts


def stock_of(
    design: Design, part: str, table: str | None, form: Form, process: str, material: str | None = None
) -> Stock:
    """A part's stock. It has the design's process if that can make it, and else `process`, its usual one."""
    general = design.spec.process
    material = material or cast(Reducer, design.spec).frame_material(table)
    is_apt = general and form in general.forms and (process != "mill" or general.base not in _GEAR_CUTTING)
    fallback = "petg" if general and general.materials == "plastic" else "steel-4140"
    return design.stock(
        part, table, material=material, process=None if is_apt else process, fallback=(fallback, process)
    )
