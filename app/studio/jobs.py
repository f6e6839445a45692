"""What a worker does. Each job tells the page its findings as they come, the quickest first."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ...assemblies.design import Design
from ...core.dimensions import unit_system
from ...report import viewer
from ...report.scene import light_meshes, placed
from ..building import pipeline
from ..checking.rated import rate_parts
from ..designs.design_text import example_path
from ..designs.input_files import unsaved
from ..designs.loader import load, located
from ..sizing.briefs import size
from ..sizing.cures import find_cure
from ..sizing.progress import reported_to
from . import panels
from .folder import OUTPUT, Folder

_SETTLE = 0.25  # seconds without an edit, after which the slow studies start
_WARMING = "gear-pair"


@dataclass(frozen=True)
class Job:
    """One request of a page. `tell` sends it findings by name."""

    folder: Folder
    request: Mapping[str, Any]
    tell: Callable[..., None]

    def progress(self, step: str) -> None:
        self.tell(progress=step)

    def solved(self) -> Design:
        """The design in the page's text, as if that were saved under its name."""
        path = self.folder.design_path(self.request["name"])
        with unsaved(path, self.request["text"]), reported_to(self.progress):
            spec = load(path)
            with located(path):
                return size(spec)


def design(job: Job) -> None:
    """The closed-form checks, the model, the studies, and then the cure."""
    solved = job.solved()
    with unit_system(solved.spec.units):
        quick = solved.copy()
        rate_parts(quick)
        sized = [one.key for one in solved.sizing.chosen] if solved.sizing else []
        job.tell(**panels.findings(quick, is_pending=True), chosen=panels.chosen(solved), sized=sized)
        bodies = placed(solved, light_meshes(solved))
        job.tell(model=viewer.model(solved, bodies, panels.STEPS) if bodies else None)
        time.sleep(_SETTLE)
        checked = pipeline.check(solved).design
        job.tell(**panels.findings(checked, is_pending=checked.status == "fail"))
        if checked.status == "fail":
            job.progress("Looking for a cure")
            with reported_to(job.progress):
                checked.cure = find_cure(checked)
            job.tell(**panels.findings(checked, is_pending=False), cure=checked.cure.settings or None)


def build(job: Job) -> None:
    """Verify a file, as `mechwright build` would, into the folder's output/."""
    outcome = pipeline.build(job.solved(), job.folder.path(OUTPUT), progress=job.progress)
    assert outcome.folder
    job.tell(build=outcome.folder.name, published=outcome.published)


def verify(job: Job) -> None:
    """As `mechwright verify -o` would."""
    from ...fabrication.foreign.conditions import Conditions
    from ..checking.verification import examine, write_report

    given = {key: job.request.get(key) for key in ("process", "material", "thickness")}
    conditions = Conditions(**{key: value for key, value in given.items() if value})
    found = examine(job.folder.path(job.request["name"]), conditions, pictured=True)
    job.tell(build=write_report(found, job.folder.path(OUTPUT)).name)


def warm(job: Job) -> None:
    """Load what the first edit would wait for."""
    request = {"name": f"{_WARMING}.toml", "text": example_path(_WARMING).read_text(encoding="utf-8")}
    design(Job(job.folder, request, lambda **findings: None))


JOBS: dict[str, Callable[[Job], None]] = {"design": design, "build": build, "verify": verify, "warm": warm}
