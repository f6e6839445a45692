"""A design's toleranced keys, each with the band in which it may lie, and the spec of one specimen."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ...assemblies.design import Design
from ...assemblies.kind import Kind, Results
from ...core.dimensions import LENGTH, NUMBER, Dimension, Measure, unit_system
from ...core.errors import InputError, Problem, suggest
from ...core.fits import FIT, deviations
from ...core.processes import Process
from ...core.spec import Spec

MOST_BANDS = 60

T = TypeVar("T")


@dataclass(frozen=True)
class Band:
    """`low` and `high` are deviations from `nominal`."""

    key: str
    nominal: float
    low: float
    high: float
    dimension: Dimension
    given: bool = True  # or else it is a process's default

    def at(self, place: float) -> float:
        """The value at a place from -1 to 1."""
        value = self.nominal + (self.low + self.high + place * (self.high - self.low)) / 2
        return value if self.dimension == NUMBER else self.dimension.of(value)

    def text(self, difference: float) -> str:
        """A deviation with its unit. On a scale with an offset, such as °F, it is a difference."""
        return f"{self.dimension.shown(difference) - self.dimension.shown(0.0):.3g} {self.dimension.unit()}".strip()

    def __str__(self) -> str:
        if self.low == -self.high:
            return f"{self.key} ±{self.text(self.high)}"
        return f"{self.key} {self.text(self.low)} to {self.text(self.high)}"


def _members(spec: Spec, prefix: str = "") -> Iterator[tuple[str, Kind]]:
    """The design and each member within it, with the prefix of its keys."""
    if isinstance(spec, Kind):
        yield prefix, spec
    for key, value in spec:
        if isinstance(value, Spec):
            yield from _members(value, f"{prefix}{key}.")


def _under(prefix: str, table: Mapping[str, T]) -> dict[str, T]:
    return {key.removeprefix(prefix): value for key, value in table.items() if key.startswith(prefix)}


def _numbers(spec: Spec, prefix: str = "") -> Iterator[str]:
    for key, value in spec:
        if isinstance(value, Spec):
            yield from _numbers(value, f"{prefix}{key}.")
        elif isinstance(value, float):
            yield prefix + key


def is_toleranced(spec: Kind) -> bool:
    return any(member.tolerances or member.required_yield for _, member in _members(spec))


def required_yield(spec: Kind) -> float | None:
    return max(filter(None, (member.required_yield for _, member in _members(spec))), default=None)


def _deviation(given: Any, nominal: float, dimension: Dimension) -> float:
    if isinstance(given, str):
        given = given.strip().removeprefix("±").removeprefix("+-").removeprefix("+/-")
        if percent := re.fullmatch(r"\s*([-+]?\d{0,3}\.?\d{1,9})\s*%", given):
            return abs(nominal) * float(percent[1]) / 100
    if dimension == NUMBER:
        with unit_system("metric"):
            return NUMBER.read(given)
    zero = re.sub(r"^[-+\d./eE\s]*\d\.?", "0", given) if isinstance(given, str) else 0
    return dimension.read(given) - (0 if isinstance(given, Measure) else dimension.read(zero))


def _limits(given: Any, nominal: float, dimension: Dimension) -> tuple[float, float]:
    if isinstance(given, list | tuple):
        if len(given) != 2:
            raise ValueError('a list is the lower and the upper deviation, such as ["-0.02 mm", "0 mm"]')
        low, high = sorted(_deviation(one, nominal, dimension) for one in given)
        return low, high
    word = given.strip() if isinstance(given, str) else ""
    if FIT.fullmatch(word) or word.lower() in Process.names():
        if dimension != LENGTH:
            raise ValueError(f'only a length takes "{word}". Give a quantity or a percentage, such as "5%"')
        if FIT.fullmatch(word):
            return deviations(nominal, word)
        given = Process.named(word).tolerance
    half = abs(_deviation(given, nominal, dimension))
    return -half, half


def bands(design: Design) -> list[Band]:
    """Those that the design and its members give, and the processes' defaults for the sizes that have none."""
    spec = design.spec
    found = {}
    problems = []
    held = {name: part.process.tolerance for name, part in design.parts.items() if part.process}
    members = list(_members(spec))[::-1]  # an outer design has the last word
    for prefix, member in members:
        for key, (size, half) in member.made_sizes(_under(prefix, design.results), _under(prefix, held)).items():
            found[prefix + key] = Band(prefix + key, size, -half, half, LENGTH, given=False)
    for prefix, member in members:
        for written, given in member.tolerances.items():
            key = prefix + written
            if isinstance(table := spec.get(key), Spec) and table.shorthand:
                key += f".{table.shorthand}"
            try:
                nominal = LENGTH.of(found[key].nominal) if spec.get(key) is None and key in found else spec.get(key)
                if not isinstance(nominal, float):
                    known = suggest(key, dict.fromkeys([*_numbers(spec), *found]))
                    raise ValueError(f"only a quantity or a real number that the design gives can vary. {known}")
                dimension = getattr(nominal, "dimension", NUMBER)
                with unit_system(member.units):
                    found[key] = Band(key, nominal, *_limits(given, nominal, dimension), dimension)
            except ValueError as error:
                problems.append(
                    Problem(
                        f"{prefix}tolerances.{written}",
                        str(error).removesuffix(".") + ("." if not str(error).endswith("?") else ""),
                    )
                )
    if sum(band.given for band in found.values()) > MOST_BANDS:
        problems.append(Problem("tolerances", f"at most {MOST_BANDS} keys can vary. Leave out the least important."))
    if problems:
        raise InputError(*problems)
    return [band for band in found.values() if band.low or band.high]


def specimen(spec: Kind, results: Results, varied: Sequence[Band], places: Sequence[float]) -> Kind:
    """The design as drawn, with each band's key at its place."""
    keys: dict[str, Any] = {band.key: band.at(place) for band, place in zip(varied, places, strict=True)}
    for prefix, member in _members(spec):
        own = member.specimen(_under(prefix, results), _under(prefix, keys))
        keys = {key: value for key, value in keys.items() if not key.startswith(prefix)}
        keys |= {prefix + key: value for key, value in own.items()}
    return spec.replace(keys)
