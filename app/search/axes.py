"""`--vary`: a key, and the values that it takes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args, get_origin

from ...assemblies.kind import Kind
from ...core.dimensions import Dimension, System, unit_system
from ...core.errors import InputError, suggest
from ...core.fields import Quantity
from ...core.spec import KEYED_BY_ID, Spec, table_type
from ...core.units import parse_quantity
from ..designs.loader import parse_setting

MOST_VALUES = 10_000_000
_STEPS = 1000  # at most, in a continuous range: finer than a shop could hold
_NUMBER = re.compile(r"\s*[-+]?[\d.][\d./ ]*(?:[eE][-+]?\d+)?\s*")


@dataclass(frozen=True)
class Axis:
    """Either `listed` values, or `count` numbers from `start` by `step`."""

    key: str
    count: int
    start: float = 0
    step: float = 0
    unit: str = ""  # as it was written; none for a bare number
    listed: tuple[Any, ...] = ()
    implied_unit: str = ""  # of a bare number
    continuous: bool = False
    inlined: tuple[Any, ...] = ()  # what the listed values come to, where they name files

    @property
    def header(self) -> str:
        unit = self.unit or self.implied_unit
        return f"{self.key} ({unit})" if unit else self.key

    def cell(self, index: int) -> Any:
        """A value as it stands in the table."""
        if self.listed:
            return self.listed[index]
        number = self.start + index * self.step
        return number if isinstance(number, int) else float(f"{round(number, 12):.10g}")

    def value(self, index: int) -> Any:
        """A value as it stands in a design file."""
        if self.inlined:
            return self.inlined[index]
        return f"{self.cell(index):.10g} {self.unit}" if self.unit else self.cell(index)


def _types(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in get_args(annotation):
        yield from _types(inner)


def _field(spec: type[Spec], data: Any, key: str, units: System | None) -> tuple[list[Any], System | None]:
    """What describes the type of a dotted key, and the units of bare numbers there."""
    data = data if isinstance(data, Mapping) else {}
    units = data.get("units", units) if issubclass(spec, Kind) else units
    name, _, rest = key.partition(".")
    if name not in spec.model_fields:
        raise ValueError(f"unknown key {name}. {suggest(name, spec.model_fields)}")
    field = spec.model_fields[name]
    table = table_type(field.annotation)
    inner = data.get(name)
    if name in KEYED_BY_ID:
        return [], units
    if table and get_origin(field.annotation) is dict:
        rest = rest.partition(".")[2]
        inner = None
    if table and (rest or table.shorthand):
        return _field(table, inner, rest or table.shorthand or "", units)
    if table or rest:
        raise ValueError(f"{name} is a table: vary one of its keys" if table else f"{name} has no keys within it")
    return [*field.metadata, *_types(field.annotation)], units


def _split(text: str) -> tuple[float, str] | None:
    """A number and the unit after it."""
    found = _NUMBER.match(text)
    try:
        return (parse_quantity(found[0])[0], text[found.end() :].strip()) if found else None
    except ValueError:
        return None


def _range(key: str, pieces: Sequence[str], whole: bool, dimension: Dimension | None) -> Axis:
    first, last = map(_split, pieces[:2])
    if not (first and last and math.isfinite(first[0] + last[0])) or len(pieces) > 3:
        raise ValueError('a range is two numbers and a count, such as "4 mm:12 mm:9"')
    start = first[0]
    unit = first[1] or last[1]
    stop = last[0]
    if dimension and last[1] not in ("", unit):
        zero = dimension.read(f"0 {unit}")
        stop = (dimension.read(pieces[1]) - zero) / (dimension.read(f"1 {unit}") - zero)
    if pieces[2:] and not (pieces[2].strip().isdecimal() and 0 < float(pieces[2]) <= MOST_VALUES):
        raise ValueError(f"the count must be a whole number from 1 to {MOST_VALUES}")
    count = int(pieces[2]) if pieces[2:] else None
    if whole:
        if unit or start % 1 or stop % 1 or abs(stop - start) > MOST_VALUES:
            raise ValueError(f"it takes whole numbers, at most {MOST_VALUES} of them, such as 20:40")
        start = int(start)
        stop = int(stop)
        if count is None or count > abs(stop - start):
            return Axis(key, abs(stop - start) + 1, start, 1 if stop > start else -1)
        return Axis(
            key, count, listed=tuple(round(start + k * (stop - start) / max(count - 1, 1)) for k in range(count))
        )
    if count or start == stop:
        return Axis(key, count or 1, start, (stop - start) / max((count or 1) - 1, 1), unit)
    start, stop = sorted((start, stop))
    step = 10.0 ** math.ceil(math.log10((stop - start) / _STEPS))
    steps = math.ceil(round((stop - start) / step, 6))
    return Axis(key, steps + 1, start, (stop - start) / steps, unit, continuous=True)


def _list(key: str, pieces: Sequence[str], dimension: Dimension | None) -> Axis:
    if not all(piece.strip() for piece in pieces):
        raise ValueError("a value is empty. Write them like 1,2,3")
    numbers = [number for number in map(_split, pieces) if number]
    units = {unit for _, unit in numbers} - {""}
    if dimension and len(numbers) == len(pieces) and len(units) == 1 and numbers[-1][1]:
        return Axis(key, len(pieces), unit=units.pop(), listed=tuple(number for number, _ in numbers))
    return Axis(key, len(pieces), listed=tuple(parse_setting(f"key={piece}")[1] for piece in pieces))


def parse_axis(text: str, spec: type[Kind], data: Mapping[str, Any]) -> Axis:
    """KEY=A,B,C, KEY=A:B:N, or KEY=A:B for every whole number or any real one. `data` is the design's keys."""
    key, equals, values = (piece.strip() for piece in text.partition("="))
    try:
        if not equals:
            raise ValueError("write KEY=A:B:N for a range, or KEY=A,B,C for a list")
        types, units = _field(spec, data, key, "metric")
        dimension = next((one.dimension for one in types if isinstance(one, Quantity)), None)
        with unit_system(units):
            if ":" in values:
                axis = _range(key, values.split(":"), int in types, dimension)
            else:
                axis = _list(key, values.split(","), dimension)
            if dimension:
                for index in range(axis.count) if axis.listed else (0, axis.count - 1):
                    dimension.read(axis.value(index))
                if not isinstance(axis.cell(0), str):
                    return replace(axis, implied_unit=dimension.unit())
    except ValueError as error:
        raise InputError.at(f"--vary {key[:80]}", str(error) + ("." if str(error)[-1:] not in ".?" else "")) from None
    return axis
