"""A measured table, laid over the curve or the results of a design that its headings name."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import permutations

import numpy as np

from ...core.dimensions import NUMBER, Dimension, Measure
from ...core.errors import InputError, suggest
from ...core.findings import Curve
from ...core.numeric import Values
from ...core.text import listed
from ..designs.tables import headings_of, measures, read_table, unit_in
from .bench import Bench

MOST_SETTINGS = 50  # rows with keys of their own, each of which is solved by itself
_BY_UNITS = 2.0  # the likeness of two headings of which only the units fit
_LEAST_RETURN = 0.15  # the share of the rows that must run each way, for a log to be a loop


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"[(\[{].*", "", text).lower())


def _likeness(heading: str, name: str, dimension: Dimension) -> int:
    """3 if a heading starts with a name, 2 if it has the name's last word, 1 if only its unit fits, and else 0."""
    words = _words(heading)
    own = _words(name)
    is_named = bool(own) and words[: len(own)] == own
    first = words[0] if words else ""
    unit = unit_in(heading, "_".join(own) if is_named else first)
    if unit and not measures(unit, dimension):
        return 0
    if is_named:
        return 3
    return 2 if own[-1:] == words[:1] else int(bool(unit))


def _read(text: str, headings: Mapping[str, Dimension]) -> list[Values]:
    """The columns under these headings, in the order of the rows."""
    wanted = {_column_name(heading, dimension): dimension for heading, dimension in headings.items()}
    table = read_table(text, wanted, as_logged=True)
    if missing := [key for key in wanted if key not in table]:
        raise InputError.at(None, f"the column {missing[0]} cannot be read. Put its unit in brackets after its name.")
    readers = {key: dimension.read if dimension.metric else float for key, dimension in wanted.items()}
    return [np.array([float(read(cell)) for cell in table[key]]) for key, read in readers.items()]


def _column_name(heading: str, dimension: Dimension) -> str:
    """A heading's words, up to any unit that follows them with no brackets, as in torque_Nm."""
    words = _words(heading)
    names = ["_".join(words[:count]) for count in range(1, len(words) + 1)]
    is_bracketed = bool(re.search(r"[(\[{]", heading))
    return next((one for one in names if not is_bracketed and measures(unit_in(heading, one), dimension)), names[-1])


@dataclass(frozen=True)
class OverCurve:
    """Points on one column of a curve."""

    curve: str
    name: str  # of the column
    dimension: Dimension
    x: Values
    y: Values

    @property
    def subject(self) -> str:
        return f"{self.name}, of the curve {self.curve}"

    @cached_property
    def ways(self) -> Values:
        """1 where x rises and -1 where it falls, in a log that goes up and back; 0 throughout any other."""
        ways = np.sign(np.gradient(self.x)) if len(self.x) > 2 else np.zeros(len(self.x))
        is_loop = min(np.mean(ways > 0), np.mean(ways < 0)) >= _LEAST_RETURN
        is_orderly = np.count_nonzero(np.diff(ways[ways != 0])) <= len(ways) / 4
        return ways if is_loop and is_orderly else 0 * ways

    def predicted(self, bench: Bench, values: Mapping[str, float], mean: bool = False) -> Values:
        """Each point of a loop is laid over its own branch, where the curve has branches; or all over their `mean`."""
        curve = bench.at(values, [self.curve])[1][self.curve]
        column = next(one for one in curve.columns if one.name == self.name)
        found = self._along(curve, column.values)
        for branch in (one for one in curve.columns if one.way and one.dimension == self.dimension and not mean):
            found = np.where(self.ways == branch.way, self._along(curve, branch.values), found)
        return found

    def _along(self, curve: Curve, column: Values) -> Values:
        x = np.asarray(curve.x.values, float)
        y = np.asarray(column, float)
        order = [k for k in np.argsort(x) if np.isfinite(y[k])]
        return np.interp(self.x, x[order], y[order])


@dataclass(frozen=True)
class OverResults:
    """Readings of one result, each perhaps with some keys at values of its own."""

    name: str
    dimension: Dimension
    settings: list[dict[str, float]]
    y: Values

    @property
    def subject(self) -> str:
        keys = list(self.settings[0])
        return self.name + (f", at each {listed(keys)}" if keys else "")

    @property
    def ways(self) -> Values:
        return np.zeros(len(self.y))

    def predicted(self, bench: Bench, values: Mapping[str, float], mean: bool = False) -> Values:
        rows = [tuple(row.items()) for row in self.settings]
        found = {row: bench.at({**values, **dict(row)}, [self.name])[0][self.name].value for row in set(rows)}
        return np.array([found[row] for row in rows])


Measured = OverCurve | OverResults


def _pair_likeness(across: str, up: str, curve: Curve, number: int) -> float:
    """How well two headings name a curve's x and one column. The mean of a friction loop is the likeliest measured."""
    column = curve.columns[number]
    first = _likeness(across, curve.x.name, curve.x.dimension)
    second = _likeness(up, column.name, column.dimension)
    is_mean = any(one.way for one in curve.columns[number + 1 : number + 2])
    is_titled = _words(curve.name)[-1:] == _words(up)[:1]
    return first + second + is_mean / 2 + is_titled / 4 if first and second else 0.0


def _over_curve(bench: Bench, text: str, headings: list[str], only: str | None) -> tuple[float, Measured] | None:
    """The best pair of a curve's x and a column, with how well the headings name them."""
    pairs = [
        (_pair_likeness(across, up, curve, number), across, up, curve, column)
        for curve in bench.curves.values()
        for number, column in enumerate(curve.columns)
        if only == f"{curve.name}.{column.name}" or (only in (None, curve.name) and not (column.way or column.points))
        for across, up in permutations(headings, 2)
    ]
    best = max(pairs, key=lambda pair: pair[0], default=None)
    if not (best and best[0]):
        return None
    score, across, up, curve, column = best
    x, y = _read(text, {across: curve.x.dimension, up: column.dimension})
    low = float(np.nanmin(curve.x.values))
    high = float(np.nanmax(curve.x.values))
    if x.min() < low - 0.01 * (high - low) or x.max() > high + 0.01 * (high - low):
        span = f"{curve.x.dimension.text(low)} to {curve.x.dimension.text(high)}"
        raise InputError.at(None, f"the curve {curve.name} runs from {span}. Leave out the rows beyond that.")
    return score, OverCurve(curve.name, column.name, column.dimension, x, y)


def _setting(bench: Bench, heading: str) -> tuple[str, Dimension] | None:
    """The key that a heading names, by its whole name or by its last word."""
    spec = bench.design.spec
    named = re.sub(r"\s*[(\[{].*", "", heading).strip().lower().replace(" ", "_")
    for key in (named, *(key for key, _ in spec if key.endswith(f"_{named}"))):
        if isinstance(value := spec.get(key), int | float) and not isinstance(value, bool):
            return key, value.dimension if isinstance(value, Measure) else NUMBER
    return None


def _over_results(bench: Bench, text: str, headings: list[str]) -> tuple[float, Measured] | None:
    """The last column that names a result is the reading. The others set keys, or must agree with results."""
    scored = [
        (_likeness(heading, name, result.dimension), column, -place, heading, result)
        for column, heading in enumerate(headings)
        for place, (name, result) in enumerate(bench.results.items())
    ]
    scored = [one for one in scored if one[0] >= 2]
    if not scored:
        return None
    score, _, _, reading, result = max(scored, key=lambda one: (one[1], one[0], one[2]))
    keys = {heading: key for heading in headings if heading != reading and (key := _setting(bench, heading))}
    others = {one[3]: one[4] for one in sorted(scored, key=lambda one: one[:3]) if one[3] not in (reading, *keys)}
    dimensions = {heading: key[1] for heading, key in keys.items()} | {k: one.dimension for k, one in others.items()}
    if not dimensions:  # a table needs two columns, so its rows are numbered
        if len(headings) == 1 or ";" in text:
            mark = ";"
        elif "\t" in text:
            mark = "\t"
        else:
            mark = ","
        text = "\n".join(f"{k or 'row'}{mark}{line}" for k, line in enumerate(filter(str.strip, text.splitlines())))
    columns = _read(text, (dimensions or {"row": NUMBER}) | {reading: result.dimension})
    for other, column in zip(others.values(), columns[len(keys) :], strict=False):
        if not np.allclose(column, other.value, rtol=0.01):
            given = other.dimension.text(other.value)
            raise InputError.at(None, f"the design's {other.name} is {given}, and no key. Use --set to make it agree.")
    settings = [
        {key: dimension.of(column[row]) for (key, dimension), column in zip(keys.values(), columns, strict=False)}
        for row in range(len(columns[-1]))
    ]
    if len({tuple(row.values()) for row in settings}) > MOST_SETTINGS:
        raise InputError.at(None, f"it sets keys in more than {MOST_SETTINGS} ways. Keep fewer rows.")
    is_whole = len(dimensions) + 1 == len(headings)
    return score + (3 if is_whole else 0), OverResults(result.name, result.dimension, settings, columns[-1])  # type: ignore[arg-type]


def laid_over(bench: Bench, text: str, curve: str | None = None) -> Measured:
    """What a table measures. The costly studies are run only if nothing else matches."""
    headings = headings_of(text)
    matchers = [partial(_over_curve, bench, text, headings, curve)]
    if not curve:
        sets_keys = any(_setting(bench, heading) for heading in headings[:-1])
        matchers.insert(0 if sets_keys else 1, partial(_over_results, bench, text, headings))
    for is_studied in (False, True):
        if is_studied:
            bench.run_studies()
        for score, measured in filter(None, (match() for match in matchers)):
            if score > _BY_UNITS or curve or is_studied:
                return measured
    if curve and curve.partition(".")[0] not in {name.partition(".")[0] for name in bench.curves}:
        raise InputError.at("--curve", f'the design has no curve "{curve[:60]}". {suggest(curve, bench.curves)}')
    curves = listed([f"{one.x.name} and {one.columns[0].name}" for one in bench.curves.values()])
    cure = "Head its columns with the name of a result" + (f", or those of a curve: {curves}" if curves else "")
    raise InputError.at(None, f"its headings match nothing in the design. {cure}.")
