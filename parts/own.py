"""A user's own solid as a part. Its form follows from its shape, so that its process can be held against it."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np

from ..core.errors import GeometryError
from ..geometry import poses, solids
from ..geometry.forms import Surfaces
from ..geometry.prisms import Prism
from ..geometry.tolerances import COINCIDENT
from .part import Part, Stock

_PLATE = 0.25  # of its breadth: a prism that is no thicker is cut out of a plate, whatever else the process can do


def _is_plate(prism: Prism) -> bool:
    low, high = prism.profile.bounds
    return prism.high - prism.low <= _PLATE * min((high - low).real, (high - low).imag)


def own_part(name: str, shape: Any, stock: Stock, movable: bool = False, **more: Any) -> tuple[Part, poses.Pose]:
    """The part, and the pose that puts it where `shape` is. Only a `movable` plate is laid down on z = 0.

    Of the forms that fit the shape, it has the first that its process can make: turned, flat, stepped, freeform.
    """
    made = Part(name, stock, "freeform", model=lambda: shape, **more)
    forms = stock.process.forms if stock.process else ()
    with suppress(GeometryError):  # the check of its solid says what is wrong with it
        surfaces = Surfaces.of(made.shape())
        if len(made.shape().Solids()) != 1:
            return made, np.eye(4)
        is_turned = surfaces.is_turned()
        prism = None if is_turned and "flat" not in forms else surfaces.prism()
        if prism and ("stepped" not in forms or _is_plate(prism)):
            return _flat(made, prism, movable, more)
        milled = "stepped" if surfaces.is_analytic else "freeform"
        return made.but(form="turned" if is_turned else milled), np.eye(4)
    return made, np.eye(4)


def _flat(made: Part, prism: Prism, movable: bool, more: dict[str, Any]) -> tuple[Part, poses.Pose]:
    """One that stands off z = 0 and cannot be moved has its outline measured, but gets no DXF."""
    pose = (np.eye(4) if prism.pose is None else prism.pose) @ poses.place(z=prism.low)
    thickness = prism.high - prism.low
    is_in_place = np.allclose(pose, np.eye(4), atol=COINCIDENT)
    if is_in_place or (movable and not made.material.service.printed):
        return Part.flat(made.name, prism.profile, thickness, made.stock, **more), np.eye(4) if is_in_place else pose
    shape: solids.Shape = made.shape()
    changes = {"form": "flat", "draw": lambda: prism.profile, "thickness": thickness, "lumps": made.lumps or (prism,)}
    return made.but(model=lambda: shape, estimate=prism.volume, **changes), np.eye(4)
