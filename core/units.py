"""Read quantities from text. Nothing is ever evaluated as an expression.

Pint defines the units. Loading it takes longer than a whole `check`, so the commonest symbols are tabled here,
and a test holds the table to Pint. Unlike Pint we count angle as a dimension: 10 Hz is never taken for 10 rad/s.
"""

from __future__ import annotations

import itertools
import math
import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .numerals import split_number

Powers = tuple[int, ...]  # of length, mass, time, current, temperature and angle

LONGEST_QUANTITY = 80


class Unit(NamedTuple):
    """A value in this unit is `value * scale + offset` in internal units."""

    scale: float
    powers: Powers
    offset: float = 0.0


_POUND_FORCE = 4.4482216152605
_PSI = _POUND_FORCE / 25.4**2
COMMON: dict[str, Unit] = {
    symbol: Unit(scale, powers)
    for powers, scales in {
        (1, 0, 0, 0, 0, 0): {"nm": 1e-6, "um": 1e-3, "mm": 1, "cm": 10, "m": 1e3, "km": 1e6}
        | {"thou": 0.0254, "in": 25.4, "inch": 25.4, "ft": 304.8},
        (0, 1, 0, 0, 0, 0): {"g": 1e-6, "kg": 1e-3, "lb": 0.45359237e-3, "oz": 0.45359237e-3 / 16},
        (0, 0, 1, 0, 0, 0): {"s": 1, "us": 1e-6, "ms": 1e-3, "min": 60, "h": 3600},
        (0, 0, -1, 0, 0, 0): {"Hz": 1, "kHz": 1e3},
        (0, 0, 0, 1, 0, 0): {"A": 1, "mA": 1e-3},
        (0, 0, 0, 0, 1, 0): {"K": 1, "degC": 1, "degF": 5 / 9},
        (0, 0, 0, 0, 0, 1): {"rad": 1, "mrad": 1e-3, "deg": math.pi / 180, "arcmin": math.pi / 10800, "turn": math.tau},
        (0, 0, -1, 0, 0, 1): {"rpm": math.pi / 30, "rps": math.tau},
        (1, 1, -2, 0, 0, 0): {"N": 1, "mN": 1e-3, "kN": 1e3, "MN": 1e6, "gf": 9.80665e-3, "kgf": 9.80665}
        | {"lbf": _POUND_FORCE, "ozf": _POUND_FORCE / 16},
        (-1, 1, -2, 0, 0, 0): {
            "Pa": 1e-6,
            "kPa": 1e-3,
            "MPa": 1,
            "GPa": 1e3,
            "bar": 0.1,
            "psi": _PSI,
            "ksi": 1e3 * _PSI,
        },
        (2, 1, -2, 0, 0, 0): {"J": 1e3, "kJ": 1e6},
        (2, 1, -3, 0, 0, 0): {"W": 1e3, "mW": 1, "kW": 1e6, "MW": 1e9, "hp": 6600 * 25.4 * _POUND_FORCE},
        (2, 1, -3, -1, 0, 0): {"V": 1e3, "mV": 1},
        (2, 1, -3, -2, 0, 0): {"ohm": 1e3},
        (2, 1, -2, -2, 0, 0): {"H": 1e3, "mH": 1, "uH": 1e-3},
    }.items()
    for symbol, scale in scales.items()
}
_PRODUCTS = ("N m", "N mm", "N cm", "mN m", "kN m", "MN m", "in lb", "lb in", "ft lb", "lb ft", "oz in", "in oz")
_PRODUCTS += ("in lbf", "lbf in", "ft lbf", "lbf ft", "kgf cm", "kg m", "g cm", "N s")
# Other ways to write those, as the symbols that each stands for.
_SPELLINGS = {product.replace(" ", ""): product for product in _PRODUCTS} | {
    spelling: symbol
    for symbol, spellings in {
        "deg": "° º ˚ degree degrees",
        "degC": "°C ºC ℃ celsius degree_Celsius",
        "degF": "°F ºF ℉ fahrenheit degree_Fahrenheit",
        "um": "µm μm micron microns",
        "mm": "millimeter millimeters millimetre millimetres",
        "in": 'inches " ″ ”',
        "thou": "mil mils",
        "ft": "foot feet",
        "lb": "lbs pound pounds",
        "N": "newton newtons",
        "s": "sec",
        "h": "hr hrs hour hours",
        "rad": "radian radians",
        "turn": "rev revs turns",
        "ohm": "ohms \u03a9 \u2126",
    }.items()
    for spelling in spellings.split()
}
_WEIGHTS = {"lb": "lbf", "oz": "ozf"}  # by custom these also name their weights
_ZEROS = {"degC": 0.0, "degF": -160 / 9}  # in °C; any other scale starts from absolute zero
_KELVIN = COMMON["K"].powers
_ROTARY_SPEED = COMMON["rpm"].powers
_ALONE = {  # what a whole unit means only where such a quantity is wanted
    _KELVIN: {"c": "degC", "f": "degF", "degc": "degC", "degf": "degF", "°c": "degC", "°f": "degF"},
    _ROTARY_SPEED: dict.fromkeys(("1/min", "/min", "min^-1", "r/min"), "rpm"),
}
_PINT_BASES = {"meter": 1e3, "kilogram": 1e-3, "second": 1, "ampere": 1, "kelvin": 1, "radian": 1}
_MOST_FACTORS = 6

_SYMBOL = r"""(?:[^\W\d]|[°˚℃℉"″”])+"""
_FACTOR = re.compile(rf" *([-*·⋅•×./]?) *(\(?)({_SYMBOL})(?: *\^ *(-?[1-4])|([2-4]))?(\)?)")

Factors = list[tuple[str, int]]  # symbols and their powers


def parse_quantity(text: str, wanted: Powers | None = None) -> tuple[float, Unit | None]:
    """The number and the unit (None if there is none) of text such as "1 1/4 in". `wanted` settles what it can."""
    if len(text) > LONGEST_QUANTITY or not (found := split_number(text)):
        raise ValueError(f'"{text[:LONGEST_QUANTITY]}" is not a number and a unit. Write it like "0.8 mm"')
    number, unit = found
    if re.match(r"[-+*^×/x(]+ *[\d(.]", unit):
        raise ValueError(f'"{text}" is an expression, and none is worked out. Write one number and then its unit')
    return number, parse_unit(unit, wanted) if unit else None


def _factors(text: str) -> Factors:
    """Left to right, but that all in parentheses after a slash divide."""
    factors = []
    position = 0
    group = 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or len(factors) == _MOST_FACTORS or (match[2] and group) or (match[1] not in "/" and not position):
            break
        power = (-1 if match[1] == "/" else 1) * (group or 1)
        group = power if match[2] else group
        if match[6] and not group:
            break
        factors.append((match[3], power * int(match[4] or match[5] or 1)))
        position = match.end()
        group = 0 if match[6] else group
    if position < len(text) or group:
        raise ValueError(f'"{text}" is not a unit. Write one number and then its unit, like "200 N*m"')
    return factors


def _readings(symbol: str) -> list[tuple[int, str]]:
    """What a symbol may stand for, as common symbols, each with a rank. One in its exact case has no rival."""
    known = [name for name in (*COMMON, *_SPELLINGS) if name.lower() == symbol.lower()]
    if symbol in known:
        found = [(0, symbol)] + ([(2, "h")] if symbol == "H" else [])
    else:  # nobody means megamolar by MM, but Mm is a megameter
        found = [(2, name) for name in known]
        if not (known and symbol.isupper()):
            try:
                from_pint(symbol)
                found.append((0, symbol))
            except ValueError:
                if not found:
                    raise
    found = [(rank, _SPELLINGS.get(name, name)) for rank, name in found]
    return found + [(rank + 1, " ".join(_WEIGHTS.get(one, one) for one in name.split())) for rank, name in found]


def _product(factors: Factors) -> Unit:
    scale = 1.0
    powers = (0,) * 6
    for names, power in factors:
        *first, last = names.split()  # in kgm², the power is the meter's alone
        for name, own in (*((name, int(math.copysign(1, power))) for name in first), (last, power)):
            unit = COMMON.get(name) or from_pint(name)
            scale *= unit.scale**own
            powers = tuple(have + own * more for have, more in zip(powers, unit.powers, strict=True))
    is_temperature = powers == _KELVIN and len(factors) == 1
    return Unit(scale, powers, _ZEROS.get(factors[0][0], -273.15) if is_temperature else 0.0)


@lru_cache(maxsize=512)
def parse_unit(text: str, wanted: Powers | None = None) -> Unit:
    """A product or quotient of unit symbols, each with an optional power.

    Of its readings, the likeliest that has the `wanted` powers is taken. Two that are equally likely are refused.
    """
    text = " ".join(text.replace("**", "^").replace("⁻", "^-").split()).removesuffix(".")
    text = re.sub(r"(\^-)?([¹²³⁴])", lambda match: f"{match[1] or '^'}{' ¹²³⁴'.index(match[2])}", text)
    text = re.sub(r"(?<=[a-z])\.(?=[-/*· ])", "", text)  # as in in.-lb
    factors = _factors(_ALONE.get(wanted or (), {}).get(text.lower().replace(" ", ""), text))
    readings = []
    for choice in itertools.product(*(set(_readings(symbol)) for symbol, _ in factors)):
        unit = _product([(name, power) for (_, name), (_, power) in zip(choice, factors, strict=True)])
        readings.append(((wanted not in (None, unit.powers), sum(rank for rank, _ in choice)), unit, choice))
    best, unit, _ = min(readings)
    rivals = [one for one in readings if one[0] == best]
    if not best[0] and not all(math.isclose(other.scale, unit.scale) for _, other, _ in rivals):
        names = next(names for k in range(len(factors)) if len(names := {one[2][k][1] for one in rivals}) > 1)
        spelled = " or ".join(sorted(name.replace(" ", "*") for name in names))
        raise ValueError(
            f'"{text}" is ambiguous: it could mean {spelled}. Write the one that you mean, in its exact case'
        )
    return unit


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=512)
def from_pint(symbol: str) -> Unit:
    """One unit symbol, as Pint defines it. Pure numbers, such as pi, and logarithmic scales are no units here."""
    import pint

    try:
        name = _registry().get_name(symbol)
        zero, base = (_registry().Quantity(value, name).to_base_units() for value in (0.0, 1.0))
        powers = dict(base.unit_items())
        scale = base.magnitude * math.prod(_PINT_BASES[name] ** power for name, power in powers.items())
        if powers and not zero.magnitude and 1e-12 < scale < 1e12:
            return Unit(scale, tuple(powers.get(name, 0) for name in _PINT_BASES))
    except (pint.PintError, KeyError):
        pass
    raise ValueError(f'"{symbol}" is not a known unit. Use one such as mm, in, deg, N, N*m or MPa')
