"""`Part`: one thing to make or buy. Its geometry is worked out only when asked for."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple, TypeVar

from ..core.errors import GeometryError, InputError
from ..core.materials import Material
from ..core.processes import Form, Process
from ..geometry import measure, solids
from ..geometry.bezier import Points
from ..geometry.kernel import cq, kernel_errors
from ..geometry.mesh import Mesh, prism_mesh, revolved_mesh, solid_mesh
from ..geometry.prisms import Lump, Prism, Turned, turned_volume
from ..geometry.profile import Loop, Profile
from ..geometry.shapes import polygon
from .callouts import Callout, Datum
from .holes import Hole

T = TypeVar("T")
Axis = Literal["x", "y", "z"]
_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_NAME = re.compile(r"\w[\w-]*(\.[\w-]+)*")


class Stock(NamedTuple):
    """What a part is made of and how; or, with a catalog size and no process, what to buy."""

    material: Material
    process: Process | None = None
    catalog: str | None = None
    material_key: str = "material"  # the keys that chose them, for advice
    process_key: str = "process"
    sheet: tuple[float, float] | None = None  # to nest it on, where that is not the design's own
    sheet_key: str = "sheet"
    spares: int | None = None
    build_direction: Axis = "z"  # the axis of the part that points up in a printer
    ratings: tuple[Datum, ...] = ()  # of a bought part: the figures that checks rely on, which any substitute must have

    @classmethod
    def of(cls, material: Material, process: Process, **more: Any) -> Stock:
        """A made part's stock. If it is printed, its material has the strengths across the layers."""
        return cls(material.made(by_printer=process.prints is not None), process, **more)

    @property
    def comes_with(self) -> str | None:
        """The bought part that it is a piece of, where its catalog line starts as "comes with the motor:" does."""
        found = re.match(r"comes with the (.+?):", self.catalog or "")
        return found[1] if found else None

    @property
    def build_axis(self) -> tuple[float, float, float]:
        """The normal of its layers, in the part's own frame."""
        return _AXES[self.build_direction]

    def stressed(self, tilt: float = 0.0) -> Material:
        """Its material, for a check that knows its stress to lie within `tilt` of the part's own XY plane."""
        return self.material.tilted(abs(tilt)) if self.build_direction == "z" else self.material

    @property
    def inside_radius(self) -> float:
        """The smallest inside corner that it can have."""
        return self.process.inside_radius if self.process else 0.0

    def corner_radius(self, depth: float) -> float:
        """The smallest inside corner that it can have at a depth from the face where the cutter goes in."""
        return self.process.corner_radius(depth) if self.process else 0.0

    def least_hole(self, thickness: float) -> float:
        """The smallest hole that it can have through a thickness."""
        return self.process.least_hole(thickness) if self.process else 0.0

    def least_slot(self, thickness: float) -> float:
        """The narrowest slot that it can have through a thickness."""
        return self.process.least_slot(thickness) if self.process else 0.0

    def least_web(self, thickness: float) -> float:
        """The least material that can stand between two cuts."""
        return self.process.least_web(thickness) if self.process else 0.0


def bought(catalog: str, material: str | Material, *ratings: Datum) -> Stock:
    """What to order, with the ratings that the design relies on."""
    return Stock(Material.named(material) if isinstance(material, str) else material, None, catalog, ratings=ratings)


@dataclass(frozen=True, eq=False)
class Part:
    """A part in its own frame: its axis on +Z through the origin, and its back face on z = 0.

    Make one with `flat`, `turned`, `modeled` or `from_cadquery`. Drawing it may raise `GeometryError`.
    """

    name: str
    stock: Stock
    form: Form
    draw: Callable[[], Profile] | None = None  # its main outline, seen along Z
    thickness: float | None = None  # through which that outline runs
    model: Callable[[], Any] | None = None  # its solid, where that is more than the outline extruded
    half_section: Callable[[], Profile] | None = None  # of a turned part, as radius + i·z
    mesher: Callable[[float], Mesh] | None = None  # its mesh at a tolerance, where the kernel's is slow to make
    estimate: float | Callable[[], float] | None = None  # its volume, without the CAD kernel
    formed: Callable[[], solids.Shape] | None = None  # as assembled, where the part is a blank that is then bent
    catalog_mass: float | None = None
    witness: Callable[[], Points] | None = None  # rows of x, y, z on its exact curved surfaces, to measure files by
    fit_error: float = 0.0  # how far the solid may lie from those
    callouts: Sequence[Callout] | Callable[[], Sequence[Callout]] = ()
    measure_at_build: bool = False  # closed forms show that it can be cut, so `check` leaves its outline alone
    lumps: Sequence[Lump] = ()  # where its joints find its material, if its outline or section does not tell them
    envelope: Sequence[Lump] = ()  # with those, what holds all of it, where they and its outline do not or are slow
    limits: tuple[float, float] | None = None  # the deviations of a bought pin's or shaft's diameter
    blank: Part | None = None  # what it was before `holes` were cut
    holes: tuple[Hole, ...] = ()
    _memo: dict[object, Any] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        if not _NAME.fullmatch(self.name) or len(self.name) > 100 or self.name.lower() == "assembly":
            raise InputError.at("name", f"{self.name!r} cannot name a part's files. Use letters, digits, _ and -.")

    @classmethod
    def flat(
        cls, name: str, outline: Profile | Callable[[], Profile], thickness: float, stock: Stock, **more: Any
    ) -> Part:
        """One outline through a thickness. Give a function, so that a faulty outline is a failed check."""
        return cls(name, stock, "flat", outline if callable(outline) else lambda: outline, thickness, **more)

    @classmethod
    def turned(cls, name: str, section: Loop | Sequence[complex], stock: Stock, **more: Any) -> Part:
        """A half section, or its corners, as radius + i·z, turned about Z."""

        def half() -> Profile:
            return Profile(section if isinstance(section, Loop) else polygon(section))

        def volume() -> float:
            return turned_volume(section.points(1e-3) if isinstance(section, Loop) else section)

        more = {"estimate": volume, **more}
        return cls(name, stock, "turned", model=lambda: solids.revolve(half().outer), half_section=half, **more)

    @classmethod
    def modeled(
        cls,
        name: str,
        model: Callable[[], Any],
        volume: float | Callable[[], float],
        stock: Stock,
        form: Form = "stepped",
        **more: Any,
    ) -> Part:
        """Any solid, with an estimate of its volume that is good to a few percent."""
        return cls(name, stock, form, model=model, estimate=volume, **more)

    @classmethod
    def from_cadquery(
        cls, name: str, shape: Any, material: Any, process: Any = "mill", form: Form | None = None, **more: Any
    ) -> Part:
        """A script's own Workplane or solid. `material` and `process` are given as in a design.

        Left out, its `form` follows from its shape.
        """
        from .own import own_part

        stock = Stock.of(Material.read(material), Process.read(process))
        if form is None:
            return own_part(name, shape, stock, **more)[0]
        return cls(name, stock, form, model=lambda: shape, **more)

    def but(self, **changes: Any) -> Part:
        """A changed copy, such as a member's part with a boss added to its `model`."""
        if "model" in changes:  # what described the old solid would not describe the new
            changes = {"mesher": None, "half_section": None, **changes}
        if not set(changes) <= {"name", "stock"}:  # it is a blank of its own, with the old holes as part of its shape
            changes = {"blank": None, "holes": (), **changes}
        return replace(self, **changes, _memo=self._memo if set(changes) <= {"name", "stock", "callouts"} else {})

    @property
    def material(self) -> Material:
        return self.stock.material

    @property
    def process(self) -> Process | None:
        return self.stock.process

    @property
    def is_made(self) -> bool:
        return self.stock.process is not None

    @property
    def is_flat(self) -> bool:
        return self.model is None

    def once(self, key: object, make: Callable[[], T]) -> T:
        """What `make` gives, worked out once for this geometry. `key` stands for all else that it depends on."""
        if key not in self._memo:
            try:
                self._memo[key] = make()
            except GeometryError as error:
                self._memo[key] = error
        if isinstance(self._memo[key], GeometryError):
            raise self._memo[key]
        return self._memo[key]

    def outline(self) -> Profile:
        if self.draw is None:
            raise GeometryError(f"{self.name} has no outline")
        return self.once("outline", self.draw)

    def material_lumps(self) -> Sequence[Lump]:
        """Where its material lies before its holes are cut, without the CAD kernel."""

        def find() -> Sequence[Lump]:
            if self.half_section:
                return [Turned(self.half_section())]
            return [Prism(self.outline(), 0, self.thickness)] if self.draw and self.thickness else []

        return self.blank.material_lumps() if self.blank else self.lumps or self.once("lumps", find)

    def shape(self) -> solids.Shape:
        """Its CadQuery solid. It is shared, so do not move it in place."""

        def make() -> solids.Shape:
            with kernel_errors():
                return solids.as_solid(self.model() if self.model else solids.extrude(self.outline(), self._height))

        return self.once("shape", make)

    def solid(self) -> Any:
        """A CadQuery Workplane that holds a copy of the part, to go on modeling with."""
        return cq.Workplane("XY").add(self.shape().copy())

    def mesh(self, tolerance: float) -> Mesh:
        """Flat and turned parts are meshed without the CAD kernel."""

        def make() -> Mesh:
            if self.mesher:
                with kernel_errors():
                    return self.mesher(tolerance)
            if self.is_flat:
                return prism_mesh(self.outline(), self._height, 0.9 * tolerance)
            if self.form == "turned" and self.half_section:
                return revolved_mesh(self.half_section(), 0.9 * tolerance)
            with kernel_errors():
                return solid_mesh(self.shape(), tolerance / 2)  # the kernel overshoots the deflection asked of it

        return self.once(("mesh", tolerance), make)

    @property
    def _height(self) -> float:
        if not (self.thickness and self.thickness > 0):
            raise GeometryError("it has no thickness")
        return self.thickness

    def exact_volume(self) -> float:
        if self.is_flat:
            return self.outline().area * self._height
        return self.once("volume", lambda: measure.volume(self.shape()))

    @property
    def volume(self) -> float:
        """Its volume without the CAD kernel, where it has an estimate. NaN if it cannot be drawn."""
        try:
            if self.estimate is None:
                return self.exact_volume()
            return self.once("estimate", self.estimate) if callable(self.estimate) else self.estimate
        except GeometryError:
            return math.nan

    @property
    def mass(self) -> float:
        return self.catalog_mass or self.volume * self.material.density

    def dimensions(self) -> Sequence[Callout]:
        return self.callouts() if callable(self.callouts) else self.callouts
