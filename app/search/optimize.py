"""Find the best design that passes. Every axis is a row of values, so a point is a tuple of whole numbers.

Closed-form checks are run on every point that is tried. Costly ones are run only on a point that would be the best
so far, so the winner has passed them all.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..running.workers import Workers
from .goals import Goal, Requirement
from .space import Point, Space

SMALL_GRID = 3000  # points, up to which all are tried
_PATIENCE = 25  # generations without a better design
_GENERATIONS = 300
_WAVE = 4  # costly checks at once; fixed, so that the answer does not depend on the workers


class Score(NamedTuple):
    """The lesser is the better: first by how far it is from passing, then by its cost."""

    shortfall: float
    cost: float
    point: Point


@dataclass(frozen=True)
class Problem:
    space: Space
    goal: Goal
    requirements: Sequence[Requirement] = ()
    needs_studies: bool = False  # to know its cost or its requirements
    reserve: float = 0.0  # the margin to keep on every strength
    barred: frozenset[Point] = frozenset()

    def score(self, studies: bool, point: Point) -> Score:
        verdict = self.space.judge(point, studies)
        if verdict.status == "error" or point in self.barred:
            return Score(1e6, math.inf, point)
        cost = self.goal.cost(verdict)
        shortfall = verdict.shortfall + math.fsum(one.shortfall(verdict) for one in self.requirements)
        shortfall += max(0.0, self.reserve - max(verdict.reserve, 0.0)) + (cost == math.inf)
        return Score(shortfall, cost, point)


@dataclass
class Search:
    problem: Problem
    workers: Workers = field(default_factory=Workers)
    progress: Callable[[int, Score], object] = lambda tried, best: None
    scores: dict[Point, Score] = field(default_factory=dict)
    best: Score = Score(math.inf, math.inf, ())  # noqa: RUF009
    _studied: set[Point] = field(default_factory=set)

    def _run(self, points: Sequence[Point], studies: bool) -> None:
        chunk = 1 if studies else max(1, min(20, len(points) // (2 * self.workers.count())))
        for score in self.workers.map(partial(self.problem.score, studies), points, chunk):
            self.scores[score.point] = score
            if studies:
                self._studied.add(score.point)
            self.progress(len(self.scores), self.best)

    def tried(self, points: Iterable[Point]) -> list[Score]:
        points = list(points)
        self._run([point for point in dict.fromkeys(points) if point not in self.scores], self.problem.needs_studies)
        while better := sorted(score for point in set(points) if (score := self.scores[point]) < self.best):
            if better[0].shortfall or better[0].point in self._studied:
                self.best = better[0]
                break
            self._run(
                [one.point for one in better if not one.shortfall and one.point not in self._studied][:_WAVE], True
            )
        return [self.scores[point] for point in points]

    def run(self, seed: int = 0, small_grid: int = SMALL_GRID) -> Score:
        space = self.problem.space
        if space.size <= small_grid:
            self.tried(map(space.point, range(space.size)))
        else:
            self._evolve(seed)
            self._polish()
        return self.best

    def _evolve(self, seed: int) -> None:
        """Differential evolution, in which a design that passes beats any that does not (Lampinen's rule)."""
        from scipy.optimize import NonlinearConstraint, differential_evolution

        axes = self.problem.space.axes
        history = []

        def column(name: str) -> Callable[[Any], Any]:
            def values(x: Any) -> Any:
                points = map(tuple, np.rint(x).astype(int).reshape(len(axes), -1).T.tolist())
                return np.array([min(getattr(score, name), 1e30) for score in self.tried(points)])

            return values

        def stalled(intermediate_result: Any) -> bool:
            history.append(self.best)
            return history[-_PATIENCE:].count(self.best) == _PATIENCE

        shortfall = column("shortfall")
        differential_evolution(
            column("cost"),
            [(0, axis.count - 1) for axis in axes],
            constraints=NonlinearConstraint(lambda x: shortfall(x)[None], -np.inf, 0),
            integrality=[True] * len(axes),
            strategy="randtobest1bin",
            popsize=max(12, 48 // len(axes)),
            maxiter=_GENERATIONS,
            tol=0,
            rng=seed,
            polish=False,
            updating="deferred",
            vectorized=True,
            callback=stalled,
        )

    def _polish(self) -> None:
        """Move one key, or two together, until no such move is better."""
        axes = self.problem.space.axes
        start = None
        while start != self.best.point:
            start = self.best.point
            options = [
                [k for k in (*(at + s * d for d in (1, 2, 3, 5, 10, 30) for s in (-1, 1)),) if 0 <= k < axis.count]
                if axis.count > 16
                else [k for k in range(axis.count) if k != at]
                for axis, at in zip(axes, start, strict=True)
            ]
            moves = [{a: k} for a, ks in enumerate(options) for k in ks]
            for a, b in itertools.combinations(range(len(axes)), 2):
                moves += [{a: j, b: k} for j in options[a][:8] for k in options[b][:8]]
            self.tried(tuple(move.get(a, at) for a, at in enumerate(start)) for move in moves)
