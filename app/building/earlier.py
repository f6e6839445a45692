"""What a build under `--only` takes over from an earlier one of the same inputs: its files, and what they proved."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from ...assemblies.design import Design
from ...core import dimensions
from ...core.checks import Check, Lever
from ...core.findings import Curve, Field, Figure, Finding, Note, Result, Series, SolidField
from ...geometry.overlap import remembering
from .digests import digest, program
from .publish import manifest_of
from .staged import Staged

_GROUPS = {Check: "checks", Result: "results", Curve: "curves", Figure: "figures"}
_RECORDS = {kind.__name__: kind for kind in (*_GROUPS, Note, Series, Field, SolidField, Lever)}
_DIMENSIONS = {name: one for name, one in vars(dimensions).items() if isinstance(one, dimensions.Dimension)}
_NAMES = {one: name for name, one in _DIMENSIONS.items()}


def _plain(thing: Any) -> Any:
    """A finding as JSON. Whatever JSON has no form for is an object whose one key names its type."""
    if isinstance(thing, dimensions.Dimension):
        return {"Dimension": _NAMES.get(thing) or dataclasses.astuple(thing)}
    if dataclasses.is_dataclass(thing):
        return {
            type(thing).__name__: [_plain(getattr(thing, one.name)) for one in dataclasses.fields(thing) if one.init]
        }
    if isinstance(thing, np.ndarray):
        parts = (thing.real, thing.imag) if np.iscomplexobj(thing) else (thing,)
        return {"array": [part.tolist() for part in parts]}
    if isinstance(thing, complex):
        return {"complex": [thing.real, thing.imag]}
    if isinstance(thing, Mapping):
        return {"dict": _plain(list(thing.items()))}
    if isinstance(thing, list | tuple):
        return [_plain(item) for item in thing]
    if isinstance(thing, np.generic):
        return thing.item()
    return thing if isinstance(thing, str | int | float) else None


def _restored(plain: Any) -> Any:
    if isinstance(plain, list):
        return tuple(map(_restored, plain))
    if not isinstance(plain, dict):
        return plain
    [(kind, content)] = plain.items()
    if kind == "Dimension":
        return _DIMENSIONS[content] if isinstance(content, str) else dimensions.Dimension(*content)
    if kind == "array":
        return np.array(content[0]) + 1j * np.array(content[1]) if content[1:] else np.array(content[0])
    if kind == "dict":
        return dict(_restored(content))
    return (_RECORDS | {"complex": complex})[kind](*_restored(content))


def _added(before: Design, after: Design) -> list[Finding]:
    found: list[Finding] = [Note(text) for text in after.notes if text not in before.notes]
    for group in _GROUPS.values():
        found += [one for name, one in getattr(after, group).items() if one is not getattr(before, group).get(name)]
    return found


def recalled(staged: Staged, name: str, key: str | None, make: Callable[[], Check]) -> Check:
    """What `make` gives, or what it gave the last build for the same `key`."""
    check = None
    key = key and digest(key.encode())
    with suppress(AttributeError, LookupError, TypeError, ValueError):
        entry = staged.reuse.entry(name) if staged.reuse else {}
        check = _restored(entry["check"]) if key and entry["key"] == key else None
    check = check if isinstance(check, Check) else make()
    if key and check.outcome == "pass":
        staged.measured[name] = {"key": key, "check": _plain(check)}
    return check


@contextmanager
def remembering_gaps(staged: Staged, name: str) -> Iterator[None]:
    """Within the block, two meshes that the last build measured at the same places are not measured again."""
    name = f"gaps for {name}"
    earlier = {}
    with suppress(LookupError, TypeError, ValueError):
        entry = staged.reuse.entry(name) if staged.reuse else {}
        earlier = dict(entry["answers"]) if entry["key"] == program() else {}
    with remembering(earlier) as answers:
        yield
    staged.measured[name] = {"key": program(), "answers": answers}


def handover(staged: Staged, before: Design, after: Design, measured: Collection[str]) -> dict[str, Any]:
    """What the manifest holds for `take_over`. `before` and `after` are the design on either side of the gates."""
    digests = {name: digest((staged.folder / name).read_bytes()) for name in staged.written}
    return {"digests": digests, "proved": _plain(_added(before, after)), "proved_on": sorted(measured)}


def take_over(staged: Staged, folder: Path, inputs: str) -> list[str]:
    """Stage the other files of the build in `folder`, and give those on which its findings were measured.

    The findings are taken over only if none of those files has changed.
    """
    manifest = manifest_of(folder)
    if manifest.get("inputs") != inputs or manifest.get("passed") is not True or staged.design.status == "fail":
        return []
    # The manifest may be another release's, or damaged.
    with suppress(AttributeError, LookupError, TypeError, ValueError):
        findings = _restored(manifest["proved"])
        for name, expected in manifest["digests"].items():
            path = folder / name
            is_inside = not Path(name).is_absolute() and ".." not in Path(name).parts
            if name not in staged.written and is_inside and path.is_file():
                content = path.read_bytes()
                if digest(content) == expected:
                    staged.write(name, content)
        if set(manifest["proved_on"]) <= set(staged.written):
            staged.measured = manifest["measured"] | staged.measured
            for finding in findings:
                _adopt(staged.design, finding)
            return list(manifest["proved_on"])
    return []


def _adopt(design: Design, finding: Any) -> None:
    """What this build measured itself stands. Either way the finding takes its earlier place in the order."""
    if isinstance(finding, Note):
        design.add(finding)
        return
    group = getattr(design, _GROUPS[type(finding)])
    name = finding.id if isinstance(finding, Check) else finding.name
    own = group.pop(name, None)
    is_wanting = own is None or (isinstance(own, Check) and own.outcome == "not-evaluated")
    group[name] = finding if is_wanting else own
