"""A real Dask scheduler and two workers, on loopback. The workers' folder holds no design."""

import json
import socket
import subprocess
import sys
import threading
import time

import pytest
from support import EXAMPLES, contents, run

PAIR = EXAMPLES / "gear-pair.toml"
GRID = "--vary", "face_width=2mm:20mm:30", "--vary", "pinion.teeth=3:22"


def dask(folder, *words):
    command = [
        sys.executable,
        "-m",
        "dask",
        *words,
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    return subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.long
def test_a_cluster_gives_what_this_machine_gives_even_when_a_worker_dies(tmp_path):
    from distributed import Client

    (away := tmp_path / "away").mkdir()
    card, table = away / "scheduler.json", tmp_path / "cluster.csv"
    started = [dask(away, "scheduler", "--port", "0", "--scheduler-file", card)]
    try:
        wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        started += [dask(away, "worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
        run("sweep", PAIR, *GRID, "-o", tmp_path / "local.csv", "--jobs", 1)
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        rows_at_death = []

        def kill_midway():
            wait_for(lambda: table.exists() and table.read_bytes().count(b"\n") > 20)
            started[1].kill()
            rows_at_death.append(table.read_bytes().count(b"\n"))

        threading.Thread(target=kill_midway, daemon=True).start()
        assert run("sweep", PAIR, *GRID, "-o", table, "--scheduler", address).exit_code == 0
        assert rows_at_death[0] < 600
        assert table.read_bytes() == (tmp_path / "local.csv").read_bytes()

        for where, words in (("here", ("--jobs", 1)), ("there", ("--scheduler", address))):
            run("solve", PAIR, "--vary", "face_width=2mm:20mm", "--no-build", "-o", tmp_path / f"{where}.toml", *words)
            designs = EXAMPLES / "gear.toml", EXAMPLES / "planetary-as-published.toml"
            done = run("build", *designs, "--only", "dxf", "-o", tmp_path / where, *words[: 2 * (where == "there")])
            assert done.exit_code == 1
        assert (tmp_path / "there.toml").read_bytes() == (tmp_path / "here.toml").read_bytes()
        assert contents(tmp_path / "there") == contents(tmp_path / "here") != {}
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_an_unreachable_scheduler_is_a_clear_error(tmp_path, monkeypatch):
    monkeypatch.setattr("mechwright.app.running.workers.PATIENCE", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and never listens
        done = run(
            "sweep", PAIR, *GRID, "-o", tmp_path / "t.csv", "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        )
    assert done.exit_code == 2
    assert "No Dask scheduler answers" in done.stderr
    assert not list(tmp_path.iterdir())
