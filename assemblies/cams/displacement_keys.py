"""The keys of the kind `displacement-cam-balancer`, and the sizes that follow from its wearer."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...analysis.kinematics.balancers import DisplacementLaw, Limb, Segment, body_segments
from ...analysis.kinematics.wrapping import Layout
from ...core.checks import Check, at_most
from ...core.dimensions import ANGLE, FORCE, LENGTH, STIFFNESS, STRESS
from ...core.errors import InputError
from ...core.fields import Force, Friction, Gap, Length, Quantity, deg, mm
from ...core.spec import Spec
from ...parts.cams import proportions
from ...parts.cams.pivots import races
from ..choices import lightest
from ..design import Design
from .keys import CamKind, RopeKeys, Share
from .kit import ALLOWANCE, stock_for
from .spring_pack import PackKeys

Limbs = Annotated[float, Quantity(LENGTH, least=50, most=1000)]
Radius = Annotated[float, Quantity(LENGTH, least=6, most=100)]

_SETTABLE_SPRINGS = 12  # any 2 to 10 of them can be left hooked on so that the yokes are pulled square
_SETTABLE_RATE = 1.5  # times the usual, so that the preload screw spans the step between two counts of them
_ROPE_STRENGTH = 1400.0  # N over the diameter squared, where none is given: that of the thesis's Vectran


class WearerKeys(Spec):
    weight: Annotated[float, Quantity(FORCE, least=20, most=5000)]
    """The weight of the whole body."""
    upper_arm: Limbs
    """The length from the shoulder to the elbow."""
    forearm: Limbs
    """The length from the elbow to the wrist."""
    hand: Gap
    """The length from the wrist to the fingertips."""


class LinkKeys(Spec):
    weight: Force
    """The link's weight, with all that it carries."""
    center_of_gravity: Gap
    """The distance from the link's joint to its center of gravity."""


class ElbowCamKeys(Spec):
    center_distance: Length | None = None
    """The distance from the cams' shaft to this cam's idler; left out, in proportion to `anchor_distance`."""


class CamRKeys(ElbowCamKeys):
    overhung: bool = True
    """Whether the shaft ends in the cam's collar, so that none is in the rope's plane."""


class SpringCamKeys(Spec):
    center_distance: Length | None = None
    """The distance from the cam's axis to the spring's anchor; left out, in proportion to `anchor_distance`."""
    drive_pulley_radius: Radius | None = None
    """The pitch radius of this cam's drum, and of the two pulleys for its rope; left out, in proportion too."""


def _vectran() -> RopeKeys:
    return RopeKeys.model_validate({"diameter": "1/16 in", "breaking_strength": "800 lbf"})


class DisplacementKeys(CamKind):
    wearer: WearerKeys
    """The person whose arm is balanced. All else may be left out."""
    hand: Literal["right", "left"] = "right"
    """Which arm it is for."""
    payload: Force = FORCE.of(0.0)
    """A weight that is held in the hand, and is borne in full."""
    arm_share: Share = 1.0
    """The share of the arm's own weight that is borne. The cams are cut for it, and the links are borne in full."""
    least_arm_share: Share | None = None
    """The least share that the springs can be set to bear; left out, they need not be set to any other."""
    upper_link: LinkKeys | None = None
    """The link beside the upper arm; left out, as it is drawn."""
    forearm_link: LinkKeys | None = None
    """The link under the forearm; left out, as it is drawn."""
    anchor_distance: Annotated[float, Quantity(LENGTH, least=10, most=500)] | None = None
    """The distance from the shoulder to each end of the spring, with the elbow straight; left out, what the rope can
    bear."""
    elbow_range: Annotated[float, Quantity(ANGLE, least=20, most=160)] = deg(150)
    """How far the elbow bends."""
    idler_radius: Radius = mm(9.525)
    """The pitch radius of the idler pulleys."""
    shaft_diameter: Annotated[float, Quantity(LENGTH, least=3, most=40)] | None = None
    """The diameter of the cams' shafts, or the nearest that a needle bearing has; left out, one for the load."""
    cam_r: CamRKeys = Field(default_factory=CamRKeys)
    """The cam that draws the carriage on the upper arm outward as the elbow bends."""
    cam_a: ElbowCamKeys = Field(default_factory=ElbowCamKeys)
    """The cam that lets the carriage above the shoulder down."""
    spring_cam: SpringCamKeys = Field(default_factory=SpringCamKeys)
    """The cam that makes the spring act as one of zero length."""
    rope: RopeKeys = Field(default_factory=_vectran)
    """The rope that is used throughout; left out, 1/16 in Vectran that breaks at 800 lbf."""
    spring: PackKeys | None = None
    """The springs; left out, one is specified to suit."""
    rail_friction: Friction = 0.005
    """The coefficient of friction of the carriages."""
    max_error: Share = 0.05
    """The share of gravity's greatest torque that may be left over at the shoulder."""
    max_elbow_error: Share = 0.2
    """The same at the elbow."""

    @model_validator(mode="after")
    def _is_set_downward(self) -> Self:
        if (self.least_arm_share or 0) > self.arm_share:
            raise InputError.at("least_arm_share", f"must be no more than arm_share, which is {self.arm_share:g}.")
        return self

    @model_validator(mode="after")
    def _has_a_rope(self) -> Self:
        """Where the usual rope is too weak for any anchor distance that fits the arm, the design is a brief."""
        if "rope" not in self.model_fields_set and not self.anchor_distance:
            needed = _anchor_that_rope_bears(self, self.limb(self.likely_links(), self.arm_share))
            if needed > max(
                proportions.longest_anchor(self.wearer.upper_arm), proportions.ANCHOR_ROPES * self.rope.diameter
            ):
                raise InputError.at("rope", "missing. This load needs a stronger one than the usual.")
        return self

    def links_or(self, drawn: tuple[Segment, Segment]) -> tuple[Segment, Segment]:
        """The two links as they are given, or else as they are drawn."""
        upper, lower = (
            Segment(keys.weight, keys.center_of_gravity, link.length) if keys else link
            for keys, link in zip((self.upper_link, self.forearm_link), drawn, strict=True)
        )
        return upper, lower

    def likely_links(self) -> tuple[Segment, Segment]:
        """The links before any is drawn."""
        upper = self.wearer.upper_arm
        lower = self.wearer.forearm
        return self.links_or((Segment(11 + 0.025 * upper, 0.62 * upper, upper), Segment(2.2, 0.22 * lower, lower)))

    def limb(self, links: tuple[Segment, Segment], share: float) -> Limb:
        """A share of the wearer's arm, with the payload and the links. Each link is the last of its segments."""
        wearer = self.wearer
        upper, forearm, hand = body_segments(wearer.weight, wearer.upper_arm, wearer.forearm, wearer.hand)
        lower = forearm.times(share), hand.times(share), Segment(self.payload, hand.center, 0.0)
        return Limb(wearer.upper_arm, (upper.times(share), links[0]), (*lower, links[1]))


def _anchor_that_rope_bears(keys: DisplacementKeys, limb: Limb) -> float:
    """The greatest pull between the carriages is 2·M/a."""
    strength = keys.rope.breaking_strength or _ROPE_STRENGTH * keys.rope.diameter**2
    return 2 * ALLOWANCE * limb.shoulder_moment * keys.factor("rope") / strength


def _anchor_for(keys: DisplacementKeys, limb: Limb) -> float:
    """What the rope can bear and bend around, or up to a fifth more if it would crush cam-r."""
    rope = keys.rope
    least = math.ceil(min(max(proportions.ANCHOR_ROPES * rope.diameter, _anchor_that_rope_bears(keys, limb)), 400))
    material = stock_for(Design(keys), "cam_r", "freeform").material

    def checks(anchor: float) -> list[Check]:
        layout = Layout(keys.elbow_range, _distances(keys, anchor)[0], keys.idler_radius)
        pressure = ALLOWANCE * proportions.cam_r_pressure(limb, anchor, layout, rope.diameter)
        return [at_most("cam_r.groove_pressure", pressure, material.bearing_yield, STRESS, "", basis="contact")]

    return lightest(keys, range(least, math.ceil(1.2 * least)), checks)


def _distances(keys: DisplacementKeys, anchor: float) -> tuple[float, float, float]:
    to_r, to_a, to_spring = proportions.center_distances(anchor, keys.idler_radius)
    return (
        keys.cam_r.center_distance or to_r,
        keys.cam_a.center_distance or to_a,
        keys.spring_cam.center_distance or to_spring,
    )


@dataclass(frozen=True)
class Sizes:
    """What the keys say, or else what suits the wearer."""

    keys: DisplacementKeys
    law: DisplacementLaw
    links: tuple[Segment, Segment]
    shaft: float
    distances: tuple[float, float, float]  # of cam-r, cam-a and the spring cam
    spring: PackKeys

    @property
    def resting(self) -> Limb:
        """The whole arm, which may lie in the cuffs whatever share of it is balanced. The frame is sized for it."""
        return self.keys.limb(self.links, 1.0)

    @classmethod
    def of(cls, keys: DisplacementKeys, links: tuple[Segment, Segment], like: Sizes | None = None) -> Sizes:
        """`like` holds the anchor distance and the shaft, so that the links' weights settle."""
        rope = keys.rope
        limb = keys.limb(links, keys.arm_share)
        anchor = keys.anchor_distance or (like.law.anchor if like else _anchor_for(keys, limb))
        suited = proportions.shaft_for(limb, anchor, keys.elbow_range, rope.diameter, ALLOWANCE * keys.factor("rating"))
        needle = races(keys.shaft_diameter or (like.shaft if like else suited))[0].needle
        drum = keys.spring_cam.drive_pulley_radius or max(anchor / 4, (needle.diameter + rope.terminal) / 2 + 1)
        force, rate = proportions.spring_for(limb, anchor)
        is_settable = keys.least_arm_share is not None
        count = _SETTABLE_SPRINGS if is_settable else 1
        if is_settable:
            rate *= _SETTABLE_RATE
        spring = keys.spring or PackKeys(
            count=count, initial_force=FORCE.of(force / count), rate=STIFFNESS.of(rate / count)
        )
        return cls(keys, DisplacementLaw(limb, anchor, drum), links, needle.bore, _distances(keys, anchor), spring)
