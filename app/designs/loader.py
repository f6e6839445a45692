"""From a design file to a spec. Member files and tables are inlined here, so that a spec never reads a file."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from ...assemblies.kind import Kind
from ...assemblies.loading import SpectrumRow
from ...assemblies.registry import KINDS, kind_named
from ...core.attachments import LARGEST_ATTACHMENT, Attachment
from ...core.dimensions import system_named, unit_system
from ...core.errors import InputError, Problem
from ...core.spec import Spec, table_type, with_key
from .input_files import beside, read_bytes, read_text
from .logs import read_log
from .tables import read_table
from .toml_files import DEEPEST_KEY, key_lines, line_of, read_toml

Data = dict[str, Any]

LARGEST_TABLE = 5_000_000  # bytes
DEEPEST_MEMBER = 8
MOST_PROBLEMS = 50  # that are shown


def parse_setting(setting: str) -> tuple[str, Any]:
    """KEY=VALUE. The value is TOML if it reads as that, and else text, so a quantity needs no quotes."""
    key, equals, text = setting.partition("=")
    if not (equals and re.fullmatch(rf"[\w-]+(\.[\w-]+){{0,{DEEPEST_KEY}}}", key.strip())):
        raise InputError.at("--set", f'"{setting[:80]}" is not KEY=VALUE. Write it like --set sun.teeth=36.')
    try:
        return key.strip(), tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return key.strip(), text.strip()


@dataclass
class _Reading:
    """One design's files. A key that cannot be read is noted and left out, so that the rest is checked too."""

    problems: list[Problem] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def note(self, at: str, *problems: Problem) -> None:
        self.problems += [replace(one, key=".".join(filter(None, (at, one.key))) or None) for one in problems]

    def design(
        self, path: Path, changes: Sequence[tuple[str, Any]] = (), at: str = "", within: tuple[Path, ...] = ()
    ) -> Data:
        toml = read_toml(path)
        if not toml.is_whole or any(problem.key == "kind" for problem in toml.problems):
            raise InputError(*toml.problems)
        if any(outer.exists() and path.samefile(outer) for outer in within):
            chain = " -> ".join(one.name for one in (*within, path))
            raise InputError.at(None, f"design files include each other in a circle ({chain}). Remove one reference.")
        if len(within) > DEEPEST_MEMBER:
            raise InputError.at(None, f"members are more than {DEEPEST_MEMBER} files deep.")
        self.note(at, *toml.problems)
        self.left_out += [".".join(filter(None, (at, problem.key))) for problem in toml.problems]
        data = {"units": None, **toml.data} | {key: value for key, value in changes if key in ("kind", "units")}
        if "kind" not in data:
            raise InputError.at("kind", f'missing. Write kind = "..." at the top, with one of: {", ".join(KINDS)}.')
        spec = kind_named(data["kind"])
        within = (*within, path)
        data = self.inline(spec, data, at, within, None)
        for key, value in changes:
            data = self.inline(spec, with_key(data, key, value), at, within, None, overriding=True)
        return data

    def inline(
        self,
        spec: type[Spec],
        data: Mapping[str, Any],
        at: str,
        within: tuple[Path, ...],
        units: Any,
        overriding: bool = False,
    ) -> Data:
        units = data.get("units", units) if issubclass(spec, Kind) else units
        folder = within[-1].parent
        inlined = dict(data)
        for key, value in data.items():
            table = table_type(spec.model_fields[key].annotation) if key in spec.model_fields else None
            here = f"{at}.{key}" if at else key
            try:
                if key == "file" and spec.table_columns:
                    if (own := [name for name in spec.table_columns if name in data]) and not overriding:
                        raise InputError.at(None, f"it is given as well as {own[0]}. Keep the file or the lists.")
                    inlined = {name: item for name, item in inlined.items() if name not in (key, *own)}
                    inlined |= _table(spec, folder, value, units)
                elif key in spec.attachments and isinstance(value, str):
                    inlined[key] = Attachment(value, read_bytes(beside(folder, value), LARGEST_ATTACHMENT))
                elif table and issubclass(table, Kind) and isinstance(value, str):
                    inlined[key] = self.design(beside(folder, value), (), here, within)
                elif table and table.reads_files and _names_toml(value):
                    inlined[key] = {table.shorthand: _keys_in(beside(folder, value))}
                elif spec.reads_files and key == spec.shorthand and _names_toml(value):
                    inlined[key] = _keys_in(beside(folder, value))
                elif table is SpectrumRow and (isinstance(value, str) or _names_a_file(value)):
                    with _csv_file(folder, value if isinstance(value, str) else value["file"], units) as path:
                        inlined[key] = read_log(path)
                elif table and table.table_columns and isinstance(value, str) and value.lower().endswith(".csv"):
                    inlined[key] = _table(table, folder, value, units)
                elif table and isinstance(value, Mapping) and here.count(".") < DEEPEST_KEY:
                    inlined[key] = self.inline(table, value, here, within, units, overriding)
            except InputError as error:
                self.note(here, *error.problems)
                self.left_out.append(at if key == "file" and spec.table_columns else here)
                if table is SpectrumRow:  # a life needs the speeds that the log would have given
                    self.left_out.append(here.removesuffix(key) + "speed")
                inlined.pop(key, None)
        return inlined

    def follows(self, problem: Problem) -> bool:
        """Whether a problem may only be that a key was left out: it is within that key, or of a table around it."""
        key = f"{problem.key}." if problem.key else ""
        if any(out.rpartition(".")[2] == "units" for out in self.left_out) and "has no unit" in problem.message:
            return True
        return any(key.startswith(f"{out}.") or f"{out}.".startswith(key) for out in self.left_out)


def _names_toml(value: object) -> bool:
    return isinstance(value, str) and value.lower().endswith(".toml")


def _keys_in(path: Path) -> Data:
    """The keys of a file that holds one table's, such as a motor's."""
    toml = read_toml(path)
    if toml.problems:
        raise InputError(*(replace(problem, file=str(path)) for problem in toml.problems))
    return toml.data


def _names_a_file(value: object) -> bool:
    return isinstance(value, Mapping) and value.keys() == {"file"}


@contextmanager
def _csv_file(folder: Path, name: object, units: Any) -> Iterator[Path]:
    """The file that a design names. In the block, bare numbers are in the design's units, and problems the file's."""
    if not isinstance(name, str):
        raise InputError.at(None, 'expected the name of a CSV file, such as "curve.csv".')
    path = beside(folder, name)
    try:
        with unit_system(system_named(units)):
            yield path
    except InputError as error:
        raise InputError(*(replace(problem, file=str(path)) for problem in error.problems)) from None


def _table(spec: type[Spec], folder: Path, name: object, units: Any) -> Data:
    with _csv_file(folder, name, units) as path:
        return read_table(read_text(path, LARGEST_TABLE), spec.table_columns)


def _validated(path: Path, data: Data, reading: _Reading) -> Kind:
    """The spec, or every problem that reading and validation found."""
    try:
        name = os.fsencode(path.stem).decode(errors="replace").strip() or None
        spec = kind_named(data["kind"])(**{"name": name, **data})
    except InputError as error:
        raise InputError(*reading.problems, *(one for one in error.problems if not reading.follows(one))) from None
    if reading.problems:
        raise InputError(*reading.problems)
    return spec


def _read(path: Path, settings: Sequence[str]) -> tuple[Data, _Reading]:
    reading = _Reading()
    try:
        return reading.design(path, [parse_setting(setting) for setting in settings]), reading
    except InputError as error:
        raise InputError(*reading.problems, *error.problems) from None


def read_design(path: Path, settings: Sequence[str] = ()) -> Data:
    """A design file's keys, with its members and tables inlined and `settings` applied."""
    data, reading = _read(path, settings)
    if reading.problems:
        _validated(path, data, reading)
    return data


@contextmanager
def located(path: Path) -> Iterator[None]:
    """Give each problem raised in the block its file and line, which are a member's where the key is a member's."""

    @cache
    def source(file: Path) -> tuple[dict[str, int], Data]:
        try:
            return (key_lines(read_text(file)), read_toml(file).data) if file.suffix.lower() != ".py" else ({}, {})
        except InputError:
            return {}, {}

    def place(problem: Problem, file: Path, key: str) -> Problem:
        lines, data = source(file)
        name, _, rest = key.partition(".")
        if rest and isinstance(data.get(name), str) and source(member := beside(file.parent, data[name]))[0]:
            return place(problem, member, rest)
        return replace(problem, file=str(file), line=line_of(lines, key))

    try:
        yield
    except InputError as error:
        unique = list(dict.fromkeys(error.problems))
        problems = [one if one.file else place(one, path, one.key or "") for one in unique[: MOST_PROBLEMS + 1]]
        problems[:MOST_PROBLEMS] = sorted(
            problems[:MOST_PROBLEMS], key=lambda one: (one.file != str(path), one.file, one.line or 1e9)
        )
        if len(unique) > MOST_PROBLEMS + 1:
            problems[-1] = Problem(None, f"{len(unique) - MOST_PROBLEMS} more problems are not shown.", file=str(path))
        raise InputError(*problems) from None


def load(path: str | Path, settings: Sequence[str] = ()) -> Kind:
    """The spec in a TOML design file. `settings` are KEY=VALUE, as for --set."""
    path = Path(path)
    with located(path):
        try:
            return _validated(path, *_read(path, settings))
        except InputError as error:
            keys = {setting.partition("=")[0].strip() for setting in settings}
            blamed = (replace(one, file="--set") if one.key in keys and not one.file else one for one in error.problems)
            raise InputError(*blamed) from None
