import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect
from support import EXAMPLES, contents

from mechwright.app import build, load
from mechwright.app.designs.scripts import open_design
from mechwright.app.showing.live_page import live_page
from mechwright.app.showing.watch import Sources

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it sends signals")


@pytest.mark.long
def test_each_edit_shows_and_a_bad_one_keeps_the_last_good_build(tmp_path):
    design, text = tmp_path / "pair.toml", (EXAMPLES / "gear-pair.toml").read_text(encoding="utf-8")
    design.write_text(text)
    command = [sys.executable, "-m", "mechwright.app", "build", design, "--watch", "-o", tmp_path / "watched"]
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    try:
        address = re.search(r"http://\S+", child.stderr.readline())[0]

        def fetch(name=""):
            return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address + name).read().decode()

        def edit(old, new):
            before = fetch(".state")
            design.write_text(text.replace(old, new))
            deadline = time.monotonic() + 120
            while (now := fetch(".state")) == before or json.loads(now)["building"]:
                assert time.monotonic() < deadline
                time.sleep(0.05)
            return json.loads(now)

        assert "location.reload" in fetch()
        assert edit('bore = "20 mm"', 'bore = "21.5 mm"') == {"build": 2, "error": "", "building": False}
        assert "21.5 mm" in fetch()
        good = contents(tmp_path / "watched")
        build(load(design), tmp_path / "fresh")
        assert good == contents(tmp_path / "fresh")

        state = edit("face_width", "face_widht")
        assert state["build"] == 2
        assert "Did you mean face_width?" in state["error"]
        assert edit('"5 N*m"', '"500 N*m"') == {"build": 3, "error": "", "building": False}
        assert "FAIL" in fetch()
        assert good.items() <= contents(tmp_path / "watched").items()
        with pytest.raises(urllib.error.HTTPError):
            fetch("../../pair.toml")
        child.send_signal(signal.SIGINT)
        assert "Traceback" not in child.communicate(timeout=60)[1]
        assert child.returncode == 0
    finally:
        child.kill()


def test_a_scripts_own_modules_and_data_are_watched(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    (tmp_path / "width.txt").write_text("5")
    (script := tmp_path / "a.py").write_text(
        "from pathlib import Path\nfrom my_sizes import TEETH\nfrom mechwright.assemblies import Gear\n"
        "gear = Gear(module=2, teeth=TEETH, face_width=float(Path(__file__).with_name('width.txt').read_text()))"
    )
    sources = Sources(script)
    for teeth in (20, 30):
        (tmp_path / "my_sizes.py").write_text(f"TEETH = {teeth}")
        assert sources.open(lambda: open_design(script)).spec.teeth == teeth
    assert {str(tmp_path / name) for name in ("a.py", "my_sizes.py", "width.txt")} <= sources.stamps.keys()


def test_the_live_page_says_when_it_is_building_and_when_its_watcher_has_gone(browser):
    page = browser.new_page()
    state = page.locator("#watch-state")
    with live_page() as shown:
        page.goto(shown.address)
        assert state.is_hidden()
        shown.is_building = True
        expect(state).to_contain_text("Building", timeout=30_000)
    expect(state).to_contain_text("The watcher has gone", timeout=30_000)
    page.close()
