"""The order of assembly, and the warning for a piece that has no way in."""

from pdfs import sheets
from support import example

from mechwright.app import build
from mechwright.app.building.ways_in import find_order
from mechwright.assemblies import Design, Kind
from mechwright.parts import Blank

KEYS = Kind(kind="rig", material="steel-1045", process="mill")


def meshes_of(design):
    return lambda name: design.parts[name].mesh(0.01)


def ring_on(steps):
    """A ring with a bore of 11 mm, from 6 to 9 mm up a shaft."""
    design = Design(KEYS)
    link = design.link("frame")
    link.add(Blank.shaft("shaft", steps, design.stock("shaft")))
    link.add(Blank.shaft("ring", [(20, 3)], design.stock("ring"), bore=11), z=6)
    return design


def test_a_ring_goes_on_from_the_end_that_has_no_collar():
    design = ring_on([(30, 5), (10, 20)])
    assert find_order(design, meshes_of(design)).check.status == "pass"
    assert find_order(design, meshes_of(design)).sentences == ["Start with shaft.", "From +Z, add ring."]


def test_a_ring_between_two_collars_has_no_way_in():
    design = ring_on([(30, 5), (10, 5), (30, 5)])
    check = find_order(design, meshes_of(design)).check
    assert check.status == "warn"
    assert "shaft and ring" in check.text


def test_screws_go_in_after_what_they_clamp():
    design = example("actuator").solve()
    words = " ".join(find_order(design, meshes_of(design)).sentences)
    assert words.index("carrier_cover") < words.index("carrier_screw")
    assert words.index("motor_plate") < words.index("plate_screw")


def test_the_assembly_drawing_has_the_steps(tmp_path):
    outcome = build(example("gear-pair"), tmp_path, only="drawings")
    text = " ".join(sheet.text for sheet in sheets(outcome.folder / "drawings/assembly.pdf"))
    assert outcome.checks["assembly.order"].status == "pass"
    assert "ORDER OF ASSEMBLY" in text and "Start with" in text


def test_a_motor_and_its_rotor_go_in_as_one():
    design = example("actuator").solve()
    order = find_order(design, meshes_of(design))
    words = " ".join(order.sentences)
    assert order.check.status == "pass"
    assert "motor_rotor" not in words and "motor," in words.replace(".", ",")
