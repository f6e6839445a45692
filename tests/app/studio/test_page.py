"""The studio in real Chromium."""

import json
import re
import shutil
import tomllib
import zipfile
from contextlib import contextmanager

import pytest
from studios import studio_in
from support import EXAMPLES, run

from mechwright.assemblies.registry import KINDS


@contextmanager
def opened(browser, folder, *words, width=1280):
    """A page that must log no error, and ask for nothing but its own server."""
    with studio_in(folder, *words) as address:
        page = browser.new_page(viewport={"width": width, "height": 800})
        faults = []
        page.set_default_timeout(120_000)
        page.on("pageerror", faults.append)
        page.on("console", lambda line: faults.append(line.text) if line.type == "error" else None)
        page.on("request", lambda asked: asked.url.startswith((address, "data:")) or faults.append(asked.url))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(address)
        try:
            yield page
        finally:
            page.close()
    assert not faults


def settled(page):
    """The state that the findings come to."""
    page.wait_for_selector("#editor:is([data-state=current], [data-state=refused])")
    return page.get_attribute("#editor", "data-state")


def field(page, key):
    """A key's control, once it has been found among the folded ones."""
    page.fill("#form > input", key.rpartition(".")[2])
    return page.locator(f"[name='{key}']")


def text_of(page):
    return page.input_value("#source textarea")


def result(page, name):
    return page.locator("#results li", has=page.get_by_text(name, exact=True)).locator(".number").text_content()


@pytest.mark.long
def test_from_an_empty_studio_to_an_order(browser, tmp_path):
    with opened(browser, tmp_path) as page:
        page.click(".cards [value=gear-pair]")
        assert settled(page) == "current" and page.inner_text("#verdict h2").startswith("PASS")
        module = page.locator("[name=module]")
        chosen = module.get_attribute("placeholder")
        assert module.input_value() == "" and re.fullmatch(r"[\d.]+ mm", chosen)
        page.click("[aria-controls=compare-tab]")
        page.click("#pin")

        torque = page.locator("[name=torque]")
        before = torque.input_value()
        torque.fill("3 kg")
        assert settled(page) == "refused" and torque.get_attribute("aria-invalid") == "true"
        assert "not a measure of torque" in page.inner_text("#key-torque-error")
        page.keyboard.press("Control+z")
        page.wait_for_selector("#redo:enabled")
        assert settled(page) == "current" and torque.input_value() == before

        module.fill("0.5")
        page.locator("[name=face_width]").fill("3 mm")
        assert settled(page) == "current" and page.inner_text("#verdict h2") == "FAIL"
        assert "0.5 mm" in page.inner_text("#comparison") and chosen in page.inner_text("#comparison")
        page.click("#cure")
        assert settled(page) == "current" and page.inner_text("#verdict h2").startswith("PASS")
        assert torque.input_value() == before

        page.click("#save")
        page.wait_for_selector("#saved:text-is('saved')")
        assert (tmp_path / "gear-pair.toml").read_text(encoding="utf-8").startswith("# gear-pair")
        assert run("check", tmp_path / "gear-pair.toml").exit_code == 0

        page.click("#build")
        page.wait_for_selector("#building [role=status]:not(:text('Starting'))")
        page.click("#building .close")  # it stops the build
        page.click("#build")
        with page.expect_download(timeout=300_000) as download:
            page.click("#download")
        with zipfile.ZipFile(download.value.path()) as order:
            assert json.loads(order.read("gear-pair/results.json"))["status"] != "fail"
            assert {"gear-pair/step/pinion.step", "gear-pair/bom.csv"} <= set(order.namelist())
        assert [path.name for path in (tmp_path / "output").iterdir() if path.is_dir()] == ["gear-pair"]


@pytest.mark.long
def test_quick_edits_leave_the_last_showing_and_the_camera_where_it_was(browser, tmp_path):
    shutil.copy(EXAMPLES / "gear.toml", tmp_path)
    with opened(browser, tmp_path, "gear.toml", width=390) as page:
        settled(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        camera = "JSON.parse(Object.values(sessionStorage)[0]).pose"
        page.wait_for_selector("canvas[data-drawn]")
        first = page.evaluate(camera)
        page.press("#view canvas", "ArrowLeft")
        page.wait_for_function(f"JSON.stringify({camera}) != JSON.stringify({json.dumps(first)})")
        turned = page.evaluate(camera)
        module = field(page, "module")
        module.fill("2 mm")
        teeth = field(page, "teeth")
        for count in range(22, 37):
            teeth.fill(str(count))
            assert page.get_attribute("#editor", "data-state") != "current" or str(2 * count) in page.text_content(
                "#results"
            )
        assert settled(page) == "current" and result(page, "gear.pitch_diameter") == "72 mm"
        page.wait_for_selector("#model:not(.stale)")
        assert page.evaluate(camera)[0] == pytest.approx(turned[0])
        page.locator(".field:has([name=teeth]) [type=range]").fill("0.5")
        assert settled(page) == "current" and tomllib.loads(text_of(page))["teeth"] == 72

        name = '<img src=x onerror="throw 1">'
        field(page, "name").fill(name)
        teeth = field(page, "teeth")
        teeth.fill(name)
        assert settled(page) == "refused" and "<img" in page.inner_text("#problems")


@pytest.mark.long
def test_a_curve_is_pasted_and_dragged(browser, tmp_path):
    shutil.copy(EXAMPLES / "wrapping-cam.toml", tmp_path)
    paste = """(box, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        box.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }"""
    with opened(browser, tmp_path, "wrapping-cam.toml") as page:
        settled(page)
        page.locator("#key-target").evaluate(paste, "angle (deg)\ttorque (N*m)\n0\t2\n90\t2.1\n180\t2.2\n")
        points = page.locator(".field:has(#key-target) circle")
        page.wait_for_selector("circle[aria-valuenow='2.1']")
        assert settled(page) == "current" and points.count() == 3
        points.nth(2).hover()
        box = points.nth(2).bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"], box["y"] + 20)
        page.mouse.up()
        settled(page)
        torques = [float(one.split()[0]) for one in tomllib.loads(text_of(page))["target"]["torque"]]
        assert torques[:2] == [2, 2.1] and 2.1 < torques[2] < 2.19


@pytest.mark.long
def test_a_dropped_step_file_is_verified_held_and_loaded(browser, tmp_path, solid_models):
    def click_face(table, view):
        page.click(f"button[value={view}]")
        page.click(f".field:has(> [for=key-{table}]) > button")
        page.locator("#view canvas").press("Enter")
        page.wait_for_selector(f"[name='{table}.0.face']")
        settled(page)

    import cadquery

    cadquery.Workplane().box(10, 60, 6).export(str(tmp_path / "bar.step"))
    with opened(browser, tmp_path) as page:
        page.set_input_files("#choose", tmp_path / "bar.step")
        assert page.frame_locator("#verifying iframe").locator("h1").inner_text().startswith("PASS")
        page.click("#load-it")
        settled(page)
        page.wait_for_selector("#model:not(.stale)")
        click_face("support", "side")
        click_face("load", "face")
        page.fill("[name='load.0.force']", "0, 0, -100")
        assert settled(page) == "current"
        stress = 100 * 30 / (10 * 6**2 / 6)  # a cantilever under an even load
        assert float(result(page, "section_stress").split()[0]) == pytest.approx(stress, rel=0.25)
        page.wait_for_selector("#solids canvas[data-painted]")


@pytest.mark.parametrize("is_solved", [False, pytest.param(True, marks=pytest.mark.survey)])
@pytest.mark.long
def test_every_kind_opens(browser, tmp_path, is_solved):
    with opened(browser, tmp_path) as page:
        for kind in KINDS:
            assert page.locator(f".cards [value={kind}] img").evaluate("(image) => image.naturalWidth")
            page.click(f".cards [value={kind}]")
            page.wait_for_selector(f"#editor:visible #form > h3:text-is('{kind}')")
            assert page.locator("#form .field:visible").count() >= 1, kind
            if is_solved:
                assert settled(page) == "current" and page.inner_text("#verdict h2").startswith("PASS"), kind
            page.click("#home")
