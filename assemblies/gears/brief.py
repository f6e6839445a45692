"""What may be chosen for each of the gear kinds, and a first estimate of it from the duty."""

from __future__ import annotations

import math
from functools import cache
from typing import TYPE_CHECKING, cast

from ...analysis.kinematics import epicyclic
from ...core.checks import Check, at_least, at_most
from ...core.dimensions import LENGTH
from ...core.errors import InputError
from ..brief import INCH, Brief, Brings, Free, Values, count, option, size, tooth_size
from ..design import Design
from .keys import MOST_TEETH, Gearing
from .planetary_keys import Counts, PlanetaryKeys

if TYPE_CHECKING:
    from .gear import Gear
    from .pair import GearPair
    from .rack import Rack

STEELS = ("steel-1045", "steel-4140", "steel-4140-hardened", "steel-8620-carburized")  # from the cheapest
_CARRIER_METALS = ("aluminum-6061-t6", "aluminum-7075-t6", "steel-4140")
_PLASTICS = {
    "filament": ("petg", "nylon-printed", "nylon-carbon-printed"),
    "resin": ("resin",),
    "powder": ("nylon-12-sintered",),
}
_CUT_PLASTICS = ("nylon", "acetal")
_DUTY = ("speed", "reversing", "ratio_tolerance", "center_distance")
_PLANETS = range(2, 7)
_NARROWEST_FACE = 4  # modules; typical
_WIDEST_FACE = 20
# These only start the search, and feed no check.
_USUAL_TEETH = 20
_USUAL_FACE = 10  # modules
_USUAL_TOOTH_LOAD = 15.0  # MPa: the tangential force over the face width and the module
_USUAL_FINEST = 0.5  # mm of module


def module_for(torque: float | None, teeth: float) -> float | None:
    """A first module, for a torque on one mesh of a gear. With no load, nothing says how large it is to be."""
    if not torque:
        return None
    return max(_USUAL_FINEST, (2 * torque / (teeth * _USUAL_FACE * _USUAL_TOOTH_LOAD)) ** (1 / 3))


def _teeth_across(spec: Gearing, distance: float, values: Values) -> float:
    """The sum of two gears' teeth that span a center distance, at the size of tooth among `values`."""
    normal = values.get("module") or INCH / (values.get("diametral_pitch") or math.nan)
    return 2 * distance / (values.get("transverse_module") or normal / math.cos(spec.helix_angle))


def _narrow_face_rule(design: Design) -> Check:
    """Without this, the lightest gears are large, thin discs, which a little end float would take out of mesh."""
    spec = cast(Gearing, design.spec)
    return at_least("narrowest face", spec.face_width, _NARROWEST_FACE * spec.normal_module, LENGTH, "The face width.")


def _wide_face_rule(design: Design) -> Check:
    """The rating knows nothing of the user's shafts, whose bending would unload one end of a wide face."""
    spec = cast(Gearing, design.spec)
    return at_most("widest face", spec.face_width, _WIDEST_FACE * spec.normal_module, LENGTH, "The face width.")


def materials_for(spec: Gearing, metals: tuple[str, ...] = _CARRIER_METALS) -> tuple[str, ...]:
    """The materials to choose from: these metals, unless the design's process takes only plastics."""
    if spec.process and spec.process.materials == "plastic":
        return _PLASTICS.get(spec.process.prints or "", _CUT_PLASTICS)
    return metals


def _process(spec: Gearing, table: str, cutter: str) -> Free:
    """Wire cuts flat metal gears; a cutter makes the rest."""
    at = f"{table}." if table else ""
    material = spec.get(f"{at}material") or spec.material
    is_flat = not (spec.helix_angle or spec.face_chamfer or spec.get(f"{at}hub"))
    cutter = "shape" if spec.herringbone and cutter == "hob" else cutter
    if material and not material.is_metal:
        return option(f"{at}process", cutter, "print")
    return option(f"{at}process", *(("wire-edm", cutter) if is_flat else (cutter,)))


def gearing_brief(spec: Gearing, module: float | None, cutters: dict[str, str], brings: Brings | None = None) -> Brief:
    """What all gears share. `cutters` has each gear's table, with the process that can cut it in any form."""
    module = module if math.isnan(spec.normal_module) else spec.normal_module
    free = [
        tooth_size(spec, module, "transverse_module" if spec.transverse_module else "module", brings),
        size("face_width", module and _USUAL_FACE * module, least=2),
        option("material", *materials_for(spec, STEELS)),
        *(_process(spec, table, cutter) for table, cutter in cutters.items()),
    ]
    return Brief(free, ("torque", "spectrum"), _DUTY, (_narrow_face_rule, _wide_face_rule))


def _require_ratio(ratio: float | None, teeth: dict[str, int | None]) -> None:
    """The ratio must be given, or the teeth that make it."""
    lacking = [key for key, given in teeth.items() if not given]
    if not ratio and len(lacking) == len(teeth):
        raise InputError.at("ratio", f"missing. Write ratio = 4, or give {' and '.join(teeth)}.")
    if not ratio and lacking:
        raise InputError.at(lacking[0], "missing. Add it, or give a ratio to find the teeth from.")


def gear_brief(spec: Gear) -> Brief:
    """A gear's teeth must suit its mate, so they are its duty once they are given."""
    least = spec.uncut_teeth * (3 if spec.internal else 1)
    teeth = count("teeth", _USUAL_TEETH, range(least, 10 * least))
    module = module_for(spec.peak_torque, spec.teeth or teeth.first)
    own = Brief([] if spec.teeth else [teeth], duty=("teeth", "mate_teeth"))
    return own + gearing_brief(spec, module, {"": "shape" if spec.internal else "hob"})


def rack_brief(spec: Rack) -> Brief:
    teeth = count("pinion.teeth", _USUAL_TEETH, range(spec.uncut_teeth, 10 * spec.uncut_teeth))
    module = module_for(spec.peak_torque, spec.pinion.teeth or teeth.first)
    return Brief([teeth], duty=("travel",)) + gearing_brief(spec, module, {"pinion": "hob", "rack": "mill"})


def pair_brief(spec: GearPair) -> Brief:
    """The wheel's teeth follow the pinion's, at the ratio. At a given center distance, both follow the module."""
    pinion = spec.pinion.teeth
    wheel = spec.wheel.teeth
    _require_ratio(spec.ratio, {"pinion.teeth": pinion, "wheel.teeth": wheel})
    ratio = abs(spec.ratio or wheel / pinion)
    tolerance = spec.ratio_tolerance if spec.ratio else 0.0
    counts = range(math.ceil(spec.uncut_teeth / min(ratio, 1)), math.floor(MOST_TEETH / max(ratio, 1)) + 1)
    counts = [one for one in counts if abs(round(ratio * one) / one / ratio - 1) <= tolerance + 1e-12] or counts
    if wheel and not pinion:
        counts = [round(wheel / ratio)]
    elif pinion and not wheel:
        counts = [pinion]
    if not (counts or pinion):
        raise InputError.at("ratio", f"would need a gear of over {MOST_TEETH} teeth. Share it among several pairs.")
    span = abs(ratio - 1 if spec.wheel.internal else ratio + 1)  # the center distance, in the pinion's radii

    def mate(values: Values) -> Values:
        return {"wheel.teeth": round(ratio * values["pinion.teeth"])}

    def spanning(values: Values) -> Values:
        wanted = _teeth_across(spec, spec.center_distance or 0, values) / span
        found = {"pinion.teeth": min(counts or [pinion], key=lambda one: abs(one - wanted))}
        return {**found, **mate(found)}

    cutters = {"pinion": "hob", "wheel": "shape" if spec.wheel.internal else "hob"}
    teeth = count("pinion.teeth", _USUAL_TEETH, counts or [pinion], mate)
    if spec.center_distance:
        module = 2 * spec.center_distance / ((pinion or teeth.first) * (span or 1))
        return Brief(duty=("pinion.teeth", "wheel.teeth")) + gearing_brief(spec, module, cutters, spanning)
    module = module_for(spec.peak_torque, pinion or teeth.first)
    return Brief([teeth], duty=("wheel.teeth",)) + gearing_brief(spec, module, cutters)


def planetary_brief(spec: PlanetaryKeys) -> Brief:
    """The other teeth follow the sun's and the number of planets, as the nearest set that gives the ratio."""
    given = sun, planet, ring = spec.sun.teeth, spec.planet.teeth, spec.ring.teeth
    own = (sun, planet, ring or sun + 2 * planet) if sun and planet else None
    _require_ratio(spec.ratio, {"sun.teeth": sun, "planet.teeth": planet})
    ratio = spec.ratio or spec.ratio_of(*own[::2])  # type: ignore[index]
    tolerance = spec.ratio_tolerance if spec.ratio else 0.0

    @cache
    def sets(planets: int) -> list[Counts]:
        found = spec.tooth_sets(ratio, planets) if own else spec.tooth_sets(ratio, planets, given)
        near = [one for one in found if abs(abs(spec.ratio_of(*one[::2]) / ratio) - 1) <= tolerance + 1e-12]
        return [own, *near] if own else near or found

    def meshing(values: Values) -> Values:
        def distance(counts: Counts) -> float:
            if spec.center_distance:
                return abs(counts[0] + counts[1] - _teeth_across(spec, spec.center_distance, values))
            return abs(counts[0] - (values["sun.teeth"] or _USUAL_TEETH))

        nearest = min(sets(values["planet.count"]), key=distance)
        return dict(zip(("sun.teeth", "planet.teeth", "ring.teeth"), nearest if ring else nearest[:2], strict=False))

    is_counted = "count" in spec.planet.model_fields_set
    numbers = [one for one in {*_PLANETS, spec.planet.count} if sets(one)]
    if not numbers or (is_counted and spec.planet.count not in numbers):
        raise spec.no_teeth(spec.planet.count)
    planets = count("planet.count", spec.planet.count, numbers, meshing)
    suns = count("sun.teeth", sun or _USUAL_TEETH, {one[0] for one in sets(planets.first)}, meshing)
    first = next(one for one in sets(planets.first) if one[0] == suns.first)
    share = abs(epicyclic.torques(first[0], first[2], spec.driven)["sun"]) / planets.first
    if spec.center_distance:
        free = [planets]
        module = 2 * spec.center_distance / sum(first[:2])
    else:
        free = [planets, suns]
        module = module_for(spec.peak_torque and spec.peak_torque * share, suns.first)
    carrier = [
        option("carrier.material", *materials_for(spec)),
        option("carrier.process", "mill"),
    ]
    duty = ("fixed", "input", "sun.teeth", "planet.teeth", "ring.teeth")
    cutters = {"sun": "hob", "planet": "hob", "ring": "shape"}
    gearing = gearing_brief(spec, module, cutters, meshing if spec.center_distance else None)
    return Brief(free, duty=duty) + gearing + Brief(carrier)
