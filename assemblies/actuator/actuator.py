"""The kind `actuator`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, get_args

from ...analysis.dynamics.geared_motor import GearedMotor
from ...core.dimensions import ANGLE, GRAVITY, INERTIA, POWER
from ...parts.bores import Bore
from ..brief import Brief
from ..design import Design, Motion
from ..gears import add_rating
from ..reducers import (
    Stage,
    add_stage,
    gearset_of,
    growing,
    join_meshes,
    peak_case,
    performance_of,
    stock_of,
)
from .brief import actuator_brief
from .carriers import Carriers, Placed, pilot_boss
from .casing import Cased, Casing
from .drive import MOTOR_BEARINGS, Driven, RotorDrive, ShaftDrive, flange_thicknesses, shaft_motor
from .duty import duty_findings
from .keys import ActuatorKeys, Arrangement
from .output import Output
from .train import Train, train_of

_WALL = {True: 1.2, False: 2.4}  # mm, the least in metal and in plastic: typical
_WEB = {True: 2.0, False: 3.5}
_LEAST_EFFICIENCY = 0.05  # so that teeth which lock still give figures


class Actuator(ActuatorKeys):
    """A motor and a planetary gearbox in one housing, with a bearing that carries the output flange."""

    kind: Literal["actuator"] = "actuator"  # type: ignore[assignment]

    def brief(self) -> Brief:
        return actuator_brief(self)

    def _solve(self) -> Design:
        design = Design(self, motion=Motion("turn of the motor", 0, 1.9 * math.pi, ANGLE, 3))
        rotor = self.motor.rotor_bolts
        train = train_of(design, self, *(("stepped", 0.0) if rotor else ("flat", shaft_motor(self.motor).shaft)))
        design.result("ratio", train.ratio)
        design.add(*self.ratio_checks(train.ratio, *get_args(Arrangement)))
        casing = self._casing(design, train)
        carriers = casing.carriers
        last = train.stages[-1]

        frame = design.link("frame")
        turning = design.link("rotor", train.stages[0].pose("sun"), driven=True)
        output = design.link("output", last.pose("output_ring" if last.output_ring else "carrier"))
        design.datums |= {"output": output.pose}
        design.motorize(turning, self.motor)
        placed = carriers.add(design, output, carriers.output.stock)
        cased = casing.add(design, frame)
        carriers.output.add(
            design, output, placed.hub, cased.bearing_seat, cased.cover, carriers.seat, casing.body.inside
        )
        driven = casing.drive.add(design, frame, turning, cased.housing, casing.body.web.low)
        stages = _meshed(design, placed, cased, driven)

        case = peak_case(design, train.forces[-1], 1.0, [MOTOR_BEARINGS], gravity=(0, -GRAVITY, 0))
        end = carriers.end - placed.hub.home[2, 3]
        carriers.output.load_flange(design, case, placed.hub, self.shock_torque or 0.0, end)
        has_flanks = [add_stage(design, stage) for stage in stages]
        if all(has_flanks):
            self._rate(design, train, stages, placed, carriers.output)
        return design

    def _casing(self, design: Design, train: Train) -> Casing:
        """Lay out the rest around the gears, from the inside."""
        stock = stock_of(design, "housing", "housing", "turned", "lathe")
        is_metal = stock.material.is_metal
        wall = design.size("housing.wall", growing(_WALL[is_metal]), "housing")
        web = design.size("housing.web", growing(_WEB[is_metal]), "housing")
        last = train.cages[-1]
        hub = stock_of(design, "hub", "carrier", "turned", "lathe") if last.stage.output_ring else last.stock
        boss = _WALL[hub.material.is_metal] + 0.8
        dish = (
            design.size("hub.thickness", growing(_WEB[hub.material.is_metal]), "hub") if last.stage.output_ring else 0
        )
        core = pilot_boss(train, boss)
        output = Output.chosen(design, self, hub, stock, last.stage.distance, core and core + 2)
        drive: RotorDrive | ShaftDrive = ShaftDrive(self.motor, train, stock, web)
        if rotor := self.motor.rotor_bolts:
            flange = design.size("sun.flange", flange_thicknesses(rotor, train.stages[0].sun.blank.stock), "sun")
            drive = RotorDrive(self.motor, train, stock, web, rotor, flange, wall)
        bare = Casing(self, Carriers(train, output, boss, dish), drive, stock, wall)
        output = output.seated_in(design, stock, bare.body.inside)
        return replace(bare, carriers=replace(bare.carriers, output=output))

    def _rate(self, design: Design, train: Train, stages: Sequence[Stage], placed: Placed, output: Output) -> None:
        """The teeth, the motor, and how the whole performs."""
        forces = [replace(one, stage=stage) for one, stage in zip(train.forces, stages, strict=True)]
        gearset = gearset_of(forces)
        gears = performance_of(design, gearset, list(zip(forces, placed.closed, strict=True)))
        efficiency = max(gears.efficiency, _LEAST_EFFICIENCY)
        add_rating(design, gearset, max(2 - 1 / efficiency, 0.0))  # its loss is a share of the output's power
        ratio = abs(train.ratio)
        motor = self.motor.motor
        drive = GearedMotor(motor, ratio, efficiency, gears.back_efficiency, output.drag, self.motor.pole_pairs or 0)
        mean = self.shaft_load.mean_torque
        whole = gears._replace(
            efficiency=gears.efficiency * mean / (mean + output.drag),
            back_efficiency=gears.back_efficiency * max(1 - output.drag / mean, 0.0),
            inertia=gears.inertia + motor.inertia,
        )
        design.add(*whole.results(gearset))
        power = math.fsum(abs(load.torque) * load.speed * load.share for load in self.loads)
        design.result("lost_power", power * (1 / max(whole.efficiency, _LEAST_EFFICIENCY) - 1), POWER)
        design.result("output_inertia", whole.inertia * ratio**2, INERTIA)
        design.weigh()
        design.add(*duty_findings(self, drive, design.results["mass"].value))


def _meshed(design: Design, placed: Placed, cased: Cased, driven: Driven) -> list[Stage]:
    """Join the teeth. Gives each stage with the bores and holes that its gears came to have."""
    stages = []
    suns = [driven.sun, placed.second_sun]
    for closed, sun, ring, rim in zip(placed.closed, suns, cased.rings, cased.rims, strict=False):
        assert sun
        join_meshes(design, closed, sun, [ring, *filter(None, [placed.output_ring])])
        stage = replace(closed.stage, ring=rim.wheel, output_ring=placed.rim and placed.rim.wheel)
        if sun is driven.sun and driven.bore:
            stage = stage.changed("sun", bore=Bore(driven.bore, fit=""))
        else:  # its teeth are one step of a larger part
            height = stage.z - sun.home[2, 3]
            stage = replace(stage, sun=replace(stage.sun, step_of=sun.name, z=height))
        stages.append(stage)
    return stages
