"""Columns of quantities from a CSV file, as spreadsheets, instruments and people write them.

What can be read in only one way is read. The rest is refused, by row and cause.
"""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from typing import NamedTuple

from ...core.dimensions import Dimension, unit_system
from ...core.errors import InputError, Problem
from ...core.numerals import DIGITS, decimal_mark, plain_digits, plain_signs
from ...core.text import either

MOST_ROWS = 20_000
MOST_COLUMNS = 200
_MOST_PROBLEMS = 10

_CELL = re.compile(rf"'?([-+]?) ?({DIGITS})([eE][-+]?\d+)? ?([^\d\s+:/-].*)?", re.ASCII)
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Column:
    index: int
    dimension: Dimension
    unit: str  # from the header; empty where it names none


def _refuse(line: int | None, message: str) -> InputError:
    return InputError(Problem(None, message, line))


def _split(lines: list[tuple[int, str]], delimiter: str) -> list[Row]:
    rows = []
    for number, line in lines:
        if delimiter == " ":  # a unit in brackets stays with the word before it
            line = re.sub(r" (?=[(\[])", "", " ".join(line.split()))
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise _refuse(number, f"this row is not CSV: {error}.") from None
        if any(cells := [" ".join(cell.split())[:200] for cell in cells[:MOST_COLUMNS]]):
            rows.append(Row(number, cells))
    return rows


def _numbers(row: Row) -> int:
    """How many cells hold a number, alone or with one word for its unit."""
    return sum(bool((match := _CELL.fullmatch(cell)) and not re.search(r"[,;]", match[4] or "")) for cell in row.cells)


def _rows(text: str) -> tuple[list[Row], str]:
    """The rows that are not blank, and the delimiter: the first that splits most lines into numbers."""
    text = plain_signs(text)
    if text.count("\n") > MOST_ROWS + 100:
        raise _refuse(None, f"it has more than {MOST_ROWS:,} rows. Keep fewer points.")
    lines = [(k, line) for k, line in enumerate(text.split("\n"), 1) if line.strip()]
    opening = next((k for k, line in lines if _CELL.match(line.strip(' \t"'))), 0)  # a header may be a comment
    lines = [(k, re.sub(r"^\s*#+" if k < opening else r"^\s*#(?![A-Z/0]+[!?]|N/A).*", "", line)) for k, line in lines]
    lines = [(k, line) for k, line in lines if line.strip() and not re.fullmatch(r'"?sep=."?\s*', line)]
    sample = lines[:200] + lines[200:][-200:]
    fits = {mark: sum(_numbers(row) > 1 for row in _split(sample, mark)) for mark in ";\t|, "}
    delimiter = next(mark for mark, fit in fits.items() if 2 * fit >= max(fits.values()))
    return _split(lines, delimiter), delimiter


def measures(unit: str, dimension: Dimension) -> bool:
    """Whether a word is a unit of a dimension."""
    try:
        dimension.read(f"1 {unit}")
    except ValueError:
        return False
    return bool(unit) and not unit[0].isdigit()


def unit_in(heading: str, key: str) -> str:
    """The unit in a heading such as `Torque (N·m)`, `torque_Nm`, `Torque / Nm` or `torque in Nm`."""
    if bracketed := _BRACKETED.findall(heading):
        return bracketed[-1].strip()
    after = re.split(key.replace("_", "[ _]"), heading, flags=re.IGNORECASE)
    rest = after[-1].removeprefix("s") if len(after) > 1 else re.sub(r"^[^\W_]+", "", heading)
    return re.sub(r"^in[ _](?=\S)", "", rest.strip(" _/,:-")).replace("_", " ")


def _by_heading(headings: list[str], wanted: Mapping[str, Dimension], line: int) -> dict[str, Column]:
    """Each column that a heading names, or failing that the only one in a fitting unit."""
    found = {}
    for key, dimension in wanted.items():
        word = re.compile(rf"(?<![^\W_]){key.replace('_', '[ _]')}s?(?![^\W_])", re.IGNORECASE)
        named = [k for k, heading in enumerate(headings) if word.search(heading)]
        exact = [k for k in named if word.fullmatch(_BRACKETED.sub("", headings[k]).strip())]
        if len(named := exact or named) > 1:
            raise _refuse(line, f"{len(named)} columns are headed {key}. Rename all but the one to use.")
        if named:
            before = re.split(r"[ _]", word.split(headings[named[0]])[0])
            unit = unit_in(headings[named[0]], key) or next((one for one in before if measures(one, dimension)), "")
            found[key] = Column(named[0], dimension, unit)
    first = next(iter(wanted))
    for key, dimension in wanted.items():
        if key in found or (key != first and found.keys() - {first}):
            continue
        free = [k for k in range(len(headings)) if all(column.index != k for column in found.values())]
        if len(fitting := [k for k in free if measures(unit_in(headings[k], key), dimension)]) == 1:
            found[key] = Column(fitting[0], dimension, unit_in(headings[fitting[0]], key))
    return found


def _columns(above: list[Row], sample: Row, wanted: Mapping[str, Dimension]) -> dict[str, Column]:
    """From the header: the nearest row above the numbers that names them, with any row of units below it."""
    first, *others = wanted
    cure = f'Head the columns {first} and {either(others)}, each with its unit, like "{first} ({wanted[first].metric})"'
    filled = [k for k, cell in enumerate(sample.cells) if cell]
    headers = [row for row in above if sum(bool(row.cell(k)) for k in filled) > 1]
    if not headers:
        if len(filled) != 2:
            raise _refuse(sample.line, f"it has {len(filled)} columns and no header. {cure}.")
        units = [match[4] or "" if (match := _CELL.fullmatch(cell)) else "" for cell in sample.cells]
        found = _by_heading([f"({unit})" for unit in units], wanted, sample.line)
        ordered = {key: Column(k, wanted[key], "") for key, k in zip(wanted, filled, strict=False)}
        return {key: Column(c.index, c.dimension, "") for key, c in found.items()} if len(found) > 1 else ordered
    last = headers[-1]
    choices = [last.cells]
    if len(headers) > 1:
        units = [cell.strip("()[]{} -") for cell in last.cells]
        units += [""] * (len(headers[-2].cells) - len(units))
        choices.append(
            [f"{headers[-2].cell(k)} ({unit})" if unit else headers[-2].cell(k) for k, unit in enumerate(units)]
        )
    for headings in choices:
        found = _by_heading(headings, wanted, last.line)
        if first in found and len(found) > 1 and len({column.index for column in found.values()}) == len(found):
            for key, column in found.items():
                if column.unit and not measures(column.unit, column.dimension):
                    heading = headings[column.index][:60]
                    name = column.dimension.name
                    like = f"{key} ({column.dimension.metric})"
                    raise _refuse(last.line, f'"{heading}" does not end in a unit of {name}. Write it like "{like}".')
            return found
    raise _refuse(last.line, f"the header does not say which columns to use. {cure}.")


def _value(cell: str, decimal: str | None, column: Column) -> str | float:
    """A cell as a design file would give it: text with a unit, or a bare number."""
    if not (match := _CELL.fullmatch(cell)):
        raise ValueError(f'"{cell[:40]}" is not a number' if cell else "the cell is empty")
    sign, digits, exponent, unit = match.groups("")
    number = float(sign + plain_digits(digits, decimal) + exponent)
    return f"{number!r} {unit or column.unit}" if unit or column.unit else number


def _start(rows: list[Row], first: str) -> int:
    """Where the numbers begin: below any titles and header, which may hold numbers too."""
    full = [k for k, row in enumerate(rows) if _numbers(row) > 1]
    if not full:
        raise _refuse(None, f"no row has two numbers. Give {first} and one more column, as CSV.")
    headers = (
        k
        for k, row in enumerate(rows[: min(full[-1], 100)])
        if not _numbers(row) and sum(map(bool, row.cells)) > 1 and any(c.lower().startswith(first) for c in row.cells)
    )
    header = next(headers, -1)
    start = next(k for k in full if k > header)
    while start and _numbers(above := rows[start - 1]) and (len(above.cells) > 1 or " " not in above.cells[0]):
        start -= 1  # a first row with a fault is not a title
    return start


def _body(rows: list[Row], start: int, columns: Mapping[str, Column]) -> list[Row]:
    """The rows of numbers, without repeats of the header or remarks that have no digit where the numbers are."""
    header = [row.cells for row in rows[:start][-2:]]
    body = [row for row in rows[start:] if row.cells not in header]
    remarks = [row for row in body if sum(map(bool, row.cells)) == 1 and not _numbers(row)]
    lines = {row.line for row in remarks if not re.match(r"[-+.,\d]", max(row.cells))}
    return [row for row in body if row.line not in lines and any(row.cell(c.index) for c in columns.values())]


class TableFormat(NamedTuple):
    """How a table is written."""

    columns: dict[str, Column]
    body: list[Row]
    delimiter: str
    decimal: str | None  # the decimal mark, where the numbers show it
    width: int  # the cells in a row

    @property
    def first_line(self) -> int:
        return self.body[0].line


def layout_of(text: str, wanted: Mapping[str, Dimension]) -> TableFormat:
    """Find the columns of `wanted` in a table, or in the head of a long one."""
    rows, delimiter = _rows(text)
    start = _start(rows, next(iter(wanted)))
    columns = _columns(rows[:start], next(row for row in rows[start:] if _numbers(row) > 1), wanted)
    body = _body(rows, start, columns)
    if len(body) > MOST_ROWS:
        raise _refuse(None, f"it has more than {MOST_ROWS:,} rows. Keep fewer points.")
    if not body:
        raise _refuse(None, f"its columns of {either(list(columns))} are empty. Fill them in.")
    cells = (_CELL.fullmatch(row.cell(column.index)) for row in body for column in columns.values())
    marks = Counter(filter(None, (decimal_mark(match[2]) for match in cells if match)))
    commas = any("," in row.cell(column.index) for row in body for column in columns.values())
    if marks:
        decimal = marks.most_common(1)[0][0]
    elif delimiter == ";" and commas:
        decimal = ","
    else:
        decimal = None
    width = max((len(row.cells) for row in rows[:start][-2:] if sum(map(bool, row.cells)) > 1), default=None)
    return TableFormat(columns, body, delimiter, decimal, width or len(body[0].cells))


def headings_of(text: str) -> list[str]:
    """The headings of a table whose columns are not known beforehand, each with any unit from the row below it."""
    rows = _rows(text)[0]
    if max((_numbers(row) for row in rows), default=0) < 2:  # one column, whatever splits it
        rows = [Row(k, [line.strip()]) for k, line in enumerate(plain_signs(text).split("\n"), 1) if line.strip()]
    width = max((_numbers(row) for row in rows), default=0)
    start = next((k for k, row in enumerate(rows) if width and _numbers(row) == width), 0)
    above = [row for row in rows[:start] if sum(map(bool, row.cells)) >= width][-2:]
    if not above:
        raise _refuse(None, 'it needs a header over its numbers. Head each column like "torque (N*m)".')
    if above[1:] and all(_BRACKETED.fullmatch(cell) or len(cell) < 5 for cell in above[1].cells):
        return [f"{name} ({unit.strip('()[]{}')})" for name, unit in zip(above[0].cells, above[1].cells, strict=False)]
    return [cell for cell in above[-1].cells if cell]


def read_table(text: str, wanted: Mapping[str, Dimension], as_logged: bool = False) -> dict[str, list[str | float]]:
    """The columns of `wanted` that a table has, sorted by the first, which it must have along with one more.

    Each value is as a design file would give it. Bare numbers are tried in the current unit system. A row that repeats
    another in full is left out. With `as_logged`, all the rows stay as they come.
    """
    columns, body, _, decimal, width = layout_of(text, wanted)
    points = []
    problems = []
    for row in body:
        try:
            points.append(_point(row, width, decimal, columns))
        except ValueError as error:
            problems.append(Problem(None, f"row {row.line}: {error}.", row.line))
            if len(problems) == _MOST_PROBLEMS or "has no unit" in str(error):
                break
    if problems:
        raise InputError(*problems)
    if not as_logged:
        distinct = {tuple(point.internal.values()): point for point in points}
        points = sorted(distinct.values(), key=lambda point: point.internal[next(iter(wanted))])
    return {key: [point.given[key] for point in points] for key in columns}


class Point(NamedTuple):
    given: dict[str, str | float]
    internal: dict[str, float]


def _point(row: Row, width: int, decimal: str | None, columns: Mapping[str, Column]) -> Point:
    if any(cell[:1].isdigit() for cell in row.cells[width:]):
        raise ValueError("it has more numbers than the table has columns. With decimal commas, separate them by ;")
    point = Point({}, {})
    for key, column in columns.items():
        try:
            point.given[key] = _value(row.cell(column.index), decimal, column)
            with nullcontext() if column.dimension.metric else unit_system("metric"):  # a number needs no unit
                point.internal[key] = column.dimension.read(point.given[key])
        except ValueError as error:
            more = f', or head the column "{key} ({column.dimension.metric})"' if "has no unit" in str(error) else ""
            raise ValueError(f"{key}: {error}{more}") from None
    return point
