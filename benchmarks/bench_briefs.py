"""Sizing each kind's brief; a search of tooth counts; and a fit of two keys."""

import tempfile
from pathlib import Path

from harness import EXAMPLES, MECHWRIGHT, cpu, process, report

from mechwright.app import load, size

DEVICES = ("balancer", "geared-clutch", "orthosis", "elbow", "caliper", "brake", "worm", "lead-screw", "chain")

for path in sorted(EXAMPLES.glob("*-brief.toml")):
    budget = 30 if "actuator" in path.stem else 60 if any(word in path.stem for word in DEVICES) else 5
    report(f"size {path.name}", cpu(lambda path=path: size(load(path)), 1), "s", "budget", budget)

HIP = {"ratio": 30, "spectrum": [{"torque": 24, "speed": 48, "share": 1}], "require": {"overall_diameter": "<= 110 mm"}}
hip = load(EXAMPLES / "actuator-brief.toml").replace(HIP)
report("size an actuator of 30:1, among three arrangements", cpu(lambda: size(hip), 1), "s", "budget", 30)

for arrangement, ratio in (("stepped", 13.7), ("wolfrom", 61.3)):
    spec = load(EXAMPLES / "compound-planetary.toml").replace(arrangement=arrangement, ratio=ratio)
    seconds = cpu(lambda spec=spec: spec.counts_of(spec.arrangement, spec.wanted()), 1)
    report(f"tooth counts of a {arrangement} set", seconds, "s", "budget", 1)

with tempfile.TemporaryDirectory() as folder:
    table = Path(folder) / "bench.csv"
    rows = (f"{angle},{2.1 + angle / 400}" for angle in range(5, 180, 5))
    table.write_text("\n".join(["angle (deg),torque (N*m)", *rows]), encoding="utf-8")
    keys = "--vary", "spring.rate", "--vary", "spring.initial_force"
    seconds, _ = process([*MECHWRIGHT, "fit", EXAMPLES / "wrapping-cam.toml", table, *keys], allowed=(0, 1))
    report("fit two keys of a cam", seconds, "s", "budget", 30)
