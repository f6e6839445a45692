"""One screw of a bolted joint, in its stack of parts: how far it bites, how tight it may be, and its checks.

Heights run up the screw, from its point to its head.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...analysis.stress import bolts
from ...core.checks import Check, at_least, at_most
from ...core.dimensions import FORCE, LENGTH, STRESS
from ...core.materials import Material
from ...geometry.bands import NEAR, Band
from ...geometry.probing import Face, Wall
from ...parts.catalog import Insert, Nut, Screw, Thread, Washer, insert_for, screws
from ...parts.part import Part, Stock

# The least thread in diameters: typical of design guides. It is also what a tapped hole of the user's must give.
_ENGAGEMENTS = {"steel": 1.0, "stainless": 1.0, "titanium": 1.0, "aluminum": 1.5, "copper": 1.5}
_SOFT_ENGAGEMENT = 2.0
_RUN_OUT = 3  # pitches of a blind hole that a tap leaves without full thread: typical
_LEAST_WALL = 0.2  # diameters of material beside a hole: typical
_MOST_OF_YIELD = 0.7  # that tightening may reach in tension, since it twists the screw too (VDI 2230)
_SPARE = 0.9  # of the allowed preload, at which the tightening torque aims
_PLASTIC_RELAXATION = 0.5  # the share of its preload that a joint with plastic in it keeps: typical
_INSERT_GRIP = 0.4  # the share of the cylinder around an insert that shears as it pulls out: typical
_OPEN_STACK = 0.01  # mm of air that tightening closes
_CLAMPED = 1.5  # head diameters, across which a screw presses two faces together: typical
YOUR_FRAME = "aluminum-6061-t6"


def least_engagement(thread: Thread, material: Material) -> float:
    return _ENGAGEMENTS.get(material.family, _SOFT_ENGAGEMENT) * thread.diameter


def _blind_depth(thread: Thread, reach: float) -> float:
    return math.ceil(2 * (reach + _RUN_OUT * thread.pitch)) / 2


def full_thread(thread: Thread, depth: float) -> float:
    """The length of full thread that a tap leaves in a blind hole."""
    return depth - _RUN_OUT * thread.pitch


class Bite(NamedTuple):
    """What a screw asks of the part that it is tapped into."""

    needed: float  # the least length of thread
    reach: float  # how far the screw goes in
    depth: float  # of a blind hole for that


def bite(thread: Thread, material: Material, grip: float | None = None) -> Bite:
    """What `Screws` will ask of a tapped part, so that a layout can leave room for it.

    The screw is the shortest socket head that is sold and reaches through `grip`; with none, one that just bites.
    """
    needed = least_engagement(thread, material)
    reaches = [] if grip is None else [screw.length - grip for screw in screws(thread)]
    reach = next((one for one in reaches if one >= needed - NEAR), needed)
    return Bite(needed, reach, _blind_depth(thread, reach))


def tapped_radius(thread: Thread, stock: Stock) -> float:
    """The radius of material that `Screws` will ask for around a tapped hole, or around an insert in plastic."""
    if stock.material.family == "plastic" and (insert := insert_for(thread)):
        return insert.hole / 2 + max(insert.wall, _LEAST_WALL * thread.diameter)
    return (0.5 + _LEAST_WALL) * thread.diameter


def clearance_hole(thread: Thread, part: Part) -> float:
    """The close fit of ISO 273, or what lets the screw through a hole that its process has left under size."""
    if not (part.process and part.process.from_file):
        return thread.clearance_hole
    return max(thread.clearance_hole, thread.diameter + part.process.tolerance + 0.05) + part.process.hole_allowance


class Layer(NamedTuple):
    part: Part
    span: Band


class Stack(NamedTuple):
    """What one screw passes through, from under its head, and what it goes into."""

    layers: tuple[Layer, ...]
    base: Layer | None  # None for a nut on the last layer, or the user's own frame
    depth: float | None  # the most thread that the base can have; None if the hole may run through


class Demand(NamedTuple):
    """What is asked of the worst screw."""

    shear: float
    tension: float
    factor: float  # the design's safety factor on yield
    may_slip: bool
    most_preload: float
    most_stickout: float
    may_gape: bool
    as_listed: bool = False


@dataclass(frozen=True)
class Fastening:
    screw: Screw
    stack: Stack
    demand: Demand
    sunk: float = 0.0  # the depth of the counterbore
    washer: Washer | None = None
    insert: Insert | None = None
    nut: Nut | None = None

    @property
    def name(self) -> str:
        extras = [word for word in ("washer", "insert", "nut") if getattr(self, word)]
        return " + ".join([f"{self.thread.name} x {self.screw.length:g}", *extras])

    @property
    def thread(self) -> Thread:
        return self.screw.thread

    @property
    def clamped(self) -> tuple[Layer, ...]:
        base = self.stack.base
        return (*self.stack.layers, base) if self.nut and base else self.stack.layers

    @property
    def face(self) -> float:
        """The height of the face that the head or its washer bears on."""
        return self.stack.layers[0].span.high - self.sunk

    @property
    def point(self) -> float:
        return self.face + (self.washer.thickness if self.washer else 0.0) - self.screw.length

    @property
    def nut_face(self) -> float:
        return self.clamped[-1].span.low

    @property
    def entry(self) -> float:
        """The height at which the inside thread starts."""
        if self.nut:
            return self.nut_face - (self.washer.thickness if self.washer else 0.0)
        return self.stack.base.span.high if self.stack.base else self.nut_face

    @property
    def thread_material(self) -> Material:
        holder = self.nut or self.insert or (self.stack.base and self.stack.base.part)
        return holder.material if holder else Material.named(YOUR_FRAME)

    @property
    def needed(self) -> float:
        if self.nut:
            return self.nut.height
        if self.insert:
            return min(self.thread.diameter, self.insert.length)
        return least_engagement(self.thread, self.thread_material)

    @property
    def reach(self) -> float:
        """How far the point goes past the start of the inside thread."""
        return self.entry - self.point

    @cached_property
    def engagement(self) -> float:
        base = self.stack.base
        if self.nut:
            there = self.nut.height
        elif self.insert:
            there = self.insert.length
        else:
            there = base and base.span.length
        return max(0.0, min(self.reach, there or math.inf))

    @property
    def hole_depth(self) -> float:
        """The depth that a blind hole needs."""
        if self.insert:
            return max(self.insert.length, self.reach) + 1
        return _blind_depth(self.thread, self.reach)

    def seats(self, layer: int, side: int) -> tuple[Face, Wall]:
        """Where a layer, or the base after the last, bears on the one over it (`side` 1) or under it; and its hole."""
        layers = [one.span for one in (*self.stack.layers, self.stack.base) if one]
        span = layers[layer]
        is_tapped = layer == len(self.stack.layers) and not self.nut
        threaded = self.insert.hole if self.insert else self.thread.tap_drill
        hole = threaded if is_tapped else self.thread.clearance_hole
        low = span.high - max(self.engagement, NEAR) if is_tapped else span.low
        clamped = _CLAMPED * self.screw.head_diameter / 2
        return Face(span.high if side > 0 else span.low, hole / 2, clamped, side), Wall(hole, low, span.high, -1)

    @property
    def stickout(self) -> float:
        """How far the point stands out of the base."""
        base = self.stack.base
        return max(0.0, base.span.low - self.point) if base and not self.nut else 0.0

    @property
    def head_seat(self) -> tuple[float, float]:
        """The inner and outer diameter of what bears on the first layer."""
        hole = clearance_hole(self.thread, self.stack.layers[0].part)
        outer = self.washer.diameter if self.washer else self.screw.head_diameter
        return hole, max(min(outer, 2 * self.stack.layers[0].span.outer), hole + 1e-3)

    @cached_property
    def _strengths(self) -> tuple[float, float, float]:
        """The pulls at which the screw yields, the thread strips, and the head or nut sinks in."""
        thread = self.thread
        steel = self.screw.material
        stripping = bolts.stripping_force(
            thread.diameter, thread.pitch, self.engagement, self.thread_material.lasting.shear_yield, steel.shear_yield
        )
        if self.insert and self.stack.base:
            around = math.pi * self.insert.diameter * self.insert.length
            stripping = min(stripping, _INSERT_GRIP * around * self.stack.base.part.material.lasting.shear_yield)
        faces = (self.clamped[0], self.clamped[-1]) if self.nut else self.clamped[:1]
        softest = min(layer.part.material.lasting.bearing_yield for layer in faces)
        return (
            self.screw.strength_share * steel.yield_strength * thread.stress_area,
            stripping,
            softest * self._head_area,
        )

    @property
    def _head_area(self) -> float:
        inner, outer = self.head_seat
        return math.pi / 4 * (outer**2 - inner**2)

    @cached_property
    def preload(self) -> float:
        """The most that tightening gives: what the weakest part allows, or what keeps the joint shut, if more."""
        demand = self.demand
        allowed = min(_MOST_OF_YIELD * self._strengths[0], min(self._strengths) / demand.factor)
        wanted = min(_SPARE * allowed - bolts.LOAD_SHARE * demand.tension, demand.most_preload)
        shut = 0.0 if demand.may_gape else (1 - bolts.LOAD_SHARE) * demand.tension / self._kept
        return max(wanted, shut, 0.0)

    @property
    def _kept(self) -> float:
        parts = [layer.part for layer in (*self.stack.layers, self.stack.base) if layer]
        has_plastic = not all(part.material.is_metal for part in parts)
        return (_PLASTIC_RELAXATION if has_plastic else 1.0) / bolts.TIGHTENING_SCATTER

    @property
    def least_preload(self) -> float:
        return self.preload * self._kept

    @property
    def torque(self) -> float:
        thread = self.thread
        circle = (thread.clearance_hole + self.screw.head_diameter) / 2
        return bolts.tightening_torque(self.preload, thread.pitch, thread.pitch_diameter, circle)

    def checks(self) -> Iterator[Check]:
        yield from self._fit_checks()
        yield from self._strength_checks()

    def _fit_checks(self) -> Iterator[Check]:
        thread = self.thread
        stack = self.stack
        if self.nut:
            holder = "its nut"
        elif self.insert:
            holder = "its insert"
        else:
            holder = self.thread_material.base
        yield at_least(
            "engagement",
            self.engagement,
            self.needed,
            LENGTH,
            f"The length of {thread.name} thread that bites in {holder}.",
            source="typical: one diameter in steel, 1.5 in aluminum and bronze, 2 in plastics",
        )
        rooms = [self.screw.threaded_length - self.reach, self.demand.most_stickout - self.stickout]
        if stack.base and not self.nut:
            if stack.depth is not None:
                rooms.append(stack.depth - self.reach - thread.pitch)
            if self.insert:
                rooms.append(stack.base.span.length - self.insert.length)
        yield at_least(
            "bottoming",
            min(rooms),
            0,
            LENGTH,
            "Room left before the screw runs out of thread, meets the end of its hole, or stands out too far.",
            source=f"the hole's depth, and the thread's length by {self.screw.cite('length', 'threaded_length')}",
        )
        spans = [layer.span for layer in (*stack.layers, stack.base) if layer]
        air = max((above.low - below.high for above, below in pairwise(spans)), default=0.0)
        if not self.demand.may_gape and len(spans) > 1:
            yield at_most("seating", air, _OPEN_STACK, LENGTH, "Air between the parts that the screws clamp.")
        walls = [self._wall(layer, clearance_hole(thread, layer.part), 0.0) for layer in self.clamped]
        if stack.base and not self.nut:
            hole = self.insert.hole if self.insert else thread.diameter
            walls.append(self._wall(stack.base, hole, self.insert.wall if self.insert else 0.0))
        wall, least, part = min(walls, key=lambda one: one[0] - one[1] + (0.0 if one[2].is_made else 1e6))
        if part.is_made:
            yield at_least(
                "edge",
                wall,
                least,
                LENGTH,
                f"Material between a hole and the edge of {part.name}.",
                source="a fifth of the screw's diameter (typical), an insert's least wall, or what would shear out",
                part=part.name,
            )

    def _wall(self, layer: Layer, hole: float, least: float) -> tuple[float, float, Part]:
        torn = self.demand.shear * self.demand.factor / (2 * layer.span.length * layer.part.material.shear_yield)
        wanted = max(least, _LEAST_WALL * self.thread.diameter, torn - hole / 2)
        return layer.span.clear - hole / 2, wanted, layer.part

    def _strength_checks(self) -> Iterator[Check]:
        demand = self.demand
        thread = self.thread
        steel = self.screw.material
        pull = max(self.preload + bolts.LOAD_SHARE * demand.tension, demand.tension)
        yielding, stripping, sinking = self._strengths
        is_yours = not (self.stack.base or self.nut or demand.as_listed)  # the user may well fit a screw of their own
        assumed = ", as of class 8.8" if is_yours else ""
        yield at_most(
            "strength",
            pull / thread.stress_area,
            yielding / thread.stress_area,
            STRESS,
            f"Tension in the worst {thread.name} screw, from its preload and its load.",
            basis="yield",
            source="VDI 2230; the stress area of ISO 898-1",
        )
        yield at_most(
            "stripping",
            pull,
            stripping,
            FORCE,
            "The pull on the worst screw, against that which strips the weaker thread or draws the insert.",
            basis="yield",
            source="shear on the basic profile of ISO 68-1",
        )
        yield at_most(
            "head_pressure",
            pull / self._head_area,
            sinking / self._head_area,
            STRESS,
            "Pressure under the worst head, nut or washer.",
            basis="yield",
            source="p = F/A",
        )
        if not demand.may_slip:
            yield at_most(
                "slip",
                demand.shear,
                bolts.FACE_FRICTION * max(self.least_preload - (1 - bolts.LOAD_SHARE) * demand.tension, 0.0),
                FORCE,
                "The force across the worst screw, against the friction that its least preload gives.",
                basis="rating",
                source=f"VDI 2230, with μ = {bolts.FACE_FRICTION} and a scatter of {bolts.TIGHTENING_SCATTER}",
            )
        yield at_most(
            "shear",
            demand.shear / thread.stress_area,
            Material.named("steel-class-8.8").shear_yield if is_yours else steel.shear_yield,
            STRESS,
            f"Shear in the worst {thread.name} screw{assumed}, with no help from friction.",
            basis="yield",
            source="τ = F/As",
        )
        layers = [layer for layer in (*self.stack.layers, self.stack.base) if layer]
        weakest = min(layers, key=lambda layer: self._bearing_length(layer) * layer.part.material.bearing_yield)
        yield at_most(
            "hole_pressure",
            demand.shear / (thread.tap_drill * self._bearing_length(weakest)),
            weakest.part.material.bearing_yield,
            STRESS,
            f"Pressure of the worst screw on its hole in {weakest.part.name}.",
            basis="yield",
            source="p = F/(d·t)",
            part=weakest.part.name,
        )

    def _bearing_length(self, layer: Layer) -> float:
        if layer is self.stack.base and not self.nut:
            return max(self.engagement, 1e-3)
        return max(layer.span.length - (self.sunk if layer is self.stack.layers[0] else 0.0), 1e-3)
