"""`verify`: anyone's DXF, STEP or STL file, measured as our own are. The file is only ever read."""

from __future__ import annotations

import gc
import hashlib
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...assemblies.design import Design
from ...assemblies.kind import Kind
from ...assemblies.recognizers import recognizers
from ...core.checks import holds
from ...core.dimensions import unit_system
from ...core.errors import GeometryError, InputError, SetupError
from ...core.text import file_name
from ...fabrication.foreign.conditions import Conditions
from ...fabrication.foreign.limits import LARGEST_FILE
from ..building import results
from ..building.publish import publish, staging
from ..building.seals import require_ours, write_ours
from ..building.staged import Staged
from ..designs.input_files import read_bytes, refusal

if TYPE_CHECKING:
    from ...fabrication.foreign.bodies import Solids

_FORMATS = {".dxf": "dxf", ".stl": "stl", ".step": "step", ".stp": "step", ".p21": "step"}


@dataclass
class Verified:
    """A file's findings, as a design that has no parts."""

    path: Path
    design: Design
    checksum: str
    recognized: list[list[Any]] = field(default_factory=list)  # by each recognizer in turn
    solids: Solids | None = None

    @property
    def passed(self) -> bool:
        return self.design.status != "fail"

    def record(self) -> dict[str, Any]:
        """What results.json and --json hold."""
        return results.record(self.design) | {"file": str(self.path)}


@contextmanager
def _about(path: Path) -> Iterator[None]:
    """The cycle collector rests meanwhile: it would walk every entity that has been read, again and again."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(problem, file=problem.file or str(path)) for problem in error.problems)) from None
    except MemoryError:
        raise refusal(path, "there is not enough memory for it. Split it, or save it with less detail.") from None
    finally:
        if collecting:
            gc.enable()


def _design(path: Path, kind: str, inches: bool) -> Design:
    name = os.fsencode(path.stem).decode(errors="replace").strip() or kind
    return Design(Kind(kind=kind, name=name, units="inch" if inches else "metric"), rated=False)


def _write_copy(path: Path, content: bytes) -> None:
    try:
        write_ours(path, content, "--fix")
    except SetupError as error:
        reason = getattr(error.__cause__, "strerror", error)
        raise SetupError(f"Cannot write {path}: {reason}. Give --fix another file name.") from None


def _flat(path: Path, data: bytes, conditions: Conditions, fix: Path | None, pictured: bool) -> Verified:
    from ...fabrication.foreign.flat import flat_findings, read_flat

    flat = read_flat(path, data, conditions)
    found = Verified(path, design := _design(path, "dxf", flat.scale == 25.4), "")
    with unit_system(design.spec.units):
        design.add(*flat_findings(flat, pictured))
        for recognizer in recognizers():
            found.recognized.append(recognizer.recognize(flat.outlines.parts))
            design.add(*recognizer.describe(found.recognized[-1]))
        if fix:
            from ...fabrication.foreign.repair import write_clean

            with tempfile.TemporaryDirectory() as folder:
                staged = Path(folder, "clean.dxf")
                design.add(*write_clean(flat, staged))
                if design.checks["fix.written"].status == "pass":
                    _write_copy(fix, staged.read_bytes())
    return found


def _solid(path: Path, data: bytes, kind: str, conditions: Conditions) -> Verified:
    from ...fabrication.foreign.solids import step_findings, stl_findings

    found = Verified(path, design := _design(path, kind, conditions.units == "inch"), "")
    with unit_system(design.spec.units):
        try:
            found.solids = stl_findings(data, conditions) if kind == "stl" else step_findings(path, data, conditions)
            design.add(*found.solids.findings)
        except GeometryError as error:
            design.add(holds("solid.valid", False, f"It could not be measured: {error}."))
    return found


def examine(path: Path, conditions: Conditions, fix: Path | None = None, pictured: bool = False) -> Verified:
    with _about(path):
        data = read_bytes(path, LARGEST_FILE)
        kind = _FORMATS.get(path.suffix.lower())
        if kind is None:
            raise InputError.at(None, "verify reads .dxf, .step and .stl files. For a design, use `mechwright check`.")
        if fix and kind != "dxf":
            raise InputError.at("--fix", "only a DXF can be fixed.")
        if fix and fix.suffix.lower() != ".dxf":
            raise InputError.at("--fix", f'"{fix}" is not the name of a DXF. Write it like --fix clean.dxf.')
        if fix and os.path.exists(fix) and fix.samefile(path):
            raise InputError.at("--fix", "that is the file itself, which is never changed. Give the copy another name.")
        if fix:
            require_ours(fix, "--fix")
        found = _flat(path, data, conditions, fix, pictured) if kind == "dxf" else _solid(path, data, kind, conditions)
    found.checksum = hashlib.sha256(data).hexdigest()[:12]
    return found


def compare(first: Verified, second: Verified) -> None:
    """Where each of two files holds one thing of a kind, both are told whether those work together."""
    for recognizer, ours, theirs in zip(recognizers(), first.recognized, second.recognized, strict=False):
        if len(ours) == len(theirs) == 1:
            for one, other in ((first, second), (second, first)):
                with unit_system(one.design.spec.units):
                    one.design.add(*recognizer.compare(ours[0], theirs[0], other.path.name))


def write_report(found: Verified, output: Path) -> Path:
    """report.html, results.json and each picture, in `output/<file's name>.verified`."""
    from ...report.marked import legend, marked_picture
    from ...report.page import render_report
    from ...report.plots import figure_svg

    design = found.design
    target = output / f"{file_name(found.path.name)}.verified"
    with unit_system(design.spec.units), staging(output) as folder:
        staged = Staged(design, folder)
        pictures = {}
        for figure in list(design.figures.values())[:1]:
            staged.write("outline.svg", figure_svg(figure))
        if (solids := found.solids) and solids.shown:
            for side in ("above", "below"):
                drawn = marked_picture(solids.shown, solids.faults, solids.spots, side == "below")
                pictures[f"From {side}{legend(solids.spots)}"] = drawn
                staged.write(f"{side}.png", drawn)
        files = [*staged.written, "report.html", "results.json"]
        staged.write("report.html", render_report(design, files, found.checksum, False, pictures))
        staged.write("results.json", json.dumps(found.record(), indent=1) + "\n")
        publish(folder, target, {"inputs": found.checksum, "passed": found.passed, "files": staged.written})
    return target


def verify(path: str | Path, fix: str | Path | None = None, **conditions: Any) -> Verified:
    """Measure a DXF, STEP or STL file. The keywords are the command's options, such as process="laser"."""
    return examine(Path(path), Conditions(**conditions), Path(fix) if fix else None)
