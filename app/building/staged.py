"""The staging folder: files are written here, and read back from here, before anything is published."""

from __future__ import annotations

import copy
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ...assemblies.design import Design, NotStaged
from ...core.checks import Check, at_most, holds
from ...core.dimensions import LENGTH
from ...core.errors import GeometryError
from ...fabrication import dxf, step, stl
from ...geometry.kernel import kernel_errors
from ...geometry.measure import flat_face
from ...geometry.mesh import Mesh, solid_mesh
from ...geometry.profile import Profile
from ...geometry.solids import Shape
from .digests import digest
from .reuse import Reuse

T = TypeVar("T")


class Staged:
    """The `Files` that proofs are given. Each is read from the disk, once for the same bytes."""

    def __init__(self, design: Design, folder: Path, reuse: Reuse | None = None, forced: bool = False) -> None:
        self.design = design
        self.folder = folder
        self.reuse = reuse
        self.forced = forced
        self.written: list[str] = []
        self.opened: dict[Any, Any] = {}
        self.measured: dict[str, Any] = {}  # for the manifest, so that the next build can reuse a file

    def branch(self, design: Design) -> Staged:
        """The same folder, for a step that keeps its own account of what it adds."""
        twin = copy.copy(self)
        twin.design = design
        twin.written = list(self.written)
        twin.measured = {}
        return twin

    def key(self, part: str) -> str | None:
        return self.reuse and self.reuse.keys[part]

    def measure(self, name: str, key: str | None, make: Callable[[], tuple[float, float]]) -> tuple[float, float]:
        """Write and measure a file with `make`, unless the last build did that for the same `key`."""
        if earlier := self.reuse and self.reuse.find(name, key):
            self.write(name, earlier[0])
        error, limit = map(float, earlier[1] if earlier else make())
        if key and error <= limit:
            content = digest((self.folder / name).read_bytes())
            self.measured[name] = {"key": key, "bytes": content, "error": error, "limit": limit}
        return error, limit

    def write(self, name: str, content: bytes | str) -> None:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        self.written.append(name)

    def read(self, name: str, reader: Callable[[Path], T]) -> T:
        if name not in self.written:
            raise NotStaged(name)
        path = self.folder / name
        memo = part._memo if (part := self.design.parts.get(path.stem)) else self.opened
        if (key := (name, digest(path.read_bytes()))) not in memo:
            memo[key] = reader(path)
        return memo[key]

    def outline(self, part: str) -> Profile:
        if f"dxf/{part}.dxf" in self.written:
            return self.read(f"dxf/{part}.dxf", dxf.read_profile)
        with kernel_errors():
            return flat_face(self.shape(part), 0)

    def shape(self, part: str) -> Shape:
        return self.read(f"step/{part}.step", step.read_step)

    def mesh(self, part: str) -> Mesh:
        if f"stl/{part}.stl" in self.written:
            return self.read(f"stl/{part}.stl", stl.read_stl)
        with kernel_errors():
            return solid_mesh(self.shape(part), self.design.spec.stl_tolerance / 2)


def file_check(id: str, name: str, part: str | None, measure: Callable[[], tuple[float, float]]) -> Check:
    """`measure` writes the file `name`, reads it back, and gives its distance from the design and the most allowed."""
    source = f"read back from {name}"
    try:
        error, limit = measure()
    except GeometryError as fault:
        return holds(id, False, f"{name} is faulty: {fault}.", source=source, part=part)
    message = "The file is sound; this is its greatest distance from the design."
    return at_most(
        id, error, limit, LENGTH, message, failure=f"{name} strays from the design.", source=source, part=part
    )
