"""Strength against cycles, and the damage of several loads by Miner's rule (ISO 6336-6)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...core.numeric import find_root

_MOST_DECADES = 200.0  # of a life; a longer one does no damage that a float could hold
_LONG_LIFE = 1e10  # cycles, at which the curves of ISO 6336 end
_LONG_LIFE_SHARE = 0.85  # of the strength at the knee that is left there
_LEAST_FALL = 1.01  # keeps a curve falling where a design gives a fatigue strength above the static one


class LifeCurve(NamedTuple):
    """Straight lines on log scales through `points` of cycles and stress, in which the stress falls.

    It is level before the first point, and keeps its last slope after the last: no load is harmless.

    >>> curve = LifeCurve(((1e3, 400.0), (1e7, 100.0)), "an example")
    >>> round(curve.strength(1e5)), round(curve.cycles(200))
    (200, 100000)
    """

    points: tuple[tuple[float, float], ...]
    source: str

    def strength(self, cycles: float) -> float:
        """The stress that it bears for so many cycles."""
        if cycles <= self.points[0][0]:
            return self.points[0][1]
        spans = list(pairwise(self.points))
        (n0, s0), (n1, s1) = next((span for span in spans if cycles <= span[1][0]), spans[-1])
        return s0 * (s1 / s0) ** (math.log(cycles / n0) / math.log(n1 / n0))

    def cycles(self, stress: float) -> float:
        """The cycles for which it bears a stress. On the level part and above it, those at which that part ends."""
        n0, s0 = self.points[0]
        if stress >= s0:
            return n0
        for n1, s1 in self.points[1:-1]:
            if stress >= s1:
                break
            n0 = n1
            s0 = s1
        else:
            n1, s1 = self.points[-1]
        decades = math.log10(n1 / n0) * math.log(stress / s0) / math.log(s1 / s0)
        return n0 * 10 ** min(decades, _MOST_DECADES)

    def scaled(self, factor: float) -> LifeCurve:
        """The curve with every stress times `factor`."""
        return LifeCurve(tuple((cycles, factor * stress) for cycles, stress in self.points), self.source)

    def capped(self, most: float) -> LifeCurve:
        """The curve, cut off level at a stress."""
        if most >= self.points[0][1]:
            return self
        corner = self.cycles(most)
        later = [point for point in self.points if point[0] > 1.001 * corner]
        return LifeCurve(((corner, most), *(later or [(10 * corner, self.strength(10 * corner))])), self.source)


def curve_through(
    static: tuple[float, float], knee: tuple[float, float], source: str, levels_off: bool = True
) -> LifeCurve:
    """A curve from the static point to the knee. A metal's then all but levels off, and a plastic's keeps falling."""
    start = static[0], max(static[1], _LEAST_FALL * knee[1])
    end = [(_LONG_LIFE, _LONG_LIFE_SHARE * knee[1])] if levels_off else []
    return LifeCurve((start, knee, *end), source)


class Fatigue(NamedTuple):
    """Several loads, as the one stress that is as far from failure in the same number of cycles."""

    stress: float
    strength: float  # for all the cycles together
    cycles: float
    shares: tuple[float, ...]  # of the damage, for each load, where all are raised until the life is just spent
    damage: float  # Miner's sum, with no safety factor


def miner(curve: LifeCurve, stresses: Sequence[float], cycles: Sequence[float]) -> Fatigue:
    """The safety is the factor S on every stress at which Σ n/N(S·σ) = 1, as in ISO 6336-6.

    >>> curve = LifeCurve(((1e3, 400.0), (1e7, 100.0)), "an example")
    >>> found = miner(curve, [200, 100], [5e4, 5e6])  # each load spends half of the life
    >>> round(found.damage, 6), round(found.strength / found.stress, 6)
    (1.0, 1.0)
    """
    if any(math.isnan(stress) for stress in stresses):
        return Fatigue(math.nan, curve.strength(sum(cycles)), sum(cycles), (math.nan,) * len(cycles), math.nan)
    loads = [(stress, count) for stress, count in zip(stresses, cycles, strict=True) if stress > 0 and count > 0]
    total = sum(count for _, count in loads)
    strength = curve.strength(total)
    if not loads:
        return Fatigue(0.0, strength, 0.0, (0.0,) * len(cycles), 0.0)

    def damage(factor: float) -> float:
        return sum(count / curve.cycles(factor * stress) for stress, count in loads)

    least = strength / max(stress for stress, _ in loads)
    safety = min(curve.strength(count) / stress for stress, count in loads)  # at which one load alone is too much
    if safety > least and damage(safety) > 1:
        root = find_root(lambda power: math.log(damage(math.exp(power))), math.log(least), math.log(safety), 1e-9)
        safety = least if math.isnan(root) else math.exp(root)
    parts = [n / curve.cycles(safety * stress) if stress > 0 else 0 for stress, n in zip(stresses, cycles, strict=True)]
    whole = sum(parts)
    return Fatigue(strength / safety, strength, total, tuple(part / whole for part in parts), damage(1))
