"""Small, sound assemblies that tests break, and the gates run on them without the CAD kernel."""

import math

from mechwright.app import check
from mechwright.app.building.steps import GATES
from mechwright.app.building.ways_in import find_order
from mechwright.assemblies import Design, Kind, Motion
from mechwright.assemblies.joints import Bearing, Key, Load, Mounted, RetainingRing, Screws, Spigot, Stop
from mechwright.core import ANGLE, Material, Process
from mechwright.geometry import circle, place, rectangle
from mechwright.geometry.shapes import around
from mechwright.parts import Blank, Hole, Stock


def stock(material="aluminum-6061-t6", process="mill"):
    return Stock(Material.named(material), Process.named(process))


STEEL = stock("steel-1045", "lathe")


def bench(**keys):
    """An empty design, with a frame that stands still and a rotor that turns about Z."""
    design = Design(Kind(kind="rig", **keys), motion=Motion("turn", 0, math.pi, ANGLE, 3))
    return design, design.link("frame"), design.link("rotor", lambda turn: place(angle=turn))


def plate(name, thickness, of=None, size=60):
    return Blank.plate(name, rectangle(size, size), thickness, of or stock())


def gates(design):
    """The design's checks, with the gates measured on its parts' own meshes."""
    design = check(design).design

    def mesh_of(name):
        return design.parts[name].mesh(design.spec.stl_tolerance)

    design.add(*(gate(design, mesh_of) for _, gate in GATES.values()), find_order(design, mesh_of).check)
    return design.checks


def failures(design):
    return {name: one.text for name, one in gates(design).items() if one.status == "fail"}


def spindle(ring=True, key=True, wheel_at=27.0, **keys):
    """A shaft on two ball bearings in a block that is screwed to a base, with a keyed wheel."""
    design, frame, rotor = bench(**keys)
    base = frame.add(plate("base", 12), z=-12)
    block = frame.add(plate("block", 25))
    shaft = rotor.add(Blank.shaft("shaft", [(12, 2), (10, 46)], STEEL), z=-2)
    spacer = rotor.add(Blank.shaft("spacer", [(12, wheel_at - 25)], STEEL, bore=10.1), z=25, spins=True)
    wheel = rotor.add(Blank.plate("wheel", circle(50), 12, stock()), z=wheel_at)
    design.drill("base", Hole(place(), 16, 0, 12))
    design.join(Mounted("mounting", base, "Clamp the base to your bench."))
    design.join(Screws("block_screw", around(4, 32, math.pi / 4), [block], base, load=Load(radial=300, moment=8000)))
    running = Load(radial=300, speed=100, life=3.6e6)
    stops = {"shaft_stops": ("shoulder", None), "housing_stops": (None, "shoulder")}
    design.join(Bearing("back_bearing", shaft, block, flush="back", load=running, **stops))
    stops = {"shaft_stops": (None, spacer), "housing_stops": ("shoulder", None)}
    design.join(Bearing("front_bearing", shaft, block, flush="front", load=running, **stops))
    design.join(Spigot("spacer_fit", shaft, spacer, loose=True))
    design.join(Key("wheel_key", shaft, wheel, load=Load(torque=5000)) if key else Spigot("wheel_fit", shaft, wheel))
    design.join(Stop("wheel_seat", [spacer, wheel], load=Load()))
    if ring:
        design.join(RetainingRing("wheel_ring", shaft, wheel, "front", load=Load(axial=50)))
    return design
