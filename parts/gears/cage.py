"""A two-sided carrier before its joints are cut: a plate with a post between each two planets, and a cover."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...geometry.prisms import Lump, disc
from ...geometry.shapes import around
from ..bores import Bore
from ..callouts import Callout, Diameter, Distance
from ..part import Part, Stock
from .carrier import CarrierPlate


@dataclass(frozen=True)
class CageBody:
    """The cover is at the back, and lets the sun through. The first planet is on +X."""

    diameter: float
    cover_thickness: float
    plate_thickness: float
    span: float  # between the cover and the plate
    opening: float  # the diameter of the hole in the cover
    posts: int
    post_diameter: float
    post_radius: float  # from the axis to a post

    def post_centers(self, turn: float = 0.0) -> list[complex]:
        return around(self.posts, self.post_radius, math.pi / self.posts + turn)

    def cover(self, name: str, stock: Stock) -> Part:
        return CarrierPlate(self.diameter, self.cover_thickness, Bore(self.opening, fit="")).part(name, stock)

    @property
    def height(self) -> float:
        """The distance from the posts' ends to the plate's front face."""
        return self.span + self.plate_thickness

    def post_lumps(self, turn: float = 0.0) -> list[Lump]:
        """The posts, with their ends on z = 0."""
        return [disc(self.post_diameter, 0, self.span, center=center) for center in self.post_centers(turn)]

    def plate_lump(self, bore: float = 0.0) -> Lump:
        return disc(self.diameter, self.span, self.height, bore)

    def callouts(self, turn: float = 0.0) -> list[Callout]:
        post = self.post_centers(turn)[0]
        rim = self.diameter / 2
        return [
            Diameter(self.diameter, z=self.span + self.plate_thickness / 2),
            Diameter(self.post_diameter, post, count=self.posts, note="posts", on_circle=2 * self.post_radius),
            Distance((post.real, post.imag, 0), (post.real, post.imag, self.span)),
            Distance((rim, 0, self.span), (rim, 0, self.height)),
        ]
