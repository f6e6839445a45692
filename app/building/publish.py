"""Put a staged build in place, whole or not at all. Only files that a manifest lists are ever deleted."""

from __future__ import annotations

import json
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from ...core.errors import SetupError
from .locks import exchange, locked, uninterrupted

MANIFEST = ".mechwright.json"
_STAGING = ".mechwright-staging-"


@contextmanager
def staging(output: Path) -> Iterator[Path]:
    """An empty folder on the output's file system. What a killed build left there is cleared away first."""
    try:
        output.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            with locked(output):
                for stale in output.glob(f"{_STAGING}*/"):
                    with suppress(FileNotFoundError), locked(stale, wait=False) as abandoned:
                        if abandoned:
                            _clear(stale)
                work = Path(tempfile.mkdtemp(prefix=_STAGING, dir=output))
                stack.callback(_clear, work)
                stack.enter_context(locked(work))
            (work / "new").mkdir()
            yield work / "new"
    except OSError as error:
        reason = error.strerror or str(error)
        raise SetupError(
            f"Cannot write to {output}: {reason}. Make room there, or choose another folder with -o."
        ) from error


def _clear(work: Path) -> None:
    """Remove a staging folder, after putting back a build that was moved aside and never replaced."""
    for aside in work.glob("old/*"):
        if not (work.parent / aside.name).exists():
            aside.rename(work.parent / aside.name)
    shutil.rmtree(work, ignore_errors=True)


def manifest_of(folder: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        found = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        if isinstance(found, dict) and isinstance(found.get("files"), list):
            return found
    return {"files": []}


def _contents(folder: Path) -> list[str]:
    """Files, links and empty folders, by their paths within `folder`."""
    paths = (Path(root, name) for root, folders, files in os.walk(folder) for name in folders + files)
    leaves = (path for path in paths if path.is_symlink() or not path.is_dir() or not any(path.iterdir()))
    return sorted(path.relative_to(folder).as_posix() for path in leaves)


def _carry(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir() and not source.is_symlink():
        target.mkdir(exist_ok=True)
        return
    try:
        os.link(source, target, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(source, target, follow_symlinks=False)


def publish(new: Path, target: Path, manifest: Mapping[str, Any], keep: bool = False) -> None:
    """Replace `target` by the staged folder `new`. The user's own files in `target` stay.

    `manifest` lists the `files` written. With `keep`, an earlier build's other files stay too, if both have the same
    `inputs` and both `passed`.
    """
    written = set(manifest["files"])
    inputs = manifest["inputs"]
    passed = manifest["passed"]
    with locked(target.parent):
        if target.is_symlink() or target.is_file():
            raise SetupError(f"{target} is a file or a link, not a folder. Move it, or choose another folder with -o.")
        earlier = manifest_of(target)
        files = set(written)
        keep = keep and passed and earlier.get("inputs") == inputs and earlier.get("passed") is True
        for name in _contents(target):
            ours = name in earlier["files"]
            if name in written and not ours:
                raise SetupError(
                    f"{target / name} was not written by Mechwright. Move it, or use another folder with -o."
                )
            if name != MANIFEST and name not in written and (keep or not ours):
                _carry(target / name, new / name)
                if ours:
                    files.add(name)
        text = json.dumps({**manifest, "files": sorted(files)}, sort_keys=True)
        (new / MANIFEST).write_text(text, encoding="utf-8")
        with uninterrupted():
            if not (target.exists() and exchange(new, target)):
                if target.exists():
                    (new.parent / "old").mkdir()
                    target.rename(new.parent / "old" / target.name)
                new.rename(target)


def withdraw(folder: Path) -> None:
    """Delete what Mechwright wrote in a folder, and the folder if that empties it."""
    with locked(folder.parent):
        if ours := manifest_of(folder)["files"]:
            for name in (*(name for name in _contents(folder) if name in ours), MANIFEST):
                (folder / name).unlink()
            with suppress(OSError):
                folder.rmdir()
