"""The reader of the catalog files in `core/data/`, and what every row of them has.

A file is a list of `[[table]]`. Each has `columns` and `rows`, and its other keys hold for all of its rows.
`units` lists the figures that are not in internal units. A list, as of lengths, stands for one row for each.
"""

from __future__ import annotations

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, ClassVar, Literal

from ...core import dimensions as d
from ...core.catalog import DATA
from ...core.materials import Material
from ...core.units import parse_unit
from ..callouts import Datum
from ..part import Stock, bought

Series = Literal["metric", "inch"]
Figures = dict[str, Any]

UNCONFIRMED = "; unconfirmed: "  # stands in a check's source, before the figures that it rests on


@dataclass(frozen=True, kw_only=True)
class Row:
    """A row of a catalog table."""

    designation: str
    """What to order."""
    source: str = field(repr=False)
    """The standard or the maker's catalog that the figures belong to."""
    unconfirmed: tuple[str, ...] = field(repr=False)
    """The names of the figures that have not been compared with a published table."""

    def cite(self, *figures: str) -> str:
        """The source for a check that reads these figures. It names those of them that are unconfirmed."""
        doubted = [figure.replace("_", " ") for figure in figures if figure in self.unconfirmed]
        return self.source + (UNCONFIRMED + ", ".join(doubted) if doubted else "")


@dataclass(frozen=True, kw_only=True)
class Item(Row):
    """A row that is a thing to buy."""

    rated: ClassVar[Mapping[str, tuple[str, d.Dimension]]] = {}  # the fields that checks rely on, with their labels

    material_name: str = field(repr=False)

    @property
    def material(self) -> Material:
        """What it is made of, or mostly made of."""
        return Material.named(self.material_name)

    @cached_property
    def ratings(self) -> tuple[Datum, ...]:
        """The figures that checks rely on. A plain piece of metal has only its material's strength."""
        if not self.rated:
            return (Datum("yield strength", self.material.yield_strength, d.STRESS),)
        return tuple(
            Datum(label + (" (unconfirmed)" if name in self.unconfirmed else ""), value, dimension)
            for name, (label, dimension) in self.rated.items()
            if (value := getattr(self, name))
        )

    @property
    def stock(self) -> Stock:
        """Its line in a bill of materials."""
        return bought(self.designation, self.material, *self.ratings)


@cache
def read_rows(stem: str) -> tuple[Figures, ...]:
    """Every row of `data/<stem>.toml`, in internal units. The rows are shared, so do not change them."""
    tables = tomllib.loads((DATA / f"{stem}.toml").read_text(encoding="utf-8"))["table"]
    return tuple(row for table in tables for row in _rows_of(**table))


def _rows_of(
    columns: list[str],
    rows: list[list[Any]],
    unconfirmed: list[str],
    units: dict[str, list[str]] | None = None,
    **shared: Any,
) -> Iterator[Figures]:
    scales = {name: parse_unit(unit).scale for unit, names in (units or {}).items() for name in names}
    for cells in rows:
        for row in _spread(shared | dict(zip(columns, cells, strict=True))):
            converted = {name: float(f"{row[name] * scale:.12g}") for name, scale in scales.items()}
            yield (
                row | converted | {"designation": row["designation"].format_map(row), "unconfirmed": tuple(unconfirmed)}
            )


def _spread(row: Figures) -> list[Figures]:
    """One row for each place in this row's lists, which run side by side."""
    lists = {name: figures for name, figures in row.items() if isinstance(figures, list)}
    return [row | dict(zip(lists, figures, strict=True)) for figures in zip(*lists.values(), strict=True)] or [row]
