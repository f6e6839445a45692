import math

import pytest
from support import example

from mechwright.app import check
from mechwright.app.checking.evaluate import evaluate
from mechwright.core import InputError

SHAFT_MOTOR = {"motor": "maxon-200142", "spectrum": [], "torque": 0.2, "speed": 300, "module": 0.5, "require": {}}


def actuator(changes=None, **more):
    return example("actuator", changes, **more)


@pytest.fixture(scope="module")
def leg():
    return evaluate(actuator().solve())


def test_the_validation_pages_figures(leg):
    assert leg.results["mass"].value == pytest.approx(0.73e-3, abs=0.01e-3)
    assert leg.results["overall_diameter"].value == pytest.approx(100, abs=0.5)


def test_the_motors_current_and_speed_follow_from_the_duty(leg):
    found = {name: result.value for name, result in leg.results.items()}
    constant = 60_000 / (math.tau * 100)  # N·mm/A, at 100 rpm/V
    assert found["motor.peak_current"] == pytest.approx(15_000 / (6 * found["efficiency"] * constant), rel=0.03)
    assert found["free_speed"] == pytest.approx(48 * 100 * math.tau / 60 / 6, rel=1e-3)
    assert found["output_inertia"] == pytest.approx(36 * found["reflected_inertia"])


def test_the_lip_is_rated_for_the_whole_tilting_moment(leg):
    """CRBT505A is 50 mm inside and 5 mm wide. The force acts at the flange's face."""
    assert leg.choices["output_bearing"] == "CRBT505A"
    thickness = leg.choices["cover.lip"] + 1
    edge = leg.results["flange.diameter"].value
    line = 4 * (10_000 + 400 * (2.5 + thickness)) / (math.pi * ((50 + edge) / 2) ** 2)
    assert leg.checks["flange.lip_stress"].value == pytest.approx(6 * line * (edge - 50) / 2 / thickness**2)


@pytest.mark.parametrize(
    "changes",
    [
        {"arrangement": "two-stage", "ratio": 25},
        {"arrangement": "stepped", "ratio": 12},
        {"arrangement": "wolfrom", "ratio": 40},
        {"material": "petg", "process": "print", "module": 1, "face_width": 12, "grade": 11},
        SHAFT_MOTOR,
    ],
    ids=["two-stage", "stepped", "wolfrom", "printed", "on a shaft"],
)
def test_every_arrangement_is_held_and_rated(changes):
    light = {"spectrum": [], "torque": 1.5, "speed": 30, "life": "100 h", "require": {}}
    outcome = check(actuator(light | changes))
    assert [(one.id, one.text) for one in outcome.checks.values() if one.status == "fail"] == []
    assert outcome.design.rated and outcome.checks["assembly.held"].status == "pass"


@pytest.mark.parametrize(
    ("check_id", "changes", "says"),
    [
        ("motor.peak_current", {"motor.kv": "300 rpm/V"}, "would do"),
        ("motor.voltage", {"motor.voltage": "9 V"}, ""),
        ("ratio.error", {"ratio": 40}, "nearest ratio"),
        ("output_bearing.load", {"tilting_moment": 20_000}, ""),
        ("sun.key_room", {"fewest_sun_teeth": 30}, ""),
    ],
)
def test_each_check_can_fail(check_id, changes, says):
    found = actuator(changes).solve().checks[check_id]
    assert found.status == "fail" and says in found.text


def test_it_needs_a_load():
    with pytest.raises(InputError) as error:
        actuator(spectrum=[], life=None)
    assert error.value.problems[0].key == "torque"
