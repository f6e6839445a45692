"""A worm or a screw along X: its journals, and the bulkheads that carry its bearings and its motor."""

from __future__ import annotations

from dataclasses import dataclass

from ...geometry.shapes import rectangle
from ..blank import Blank
from ..catalog import Coupling, MotorBody, RollingBearing
from ..part import Part, Stock
from .shafts import Axle

BULKHEAD = 8.0  # mm thick
_GAP = 2.0  # mm at each end of a coupling


@dataclass(frozen=True)
class Spindle:
    """A thread with a bulkhead at each end, and its motor on a third toward -X.

    A worm has a `sleeve` from each end of its thread to its bearing. A screw has a `thrust` bearing there instead, and
    its radial bearings go in from the outside.
    """

    axle: Axle
    motor: MotorBody
    coupling: Coupling
    thrust: RollingBearing | None = None
    sleeve: float = 0.0
    outer_radius: float = 0.0  # of the worm, or of the screw's nut
    wheel_width: float = 0.0

    @property
    def _reach(self) -> float:
        """The distance from an end of the thread to its bulkhead."""
        return self.thrust.width if self.thrust else self.sleeve + self.axle.flange

    @property
    def _through(self) -> float:
        """The distance from an end of the thread to the far side of its bulkhead and its bearing."""
        return self._reach + BULKHEAD + (self.axle.flange if self.thrust else 0.0)

    @property
    def journals(self) -> dict[str, float]:
        """The sizes of the thread's ends."""
        far = self._through if self.thrust else self.sleeve + self.axle.bearing.width
        return {"diameter": self.axle.bore, "length": far, "drive_length": self._through + _GAP + self.coupling.grip}

    @property
    def radius(self) -> float:
        """The room that it needs in a bulkhead, before the screws in the edges."""
        return max(self.axle.radius, self.motor.diameter / 2 - 3, self.thrust.diameter / 2 if self.thrust else 0)

    @property
    def girth(self) -> float:
        """The radius of all that lies on its axis."""
        return max(self.motor.diameter / 2, self.coupling.diameter / 2, self.outer_radius, self.radius)

    @property
    def half_height(self) -> float:
        """The least distance from its axis to a side plate."""
        return max(self.girth + 2, self.radius + 8, self.wheel_width / 2 + 4)

    def stations(self, start: float, end: float) -> list[float]:
        """The x of the middles of the front bulkhead, the rear one and the motor's plate, for a thread so placed."""
        heads = self.motor.thread.head_height
        face = start - self._through - _GAP - self.coupling.length - _GAP - heads
        return [end + self._reach + BULKHEAD / 2, start - self._reach - BULKHEAD / 2, face - BULKHEAD / 2]


def bulkhead(name: str, low: float, high: float, half_height: float, stock: Stock) -> Part:
    """A wall between two plates. Its own X runs across them, from `low` to `high`."""
    return Blank.plate(name, rectangle(high - low, 2 * half_height, (low + high) / 2), BULKHEAD, stock)
