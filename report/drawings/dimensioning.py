"""Place dimensions around a view, so that no text meets other text or a line.

Level and upright dimensions stand in tiers on three sides. All else is written on the fourth, with a leader to its
place: in a column beside the view, or in a row above a long one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from ...geometry.bezier import Points
from .sketch import ARROW, LEADING, TEXT, Box, Pen, Sketch, spaced, width, wrapped

_FIRST_TIER = 9.0
_LINE = TEXT * LEADING
_COLUMN = 50.0  # the widest that a leader's text runs
_CLEAR = 1.2  # around text


@dataclass(frozen=True)
class Span:
    """A dimension between two points: the distance between them, or the part of it that lies along `along`."""

    start: complex
    end: complex
    text: str
    along: complex = 0

    @property
    def reach(self) -> complex:
        whole = self.end - self.start
        return (whole / self.along).real * self.along if self.along else whole


@dataclass(frozen=True)
class Leader:
    """Text with an arrow to whichever of `targets` suits. With `arc`, it names the dimension line along that."""

    targets: Points
    text: str
    normals: Points | None = None  # at the targets: a leader to a circle should run through its center
    arc: Points | None = None


@dataclass
class Marks:
    """What annotates one view."""

    spans: list[Span] = field(default_factory=list)
    leaders: list[Leader] = field(default_factory=list)
    guides: list[tuple[Pen, Points]] = field(default_factory=list)  # center lines, pitch circles, the legs of angles

    def on_paper(self, factor: complex) -> Marks:
        """Scaled and turned."""
        return Marks(
            [Span(span.start * factor, span.end * factor, span.text, span.along * factor) for span in self.spans],
            [
                replace(
                    leader,
                    targets=leader.targets * factor,
                    normals=None if leader.normals is None else leader.normals * factor / abs(factor),
                    arc=None if leader.arc is None else leader.arc * factor,
                )
                for leader in self.leaders
            ],
            [(pen, line * factor) for pen, line in self.guides],
        )


def dimensioned(marks: Marks, body: Box, column: int) -> Sketch:
    """`marks` are on paper, around a view that fills `body`. Leaders go right for a `column` of 1 and left for -1,
    unless what they and the upright dimensions point at is clearly on the other side.
    """
    sketch = Sketch()
    leaders = list(marks.leaders)
    for pen, line in marks.guides:
        sketch.draw(pen, line)
    square = []
    for span in marks.spans:
        if min(abs(span.reach.real), abs(span.reach.imag)) < 1e-3:
            square.append(span)
        else:
            line = np.array([span.start, span.end])
            leaders.append(Leader(line.mean(keepdims=True), span.text, arc=line))
    arcs = [Box.around(leader.arc) for leader in leaders if leader.arc is not None]
    body = sketch.box(body, *arcs, *(Box.around([span.start, span.end]) for span in square))
    inner = [span for span in square if _is_inner(span, body)]
    above = leaders + [
        Leader(np.array([one.start, one.end]), one.text, arc=np.array([one.start, one.end])) for one in inner
    ]
    if above and body.size.real > max(2.5 * body.size.imag, sum(_room(leader.text) for leader in above)):
        _all_tiers(sketch, [span for span in square if span not in inner], body, 1j)
        _row(sketch, above, body)
        return sketch
    pulls = [(one.targets - body.middle).real.mean() for one in leaders]
    pulls += [(body.middle - (one.start + one.end) / 2).real for one in square if abs(one.reach.real) < 1e-3]
    column = column if column * sum(pulls) > -0.1 * body.size.real else -column
    _all_tiers(sketch, square, body, column if leaders else 0)
    if leaders:
        _column(sketch, leaders, body, column)
    return sketch


def _is_inner(span: Span, body: Box) -> bool:
    """Whether it is a diameter along a shaft, far from both ends."""
    ends = min(span.start.real - body.left, body.right - span.start.real)
    return "Ø" in span.text and abs(span.reach.real) < 1e-3 and ends > max(6.0, body.size.imag / 3)


def _all_tiers(sketch: Sketch, spans: Sequence[Span], body: Box, taken: complex) -> None:
    """Each span goes to its nearer or emptier side. The side `taken` is kept for leaders."""
    sides: dict[complex, list[Span]] = {side: [] for side in (1j, -1j, 1, -1) if side != taken}
    for span in sorted(spans, key=lambda span: abs(span.reach)):
        is_level = abs(span.reach.imag) < abs(span.reach.real)
        offset = (span.start + span.end) / 2 - body.middle
        options = [side for side in sides if bool(side.imag) == is_level]
        sides[min(options, key=lambda side: 4 * len(sides[side]) - (offset / side).real)].append(span)
    for side, own in sides.items():
        _tiers(sketch, own[::-1], body, side)


def _text_place(low: float, high: float, room: float, obstacles: Sequence[float]) -> float:
    """The middle of the text: between its own extension lines if it fits there, and clear of all others."""
    lines = [low, high, *obstacles]
    middle = (low + high) / 2
    half = room / 2 + _CLEAR
    places = [middle, *(line + side * (half + ARROW) for line in lines for side in (1, -1))]
    free = [at for at in places if all(abs(at - line) >= half for line in lines)]
    return min(free, key=lambda at: (not low < at < high, round(abs(at - middle), 3), -at))


def _tiers(sketch: Sketch, spans: Sequence[Span], body: Box, side: complex) -> None:
    """The longest span comes first and stands outermost. Each one's text avoids the extension lines of those before."""
    along = 1 if side.imag else 1j
    edge = max((corner / side).real for corner in body.ring)
    laid = []
    obstacles = []
    for span in spans:
        low, high = sorted((point / along).real for point in (span.start, span.end))
        lines = wrapped(span.text, max(high - low - 4, _COLUMN))
        room = max(map(width, lines))
        at = _text_place(low, high, room, obstacles)
        stub = 0 if high - low > 2.5 * ARROW else 1.6 * ARROW  # the arrows of a short one stand outside
        laid.append((span, lines, at, low, high, min(low - stub, at - room / 2), max(high + stub, at + room / 2)))
        obstacles += [low, high]
    others = [np.array(label.corners) for label in sketch.labels] + [
        line for _, lines in sketch.strokes for line in lines
    ]
    taken = [  # by the text of another side that reaches around the corner, and then by this side's tiers
        ((one / along).real.min(), (one / along).real.max(), level)
        for one in (others if spans else ())
        if (level := (one / side).real.max()) > edge + _FIRST_TIER - 4
    ]
    text_outside = side in (1j, -1)  # text stands above its line, or to the left of it
    for span, lines, at, low, high, first, last in reversed(laid):
        below = [level for start, stop, level in taken if start < last + _CLEAR and first - _CLEAR < stop]
        floor = max(below, default=edge + _FIRST_TIER - 4) + 3
        height = len(lines) * _LINE + 0.5
        level = floor + (1 if text_outside else height)
        taken.append((first, last, level + height * text_outside))
        base = level * side
        sketch.draw("thin", [base + first * along, base + last * along])
        for point in (span.start, span.end):
            sketch.draw("thin", [point + side, base + (point / along).real * along + 1.5 * side])
        inward = 1 if high - low > 2.5 * ARROW else -1
        sketch.arrow(base + low * along, -inward * along)
        sketch.arrow(base + high * along, inward * along)
        for k, line in enumerate(reversed(lines)):
            sketch.write(line, base + along * complex(at, 1.3 + k * _LINE), anchor=0.5, upright=along == 1j)


def _aim(leader: Leader, knee: complex) -> complex:
    """The nearest target, among those that the leader would meet squarely."""
    rays = knee - leader.targets
    cost = np.abs(rays)
    if leader.normals is not None:
        cost = cost + 150 * np.abs((rays / leader.normals).imag) / cost
    return complex(leader.targets[cost.argmin()])


def untangled(knees: Sequence[complex], tips: Sequence[complex]) -> list[int]:
    """For each knee, its tip. Two leaders that cross are shorter once exchanged, so none is left crossing."""
    order = list(range(len(tips)))
    changed = True
    while changed:
        changed = False
        for a, b in combinations(range(len(order)), 2):
            now = abs(knees[a] - tips[order[a]]) + abs(knees[b] - tips[order[b]])
            if abs(knees[a] - tips[order[b]]) + abs(knees[b] - tips[order[a]]) < now - 1e-6:
                order[a], order[b] = order[b], order[a]
                changed = True
    return order


def _point(sketch: Sketch, leader: Leader, path: Sequence[complex]) -> None:
    """Draw a leader from its target along `path`."""
    tip = _aim(leader, path[0])
    arc = leader.arc
    sketch.draw("thin", [tip, *path])
    if arc is None:
        sketch.arrow(tip, tip - path[0])
    else:
        inward = 1 if np.abs(np.diff(arc)).sum() > 2.5 * ARROW else -1
        sketch.draw("thin", arc)
        sketch.arrow(arc[0], inward * (arc[0] - arc[1]))
        sketch.arrow(arc[-1], inward * (arc[-1] - arc[-2]))


def _room(text: str) -> float:
    return max(map(width, wrapped(text, _COLUMN)), default=0) + 4


def _row(sketch: Sketch, leaders: Sequence[Leader], body: Box) -> None:
    """Above a long view, whose length is enough for all the texts side by side."""
    y = body.top + _FIRST_TIER
    tips = [_aim(leader, complex(body.middle.real, y)) for leader in leaders]
    order = sorted(range(len(leaders)), key=lambda k: tips[k].real)
    sizes = np.array([_room(leaders[k].text) for k in order])
    packed = body.left + np.cumsum(sizes) - sizes / 2
    places = np.clip(spaced((tips[k].real for k in order), sizes), packed, packed + body.size.real - sizes.sum())
    for k, x, size in zip(order, places, sizes, strict=True):
        left = complex(x - size / 2 + 1.5, y)
        right = complex(x + size / 2 - 1.5, y)
        _point(sketch, leaders[k], [complex(np.clip(tips[k].real, left.real, right.real), y)])
        sketch.draw("thin", [left, right])
        for row, line in enumerate(reversed(wrapped(leaders[k].text, _COLUMN))):
            sketch.write(line, complex(x, y + 1.3 + row * _LINE), anchor=0.5)


def _column(sketch: Sketch, leaders: Sequence[Leader], body: Box, side: int) -> None:
    x = body.right + 7 if side > 0 else body.left - 7
    floor = body.bottom - 5
    ceiling = body.top + 5  # past these, a leader could cross the text of the tiers
    fan = body.middle.imag + body.size.imag * np.linspace(0.42, -0.42, len(leaders) + 1)[:-1]
    tips = [_aim(leader, complex(x, y)) for leader, y in zip(leaders, fan, strict=True)]
    wanted = [y if len(one.targets) > 1 else tip.imag + 8 for one, y, tip in zip(leaders, fan, tips, strict=True)]
    wanted = sorted(np.clip(wanted, floor, ceiling))
    texts = [wrapped(leader.text, _COLUMN) for leader in leaders]
    order = untangled([complex(x, y) for y in wanted], tips)
    heights = spaced(wanted, (len(texts[k]) * _LINE + 3 for k in order))
    reaches = [len(texts[k]) * _LINE / 2 - 2 for k in order]
    if (
        heights[0] - reaches[0] < floor or heights[-1] + reaches[-1] > ceiling
    ):  # so the column stands clear of the tiers, with square leaders
        reach = sketch.box(body)
        clear = max(x, reach.right + 3) if side > 0 else min(x, reach.left - 3)
        bends = [
            complex(x, y)
            for y in (
                heights if floor <= heights[0] <= heights[-1] <= ceiling else np.linspace(floor, ceiling, len(order))
            )
        ]
        x = clear + 6 * side
        bends = [[bend, complex(clear, bend.imag)] for bend in bends]
    else:
        bends = [[] for _ in order]
    for k, y, bend in zip(order, heights, bends, strict=True):
        leader = leaders[k]
        knee = complex(x, y)
        _point(sketch, leader, [*bend, knee, knee + 3 * side])
        for row, line in enumerate(texts[k]):
            rise = ((len(texts[k]) - 1) / 2 - row) * _LINE - 0.35 * TEXT
            sketch.write(line, knee + complex(4.2 * side, rise), anchor=float(side < 0))
