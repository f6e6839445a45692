import json
import math

import numpy as np
import pytest
from support import EXAMPLES, example, record, run

from mechwright.app.checking.held import held_check
from mechwright.core import InputError

# With these held, no size is left to grow, and so `solve` does not carry the load cases.
HELD = {"hinge.width": 50, "hinge.cheek": 10, "links.thickness": 8, "hip_link.thickness": 9}
CAPS = {"hip_brake.housing.cap_thickness": 2.5, "knee_brake.housing.cap_thickness": 2.5}


def solved(changes=None, held=HELD):
    changes = changes or {}
    held = {} if "links.thickness" in changes else held
    choices = {"choices": held | changes.get("choices", {})}
    caps = {} if "knee_brake" in changes else CAPS
    return example("coupled-orthosis", caps | changes | choices).solve()


def values(changes=None):
    return {name: result.value for name, result in solved(changes).results.items()}


def test_the_bare_leg():
    found = values()
    assert found["bare_leg_torque"] == pytest.approx(29_250 * 0.5, rel=1e-3)
    assert found["ankle_lift"] == pytest.approx(391 * (1 - math.cos(math.pi / 6)))
    assert found["ankle.stiffness"] == pytest.approx(15_000 * 65 / 75)


@pytest.mark.parametrize(("flexion", "ratio"), [(30, 1), (20, 1.25), (25, 0.8)])
def test_the_spring_is_sized_for_the_flexion(flexion, ratio):
    found = values({"flexion": flexion, "coupling_ratio": ratio})
    hip, knee = (math.degrees(found[f"{joint}.peak_flexion"]) for joint in ("hip", "knee"))
    assert flexion <= min(hip, knee) < flexion + 0.4
    assert hip / knee == pytest.approx(ratio, rel=0.08)


def test_the_quadriceps_repays_more_than_the_lift_of_the_bare_leg():
    found = values()
    lift = 29_250 * (1 - math.cos(math.pi / 6))
    assert lift < found["spring.energy"] < found["quadriceps.work"] < 2.5 * lift
    assert found["step_length"] == pytest.approx(2 * 765 * math.sin(math.pi / 12), rel=0.01)
    assert found["step_time"] == pytest.approx(sum(found[f"state_{k}.time"] for k in (1, 2, 3, 4)))


def test_the_links_are_the_wearers_length_and_carry_the_rotors():
    design = solved({"wearer.thigh_length": 420, "wearer.shank_length": 400})
    poses = {one.part: one.pose for one in design.instances}
    assert poses["knee_brake.bottom_cap"](0)[2, 3] == pytest.approx(-420)
    assert poses["foot_bracket"](0)[2, 3] == pytest.approx(-820 - 0.039 * 1700)
    for link, rotor in (("hip_link", "hip_brake.rotor_barrel"), ("shank_link", "knee_brake.rotor_barrel")):
        seats = [np.linalg.solve(poses[link](at), poses[rotor](at)) for at in (0, 0.25, 0.5, 0.75, 1)]
        assert np.allclose(seats, seats[0])


def test_the_cable_keeps_its_length_through_the_step():
    cable = next(one for one in solved().instances if one.part == "cable")
    volumes = [cable.reshape(at).volume for at in (0, 0.1, 0.25, 0.4, 0.5)]
    assert volumes == pytest.approx([volumes[0]] * 5, rel=2e-3)


@pytest.mark.parametrize(
    ("check_id", "changes", "verdict"),
    [
        ("swing.flexion", {"spring.force": 150}, "fail"),
        ("toe.clearance", {"flexion": 10, "gait.pelvis_lift": 5}, "fail"),
        ("toe.scuff", {"coupling_ratio": 0.6, "gait.pelvis_lift": 12}, "fail"),
        ("quadriceps.torque", {"wearer.quadriceps_torque": 15}, "fail"),
        ("knee.stance_torque", {"gait.stance_flexion": 25}, "fail"),
        ("knee.swing_torque", {"knee_brake.discs.count": 11}, "fail"),
        ("hip.stance_torque", {"gait.lean": 30}, "fail"),
        ("hip.swing_torque", {"gait.extension_time": 0.1}, "fail"),
        ("knee.fail_safe", {"knee_brake": example("wafer-brake")}, "fail"),
        ("spring.stress", {"spring.wire": 2}, "fail"),
        ("spring.hook_stress", {"spring.wire": 2.2}, "fail"),
        ("spring.length", {"spring.rate": 1}, "fail"),
        ("spring.diameter", {"spring.wire": 8, "links.tube_diameter": 32}, "fail"),
        ("spring.preload", {"spring.rate": 12}, "warn"),
        ("spring_pin.stress", {"spring.force": 5000}, "fail"),
        ("cable.tension", {"cable.breaking_strength": 1200}, "fail"),
        ("cable.overload", {"knee_brake.discs.count": 71, "cable.diameter": 2}, "fail"),
        ("cable.bend_ratio", {"cable.diameter": 4}, "warn"),
        ("femur_tube.stress", {"links.tube_wall": 0.6}, "fail"),
        ("femur_tube.fatigue", {"links.tube_wall": 0.5}, "fail"),
        ("shank_tube.stress", {"parts.shank_tube.material": "nylon"}, "fail"),
        ("shank_tube.fatigue", {"links.tube_wall": 0.5}, "fail"),
        ("hip_link.stress", {"links.thickness": 4}, "fail"),
        ("adduction_stop.stress", {"gait.load_factor": 3, "choices": {"hinge.width": 40}}, "fail"),
        ("hinge_pin.shear", {"hip_brake.discs.count": 151, "choices": {"hinge.width": 20}}, "fail"),
        ("hip_post.stress", {"parts.hip_post.material": "aluminum-6061-t6"}, "fail"),
        ("thigh_cuff_bond.adhesion", {"parts.thigh_cuff.material": "nylon"}, "fail"),
        ("thigh_cuff.stress", {"choices": {"thigh_cuff.width": 8}}, "fail"),
        ("shank_cuff.band_stress", {"choices": {"shank_cuff.root": 4}}, "fail"),
        ("tube_clamp.hold", {"links.tube_diameter": 22, "choices": {"tube_clamp.thread": "M4"}}, "fail"),
        ("ankle_spring.fatigue", {"ankle.dorsiflexion": 45}, "fail"),
        ("frame.femur_tube_length", {"wearer.thigh_length": 220}, "fail"),
        ("frame.shank_tube_length", {"wearer.shank_length": 200}, "fail"),
    ],
)
@pytest.mark.long
def test_each_check_can_fail(check_id, changes, verdict):
    assert solved(changes).checks[check_id].status == verdict


@pytest.fixture(scope="module")
def design():
    return solved()


def test_the_hinge_pin_is_pressed_into_both_cheeks_at_its_loosest(design):
    seats = [joint for joint in design.joints if joint.name == "hinge_pin_seat"]
    assert [joint.type for joint in seats] == ["pressed", "pressed"]
    assert seats[0].clearance[1] == pytest.approx(-0.012)  # ISO 286 at 16 mm: N7 is at most -5 µm, and m6 at least +7


def test_every_screw_bites_one_and_a_half_diameters_of_aluminum(design):
    screws = [joint for joint in design.joints if joint.type == "bolted" and joint.size and "_brake." not in joint.name]
    assert len(screws) >= 12
    for joint in screws:
        assert design.checks[f"{joint.name}.engagement"].value >= 1.5 * joint.size.thread.diameter - 1e-6


@pytest.mark.parametrize(
    ("joint", "loose"),
    [
        ("hinge_pin_seat", "hinge_pin"),
        ("thigh_cuff_bond", "thigh_cuff"),
        ("tube_clamp", "tube"),
        ("hip_post_seat", "hip_post"),
        ("spring_pin_ends", "spring_pin"),
        ("preload_stop_seat", "preload_stop"),
    ],
)
def test_a_part_comes_loose_without_its_joint(design, joint, loose):
    assert held_check(design).status == "pass"
    broken = design.copy()
    broken.joints = [one for one in design.joints if one.name != joint]
    assert held_check(broken).status == "fail"
    assert loose in held_check(broken).text


def test_a_stronger_brake_gets_a_wider_hinge_and_wider_cuffs_on_a_small_wearer():
    keys = {"wearer.height": 1570, "wearer.mass": 46, "flexion": 20, "knee_brake.discs.count": 75}
    design = solved(keys, {})
    assert design.status != "fail"
    assert design.choices["hinge.width"] > 50
    assert design.choices["thigh_cuff.width"] > 40


def test_a_hinge_that_may_not_swing_inward_still_turns_outward_on_its_washers():
    design = solved({"links.adduction_stop": 0})
    assert design.status != "fail"
    assert design.quantity("hinge_washer") == 2


def test_both_ways_of_giving_a_safety_factor_size_it_alike():
    held = {name: size for name, size in HELD.items() if name != "hinge.width"}
    overall = solved({"safety_factor": 2}, held)
    assert overall.choices == solved({"safety_factors": {"yield": 2, "fatigue": 2}}, held).choices
    assert overall.choices["hinge.width"] == pytest.approx(50 * (2 / 1.5) ** (1 / 3), abs=1.5)


def test_a_coupling_that_overbends_a_joint_is_bad_input():
    with pytest.raises(InputError, match=r"flexion: .* Use at most 40 deg"):
        solved({"flexion": 50, "coupling_ratio": 2})


def test_a_specimen_keeps_the_spring_that_was_drawn():
    spec = example("coupled-orthosis")
    keys = spec.specimen(spec.solve().results, {"wearer.mass": spec.wearer.mass.dimension.of(0.075)})
    assert spec.replace(keys).solve().checks["swing.flexion"].status == "fail"


def test_a_members_failure_is_named_and_stops_the_build(tmp_path):
    assert (
        solved({"knee_brake.clamp_springs.force": 264}).checks["knee_brake.clamp_springs.solid_length"].status == "fail"
    )
    settings = [f"--set={joint}_brake.motor.diameter=90 mm" for joint in ("hip", "knee")]
    result = run("build", EXAMPLES / "coupled-orthosis.toml", *settings, "-o", tmp_path, "--json")
    failed = {one["id"]: one for one in json.loads(result.stdout)["checks"] if one["status"] == "fail"}
    assert result.exit_code == 1
    assert "Use knee_brake.motor.diameter" in failed["knee_brake.motor.room"]["advice"]
    assert not (tmp_path / "coupled-orthosis").exists()


def test_a_design_that_includes_itself_is_bad_input(tmp_path):
    (tmp_path / "leg.toml").write_text('kind = "coupled-orthosis"\nknee_brake = "leg.toml"\n')
    result = run("check", tmp_path / "leg.toml")
    assert result.exit_code == 2
    assert "circle" in result.output


@pytest.mark.long
def test_the_example_has_no_overlap_and_says_what_it_is_not(built):
    folder = built("coupled-orthosis")
    assert "5 positions" in record(folder)["checks"]["assembly.overlap"]["message"]
    assert "no approval of a medical device" in (folder / "report.html").read_text(encoding="utf-8")
