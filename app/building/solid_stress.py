"""Solve each part that needs it as a solid, from its staged STEP file."""

from __future__ import annotations

from contextlib import suppress

from ...analysis import solid
from ...analysis.solid import Problem, Solution, Unsolved
from ...assemblies.design import Design, NotStaged
from ...assemblies.solid_strength import SolidRating
from ...core.checks import not_evaluated
from ...core.dimensions import LENGTH
from ...core.errors import GeometryError
from ...core.findings import Result
from ...core.text import listed
from ...fabrication.routes.body import Body
from ...geometry.kernel import kernel_errors
from ...geometry.teeth_faces import find_teeth
from ..checking import rated
from .digests import digest
from .fingerprint import data_digest
from .staged import Staged
from .switches import SOLIDS, solids_are_skipped

_MOST_UNBALANCED = 0.1  # a part without its teeth has lost some of the weight that its joints carry


def _own_name(design: Design, part: str, ending: str) -> str:
    """Clear of any check or result that the kind gives the part for itself."""
    name = f"{part}.{ending}"
    is_taken = name in design.checks or name in design.results or any(name in one.ids for one in design.proofs)
    return f"{part}.body_{ending}" if is_taken else name


def solid_ratings(design: Design) -> list[SolidRating]:
    """The ratings of the parts that only a solid model can rate. Ask before any has been solved."""
    return [
        SolidRating.of(design.spec, design.parts[name], one.cases, one.solid, _own_name(design, name, "fatigue"))
        for name, one in design.ratings.items()
        if one.solid and one.solid not in design.checks
    ]


def _has_rated_teeth(design: Design, name: str) -> bool:
    """Teeth are left out of a model only where some other check, and no joint's, may be rating them.

    Its drawing must say that it has teeth or a spline of keys, since ribs and holes are like faces too.
    """
    body = Body(design.parts[name])
    if not (body.has_teeth or body.figures("^keys$")):
        return False
    joints = {one for joint in design.joints if joint.type != "keyed" for one in joint.own_checks}
    return any(not (one in joints or one.startswith(f"{name}.section_")) for one in design.ratings[name].by)


def _solution(name: str, problem: Problem, has_teeth: bool, staged: Staged) -> Solution:
    """The same file under the same loads is solved once. Raises `Unsolved`."""
    file = f"step/{name}.step"
    if file not in staged.written:
        raise NotStaged(file)
    key = data_digest(digest((staged.folder / file).read_bytes()), problem, has_teeth)

    def solved() -> str:
        with suppress(LookupError, TypeError, ValueError):  # a manifest that is damaged
            if staged.reuse and (earlier := staged.reuse.solution(name, key)):
                return Solution.from_text(earlier).to_text()
        with kernel_errors():
            asked = problem._replace(teeth=find_teeth(staged.shape(name))) if has_teeth else problem
        return solid.solve(staged.folder / file, asked).to_text()

    text = staged.design.parts[name].once(("solution", key), solved)
    staged.measured[f"solution of {name}"] = {"key": key, "solution": text}
    return Solution.from_text(text)


def rate_solid(rating: SolidRating, design: Design, staged: Staged) -> None:
    """Add a part's checks, its deflection and the picture of its stress; or the cause of their absence."""
    name = rating.part.name
    try:
        solution = _solution(name, rating.problem(), _has_rated_teeth(design, name), staged)
        if solution.unbalanced > _MOST_UNBALANCED:
            raise Unsolved(f"{solution.unbalanced:.0%} of its loads is out of balance")
    except (Unsolved, GeometryError) as cause:
        design.add(*rating.unsolved(str(cause)))
        return
    design.add(Result(_own_name(design, name, "deflection"), solution.deflection, LENGTH), *rating.findings(solution))


def conclude(design: Design, ratings: list[SolidRating], has_files: bool) -> None:
    """Sum up `assembly.rated` anew. A solid that this build did not try is said to be so, and is no pass."""
    if not ratings:
        return
    summary = rated.rated_check(design)
    untried = [rating for rating in ratings if rating.stress_id not in design.checks]
    cause = "this build writes no STEP files" if not has_files else "an earlier check failed"
    cause = f"{SOLIDS} is set to skip" if solids_are_skipped() else cause
    if untried and summary.outcome == "pass":
        names = listed([rating.part.name for rating in untried])
        summary = not_evaluated(rated.ID, f"Only nominal stress is known for {names}: {cause}.")
    design.checks.pop(rated.ID, None)
    design.add(*(check for rating in untried for check in rating.unsolved(cause)), summary)
