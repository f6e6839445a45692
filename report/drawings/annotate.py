"""Turn a part's callouts into marks on its views, and add the sizes that any drawing needs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...geometry.edges import Circle
from ...geometry.mesh import Mesh
from ...geometry.segments import Line
from ...parts.callouts import Callout, Corner, Diameter, Distance, Point, Radius, Remark
from ...parts.part import Part
from . import figures
from .dimensioning import Leader, Span
from .sketch import ring
from .views import END, View

SAME = 2e-3  # mm
_MOST_ADDED = 12  # diameters or shoulders; a part with more must say which matter


def _noted(text: str, note: str) -> str:
    return f"{text}\n{note}" if note else text


def needs_end_view(callout: Callout) -> bool:
    """Whether it runs along both Y and Z, so that neither the face nor the side shows it true."""
    points = [getattr(callout, name) for name in ("vertex", "start", "end") if hasattr(callout, name)]
    return bool(points) and bool((np.ptp(points, axis=0)[1:] > SAME).all())


class Annotator:
    """`views` are the face, the side, and the end if there is one."""

    def __init__(self, part: Part, mesh: Mesh, circles: Sequence[Circle], views: Sequence[View], slack: float) -> None:
        self.part = part
        self.mesh = mesh
        self.circles = circles
        self.views = views
        self.slack = slack
        self.face, self.side = views[:2]
        self.corners = mesh.vertices[:, 0] + 1j * mesh.vertices[:, 1]
        self.is_turned = part.half_section is not None
        self.extent = float(np.ptp(mesh.bounds[:, :2], axis=0).max())
        self.is_round = False  # whether a diameter gives its overall size

    def annotate(self, callouts: Sequence[Callout]) -> None:
        diameters = [one for one in callouts if isinstance(one, Diameter)]
        added = list(self._steps(callouts) if self.is_turned else self._other_circles(diameters))
        for callout in sorted(
            [*self._gathered(callouts), *added], key=lambda one: -one.value if isinstance(one, Diameter) else 0
        ):
            match callout:
                case Diameter():
                    self._diameter(callout)
                case Distance():
                    self._distance(callout)
                case Radius():
                    text = _noted(f"R{figures.length(callout.value)}", callout.note)
                    self.face.marks.leaders.append(Leader(np.array([callout.at], complex), text))
                case Corner():
                    self._corner(callout)
                case Remark():
                    view = self._view_of(callout.at)
                    view.marks.leaders.append(Leader(np.array([view.flat(callout.at)]), callout.text))
        self._overall()
        self._center_lines()

    def _gathered(self, callouts: Sequence[Callout]) -> Iterator[Callout]:
        """Holes that are declared one by one become one callout, if they are all the holes of their size."""
        like: dict[Diameter, list[Diameter]] = {}
        for one in callouts:
            if isinstance(one, Diameter) and one.count == 1 and one.z is None:
                like.setdefault(replace(one, center=0), []).append(one)
            else:
                yield one
        for group in like.values():
            found = sum(abs(circle.diameter - group[0].value) < SAME for circle in self.circles)
            yield from [replace(group[0], count=found)] if found == len(group) else group

    def _view_of(self, *points: Point) -> View:
        """The view that shows these points true, and best."""
        spread = np.ptp(np.array(points), axis=0)
        _, y, z = points[0]
        if spread[2] > SAME:
            is_cut_away = self.side.plane is not None and y < self.side.plane - SAME and spread[0] < SAME
            return self.views[-1] if spread[1] > SAME or is_cut_away else self.side
        low, high = self.mesh.bounds[:, 2]
        on_plane = spread[1] < SAME and abs(y - (self.side.plane or 0)) < SAME
        between = low + SAME < z < high - SAME and not self.part.is_flat
        return self.side if on_plane and (self.is_turned or between) else self.face

    def _diameter(self, size: Diameter) -> None:
        radius = size.value / 2
        center = complex(size.center)
        marks = self.face.marks
        text = (
            f"{size.count} × " if size.count > 1 else ""
        ) + f"Ø{figures.toleranced(size.size or size.value, size.fit, size.tolerance)}"
        if size.on_circle:
            text += f"\non Ø{figures.length(size.on_circle)}"
        text = _noted(text, size.note)
        distances = np.abs(self.corners - center)
        rim = np.abs(distances - radius) < SAME + self.slack
        self.is_round |= abs(distances.max() - radius) < SAME + self.slack and size.value < 1.2 * self.extent
        if size.on_circle and abs(abs(center) - size.on_circle / 2) < 0.01:
            marks.guides.append(("center", ring(0, size.on_circle / 2, 180)))
        z = size.z
        if z is None and self.is_turned and abs(center) < SAME and rim.any() and not size.reference:
            heights = np.unique(self.mesh.vertices[rim, 2].round(4))
            z = float(heights[:2].mean())
        if z is not None and not size.on_circle:
            self.side.marks.spans.append(Span(complex(center.real - radius, z), complex(center.real + radius, z), text))
            if size.reference:
                self._pitch_lines(center, radius)
            return
        if size.reference or not rim.any():
            marks.guides.append(("center", ring(center, radius, 180)))
            self._pitch_lines(center, radius)
            normals = ring(0, 1)
            centers = np.array([center])
        else:
            spokes = self.corners[rim] - center
            normals = spokes[:: 1 + len(spokes) // 400] / radius
            centers = np.array([center])
            alike = [one.center for one in self.circles if abs(one.diameter - size.value) < SAME]
            alike = [at for at in alike if not size.on_circle or abs(abs(at) - abs(center)) < 0.01]
            if len(alike) == size.count:
                normals = ring(0, 1)
                centers = np.array(alike)
        targets = (centers[:, None] + radius * normals).ravel()
        marks.leaders.append(Leader(targets, text, np.tile(normals, len(centers))))

    def _pitch_lines(self, center: complex, radius: float) -> None:
        near = self.mesh.vertices[np.abs(np.abs(self.corners - center) - radius) < radius / 10, 2]
        low, high = (near.min(), near.max()) if len(near) and np.ptp(near) > SAME else self.mesh.bounds[:, 2]
        for x in (center.real - radius, center.real + radius):
            if self.side.box.left < x < self.side.box.right:
                self.side.marks.guides.append(("center", x + 1j * np.array([low, high])))

    def _distance(self, size: Distance) -> None:
        value = math.dist(size.start, size.end)
        view = self._view_of(size.start, size.end)
        text = _noted(figures.toleranced(value, size.fit, size.tolerance), size.note)
        start = view.flat(size.start)
        end = view.flat(size.end)
        if abs(abs(end - start) - value) < SAME < value:
            view.marks.spans.append(Span(start, end, text))
        else:  # no view shows it true
            view.marks.leaders.append(Leader(np.array([(start + end) / 2]), text))

    def _corner(self, corner: Corner) -> None:
        view = self._view_of(corner.vertex, corner.start, corner.end)
        first, second = (np.subtract(point, corner.vertex) for point in (corner.start, corner.end))
        text = figures.angle(math.atan2(np.linalg.norm(np.cross(first, second)), first @ second))
        text = _noted(text + (f" ±{figures.angle(corner.tolerance)}" if corner.tolerance else ""), corner.note)
        vertex, start, end = map(view.flat, (corner.vertex, corner.start, corner.end))
        sweep = cmath.phase((end - vertex) / (start - vertex)) if abs(start - vertex) > SAME else 0
        if abs(sweep) < 1e-6:
            view.marks.leaders.append(Leader(np.array([vertex]), text))
            return
        arc = vertex + (start - vertex) * np.exp(1j * np.linspace(0, sweep, 25))
        view.marks.guides.append(("thin", vertex + 1.05 * (np.array([start, vertex, arc[-1]]) - vertex)))
        view.marks.leaders.append(Leader(arc[12:13], text, arc=arc))

    def _other_circles(self, declared: Sequence[Diameter]) -> Iterator[Diameter]:
        """The round holes and bosses that the part does not mention."""
        sizes: dict[float, list[Circle]] = {}
        for circle in self.circles:
            if all(abs(circle.diameter - one.value) > SAME for one in declared):
                sizes.setdefault(round(circle.diameter, 3), []).append(circle)
        for alike in list(sizes.values())[-_MOST_ADDED:]:
            yield Diameter(alike[0].diameter, alike[0].center, count=len(alike))

    def _steps(self, callouts: Sequence[Callout]) -> Iterator[Callout]:
        """The diameters of a turned part that it does not mention; and its shoulders, from the back face."""
        assert self.part.half_section
        lines = [one for one in self.part.half_section().segments if isinstance(one, Line)]
        known = [0.0, *(one.value for one in callouts if isinstance(one, Diameter))]
        walls = {round(2 * one.start.real, 6): one for one in lines if abs((one.end - one.start).real) < 1e-9}
        for diameter, wall in list(walls.items())[:_MOST_ADDED]:
            if all(abs(diameter - value) > SAME for value in known):
                yield Diameter(diameter, z=(wall.start + wall.end).imag / 2)
        low, high = self.mesh.bounds[:, 2]
        reached = [low, high]
        for one in callouts:
            if isinstance(one, Distance) and one.start[2] != one.end[2]:
                reached += [one.start[2], one.end[2]]
        faces = {round(one.start.imag, 6): one for one in lines if abs((one.end - one.start).imag) < 1e-9}
        for z, face in list(faces.items())[:_MOST_ADDED]:
            if all(abs(z - known) > SAME for known in reached):
                radius = max(face.start.real, face.end.real)
                yield Distance((radius, 0, low), (radius, 0, z))

    def _overall(self) -> None:
        """Sizes of the stock, in parentheses where the outline and not the drawing decides them."""
        vertices = self.mesh.vertices
        is_whole = self.side.box.size.imag > np.ptp(vertices[:, 2]) - SAME  # a section may have lost the highest part
        for axis, view in ((2, self.side if is_whole else self.views[-1]), (0, self.face), (1, self.face)):
            low, high = self.mesh.bounds[:, axis]
            if axis < 2 and (self.is_round or self.is_turned):
                continue
            ways = [(other, other.flat(np.eye(3)[axis].tolist())) for other in self.views]
            given = [one.reach / way for other, way in ways if abs(way) > 0.5 for one in other.marks.spans]
            if any(abs(abs(size.real) - (high - low)) + abs(size.imag) < SAME for size in given):
                continue
            ends = [vertices[np.abs(vertices[:, axis] - limit) < 1e-4] for limit in (low, high)]
            start, end = (view.flat(points[points[:, int(axis == 0 or view.eye is END)].argmin()]) for points in ends)
            text = figures.length(high - low) if axis == 2 else f"({self._across(axis)})"
            view.marks.spans.append(Span(start, end, text, view.flat(np.eye(3)[axis].tolist())))

    def _across(self, axis: int) -> str:
        """The outline gives a flat part's size exactly, where its mesh would fall a little short."""
        if self.part.is_flat:
            low, high = self.part.outline().bounds
            return figures.length(((high - low).real, (high - low).imag)[axis])
        return figures.roughly(float(np.ptp(self.mesh.bounds[:, axis])))

    def _center_lines(self) -> None:
        over = 0.03 * self.extent
        low, high = self.mesh.bounds + np.array([[-over], [over]])
        crosses = {
            circle.center: circle.diameter / 2 + over / 2 for circle in self.circles if abs(circle.center) > SAME
        }
        for center, reach in crosses.items():
            self.face.marks.guides.extend(("thin", center + way * np.array([-reach, reach])) for way in (1, 1j))
        if (low[:2] < 0).all() and (high[:2] > 0).all():
            for axis, (start, end) in enumerate(zip(np.diag(low), np.diag(high), strict=True)):
                for view in self.views[1:] if axis == 2 else self.views[:1]:
                    view.marks.guides.append(("center", np.array([view.flat(start), view.flat(end)])))
