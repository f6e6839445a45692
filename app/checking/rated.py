"""The gate `assembly.rated`: each made part names the checks of its strength, or says why it bears nothing."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ...analysis.stress.loaded import PartCase
from ...assemblies.design import Design
from ...assemblies.joined import Burden, Joined
from ...assemblies.statics import Carried
from ...assemblies.strength import Rating, carried, closed_forms, part_loads, strength_checks
from ...core.checks import Check, at_most, not_evaluated
from ...core.dimensions import NUMBER
from ...core.text import listed

ID = "assembly.rated"
BALANCE = "assembly.balance"
ENDINGS = ("section_stress", "section_fatigue", "stress", "body_stress", "fatigue")
_MOST_UNBALANCED = 0.02


def rate_parts(design: Design) -> None:
    """Carry the load cases through the joints, and rate each joint and each made part for what it then bears."""
    for one in (ID, BALANCE):
        design.checks.pop(one, None)  # a design that was checked may have grown since
    solved = carried(design)
    if solved:
        design.add(_balance_check(solved))
    for joint, burden in joint_burdens(design):
        if joint.rate_for:
            if _lacks_load(design, joint):
                del design.checks[f"{joint.name}.load"]
            for check in joint.rate_for(burden):
                design.add_worst(check)
    loads = part_loads(design)
    earlier = design.ratings
    made = [name for name, part in design.parts.items() if part.is_made]
    design.ratings = {name: _rating(design, name, loads.get(name, ()), earlier.get(name)) for name in made}
    if any(not (one.by or one.solid or one.unloaded) for one in design.ratings.values()):
        design.rated = False
    design.add(rated_check(design))


def _lacks_load(design: Design, joint: Joined) -> bool:
    check = design.checks.get(f"{joint.name}.load")
    return check is not None and check.value is None and not joint.is_loaded


def _balance_check(solved: Sequence[Carried]) -> Check:
    worst = max(solved, key=lambda one: one.unbalanced)
    part = worst.moves and worst.moves[0]
    return at_most(
        BALANCE,
        round(worst.unbalanced, 3),
        _MOST_UNBALANCED,
        NUMBER,
        "The share of a load case that no joint carries.",
        failure=f'The loads of "{worst.case.name}" do not balance: they would set {part} moving.',
        source="statics of the joints",
        advice="Name the joint that holds the input in the case's `locked`, or add the load that opposes them.",
        part=part,
    )


def joint_burdens(design: Design) -> list[tuple[Joined, Burden]]:
    """The greatest loads in each joint that a case reaches. Forces in its lesser joints count as its own."""
    greatest: dict[str, list[float]] = defaultdict(lambda: [0.0] * 4)
    for solved in carried(design):
        for joint, (x, y, z, mx, my, mz) in solved.joints:
            forces = [math.hypot(x, y), abs(z)]
            for name, found in ((joint.name, [*forces, abs(mz), math.hypot(mx, my)]), (joint.within, [*forces, 0, 0])):
                if name:
                    greatest[name] = list(map(max, greatest[name], map(float, found)))
    joints = {(joint.name, joint.parts): joint for joint in design.joints if joint.name in greatest}
    return [(joint, Burden(*greatest[joint.name])) for joint in joints.values()]


def _rating(design: Design, name: str, cases: Sequence[PartCase], earlier: Rating | None) -> Rating:
    """The checks that the design names for it; or else its closed forms and its solid; or else any of the kind's."""
    for ending in ENDINGS[:2]:
        design.checks.pop(f"{name}.{ending}", None)
    proofs = {one for proof in design.proofs for one in proof.ids}
    present = proofs | {one for one, check in design.checks.items() if check.value is not None}
    named = [one for one in design.rated_by.get(name, ()) if one in present]
    solid = None
    if cases and not named:
        checks, is_enough = closed_forms(design.parts[name], cases)
        design.add(*checks)
        is_taken = f"{name}.stress" in proofs | design.checks.keys()
        own = f"{name}.body_stress" if is_taken else f"{name}.stress"
        solid = None if is_enough else (earlier and earlier.solid) or own
    joints = {one for joint in design.joints for one in joint.own_checks}
    found = [check.id for check in strength_checks(design, name)]
    if named or solid or (set(found) - joints and (cases or name not in design.unloaded_parts)):
        return Rating(tuple(dict.fromkeys([*named, *found])), None, cases if solid else (), solid)
    return Rating(unloaded=design.unloaded_parts.get(name))


def rated_check(design: Design) -> Check:
    """It fails where a joint loads a part that no case reaches. It warns of a solid that could not be solved."""
    ratings = design.ratings
    unrated = [name for name, one in ratings.items() if not (one.by or one.solid or one.unloaded)]
    bearing = {part for joint in design.joints if joint.is_loaded for part in joint.parts}
    missed = [name for name in unrated if name in bearing and design.cases]
    solids = {name: design.checks.get(one.solid) for name, one in ratings.items() if one.solid}
    unsolved = [name for name, check in solids.items() if check and check.value is None]
    waiting = [name for name, check in solids.items() if check is None]
    more: dict[str, Any] = {"source": "the load cases"}
    more["advice"] = "Add a load that reaches it, or say why it is `unloaded`."
    if missed:
        failure = f"The strength of {listed(missed)} is not checked, though joints carry load to it."
        return at_most(ID, len(missed), 0, NUMBER, failure, part=missed[0], **more)
    if unsolved:
        failure = f"{listed(unsolved)} could not be solved as a solid, and may be weaker than any check here shows."
        more["advice"] = "Rate it by other means before you rely on it."
        return at_most(ID, len(unsolved), 0, NUMBER, failure, part=unsolved[0], severity="warn", **more)
    if unrated:
        return not_evaluated(ID, f"No load is given for {listed(unrated)}, so the strength of that is not checked.")
    if blind := [name for name in waiting if f"{name}.section_stress" not in design.checks]:
        return not_evaluated(ID, f"Only a build that writes STEP files rates {listed(blind)}.")
    message = "Made parts that carry load with no check of their strength."
    if waiting:
        message += f" Only nominal stress is known for {listed(waiting)}, until a build solves their STEP files."
    return at_most(ID, 0, 0, NUMBER, message, **more)
