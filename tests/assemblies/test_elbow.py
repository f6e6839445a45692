"""The kind `variable-stiffness-elbow`."""

import math

import ezdxf
import numpy as np
import pytest
from rigs import gates
from support import EXAMPLES, example, record, run, status

from mechwright.app import build
from mechwright.app.checking.evaluate import evaluate
from mechwright.app.checking.held import held_check
from mechwright.core.errors import InputError

ONE, THREE = "variable-stiffness-elbow", "variable-stiffness-elbow-3"
SET_1 = {
    "drive.module": 25.4 / 12,
    "drive.pressure_angle": 14.5,
    "drive.backlash": 0.1016,
    "drive.worm.pitch_diameter": 25.4,
    "drive.worm.inertia": 3.3e-6,
    "drive.wheel.face_width": 12.7,
    "drive.gearhead_ratio": 5.75,
    "drive.gearhead_efficiency": 1,
}
THESIS = {
    "range": 210,
    "travel_budget": 250,
    "springs": "ideal",
    "damping": None,
    "lift": {"payload": 4.03, "stiffness": 30, "start_angle": -80, "ramp": 0.22, "stop_at": 1.28},
    "stiffen": {"ramp": 0.169, "stop_at": 0.331},
}


def elbow(name, changes=None):
    return example(name, {"units": "metric", **(changes or {})})


def values(design):
    return {name: result.value for name, result in design.results.items()}


@pytest.fixture(scope="module")
def thesis():
    return evaluate(elbow(ONE, THESIS | SET_1 | {"pinion_radius": 7.365}).solve())


def test_the_thesis_elbow_does_its_published_tasks(thesis):
    found = values(thesis)
    assert (found["joint_radius"], found["spring.max_force"]) == pytest.approx((50, 136), rel=3e-3)
    assert found["drive.overall_ratio"] == pytest.approx(781, rel=2e-3)
    assert (found["stiffen.lock_time"], found["lift.lock_time"]) == pytest.approx((0.495, 1.542), abs=0.003)
    assert found["stiffen.final_stiffness"] == pytest.approx(80e3, rel=5e-3)
    angles = [found[f"lift.{name}"] for name in ("peak_speed", "start_angle", "rest_angle")]
    assert np.degrees(angles) == pytest.approx([131, -83, 50.6], abs=0.6)
    assert found["joint.damping_ratio"] == pytest.approx(0.17, abs=0.005)


def test_its_lift_overruns_a_spring(thesis):
    assert thesis.checks["spring.travel"].status == "fail"
    assert thesis.checks["spring.travel"].limit == pytest.approx(7600, rel=5e-3)
    assert values(thesis)["lift.least_stretch"] == pytest.approx(-9, abs=0.3)
    assert thesis.checks["spring.tendon"].status == "warn"


def test_it_lowers_to_where_it_started(thesis):
    found = values(thesis)
    assert found["lower.start_angle"] == pytest.approx(found["lift.rest_angle"], abs=0.03)
    assert found["lower.rest_angle"] == pytest.approx(found["lift.start_angle"], abs=0.03)
    assert thesis.checks["lower.stopping"].status == "pass"


def test_the_published_ratios():
    """The thesis sizes with overall efficiencies of 0.25, 0.40 and 0.35, which the gearheads here make up."""
    one = elbow(ONE, THESIS | SET_1 | {"drive.gearhead_efficiency": 0.25 / 0.4909})
    assert values(one.solve())["drive.required_ratio"] == pytest.approx(767, rel=2e-3)
    three = elbow(THREE, THESIS | SET_1 | {"drive.gearhead_efficiency": 0.4 / 0.4909, "screw.sliding_friction": 0.05})
    found = values(three.replace({"screw.gearhead_efficiency": 1}).solve())
    assert (found["joint_radius"], found["spring.max_force"]) == pytest.approx((187, 36.3), rel=3e-3)
    assert found["drive.required_ratio"] == pytest.approx(959, rel=2e-3)
    assert 1000 * found["screw.required_ratio"] * found["screw.efficiency"] / 0.35 == pytest.approx(5818, rel=0.01)


def test_a_gearhead_that_is_left_out_just_gives_the_margin():
    keys = elbow(ONE).given()
    del keys["drive"]["gearhead_ratio"]
    assert 1.25 <= values(type(elbow(ONE))(**keys).solve())["drive.motor_margin"] < 1.3


def test_the_preload_loads_the_drives():
    cam, ideal = (values(elbow(ONE, {"springs": springs}).solve()) for springs in ("cam", "ideal"))
    assert cam["drive.raising_torque"] / ideal["drive.raising_torque"] == pytest.approx(2.6)


def test_the_catalog_spring_stores_the_work_of_the_quadratic_one():
    spring = {"rate": 3, "free_length": 110, "diameter": 24, "max_force": 400, "initial_tension": 20}
    spec = elbow(ONE, {"spring": spring})
    found, stretches = values(spec.solve()), np.linspace(*spec.stretch_limits, 400)
    stored = (found["cam.spring.end_force"] ** 2 - found["cam.spring.start_force"] ** 2) / 6
    assert stored == pytest.approx(np.trapezoid(spec.law.force(stretches) + spec.preload, stretches), rel=0.02)


def test_the_exported_cam_gives_the_law(built):
    found = record(built(ONE))
    assert found["checks"]["cam.cam.measured_torque"]["status"] == "pass"
    quantities = {part["name"]: part["quantity"] for part in found["parts"]}
    assert [quantities[name] for name in ("drive.worm", "rack.rack", "cam.cam", "spring", "joint_drum")] == [2] * 5
    assert len(ezdxf.readfile(built(ONE) / "dxf/side_plate.dxf").modelspace().query("CIRCLE")) > 12


@pytest.mark.parametrize("name", [ONE, THREE])
def test_the_tendons_keep_their_length_through_the_tour(name):
    design = elbow(name).solve()
    for tendon in (one for one in design.instances if one.part == "tendon"):
        volumes = [tendon.reshape(position).volume for position in np.linspace(0, 1, 9)]
        assert np.ptp(volumes) < 0.02 * volumes[0]
    arms = [math.atan2(*design.datums["forearm"](at)[1::-1, 0]) for at in design.motion.positions]
    assert np.ptp(arms) == pytest.approx(math.radians(150))


@pytest.fixture(scope="module")
def three():
    return elbow(THREE, {"stl_tolerance": 0.02}).solve()


def test_configuration_3_is_held_and_joined_and_rubs_nowhere(three):
    checks = gates(three)
    assert {checks[f"assembly.{gate}"].status for gate in ("held", "joints", "rubbing", "overlap")} == {"pass"}


@pytest.mark.parametrize(
    ("joint", "loose"),
    [
        ("drive_coupling", "drive_motor_shaft"),
        ("drive_sleeve_seat", "drive.worm"),
        ("joint_shaft_cap_seat", "forearm"),
        ("housing_sleeve_seat", "housing_plate"),
        ("tendon", "joint_drum"),
    ],
)
def test_each_joint_is_what_holds_its_part(three, joint, loose):
    broken = three.copy()
    broken.joints = [one for one in three.joints if one.name != joint]
    check = held_check(broken)
    assert check.status == "fail"
    assert loose in check.text


@pytest.mark.parametrize(("name", "shaft"), [("drive", "drive.worm"), ("screw", "screw.screw")])
def test_a_motor_drives_its_journal_by_a_coupling_that_turns(three, name, shaft):
    links = {three.piece(part).instance.link for part in (shaft, f"{name}_coupling", f"{name}_motor_shaft")}
    assert len(links) == 1
    assert len(three.links[links.pop()].moves())
    torque = three.checks[f"{name}_coupling.torque"]
    assert torque.status == "pass"
    assert torque.value == pytest.approx(three.results[f"{name}.raising_torque"].value)


@pytest.mark.parametrize("name", [ONE, THREE])
def test_every_screw_bites_one_and_a_half_diameters_of_aluminum(name):
    design = elbow(name).solve()
    bolted = [joint for joint in design.joints if joint.type == "bolted" and joint.hardware]
    in_aluminum = [joint for joint in bolted if "aluminum" in design.checks[f"{joint.name}.engagement"].message]
    assert {"frame_screw", "rail_screw", "damper_screw"} <= {joint.name for joint in in_aluminum}
    for joint in in_aluminum:
        assert design.checks[f"{joint.name}.engagement"].value >= 1.5 * joint.size.thread.diameter - 1e-6


def test_the_thrust_bearing_carries_both_tendons(three):
    """At 110% of its stroke of 55 mm, each spring pulls 116.7 N more than its preload of 132.05."""
    assert three.checks["screw.bearing"].value == pytest.approx(2 * 248.8, rel=1e-3)


def test_both_ways_to_give_a_safety_factor_size_it_alike():
    overall = elbow(ONE, {"safety_factor": 2}).solve()
    by_class = elbow(ONE, {"safety_factors": {"yield": 2, "fatigue": 2}}).solve()
    assert overall.choices == by_class.choices != elbow(ONE).solve().choices


WEAK = {"base": "aluminum-6061-t6", "yield_strength": "3 MPa"}
SPRING = {"rate": 3, "free_length": 110, "diameter": 24, "max_force": 400}
FAILURES = [
    (ONE, "spring.travel", {"lift.stiffness": 20}),
    (ONE, "spring.force", {"spring": SPRING | {"max_force": 100}}),
    (ONE, "spring.initial_tension", {"spring": SPRING | {"initial_tension": 200}}),
    (ONE, "spring_drum.wall", {"cam.rotation": 270, "travel_budget": 140}),
    (ONE, "spring_shaft.stress", {"parts.spring_shaft.material": WEAK}),
    (ONE, "joint_shaft.stress", {"parts.joint_shaft.material": WEAK}),
    (ONE, "wheel_shaft.stress", {"parts.wheel_shaft.material": WEAK}),
    (ONE, "post.stress", {"parts.post.material": WEAK}),
    (ONE, "forearm.bending", {"parts.forearm.material": WEAK | {"yield_strength": "1 MPa"}}),
    (ONE, "forearm.mass", {"forearm.mass": 0.05}),
    (ONE, "rail_block.load", {"max_torque": 130, "max_stiffness": 800}),
    (ONE, "wheel_shaft.bearing", {"max_torque": 130, "max_stiffness": 800}),
    (ONE, "tendon.strength", {"rope": {"diameter": 1.5, "breaking_strength": 800}}),
    (ONE, "tendon.stiffness", {"rope": {"diameter": 1.5, "axial_stiffness": 9000}}),
    (ONE, "joint.ringing", {"min_damping_ratio": 0.5}),
    (ONE, "device.mass", {"max_mass": 2}),
    (ONE, "drive.motor_margin", {"drive.gearhead_ratio": 6}),
    (ONE, "drive.drive.holding", {"drive.static_friction": 0.05}),
    (ONE, "stiffen.time", {"stiffen.max_time": 0.3}),
    (ONE, "stiffen.arrival", {"stiffen.stop_at": 0.3}),
    (ONE, "stiffen.spring_travel", {"stiffen.stop_at": 0.9}),
    (ONE, "stiffen.peak_current", {"stiffen.ramp": 0.03}),
    (ONE, "lift.range", {"lift.start_angle": -74}),
    (ONE, "lift.arrival", {"lift.stop_at": 0.8}),
    (ONE, "lower.stopping", {"drive.worm.starts": 3}),
    (THREE, "drive.drive.chatter", {"drive.gearhead_ratio": 60}),
    (THREE, "screw.motor_margin", {"screw.gearhead_ratio": 5}),
    (THREE, "screw.bearing", {"screw.diameter": 8, "cam.preload": 3}),
    (THREE, "housing.swing", {"max_torque": 30, "travel_budget": 200}),
    (THREE, "crosshead.bending", {"parts.crosshead.material": WEAK}),
    (THREE, "crosshead.room", {"travel_budget": 70}),
]


@pytest.mark.parametrize(("name", "check_id", "changes"), FAILURES)
def test_each_check_can_fail(name, check_id, changes):
    assert status(elbow(name, changes), check_id) == "fail"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"configuration": 2}, "configuration"),
        ({"max_stiffness": 1}, "max_stiffness"),
        ({"travel_budget": 40}, "travel_budget"),
        ({"lift.stiffness": 100}, "lift.stiffness"),
        ({"lift.start_angle": -100}, "lift.start_angle"),
        ({"lift.end_angle": -70}, "lift.end_angle"),
        ({"drive.wheel.face_width": 60}, "drive.wheel.face_width"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(InputError) as error:
        elbow(ONE, changes).solve()
    assert error.value.problems[0].key == key


@pytest.mark.long
def test_a_members_failure_has_its_name_and_stops_the_build(tmp_path):
    outcome = build(elbow(ONE, {"drive.wheel.face_width": 5}), tmp_path, only="dxf")
    assert not outcome.published
    assert "drive.wheel.face_width" in outcome.checks["drive.wheel.wear"].advice
    assert not list(tmp_path.rglob("*.dxf"))


def test_a_members_waiver_comes_with_it():
    waiver = [{"check": "wheel.wear", "reason": "It runs seldom."}]
    assert status(elbow(ONE, {"drive.wheel.face_width": 5, "drive.waive": waiver}), "drive.wheel.wear") == "waived"


def test_files_that_include_each_other_are_bad_input(tmp_path):
    head = (EXAMPLES / f"{ONE}.toml").read_text(encoding="utf-8").partition("[forearm]")[0]
    for name, other in ("ab", "ba"):
        (tmp_path / f"{name}.toml").write_text(f'{head}drive = "{other}.toml"\n', encoding="utf-8")
    outcome = run("check", tmp_path / "a.toml")
    assert outcome.exit_code == 2
    assert "circle" in outcome.output or "worm-drive" in outcome.output


def test_the_load_cases_bend_the_forearm_as_a_cantilever():
    from mechwright.assemblies.strength import part_loads

    spec = example("variable-stiffness-elbow")
    cases = {case.name: case for case in part_loads(spec.solve())["forearm"]}
    on_hexagon = next(load for load in cases["lifting"].applied if load.name == "forearm_flats")
    assert abs(on_hexagon.wrench[5]) == pytest.approx(spec.arm_torque, rel=0.05)
