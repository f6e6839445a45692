"""Tell a design that is no more than its keys from one that a script has added to."""

from __future__ import annotations

from ...assemblies.design import Design
from ...core.errors import InputError
from .results import checksum


def _contents(design: Design) -> tuple[object, ...]:
    loads = {name: len(case.loads) for name, case in design.cases.items()}
    counts = [len(group) for group in (design.studies, design.proofs, design.joints, design.notes, design.fits)]
    said = design.waivers, design.rated_by, design.unloaded_parts
    return checksum(design), loads, counts, said, list(design.results), list(design.figures)


def is_plain(design: Design) -> bool:
    """Whether it can be solved again from its spec without loss."""
    try:
        return _contents(design) == _contents(design.spec.solve())
    except InputError:  # a script put it together
        return False
