"""The kind `planetary`."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ...analysis.kinematics import epicyclic, gear_mesh
from ...core.checks import at_least, at_most, down, holds, one_of, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, ROTARY_SPEED, TORQUE
from ...core.findings import Finding, Note
from ...core.text import either
from ...geometry.poses import Pose, place
from ...geometry.teeth import Teeth
from ...parts.bores import Bore
from ..brief import Brief
from ..design import Design, Motion
from ..links import Piece, carried
from .blank import Blank, Wheel, wheel
from .brief import planetary_brief
from .carrier import Carrier, Runs, bore_of, pin_sizes
from .gearset import Gearset
from .keys import ratio_check
from .member import add_wheel, blank_of, join_teeth, wheel_findings
from .meshing import Meshing, add_mesh
from .pair import shifted_to
from .planetary_keys import PlanetaryKeys
from .planetary_loads import gearset_of, performance_of, pin_load, tooth_force
from .rating import add_rating
from .relief import relieved

_NEEDLE_FRICTION = 0.003  # typical of makers' catalogs


@dataclass(frozen=True)
class Train:
    """A planetary set's gears, and how they stand and turn."""

    sun: Wheel
    planet: Wheel
    ring: Wheel
    distance: float  # of the sun's mesh, where the planets stand
    ring_distance: float  # that the ring's mesh needs
    angles: Sequence[float]
    speeds: dict[str, float]  # for a unit speed of the input

    @property
    def pins(self) -> list[complex]:
        return [cmath.rect(self.distance, angle) for angle in self.angles]

    @property
    def planet_spin(self) -> float:
        """A planet's speed against the carrier."""
        return (self.speeds["carrier"] - self.speeds["sun"]) * self.sun.teeth.count / self.planet.teeth.count

    @property
    def gears(self) -> tuple[Wheel, Wheel, Wheel]:
        return self.sun, self.planet, self.ring

    def mesh(self, design: Design, sun: Piece, planets: Sequence[Piece], rings: Sequence[Piece]) -> None:
        """Join each planet's teeth to the sun's, and to those of the ring or of both its halves."""
        for planet, angle in zip(planets, self.angles, strict=True):
            spoke = carried(self.pose("carrier"), place(angle=angle))
            inner = carried(spoke, place(self.sun.teeth.pitch_radius))
            outer = carried(spoke, place(self.ring.teeth.pitch_radius))
            join_teeth(design, "sun_planet", sun, planet, inner, self.sun.body)
            for half in rings:
                join_teeth(design, "planet_ring", planet, half, outer, self.planet.body)

    def with_planet_bore(self, size: float) -> Train:
        return replace(self, planet=replace(self.planet, body=replace(self.planet.body, bore=Bore(size, fit=""))))

    def pose(self, member: str) -> Callable[[float], Pose]:
        """At the start, the sun has a tooth on +X, which meshes with the first planet."""
        first_planet = gear_mesh.mate_angle(self.sun.teeth, self.planet.teeth, 0)
        start = gear_mesh.mate_angle(self.planet.teeth, self.ring.teeth, first_planet) if member == "ring" else 0
        start = math.remainder(start, math.tau / self.ring.teeth.count)
        return lambda turn: place(angle=start + self.speeds[member] * turn)

    def planet_pose(self, angle: float) -> Callable[[float], Pose]:
        def pose(turn: float) -> Pose:
            direction = angle + self.speeds["carrier"] * turn
            spin = gear_mesh.mate_angle(self.sun.teeth, self.planet.teeth, self.speeds["sun"] * turn, direction)
            return place(cmath.rect(self.distance, direction), angle=spin)

        return pose


class Planetary(PlanetaryKeys):
    """A sun, planets on a carrier, and a ring. Any member may be fixed, and any other driven."""

    kind: Literal["planetary"] = "planetary"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return planetary_brief(self)

    def train(self, design: Design) -> Train:
        """The gears, cut to mesh with each other."""
        blanks = [Blank.of(design, name, self.get(name), name == "ring") for name in ("sun", "planet", "ring")]
        counts = self.tooth_counts()
        tolerance = max(blank.tolerance for blank in blanks)
        sun, planet, distance = shifted_to(
            self.center_distance,
            self.cut(counts[0], self.sun, tolerance),
            self.cut(counts[1], self.planet, tolerance, -1),
            (self.sun, self.planet),
            "planet.",
        )
        ring = self.cut(counts[2], self.ring, tolerance, -1, internal=True)
        if self.ring.profile_shift is None and (self.center_distance or counts[2] == counts[0] + 2 * counts[1]):
            needed = _concentric_shift(planet, ring, distance)
            ring = replace(ring, shift=needed) if abs(needed) < 5 else ring
        ring_distance = shifted_to(None, planet, ring, (self.planet, self.ring), "ring.")[2]
        sun = blanks[0].tooled(gear_mesh.shortened(sun, planet, distance))
        planet = gear_mesh.shortened(planet, sun, distance)
        if self.planet.tip_diameter is None:
            planet = replace(
                planet,
                tip=min(
                    planet.tip_radius, gear_mesh.shortened(replace(planet, tip=None), ring, ring_distance).tip_radius
                ),
            )
        planet = blanks[1].tooled(planet)
        ring = gear_mesh.cleared(gear_mesh.shortened(ring, planet, ring_distance), planet, ring_distance)
        sun, planet = relieved(self, sun, planet, distance)
        planet, ring = relieved(self, planet, blanks[2].tooled(ring), ring_distance)
        count = self.planet.count
        equal = [math.tau * k / count for k in range(count)]
        return Train(
            wheel(self, blanks[0], sun),
            wheel(self, blanks[1], planet),
            wheel(self, blanks[2], ring),
            distance + self.center_distance_offset,
            ring_distance + self.center_distance_offset,
            equal if self.planet.spacing == "equal" else epicyclic.planet_angles(counts[0], counts[2], count),
            epicyclic.speeds(counts[0], counts[2], self.fixed, self.driven),
        )

    def _solve(self) -> Design:
        motion = Motion(f"turn of the {self.driven}", 0, 1.9 * math.pi, ANGLE, 3)
        design = Design(self, rated=bool(self.peak_torque), motion=motion)
        train = self.train(design)
        counts = int(train.sun.teeth.count), int(train.ring.teeth.count)
        shares = epicyclic.torques(*counts, self.driven)
        shock = self.shock_torque
        torques = {member: shock and abs(share) * shock for member, share in shares.items()}  # on keys, bolts and fits

        design.result("ratio", self.ratio_of(*counts))
        design.result("center_distance", train.distance, LENGTH)
        design.datums |= {member: train.pose(member) for member in epicyclic.MEMBERS}
        if (top_speed := self.top_speed) is not None:
            for member, speed in {**train.speeds, "planet": train.planet_spin + train.speeds["carrier"]}.items():
                design.result(f"{member}.speed", speed * top_speed, ROTARY_SPEED)
        design.add(*self._assembly_checks(train))
        train = self._add_parts(design, train, torques)
        sun, planet, ring = gears = train.sun, train.planet, train.ring
        sun_planet = Meshing("sun_planet", "sun_planet.", sun, planet, train.distance)
        planet_ring = Meshing("planet_ring", "planet_ring.", planet, ring, train.ring_distance)
        if self.peak_torque:
            self._add_loads(design, train, shares, self.peak_torque)
        if all(gear.has_flanks for gear in gears):
            add_mesh(design, sun_planet)
            add_mesh(design, planet_ring)
            self._add_rating(design, train, gearset_of(self, train, sun_planet, planet_ring))
        return design

    def _add_parts(self, design: Design, train: Train, torques: Mapping[str, float | None]) -> Train:
        """The gears on their links, and the carrier. Gives the train with the bore that its planets come to have."""
        links = {name: design.link(name, design.datums[name], driven=name == self.driven) for name in epicyclic.MEMBERS}
        sun = add_wheel(design, train.sun, torques["sun"], links["sun"])
        load = pin_load(self, train)
        sizes = [self.planet.bore.size] if self.planet.bore else pin_sizes(self, train, load)
        bored = train.with_planet_bore(0.8 * min(sizes) if self.helix_angle else sizes[0])  # its joint opens it out
        blank = blank_of(bored.planet.body, "planet", train.planet.blank.stock)
        poses = map(train.planet_pose, train.angles)
        planets = [design.link(f"planet_{number}", pose).add(blank) for number, pose in enumerate(poses, 1)]
        add_wheel(design, train.ring, torques["ring"], links["ring"])
        rings = [piece for piece in links["ring"].pieces if piece.part.is_made]
        ways: tuple[Runs, ...] = ("plain", "bushed", "needles") if load and load.top_speed else ("plain",)
        carriers = [Carrier(design, self, train, size, load, runs) for runs in ways for size in sizes]
        carriers = [one for one in carriers if not (one.runs == "plain" and one.is_too_fast)]
        carrier = design.choose("planet_pin", carriers, lambda one: one.trial(links["carrier"], planets[0]))
        carrier.add(links["carrier"], planets, torques["carrier"])
        train.mesh(design, sun, planets, rings)
        design.rate("planet", "planet.bending")
        if self.peak_torque:
            self._load_case(design, train, torques)
        train = train.with_planet_bore(bore_of(planets[0], carrier.pin))
        design.add(*wheel_findings(train.planet))
        return train

    def _load_case(self, design: Design, train: Train, torques: Mapping[str, float | None]) -> None:
        """Each planet gets the worst one's share. A spectrum is taken to come round in each turn of the output."""
        output = epicyclic.output_member(self.fixed, self.driven)
        cycles = (self.turns or 0.0) * abs(train.speeds[output]) if len(self.spectrum) > 1 else 0.0
        reverses = any(row.torque < 0 for row in self.spectrum) and any(row.torque > 0 for row in self.spectrum)
        loaded = "sun" if self.fixed == "carrier" else "carrier"
        held = [design.piece(member) for member in epicyclic.MEMBERS if member != loaded]
        case = design.case("peak torque", locked=held, cycles=cycles, reverses=reverses, allowance=self.load_sharing)
        design.load(case, design.piece(loaded), moment=(0, 0, torques[loaded] or 0.0))

    def _carrier_drag(self, design: Design, train: Train, gearset: Gearset) -> tuple[float, float]:
        """The carrier's inertia, and a planet bearing's torque for a unit force.

        A plain planet slides on its pin as its teeth do; a bush or needles have their own friction.
        """
        carrier_inertia = float(design.links["carrier"].inertia[2, 2])
        bearing = next((joint.size for joint in design.joints if joint.name in ("planet_bearing", "planet_pin")), None)
        on_needles = "planet_bearing" in design.parts
        friction = _NEEDLE_FRICTION if on_needles else getattr(bearing, "friction", gearset.meshes[0].friction)
        return carrier_inertia, friction * design.results["planet.bore.size"].value / 2

    def _add_rating(self, design: Design, train: Train, gearset: Gearset) -> None:
        performance = performance_of(design, self, train, gearset, *self._carrier_drag(design, train, gearset))
        design.add(*performance.results(gearset))
        add_rating(design, gearset, performance.efficiency)

    def _add_loads(self, design: Design, train: Train, shares: dict[str, float], torque: float) -> None:
        """Report the members' loads. `shares` are their torques for a unit one on the input."""
        count = self.planet.count
        force = tooth_force(self, train) * torque
        pin_force = abs(shares["carrier"]) * torque / (count * train.distance)
        uneven = abs(sum(train.pins)) / train.distance  # 0 where the planets' forces cancel
        thrust = 0 if self.herringbone else count * force * math.tan(self.helix_angle)
        design.result("tangential_force", force, FORCE)
        design.result("load_sharing_factor", self.load_sharing)
        design.result("planet.pin_force", pin_force, FORCE)
        for member, share in shares.items():
            each = pin_force if member == "carrier" else force / math.cos(train.sun.teeth.transverse_angle)
            design.result(f"{member}.torque", abs(share) * torque, TORQUE)
            design.result(f"{member}.radial_load", each * round(uneven, 9), FORCE)
            design.result(f"{member}.axial_load", 0 if member == "carrier" else thrust, FORCE)

    def _assembly_checks(self, train: Train) -> Iterator[Finding]:
        sun, planet, ring = (int(gear.teeth.count) for gear in (train.sun, train.planet, train.ring))
        count = self.planet.count
        needed = _concentric_shift(train.planet.teeth, train.ring.teeth, train.distance)
        yield at_most(
            "planets.concentric",
            abs(train.distance - train.ring_distance),
            1e-3,
            LENGTH,
            "Difference between the center distances of the two meshes.",
            failure=f"The sun holds a planet {LENGTH.text(train.distance, 6)} from the axis, "
            f"and the ring {LENGTH.text(train.ring_distance, 6)}.",
            source="ISO 21771",
            levers=(one_of("ring.teeth", sun + 2 * planet), one_of("ring.profile_shift", round(needed, 5))),
            part="planet",
        )
        spaced = (sun + ring) % count == 0
        yield holds(
            "planets.spacing",
            spaced or self.planet.spacing == "nearest",
            "Each planet stands where it meshes with both the sun and the ring.",
            failure=f"{count} planets cannot be evenly spaced: "
            f"sun + ring teeth ({sun + ring}) is not a multiple of {count}.",
            source="(zs + zr)/n is whole",
            advice=None if spaced else _spacing_advice(sun, ring, count),
            levers=(one_of("planet.count", *_spaced_counts(sun, ring, count)), one_of("planet.spacing", "nearest")),
            part="planet",
        )
        if self.planet.spacing == "nearest" and not spaced:
            yield Note(f"The planets stand at {', '.join(ANGLE.text(angle, 6) for angle in train.angles)}.")
        pins = train.pins
        apart = min(abs(a - b) for a, b in zip(pins, pins[1:] + pins[:1], strict=True)) if count > 1 else math.inf
        yield at_least(
            "planets.clearance",
            min(apart, 2 * train.distance) - 2 * train.planet.teeth.tip_radius if count > 1 else train.distance,
            0,
            LENGTH,
            "Room between the tips of neighboring planets.",
            failure="Neighboring planets collide, or nearly do.",
            strict=True,
            warn_at=0.5 * self.normal_module,
            source="2·a·sin(π/n) - da",
            levers=(down("planet.count"), up("sun.teeth")),
            part="planet",
        )
        if self.ratio is not None:
            yield ratio_check(self.ratio_of(sun, ring), self.ratio, self.ratio_tolerance, "Willis")


def _concentric_shift(planet: Teeth, ring: Teeth, distance: float) -> float:
    return round(gear_mesh.shift_sum(planet, ring, distance) + planet.shift, 12) + 0.0


def _spaced_counts(sun: int, ring: int, count: int) -> list[int]:
    """The numbers of planets near `count` that can be evenly spaced."""
    return [n for n in range(max(2, count - 2), count + 2) if (sun + ring) % n == 0]


def _spacing_advice(sun: int, ring: int, count: int) -> str:
    counts = _spaced_counts(sun, ring, count)
    steps = sorted(range(-count, count + 1), key=abs)
    step = next((step for step in steps if (sun + ring + 2 * step) % count == 0 and sun + step > 5), None)
    angles = ", ".join(f"{math.degrees(angle):.5g}°" for angle in epicyclic.planet_angles(sun, ring, count))
    options = [f"planet.count = {either(counts)}"] if counts else []
    if step:
        options.append(f"sun.teeth = {sun + step} with ring.teeth = {ring + step}")
    return "Use " + ", or ".join([*options, f'planet.spacing = "nearest" for {angles}']) + "."
