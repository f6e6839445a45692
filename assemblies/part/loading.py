"""From a part's keys to its solid, the faces that are held, and its load cases. What cannot be is bad input."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...analysis.kinematics.freedom import null_space
from ...analysis.solid import Support
from ...analysis.stress.loaded import Applied, PartCase, Seat, WholeFace
from ...core.attachments import Attachment
from ...core.errors import GeometryError, InputError
from ...fabrication import step
from ...geometry import measure, poses
from ...geometry.bezier import Points
from ...geometry.faces import faces_near, faces_selected, is_hole, point_text, pressure_wrench, samples
from ...geometry.kernel import kernel_errors
from ...geometry.solids import Shape
from .keys import LoadKeys, Point, SupportKeys

MOST_FACES = 3000
_MOST_UNBALANCED = 0.02
_FREE = 1e-3  # a rigid motion that moves the supports by less than this share of itself is not stopped


@lru_cache(maxsize=4)
def read_solid(file: Attachment) -> Shape:
    """The one solid in a STEP file."""
    if b"ISO-10303-21" not in file.content[:1000] or b"END-ISO-10303-21" not in file.content[-10_000:]:
        raise InputError.at("file", f"{file.name} is not a STEP file, or it is cut short. Export it again.")
    if file.content.count(b"ADVANCED_FACE") > MOST_FACES:
        raise InputError.at("file", f"{file.name} has more than {MOST_FACES} faces. Leave out threads and lettering.")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.step")
        path.write_bytes(file.content)
        try:
            shape = step.read_step(path)
        except GeometryError as error:
            raise InputError.at("file", f"{file.name} cannot be used: {error}. Export it again.") from None
    if faults := measure.faults(shape, loosest=np.inf):
        raise InputError.at("file", f"{file.name} cannot be used: {faults[0]}. Export one closed solid.")
    return shape


def _picked(shape: Shape, picks: Sequence[str | Point], key: str) -> list[Shape]:
    try:
        with kernel_errors():
            found = [faces_selected(shape, one) if isinstance(one, str) else faces_near(shape, one) for one in picks]
    except GeometryError as error:
        raise InputError.at(f"{key}.face", f"{error}.") from None
    return list(dict.fromkeys(face for faces in found for face in faces))


def _seats(faces: Sequence[Shape]) -> tuple[Seat, ...]:
    middles = [face.Center() for face in faces]
    frames = [poses.place(complex(middle.x, middle.y), middle.z) for middle in middles]
    return tuple(Seat(frame, WholeFace(face.Area())) for frame, face in zip(frames, faces, strict=True))


def _centroid(faces: Sequence[Shape]) -> Points:
    return np.average([face.Center().toTuple() for face in faces], axis=0, weights=[face.Area() for face in faces])


def _taken(name: str, faces: Sequence[Shape]) -> str:
    count = f"{len(faces)} faces" if len(faces) > 1 else f"the {faces[0].geomType().lower()} face"
    return f"{name} is on {count}, centered at {point_text(_centroid(faces))}."


class Loading(NamedTuple):
    """What holds a solid and what loads it, with a sentence on the faces that each took."""

    held: tuple[Support, ...]
    cases: tuple[PartCase, ...]
    taken: tuple[str, ...]


def loading(shape: Shape, density: float, supports: Sequence[SupportKeys], loads: Sequence[LoadKeys]) -> Loading:
    """Raises `InputError` for a face that is not found, and for a part that its loads would move."""
    gripped = [_picked(shape, one.face, f"support.{k}") for k, one in enumerate(supports)]
    held = tuple(Support(_seats(faces), one.along) for one, faces in zip(supports, gripped, strict=True))
    fixed = {face for one, faces in zip(supports, gripped, strict=True) if one.along == "xyz" for face in faces}
    taken = [_taken(f"Support {k}", faces) for k, faces in enumerate(gripped, 1)]
    if held:
        _require_held(shape, held, gripped)
    cases: dict[str, PartCase] = {}
    wrenches: dict[str, list[Points]] = {}
    for number, load in enumerate(loads):
        case = cases.get(load.case) or PartCase(load.case, ())
        found = wrenches.setdefault(load.case, [])
        if load.acceleration:
            x, y, z = np.add(case.acceleration, load.acceleration).tolist()
            case = case._replace(acceleration=(x, y, z))
            found.append(_wrench(density * shape.Volume() * np.array(load.acceleration), shape.Center().toTuple()))
        if load.face:
            faces = _picked(shape, load.face, f"load.{number}")
            applied = _applied(load, number, faces, fixed)
            case = case._replace(applied=(*case.applied, applied))
            found += [applied.wrench, *(applied.pressure * pressure_wrench(face) for face in faces if load.pressure)]
            taken.append(_taken(f"Load {number + 1}", faces))
        cases[load.case] = case
    if not held:
        for case in cases.values():
            _require_balanced(shape, case, wrenches[case.name])
    return Loading(held, tuple(cases.values()), tuple(taken))


def _wrench(force: Points, through: Sequence[float] | Points) -> Points:
    return np.concatenate([force, np.cross(through, force)])


def _applied(load: LoadKeys, number: int, faces: Sequence[Shape], fixed: set[Shape]) -> Applied:
    if fixed & set(faces):
        raise InputError.at(f"load.{number}.face", "a support holds this face, so it would bear nothing. Pick another.")
    if load.pin and not all(map(is_hole, faces)):
        raise InputError.at(f"load.{number}.pin", "a pin needs a round hole. Give a point in one, or remove this key.")
    wrench = _wrench(np.array(load.force or (0, 0, 0), float), load.at or _centroid(faces))
    wrench[3:] += load.moment or 0
    return Applied(f"load {number + 1}", _seats(faces), wrench, load.pin, float(load.pressure or 0))


def _middle_and_reach(shape: Shape) -> tuple[Points, float]:
    box = measure.bounds(shape)
    return box.mean(axis=0), float(np.linalg.norm(box[1] - box[0]) / 2)


def _require_held(shape: Shape, held: Sequence[Support], gripped: Sequence[Sequence[Shape]]) -> None:
    middle, reach = _middle_and_reach(shape)
    rows = []
    for support, faces in zip(held, gripped, strict=True):
        for found in map(samples, faces):
            directions = support.directions(found.normals)
            arms = (found.points[:, None] - middle) / reach
            rows.append(np.concatenate([directions, np.cross(arms, directions)], axis=2).reshape(-1, 6))
    matrix = np.vstack(rows)
    strengths, motions = np.linalg.eigh(matrix.T @ matrix / len(matrix))
    free = motions[:, strengths < _FREE**2]
    if free.size:
        slides = free[:3] @ null_space(free[3:] * 1e-2)
        way = slides[:, 0] if slides.size else free[3:, 0]
        way = np.round(way / np.linalg.norm(way) * np.sign(way[np.abs(way).argmax()]), 2) + 0.0
        motion = f"{'slide along' if slides.size else 'turn about'} ({', '.join(f'{one:g}' for one in way)})"
        raise InputError.at("support", f"the part is not held: it can still {motion}. Add a support that stops that.")


def _require_balanced(shape: Shape, case: PartCase, wrenches: Sequence[Points]) -> None:
    middle, reach = _middle_and_reach(shape)

    def size(wrench: Points) -> float:
        return float(np.linalg.norm(wrench[:3]) + np.linalg.norm(wrench[3:] - np.cross(middle, wrench[:3])) / reach)

    pressed = [abs(load.pressure) * getattr(seat.surface, "area", 0) for load in case.applied for seat in load.seats]
    if size(np.sum(wrenches, axis=0)) > _MOST_UNBALANCED * max(*map(size, wrenches), *pressed, 0.0):
        cure = "Add a [[support]] with the face that is held."
        raise InputError.at("support", f'the part is not held, and the loads of "{case.name}" do not balance. {cure}')
