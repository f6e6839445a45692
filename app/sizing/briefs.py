"""Size a brief: the lightest design that passes, with the keys that the user left out."""

from __future__ import annotations

from typing import Any

from ...assemblies.brief import Chosen, Free, Sizing, Values
from ...assemblies.brief.free import given_test, is_within
from ...assemblies.design import Design
from ...assemblies.kind import Kind
from ...core.dimensions import unit_system
from .conflicts import conflicts_of
from .defaults import with_fitting_defaults
from .levers import is_duty
from .rivals import rivals_of, runners_up
from .search import Search
from .settings import setting_text
from .trials import Trial

SECONDS = 120.0  # of processor time, after which the best so far is taken
_NAMING = 0.02  # the price of setting a key that has a default
_RIVAL_ROUNDS = 2
_NEAR = 0.25  # the margin within which a check may be what governs a key


class BriefSearch(Search):
    """It moves only what the user left out."""

    task = "sizing"

    def __init__(self, spec: Kind) -> None:
        self.draft = spec.draft()
        brief = self.draft.brief()
        self.is_given = given_test(self.draft)
        super().__init__(spec, brief, [free for free in brief.free if not self.is_given(free.key)], SECONDS)

    def changes(self, point: Values) -> Values:
        return self.brief.filled(self.draft, point)

    def may_move(self, key: str) -> bool:
        return not (self.is_given(key) or is_duty(key) or is_within(key, self.brief.loads + self.brief.duty))

    def price(self, free: Free, value: Any) -> float:
        return free.price_of(value) + (_NAMING if free.estimate is None else 0.0)

    def improve(self, first: Trial) -> None:
        """The runners-up are then given sizes of their own, with which one may win."""
        self.descend(first)
        best = self.best
        for key in [free.key for free in self.free.values() if free.rivals and not self.watched]:
            for rival in rivals_of(self.trials.values(), best, key):
                for _ in range(_RIVAL_ROUNDS):
                    rival = self.round(rival, 0, [key])
        if self.best is not best:
            self.descend(self.best)

    def governor(self, best: Trial, key: str) -> str | None:
        """The check that stopped a cheaper value of a key, or else the nearest that has the key as a lever."""
        others = {name: value for name, value in best.point.items() if name != key}
        for trial in sorted(self.history(), key=lambda trial: -trial.weight - trial.price):
            is_neighbor = trial.point.keys() == best.point.keys() and all(trial.point[k] == others[k] for k in others)
            barring = trial.failures or [limit.check for limit in trial.crossed if limit not in best.crossed]
            if is_neighbor and barring and trial.weight + trial.price < best.weight + best.price:
                return barring[0]
        checks = best.design.checks.values() if best.design else ()
        pulling = [check for check in checks if any(lever.key == key for lever in check.levers) and check.basis]
        margins = {check.id: check.margin for check in pulling if check.margin is not None and check.margin < _NEAR}
        return min(margins, key=margins.__getitem__, default=None)


def size(spec: Kind) -> Design:
    """Solve a spec, and choose the sizes that it leaves out. Where nothing passes, it gives the nearest miss."""
    if not spec.is_brief:
        return with_fitting_defaults(spec.solve())
    with unit_system(spec.units):
        search = BriefSearch(spec)
        best = search.run(search.brief.start(search.draft))
        if best.design is None:
            assert search.refusal
            raise search.refusal
        changes = search.changes(best.point)
        chosen = [Chosen(key, setting_text(value), search.governor(best, key)) for key, value in changes.items()]
        others = list(runners_up(search.history(), best, search.free.values()))
        sizing = Sizing(chosen, search.tried, others, conflicts_of(search, best))
    design = search.solved(best)
    design.sizing = sizing
    return design
