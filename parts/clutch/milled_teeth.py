"""Face teeth as a ball mill leaves them, and the limits that the mill sets."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ...core.findings import Figure
from ...core.numeric import find_root
from ...geometry.face_teeth import FaceTeeth, ToothForm

FEWEST_TEETH = 3


def usual_teeth(
    form: ToothForm,
    count: int,
    inner_radius: float,
    outer_radius: float,
    height: float | None,
    lean: float | None,
    backlash: float | None,
    root_radius: float,
    tip_radius: float,
) -> FaceTeeth:
    """Teeth with no stop. A height, lean or backlash of None is the one that suits their form and pitch."""
    pitch = math.tau / count
    if form == "symmetric":
        run = 2 * outer_radius * math.sin(pitch / 4)
        lean = math.atan2(run, height) if height else lean or math.pi / 6
        height = run / math.tan(lean)
    height = height or min((0.6 if form == "ratchet" else 0.35) * pitch, 0.2) * outer_radius
    backlash = min(pitch / 20, math.radians(2)) if backlash is None else backlash
    return FaceTeeth(form, count, inner_radius, outer_radius, height, lean or 0.0, root_radius, tip_radius, backlash)


@dataclass(frozen=True)
class Milling:
    """How a plate's teeth are cut."""

    shaped: Callable[[float, float, int | None], FaceTeeth]  # from a root radius, a tip radius and any other count
    tolerance: float  # of the process
    tip_radius: float | None = None  # None for the root's and the tolerance, so that the teeth need no stop
    stop_gap: float | None = None  # None for the least that keeps the tips out of the root fillets

    def cut(self, cutter: float, count: int | None = None) -> FaceTeeth:
        """The teeth that a ball of this diameter leaves. Square ones always have a stop, or their lands would rock."""
        teeth = self.shaped(cutter / 2, self.tip_radius or cutter / 2 + self.tolerance, count)
        if self.stop_gap is not None:
            return replace(teeth, gap=self.stop_gap)
        return teeth.stopped(2 * self.tolerance if teeth.form == "square" else 0.0)

    def largest_cutter(self, teeth: FaceTeeth) -> float:
        """The largest ball that leaves each face of these teeth as wide as the tolerance; 0 if none does."""
        most = 2 * teeth.height + teeth.pitch * teeth.inner_radius
        found = find_root(lambda cutter: self.cut(cutter).least_flat - self.tolerance, 1e-3, most, 1e-7)
        return 0.0 if math.isnan(found) else found

    def most_teeth(self, cutter: float, too_many: int) -> int | None:
        """The most teeth, below a count that is too many, that a ball can cut; None if it can cut none."""

        def fits(count: int) -> bool:
            return self.cut(cutter, count).least_flat >= self.tolerance

        most = FEWEST_TEETH
        if not fits(most):
            return None
        while too_many - most > 1:
            middle = (most + too_many) // 2
            if fits(middle):
                most = middle
            else:
                too_many = middle
        return most


def touching(teeth: FaceTeeth, radius: float, lifts: Sequence[float]) -> list[float]:
    """The length of flank that touches at a radius, with the mate drawn back by each lift."""
    spans = (teeth.contact(radius, lift) for lift in lifts)
    return [max(0.0, high - low) / math.cos(teeth.lean) for low, high in spans]


def seated_figure(teeth: FaceTeeth, end: str, radius: float, hand: int) -> Figure:
    """A picture of the seated teeth at the inner or the outer `end`."""
    shapes = [[section] for section in _seated_sections(teeth, radius, hand)]
    corner = complex(1.2 * teeth.pitch * radius, 0.8 * (teeth.height + teeth.gap))
    return Figure(f"teeth.{end}", f"The seated teeth at the {end} radius, unrolled", shapes, window=(-corner, corner))


def _seated_sections(teeth: FaceTeeth, radius: float, hand: int) -> list[list[complex]]:
    """Seven teeth of each of two seated plates, cut on a cylinder and unrolled: distance around + i·height."""
    pitch = teeth.pitch * radius
    one = teeth.section(radius).tolist()
    row = [point + k * pitch for k in range(-3, 4) for point in one]
    floor = -1.2j * (teeth.height + teeth.gap)
    lower = [row[0].real + floor, row[-1].real + floor, *row[::-1]]
    upper = [2 * teeth.lock_angle * radius - point for point in lower]
    if hand > 0:
        return [lower, upper]
    return [[-point.conjugate() for point in plate[::-1]] for plate in (lower, upper)]
