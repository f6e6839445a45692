"""Put a geared clutch's own parts on their links, and join them to each other and to its members."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

from ...analysis.kinematics.knee import Tour
from ...analysis.stress.knee import SCREW_SHARING
from ...core.checks import down, one_of, up
from ...core.dimensions import LENGTH
from ...geometry.bands import NEAR
from ...geometry.poses import Pose, place, turn_x
from ...geometry.shapes import around
from ...parts.catalog import THREADS, RollingBearing, Thread
from ...parts.clutch.knee_carrier import SOCKET_PLAY
from ...parts.clutch.knee_frame import Cap
from ...parts.clutch.knee_gears import OnShaft
from ...parts.clutch.knee_sizes import CLEAR, GAP
from ...parts.part import Part
from ..design import Design
from ..joints import Bearing, CoilSpring, Contact, Flats, Load, Running, Screws, Spigot, Stop, bite, repeat
from ..joints.bearing import Abutment
from ..links import Link, Piece
from ..members import Member
from .knee_actuator import KneeActuator
from .knee_core import Core
from .knee_links import Links

ALUMINUM = ("aluminum-6061-t6", "mill")
_OVER = turn_x(math.pi)


def _behind(stop: Abutment, way: int) -> tuple[Abutment, Abutment]:
    """A stop at a bearing's back, or for a `way` of -1 at its front."""
    return (stop, None) if way > 0 else (None, stop)


@dataclass(frozen=True)
class Assembly:
    design: Design
    core: Core
    links: Links
    actuator: KneeActuator
    tour: Tour
    thigh: Link
    gearset: Member
    clutch: Member

    def join(self) -> None:
        """Join all the parts, in the order in which they are put together."""
        stocks = self.core.stocks
        stack = self.actuator.stack
        medial = self.thigh.add(stack.medial.part("medial_carrier", stocks["medial_carrier"]), z=stack.bottom)
        lateral = self.links.lateral.part("lateral_carrier", stocks["lateral_carrier"])
        halves = medial, self.thigh.add(lateral, z=self.core.gears.width + GAP)
        self._carry_ring(*halves)
        self._carry("sun", stack.sun, self.gearset["sun"], *halves)
        first, *others = self.gearset.pieces["planet"]
        start = len(self.design.joints)
        self._carry("planet", self.core.planet, first, *halves)
        joints = self.design.joints[start:]
        for planet in others:
            repeat(self.design, joints, planet.home @ first.from_world, {first: planet})
        for name, bearings in self.core.places.items():
            if bearings.keys.mass and (part := self.design.parts.get(f"{name}_bearing")):
                self.design.parts[part.name] = part.but(catalog_mass=bearings.keys.mass)
        thigh = self._thigh(*halves)
        self._shank()
        self._hard_stop(halves[1])
        head = self._slider(medial)
        self._rotating_plate()
        self._caps(medial, thigh, head)

    def _carry_ring(self, medial: Piece, lateral: Piece) -> None:
        """The carrier is the shaft of two bearings, each of which stops the ring from moving toward its half."""
        core = self.core
        for half, z, outward in ((medial, -GAP - core.ring.width, 1), (lateral, core.gears.width + GAP, -1)):
            bearing = Bearing(
                "ring_bearing",
                half,
                self.gearset["ring"].as_drawn,
                frame=self.thigh,
                bearing=core.half.ring_bearing,
                z=z,
                shaft_stops=_behind("shoulder", outward),
                housing_stops=_behind("shoulder", -outward),
                turning="housing",
                least_wall=core.gears.wall,
                load=Load(core.places["ring"].load(core.ring), speed=core.spec.shank.speed),
                ids={"wall": "ring.seat_wall"},
                levers=[up("gearset.ring.outer_diameter", LENGTH.of(self.links.ring.diameter))],
            )
            self.design.join(bearing)

    def _carry(self, name: str, body: OnShaft, gear: Piece, medial: Piece, lateral: Piece) -> None:
        """A bearing in each half, against a shoulder of the gear. They turn only while they have no load."""
        join = self.design.join
        journal = body.journal
        joint = f"{name}_bearing"
        axis = {"frame": self.thigh, "at": complex(*gear.home[:2, 3])}
        load = Load(self.core.places[name].load(journal))
        for half, z, outward in ((medial, -GAP - journal.width, 1), (lateral, body.gear.width + GAP, -1)):
            face = gear
            if body.has_spacers:
                spacer = body.spacer(f"{name}_spacer", self.design.stock(f"{name}_spacer", fallback=ALUMINUM))
                face = gear.carry(spacer, place(z=body.spacer_heights[outward < 0]), spins=True)
                join(Spigot(f"{name}_spacer", gear, face, diameter=journal.bore, loose=True))
                join(Stop(f"{name}_shoulder", [face, gear][::outward], load=Load(), **axis))
            if isinstance(row := journal.row, RollingBearing):
                stops = {"shaft_stops": _behind(face, -outward), "housing_stops": _behind("shoulder", outward)}
                join(Bearing(joint, gear, half, bearing=row, z=z, load=load, **stops, **axis))
            else:
                bush = {"diameter": journal.bore, "bush": row or False, "part": joint}
                join(Running(joint, gear, half, load=load, **bush, **axis))
                join(Stop(f"{name}_thrust", [half, face][::outward], load=Load(), **axis))

    def _in_shear(self, name: str, key: str, thread: Thread, *stack: Any, **more: Any) -> None:
        """Screws that bear on their holes, since friction could not hold. They pass the knee's load, or another."""
        levers = one_of(key, *[one.name for one in THREADS.values() if thread < one][:3]), down("torque")
        more.setdefault("load", Load(radial=self.core.spec.joint_force, torque=SCREW_SHARING * self.core.torque))
        more.setdefault("ids", {"shear": f"{name}.shear"})
        more |= {"may_slip": True, "washer": False, "nut": False, "levers": (*levers, *more.get("levers", ()))}
        self.design.join(Screws(name, *stack, thread=thread, **more))

    def _mount(self, name: str, link: Link, at: Pose) -> Piece:
        """A limb mount, with the screws for a strut on its face nearer the other mount."""
        is_thigh = name == "thigh_mount"
        mount = self.links.thigh if is_thigh else self.links.shank
        piece = link.add(mount.part(name, self.core.stocks[name]), at)
        self._in_shear(
            f"{name}_strut_screw",
            f"{name}.strut_screw",
            mount.thread,
            mount.screws,
            [piece],
            head_on="front" if is_thigh and self.tour.hand > 0 else "back",
            hangs=not is_thigh,
            as_listed=True,
            load=Load(radial=2 * self.links.strut_force(mount.spacing)),
            ids={"shear": f"{name}.strut_screws"},
        )
        return piece

    def _thigh(self, medial: Piece, lateral: Piece) -> Piece:
        """Its arm points away from the straight shank. A left knee takes the same part, turned over."""
        half = self.links.lateral
        seat = place(0, self.actuator.stack.top, self.tour.ring_turn(0) + math.pi)
        over = place(z=self.links.thigh.thickness) @ _OVER
        thigh = self._mount("thigh_mount", self.thigh, seat if self.tour.hand > 0 else seat @ over)
        socket = Contact("socket", medial, lateral, "x y rz", kind="located", checks=["carrier.boss_bending"])
        self.design.join(replace(socket, clearance=SOCKET_PLAY, instruction="Put each boss in its socket."))
        stack = half.screws, [thigh, lateral.between(half.boss_height - GAP, math.inf)], medial
        self._in_shear("carrier_screw", "carrier.screw", half.boss.thread, *stack, frame=self.thigh, stickout=0)
        return thigh

    def _shank(self) -> None:
        body = self.links.ring
        ring = self.gearset["ring"]
        shank = self._mount("shank_mount", ring.link, place(0, body.gear.width, -self.links.ring_start))
        self.design.join(Spigot("shank_spigot", ring, shank, diameter=body.diameter, loose=True))
        under_thigh = max(0.0, GAP + self.links.lateral.thickness - CLEAR - self.links.shank.thickness)
        more = {"stickout": under_thigh + NEAR, "levers": [up("shank_mount.thickness")]}
        self._in_shear("ear_screw", "shank_mount.screw", body.thread, body.screws, [ring], shank, **more)

    def _hard_stop(self, lateral: Piece) -> None:
        body = self.links.stop
        stop = self.thigh.add(body.part("hard_stop"), z=self.actuator.stack.top)
        load = Load(radial=2 * self.links.stop_screw_force(body))
        more = {"stickout": 0, "load": load, "levers": [down("hard_stop.torque")]}
        self._in_shear("stop_screw", "hard_stop.screw", body.thread, body.screws, [stop], lateral, **more)
        holds = "+rz" if self.tour.hand > 0 else "-rz"
        checks = ["hard_stop.tab", "hard_stop.pressure", "hard_stop.strength"]
        self.design.join(Contact("tab", stop, self.gearset["sun"], holds, checks=checks))

    def _slider(self, medial: Piece) -> Piece:
        """The sliding plate, the solenoid and the spring. Gives the screw whose head ends the stroke."""
        join = self.design.join
        actuator = self.actuator
        solenoid = actuator.solenoid
        stack = actuator.stack
        legs = stack.legs
        plate = self.clutch["sliding_plate"]
        sun = self.gearset["sun"]
        play = self.core.slot.width - legs.width
        slide = {"kind": "running", "clearance": (play - stack.leg_error, play + stack.leg_error)}
        checks = ["guide.clearance", "guide.pressure", "guide.wedging", "guide.jamming"]
        join(Contact("guide", medial, plate, "x y rx ry rz", checks=checks, gap=abs(play) + CLEAR, **slide))

        def carried(part: Part, z: float, at: complex = 0) -> Piece:
            return plate.carry(part, plate.from_world @ place(at, z + actuator.stroke))

        mount = carried(actuator.spider.part("solenoid_mount", self.core.stocks["solenoid_mount"]), stack.mount_height)
        body = carried(solenoid.body("solenoid"), stack.mount_height - solenoid.length)
        plunger = sun.carry(solenoid.plunger_part("plunger", stack.spring_length), place(z=stack.sun.floor))
        into_solenoid = {"thread": solenoid.thread, "depth": solenoid.thread_depth, "load": Load(axial=actuator.knock)}
        into_solenoid["levers"] = [up("solenoid.length", LENGTH.of(solenoid.length))]
        join(Screws("plunger_screw", [0], [sun], plunger.as_drawn, head_on="back", washer=False, **into_solenoid))
        head = join(Screws("solenoid_screw", [0], [mount], body.as_drawn, washer=False, **into_solenoid)).piece
        join(Contact("plunger_guide", body, plunger, "x y rx ry", kind="running"))
        spring = solenoid.spring(actuator.coil, stack.spring_length, actuator.stroke, actuator.spring_force)
        checks = ["spring.stress", "spring.preload", "spring.fit"]
        join(CoilSpring("spring", sun, (0, 0, stack.sun.floor), body, (0, 0, 0), spring, checks=checks))
        self.design.result("spring.length", stack.spring_length, LENGTH)

        spacer = None
        if stack.spacer_length:
            spacer = stack.spacer("leg_spacer", self.design.stock("leg_spacer", fallback=ALUMINUM))
        for at in actuator.spider.screws:
            screw = Screws(
                "leg_screw",
                [at],
                [mount, carried(spacer, stack.mount_height - stack.spacer_length, at)] if spacer else [mount],
                plate.as_drawn,
                thread=stack.leg_thread,
                washer=False,
                depth=legs.thread_depth,
                load=Load(axial=actuator.knock / legs.count),
                ids={"engagement": "guide.screw_grip"},
                levers=(up("guide.leg_length"), up("guide.leg_depth", LENGTH.of(legs.depth))),
            )
            join(screw)
        return head

    def _rotating_plate(self) -> None:
        square = self.actuator.stack.square
        sun = self.gearset["sun"]
        plate = self.clutch["rotating_plate"].as_drawn
        flats = Flats(
            "square",
            sun,
            plate,
            "square",
            diameter=square.size,
            load=Load(torque=self.core.torque / self.core.ratio),
            ids={"pressure": "sun.square_pressure"},
            levers=(up("clutch.plate_thickness", LENGTH.of(square.length)), down("torque")),
        )
        self.design.join(flats)
        floor = sun.between(square.length, self.actuator.stack.sun.floor)
        held = {"frame": sun, "thread": square.thread, "washer": False, "nut": False, "stickout": 0}
        load = Load(axial=self.actuator.knock)
        self.design.join(Screws("plate_screw", around(4, square.screw_radius), [plate], floor, load=load, **held))

    def _caps(self, medial: Piece, thigh: Piece, head: Piece) -> None:
        """They are screwed on, since a plastic cap outgrows a press fit as it warms."""
        stack = self.actuator.stack
        self._cap("medial_cap", *stack.medial_cap(self.actuator.medial_cap), medial, Load())
        load = Load(axial=self.actuator.knock)
        cap = self._cap("lateral_cap", *stack.lateral_cap(self.links.lateral_cap, self.actuator.spider), thigh, load)
        self.design.join(Stop("stroke", [head, cap], frame=self.thigh, load=load))

    def _cap(self, name: str, cap: Cap, at: Pose, into: Piece, load: Load) -> Piece:
        piece = self.thigh.add(cap.part(name, self.core.stocks[name]), at)
        thread = bite(cap.thread, into.part.material)
        tapped = into if into.part.is_flat else into.between(0, cap.height + thread.depth + self.core.gears.wall)
        held = {"thread": cap.thread, "counterbore": cap.counterbore(thread.needed), "nut": False, "stickout": NEAR}
        self.design.join(Screws(f"{name}_screw", cap.screws, [piece], tapped, load=load, **held))
        return piece
