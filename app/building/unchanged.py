"""A whole build that need not be made again: the same files read, the same program, and not a byte of it edited.

That is told before the design is validated, sized or solved, and before most of the program is imported.
"""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ...core.errors import InputError
from ...core.text import file_name
from ..designs.toml_files import read_toml
from .digests import digest, program
from .publish import manifest_of
from .switches import solids_are_skipped

if TYPE_CHECKING:
    from ...assemblies.design import Design
    from ..showing.summary import Summary


class Request(NamedTuple):
    """A design file, as the command line asks for it."""

    path: Path
    settings: Sequence[str]

    @property
    def key(self) -> str:
        return digest(repr((program(), self.path.name, list(self.settings), solids_are_skipped())).encode())

    def folder_in(self, output: Path) -> Path:
        """Where it is likely to be published. A wrong guess only costs the shortcut."""
        return output / file_name(str(read_toml(self.path).data.get("name", self.path.stem)))


# The request that is being built, and the bytes of each file that it read. A script or a caller's own design has none.
answering: ContextVar[tuple[Request, Mapping[Path, bytes]] | None] = ContextVar("answering", default=None)


def whole_record(built: Design, files: Sequence[str]) -> dict[str, Any]:
    """What the manifest holds of a full build that passed.

    It holds nothing where a solid was not solved, which may go better next time, or where there are spreads to show.
    """
    from ..showing.summary import summary_of

    has_spreads = any(check.spread for check in built.checks.values())
    if not (asked := answering.get()) or built.checks["assembly.rated"].status == "warn" or has_spreads:
        return {}
    request, read = asked
    with suppress(ValueError):  # on Windows, a file on another drive
        sources = {os.path.relpath(path, request.path.parent): digest(content) for path, content in read.items()}
        return {"whole": {"request": request.key, "sources": sources, "summary": summary_of(built, sorted(files))}}
    return {}


def _are_as_listed(folder: Path, digests: Mapping[str, str]) -> bool:
    paths = {folder / name: expected for name, expected in digests.items()}
    return all(path.is_file() and digest(path.read_bytes()) == expected for path, expected in paths.items())


def earlier_build(request: Request, output: Path) -> tuple[Path, Summary] | None:
    """The folder and the verdict of the last build, if a new one would write the same."""
    with suppress(OSError, InputError, AttributeError, LookupError, TypeError):  # the manifest may be damaged
        folder = request.folder_in(output)
        manifest = manifest_of(folder)
        whole = manifest["whole"]
        is_asked = whole["request"] == request.key and _are_as_listed(request.path.parent, whole["sources"])
        if is_asked and _are_as_listed(folder, manifest["digests"]):
            return folder, whole["summary"]
    return None
