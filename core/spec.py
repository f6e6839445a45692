"""`Spec`: a frozen, validated table of inputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from .dimensions import Dimension
from .errors import InputError, Problem, suggest

SHORTHAND = ""  # stands for a table's shorthand key where the table's type is not yet known


if TYPE_CHECKING:
    _Model = BaseModel
else:

    class _Reporting(type(BaseModel)):
        """Calling the class reports all bad keys as one `InputError`. Pydantic makes the nested tables without it."""

        def __call__(cls, /, *given: Any, **data: Any) -> Any:
            try:
                return super().__call__(*given, **data)
            except ValidationError as error:
                raise InputError(*_problems(cls, error)) from None

    class _Model(BaseModel, metaclass=_Reporting):
        model_config = ConfigDict(defer_build=True)


class Spec(_Model):
    """Inputs in internal units. Unknown keys, NaN and infinity are refused, with an `InputError`."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True, defer_build=True
    )

    shorthand: ClassVar[str | None] = None  # the key that a single value, given in place of the table, stands for
    # The list keys that a design file may fill from a CSV file, with `file = "curve.csv"`. The loader does that.
    table_columns: ClassVar[Mapping[str, Dimension]] = {}
    attachments: ClassVar[Sequence[str]] = ()  # the keys that name a file, which the loader reads whole
    reads_files: ClassVar[bool] = False  # its shorthand key may name a TOML file, whose keys the loader puts there

    if TYPE_CHECKING:  # a key takes text and tables too

        def __init__(self, /, **data: Any) -> None: ...

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, data: Any) -> Any:
        if isinstance(data, cls):
            return data
        if not isinstance(data, Mapping):
            if cls.shorthand is None:
                return data
            data = {SHORTHAND: data}
        words = _word_keys(cls)
        tidy = {
            (key or cls.shorthand): value.lower() if key in words and isinstance(value, str) else value
            for key, value in data.items()
        }
        return cls.complete(tidy)

    @classmethod
    def complete(cls, data: dict[Any, Any]) -> dict[Any, Any]:
        """A hook to fill in keys before validation."""
        return data

    def given(self) -> dict[str, Any]:
        """The keys that were set, as nested tables from which an equal spec can be made."""
        return {key: as_tables(getattr(self, key)) for key in type(self).model_fields if key in self.model_fields_set}

    def replace(self, changes: Mapping[str, Any] | None = None, /, **more: Any) -> Self:
        """A validated copy with keys changed: `replace({"sun.teeth": 36}, torque="30 N*m")`."""
        return type(self)(**with_keys(self.given(), {**(changes or {}), **more}))

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Pydantic's copy, but validated."""
        return self.replace(update)

    def get(self, key: str) -> Any:
        """The value at a dotted key, or None."""
        value: Any = self
        for name in key.split("."):
            if isinstance(value, tuple | list) and name.isdigit():
                value = value[int(name)] if int(name) < len(value) else None
                continue
            value = value.get(name) if isinstance(value, dict) else getattr(value, name, None)
        return value


def with_key(data: Mapping[str, Any], key: str, value: Any) -> dict[str, Any]:
    """A copy of nested tables with one dotted key set. The rows of a list of tables are numbered from 0."""
    name, _, rest = key.partition(".")
    if not rest:
        return {**data, name: value}
    table = data.get(name)
    number, _, in_row = rest.partition(".")
    if isinstance(table, tuple | list) and number.isdigit() and in_row:
        rows = list(table)
        if int(number) >= len(rows) or not isinstance(rows[int(number)], Mapping):
            raise InputError.at(key, f"{name} has no table number {number}. They are numbered from 0.")
        rows[int(number)] = with_key(rows[int(number)], in_row, value)
        return {**data, name: rows}
    if not isinstance(table, Mapping):
        table = {} if table is None else {SHORTHAND: table}
    if name in KEYED_BY_ID:
        return {**data, name: {**table, rest: value}}
    return {**data, name: with_key(table, rest, value)}


def with_keys(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of nested tables with some dotted keys set."""
    for key, value in changes.items():
        data = with_key(data, key, value)
    return dict(data)


KEYED_BY_ID = {"safety_factors", "tolerances", "require"}  # tables whose own keys have dots in them


def flatten(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Nested tables as pairs of a dotted key and a value."""
    for key, value in data.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def table_type(annotation: Any) -> type[Spec] | None:
    """The spec that a key holds, alone, optionally, or in a list or dictionary."""
    if get_origin(annotation) is None and isinstance(annotation, type):
        return annotation if issubclass(annotation, Spec) else None
    return next(filter(None, map(table_type, get_args(annotation))), None)


def as_tables(value: Any) -> Any:
    """A value in which each spec is replaced by the keys that it was given."""
    if isinstance(value, Spec):
        return value.given()
    if isinstance(value, dict):
        return {key: as_tables(item) for key, item in value.items()}
    return [as_tables(item) for item in value] if isinstance(value, tuple | list) else value


@cache
def _word_keys(spec: type[Spec]) -> frozenset[str]:
    """Keys that choose among words, in which letter case does not matter."""
    return frozenset(
        key
        for key, field in spec.model_fields.items()
        if any(get_origin(option) is Literal for option in (field.annotation, *get_args(field.annotation)))
    )


def _table_at(spec: type[Spec], path: tuple[int | str, ...]) -> type[Spec]:
    for name in path:
        if isinstance(name, str) and name in spec.model_fields:
            spec = table_type(spec.model_fields[name].annotation) or spec
    return spec


def _unknown(spec: type[Spec], table: type[Spec], path: Sequence[int | str]) -> str:
    """In TOML, a key that is added at the end of a file falls into its last table."""
    if len(path) > 1 and path[-1] in spec.model_fields:
        return f"unknown key in [{path[0]}]. If it is the whole design's, move it above the first [table]."
    known = [*table.model_fields, "file"] if table.table_columns else [*table.model_fields]
    return f"unknown key. {suggest(str(path[-1]), known)}"


def _problems(spec: type[Spec], error: ValidationError) -> Iterator[Problem]:
    """Pydantic's findings, in our words."""
    for found in error.errors(include_url=False):
        path = found["loc"]
        table = _table_at(spec, path[:-1])
        key = ".".join(map(str, path))
        cause = found.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            for problem in cause.problems:
                yield Problem(".".join(filter(None, (key, problem.key))) or None, problem.message)
            continue
        if cause is not None:
            message = str(cause)
        elif found["type"] == "extra_forbidden":
            message = _unknown(spec, table, path)
        elif found["type"] == "missing":
            field = table.model_fields.get(str(path[-1]))
            message = f"missing. Add it: {field.description if field and field.description else 'it has no default'}"
        elif found["type"] in ("model_type", "dict_type"):
            message = f"expected a table of keys. Write [{key}], with its keys below it"
        else:
            message = f"{found['msg'].replace('Input should', 'must')}, not {repr(found['input'])[:60]}"
        yield Problem(key or None, message if message.endswith((".", "?")) else f"{message}.")
