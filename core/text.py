"""Users' text, read from any editor's files, and made safe for file names and spreadsheets."""

from __future__ import annotations

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decoded(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends. Anything else is a `UnicodeError`."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise UnicodeError("it is a workbook, a document or an archive. Save it as plain text (a table as CSV)")
    head = data[:400]
    unmarked = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    encodings = [name for mark, name in _MARKED if data.startswith(mark)]
    for encoding in encodings or (unmarked if 3 * head.count(0) > len(head) else ["utf-8", "cp1252"]):
        try:
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\x00\x1a")
        except UnicodeError:
            continue
        if "\x00" not in text:
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise UnicodeError("it is not text. Save it as UTF-8")


def file_name(name: str) -> str:
    """One path component that stands for `name` on any system. Letters of all alphabets are kept."""
    safe = re.sub(r"[^\w .+()-]", "_", unicodedata.normalize("NFC", name))
    safe = safe.encode()[:120].decode(errors="ignore").strip(" .") or "_"
    safe = re.sub(r"\.(failed)$", r"_\1", safe, flags=re.IGNORECASE)  # that ending marks another design's folder
    return f"_{safe}" if _WINDOWS_DEVICES.fullmatch(safe) else safe


def csv_cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers are left alone."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Rows as CSV, with floats to ten digits."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(
        [float(f"{cell:.10g}") if isinstance(cell, float) else csv_cell(cell) for cell in row] for row in rows
    )
    return stream.getvalue()


def either(options: Sequence[object]) -> str:
    """Options as a phrase: a, b or c."""
    words = [str(option) for option in options]
    return " or ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def listed(names: Sequence[str], most: int = 6) -> str:
    """Some names in a sentence: "a, b and c", or "a, b and 4 more"."""
    shown = [*names[: most - 1], f"{len(names) - most + 1} more"] if len(names) > most else list(names)
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def count_text(count: float) -> str:
    """A large count to two figures: "370", "25,000", "7.5 million"."""
    rounded = float(f"{count:.2g}")
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if rounded >= size:
            return f"{rounded / size:,g} {word}"
    return f"{rounded:,g}"


def several(count: int, noun: str) -> str:
    """A count with its noun, which takes an s but for one."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
