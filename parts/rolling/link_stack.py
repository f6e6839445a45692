"""The connecting links that lie on the faces of rolling links, and their pins."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...analysis.kinematics.rolling import RollingPair
from ..catalog import Dowel, dowel_over, size_under
from ..part import Part, Stock
from .rolling_link import PIN_DIAMETERS, connecting_link

_FIT_ROOM = 0.025  # mm, by which the hole for a bonded pin has a greater radius than the pin
_CLEAR = 0.1  # mm, the least between a link and the other link's pin


def least_clearance(gap: float) -> float:
    """The room that a link must leave to the other link's pin, where sliding faces need this `gap`."""
    return max(gap, _CLEAR)


def largest_pin(pair: RollingPair, angle: float, gap: float) -> float:
    """The largest stock pin that the crossing link clears up to `angle`, and that leaves metal at the link's edge."""
    end = pair.first
    if not end.c:
        return size_under(PIN_DIAMETERS, min(end.a, pair.second.a) / 2)
    clears = (pair.pin_distance(angle) - least_clearance(gap)) / 1.5
    return size_under(PIN_DIAMETERS, min(clears, 0.8 * (end.a - end.c)))


@dataclass(frozen=True)
class LinkStack:
    """Two crossed links on each face of a joint that is `width` thick. Circles get one, from center to center."""

    pair: RollingPair
    width: float
    pin: float
    area: float  # through the eyes of a link and its twin on the other face
    gap: float  # between a link and what it slides on
    stock: Stock

    @property
    def length(self) -> float:
        """The distance between a link's pins."""
        return self.pair.first.a + self.pair.second.a

    @property
    def thickness(self) -> float:
        """The thickness of a link, which is two pins wide."""
        return self.area / (2 * self.pin)

    @property
    def radius(self) -> float:
        """The radius of a link's eye: the pin's diameter, and room for its fit if its web is the least there can be."""
        is_thin = self.pin / 2 < self.stock.least_web(self.thickness) + _FIT_ROOM
        return self.pin + (_FIT_ROOM if is_thin else 0.0)

    def clearance(self, angle: float) -> float:
        """The least room between a link and the other link's pin, up to `angle`."""
        return self.pair.pin_distance(angle) - self.radius - self.pin / 2

    @property
    def edge(self) -> float:
        """The metal between a pin and the edge of its rolling link."""
        return self.pair.first.a - self.pair.first.c - self.pin / 2

    @property
    def levels(self) -> list[tuple[float, float]]:
        """The z of the back face of a link and of its twin, for each pair from the faces outward."""
        proud = [level * (self.thickness + self.gap) for level in ((1, 2) if self.pair.first.c else (1,))]
        return [(-one, self.width + one - self.thickness) for one in proud]

    @cached_property
    def dowels(self) -> list[Dowel]:
        """The pin of each pair, which runs right through both its links."""
        return [dowel_over(self.pin, self.width - 2 * lower) for lower, _ in self.levels]

    @property
    def height(self) -> float:
        """How far the pins stand out from each face."""
        return (self.dowels[-1].length - self.width) / 2

    @cached_property
    def part(self) -> Part:
        """A connecting link, before its holes are cut."""
        return connecting_link("connecting_link", self.length, self.radius, self.thickness, self.stock)
