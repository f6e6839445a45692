"""Measure outlines that are set against each other where the kinematics put them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...core.errors import GeometryError
from ...geometry.bezier import Points
from ...geometry.distance import Boundary
from ...geometry.ellipse import End
from ...geometry.profile import Loop, Profile, xy
from .elliptical_gears import EllipticalMesh
from .rolling import RollingPair
from .toggle import Posture

CHORD = 5e-5  # mm, of the polygons that are measured


class Gauge:
    """One outline as a fine polygon, in its own frame."""

    def __init__(self, loop: Loop) -> None:
        import shapely

        self.points = loop.points(CHORD)
        self._boundary = Boundary([self.points])
        self._polygon = shapely.Polygon(xy(self.points))
        shapely.prepare(self._polygon)

    def clearance(self, points: Points) -> float:
        """The least distance of any point from the outline; negative for the deepest that is inside."""
        import shapely

        buried = points[shapely.contains_xy(self._polygon, points.real, points.imag)]
        return -float(self._boundary.distance(buried).max()) if len(buried) else self._boundary.least_distance(points)

    def between(self, start: complex, points: Points) -> Points:
        """The length of outline, counterclockwise, from its place nearest `start` to those nearest the points."""
        import shapely

        ring = self._polygon.exterior
        places = np.asarray(shapely.line_locate_point(ring, shapely.points(xy(np.append(start, points)))))
        return (places[1:] - places[0] + ring.length / 2) % ring.length - ring.length / 2


def separation(first: Gauge, second: Gauge, center: complex, angle: float) -> float:
    """The gap between two outlines, or minus their overlap, with the second mirrored, turned and moved to `center`."""
    turn = -np.exp(1j * angle)
    return min(
        first.clearance(center + turn * second.points.conj()), second.clearance(((first.points - center) / turn).conj())
    )


class RollingTester:
    """Two outlines, each about its ellipse's center, rolled on each other through `angles`."""

    def __init__(self, outlines: Sequence[Profile], pair: RollingPair, angles: Points) -> None:
        self.outlines = outlines
        self.pair = pair
        self.angles = angles
        self.gauges = [Gauge(outline.outer) for outline in outlines]

    def gaps(self, slide: float = 0.0) -> Points:
        """The gap at each angle, with the second outline slid along the common tangent."""
        tangents = 1j * np.exp(1j * self.pair.normals(self.angles)[0])
        centers = self.pair.center(self.angles) + slide * tangents
        first, second = self.gauges
        return np.array([separation(first, second, *place) for place in zip(centers, self.angles, strict=True)])

    def _touches(self) -> Iterator[tuple[Gauge, End, Points, Points]]:
        """Each outline with its end, and the points and normals of contact on it."""
        pair = self.pair
        return zip(self.gauges, pair.ends, pair.contacts(self.angles), pair.normals(self.angles), strict=True)

    def slip(self, setback: float) -> Points:
        """How far the arc rolled on the first outline is from the second's or the exact one, `setback` outside them."""
        first, second = (
            gauge.between(end.b, contact) + setback * normal for gauge, end, contact, normal in self._touches()
        )
        return np.maximum(np.abs(first - second), np.abs(first - self.pair.rolled(self.angles)))

    def band_path(self, side: int, tails: Sequence[float], setback: float) -> Points:
        """The length, `setback` outside the outlines, from x = -tail on one `side` of the first to the other's tail."""
        path = 0
        for (gauge, end, contact, normal), way, tail in zip(self._touches(), (side, -side), tails, strict=True):
            places = gauge.between(end.b, np.append(complex(-tail, way * end.a), contact))
            path += np.abs(places[1:] - places[0]) + setback * (np.pi / 2 - way * normal)
        return path

    def last_rings(self, chord: float) -> list[list[Points]]:
        """Both outlines as polygons, at the last angle."""
        angle = float(self.angles[-1])
        mate = self.outlines[1].mirrored().moved(complex(self.pair.center(angle)), np.pi + angle)
        return [self.outlines[0].rings(chord), mate.rings(chord)]


def hole_centers(outline: Profile) -> Points:
    """The centers of an outline's round holes."""
    centers = [arc.center for hole in outline.holes if (arc := hole.circle)]
    if not centers:
        raise GeometryError("a file has no round holes")
    return np.array(centers)


def focal_spans(first: Profile, second: Profile, pair: RollingPair, angles: Points) -> Points:
    """The distances, at each angle, between the holes nearest the foci that each crossed link joins."""

    def nearest(outline: Profile, focus: complex) -> complex:
        centers = hole_centers(outline)
        return complex(centers[np.abs(centers - focus).argmin()])

    foci = (1j * pair.first.c, -1j * pair.first.c)
    return np.abs([pair.carried(nearest(second, -focus), angles) - nearest(first, focus) for focus in foci])


def toggle_gaps(posture: Posture, plate: Gauge, first: Gauge, second: Gauge, actuator: Gauge) -> Iterator[float]:
    """The gap at each of a toggle's four joints, in one posture."""
    rear, middle, front, drive = posture.joints
    second_points = middle.second - middle.second_facing * second.points
    actuator_points = drive.second + drive.second_facing * actuator.points
    for points in (plate.points, second_points, actuator_points):
        yield first.clearance((rear.second - points) / rear.second_facing)
    front_points = front.first - plate.points.conj()
    yield second.clearance((middle.second - front_points) / middle.second_facing)


def flank_gaps(gauges: Sequence[Gauge], mesh: EllipticalMesh, turns: Points, play: float, depth: float) -> Points:
    """The gap between two elliptical gears at each turn, with the wheel turned through half their `play` either way.

    That is along the line of action. The two rows are for the pinion's leading flanks and for its trailing ones.
    Only what lies within `depth` of the common tangent can touch.
    """
    pinion, wheel = gauges

    def gap(turn: float, flank: int) -> float:
        first = np.exp(1j * turn)
        second = np.exp(1j * (flank * play / 2 / mesh.arms(turn, flank)[1] - mesh.wheel_turn(turn)))
        normal = np.exp(1j * mesh.obliquity(turn))
        own = first * pinion.points
        other = mesh.center_distance + second * wheel.points
        own = own[((own - mesh.radius(turn)) / normal).real > -depth]
        other = other[((other - mesh.radius(turn)) / normal).real < depth]
        if not (len(own) and len(other)):
            return np.inf
        return min(pinion.clearance(other / first), wheel.clearance((own - mesh.center_distance) / second))

    return np.array([[gap(turn, flank) for turn in turns.tolist()] for flank in (1, -1)])
