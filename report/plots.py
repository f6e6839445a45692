"""Curves and figures as SVG, in the current unit system."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.dimensions import LENGTH, Dimension, number_text
from ..core.findings import Curve, Field, Figure, Series
from .chart import INKS, LINE, WIDTH, Axes, document, element, legend, limits, text, text_width, ticks
from .pictures import RAMP, data_url, field_picture
from .words import unit_text

_FILLS = ("#f0d9a8", "#b5d0e6", "#c3dfc8", "#e9c3b9", "#d5cbe6")
_ALARM = "#c62828"
_HALO = {"stroke": "white", "stroke_width": 3, "paint_order": "stroke"}


def _label(name: str, dimension: Dimension) -> str:
    unit = unit_text(dimension)
    return f"{name} ({unit})" if unit and name else name or unit


def _shown(series: Series) -> Any:
    return series.dimension.shown(np.asarray(series.values, float))


def _joined(x: Any, y: Any) -> Any:
    return np.column_stack([x, y]).view(complex)[:, 0]  # x + 1j * y would spread a NaN or an infinity


def _margin(ranges: Sequence[tuple[float, float]]) -> float:
    """The room that the numbers on the left need."""
    return 12 + max(text_width(label) for one in ranges for _, label in ticks(*one, 10))


def curve_svg(curve: Curve, stops: Sequence[float] = ()) -> str:
    """One plot for each dimension among the columns. `stops` are the x of its cursor, at each stop of the slider."""
    x = _shown(curve.x)
    parts = []
    y = 0.0
    groups = {one.dimension: [c for c in curve.columns if c.dimension == one.dimension] for one in curve.columns}
    ranges = [limits([_shown(column) for column in columns]) for columns in groups.values()] or [(0.0, 1.0)]
    left = _margin(ranges)
    across = limits([x], 0.02 if any(one.points for one in curve.columns) else 0.0)
    frames = []
    for (dimension, columns), up in zip(groups.items(), ranges, strict=False):
        inks = [INKS[k % len(INKS)] for k in range(len(columns))]
        key, y = legend([(_label(one.name, dimension), ink) for one, ink in zip(columns, inks, strict=True)], y)
        axes = Axes(left, y + 4, WIDTH - left - 16, 210 if len(groups) == 1 else 130, across, up)
        events = [np.array([complex(curve.x.dimension.shown(at), end) for end in up]) for at, _ in curve.events]
        lines = [axes.path(events, stroke="#999", stroke_dasharray="40 40", stroke_width=0.8)]
        for column, ink in zip(columns, inks, strict=True):
            points = _joined(x, _shown(column))
            lines.append(axes.path([points], dots=column.points, stroke=ink, stroke_width=5 if column.points else 1.6))
        parts += [key, axes.grid(len(frames) == len(groups) - 1), axes.clipped(lines)]
        frames.append(axes)
        y = axes.bottom + 4
    if frames:
        parts += _event_names(curve, frames[0])
        if stops:
            parts.append(_cursor(curve, frames, stops))
    parts.append(text(_label(curve.x.name, curve.x.dimension), (left + WIDTH - 16) / 2, y + 28, "middle"))
    return document(parts, y + 36, curve.title)


def _event_names(curve: Curve, axes: Axes) -> list[str]:
    """Those for which there is room."""
    names = []
    last = -np.inf
    for at, name in sorted(curve.events):
        x = float(axes.x(curve.x.dimension.shown(at)))
        if max(last + 11, axes.left - 1) < x <= axes.left + axes.width + 1:
            last = max(x - 3, axes.left + 10)
            turn = f"translate({last:.1f} {axes.top + 4:.1f}) rotate(-90)"
            names.append(text(name, 0, 0, "end", transform=turn, font_size=10, fill="#5b6470", **_HALO))
    return names


def _cursor(curve: Curve, frames: Sequence[Axes], stops: Sequence[float]) -> str:
    """A line that view.js moves. It carries its place and its reading for each stop."""
    x = _shown(curve.x)
    order = np.argsort(x)[: np.isfinite(x).sum()]
    at = curve.x.dimension.shown(np.array(stops, float))
    if not len(order):
        return ""
    near = 1e-6 * np.ptp(x[order])
    inside = (at >= x[order[0]] - near) & (at <= x[order[-1]] + near)
    lines = [one for one in curve.columns if not one.points][:6]
    values = [np.where(inside, np.interp(at, x[order], _shown(one)[order]), np.nan).tolist() for one in lines]
    readings = [
        [one.name, unit_text(one.dimension), [number_text(v) if np.isfinite(v) else None for v in column]]
        for one, column in zip(lines, values, strict=True)
    ]
    places = [round(place, 1) if ok else None for place, ok in zip(frames[0].x(at).tolist(), inside, strict=True)]
    data = json.dumps({"places": places, "readings": readings}, separators=(",", ":"))
    line = "".join(f"M0 {axes.top:.1f}V{axes.bottom:.1f}" for axes in frames)
    return element("path", class_="cursor", d=line, stroke=_ALARM, stroke_width=1.5, display="none", data_frames=data)


def _colored(field: Field, axes: Axes) -> tuple[str, str]:
    """The field as an image that fills the axes, and its scale of colors to go under them."""
    values = field.dimension.shown(np.asarray(field.values, float))
    used = np.sort(values[np.unique(np.asarray(field.triangles, int))])
    low, high = limits([used[len(used) // 25 :]], 0)  # the dip under a point load would take up most of the colors
    nodes = LENGTH.shown(np.asarray(field.nodes, complex))
    pixels = 1.5 * (axes.x(nodes.real) - axes.left + 1j * (axes.y(nodes.imag) - axes.top))
    size = max(1, round(1.5 * axes.width)), max(1, round(1.5 * axes.height))
    image = field_picture(pixels, field.triangles, (values - low) / (high - low), size)
    bar = Axes(40, axes.bottom + 26, WIDTH - 80, 10, (low, high), (0, 1))
    step = bar.width / len(RAMP)
    parts = [
        element("rect", x=bar.left + k * step, y=bar.top, width=step + 0.5, height=10, fill=f"#{bytes(color).hex()}")
        for k, color in enumerate(RAMP)
    ]
    parts += [text(label, bar.x(at), bar.bottom + 14, "middle") for at, label in ticks(low, high)]
    parts.append(text(_label(field.label, field.dimension), WIDTH / 2, bar.bottom + 14 + LINE, "middle"))
    return element("image", **axes.box, href=data_url(image), preserveAspectRatio="none"), "".join(parts)


def figure_svg(drawn: Figure) -> str:
    def shown(points: Any) -> Any:
        return LENGTH.shown(np.array(points, complex, ndmin=1).view(float)).view(complex)

    shapes = [[shown(ring) for ring in rings] for rings in drawn.shapes]
    lines = {name: shown(line) for name, line in drawn.lines.items()}
    marks = [(shown(point), name) for point, name in drawn.marks]
    everything = [*(ring for rings in shapes for ring in rings), *lines.values(), *(point for point, _ in marks)]
    if drawn.field:
        everything.append(shown(drawn.field.nodes))
    points = [shown(drawn.window)] if drawn.window else everything
    across, up = (limits([part(one) for one in points], 0 if drawn.window else 0.04) for part in (np.real, np.imag))
    left = _margin([up]) + 7
    scale = min((WIDTH - left - 16) / (across[1] - across[0]), 380 / (up[1] - up[0]))
    width = max(120.0, scale * (across[1] - across[0]))
    height = max(70.0, scale * (up[1] - up[0]))
    across, up = (
        (sum(ends) / 2 - side / scale / 2, sum(ends) / 2 + side / scale / 2)
        for ends, side in ((across, width), (up, height))
    )
    inks = {name: INKS[k % len(INKS)] for k, name in enumerate(lines)}
    key, top = legend([entry for entry in inks.items() if entry[0]], 0)
    axes = Axes(left + (WIDTH - left - 16 - width) / 2, top + 18, width, height, across, up)

    inside = [
        axes.path(rings, "z", fill=_FILLS[k % len(_FILLS)], stroke="#262b33", stroke_width=0.7)
        for k, rings in enumerate(shapes)
    ]
    image, bar = _colored(drawn.field, axes) if drawn.field else ("", "")
    inside += [image, *(axes.path([line], stroke=inks[name], stroke_width=1.3) for name, line in lines.items())]
    parts = [key, text(LENGTH.unit(), axes.left, axes.top - 6, fill="#5b6470"), axes.grid(), axes.clipped(inside), bar]
    for point, name in (mark for mark in marks if np.isfinite(mark[0][0])):
        x = float(axes.x(point[0].real))
        y = float(axes.y(point[0].imag))
        parts.append(element("circle", cx=x, cy=y, r=8, fill="none", stroke=_ALARM, stroke_width=2))
        start = max(2.0, min(x + 10, WIDTH - text_width(name)))
        parts.append(text(name, start, max(y - 10, 12.0), fill=_ALARM, font_weight=600, **_HALO))
    return document(parts, axes.bottom + (74 if drawn.field else 22), drawn.title)
