"""The checks of a wafer brake's housing, heat and wear."""

from __future__ import annotations

from collections.abc import Iterator

from ...analysis.stress.bolts import TIGHTENING_SCATTER
from ...analysis.stress.disc_duty import thermal_resistance
from ...analysis.stress.disc_stack import finger_stress
from ...analysis.stress.sections import round_area
from ...analysis.stress.strength import strength
from ...core import dimensions as d
from ...core.checks import Check, Options, at_least, at_most, down, one_of, up
from ...core.dimensions import LENGTH, STRESS, TEMPERATURE
from ...core.findings import Finding, Result
from ...parts.wafer.brake_housing import spacer_bore
from ..design import Design
from .heat import Slipping
from .layout import BrakeLayout
from .pack import CORNERS, mate_torsion

LEAST_SPOKE = 1.5  # mm
_DRY_FRICTION = 0.2  # of the bushes and the thrust washers: typical
_SLENDER = 5.2  # free length over mean diameter, past which a spring between square seats can buckle


def fit_findings(layout: BrakeLayout) -> Iterator[Check]:
    """Whether the drive goes into the stator. The housing is drawn only if it does."""
    keys = layout.keys
    table = keys.spring_key
    body = layout.body
    springs = body.springs
    source = "the brake's layout"
    diameter = f"{table}.outside_diameter", LENGTH.of(springs.coil.diameter)
    yield at_least(
        "stator.room",
        body.room,
        0,
        LENGTH,
        "Room inside the tube, around the star's hub and springs.",
        failure="The nut and the springs do not fit inside the tube.",
        source=source,
        levers=(up("discs.band_inner_radius"), down(*diameter), down("spline.depth")),
    )
    yield at_least(
        "stator.spoke_width",
        layout.section.spoke_width,
        LEAST_SPOKE,
        LENGTH,
        "The widest spoke that passes between the keys and the tie screws.",
        source=source,
        levers=(down("spline.keys"), down("spline.width"), one_of("housing.spokes", 4, 3)),
    )
    yield at_least(
        "motor.room",
        body.motor_room,
        0,
        LENGTH,
        "Room on the top cap for the motor and its cover.",
        source=source,
        levers=(down("motor.diameter", LENGTH.of(body.deck.motor.diameter)),),
    )
    if keys.housing.motor_bolt_circle:
        yield at_least(
            "motor.screw_room",
            body.deck.screw_room,
            0,
            LENGTH,
            "Room between the coupling and the heads of the motor's screws.",
            source=source,
            levers=(up("housing.motor_bolt_circle"),),
        )
    if keys.get(diameter[0]):
        yield at_least(
            f"{table}.bore",
            springs.coil.bore,
            springs.least_bore,
            LENGTH,
            "A spring's bore, against what it must go over.",
            source="k = G·d⁴/(8·D³·n)",
            levers=(up(*diameter),),
        )


def spring_findings(layout: BrakeLayout) -> Iterator[Finding]:
    """The springs' sizes, and whether they close up or bow."""
    stack = layout.stack
    table = layout.keys.spring_key
    keys = layout.keys.get(table)
    springs = layout.body.springs
    free = keys.free_length or layout.body.spring_length + stack.deflection
    yield Result(f"{table}.free_length", free, LENGTH)
    yield Result(f"{table}.outside_diameter", springs.coil.diameter, LENGTH)
    yield Result(f"{table}.clamped_length", free - stack.deflection, LENGTH)
    if not layout.keys.locking_springs:
        worn = free - stack.lift - stack.wear
        message = "The spring's length on the worn-out stack, against its solid length."
        cure: Options = {
            "source": "the spring's sizes",
            "levers": (up(f"{table}.free_length"), down(f"{table}.travel")),
        }
        yield at_least(f"{table}.solid_length", worn, springs.solid_length, LENGTH, message, **cure)
    if keys.outside_diameter:
        yield at_most(
            f"{table}.slenderness",
            free / springs.coil.mean_diameter,
            _SLENDER,
            d.NUMBER,
            "Free length over mean diameter. A more slender spring may bow.",
            severity="warn",
            source="Shigley's Mechanical Engineering Design, section 10-5",
            levers=(up(f"{table}.outside_diameter"),),
        )


def housing_findings(layout: BrakeLayout) -> Iterator[Finding]:
    """The housing's sizes, and the strength of what no joint rates."""
    stack = layout.stack
    section = layout.section
    body = layout.body
    star = layout.stocks["star"].material
    cap = layout.stocks["top_cap"].material
    yield Result("diameter", 2 * section.barrel_radius, LENGTH)
    yield Result("body_length", layout.body.top, LENGTH)
    yield Result("length", body.top + body.deck.height, LENGTH)
    yield Result("housing.star_thickness", body.star, LENGTH)
    yield Result("housing.cap_thickness", body.web, LENGTH)
    yield Result("housing.screw_diameter", section.tie.diameter, LENGTH)
    yield Result("star.stress", layout.star_stress(body.star), STRESS)
    yield at_most(
        "star.stress",
        layout.star_stress(body.star),
        star.yield_strength,
        STRESS,
        "Bending in the star's spokes or hub, under the screw's thrust.",
        basis="yield",
        source="σ = 6·M/(b·t²)",
        levers=(up("housing.star_thickness", LENGTH.of(body.star)),),
    )
    yield at_most(
        "top_cap.stress",
        layout.cap_stress(body.web),
        cap.yield_strength,
        STRESS,
        "Bending in the cap's web, under the screw's thrust.",
        basis="yield",
        source="a simply supported round plate",
        levers=(up("housing.cap_thickness", LENGTH.of(body.web)),),
    )
    stronger = one_of("housing.material", "aluminum-7075-t6", "steel-4140")
    for name, outer, inner in (
        ("stator_tube", section.inner.mate_root, section.bore),
        ("rotor_barrel", section.barrel_radius, section.outer.mate_root),
    ):
        check = mate_torsion(name, layout.stocks[name], stack.greatest_torque, outer, inner)
        yield check.but(levers=(stronger, down("discs.count", stack.count)))
    yield finger_check(layout)


def finger_check(layout: BrakeLayout) -> Check:
    """The fingers between the tube's slots carry the top cap. Their bosses are not counted."""
    section = layout.section
    duty = layout.keys.duty
    material = layout.stocks["stator_tube"].material
    across = layout.bush_load + layout.motor_load.torque / (2 * section.bore)
    along = layout.stack.thrust + duty.axial_load
    shape = section.spoke_count, layout.body.slot_depth, section.finger_width, section.mean_wall
    stress = CORNERS * finger_stress(across, along, *shape)
    levers = one_of("housing.material", "aluminum-7075-t6", "steel-4140"), down("duty.moment"), down("duty.radial_load")
    limit = strength(material, cycles=duty.cycles)
    message = "Stress at the root of a finger between the tube's slots, tripled for its corners."
    options: Options = {"basis": limit.basis, "source": "σ = 3·(12·V·L/(n·t·b²) + F/(n·t·b))", "levers": levers}
    return at_most("stator_tube.bending", stress, limit.value, STRESS, message, **options)


def rate_fittings(design: Design, layout: BrakeLayout) -> None:
    """The parts that a closed form rates whole. The load cases rate the others."""
    stack = layout.stack
    body = layout.body
    springs = body.springs
    thread = body.deck.thread
    preload = TIGHTENING_SCATTER * next(joint.preload for joint in design.joints if joint.name == "cover_screw")
    spacer = round_area(2 * stack.band.outer, 2 * spacer_bore(layout.section))
    for name, force, area, load in (
        ("spacer", stack.force, spacer, "the clamp force"),
        ("standoff", preload, round_area(body.deck.post, thread.clearance_hole), "its screw's greatest preload"),
        (
            "spring_guide",
            layout.spring_force,
            round_area(springs.coil.diameter, springs.coil.bore),
            "the end of its spring",
        ),
    ):
        stock = layout.stocks[name]
        message = f"Compression in the {name.replace('_', ' ')}, under {load}."
        levers = (one_of(stock.material_key, "aluminum-6061-t6", "aluminum-7075-t6", "steel-4140"),)
        options: Options = {"basis": "yield", "source": "σ = F/A", "levers": levers}
        design.add(at_most(f"{name}.stress", force / area, stock.material.yield_strength, STRESS, message, **options))
    for name in ("spacer", "standoff", "spring_guide", "star"):
        design.rate(name, f"{name}.stress")
    design.rate("stator_tube", "stator_tube.torsion", "stator_tube.bending")
    design.rate("thrust_bearing", "barrel_thrust.pressure")
    design.unloaded("thrust_bearing", "No duty.axial_load is given, and the clamp force does not pass through it.")
    design.unloaded("motor_cover", "It only keeps fingers off the motor.")


def drag_findings(layout: BrakeLayout) -> Iterator[Finding]:
    """What the released discs still drag, and what the barrel's bearings add under the outside loads."""
    stack = layout.stack
    section = layout.section
    discs = layout.keys.discs
    yield Result("drag_torque", stack.drag_torque(discs.residual_pressure, discs.flattening_force), d.TORQUE)
    washer = (section.spigot + section.barrel_radius) / 2
    rubbing = 2 * layout.bush_load * section.spigot + layout.keys.duty.axial_load * washer
    yield Result("bearing_drag", _DRY_FRICTION * rubbing, d.TORQUE)


def duty_findings(layout: BrakeLayout) -> Iterator[Finding]:
    """The temperatures and the wear that slipping brings."""
    stack = layout.stack
    keys = layout.keys
    slipping = Slipping(stack, keys.discs, keys.duty, layout.stocks)
    resistance = keys.duty.thermal_resistance or thermal_resistance(layout.section.barrel_radius, layout.body.top)
    air = keys.motor.ambient_temperature
    yield from slipping.heat_findings("brake", resistance, air, keys.motor.motor.heat(stack.holding_current))
    motor = keys.motor.replace(ambient_temperature=TEMPERATURE.of(min(air + resistance * keys.duty.mean_power, 1e6)))
    yield from motor.heating("motor", stack.holding_current, (*stack.less_force[:1], down("duty.power")))
    yield from slipping.wear_findings()
