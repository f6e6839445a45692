"""Digests of bytes, and of this program. It imports little, so that an unchanged build is told at once."""

from __future__ import annotations

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

_SOURCES = {".py", ".toml", ".html", ".css", ".js"}
_LAYERS = ("app", "report", "assemblies", "fabrication", "parts", "analysis", "geometry", "core")
_KERNELS = ("cadquery", "cadquery-ocp", "manifold3d", "numpy")


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


@cache
def program() -> str:
    """Stands for this program and its kernel."""
    root = Path(__file__).parents[2]
    paths = [path for layer in _LAYERS for path in sorted((root / layer).rglob("*.*")) if path.suffix in _SOURCES]
    return digest(" ".join(map(version, _KERNELS)).encode() + b"".join(path.read_bytes() for path in paths))
