"""`Design`: a solved mechanism. The pipeline, the report and the exporters see nothing else."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeVar

import numpy as np

from ..core.checks import Check
from ..core.dimensions import MASS, NUMBER, Dimension
from ..core.display import PAGES
from ..core.errors import InputError, MechwrightError, suggest
from ..core.findings import Curve, Figure, Finding, Note, Result
from ..fabrication.rules import process_check
from ..geometry.mesh import Mesh
from ..geometry.poses import Pose
from ..geometry.profile import Profile
from ..geometry.solids import Shape
from ..parts.blank import drilled
from ..parts.holes import Hole
from ..parts.part import Part, Stock
from .brief import Cure, Sizing
from .brief.bounds import defer_requirements, judge_requirements
from .choices import Label, choose, label_of
from .growth import Growth, at_least_as_before
from .joined import Joined
from .kind import Kind
from .links import Instance, Link, LinkMotor, Piece, Placement, moving
from .loads import LoadCase, OutsideLoad, Over, Vector
from .overall import OVERALL, overall_sizes
from .stocks import StockKeys

if TYPE_CHECKING:
    from .joints import Joint
    from .motor import MotorKeys
    from .statics import Carried
    from .strength import PartLoads, Rating

T = TypeVar("T")

_PALETTE = (
    "#d9a441",
    "#4f8fc0",
    "#6fae7a",
    "#c9705a",
    "#9a82c0",
    "#55b0ae",
    "#c784a6",
    "#a9ad55",
    "#7d93d6",
    "#c79a74",
)
_BOUGHT = "#a9afb6"


class NotStaged(MechwrightError):
    """A proof asked for a file that this build does not make."""


class Files(Protocol):
    """The geometry read back from the staged files, by part name, each in its part's own frame."""

    def outline(self, part: str) -> Profile:
        """From the DXF, or else the back face of the STEP solid."""
        ...

    def shape(self, part: str) -> Shape:
        """A part's solid, read from its STEP file."""
        ...

    def mesh(self, part: str) -> Mesh:
        """From the STL file, or else the STEP solid meshed."""
        ...


@dataclass(frozen=True)
class Motion:
    """The one input that drives the assembly. A mechanism with several tours them in turn, as it goes from 0 to 1."""

    name: str
    start: float
    stop: float
    dimension: Dimension = NUMBER
    samples: int = 5  # the positions at which overlap is measured, evenly spaced
    phases: Sequence[tuple[float, str]] = ()  # of a tour: the position at which each starts, and its name

    @property
    def positions(self) -> list[float]:
        return np.linspace(self.start, self.stop, self.samples).tolist()


@dataclass(frozen=True)
class Study:
    """Costly findings, worked out once and only when asked for. `ids` are those of the checks among them."""

    ids: tuple[str, ...]
    run: Callable[[], Sequence[Finding]]


@dataclass(frozen=True)
class Proof:
    """Findings that are measured on the staged files. `ids` are those of the checks among them."""

    ids: tuple[str, ...]
    run: Callable[[Files], Iterable[Finding]]
    reads_files: bool = True


def _severity(check: Check) -> tuple[int, float]:
    rank = ("pass", "not-evaluated", "warn", "fail").index(check.outcome)
    return rank, -(check.margin or 0.0)


class Design:
    """Parts and their placements, results, curves, checks and proofs. Values are in internal units."""

    def __init__(self, spec: Kind, rated: bool = True, motion: Motion | None = None) -> None:
        self.spec = spec
        self.rated = rated
        self.motion = motion
        self.name: str = spec.name or spec.kind
        self.parts: dict[str, Part] = {}
        self.instances: list[Instance] = []
        self.links: dict[str, Link] = {}
        self.motors: dict[str, LinkMotor] = {}  # by the link that each turns
        self.joints: list[Joined] = []
        self.choices: dict[str, Label] = {}
        self.growth: dict[str, Growth] = {}
        self.cases: dict[str, LoadCase] = {}
        self.solved_cases: dict[object, Carried] = {}
        self.member_loads: list[Callable[[], PartLoads]] = []
        self.rated_by: dict[str, tuple[str, ...]] = {}  # by part, the kind's own checks that rate the whole of it
        self.unloaded_parts: dict[str, str] = {}
        self.ratings: dict[str, Rating] = {}  # of each made part, once the design is evaluated
        self.sizing: Sizing | None = None  # what was chosen for it, where it was a brief
        self.cure: Cure | None = None  # where it fails, and one was asked for
        self.datums: dict[str, Callable[[float], Pose]] = {}  # frames by which an outer design places things
        self.results: dict[str, Result] = {}
        self.checks: dict[str, Check] = {}
        self.curves: dict[str, Curve] = {}
        self.cursors: dict[str, Callable[[float], float]] = {}  # by curve: its x, at a position of the motion
        self.figures: dict[str, Figure] = {}
        self.notes: list[str] = []
        self.studies: list[Study] = []
        self.proofs: list[Proof] = []
        self.fits: dict[frozenset[str], str] = {}
        self.waivers = {waiver.check: waiver.reason for waiver in spec.waive}
        self.is_evaluated = False  # whether its studies have been run
        self._stocked: list[str] = []

    def __repr__(self) -> str:
        return f"<Design {self.name}: {len(self.parts)} parts, {len(self.checks)} checks>"

    def _repr_html_(self) -> str:
        """A notebook calls this, and shows the design's report."""
        return PAGES["design"](self)

    @property
    def status(self) -> Literal["pass", "warn", "fail"]:
        statuses = {check.status for check in self.checks.values()}
        if "fail" in statuses:
            return "fail"
        return "warn" if statuses & {"warn", "waived"} else "pass"

    @property
    def home(self) -> float:
        """The position at which the assembly is drawn."""
        return self.motion.start if self.motion else 0.0

    def quantity(self, part: str) -> int:
        return sum(instance.part == part for instance in self.instances)

    @property
    def colors(self) -> dict[str, str]:
        """Each part's color, as #rrggbb. Bought parts are gray."""
        made = [name for name, part in self.parts.items() if part.is_made]
        return dict.fromkeys(self.parts, _BOUGHT) | {name: _PALETTE[k % len(_PALETTE)] for k, name in enumerate(made)}

    def cursor(self, curve: str) -> Callable[[float], float] | None:
        """Where the report's cursor stands on a curve's x axis, as the motion goes on; None if it has none."""
        return self.cursors.get(curve) or (
            float if curve in self.curves and self.curves[curve].follows_motion else None
        )

    def add(self, *findings: Finding) -> None:
        """Add checks, results, curves, figures and notes. A check gets this design's safety factor and waiver."""
        for finding in findings:
            match finding:
                case Check():
                    if finding.id in self.checks:
                        raise InputError.at(finding.id, "two checks have this id. Give yours another.")
                    self.checks[finding.id] = self._judged(finding)
                case Result():
                    self.results[finding.name] = finding
                case Curve():
                    self.curves[finding.name] = finding
                case Figure():
                    self.figures[finding.name] = finding
                case Note() if finding.text not in self.notes:
                    self.notes.append(finding.text)

    def _judged(self, check: Check) -> Check:
        factor = self.spec.factor_for(check)
        waiver = self.waivers.get(check.id)
        return check.but(factor=factor or check.factor, waiver=waiver) if factor or waiver else check

    def result(self, name: str, value: float, dimension: Dimension = NUMBER) -> None:
        self.results[name] = Result(name, value, dimension)

    def stock(
        self,
        part: str,
        table: str | None = None,
        *,
        material: str | None = None,
        process: str | None = None,
        fallback: tuple[str, str] = ("steel-1045", "mill"),
        lasting: bool | None = None,
    ) -> Stock:
        """The material and process of a made part. Use this one answer for both the part and its checks.

        The first to speak wins: `[parts.<part>]`, the spec's `table`, the `material` or `process` that the kind needs
        for this part, the design's top-level keys, and then `fallback`.
        A part whose load is `lasting` has its strengths in creep; left out, the kind's `holds_load` decides.
        """
        self._stocked.append(part)
        keys = StockKeys(self.spec, part, table, material, process)
        self.add(*keys.assumptions(fallback))
        return keys.stock(fallback, self.spec.holds_load if lasting is None else lasting)

    def add_part(self, part: Part, *placements: Placement, reshape: Callable[[float], Mesh] | None = None) -> Part:
        """Add a part with an instance at each placement; with none, one at the origin. Call again to place more.

        Nothing is known of what holds such a part, and the verdict says so. `Link.add` places one that joints can hold.
        """
        if self.parts.get(part.name) is not part:
            self._register(part)
        self.instances += [Instance(part.name, moving(placement), reshape) for placement in placements or [np.eye(4)]]
        return part

    def _register(self, part: Part) -> None:
        if part.name.lower() in map(str.lower, self.parts):
            raise InputError.at(part.name, "two parts have this name. Give yours another.")
        self.parts[part.name] = part
        if part.process:
            self.add(process_check(part, part.process))
            if part.material.caution:
                self.add(Note(part.material.caution))

    def link(self, name: str, pose: Placement | None = None, *, on: Link | None = None, driven: bool = False) -> Link:
        """Add a rigid body, at a pose that may follow the motion, within the frame of the link that it is `on`.

        A `driven` link is an input: a motor or a hand moves it, and the joints must move the others from it.
        Where none is marked, the first that moves is the input.
        """
        if name in self.links:
            raise InputError.at(name, "two links have this name. Give yours another.")
        self.links[name] = Link.of(self, name, np.eye(4) if pose is None else pose, on, driven)
        return self.links[name]

    def motorize(self, link: Link, motor: MotorKeys, ratio: float = 1.0, efficiency: float = 1.0) -> None:
        """Say which motor turns a driven link, through a gearhead of this ratio. The simulator's model needs that."""
        self.motors[link.name] = LinkMotor.of(motor, ratio, efficiency)

    def place(self, part: Part, instance: Instance) -> Piece:
        """What `Link.add` does. A part of the same name and stock is taken to be the same part."""
        known = self.parts.get(part.name)
        if known is None or known.stock[:3] != part.stock[:3]:
            self._register(part)
        key = part.name, self.quantity(part.name)
        self.instances.append(instance)
        return Piece(self, key, instance)

    def pieces(self, part: str | None = None) -> list[Piece]:
        """Each instance of a part, or of every part, for a joint to take hold of."""
        if part is not None and part not in self.parts:
            raise InputError.at(part, f"no part has this name. {suggest(part, self.parts)}")
        counts = dict.fromkeys(self.parts, -1)
        found = []
        for instance in self.instances:
            counts[instance.part] += 1
            if part in (None, instance.part):
                found.append(Piece(self, (instance.part, counts[instance.part]), instance))
        return found

    def piece(self, part: str) -> Piece:
        """The first instance of a part."""
        return self.pieces(part)[0]

    def join(self, joint: Joint) -> Joined:
        """Make a joint: cut its features, place its bought parts, and add its checks."""
        return joint.made_in(self)

    def drill(self, part: str, *holes: Hole) -> None:
        """Cut holes in a part, and so in every instance of it."""
        before = self.parts[part]
        after = self.parts[part] = drilled(before, *holes)
        if after.process and after.form != before.form:
            del self.checks[f"{part}.process"]
            self.add(process_check(after, after.process))

    def add_worst(self, check: Check) -> None:
        """Add a check, or keep the worse of it and one of the same id."""
        check = self._judged(check)
        known = self.checks.get(check.id)
        if known is None or _severity(check) > _severity(known):
            self.checks[check.id] = check

    def choose(
        self,
        name: str,
        candidates: Iterable[T],
        rate: Callable[[T], Iterable[Finding]],
        label: Callable[[T], Label] = label_of,
    ) -> T:
        """The first candidate whose checks pass, or else the nearest. It is remembered by its `label`.

        A second choice of the same name, a tolerance study and the design's `[choices]` all hold it.
        """
        chosen = choose(self.spec, name, self.choices.get(name), candidates, rate, label)
        self.choices[name] = label(chosen)
        return chosen

    def size(self, name: str, sizes: Sequence[float], *parts: str, power: float = 2.0) -> float:
        """The least of some rising sizes with which these parts bear the load cases. It is a choice like any other.

        Their stress falls as this `power` of the size: 1 for a width, 2 for a plate that bends, 3 for a shaft.
        """
        sizes = at_least_as_before(name, sizes)
        rated = []
        chosen = self.choose(name, sizes, lambda size: rated.append(size) or ())
        if rated or len(sizes) == 1:  # a choice that is held is not rated, and must not grow
            self.growth[name] = Growth(sizes, parts, power)
        return chosen

    def case(self, name: str, **settings: Any) -> str:
        """Start a load case, with any of the settings of `LoadCase`. Gives its name, for `load`."""
        if name in self.cases:
            raise InputError.at(
                name, "two load cases have this name. Give yours another, or set it up before its loads."
            )
        self.cases[name] = LoadCase(name, **settings)
        return name

    def load(
        self,
        case: str,
        on: Piece,
        at: Vector | None = None,
        *,
        force: Vector = (0, 0, 0),
        moment: Vector = (0, 0, 0),
        over: Over | None = None,
        against: Piece | None = None,
        turns_with: Piece | None = None,
    ) -> None:
        """Add a load to a case, at a point in the piece's own frame, along the design's axes or a piece's.

        It bears `over` a spot of some radius, a `Wall` or `Face` through `at`, or a joint's seats. With neither
        `at` nor `over` it comes through the piece's joint to your own machine. A piece `against` it gets its opposite.
        """
        known = self.cases.get(case) or LoadCase(case)
        load = OutsideLoad(on, at, force, moment, over, against, turns_with)
        self.cases[case] = replace(known, loads=(*known.loads, load))

    def rate(self, part: str, *checks: str) -> None:
        """Say that these checks rate the whole of a part, which then needs no other."""
        self.rated_by[part] = checks

    def unloaded(self, part: str, reason: str) -> None:
        """Say why a made part bears nothing. If a load case reaches it after all, it is rated."""
        self.unloaded_parts[part] = reason

    def trial(self, build: Callable[..., object], *arguments: Any) -> list[Check]:
        """The checks that `build(*arguments)` would add. The design is left as it was."""
        before = vars(self.copy())
        try:
            build(*arguments)
            return [check for name, check in self.checks.items() if check is not before["checks"].get(name)]
        finally:
            vars(self).update(before)

    def allow_overlap(self, first: str, second: str, fit: Literal["press fit", "thread"]) -> None:
        """Declare that two parts overlap on purpose."""
        self.fits[frozenset((first, second))] = fit

    def study(self, ids: Iterable[str], run: Callable[[], Iterable[Finding]]) -> None:
        """Defer finite elements, a simulation or other costly work. `check` and `build` run it."""
        self.studies.append(Study(tuple(ids), cache(lambda: list(run()))))

    def proof(self, ids: Iterable[str], run: Callable[[Files], Iterable[Finding]], reads_files: bool = True) -> None:
        """Add checks that `build` measures on the staged files. One that reads none runs while the kernel loads."""
        self.proofs.append(Proof(tuple(ids), run, reads_files))

    def weigh(self) -> None:
        self.result("mass", math.fsum(self.parts[instance.part].mass for instance in self.instances), MASS)

    def finished(self) -> Design:
        """With its mass and its requirements, and once every table under `[parts]` is known to have been used."""
        for name in self.spec.parts:
            if name not in self._stocked:
                raise InputError.at(f"parts.{name}", f"no made part has this name. {suggest(name, self._stocked)}")
        for name in self.spec.choices:
            if name not in self.choices:
                raise InputError.at(f"choices.{name}", f"nothing of this name is chosen. {suggest(name, self.choices)}")
        self.weigh()
        if self.spec.require.keys() & set(OVERALL):
            self.add(*overall_sizes(self))
        judge_requirements(self)
        defer_requirements(self)
        return self

    def copy(self) -> Design:
        """A copy to which things can be added. Parts and their geometry are shared."""
        twin = copy.copy(self)
        for name, value in vars(self).items():
            if isinstance(value, Mapping | list):
                setattr(twin, name, copy.copy(value))
        return twin
