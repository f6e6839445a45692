"""The sizes that the displacement balancer's loads ask for, where everything stands, and how it moves.

The shoulder's axis is Z, pointing away from the wearer; +Y is up, and the level arm runs along +X. The shoulder's plate
is outside the arm's. Rope-a passes from one to the other along the axis, so the arm's drop does not pull on it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...analysis.stress.balancers import CarriageLoads
from ...core.checks import Check, at_most
from ...core.dimensions import NUMBER
from ...core.numeric import Values
from ...geometry import ropes
from ...parts import catalog
from ...parts.cams.carriages import Blocks, Reeving
from ...parts.cams.elbow_head import ElbowHead
from ...parts.cams.pivots import MomentSeat, Race, moment_seats, races
from ...parts.cams.proportions import SHAFT_LOAD, plate_for
from ...parts.cams.shoulder_head import ShoulderHead
from ...parts.drums import Sheave
from ...parts.part import Stock
from ..joints import Load, bearing_checks
from .displacement_keys import Sizes
from .kit import ALLOWANCE, PIN_STEEL, Kit, seat_checks
from .member import Cam
from .spring_pack import TRUNNION_STEEL, pack_for

_BLOCKS = (("MGN12H", 1), ("MGN15H", 1), ("MGN15C", 2), ("MGN15H", 2))  # from the lightest
_PLATES = ("upper_link", "forearm_link", "cheek", "carriage_r", "carriage_a")  # of one thickness
_SETTING = 0.4  # of the anchor distance: more range for the preload screw, to span the step between two springs
_HOIST_ROPE = 500.0  # mm: about how much longer rope-a is than the upper arm


class Plan:
    """All that is chosen for three cams. `pull` is that between the carriages, with the arm hanging straight."""

    def __init__(self, sizes: Sizes, kit: Kit, cams: tuple[Cam, Cam, Cam]) -> None:
        self.sizes = sizes
        self.keys = keys = sizes.keys
        self.law = law = sizes.law
        self.kit = kit
        self.cam_r, self.cam_a, self.spring_cam = cams
        self.pull = 2 * law.rate * law.anchor
        rotation = self.spring_cam.lobe.layout.rotation
        self.stance = lru_cache(maxsize=16)(lambda position: law.stance(position, keys.elbow_range, rotation))
        self.shaft = kit.race("cam_bearing", races(sizes.shaft), SHAFT_LOAD * self.pull)
        self.t = kit.plate("plates", max(plate_for(sizes.shaft), math.ceil(self.shaft.seat)), *_PLATES)
        self.idler = self._sheave("idler", keys.idler_radius)
        self.pulley_name = "idler" if law.drum == keys.idler_radius else "reeving_pulley"
        self.pulley = self._sheave(self.pulley_name, law.drum)
        self.head = ElbowHead(cams[:2], kit.cord, keys.wearer.upper_arm, self.t, self.shaft, self.idler)
        pack = pack_for(kit, sizes.spring, self.spring_cam)
        self.reeving = Reeving(self.spring_cam, kit.cord, self.pulley[0], self.shaft, pack.radius)
        stocks = kit.stock("carriage_r"), kit.stock("shoulder_link", "stepped")
        journal = kit.seat("spring_trunnion", TRUNNION_STEEL, stocks[0], self.t, pack.force, self.reeving.spring_height)
        self.pack = replace(
            pack, journal=journal, setting=_SETTING * law.anchor if keys.least_arm_share is not None else 0.0
        )
        guides = {guide.number: guide for guide in catalog.rails()}
        blocks = [Blocks(guides[number], count) for number, count in _BLOCKS]
        seat = kit.design.choose(
            "shoulder_bearing.size", moment_seats(), lambda one: self._pivot_checks(self._shoulder(one, blocks[0]))
        )
        chosen = kit.design.choose("guides", blocks, lambda one: self._guide_checks(self._shoulder(seat, one)))
        self.shoulder = self._shoulder(seat, chosen)
        self._place_posts(*stocks)

    def _sheave(self, name: str, radius: float) -> tuple[Sheave, Race]:
        """A sheave for the whole pull, on the largest needle bearing that leaves it a wall and adds least width."""
        plain = Sheave(radius, self.kit.cord.diameter)
        metric = [race for race in races() if race.needle.series == "metric"]
        fitting = [
            one for one in metric if one.needle.diameter / 2 + 1 <= plain.root_radius and one.bore <= 0.7 * radius
        ]
        fitting.sort(key=lambda race: (max(race.seat, plain.width), -race.bore))
        race = self.kit.race(f"{name}_bearing", fitting or metric[:1], self.pull)
        return replace(plain, least_width=race.seat), race

    def _shoulder(self, seat: MomentSeat, blocks: Blocks) -> ShoulderHead:
        r_most, a_least = (float(one) for one in self.law.anchors(self.keys.elbow_range))
        return ShoulderHead(self.head, self.reeving, seat, blocks, (a_least, self.law.anchor, r_most))

    def pivot_load(self, shoulder: ShoulderHead) -> tuple[float, float]:
        """The force and the moment on the shoulder's bearing."""
        return 1.5 * self.pull, self.pull * shoulder.z_reeving + self.sizes.resting.weight * abs(self.head.z_limb)

    def _pivot_checks(self, shoulder: ShoulderHead) -> list[Check]:
        force, moment = self.pivot_load(shoulder)
        bearing = shoulder.seat.bearing
        stocks = self.kit.stock("shoulder_pin", "turned", PIN_STEEL), self.kit.stock("upper_link")
        seated = seat_checks("shoulder_pin", *stocks, self.t, self.pull, moment / self.pull, bearing.bore)
        return [*seated, *bearing_checks(bearing, Load(ALLOWANCE * force, moment=ALLOWANCE * moment))]

    def carriage_loads(self, shoulder: ShoulderHead, name: str) -> tuple[CarriageLoads, Values]:
        """The loads on the carriage "r" or "a" at each pose, and the share of its rating that they ask of a block."""
        blocks = shoulder.blocks
        r, a = self.law.anchors(np.array([0, self.keys.elbow_range]))
        if name == "r":
            over = shoulder.z_reeving - blocks.guide.rail_height
            loads = CarriageLoads.of(self.law.rate, r, a, over, shoulder.z_reeving - self.head.z_r, shoulder.block_r)
        else:
            over = shoulder.z_reeving - shoulder.face - blocks.guide.rail_height
            loads = CarriageLoads.of(self.law.rate, a, r, over, shoulder.z_reeving - shoulder.z_hoist, shoulder.block_a)
        return loads, blocks.guide.share(*loads.on_block(blocks.count, 2 * blocks.places[-1]))

    def _guide_checks(self, shoulder: ShoulderHead) -> Iterator[Check]:
        for name in "ra":
            share = self.carriage_loads(shoulder, name)[1].max()
            yield at_most("guides.load", ALLOWANCE * share, 1, NUMBER, "", basis="rating")

    def _place_posts(self, carriage: Stock, link: Stock) -> None:
        kit = self.kit
        shoulder = self.shoulder
        length = self.keys.wearer.upper_arm
        half = self.pull / 2
        depth = shoulder.seat.thickness
        self.post_r = kit.post("rope_r", carriage, self.t, self.pull, shoulder.z_carriage - self.head.z_r, length)
        self.post_a = kit.post("rope_a", link, depth, half, shoulder.z_hoist - shoulder.face, length + _HOIST_ROPE)
        self.post_reeving = kit.post("reeving", carriage, self.t, half, self.reeving.fixed_height, 8 * self.law.anchor)

    def legs(self, rope: str, position: float) -> list[Values]:
        """The path of any rope but the spring's: rope-a's in the shoulder's frame, and the others in the arm's."""
        at = self.stance(position)
        if rope == "rope_r":
            return self.head.rope_r(at.bend, at.r + self.shoulder.post_r(self.post_r) - self.post_r.reach)
        if rope == "rope_a":
            return self.shoulder.rope_a(at.drop, at.bend, at.a, self.post_a)
        if rope == "reeving":
            return self.shoulder.reeved(at.drop, at.r, at.a, at.spring_turn, self.post_reeving)
        return self.head.elbow_rope(at.bend, 1 if rope == "extensor_rope" else -1)

    def lengths(self) -> dict[str, float]:
        """The length of each rope, between its terminals' centers."""
        names = ("rope_r", "rope_a", "reeving", "spring_rope", "extensor_rope", "flexor_rope")
        paths = (
            self.spring_cam.legs(0, self.pack.short) if one == "spring_rope" else self.legs(one, 0) for one in names
        )
        lengths = (ropes.rope_length(np.concatenate(path)) + self.kit.cord.terminal for path in paths)
        return dict(zip(names, lengths, strict=True))
