"""The kind `gear-train`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...core.checks import at_most
from ...core.dimensions import ANGLE, LENGTH, NUMBER, ROTARY_SPEED, TORQUE
from ...core.errors import InputError
from ...core.fields import Length, Number, mm
from ...core.findings import Note
from ...geometry.poses import place
from ..brief import MODULES, Brief
from ..compose import driven, include, inheriting, output_load, under
from ..design import Design, Motion
from ..loading import Loading
from ..overall import height_span
from ..registry import kind_named
from ..shaft_load import ShaftLoad

MOST_STAGES = 6
_OUTPUTS = {"gear-pair": "wheel", "planetary": "carrier", "compound-planetary": "carrier", "worm-drive": "wheel"}
_USUAL_RATIOS = {"gear-pair": 4.0, "planetary": 5.0, "compound-planetary": 20.0, "worm-drive": 30.0}  # typical
_MOST_PLANETARY = 7.0  # the ratio of a stage, where the stages are left out
_LOADS = ("torque", "speed", "spectrum", "life")
_FACE = 10  # modules, of a stage whose size is left out
_TEETH = ("ratio", "sun", "planet", "pinion", "wheel")  # a stage that has one of these has its own ratio


class GearTrain(Loading):
    """Reducers in series. Each is rated for what the one before it passes on."""

    kind: Literal["gear-train"] = "gear-train"  # type: ignore[assignment]
    stage: Annotated[tuple[dict[str, Any], ...], Field(max_length=MOST_STAGES)] = ()
    """The stages from the input, each a [[stage]] table with the keys of a gear-pair, planetary, compound-planetary or
    worm-drive, less its load. Left out, they are planetary sets."""
    ratio: Annotated[Number, Field(gt=1, le=1e6)] | None = None
    """The input's speed over the output's. It is shared among the stages that have no ratio or teeth of their own."""
    ratio_tolerance: Annotated[Number, Field(ge=0, le=0.5)] = 0.02
    """The share by which the ratio may be missed."""
    gap: Length = mm(10)
    """The room between two stages, for your coupling."""

    @model_validator(mode="after")
    def _has_stages(self) -> Self:
        if not (self.stage or self.ratio):
            raise InputError.at("ratio", "missing. Write ratio = 30, or give [[stage]] tables.")
        for number, row in enumerate(self.stage):
            if row.get("kind") not in _OUTPUTS:
                raise InputError.at(f"stage.{number}.kind", f"must be one of {', '.join(_OUTPUTS)}.")
            for key in (key for key in _LOADS if key in row):
                raise InputError.at(f"stage.{number}.{key}", "a stage's load comes from the one before. Remove it.")
            if not (self.ratio or _has_ratio(row)):
                raise InputError.at(f"stage.{number}.ratio", "is needed. Give it, its teeth, or the train's ratio.")
        return self

    def brief(self) -> Brief:
        return Brief(loads=("torque", "spectrum"), duty=("speed", "ratio", "ratio_tolerance"))

    @property
    def _rows(self) -> list[dict[str, Any]]:
        count = math.ceil(math.log(self.ratio or 2, _MOST_PLANETARY) - 1e-9)
        return list(self.stage) or [{"kind": "planetary"}] * count

    def _shared(self, number: int, so_far: float) -> dict[str, Any]:
        """A stage's keys, with its share of the ratio that is left. Shares go by each kind's usual ratio."""
        row, *later = self._rows[number:]
        if _has_ratio(row) or self.ratio is None:
            return row
        known = math.prod(self._own_ratio(k, one) for k, one in enumerate(later, number + 1) if _has_ratio(one))
        weights = [math.log(_USUAL_RATIOS[one["kind"]]) for one in (row, *later) if not _has_ratio(one)]
        ratio = (self.ratio / so_far / known) ** (weights[0] / sum(weights))
        return {"ratio": round(ratio, 3), "ratio_tolerance": self.ratio_tolerance if len(weights) == 1 else 0.1} | row

    def _own_ratio(self, number: int, row: Mapping[str, Any]) -> float:
        with under(f"stage.{number}"):
            bare = {"torque": TORQUE.of(1000), **_sized(row, 1.0)}
            return abs(kind_named(row["kind"])(**self._estimated_keys(bare)).solve().results["ratio"].value)

    def _estimated_keys(self, row: Mapping[str, Any]) -> dict[str, Any]:
        """A stage's keys, with the teeth and the materials that the stage's own brief starts from."""
        given = {key: self.get(key) for key in ("material", "process") if self.get(key)} | dict(row)
        draft = kind_named(row["kind"])(**given).draft()
        return draft.replace(draft.brief().first_estimate(draft)).given()

    def _stage(self, design: Design, number: int, row: Mapping[str, Any], load: ShaftLoad) -> Design:
        """A stage with no size of tooth gets the least module that passes."""

        @cache
        def solved(module: float) -> Design:
            keys = self._estimated_keys({"torque": TORQUE.of(load.peak_torque or 1000), **_sized(row, module)})
            return driven(inheriting(self, kind_named(row["kind"])(**keys)), load)

        with under(f"stage.{number}"):
            if _sized(row, 1.0) == row:
                return solved(1.0)
            modules = [one for one in MODULES if one >= 0.5]
            return solved(design.choose(f"stage_{number + 1}.module", modules, lambda one: solved(one).checks.values()))

    def _solve(self) -> Design:
        motion = Motion("turn of the input", 0, 1.9 * math.pi, ANGLE, 3)
        design = Design(self, rated=bool(self.peak_torque), motion=motion)
        load = self.shaft_load
        ratio = 1.0
        efficiency = 1.0
        axis = 0j
        top = None
        for number in range(len(self._rows)):
            member = self._stage(design, number, self._shared(number, abs(ratio)), load)
            low, high = height_span(member)
            z = 0.0 if top is None else top + self.gap - low
            inputs = [name for name, link in member.links.items() if link.driven] or member.links
            placed = {"drive": lambda turn, ratio=ratio: turn / ratio, "inputs": inputs, "mounted": True}
            keys = dict.fromkeys(() if self.stage else type(member.spec).model_fields) | {key: key for key in _LOADS}
            include(design, f"stage_{number + 1}", member, place(axis, z), keys=keys, key=f"stage.{number}", **placed)
            design.result(f"stage_{number + 1}.input_torque", load.peak_torque, TORQUE)
            design.result(f"stage_{number + 1}.input_speed", load.top_speed, ROTARY_SPEED)
            passed = member.results.get("efficiency")
            load = output_load(member)
            ratio *= member.results["ratio"].value
            efficiency *= passed.value if passed else 1.0
            axis += complex(*member.piece(_OUTPUTS[member.spec.kind]).home[:2, 3])
            top = z + high
        design.result("ratio", ratio)
        design.result("efficiency", efficiency)
        design.result("output_torque", load.peak_torque, TORQUE)
        design.result("output_speed", load.top_speed, ROTARY_SPEED)
        if self.ratio:
            message = f"The share by which the ratio, {abs(ratio):.5g}, misses the {self.ratio:g} asked for."
            design.add(at_most("ratio.error", abs(abs(ratio) / self.ratio - 1), self.ratio_tolerance, NUMBER, message))
        design.add(Note("The shafts between the stages, their bearings and the housing are your own, and not rated."))
        return design


def _has_ratio(row: Mapping[str, Any]) -> bool:
    tables = [row.get(key) for key in _TEETH[1:]]
    return "ratio" in row or any(isinstance(table, Mapping) and "teeth" in table for table in tables)


def _sized(row: Mapping[str, Any], module: float) -> dict[str, Any]:
    """Its keys, at this module if they give no size of tooth."""
    if {"module", "transverse_module", "diametral_pitch"} & set(row):
        return dict(row)
    face = {} if row["kind"] == "worm-drive" else {"face_width": LENGTH.of(_FACE * module)}
    return {"module": LENGTH.of(module), **face, **row}
