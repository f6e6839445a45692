"""The two balancers against the figures recomputed from Schroeder's thesis."""

import math

import numpy as np
import pytest
from support import example, record, status

from mechwright.analysis.kinematics.balancers import Limb, Segment
from mechwright.app import build
from mechwright.app.checking.evaluate import evaluate
from mechwright.app.checking.held import held_check
from mechwright.assemblies import Design, DisplacementCamBalancer
from mechwright.geometry.kernel import cq
from mechwright.parts import Part, catalog
from mechwright.parts.part import bought

INCH, POUND = 25.4, 4.4482216152605
PUBLISHED = {
    "arm_range": "79 deg",
    "cam_rotation": "255 deg",
    "shoulder_pulley_radius": "1 in",
    "motion.c1": math.pi / 5,
    "rope.axial_stiffness": None,
}


def series(changes=None):
    return example("series-cam-balancer", PUBLISHED | (changes or {}))


def displacement(changes=None):
    return example("displacement-cam-balancer-as-published", changes)


def studied(spec):
    """Every result, with no search for advice."""
    return {name: result.value for name, result in evaluate(spec.solve()).results.items()}


def arms(design, cam):
    """At the start, middle and end, in inches."""
    curve = design.curves[f"{cam}.arm"]
    return np.interp(np.array([0, 0.5, 1]) * curve.x.values[-1], curve.x.values, curve.columns[0].values) / INCH


def test_the_series_cams_are_the_published_ones():
    design = series().solve()
    found = {name: result.value for name, result in design.results.items()}
    assert arms(design, "drive_cam") == pytest.approx([0.2223, 0.3098, 0.3973], abs=1e-4)
    assert arms(design, "spring_cam") == pytest.approx([1.1400, 0.7052, 0.1675], abs=1e-4)
    for cam, turned, points, radius, wrap in (
        ("drive_cam", -1, [0.0491 + 0.1889j, 0.2849 - 0.2333j], 0.222, 250.85),
        ("spring_cam", 1, [-0.2158 - 1.1530j, -0.0501 + 0.3683j], 0.057, 247.78),
    ):
        seat = design.curves[f"{cam}.seat"]
        ends = (seat.x.values + 1j * seat.columns[0].values)[[0, -1]]
        assert turned * ends / INCH == pytest.approx(points, abs=1e-4)
        assert found[f"{cam}.min_curvature_radius"] / INCH == pytest.approx(radius, abs=6e-4)
        assert math.degrees(found[f"{cam}.wrap_angle"]) == pytest.approx(wrap, abs=0.01)
    assert found["motion.c3"] == pytest.approx(7.1316, abs=1e-4)
    assert (found["spring.travel"] / INCH, found["spring.end_force"] / POUND) == pytest.approx(
        (3.0313, 54.32), rel=1e-4
    )


def test_the_spring_cam_folds_at_80_4_degrees_and_comes_to_a_point_at_82_1():
    assert [status(series({"arm_range": f"{limit} deg"}), "spring_cam.convexity") for limit in (80.35, 80.45)] == [
        "pass",
        "fail",
    ]
    radii = [
        series({"arm_range": f"{limit} deg"}).solve().checks["spring_cam.convexity"].value for limit in (82.05, 82.15)
    ]
    assert radii[0] > 0 > radii[1]


def test_the_displacement_cams_are_the_published_ones():
    design = displacement().solve()
    found = {name: result.value for name, result in design.results.items()}
    for cam, expected, radii, travel in (
        ("cam_r", [0.3839, 0.2047, 0.0428], [0.1019, 0.3696], 0.5455),
        ("cam_a", [0.7678, 0.8089, 0.3118], [0.4805, 0.8198], 1.8757),
        ("spring_cam", [0.9255, 0.7383, 0.6696], [0.6386, 0.9070], 3.5436),
    ):
        assert arms(design, cam) == pytest.approx(expected, abs=1e-4)
        assert [found[f"{cam}.{end}_seat_radius"] / INCH for end in ("min", "max")] == pytest.approx(radii, abs=1e-4)
        assert found[f"{cam}.rope_travel"] / INCH == pytest.approx(travel, abs=1e-4)
    assert [found[f"{joint}_moment"] / INCH / POUND for joint in ("shoulder", "elbow")] == pytest.approx(
        [141.57, 37.10], abs=0.01
    )
    assert found["least_support"] == pytest.approx(0.5110, abs=1e-4)
    assert math.degrees(found["spring_cam.rotation"]) == pytest.approx(268.5, abs=0.05)
    assert abs(found["shoulder.leftover_torque"]) + abs(found["elbow.leftover_torque"]) < 1e-4 * found["elbow_moment"]
    assert design.checks["cam_r.shaft_clearance"].status == "fail"


@pytest.mark.parametrize("cure", [{"cam_r.overhung": True}, {"elbow_range": "90 deg"}])
def test_either_cure_frees_the_shaft(cure):
    assert displacement(cure).solve().status != "fail"


def test_the_series_cams_make_up_for_stretch():
    soft = {"rope.axial_stiffness": "3000 lbf", "arm_range": "70 deg"}
    made_up, ignored = (studied(series(soft | {"rope.compensate": choice})) for choice in (True, False))
    assert abs(made_up["shoulder.leftover_torque"]) < 1e-3 * made_up["shoulder_moment"]
    assert abs(ignored["shoulder.leftover_torque"]) > 0.02 * made_up["shoulder_moment"]
    assert made_up["release.drift"] == 0 < ignored["release.drift"]
    shortened = made_up["drive_rope.stretch"] / 1.02 * (1 - math.cos(math.radians(70)))
    assert made_up["drive_cam.rope_travel"] == pytest.approx(INCH * math.radians(70) + shortened, rel=2e-3)


def test_the_displacement_cams_make_up_for_stretch_with_the_arm_level_or_straight():
    soft = {"rope.axial_stiffness": "13000 lbf", "cam_r.overhung": True}
    worst = []
    for choice in (True, False):
        design = displacement(soft | {"rope.compensate": choice}).solve()
        table = np.array([column.values for column in design.curves["shoulder.leftover"].columns])
        worst.append(np.abs([*table[0], *table[:, 0]]).max() / design.results["shoulder_moment"].value)
    assert worst[0] < 2e-3
    assert worst[1] > 0.02


def test_friction_holds_a_small_error_and_a_large_one_lifts_the_arm():
    held, lifted = (studied(series({"spring.force_error": error})) for error in (0.015, 0.1))
    assert held["shoulder.leftover_torque"] == pytest.approx(0.015 * held["shoulder_moment"], rel=1e-3)
    assert held["release.drift"] == 0
    assert lifted["release.drift"] > 0.5


def test_the_limbs_inertia_is_that_of_its_rods():
    limb, along = Limb(300, (Segment(10, 150, 300),), (Segment(6, 200, 400),)), (np.arange(1000) + 0.5) / 1000
    expected = 10 * np.mean((300 * along) ** 2) + 6 * np.mean((300 + 400 * along * math.cos(1)) ** 2)
    assert limb.second_moments(1.0) == pytest.approx((expected, 6 * 400**2 / 3), rel=1e-5)


@pytest.mark.parametrize(("kilograms", "height"), [(30, 1350), (65, 1650), (120, 1950)])
def test_a_wearer_is_enough(kilograms, height):
    lengths = {"upper_arm": 0.175 * height, "forearm": 0.15 * height, "hand": 0.105 * height}
    design = DisplacementCamBalancer(wearer={"weight": f"{9.81 * kilograms} N", **lengths}).solve()
    assert not [one.id for one in design.checks.values() if one.status == "fail"]
    assert design.checks["links.weight"].status == "pass"


WEAK = {"base": "pla", "yield_strength": "3 MPa"}
LIMP = {"base": "aluminum-6061-t6", "elastic_modulus": "1 GPa"}
CURED = {"cam_r.overhung": True}


@pytest.mark.parametrize(
    ("kind", "changes", "failed", "warned"),
    [
        (series, {}, ["spring.travel"], ["spring_cam.bend_ratio", "spring_cam.hole_wall"]),
        (series, {"spring.rate_error": 0.3}, ["shoulder.leftover"], ["shoulder.holding"]),
        (series, {"rope.axial_stiffness": "1000 lbf", "rope.compensate": False}, ["cams.overturn"], []),
        (series, {"material": WEAK | {"yield_strength": "0.5 MPa"}}, ["link.stress", "pins.socket_pressure"], []),
        (series, {"material": LIMP, "load_offset": "500 mm"}, ["link.side_clearance"], ["link.twist"]),
        (
            series,
            {"shaft_diameter": "5 mm", "weight": "50 lbf", "spring.count": 24, "arm_range": "50 deg"},
            ["bearings.load"],
            [],
        ),
        (series, {"parts.cam_shaft.material": WEAK}, ["pins.bending"], []),
        (series, {"parts.cam_shaft.material": "steel-4140-hardened"}, ["cam_bearing.hardness"], []),
        (series, {"choices": {"shoulder_bearing.size": "HK0609"}}, ["shoulder_shaft.tilt"], []),
        (series, {"parts.drive_rope_adjuster.material": WEAK}, ["screws.stress"], []),
        (
            series,
            {"drive_cam.center_distance": "1.45 in"},
            ["spring_cam.shoulder_clearance", "drive_cam.pulley_clearance"],
            [],
        ),
        (
            series,
            {"shoulder_pulley_radius": "0.35 in", "cam_rotation": "120 deg", "weight": "20 lbf", "arm_range": "60 deg"},
            ["shoulder_pulley.wall", "drive_rope.strength"],
            [],
        ),
        (series, {"rope.material": "stainless-304"}, ["shoulder_pulley.bend_ratio"], []),
        (series, {"spring.length": "0.3 in"}, ["spring.length"], []),
        (series, {"spring.length": "4 in"}, ["spring.room"], []),
        (
            displacement,
            CURED | {"spring.rate_error": 0.9},
            ["shoulder.leftover", "elbow.leftover"],
            ["elbow.holding", "links.weight"],
        ),
        (displacement, CURED | {"wearer.weight": "700 lbf"}, ["guides.load", "dowels.shear", "rope_r.strength"], []),
        (displacement, CURED | {"material": WEAK}, ["upper_link.stress"], []),
        (displacement, CURED | {"material": LIMP}, ["upper_link.twist", "upper_link.side_clearance"], []),
        (displacement, CURED | {"wearer.upper_arm": "7 in"}, ["upper_link.room"], []),
        (
            displacement,
            CURED | {"elbow_range": "160 deg", "cam_a.center_distance": "1.25 in"},
            ["cam_drum.clearance"],
            [],
        ),
        (displacement, CURED | {"shaft_diameter": "12 mm"}, ["cam_r.collar_clearance", "spring_cam.drum_wall"], []),
        (displacement, CURED | {"spring_cam.drive_pulley_radius": "1.1 in"}, ["carriages.clearance"], []),
        (
            displacement,
            CURED | {"idler_radius": "6 mm", "rope.diameter": "3.2 mm", "elbow_range": "90 deg"},
            ["idler.hub_wall"],
            ["reeving.fleet_angle"],
        ),
    ],
)
@pytest.mark.long
def test_each_check_can_fail(kind, changes, failed, warned):
    checks = kind(changes).solve().checks
    assert [checks[one].status for one in (*failed, *warned)] == ["fail"] * len(failed) + ["warn"] * len(warned)


def test_a_parts_table_is_no_error_when_no_cam_exists():
    assert series({"arm_range": "85 deg", "parts.link.material": "steel-1018"}).solve().status == "fail"


@pytest.mark.parametrize(("kind", "count"), [("series-cam-balancer", 1), ("displacement-cam-balancer", 5)])
def test_the_exported_cams_are_proved(kind, count, built):
    measured = [one["value"] for name, one in record(built(kind))["checks"].items() if ".measured_" in name]
    assert len(measured) == count
    assert max(measured) < 1e-4


@pytest.mark.parametrize("kind", ["series-cam-balancer", "displacement-cam-balancer"])
def test_each_rope_keeps_its_length_through_the_motion(kind):
    """The ropes are drawn from the layout and the cams from the synthesis, so this ties the two together."""
    design = example(kind, {"rope.axial_stiffness": None}).solve()
    for rope in (one for one in design.instances if one.reshape):
        volumes = [
            rope.reshape(position).vertices[:-2].reshape(12, -1, 3).mean(axis=0) for position in design.motion.positions
        ]
        lengths = [np.linalg.norm(np.diff(path, axis=0), axis=1).sum() for path in volumes]
        assert np.ptp(lengths) < (0.4 if rope.part == "reeving" else 0.15), rope.part


def test_a_cam_that_its_bore_cuts_into_is_still_a_solid_for_a_forced_build(tmp_path):
    design = Design(displacement())
    design.add_part(displacement().solve().parts["cam_r"])
    assert build(design, tmp_path, only="step", force=True).checks["cam_r.solid"].status == "pass"


def test_a_part_with_no_solid_fails_the_check_of_the_assembly_file(tmp_path):
    design = Design(displacement())
    design.add_part(Part.modeled("nothing", lambda: cq.Compound.makeCompound([]), 1.0, bought("air", "brass")))
    assert build(design, tmp_path, only="step", force=True).checks["assembly.step"].status == "fail"


@pytest.fixture(scope="module", params=["series-cam-balancer", "displacement-cam-balancer"])
def balancer(request):
    return example(request.param).solve()


def test_every_needle_is_sold_and_rolls_on_hard_steel(balancer):
    needles = [joint for joint in balancer.joints if getattr(joint.size, "kind", None) == "needle"]
    assert len(needles) >= 4
    for joint in needles:
        assert joint.size in catalog.bearings("needle")
        assert balancer.parts[joint.parts[0]].material.hardness >= 58


def test_every_screw_has_a_length_that_is_sold(balancer):
    screws = [joint.size for joint in balancer.joints if joint.type == "bolted"]
    assert screws
    assert all(screw in catalog.screws(screw.thread, screw.head) for screw in screws)


def test_the_shoulders_ring_has_the_groove_of_din_471():
    design = example("series-cam-balancer").solve()
    groove = next(hole for hole in design.parts["shoulder_shaft"].holes if hole.shape == "groove")
    assert (groove.outer, groove.diameter, groove.high - groove.low) == pytest.approx((10, 9.6, 1.1))


@pytest.mark.parametrize("balancer", ["displacement-cam-balancer"], indirect=True)
@pytest.mark.parametrize("bearing", ["elbow", "swivel"])  # rope-a runs along the shoulder, and pulls it together
@pytest.mark.parametrize("clamp", ["shaft_front", "housing_back"])
def test_a_moment_bearing_comes_apart_without_either_clamp(balancer, bearing, clamp):
    assert held_check(balancer).status == "pass"
    loose = balancer.copy()
    loose.joints = [joint for joint in balancer.joints if joint.name != f"{bearing}_bearing_{clamp}"]
    assert held_check(loose).status == "fail"


@pytest.mark.parametrize("balancer", ["displacement-cam-balancer"], indirect=True)
@pytest.mark.parametrize("bearing", ["shoulder", "elbow", "swivel"])
def test_both_clamps_bear_on_their_bearing_with_no_gap(balancer, bearing):
    stops = [f"{host}_{side}" for host in ("shaft", "housing") for side in ("back", "front")]
    assert [balancer.checks[f"{bearing}_bearing_{stop}.gap"].value for stop in stops] == pytest.approx(
        [0] * 4, abs=1e-6
    )


def test_a_sheave_turns_by_the_rope_that_passes_over_it():
    design = example("displacement-cam-balancer", {"rope.axial_stiffness": None}).solve()
    arm, idler = (design.links[name].pose for name in ("arm", "rope_r_sheave_1"))
    straight, bent = (np.linalg.inv(arm(position)) @ idler(position) for position in (0, 0.25))
    turned = np.linalg.inv(straight) @ bent
    wanted = np.exp(-1j * design.results["cam_r.rope_travel"].value / 9.525)
    assert complex(turned[0, 0], turned[1, 0]) == pytest.approx(wanted, abs=0.01)


def test_a_spring_cam_that_sweeps_over_the_pulley_stands_clear_of_it():
    design = series({"drive_cam.center_distance": "2.2 in"}).solve()
    cams, pulley = (design.piece(name) for name in ("cams", "shoulder_pulley"))
    pulley_front = (cams.from_world @ pulley.home)[2, 3] + pulley.part.material_lumps()[0].profile.bounds[1].imag
    assert design.results["drive_cam.thickness"].value - pulley_front >= 0.5


def test_a_shaft_for_which_no_needle_is_sold_becomes_the_nearest():
    design = series({"shaft_diameter": "6.1 mm", "units": "metric"}).solve()
    assert design.parts["cam_shaft"].half_section().bounds[1].real == 3
    assert any("No needle bearing is sold for 6.1 mm" in note for note in design.notes)


@pytest.mark.parametrize("kind", ["series-cam-balancer", "displacement-cam-balancer"])
def test_one_safety_factor_sizes_as_its_classes_do(kind):
    overall = example(kind, safety_factor=2).solve()
    assert overall.choices == example(kind, safety_factors={"yield": 2, "fatigue": 2}).solve().choices


@pytest.mark.long
def test_a_cams_stock_holds_its_rims(built):
    checks = record(built("displacement-cam-balancer"))["checks"]
    assert [checks[f"{cam}.verified"]["status"] for cam in ("cam_r", "cam_a", "spring_cam")] == ["pass"] * 3
