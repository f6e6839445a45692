"""A tooth's root stress by finite elements, on the gear's own rim, bore and bolt holes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...core.materials import Material
from ...geometry.bezier import Points
from ...geometry.biarcs import arcs
from ...geometry.profile import Loop, Profile
from ...geometry.segments import Arc, Segment, cross
from ...geometry.teeth import Teeth
from ...geometry.track import Track
from ..fem import Bearing, Edge, Face, Fixed, Force, Plate, Stress, Torque
from ..fem.loads import Load

# The teeth that are kept on each side of a loaded one. The rest are taken off at the root circle.
_FEWEST = 2
_MOST = 60
_CONTACT = 0.08  # modules: half the width over which a tooth's load is spread


def root_stress(
    teeth: Teeth, roll: float, seat: Loop | None, bolts: Sequence[Loop], material: Material, idler: bool = False
) -> Stress:
    """The greatest tension in a spur gear's roots, for a tangential force of 1 N on each mm of face.

    The load acts along the line of action, at `roll`. `seat` is the bore, or a ring's outside. Bolt holes are fixed.
    A gear bears on its shaft, and a ring with no bolts in its housing, but each may slide, and lift behind the tooth.
    An `idler` is loaded on opposite teeth and floats on its bearing, so its rim is free to go oval. The load is tried
    where the rim is thinnest and, on a bolted ring, midway between the bolts.
    """
    places = _worst_gaps(teeth, seat, bolts)
    return max((_solve(teeth, roll, gap, seat, bolts, material, idler) for gap in places), key=lambda one: one.peak)


def _worst_gaps(teeth: Teeth, seat: Loop | None, bolts: Sequence[Loop]) -> set[int]:
    """Gap k lies half a pitch past tooth k."""
    roots = teeth.root_radius * np.exp(1j * (np.arange(teeth.count) + 0.5) * math.tau / teeth.count)

    def room(loops: Sequence[Loop]) -> Points:
        return np.abs(_feet(Track(loops), roots)[0] - roots).round(6)

    loops = [*([seat] if seat else []), *bolts]
    thinnest = {int(room(loops).argmin())} if loops else {0}
    return thinnest | ({int(room(bolts).argmax())} if bolts and teeth.internal else set())


def _stripped(teeth: Teeth, loaded: Sequence[int], kept_beside: int) -> Loop:
    """The toothed loop with only the teeth near those that are loaded. The others add little but elements."""
    count = int(teeth.count)
    pitch = math.tau / teeth.count
    kept = {(tooth + k) % count for tooth in loaded for k in range(-kept_beside, kept_beside + 1)}
    if len(kept) == count:
        return teeth.loop()

    def is_kept(point: complex) -> bool:
        return round(cmath.phase(point) / pitch) % count in kept

    near = [one for one in Profile(teeth.loop()).outer.segments if is_kept(one.start) or is_kept(one.end)]
    fitted = (piece for one in near for piece in arcs(one, 1e-4 * min(1, teeth.module))[0])
    pieces = [piece for piece in fitted if is_kept(piece.start + piece.end)]

    def joined() -> Iterator[Segment]:
        for piece, after in zip(pieces, pieces[1:] + pieces[:1], strict=True):
            yield piece
            if abs(after.start - piece.end) > teeth.module:
                yield Arc.bulged(piece.end, after.start, cmath.phase(after.start / piece.end) % math.tau)

    return Loop(joined())


def _seated(teeth: Teeth, seat: Loop, point: complex, force: complex, gap: complex) -> Edge:
    """Where a shaft or housing pushes back: not behind the tooth as it tilts, nor on the idle side of a key or flat."""
    around = Edge.of(seat)
    track = Track([seat if seat.area < 0 else seat.reversed()])

    def pressed(points: Points) -> Points:
        bears = around.where(points) & (np.abs(np.angle(points / gap) * teeth.count / math.tau + 0.25) > 0.75)
        if seat.circle:
            return bears & (teeth.internal | ((points * np.conj(force)).real < 0))
        feet, normals = _feet(track, points)
        twist = (feet.conj() * normals).imag / np.abs(feet) * math.copysign(1, cross(point, force))
        return (bears & (np.abs(twist) < 1e-6)) | (around.where(points) & (twist < -1e-6))

    return Edge(pressed)


def _feet(track: Track, points: Points) -> tuple[Points, Points]:
    """The nearest point of a short track to each point, and the normal there."""
    every = np.arange(len(track.lengths))[:, None] + np.zeros(len(points), int)
    feet, normals = track.along(every, track.nearest(every, points))
    best = np.abs(feet - points).argmin(axis=0), np.arange(len(points))
    return feet[best], normals[best]


def _solve(
    teeth: Teeth, roll: float, gap: int, seat: Loop | None, bolts: Sequence[Loop], material: Material, idler: bool
) -> Stress:
    module = teeth.module
    pitch = math.tau / teeth.count
    point, normal = teeth.flank.at(roll)  # on the flank past a gap that is centered on +X
    force = normal * math.copysign(1 / math.cos(teeth.pressure_angle), cross(point, normal))
    turn = cmath.rect(1, (gap + 0.5) * pitch)
    pushes = [(point * turn, force * turn)]
    loaded = [gap + 1]
    if idler := idler and seat is not None and seat.circle is not None and not bolts:
        far = gap + int(teeth.count) // 2 + 1
        back = cmath.rect(1, (far + 0.5) * pitch)
        pushes = [*pushes, (point.conjugate() * back, force.conjugate() * back)]
        loaded = [*loaded, far]
    loads: list[Load] = [Force(Edge.near(at, _CONTACT * module), push) for at, push in pushes]
    total = sum(push for _, push in pushes)
    supports = [Fixed(Edge.of(*bolts))] if bolts else []
    if idler and seat:
        loads.append(Bearing(Edge.of(seat), -total))
    elif seat is None:
        supports = supports or [Fixed(Face.ring(0, teeth.root_radius / 2))]
    elif not (bolts and teeth.internal):
        supports.append(Fixed(_seated(teeth, seat, *pushes[0], turn), "normal"))
        if seat.circle and not bolts:
            loads.append(Torque(Edge.of(seat), -cross(*pushes[0])))

    if idler:
        spans = 2
    elif teeth.internal:
        spans = len(bolts)
    else:
        spans = 0
    # A rim that bends is stressed far from the load too.
    beside = min(math.ceil(teeth.count / spans / 2) + _FEWEST, _MOST) if spans else _FEWEST
    toothed = _stripped(teeth, loaded, beside)
    loops = [seat, toothed] if teeth.internal else [toothed, seat]
    outer, *holes = (loop for loop in (*loops, *bolts) if loop)
    below_load = min(teeth.side * teeth.form_radius + 0.1 * module, teeth.side * abs(point) - 3 * _CONTACT * module)

    def in_roots(points: Points) -> Points:
        height = teeth.side * np.abs(points)
        near = np.abs(np.angle(points[:, None] * np.exp(-1j * pitch * np.array(loaded)))).min(axis=1) < beside * pitch
        return near & (height > teeth.side * teeth.root_radius - 0.02 * module) & (height < below_load)

    return Plate(Profile(outer, holes), 1.0, material, loads, supports).stress(in_roots, "tension")
