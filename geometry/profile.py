"""`Profile`: the closed loops from which a part's solid, DXF, mesh and drawing all come."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.errors import GeometryError
from .bezier import Points
from .biarcs import arcs
from .segments import Arc, Line, Segment, Spline, point_text
from .tolerances import ARC_FIT, COINCIDENT


class Loop:
    """Segments that run end to start and close. Those of no length are dropped."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        self.segments = tuple(s for s in segments if not isinstance(s, Line | Arc) or s.length > COINCIDENT)
        if not self.segments:
            raise GeometryError("an outline has no length")
        for before, after in zip(self.segments, self.segments[1:] + self.segments[:1], strict=True):
            if not (gap := abs(before.end - after.start)) <= 10 * COINCIDENT:
                raise GeometryError(f"an outline is open by {gap:.3g} mm at {point_text(after.start)}")

    @cached_property
    def area(self) -> float:
        """Positive if it runs counterclockwise."""
        return math.fsum(segment.swept_area for segment in self.segments)

    @property
    def length(self) -> float:
        return math.fsum(segment.length for segment in self.segments)

    @property
    def circle(self) -> Arc | None:
        """The loop's one arc, if it is a circle."""
        first = self.segments[0]
        return first if len(self.segments) == 1 and isinstance(first, Arc) else None

    def points(self, tolerance: float) -> Points:
        """The corners of a polygon within `tolerance` of the loop. The first is not repeated."""
        return np.concatenate([segment.points(tolerance)[:-1] for segment in self.segments])

    def moved(self, shift: complex = 0, angle: float = 0.0) -> Loop:
        """Turned about the origin, then shifted."""
        turn = cmath.rect(1, angle)
        return Loop(segment.moved(turn, shift) for segment in self.segments)

    def mirrored(self) -> Loop:
        """The mirror image in the X axis, running the same way round."""
        return Loop(segment.mirrored().reversed() for segment in self.segments[::-1])

    def reversed(self) -> Loop:
        return Loop(segment.reversed() for segment in self.segments[::-1])


@dataclass(frozen=True, eq=False, init=False)
class Profile:
    """One outer loop, counterclockwise, and its holes, clockwise: the material is always on the left."""

    outer: Loop
    holes: tuple[Loop, ...]
    fit_error: float  # the farthest that it lies from the exact curves

    def __init__(self, outer: Loop, holes: Iterable[Loop] = (), fit_error: float = 0.0) -> None:
        object.__setattr__(self, "outer", outer if outer.area > 0 else outer.reversed())
        object.__setattr__(self, "holes", tuple(hole if hole.area < 0 else hole.reversed() for hole in holes))
        errors = [s.fit_error for s in self.segments if isinstance(s, Spline)]
        object.__setattr__(self, "fit_error", max([fit_error, *errors]))

    @property
    def loops(self) -> tuple[Loop, ...]:
        return (self.outer, *self.holes)

    @property
    def segments(self) -> list[Segment]:
        return [segment for loop in self.loops for segment in loop.segments]

    @property
    def area(self) -> float:
        return sum(loop.area for loop in self.loops)

    @property
    def length(self) -> float:
        return sum(loop.length for loop in self.loops)

    @cached_property
    def bounds(self) -> tuple[complex, complex]:
        """The lower left and upper right corners."""
        points = self.outer.points(1e-4)
        return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())

    def rings(self, tolerance: float) -> list[Points]:
        """Each loop as a polygon."""
        return [loop.points(tolerance) for loop in self.loops]

    def polygon(self, tolerance: float = 1e-3) -> Any:
        """The outline as a Shapely polygon."""
        import shapely

        outer, *holes = map(xy, self.rings(tolerance))
        return shapely.Polygon(outer, holes)

    def with_holes(self, *holes: Loop) -> Profile:
        return Profile(self.outer, self.holes + holes, self.fit_error)

    def moved(self, shift: complex = 0, angle: float = 0.0) -> Profile:
        """Turned about the origin, then shifted."""
        return Profile(self.outer.moved(shift, angle), (h.moved(shift, angle) for h in self.holes), self.fit_error)

    def mirrored(self) -> Profile:
        """The mirror image in the X axis."""
        return Profile(self.outer.mirrored(), (hole.mirrored() for hole in self.holes), self.fit_error)

    def as_arcs(self, tolerance: float = ARC_FIT) -> Profile:
        """The same outline in lines and tangent arcs alone. Its `fit_error` is the error reached."""
        fitted = [[arcs(segment, tolerance) for segment in loop.segments] for loop in self.loops]
        outer, *holes = (Loop(piece for pieces, _ in loop for piece in pieces) for loop in fitted)
        return Profile(outer, holes, max(self.fit_error, *(error for loop in fitted for _, error in loop)))

    def require_simple(self) -> None:
        """Raise unless the loops neither cross nor touch, and each hole is inside the outer loop."""
        import shapely

        polygon = self.polygon(2e-4)
        if not polygon.is_valid:
            x, y = shapely.is_valid_reason(polygon).partition("[")[2].rstrip("]").split()[:2]
            raise GeometryError(f"its outline crosses itself or a hole at {point_text(complex(float(x), float(y)))}")


def xy(points: Any) -> Points:
    """Complex points as rows of x and y."""
    points = np.asarray(points, complex)
    return np.stack([points.real, points.imag], axis=-1)
