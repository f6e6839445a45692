"""Users' files as bytes and as text, within stated sizes."""

from __future__ import annotations

import os
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ...core.errors import InputError, Problem
from ...core.text import decoded

MEGABYTE = 1_000_000
LARGEST_TEXT = 20 * MEGABYTE

confined_to: ContextVar[Path | None] = ContextVar("confined_to", default=None)  # a folder outside which none is read
_unsaved: ContextVar[tuple[Path, str] | None] = ContextVar("unsaved", default=None)
_read: ContextVar[dict[Path, bytes] | None] = ContextVar("read", default=None)


@contextmanager
def recorded() -> Iterator[dict[Path, bytes]]:
    """Gives the bytes of each file that is read within the block."""
    read: dict[Path, bytes] = {}
    token = _read.set(read)
    try:
        yield read
    finally:
        _read.reset(token)


@contextmanager
def unsaved(path: Path, text: str) -> Iterator[None]:
    """Within the block, a text file reads as if it had been saved with this text."""
    token = _unsaved.set((path, text))
    try:
        yield
    finally:
        _unsaved.reset(token)


def refusal(path: Path, message: str, line: int | None = None) -> InputError:
    return InputError(Problem(None, message, line, str(path)))


def require_file(path: Path, largest: int) -> None:
    """Refuse, without opening it, what is not an ordinary file of at most `largest` bytes."""
    folder = confined_to.get()
    if folder and "\0" not in str(path) and not Path(os.path.realpath(path)).is_relative_to(folder):
        raise refusal(path, "is outside the studio's folder. Copy it there, or start the studio higher up.")
    try:
        found = path.stat()
    except (OSError, ValueError) as error:
        raise refusal(path, f"cannot be read: {getattr(error, 'strerror', None) or error}. Check the name.") from None
    if not stat.S_ISREG(found.st_mode):
        raise refusal(path, f"is {'a folder' if stat.S_ISDIR(found.st_mode) else 'not an ordinary file'}. Name a file.")
    if found.st_size > largest:
        sizes = f"{found.st_size / MEGABYTE:.3g} MB, and the limit for such a file is {largest / MEGABYTE:g} MB"
        raise refusal(path, f"is {sizes}. Split it, or save it with less detail.")


def read_bytes(path: Path, largest: int) -> bytes:
    require_file(path, largest)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise refusal(path, f"cannot be read: {error.strerror}.") from None
    if (read := _read.get()) is not None:
        read[path] = content
    return content


def read_text(path: Path, largest: int = LARGEST_TEXT) -> str:
    """A text file in any encoding that `decoded` knows, with plain line ends."""
    if (held := _unsaved.get()) and held[0] == path:
        return held[1]
    try:
        return decoded(read_bytes(path, largest))
    except UnicodeError as error:
        raise refusal(path, f"cannot be read: {error}.") from None


def beside(folder: Path, name: str) -> Path:
    """The file that a design names. Windows' backslashes and macOS's way of storing accents find it too."""
    portable = name.replace("\\", "/")
    for spelling in (name, *(unicodedata.normalize(form, portable) for form in ("NFC", "NFD"))):
        try:
            if (folder / spelling).exists():
                return folder / spelling
        except OSError:
            break
    return folder / name
