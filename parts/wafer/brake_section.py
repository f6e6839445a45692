"""A wafer brake seen along its axis: the radii of its tube and barrel, and where its spokes and screws stand."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...geometry.shapes import around
from ..catalog import Series, Thread, size_under, threads
from .splines import Keyways, Splining

GAP = 0.5  # mm between parts that must not touch
SLIDE = 0.15  # mm on each side of a spoke, in its slot
BUSH_WALL = 1.0
LUGS = 6
TUBE_WALLS = (1.5, 2.0, 2.5, 3.0)  # mm behind the spline
_LEAST_WALL = 1.2  # mm of the barrel, and around a tie screw
_SEAT_WALL = 0.6  # mm between a key's seat and a slot
_BOSS_FILLET = 1.7  # mm between a tie screw's boss and a slot
_WINDOW_POINT = 1.3  # mm: half the width of a window of the star, at its hub


def rounded_up(size: float, step: float = 0.5) -> float:
    """The next multiple of a step."""
    return math.ceil(size / step - 1e-9) * step


def tie_threads(spline: Splining, series: Series) -> list[Thread]:
    """The threads that the tie screws of a tube may have, from the least that suits its size."""
    least = size_under((2, 2.5, 2.8), spline.mate_root / 10)
    return [thread for thread in threads(series)[:-1] if thread.diameter >= least]


@dataclass(frozen=True)
class Section:
    """All sizes are radii, but for the width of a spoke."""

    inner: Splining  # the tube's spline
    outer: Splining  # the barrel's
    band_inner: float
    tie: Thread  # of the screws between the tube and its caps
    given_spokes: int | None
    wall: float = TUBE_WALLS[0]  # of the tube

    @cached_property
    def bolt(self) -> Thread:
        """The thread of the mounting holes and the lugs, which is one size up."""
        return next((one for one in threads(self.tie.series) if one.diameter >= self.tie.diameter + 0.5), self.tie)

    @property
    def root(self) -> float:
        """The radius to which the tube's spline cuts."""
        return max(self.inner.mate_root, 1.0)

    @property
    def bore(self) -> float:
        return self.root - self.wall

    @property
    def boss(self) -> float:
        """The radius of the boss around each tie screw."""
        return self.tie.clearance_hole / 2 + max(_LEAST_WALL, 0.4 * self.tie.diameter)

    @property
    def tie_radius(self) -> float:
        return self.root - self.boss

    @property
    def pocket(self) -> float:
        """The radius that is clear within the bosses."""
        return self.tie_radius - self.boss

    @property
    def barrel_radius(self) -> float:
        return rounded_up(self.outer.mate_root + max(_LEAST_WALL, self.outer.mate_root / 50))

    @property
    def spigot(self) -> float:
        """The radius on which the barrel's bushes run."""
        return self.outer.mate_edge - BUSH_WALL

    @property
    def lug(self) -> float:
        """The radius of each lug."""
        return self.bolt.diameter + 0.7

    @property
    def lugs(self) -> list[complex]:
        return around(LUGS, self.barrel_radius + self.bolt.diameter, math.pi / LUGS)

    @property
    def mounts_under_tube(self) -> bool:
        """Whether the mounting holes go in under the tube's wall, for want of room beside it."""
        return self.spigot - self.inner.mate_edge < 1.5 * self.bolt.diameter

    @property
    def mounts(self) -> list[complex]:
        """The mounting holes in the bottom cap."""
        radius = self.tie_radius if self.mounts_under_tube else (self.inner.mate_edge + self.spigot) / 2
        return [cmath.rect(radius, angle) for angle in self.spokes]

    @property
    def spoke_count(self) -> int:
        """Six, or a number that suits the keys."""
        keys = self.inner.count if isinstance(self.inner, Keyways) else 6
        return self.given_spokes or next((count for count in (6, 5, 4, 7, 8, 3) if keys % count == 0), 6)

    @property
    def _beside_key(self) -> float:
        """The angle from the middle of a key to the outside of its seat's wall."""
        return math.atan2(self.inner.width / 2 + _SEAT_WALL, self.root)

    @property
    def _widest(self) -> float:
        """The width of a spoke that suits the band and passes between the keys."""
        usual = max(3, round(self.band_inner / 6.5))
        if not isinstance(self.inner, Keyways):
            return usual
        between = min(math.pi / self.inner.count - self._beside_key, 1)
        return min(usual, 2 * self.root * math.sin(between) - 2 * SLIDE)

    @cached_property
    def spokes(self) -> list[float]:
        """Their angles, as even as the keys allow."""
        step = math.tau / self.spoke_count
        if not isinstance(self.inner, Keyways):
            return [step * (k + 0.5) for k in range(self.spoke_count)]
        pitch = math.tau / self.inner.count
        clear = self._beside_key + math.asin(min(max(self._widest / 2 + SLIDE, 0) / self.root, 1))
        wanted = [min(pitch, step) / 2 + step * k for k in range(self.spoke_count)]
        return [angle - angle % pitch + min(max(angle % pitch, clear), pitch - clear) for angle in wanted]

    @property
    def bearing_share(self) -> float:
        """The least share of the tube's teeth that its slots leave whole. They pass between keys."""
        if isinstance(self.inner, Keyways):
            return 1.0
        pitch = math.tau * self.root / self.inner.count
        lost = self.spoke_count * (max(self.spoke_width + 2 * SLIDE, 0) / pitch + 1)
        return max(1 - lost / self.inner.count, 1 / self.inner.count)

    @property
    def symmetry(self) -> float | None:
        """The angle of a plane that halves both the spline and the spokes, if there is one."""
        spokes = [cmath.rect(1, angle) for angle in self.spokes]
        for plane in (math.pi * k / self.inner.count for k in range(self.inner.count)):
            images = (cmath.rect(1, 2 * plane) / spoke for spoke in spokes)
            if all(any(cmath.isclose(image, spoke) for spoke in spokes) for image in images):
                return plane
        return None

    @property
    def _windows(self) -> list[tuple[float, float]]:
        return list(pairwise([*self.spokes, self.spokes[0] + math.tau]))

    @property
    def ties(self) -> list[complex]:
        """A tie screw stands between each two spokes."""
        return [cmath.rect(self.tie_radius, (start + stop) / 2) for start, stop in self._windows]

    @property
    def _narrowest(self) -> float:
        """The sine of half the least angle between two spokes."""
        return math.sin(min(stop - start for start, stop in self._windows) / 2)

    @cached_property
    def spoke_width(self) -> float:
        """The widest that also passes between the bosses."""
        between = 2 * (self.tie_radius * self._narrowest - self.boss - _BOSS_FILLET)
        return math.floor(10 * min(self._widest, between)) / 10

    @property
    def mean_wall(self) -> float:
        """The thickness of the tube's wall, with the lands of its spline spread over it."""
        area = math.pi * (self.inner.mate_edge**2 - self.bore**2) - self.inner.mate_cut_area
        return area / (math.pi * (self.inner.mate_edge + self.bore))

    @property
    def finger_width(self) -> float:
        """The chord of the narrowest finger of the tube, between two slots."""
        return 2 * self.bore * self._narrowest - self.spoke_width - 2 * SLIDE

    @property
    def least_hub(self) -> float:
        """The radius of the least hub that the star's windows reach."""
        return (self.spoke_width / 2 + _WINDOW_POINT) / max(self._narrowest, 0.1)
