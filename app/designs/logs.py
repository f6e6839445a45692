"""A logged history of torque and speed, read from CSV and counted into the rows of a spectrum."""

from __future__ import annotations

import io
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from ...analysis.spectrum import classified
from ...core.dimensions import ROTARY_SPEED, TIME, TORQUE
from ...core.errors import InputError, Problem
from ...core.numeric import Values
from .input_files import MEGABYTE, read_text
from .tables import MOST_ROWS, Column, TableFormat, layout_of, read_table

MOST_LOG_ROWS = 2_000_000
LARGEST_LOG = 100 * MEGABYTE
LOG_COLUMNS = {"time": TIME, "torque": TORQUE, "speed": ROTARY_SPEED}

_HEAD = 300  # lines from which the header, the delimiter and the decimal mark are found
_BLOCK = 2 * MEGABYTE  # characters that are parsed at once
_LARGEST_VALUE = 1e15  # as for any quantity


def read_log(path: Path) -> list[dict[str, Any]]:
    """The rows of a spectrum, as a design would give them. Bare numbers are tried in the current unit system."""
    text = read_text(path, LARGEST_LOG)
    lines = text.count("\n")
    if lines > MOST_LOG_ROWS + _HEAD:
        raise _refuse(None, f"it has {lines:,} rows, and a log may have {MOST_LOG_ROWS:,}. Keep one cycle of the duty.")
    layout = layout_of("\n".join(text[:MEGABYTE].split("\n", _HEAD)[:_HEAD]), LOG_COLUMNS)
    if missing := [key for key in LOG_COLUMNS if key not in layout.columns]:
        raise _refuse(None, f'it has no {missing[0]}. Head its columns "time (s)", "torque (N*m)" and "speed (rpm)".')
    try:
        columns = _plain_columns(text, layout)
    except InputError:
        if lines > MOST_ROWS:
            raise
        table = read_table(text, LOG_COLUMNS)  # slower, but it reads units in cells, remarks, and rows out of order
        columns = [np.array([dimension.read(cell) for cell in table[key]]) for key, dimension in LOG_COLUMNS.items()]
    if len(columns[0]) < 2 or columns[0][0] == columns[0][-1]:
        raise _refuse(None, "it covers no time. A log needs two rows or more, at different times.")
    return [
        {"torque": TORQUE.of(load.torque), "speed": ROTARY_SPEED.of(load.speed), "share": min(load.share, 1.0)}
        for load in classified(*columns)
    ]


def _refuse(line: int | None, message: str) -> InputError:
    return InputError(Problem(None, f"row {line}: {message}" if line else message, line))


def _scale(key: str, column: Column, line: int) -> float:
    """The internal value of 1 in a column."""
    try:
        return column.dimension.read(f"1 {column.unit}" if column.unit else 1)
    except ValueError:
        raise _refuse(line, f'{key} has no unit. Head the column "{key} ({column.dimension.metric})".') from None


def _plain_columns(text: str, layout: TableFormat) -> list[Values]:
    """Time, torque and speed, from rows that hold plain numbers in order of time."""
    scales = [_scale(key, layout.columns[key], layout.first_line) for key in LOG_COLUMNS]
    start = 0
    for _ in range(layout.first_line - 1):
        start = text.index("\n", start) + 1
    blocks = []
    line = layout.first_line
    latest = -np.inf
    while start < len(text):
        stop = text.find("\n", start + _BLOCK) + 1 or len(text)
        block = text[start:stop]
        numbers = _numbers(block, layout, latest)
        if numbers is None:
            fault = line + _first_fault(block.split("\n"), layout, latest)
            raise _refuse(fault, "expected plain numbers for time, torque and speed, with time rising. Mend or cut it.")
        blocks.append(numbers)
        latest = numbers[-1, 0] if len(numbers) else latest
        line += block.count("\n")
        start = stop
    return list((np.concatenate(blocks) * scales).T)


def _numbers(block: str, layout: TableFormat, latest: float) -> Values | None:
    """A row of time, torque and speed for each line; None if any is faulty, or earlier than the one before."""
    if layout.decimal == ",":
        block = block.replace(",", ".")
    elif layout.delimiter == "," and re.search(rf"^(?:[^,\n]*,){{{layout.width}}} *\d", block, re.MULTILINE):
        return None  # more cells than columns: decimal commas would shift them
    try:
        with warnings.catch_warnings(action="ignore"):  # of a block with no rows
            numbers = np.loadtxt(
                io.StringIO(block),
                delimiter=None if layout.delimiter == " " else layout.delimiter,
                usecols=[layout.columns[key].index for key in LOG_COLUMNS],
                quotechar='"',
                ndmin=2,
            )
    except ValueError:
        return None
    is_sound = (np.abs(numbers) < _LARGEST_VALUE).all() and (np.diff(numbers[:, 0], prepend=latest) >= 0).all()
    return numbers if is_sound else None


def _first_fault(lines: list[str], layout: TableFormat, latest: float) -> int:
    """The index of the first faulty line, by halving."""
    sound = 0
    faulty = len(lines)
    while faulty - sound > 1:
        middle = (sound + faulty) // 2
        if _numbers("\n".join(lines[:middle]), layout, latest) is None:
            faulty = middle
        else:
            sound = middle
    return sound
