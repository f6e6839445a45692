"""The rim of a ring gear that is held only by its ears."""

from __future__ import annotations

_NOTCH = 1.6  # of a shoulder in bending, whose fillet's radius is a quarter of the thinner side: Peterson's, typical


def rim_stress(tangential: float, radial: float, offset: float, span: float, thickness: float, width: float) -> float:
    """The greatest stress in a rim between two ears, as a planet passes.

    Units: N and mm give MPa. `offset` is from the pitch line to the rim's middle.
    Range: The rim is taken as a straight beam, clamped at both ears, which errs to the safe side of an arch.
    Source: M = 4·Fr·L/27 + Ft·e at the clamped end (Roark's Formulas for Stress and Strain, table 8.1), with a notch.

    >>> round(rim_stress(540, 200, offset=3, span=27, thickness=3, width=10))
    287
    """
    moment = 4 / 27 * radial * span + tangential * offset
    return _NOTCH * (6 * moment / (width * thickness**2) + tangential / (width * thickness))


def ear_stress(force: float, arm: float, ear: float, width: float) -> float:
    """The stress at the foot of one ear, which takes a planet's whole tangential force to its screw.

    Units: N and mm give MPa. `arm` is from the foot to the screw, and `ear` is the ear's size along the rim.
    Range: A cantilever. The other ears take some of the force, so this errs to the safe side.
    Source: σ = Kt·6·F·a/(b·w²).

    >>> round(ear_stress(500, arm=4, ear=5, width=8))
    96
    """
    return _NOTCH * 6 * force * arm / (width * ear**2)
