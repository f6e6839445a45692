import json
from pathlib import Path

import pint
import pytest
from support import EXAMPLES, record, run

from mechwright.app import check, load, load_results
from mechwright.app.building import pipeline
from mechwright.core import InputError

SAVED = Path(__file__).parent.parent / "saved"


@pytest.mark.long
def test_exit_statuses_and_one_json_line_a_design(tmp_path):
    (tmp_path / "bad.toml").write_text('kind = "gear"\nmodule = "2 mm"\nteth = 20\nface_width = "5 N"\n')
    paths = [EXAMPLES / "planetary.toml", EXAMPLES / "planetary-as-published.toml", tmp_path / "bad.toml"]
    assert [run("check", path).exit_code for path in paths] == [0, 1, 2]
    done = run("check", *paths, "--json")
    good, failed, bad = map(json.loads, done.stdout.splitlines())
    assert (done.exit_code, good["status"], failed["status"], bad["status"]) == (2, "pass", "fail", "error")
    assert {(error["key"], error["line"]) for error in bad["errors"]} >= {("teth", 3), ("face_width", 4)}
    assert "Did you mean teeth?" in done.stderr
    assert {"name": "planet", "quantity": 4, "material": "titanium-grade-5"}.items() <= good["parts"][1].items()
    distance = good["results"]["center_distance"]
    assert pint.Quantity(distance["value"], distance["unit"]) == pint.Quantity("25.6 mm")


def test_a_fault_of_ours_is_exit_3_with_no_traceback(monkeypatch):
    monkeypatch.delenv("MECHWRIGHT_DEBUG", raising=False)
    monkeypatch.setattr(pipeline, "check", lambda design: 1 / 0)
    done = run("check", EXAMPLES / "gear.toml")
    assert done.exit_code == 3
    assert "fault in Mechwright" in done.stderr
    assert "Traceback" not in done.output


def test_a_failure_says_what_to_write():
    done = run("check", EXAMPLES / "planetary.toml", "--set", "planet.count=3")
    assert "3 planets cannot be evenly spaced" in done.stdout
    assert "planet.count = 2 or 4, or sun.teeth = 39 with ring.teeth = 87" in done.stdout


def test_no_load_is_geometry_only():
    assert "geometry only" in run("check", EXAMPLES / "gear.toml").stdout
    assert json.loads(run("check", EXAMPLES / "gear.toml", "--json").stdout)["rated"] is False


def test_an_inch_design_reads_and_reports_in_inches(tmp_path):
    (tmp_path / "a.toml").write_text(
        'kind = "gear"\nunits = "inch"\ndiametral_pitch = 12\nteeth = 24\nface_width = 0.5'
    )
    found = json.loads(run("check", tmp_path / "a.toml", "--json").stdout)["results"]
    assert found["gear.pitch_diameter"] == {"value": 2, "unit": "in"}


@pytest.mark.long
def test_the_published_knee_is_refused_even_under_force(tmp_path):
    words = "build", EXAMPLES / "planetary-as-published.toml", "-o", tmp_path, "--only", "dxf"
    assert run(*words).exit_code == 1
    assert [path.name for path in tmp_path.iterdir()] == ["planetary-as-published.failed"]
    assert run(*words, "--force").exit_code == 1
    assert [path.name for path in tmp_path.iterdir()] == ["planetary-as-published"]


def test_new_never_overwrites_and_list_lists(tmp_path):
    (tmp_path / "a.toml").write_text("mine")
    assert run("new", "gear", tmp_path / "a.toml").exit_code == 2
    assert (tmp_path / "a.toml").read_text() == "mine"
    assert "Did you mean planetary?" in run("new", "planetry", tmp_path / "b.toml").stderr
    assert all(word in run("list").stdout for word in ("gear-pair", "steel-4140", "waterjet"))


def test_a_script_adds_its_own_part_and_check(tmp_path):
    assert run("build", EXAMPLES / "gear-on-shaft.py", "-o", tmp_path, "--only", "step,report").exit_code == 0
    found = record(tmp_path / "gear-on-shaft")
    assert [found["checks"][one]["status"] for one in ("shaft.torsion", "shaft.step", "assembly.overlap")] == [
        "pass"
    ] * 3
    assert "shaft.torsion" in (tmp_path / "gear-on-shaft/report.html").read_text(encoding="utf-8")
    weak = tmp_path / "weak.py"
    weak.write_text(
        (EXAMPLES / "gear-on-shaft.py").read_text(encoding="utf-8").replace("shaft.shear_yield", "10"), "utf-8"
    )
    assert run("build", weak, "-o", tmp_path).exit_code == 1
    assert run("check", weak, "--set", "teeth=30").exit_code == 2


def test_a_script_that_raises_is_bad_input_with_its_line(tmp_path):
    (tmp_path / "a.py").write_text("print('chatter')\nsize = 1 / 0\n")
    done = run("check", tmp_path / "a.py", "--json")
    assert (done.exit_code, json.loads(done.stdout)["errors"][0]["line"]) == (2, 2)


@pytest.mark.parametrize(
    "path", sorted(SAVED.glob("format-*/*.toml")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_saved_files_open_whole_and_keep_their_names(path):
    """Never edit these. They are what users of each release have on their disks."""
    saved, now = load_results(path.with_suffix(".json")), check(load(path)).record()
    assert saved.keys() <= now.keys()
    assert saved["results"].keys() <= now["results"].keys()
    assert {one["id"] for one in saved["checks"]} <= {one["id"] for one in now["checks"]}


def test_files_of_a_later_release_are_refused_with_the_cure(tmp_path):
    assert "Upgrade" in run("check", EXAMPLES / "gear.toml", "--set", "format=2").stderr
    (tmp_path / "results.json").write_text('{"format": 2}')
    with pytest.raises(InputError):
        load_results(tmp_path / "results.json")
