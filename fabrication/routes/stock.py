"""The least stock, of a size that is sold, from which a part can be cut."""

from __future__ import annotations

import math
import tomllib
from contextlib import nullcontext
from functools import cache

from ...core.catalog import DATA
from ...core.dimensions import LENGTH, unit_system
from .body import Body
from .route import RawStock

# These allowances are typical.
_CLEAN_UP = 1.0  # mm on a diameter or a thickness that is machined
_PARTING = 4.0  # mm on a length or a width: a saw's cut, and facing
_CLAMPING = 10.0  # mm on each side of a part that is cut out of a plate
_SAME = 0.005  # the share by which stock may differ from a thickness or a diameter, and still give it
_THICKEST_SHEET = 6.0  # mm
_THINNEST_FACED = 0.3  # mm: thinner foil cannot be held to be ground
_INCH = 25.4


@cache
def _sold(series: str, form: str) -> list[float]:
    sizes = tomllib.loads((DATA / "stock-sizes.toml").read_text(encoding="utf-8"))[series][form]
    return [round(size * (_INCH if series == "inch" else 1.0), 6) for size in sizes]


def _as_sold(form: str, size: float, *series: str) -> float | None:
    """The size that is this one, in some series or else in either."""
    sizes = (one for name in series or ("metric", "inch") for one in _sold(name, form))
    nearest = min(sizes, key=lambda one: abs(one - size))
    return nearest if abs(nearest - size) <= _SAME * size else None


def _named(form: str, size: float, series: str) -> str:
    """A size in the unit that it is sold in."""
    other = "metric" if series == "inch" else "inch"
    is_foreign = size not in _sold(series, form) and size in _sold(other, form)
    with unit_system(other) if is_foreign else nullcontext():
        return LENGTH.text(size)


def _next_up(series: str, form: str, size: float) -> float | None:
    return next((one for one in _sold(series, form) if one >= size - 1e-6), None)


def _cut_to(series: str, length: float) -> float:
    step = _INCH / 8 if series == "inch" else 1.0
    return round(math.ceil(length / step - 1e-6) * step, 6)


def _plate(body: Body, series: str) -> RawStock:
    """A plate keeps the faces of its stock where that is sold in its thickness."""
    part = body.part
    width, length, thickness = body.sizes
    is_plate = bool((part.blank or part).is_flat) and not body.is_round
    if not (is_plate or body.is_round):
        thickness, width, length = sorted(body.sizes)
    is_faced_anyway = not body.process.from_file and thickness >= _THICKEST_SHEET
    sold = _as_sold("sheet", thickness, *([series] if is_faced_anyway else [])) if is_plate else None
    if thickness >= _THINNEST_FACED:
        sold = sold or _next_up(series, "sheet", thickness + min(_CLEAN_UP, thickness / 10))
        thickness = _cut_to(series, thickness + _PARTING)
    thickness = sold or thickness
    margin = 2 * _CLAMPING if body.process.from_file else _PARTING
    width, length = sorted(_cut_to(series, side + margin) for side in (width, length))
    form = "sheet" if thickness < _THICKEST_SHEET else "plate"
    text = f"{_named('sheet', thickness, series)} {form}, {LENGTH.text(length, 5)} × {LENGTH.text(width, 5)}"
    return RawStock(form, text, thickness, None, length, width, sold is not None)


def _tube(body: Body, series: str, length: float) -> RawStock | None:
    """Tube saves boring out a long, wide hole. It is used as it comes if it has the part's own diameters."""
    outside = body.diameter
    inside = body.bore
    if inside < outside / 2 or body.sizes[2] < inside / 2:
        return None
    diameter = _as_sold("tube", outside)
    wall = _as_sold("wall", (outside - inside) / 2)
    if not (diameter and wall):
        diameter = _next_up(series, "tube", outside + _CLEAN_UP)
        wall = diameter and _next_up(series, "wall", (diameter - inside + _CLEAN_UP) / 2)
    if not (diameter and wall) or wall > diameter / 4:
        return None
    text = (
        f"tube Ø{_named('tube', diameter, series)} × {_named('wall', wall, series)} wall, {LENGTH.text(length, 5)} long"
    )
    return RawStock("tube", text, wall, diameter, length)


def stock_for(body: Body, series: str) -> RawStock:
    """`series` is "metric" or "inch". A disc that is wider than any bar is cut from plate."""
    if feedstock := body.process.prints:
        return RawStock(feedstock, feedstock)
    diameter = body.is_round and _next_up(series, "bar", body.diameter + min(_CLEAN_UP, body.diameter / 10))
    if not diameter:
        return _plate(body, series)
    length = _cut_to(series, body.sizes[2] + _PARTING)
    text = f"round bar Ø{LENGTH.text(diameter)}, {LENGTH.text(length, 5)} long"
    return _tube(body, series, length) or RawStock("round bar", text, None, diameter, length)


def gives_faces(stock: RawStock, thickness: float) -> bool:
    """Whether sheet or plate has a part's thickness as it is sold."""
    return abs((stock.thickness or 0) - thickness) <= _SAME * thickness
