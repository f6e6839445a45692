"""Find a value that would pass a check, by moving one key at a time and solving again.

Every value that is offered has been tried. It passes that check; it may trouble another.
"""

from __future__ import annotations

import json
import math
import time
from typing import Any

from ...assemblies.design import Design
from ...core.checks import Check, Lever
from ...core.dimensions import LENGTH, Measure, number_text
from ...core.errors import InputError
from ..sizing.levers import stock_of
from ..sizing.settings import rounded_onward, spelled
from .evaluate import evaluate, is_rerated

SECONDS = 8.0  # of processor time, which only a whole device uses up
MOST_OFFERS = 2
MOST_CHECKS = 12  # failures are advised first
_STRIDES = (1.02, 1.15, 1.5, 2.5, 5, 12, 40, 200)
_COSTLY_TRIALS = 8  # for each check that needs a study


class _Search:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.solved: dict[tuple[str, Any], Design | None] = {}
        self.budget = 0
        self.deadline = time.process_time() + SECONDS

    def passes(self, check: Check, key: str, value: Any) -> bool | None:
        """None where the value is refused, or there is no time left to try it."""
        if time.process_time() > self.deadline:
            return None
        if (key, value) not in self.solved:
            try:
                self.solved[key, value] = self.design.spec.replace({key: value}).solve()
            except InputError:
                self.solved[key, value] = None
        if (trial := self.solved[key, value]) is None:
            return None
        alone = trial.checks.get(check.id)
        if alone is None or (alone.outcome != "fail" and is_rerated(trial, check.id)):
            if self.budget <= 0:
                return None
            self.budget -= 1
            trial = evaluate(trial, only=check.id)
        if (found := trial.checks.get(check.id)) is None:  # another choice may have no need of the check
            return trial.status != "fail" and check.id in self.design.spec.solve().checks
        return found.outcome in (("pass", "warn") if check.outcome == "fail" else ("pass",))

    def value_for(self, check: Check, lever: Lever) -> Any:
        if not lever.direction:
            return next((choice for choice in lever.choices if self.passes(check, lever.key, choice)), None)
        now = self.design.spec.get(lever.key) or lever.start
        if isinstance(now, bool) or not isinstance(now, int | float) or not 0 < now < math.inf:
            return None
        bad = now
        good = None
        refused = None
        for stride in _STRIDES:
            value = _neat(now * stride**lever.direction, now, lever)
            if (verdict := self.passes(check, lever.key, value)) is False:
                bad = value
                continue
            good, refused = (value, None) if verdict else (None, value)
            break
        for _ in range(5):  # close in on the nearest value that passes, or look short of one that is refused
            if not (far := good or refused):
                break
            value = _neat(math.sqrt(bad * far), now, lever)
            value = _neat(bad * _STRIDES[0] ** lever.direction, now, lever) if value == far else value
            if not min(bad, far) < value < max(bad, far):
                break
            verdict = self.passes(check, lever.key, value)
            if verdict is None and good:
                break
            if verdict:
                good = value
                refused = None
            elif verdict is False:
                bad = value
            else:
                good = None
                refused = value
        return good if good is None or good <= lever.most else None


def _neat(value: float, like: float, lever: Lever) -> Any:
    """Rounded onward to a whole number, to a size that is sold, or to three digits."""
    if isinstance(like, int):
        return math.ceil(value) if lever.direction > 0 else math.floor(value)
    if not isinstance(like, Measure):
        return rounded_onward(value, lever.direction)
    sold = stock_of(lever.key) if like.dimension == LENGTH else ()
    if onward := [size for size in sold if (size - value) * lever.direction > -1e-9]:
        return LENGTH.of(min(onward, key=lambda size: abs(size - value)))
    return rounded_onward(like.dimension.of(value), lever.direction)


def _written(value: Any) -> str:
    """A value as it is written in a design file."""
    if isinstance(value, Measure) and value.dimension.metric:
        return f'"{value.dimension.text(value, 6)}"'
    return number_text(value, 6) if isinstance(value, float) else json.dumps(value)


def advise(design: Design) -> None:
    """Fill in the advice of an evaluated design's failed and warning checks."""
    search = _Search(design)
    wanting = [check for status in ("fail", "warn") for check in design.checks.values() if check.status == status]
    for rank, check in enumerate(wanting):
        if check.advice or not check.levers:
            continue
        search.budget = _COSTLY_TRIALS
        offers = []
        for lever in check.levers:
            if len(offers) < (MOST_OFFERS if rank < MOST_CHECKS else 1) and lever.key:
                value = search.value_for(check, lever)
                if value is not None:
                    offers.append(f"{spelled(design.spec, lever.key)} = {_written(value)}")
        keys = ", ".join(dict.fromkeys(lever.key for lever in check.levers if lever.key))
        advice = (
            f"Use {', or '.join(offers)}."
            if offers
            else f"No one key was found that cures it. Try these together: {keys}."
        )
        design.checks[check.id] = check.but(advice=advice)
