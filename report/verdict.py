"""What a verdict rests on, in the order that a reader needs it. The terminal, the report and the studio all show it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..assemblies.design import Design
from ..core import dimensions as d
from ..core.checks import Check
from ..core.spec import flatten
from ..core.text import listed
from .order import PURCHASES, lots
from .words import is_yes_or_no, quantity_text

NEAREST = 3
_TROUBLED = ("fail", "warn", "waived")
_ORDER = (*_TROUBLED, "pass", "not-evaluated")
_LOADS = (d.TORQUE, d.FORCE, d.MASS, d.ROTARY_SPEED, d.SPEED, d.DURATION)
# The last words of the ids of checks of strength, for those that are not evaluated and so have no class of factor.
_STRENGTH = {"bending", "contact", "fatigue", "life", "load", "pitting", "pressure", "rated", "stress", "wear"}
_OF_EVERY_PART = ("solid", "step", "stl", "dxf", "process", "inside_radius", "hole", "web", "slot", "kerf")


class Unchecked(NamedTuple):
    """Checks that were not made for one reason, which names the key that would make them."""

    ids: list[str]
    reason: str


class Delivery(NamedTuple):
    """What one supplier is sent."""

    supplier: str
    parts: list[str]
    files: list[str]  # files or folders, within the build's folder


@dataclass(frozen=True)
class Verdict:
    """Make one with `verdict_of`."""

    headline: str
    standing: str  # the design's status, or "partial" for a pass that leaves strength unrated
    loads: list[str]
    cure: list[str]  # sentences, with an indented line for each key
    sizing: list[str]  # a heading, and then each key that was chosen
    troubles: list[Check]  # failures, warnings and waivers, the worst first
    nearest: list[Check]
    unchecked: list[Unchecked]
    deliveries: list[Delivery]


def verdict_of(design: Design, files: Collection[str] = ()) -> Verdict:
    """`files` are those that a build published. Call it in the design's unit system."""
    troubles = [check for check in by_gravity(design) if check.status in _TROUBLED]
    is_partial = design.status != "fail" and _is_partly_rated(design)
    return Verdict(
        headline=headline(design),
        standing="partial" if is_partial else design.status,
        loads=_loads(design),
        cure=design.cure.lines() if design.cure else [],
        sizing=design.sizing.lines() if design.sizing else [],
        troubles=troubles,
        nearest=_nearest(design),
        unchecked=_unchecked(design),
        deliveries=list(_deliveries(design, files)) if design.status != "fail" else [],
    )


def headline(design: Design) -> str:
    """Pass or fail, with whatever makes a pass less than a full one."""
    is_waived = any(check.status == "waived" for check in design.checks.values())
    words = {"pass": "PASS", "warn": "PASS with waivers" if is_waived else "PASS with warnings", "fail": "FAIL"}
    if not design.rated:
        return f"{words[design.status]}, geometry only"
    is_partial = design.status != "fail" and _is_partly_rated(design)
    return words[design.status] + (", strength partly checked" if is_partial else "")


def by_gravity(design: Design) -> list[Check]:
    """Every check, by status. Those that do not pass are in the order of how far they miss, yes-or-no ones first."""

    def gravity(check: Check) -> tuple[int, float]:
        miss = relative_margin(check) if check.status in _TROUBLED else 0.0
        return _ORDER.index(check.status), -math.inf if miss is None else miss

    return sorted(design.checks.values(), key=gravity)


def advice_on(design: Design, check: Check) -> str:
    """What to do about one check. A cure for the whole design takes the place of a change to one key."""
    is_cured = check.status == "fail" and check.levers and design.cure and design.cure.changes
    return "" if is_cured or check.status not in ("fail", "warn") else check.advice or ""


def relative_margin(check: Check) -> float | None:
    """A check's margin as a share of its limit, where it has such a limit."""
    if not check.limit or check.margin is None or not math.isfinite(check.margin) or is_yes_or_no(check):
        return None
    return check.margin


def is_routine(design: Design, check: Check) -> bool:
    """Whether it is a pass of the sort that every part or every fit has."""
    if check.status != "pass" or check.basis:
        return False
    subject, _, what = check.id.rpartition(".")
    is_of_a_fit = any(joint.name == subject and check.id in joint.own_checks for joint in design.joints)
    return is_of_a_fit or (subject in design.parts and what in _OF_EVERY_PART)


def _is_partly_rated(design: Design) -> bool:
    if not design.parts:  # a verified file, of which no strength is asked
        return False
    skipped = [check for check in design.checks.values() if check.status == "not-evaluated"]
    return not design.rated or any(map(_is_of_strength, skipped))


def _is_of_strength(check: Check) -> bool:
    last_word = check.id.replace(".", "_").rpartition("_")[2]
    return check.basis not in (None, "requirement") or last_word in _STRENGTH


def _loads(design: Design) -> list[str]:
    """The keys of the duty that were given, and the load cases that follow from them."""
    if not design.rated:
        return []
    brief = design.spec.brief()
    duty = (*brief.loads, *brief.duty)
    found = []
    for key, value in flatten(design.spec.given()):
        is_named = any(f"{key}.".startswith(f"{one}.") for one in duty)
        dimension = value.dimension if isinstance(value, d.Measure) else None
        if dimension in _LOADS and (is_named or not duty):
            found.append(f"{key} {quantity_text(dimension or d.NUMBER, value)}")
        elif is_named and isinstance(value, list) and value:
            found.append(f"{key}, {len(value)} values")
        elif key.rpartition(".")[2] in ("life", "cycles") and isinstance(value, int | float):
            is_time = dimension in (d.TIME, d.DURATION)
            found.append(f"{key} {quantity_text(d.DURATION, value) if is_time else format(value, ',.0f')}")
    return [*found, *(f"load case “{name}”" for name in design.cases)]


def _nearest(design: Design) -> list[Check]:
    """The passes with the least margin: of strength and requirements, or of anything where nothing is rated."""
    passes = [check for check in design.checks.values() if check.status == "pass"]
    measured = [check for check in passes if relative_margin(check) is not None and not is_routine(design, check)]
    rated = [check for check in measured if check.basis]
    return sorted(rated or measured, key=lambda check: check.margin or 0.0)[:NEAREST]


def _unchecked(design: Design) -> list[Unchecked]:
    """Those of strength come first."""
    skipped = [check for check in design.checks.values() if check.status == "not-evaluated"]
    reasons: dict[str, list[str]] = {}
    for check in sorted(skipped, key=lambda check: not _is_of_strength(check)):
        reasons.setdefault(check.text, []).append(check.id)
    found = [Unchecked(ids, reason) for reason, ids in reasons.items()]
    if design.parts and "assembly.step" not in design.checks and design.status != "fail":
        solids = [name for name, one in design.ratings.items() if one.solid and one.solid not in design.checks]
        more = f", and solves {listed(solids)} by finite elements" if solids else ""
        found.append(Unchecked(["the files"], f"Build it: that proves the fits and the motion on the files{more}."))
    return found


def _deliveries(design: Design, files: Collection[str]) -> Iterator[Delivery]:
    """The made parts by process, each with the files that such a shop works from; and then the bought parts."""
    for lot in lots(design):
        if present := [lot.archive] if lot.archive in files else [file for file in lot.files if file in files]:
            yield Delivery(lot.supplier, [part.name for part in lot.parts], present)
    bought = [name for name, part in design.parts.items() if not part.is_made]
    if bought and "bom.csv" in files:
        yield Delivery("bought", bought, [PURCHASES if PURCHASES in files else "bom.csv"])
