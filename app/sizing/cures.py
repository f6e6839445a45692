"""Cure a failed design: the least change with which it passes every check, at the same duty."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...assemblies.brief import Change, Cure, Free, Values
from ...assemblies.brief.free import is_within, present
from ...assemblies.design import Design
from ...core.checks import one_of, up
from ...core.dimensions import LENGTH, Measure, unit_system
from ...core.errors import InputError
from ...core.spec import flatten
from ...fabrication.rules import outline_ids
from . import CURE_SECONDS
from .capacity import capacity
from .conflicts import conflicts_of
from .levers import is_duty, position
from .prices import change_price
from .search import Search, Spent
from .settings import setting_text, spelled
from .trials import UNMET, Trial

_ADDED_MASS = 0.5  # the price of a mass that is e times as much
_SCALES = (1.25, 2.0, 0.8)  # of the whole design, as other places to start from
_METAL = "aluminum-6061-t6"  # in place of a plastic
_FEW_PARTS = 20
_FIRST_SHARE = 0.6  # of the trials, for the search from the design as it is


class CureSearch(Search):
    """It may move anything but the duty, and pays for each key that it moves."""

    task = "seeking a cure"
    explores = False

    def __init__(self, design: Design, seconds: float) -> None:
        spec = design.spec
        brief = spec.brief()
        super().__init__(spec, brief, [one for one in brief.free if not is_duty(one.key)], seconds)
        self.design = design
        self.before: dict[str, Any] = {}
        whole = super().rated({}, design)
        self.excused = {limit for limit in whole.crossed if limit.weight < UNMET}  # a cure need only do no harm
        self.watched = set(whole.failures) - set(self.trial({}).failures)
        self.trials.clear()

    def was(self, key: str) -> Any:
        if key not in self.before:
            self.before[key] = position(self.design, key, self.positions.get(key))
        return self.before[key]

    def changes(self, point: Values) -> Values:
        moved = {key: value for key, value in point.items() if value != present(self.spec, key)}
        brought = self.brief.brought(self.spec, moved, [self.free[key] for key in moved])
        return {key: value for key, value in (brought | moved).items() if value != present(self.spec, key)}

    def may_move(self, key: str) -> bool:
        return not (is_duty(key) or is_within(key, self.brief.loads + self.brief.duty))

    def price(self, free: Free, value: Any) -> float:
        return change_price(free, self.was(free.key), value)

    def weight(self, mass: float) -> float:
        before = self.design.results["mass"].value
        return _ADDED_MASS * math.log(mass / before) if mass > before > 0 else 0.0

    def rated(self, point: Values, design: Design) -> Trial:
        is_sound = design.rated or not self.design.rated  # a design that is no longer rated is not cured
        return super().rated(point, design) if is_sound else Trial(point)

    def improve(self, first: Trial) -> None:
        restocked = self.trial(point) if (point := dict(self._restocked())) else first
        most = self.most_trials
        self.most_trials = self.tried + round(_FIRST_SHARE * (most - self.tried))
        is_slow = len(self.design.parts) > _FEW_PARTS  # there is time for one descent
        starts = sorted([first, restocked], key=lambda trial: trial.rank) if is_slow else [first, restocked]
        with suppress(Spent):
            self.descend(starts[0])
        self.most_trials = most
        if not self.best.passes and restocked is not first:
            self.descend(starts[1])
        for scale in _SCALES:
            if not self.best.passes and (point := dict(self._scaled(scale))):
                self.descend(self.trial(point))
        if self.best.passes:
            self.most_trials = max(most, self.tried + 8 * len(self.best.point))
            self._pare(self.best)

    def is_done(self, anchor: Trial) -> bool:
        return anchor.passes and not anchor.crossed

    def _restocked(self) -> Iterator[tuple[str, str]]:
        """Metal for each plastic part that is too weak, and a finer cut for each outline that is too fine."""
        for check in (check for check in self.design.checks.values() if check.status == "fail"):
            part = self.design.parts.get(check.part or check.id.rpartition(".")[0])
            if not (part and part.process):
                continue
            wanted = {}
            if check.basis and not part.material.is_metal:
                wanted[part.stock.material_key] = _METAL
                if part.process.prints:
                    wanted |= {part.stock.process_key: "mill"}
            elif part.is_flat and check.id in outline_ids(part):
                wanted[part.stock.process_key] = "wire-edm" if part.material.is_metal else "laser"
            yield from ((key, name) for key, name in wanted.items() if self.admit(self.design, one_of(key, name)))

    def _scaled(self, scale: float) -> Iterator[tuple[str, Any]]:
        """Each given length that is free or that any check has as a lever, at another scale."""
        named = {lever.key for check in self.design.checks.values() for lever in check.levers} | set(self.free)
        for key, value in flatten(self.spec.given()):
            is_length = isinstance(value, Measure) and value.dimension == LENGTH and value > 0
            if is_length and key in named and self.admit(self.design, up(key)):
                sizes = self.free[key].values(value)
                yield key, min(sizes, key=lambda size: abs(math.log(size / (scale * value))), default=None)

    def _pare(self, best: Trial) -> None:
        """Undo each change that a passing design can do without, and bring the others back as far as they go."""
        for key in sorted(best.point, key=lambda key: -self.price(self.free[key], best.point[key])):
            best = min(best, self.trial({**best.point, key: None}), key=lambda trial: trial.rank)
        for key, value in best.point.items():
            free = self.free[key]
            before = self.was(key)
            if free.is_option or not isinstance(before, int | float):
                continue
            nearer = [one for one in free.values(value) if min(before, value) < one < max(before, value)]
            nearer.sort(reverse=value > before)
            place = 0  # most cures are within a step of their least, so the next value is tried first
            while nearer:
                found = self.trial({**best.point, key: nearer[place]})
                nearer = nearer[place + 1 :] if found.rank < best.rank else nearer[:place]
                best = min(best, found, key=lambda trial: trial.rank)
                place = len(nearer) // 2


def _changes(search: CureSearch, best: Trial) -> list[Change]:
    """What to set. A brief's includes what was chosen for it, which would else be chosen anew."""
    sizing = search.design.sizing
    found = {one.key: Change(one.key, one.value) for one in (sizing.chosen if sizing else ())}
    for key, value in search.changes(best.point).items():
        before = None if key in found else search.was(key)
        name = key if key in found else spelled(search.spec, key)
        found[key] = Change(name, setting_text(value), None if before is None else setting_text(before, 4))
    return list(found.values())


def _was_all_chosen(design: Design) -> bool:
    """Whether the search that sized it had every key that a cure would have."""
    chosen = {one.key for one in design.sizing.chosen} if design.sizing else None
    return chosen is not None and all(one.key in chosen for one in design.spec.brief().free if one.estimate is not None)


def find_cure(design: Design, seconds: float = CURE_SECONDS) -> Cure:
    """Search, for at most so much processor time, for a cure of a design that `check` has failed."""
    with unit_system(design.spec.units):
        if design.sizing and design.sizing.conflicts and _was_all_chosen(design):
            return Cure(conflicts=design.sizing.conflicts, tried=design.sizing.tried, seconds=seconds)
        try:
            search = CureSearch(design, seconds)
        except InputError:  # its duty admits no sizes at all, as its checks say
            return Cure(unmet=[one.id for one in design.checks.values() if one.status == "fail"], seconds=seconds)
        best = search.run({})
        ran_out = search.is_late
        carries = capacity(design, search.watched)
        if best.passes:
            return Cure(_changes(search, best), carries, tried=search.tried, seconds=seconds)
        return Cure((), carries, conflicts_of(search, best), best.failures, search.tried, seconds, ran_out)
