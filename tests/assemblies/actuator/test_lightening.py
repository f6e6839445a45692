import cmath
import math

import numpy as np
import pytest
from support import example

from mechwright.analysis.fem import Edge, Fixed, Force, Plate
from mechwright.analysis.stress.ring_rims import ear_stress, rim_stress
from mechwright.app.building.solid_stress import _has_rated_teeth
from mechwright.app.checking.evaluate import evaluate
from mechwright.core import Material
from mechwright.geometry.mesh import prism_mesh
from mechwright.geometry.probing import Wall
from mechwright.geometry.profile import Profile
from mechwright.geometry.shapes import around, circle
from mechwright.parts.ribs import Ribs

WOLFROM = {"arrangement": "wolfrom", "ratio": 40, "require": {}}
EARS = Ribs(6, 5.5, 34.0, 40.0, 1.5)


@pytest.fixture(scope="module")
def wolfrom():
    return example("actuator", WOLFROM).solve()


def test_plain_parts_are_heavier_and_have_no_rims_to_rate(wolfrom):
    plain = example("actuator", WOLFROM, lighten=False).solve()
    for name in ("ring", "output_ring", "housing", "bearing_seat", "hub", "motor_plate"):
        assert wolfrom.parts[name].mass < 0.95 * plain.parts[name].mass
    assert "ring.rim_stress" in wolfrom.checks and "ring.rim_stress" not in plain.checks


@pytest.mark.parametrize("name", ["ring", "housing", "bearing_seat", "hub", "motor_plate"])
def test_the_mass_is_that_of_the_mesh(wolfrom, name):
    part = wolfrom.parts[name]
    area = part.outline().area if part.is_flat else 0
    assert part.volume == pytest.approx(area * (part.thickness or 0) or part.mesh(0.005).volume, rel=0.01)


def test_ribs_stay_in_the_solid_model(wolfrom):
    """They are many like faces on a part that has a check of its own, as teeth are."""
    assert not _has_rated_teeth(evaluate(wolfrom, only="assembly.rated"), "bearing_seat")


def test_the_back_lip_is_rated_from_the_wall_that_it_stands_on(wolfrom):
    seat = wolfrom.checks["bearing_seat.lip_stress"].value * wolfrom.choices["bearing_seat.lip"] ** 2
    cover = wolfrom.checks["cover.lip_stress"].value * wolfrom.choices["cover.lip"] ** 2
    assert seat > 2 * cover


def test_a_rim_that_is_held_thin_can_fail():
    heavy = {"spectrum": [], "torque": 150, "speed": 30, "choices": {"ring.rim": 2.8}}
    checks = example("actuator", heavy).solve().checks
    assert checks["ring.rim_stress"].status == checks["ring.rim_fatigue"].status == "fail"


def test_a_register_on_ears_needs_every_tip():
    mesh = prism_mesh(EARS.around(60), 5, 0.005)
    triangles = mesh.vertices[mesh.faces]
    assert Wall(80, 0, 5, 1, lands=tuple(around(6, 1))).is_on(triangles, 0.02)
    assert not Wall(80, 0, 5, 1, lands=tuple(around(12, 1))).is_on(triangles, 0.02)
    assert not Wall(80.2, 0, 5, 1, lands=tuple(around(6, 1))).is_on(triangles, 0.02)


@pytest.mark.parametrize("share", [0.0, 0.2, 0.5, 0.8])
def test_the_rims_formula_is_above_finite_elements(share):
    """A tooth 2 mm inside the rim takes 100 N, at a share of the way from one ear to the next."""
    bolts = [circle(3.2, center) for center in around(6, 37.5)]
    way = cmath.rect(1, share * math.tau / 6)
    push = Force(Edge.near(31 * way, 1.0), (36.4 + 100j) * way)
    plate = Plate(
        Profile(EARS.loop, [circle(62), *bolts]), 1.0, Material.named("steel-4140"), [push], [Fixed(Edge.of(*bolts))]
    )

    def is_judged(points):
        off_bolts = np.abs(points[:, None] - np.array(around(6, 37.5))).min(axis=1) > 2.4
        return off_bolts & (np.abs(points - 31 * way) > 2)

    found = plate.stress(is_judged).peak
    span = math.tau * 32.5 / 6 - 5.5
    formula = max(rim_stress(100, 36.4, 1.5, span, 3, 1), ear_stress(100, 3.5, 5.5, 1))
    assert 0.15 * formula < found < formula
