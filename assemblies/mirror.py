"""The other hand of a design, and a design beside its other hand."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..core.checks import Check
from ..core.findings import Finding
from ..geometry.bezier import Points
from ..geometry.mesh import Mesh
from ..geometry.poses import MIRROR, Frame, Pose, inverse, mirror_in, place
from ..geometry.probing import Surface, Wall
from ..geometry.profile import Profile
from ..geometry.solids import Shape
from ..parts.mirror import mirrored_part, own_reflection
from .design import Design, Files, Proof, Study
from .joined import Hold, Joined
from .links import Instance, Link, PieceKey
from .members import place_member
from .mirror_loads import TWIST, mirrored_case, mirrored_part_case, mirrored_seats
from .strength import PartLoads, carried, part_loads

_REVERSED = {f"{way}{axis}": f"{other}{axis}" for axis in ("y", "rx", "rz") for way, other in ("+-", "-+")}


def mirrored(design: Design, plane: Pose | None = None, symmetric: Mapping[str, Pose] | None = None) -> Design:
    """The design's mirror image, in the XZ plane of `plane`. Call it last, once every joint and load is there.

    Plates are turned over and turned parts turned round, where their holes allow, and so serve both hands. So does a
    part in `symmetric`, which gives a pose in that part whose XZ plane halves it. Other parts are mirrored, under the
    same names. Threads stay right-handed, so a screw turns the other way. Results and checks are unchanged.
    """
    return _Mirror(design, plane, symmetric or {}, "").image()


def _standing(joint: Joined) -> Joined:
    """A joint of an image that stands still. A stop that only the motion closes is measured on the original."""
    holds = tuple(hold._replace(gap=None) if hold.freedoms.startswith(("+", "-")) else hold for hold in joint.holds)
    return replace(joint, name=f"left.{joint.name}", within=joint.within and f"left.{joint.within}", holds=holds)


def add_other_hand(design: Design, plane: Pose, symmetric: Mapping[str, Pose] | None = None) -> dict[str, Link]:
    """Add the design's own mirror image to it, and give its links by the names of their originals.

    The image stands as at the start of the motion. Parts that serve both hands are placed again, and each of the
    others gets a twin, `<part>_left`, which is rated for the mirror image of its original's loads. The image's joints
    are `left.<joint>`, and carry nothing in the load cases that the design has so far.
    """
    mirror = _Mirror(design, plane, symmetric or {}, "_left")
    image = mirror.image()
    inputs = [name for name, link in image.links.items() if link.driven]
    design.fits |= image.fits
    image.joints = [_standing(joint) for joint in image.joints]
    idle = [joint.name for joint in image.joints]
    design.cases = {name: replace(case, slack=[*case.slack, *idle]) for name, case in design.cases.items()}
    placed = place_member(design, "", 1, image, np.eye(4), lambda _: design.home, image.parts, {}, {}, inputs)
    for part in mirror.handed:
        if part in design.rated_by:
            design.rate(mirror.names[part], *design.rated_by[part])
        if part in design.unloaded_parts:
            design.unloaded(mirror.names[part], design.unloaded_parts[part])
    members = list(design.member_loads)

    def originals() -> PartLoads:
        carried(design)  # so that the copy need not solve the cases again
        one_hand = design.copy()
        one_hand.member_loads = members
        return part_loads(one_hand)

    design.member_loads.append(partial(mirror.part_loads, originals))
    return dict(placed.links)


@dataclass(frozen=True)
class _UnmirroredFiles:
    """A proof reads each part as it was drawn before it was mirrored."""

    files: Files
    handed: Collection[str]

    def outline(self, part: str) -> Profile:
        found = self.files.outline(part)
        return found.mirrored() if part in self.handed else found

    def shape(self, part: str) -> Shape:
        found = self.files.shape(part)
        return found.mirror("XZ") if part in self.handed else found

    def mesh(self, part: str) -> Mesh:
        found = self.files.mesh(part)
        return found.mirrored() if part in self.handed else found


class _Mirror:
    """A pose P becomes S·P·M, where S reflects the world and M the part or the frame, so that it stays rigid."""

    def __init__(self, design: Design, plane: Pose | None, symmetric: Mapping[str, Pose], suffix: str) -> None:
        self.design = design
        self.world = MIRROR if plane is None else mirror_in(plane)
        own = {name: own_reflection(part) for name, part in design.parts.items()}
        own |= {name: mirror_in(pose) for name, pose in symmetric.items()}
        own |= {instance.part: None for instance in design.instances if instance.reshape}
        self.handed = [name for name, reflection in own.items() if reflection is None]
        self.reflections = {name: MIRROR if reflection is None else reflection for name, reflection in own.items()}
        self.names = {name: name + suffix * (name in self.handed) for name in design.parts}
        self.unturned = dict(map(self._unturning, (one for j in design.joints for one in j.holds if one.lead)))

    def image(self) -> Design:
        design = self.design
        twin = design.copy()
        twin.parts = {
            self.names[name]: mirrored_part(part).but(name=self.names[name]) if name in self.handed else part
            for name, part in design.parts.items()
        }
        twin.instances = [self._instance(instance) for instance in design.instances]
        twin.links = {name: self._link(twin, link) for name, link in design.links.items()}
        twin.datums = {name: self._frame(frame) for name, frame in design.datums.items()}
        twin.fits = {frozenset(map(self.names.get, pair, pair)): fit for pair, fit in design.fits.items()}
        twin.joints = [self._joint(twin, joint) for joint in design.joints]
        twin.checks = {name: self._spotted(check) for name, check in design.checks.items()}
        twin.studies = [Study(study.ids, partial(self._studied, study)) for study in design.studies]
        twin.proofs = [Proof(proof.ids, partial(self._proved, proof), proof.reads_files) for proof in design.proofs]
        self._load(twin)
        return twin

    def _load(self, twin: Design) -> None:
        images = dict(zip((piece.key for piece in self.design.pieces()), twin.pieces(), strict=True))
        for name, case in self.design.cases.items():
            twin.cases[name] = mirrored_case(case, self.world, self.reflections, lambda piece: images[piece.key])
        twin.solved_cases = {}
        twin.member_loads = [partial(self.part_loads, loads) for loads in self.design.member_loads]

    def part_loads(self, originals: Callable[[], PartLoads]) -> PartLoads:
        """The loads on the parts' images, from those on the parts."""
        return {
            self.names.get(part, part): list(map(mirrored_part_case, cases)) if part in self.handed else cases
            for part, cases in originals().items()
        }

    def _unturning(self, hold: Hold) -> tuple[str | None, Frame]:
        """The link that turns in a thread, and the move in the world that gives it the opposite turn."""
        pieces = {piece.key: piece for piece in self.design.pieces()}
        assert hold.first
        sides = [(pieces[hold.first], hold.in_first), (pieces[hold.second], hold.in_second)]
        sides.sort(key=lambda side: -np.abs(side[0].link.moves()[:, 3:]).sum())
        (screw, in_screw), (nut, in_nut) = sides

        def move(position: float) -> Pose:
            axis = screw.pose(position) @ in_screw
            turned = inverse(nut.pose(position) @ in_nut) @ axis
            return axis @ place(angle=-2 * math.atan2(turned[1, 0], turned[0, 0])) @ inverse(axis)

        return screw.instance.link, move

    def _frame(self, frame: Frame, reflection: Pose = MIRROR, link: str | None = None) -> Frame:
        if link and (unturn := self.unturned.get(link)):
            return lambda position: self.world @ unturn(position) @ frame(position) @ reflection
        return lambda position: self.world @ frame(position) @ reflection

    def _instance(self, instance: Instance) -> Instance:
        reshape = instance.reshape
        return replace(
            instance,
            part=self.names[instance.part],
            pose=self._frame(instance.pose, self.reflections[instance.part], instance.link),
            reshape=reshape and (lambda position: reshape(position).mirrored()),
        )

    def _link(self, twin: Design, link: Link) -> Link:
        def moves() -> Points:
            return link.moves() * TWIST

        return replace(link, design=twin, pose=self._frame(link.pose, link=link.name), moves=moves)

    def _key(self, key: PieceKey) -> PieceKey:
        return self.names[key[0]], key[1]

    def _within(self, key: PieceKey, frame: Pose) -> Pose:
        """A frame that a piece carries."""
        return self.reflections[key[0]] @ frame @ MIRROR

    def _hold(self, hold: Hold) -> Hold:
        return hold._replace(
            first=hold.first and self._key(hold.first),
            second=self._key(hold.second),
            freedoms=" ".join(_REVERSED.get(word, word) for word in hold.freedoms.split()),
            in_first=self._within(hold.first, hold.in_first) if hold.first else hold.in_first,
            in_second=self._within(hold.second, hold.in_second),
            follows=hold.follows and self._frame(hold.follows),
            seats=(mirrored_seats(hold.seats[0]), mirrored_seats(hold.seats[1])),
            lean=(hold.lean[0], -hold.lean[1]),
        )

    def _joint(self, twin: Design, joint: Joined) -> Joined:
        pieces = {piece.key: piece for piece in twin.pieces()} if joint.hardware else {}
        features = [
            one._replace(piece=self._key(one.piece), frame=self._within(one.piece, one.frame), surface=_of(one.surface))
            for one in joint.features
        ]
        return replace(
            joint,
            parts=tuple(self.names.get(name, name) for name in joint.parts),
            holds=tuple(map(self._hold, joint.holds)),
            features=tuple(features),
            hardware=tuple(pieces[self._key(piece.key)] for piece in joint.hardware),
            cuts=(),
        )

    def _spotted(self, check: Check) -> Check:
        """A finding with its spot where the mirrored outline has it."""
        is_handed = (check.part or check.id.rpartition(".")[0]) in self.handed
        return check.but(spot=check.spot.conjugate()) if is_handed and check.spot else check

    def _findings(self, findings: Iterable[Finding]) -> list[Finding]:
        return [self._spotted(one) if isinstance(one, Check) else one for one in findings]

    def _studied(self, study: Study) -> list[Finding]:
        return self._findings(study.run())

    def _proved(self, proof: Proof, files: Files) -> list[Finding]:
        return self._findings(proof.run(_UnmirroredFiles(files, self.handed)))


def _of(surface: Surface) -> Surface:
    """A surface's mirror image, about its own axis."""
    return surface._replace(loop=surface.loop.mirrored()) if isinstance(surface, Wall) and surface.loop else surface
