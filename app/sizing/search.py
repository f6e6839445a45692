"""The search. Each round probes the keys one at a time, forecasts their best values together, and tries those.

Trials run the closed-form checks. The costly ones are run on the best; any that fails is run on every trial from then
on, and the search then only mends the design.
"""

from __future__ import annotations

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from contextlib import nullcontext, suppress
from typing import Any

from ...assemblies.brief import Brief, Free, Values
from ...assemblies.design import Design
from ...assemblies.growth import must_grow, postponed
from ...assemblies.kind import Kind
from ...core.checks import Lever
from ...core.errors import InputError
from .forecast import Forecast, Move
from .levers import free_key, position
from .progress import listener
from .trials import Limit, Trial, examined, practices

_STRIDES = (1.08, 1.35, 2.0, 4.0)  # of a probe; each is tried when the last has led nowhere
_REACH = 2.5  # how many times larger or smaller a forecast may make a size
_FORECASTS = 6  # in a round
_GAIN = 0.01  # in the logarithm of the mass, that is worth a trial
_DETOURS = 2  # from one place
_DETOUR_ROUNDS = 3

Pulls = dict[str, set[int]]  # by key, the ways to move it


class Spent(Exception):
    """The search has used its trials or its time."""


class Search(ABC):
    """Find values of the free keys that pass every check at the least cost. A subclass says what they cost."""

    task: str  # in a few words, for the user
    most_trials = 300
    explores = True  # whether keys that no lever names are tried from the first round

    def __init__(self, spec: Kind, brief: Brief, free: Iterable[Free], seconds: float) -> None:
        self.spec = spec
        self.brief = brief
        self.start: Values = {}
        self.free = {one.key: one for one in free}
        self.positions: dict[str, Any] = {}  # where levers say that the keys stand which the spec leaves out
        self.watched: set[str] = set()  # the costly checks that have failed
        self.excused: set[Limit] = set()  # the limits that cost nothing to cross
        self.trials: dict[str, Trial] = {}
        self.refusal: Exception | None = None  # of the first trial that was refused
        self.tried = 0
        self.deadline = time.process_time() + seconds
        self._earlier: dict[str, Trial] = {}  # from before the last costly check was found to fail
        self._solved: dict[str, Design] = {}
        self._grows = False
        self._ungrown: set[str] = set()  # those that were solved at their least sizes, and not asked since
        self._detoured: set[Trial] = set()

    @abstractmethod
    def changes(self, point: Values) -> Values:
        """All that is set in the spec, with these values of the free keys."""

    @abstractmethod
    def may_move(self, key: str) -> bool:
        """Whether a lever may move a key that is not declared to be free."""

    @abstractmethod
    def price(self, free: Free, value: Any) -> float:
        """What a value costs, beside the mass that it adds."""

    def weight(self, mass: float) -> float:
        """What a design's mass costs."""
        return math.log(mass)

    def improve(self, first: Trial) -> None:
        """Try designs, until none is better."""
        self.descend(first)

    def is_done(self, anchor: Trial) -> bool:
        """Whether a descent may stop short of the best. Trials that run costly checks only mend the design."""
        return anchor.passes and bool(self.watched) and not any(one.check in self.watched for one in anchor.crossed)

    @property
    def is_late(self) -> bool:
        return time.process_time() > self.deadline

    def run(self, start: Values) -> Trial:
        """The best that is found. If it passes, it passes the costly checks too."""
        self.start = start
        best = self.trial(start)
        proven: list[Trial] = []  # those that have had every check
        while True:
            with suppress(Spent):
                self.improve(best)
            best = self.best
            if best.design is None or set(best.failures) - best.unmet:
                return min([*proven, best], key=lambda trial: trial.rank)
            proven.append(whole := self._proven(best))
            unseen = {limit.check for limit in whole.crossed if limit not in best.crossed} - self.watched
            if whole.design and whole.passes:  # a warning is worth costly trials only if something may mend it
                unseen = {one for one in unseen if self._pulls(whole, [one])}
            if not unseen:
                return min(proven, key=lambda trial: trial.rank)
            self.watched |= unseen
            best = whole
            self._earlier |= self.trials
            self.trials = {_name(best.point): best}

    def history(self) -> list[Trial]:
        """Every design that was tried, with the most checks that it has had."""
        return list((self._earlier | self.trials).values())

    def _proven(self, trial: Trial) -> Trial:
        """A trial again, with every check."""
        listener.get()(f"{self.task}: running every check")
        try:
            return self.rated(trial.point, examined(self.solved(trial)))
        except InputError as error:  # such as a waiver of a check that this design does not have
            self.refusal = error
            return Trial(trial.point)

    @property
    def best(self) -> Trial:
        return min(self.trials.values(), key=lambda trial: trial.rank)

    def trial(self, point: Values) -> Trial:
        point = {key: value for key, value in point.items() if value is not None}
        name = _name(point)
        if name not in self.trials:
            if self.trials and (self.tried >= self.most_trials or self.is_late):
                raise Spent
            self.tried += 1
            listener.get()(f"{self.task}: design {self.tried}")
            try:
                self.trials[name] = self._tried(point)
            except Exception as error:  # sizes that describe nothing must not end the search
                self.refusal = self.refusal or error
                self.trials[name] = Trial(point)
        return self.trials[name]

    def _tried(self, point: Values) -> Trial:
        """Only a trial that leads is asked whether its parts must grow. Once one must, all are."""
        name = _name(point)
        if name not in self._solved:
            with nullcontext() if self._grows else postponed():
                self._solved[name] = self.spec.replace(self.changes(point)).solve_as_it_stands()
            if not self._grows:
                self._ungrown.add(name)
        trial = self.rated(point, examined(self._solved[name], self.watched))
        if name not in self._ungrown or (self.trials and self.best.rank < trial.rank):
            return trial
        if not must_grow(self._solved[name]):
            self._ungrown.remove(name)
            return trial
        self._grows = True
        for other in self._ungrown:
            del self._solved[other]
            self.trials.pop(other, None)
        self._ungrown.clear()
        return self._tried(point)

    def solved(self, trial: Trial) -> Design:
        """A trial's design as `solve` gives it. Its studies remember what they have found."""
        return self._solved[_name(trial.point)]

    def rated(self, point: Values, design: Design) -> Trial:
        price = math.fsum(self.price(self.free[key], value) for key, value in point.items())
        rules = [*(rule(design) for rule in self.brief.rules), *practices(design)]
        return Trial.of(point, design, self.weight, price, rules, self.excused)

    def descend(self, anchor: Trial) -> None:
        """Go from one trial to better ones, with longer strides and then detours where nothing passes."""
        level = 0
        while level < len(_STRIDES) and not self.is_done(anchor):
            found = self.round(anchor, level)
            if not (_is_better(found, anchor) or anchor.passes):
                found = self._detour(anchor)
            if _is_better(found, anchor):
                level = 0
                anchor = found
            elif anchor.passes:
                return
            else:
                level += 1

    def _detour(self, anchor: Trial) -> Trial:
        """Keep a change that eased a trial's failures but brought others, and mend those with the other keys."""
        failed = [limit for limit in anchor.crossed if limit.check in anchor.failures]
        eased = [one for one in self.trials.values() if one.design and set(one.failures) - set(anchor.failures)]
        eased = [one for one in eased if one not in self._detoured and one.burden(failed) < 0.9 * anchor.burden(failed)]
        for here in sorted(eased, key=lambda one: (round(one.burden(failed), -1), one.merit))[:_DETOURS]:
            self._detoured.add(here)
            kept = [key for key, value in here.point.items() if anchor.point.get(key) != value]
            for _ in range(_DETOUR_ROUNDS):
                found = self.round(here, 0, kept)
                if _is_better(found, anchor):
                    return found
                if not _is_better(found, here):
                    break
                here = found
        return anchor

    def round(self, anchor: Trial, level: int, kept: Collection[str] = ()) -> Trial:
        """The best of a trial, its probes and their forecasts. The `kept` keys stay as they are."""
        pulls = self._pulls(anchor, anchor.failures or [limit.check for limit in anchor.crossed])
        is_led = pulls and (kept or self.watched or not self.explores)
        if level or not is_led:  # the levers alone are followed, while those lead anywhere
            sought = [key for key, free in self.free.items() if free.estimate is not None or key in anchor.point]
            sought = [key for key in sought if self.free[key].is_probed]
            pulls |= {key: {-1, 1} for key in (self.free if level else sought)}
        moves = self._probed(anchor, {key: ways for key, ways in pulls.items() if key not in kept}, level)
        followers: Pulls = {}
        for probe in dict.fromkeys(move.probe for move in moves):
            if probe.burden(anchor.crossed) < anchor.burden(anchor.crossed):  # it helps, so mend what it breaks
                followers |= self._pulls(probe, [one for one in probe.failures if one not in anchor.failures])
        moves += self._probed(anchor, {k: ways for k, ways in followers.items() if k not in (*pulls, *kept)}, level)
        best = min([anchor, *(move.probe for move in moves)], key=lambda trial: trial.rank)
        known = anchor
        seen = {anchor}
        for _ in range(_FORECASTS if moves and anchor.design else 0):
            point, merit = Forecast(anchor, moves, self._crossed()).best(known)
            if merit > best.merit - _GAIN or (found := self.trial(point)) in seen:
                break
            seen.add(found)
            best = min(best, found, key=lambda trial: trial.rank)
            if found.design:
                known = found
            else:
                farthest = max((move.scale for move in moves if point.get(move.key) == move.value), default=1.0)
                moves = [move for move in moves if move.scale <= max(1, farthest / 2)]
        return best

    def _crossed(self) -> list[Limit]:
        """The limits that any trial has crossed. Others may belong to parts that size themselves."""
        return list(dict.fromkeys(limit for trial in self.trials.values() for limit in trial.crossed))

    def _pulls(self, trial: Trial, troubles: Iterable[str]) -> Pulls:
        """The keys that the levers of some of a trial's checks name."""
        pulls: Pulls = {}
        design = trial.design
        checks = design.checks if design else {}
        for lever in (lever for one in troubles if one in checks for lever in checks[one].levers):
            if design and self.admit(design, lever):
                pulls.setdefault(lever.key, set()).update([lever.direction] if lever.direction else [-1, 1])
        return pulls

    def admit(self, design: Design, lever: Lever) -> bool:
        """Make a lever's key free, if it may be."""
        if lever.start is not None:
            self.positions.setdefault(lever.key, lever.start)
        if lever.key not in self.free and self.may_move(lever.key):
            free = free_key(lever, position(design, lever.key, lever.start))
            if free:
                self.free |= {lever.key: free}
        return lever.key in self.free

    def _probed(self, anchor: Trial, pulls: Pulls, level: int) -> list[Move]:
        return [move for key, ways in pulls.items() for move in self._moves(anchor, self.free[key], ways, level)]

    def _moves(self, anchor: Trial, free: Free, ways: set[int], level: int) -> Iterator[Move]:
        """Probe a key, and give each value of it whose effect can then be foretold."""
        key = free.key
        now = anchor.point.get(key)
        now = position(anchor.design, key, self.positions.get(key)) if now is None and anchor.design else now
        paid = self.price(free, now) if key in anchor.point else 0.0
        if key in anchor.point and key not in self.start and (probe := self.trial({**anchor.point, key: None})).design:
            yield Move(key, None, probe, 1.0, -paid)
        if free.is_option:
            place = free.stock.index(now) if now in free.stock else 0
            window = 3 * 2**level
            for value in free.stock[max(0, place - window) : place + window + 1]:
                if value != now and (probe := self.trial({**anchor.point, key: value})).design:
                    yield Move(key, value, probe, 1.0, self.price(free, value) - paid)
            return
        if not (isinstance(now, int | float) and 0 < now < math.inf):
            return
        stride = math.log(_STRIDES[level])
        for way in sorted(ways):
            steps = sorted((way * math.log(value / now), value) for value in free.values(now))
            steps = [(step, value) for step, value in steps if step > 1e-6]
            if not steps:
                continue
            probed, value = next((pair for pair in steps if pair[0] >= stride), steps[-1])
            if (probe := self.trial({**anchor.point, key: value})).design:
                for step, value in steps:
                    if step <= max(probed, math.log(_REACH)):
                        yield Move(key, value, probe, step / probed, self.price(free, value) - paid)


def _is_better(trial: Trial, other: Trial) -> bool:
    return trial.rank < (not other.passes, other.merit - _GAIN)


def _name(point: Values) -> str:
    return repr(sorted(point.items()))
