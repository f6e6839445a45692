"""Random designs of every kind, from the ranges that users would try, are judged and never crash.

For a longer run, which also builds and verifies some: python tests/test_soundness.py DRAWS BUILDS [KIND ...]
"""

import importlib
import json
import random
import sys
import tempfile
import time
from collections import Counter

import pytest

from mechwright.app import build, verify
from mechwright.app.building.results import record
from mechwright.app.checking.evaluate import evaluate
from mechwright.assemblies.registry import KINDS, kind_named
from mechwright.core import InputError

DEVICES = ("coupled-orthosis", "displacement-cam-balancer", "variable-stiffness-elbow", "actuator")  # slow to solve


def draw(kind, seed):
    keys = importlib.import_module(f"ranges.{kind.replace('-', '_')}").random_keys(random.Random(seed))
    return kind_named(kind)(**keys).solve()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.long
def test_random_designs_are_judged(kind):
    statuses = Counter()
    for seed in range(12):
        if seed >= 3 and kind in DEVICES and statuses["studied"]:
            break
        try:
            design = draw(kind, seed)
        except InputError as error:
            assert all(problem.key for problem in error.problems), f"seed {seed}: {error}"
            continue
        if design.status != "fail" and not statuses["studied"]:
            design, statuses["studied"] = evaluate(design, stop_at_failure=True), 1
        json.dumps(record(design), allow_nan=False)
        statuses[design.status] += 1
        if design.status != "fail":
            assert design.results["mass"].value > 0
        for check in (check for check in design.checks.values() if check.status == "fail"):
            assert check.text, check.id
    assert statuses["studied"]


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        # The nut's crest passes outside the box that the kernel gives its face.
        ("lead-screw", {"thread": "trapezoidal", "hand": "left", "diameter": 10, "lead": 1.2, "length": 40}),
        # A locking face lies in a plane through the middle, where the kernel would put the apex of its volume.
        (
            "face-clutch",
            {"teeth": 6, "hand": "left", "inner_radius": 6.9, "outer_radius": 12, "cutter_diameter": 1}
            | {"tip_radius": 0.5, "sliding_plate": {"bore": {"size": 6, "shape": "square"}}},
        ),
    ],
)
def test_shapes_that_mislead_the_kernel_build(kind, keys, tmp_path):
    assert build(kind_named(kind)(**keys), tmp_path, only="step").passed


def objections(folder):
    """What `verify` finds in the files of a build."""
    for path in sorted(path for path in folder.rglob("*") if path.suffix in (".dxf", ".step", ".stl")):
        for check in verify(path).design.checks.values():
            if check.status in ("fail", "warn"):
                yield f"verify {path.relative_to(folder)}: {check.id}: {check.text}"


def survey(kind, draws, builds):
    """Print how the draws end, and each design that passes `check` and then does not build."""
    ends = Counter()
    for seed in range(draws):
        try:
            design = evaluate(draw(kind, seed), stop_at_failure=True)
            ends[design.status] += 1
            if design.status != "fail" and ends["built"] + ends["not built"] < builds:
                start = time.monotonic()
                with tempfile.TemporaryDirectory() as folder:
                    outcome, seconds = build(design, folder), time.monotonic() - start
                    for objection in objections(outcome.folder):
                        print(f"  {kind} {seed}: {objection}")
                ends["built" if outcome.passed else "not built"] += 1
                for check in (check for check in outcome.checks.values() if check.status == "fail"):
                    print(f"  {kind} {seed}: {check.id}: {check.text} {check.value} against {check.limit}")
                if seconds > 60:
                    print(f"  {kind} {seed}: took {seconds:.0f} s")
        except InputError:
            ends["bad input"] += 1
        except Exception as error:
            ends["CRASH"] += 1
            print(f"  {kind} {seed}: {error!r}")
    print(kind, dict(ends), flush=True)


if __name__ == "__main__":
    for name in sys.argv[3:] or KINDS:
        survey(name, int(sys.argv[1]), int(sys.argv[2]))
