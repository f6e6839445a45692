"""The last published build is the cache: a part that has not changed keeps its files, and what was measured on them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from ...assemblies.design import Design
from .digests import digest
from .fingerprint import fingerprint
from .publish import manifest_of

# While a process builds one design again and again: what it has worked out of each part, by the part's fingerprint.
kept: ContextVar[dict[str, dict[Any, Any]] | None] = ContextVar("kept", default=None)


@contextmanager
def keeping() -> Iterator[None]:
    """Keep what is worked out of each part from one `Reuse` to the next, for the length of the block at least."""
    token = kept.set({} if kept.get() is None else kept.get())
    try:
        yield
    finally:
        kept.reset(token)


class Reuse:
    """The manifest lists, for each file, its part's fingerprint, the digest of its bytes, and its measurement."""

    def __init__(self, design: Design, folder: Path) -> None:
        self.folder = folder
        self._earlier = manifest_of(folder).get("measured")
        tolerance = float(design.spec.stl_tolerance)
        self.keys = {name: fingerprint(part, tolerance) for name, part in design.parts.items()}
        if (memory := kept.get()) is not None:
            memos = {key: design.parts[name]._memo for name, key in self.keys.items() if key}
            for key, memo in memos.items():
                memo |= memory.get(key, {})
            memory.clear()
            memory |= memos

    def assembly_key(self, design: Design) -> str | None:
        if not all(self.keys.values()):
            return None
        poses = [(one.part, one.pose(design.home).tolist()) for one in design.instances]
        return digest(repr((design.name, self.keys, design.colors, poses)).encode())

    def entry(self, name: str) -> Any:
        """What the manifest lists under a name, which may be anything if it is damaged."""
        return self._earlier.get(name) if isinstance(self._earlier, dict) else None

    def find(self, name: str, key: str | None) -> tuple[bytes, tuple[float, float]] | None:
        """A file's bytes, and its distance from the design with the most allowed."""
        with suppress(OSError, LookupError, TypeError, ValueError):
            entry: Any = self._earlier[name]  # type: ignore[index]
            if key and entry["key"] == key and digest(content := (self.folder / name).read_bytes()) == entry["bytes"]:
                return content, (float(entry["error"]), float(entry["limit"]))
        return None

    def solution(self, part: str, key: str) -> str | None:
        """What the solid model found for a part, if it was asked the same."""
        with suppress(LookupError, TypeError):
            entry: Any = self._earlier[f"solution of {part}"]  # type: ignore[index]
            return entry["solution"] if entry["key"] == key else None
        return None
