"""However a build is made, the same design gives the same bytes."""

import json
import os
import re
import subprocess
import sys

import pytest
from support import EXAMPLES, contents, example, run

from mechwright.app import build
from mechwright.app.building.fingerprint import fingerprint
from mechwright.app.building.publish import MANIFEST
from mechwright.fabrication import step
from mechwright.geometry.overlap import Body, remembering
from mechwright.geometry.poses import place
from mechwright.geometry.prisms import disc
from mechwright.parts import Part

GEAR_PAIR = (EXAMPLES / "gear-pair.toml").read_text(encoding="utf-8")
PAIR = example("gear-pair")


def test_another_process_on_one_core_writes_the_same_bytes(built, tmp_path):
    command = [sys.executable, "-m", "mechwright.app", "build", EXAMPLES / "gear-pair.toml", "-o", tmp_path]
    environment = os.environ | {"MECHWRIGHT_JOBS": "1", "PYTHONHASHSEED": "7"}
    assert subprocess.run(command, check=True, capture_output=True, env=environment).stderr == b""
    ours = contents(tmp_path / "gear-pair")
    theirs = contents(built("gear-pair"))
    manifest = json.loads(ours.pop(MANIFEST))
    del manifest["whole"]  # what the command line read
    assert manifest == json.loads(theirs.pop(MANIFEST))
    assert ours == theirs


def test_a_cached_build_remakes_only_what_changed_and_equals_a_fresh_one(tmp_path, monkeypatch):
    build(PAIR, tmp_path / "cached")
    changed, written, entities = PAIR.replace({"wheel.bore": 22}), [], step.step_entities
    build(changed, tmp_path / "fresh")
    monkeypatch.setenv("MECHWRIGHT_JOBS", "1")
    monkeypatch.setattr(step, "step_entities", lambda shape, name: written.append(name) or entities(shape, name))
    build(changed, tmp_path / "cached")
    assert written == ["wheel"]
    assert contents(tmp_path / "cached") == contents(tmp_path / "fresh")

    (tmp_path / "cached/gear-pair/step/pinion.step").write_text("edited since")
    build(changed, tmp_path / "cached")
    assert written == ["wheel", "pinion"]
    assert contents(tmp_path / "cached") == contents(tmp_path / "fresh")


def test_a_build_stands_until_its_keys_or_its_files_change(tmp_path):
    def again(*words):
        done = run("build", EXAMPLES / "gear.toml", "-o", tmp_path, *words)
        assert done.exit_code == 0
        return done.stdout

    first = again()
    before = contents(tmp_path)
    assert again().splitlines() == [
        *first.splitlines()[:-1],
        first.splitlines()[-1] + ", unchanged since its last build",
    ]
    assert json.loads(again("--json")) == json.loads(before["gear/results.json"])
    (tmp_path / "gear/dxf/gear.dxf").write_text("edited since")
    assert "unchanged" not in again()
    assert contents(tmp_path) == before
    assert "unchanged" not in again("--set", "safety_factor=3")


def test_a_build_does_not_stand_once_a_file_that_it_names_has_changed(tmp_path):
    design = tmp_path / "named.toml"
    design.write_text('name = "other"\nspectrum = "log.csv"\n' + re.sub(r"(?m)^(torque|speed) =.*", "", GEAR_PAIR))

    def again(torque):
        (tmp_path / "log.csv").write_text(f"time (s),torque (N*m),speed (rpm)\n0,{torque},100\n1,1,100\n2,1,100\n")
        done = run("build", design, "-o", tmp_path / "output")
        assert done.exit_code == 0
        return "unchanged" in done.stdout

    assert [again(2), again(2), again(3)] == [False, True, False]


def test_a_remembered_gap_is_for_the_same_meshes_at_the_same_places():
    block = Body(disc(10, 0, 5).mesh(0.01), 0.0)
    with remembering({}) as answers:
        assert not block.is_within(block, place(z=6), 0.5)
    lies = dict.fromkeys(answers, True)
    with remembering(lies):
        same = Body(disc(10, 0, 5).mesh(0.01), 0.0)
        other = Body(disc(10, 0, 5.1).mesh(0.01), 0.0)
        assert same.is_within(same, place(z=6), 0.5)
        assert not same.is_within(same, place(z=6.1), 0.5)
        assert not same.is_within(same, place(z=6), 0.6)
        assert not other.is_within(same, place(z=6), 0.5)


@pytest.mark.parametrize(
    ("changes", "same"),
    [({"torque": 4}, True), ({"pinion.bore": 12}, True), ({"backlash": 0.001}, False), ({"face_width": 21}, False)],
)
def test_a_fingerprint_follows_the_geometry(changes, same):
    before, after = (fingerprint(spec.solve().parts["wheel"]) for spec in (PAIR, PAIR.replace(changes)))
    assert before is not None
    assert (before == after) == same


def test_a_scripts_own_function_is_never_trusted_to_be_unchanged():
    wheel = PAIR.solve().parts["wheel"]
    assert fingerprint(Part.flat("mine", lambda: wheel.outline(), 3, wheel.stock)) is None


@pytest.mark.parametrize("mishap", ["os._exit(1)", "1 / 0"])
def test_what_a_fork_does_not_finish_the_parent_does(mishap):
    tasks = f"[lambda k=k: k if os.getpid() == parent else {mishap} for k in range(6)]"
    assert shared(f"print(in_parallel({tasks}))") == str(list(range(6)))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_a_task_that_waits_for_another_program_is_left_to_finish():
    assert shared("print(parent in in_parallel([lambda: os.system('sleep 1') or os.getpid()] * 2))") == "False"


def test_beside_a_callers_threads_the_tasks_run_in_turn():
    start = "pool = concurrent.futures.ThreadPoolExecutor(1); pool.submit(int).result()"
    assert shared(f"{start}; print(in_parallel([lambda: pool.submit(os.getpid).result() == parent] * 2))") == (
        "[True, True]"
    )


def shared(code):
    """What it prints in a process of its own, which has none of the test runner's threads."""
    start = "import concurrent.futures, os; from mechwright.app.running.forks import in_parallel; parent = os.getpid()"
    command = [sys.executable, "-P", "-c", f"{start}; {code}"]
    environment = os.environ | {"MECHWRIGHT_JOBS": "2"}
    return subprocess.check_output(command, env=environment, text=True, timeout=60).strip()
