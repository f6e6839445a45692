"""What a part's joints ask of it beyond its sizes: datums, runout and position, roughness, and the faces that stop."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...assemblies.design import Design
from ...core.dimensions import LENGTH
from ...core.errors import GeometryError
from ...core.fits import deviations
from ...fabrication.routes import Feature, route_of
from ...geometry.bands import NEAR
from ...geometry.poses import apply
from ...geometry.probing import Face
from ...parts import catalog
from ...parts.callouts import Diameter, Remark
from ...parts.holes import Hole
from ...parts.part import Part
from . import figures
from .sheets import Block

GENERAL = "ISO 2768-m"
_WIDEST_SEAT = 0.1  # mm between the limits of a diameter that locates something
_LEAST_RUNOUT = 0.01  # mm, which a lathe holds in one setting: typical
_RZ_OVER_RA = 5.0  # of a machined surface: typical
_RA_STEPS = (0.2, 0.4, 0.8, 1.6, 3.2, 6.3, 12.5, 25.0)  # µm
_MICROINCHES = 40  # in a micrometer, as drawings round it
_FINISHED = 0.004  # mm of Rz on a reamed, bored or ground seat, which the press fits assume
_USUAL = 0.016  # mm of Rz that a shop leaves by itself: typical
_SCREW_HOLES = 0.1  # mm: half the least play of a screw in its clearance hole
_EDGE_BREAK = (0.1, 0.3)  # mm


class Seat(NamedTuple):
    """A diameter with limits that runs along the part's Z."""

    size: float
    center: complex
    z: float
    band: float
    length: float

    @property
    def name(self) -> str:
        place = f"X {figures.length(self.center.real)}, Y {figures.length(self.center.imag)}"
        return f"Ø{figures.length(self.size)} at " + (
            place if abs(self.center) > NEAR else f"Z {figures.length(self.z)}"
        )


def _band(size: float, fit: str, tolerance: float | None) -> float:
    try:
        lower, upper = deviations(size, fit)
    except ValueError:
        return 2 * tolerance if tolerance else math.inf
    return upper - lower


def _seat(declared: Hole | Diameter) -> Seat:
    if isinstance(declared, Diameter):
        size = declared.size or declared.value
        band = _band(size, declared.fit, declared.tolerance)
        return Seat(size, complex(declared.center), declared.z or 0.0, band, 0.0)
    size = declared.size or declared.diameter
    low, high = sorted(declared.ends[:, 2].tolist())
    return Seat(size, declared.center, (low + high) / 2, _band(size, declared.fit, declared.tolerance), high - low)


def _roughness(peak_to_valley: float) -> str:
    """The coarsest usual Ra that has no more than this Rz."""
    ra = max((one for one in _RA_STEPS if one <= 1000 * peak_to_valley / _RZ_OVER_RA + 1e-9), default=_RA_STEPS[0])
    return f"Ra {ra * _MICROINCHES:.0f} µin" if figures.is_inch() else f"Ra {ra:g} µm"


@dataclass(frozen=True)
class Controls:
    """A part that `runs_close` to another keeps its process's own tolerance throughout, as the checks assume."""

    design: Design
    part: Part
    back: float  # the z of its lowest face
    runs_close: bool

    @cached_property
    def _features(self) -> list[Feature]:
        try:
            return route_of(self.part, self.design.spec.units).features
        except GeometryError:
            return []

    @property
    def _tolerance(self) -> float:
        assert self.part.process
        return self.part.process.tolerance

    @property
    def _is_machined(self) -> bool:
        return bool(self.part.process and not (self.part.process.from_file or self.part.process.prints))

    @property
    def general(self) -> str:
        """The tolerance of whatever the drawing gives none."""
        return GENERAL if self._is_machined and not self.runs_close else f"±{figures.length(self._tolerance)}"

    @cached_property
    def seats(self) -> list[Seat]:
        """The first is the datum: the longest on the part's axis, or else the largest."""
        holes = [hole for hole in self.part.holes if hole.is_upright and hole.shape in ("bore", "seat")]
        own = [one for one in (self.part.blank or self.part).dimensions() if isinstance(one, Diameter)]
        own = [one for one in own if not one.reference and all(abs(one.center - hole.center) > NEAR for hole in holes)]
        found = {seat.name: seat for seat in map(_seat, [*own, *holes]) if seat.band <= _WIDEST_SEAT}
        return sorted(found.values(), key=lambda seat: (abs(seat.center) > NEAR, -seat.length * seat.size))

    @property
    def _clocking(self) -> Seat | None:
        """The seat farthest from the datum's axis, which stops the part turning about that."""
        beside = [seat for seat in self.seats[1:] if abs(seat.center - self.seats[0].center) > NEAR]
        return max(beside, key=lambda seat: round(abs(seat.center - self.seats[0].center), 6), default=None)

    def marks(self) -> Iterator[Remark]:
        """A leader to the seat that is datum A."""
        for seat in self.seats[:1]:
            yield Remark("Datum A", (seat.center.real + seat.size / 2, seat.center.imag, seat.z))

    def _datums(self) -> Iterator[tuple[str, str]]:
        face = f"the back face, at Z {figures.length(self.back)}"
        if not self.seats:
            yield "A", face
            return
        yield "A", f"the axis of {self.seats[0].name}"
        yield "B", face
        if self._clocking:
            yield "C", f"the axis of {self._clocking.name}"

    @cached_property
    def _faces(self) -> list[float]:
        """The heights of the faces by which its joints stop something."""
        features = [one for joint in self.design.joints for one in joint.features if one.part == self.part.name]
        level = [one for one in features if isinstance(one.surface, Face) and abs(one.frame[2, 2]) > 1 - NEAR]
        heights = (float(apply(one.frame, (0, 0, one.surface.z))[2]) for one in level if isinstance(one.surface, Face))
        return sorted({round(z, 3) + 0.0 for z in heights if abs(z - self.back) > NEAR})

    def _tolerances(self) -> Iterator[tuple[str, str]]:
        """Each keeps a feature within the play that its fit, or its process's tolerance in the checks, allows."""
        letters = [letter for letter, _ in self._datums()]
        is_plate = (self.part.blank or self.part).is_flat  # it lies on its face before it is centered
        frame = "|".join(sorted(letters, key=lambda letter: is_plate and letter != "B"))
        face = "B" if self.seats else "A"
        tolerance = figures.length(self._tolerance)
        first = self.seats[0] if self.seats else None
        if first and first.length:
            yield "Datum B", f"square to A within {tolerance}"
        beside: dict[float, int] = {}
        for seat in self.seats[1:]:
            if first and abs(seat.center - first.center) < NEAR:
                yield seat.name, f"runout {figures.length(max(seat.band, _LEAST_RUNOUT))} to A"
            else:
                beside[seat.size] = beside.get(seat.size, 0) + 1
        for size, count in beside.items():
            yield (
                (f"{count} × " if count > 1 else "") + f"Ø{figures.length(size)}",
                f"position Ø{figures.length(2 * self._tolerance)} to {frame}",
            )
        for feature in self._features:
            if feature.kind == "tapped" and feature.thread and not feature.is_central:
                thread = catalog.thread_named(feature.thread)
                play = figures.length((thread.clearance_hole - thread.diameter) / 2)
                yield f"{feature.count} × {thread.name}", f"position Ø{play} to {frame}"
            elif feature.kind in ("teeth", "thread") and first:
                yield feature.name.capitalize(), f"runout {tolerance} to A"
        if self.general == GENERAL:
            yield from self._held_closer(face, frame)

    def _held_closer(self, face: str, frame: str) -> Iterator[tuple[str, str]]:
        """What the general tolerance would leave looser than the checks take it to be."""
        tolerance = f"±{figures.length(self._tolerance)}"
        joints = [joint for joint in self.design.joints if self.part.name in joint.parts]
        yield "Overall length along Z", tolerance
        if self._faces:
            yield f"Faces at Z {', '.join(map(figures.length, self._faces))}", f"{tolerance} from {face}"
        if any(joint.type == "bolted" for joint in joints):
            yield "Other holes for screws", f"position Ø{figures.length(_SCREW_HOLES)} to {frame}"
        if any(joint.type in ("contact", "keyed") for joint in joints):
            yield "Teeth, tracks and driving faces", f"profile {tolerance}"

    def _surfaces(self) -> Iterator[tuple[str, str]]:
        process = self.part.process
        assert process
        if process.prints:
            return
        if self.seats:
            yield "Diameters with limits", _roughness(min(process.roughness, _FINISHED))
        if any(feature.kind in ("teeth", "thread") for feature in self._features):
            yield "Flanks", _roughness(process.roughness)
        if self._is_machined:
            yield "All else", _roughness(_USUAL)
        least, most = map(figures.length, _EDGE_BREAK)
        is_thin = (self.part.thickness or math.inf) < 4 * _EDGE_BREAK[1]
        yield "Edges", "no burrs" if is_thin else f"no burrs; break {least} to {most}, but not on flanks"

    def blocks(self) -> Sequence[Block]:
        """Its tables."""
        return [
            Block("DATUMS", (1, 9), list(self._datums())),
            Block(f"GEOMETRIC TOLERANCES ({LENGTH.unit()})", (1, 1), list(dict.fromkeys(self._tolerances()))),
            Block("SURFACES", (2, 3), list(self._surfaces())),
        ]
