"""Views of placed meshes, and their arrangement on a sheet in third-angle projection."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...geometry import poses
from ...geometry.bezier import Points
from ...geometry.edges import CREASE
from ...geometry.mesh import Mesh
from ...geometry.projection import cut_faces, mesh_of, project, solid_of
from .dimensioning import Marks, dimensioned
from .figures import SCALES
from .sketch import TEXT, Box, Sketch

Bodies = Sequence[tuple[Mesh, poses.Pose]]

FACE = poses.place()  # from +Z, with X to the right
SIDE = poses.turn_x(-math.pi / 2)  # from -Y, and drawn below the face
END = poses.turn_y(math.pi / 2)  # from -X, and drawn to the left of the face

_BETWEEN = 8.0
_CROWDED = 150  # a view of more lines than this is drawn with a finer pen


@dataclass
class View:
    """Lines at full size, with what annotates them."""

    eye: poses.Pose
    visible: list[Points]
    hidden: list[Points]
    box: Box
    cuts: list[list[Points]] = field(default_factory=list)  # the cut faces of each body
    plane: float | None = None  # the y of a section
    marks: Marks = field(default_factory=Marks)

    def flat(self, point: Sequence[float]) -> complex:
        return complex(*poses.apply(self.eye, point)[:2])

    def lines(self, factor: complex) -> Sketch:
        sketch = Sketch()
        sketch.draw("hidden", *(line * factor for line in self.hidden))
        sketch.draw("fine" if len(self.visible) > _CROWDED else "outline", *(line * factor for line in self.visible))
        for k, rings in enumerate(self.cuts):
            rings = [np.append(ring, ring[0]) * factor for ring in rings]
            sketch.draw("crosshatch" if k % 2 else "hatch", *rings)
            sketch.draw("outline" if len(self.cuts) < 20 else "thin", *rings)
        return sketch


def _box(bodies: Bodies) -> Box:
    return Box.around(np.concatenate([poses.apply(pose, mesh.vertices)[:, :2] @ [1, 1j] for mesh, pose in bodies]))


def outside_view(bodies: Bodies, eye: poses.Pose, slack: float, hidden: bool = True, crease: float = CREASE) -> View:
    bodies = [(mesh, eye @ pose) for mesh, pose in bodies]
    seen = project(bodies, slack, hidden, crease)
    return View(eye, seen.visible, seen.hidden, _box(bodies))


def section_view(bodies: Bodies, y: float, slack: float, crease: float = CREASE) -> View:
    """The side view, with all that is nearer than the plane at `y` cut away."""
    bodies = [(mesh, SIDE @ pose) for mesh, pose in bodies]
    depth = -y - 1e-4  # off the plane of symmetry, on which many corners lie
    kept = []
    cuts = []
    solids = {}
    for mesh, pose in bodies:
        heights = poses.apply(pose, mesh.vertices)[:, 2]
        if heights.max() <= depth:
            kept.append((mesh, pose))
        elif heights.min() < depth:
            solid = (solids.get(mesh) or solids.setdefault(mesh, solid_of(mesh))).transform(pose[:3])
            half = solid.trim_by_plane((0, 0, -1), -depth)
            kept.append((mesh, pose) if half.is_empty() else (mesh_of(half), FACE))
            cuts += filter(None, [cut_faces(solid, depth)])
    return View(SIDE, project(kept or bodies, slack, False, crease).visible, [], _box(kept or bodies), cuts, y)


class ViewLayout(NamedTuple):
    scale: float
    turn: complex  # 1j where X points up the sheet
    notes: Sketch
    places: list[complex]  # of each view's origin
    box: Box


def _cutting_plane(sketch: Sketch, body: Box, y: float, scale: float, turn: complex) -> None:
    """Its two ends, with arrows that look along +Y. They stand beyond the dimensions, so that they meet none."""
    reach = np.array(sketch.box(body).ring) / turn
    for x, outward in ((reach.real.min(), -1), (reach.real.max(), 1)):
        end = complex(x + 7 * outward, y * scale)
        sketch.draw("cut", np.array([end - 5 * outward, end]) * turn)
        sketch.draw("thin", np.array([end, end + 7j]) * turn)
        sketch.arrow((end + 7j) * turn, 1j * turn, 3.5)
        sketch.write("A", (end + 10.5j) * turn - 1.6j, 4.6, anchor=0.5, bold=True)


def _laid_out(views: Sequence[View], scale: float, turn: complex) -> ViewLayout:
    """The face view comes first. Each other view lines up with it, and stands clear of all before it."""
    notes = Sketch()
    places = []
    boxes = []
    plane = next((view.plane for view in views if view.plane is not None), None)
    for view in views:
        body = Box.around(np.array(view.box.ring) * scale * turn)
        sketch = dimensioned(view.marks.on_paper(scale * turn), body, 1 if (view.eye is SIDE) == (turn == 1j) else -1)
        if view.eye is FACE and plane is not None:
            _cutting_plane(sketch, body, plane, scale, turn)
        if view.plane is not None:
            below = complex(body.middle.real, sketch.box(body).bottom - 4 - TEXT)
            sketch.write("SECTION A-A", below, 4.0, anchor=0.5, bold=True)
        ring = np.array(sketch.box(body).ring)
        place = 0j
        if boxes:
            way = turn * (-1j if view.eye is SIDE else -1)
            own = Box.around(ring / way)
            others = [Box.around(box / way) for box in boxes]
            others = [others[0], *(box for box in others if box.bottom < own.top and own.bottom < box.top)]
            place = way * (max(box.right for box in others) + _BETWEEN - own.left)
        notes.add(sketch, place)
        places.append(place)
        boxes.append(ring + place)
    return ViewLayout(scale, turn, notes, places, Box.around(np.concatenate(boxes)))


def arrange(views: Sequence[View], room: Box, turns: Sequence[complex]) -> ViewLayout | None:
    """The largest scale at which the views fit with their dimensions; of equals, the first of `turns`."""
    extent = max(max(view.box.size.real, view.box.size.imag) for view in views)
    for scale in [scale for scale in SCALES if scale * extent < room.size.real - 30][:7]:
        for turn in turns:
            if room.holds((layout := _laid_out(views, scale, turn)).box):
                return layout
    return None


def drawn(views: Sequence[View], layout: ViewLayout, room: Box) -> Sketch:
    sketch = Sketch()
    shift = room.middle - layout.box.middle
    for view, place in zip(views, layout.places, strict=True):
        sketch.add(view.lines(layout.scale * layout.turn), place + shift)
    sketch.add(layout.notes, shift)
    return sketch
