"""The kind `geared-clutch`: a knee that locks, composed from a `planetary` and a `face-clutch`."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Literal

from ...analysis.kinematics.knee import Tour
from ...core.checks import Check, at_least, at_most, down, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, MASS, NUMBER, TORQUE
from ...core.findings import Finding, Note, Result
from ...geometry.poses import place
from ...parts.clutch.knee_sizes import CLEAR, Gears
from ..brief import Brief
from ..compose import include, inheriting, solve_member, under
from ..design import Design, Motion
from ..gears import PlanetaryGears, pin_load
from ..links import Link
from ..members import Member
from .face import FaceClutch
from .knee_actuator import KneeActuator
from .knee_brief import knee_brief
from .knee_core import Core
from .knee_joints import ALUMINUM, Assembly
from .knee_keys import KneeKeys
from .knee_links import Links
from .knee_loads import add_cases
from .knee_motion import backlash_findings, dynamic_findings

PUBLISHED_MASS = 742e-6  # t: the parts list of Marecki's knee, with its battery and circuit board

_MOTION = Motion("tour: bending released, then locking on the way back", 0, 1, samples=9)
_GEARSET_KEYS = {"torque": "torque", "ring.bolts": None, "sun.bolts": None}
_CLUTCH_KEYS = {
    "torque": "torque",
    "spring_force": "spring.force",
    "holding_force": None,
    "sliding_plate.legs": None,
    "sliding_plate.legs.width": "guide.leg_width",
    "sliding_plate.legs.overhang": "guide.leg_length",
    "sliding_plate.legs.length": "guide.leg_length",
    **dict.fromkeys(("rotating_plate.bore", "rotating_plate.bolts", "sliding_plate.bore")),
}


class GearedClutch(KneeKeys):
    """The carrier is on the thigh and the ring on the shank. A face clutch locks the sun to the carrier."""

    kind: Literal["geared-clutch"] = "geared-clutch"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return knee_brief(self)

    def _lay_out(self, design: Design) -> tuple[Links, PlanetaryGears]:
        """The knee's frame, and its gearset with the sizes that the frame gives it."""
        bore = self.gearset.sun.bore.size if self.gearset.sun.bore else self.solenoid.diameter + 2 * CLEAR
        supplied = self.gearset.holding(self.torque) | {"fixed": "carrier", "input": "ring", "ring.bolts": 0}
        supplied |= {"sun.hub": None, "sun.bolts": None, "sun.bore": {"size": LENGTH.of(bore)}}
        with under("gearset"):
            gearset = PlanetaryGears.of(inheriting(self, self.gearset)).replace(supplied)
            train = gearset.train(Design(gearset))
        carrier = "gearset.carrier" if gearset.carrier.material and not self.carrier.material else "carrier"
        stocks = {
            name: design.stock(name, carrier, process="mill", fallback=ALUMINUM)
            for name in ("medial_carrier", "lateral_carrier")
        }
        tables = {"thigh_mount": "thigh_mount", "shank_mount": "shank_mount", "hard_stop": "hard_stop"}
        tables |= {"solenoid_mount": None, "medial_cap": "caps", "lateral_cap": "caps"}
        stocks |= {name: design.stock(name, table, fallback=ALUMINUM) for name, table in tables.items()}
        for gear in train.gears:
            stocks[gear.name] = gear.blank.stock._replace(material_key=f"gearset.{gear.blank.stock.material_key}")
        sun, planet, ring = (gear.body for gear in train.gears)
        gears = Gears(sun, planet, ring, tuple(train.pins), bore, stocks["medial_carrier"])
        load = pin_load(gearset, train)
        core = Core(design, self, gears, abs(train.speeds["sun"]), load.peak if load else 0.0, stocks)
        start = train.pose("ring")(0)
        return Links(core, math.atan2(start[1, 0], start[0, 0])), gearset

    def _clutch(self, ratio: float) -> FaceClutch:
        supplied = {"torque": self.torque and TORQUE.of(self.torque / ratio), "hand": self.hand or self.clutch.hand}
        plates = "rotating_plate", "sliding_plate"
        supplied |= {f"{plate}.{key}": None for plate in plates for key in ("bore", "bolts", "hub", "legs")}
        with under("clutch"):
            return inheriting(self, self.clutch).replace(supplied)

    def _solve(self) -> Design:
        design = Design(self, rated=bool(self.torque), motion=_MOTION)
        links, gearset = self._lay_out(design)
        core = links.core
        clutch = self._clutch(core.ratio)
        with under("clutch"):
            actuator = KneeActuator(core, links, clutch.pair())
        seated = math.pi / core.gears.count - actuator.pair.seated_turn
        tour = Tour(clutch.facing, core.ratio, self.sun_travel, actuator.stroke, math.tau / clutch.teeth, seated)
        design.add(*self._requirements(tour.resolution, tour.travel))
        design.result("ratio", core.ratio)
        thigh = design.link("thigh")
        design.datums |= {"thigh": thigh.pose, "shank": lambda at: place(angle=tour.ring_turn(at))}
        gears = self._include_gears(design, actuator, gearset, tour, thigh)
        plates = self._include_plates(design, actuator, clutch, tour)

        design.add(*core.fit_checks(actuator.stack.medial), *links.fit_checks(), *actuator.fit_checks())
        design.add(*backlash_findings(actuator), *dynamic_findings(actuator))
        design.add(Result("joint_force", self.joint_force, FORCE), *core.places["ring"].findings(core.ring))
        loads = [*core.places["planet"].findings(core.planet.journal), *core.places["sun"].findings(core.sun)]
        loads += [*core.load_checks(links.lateral), *links.load_checks(), *actuator.load_checks()]
        design.add(*self._if_rated(loads))
        assembly = Assembly(design, core, links, actuator, tour, thigh, gears, plates)
        assembly.join()
        if self.torque:
            add_cases(assembly)
        if found := design.results.get("clutch.release.max_torque"):
            design.result("release.max_torque", found.value * core.ratio, TORQUE)
        design.weigh()
        gear_pieces = (piece for pieces in gears.pieces.values() for piece in pieces)
        design.result("gearset.mass", sum(piece.part.mass for piece in gear_pieces), MASS)  # with their holes
        design.result("published_mass", PUBLISHED_MASS, MASS)
        design.result("mass_over_published", design.results["mass"].value / PUBLISHED_MASS, NUMBER)
        design.add(*self._notes(core))
        return design

    def _include_gears(
        self, design: Design, actuator: KneeActuator, gearset: PlanetaryGears, tour: Tour, thigh: Link
    ) -> Member:
        """The gears get the knee's own blanks, and the ring is the input."""
        bodies = {"sun": actuator.stack.sun, "planet": actuator.core.planet, "ring": actuator.links.ring}
        sizes = {"ring.outer_diameter": LENGTH.of(actuator.links.ring.diameter)}
        sizes["planet.bore"] = LENGTH.of(actuator.core.planet.journal.bore)
        gears = solve_member("gearset", gearset, sizes)
        parts = {name: body.part(name, gears.parts[name].stock) for name, body in bodies.items()}
        backs = {name: body.back - body.proud for name, body in bodies.items()}
        moves = {name: place(z=-body.proud) for name, body in bodies.items() if body.proud}
        changes = {"parts": parts, "backs": backs, "moves": moves, "omit": ["ring.mounting"], "keys": _GEARSET_KEYS}
        return include(design, "gearset", gears, thigh, drive=tour.ring_turn, inputs=["ring"], **changes)[0]

    def _include_plates(self, design: Design, actuator: KneeActuator, clutch: FaceClutch, tour: Tour) -> Member:
        """The rotating plate turns with the sun, and the solenoid drives the sliding one."""
        plates = solve_member("clutch", clutch, actuator.supplied())
        turns = {"rotating_plate": lambda at: place(angle=tour.sun_turn(at) - tour.seated)}
        keys = _CLUTCH_KEYS | ({} if self.release_torque is None else {"release_torque": "release_torque"})
        seat = place(0, actuator.stack.plate_back, tour.seated)
        design.cursors["solenoid"] = tour.lift
        motion = {"drive": tour.lift, "moves": turns, "inputs": ["sliding_plate"]}
        return include(design, "clutch", plates, seat, keys=keys, **motion)[0]

    def _notes(self, core: Core) -> Iterator[Note]:
        processes = [core.stocks[gear].process for gear in ("sun", "planet", "ring")]
        if any(process and process.base == "wire-edm" for process in processes):
            yield Note("Wire-cut gears are turned and milled first. Their bosses and seats stay out of the wire's way.")
        if self.torque and self.hard_stop.torque is None:
            yield Note("The hard stop is rated for a quarter of the torque. Give hard_stop.torque to change that.")
        yield Note("published_mass is that of Marecki's knee, which has 45 g of electronics that this one lacks.")

    def _if_rated(self, findings: Iterable[Finding]) -> Iterator[Finding]:
        for finding in findings:
            if isinstance(finding, Check) and not self.torque:
                yield finding.but(value=None, message="Give a torque to rate it.")
            else:
                yield finding

    def _requirements(self, resolution: float, travel: float) -> Iterator[Finding]:
        yield from (Result("resolution", resolution, ANGLE), Result("travel", travel, ANGLE))
        yield at_most(
            "resolution",
            resolution,
            self.required_resolution,
            ANGLE,
            "The knee's bend from one locked position to the next."
            if self.required_resolution
            else "Give a required_resolution to check it.",
            basis="requirement",
            source="the clutch's pitch over the gearset's ratio",
            levers=(up("clutch.teeth"), up("required_resolution")),
            part="clutch.rotating_plate",
        )
        yield at_least(
            "hard_stop.travel",
            travel,
            self.required_travel,
            ANGLE,
            "The knee's bend from stop to stop." if self.required_travel else "Give a required_travel to check it.",
            basis="requirement",
            source="(360° - tab - stop)/ratio",
            levers=(down("hard_stop.stop_angle"), down("hard_stop.tab_angle"), down("required_travel")),
        )
