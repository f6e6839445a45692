"""Crossed connecting links on pins at the foci, for the joint and the caliper.

As in a roller chain, each link is fixed on its two pins, with a twin on the other face, and the pins turn in the
rolling links. The pair that the load stretches lies next to the faces, and the other pair crosses over it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np

from ...analysis.kinematics.rolling import RollingPair
from ...analysis.kinematics.toggle import Joint
from ...analysis.stress.rolling import pin_stress
from ...analysis.stress.rolling_loads import Loading
from ...core.checks import Check, Lever, down, one_of, up
from ...core.dimensions import AREA, FORCE, LENGTH, STRESS
from ...geometry.poses import Frame, Pose, place
from ...parts.part import Stock
from ...parts.rolling.link_stack import LinkStack, largest_pin, least_clearance
from ...parts.rolling.rolling_link import running_gap
from ..design import Design
from ..joints import Contact, Load, Pin, Stop
from ..links import Piece
from .keys import Cycling, JointKeys, Links
from .life import pin_life
from .loading import BEARING, HARD_STEELS, HERTZ, THESIS, Restraint, Slip, clears, harder, less, line_seat, more, yields
from .proofs import prove_links

_LEVELS = ("inner", "outer")
_AREAS = (1, 1.25, 1.5, 2, 2.5, 3)  # through the eyes of a pair of links, in squares of the pin's diameter
_PLAY = (0.04, 0.025)  # the most that a pin may have in its hole: in mm, and in diameters on top of that
_METAL = one_of("links.material", "steel-1018", *HARD_STEELS)  # where a plastic eye cannot hold its pin
_RUNNING_IDS = {name: f"pins.{name}" for name in ("clearance", "play", "pressure", "pv", "shear", "speed", "wear")}
_SEAT_IDS = {name: f"links.{name}" for name in ("grip", "hub", "core", "gap", "adhesion")} | {"pressure": "links.eye"}


class Laid(NamedTuple):
    """A joint's two rolling links, its pairs of connecting links from the faces outward, and its moving contact."""

    hosts: Sequence[Piece]
    pairs: list[list[Piece]]
    contact: Frame
    prefix: str = ""  # of its pins' joints, where a link has others under another load

    def pin_joint(self, host: Piece, level: str) -> str:
        """The name of the joint in which a pin of the inner or the outer pair turns."""
        return f"{self.prefix}{host.name}_pin" if level == _LEVELS[0] else f"{self.prefix}{host.name}_{level}_pin"

    def idle(self, is_backward: bool = False) -> list[str]:
        """The joints of the pair that the load does not stretch. Its play leaves it slack."""
        return [self.pin_joint(host, _LEVELS[not is_backward]) for host in self.hosts if len(self.pairs) > 1]


@dataclass(frozen=True)
class CrossedLinks(LinkStack):
    """The links and pins of every joint of a design. No joint bends past `angle`."""

    design: Design
    angle: float
    stretched: int = 0  # which of a joint's two focal lines the load stretches

    @classmethod
    def sized(
        cls, design: Design, keys: Links, pair: RollingPair, width: float, angle: float, host: Stock, **needs: Any
    ) -> Self:
        """With the sizes that `keys` leave out, between rolling links of the stock `host`.

        `needs` are the material and the process of the connecting links, where the design's own will not do.
        """
        stock = design.stock("connecting_link", "links", **needs)
        gap = running_gap(stock, host)
        pin = keys.pin_diameter or largest_pin(pair, angle, gap)
        areas = [round(share * pin**2, 3) for share in _AREAS]
        area = keys.area or design.size("links.area", areas, "connecting_link", power=1)
        links = cls(pair, width, pin, area, gap, stock, design, angle)
        design.result("links.pin_diameter", pin, LENGTH)
        design.result("links.area", links.area, AREA)
        design.result("links.plate_thickness", links.thickness, LENGTH)
        return links

    def lay(
        self, name: str, hosts: Sequence[Piece], joint: Callable[[float], Joint], plane: Frame, is_own: bool = False
    ) -> Laid:
        """Roll two hosts, whose back faces lie on `plane`, on each other, and lay the links across them.

        A joint that `is_own` has checks and pins under its own name. Its line of contact may be loaded off center.
        """
        focus = self.pair.first.c

        def pose(level: int, position: float) -> Pose:
            return plane(position) @ joint(position).link_pose(focus, level ^ self.stretched)

        def contact(position: float) -> Pose:
            return plane(position) @ place(z=self.width / 2) @ joint(position).frame

        pairs = []
        for level, heights in enumerate(self.levels):
            link = self.design.link(f"{name}_{_LEVELS[level]}", partial(pose, level))
            pairs.append([link.add(self.part, 0, z) for z in heights])
        rated = [f"{name if is_own else 'joint'}.{check}" for check in ("contact", "shear")]
        rolling = partial(Contact, follows=contact, checks=rated, over=line_seat(self.width))
        holds = ("+x" if focus else "+x y") + (" ry" if is_own else "")
        self.design.join(rolling(name if is_own else "rolling", hosts[0], hosts[1], holds))
        return Laid(hosts, pairs, contact, f"{name}_" if is_own else "")

    def _pull(self, loading: Loading) -> Load:
        """The load on a pin, and how it turns under that."""
        tension = loading.link_tension * bool(self.pair.first.c)
        spec = self.design.spec
        if not (isinstance(spec, Cycling) and spec.pace and tension.any()):
            return Load(float(tension.max()), speed=None)
        duty = float(tension.mean() / tension.max())
        return Load(
            float(tension.max()), speed=loading.pin_travel * spec.pace, life=spec.cycles / spec.pace or None, duty=duty
        )

    def join(self, laid: Laid, loading: Loading) -> float:
        """Pin the links to their hosts. Gives the mean clearance of the pins."""
        design = self.design
        pull = self._pull(loading)
        play = _PLAY[0] + _PLAY[1] * self.pin
        pin = partial(Pin, load=pull, sheared=True, bush=False, play=play, ids=_RUNNING_IDS, seat_ids=_SEAT_IDS)
        stop = partial(Stop, "link_faces", load=Load(), play=1.01 * self.gap)
        lower, upper = laid.pairs[0]
        plays = []
        for host, at in zip(laid.hosts, (0, self.length), strict=True):
            for word, dowel, pair in zip(_LEVELS, self.dowels, laid.pairs, strict=False):
                joint = pin(
                    laid.pin_joint(host, word), pair, dowel, running=[host], at=at, part=f"{word}_pin", levers=[_METAL]
                )
                plays += design.join(joint).clearance or ()
            design.join(stop([lower, host, upper], at=at))
        for below, above in laid.pairs[1:]:
            for row in ([below, lower], [upper, above]):
                design.join(stop(row, frame=lower, at=lower.from_world @ laid.contact(design.home)))
        return sum(plays) / max(len(plays), 1)

    @property
    def levers(self) -> tuple[Lever, ...]:
        return up("links.area", AREA.of(self.area)), up("eccentricity"), up("semi_major_axis")

    def _pin_stress(self, loading: Loading) -> float:
        """Bent back, a joint stretches its outer links, which stand farther out on their pins."""
        levers = self.thickness / 2 + self.gap + (self.thickness + self.gap) * loading.is_backward
        return float(np.max(pin_stress(loading.link_tension / 2, levers, self.pin)))

    def checks(self, loadings: Sequence[Loading], bending: Lever | None) -> Iterator[Check]:
        """The checks of the links and their pins. `bending` is the key that lessens the joints' angle, if one does."""
        material = self.stock.material
        hosts = [host for one in loadings for host in one.materials]
        pin = self.pin
        part = "connecting_link"
        tension = loadings[0].worst([one.link_tension for one in loadings])
        larger = (up("eccentricity"), up("semi_major_axis"), *filter(None, [bending]))
        thicker = (more("links.pin_diameter", pin), *larger)
        room = self.clearance(self.angle)
        message = "Least room between a connecting link and the other link's pin."
        levers = (less("links.pin_diameter", pin), *larger)
        yield clears("links.clearance", room, part, message, *levers, least=least_clearance(self.gap))
        stress = tension and tension / self.area
        strength = min(material.yield_strength, material.bearing_yield)
        message = "Tension through the eyes of the connecting links, which is also the pressure of their pins."
        levers = (self.levers[0], harder(self.stock), *larger)
        yield yields("links.stress", stress, strength, part, message, *levers, source=f"{THESIS}, equation 3.30")
        stress = tension and max(map(self._pin_stress, loadings))
        strength = self.dowels[0].material.yield_strength
        message = "Bending or shear in a pin where it leaves the rolling link, as a von Mises stress."
        yield yields("pins.stress", stress, strength, "inner_pin", message, *thicker)
        if isinstance(spec := self.design.spec, Cycling) and spec.cycles:
            yield pin_life(stress, self.dowels[0].material, spec.cycles, "inner_pin", thicker)
        pressure = tension and tension / (pin * min(self.width, 2 * pin))
        strength = min(host.bearing_yield for host in hosts)
        message = "Pressure of a pin on its hole in the rolling link, over one diameter from each face."
        yield yields("pins.bearing", pressure, strength, "inner_pin", message, *thicker, source=BEARING)
        shear = min(host.shear_yield for host in hosts) / self.design.spec.factor("yield")
        least = max(pin / 4, (tension or 0) / (2 * self.width * shear))
        message = "Metal between a pin and the link's edge, against a quarter of the pin or what would shear out."
        levers = (less("links.pin_diameter", pin), down("eccentricity"), up("semi_major_axis"))
        yield clears("pins.edge", self.edge, "inner_pin", message, *levers, least=least).but(source=BEARING)
        pressure = loadings[0].worst([one.drawn_pressure for one in loadings])
        limit = min(host.line_contact_yield for host in hosts)
        message = "Hertz pressure between the ends, with the stretched links drawing them together as well."
        check = yields("links.contact", pressure, limit, part, message, up("width"), *larger, source=HERTZ)
        yield check.but(basis="contact")


class Linked(Restraint):
    """A lone joint with crossed links."""

    def __init__(self, design: Design, spec: JointKeys, loading: Loading, longest: float) -> None:
        super().__init__(design, spec, loading, longest)
        links = CrossedLinks.sized(design, spec.links, spec.pair, spec.width, self.swing.ahead, design.stock("link"))
        self.links = replace(links, stretched=1)
        self.reach = self.links.pin

    def slack(self, angle: float) -> Sequence[str]:
        return self.laid.idle(angle < 0)

    def touch(self, link: Piece, mate: Piece) -> None:
        pair = self.loading.pair
        self.laid = self.links.lay("joint", (link, mate), lambda at: Joint.of(pair, self.swing.at(at)), link.pose)

    def fit(self, link: Piece, mate: Piece) -> Slip | None:
        links = self.links
        loading = self.loading
        play = links.join(self.laid, loading)
        prove_links(self.design, loading.pair, loading.angles)
        if not loading.pair.first.c:
            return None
        self.design.add(*links.checks([loading], down("angle")))
        self.design.result("links.tension", loading.link_tension[self.shown], FORCE)
        self.design.result("links.stress", loading.link_tension[self.shown] / links.area, STRESS)
        return Slip(loading.link_slip(links.area * links.stock.material.elastic_modulus, play), links.levers)
