"""What goes on a screw: nuts, washers, and threaded inserts for plastics."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ..part import Part
from .sleeves import sleeve
from .tables import Figures, Item, read_rows
from .threads import Thread


@dataclass(frozen=True, kw_only=True)
class Nut(Item):
    """A hexagon nut. A locking one has a nylon collar, which its height includes. A thin one only jams."""

    thread: Thread
    style: Literal["plain", "locking", "thin"]
    flats: float
    height: float

    @property
    def locking(self) -> bool:
        """Whether it stays put with no preload."""
        return self.style == "locking"

    @property
    def corners(self) -> float:
        """The width across its corners."""
        return self.flats / math.cos(math.pi / 6)

    def part(self, name: str) -> Part:
        """The circle around its corners, bored at the tap drill."""
        return sleeve(name, self.stock, self.thread.tap_drill, self.corners, self.height)


@dataclass(frozen=True, kw_only=True)
class Washer(Item):
    """A plain washer for a screw."""

    thread: Thread
    bore: float
    diameter: float
    thickness: float

    def part(self, name: str) -> Part:
        """It lies on z = 0."""
        return sleeve(name, self.stock, self.bore, self.diameter, self.thickness)


@dataclass(frozen=True, kw_only=True)
class Insert(Item):
    """A knurled brass thread that is melted into a thermoplastic."""

    thread: Thread
    hole: float
    """The diameter of the hole that it is set in."""
    diameter: float
    """The diameter over its knurls."""
    length: float
    wall: float
    """The least thickness of plastic around its hole."""

    def part(self, name: str) -> Part:
        """It is drawn at the size of its hole, and bored at the tap drill."""
        return sleeve(name, self.stock, self.thread.tap_drill, self.hole, self.length)


def _rows_for(stem: str, thread: Thread) -> list[Figures]:
    return [row | {"thread": thread} for row in read_rows(stem) if row["thread"] == thread.name]


@cache
def nut_for(thread: Thread, locking: bool = False, thin: bool = False) -> Nut:
    """The nut of a thread: a plain one, a locking one or a thin one. Raises `ValueError` where none is sold."""
    if locking and thin:
        raise ValueError("no thin locking nut is listed. Ask for a thin nut or for a locking one")
    if locking:
        style = "locking"
    elif thin:
        style = "thin"
    else:
        style = "plain"
    plain: Figures = {"flats": thread.nut_flats, "height": thread.nut_height}
    for row in _rows_for("nuts", thread):
        if row["style"] == style:
            return Nut(**plain | row)
    raise ValueError(f"no {style} nut is listed for {thread.name}. Use a larger thread, or a plain nut")


@cache
def washer_for(thread: Thread) -> Washer:
    """The plain washer of a thread."""
    return Washer(**_rows_for("washers", thread)[0])


@cache
def insert_for(thread: Thread) -> Insert | None:
    """The heat-set insert of a thread, if one is sold."""
    return next((Insert(**row) for row in _rows_for("inserts", thread)), None)
