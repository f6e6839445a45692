"""The one folder whose files the studio reads and writes."""

from __future__ import annotations

import hashlib
import io
import itertools
import os
import zipfile
from dataclasses import dataclass
from pathlib import Path

from ...core.errors import InputError
from ...core.text import file_name
from ..building.publish import manifest_of, staging
from ..building.seals import digest_of
from ..designs.input_files import read_text
from ..designs.toml_files import LARGEST_DESIGN

UPLOADS = "uploads"
OUTPUT = "output"
_UPLOADED = (".dxf", ".step", ".stp", ".stl")
_MOST_LISTED = 200


@dataclass(frozen=True)
class Folder:
    """Names are relative to `root`, which is resolved."""

    root: Path

    def path(self, name: str) -> Path:
        """Where a name leads, with links followed, if that is within the folder."""
        try:
            path = (self.root / name).resolve()
        except (OSError, RuntimeError, ValueError):
            raise InputError.at(None, f'"{name[:80]}" is not the name of a file.') from None
        if not path.is_relative_to(self.root):
            raise InputError.at(None, f"{name[:80]} is outside the studio's folder. Start the studio where it is.")
        return path

    def design_path(self, name: str) -> Path:
        """Where a design file is, or is to be."""
        path = self.path(name)
        if path.suffix.lower() != ".toml":
            raise InputError.at(None, "The studio takes design files that end in .toml, and runs no script.")
        return path

    def designs(self) -> list[str]:
        """The design files at the top of the folder."""
        names = sorted(path.name for path in self.root.glob("*.toml") if path.name != "pyproject.toml")
        return names[:_MOST_LISTED]

    def unused(self, stem: str, suffix: str) -> str:
        """A name that no file has yet."""
        names = (f"{stem}-{number}{suffix}" if number > 1 else f"{stem}{suffix}" for number in itertools.count(1))
        return next(name for name in names if not os.path.lexists(self.root / name))

    def read(self, name: str) -> tuple[str, str]:
        """A design's text, and the digest by which `save` will know whether it has changed."""
        path = self.design_path(name)
        digest = digest_of(path) if path.is_file() else ""
        return read_text(path, LARGEST_DESIGN), digest

    def save(self, name: str, text: str, digest: str) -> str:
        """Write a design whole, unless its file is other than it was at `digest`. Gives its new digest."""
        path = self.design_path(name)
        with staging(path.parent) as folder:
            staged = folder / "design.toml"
            staged.write_bytes(text.encode())
            if path.exists():
                if not path.is_file() or digest_of(path) != digest:
                    cause = "has been changed outside the studio" if digest else "is there already"
                    raise InputError.at(None, f"{name} {cause}, and is left as it is. Save under another name.")
                staged.chmod(path.stat().st_mode)
            os.replace(staged, path)
        return hashlib.sha256(text.encode()).hexdigest()

    def keep(self, name: str, content: bytes) -> str:
        """Put a dropped file in uploads/, beside any other of its name. Gives the name that it got."""
        given = Path(file_name(name))
        if given.suffix.lower() not in _UPLOADED:
            raise InputError.at(None, "Drop a DXF, STEP or STL file to verify it, or a CSV file on a curve.")
        kept = f"{UPLOADS}/{given}"
        path = self.path(kept)
        if path.is_file() and digest_of(path) == hashlib.sha256(content).hexdigest():
            return kept
        kept = self.unused(f"{UPLOADS}/{given.stem}", given.suffix)
        path.parent.mkdir(exist_ok=True)
        with self.path(kept).open("xb") as stream:
            stream.write(content)
        return kept

    def published(self, build: str) -> dict[str, Path]:
        """The files that a build or a verification wrote, by their names in its folder."""
        names = manifest_of(self.path(f"{OUTPUT}/{build}"))["files"]
        paths = {name: self.path(f"{OUTPUT}/{build}/{name}") for name in names}
        return {name: path for name, path in paths.items() if path.is_file()}

    def zipped(self, build: str) -> bytes:
        """All that a build published, as one file."""
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for name, path in self.published(build).items():
                archive.write(path, f"{build}/{name}")
        return content.getvalue()
