"""The loads on a chain's joints, and its load cases."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from ...analysis.kinematics.tendons import Chain, Pulls, Tendon
from ...analysis.stress.rolling import bearing_length
from ...analysis.stress.rolling_loads import Loading
from ...core.dimensions import FORCE, STRESS, TORQUE
from ...core.findings import Finding, Result
from ...geometry.bezier import Points
from ...parts.part import Stock
from ...parts.rolling.chain_link import ChainLink
from ..design import Design
from ..links import Piece
from .chain_keys import ChainKeys
from .chain_tendons import tendon_name
from .crossed_links import Laid
from .loading import add_friction, contact_checks, line_seat

_CASES = {"straight": 0.0, "half bent": 0.5, "bent": 1.0}
_POSTURES = 4000  # about the most at which a chain is rated
_MOST_STEPS = 9  # of one joint's range


def postures(spec: ChainKeys) -> Points:
    """Every combination of some angles of each joint, since each has its own tendons. A row is a joint."""
    steps = min(_MOST_STEPS, round(_POSTURES ** (1 / len(spec.angles))))
    return np.transpose(list(product(*(np.linspace(0, angle, steps) for angle in spec.angles))))


def tip_push(spec: ChainKeys) -> complex:
    """The force of what is grasped on the tip, in the last link's frame."""
    return cmath.rect(spec.tip_force or 0.0, -math.pi / 2 - spec.force_angle)


def hauled(spec: ChainKeys, chain: Chain, angles: Points) -> Pulls:
    """The forces in these postures, with the tendons hauled in against their friction."""
    return chain.pulls(angles, tip_push(spec), spec.tendons.friction, spec.tendons.pretension)


def joint_loadings(
    spec: ChainKeys, chain: Chain, angles: Points, pulls: Pulls, stocks: Sequence[Stock]
) -> list[Loading]:
    """Each joint in every posture. Tendons off the middle press harder on that end of the line of contact."""
    found = []
    for joint, (contact, offset) in enumerate(zip(pulls.contacts, pulls.offsets, strict=True)):
        materials = (stocks[joint].material, stocks[joint + 1].material)
        force = np.abs(contact) * bool(spec.tip_force)
        acting = (force, np.abs(np.angle(contact)), bearing_length(spec.width, offset), spec.friction)
        found.append(Loading(chain.pair, angles[joint], *acting, materials, slips_back=contact.imag < 0))
    return found


def joint_findings(name: str, loading: Loading, moments: Points, stock: Stock, part: str) -> Iterator[Finding]:
    """One joint's contact, at its own load."""
    for check in contact_checks([loading], stock, part):
        yield check.but(id=check.id.replace("joint", name))
    if pressure := loading.worst(loading.pressure()):
        yield Result(f"{name}.moment", np.abs(moments).max(), TORQUE)
        yield Result(f"{name}.normal_force", loading.normal_force.max(), FORCE)
        yield Result(f"{name}.slip_force", loading.slip_force.max(), FORCE)
        yield Result(f"{name}.contact_stress", pressure, STRESS)


def add_cases(
    design: Design, spec: ChainKeys, chain: Chain, links: Sequence[ChainLink], joints: Sequence[Laid], worst: Pulls
) -> None:
    """Three postures of the motion, with an allowance for the `worst` of all others and for the tendons' friction."""
    push = tip_push(spec)
    pulls = chain.pulls(np.outer(spec.angles, list(_CASES.values())), push, 0.0, spec.tendons.pretension)
    allowance = max(1.0, *(np.abs(worst.contacts).max(axis=1) / np.abs(pulls.contacts).max(axis=1)))
    pieces = [joints[0].hosts[0], *(laid.hosts[1] for laid in joints)]
    for index, (name, position) in enumerate(_CASES.items()):
        contacts = pulls.contacts[:, index]
        tensions = dict(zip(chain.tendons, pulls.tensions[:, index].tolist(), strict=True))
        pressed = [(laid, contact) for laid, contact in zip(joints, contacts, strict=True) if contact.real > 0]
        slack = [joint for laid, contact in pressed for joint in laid.idle(contact.imag < 0)]
        carries = {tendon_name(tendon): tension for tendon, tension in tensions.items()}
        design.case(name, position=position, slack=slack, carries=carries, cycles=spec.cycles, allowance=allowance)
        tip = (chain.spans[-1], 0.0, spec.width / 2)
        spot = line_seat(spec.width).radius
        design.load(name, pieces[-1], tip, force=(push.real, push.imag, 0), over=spot, turns_with=pieces[-1])
        for laid, contact in pressed:
            grip = spec.friction * contact.real
            friction = -float(np.clip(contact.imag, -grip, grip))
            add_friction(design, name, laid.hosts, laid.contact(position), friction, spec.width)
        for tendon, tension in tensions.items():
            _pass_through(design, name, tendon, tension, links, pieces)


def _pass_through(
    design: Design, case: str, tendon: Tendon, tension: float, links: Sequence[ChainLink], pieces: Sequence[Piece]
) -> None:
    """The rope's joint has its spans across the joints. These are the pulls of those that lie along the links."""
    z = links[0].guides.width / 2 + tendon.lane
    for link, piece in zip(links[: tendon.last + 1], pieces, strict=False):
        lugs = [(link.span + tendon.guide.real, -1), (-tendon.guide.real, 1)]
        if tension:
            for x, way in lugs[: 2 if link.number else 1]:
                design.load(case, piece, (x, tendon.height, z), force=(way * tension, 0, 0), turns_with=piece)
