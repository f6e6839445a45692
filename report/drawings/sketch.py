"""What goes on a sheet, before it is a PDF. Points are x + iy, in millimeters of paper from the lower left."""

from __future__ import annotations

import importlib.util
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from reportlab.pdfbase import pdfmetrics

from ...geometry.bezier import Points

TEXT = 3.4  # the size of a dimension's type: its digits are 2.5 mm high
LEADING = 1.25
ARROW = 2.8

Pen = Literal["outline", "fine", "thin", "hidden", "center", "cut", "border", "solid", "hatch", "crosshatch"]


@dataclass(frozen=True)
class Label:
    """One line of text. `at` is on its baseline, at the share `anchor` of its width."""

    text: str
    at: complex
    size: float = TEXT
    anchor: float = 0.0
    upright: bool = False  # read from the right of the sheet
    bold: bool = False
    alarm: bool = False

    @property
    def corners(self) -> list[complex]:
        length = width(self.text, self.size, self.bold)
        turn = 1j if self.upright else 1
        low = complex(-self.anchor * length, -0.22 * self.size)
        return [self.at + turn * low, self.at + turn * (low + complex(length, self.size))]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Any) -> Box:
        points = np.asarray(points, complex)
        return cls(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def middle(self) -> complex:
        return complex(self.right + self.left, self.top + self.bottom) / 2

    @property
    def ring(self) -> list[complex]:
        left, bottom, right, top = self
        return [complex(x, y) for x, y in ((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))]

    def holds(self, other: Box) -> bool:
        return other.size.real <= self.size.real and other.size.imag <= self.size.imag


@dataclass
class Sketch:
    """Lines and text. The pens "solid", "hatch" and "crosshatch" fill their loops."""

    strokes: list[tuple[Pen, list[Points]]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def draw(self, pen: Pen, *lines: Any) -> None:
        if lines:
            self.strokes.append((pen, [np.asarray(line, complex) for line in lines]))

    def write(self, text: str, at: complex, size: float = TEXT, **more: Any) -> None:
        if text:
            self.labels.append(Label(text, at, size, **more))

    def arrow(self, tip: complex, toward: complex, length: float = ARROW) -> None:
        """An arrowhead that points along `toward`."""
        back = -length * toward / (abs(toward) or 1)
        self.draw("solid", [tip, tip + back * (1 + 0.16j), tip + back * (1 - 0.16j)])

    def add(self, other: Sketch, shift: complex = 0) -> None:
        for pen, lines in other.strokes:
            self.draw(pen, *(line + shift for line in lines))
        self.labels += [replace(label, at=label.at + shift) for label in other.labels]

    def box(self, *others: Box) -> Box:
        points = [line for _, lines in self.strokes for line in lines] + [label.corners for label in self.labels]
        return Box.around(np.concatenate([*points, *(box.ring for box in others)]))


def ring(center: complex, radius: float, sides: int = 72) -> Points:
    return center + radius * np.exp(2j * np.pi * np.arange(sides + 1) / sides)


def _font_for(text: str, bold: bool = False) -> str:
    """Helvetica, which every reader has; for other alphabets, a font that has their letters."""
    if len(text.encode("cp1252", "ignore")) == len(text):
        return "Helvetica-Bold" if bold else "Helvetica"
    if all(ord(letter) in _wide_font().face.charToGlyph for letter in text):
        return _wide_font().fontName
    korean, japanese = (any(low <= letter <= high for letter in text) for low, high in ("가힣", "ぁヿ"))
    if korean:
        return _asian_font("HYGothic-Medium")
    return _asian_font("HeiseiKakuGo-W5" if japanese else "STSong-Light")


def runs(text: str, bold: bool = False) -> list[tuple[str, str]]:
    """The text in pieces, each with its font. Latin keeps its own, so it shows in a reader that lacks an Asian one."""
    if _font_for(text, bold).startswith(("Helvetica", "DejaVu")):
        return [(text, _font_for(text, bold))]
    pieces = ("".join(run) for _, run in groupby(text, lambda letter: ord(letter) in _wide_font().face.charToGlyph))
    return [(piece, _font_for(piece, bold)) for piece in pieces]


@cache
def _wide_font() -> Any:
    """DejaVu Sans, from Matplotlib's data. Importing Matplotlib would cost more than all the drawings."""
    from reportlab.pdfbase.ttfonts import TTFont

    package = importlib.util.find_spec("matplotlib")
    assert package and package.origin
    font = TTFont("DejaVuSans", Path(package.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf")
    pdfmetrics.registerFont(font)
    return font


@cache
def _asian_font(name: str) -> str:
    from reportlab.pdfbase.cidfonts import UnicodeCIDFont

    pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name


def width(text: str, size: float = TEXT, bold: bool = False) -> float:
    return sum(pdfmetrics.stringWidth(run, font, size) for run, font in runs(text, bold))


def wrapped(text: str, room: float, size: float = TEXT, bold: bool = False) -> list[str]:
    """Lines no wider than `room`. A word that is wider is broken."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        line = ""
        for word in "".join(letter if letter.isprintable() else " " for letter in paragraph).split():
            if line and width(f"{line} {word}", size, bold) <= room:
                line = f"{line} {word}"
                continue
            lines = [*lines, line] if line else lines
            line = word
            while len(line) > 1 and width(line, size, bold) > room:
                cut = next(k for k in range(1, len(line)) if width(line[: k + 1], size, bold) > room)
                lines = [*lines, line[:cut]]
                line = line[cut:]
        if line:
            lines.append(line)
    return lines


def shortened(lines: Sequence[str], most: int) -> list[str]:
    return list(lines) if len(lines) <= most else [*lines[: most - 1], lines[most - 1][:-3] + "..."]


def spaced(wanted: Iterable[float], sizes: Iterable[float]) -> list[float]:
    """The middles nearest to those wanted, in the same order, at which things of these sizes do not overlap."""
    sizes = np.fromiter(sizes, float)
    packed = np.cumsum(sizes) - sizes / 2
    pools: list[list[float]] = []  # neighbors that touch move as one
    for shift in np.fromiter(wanted, float) - packed:
        pools.append([shift])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return (packed + [np.mean(pool) for pool in pools for _ in pool]).tolist()
