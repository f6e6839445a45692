"""A digest of all that a part's geometry depends on: its numbers, its functions, and what those hold.

A gear's flanks and a cam's groove are functions, not data, so a plain key would not do. It saves half of a rebuild
(`benchmarks/bench_shortcuts.py`).
"""

from __future__ import annotations

import dataclasses
import hashlib
import inspect
from collections.abc import Mapping
from functools import cached_property, partial
from types import FunctionType, MethodType
from typing import Any, cast

import numpy as np

from ...assemblies.design import Design
from ...core.spec import Spec
from ...parts.part import Part
from .digests import program

_PACKAGE = __name__.partition(".")[0]
_NOT_GEOMETRY = {"stock", "callouts", "catalog_mass", "lumps", "limits", "blank", "holes", "_memo"}


class _Opaque(Exception):
    """It holds something that we cannot see into, such as a script's function or a kernel's shape."""


def _is_ours(thing: Any) -> bool:
    return str(getattr(thing, "__module__", "")).startswith(f"{_PACKAGE}.")


def _contents(thing: Any) -> Any:
    """What an object is made of, as plainer objects."""
    if isinstance(thing, MethodType):
        return thing.__func__, thing.__self__
    if isinstance(thing, partial):
        return thing.func, thing.args, thing.keywords
    if isinstance(thing, Mapping):
        return list(thing.items())
    if isinstance(thing, set | frozenset) and all(isinstance(item, str) for item in thing):
        return sorted(thing)
    if isinstance(thing, FunctionType | type) and _is_ours(thing):
        name = thing.__module__, thing.__qualname__
        if isinstance(thing, type):
            return name
        held = [cell.cell_contents for cell in thing.__closure__ or ()]
        code = thing.__code__
        constants = [value for value in code.co_consts if isinstance(value, str | int | float | complex)]
        written = code.co_firstlineno, code.co_code, code.co_names, constants
        return name, written, held, thing.__defaults__, thing.__kwdefaults__
    if hasattr(thing, "cache_info") and hasattr(thing, "__wrapped__"):
        return (inspect.unwrap(cast(Any, thing)),)
    kind = type(thing)
    if not _is_ours(kind) or isinstance(thing, Design):
        raise _Opaque
    if isinstance(thing, Spec):
        return kind, thing.given()
    if dataclasses.is_dataclass(thing):
        return kind, [getattr(thing, field.name) for field in dataclasses.fields(thing) if field.name != "_memo"]
    slots = [name for base in inspect.getmro(kind) for name in vars(base).get("__slots__", ())]
    names = [*slots, *(vars(thing) if hasattr(thing, "__dict__") else ())]
    return kind, {
        name: getattr(thing, name) for name in names if not isinstance(getattr(kind, name, None), cached_property)
    }


def _feed(thing: Any, digest: Any, seen: dict[int, tuple[int, Any]]) -> None:
    if thing is None or isinstance(thing, str | bytes | int | float | complex | np.generic | range):
        digest.update(f"{thing!r};".encode())
    elif isinstance(thing, np.ndarray) and not thing.dtype.hasobject:
        digest.update(f"{thing.dtype}{thing.shape}".encode() + thing.tobytes())
    elif isinstance(thing, list | tuple):
        digest.update(f"{type(thing).__name__}{len(thing)}(".encode())
        for item in thing:
            _feed(item, digest, seen)
    elif id(thing) in seen:
        digest.update(f"@{seen[id(thing)][0]};".encode())
    else:
        seen[id(thing)] = len(seen), thing
        _feed(_contents(thing), digest, seen)


def fingerprint(part: Part, *more: Any) -> str | None:
    """Equal fingerprints make equal files. None where that cannot be known."""
    digest = hashlib.sha256(program().encode())
    fields = [getattr(part, field.name) for field in dataclasses.fields(part) if field.name not in _NOT_GEOMETRY]
    try:
        _feed([fields, more], digest, {})
    except (_Opaque, RecursionError, ValueError, AttributeError):
        return None
    return digest.hexdigest()[:32]


def data_digest(*data: Any) -> str:
    """A digest of plain data and of this program, for whatever is worked out from those alone."""
    digest = hashlib.sha256(program().encode())
    _feed(data, digest, {})
    return digest.hexdigest()[:32]
