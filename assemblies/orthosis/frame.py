"""The links of an orthosis, and the joints of its thigh and shank."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ...analysis.dynamics.gait import tour
from ...analysis.stress.brace import clamp_pinch
from ...core.checks import down, up
from ...core.dimensions import LENGTH
from ...geometry.poses import Pose, place, turn_x
from ...parts.blank import Blank
from ...parts.catalog import thread_named
from ...parts.orthosis.brace import SLIT, paddle
from ...parts.orthosis.placing import FORWARD, Tube
from ..compose import include
from ..design import Design
from ..joints import Clamp, Load, Screws, bite
from ..links import Link, Piece
from ..members import Member
from .cuffs import add_cuff
from .sizes import Sizes

# They are rated for the torque at which a brake slips, which they carry on their holes.
bolts = partial(Screws, part="screw_{size}", washer=False, nut=False, may_slip=True)


class Frame:
    """The pelvis, the hip's link, the thigh and the shank, with the two brakes between the last three."""

    def __init__(self, design: Design, sizes: Sizes, brakes: Mapping[str, Design]) -> None:
        self.design = design
        self.sizes = sizes
        self.peaks = sizes.keys.flexion, sizes.keys.flexion  # of hip and knee; the simulated swing then sets them
        self.pushes: dict[str, Load] = {}  # of the limb on each link's tube
        self.members: dict[str, Member] = {}  # the brakes, by joint
        self.twist = max(map(sizes.twist, sizes.efforts.values()))  # about the thigh, at the hip
        knee = place(-1j * sizes.body.thigh)
        driven = partial(design.link, driven=True)  # the wearer moves all three
        self.pelvis = design.link("pelvis", turn_x(math.pi / 2))
        self.hip = driven("hip", lambda at: sizes.adducted(self.angles(at)[2]), on=self.pelvis)
        self.thigh = driven("thigh", lambda at: place(angle=self.angles(at)[0]), on=self.hip)
        self.shank = driven("shank", lambda at: knee @ place(angle=-self.angles(at)[1]), on=self.thigh)
        design.datums |= {link.name: link.pose for link in (self.pelvis, self.hip, self.thigh, self.shank)}
        self.femur, self.tibia = map(self._add_tube, (self.thigh, self.shank), sizes.tubes)
        for number, (joint, seat) in enumerate((("hip", place()), ("knee", knee))):
            (brake,) = include(
                design,
                f"{joint}_brake",
                brakes[joint],
                lambda at, seat=seat: self.thigh.pose(at) @ seat,
                drive=lambda at, number=number: -self.angles(at)[number],
                keys=dict.fromkeys(("duty.moment", "duty.radial_load")),
                inputs=["screw"],
            )
            self.members[joint] = brake
            self._add_stator(joint, brake["bottom_cap"], seat)
            self._add_rotor(joint, brake["rotor_barrel"])
        self._add_ankle()

    def angles(self, position: float) -> list[float]:
        """The hip's flexion, the knee's and the adduction."""
        return tour(position, *self.peaks, self.sizes.keys.coupling_ratio, self.sizes.keys.links.adduction_stop)

    def _add_tube(self, link: Link, shape: Tube) -> Piece:
        """A tube with its cuff, on which the limb pushes as hard as in any of its efforts."""
        sizes = self.sizes
        stock = self.design.stock(shape.name, material="aluminum-6061-t6", process="lathe")
        tube = link.add(Blank.shaft(shape.name, [(sizes.tube, shape.length)], stock, sizes.bore), shape.top)
        push = max(abs(sizes.pushes(effort)[link is self.shank]) for effort in sizes.efforts.values())
        self.pushes[link.name] = Load(push, torque=push * shape.cuff.reach)
        add_cuff(sizes, tube, shape, push, sizes.side_force if link is self.thigh else 0.0)
        return tube

    def _add_clamp(self, name: str, tube: Piece, plates: list[Piece]) -> None:
        """A clamp on the tube. The screws that close it come through `plates`, which lie on its foot."""
        sizes = self.sizes
        clamp = tube.carry(sizes.clamp.part("tube_clamp", sizes.stock("tube_clamp")), sizes.clamp_seat(name)).as_drawn
        push = self.pushes["shank"]  # the lower clamps pass the shank's push, and the hip's what is left of both
        if name == "hip":
            push = replace(self.pushes["thigh"], torque=self.twist)
        bending = sizes.slipping
        if name == "knee":  # the cable pulls on the knee, which is beside the tube, as hard as slips its brake
            bending = 2 * sizes.brakes["knee"].slipping_torque + sizes.keys.spring_torque
        levers = (up("links.tube_diameter", LENGTH.of(sizes.tube)),)
        screws = bolts(
            f"{name}_clamp_screw",
            [complex(-at.real, at.imag) for at in sizes.clamp.screws],
            [*plates, clamp.between(SLIT / 2, math.inf)],
            clamp.between(-math.inf, -SLIT / 2),
            at=FORWARD,
            frame=clamp,
            thread=sizes.clamp.thread,
            may_gape=True,
            load=Load(push.radial, torque=bending, moment=self._tilt(name)),
            levers=levers,
        )
        pinch = clamp_pinch(2 * self.design.join(screws).preload)
        load = Load(push.radial, sizes.keys.spring.force or sizes.keys.spring_torque / sizes.knee.pitch, push.torque)
        self.design.join(Clamp("tube_clamp", tube, clamp, diameter=sizes.tube, pinch=pinch, load=load, levers=levers))

    def _add_stator(self, joint: str, cap: Piece, seat: Pose) -> None:
        """A plate joins the brake's bottom cap to its end of the femur tube."""
        sizes = self.sizes
        brake = sizes.brakes[joint]
        thread = thread_named(brake.thread)
        radius = abs(brake.stator_holes[0])
        name = f"{joint}_plate"
        rim = 1.25 * thread.diameter
        least = sizes.hip_plate if joint == "hip" else sizes.plate
        bitten = bite(thread, cap.part.material, least)
        thickness = least + max(bitten.reach - brake.stator_depth, 0)  # so that no screw stands out inside
        part = paddle(
            name,
            sizes.ring_radius(name, radius + rim),
            2 * (radius - rim),
            sizes.pad(name),
            thickness,
            sizes.stock(name),
        )
        plate = self.thigh.add(part, seat @ place(z=-thickness))
        fixed = {"thread": thread, "stickout": 0.0, "load": self._load(joint)}
        self.design.join(bolts(f"{name}_screw", brake.stator_holes, [plate], cap.as_drawn, **fixed))
        self._add_clamp(joint, self.femur, [plate])

    def _load(self, joint: str) -> Load:
        """What passes through a brake as it slips."""
        torque = self.sizes.brakes[joint].slipping_torque
        return Load(torque / self.sizes.knee.pitch, torque=torque, moment=self._tilt(joint))

    def _tilt(self, joint: str) -> float:
        """The moment that pries a joint's plates apart."""
        return math.hypot(self.sizes.side_moment, self.twist) if joint == "hip" else self.pushes["shank"].torque

    def _add_rotor(self, joint: str, barrel: Piece) -> None:
        """The drum and the link's plate are on the same screws, in the barrel's lugs."""
        sizes = self.sizes
        brake = sizes.brakes[joint]
        link = self.hip if joint == "hip" else self.shank
        shape = sizes.hip if joint == "hip" else sizes.knee
        drum = link.add(shape.part(f"{joint}_drum", sizes.stock(f"{joint}_drum", "lathe")), z=shape.mouth)
        name = f"{link.name}_link"
        thickness = sizes.hip_link if joint == "hip" else sizes.plate
        part = paddle(
            name,
            sizes.ring_radius(name, shape.skirt + 0.5),
            2 * shape.bore,
            sizes.pad(name),
            thickness,
            sizes.stock(name),
        )
        plate = link.add(part, z=shape.deck)
        fixed = {"thread": brake.thread, "depth": brake.lug_depth, "load": self._load(joint)}
        self.design.join(bolts(f"{name}_screw", brake.lug_holes, [plate, drum], barrel.as_drawn, **fixed))
        if link is self.shank:
            self._add_clamp("shank", self.tibia, [plate])

    def _add_ankle(self) -> None:
        """A leaf spring behind the shank's tube, from a clamp down to a bracket on the foot plate."""
        sizes = self.sizes
        ankle = sizes.ankle
        leaf = self.shank.add(ankle.leaf("ankle_spring", sizes.leaf.thickness, sizes.leaf_stock), sizes.leaf_seat)
        cover = self.shank.add(ankle.cover("nut_plate", sizes.plate / 2, sizes.stock("nut_plate")), on=leaf)
        self.design.rate("ankle_spring", "ankle_spring.fatigue")
        self.design.rate("nut_plate", "nut_plate.stress")
        self._add_clamp("ankle", self.tibia, [cover, leaf])
        bracket = self.shank.add(ankle.bracket("foot_bracket", sizes.stock("foot_bracket")), sizes.bracket_seat)
        aside = sizes.shank_axis - sizes.plane
        part = ankle.foot_plate("foot_plate", sizes.body.foot, aside, sizes.stock("foot_plate"))
        foot = self.shank.add(part, sizes.foot_seat)
        moment = sizes.keys.ankle_stiffness * sizes.keys.ankle.dorsiflexion
        bent = {"load": Load(moment=moment), "levers": (down("ankle.dorsiflexion"),)}
        self.design.join(bolts("bracket_screw", ankle.lower_screws, [leaf], bracket, thread=ankle.clamp.thread, **bent))
        sunk = {"frame": foot, "thread": ankle.foot_thread, "stickout": 0.0}
        self.design.join(bolts("foot_screw", ankle.foot_screws, [bracket], foot, **sunk, **bent))
