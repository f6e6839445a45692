"""Designs written as Python scripts."""

from __future__ import annotations

import runpy
import sys
import traceback
from collections.abc import Sequence
from contextlib import redirect_stdout
from contextvars import ContextVar
from pathlib import Path

from ...assemblies.design import Design
from ...assemblies.kind import Kind
from ...core.errors import InputError, Problem, SetupError
from ..building.plain import is_plain
from ..sizing.briefs import size
from .loader import load, located, parse_setting, read_text

# While the command line runs a script, its calls to `build` land here, and the command decides what is written.
requested: ContextVar[list[Design] | None] = ContextVar("requested", default=None)


def _run(path: Path) -> Design | Kind:
    read_text(path)
    asked: list[Design] = []
    token = requested.set(asked)
    sys.path.insert(0, str(path.parent))
    try:
        with redirect_stdout(sys.stderr):
            names = runpy.run_path(str(path), run_name="__mechwright__")
    except (InputError, SetupError):
        raise
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        raise InputError(Problem(None, f"the script raised {type(error).__name__}: {error}", line, str(path))) from None
    finally:
        sys.path.remove(str(path.parent))
        requested.reset(token)
    named = [names["design"]] if isinstance(names.get("design"), Design | Kind) else []
    designs = [value for value in names.values() if isinstance(value, Design)]
    found = asked or named or designs or [value for value in names.values() if isinstance(value, Kind)]
    if len(found) != 1:
        count = len(found) or "no"
        raise InputError.at("design", f"the script has {count} designs. Assign one to `design`, or call build once.")
    return found[0]


def require_plain(design: Design, option: str) -> Kind:
    """The spec of a plain design, for an option that must solve it again."""
    if not is_plain(design):
        cure = "Edit the script instead, or call check in a loop there."
        raise InputError.at(option, f"this script adds to its design after solving it. {cure}")
    return design.spec


def open_design(path: Path, settings: Sequence[str] = ()) -> Design:
    """The solved design in a TOML file or a Python script."""
    with located(path):
        if path.suffix.lower() != ".py":
            return size(load(path, settings))
        found = _run(path)
        if settings and isinstance(found, Design):
            found = require_plain(found, "--set")
        design = found if isinstance(found, Design) else size(found.replace(dict(map(parse_setting, settings))))
        if design.spec.name is None and design.name == design.spec.kind:
            design.name = path.stem
        return design
