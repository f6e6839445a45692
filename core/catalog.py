"""Specs that start from a named entry in `data/`, any figure of which a design may override."""

from __future__ import annotations

import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, ClassVar, Self

from pydantic import Field, ValidationInfo, model_validator

from .errors import suggest
from .spec import Spec

DATA = Path(__file__).parent / "data"


@cache
def entries(stem: str) -> dict[str, dict[str, Any]]:
    """The tables of data/<stem>*.toml, by name. They are shared, so do not change them."""
    found: dict[str, dict[str, Any]] = {}
    for path in sorted(DATA.glob(f"{stem}*.toml"), key=lambda path: path.stem):
        found |= tomllib.loads(path.read_text(encoding="utf-8"))
    return found


@cache
def _named(entry: type[Spec], name: str) -> Any:
    return entry(**{"base": name})


class CatalogEntry(Spec):
    """Written as a name, or as `{ base = "name", key = value }`."""

    shorthand = "base"
    stem: ClassVar[str]  # the entries are in data/<stem>*.toml

    base: str
    """The name of the entry to start from; `mechwright list` shows them."""
    description: str
    """What the entry is, with its condition."""
    sources: dict[str, str] = Field(default_factory=dict)
    """The source of each figure; `default` covers those not named."""

    @model_validator(mode="wrap")
    @classmethod
    def _shared(cls, data: Any, validate: Callable[[Any], Self], info: ValidationInfo) -> Self:
        """A name alone gives the one frozen entry, so that a sweep does not read its figures again for each design."""
        is_a_key = info.field_name is not None  # and not the entry itself being made
        name = data["base"] if is_a_key and isinstance(data, dict) and data.keys() == {"base"} else data
        return cls.named(name) if isinstance(name, str) and name in entries(cls.stem) else validate(data)

    @classmethod
    def names(cls) -> list[str]:
        return list(entries(cls.stem))

    @classmethod
    def named(cls, name: str) -> Self:
        return _named(cls, name)

    @classmethod
    def read(cls, given: Any) -> Self:
        """From a name, a table, or an entry."""
        if isinstance(given, cls):
            return given
        return cls(**given) if isinstance(given, dict) else cls.named(given)

    @classmethod
    def complete(cls, data: dict[Any, Any]) -> dict[Any, Any]:
        if "base" not in data:
            raise ValueError(f'name the entry to start from: {{ base = "{cls.names()[0]}", ... }}')
        name = str(data["base"]).strip().lower()
        if name not in entries(cls.stem):
            raise ValueError(f'unknown {cls.__name__.lower()} "{name[:60]}". {suggest(name, cls.names())}')
        return {**entries(cls.stem)[name], **data, "base": name}

    def given(self) -> dict[str, Any]:
        entry = self.named(self.base)
        return {"base": self.base} | {key: value for key, value in self if value != getattr(entry, key)}

    def source(self, figure: str) -> str:
        """Where one figure comes from."""
        if getattr(self, figure) != getattr(self.named(self.base), figure):
            return "the design"
        return self.sources.get(figure, self.sources["default"])
