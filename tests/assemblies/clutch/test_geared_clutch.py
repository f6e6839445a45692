import json
import math

import numpy as np
import pytest
from support import EXAMPLES, example, record, run

from mechwright.app import build, check, load
from mechwright.core import InputError
from mechwright.geometry.overlap import Body
from mechwright.geometry.poses import place

PUBLISHED = EXAMPLES / "geared-clutch-as-published.toml"


def values(design):
    return {name: result.value for name, result in design.results.items()}


def pose(design, part, at):
    return next(one for one in design.instances if one.part == part).pose(at)


def turn(design, part, at):
    return math.atan2(*pose(design, part, at)[1::-1, 0])


def test_the_published_knee_has_the_published_figures_and_fails():
    design = load(PUBLISHED).solve()
    found = values(design)
    angles = {"resolution": 1.818, "travel": 130.9, "guide.wedging_angle": 12.45, "guide.jamming_angle": 64.9}
    for name, degrees in (angles | {"guide.greatest_tilt": 1.309}).items():
        assert math.degrees(found[name]) == pytest.approx(degrees, rel=1e-3), name
    assert found["clutch.torque"] == pytest.approx(200e3 / 2.2)
    assert found["planet_bearing.load"] == pytest.approx(1420 * 1.25, rel=1e-3)
    assert found["joint_force"] == 1800 <= found["ring_bearing.load"]
    assert found["mass"] == pytest.approx(742e-6, rel=0.12)  # with every screw and bearing that its joints need
    assert design.checks["gearset.planet.bending"].status == "fail"


@pytest.mark.long
def test_the_example_holds_200_newton_meters_and_is_lighter_than_the_published_knee(built):
    found = record(built("geared-clutch"))
    assert example("geared-clutch").torque == 200e3
    assert found["status"] == "pass"
    assert found["results"]["mass"]["value"] < 0.742
    for proof in (
        "assembly.held",
        "assembly.joints",
        "assembly.rubbing",
        "gearset.sun_planet.measured_backlash",
        "gearset.planet_ring.transmission_error",
        "clutch.plates.contact",
    ):
        assert found["checks"][proof]["status"] == "pass"


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_tab_meets_the_stop_at_both_ends_and_the_teeth_lock_against_bending(hand):
    design = example("geared-clutch", hand=hand).solve()
    way = 1 if hand == "right" else -1

    def overlap(first, second, at, nudge):
        a, b = (Body(design.parts[name].mesh(0.01), 0.01) for name in (first, second))
        return b.overlap(a, np.linalg.solve(pose(design, second, at), place(angle=nudge) @ pose(design, first, at)))[0]

    bent = turn(design, "shank_mount", 0.5) - turn(design, "shank_mount", 0)
    assert math.remainder(bent + way * design.results["travel"].value, math.tau) == pytest.approx(0, abs=1e-9)
    assert math.cos(turn(design, "thigh_mount", 0) - turn(design, "shank_mount", 0)) == pytest.approx(-1)
    for at, onward in ((0, -way), (0.5, way)):
        assert overlap("gearset.sun", "hard_stop", at, 0) == 0 < overlap("gearset.sun", "hard_stop", at, 0.01 * onward)
    plates = "clutch.rotating_plate", "clutch.sliding_plate"
    assert overlap(*plates, 0.75, 0) == overlap(*plates, 0.75, -0.005 * way) == 0 < overlap(*plates, 0.75, 0.005 * way)
    assert overlap(*plates, 0.25, 0.05) == 0


def test_only_the_plates_are_handed():
    right, left = (example("geared-clutch", hand=hand).solve() for hand in ("right", "left"))

    def drawn(part):
        holes = {(hole.diameter, *sorted(map(tuple, hole.ends.round(6)))) for hole in part.holes}
        return holes, (part.blank or part).dimensions()

    differ = {name for name, part in right.parts.items() if drawn(part) != drawn(left.parts[name])}
    assert differ == {"clutch.rotating_plate", "clutch.sliding_plate"}


def test_the_dynamics_scale_as_they_must():
    found = values(example("geared-clutch").solve())
    assert found["catch.peak_torque"] / 1e3 == pytest.approx(math.radians(300) * math.sqrt(0.3 * 2000), rel=0.02)
    fastest = math.sqrt(2 * found["clutch.stroke"] * found["slider.mass"] / 20)
    assert fastest < found["engage.time"] < fastest + 3 * 0.005
    stronger = values(example("geared-clutch", {"solenoid.force": 80}).solve())
    assert stronger["engage.max_speed"] == pytest.approx(2 * found["engage.max_speed"], rel=0.03)


def test_a_knee_with_no_torque_is_geometry_only():
    design = example("geared-clutch", torque=None).solve()
    assert not design.rated
    assert design.checks["thigh_mount.bending"].status == "not-evaluated"


THIN = {"thigh_mount.thickness": 0.5, "shank_mount.thickness": 0.5, "hard_stop.thickness": 0.5}
SCREWS = ("carrier.screw", "shank_mount.screw", "hard_stop.screw", "thigh_mount.strut_screw", "shank_mount.strut_screw")
FAILURES = [
    ({"clutch.teeth": 20, "required_travel": 170}, "resolution hard_stop.travel"),
    ({"required_engage_time": "1 ms"}, "engage.time"),
    ({"shank.speed": 2000}, "engage.speed catch.torque"),
    (THIN, "thigh_mount.bending thigh_mount.hole_pressure"),
    (THIN | {"thigh_mount.thickness": 0.3}, "thigh_mount.rim"),
    (THIN, "shank_mount.bending shank_mount.hole_pressure shank_mount.rim"),
    (THIN | {"hard_stop.tab_angle": 6}, "hard_stop.pressure hard_stop.strength hard_stop.tab"),
    (dict.fromkeys(SCREWS, "M1.6"), "carrier_screw.shear ear_screw.shear stop_screw.shear carrier.screw_pressure"),
    (dict.fromkeys(SCREWS, "M1.6"), "thigh_mount.strut_screws shank_mount.strut_screws"),
    (dict.fromkeys(SCREWS, "M8"), "carrier.screw_room hard_stop.screw_room thigh_mount.room"),
    ({"torque": 3000}, "planet.stub carrier.bearing_pressure ring.rim sun.torsion sun.square_pressure guide.pressure"),
    ({"torque": 3000, "bearings.sun": "6705"}, "planet_bearing.load sun_bearing.load"),
    ({"wearer_weight": 3000}, "ring_bearing.load"),
    ({"gearset.face_width": 0.2}, "ring.ear"),
    ({"gearset.face_width": 30}, "carrier.boss_bending carrier.slot_cutter"),
    ({"bearings.ring": "6700", "bearings.sun": 6700}, "ring.shoulder carrier.bearing_web sun.wall"),
    ({"bearings.ring": "KA040", "bearings.sun": "6707"}, "ring.seat_wall sun.boss"),
    ({"guide.leg_width": 9, "guide.force_angle": 85}, "carrier.boss_clearance guide.jamming"),
    ({"caps.wall": 14}, "medial_cap.clearance"),
    ({"guide.slot_width": 5, "guide.leg_length": 4}, "guide.clearance guide.wedging guide.screw_grip"),
    ({"guide.leg_length": 8, "guide.engaged_length": 2, "guide.friction": 0.5}, "guide.wedging"),
    ({"solenoid.diameter": 85}, "solenoid.fit sun.square"),
    ({"spring.force": 30}, "solenoid.force"),
    ({"spring.force": 0.5}, "spring.preload"),
    ({"spring.force": 500, "spring.rate": 0.1}, "spring.stress"),
    ({"spring.rate": 6000}, "spring.fit"),
    ({"spring.force": 3, "release_torque": 5}, "clutch.plates.release"),
    ({"shank_mount.thickness": 9, "shank_mount.hole_spacing": 9}, "shank_mount.clearance shank_mount.hole_spacing"),
    ({"hard_stop.stop_angle": 5, "gearset.sun.teeth": 40, "gearset.planet.teeth": 17}, "struts.clearance"),
    ({"thigh_mount.hole_spacing": 9}, "thigh_mount.hole_spacing"),
]  # fmt: skip


@pytest.mark.parametrize(("changes", "ids"), FAILURES, ids=[ids.split()[0] for _, ids in FAILURES])
def test_each_check_can_fail(changes, ids):
    checks = example("geared-clutch", changes).solve().checks
    assert {one: checks[one].status for one in ids.split()} == dict.fromkeys(ids.split(), "fail")


def test_too_little_backlash_for_the_tips_warns():
    assert example("geared-clutch", {"guide.slot_width": 5.11}).solve().checks["guide.tip_escape"].status == "warn"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"gearset.helix_angle": 10}, "gearset.helix_angle"),
        ({"gearset.face_chamfer": 0.2}, "gearset.face_chamfer"),
        ({"bearings.sun": "HK 1010"}, "bearings.sun.number"),
        ({"gearset.planet.count": 2}, "gearset.planet.count"),
        ({"gearset.sun.bore.shape": "hex"}, "gearset.sun.bore"),
        ({"gearset.sun.bore": 60}, "gearset.sun.bore"),
        ({"clutch.teeth": 1}, "clutch.teeth"),
        ({"bearings.planet": "6700"}, "bearings.planet"),
        ({"bearings.ring": "plain"}, "bearings.ring"),
        ({"bearings.sun": "6x"}, "bearings.sun.number"),
        ({"guide.leg_length": 10, "guide.engaged_length": 12}, "guide.engaged_length"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(InputError) as error:
        example("geared-clutch", changes).solve()
    assert error.value.problems[0].key == key


@pytest.mark.long
def test_a_members_failure_has_its_name_and_stops_the_build(tmp_path):
    outcome = build(example("geared-clutch", {"clutch.pitch_error": 0.013}), tmp_path)
    failed = outcome.checks["clutch.teeth.bending"]
    assert failed.status == "fail"
    assert failed.advice.startswith('Use torque = "')  # the outer key, since the knee supplies the clutch's
    assert [path.name for path in tmp_path.iterdir() if not path.name.startswith(".")] == ["geared-clutch.failed"]


@pytest.mark.long
def test_set_reaches_into_a_member_that_is_a_file():
    settings = ("--set", "clutch.teeth=45", "--set", "torque=10 N*m", "--set", "gearset.torque=1 N*m")
    found = json.loads(run("check", PUBLISHED, "--json", *settings).stdout)["results"]
    assert found["resolution"]["value"] == pytest.approx(8 / 2.2)
    assert found["gearset.ring.torque"]["value"] == pytest.approx(10)


def test_a_members_waiver_and_safety_factor_come_with_it():
    waive = [{"check": "teeth.bending", "reason": "Proof-tested."}]
    changes = {"clutch.pitch_error": 0.013, "clutch.waive": waive, "gearset.safety_factors": {"sun.bending": 3}}
    checks = example("geared-clutch", changes).solve().checks
    assert (checks["clutch.teeth.bending"].status, checks["gearset.sun.bending"].limit) == ("waived", 828 / 3)
    with pytest.raises(InputError, match=r"clutch\.teeth\.bendin"):
        check(example("geared-clutch", {"clutch.waive": [{"check": "teeth.bendin", "reason": "A slip."}]}))


def test_the_gearsets_own_carrier_leaves_no_trace():
    design = load(PUBLISHED).solve()
    assert {name for name in design.parts if name.startswith("gearset.")} == {
        "gearset.sun",
        "gearset.planet",
        "gearset.ring",
    }
    assert not [one for one in design.checks if one.startswith(("gearset.carrier", "gearset.pin"))]
    assert not [note for note in design.notes if "pins" in note or "no key" in note or "gearset: No material" in note]
    gears = sum(design.parts[one.part].mass for one in design.instances if one.part.startswith("gearset."))
    assert design.results["gearset.mass"].value == pytest.approx(gears)


def test_a_member_takes_the_outer_material_only_where_it_names_none():
    parts = example("geared-clutch", {"clutch.material": None}).solve().parts
    assert parts["clutch.sliding_plate"].material.base == "aluminum-7075-t6"
    assert parts["gearset.sun"].material.base == "titanium-grade-5"


def test_a_light_knees_strut_screws_carry_the_joint_force_when_it_is_bent():
    assert check(example("geared-clutch", torque=20)).checks["thigh_mount.strut_screws"].status == "pass"


@pytest.mark.long
def test_advice_on_a_joint_is_tried_under_the_load_cases():
    failed = check(example("geared-clutch", {"thigh_mount.strut_screw": "M3"}, torque=2)).checks
    assert failed["thigh_mount.strut_screws"].status == "fail"
    assert "torque =" not in failed["thigh_mount.strut_screws"].advice  # the joint force breaks them
