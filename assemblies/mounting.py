"""The keys and checks of bores, bolt circles and hubs, for any kind with a part on a shaft."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from ..analysis.stress.sections import round_torsion
from ..core.checks import Check, Lever, at_most, down, one_of, up
from ..core.dimensions import LENGTH, STRESS
from ..core.errors import InputError, suggest
from ..core.fields import Angle, Gap, Length, Whole, deg
from ..core.findings import Note
from ..core.materials import Material
from ..core.spec import Spec
from ..geometry.bands import bands, between, runs
from ..geometry.shapes import around
from ..parts import catalog
from ..parts.bores import Bore, BoreShape, Holes, Hub, standard_keyway
from ..parts.catalog import THREADS, thread_under
from ..parts.part import Stock
from .design import Design
from .joints import Flats, Key, Load, Mounted, Screws, Seated, SetScrews
from .links import Piece

_SHAFT = "steel-4140"  # the shaft is the user's: only a load that even this could not bear is worth a warning
_STRONGEST_SHAFT = "steel-4140-hardened"  # if a shaft of this would yield, none will do


def _thread_name(name: str) -> str:
    if name.strip().upper() not in THREADS:
        raise ValueError(f'unknown thread "{name[:20]}". {suggest(name.upper(), THREADS)}')
    return name.strip().upper()


ThreadName = Annotated[str, AfterValidator(_thread_name)]


class BoreKeys(Spec):
    """A diameter alone, or a table."""

    shorthand = "size"

    size: Gap
    """The diameter, or the size across flats of a hex or square; 0 for no bore."""
    shape: BoreShape = "round"
    """The shape of the shaft."""
    key_width: Length | None = None
    """The width of a keyway; left out, that of ISO 773."""
    depth: Length | None = None
    """The depth of the keyway or of the D's flat; left out, that of ISO 773, or a tenth of the diameter."""

    @model_validator(mode="after")
    def _suits_shape(self) -> Self:
        for key, shapes in (("key_width", ("keyed",)), ("depth", ("keyed", "d"))):
            if self.get(key) and self.shape not in shapes:
                raise InputError.at(key, f'a {self.shape} bore has none. Remove it, or write shape = "{shapes[0]}".')
        if self.shape == "keyed" and self.size and (self.key_width or standard_keyway(self.size)[0]) >= self.size:
            raise InputError.at("key_width", f"must be less than the bore, {LENGTH.text(self.size)}.")
        if self.shape == "d" and self.depth and self.depth >= self.size / 2:
            raise InputError.at("depth", f"must be less than the bore's radius, {LENGTH.text(self.size / 2)}.")
        return self

    def bore(self, stock: Stock, fit: str = "H7", length: float = 0.0) -> Bore | None:
        """Its corners are those of a cutter that reaches through `length`, from both faces."""
        width, depth, _ = standard_keyway(self.size)
        depth = self.depth or (depth if self.shape == "keyed" else self.size / 10)
        process = stock.process
        play = process.tolerance + process.hole_allowance if process and process.is_coarse else 0.0
        play = play if self.shape != "round" else 0.0  # a round one is finished, to be pressed or to locate
        bore = Bore(self.size, self.shape, self.key_width or width, depth, stock.corner_radius(length / 2), fit, play)
        return bore if self.size else None


class BoltKeys(Spec):
    """Clearance holes on a circle."""

    shorthand = "count"

    count: Annotated[Whole, Field(ge=0, le=200)]
    """How many holes; 0 for none."""
    size: ThreadName | None = None
    """The screws' thread, M1.6 to M20; left out, one that suits the part."""
    circle: Length | None = None
    """The bolt circle's diameter; left out, the middle of the web."""
    hole: Length | None = None
    """The holes' diameter; left out, the close fit of ISO 273."""
    angle: Angle = deg(0)
    """The angle of the first hole, from +X."""

    def holes(self, inner: float, outer: float, angle: float = 0.0) -> Holes | None:
        """The holes, in a web that runs between two radii."""
        thread = THREADS[self.size] if self.size else thread_under(self.hole or min((outer - inner) / 3, outer / 5))
        centers = around(self.count, (self.circle or inner + outer) / 2, angle + self.angle)
        return Holes(tuple(centers), self.hole or thread.clearance_hole, thread) if centers else None


class HubKeys(Spec):
    """A boss on the front face, with set screws."""

    shorthand = "length"

    length: Length
    """How far it stands out."""
    diameter: Length | None = None
    """The diameter of the hub; left out, enough for the set screw's thread."""
    set_screw: ThreadName | None = None
    """The set screws' thread; left out, one that suits the bore."""
    set_screws: Annotated[Whole, Field(ge=0, le=2)] = 1
    """How many set screws, 90° apart."""

    def hub(self, key: str, bore: Bore | None, largest: float) -> Hub:
        """`largest` is the diameter of the face that it stands on."""
        if bore is None:
            raise InputError.at(key, "a hub needs a bore. Give one, or remove the hub.")
        thread = THREADS[self.set_screw] if self.set_screw else thread_under(min(bore.size / 2.5, self.length / 2))
        diameter = self.diameter or min(math.ceil(2 * bore.reach + 3 * thread.diameter), math.floor(largest - 0.5))
        least = 2 * bore.reach + (thread.diameter if self.set_screws else 0)
        if not least < diameter < largest:
            span = f"more than {LENGTH.text(least)} and less than {LENGTH.text(largest)}"
            raise InputError.at(f"{key}.diameter", f"must be {span}. If none is, use a smaller bore or set screw.")
        if self.set_screws and not (1.5 * thread.diameter <= self.length and thread.diameter < bore.size):
            room = f"a hub {LENGTH.text(1.5 * thread.diameter)} long, and a bore wider than itself"
            raise InputError.at(f"{key}.set_screw", f"{thread.name} needs {room}. Use a smaller one, or a longer hub.")
        return Hub(diameter, self.length, thread, self.set_screws)


def idle_set_screws(design: Design) -> list[str]:
    """The joints of set screws that only keep a hub in place, for a load case's `slack`. A key or bolts drive it."""
    return [joint.name for joint in design.joints if joint.name.endswith("_set_screw") and not joint.is_loaded]


def shaft_check(name: str, at: str, bore: Bore, torque: float) -> Check:
    """Whether a shaft that fills the bore could bring the torque. `at` prefixes the keys of the part `name`."""
    core = bore.size - (bore.depth if bore.shape in ("keyed", "d") else 0)
    stress = round_torsion(torque, core)
    is_hopeless = stress > Material.named(_STRONGEST_SHAFT).shear_yield
    steel = _STRONGEST_SHAFT if is_hopeless else _SHAFT
    return at_most(
        f"{name}.shaft_shear",
        stress,
        Material.named(steel).shear_yield,
        STRESS,
        f"Torsion in a solid shaft of {steel} that fills the bore.",
        basis="yield",
        severity="fail" if is_hopeless else "warn",
        source="τ = 16T/(πd³), on the diameter left by a keyway or flat",
        levers=(up(f"{at}bore.size", LENGTH.of(bore.size)), down("torque")),
    )


def your_screws(
    part: str, holes: Holes, through: Sequence[Piece], load: Load | None, levers: Sequence[Lever], **more: Any
) -> Screws:
    """Screws through a part's own holes into the user's frame. They are rated to bear on their holes."""
    ids = {"shear": f"{part}.bolt_shear", "hole_pressure": f"{part}.bolt_bearing"}
    more = {"thread": holes.thread, "head_on": "front", "may_slip": True, "washer": False, **more}
    return Screws(f"{part}_screw", holes.centers, through, load=load, ids=ids, levers=levers, **more)


def mount(
    design: Design,
    piece: Piece,
    at: str,
    torque: float | None,
    bore: Bore | None,
    holes: Holes | None = None,
    hub: Hub | None = None,
    *,
    hub_z: float = 0.0,
    wall: float | None = None,
    head_on: Literal["front", "back"] = "front",
    levers: Sequence[Lever] = (down("torque"),),
    stack: Sequence[Piece] = (),
    length: float | None = None,
) -> None:
    """Join a piece to the user's shaft: by a key or flats, else by bolts, else by set screws, else by a press fit.

    Its blank draws these features itself, and its lumps have the bore. `at` prefixes its keys, its hub starts at
    `hub_z`, and `wall` is the diameter of the solid around its bore. The joints are `<part>_key`, `_flats`, `_screw`,
    `_set_screw` and `_seat`; the checks that say whether the torque gets in are named after the part.
    Where the piece is one plate of several, the bolts pass through `stack`, from their heads, and the bore is `length`
    long, of which the piece takes its share.
    """
    name = piece.name
    drawn = piece.as_drawn
    found = between(bands(piece.part.material_lumps(), np.eye(4)), *piece.heights)
    own_length = max((run.length for run in runs(found)), default=1.0)
    length = length or own_length
    load = None if torque is None else Load(torque=torque * own_length / length)
    has_flats = bool(bore and bore.shape != "round")
    has_set_screws = bool(bore and hub and hub.screws)

    def ids(**names: str) -> dict[str, str]:
        return {own: f"{name}.{released}" for own, released in names.items()}

    if bore and torque is not None and (has_flats or not holes):  # the torque comes by a shaft, and not by bolts
        shaft = shaft_check(name, at, bore, torque)
        design.add_worst(shaft.but(levers=(shaft.levers[0], *levers)))
    if bore and hub and has_set_screws:
        larger = one_of(f"{at}hub.set_screw", *(one.name for one in catalog.threads() if one > hub.thread))
        own = {
            "load": load,
            "ids": ids(hold="set_screw_hold"),
            "levers": (larger, one_of(f"{at}bore.shape", "keyed"), *levers),
        }
        where = {"count": hub.screws, "thread": hub.thread, "z": hub_z + hub.length / 2, "reach": bore.reach}
        more: dict[str, Any] = {"load": Load()} if has_flats or holes else own
        design.join(SetScrews(f"{name}_set_screw", None, drawn, diameter=bore.size, **where, **more))
    if bore and has_flats:
        more = {"diameter": bore.size, "load": load, "levers": (up(f"{at}bore.size", LENGTH.of(bore.size)), *levers)}
        more["ids"] = ids(shear="key_shear", pressure="bore_pressure")
        if bore.shape == "keyed":
            key = catalog.key_filling(bore.size, bore.key_width, bore.depth, length)
            design.join(Key(f"{name}_key", None, drawn, key=key, **more))
        else:
            design.join(Flats(f"{name}_flats", None, drawn, bore.shape, depth=bore.depth, **more))  # type: ignore[arg-type]
    elif holes:
        count = len(holes.centers)
        more_bolts = one_of(f"{at}bolts.count", *range(count + 2, 4 * count + 1, 2))
        through = [one.as_drawn for one in stack or [piece]]
        whole = None if torque is None else Load(torque=torque)
        design.join(your_screws(name, holes, through, whole, (more_bolts, *levers), head_on=head_on))
    elif bore and wall and not has_set_screws:
        other = (one_of(f"{at}bore.shape", "keyed"), up(f"{at}bore.size", LENGTH.of(bore.size)), *levers)
        free = hub.diameter if hub else wall
        design.join(Seated(f"{name}_seat", drawn, bore.size, free, load=load, ids=ids(wall="press_fit"), levers=other))
    elif not has_set_screws:
        how = f"{name} has no key, flats, bolts or fitted bore. What joins it to its shaft is not rated."
        design.join(Mounted(f"{name}_mounting", piece, how))
        if torque:
            design.add(Note(f"{name}_mounting: {how}"))
