"""The keys of each kind, for editors. `python docs/refresh.py signatures` writes this file."""

from typing import Any, Literal, SupportsFloat, TypedDict, Unpack

from .gears.gear import Gear as _Gear
from .gears.pair import GearPair as _GearPair
from .gears.planetary import Planetary as _Planetary
from .reducers.compound import CompoundPlanetary as _CompoundPlanetary
from .reducers.train import GearTrain as _GearTrain
from .actuator.actuator import Actuator as _Actuator
from .gears.rack import Rack as _Rack
from .wafer.disc import WaferDisc as _WaferDisc
from .wafer.brake import WaferBrake as _WaferBrake
from .wafer.clutch import WaferClutch as _WaferClutch
from .cams.cam import WrappingCam as _WrappingCam
from .cams.series import SeriesCamBalancer as _SeriesCamBalancer
from .cams.displacement import DisplacementCamBalancer as _DisplacementCamBalancer
from .clutch.face import FaceClutch as _FaceClutch
from .clutch.geared import GearedClutch as _GearedClutch
from .rolling.joint import RollingJoint as _RollingJoint
from .rolling.chain import RollingChain as _RollingChain
from .rolling.elliptical import EllipticalGears as _EllipticalGears
from .rolling.caliper import ToggleCaliper as _ToggleCaliper
from .screws.worm import WormDrive as _WormDrive
from .screws.lead_screw import LeadScrew as _LeadScrew
from .elbow.elbow import VariableStiffnessElbow as _VariableStiffnessElbow
from .orthosis.orthosis import CoupledOrthosis as _CoupledOrthosis
from .part.part import SolidPart as _SolidPart

_Given = SupportsFloat | str  # a bare number, a Pint quantity, or text with its unit

class _Common(TypedDict, total=False):
    kind: str
    format: int
    name: str | None
    units: Literal["metric", "inch"] | None
    material: Any
    process: Any
    parts: Any
    safety_factor: _Given | None
    safety_factors: Any
    temperature_range: Any
    fasteners: Literal["metric", "inch"]
    choices: Any
    require: Any
    waive: Any
    tolerances: Any
    required_yield: _Given | None
    monte_carlo: Any
    stl_tolerance: _Given
    sheet: Any
    cutting: Any

class Gear(_Gear):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    profile_shift: float | Any = ...
    tip_diameter: float | Any = ...
    pin_diameter: float | Any = ...
    outer_diameter: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        build_direction: Literal["x", "y", "z"] | None = ...,
        spares: int | None = ...,
        teeth: int = ...,
        profile_shift: _Given | None = ...,
        tip_diameter: _Given | None = ...,
        pin_diameter: _Given | None = ...,
        outer_diameter: _Given | None = ...,
        bolts: Any = ...,
        cutter_teeth: int | None = ...,
        bore: Any = ...,
        hub: Any = ...,
        internal: bool = ...,
        mate_teeth: int | None = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class GearPair(_GearPair):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    ratio: float | Any = ...
    center_distance: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        pinion: Any = ...,
        wheel: Any = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        center_distance: _Given | None = ...,
        center_distance_offset: _Given = ...,
        friction: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class Planetary(_Planetary):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    ratio: float | Any = ...
    center_distance: float | Any = ...
    load_sharing_factor: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        sun: Any = ...,
        planet: Any = ...,
        ring: Any = ...,
        carrier: Any = ...,
        fixed: Literal["sun", "ring", "carrier"] = ...,
        input: Literal["sun", "ring", "carrier"] | None = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        center_distance: _Given | None = ...,
        center_distance_offset: _Given = ...,
        load_sharing_factor: _Given | None = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class CompoundPlanetary(_CompoundPlanetary):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    ratio: float | Any = ...
    first_face_width: float | Any = ...
    load_sharing_factor: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        planet: Any = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        fewest_sun_teeth: int = ...,
        first_face_width: _Given | None = ...,
        load_sharing_factor: _Given | None = ...,
        arrangement: Literal["stepped", "wolfrom"] = ...,
        sun: Any = ...,
        ring: Any = ...,
        output_ring: Any = ...,
        carrier: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class GearTrain(_GearTrain):
    torque: float | Any = ...
    speed: float | Any = ...
    ratio: float | Any = ...
    def __init__(
        self,
        *,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        stage: Any = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        gap: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class Actuator(_Actuator):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    ratio: float | Any = ...
    first_face_width: float | Any = ...
    load_sharing_factor: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease"] = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        planet: Any = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        fewest_sun_teeth: int = ...,
        first_face_width: _Given | None = ...,
        load_sharing_factor: _Given | None = ...,
        motor: Any = ...,
        arrangement: Literal["single", "two-stage", "stepped", "wolfrom"] | None = ...,
        cycle_time: _Given = ...,
        radial_load: _Given = ...,
        axial_load: _Given = ...,
        tilting_moment: _Given = ...,
        sun: Any = ...,
        ring: Any = ...,
        output_ring: Any = ...,
        second_sun: Any = ...,
        second_planet: Any = ...,
        second_ring: Any = ...,
        carrier: Any = ...,
        housing: Any = ...,
        flange: Any = ...,
        lighten: bool = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class Rack(_Rack):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    transverse_module: float | Any = ...
    backlash: float | Any = ...
    tip_relief_length: float | Any = ...
    dynamic_factor: float | Any = ...
    face_load_factor: float | Any = ...
    transverse_load_factor: float | Any = ...
    mesh_friction: float | Any = ...
    thermal_resistance: float | Any = ...
    travel: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        transverse_module: _Given | None = ...,
        pressure_angle: _Given = ...,
        helix_angle: _Given = ...,
        hand: Literal["right", "left"] = ...,
        herringbone: bool = ...,
        face_width: _Given = ...,
        backlash: _Given | None = ...,
        addendum: _Given = ...,
        dedendum: _Given = ...,
        rack_tip_radius: _Given = ...,
        tip_relief: _Given = ...,
        tip_relief_length: _Given | None = ...,
        tip_round: _Given = ...,
        face_chamfer: _Given = ...,
        reversing: bool = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        dynamic_factor: _Given | None = ...,
        face_load_factor: _Given | None = ...,
        transverse_load_factor: _Given | None = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        scuffing_stage: int | None = ...,
        mesh_friction: _Given | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        pinion: Any = ...,
        rack: Any = ...,
        travel: _Given | None = ...,
        center_distance_offset: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class WaferDisc(_WaferDisc):
    inner_radius: float | Any = ...
    outer_radius: float | Any = ...
    torque: float | Any = ...
    band_inner_radius: float | Any = ...
    band_outer_radius: float | Any = ...
    def __init__(
        self,
        *,
        inner_radius: _Given | None = ...,
        outer_radius: _Given | None = ...,
        thickness: _Given = ...,
        torque: _Given | None = ...,
        band_inner_radius: _Given | None = ...,
        band_outer_radius: _Given | None = ...,
        spline: Any = ...,
        rings: bool = ...,
        mate: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class WaferBrake(_WaferBrake):
    required_torque: float | Any = ...
    required_sliding_torque: float | Any = ...
    current: float | Any = ...
    def __init__(
        self,
        *,
        mode: Literal["normally-unlocked", "normally-locked"] = ...,
        required_torque: _Given | None = ...,
        required_sliding_torque: _Given | None = ...,
        current: _Given | None = ...,
        rings: Literal["none", "inner", "outer", "both"] = ...,
        discs: Any = ...,
        spline: Any = ...,
        motor: Any = ...,
        screw: Any = ...,
        return_spring: Any = ...,
        clamp_springs: Any = ...,
        housing: Any = ...,
        duty: Any = ...,
        control: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class WaferClutch(_WaferClutch):
    slip_torque: float | Any = ...
    clamp_force: float | Any = ...
    def __init__(
        self,
        *,
        slip_torque: _Given | None = ...,
        clamp_force: _Given | None = ...,
        clamp: Literal["disc-springs", "nut"] = ...,
        spring_count: int = ...,
        discs: Any = ...,
        spline: Any = ...,
        hub: Any = ...,
        housing: Any = ...,
        duty: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class WrappingCam(_WrappingCam):
    rotation: float | Any = ...
    start_angle: float | Any = ...
    tension: float | Any = ...
    thickness: float | Any = ...
    seat_thickness: float | Any = ...
    dowel_diameter: float | Any = ...
    def __init__(
        self,
        *,
        lead: _Given = ...,
        bearing_friction: _Given = ...,
        target: Any = ...,
        rotation: _Given | None = ...,
        start_angle: _Given | None = ...,
        center_distance: _Given = ...,
        pulley_radius: _Given = ...,
        crossed: bool = ...,
        winding: bool = ...,
        rope: Any = ...,
        rope_tail: _Given = ...,
        spring: Any = ...,
        tension: _Given | None = ...,
        max_error: _Given = ...,
        thickness: _Given | None = ...,
        bore: Any = ...,
        bolts: Any = ...,
        hub: Any = ...,
        overhung: bool = ...,
        construction: Literal["solid", "plates"] | None = ...,
        seat_thickness: _Given | None = ...,
        dowel_diameter: _Given | None = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class SeriesCamBalancer(_SeriesCamBalancer):
    weight: float | Any = ...
    lever: float | Any = ...
    arm_range: float | Any = ...
    start_angle: float | Any = ...
    def __init__(
        self,
        *,
        lead: _Given = ...,
        bearing_friction: _Given = ...,
        weight: _Given | None = ...,
        lever: _Given | None = ...,
        target: Any = ...,
        load_offset: _Given = ...,
        arm_range: _Given | None = ...,
        start_angle: _Given | None = ...,
        cam_rotation: _Given = ...,
        shoulder_pulley_radius: _Given = ...,
        shaft_diameter: _Given = ...,
        motion: Any = ...,
        drive_cam: Any = ...,
        spring_cam: Any = ...,
        rope: Any = ...,
        spring: Any = ...,
        max_error: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class DisplacementCamBalancer(_DisplacementCamBalancer):
    least_arm_share: float | Any = ...
    anchor_distance: float | Any = ...
    shaft_diameter: float | Any = ...
    def __init__(
        self,
        *,
        lead: _Given = ...,
        bearing_friction: _Given = ...,
        wearer: Any = ...,
        hand: Literal["right", "left"] = ...,
        payload: _Given = ...,
        arm_share: _Given = ...,
        least_arm_share: _Given | None = ...,
        upper_link: Any = ...,
        forearm_link: Any = ...,
        anchor_distance: _Given | None = ...,
        elbow_range: _Given = ...,
        idler_radius: _Given = ...,
        shaft_diameter: _Given | None = ...,
        cam_r: Any = ...,
        cam_a: Any = ...,
        spring_cam: Any = ...,
        rope: Any = ...,
        spring: Any = ...,
        rail_friction: _Given = ...,
        max_error: _Given = ...,
        max_elbow_error: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class FaceClutch(_FaceClutch):
    tooth_height: float | Any = ...
    lean: float | Any = ...
    backlash: float | Any = ...
    plate_thickness: float | Any = ...
    cutter_diameter: float | Any = ...
    tip_radius: float | Any = ...
    stop_gap: float | Any = ...
    clearance: float | Any = ...
    pitch_error: float | Any = ...
    torque: float | Any = ...
    spring_force: float | Any = ...
    def __init__(
        self,
        *,
        teeth: int = ...,
        form: Literal["ratchet", "square", "symmetric"] = ...,
        hand: Literal["right", "left"] = ...,
        inner_radius: _Given = ...,
        outer_radius: _Given = ...,
        tooth_height: _Given | None = ...,
        lean: _Given | None = ...,
        backlash: _Given | None = ...,
        plate_thickness: _Given | None = ...,
        cutter_diameter: _Given | None = ...,
        tip_radius: _Given | None = ...,
        stop_gap: _Given | None = ...,
        clearance: _Given | None = ...,
        pitch_error: _Given | None = ...,
        torque: _Given | None = ...,
        half_engagement: bool = ...,
        friction: _Given = ...,
        holding_force: _Given = ...,
        spring_force: _Given | None = ...,
        release_torque: _Given = ...,
        guide_friction: _Given = ...,
        guide_drag: _Given = ...,
        rotating_plate: Any = ...,
        sliding_plate: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class GearedClutch(_GearedClutch):
    torque: float | Any = ...
    required_resolution: float | Any = ...
    required_travel: float | Any = ...
    required_engage_time: float | Any = ...
    release_torque: float | Any = ...
    def __init__(
        self,
        *,
        torque: _Given | None = ...,
        hand: Literal["right", "left"] | None = ...,
        gearset: Any = ...,
        clutch: Any = ...,
        required_resolution: _Given | None = ...,
        required_travel: _Given | None = ...,
        required_engage_time: _Given | None = ...,
        release_torque: _Given | None = ...,
        wearer_weight: _Given = ...,
        weight_factor: _Given = ...,
        hard_stop: Any = ...,
        guide: Any = ...,
        solenoid: Any = ...,
        spring: Any = ...,
        bearings: Any = ...,
        carrier: Any = ...,
        thigh_mount: Any = ...,
        shank_mount: Any = ...,
        caps: Any = ...,
        shank: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class RollingJoint(_RollingJoint):
    frequency: float | Any = ...
    max_slip: float | Any = ...
    link_length: float | Any = ...
    mate_radius: float | Any = ...
    mate_semi_major_axis: float | Any = ...
    mate_eccentricity: float | Any = ...
    force: float | Any = ...
    stop_force: float | Any = ...
    bore: float | Any = ...
    def __init__(
        self,
        *,
        semi_major_axis: _Given = ...,
        eccentricity: _Given = ...,
        width: _Given = ...,
        friction: _Given = ...,
        links: Any = ...,
        life: Any = ...,
        frequency: _Given | None = ...,
        max_slip: _Given | None = ...,
        angle: _Given = ...,
        back_angle: _Given = ...,
        constraint: Literal["links", "bands", "teeth", "friction"] = ...,
        link_length: _Given | None = ...,
        mate_radius: _Given | None = ...,
        mate_semi_major_axis: _Given | None = ...,
        mate_eccentricity: _Given | None = ...,
        flat: Literal["link", "mate"] | None = ...,
        force: _Given | None = ...,
        stop: bool = ...,
        stop_force: _Given | None = ...,
        bore: _Given | None = ...,
        bands: Any = ...,
        teeth: Any = ...,
        trace: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class RollingChain(_RollingChain):
    frequency: float | Any = ...
    max_slip: float | Any = ...
    tip_force: float | Any = ...
    def __init__(
        self,
        *,
        semi_major_axis: _Given = ...,
        eccentricity: _Given = ...,
        width: _Given = ...,
        friction: _Given = ...,
        links: Any = ...,
        life: Any = ...,
        frequency: _Given | None = ...,
        max_slip: _Given | None = ...,
        link_lengths: Any = ...,
        angles: Any = ...,
        tip_force: _Given | None = ...,
        force_angle: _Given = ...,
        tendons: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class EllipticalGears(_EllipticalGears):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    backlash: float | Any = ...
    load_inertia: float | Any = ...
    thermal_resistance: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        spectrum: Any = ...,
        life: Any = ...,
        teeth: int = ...,
        eccentricity: _Given = ...,
        face_width: _Given = ...,
        pressure_angle: _Given = ...,
        backlash: _Given | None = ...,
        load_inertia: _Given | None = ...,
        pinion: Any = ...,
        wheel: Any = ...,
        grade: int = ...,
        application_factor: _Given = ...,
        reversing: bool = ...,
        lubrication: Literal["dry", "grease", "oil"] | None = ...,
        ambient_temperature: _Given = ...,
        thermal_resistance: _Given | None = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class ToggleCaliper(_ToggleCaliper):
    clamp_force: float | Any = ...
    loop_stiffness: float | Any = ...
    def __init__(
        self,
        *,
        semi_major_axis: _Given = ...,
        eccentricity: _Given = ...,
        width: _Given = ...,
        friction: _Given = ...,
        links: Any = ...,
        link_length: _Given = ...,
        retracted_angle: _Given = ...,
        clamp_force: _Given | None = ...,
        vehicle: Any = ...,
        loop_stiffness: _Given | None = ...,
        air_gap: _Given = ...,
        adjustment: _Given = ...,
        wear_allowance: _Given = ...,
        actuator: Any = ...,
        adjuster: Any = ...,
        arms: Any = ...,
        pads: Any = ...,
        rotor: Any = ...,
        envelope: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class WormDrive(_WormDrive):
    module: float | Any = ...
    diametral_pitch: float | Any = ...
    static_friction: float | Any = ...
    sliding_friction: float | Any = ...
    backlash: float | Any = ...
    ratio: float | Any = ...
    center_distance: float | Any = ...
    torque: float | Any = ...
    speed: float | Any = ...
    housing_area: float | Any = ...
    def __init__(
        self,
        *,
        module: _Given | None = ...,
        diametral_pitch: _Given | None = ...,
        hand: Literal["right", "left"] = ...,
        static_friction: _Given | None = ...,
        sliding_friction: _Given | None = ...,
        must_self_lock: bool = ...,
        duty: _Given = ...,
        gearhead_ratio: _Given = ...,
        gearhead_efficiency: _Given = ...,
        motor: Any = ...,
        mesh: Any = ...,
        run: Any = ...,
        backdrivable: Any = ...,
        pressure_angle: _Given = ...,
        backlash: _Given | None = ...,
        ratio: _Given | None = ...,
        ratio_tolerance: _Given = ...,
        center_distance: _Given | None = ...,
        worm: Any = ...,
        wheel: Any = ...,
        torque: _Given | None = ...,
        speed: _Given | None = ...,
        load: Any = ...,
        housing_area: _Given | None = ...,
        max_temperature: _Given = ...,
        ambient_temperature: _Given = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class LeadScrew(_LeadScrew):
    static_friction: float | Any = ...
    sliding_friction: float | Any = ...
    backlash: float | Any = ...
    inertia: float | Any = ...
    force: float | Any = ...
    speed: float | Any = ...
    def __init__(
        self,
        *,
        hand: Literal["right", "left"] = ...,
        static_friction: _Given | None = ...,
        sliding_friction: _Given | None = ...,
        must_self_lock: bool = ...,
        duty: _Given = ...,
        gearhead_ratio: _Given = ...,
        gearhead_efficiency: _Given = ...,
        motor: Any = ...,
        mesh: Any = ...,
        run: Any = ...,
        backdrivable: Any = ...,
        thread: Literal["acme", "trapezoidal", "square"] = ...,
        diameter: _Given = ...,
        lead: _Given = ...,
        starts: int = ...,
        length: _Given = ...,
        backlash: _Given | None = ...,
        ends: Any = ...,
        supports: Literal["fixed-free", "simple-simple", "fixed-simple", "fixed-fixed"] = ...,
        in_tension: bool = ...,
        inertia: _Given | None = ...,
        nut: Any = ...,
        force: _Given | None = ...,
        speed: _Given | None = ...,
        load: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class VariableStiffnessElbow(_VariableStiffnessElbow):
    damping: float | Any = ...
    min_damping_ratio: float | Any = ...
    pinion_radius: float | Any = ...
    max_mass: float | Any = ...
    def __init__(
        self,
        *,
        configuration: Literal[1, 3] = ...,
        min_stiffness: _Given = ...,
        max_stiffness: _Given = ...,
        max_torque: _Given = ...,
        range: _Given = ...,
        travel_budget: _Given = ...,
        overtravel: _Given = ...,
        springs: Literal["cam", "ideal"] = ...,
        cam: Any = ...,
        spring: Any = ...,
        rope: Any = ...,
        damping: _Given | None = ...,
        min_damping_ratio: _Given | None = ...,
        drive: Any = ...,
        pinion_radius: _Given | None = ...,
        screw: Any = ...,
        motor_margin: _Given = ...,
        forearm: Any = ...,
        max_mass: _Given | None = ...,
        stiffen: Any = ...,
        lift: Any = ...,
        lower: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class CoupledOrthosis(_CoupledOrthosis):
    def __init__(
        self,
        *,
        flexion: _Given = ...,
        coupling_ratio: _Given = ...,
        hand: Literal["right", "left", "both"] = ...,
        knee_brake: Any = ...,
        hip_brake: Any = ...,
        wearer: Any = ...,
        spring: Any = ...,
        cable: Any = ...,
        links: Any = ...,
        ankle: Any = ...,
        gait: Any = ...,
        **common: Unpack[_Common],
    ) -> None: ...

class SolidPart(_SolidPart):
    max_deflection: float | Any = ...
    min_frequency: float | Any = ...
    def __init__(
        self,
        *,
        file: Any = ...,
        support: Any = ...,
        load: Any = ...,
        cycles: _Given = ...,
        reverses: bool = ...,
        lasting: bool = ...,
        max_deflection: _Given | None = ...,
        min_frequency: _Given | None = ...,
        **common: Unpack[_Common],
    ) -> None: ...
