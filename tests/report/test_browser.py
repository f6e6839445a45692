"""The report in real Chromium."""

import base64
import io
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from support import example

from mechwright.app import build, check
from mechwright.assemblies.design import Motion
from mechwright.assemblies.registry import KINDS
from mechwright.core.checks import holds
from mechwright.core.dimensions import FORCE, LENGTH
from mechwright.core.findings import Curve, Series
from mechwright.geometry import Profile, circle, place, rectangle
from mechwright.geometry.mesh import tube_mesh
from mechwright.parts.part import Part
from mechwright.report.page import render_report


@contextmanager
def opened(browser, path, width=390, **options):
    """A page that must log no error and ask for nothing but itself."""
    page, faults = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options), []
    page.set_default_timeout(120_000)
    page.on("pageerror", faults.append)
    page.on("console", lambda line: faults.append(line.text) if line.type == "error" or "THREE" in line.text else None)
    page.on("request", lambda asked: asked.url.startswith((path.as_uri(), "data:")) or faults.append(asked.url))
    page.goto(path.as_uri())
    try:
        yield page
    finally:
        page.close()
    assert not faults


def view(page):
    """The 3D view's pixels, once it has been drawn."""
    page.wait_for_selector("canvas[data-drawn]")
    script = """async () => {
        await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        return document.querySelector("canvas").toDataURL().split(",")[1];
    }"""
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(page.evaluate(script)))).convert("RGB"), int)


def changed(before, after):
    return int((np.abs(before - after).max(axis=2) > 24).sum())


def colored(pixels, color):
    """Which pixels have a hue, under any light."""
    wanted = np.array(list(bytes.fromhex(color[1:])), float)
    alike = pixels @ wanted / (np.linalg.norm(pixels, axis=2) * np.linalg.norm(wanted) + 1e-9)
    return alike > 0.997


def written(design, folder):
    (folder / "report.html").write_text(render_report(design, ["report.html"], "0", False), encoding="utf-8")
    return folder / "report.html"


@pytest.mark.parametrize("kind", KINDS)
def test_each_kinds_report_moves_offline_and_fits_a_phone(kind, built, browser):
    path = built(kind) / "report.html"
    assert path.stat().st_size < 8e6
    with opened(browser, path) as page:
        start = view(page)
        assert (start.min(axis=2) < 200).mean() > 0.005
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert page.is_visible("#position") == bool(example(kind).solve().motion)
        for slider in page.locator("#position:visible").all():
            moved = (changed(start, (slider.fill(str(step)), view(page))[1]) for step in (101, 187, 233))
            assert any(count > 10 for count in moved)


def test_the_view_orbits_explodes_hides_a_part_and_survives_a_reload(built, browser):
    with opened(browser, built("planetary") / "report.html", 700) as page:
        cover = example("planetary").solve().colors["carrier_cover"]
        assert colored(view(page), cover).mean() < 0.002  # it opens with the gears in sight
        page.uncheck("#glass")
        seen = [view(page)]
        assert colored(seen[0], cover).mean() > 0.05
        page.uncheck("input[value=carrier_cover]")
        seen.append(view(page))
        assert colored(seen[1], cover).mean() < 0.002
        page.fill("#explode", "0.5")
        seen.append(view(page))
        box = page.locator("canvas").bounding_box()
        page.mouse.move(box["x"] + 300, box["y"] + 200)
        page.mouse.down()
        page.mouse.move(box["x"] + 380, box["y"] + 250)
        page.mouse.up()
        seen.append(view(page))
        page.mouse.wheel(0, -300)
        page.fill("#position", "77")
        seen.append(view(page))
        assert all(changed(before, after) > 5000 for before, after in pairwise(seen))
        page.reload()
        page.uncheck("#glass")
        assert changed(seen[-1], view(page)) < 20
        page.click("#play")
        page.wait_for_function("document.querySelector('#position').value != 77")


def test_a_section_fills_the_parts_that_it_cuts(built, browser):
    with opened(browser, built("planetary") / "report.html", 700) as page:
        sun = example("planetary").solve().colors["sun"]
        page.click("button[value=side]")
        page.uncheck("#glass")
        assert colored(view(page), sun).mean() < 1e-4
        page.select_option("#section", "across Y")
        pixels = view(page)
        cut_face = np.abs(pixels - 0.72 * np.array(list(bytes.fromhex(sun[1:])))).max(axis=2) < 3
        assert cut_face.sum() > 200


def test_the_checks_are_sorted_by_margin_and_filtered(built, browser):
    with opened(browser, built("planetary") / "report.html", 700) as page:
        rows = page.locator("table.sortable tbody tr:visible")
        page.select_option("[name=order]", "margin")
        page.fill("[name=words]", "bending")
        margins = rows.evaluate_all("rows => rows.map((row) => Number(row.dataset.margin))")
        assert len(margins) >= 6 and margins == sorted(margins)
        assert all("bending" in text for text in rows.all_inner_texts())
        page.select_option("[name=which]", "troubled")
        assert rows.count() == 0


def test_the_slider_gives_the_true_poses_and_shapes_and_moves_the_cursor(browser, tmp_path):
    design = example("gear").solve()
    design.parts, design.instances, design.checks = {}, [], {}
    design.motion, stock = Motion("travel", 0, 10, LENGTH), design.stock("gear")
    design.add_part(Part.flat("base", Profile(rectangle(140, 30)), 1, stock), place(z=-1))
    design.add_part(Part.flat("puck", Profile(circle(10)), 1, stock), lambda travel: place(travel**2 - 50))
    cord = Part.flat("cord", Profile(circle(3)), 10, stock)
    design.add_part(cord, reshape=lambda travel: tube_mesh([(-60, 10, 0), (-50 + 10 * travel, 10, 0)], 3))
    travels = np.linspace(0, 10, 11)
    force = Series("force", 3 * travels, FORCE)
    design.checks.clear()
    design.add(Curve("force", "Force", Series("travel", travels, LENGTH), [force], follows_motion=True))
    with opened(browser, written(design, tmp_path), 800) as page:
        page.click("button[value=face]")
        for step, travel in ((0, 0), (90, 3.75), (240, 10)):
            page.fill("#position", str(step))
            pixels = view(page)
            base, puck, rope = (np.flatnonzero(colored(pixels, c).sum(axis=0) > 3) for c in design.colors.values())
            scale = 140 / np.ptp(base)
            assert (puck.mean() - base.mean()) * scale == pytest.approx(travel**2 - 50, abs=1)
            assert np.ptp(rope) * scale == pytest.approx(10 + 10 * travel, abs=1.5)
            assert page.inner_text("#stop") == f"{travel:g} mm"
            assert page.inner_text(".plot output") == f"force {3 * travel:g} N"
            frame, cursor = (page.locator(one).bounding_box() for one in (".plot rect[stroke]", ".cursor"))
            middle = cursor["x"] + cursor["width"] / 2
            assert (middle - frame["x"]) / frame["width"] == pytest.approx(travel / 10, abs=0.01)
        page.locator(".plot rect[stroke]").click(force=True)
        view(page)
        assert int(page.input_value("#position")) == pytest.approx(120, abs=2)


@pytest.mark.long
def test_a_failed_design_is_shown_with_the_part_that_failed(browser, tmp_path):
    folder = build(example("planetary-as-published"), tmp_path).folder
    with opened(browser, folder / "report.html", 700) as page:
        reach = {}
        page.click("header summary:has-text('more that do not pass')")
        for part in ("ring", "sun"):
            page.click(f"header button[value='{part}.bending']")
            reach[part] = np.ptp(np.flatnonzero(colored(view(page), "#e0392f").any(axis=0)))
        assert reach["sun"] / reach["ring"] == pytest.approx(33.6 / 80, abs=0.05)
        page.click("#shown button")
        assert colored(view(page), "#e0392f").mean() < 1e-4


def test_without_scripts_and_in_print_the_pictures_remain(built, browser):
    with opened(browser, built("gear") / "report.html", java_script_enabled=False) as page:
        assert page.is_visible(".stills img") and not page.is_visible("canvas")
    with opened(browser, built("gear") / "report.html") as page:
        view(page)
        assert not page.is_visible(".stills img")
        first = pypdfium2.PdfDocument(page.pdf(format="A4"))[0]
        text = first.get_textpage().get_text_range()
        assert text.startswith("PASS") and "Assembled" in text and "explode" not in text


def test_a_design_displays_itself_in_a_notebook_and_names_stay_text(browser, tmp_path):
    name = '</script><img src=x onerror="throw 1">'
    design = example("gear").replace(name=name).solve()
    design.motion = Motion(name, 0, 1)
    design.add(
        holds("gear.custom", False, name, spot=30),
        Curve(name, name, Series(name, [0, 1]), [Series(name, [1, 2])], follows_motion=True),
    )
    design.study(["gear.studied"], lambda: [holds("gear.studied", True, "Found only once the design is checked.")])
    path = tmp_path / "notebook.html"
    path.write_text(f"<meta charset=utf-8>{design._repr_html_()}{check(design).design._repr_html_()}", encoding="utf-8")
    with opened(browser, path, 600) as page:
        for frame in page.frames[1:]:
            frame.frame_element().scroll_into_view_if_needed()
            assert colored(view(frame), "#e0392f").mean() > 0.05
            assert frame.inner_text("h1") == f"FAIL, geometry only {name}"
            assert frame.locator("[id='gear.studied']").count() == 1
        frame.click("nav a[href='#checks']")
        assert frame.evaluate("scrollY") > 0
