"""Boil a sweep's table down to what its report shows, in one pass and in bounded memory."""

from __future__ import annotations

import itertools
import json
import math
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...core.dimensions import unit_system
from ...core.spec import flatten
from ...report.sweep import Cell, FrontRow, Map, Scale, Survey
from ...report.words import value_text
from .axes import Axis
from .goals import Goal
from .space import Space
from .table import Row

_MOST_BINS = 40
_MOST_MAPS = 6
_MOST_DOTS = 3000
_MOST_ON_FRONT = 400
_MOST_ERRORS = 20
_RANKS = ("error", "fail", "warn", "pass")


def _scale(axis: Axis) -> Scale:
    bins = min(axis.count, _MOST_BINS)
    middles = (axis.cell((2 * k + 1) * axis.count // (2 * bins)) for k in range(bins))
    return Scale(axis.header, [f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in middles])


def _column(name: str, columns: Iterable[str]) -> str:
    return next((one for want in (f"result.{name}", name) for one in columns if one.split(" (")[0] == want), name)


class _Candidate(NamedTuple):
    """A passing design, with its two costs."""

    first: float
    second: float
    number: int
    row: Row


def _front(candidates: list[_Candidate]) -> list[_Candidate]:
    """Those that no other beats on both costs. One with warnings does not beat a clean one."""
    front = []
    least = least_clean = math.inf
    for one in sorted(candidates, key=lambda one: one[:3]):
        is_clean = one.row["status"] == "pass"
        if one.second < (least_clean if is_clean else least):
            front.append(one)
            least = min(least, one.second)
            least_clean = one.second if is_clean else least_clean
    return front if len(front) <= _MOST_ON_FRONT else [*front[:-1:2], front[-1]]


def _command(space: Space, start: Sequence[str], number: int) -> str:
    """The command line that builds one row."""
    settings = [f"{key}={_as_set(value)}" for key, value in space.values(space.point(number)).items()]
    return shlex.join([*start, *(word for setting in settings for word in ("--set", setting))])


def _as_set(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _fixed(space: Space) -> list[tuple[str, str]]:
    varied = [axis.key for axis in space.axes]
    given = [(key, value) for key, value in flatten(space.data) if value is not None and key not in varied]
    with unit_system(space.units):
        return [(key, value_text(value)) for key, value in given]


def survey(
    space: Space, rows: Iterable[Row], columns: Sequence[str], goals: Sequence[Goal], start: Sequence[str] = ()
) -> Survey:
    """`start` are the words of the command that builds the design which was swept."""
    varied = [k for k, axis in enumerate(space.axes) if axis.count > 1] or [0]
    pairs = list(itertools.combinations(varied, 2))[:_MOST_MAPS] or [(varied[0], None)]
    scales = [_scale(axis) for axis in space.axes]
    maps = [Map(scales[x], Scale("", [""]) if y is None else scales[y], {}) for x, y in pairs]
    across, up = (_column(goal.name, columns) for goal in goals)
    statuses = Counter[str]()
    limits = Counter[tuple[str, bool]]()
    errors = Counter[str]()
    dots = []
    front = []
    stride = math.ceil(space.size / _MOST_DOTS) | 1
    for number, row in enumerate(rows):
        status = row["status"]
        passed = status in ("pass", "warn")
        statuses[status] += 1
        if status != "error":
            limits[row["governing"], passed] += 1
        elif len(errors) < _MOST_ERRORS or row["message"] in errors:
            errors[row["message"]] += 1
        worth = (_RANKS.index(status), float(row["margin"] or -math.inf))
        bins = [k * len(s.labels) // a.count for k, s, a in zip(space.point(number), scales, space.axes, strict=True)]
        for (x, y), drawn in zip(pairs, maps, strict=True):
            place = bins[x], 0 if y is None else bins[y]
            if place not in drawn.cells or worth > drawn.cells[place][:2]:
                drawn.cells[place] = Cell(*worth, status, row["governing"], _command(space, start, number))
        if row.get(across) and row.get(up):
            dot = (float(row[across]), float(row[up]), status)
            if number % stride == 0:
                dots.append(dot)
            if passed:
                front.append(_Candidate(goals[0].sense * dot[0], goals[1].sense * dot[1], number, row))
                front = _front(front) if len(front) > 2 * _MOST_ON_FRONT else front
    shown = (*(axis.header for axis in space.axes), across, up, "governing")
    best = [
        FrontRow({one: row[one] for one in shown}, row["status"], row["message"], _command(space, start, number))
        for *_, number, row in _front(front)
    ]
    return Survey(statuses, limits, errors, maps, (across, up), dots, best, _fixed(space))
