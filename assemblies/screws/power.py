"""What worm drives and lead screws draw to move and to hold, beside drives of the same ratios that do not lock."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...analysis.dynamics.sliding_drive import AT_REST
from ...core.findings import Result
from ..energy import Draw, power_results
from .driving import Drive


def _draw(drive: Drive, efficiency: float, holding_share: float) -> Draw:
    """At its own load and speed, through a mesh that passes `holding_share` of the load back to the motor at rest."""
    gearmotor = drive.gearmotor
    assert gearmotor
    torque = (drive.load.force or 0.0) / drive.contact.ratio
    return Draw(gearmotor.power(torque / efficiency, drive.speed), gearmotor.holding_power(holding_share * torque))


def _own(drive: Drive) -> Draw:
    incline = drive.contact.incline
    frictions = drive.frictions
    return _draw(drive, incline.efficiency(frictions.sliding), incline.back_efficiency(frictions.least_static))


def _backdrivable(drive: Drive) -> Draw:
    """Friction helps it to hold as much as it hinders it from starting, ηb = 2 - 1/η, and is greater at rest."""
    keys = drive.keys.backdrivable
    usual = 1 - AT_REST * (1 / keys.efficiency - 1)
    return _draw(drive, keys.efficiency, keys.holding_share or usual)


def power_findings(drives: Sequence[Drive]) -> Iterator[Result]:
    """The power of some drives together. There is none unless each has a motor that turns it against a load."""
    if all(one.gearmotor and one.load.force and one.speed and one.is_drivable for one in drives):
        own, other = (Draw(*map(sum, zip(*map(way, drives), strict=True))) for way in (_own, _backdrivable))
        yield from power_results(own, other)
