"""The report of a sweep: what passes, what limits each region, and the trade-off front."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

import numpy as np

from ..core.dimensions import number_text
from .chart import INKS, WIDTH, Axes, document, element, legend, limits, text, text_width, ticks
from .templating import templates

_OTHER = "#bbbbbb"
_STATUS_INKS = {"pass": "#1f5f9e", "warn": "#e0a100", "fail": "#c62828"}
_STATUS_WORDS = {"pass": "passes", "warn": "passes with warnings", "fail": "fails"}
_MOST_ROWS = 40  # of the front
_LONGEST_LABEL = 16  # letters


class Scale(NamedTuple):
    title: str
    labels: list[str]


class Cell(NamedTuple):
    """Of the designs in one cell of a map, the greatest is shown: a clean pass is above one with warnings."""

    rank: int
    margin: float
    status: str
    governing: str
    command: str


class Map(NamedTuple):
    across: Scale
    up: Scale
    cells: dict[tuple[int, int], Cell]


class FrontRow(NamedTuple):
    """A design that no other beats on both goals."""

    cells: dict[str, str]
    status: str
    warnings: str
    command: str


@dataclass(frozen=True)
class Survey:
    statuses: Counter[str]
    limits: Counter[tuple[str, bool]]  # by the governing check, and whether the design passed
    errors: Counter[str]
    maps: list[Map]
    goals: tuple[str, str]  # the columns that the front trades
    dots: list[tuple[float, float, str]]  # each with its status
    front: list[FrontRow]
    fixed: list[tuple[str, str]]  # the keys that were not varied


def _shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"


def _map_svg(drawn: Map, title: str, key: Sequence[tuple[str, str]], paint: Callable[[Cell], tuple[str, float]]) -> str:
    """`paint` gives a cell's ink, and how strongly it is laid on."""
    across = [_shortened(label) for label in drawn.across.labels]
    up = [_shortened(label) for label in drawn.up.labels]
    names, top = legend(key, 0)
    left = 12 + max(map(text_width, up))
    axes = Axes(left, top + 20, WIDTH - left - 16, min(260, 30 * len(up)), (0, len(across)), (0, len(up)))
    size = {"width": axes.width / len(across), "height": axes.height / len(up)}
    parts = [names, text(drawn.up.title, 8, axes.top - 6)]
    for (x, y), cell in drawn.cells.items():
        if cell.status != "error":
            ink, strength = paint(cell)
            words = f"{_STATUS_WORDS[cell.status]}; {cell.governing} {cell.margin:+.0%}"
            place = {"x": axes.x(x), "y": axes.y(y + 1), "data_command": cell.command}
            parts.append(element("rect", element("title", escape(words)), **place, **size, fill=ink, opacity=strength))
    parts.append(element("rect", **axes.box, fill="none", stroke="#888"))
    stride = 1 + int((max(map(text_width, across)) + 6) / size["width"])
    parts += [text(across[k], axes.x(k + 0.5), axes.bottom + 15, "middle") for k in range(0, len(across), stride)]
    stride = 1 + int(15 / size["height"])
    parts += [text(up[k], left - 5, axes.y(k + 0.5) + 4, "end") for k in range(0, len(up), stride)]
    parts.append(text(drawn.across.title, left + axes.width / 2, axes.bottom + 32, "middle"))
    return document(parts, axes.bottom + 40, title)


def _status_map(drawn: Map) -> str:
    def paint(cell: Cell) -> tuple[str, float]:
        return _STATUS_INKS[cell.status], 0.35 + 0.65 * min(1.0, abs(cell.margin))

    key = [(words, _STATUS_INKS[status]) for status, words in _STATUS_WORDS.items()]
    return _map_svg(drawn, "What passes", key, paint)


def _governing_map(drawn: Map, inks: Mapping[str, str]) -> str:
    def paint(cell: Cell) -> tuple[str, float]:
        return inks.get(cell.governing, _OTHER), 0.4 if cell.status == "fail" else 1.0

    shown = {cell.governing for cell in drawn.cells.values() if cell.status != "error"}
    key = [(name, ink) for name, ink in inks.items() if name in shown]
    return _map_svg(drawn, "The governing check", key + ([("others", _OTHER)] if shown - inks.keys() else []), paint)


def _front_svg(found: Survey) -> str:
    """Margins under -100% would crowd the rest, and are left out."""
    floor = -1 if found.goals[1] == "margin" else -np.inf
    shown = [(complex(x, y), status) for x, y, status in found.dots if y > floor]
    dots = {one: np.array([dot for dot, status in shown if status == one], complex) for one in _STATUS_INKS}
    front = np.array([complex(*(float(row.cells[goal]) for goal in found.goals)) for row in found.front], complex)
    points = np.concatenate([front, *dots.values()])
    up = limits([np.imag(points)])
    key = [(_STATUS_WORDS[status], ink) for status, ink in _STATUS_INKS.items()]
    names, top = legend([*key, ("the front", "#1d232b")], 0)
    left = 12 + max(text_width(label) for _, label in ticks(*up, 10))
    axes = Axes(left, top + 20, WIDTH - left - 16, 240, limits([np.real(points)]), up)
    lines = [axes.path([front], stroke="#1d232b", stroke_width=1.2)]
    lines += [axes.path([dots[one]], dots=True, stroke=ink, stroke_width=5) for one, ink in _STATUS_INKS.items()]
    parts = [names, text(found.goals[1], 8, axes.top - 6), axes.grid(), axes.clipped(lines)]
    parts.append(text(found.goals[0], left + axes.width / 2, axes.bottom + 32, "middle"))
    return document(parts, axes.bottom + 40, "The trade-off")


def plots(found: Survey) -> tuple[list[tuple[str, str]], str]:
    """Each map of what passes, with that of the governing check; and the front. All are SVG."""
    cells = [cell for drawn in found.maps for cell in drawn.cells.values() if cell.status != "error"]
    commonest = Counter(cell.governing for cell in cells).most_common()
    inks = {name: ink for (name, _), ink in zip(commonest, INKS, strict=False)}
    return [(_status_map(drawn), _governing_map(drawn, inks)) for drawn in found.maps], _front_svg(found)


def render_sweep(name: str, table: str, found: Survey) -> str:
    """`table` is the name of the CSV file beside the page."""
    checks = Counter[str]()
    for (check, _), count in found.limits.items():
        checks[check] += count
    maps, trade_off = plots(found)
    template = templates().get_template("sweep.html")
    return template.render(
        name=name,
        table=table,
        found=found,
        checks=[check for check, _ in checks.most_common()],
        front=found.front[:: 1 + len(found.front) // _MOST_ROWS],
        maps=maps,
        trade_off=trade_off,
        number=number_text,
    )
