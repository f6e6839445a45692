"""Axes as SVG. Matplotlib would take longer to import than the whole report takes to make."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from ..core.dimensions import number_text
from ..geometry.bezier import Points

INKS = ("#1f5f9e", "#d9730d", "#2a8548", "#b03a3a", "#7b52ab", "#0f8b8d", "#8a6d1d", "#c2549b", "#555d68")
WIDTH = 480
LINE = 16  # of text
_LETTER = 6.6  # about how wide one is
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def element(tag: str, content: str = "", /, **attributes: Any) -> str:
    """`content` is markup. In an attribute's name, an underscore stands for a hyphen."""
    written = (
        f' {name.strip("_").replace("_", "-")}="{round(value, 2) if isinstance(value, float) else escape(str(value))}"'
        for name, value in attributes.items()
    )
    return f"<{tag}{''.join(written)}>{content}</{tag}>"


def text(words: str, x: float, y: float, anchor: str = "start", **more: Any) -> str:
    return element("text", escape(_NOT_XML.sub(" ", words)), x=x, y=y, text_anchor=anchor, **more)


def text_width(words: str) -> float:
    return _LETTER * len(words)


def document(parts: Iterable[str], height: float, title: str) -> str:
    style = {"font_family": "system-ui, sans-serif", "font_size": 12, "fill": "#1d232b"}
    svg = {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {WIDTH} {height:.0f}", "role": "img"}
    return element("svg", "".join(parts), **svg, **style, aria_label=_NOT_XML.sub(" ", title))


def limits(values: Sequence[Any], margin: float = 0.05) -> tuple[float, float]:
    """A range that holds the finite values. Rounding noise about a constant is not magnified."""
    finite = np.concatenate([[], *(np.ravel(one) for one in values)])
    finite = finite[np.isfinite(finite)]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
    size = max(abs(low), abs(high))
    if high - low > max(1e-6 * size, 1e-12):
        room = margin * (high - low)
    elif size > 1e-12:
        room = 0.05 * size
    else:
        room = 1.0
    return low - room, high + room


def ticks(low: float, high: float, most: int = 6) -> list[tuple[float, str]]:
    """Round values in a range, with their labels."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(power * k for k in (1, 2, 5, 10) if (high - low) / (power * k) <= most + 1e-9)
    values = step * np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(value, number_text(value, 8)) for value in values.tolist()]


def legend(entries: Sequence[tuple[str, str]], top: float) -> tuple[str, float]:
    """Names with their colors, in rows from `top`; and where those end."""
    parts = []
    x = 8.0
    y = top + LINE
    for name, color in entries:
        if x > 8 and x + 20 + text_width(name) > WIDTH:
            x = 8.0
            y = y + LINE
        parts += [element("rect", x=x, y=y - 6, width=14, height=3, fill=color), text(name, x + 18, y)]
        x += 30 + text_width(name)
    return "".join(parts), y + 4 if entries else top


@dataclass(frozen=True)
class Axes:
    """A rectangle of the picture, and the ranges that it shows. Points are x + iy, in the units of those."""

    left: float
    top: float
    width: float
    height: float
    across: tuple[float, float]
    up: tuple[float, float]

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def x(self, value: Any) -> Any:
        return self.left + (value - self.across[0]) * self.width / (self.across[1] - self.across[0])

    def y(self, value: Any) -> Any:
        return self.bottom - (value - self.up[0]) * self.height / (self.up[1] - self.up[0])

    def grid(self, numbered: bool = True, color: str = "#e6e8eb") -> str:
        """The frame, the grid and the numbers. Those along the bottom are left out unless `numbered`."""
        across = ticks(*self.across, max(2, int(self.width / 60)))
        up = ticks(*self.up, max(3, int(self.height / 28)))
        lines = [f"M{self.x(at):.1f} {self.top:.1f}V{self.bottom:.1f}" for at, _ in across]
        lines += [f"M{self.left:.1f} {self.y(at):.1f}h{self.width:.1f}" for at, _ in up]
        parts = [
            element("path", d="".join(lines), stroke=color),
            element("rect", **self.box, fill="none", stroke="#888"),
        ]
        parts += [text(label, self.left - 5, self.y(at) + 4, "end") for at, label in up]
        parts += [text(label, self.x(at), self.bottom + 15, "middle") for at, label in across if numbered]
        return "".join(parts)

    @property
    def box(self) -> dict[str, float]:
        return {"x": self.left, "y": self.top, "width": self.width, "height": self.height}

    def clipped(self, parts: Iterable[str]) -> str:
        return element("svg", "".join(parts), **self.box, viewBox=" ".join(f"{v:.2f}" for v in self.box.values()))

    def path(self, lines: Iterable[Points], ending: str = "", dots: bool = False, **style: Any) -> str:
        """NaN lifts the pen. Points that would not change the picture are left out."""
        strokes = []
        for line in lines:
            points = np.column_stack([self.x(line.real), self.y(line.imag)])
            for run in np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1))):
                run = run[np.isfinite(run).all(axis=1)]
                if len(run) > 2 and not dots:
                    beyond = np.hstack([run < (self.left, self.top), run > (self.left + self.width, self.bottom)])
                    zone = beyond @ [1, 2, 4, 8]
                    run = run[
                        np.r_[True, (zone[1:-1] == 0) | (zone[:-2] != zone[1:-1]) | (zone[2:] != zone[1:-1]), True]
                    ]
                    run = run[np.r_[True, np.diff(np.floor(2 * run[:-1]), axis=0).any(axis=1), True]]
                if len(run):
                    steps = np.diff(np.rint(10 * run.clip(-1e7, 1e7)), axis=0, prepend=0).astype(int)
                    form = "M%d %dh0" + ("m%d %dh0" if dots else "l%d %d") * (len(run) - 1) + ending
                    strokes.append(form % tuple(steps.ravel().tolist()))
        style = {"fill": "none", **style, "stroke_width": 10 * style.get("stroke_width", 1)}
        rounded = {"stroke_linejoin": "round", "stroke_linecap": "round"}
        return element("path", d="".join(strokes), transform="scale(.1)", **rounded, **style)
