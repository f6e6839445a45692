"""Doubts about a design's inputs that are the same in every kind. A check is added only where there is one."""

from __future__ import annotations

from collections.abc import Iterator

from ...assemblies.design import Design
from ...assemblies.kind import Kind, PartKeys
from ...core.checks import Check, at_most, holds, one_of
from ...core.dimensions import STRESS, TEMPERATURE
from ...core.findings import Note
from ...core.materials import Material
from ...core.processes import Process
from ...core.spec import Spec
from ...parts.catalog.tables import UNCONFIRMED

_UNDER_TENSILE = ("yield_strength", "fatigue_strength", "shear_strength", "gear_bending_limit")
_MOST_SPREAD = 2.0  # by which the modulus or the density of one metal's alloys differ: typical, rounded well up
_UNCONFIRMED = "These checks rest on catalog figures that were not compared with a published table"


def doubt_inputs(design: Design) -> None:
    """Add the checks of materials and processes, and the one note of unconfirmed figures. It may be called again."""
    given = list(_entries(design.spec))
    checks = [*_unused(design, given), *_too_hot(design)]
    checks += [check for key, one, _ in given if isinstance(one, Material) for check in _contradictions(key, one)]
    for check in checks:
        design.add_worst(check)
    design.notes = [note for note in design.notes if not note.startswith(_UNCONFIRMED)]
    design.add(*_unconfirmed(design))


def _entries(table: Spec, at: str = "") -> Iterator[tuple[str, Material | Process, Spec]]:
    """Each material and process that the design names, with its key and the table that it stands in."""
    for key in sorted(table.model_fields_set):
        value = getattr(table, key)
        inner = {f"{key}.{name}": one for name, one in value.items()} if isinstance(value, dict) else {key: value}
        for name, one in inner.items():
            if isinstance(one, Material | Process):
                yield at + name, one, table
            elif isinstance(one, Spec):
                yield from _entries(one, f"{at}{name}.")


def _unused(design: Design, given: list[tuple[str, Material | Process, Spec]]) -> Iterator[Check]:
    """A key that changes nothing lets its writer believe that the parts were rated in that material."""
    made = [part for part in design.parts.values() if part.is_made]
    for word, entry in (("material", Material), ("process", Process)):
        taken = {getattr(part, word).base for part in made}
        idle = {
            key: one.base
            for key, one, table in given
            if isinstance(one, entry) and isinstance(table, Kind | PartKeys) and one.base not in taken
        }
        if made and idle:
            keys = ", ".join(f'{key} = "{name}"' for key, name in idle.items())
            yield holds(
                f"{word}.unused",
                False,
                f"No part takes {keys}: each has a {word} of its own, or one that its kind needs.",
                severity="warn",
                advice=f"Remove it, or give the {word} to a part by name, under [parts.NAME].",
            )


def _contradictions(key: str, material: Material) -> Iterator[Check]:
    """A tensile strength that the design left alone is only a minimum, so a figure past it warns and does not fail."""
    listed = Material.named(material.base)
    tensile = material.tensile_strength
    for figure in _UNDER_TENSILE:
        if (value := getattr(material, figure) or 0) > tensile:
            is_stated = tensile != listed.tensile_strength
            yield at_most(
                "material.strengths",
                value,
                tensile,
                STRESS,
                f"{key}.{figure} is above its tensile_strength, which no material's is.",
                severity="fail" if is_stated else "warn",
                advice=f"Give both {key}.{figure} and {key}.tensile_strength, from one certificate.",
            )
    if material.is_metal and material.family == listed.family:
        for figure in ("elastic_modulus", "density"):
            if not 1 / _MOST_SPREAD <= getattr(material, figure) / getattr(listed, figure) <= _MOST_SPREAD:
                message = f"{key}.{figure} is more than twice, or less than half, that of {material.base}."
                advice = "Check its unit, or start from another base."
                yield holds(f"material.{figure}", False, message, severity="warn", advice=advice)


def _too_hot(design: Design) -> Iterator[Check]:
    hottest = max(design.spec.temperature_range)
    for part in design.parts.values():
        if (most := part.material.max_temperature) is not None and hottest > most:
            stronger = (one_of(part.stock.material_key, "peek", "steel-1045"),) if part.is_made else ()
            yield at_most(
                "material.temperature",
                hottest,
                most,
                TEMPERATURE,
                f"The top of the temperature_range, against what the {part.material.base} of {part.name} bears.",
                severity="warn",
                source=part.material.source("max_temperature"),
                levers=stronger,
                part=part.name,
            )


def _unconfirmed(design: Design) -> Iterator[Note]:
    properties: dict[str, list[str]] = {}
    for check in design.checks.values():
        if UNCONFIRMED in check.source and check.outcome != "not-evaluated":
            subject, _, name = check.id.rpartition(".")
            properties.setdefault(subject, []).append(name)
    if properties:
        listed = ", ".join(f"{subject} ({', '.join(names)})" for subject, names in properties.items())
        yield Note(f"{_UNCONFIRMED}: {listed}. Check those parts against their makers' data before you order them.")
