"""The kinds of quantity, and the units in which each is shown.

Inside, everything is in one consistent set: mm, tonne, s, A, K and rad. So a force is in N, a stress in MPa,
a torque in N·mm, an energy in mJ, a power in mW, a voltage in mV and a density in t/mm³.
Temperatures are in °C, and differences of temperature in K.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Literal

from .scaling import Marked, Scaled, is_working
from .units import Unit, parse_quantity, parse_unit

System = Literal["metric", "inch"]

# The system of the design at hand. None is a file that names none: it is shown in metric, and takes no bare numbers.
_system: ContextVar[System | None] = ContextVar("system", default="metric")


@contextmanager
def unit_system(system: System | None) -> Iterator[None]:
    """Read bare numbers and show quantities in `system` for the length of the block."""
    token = _system.set(system)
    working = is_working.set(True)
    try:
        yield
    finally:
        is_working.reset(working)
        _system.reset(token)


class Measure(Marked):
    """A number that is already in internal units, so that no spec converts it again."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return self.dimension.of, (float(self),)


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the unit that each system uses for it, spelled so that Pint reads it."""

    name: str
    metric: str
    inch: str

    def unit(self) -> str:
        """The unit in the current system."""
        return self.inch if _system.get() == "inch" else self.metric

    def of(self, value: float) -> Measure:
        """Mark a value in internal units, to hand it to a spec."""
        measure = Measure(value)
        measure.dimension = self
        return measure

    def read(self, given: object) -> Measure:
        """A quantity as a user gives it: text with a unit, a bare number, or a Pint quantity."""
        if isinstance(given, Scaled) and given.dimension.name == self.name:
            unit = parse_unit(self.unit())
            if given.is_mixed and (unit.scale != 1 or unit.offset):
                raise ValueError(
                    f"a bare number was added to this {self.name}, and its unit is not known. "
                    f'Scale the value instead, or write the sum as text, such as "2 {self.unit()}"'
                )
            return self.read(self.of(given)) if abs(given) < 1e15 else self.read(float(given))
        if isinstance(given, Measure):
            if given.dimension is not self:
                self._require(parse_unit(given.dimension.metric), given.dimension.text(given))
            return self.of(given)
        if isinstance(given, str) or hasattr(given, "units"):
            number, unit = parse_quantity(str(given), parse_unit(self.metric).powers)
        elif isinstance(given, bool) or not hasattr(given, "__float__") or getattr(given, "ndim", 0):
            raise ValueError(f'expected a number and a unit of {self.name}, such as "2 {self.unit()}"')
        else:
            try:
                number = float(given)  # type: ignore[arg-type]
                unit = None
            except OverflowError:
                number = math.inf
                unit = None
        if unit is None:
            if _system.get() is None and number != 0 and math.isfinite(number):
                raise ValueError(
                    f'{number:g} has no unit. Write "{number:g} {self.metric}", '
                    'or put units = "metric" or units = "inch" at the top of the file'
                )
            unit = parse_unit(self.unit())
        self._require(unit, str(given))
        value = number * unit.scale + unit.offset
        if not abs(value) < 1e15:
            raise ValueError(f"{number:g} is not a finite {self.name} of a size that a machine could have")
        return self.of(value)

    def _require(self, unit: Unit, given: str) -> None:
        if unit.powers != parse_unit(self.metric).powers:
            units = " or ".join(dict.fromkeys((self.metric, self.inch)))
            raise ValueError(
                f'"{given}" is not a measure of {self.name}. Write it in {units} or a like unit{_hint(given)}'
            )

    def shown(self, value: Any) -> Any:
        """An internal value, or an array of them, in the current system's unit."""
        unit = parse_unit(self.unit())
        value = float(value) if isinstance(value, Marked) else value
        return value if unit.scale == 1 and not unit.offset else (value - unit.offset) / unit.scale

    def text(self, value: float, digits: int = 4) -> str:
        """An internal value as text that a design file would accept."""
        return f"{number_text(self.shown(value), digits)} {self.unit()}".strip()


def _hint(given: str) -> str:
    """Advice for the commonest slips."""
    hints = {"nm": "nm is a nanometer, and Nm a newton meter", "kg": "the weight of a kilogram is kgf"}
    return next((f"; {hint}" for symbol, hint in hints.items() if re.search(rf"[\d ]{symbol}\b", given)), "")


def number_text(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, with no exponent at everyday sizes."""
    if 10**digits - 0.5 <= abs(value) < 1e9:
        return f"{float(f'{value:.{digits}g}') if digits < 4 else value:.0f}"
    return f"{value + 0.0:.{digits}g}"


NUMBER = Dimension("number", "", "")
LENGTH = Dimension("length", "mm", "in")
AREA = Dimension("area", "mm^2", "in^2")
VOLUME = Dimension("volume", "mm^3", "in^3")
ANGLE = Dimension("angle", "deg", "deg")
TIME = Dimension("time", "s", "s")
DURATION = Dimension("time", "h", "h")
FREQUENCY = Dimension("frequency", "Hz", "Hz")
MASS = Dimension("mass", "kg", "lb")
DENSITY = Dimension("density", "kg/m^3", "lb/in^3")
INERTIA = Dimension("moment of inertia", "kg*m^2", "lb*in^2")
UNBALANCE = Dimension("unbalance", "g*mm", "lb*in")
FORCE = Dimension("force", "N", "lbf")
TORQUE = Dimension("torque", "N*m", "lbf*in")
STRESS = Dimension("stress", "MPa", "psi")
STIFFNESS = Dimension("stiffness", "N/mm", "lbf/in")
ROTARY_STIFFNESS = Dimension("torque per angle", "N*m/rad", "lbf*in/rad")
DAMPING = Dimension("damping", "N*s/m", "lbf*s/in")
PRESSURE_SPEED = Dimension("pressure times speed", "MPa*m/s", "psi*ft/min")
SPEED = Dimension("speed", "mm/s", "in/s")
ROTARY_SPEED = Dimension("rotary speed", "rpm", "rpm")
ACCELERATION = Dimension("acceleration", "m/s^2", "in/s^2")
ENERGY = Dimension("energy", "J", "lbf*in")
POWER = Dimension("power", "W", "W")
VOLTAGE = Dimension("voltage", "V", "V")
CURRENT = Dimension("current", "A", "A")
RESISTANCE = Dimension("resistance", "ohm", "ohm")
INDUCTANCE = Dimension("inductance", "mH", "mH")
TORQUE_CONSTANT = Dimension("torque per current", "mN*m/A", "mN*m/A")
SPEED_CONSTANT = Dimension("speed per voltage", "rpm/V", "rpm/V")
TORQUE_DENSITY = Dimension("torque per mass", "N*m/kg", "lbf*in/lb")
TEMPERATURE = Dimension("temperature", "degC", "degF")
THERMAL_RESISTANCE = Dimension("thermal resistance", "K/W", "K/W")

GRAVITY = 9806.65  # mm/s²


def system_named(units: object) -> System | None:
    """The system that a `units` key names, before it is validated. Any word but "inch" reads as metric until then."""
    if not units:
        return None
    return "inch" if str(units).lower() == "inch" else "metric"
