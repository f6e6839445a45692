import math

import pytest
from support import example, record, status

from mechwright.app import check
from mechwright.app.checking.evaluate import evaluate
from mechwright.core import InputError

AS_PREDICTED = {"screw.efficiency": 1.0}


def unlocked(changes=None):
    return example("wafer-brake", changes)


def locked(changes=None):
    return example("wafer-brake-locked", changes)


def values(design):
    return {name: result.value for name, result in design.results.items()}


def stack(count, inner, outer, friction, thickness):
    keys = ("count", "band_inner_radius", "band_outer_radius", "static_friction", "thickness")
    return {f"discs.{key}": value for key, value in zip(keys, (count, inner, outer, friction, thickness), strict=True)}


@pytest.mark.parametrize(
    ("changes", "torque"),
    [
        (stack(71, 9.53, 27.0, 0.16, 0.254) | {"clamp_springs.force": 80, "spline.keys": 1}, 17.61),
        (stack(71, 34.9, 43.6, 0.21, 0.127) | {"clamp_springs.force": 63.7, "spline.keys": 12}, 36.91),
        ({"clamp_springs.force": 264}, 95.12),
    ],
    ids=["first", "third", "final-locked"],
)
def test_static_torque_of_the_spring_clamped_brakes(changes, torque):
    assert values(locked(changes).solve())["static_torque"] == pytest.approx(1000 * torque, rel=1e-3)


def test_the_second_brake_needs_88_discs():
    motor = {"motor.torque_constant": 6.92, "motor.continuous_current": 1.2, "screw.lead": 0.5}
    second = stack(101, 31.8, 41.3, 0.15, 0.152) | motor | {"return_spring.rate": 1e-4, "spline.keys": 4}
    found = values(unlocked(AS_PREDICTED | second).solve())
    assert (found["clamp_force"], found["required_interfaces"]) == pytest.approx((104.4, 86.9), rel=1e-3)
    assert found["required_discs"] == 88


def test_the_final_unlocked_brake():
    design = unlocked(AS_PREDICTED).solve()
    found = values(design)
    assert found["clamp_force"] == pytest.approx(274.3 - 43.55, rel=1e-4)
    assert (found["static_torque"], found["sliding_torque"]) == pytest.approx((83_140, 54_850), rel=1e-3)
    assert found["worn_static_torque"] == pytest.approx(0.194 * 44 * 230.75 * 42.15, rel=1e-4)
    assert found["holding_power"] == pytest.approx(2.14**2 * 1.2 * 1000)
    assert found["wear_life"] == pytest.approx(400e6, rel=0.02)
    assert (found["diameter"], found["body_length"]) == pytest.approx((102, 47.6), rel=0.1)
    counts = [design.quantity(part) for part in ("stator_disc", "rotor_disc", "inner_key", "outer_key")]
    assert counts == [23, 22, 18, 18]


def test_the_published_springs_go_solid_and_beat_the_motor():
    checks = locked(AS_PREDICTED | {"clamp_springs.force": 264}).solve().checks
    solid = checks["clamp_springs.solid_length"]
    assert (solid.value, solid.limit) == pytest.approx((264 + 28.8, 228))
    assert solid.status == checks["motor.release"].status == "fail"


def test_the_third_brakes_thin_discs_buckle_without_rings():
    third = stack(71, 34.9, 43.6, 0.21, 0.127) | {"clamp_springs.force": 63.7, "spline.keys": 12}
    assert status(locked(third), "stator_disc.buckling") == "fail"
    assert status(locked(third | {"rings": "inner"}), "stator_disc.buckling") == "pass"


@pytest.mark.parametrize(("lead", "verdict"), [(0.5, "fail"), (1.25, "pass")])
def test_a_fine_lead_sticks(lead, verdict):
    assert status(unlocked({"screw.lead": lead}), "screw.back_drive") == verdict


@pytest.mark.parametrize("make", [unlocked, locked])
def test_a_stack_left_uncounted_is_the_least_that_lasts(make):
    count = values(make({"discs.count": None}).solve())["discs.count"]
    verdicts = [
        status(make({"discs.count": one, "duty.life": None}), "brake.worn_out_torque") for one in (count, count - 2)
    ]
    assert verdicts == ["pass", "warn"]


def test_a_torque_that_only_new_discs_give_fails():
    """On a band of 30 to 60 mm, the effective radius wears from 46.7 to 45 mm."""
    wide = {"discs.band_inner_radius": 30, "discs.band_outer_radius": 60, "required_torque": 0.194 * 44 * 180 * 0.046}
    checks = locked(wide).solve().checks
    assert (checks["brake.torque"].status, checks["brake.worn_torque"].status) == ("pass", "fail")


@pytest.mark.parametrize(
    ("check_id", "make", "changes"),
    [
        ("brake.clamp_force", unlocked, {"return_spring.rate": 30}),
        ("brake.torque", unlocked, {"required_torque": 70}),
        ("brake.sliding_torque", unlocked, {"required_sliding_torque": 45}),
        ("brake.worn_out_sliding_torque", unlocked, {"required_sliding_torque": 41}),
        ("brake.worn_out_torque", locked, {"discs.wear_allowance": 5}),
        ("rings.wear", locked, {"rings": "inner", "discs.wear_allowance": 1.5}),
        ("discs.pressure", unlocked, {"discs.max_pressure": 0.1}),
        ("screw.load", unlocked, {"screw.static_rating": 200}),
        ("screw.bearing_load", unlocked, {"screw.bearing_rating": 130}),
        ("screw.back_drive", locked, {"screw.efficiency": 0.5}),
        ("stack.travel", locked, {"discs.swell": 4}),
        ("motor.release", locked, {"screw.lead": 2}),
        ("motor.current", unlocked, {"current": 3}),
        ("motor.temperature", unlocked, {"motor.thermal_resistance": 20}),
        ("return_spring.solid_length", unlocked, {"return_spring.free_length": 20, "return_spring.solid_length": 8}),
        ("return_spring.bore", unlocked, {"return_spring.outside_diameter": 14}),
        ("brake.temperature", unlocked, {"duty.power": 125}),
        ("discs.temperature", unlocked, {"duty.stop_energy": "5 kJ"}),
        ("discs.wear_life", unlocked, {"duty.life": 12}),
        ("stator.room", locked, {"clamp_springs.outside_diameter": 25}),
        ("stator.spoke_width", unlocked, {"spline.keys": 40}),
        ("motor.room", unlocked, {"motor.diameter": 90}),
        ("motor.screw_room", unlocked, {"housing.motor_bolt_circle": 14}),
        ("star.stress", unlocked, {"housing.star_thickness": 2}),
        ("top_cap.stress", unlocked, {"housing.cap_thickness": 0.8}),
        ("stator_tube.torsion", unlocked, {"housing.material": "abs"}),
        ("rotor_barrel.torsion", unlocked, {"parts.rotor_barrel.material": "abs", "discs.count": 101}),
        ("housing.screw_shear", locked, {"housing.screw": "M1.6", "discs.count": 101}),
        ("housing.screw_bearing", unlocked, {"housing.material": "abs", "housing.screw": "M3"}),
        ("inner_key.shear", unlocked, {"spline.keys": 1}),
        ("outer_key.seat_pressure", unlocked, {"spline.keys": 4, "spline.seat": 2}),
        ("rotor_disc.flank_pressure", unlocked, {"spline.keys": 1}),
        ("rotor_disc.buckling", unlocked, {"discs.thickness": 0.127}),
        ("rotor_disc.stress", unlocked, {"discs.thickness": 0.03}),
        ("inner_ring.rim", unlocked, {"rings": "inner", "spline.relief": 0.15}),
        ("control.rise_time", unlocked, {"control.required_rise_time": "10 ms"}),
        ("control.bandwidth", unlocked, {"control.required_bandwidth": 40}),
    ],
)
def test_each_check_can_fail(check_id, make, changes):
    assert status(make(changes), check_id) == "fail"


@pytest.mark.parametrize(
    ("check_id", "make", "changes"),
    [
        ("brake.worn_out_sliding_torque", locked, {"required_sliding_torque": 41}),
        ("clamp_springs.slenderness", locked, {"clamp_springs.outside_diameter": 7}),
        ("screw.impact", unlocked, {"control.soft_close": False}),
        ("star.impact", unlocked, {"control.soft_close": False}),
        ("stack.travel", locked, {"discs.count": 61}),
    ],
)
def test_each_warning_can_be_given(check_id, make, changes):
    assert status(make(changes), check_id) == "warn"


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("discs.count", {"discs.count": 1}),
        ("required_torque", {"discs.count": None, "required_torque": None}),
        ("discs.band_inner_radius", {"discs.band_inner_radius": 50}),
        ("discs.wear_allowance", {"discs.wear_allowance": 8}),
        ("control.step", {"control.step": 60}),
    ],
)
def test_bad_input_names_its_key(key, changes):
    with pytest.raises(InputError) as error:
        unlocked(changes).solve()
    assert error.value.problems[0].key == key


def test_a_band_too_small_for_the_drive_fails_with_its_torque_reported():
    design = locked(stack(71, 9.53, 27.0, 0.16, 0.254) | {"spline.keys": 1}).solve()
    assert design.checks["stator.room"].status == "fail"
    assert "stator_tube" not in design.parts


@pytest.mark.parametrize(("make", "rise", "bandwidth"), [(unlocked, 0.043, 11), (locked, 0.053, 10)])
def test_the_response_is_plotted_beside_the_measurements(make, rise, bandwidth):
    design = evaluate(make({"control.required_bandwidth": 1}).solve(), only="control.bandwidth")
    found = values(design)
    assert [design.curves[name].events[0][0] for name in ("step_rise", "frequency_response")] == [rise, bandwidth]
    assert 0.25 < found["torque_control.rise_time"] * found["torque_control.bandwidth"] < 0.6  # as in any calm loop
    assert ("star.impact" in design.checks) == (make is locked)
    energy = found["impact_force"] ** 2 / (2 * found["stack.stiffness"])
    assert 0 < energy < 9.25e-3 / 2 * (12 / 0.0255) ** 2 * 1.3  # about the rotor's at its free speed, at most


@pytest.mark.parametrize(("make", "lift"), [(unlocked, 13), (locked, 3)])
def test_the_star_lifts_and_only_the_rotor_turns(make, lift):
    design = make().solve()
    poses = {one.part: (one.pose(0), one.pose(1)) for one in design.instances}
    assert poses["star"][1][2, 3] - poses["star"][0][2, 3] == pytest.approx(lift)
    assert poses["star"][0][2, 3] == pytest.approx(poses["stator_disc"][0][2, 3] + 0.254)
    assert [poses[part][1][0, 0] for part in ("rotor_disc", "rotor_barrel", "stator_disc")] == pytest.approx(
        [math.cos(1)] * 2 + [1]
    )


@pytest.mark.survey
def test_friction_decides_the_yield():
    """Worn out, 50 N·m needs a friction of 0.158, so of a uniform 0.194 ± 30%, 81% pass. The stack stays as sized."""
    study = {"tolerances": {"discs.static_friction": "30%", "discs.band_inner_radius": 0, "discs.band_outer_radius": 0}}
    study |= {"duty.axial_load": 0, "monte_carlo": {"samples": 200, "distribution": "uniform"}}
    outcome = check(unlocked(study))
    assert outcome.design.results["yield"].value == pytest.approx(0.81, abs=0.06)
    sized = unlocked({"discs.count": None})
    assert sized.specimen(sized.solve().results, {"discs.static_friction": 0.1})["discs.count"] == 37


def test_a_spectrum_gives_the_mean_power():
    """20 N·m at 2 rad/s for a quarter of the time is 10 W."""
    rows = [{"torque": -20, "speed": "2 rad/s", "share": 0.25}, {"torque": 0, "speed": 0, "share": 0.75}]
    found = values(unlocked({"duty.power": 0, "duty.spectrum": rows}).solve())
    assert found["wear_time"] == pytest.approx(found["wear_life"] / 10_000)
    with pytest.raises(InputError, match="spectrum"):
        unlocked({"duty.spectrum": rows})


def test_a_stiffer_specimen_of_clamp_spring_clamps_harder():
    brake = locked()
    keys = brake.specimen(brake.solve().results, {"clamp_springs.rate": 3.52})
    assert keys["clamp_springs.force"] == pytest.approx(198)


@pytest.mark.long
def test_the_example_fits_on_its_files(built):
    checks = record(built("wafer-brake"))["checks"]
    assert [checks[f"{disc}_disc.fit"]["value"] for disc in ("stator", "rotor")] == pytest.approx([0.05] * 2, abs=1e-3)


def test_a_gear_cutter_is_not_advised_for_a_housing():
    advice = check(example("wafer-brake")).checks["stator_tube.inside_radius"].advice
    assert "reach" in advice
    assert "hob" not in advice
