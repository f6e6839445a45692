"""The sizes of the caliper's parts."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...analysis.kinematics.toggle import PadTravel, Posture
from ...analysis.stress.binding import Collar, edge_pressure, rollback_play
from ...analysis.stress.caliper_frame import Frame, least_arch, least_bridge
from ...analysis.stress.rolling_loads import Loading
from ...analysis.stress.sections import round_bending
from ...analysis.stress.toggle_loop import LoadedToggle, toggle_compliance
from ...core.materials import Material
from ...parts.catalog import size_over, size_under
from ...parts.part import Stock
from ...parts.rolling.binding_plate import RELIEF, BindingPlate, plunger_thread
from ...parts.rolling.caliper_body import CaliperBody
from ...parts.rolling.caliper_frame import ROOM, ear_radius, half_up
from ...parts.rolling.rolling_link import PIN_DIAMETERS
from ...parts.rolling.toggle_head import Head
from ...parts.rolling.toggle_links import Mount
from .caliper_keys import CaliperKeys
from .crossed_links import CrossedLinks

_STIFF = 1 / 1200  # the bending strain to which the arch and the bridge are sized
_FRAME_SHARE = 0.4  # of the allowed stress, which their bending may take
_SLIDE_RESERVE = 1.5  # a guide's length over that at which a pad locks on its pins
_DRAG_RESERVE = 2  # the moment of a front plate's drag over its springs'


class Stocks(NamedTuple):
    """The material and process of each made part, by its name."""

    first_link: Stock
    second_link: Stock
    actuator_link: Stock
    binding_plate: Stock
    arm: Stock
    carrier: Stock
    bridge: Stock
    bracket: Stock
    mount: Stock
    push_link: Stock
    slide_pin: Stock


@dataclass(frozen=True)
class CaliperLayout:
    """Each size that the design leaves out is chosen for the clamp force `load`."""

    spec: CaliperKeys
    stocks: Stocks
    links: CrossedLinks
    posture: Posture  # from retracted to straight
    load: float
    needed: float  # the clamp force that is asked for, to which the frame's stiffness is suited
    mount_thickness: float

    def _allowed(self, strength: float) -> float:
        return strength / self.spec.factor("yield")

    def _bending_stress(self, material: Material) -> float:
        """The stress to which the arch and the bridge are sized. Stiffness that grew with `load` would raise it."""
        stiff = _STIFF * material.elastic_modulus * self.load / self.needed
        return min(_FRAME_SHARE * self._allowed(material.yield_strength), stiff)

    def loadings(self, loaded: LoadedToggle) -> list[Loading]:
        """The rear, middle, front and drive joints of a toggle."""
        first, second, third, plate = (stock.material for stock in self.stocks[:4])
        return loaded.loadings(self.spec.friction, [(plate, first), (first, second), (plate, second), (first, third)])

    @cached_property
    def mount(self) -> Mount:
        keys = self.spec.actuator
        a = self.spec.end.a
        pin = keys.pin_diameter or size_under(PIN_DIAMETERS, 0.85 * a)
        peg = keys.mount_pin_diameter or size_under(PIN_DIAMETERS, 0.7 * a)
        anchor = complex(-self.links.pin - peg / 2 - 0.5, self.spec.toggle.spread - 0.3 * a)
        stroke = (float(self.posture.pin.real.min()), float(self.posture.pin.real.max()))
        return Mount(anchor, peg, stroke, a + 2 * pin + 1, pin, keys.guide_clearance, self.mount_thickness)

    @property
    def least_plate_length(self) -> float:
        """The length of a binding plate that holds its pins and its plunger."""
        pins = self.spec.end.b - self.mount.anchor.real + self.mount.anchor_pin
        return max(pins, self.spec.adjuster.plate_thickness, 1.5 * plunger_thread(self.plunger_force).diameter)

    def collar(self, force: float) -> Collar:
        """A binding plate under a force."""
        keys = self.spec.adjuster
        length = keys.plate_length or half_up(self.least_plate_length)
        sizes = (keys.load_offset, keys.plate_thickness, keys.bar_height)
        return Collar(force, *sizes, keys.friction, length, plunger_thread(self.plunger_force).diameter)

    @property
    def lever(self) -> float:
        """The distance from a toggle's line to the middle of its arm."""
        return self.spec.adjuster.load_offset + self.spec.adjuster.bar_height / 2

    @cached_property
    def plate(self) -> BindingPlate:
        spec = self.spec
        keys = spec.adjuster
        collar = self.collar(self.load)
        material = self.stocks.binding_plate.material
        allowed = self._allowed(material.yield_strength)
        bearing = self._allowed(min(material.bearing_yield, self.stocks.arm.material.bearing_yield))
        edge = edge_pressure(collar.edge_force, collar.land, 1) / bearing
        depth = keys.bar_depth or half_up(edge, spec.width, 2 * spec.width)
        return BindingPlate(
            spec.end,
            spec.width,
            collar.land,
            collar.offset,
            collar.bar_height,
            depth,
            collar.length,
            shoulder=max(spec.end.a, spec.end.c + self.links.pin) + 0.2,
            wall=keys.wall or half_up(collar.least_wall(allowed, depth + 2 * RELIEF) + RELIEF, 2, collar.bar_height),
            cheek=keys.cheek or half_up(collar.least_cheek(allowed) + RELIEF, 2, spec.width),
            play=rollback_play(spec.air_gap, self.lever, collar.land),
            thread=plunger_thread(self.plunger_force),
        )

    @cached_property
    def head(self) -> Head:
        return Head(self.plate, self.mount, self.spec.toggle.spread, self.links.height + self.links.gap)

    @property
    def cocking_moment(self) -> float:
        """The most with which a pair of springs turns a front plate about its nose."""
        keys = self.spec.adjuster
        anchor = self.mount.anchor
        lean = keys.load_offset / float(self.posture.span[0]) * (self.spec.end.b - anchor.real)
        return 2 * keys.spring_force * (self.spec.toggle.spread - anchor.imag + lean)

    @property
    def plunger_force(self) -> float:
        """The force with which a plunger rubs on its bar. It presses the far cheek onto the bar too."""
        keys = self.spec.adjuster
        needed = _DRAG_RESERVE * self.cocking_moment / (2 * keys.friction * self.lever)
        return min(200, max(5, math.ceil(needed))) if keys.plunger_force is None else keys.plunger_force

    @property
    def drag(self) -> float:
        """The friction of one front plate on its bar."""
        return 2 * self.spec.adjuster.friction * self.plunger_force

    @property
    def preload(self) -> float:
        """The steady force against the toggles: four springs, and the two front plates' drag."""
        return 4 * self.spec.adjuster.spring_force + 2 * self.drag

    @cached_property
    def pads(self) -> PadTravel:
        closing = float(self.posture.span.max() - self.posture.span[0])
        return PadTravel(closing, self.spec.air_gap, self.spec.wear_allowance)

    @cached_property
    def underside(self) -> float:
        """The z of the arches' undersides."""
        return max(self.spec.rim_height + ROOM, self.head.window.imag + 3 + self.spec.arms.clearance / 2)

    @cached_property
    def arch_depth(self) -> float:
        height = self.plate.bar_height
        needed = least_arch(self.load, self.underside, height, self._bending_stress(self.stocks.arm.material))
        return self.spec.arms.depth or half_up(needed, 4, 4 * height)

    @cached_property
    def slide_pin(self) -> float:
        """The slide pins' diameter, for the drag on a reach of three arches and the rotor."""
        reach = 3 * self.arch_depth + self.spec.rotor.thickness + 4 * self.pads.standoff()
        moment = 0.8 * self.spec.pads.friction * self.load * reach
        needed = (round_bending(moment, 1) / self._allowed(self.stocks.slide_pin.material.yield_strength)) ** (1 / 3)
        most = size_under(PIN_DIAMETERS, self.spec.pad.real / 2)
        return self.spec.pads.pin_diameter or min(size_over((*PIN_DIAMETERS, 14), max(needed, 4)), most)

    @property
    def least_pin_offset(self) -> float:
        """The z at which the slide pins clear the rotor and the toggles."""
        return max(self.spec.rim_height, self.head.window.imag + 1) + ROOM + self.slide_pin / 2

    @property
    def pin_center(self) -> complex:
        """A slide pin's axis, as y + i·z."""
        offset = self.spec.pads.pin_offset or half_up(self.least_pin_offset)
        return complex(self.spec.pad.real - ear_radius(self.slide_pin), offset)

    @cached_property
    def body(self) -> CaliperBody:
        spec = self.spec
        stress = self._bending_stress(self.stocks.bridge.material)
        stiff = least_bridge(self.load, self.head.spread + self.lever, spec.pads.height, stress)
        slides = _SLIDE_RESERVE * 2 * spec.pads.slide_friction * self.pin_center.imag
        bridge = spec.pads.guide_length or half_up(stiff, slides)
        sizes = (spec.rotor.thickness, self.underside, self.arch_depth, bridge, self.slide_pin, self.pin_center)
        return CaliperBody(self.head, spec.toggle, self.posture, self.pads, spec.pad, *sizes)

    def beams(self, worn: float) -> Frame:
        """The arms and the bridge, with the share `worn` of the wear taken up."""
        return self.body.beams(worn, self.stocks.arm, self.stocks.bridge)

    def drawn_stiffness(self, worn: float) -> float:
        """The stiffness of the two rear plates, the frame and the pads in series, as they are drawn."""
        materials = (self.stocks.binding_plate.material, self.stocks.arm.material)
        breadth = min(self.plate.width, 2 * self.plate.cheek)
        plates = self.collar(self.load).compliance(breadth, self.plate.bar_depth, *materials) / 2
        return 1 / (plates + self.beams(worn).respond().compliance + 1 / self.spec.pads.stiffness)

    @property
    def toggle_stiffness(self) -> float:
        """The stiffness of both toggles. The joints stiffen with load, and are taken at the force needed."""
        materials = (self.stocks.first_link.material, self.stocks.binding_plate.material)
        return 2 / toggle_compliance(self.spec.toggle, self.needed / 2, self.spec.width, *materials)

    def stiffness(self, worn: float) -> float:
        """The stiffness of the whole loop."""
        return 1 / (1 / (self.spec.loop_stiffness or self.drawn_stiffness(worn)) + 1 / self.toggle_stiffness)
