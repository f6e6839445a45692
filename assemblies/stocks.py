"""Which of a design's keys say what a made part is made of, and how."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..core.findings import Note
from ..core.materials import Material
from ..core.processes import Process
from ..parts.part import Stock
from .kind import Kind, PartKeys


class StockKeys:
    """The tables that speak for one part, the first of which wins. `Design.stock` gives their order."""

    def __init__(self, spec: Kind, part: str, table: str | None, material: str | None, process: str | None) -> None:
        self.part = part
        keys = table and spec.get(table)
        own = f"{table}." if "material" in getattr(type(keys), "model_fields", ()) else f"parts.{part}."
        needed = PartKeys.model_construct(
            material=material and Material.named(material), process=process and Process.named(process)
        )
        self.tables = [(f"parts.{part}.", spec.parts.get(part)), (f"{table}.", keys), (own, needed), ("", spec)]

    def _first(self, key: str) -> tuple[Any, str] | None:
        """The value that a key is given, and its whole dotted name."""
        return next(((getattr(keys, key), at + key) for at, keys in self.tables if getattr(keys, key, None)), None)

    def assumptions(self, fallback: tuple[str, str]) -> Iterator[Note]:
        """A note for the material and for the process, where no table names it."""
        for key, default in zip(("material", "process"), fallback, strict=True):
            if self._first(key) is None:
                yield Note(f"No {key} is given for {self.part}, so it is taken to be {default}.")

    def stock(self, fallback: tuple[str, str], lasting: bool) -> Stock:
        """The part's stock. One whose load is `lasting` has its strengths in creep."""
        material, material_key = self._first("material") or (Material.named(fallback[0]), "material")
        process, process_key = self._first("process") or (Process.named(fallback[1]), "process")
        more: dict[str, Any] = {"material_key": material_key, "process_key": process_key}
        for at, keys in reversed(self.tables):
            given = {key: getattr(keys, key, None) for key in ("sheet", "spares", "build_direction")}
            more |= {key: value for key, value in given.items() if value is not None}
            if given["sheet"]:
                more |= {"sheet_key": f"{at}sheet"}
        return Stock.of(material.lasting if lasting else material, process, **more)
