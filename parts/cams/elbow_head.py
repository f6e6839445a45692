"""The head of the displacement balancer's upper link: its cams, drums, idlers and forks, and the ropes over them.

The shoulder's axis is Z, pointing away from the wearer, and the arm runs along +X. The link lies under z = 0, with
cam-r outside it, and cam-a and the elbow's drive inside.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np

from ...geometry import ropes
from ...geometry.bezier import Points
from ...geometry.cam_outline import Disc, around_discs, hull
from ...geometry.poses import Pose, apply, place, turn_x
from ...geometry.profile import Loop
from ...geometry.segments import Arc
from ...geometry.shapes import belt, slot
from .. import catalog
from ..blank import Blank
from ..drums import Drum, Sheave
from ..part import Part, Stock
from ..rigging import Cord
from .cuffs import cuff_plate
from .pivots import PLAY, Fork, MomentSeat, Race
from .shaped import ShapedCam

OVER = turn_x(math.pi)  # stands a part on the underside of a plate
TAKE_UP = 3.0  # mm each way, in the slots of the elbow's forks
STANDOFF = 12.0  # mm: the diameter of the posts under the cheek
FORK_THREAD = catalog.thread_named("M4")  # of the screws in those slots
_DOWELS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12)


def over_fork(fork: Fork, start: float, pose: Pose) -> Points:
    """A rope's quarter turn on the sheave of a fork that stands at `pose`, from the angle `start` in its plane."""
    points = fork.center + fork.sheave.radius * np.exp(1j * (start + np.linspace(0, math.pi / 2, 11)))
    return ropes.lifted(points.real, points.imag, pose)


def over_sheave(sheave: Sheave, center: complex, way: int, start: float, stop: float, z: float) -> Points:
    """A rope on a sheave between two headings. It turns left if `way` is 1, and right if -1."""
    count = ropes.steps_for(sheave.radius, 3.2, sheave.rope)
    return ropes.lifted(ropes.around(center, way * sheave.radius, start, stop, count), z)


class ElbowHead:
    """The sizes and places of all that stands at the elbow, on a link that is `length` long and `thickness` thick."""

    def __init__(
        self,
        cams: Sequence[ShapedCam],
        cord: Cord,
        length: float,
        thickness: float,
        shaft: Race,
        idler: tuple[Sheave, Race],
    ) -> None:
        self.cam_r, self.cam_a = cams
        self.thickness = thickness
        self.sheave = idler[0]
        self.housing = shaft.needle.diameter
        self.range = self.cam_r.lobe.layout.rotation
        self.dowel = catalog.size_under(_DOWELS, 0.4 * shaft.bore)
        self.collar_diameter = 2.0 * math.ceil(shaft.bore / 2 + max(3.5, 0.6 * shaft.bore))  # as dowels are long
        self.collar_length = float(max(8, math.ceil(3 * self.dowel)))
        radius = self.sheave.radius
        to_r, to_a = (cam.lobe.layout.distance for cam in cams)
        leaving_r, leaving_a = (max(cam.leaving(0), cam.leaving(self.range)) for cam in cams)
        self.angle_r = math.pi - 0.15 - leaving_r
        self.angle_a = math.pi - 0.25 - max(0, leaving_a)
        # The rope's wrap on its idler.
        self.wrap_r = math.pi - self.angle_r - min(self.cam_r.leaving(0), self.cam_r.leaving(self.range))
        self.shaft = complex(length, -radius - to_r * math.sin(self.angle_r))
        self.idler_r = self.shaft + cmath.rect(to_r, self.angle_r)
        self.idler_a = self.shaft + cmath.rect(to_a, self.angle_a)
        self.toward_shoulder = ropes.heading((self.idler_a, radius), (0, 0))

        spare = (math.pi - self.range) / 2 - 0.04  # of the drums' wrap, for the barrel
        least = max(0.4 * to_a, cord.terminal / 2 / spare, self.sheave.width / 2 + 11)
        self.drum = Drum(math.ceil(least), cord.diameter, cord.terminal)
        self.gap = shaft.gap  # on each side of the link
        self.drum_height = self.gap + self.drum.lane  # of the elbow's ropes, under the link
        self.z_r = self.gap + self.collar_length + self.cam_r.made.pulley_height
        cam_top = self.gap + self.collar_length + self.cam_r.made.thickness
        self.tallest = max(self.z_r + self.sheave.width / 2 + idler[1].end, cam_top)  # of all outside the link
        body = self.cam_a.made
        deepest = self.gap + self.drum.width + self.collar_length + PLAY + body.thickness - body.pulley_height
        self.fork_height = max(self.sheave.outer_radius + 1.5, deepest - radius)  # of the forks at the shoulder
        self.z_a = -thickness - self.fork_height - radius
        self.cheek = self.z_a - body.pulley_height - self.collar_length - PLAY  # the inner face of the other plate
        self.swept = max(body.radius, self.drum.outer_radius)
        self.posts = [self.shaft + cmath.rect(self.swept + STANDOFF / 2 + 2, angle) for angle in (-0.1, 1.4)]

        outer = self.sheave.outer_radius
        self.fork = Fork(*idler, 1j * (self.drum_height + radius), [complex(outer + 6), complex(outer + 16)])
        self.y_drive = self.shaft.imag - self.swept - outer - radius - 2
        self.y_shelf = self.y_drive + radius - outer - 22 - TAKE_UP - PLAY
        self.z_limb = self.cheek - thickness - 0.15 * length  # of the wearer's arm

    @property
    def mount_r(self) -> Pose:
        """The frame of cam-r at the start."""
        return place(self.shaft, self.gap + self.collar_length, self.angle_r)

    @property
    def mount_a(self) -> Pose:
        """The frame of cam-a at the start."""
        return place(self.shaft, self.z_a - self.cam_a.made.pulley_height, self.angle_a)

    @property
    def arm_fork(self) -> Pose:
        """Where the fork stands that turns rope-a into the shoulder's axis."""
        return place(0, -self.thickness, self.toward_shoulder + math.pi) @ OVER

    def elbow_fork(self, side: int) -> Pose:
        """Where the fork of the extensor (1) or the flexor (-1) stands."""
        center = complex(self.shaft.real + side * self.drum.radius, self.y_drive + self.sheave.radius)
        return place(center, -self.thickness, -math.pi / 2) @ OVER

    @property
    def elbow(self) -> Pose:
        """The frame of the straight forearm, in the plane of its ropes. It bends counterclockwise about its Z."""
        return place(complex(self.shaft.real, self.y_drive), self.z_limb) @ turn_x(-math.pi / 2)

    def barrel(self, way: int) -> complex:
        """The place of the terminal in the cams' drum (1), or in the forearm's (-1)."""
        return cmath.rect(self.drum.radius, math.pi / 2 + way * self.range / 2)

    def link(
        self,
        name: str,
        stock: Stock,
        half_width: float,
        studs: Sequence[float],
        seat: MomentSeat,
        cuff: Sequence[complex],
    ) -> Part:
        """The upper link, with slots for the elbow's forks and holes for a cuff. `studs` are the idlers' seats."""
        discs = [(self.shaft, self.housing / 2 + 6), *((at, STANDOFF / 2 + 2) for at in self.posts)]
        discs += [(at, size / 2 + 6) for at, size in zip((self.idler_r, self.idler_a), studs, strict=True)]
        discs += [(complex(self.shaft.real + at.real, self.y_shelf - at.imag), 9.0) for at in seat.shelf_screws]
        slots = []
        for side in (1, -1):
            near, far = (complex(*apply(self.elbow_fork(side), (at.real, 0, 0))[:2]) for at in self.fork.screws)
            slots.append(slot(near + 1j * TAKE_UP, far - 1j * TAKE_UP, FORK_THREAD.clearance_hole))
            discs.append((far, 9.0))
        return cuff_plate(name, stock, link_outline(half_width, discs), self.thickness, cuff, slots)

    def forearm_cuff(self, length: float) -> list[complex]:
        """The places of the cuff's screws, under a forearm of this length."""
        end = max(0.7 * length, self.drum.outer_radius + 40)
        return [complex(end - 25), complex(end)]

    def forearm(self, name: str, stock: Stock, cuff: Sequence[complex], thickness: float) -> Part:
        """The link under the forearm, with holes for a cuff."""
        return cuff_plate(name, stock, belt([(0j, self.drum.outer_radius), (cuff[-1], 8)]), thickness, cuff)

    def cheek_plate(self, name: str, stock: Stock) -> Part:
        """The plate that carries the inner end of the cams' shaft, about that shaft."""
        discs = [(0j, self.housing / 2 + 5), *((at - self.shaft, STANDOFF / 2 + 1) for at in self.posts)]
        return Blank.plate(name, around_discs(discs), self.thickness, stock)

    def rope_r(self, bend: float, end: float) -> list[Points]:
        """Rope-r on its cam, on its idler, and at its end, which is `end` along the arm."""
        leaving = self.angle_r + self.cam_r.leaving(bend)
        over = over_sheave(self.sheave, self.idler_r, 1, leaving, math.pi, self.z_r)
        return [apply(self.mount_r, self.cam_r.rope_path(bend)), over, ropes.lifted(end, self.z_r)]

    def rope_a(self, bend: float, fork: Fork) -> list[Points]:
        """Rope-a on its cam, on its idler, and on the fork at the shoulder."""
        leaving = self.angle_a + self.cam_a.leaving(bend)
        over = over_sheave(self.sheave, self.idler_a, 1, leaving, self.toward_shoulder, self.z_a)
        return [apply(self.mount_a, self.cam_a.rope_path(bend)), over, over_fork(fork, math.pi / 2, self.arm_fork)]

    def elbow_rope(self, bend: float, side: int) -> list[Points]:
        """The extensor (1) or the flexor (-1) on the cams' drum, on its fork, and on the forearm's drum."""
        drum = self.drum
        count = ropes.steps_for(drum.radius, math.pi, drum.rope)
        end = math.pi / 2 * (1 - side)
        upper = np.linspace(cmath.phase(self.barrel(1)) - bend - side * drum.shadow, end, count)
        lower = np.linspace(end, cmath.phase(self.barrel(-1)) + bend - side * drum.shadow, count)
        return [
            ropes.lifted(self.shaft + drum.radius * np.exp(1j * upper), -self.thickness - self.drum_height),
            over_fork(self.fork, -math.pi / 2, self.elbow_fork(side)),
            ropes.lifted(drum.radius * np.exp(1j * lower), 0, self.elbow),
        ]


def link_outline(half_width: float, head: list[Disc]) -> Loop:
    """A bar from the shoulder that widens into a head around some discs."""

    def touched(first: Disc, start: float, stop: float) -> list[Disc]:
        arcs = [piece for piece in hull([first, *head], math.pi, stop) if isinstance(piece, Arc)]
        return [(complex(arc.center), arc.radius) for arc in arcs[1:] if arc.angle + arc.sweep > start]

    root = (0j, half_width)
    left = min(center.real - radius for center, radius in head) - 1
    waist = complex(left - 20, -half_width - 20)
    below = touched((waist + 21, 1), 0, math.tau)
    above = touched(root, math.tau, 2.9 * math.pi)
    if left - 20 < 2 * half_width or not below or below[0][0].imag > waist.imag - 10:
        return around_discs([root, *head])
    return belt([root, (waist, -20), *(disc for disc in dict.fromkeys(below + above) if disc != root)])
