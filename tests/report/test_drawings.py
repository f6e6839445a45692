"""What a drawing shows, on parts whose sizes are known."""

import math
import random

import numpy as np
import pytest
import shapely
from pdfs import sheets
from support import example, record

from mechwright.app import build, check
from mechwright.app.building.documents import stage_documents
from mechwright.app.building.staged import Staged
from mechwright.core.dimensions import ANGLE, LENGTH, unit_system
from mechwright.core.findings import Series
from mechwright.core.materials import Material
from mechwright.core.processes import Process
from mechwright.fabrication.step import read_step
from mechwright.geometry import Profile, circle, measure, polygon
from mechwright.geometry.kernel import cq
from mechwright.geometry.mesh import Mesh
from mechwright.parts import Blank
from mechwright.parts.callouts import Corner, Datum, Diameter, Distance, Radius, Remark, Table
from mechwright.parts.part import Part, Stock
from mechwright.report.drawings.part_drawing import part_drawing

STOCK = Stock(Material.named("steel-1018"), Process.named("mill"))


def plate(*callouts, size=80 + 50j, name="plate"):
    corners = [0, size.real, size, 1j * size.imag]
    holes = [circle(size.imag / 5, size / 4), circle(size.imag / 5, 0.7 * size)]
    return Part.flat(name, Profile(polygon(corners), holes), size.imag / 10, STOCK, callouts=callouts)


def draw(part, design=None):
    design = design or example("gear").solve()
    with unit_system(design.spec.units):
        return sheets(part_drawing(design, part, part.mesh(0.01), "0123456789ab"))


def test_the_ring_is_drawn_to_scale_with_the_sizes_of_its_step_file(built):
    folder = built("planetary")
    (sheet,) = sheets(folder / "drawings/ring.pdf")
    size = np.ptp(measure.bounds(read_step(folder / "step/ring.step")), axis=0)
    loops = sorted((line for line in sheet.lines(0.35) if len(line) > 50), key=lambda line: -np.ptp(line.real))
    assert np.ptp(loops[0].real) / sheet.scale == pytest.approx(size[0], abs=0.02)
    assert f"Ø{size[0]:.0f} h7 (0/-0.03)" in sheet.text  # ISO 286: IT7 is 30 µm from 50 to 80 mm
    middle = complex(*shapely.Polygon(loops[0].view(float).reshape(-1, 2)).centroid.coords[0])
    radii = np.abs(loops[1] - middle) / sheet.scale
    assert f"{(np.diff((radii > radii.mean()).astype(int)) == 1).sum()}, internal" == sheet.row("Teeth")
    assert float(sheet.row("Root diameter").split()[0]) == pytest.approx(2 * radii.max(), abs=0.02)
    least, most = (float(word) for word in sheet.row("Between pins").split()[::2])
    assert least == pytest.approx(record(folder)["results"]["ring.over_pins"]["value"], abs=5e-4)
    assert most > least
    assert "SECTION A-A" in sheet.text


def test_a_plain_plate_has_hidden_lines_at_its_holes_and_no_section():
    (sheet,) = draw(plate())
    assert "SECTION" not in sheet.text
    turn = 1j if "X up" in sheet.text else 1
    left = min((line / turn).real.min() for line in sheet.lines(0.35))
    hidden = sorted(((line[0] / turn).real - left) / sheet.scale for line in sheet.lines(0.2, dashes=2))
    assert hidden == pytest.approx([15, 25, 51, 61], abs=0.02)
    assert sorted(np.array(sheet.arrow_spans()) / sheet.scale) == pytest.approx([5, 50, 80], abs=0.02)
    assert "2 × Ø10" in sheet.text
    assert "10 20 12.5 10 56 35" in sheet.words


def test_like_holes_share_a_callout():
    (sheet,) = draw(plate(Diameter(10, 20 + 12.5j, "H7"), Diameter(10, 56 + 35j, "H7")))
    assert [text for text, _ in sheet.labels if "× Ø" in text] == ["2 × Ø10 H7 (+0.015/0)"]


def test_a_scripts_solid_is_cut_through_its_pocket_and_the_cut_is_hatched():
    block = cq.Workplane().box(60, 40, 20, centered=(True, True, False)).faces(">Z").workplane().hole(12, 8)
    (sheet,) = draw(Part.from_cadquery("block", block, "steel-1018"))
    assert "SECTION A-A" in sheet.text and "Ø12" in sheet.text
    hatch = next(k for k, stroke in enumerate(sheet.strokes) if stroke.is_clipped)
    (cut,) = sheet.strokes[hatch + 1].lines
    assert shapely.Polygon(cut.view(float).reshape(-1, 2)).area / sheet.scale**2 == pytest.approx(
        60 * 20 - 12 * 8, 1e-3
    )


@pytest.mark.parametrize("bore", [0, 6])
def test_a_turned_part_gets_its_diameters_and_shoulders_and_is_cut_only_if_hollow(bore):
    (sheet,) = draw(
        Blank.shaft("shaft", [(12, 15), (20, 30), (10, 25)], STOCK, bore, callouts=[Diameter(12, fit="g6")])
    )
    assert ("SECTION" in sheet.text) == bool(bore)
    assert "Ø12 g6 (-0.006/-0.017)" in sheet.text
    spans = sorted(np.array(sheet.arrow_spans()) / sheet.scale)
    assert spans == pytest.approx([*[6] * bool(bore), 10, 12, 15, 20, 45, 70], abs=0.02)


def test_each_kind_of_callout_is_written():
    (sheet,) = draw(
        plate(
            Distance((0, 0, 0), (20, 0, 0), 0.05, note="to the hole"),
            Distance((20, 12.5, 0), (56, 35, 0)),
            Diameter(10, 20 + 12.5j, "H7", 2),
            Diameter(30, 40 + 25j, "Z99", reference=True),
            Radius(5, 61 + 35j),
            Corner((0, 0, 0), (30, 0, 0), (30, 30, 0), math.radians(0.5)),
            Remark("Deburr σ ≤ 3 µm", (80, 25, 5)),
            Datum("Span", 11.05, LENGTH, (11.0, 11.05)),
            Datum("Lead", math.pi / 9, ANGLE),
        )
    )
    for text in ("20 ±0.05", "to the hole", "42.453", "2 × Ø10 H7 (+0.015/0)", "Ø30 Z99", "R5", "45° ±0.5°", "σ ≤ 3"):
        assert text in sheet.text
    assert (sheet.row("Span"), sheet.row("Lead")) == ("11 to 11.05 mm", "20°")
    assert not sheet.collisions()


@pytest.mark.parametrize("seed", range(12))
def test_no_dimension_meets_another_however_many_there_are(seed):
    rng = random.Random(seed)
    size, callouts = complex(rng.uniform(1, 9), 1) * 10 ** rng.uniform(0, 2.6), []

    def point():
        return rng.uniform(0, size.real), rng.uniform(0, size.imag), 0

    for _ in range(rng.choice([3, 6, 12, 40])):
        (x, y, _), other, note = point(), point(), rng.choice(["", "press fit", "a long note that must wrap " * 3])
        ends = rng.choice([(other[0], y, 0), (x, other[1], 0), (x + size.imag / 99, y, 0), other])
        callouts.append(rng.choice([Distance((x, y, 0), ends, note=note)] * 2 + [Remark(f"M3 {note}", other)]))
    found = draw(plate(*callouts, size=size))[0].collisions()
    assert not found, found


def test_a_long_table_runs_on_to_further_sheets():
    angles = np.radians(np.arange(150))
    pages = draw(
        plate(Table("Cam", [Series("angle", angles, ANGLE), Series("radius", 30.001 + np.arange(150), LENGTH)]))
    )
    assert [page.field("SHEET") for page in pages] == ["1 of 2", "2 of 2"]
    words = " ".join(page.words for page in pages)
    assert all(f" {k} {30 + k}.001 " in words for k in range(150))
    assert not any(page.collisions() for page in pages)


def test_an_inch_design_gets_an_inch_drawing():
    design = example("gear", units="inch").solve()
    (sheet,) = draw(plate(Diameter(12.7, 25.4 + 15.875j, "H7"), size=101.6 + 63.5j), design)
    assert sheet.size == pytest.approx(25.4 * (17 + 11j), abs=0.01)
    assert (sheet.field("UNITS"), sheet.field("TOLERANCE UNLESS STATED")) == ("inches", "±0.001")
    assert "Ø0.500 H7 (+0.0007/0)" in sheet.text and "(4.000)" in sheet.text and "\n0.250\n" in sheet.text
    assert "mm" not in sheet.text


@pytest.mark.long
def test_a_forced_or_waived_build_says_so_on_each_sheet(tmp_path):
    waiver = {"check": "sun.bending", "reason": "Proof-tested (twice)."}
    outcome = build(example("planetary-as-published", waive=[waiver]), tmp_path, only="drawings", force=True)
    pages = [page for path in (outcome.folder / "drawings").iterdir() for page in sheets(path)]
    assert len(pages) >= 7
    for page in pages:
        assert "FORCED BUILD" in page.text and "planet.bending" in page.text
        assert "WAIVED: sun.bending (Proof-tested (twice).)" in page.text
        assert page.field("CHECKS") == "FAIL"
        assert not page.collisions()


def test_a_sound_build_carries_no_warning_and_gives_the_same_bytes_again(built, tmp_path):
    again = build(example("gear-pair"), tmp_path).folder
    for name in ("drawings/pinion.pdf", "drawings/assembly.pdf", "report.html"):
        assert (again / name).read_bytes() == (built("gear-pair") / name).read_bytes()
    assert not any(word in sheets(again / "drawings/pinion.pdf")[0].text for word in ("FORCED", "WAIVED"))


def test_the_tolerances_that_a_design_gives_reach_the_shop(tmp_path):
    design = example(
        "gear-pair", tolerances={"face_width": "0.004 mm", "pinion.bore.size": "H6"}, pinion={"teeth": 20, "bore": 12}
    ).solve()
    stage_documents(design, Staged(design, tmp_path), ["drawings"], "0", True)
    pinion, wheel, assembly = (sheets(tmp_path / f"drawings/{name}.pdf")[0] for name in ("pinion", "wheel", "assembly"))
    assert pinion.row("pinion.bore.size") == assembly.row("pinion.bore.size") == "12 to 12.011 mm"  # IT6 is 11 µm
    width = design.spec.face_width
    assert wheel.row("face_width") == f"{width:g} ({width - 0.004:g} to {width + 0.004:g} mm)"
    assert "pinion.bore" not in wheel.text


def test_a_forced_part_whose_mesh_leaks_is_drawn_without_a_section(tmp_path):
    design = example("gear").solve()
    whole = design.parts["gear"].mesh(0.01)
    design.parts["gear"] = design.parts["gear"].but(mesher=lambda _: Mesh(whole.vertices, whole.faces[1:]))
    stage_documents(design, Staged(design, tmp_path), ["drawings"], "0", True)
    assert sheets(tmp_path / "drawings/gear.pdf")[0].row("Teeth") == "24, external"
    assert not any(stroke.is_clipped for page in sheets(tmp_path / "drawings/assembly.pdf") for stroke in page.strokes)


def test_a_part_that_cannot_be_drawn_is_named_in_a_forced_build(tmp_path):
    design = example("gear").solve()
    design.add_part(Part.flat("broken", plate().outline(), 0, STOCK))
    folder = build(design, tmp_path, only="drawings,report", force=True).folder
    assert sorted(path.name for path in (folder / "drawings").iterdir()) == ["assembly.pdf", "gear.pdf"]
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert "There is no drawing of broken" in page and "broken.pdf" not in page


@pytest.mark.parametrize("name", ["a) Tj (<b>\\ 100%d", "Шестерня ü", "歯車", "long name " * 9])
def test_a_name_stays_text(name):
    (sheet,) = draw(plate(name="p" * 100), check(example("gear").replace(name=name)).design)
    assert name[:20].strip() in sheet.words
    assert not sheet.collisions()
