"""Raise the sizes that a kind leaves to the load, where a part's solid model finds it too weak."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...assemblies.design import Design
from ...assemblies.growth import overloads, regrown
from ...core.checks import Check
from ...core.errors import InputError
from . import results
from .fingerprint import data_digest
from .plain import is_plain
from .publish import manifest_of

MOST_ROUNDS = 3
_AIM = 0.92  # of the limit: a part that must grow is sized for this, so that the next mesh's error does not fail it


class Regrowth:
    """The rounds of one build. `design` is the latest as it was solved, and `checked` is what `check` made of that.

    The manifest keeps the rounds. A design that is built into the same `folder` again starts at its last sizes.
    """

    def __init__(self, design: Design, check: Callable[[Design], Design], folder: Path) -> None:
        self.design = design
        self._first = design
        self._check = check
        self._rounds: list[dict[str, float]] = []
        with suppress(AttributeError, LookupError, TypeError, ValueError):  # there is none, or it is damaged
            earlier = manifest_of(folder)["regrown"]
            for listed in earlier["rounds"] if earlier["key"] == self._key() else ():
                ratios = {part: float(ratio) for part, ratio in listed.items()}
                if larger := self._larger(ratios):
                    self._take(larger, ratios)
        self.checked = check(self.design)

    def _key(self) -> str:
        return data_digest(results.checksum(self._first))

    @property
    def record(self) -> dict[str, Any]:
        return {"regrown": {"key": self._key(), "rounds": self._rounds}} if self._rounds else {}

    def grow(self, checks: Sequence[Check]) -> bool:
        """Whether a larger design was taken, for those of the solids' checks that do not pass."""
        ratios = {part: ratio / _AIM for part, ratio in overloads(self.checked, checks).items() if ratio > 1}
        larger = self._larger(ratios) if ratios else None
        if larger is None or (checked := self._check(larger)).status == "fail":
            return False
        self.checked = checked
        self._take(larger, ratios)
        return True

    def _take(self, larger: Design, ratios: dict[str, float]) -> None:
        self.design = larger
        self._rounds.append(ratios)

    def _larger(self, ratios: dict[str, float]) -> Design | None:
        """A design to which a script has added cannot be solved again without losing that."""
        solve = self._first.spec.solve
        if len(self._rounds) == MOST_ROUNDS or not self.design.growth:
            return None
        try:
            larger = regrown(self.design, ratios, solve) if self._rounds or is_plain(self._first) else None
        except InputError:
            return None
        if larger:
            larger.name = self._first.name
            larger.sizing = self._first.sizing
        return larger
