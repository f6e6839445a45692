"""Screws: into a tapped hole, an insert or a nut."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from itertools import pairwise
from typing import Literal

from ...analysis.stress import bolts
from ...analysis.stress.loaded import Seat
from ...core.dimensions import FORCE, LENGTH, TORQUE
from ...core.errors import GeometryError
from ...geometry.bands import NEAR, Band, runs
from ...geometry.poses import Pose, place, turn_x
from ...geometry.probing import Face, Opening, Wall
from ...parts import catalog
from ...parts.catalog import Thread
from ..joined import RIGID
from ..links import Piece
from .fastening import Demand, Fastening, Layer, Stack, clearance_hole, full_thread, least_engagement
from .joint import Bench, Joint

_OVER = turn_x(math.pi)
_USUAL = 3.0  # mm: smaller screws are tried only if nothing from this size up will do
_COUNTERBORE_PLAY = 0.5  # mm on the diameter, around a head
_KEY_REACH = 8  # key sizes above a head, which the short arm of a key needs (ISO 2936, roughly)
_FLOOR = 0.5  # mm of material under a blind hole


@dataclass(frozen=True)
class Screws(Joint):
    """Screws at `places`, through some pieces in order from the head, and into another.

    The screw is the first that passes of `thread` (one, or some to try) in the lengths that are sold. It gets a
    washer, an insert in plastic, or a nut where it needs one. With no `into` the screws take a nut if `nut` says so,
    and else go into the user's own frame; with no `through` they are the user's own, and only their holes are made.
    The load is on the whole group, about its middle.
    """

    type = "bolted"

    places: Sequence[complex]
    through: Sequence[Piece] = ()
    into: Piece | None = None
    _: KW_ONLY
    thread: Thread | str | Sequence[Thread] | None = None
    head: Literal["socket", "button", "countersunk"] = "socket"
    head_on: Literal["front", "back"] | None = None  # the +Z or the -Z side, where the pieces do not tell
    counterbore: float | bool = False  # its depth; True sinks the head flush
    washer: bool | None = None
    nut: bool | None = None
    depth: float | None = None  # the most thread that `into` may have, which makes its hole blind
    stickout: float = math.inf  # how far a point may stand out of `into`, if no shorter screw will do
    preload: float = math.inf  # the most that each may be tightened to
    may_slip: bool = False  # the screws bear on their holes, and friction need not hold
    may_gape: bool = False  # the pieces stand apart, as the jaws of a clamp do
    as_listed: bool = False  # screws into the user's own part must be of the class that the bill of materials lists
    hangs: bool = False  # that part hangs on these pieces, and so holds none of them
    length: float | None = None  # a sold length; left out, the shortest that bites
    adjusting: str = ""  # how to set screws that adjust something, in place of a tightening torque

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return (*self.through, self.into)

    def make(self, bench: Bench) -> None:
        bench.quantity = len(self.places)
        is_over = self._is_over(bench)
        axes = [place(at) @ _OVER if is_over else place(at) for at in self.places]
        if not self.through:
            self._tap_for_the_user(bench, axes, is_over)
            return
        stacks: dict[Thread, list[Stack]] = {}

        def candidates() -> Iterator[Fastening]:
            for thread in self._threads(bench):
                stacks[thread] = [self._stack(bench, thread, at, is_over) for at in self.places]
                yield from self._fastenings(bench, thread, stacks[thread][0])

        def at_each(one: Fastening) -> list[Fastening]:
            return [one if _is_like(stack, one.stack) else replace(one, stack=stack) for stack in stacks[one.thread]]

        def checks(one: Fastening) -> list:
            return [check for each in {id(each): each for each in at_each(one)}.values() for check in each.checks()]

        chosen = bench.choose("screw", candidates(), checks)
        for axis, fastening in zip(axes, at_each(chosen), strict=True):
            self._fasten(bench, axis, fastening)
        bench.rate(*checks(chosen))
        bench.size = chosen.screw
        bench.preload = chosen.least_preload
        bench.torque = 0.0 if self.adjusting else chosen.torque
        bench.instruction = self._instruction(chosen)
        self._clamp(bench, axes, at_each(chosen))

    def _clamp(self, bench: Bench, axes: Sequence[Pose], fastenings: Sequence[Fastening]) -> None:
        """Each piece holds the one that lies on it, around the screws. The outermost two also bear on their holes."""
        is_yours = not (self.into or fastenings[0].nut or self.hangs)
        pieces = [*self.through, *([self.into] if self.into or is_yours else [])]

        def seats(number: int, side: int) -> list[Seat]:
            if pieces[number] is None:
                return []
            is_outermost = number in (0, len(pieces) - 1)
            return [
                Seat(axis, surface)
                for axis, one in zip(axes, fastenings, strict=True)
                for surface in one.seats(number, side)[: 1 + is_outermost]
            ]

        for number, (upper, lower) in enumerate(pairwise(pieces)):
            if upper and (lower is None or upper.key != lower.key):
                bench.hold(lower, upper, RIGID, seats=(seats(number + 1, 1), seats(number, -1)))

    def _threads(self, bench: Bench) -> Sequence[Thread]:
        if self.thread is None:
            sold = catalog.threads("inch" if bench.design.spec.fasteners == "inch" else "metric")
            small = [thread for thread in sold if thread.diameter < _USUAL]
            return [*sold[len(small) :], *small[::-1]]
        if isinstance(self.thread, str):
            return [catalog.thread_named(self.thread)]
        return [self.thread] if isinstance(self.thread, Thread) else self.thread

    def _is_over(self, bench: Bench) -> bool:
        """Whether the heads are on the -Z side."""
        pieces = [piece for piece in self.pieces if piece]
        if self.head_on or len(pieces) == 1:
            return self.head_on == "back"
        first, last = (bench.bands(piece, place(self.places[0])) for piece in (pieces[0], pieces[-1]))
        if not (first and last):
            raise GeometryError(f"its axis misses {pieces[0 if not first else -1].name}")
        return first[0].low + first[-1].high < last[0].low + last[-1].high

    def _runs(self, bench: Bench, piece: Piece, thread: Thread, at: complex, is_over: bool) -> list[Band]:
        """A piece's material along one screw, from the point up. A slot or a wide hole counts if nothing else does."""
        found = bench.bands(piece, place(at))
        lined = [band for band in found if band.inner < thread.head_diameter / 2 - NEAR]
        if not (found := runs(band.flipped() if is_over else band for band in lined or found * piece.is_drawn)):
            raise GeometryError(f"the screw at {at:.4g} meets no material of {piece.name}")
        return found

    def _stack(self, bench: Bench, thread: Thread, at: complex, is_over: bool) -> Stack:
        layers: list[Layer] = []
        for piece in self.through:
            found = self._runs(bench, piece, thread, at, is_over)
            whole = found[0]._replace(high=found[-1].high, clear=min(run.clear for run in found))
            layers.append(Layer(piece.part, whole))
        if self.into is None:
            return Stack(tuple(layers), None, None)
        found = self._runs(bench, self.into, thread, at, is_over)
        nearest = min(found, key=lambda run: abs(run.high - layers[-1].span.low))
        depth = None if self.depth is None else min(self.depth, nearest.length)
        return Stack(tuple(layers), Layer(self.into.part, nearest), depth)

    def _demand(self, bench: Bench, thread: Thread) -> Demand:
        load = bench.load
        arm = thread.head_diameter / 2
        return Demand(
            bolts.group_shear(self.places, load.radial, load.torque, arm),
            bolts.group_tension(self.places, load.axial, load.moment, arm),
            bench.design.spec.factor("yield"),
            self.may_slip,
            self.preload,
            self.stickout,
            self.may_gape,
            self.as_listed,
        )

    def _fastenings(self, bench: Bench, thread: Thread, stack: Stack) -> list[Fastening]:
        """The ways to fasten with one thread: those that stay within the pieces first, and a nut last."""
        sold = [screw for screw in catalog.screws(thread, self.head) if self.length in (None, screw.length)]
        if not sold:
            return []
        sunk = sold[0].head_height + 0.2 if self.counterbore is True else float(self.counterbore)
        plain = Fastening(sold[0], stack, self._demand(bench, thread), sunk)
        is_open = not sunk and self.head != "countersunk"
        washers = ([None] if not self.washer else []) + (
            [catalog.washer_for(thread)] if self.washer is not False and is_open else []
        )
        holders: list[dict] = []
        if not self.nut:
            is_plastic = stack.base and stack.base.part.is_made and stack.base.part.material.family == "plastic"
            insert = catalog.insert_for(thread) if is_plastic and self.into and not self.into.is_drawn else None
            holders += ([{"insert": insert}] if insert else []) + [{}]
        is_free = self.into and self.into.part.is_made and not self.into.is_drawn and self.depth is None
        if self.nut or (self.nut is None and is_free and self.stickout):
            holders.append({"nut": catalog.nut_for(thread)})
        found = []
        for holder in holders:
            for washer in washers or [catalog.washer_for(thread)]:
                first = replace(plain, washer=washer, **holder)
                least = first.screw.length + first.needed - first.reach - NEAR
                long_enough = [screw for screw in sold if screw.length >= least] or sold[-1:]
                found += [(rank, replace(first, screw=screw)) for rank, screw in enumerate(long_enough[:2])]
        found.sort(key=lambda pair: (bool(pair[1].nut), pair[1].stickout > NEAR, not pair[1].insert, pair[0]))
        return [fastening for _, fastening in found]

    def _fasten(self, bench: Bench, axis: Pose, one: Fastening) -> None:
        """Cut one screw's holes, and place it."""
        thread = one.thread
        first = self.through[0]
        carrier = self.into or first
        clamped = (*self.through, self.into) if one.nut and self.into else self.through
        for piece, layer in zip(clamped, one.clamped, strict=True):
            hole = clearance_hole(thread, piece.part)
            if 2 * layer.span.inner < thread.diameter and not piece.is_drawn:
                bench.cut(piece, hole, layer.span.low, layer.span.high, axis, note=f"for {thread.name}")
        self._seat_the_head(bench, axis, one)
        screw = bench.place(one.screw.part, f"{thread.name}x{one.screw.length:g}", carrier, axis @ place(z=one.point))
        hardware = [screw]
        if one.washer:
            faces = (one.face, one.entry) if one.nut else (one.face,)
            hardware += [bench.place(one.washer.part, thread.name, first, axis @ place(z=z), "washer") for z in faces]
        if one.nut:
            seat = axis @ place(z=one.entry - one.nut.height)
            hardware.append(bench.place(one.nut.part, thread.name, carrier, seat, "nut"))
        elif self.into and one.stack.base:
            hardware += self._tap(bench, axis, one, self.into, one.stack.base.span)
        if one.engagement > NEAR:
            bitten = Wall(thread.tap_drill, one.entry - one.engagement, one.entry, 1)
            bench.expect(screw, bitten, f"{LENGTH.text(one.engagement)} of thread to engage", axis)
        for piece in hardware:
            bench.hold(first, piece, RIGID, at=axis)

    def _seat_the_head(self, bench: Bench, axis: Pose, one: Fastening) -> None:
        first = self.through[0]
        screw = one.screw
        top = one.stack.layers[0].span.high
        inner, outer = one.head_seat
        if one.sunk:
            note = f"counterbore, {LENGTH.text(one.sunk)} deep"
            width = screw.head_diameter + _COUNTERBORE_PLAY + inner - screw.thread.clearance_hole
            bench.cut(first, width, one.face, top, axis, opens=(False, True), note=note)
        if self.head == "countersunk":
            low = one.face - (screw.head_diameter - inner) / 2 / math.tan(screw.head_angle / 2)
            note = f"countersink, {math.degrees(screw.head_angle):.0f}°"
            more = {"shape": "countersink", "opens": (False, True), "outer": screw.head_diameter, "note": note}
            bench.cut(first, inner, low, one.face, axis, **more)
        else:
            bench.expect(first, Face(one.face, inner / 2, outer / 2, 1), "face under the head", axis)
        for piece in (*self.through, *filter(None, [self.into])):
            way_in = Opening(screw.key, one.face + NEAR, one.face + screw.head_height + _KEY_REACH * screw.key)
            bench.expect(piece, way_in, "room for the key", axis)

    def _tap(self, bench: Bench, axis: Pose, one: Fastening, into: Piece, span: Band) -> list[Piece]:
        """A flat part's hole runs through, so that it is still cut in one go."""
        thread = one.thread
        is_upright = abs((into.from_world @ bench.axis)[2, 2]) > 0.5
        is_through = (into.part.is_flat and is_upright) or one.hole_depth > span.length - _FLOOR
        depth = span.length if is_through and self.depth is None else min(one.hole_depth, self.depth or math.inf)
        depth = min(depth, span.length)
        opens = depth == span.length, True
        extent = "through" if opens[0] else f"{LENGTH.text(depth)} deep"
        if one.insert is None:
            full = LENGTH.text(min(depth, max(one.reach, full_thread(thread, depth))), 3)
            note = f"{thread.name} thread, " + (extent if opens[0] else f"{full} deep; drill {extent}")
            bench.cut(into, thread.tap_drill, span.high - depth, span.high, axis, opens=opens, note=note)
            if one.engagement > NEAR:
                tapped = Wall(thread.tap_drill, span.high - one.engagement, span.high, -1)
                bench.expect(into, tapped, f"tapped hole for {thread.name}", axis)
            return []
        hole = one.insert.hole + (into.part.process.hole_allowance if into.part.process else 0.0)
        bottom = span.high - one.insert.length
        bench.cut(
            into, hole, span.high - depth, span.high, axis, opens=opens, note=f"{extent}, for an {thread.name} insert"
        )
        bench.expect(into, Wall(hole, bottom, span.high, -1), "hole for the insert", axis)
        return [bench.place(one.insert.part, thread.name, into, axis @ place(z=bottom), "insert")]

    def _tap_for_the_user(self, bench: Bench, axes: Sequence[Pose], is_over: bool) -> None:
        """Tapped holes for screws of class 8.8 that come from the user's own side."""
        into = self.into
        if into is None:
            raise GeometryError("it names no piece")
        thread = self._threads(bench)[0]
        demand = self._demand(bench, thread)
        needed = least_engagement(thread, into.part.material)
        for axis, at in zip(axes, self.places, strict=True):
            span = self._runs(bench, into, thread, at, is_over)[-1]
            plate = Layer(into.part.but(name="your_plate", stock=into.part.stock._replace(process=None)), span)
            plate = plate._replace(span=Band(span.high, span.high + 2 * thread.diameter, 0, 1e3, 1e3))
            length = plate.span.length + min(needed, span.length)
            screw = replace(
                catalog.screws(thread)[0], length=length, threaded_length=length, material_name="steel-class-8.8"
            )
            one = Fastening(screw, Stack((plate,), Layer(into.part, span), self.depth), demand)
            self._tap(bench, axis, one, into, span)
            bench.rate(*(check for check in one.checks() if check.id not in ("seating", "head_pressure")))
            bench.torque = one.torque
            bench.instruction = (
                f"Fasten {into.name} with {len(axes)} {thread.name} screws of your own, of class 8.8, that go "
                f"{LENGTH.text(needed)} into it. Tighten them to {TORQUE.text(one.torque, 2)}."
            )
        if not self.hangs:
            bench.hold(None, into, RIGID)

    def _instruction(self, one: Fastening) -> str:
        names = " and ".join(dict.fromkeys(piece.name for piece in self.through))
        base = self.into.name if self.into else "your own frame"
        if one.nut and self.into:
            target = f"{base}, with nuts"
        elif one.nut:
            target = "nuts"
        else:
            target = base
        first = f"Melt the inserts into {base}. " if one.insert else ""
        yours = "" if self.into or one.nut else f" Tap that at least {LENGTH.text(one.hole_depth)} deep."
        tightening = self.adjusting or (
            f"Tighten to {TORQUE.text(one.torque, 2)}, which gives "
            f"{FORCE.text(one.least_preload, 2)} to {FORCE.text(one.preload, 2)} each."
        )
        return (
            f"{first}Put {len(self.places)} × {one.screw.designation}{', on washers,' if one.washer else ''} "
            f"through {names} into {target}.{yours} {tightening}"
        )


def _is_like(first: Stack, second: Stack) -> bool:
    spans = ([layer.span[:5] for layer in (*stack.layers, stack.base) if layer] for stack in (first, second))
    return all(abs(a - b) < NEAR for one, other in zip(*spans, strict=True) for a, b in zip(one, other, strict=True))
