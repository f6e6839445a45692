"""The slots in a stator with an involute spline, and the teeth that they take."""

import pytest
from support import example

from mechwright.app.building.verified import _measured
from mechwright.fabrication.routes import route_of


def brake(module):
    return example("wafer-brake", {"spline": {"module": module}}).solve()


@pytest.mark.parametrize("module", [1, 1.5, 2.5])
def test_the_slots_leave_no_feather_edge(module):
    tube = brake(module).parts["stator_tube"]
    assert _measured(tube, route_of(tube), tube.mesh(0.01)).status == "pass"


def test_the_inner_discs_bear_only_on_whole_teeth():
    design = brake(1.5)
    torques = {}
    for side, mate in (("stator", "stator_tube"), ("rotor", "rotor_barrel")):
        teeth = next(one.value for one in design.parts[mate].dimensions() if getattr(one, "label", "") == "Teeth")
        force = design.results[f"{side}_disc.keyway.force"].value
        torques[side] = force * teeth * 1.5 * teeth / 2
    assert 1.15 < torques["stator"] / torques["rotor"] < 1.7
