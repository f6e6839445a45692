"""A shaft that only stands in a hole."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from ...core.checks import Check, at_least, at_most
from ...core.dimensions import LENGTH
from ...geometry.poses import place
from ...geometry.shapes import around
from ...parts.ribs import Ribs
from ..links import Piece
from . import fits
from .joint import Bench, Joint
from .pressed import pressure_check

_LOOSE = 0.1  # mm of clearance on the diameter of a spacer or washer


@dataclass(frozen=True)
class Spigot(Joint):
    """A round shaft that stands in a hole and is centered by it. It slips in by hand, and nothing here stops it there.

    A spacer or washer is `loose`. One that has a larger bore already keeps it.
    """

    type = "located"

    shaft: Piece
    housing: Piece
    _: KW_ONLY
    diameter: float | None = None  # left out, the shaft's largest within the housing
    loose: bool = False
    play: float | None = None  # the most clearance; left out, whatever the process leaves
    blind: bool = False
    register: bool = False  # it is so short that it only centers, and holds no tilt
    opens: tuple[bool, bool] = (True, True)  # False at an end where the hole stops at a shoulder
    ears: Ribs | None = None  # of a shaft that touches the hole only with their tips

    @property
    def pieces(self) -> Sequence[Piece | None]:
        return self.shaft, self.housing

    def make(self, bench: Bench) -> None:
        seat = fits.seat_of(bench, self.shaft, self.housing, self.diameter, on_tips=bool(self.ears))
        lands = tuple(around(self.ears.count, 1, self.ears.angle)) if self.ears else ()
        limits, name = fits.shaft_limits(self.shaft.part, seat.diameter)
        there = 2 * min(span.inner for span in seat.spans)
        bench.instruction = f"Slide {self.housing.name} onto {self.shaft.name}."
        if self.loose and (there >= seat.diameter or not self.housing.part.is_made):
            fits.journal(bench, self.shaft, seat.diameter, seat.spans, "")
            bench.rate(at_least("clearance", there - seat.diameter, 0, LENGTH, "The clearance on the diameter."))
            bench.clearance = there - seat.diameter - limits[1], there - seat.diameter - limits[0]
        elif shared := fits.fit_there(bench, self.housing, seat.diameter, limits):
            bench.rate(_clearance_check(shared))
            bench.clearance = shared.least, shared.most
            fits.journal(bench, self.shaft, seat.diameter, seat.spans, name, lands=lands)
        else:
            fit = slip_fit(bench, self.housing, seat.diameter, limits, _LOOSE * self.loose, self.play)
            fits.bore(bench, self.housing, seat, fit, "" if self.loose else "slip fit", self.blind, self.opens)
            fits.journal(bench, self.shaft, seat.diameter, seat.spans, "" if self.loose else name, lands=lands)
            bench.instruction = fit.step(self.housing.name) + bench.instruction
        bench.is_rated_here = not self.loose
        bearing = seat._replace(diameter=self.ears.width) if self.ears else seat  # one ear may bear it all
        bench.rate(pressure_check(bench.load, bearing, self.shaft.part, self.housing.part))
        if self.register:  # it bears no moment, so its force must act where it is
            half = (seat.high - seat.low) / 2
            zone = seat.zone._replace(low=-half, high=half)
            bench.hold(self.housing, self.shaft, "x y", zone, place(z=seat.low + half))
        else:
            bench.hold(self.housing, self.shaft, "x y rx ry", seat.zone)


def _clearance_check(fit: fits.Fit) -> Check:
    message = "The least clearance on the diameter, so that it goes together at the tightest limits."
    return at_least("clearance", fit.least, 0, LENGTH, message, source="ISO 286")


def slip_fit(
    bench: Bench, housing: Piece, size: float, limits: fits.Limits, least: float, play: float | None
) -> fits.Fit:
    """Choose and rate a hole that a shaft goes into by hand."""

    def checks(fit: fits.Fit) -> Iterator[Check]:
        yield _clearance_check(fit)
        if play is not None:
            yield at_most("play", fit.most, play, LENGTH, "The most clearance on the diameter.", source="ISO 286")

    fit = bench.choose("fit", fits.clearance_fits(housing.part, size, limits, least), checks)
    bench.rate(*checks(fit))
    return fit
