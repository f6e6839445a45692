"""`mechwright build`."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ...core.errors import InputError
from ...core.text import file_name
from ..sizing import CURE_SECONDS
from .common import FAILED, PASSED, AsJson, CureTime, Designs, Scheduler, Settings, for_each, guarded, print_json

if TYPE_CHECKING:
    from ...assemblies.design import Design
    from ..building.pipeline import Outcome
    from ..showing.summary import Summary


@dataclass
class _Builder:
    output: Path
    only: str | None
    force: bool
    as_json: bool
    settings: list[str]
    cure_time: float
    taken: dict[str, Path] = field(default_factory=dict)

    def take(self, name: str, path: Path) -> None:
        """Two designs must not be published in one folder."""
        if (other := self.taken.setdefault(file_name(name).lower(), path)).resolve() != path.resolve():
            raise InputError.at("name", f'{other} has this name too. Write name = "..." in one of them.')

    def open(self, path: Path) -> Design:
        from ..designs.loader import located
        from ..designs.scripts import open_design
        from ..showing.terminal import progress

        with progress(path.stem), located(path):
            design = open_design(path, self.settings)
            self.take(design.name, path)
        return design

    def tell(self, design: Design, record: dict[str, Any], published: bool, folder: Path | None) -> int:
        from ..building.publish import manifest_of
        from ..showing.terminal import show_verdict

        passed = design.status != "fail"
        if self.as_json:
            print_json(record)
        elif published and folder:
            show_verdict(design, f"Published{'' if passed else ' by force'}: {folder}", manifest_of(folder)["files"])
        else:
            show_verdict(design, f"Nothing was published. The report is in {folder}")
        return PASSED if passed else FAILED

    def build(self, path: Path, design: Design) -> Outcome:
        from ..building import pipeline
        from ..designs.loader import located
        from ..showing import terminal

        with terminal.progress(path.stem) as progress, located(path):
            outcome = pipeline.build(design, self.output, self.only, self.force, progress, self.cure_time)
        self.tell(outcome.design, outcome.record(), outcome.published, outcome.folder)
        return outcome

    def here(self, path: Path) -> int:
        """The last build of a design file may stand. A script may have changed in any way."""
        from ..building.unchanged import Request, answering, earlier_build
        from ..designs.input_files import recorded

        request = Request(path, self.settings)
        may_stand = self.only is None and path.suffix.lower() != ".py"
        earlier = earlier_build(request, self.output) if may_stand else None
        if earlier and file_name(earlier[1]["name"]).lower() not in self.taken:
            return self.tell_again(path, *earlier)
        with recorded() as read:
            design = self.open(path)
        token = answering.set((request, read) if may_stand else None)
        try:
            return PASSED if self.build(path, design).passed else FAILED
        finally:
            answering.reset(token)

    def tell_again(self, path: Path, folder: Path, summary: Summary) -> int:
        from ..building.publish import withdraw
        from ..showing.terminal import show_summary

        self.take(summary["name"], path)
        withdraw(folder.with_name(f"{folder.name}.failed"))
        if self.as_json:
            print_json(json.loads((folder / "results.json").read_bytes()))
        else:
            show_summary(summary, f"Published: {folder}, unchanged since its last build")
        return PASSED

    def watched(self, paths: list[Path], scheduler: str | None) -> int:
        from ..building.pipeline import chosen_outputs
        from ..showing.watch import watch

        if len(paths) > 1 or scheduler:
            raise InputError.at("--watch", "it follows one design, on this machine. Give one, and no --scheduler.")
        chosen_outputs(self.only)
        path = paths[0]
        watch(path, partial(self.open, path), partial(self.build, path), partial(guarded, path.stem, self.as_json))
        return PASSED

    def on_cluster(self, paths: list[Path], scheduler: str) -> int:
        from ..designs.loader import located
        from ..designs.scripts import require_plain
        from ..running.remote import Parcel, build_parcel, deliver
        from ..running.workers import workers

        jobs = {}

        def pack(path: Path) -> int:
            with located(path):
                design = self.open(path)
                jobs[path] = design.name, require_plain(design, "--scheduler")
            return PASSED

        def unpack(path: Path, parcel: Parcel | Exception) -> int:
            with located(path):
                if isinstance(parcel, Exception):
                    raise parcel
            folder = deliver(parcel, self.output, keep=self.only is not None)
            return self.tell(parcel.design, parcel.record, parcel.published, folder)

        with workers(scheduler=scheduler) as pool:
            statuses = [for_each(paths, self.as_json, pack).exit_code]
            parcels = pool.map(partial(build_parcel, self.only, self.force), jobs.values())
            for path, parcel in zip(jobs, parcels, strict=True):
                statuses.append(guarded(path.stem, self.as_json, partial(unpack, path, parcel)))
        return max(statuses)


def build(
    designs: Designs,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Where to publish.")] = Path("output"),
    only: Annotated[str | None, typer.Option(help="Some of step,dxf,stl,report,drawings,sim.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Publish even a failed design, marked as failed.")] = False,
    watch: Annotated[bool, typer.Option("--watch", help="Build again at each edit, and refresh the report.")] = False,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
    settings: Settings = None,
    cure_time: CureTime = CURE_SECONDS,
) -> None:
    """Check designs, write their files, measure those, and publish them if all is well."""
    builder = _Builder(output, only, force, as_json, settings or [], cure_time)
    if watch:
        raise typer.Exit(guarded(designs[0].stem, as_json, lambda: builder.watched(designs, scheduler)))
    if scheduler:
        raise typer.Exit(guarded(designs[0].stem, as_json, lambda: builder.on_cluster(designs, scheduler)))
    raise for_each(designs, as_json, builder.here)
