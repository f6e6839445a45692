"""The displacement balancer's shoulder link with its vertical joint, and the two carriages."""

from __future__ import annotations

import cmath
import math

from ...analysis.stress.sections import round_bending
from ...geometry.cam_outline import Disc
from ...geometry.poses import Pose, place, turn_x, turn_y
from ...parts.blank import Blank
from ...parts.cams.cam import cam_on
from ...parts.cams.elbow_head import OVER
from ...parts.cams.pivots import PLAY, Idler, MomentSeat, races, stud
from ...parts.cams.shoulder_head import RAIL_END, WALL_SCREWS, swivel_pin, wall_bracket
from ...parts.part import Stock
from ..joints import Barrel, Contact, Rail, RetainingRing, Screws, Spigot
from ..links import Link, Piece
from .displacement_arm import Arm, barrel_in
from .displacement_plan import Plan
from .kit import FRAME_THREADS, PIN_STEEL, RACE_STEEL, UPRIGHT, WALL_THREADS
from .spring_pack import Springs

_UP = math.pi / 2
_SHOULDER_WEIGHT = 15.0  # N: an allowance for the shoulder link and what stands on it
_BRACKET_GROWTH = 1.7  # the most times thicker than the other plates
_ON_ROTOR = 1.3  # the force on the spring cam's stud, over the pull between the carriages


class Shoulder:
    """The whole balancer on its wall. `riding` are the links that move with the upper link, on its carriage."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.kit = plan.kit
        self.sizes = plan.shoulder
        design = plan.kit.design
        self.wall = design.link("wall", UPRIGHT)
        z = plan.head.z_limb
        self.link = design.link(
            "shoulder", lambda at: place(z=z) @ turn_y(plan.stance(at).swivel) @ place(z=-z), on=self.wall, driven=True
        )
        self.arm = Arm(plan, self.link)
        self.arm.add()
        self._add_carriage_a(self._add_link())
        self.riding = self._add_carriage_r()

    def _idler(self, stud: str, plate: Stock, depth: float, height: float, is_reeved: bool = False) -> Idler:
        """A pulley with half a turn of rope, at half the pull."""
        plan = self.plan
        seat = self.kit.seat(stud, RACE_STEEL, plate, depth, plan.pull, height)
        sheave = (plan.pulley_name, stud, *plan.pulley) if is_reeved else ("idler", stud, *plan.idler)
        return Idler(*sheave, seat, height, plan.pull)

    def _add_link(self) -> Piece:
        plan = self.plan
        kit = self.kit
        sizes = self.sizes
        seat = sizes.seat
        run = self.arm.runs["rope_a"]
        tension = plan.pull / 2
        stock = kit.stock("shoulder_link", "stepped")
        idler = self._idler("shoulder_stud", stock, seat.thickness, sizes.z_hoist - sizes.face)
        post = sizes.post_a(plan.post_a)
        limb = plan.sizes.resting
        weight = limb.weight + _SHOULDER_WEIGHT
        moment = math.hypot(limb.shoulder_moment, weight * plan.head.z_limb)
        swivel = kit.moment_seat("swivel_bearing", 0.0, weight, 0.0, moment)
        level = post.imag + plan.post_a.reach + kit.cord.terminal + 6 + swivel.front
        plate = self.link.add(sizes.link("shoulder_link", stock, idler.seat, plan.post_a, swivel, level), z=sizes.back)

        steps = [(seat.bearing.bore, plan.t), *seat.steps(sizes.z_bearing)]
        part = Blank.shaft("shoulder_pin", steps, kit.stock("shoulder_pin", "turned", PIN_STEEL), seat.passage)
        pin = self.arm.link.add(part, z=-plan.t)
        force, tilt = plan.pivot_load(sizes)
        kit.press(pin, self.arm.plate, seat.bearing.bore, plan.pull, tilt / plan.pull)
        kit.moment_bearing("shoulder_bearing", seat, pin, plate, place(z=sizes.z_bearing), kit.load(force, moment=tilt))
        load = kit.load(tension, moment=tension * sizes.fork.center.imag)
        for leg, base, pose in ((2, self.arm.plate, plan.head.arm_fork), (3, plate, sizes.fork_pose)):
            fork = kit.fork("shoulder_fork", sizes.fork, base.link, pose, tension, run, leg)
            more = {"thread": FRAME_THREADS[:2], "counterbore": True, "stickout": 0.0, "load": load}
            kit.join(Screws, "shoulder_fork_screw", sizes.fork.screws, [fork], base, **more)
            foot = {
                "frame": fork,
                "at": complex(sizes.fork.foot),
                "instruction": "The rope presses the fork onto its plate.",
            }
            kit.join(Contact, "shoulder_fork_foot", base, fork, "+z", **foot)
        for leg, center in ((4, sizes.low_pulley), (5, sizes.high_pulley)):
            kit.idler(idler, plate, place(center, sizes.face), run, leg)
        self.arm.ends["rope_a"].append(kit.anchor("rope_a", plan.post_a, plate, place(post, sizes.face, _UP), tension))

        hanging = place(1j * level, plan.head.z_limb) @ turn_x(math.pi / 2) @ place(angle=math.pi)
        load = kit.load(weight, torque=limb.shoulder_moment, moment=weight * plan.head.z_limb)
        beam = kit.shelf("swivel_beam", swivel, plate, hanging, sizes.back - plan.head.z_limb, load)
        pin = self._add_wall(swivel, hanging, weight, moment)
        kit.moment_bearing("swivel_bearing", swivel, pin, beam, hanging, kit.load(axial=weight, moment=moment))
        return plate

    def _add_wall(self, seat: MomentSeat, hanging: Pose, weight: float, moment: float) -> Piece:
        """The bracket above the wearer's shoulder. Gives the pin that hangs from it."""
        kit = self.kit
        t = kit.plate("wall_bracket", self.plan.t, "wall_bracket", most=_BRACKET_GROWTH)
        under = seat.RING + PLAY
        bracket = wall_bracket("wall_bracket", kit.stock("wall_bracket"), t, seat)
        bracket = self.wall.add(bracket, hanging @ place(z=-under - t))
        load = kit.load(axial=weight, moment=moment + weight * abs(sum(WALL_SCREWS)) / len(WALL_SCREWS))
        kit.join(Screws, "wall_screw", WALL_SCREWS, [bracket], thread=WALL_THREADS, head_on="back", load=load)
        part, above = swivel_pin("swivel_pin", kit.stock("swivel_pin", "turned", PIN_STEEL), t, seat)
        pin = self.wall.add(part, hanging @ place(z=-above))
        kit.press(pin, bracket, seat.bearing.bore, weight, moment / weight)
        more = {"diameter": seat.bearing.bore, "load": kit.load(axial=weight), "part": "retaining_ring_{size}"}
        kit.join(RetainingRing, "swivel_ring", pin, bracket, "back", **more)
        return pin

    def _add_carriage(self, name: str, link: Link, base: Piece, start: Pose, discs: list[Disc]) -> Piece:
        """The rail that starts at `start`, its blocks, their riser, and the plate that covers some discs too."""
        plan = self.plan
        kit = self.kit
        sizes = self.sizes
        blocks = sizes.blocks
        offset, (begin, length), first = (
            (sizes.block_r, sizes.rail_r, RAIL_END) if name == "r" else (sizes.block_a, sizes.rail_a, sizes.first_a)
        )
        low = start[2, 3] + blocks.guide.height
        part = blocks.riser(f"riser_{name}", kit.stock(f"riser_{name}", "stepped"), sizes.z_carriage - low)
        riser = link.add(part, offset, low)
        places = [offset + at for at in blocks.screws]
        part = blocks.plate(f"carriage_{name}", kit.stock(f"carriage_{name}"), plan.t, offset, discs)
        plate = link.add(part, z=sizes.z_carriage)
        loads, shares = plan.carriage_loads(sizes, name)
        side, roll, pitch, yaw = (float(one[shares.argmax()]) for one in loads)
        middles = [plan.law.anchor + offset + x - begin for x in blocks.places]
        more = {
            "frame": base.link,
            "at": start,
            "first": first,
            "block_part": "guide_block",
            "screw_part": "screw_{size}",
        }
        rated = {"load": kit.load(side, 0, yaw, pitch), "roll": kit.overload * roll, "may_slip": True}
        kit.join(Rail, f"rail_{name}", base, riser, blocks.guide, length, middles, **more, **rated)
        load = kit.load(plan.pull / 2, torque=loads.yaw.max(), moment=math.hypot(roll, pitch))
        more = {"thread": FRAME_THREADS[0], "stickout": 0.0, "may_slip": True, "load": load}
        kit.join(Screws, f"carriage_{name}_screw", places, [plate], riser, **more)
        return plate

    def _add_carriage_a(self, base: Piece) -> None:
        plan = self.plan
        sizes = self.sizes
        link = self.kit.design.link("carriage_a", lambda at: place(1j * plan.stance(at).a, angle=_UP), on=self.link)
        stock = self.kit.stock("carriage_a")
        pulley = self._idler("reeving_stud", stock, plan.t, plan.reeving.pulley_height, is_reeved=True)
        hoist = self._idler("hoist_stud", stock, plan.t, sizes.z_carriage - sizes.z_hoist)
        discs = [(0j, pulley.seat / 2 + 4), (complex(sizes.hoist), hoist.seat / 2 + 4)]
        plate = self._add_carriage("a", link, base, place(1j * sizes.rail_a[0], sizes.face, _UP), discs)
        self.kit.idler(pulley, plate, place(z=sizes.top), self.arm.runs["reeving"], 1)
        self.kit.idler(hoist, plate, place(sizes.hoist, sizes.z_carriage) @ OVER, self.arm.runs["rope_a"], 6)

    def _add_carriage_r(self) -> list[Link]:
        plan = self.plan
        kit = self.kit
        sizes = self.sizes
        ends = self.arm.ends
        link = kit.design.link("carriage_r", lambda at: place(plan.stance(at).r), on=self.arm.link)
        lever = plan.reeving.pulley_height + 2
        seat = kit.seat("spring_cam_stud", RACE_STEEL, kit.stock("carriage_r"), plan.t, _ON_ROTOR * plan.pull, lever)
        seat = max(seat, plan.shaft.bore)
        held = complex(sizes.post_r(plan.post_r))
        reeved = sizes.post_reeving(plan.post_reeving)
        seats = {0j: seat, held: plan.post_r.seat, reeved: plan.post_reeving.seat}
        seats[complex(plan.sizes.distances[2])] = plan.pack.journal
        discs = [(center, size / 2 + 4) for center, size in seats.items()]
        plate = self._add_carriage("r", link, self.arm.plate, place(sizes.rail_r[0]), discs)
        rotor = self._add_rotor(plate, seat, lever)
        ends["rope_r"].append(
            kit.anchor("rope_r", plan.post_r, plate, place(held, sizes.z_carriage, math.pi) @ OVER, plan.pull)
        )
        ends["reeving"].append(
            kit.anchor("reeving", plan.post_reeving, plate, place(reeved, sizes.top, -_UP), plan.pull / 2)
        )
        mount = place(z=sizes.top + plan.reeving.cam_height)
        springs = Springs(
            kit, plan.pack, plan.spring_cam, mount, [plate], sizes.top, lambda at: plan.stance(at).spring_turn
        )
        start = barrel_in(rotor, plan.spring_cam, plan.reeving.reel.width, "spring_terminal")
        self.arm.runs["spring_rope"] = springs.run
        ends["spring_rope"] = [start, springs.add(plan.sizes.spring)]
        return [link, rotor.link, *springs.links]

    def _add_rotor(self, plate: Piece, seat: float, lever: float) -> Piece:
        """The spring cam with its drum, and the fixed pulley under them."""
        plan = self.plan
        kit = self.kit
        reeving = plan.reeving
        reel = reeving.reel
        top = self.sizes.top
        race = races(plan.shaft.bore)[0]
        low = reeving.fixed_height - reeving.fixed.width / 2
        tall = reel.width + plan.spring_cam.made.thickness
        force = _ON_ROTOR * plan.pull
        stock = kit.stock("spring_cam_stud", "turned", RACE_STEEL)
        washer = race.washer.thickness  # the fixed pulley lies on the shoulder itself
        part = stud(
            "spring_cam_stud", stock, (seat, plan.t), race, low + washer, reeving.reel_height + tall - low - washer
        )
        pin = plate.link.add(part, z=top - plan.t)
        kit.press(pin, plate, seat, force, lever)
        kit.rate_bending(pin, round_bending(force * (lever - low), race.bore))
        fixed = plate.link.add(
            reeving.fixed.part("fixed_pulley", kit.spacing_stock("fixed_pulley")), z=top + low, spins=True
        )
        self.arm.runs["reeving"].over[2] = fixed
        kit.join(Spigot, "fixed_pulley_seat", pin, fixed, diameter=race.bore, load=kit.load(plan.pull))
        link = kit.design.link("spring_cam", lambda at: place(angle=-plan.stance(at).spring_turn), on=plate.link)
        part = cam_on(reel.part("spring_cam", plan.spring_cam.blank.stock), reel.width, plan.spring_cam.made)
        rotor = link.add(part, z=top + reeving.reel_height)
        starts = [0.0, tall - race.seat] if 2 * race.seat <= tall else [(tall - race.seat) / 2]
        load = kit.load(plan.pull / 2 + plan.pack.force, moment=(plan.pull if len(starts) == 1 else 0.0) * tall / 8)
        for z in starts:
            where = {"frame": rotor, "z": z + (race.seat - race.needle.width) / 2, "paired": len(starts) == 2}
            kit.needle("spring_cam_bearing", pin, rotor, race, load, **where)
        kit.washers("spring_cam_washer", pin, [pin, fixed, rotor], race, ring=True)
        pocket = place(cmath.rect(reel.radius, reeving.barrel_angle))
        self.arm.ends["reeving"] = [Barrel(rotor, pocket, reel.barrel_height, "reeving_terminal")]
        return rotor
