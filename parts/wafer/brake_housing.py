"""The made parts around a stack of wafer discs: tube, barrel, washers, caps, spacer and star."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from ...geometry import solids
from ...geometry.kernel import cq
from ...geometry.lobes import lobed
from ...geometry.mesh import Mesh
from ...geometry.prisms import disc
from ...geometry.profile import Loop, Profile, xy
from ...geometry.segments import Arc, Line
from ...geometry.shapes import annulus, circle, fillet, polygon, rectangle
from ..callouts import Callout, Datum, Diameter, Distance, Remark
from ..catalog import Thread
from ..part import Part, Stock
from .brake_section import SLIDE, Section
from .splines import Keyways

FLANGE = 2.0  # mm: the thickness of a cap's flange
WASHER = 0.8  # of a thrust washer
SEAT = 1.0  # the depth of the tube's recess in a cap
LIP = 1.0  # the thickness of the lip that centers the spacer on the tube
BUSH_SEAT = "H8"
LUG_THREAD = 3  # diameters, at each end of a lug or of a boss of the tube
_LOOSE = 0.1  # mm on the radius, of the spacer's lip and of the thrust washers
_FILLET = 1.5  # mm, where a boss or a lug meets its wall
_HALF_TIP = 0.45  # modules: about half the width of a spline tooth's tip
_STUB = 0.1  # mm above the root, at which a tooth is cut off


def _degrees(angles: Sequence[float]) -> str:
    return ", ".join(f"{math.degrees(angle) % 360:.2f}°" for angle in angles)


def _tapped_ends(centers: Sequence[complex], thread: Thread) -> Diameter:
    note = f"through; {thread.name} thread, {LUG_THREAD * thread.diameter:g} deep each end"
    return Diameter(thread.tap_drill, centers[0], count=len(centers), note=note, on_circle=2 * abs(centers[0]))


def _stubs(section: Section, width: float, web: float) -> list[Profile]:
    """Cuts that take off each tooth of which a slot would leave only a feather edge, or a tip thinner than `web`."""
    spline = section.inner
    if isinstance(spline, Keyways):
        return []
    pitch = math.tau / spline.count
    tip = spline.mate_edge
    kept = max(_HALF_TIP * spline.module - web, 0.0) / tip
    cuts = []
    for spoke, side in product(section.spokes, (-1, 1)):
        edge = spoke + side * math.asin(width / 2 / tip)
        tooth = (math.floor(edge / pitch) + 0.5) * pitch  # the nearest; there is a gap on +X
        if side * (edge - tooth) > kept:
            gaps = [cmath.rect(1, tooth + way * pitch / 2) for way in (-1, 1)]
            foot = (section.root + _STUB) / math.cos(pitch / 2)
            cuts.append(Profile(polygon([foot * gaps[0], (tip + 1) * gaps[0], (tip + 1) * gaps[1], foot * gaps[1]])))
    return cuts


def tube(name: str, stock: Stock, section: Section, length: float, slot_depth: float) -> Part:
    """The stator: splined outside, with bosses inside that are tapped from both ends, and slots for the spokes."""
    spline = section.inner
    bore = section.bore
    ties = section.ties
    drill = section.tie.tap_drill
    width = section.spoke_width + 2 * SLIDE
    floor = length - slot_depth

    @cache
    def outline() -> Profile:
        inside = lobed(bore, ties, section.boss, max(_FILLET, stock.inside_radius))
        return Profile(spline.mate_loop(stock.inside_radius), [inside, *(circle(drill, at) for at in ties)])

    def slots() -> list[Profile]:
        start = math.sqrt(bore**2 - width**2 / 4) - 0.1
        stop = spline.mate_edge + 1
        slot = Profile(rectangle(stop - start, width, (start + stop) / 2))
        return [*(slot.moved(0, angle) for angle in section.spokes), *_stubs(section, width, stock.least_web(1))]

    def model() -> solids.Shape:
        if isinstance(spline, Keyways):
            cuts = [solids.extrude(slot, slot_depth + 1, floor) for slot in slots()]
            return solids.extrude(outline(), length).cut(*cuts)
        # A plane cuts involute teeth loosely, so the fingers are cut from the flat section and glued on.
        flat = solids.face(outline(), floor).cut(*(solids.face(slot, floor) for slot in slots()))
        fingers = [cq.Solid.extrudeLinear(face, (0, 0, slot_depth)) for face in flat.Faces()]
        return solids.extrude(outline(), floor).fuse(*fingers, glue=True)

    def mesh(tolerance: float) -> Mesh:
        """The kernel takes minutes to mesh long involute teeth."""
        import manifold3d

        def prism(profile: Profile, height: float) -> manifold3d.Manifold:
            return manifold3d.CrossSection([xy(ring) for ring in profile.rings(0.9 * tolerance)]).extrude(height)

        body = prism(outline(), length)
        for slot in slots():
            body -= prism(slot, slot_depth + 1).translate((0, 0, floor))
        made = body.simplify(tolerance / 100).to_mesh64()
        return Mesh(np.array(made.vert_properties), np.array(made.tri_verts, int))

    def volume() -> float:
        wall = math.pi * (spline.mate_edge**2 - bore**2) - spline.mate_cut_area
        bosses = len(ties) * math.pi * (0.85 * section.boss**2 - drill**2 / 4)
        return (wall + bosses) * length - len(ties) * width * slot_depth * wall / (math.tau * bore)

    def callouts() -> list[Callout]:
        at = cmath.rect(bore, section.spokes[0])
        trimmed = "; mill off the teeth that they leave sharp" if len(slots()) > len(section.spokes) else ""
        return [
            *spline.mate_callouts(),
            Datum("Section", "wire-cut, or milled with square seats"),
            Diameter(2 * bore),
            _tapped_ends(ties, section.tie),
            Datum("Tie screws", _degrees([cmath.phase(at) for at in ties])),
            Distance((spline.mate_edge, 0, 0), (spline.mate_edge, 0, length), 0.03),
            Distance((at.real, at.imag, floor), (at.real, at.imag, length), note="depth of the slots"),
            Remark(f"Slots {width:.2f} mm wide, at {_degrees(section.spokes)}{trimmed}", (at.real, at.imag, length)),
        ]

    lumps = [disc(2 * section.root, 0, length, 2 * bore), *(disc(2 * section.boss, 0, length, 0, at) for at in ties)]
    return Part(name, stock, "stepped", outline, length, model, None, mesh, volume, callouts=callouts, lumps=lumps)


def barrel(name: str, stock: Stock, section: Section, length: float) -> Part:
    """The rotor: splined inside, with lugs outside that are tapped from both ends."""
    spline = section.outer
    radius = section.barrel_radius
    lugs = section.lugs
    drill = section.bolt.tap_drill

    def outline() -> Profile:
        outside = lobed(radius, lugs, section.lug, max(_FILLET, stock.inside_radius))
        return Profile(outside, [spline.mate_loop(stock.inside_radius), *(circle(drill, at) for at in lugs)])

    def volume() -> float:
        wall = math.pi * (radius**2 - spline.mate_edge**2) - spline.mate_cut_area
        return (wall + len(lugs) * math.pi * (section.lug**2 - drill**2 / 4)) * length

    def callouts() -> list[Callout]:
        return [
            *spline.mate_callouts(),
            Datum("Seats of the bushes", f"Ø{2 * spline.mate_edge:.5g} mm {BUSH_SEAT}, at each end"),
            Diameter(2 * radius),
            _tapped_ends(lugs, section.bolt),
            Distance((radius, 0, 0), (radius, 0, length), 0.03),
        ]

    wall = disc(2 * radius, 0, length, 2 * spline.mate_edge)
    lumps = [wall, *(disc(2 * section.lug, 0, length, 0, at) for at in lugs)]
    return Part.flat(name, outline, length, stock, estimate=volume, callouts=callouts, lumps=lumps)


def thrust_washer(name: str, stock: Stock, section: Section) -> Part:
    """It lies between a cap's flange and an end of the barrel."""
    outside = 2 * section.barrel_radius
    inside = 2 * (section.spigot + _LOOSE + (stock.process.tolerance if stock.process else 0.0))
    callouts = [Diameter(outside), Diameter(inside)]
    return Part.flat(name, lambda: annulus(outside, inside), WASHER, stock, callouts=callouts)


@dataclass(frozen=True)
class Cap:
    """An end of the stator, from its outside face up: a flange, a spigot for the bush, and a recess for the tube."""

    section: Section
    height: float
    web: float

    def part(self, name: str, stock: Stock, pocket: float, boss: complex | None) -> Part:
        """`pocket` is the radius to which it is hollowed, and `boss` the radius + i·height of a boss in that."""
        radius = self.section.barrel_radius
        spigot = self.section.spigot
        seat = self.section.inner.mate_edge
        floor = self.height - SEAT
        outside = [0, radius, complex(radius, FLANGE), complex(spigot, FLANGE), complex(spigot, self.height)]
        recess = [complex(seat, self.height), complex(seat, floor), complex(pocket, floor), complex(pocket, self.web)]
        center = [complex(boss.real, self.web), boss, complex(0, boss.imag)] if boss else [complex(0, self.web)]
        callouts: list[Callout] = [
            Diameter(2 * radius, z=0),
            Diameter(2 * seat, fit="H8", note=f"{SEAT:g} deep"),
            Diameter(2 * pocket),
            Distance((radius, 0, 0), (radius, 0, FLANGE), 0.03),
            Distance((spigot, 0, 0), (spigot, 0, self.height), 0.03),
            Distance((-pocket, 0, 0), (-pocket, 0, self.web), note="web"),
        ]
        if boss:
            callouts += [Diameter(2 * boss.real), Distance((boss.real, 0, 0), (boss.real, 0, boss.imag), 0.03)]
        return Part.turned(name, [*outside, *recess, *center], stock, callouts=callouts)


def spacer_bore(section: Section) -> float:
    """The spacer's inside radius, which clears the keys."""
    return max(section.band_inner, section.inner.reach + 0.2)


def spacer(name: str, stock: Stock, section: Section, outer: float, length: float) -> Part:
    """A ring under the band, out to a radius. Its lip centers it on the tube, beneath the keys."""
    lip = section.inner.mate_edge + _LOOSE
    inner = spacer_bore(section)
    corners = [lip, outer, complex(outer, length), complex(inner, length), complex(inner, LIP), complex(lip, LIP)]
    callouts = [
        Diameter(2 * outer, z=length),
        Diameter(2 * inner),
        Diameter(2 * lip, note=f"lip, {LIP:g} thick"),
        Distance((outer, 0, 0), (outer, 0, length), 0.05),
    ]
    return Part.turned(name, corners, stock, callouts=callouts)


@dataclass(frozen=True)
class Star:
    """A hub on the screw's nut, and spokes to a rim that presses on the band."""

    section: Section
    hub: float  # radii
    outer: float
    thickness: float
    hole: float  # the diameter of the nut's nose

    def _window(self, start: float, stop: float, cutter: float) -> Loop:
        inner = self.section.band_inner

        def arc(radius: float) -> Arc:
            aside = math.asin(self.section.spoke_width / 2 / radius)
            return Arc(0, radius, start + aside, (stop - start) % math.tau - 2 * aside)

        near = arc(self.hub)
        far = arc(inner)
        sharp = Loop([far, Line(far.end, near.end), near.reversed(), Line(near.start, far.start)])
        at_rim = min(1.0, inner - self.section.inner.reach + 0.2)  # so that it clears the tube
        rounded = fillet(sharp, max(at_rim, cutter), lambda corner, _: abs(corner) > inner - 1e-6)
        return fillet(rounded, max(1.0, cutter))

    def part(self, name: str, stock: Stock) -> Part:
        spokes = self.section.spokes
        inner = self.section.band_inner
        width = self.section.spoke_width

        def outline() -> Profile:
            pairs = zip(spokes, [*spokes[1:], spokes[0]], strict=True)
            windows = [self._window(*pair, stock.inside_radius) for pair in pairs]
            return Profile(circle(2 * self.outer), [circle(self.hole), *windows])

        area = math.pi * (self.outer**2 - inner**2 + self.hub**2 - self.hole**2 / 4)
        area += len(spokes) * width * (inner - self.hub)
        left, right = (complex(self.hub + inner, side * width) / 2 * cmath.rect(1, spokes[0]) for side in (-1, 1))
        callouts: list[Callout] = [
            Diameter(2 * self.outer),
            Diameter(2 * inner),
            Diameter(2 * self.hub),
            Diameter(self.hole, note="thread to suit the nut's nose"),
            Distance((left.real, left.imag, 0), (right.real, right.imag, 0), 0.05, note=f"{len(spokes)} spokes"),
            Datum("Spokes", _degrees(spokes)),
            Distance((self.outer, 0, 0), (self.outer, 0, self.thickness), 0.05),
        ]
        return Part.flat(name, outline, self.thickness, stock, estimate=area * self.thickness, callouts=callouts)
