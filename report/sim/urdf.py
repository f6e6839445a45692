"""The model in URDF, the format of ROS."""

from __future__ import annotations

import math
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from ...geometry.poses import Pose
from .model import METER, Model, numbers, text
from .tree import Body

_TERMS = {"ixx": (0, 0), "ixy": (0, 1), "ixz": (0, 2), "iyy": (1, 1), "iyz": (1, 2), "izz": (2, 2)}
_UNKNOWN_LIMIT = 1e6  # URDF demands an effort and a speed of a joint with stops, and this holds nothing back


def urdf(model: Model) -> Element:
    """URDF has no armature, so a rotor's inertia joins that of its link, about the joint's axis."""
    root = Element("robot", name=model.name)
    for part in model.meshes:
        SubElement(SubElement(root, "material", name=part), "color", rgba=model.rgba(part))
    for body in model.bodies:
        _add_link(root, model, body)
    for body in model.bodies[1:]:
        _add_joint(root, model, body)
    return root


def _roll_pitch_yaw(pose: Pose) -> tuple[float, float, float]:
    """The turns about X, Y and Z, in that order. Where the pitch is a right angle, the yaw is taken as 0."""
    level = math.hypot(pose[0, 0], pose[1, 0])
    pitch = math.atan2(-pose[2, 0], level)
    if level < 1e-9:
        return math.atan2(-pose[1, 2], pose[1, 1]), pitch, 0.0
    return math.atan2(pose[2, 1], pose[2, 2]), pitch, math.atan2(pose[1, 0], pose[0, 0])


def _add_link(root: Element, model: Model, body: Body) -> None:
    link = SubElement(root, "link", name=text(body.name))
    if inertial := model.inertial(body):
        tensor = inertial.tensor
        if body.pair and body in model.inputs:
            along = body.pair.axis[:, None] * body.pair.axis
            tensor = tensor + model.drive(body).armature * (along + np.eye(3)) / 2  # as a thin disc would add it
        element = SubElement(link, "inertial")
        SubElement(element, "origin", xyz=numbers(*inertial.center), rpy="0 0 0")
        SubElement(element, "mass", value=numbers(inertial.mass))
        SubElement(element, "inertia", {name: numbers(tensor[place]) for name, place in _TERMS.items()})
    for part, pose in model.shown(body):
        visual = SubElement(link, "visual")
        SubElement(visual, "origin", xyz=numbers(*pose[:3, 3]), rpy=numbers(*_roll_pitch_yaw(pose)))
        SubElement(SubElement(visual, "geometry"), "mesh", filename=f"meshes/{part}.stl", scale=numbers(*[METER] * 3))
        SubElement(visual, "material", name=part)


def _add_joint(root: Element, model: Model, body: Body) -> None:
    assert body.parent and body.pair
    has_stops = body.is_sliding or model.is_limited(body)
    kind = {"fixed": "fixed", "slide": "prismatic", "hinge": "revolute" if has_stops else "continuous"}[body.pair.kind]
    joint = SubElement(root, "joint", name=text(body.name), type=kind)
    SubElement(joint, "parent", link=text(body.parent.name))
    SubElement(joint, "child", link=text(body.name))
    SubElement(joint, "origin", xyz=numbers(*model.offset(body)), rpy="0 0 0")
    if not body.is_jointed:
        return
    SubElement(joint, "axis", xyz=numbers(*body.pair.axis.round(9)))
    drive = model.drive(body) if body in model.inputs else None
    if drive:
        SubElement(joint, "dynamics", damping="0", friction=numbers(drive.friction))
    if has_stops or (drive and drive.effort):
        limit = SubElement(joint, "limit")
        limit.set("effort", numbers((drive and drive.effort) or _UNKNOWN_LIMIT))
        limit.set("velocity", numbers((drive and drive.speed) or _UNKNOWN_LIMIT))
        if has_stops:
            for name, value in zip(("lower", "upper"), model.span(body), strict=True):
                limit.set(name, numbers(value))
    for coupling in model.couplings:
        if coupling.follower is body and len(coupling.ratios) == 1:
            leader = text(coupling.leaders[0].name)
            SubElement(joint, "mimic", joint=leader, multiplier=numbers(*coupling.ratios), offset="0")
