"""The load factors of ISO 6336-1: dynamic (method B), face load (method C) and transverse load (method B).

As in the standard, deviations are in µm and stiffnesses in N/(mm·µm).
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ...core.materials import Material
from ...core.numeric import sqrt_or_nan
from ...geometry.teeth import RACK, Teeth
from ..kinematics.gear_mesh import GearMesh
from .gear_plastic import WIDEST_EVEN_FACE
from .gear_stress import contact_ratio_factor

_STEEL = 206_000.0
LEAST_LINE_LOAD = 100.0  # N/mm, from which the formulas hold
_PITCH_LEFT = 0.925  # of the errors of pitch and form, after the least running-in that the standard allows
_HARD = 50  # HRC, from which a flank is taken to run in as little as a case-hardened one


class LoadFactors(NamedTuple):
    dynamic: float  # Kv
    face_flank: float  # KHβ
    face_root: float  # KFβ
    transverse_flank: float  # KHα
    transverse_root: float  # KFα


def tolerances(gear: Teeth, face_width: float, grade: int) -> tuple[float, float, float]:
    """The single pitch, profile form and helix slope tolerances of ISO 1328-1:2013."""
    diameter = 2 * gear.pitch_radius
    scale = math.sqrt(2) ** (grade - 5)
    return (
        (0.001 * diameter + 0.4 * gear.module + 5) * scale,
        (0.55 * gear.module + 5) * scale,
        (0.05 * math.sqrt(diameter) + 0.35 * math.sqrt(face_width) + 4) * scale,
    )


def pair_stiffness(mesh: GearMesh, materials: tuple[Material, Material], line_load: float) -> float:
    """c', of one pair of teeth, for solid blanks."""
    small, large = sorted(mesh.gears, key=lambda gear: gear.count)
    x1 = small.shift
    x2 = large.shift * large.side
    per1 = 1 / small.virtual().count
    per2 = 0 if large.internal else 1 / large.virtual().count
    flexibility = 0.04723 + (0.15551 - 0.11654 * x1) * per1 + (0.25791 - 0.24188 * x2) * per2
    flexibility += -0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    rack = (1 + 0.5 * (1.2 - small.dedendum)) * (1 - 0.02 * (20 - math.degrees(small.pressure_angle)))
    modulus = 2 / sum(1 / material.elastic_modulus for material in materials)
    light = min(1.0, line_load / LEAST_LINE_LOAD) ** 0.25
    return 0.8 / flexibility * rack * math.cos(small.helix_angle) * modulus / _STEEL * light


def mesh_stiffness(mesh: GearMesh, pair: float) -> float:
    """cγα, of all the pairs of teeth that touch, on average, from c' of one."""
    return pair * (0.75 * mesh.contact_ratio + 0.25)


def is_hardened(material: Material) -> bool:
    """Whether its flanks are too hard to run in much."""
    return material.gear_treatment == "case-hardened" or (material.hardness or 0) >= _HARD


def running_in(material: Material, speed: float, gap: float) -> float:
    """yβ: how much of a gap across the face wears away, at a pitch-line speed.

    A material that the standard does not cover gets the least, that of hardened steel.
    """
    limit = material.gear_contact_limit
    if not limit or is_hardened(material):
        return min(0.15 * gap, 6.0)
    if speed <= 5_000:
        most = math.inf
    elif speed <= 10_000:
        most = 25_600 / limit
    else:
        most = 12_800 / limit
    return min(gap, 320 / limit * gap, most)


def _dynamic(mesh: GearMesh, resonance: float, pitch: float, form: float) -> float:
    """Kv at `resonance` times the critical speed; `pitch` and `form` are Bp and Bf. No relief is counted: Bk = 1."""
    total = mesh.contact_ratio + mesh.overlap_ratio
    if total <= 2:
        c2 = 0.34
        c3 = 0.23
        c4 = 0.90
        c6 = 0.47
    else:
        c2 = 0.57 / (total - 0.3)
        c3 = 0.096 / (total - 1.56)
        c4 = max(0.0, 0.57 - 0.05 * total) / (total - 1.44)
        c6 = 0.12 / (total - 1.74)
    c7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(total, 1.5), 2.5) - 2))
    if resonance <= 0.85:
        return 1 + resonance * (0.32 * pitch + c2 * form + c3)
    main = 1 + 0.32 * pitch + c2 * form + c4
    beyond = 0.47 * pitch + c6 * form + c7
    return max(1.0, beyond + (main - beyond) * min(1.0, max(0.0, (1.5 - resonance) / 0.35)))


class MeshFactors:
    """The load factors of one mesh, at any load. The shafts are taken as stiff, with each gear midway on its own.

    A factor that is given stands in for the computed one. A mesh with a plastic gear has none but on a wide face,
    as in VDI 2736-2.
    """

    def __init__(
        self,
        mesh: GearMesh,
        materials: tuple[Material, Material],
        grade: int,
        dynamic: float | None = None,
        face: float | None = None,
        transverse: float | None = None,
    ) -> None:
        if not all(material.is_metal for material in materials):
            dynamic = dynamic or 1.0
            transverse = transverse or 1.0
            face = face or (1.0 if mesh.face_width <= WIDEST_EVEN_FACE * mesh.pinion.module else None)
        self.mesh = mesh
        self.materials = materials
        self.given = dynamic, face, transverse
        gears = [gear if gear.count < RACK else mesh.pinion for gear in mesh.gears]  # a rack is graded as its pinion
        pitches, forms, helices = zip(*(tolerances(gear, mesh.face_width, grade) for gear in gears), strict=True)
        self.pitch_error = _PITCH_LEFT * max(pitches) * math.cos(mesh.pinion.transverse_angle)  # fpb - yp
        self.form_error = _PITCH_LEFT * max(forms)  # ffα - yf
        self.misalignment = math.hypot(*helices)  # fma
        self.full_stiffness = pair_stiffness(mesh, materials, LEAST_LINE_LOAD)

    def are_floored(self, force: float) -> bool:
        """Whether the load is so light that a factor is found as at 100 N/mm."""
        return None in self.given and 0 < force / self.mesh.face_width < LEAST_LINE_LOAD

    def at(self, force: float, speed: float, floor: bool = True) -> LoadFactors:
        """For a tangential `force` that includes the application factor, and the pinion's `speed` against the mesh.

        A light load has the factors of 100 N/mm. Without `floor`, only its dynamic factor does, as in DIN 3990-11.
        """
        mesh = self.mesh
        if not mesh.contact_ratio > 0:
            return LoadFactors(*[math.nan] * 5)
        dynamic, face, transverse = self.given
        line_speed = speed * mesh.pinion.pitch_radius
        floored = max(force / mesh.face_width, LEAST_LINE_LOAD)
        line_load = floored if floor or not force else force / mesh.face_width
        dynamic = dynamic or self._dynamic(floored, speed)
        stiffness = mesh_stiffness(mesh, self.full_stiffness * min(1.0, line_load / LEAST_LINE_LOAD) ** 0.25)
        line_load *= dynamic
        face = face or self._face(line_load, line_speed, stiffness)
        slender = min(1 / 3, max(gear.height for gear in mesh.gears) / mesh.helix_width)
        face_root = face ** (1 / (1 + slender + slender**2))
        if transverse:
            return LoadFactors(dynamic, face, face_root, transverse, transverse)
        ratio = mesh.contact_ratio
        total = ratio + mesh.overlap_ratio
        uneven = 0.4 * stiffness * self.pitch_error / (line_load * face)
        shared = total / 2 * (0.9 + uneven) if total <= 2 else 0.9 + uneven * math.sqrt(2 * (total - 1) / total)
        flank = max(1.0, min(shared, total / (ratio * contact_ratio_factor(mesh) ** 2)))
        return LoadFactors(dynamic, face, face_root, flank, max(1.0, min(shared, total / (0.25 * ratio + 0.75))))

    def _dynamic(self, line_load: float, speed: float) -> float:
        mesh = self.mesh
        mobility = sum(  # 1/m_red, in mm/t; a ring is held by its housing
            2 * gear.base_radius**2 / (math.pi * material.density * ((gear.tip_radius + gear.root_radius) / 2) ** 4)
            for gear, material in zip(mesh.gears, self.materials, strict=True)
            if not gear.internal
        )
        critical = sqrt_or_nan(1000 * mesh_stiffness(mesh, self.full_stiffness) * mobility) / mesh.pinion.count
        bent = line_load / self.full_stiffness
        return _dynamic(mesh, speed / critical, self.pitch_error / bent, self.form_error / bent)

    def _face(self, line_load: float, line_speed: float, stiffness: float) -> float:
        """KHβ, from Fβx = 1.33·fsh + fma less its running-in."""
        mesh = self.mesh
        slenderness = mesh.helix_width / (2 * min(gear.pitch_radius for gear in mesh.gears))
        deflection = line_load * (0.046 * 1.5 if mesh.herringbone else 0.023) * slenderness**2  # fsh
        gap = 1.33 * deflection + self.misalignment
        worn = sum(running_in(material, line_speed, gap) for material in self.materials) / 2
        skew = (gap - worn) * 0.85 * stiffness / (2 * line_load)
        return 1 + skew if skew < 1 else 2 * math.sqrt(skew)
