"""The tooth counts that give a ratio, in the least room: concentric, equally spaced, and clear of each other."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from ...geometry.bezier import Points
from .compound import Counts, post_room

StageForm = Literal["simple", "stepped", "wolfrom"]

FEWEST_SUN_TEETH = 14  # with a profile shift of 0.2, a sun has no undercut
_FEWEST_PLANET_TEETH = 17  # which need no shift
_MOST_SUN_TEETH = 72
_MOST_PLANET_TEETH = 120
_TIP_ROOM = 0.75  # modules between the tips of neighboring planets
_RIM = 7  # modules from a ring's pitch circle to its outside: typical
_ROOMIER = 1.1  # a set may be this much larger than the smallest, to come nearer to the ratio
_STOUTER_SUN = 1.3  # a second stage's sun over the first one's, since it has several times the torque


class Wanted(NamedTuple):
    """What one stage must be. The counts in `given` are kept; a 0 there is free."""

    planets: int
    given: Counts = Counts(0, 0, 0)
    fewest_sun: int = FEWEST_SUN_TEETH
    post: float = 0.0  # in modules, the diameter of a carrier's post that must stand between the planets


def _range(given: int, least: int, most: int) -> Points:
    return np.array([given]) if given else np.arange(least, max(least, most) + 1)


@lru_cache(maxsize=32)
def _assembling(form: StageForm, planets: int, given: Counts) -> Mapping[str, Points]:
    """Every stage that is concentric with no shift, spaces equally, and whose planets clear each other."""
    suns = _range(given.sun, 10, _MOST_SUN_TEETH)
    firsts = _range(given.planet, _FEWEST_PLANET_TEETH, _MOST_PLANET_TEETH)
    seconds = _range(given.second, _FEWEST_PLANET_TEETH, _MOST_PLANET_TEETH) if form != "simple" else np.array([0])
    sun, first, second = (grid.ravel() for grid in np.meshgrid(suns, firsts, seconds, indexing="ij"))
    is_clear = (sun + first) * np.sin(np.pi / planets) >= np.maximum(first, second) + 2 + _TIP_ROOM
    keep = is_clear & ((second < first) | (bool(given.second) & (second != first)))
    sun = sun[keep]
    first = first[keep]
    second = second[keep]
    in_ring = second if form == "stepped" else first
    ring = sun + first + in_ring
    output = sun + first + second if form == "wolfrom" else np.zeros_like(sun)
    common = planets * np.gcd(first, second)
    ratio = 1 + ring * first / (sun * in_ring)
    if form == "wolfrom":
        keep = ((sun + ring) % planets == 0) & ((ring * second - output * first) % common == 0)
        ratio = ratio / (1 - ring * second / (output * first))
    else:
        keep = (sun * in_ring + ring * first) % common == 0
    keep &= (ring == (given.ring or ring)) & (output == (given.output_ring or output))
    columns = {"sun": sun, "planet": first, "ring": ring, "second": second, "output_ring": output, "ratio": ratio}
    return {name: column[keep] for name, column in columns.items()}


def _stages(form: StageForm, wanted: Wanted) -> Mapping[str, Points]:
    """Those with a sun that is large enough and room for a post; or, if none has that, all of them."""
    table = _assembling(form, wanted.planets, wanted.given)
    distance = (table["sun"] + table["planet"]) / 2
    inside = np.where(table["output_ring"], np.minimum(table["output_ring"], table["ring"]), table["ring"]) / 2 - 1.5
    tips = np.maximum(table["planet"], table["second"]) / 2 + 1 + _TIP_ROOM
    keep = post_room(distance, tips, wanted.planets, inside - wanted.post / 2) >= wanted.post / 2  # type: ignore[arg-type]
    keep &= table["sun"] >= (wanted.given.sun or wanted.fewest_sun)
    return {name: column[keep] for name, column in table.items()} if np.any(keep) else table


def _best(ratios: Points, sizes: Points, ratio: float, tolerance: float) -> int:
    """The nearest of those that are about the smallest within the tolerance; or else the nearest of all."""
    errors = np.abs(np.abs(ratios / ratio) - 1).round(9)
    near = errors <= max(tolerance, errors.min())
    small = np.flatnonzero(near & (sizes <= _ROOMIER * sizes[near].min()))
    return int(small[np.lexsort((sizes[small], errors[small]))[0]])


def _row(table: Mapping[str, Points], number: int) -> Counts:
    return Counts(*(int(table[name][number]) for name in Counts._fields))


@lru_cache(maxsize=256)
def one_stage(form: StageForm, ratio: float, tolerance: float, wanted: Wanted) -> Counts | None:
    """The teeth of a stage of about this ratio. None where no stage at all has the given teeth and planets.

    >>> print(one_stage("simple", 6, 0, Wanted(3)))
    14/28/70
    """
    table = _stages(form, wanted)
    if not len(table["sun"]):
        return None
    sizes = np.maximum(table["ring"] + 2 * _RIM, table["sun"] + 2 * table["planet"] + 2)
    return _row(table, _best(table["ratio"], sizes, ratio, tolerance))


@lru_cache(maxsize=256)
def two_stages(ratio: float, tolerance: float, first: Wanted, second: Wanted) -> tuple[Counts, Counts] | None:
    """The teeth of two simple stages whose rings have as many teeth, and so share their screws' circle."""
    one = _stages("simple", first)
    two = _stages("simple", second)
    ones, twos = np.nonzero(one["ring"][:, None] == two["ring"])
    if not len(ones):
        return None
    ratios = one["ratio"][ones] * two["ratio"][twos]
    is_slight = two["sun"][twos] < _STOUTER_SUN * one["sun"][ones]
    best = _best(ratios, (one["ring"][ones] + 2 * _RIM) * (1 + is_slight / 2), ratio, tolerance)
    return _row(one, ones[best]), _row(two, twos[best])
