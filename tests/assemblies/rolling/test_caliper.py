import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from support import EXAMPLES, example, record, run, status

from mechwright.app import check
from mechwright.geometry.poses import apply

NAME, PUBLISHED = "toggle-caliper", "toggle-caliper-as-published"
LBF, INCH = 4.448222, 25.4


@pytest.fixture(scope="module")
def sound():
    return example(NAME).solve()


def solved(name=NAME, changes=None, **more):
    return {key: result.value for key, result in example(name, changes, **more).solve().results.items()}


def test_the_prototype_fails_as_it_did():
    design = example(PUBLISHED).solve()
    failed = {one.id for one in design.checks.values() if one.status == "fail"}
    assert failed >= {"joint.contact", "adjuster.self_locking", "pads.self_locking", "pads.cant", "arms.warp"}
    found = solved(PUBLISHED)
    assert (found["stroke"], found["mechanical_advantage"]) == approx((0.02893 * INCH, 3.71), rel=2e-3)
    assert found["adjuster.locking_margin"] == approx(0.716, abs=1e-3)
    assert found["required_stroke"] == approx(0.015 * INCH, abs=0.001 * INCH)  # and 0.0006 in for the toggles


def test_the_example_makes_its_force_and_stores_its_work():
    found = solved()
    assert found["required_force"] == approx(566 * LBF)
    assert found["required_force"] < found["clamp_force"] < found["worn_clamp_force"]
    assert found["actuator.work"] == approx(found["stored_energy"] + found["return_force"] * found["stroke"], rel=1e-3)


def test_adjustment_moves_the_force_by_the_stiffness_and_resizes_nothing():
    right, loose = solved(), solved(adjustment="-0.1 mm")
    stiffness = 1 / (1 / right["loop_stiffness"] + 1 / right["toggle.stiffness"])
    assert right["clamp_force"] - loose["clamp_force"] == approx(0.1 * stiffness)
    assert loose["actuator.peak_force"] < right["actuator.peak_force"]
    assert loose["mass"] == right["mass"]
    curve = example(NAME).solve().curves["adjustment"]
    assert np.interp(-0.1, curve.x.values, curve.columns[0].values) == approx(loose["clamp_force"])


def test_a_tolerance_on_the_adjustment_drives_the_clamp_force():
    spec = example(NAME, tolerances={"adjustment": "0.002 in"}, monte_carlo={"samples": 10})
    spread, loosest = check(spec).checks["clamp.force"].spread, solved(adjustment="-0.002 in")["clamp_force"]
    assert spread.drivers[0][0] == "adjustment"
    assert spread.worst_value == approx(loosest, rel=0.02)


def test_a_front_plate_tips_by_the_air_gap_before_it_binds():
    land, bar, lever, play = 0.125 * INCH, 0.5 * INCH, 0.75 * INCH, solved()["adjuster.play"]
    tilt = brentq(lambda angle: (bar + play) * np.cos(angle) - land * np.sin(angle) - bar, 0, 0.1)
    assert lever * tilt == approx(0.006 * INCH, rel=0.03)


def test_the_force_can_come_from_a_vehicle():
    found = solved(clamp_force=None, vehicle={"mass": "1500 kg", "deceleration": 0.2, "tire_radius": "300 mm"})
    torque = found["brake_torque"] * found["required_force"] / found["clamp_force"]
    assert 2 * torque / 300 == approx(0.2 * 1500 * 9.80665 * (0.55 + 0.22 * 0.2))


def test_the_rear_plates_hold_while_it_clamps_and_creep_as_it_wears():
    design = example(NAME).solve()

    def gone(part, position):
        """Along the arm."""
        one, arm = (next(each for each in design.instances if each.part == name) for name in (part, "arm"))
        return np.diff([apply(one.pose(at), [0, 0, 0])[0] - arm.pose(at)[0, 3] for at in (0, position)])[0]

    assert gone("binding_plate", 1 / 3) == approx(0, abs=1e-9)
    assert gone("carrier", 1 / 3) == approx(design.results["stroke"].value)
    assert (gone("binding_plate", 1), gone("mount", 1)) == approx((0.7 * INCH, 0.7 * INCH))


@pytest.mark.parametrize(
    ("check_id", "changes"),
    [
        ("toggle.stroke", {"eccentricity": 0.99}),
        ("toggle.overshoot", {"eccentricity": 0.99}),
        ("toggle.closing", {"retracted_angle": 60}),
        ("stroke.budget", {"retracted_angle": 8}),
        ("clamp.force", {"adjustment": -0.004}),
        ("pads.drag", {"adjustment": 0.007}),
        ("actuator.force", {"actuator.force": 20}),
        ("joint.contact", {"material": "steel-4140"}),
        ("joint.shear", {"material": "steel-4140"}),
        ("links.clearance", {"eccentricity": 0.1}),
        ("links.stress", {"links.area": 0.0001}),
        ("link.stress", {"parts.first_link": {"material": "acetal"}, "loop_stiffness": 1e6, "clamp_force": 2000}),
        ("link.buckling", {"width": 0.05}),
        ("adjuster.self_locking", {"adjuster.friction": 0.07}),
        ("adjuster.bearing", {"adjuster.bar_depth": 0.3}),
        ("adjuster.bending", {"adjuster.cheek": 0.08}),
        ("adjuster.wall", {"adjuster.wall": 0.08}),
        ("adjuster.rollback", {"adjuster.plunger_force": 0}),
        ("adjuster.play", {"air_gap": 0.001}),
        ("adjuster.room", {"adjuster.load_offset": 0.25}),
        ("actuator.transmission", {"retracted_angle": 20}),
        ("actuator.transmission", {"actuator.position": 0}),
        ("actuator.seat", {"actuator.ellipse_offset": 0}),
        ("actuator.clearance", {"actuator.position": 1}),
        ("actuator.pin", {"actuator.pin_diameter": 0.06}),
        ("mount.pins", {"actuator.mount_pin_diameter": 0.05}),
        ("mount.bearing", {"actuator.mount_thickness": 0.02, "parts.mount": {"material": "brass"}}),
        ("pads.self_locking", {"pads.pin_offset": 2, "pads.guide_length": 0.7}),
        ("pads.cant", {"actuator.guide_clearance": 0.02}),
        ("pads.pin_room", {"pads.pin_offset": 0.5}),
        ("pads.pin_bending", {"pads.pin_diameter": 0.3}),
        ("bracket.bearing", {"parts.bracket": {"material": "brass"}}),
        ("bracket.stress", {"parts.bracket": {"material": "nylon"}}),
        ("bridge.bending", {"pads.guide_length": 0.08}),
        ("arms.warp", {"arms.welded": True}),
        ("arms.stress", {"arms.depth": 0.2}),
        ("arms.screw", {"adjuster.bar_height": 0.2, "loop_stiffness": 40_000}),
        ("actuator.guide_fit", {"actuator.guide_clearance": 0}),
        ("posts.bending", {"parts.rear_post": {"material": "nylon"}}),
        ("envelope.width", {"actuator.link_length": 0.9}),
        ("envelope.depth", {"link_length": 1.6}),
    ],
)
@pytest.mark.long
def test_each_check_can_fail(sound, check_id, changes):
    assert sound.checks[check_id].status == "pass"
    assert status(example(NAME, changes), check_id) == "fail"


def test_the_eyes_are_rated_at_their_tightest_and_every_pin_runs_free(sound):
    design = sound
    assert 0 < design.checks["links.hub"].value < 0.3  # the share that yields, against DIN 7190
    running = [joint for joint in design.joints if joint.type == "running" and joint.clearance]
    assert {"first_link_pin", "binding_plate_pin", "actuator_guide", "bridge_slide"} <= {one.name for one in running}
    assert min(joint.clearance[0] for joint in running) > 0.004
    assert not [part for part in design.parts.values() if "ground to" in (part.stock.catalog or "")]


def test_a_given_stiffness_must_suit_the_parts():
    verdicts = [status(example(NAME, loop_stiffness=given), "loop.stiffness") for given in (20_000, 42_000, 70_000)]
    assert verdicts == ["warn", "pass", "warn"]


def test_circles_slip_and_a_wide_air_gap_warns_of_overload():
    assert status(example(NAME, eccentricity=0), "joint.slip") == "fail"
    assert status(example(NAME), "adjuster.overtight") == "pass"
    assert status(example(NAME, air_gap=0.02, retracted_angle=13), "adjuster.overtight") == "warn"


@pytest.mark.parametrize("setting", ["eccentricity=1.5", "rotor.diameter=2", "link_length=0.3"])
def test_bad_input_names_its_key(setting):
    done = run("check", EXAMPLES / f"{NAME}.toml", "--set", setting)
    assert done.exit_code == 2
    assert setting.split("=")[0] in done.output


def test_the_built_caliper_is_whole_and_its_joints_touch(built):
    found = record(built(NAME))
    counts = {part["name"]: part["quantity"] for part in found["parts"]}
    wanted = {"first_link": 2, "second_link": 2, "actuator_link": 2, "binding_plate": 4, "spring": 4, "arm": 2}
    assert counts.items() >= (wanted | {"mount": 2, "lining": 2, "slide_pin": 2, "connecting_link": 32}).items()
    assert all(found["checks"][one]["status"] == "pass" for one in ("joint.measured_gap", "joint.measured_overlap"))


@pytest.mark.parametrize(("length", "check_id"), [(1.099, "joint.measured_gap"), (1.101, "joint.measured_overlap")])
def test_a_link_of_the_wrong_length_fails_the_proof(length, check_id):
    design, wrong = example(NAME).solve(), example(NAME, link_length=length).solve()

    class Files:
        def outline(self, part):
            return (wrong if part == "second_link" else design).parts[part].outline()

        def shape(self, part):
            return design.parts[part].shape()

    found = {one.id: one.status for one in design.proofs[0].run(Files()) if hasattr(one, "status")}
    assert found[check_id] == "fail"
