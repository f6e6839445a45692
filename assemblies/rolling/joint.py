"""The kind `rolling-joint`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from ...analysis.stress.rolling import SHEAR_DEPTH, SHEAR_PER_PRESSURE, stop_pressure
from ...analysis.stress.rolling_loads import Loading
from ...core.checks import Check, at_most, down, one_of, up
from ...core.dimensions import ANGLE, FORCE, LENGTH, NUMBER, STRESS
from ...core.findings import Figure, Finding, Note, Result, Series
from ...geometry.bezier import Points
from ...geometry.ellipse import Nose
from ...geometry.poses import Pose, apply
from ...geometry.probing import Wall
from ...parts.part import Part, Stock
from ...parts.rolling.rolling_link import Tail, rolling_link
from ..brief import Brief
from ..design import Design, Motion
from ..joints import Mounted
from ..links import Piece
from .bands import Bands
from .brief import joint_brief
from .crossed_links import Linked
from .keys import JointKeys
from .life import surface_life
from .loading import (
    BEARING,
    THESIS,
    Restraint,
    Slip,
    add_friction,
    buckling_check,
    clears,
    contact_checks,
    harder,
    less,
    more,
    over_range,
    slip_check,
    yields,
)
from .proofs import link_names, prove_rolling
from .teeth import Toothed

_STEPS = 30
_LONGEST = 20  # semi-major axes, of a link whose length is left out
_CURVES = ("contact", "bands", "path", "roll")  # against the angle
_RESTRAINTS = {"links": Linked, "bands": Bands, "teeth": Toothed, "friction": Restraint}


class RollingJoint(JointKeys):
    """A fixed link, and a mate that rolls on it."""

    kind: Literal["rolling-joint"] = "rolling-joint"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return joint_brief(self)

    def _solve(self) -> Design:
        swing = self.swing
        both_ways = Motion("swing (ahead, then back)", 0, 1, samples=7)
        motion = both_ways if swing.back else Motion("angle", 0, swing.ahead, ANGLE)
        design = Design(self, rated=bool(self._most_force), motion=motion)
        pair = self.pair
        angles = swing.angles(_STEPS)
        names = link_names(pair)
        stocks = [design.stock(name) for name in names]
        materials = (stocks[0].material, stocks[1].material)
        lean = np.abs(pair.normals(angles)[0])
        loading = Loading(pair, angles, self.force or 0.0, lean, self.width, self.friction, materials)
        design.add(*self._results(loading), *contact_checks([loading], stocks[0], "link"))
        longest = self.link_length or _LONGEST * max(end.a for end in pair.ends)
        restraint = _RESTRAINTS[self.constraint](design, self, loading, longest)
        web = stocks[0].least_web(self.width)
        tail = Tail.behind(pair.ends, restraint.reach, web, longest, self.link_length, self.bore)

        def rolled(position: float) -> Pose:
            return restraint.plane(position) @ pair.second_pose(swing.at(position), self.width)

        bodies = (design.link("link", restraint.plane(0)), design.link("mate", rolled, driven=True))
        pieces = []
        for body, name, end, stock, scoop in zip(bodies, names, pair.ends, stocks, restraint.scoops, strict=True):
            part = rolling_link(name, Nose(end, self.stop), tail, self.width, stock, restraint.setback, scoop)
            pieces.append(body.add(part))
            design.datums[body.name] = body.pose
        link, mate = pieces
        how = "Hold the fixed link by its bore, so that it cannot turn."
        bore = Wall(tail.bore, 0, self.width, -1)
        design.join(Mounted("mounting", link, how, at=-tail.to_bore(pair.first), over=bore))
        restraint.touch(link, mate)
        design.add(self._slip(restraint.fit(link, mate)), *self._idle_keys())
        pressure = loading.drawn_pressure if isinstance(restraint, Linked) and pair.first.c else loading.pressure()
        design.add(*surface_life(self, loading.worst(pressure), materials, stocks[0], "link"))
        self._add_cases(design, restraint, pieces, tail)
        notch = max(scoop[0].depth if scoop else 0.0 for scoop in restraint.scoops)
        design.add(*self._body_findings(loading, tail, notch, stocks[0]))
        design.study((), lambda: self._paths(angles, [link.part, mate.part]))
        prove_rolling(design, pair, swing, angles, restraint.setback)
        design.cursors |= dict.fromkeys(_CURVES, lambda position: swing.way * swing.at(position))
        return design

    def _add_cases(self, design: Design, restraint: Restraint, pieces: Sequence[Piece], tail: Tail) -> None:
        """The force passes through the contact, so the mate's bore has its moment too. Friction bears what it can."""
        swing = self.swing
        loading = restraint.loading
        bore = (-tail.to_bore(self.mate), 0.0, self.width / 2)
        cases = [("straight", 0.0, self._most_force, None), ("bent", swing.farthest[0], self.force, -1)]
        if swing.back:
            cases.append(("bent back", swing.farthest[1], self.force, 0))
        for name, position, force, index in cases:
            if not force:
                continue
            angle = swing.at(position)
            life = {"cycles": self.cycles if index is not None else 0.0, "reverses": loading.reverses}
            design.case(name, position=position, slack=restraint.slack(angle), **life)
            contact = restraint.contact(position)
            push = np.array([-force, 0.0, 0.0])
            moment = np.cross(contact[:3, 3] - apply(pieces[1].pose(position), bore), push)
            design.load(name, pieces[1], at=bore, force=push, moment=moment, over=Wall(tail.bore, 0, self.width, -1))
            if index is not None:
                friction = -math.copysign(loading.friction_force[index], angle)
                add_friction(design, name, pieces, contact, friction, self.width)

    @property
    def _most_force(self) -> float | None:
        return max(self.force or 0, (self.stop and self.stop_force) or 0) or None

    def _idle_keys(self) -> Iterator[Note]:
        for table in ("links", "bands", "teeth"):
            if table != self.constraint and self.get(table).model_fields_set:
                yield Note(f'[{table}] is not used, since constraint = "{self.constraint}".')
        if self.stop_force and not self.stop:
            yield Note("stop_force is not used, since there is no stop. Write stop = true.")

    def _results(self, loading: Loading) -> Iterator[Finding]:
        pair = loading.pair
        angle = self.angle
        yield Result("center_distance", abs(pair.center(angle)), LENGTH)
        yield Result("center_line_angle", float(np.angle(pair.center(angle))), ANGLE)
        yield Result("rolled_length", abs(pair.rolled(angle)), LENGTH)
        if pair.first == pair.second:
            yield Result("link_angle", pair.link_angles(angle)[0], ANGLE)
            yield Result("mate_link_angle", pair.link_angles(angle)[1], ANGLE)
        yield Result("contact_radius", float(pair.radii(angle)[self.flat == "link"]), LENGTH)
        yield Result("curvature_ratio", (self.end.a / self.end.b) ** 3, NUMBER)
        yield Result("holding_angle", self._holding_angle, ANGLE)
        if not self.force:
            return
        shown = self.swing.index(angle)
        pressure = loading.pressure()
        yield Result("normal_force", loading.normal_force[shown], FORCE)
        yield Result("slip_force", loading.slip_force[shown], FORCE)
        yield Result("contact_stress", pressure[shown], STRESS)
        yield Result("contact_width", loading.contact_width[shown], LENGTH)
        yield Result("shear_stress", SHEAR_PER_PRESSURE * pressure[shown], STRESS)
        yield Result("shear_depth", SHEAR_DEPTH * loading.contact_width[shown], LENGTH)
        columns = [
            Series("Hertz pressure", pressure, STRESS),
            Series("shear beneath it", SHEAR_PER_PRESSURE * pressure, STRESS),
            Series("normal force", loading.normal_force, FORCE),
            Series("slip force", loading.slip_force, FORCE),
        ]
        yield over_range(self.swing, loading.angles, "contact", "The contact", columns)

    @property
    def _holding_angle(self) -> float:
        """How far friction alone holds the joint: until the normal is atan μ off the force."""
        return self.pair.angle_of_normal(math.atan(self.friction))

    def _slip(self, slip: Slip | None) -> Check:
        if slip is None:
            useless = (
                " Links from center to center cannot stop circles from slipping." if self.constraint == "links" else ""
            )
            return at_most(
                "joint.slip",
                self.swing.ahead,
                self._holding_angle,
                ANGLE,
                "The joint's angle, against that at which friction lets go.",
                failure=f"Friction cannot hold the joint at this angle.{useless}",
                source=f"{THESIS}, section 3.3.3",
                levers=(down("angle"), up("friction"), one_of("constraint", "teeth", "bands")),
                part="link",
            )
        return slip_check(self, slip, "link")

    def _body_findings(self, loading: Loading, tail: Tail, notch: float, stock: Stock) -> Iterator[Finding]:
        bore = tail.bore
        yield Result("link_length", tail.length, LENGTH)
        yield Result("bore", bore, LENGTH)
        message = "The link's length, against what its end, its constraint and its bore take up."
        levers = (more("link_length", tail.length), down("angle"), less("bore", bore))
        yield clears("link.length", tail.length, "link", message, *levers, least=tail.needed)
        span = 2 * (tail.length - tail.web) - bore
        breadth = 2 * min(end.a for end in self.pair.ends)
        yield buckling_check(self._most_force, span, breadth, self.width, loading.materials, "link")
        stress = loading.worst(loading.body_stress(bore, tail.to_bore(self.mate), notch))
        strength = min(material.yield_strength for material in loading.materials)
        message = "Compression and bending of either link at its bore, where it is held, or beside a scoop."
        levers = (up("width"), harder(stock), down("link_length"), less("bore", bore))
        yield yields("link.stress", stress, strength, "link", message, *levers)
        pressure = self._most_force and self._most_force / (bore * self.width)
        bearing = min(material.bearing_yield for material in loading.materials)
        message = "Pressure of a pin in the bore."
        levers = (more("bore", bore), up("width"))
        yield yields("link.bearing", pressure, bearing, "link", message, *levers, source=BEARING)
        if self.stop:
            load = self.stop_force or self.force
            face = min(Nose(end, True).face for end in loading.pair.ends)
            pressure = stop_pressure(load, face, self.width) if load else None
            message = "Peak pressure on the stop's flat, taken to fall in a line from the link's axis to its edge."
            levers = (up("width"), up("semi_major_axis"), harder(stock))
            yield yields(
                "stop.pressure", pressure, bearing, "link", message, *levers, source=f"{THESIS}, section 4.7.1"
            )

    def _paths(self, angles: Points, links: Sequence[Part]) -> Iterator[Finding]:
        pair = self.pair
        swing = self.swing
        turned = swing.way * angles
        traced = complex(-self.trace.along, self.trace.across * (-1 if self.angle < 0 else 1))
        paths = {"center": pair.center(turned), "point": pair.carried(traced, turned), "contact": pair.contact(turned)}
        columns = [
            Series(f"{name} {axis}", values, LENGTH)
            for name, path in paths.items()
            for axis, values in (("x", path.real), ("y", path.imag))
        ]
        point = pair.carried(traced, self.angle)
        yield Result("trace.x", point.real, LENGTH)
        yield Result("trace.y", point.imag, LENGTH)
        yield over_range(swing, angles, "path", "Paths on the moving link", columns)
        fixed, mate = (link.outline() if swing.way > 0 else link.outline().mirrored() for link in links)
        mate = mate.mirrored().moved(complex(pair.center(self.angle)), math.pi + self.angle)
        title = "The paths of the mate's center, the traced point and the contact"
        yield Figure("paths", title, [fixed.rings(0.01), mate.rings(0.01)], paths)
