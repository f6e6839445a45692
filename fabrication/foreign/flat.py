"""What a cutting shop would say of a DXF."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ...core.checks import Check, at_most, holds, not_evaluated
from ...core.dimensions import AREA, LENGTH, MASS, NUMBER
from ...core.errors import InputError
from ...core.findings import Figure, Finding, Note, Result
from ...geometry.profile import Profile, xy
from .conditions import Conditions
from .curves import Placement
from .cutting import rule_checks, stock_check
from .duplicates import marks_of
from .dxf_file import Drawing, read_drawing
from .facets import VISIBLE, Faceted, rounded
from .markings import without_dashes
from .outlines import MOST_CROSSINGS, Outlines, crowded, trace
from .scale import NAMES, inch_signs, units_check

_MEASURED = "measured on the file"
_MOST_MARKS = 40  # of one kind, in the picture
_MOST_IN_CLOSE_UP = 20_000  # pieces
_WIDEST_IN_INCHES = 120  # a sheet; more, and a hint of inches is not believed


@dataclass(frozen=True)
class Flat:
    """A DXF, read and traced."""

    drawing: Drawing
    outlines: Outlines
    scale: float  # the mm in each of its numbers
    conditions: Conditions

    @cached_property
    def rounded(self) -> tuple[list[Profile], list[Faceted]]:
        """The parts with the arcs restored that were drawn as flats, and those arcs."""
        return rounded(self.outlines.parts, self.conditions.fewest_facets)


def read_flat(path: Path, data: bytes, conditions: Conditions) -> Flat:
    """Bend lines and other dashed lines are set aside, unless the outlines need them to close."""
    drawing = read_drawing(path, data, conditions.layers)
    flat = _traced(drawing, conditions) if drawing.pieces or not drawing.markings else None
    if flat is None or (drawing.markings and flat.outlines.open_ends):
        whole = _traced(read_drawing(path, data, conditions.layers, cut_markings=True), conditions)
        flat = whole if flat is None or not whole.outlines.open_ends else flat
    found, dashed = without_dashes(flat.outlines, conditions.join)
    flat.drawing.markings += dashed
    return replace(flat, outlines=found)


def _traced(drawing: Drawing, conditions: Conditions) -> Flat:
    if not drawing.pieces:
        aside = (
            f" Set aside: {tally(drawing.set_aside + drawing.unread)}." if drawing.set_aside + drawing.unread else ""
        )
        raise InputError.at(None, f"its model space has no lines or curves.{aside} Export the flat outline as DXF.")
    scale = conditions.scale or drawing.scale or 1.0
    with np.errstate(all="ignore"):
        if drawing.says_inches and not (conditions.scale or drawing.scale):
            scale = 25.4 if np.ptp(xy(marks_of(drawing.pieces).ravel()), axis=0).max() <= _WIDEST_IN_INCHES else 1.0
        outlines = trace(Placement(0, scale, 1j * scale).placed(drawing.pieces), conditions.join)
    return Flat(drawing, outlines, scale, conditions)


def tally(counts: Counter[str]) -> str:
    return ", ".join(f"{count} {name[:60]}" for name, count in counts.most_common(12))


def places(points: Sequence[complex]) -> str:
    """The first few, in words."""
    shown = [", ".join(f"{round(value, 3) + 0.0:g}" for value in LENGTH.shown(xy(point))) for point in points[:4]]
    more = f" and {len(points) - 4} more places" if len(points) > 4 else ""
    return f"{', '.join(f'({one})' for one in shown)} {LENGTH.unit()}{more}"


def _none_of(id: str, spots: Sequence[complex], message: str, failure: str, advice: str, fails: bool = False) -> Check:
    return at_most(
        id,
        len(spots),
        0,
        NUMBER,
        message,
        failure=f"{failure} at {places(spots)}.",
        advice=advice,
        severity="fail" if fails else "warn",
        source=_MEASURED,
        spot=spots[0] if spots else None,
    )


def _units(flat: Flat) -> Check:
    drawing = flat.drawing
    extent = flat.outlines.extent / flat.scale
    doubt = None
    unit = NAMES.get(flat.scale) or str(drawing.unit)
    if drawing.scale is None:
        doubt = f"The file names no unit, so a shop will have to guess; here it is taken as {unit}."
    elif drawing.scale != flat.scale:
        doubt = f"The file says {drawing.unit}, which a shop will believe; here it is taken as {unit}."
    elif flat.scale == 1 and not flat.conditions.units and (sign := inch_signs(flat.rounded[0], extent)):
        doubt = f"The file says millimeters, but {sign}, as if it were drawn in inches."
    advice = "Say which is right with --units mm or --units inch, and write it into a copy with --fix."
    return units_check((extent.real, extent.imag), flat.scale, unit, doubt, advice)


def _closing_advice(flat: Flat) -> str:
    from scipy.spatial import KDTree

    ends = xy(flat.outlines.open_ends)
    advice = "Close or delete what is open."
    gaps = KDTree(ends).query(ends, k=2)[0][:, 1] if len(ends) else np.zeros(1)
    if gaps.min() > 0 and gaps.max() < min(1.0, abs(flat.outlines.extent) / 100):
        wider = LENGTH.text(1.06 * gaps.max(), 2)
        advice = f'The widest gap is {LENGTH.text(gaps.max(), 3)}: close it, or use --join "{wider}" with --fix.'
    if len(flat.drawing.layers) > 1:
        advice += (
            f" If not all is to be cut, choose with --layer among: {', '.join(list(flat.drawing.layers)[:12])[:300]}."
        )
    return advice


def outline_checks(flat: Flat) -> Iterator[Check]:
    drawing = flat.drawing
    found = flat.outlines
    yield _units(flat)
    faults = [f"The file is damaged ({drawing.damage}), and was read as far as it could be."] if drawing.damage else []
    if drawing.unread:
        faults.append(f"These are no outlines, and were not read: {tally(drawing.unread)}.")
    yield holds(
        "file.entities",
        not faults,
        "All of its geometry was read.",
        failure=" ".join(faults),
        severity="warn",
        advice="Export it again, as lines, arcs and polylines.",
        source=_MEASURED,
    )
    yield at_most(
        "outline.flat",
        drawing.depth * flat.scale,
        flat.conditions.join,
        LENGTH,
        "How far it reaches along Z.",
        failure="It does not lie in one level plane, and was measured as seen from above.",
        severity="warn",
        advice="Export the face itself, or flatten the drawing.",
        source=_MEASURED,
    )
    widest = f"; the widest gap is {LENGTH.text(max(gap for _, gap in found.gaps), 2)}" if found.gaps else ""
    if found.lapped_ends and not found.open_ends:
        failure = "An outline is open: its ends run over each other"
        advice = "Trim them, as --fix does."
        yield _none_of("outline.closed", found.lapped_ends, "", failure, advice, True)
    elif found.parts or found.open_ends:
        failure = "An outline is open: it ends"
        advice = _closing_advice(flat)
        yield _none_of("outline.closed", found.open_ends, f"Every outline closes{widest}.", failure, advice, True)
    else:
        yield holds("outline.closed", False, "It encloses nothing.", advice="Draw a closed outline.", source=_MEASURED)
    yield _none_of(
        "outline.crossings",
        found.crossings,
        "No outline crosses or touches another, or itself.",
        "Outlines cross or touch" + (" (the search stopped early)" if len(found.crossings) >= MOST_CROSSINGS else ""),
        "Trim them, or merge the shapes into one outline.",
        True,
    )
    twice = f"A length of {LENGTH.text(sum(length for _, length in found.duplicates))} would be cut twice,"
    spots = [spot for spot, _ in found.duplicates]
    cure = "Delete them, or write a clean copy with --fix."
    yield _none_of("outline.duplicates", spots, "Nothing is drawn twice.", twice, cure)
    yield _none_of(
        "outline.specks", found.specks, "It has no stray specks.", "A cutter would pierce stray specks", cure
    )
    yield at_most(
        "outline.markings",
        drawing.markings,
        0,
        NUMBER,
        "It has no bend lines or other dashed lines.",
        failure="Bend lines or other dashed lines were set aside. A cutter's software may take them for cuts.",
        severity="warn",
        advice="Tell the shop what they are, or write a copy without them with --fix.",
        source=_MEASURED,
    )
    yield _facets(flat.rounded[1])


def _facets(arcs: Sequence[Faceted]) -> Check:
    message = "How far any run of chords lies from the arc that it stands for."
    coarse = sorted((one for one in arcs if one.sag > VISIBLE), key=lambda one: -one.sag)
    if not coarse:
        sag = max((one.sag for one in arcs), default=0.0)
        return at_most("outline.facets", sag, VISIBLE, LENGTH, message, source=_MEASURED)
    arc, chords, sag = coarse[0]
    is_whole = abs(arc.sweep) == math.tau
    what = f"A circle of {LENGTH.text(2 * arc.radius)}" if is_whole else f"An arc of radius {LENGTH.text(arc.radius)}"
    return at_most(
        "outline.facets",
        sag,
        VISIBLE,
        LENGTH,
        message,
        failure=f"{what} about {places([arc.center])} is faceted into {chords} chords, and will be cut so."
        + (f" So are {len(coarse) - 1} more." if len(coarse) > 1 else ""),
        severity="warn",
        advice="Export true arcs, or restore them with --fix. If it is meant, raise --set fewest_facets=...",
        source=_MEASURED,
        spot=arc.at(0.5),
    )


def _process_checks(flat: Flat) -> Iterator[Finding]:
    given = flat.conditions
    found = flat.outlines
    if given.process is None:
        yield not_evaluated("outline.process", "Give --process and --thickness to apply a process's rules.")
        return
    yield stock_check("outline.process", "flat", given.thickness, given.process, given.material)
    if given.material and given.material.caution:
        yield Note(given.material.caution)
    if given.thickness is None:
        yield not_evaluated("outline.thickness", "Give --thickness to apply the rules that depend on it.")
    if found.crossings:
        yield not_evaluated("outline.rules", "The process's rules need outlines that do not cross.")
    else:
        yield from rule_checks(flat.rounded[0], given.process, given.thickness)
        if tool := len(found.parts) > 1 and max(given.process.kerf, given.process.cutter_diameter):
            failure = f"Parts are nearer to each other than the cut of {LENGTH.text(tool)}, which would eat into them,"
            message = "There is room for the cut between any two parts."
            spots = crowded(found, tool)
            yield _none_of("outline.spacing", spots, message, failure, "Move them apart.", True)


def marked(checks: Sequence[Check]) -> list[tuple[complex, str]]:
    """The spot of each check that did not pass."""

    def label(id: str) -> str:
        return "open" if id == "outline.closed" else id.partition(".")[2].replace("_", " ")

    faulty = [check for check in checks if check.status in ("warn", "fail")]
    return [(one.spot, label(one.id)) for one in faulty if one.spot is not None]


def _picture(found: Outlines, others: Sequence[Check]) -> Figure:
    faults = {"open": found.open_ends + found.lapped_ends, "crossing": found.crossings, "speck": found.specks}
    faults["duplicate"] = [spot for spot, _ in found.duplicates]
    marks = marked(others)
    for word, spots in faults.items():
        marks += [(spot, word * (not k)) for k, spot in enumerate(spots[:: 1 + len(spots) // _MOST_MARKS])]
    rings = [ring for part in found.parts for ring in part.rings(5 * found.chord)]
    lines = {"open": np.concatenate([np.append(path, complex(np.nan, np.nan)) for path in found.paths] or [[]])}
    return Figure(
        "outline", "The file, as a cutter would read it", [rings] if rings else [], lines if found.paths else {}, marks
    )


def flat_findings(flat: Flat, pictured: bool) -> Iterator[Finding]:
    drawing = flat.drawing
    found = flat.outlines
    given = flat.conditions
    own = list(outline_checks(flat))
    ruled = list(_process_checks(flat))
    yield from (*own, *ruled)
    area = math.fsum(part.area for part in found.parts)
    loops = sum(len(part.loops) for part in found.parts)
    length = sum(part.length for part in found.parts) + sum(piece.length for chain in found.chains for piece in chain)
    yield from (Result("width", found.extent.real, LENGTH), Result("height", found.extent.imag, LENGTH))
    yield from (Result("area", area, AREA), Result("cut_length", length, LENGTH))
    yield from (Result("loops", loops), Result("bodies", len(found.parts)), Result("holes", loops - len(found.parts)))
    if given.material and given.thickness:
        yield Result("mass", area * given.thickness * given.material.density, MASS)
    if drawing.set_aside:
        yield Note(f"Set aside, as not to be cut: {tally(drawing.set_aside)}.")
    if flat.rounded[1]:
        yield Note(f"Arcs and circles that are drawn as chords: {len(flat.rounded[1])}. --fix restores them.")
    if drawing.awkward:
        yield Note(
            f"It has {', '.join(sorted(drawing.awkward))}, which some cutters' software drops or flips. "
            "--fix replaces them."
        )
    if pictured:
        checks = [one for one in ruled if isinstance(one, Check)]
        yield (picture := _picture(found, checks))
        faulty = [check for check in (*own, *checks) if check.status in ("fail", "warn") and check.spot is not None]
        if len(drawing.pieces) < _MOST_IN_CLOSE_UP:
            for check in faulty:  # shown beside the check of its name
                spot = check.spot or 0j
                reach = (1 + 1j) * abs(found.extent) / 12
                yield replace(picture, name=check.id, window=(spot - reach, spot + reach), marks=marked([check]))
