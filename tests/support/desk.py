"""One passing example of each connection, timber test, checklist and original design."""

from fieldapp.assess.items import assess_item
from fieldapp.survey import Survey


def finding(key, item, **survey):
    """The finding on `item` as the only entry of the survey's list `key`."""
    read = Survey.read({key: [{"id": "X", **item}], **survey})
    return assess_item(key, read.find(key, "X"), read)


def without(item, *keys):
    return {key: value for key, value in item.items() if key not in keys}


def rect(b, h):
    return {"shape": "rect", "b_mm": b, "h_mm": h}


def log(d):
    return {"shape": "round", "d_mm": d}


def glue_specimens(strips=2, states=("dry", "wet"), load=7000):
    return [
        {"strip": strip, "state": state, "load_N": load, "area_mm2": 1000}
        for strip in range(1, strips + 1)
        for state in states
        for _ in range(2)
    ]


_TIMBER = {"strength_class": "TC13A", "code": "GBJ5-88", "sound_timber": True}
M16 = {"d_mm": 16, "net_area_mm2": 157, "strength_MPa": 170}
_STEP = _TIMBER | {
    "position": "support",
    "angle_deg": 30,
    "chord": rect(150, 200),
    "strut": rect(150, 180),
    "face_square": True,
    "clear_of_pith": True,
    "eccentricity_mm": 0,
    "safety_bolt": M16,
    "bolt_square": True,
    "block_nailed": "yes",
}
SINGLE_STEP = _STEP | {
    "kind": "single_step",
    "N_kN": 50,
    "notch_mm": 50,
    "shear_length_mm": 400,
    "safety_bolts": 1,
    "strut_centred": True,
}
DOUBLE_STEP = _STEP | {
    "kind": "double_step",
    "N_kN": 90,
    "notch_mm": 35,
    "second_notch_mm": 60,
    "shear_length_mm": 300,
    "second_shear_length_mm": 480,
    "safety_bolts": 2,
}
BOLTED = _TIMBER | {
    "kind": "bolted",
    "N_kN": 60,
    "shear": "double",
    "d_mm": 16,
    "count": 6,
    "side_mm": 80,
    "main_mm": 150,
    "pattern": "aligned",
    "angle_deg": 0,
    "end_mm": 112,
    "along_mm": 112,
    "across_mm": 56,
    "edge_mm": 48,
}
NAILED = _TIMBER | {
    "kind": "nailed",
    "N_kN": 3,
    "shear": "single",
    "d_mm": 4,
    "count": 8,
    "side_mm": 24,
    "main_mm": 100,
    "length_mm": 90,
    "pattern": "aligned",
    "wood": "conifer",
    "end_mm": 60,
    "along_mm": 90,
    "across_mm": 16,
    "edge_mm": 16,
}
TENSION_WASHER = _TIMBER | {
    "kind": "tension_washer",
    "N_kN": 18,
    "rod": M16,
    "outline": "square",
    "size_mm": 80,
    "thickness_mm": 7,
    "plate_strength_MPa": 215,
    "main_rod": False,
}
CLAMPING_WASHER = {
    "kind": "clamping_washer",
    "d_mm": 12,
    "outline": "square",
    "size_mm": 42,
    "thickness_mm": 4,
}
CONNECTIONS = [SINGLE_STEP, DOUBLE_STEP, BOLTED, NAILED, TENSION_WASHER, CLAMPING_WASHER]

GLUE_LINE = {
    "kind": "glue_line",
    "wood": "soft_pine",
    "pot_life_hours": 2,
    "moisture_percent": 15,
    "dry_test_days": 4,
    "soak_hours": 24,
    "specimens": glue_specimens(),
}
STRENGTH_CLASS = {
    "kind": "strength_class",
    "required_class": "TC13B",
    "pieces": [{"strengths_MPa": values} for values in ([58, 61, 64], [52, 54, 56], [70, 66, 65])],
}
TIMBER_TESTS = [GLUE_LINE, STRENGTH_CLASS]


def _all(answer, keys):
    return dict.fromkeys(keys.split(), answer)


MAINTENANCE = {"kind": "maintenance"} | _all(
    "none", "supports gutters splices splice_plates trusses rods nuts washers bracing insects distortion"
)
DAMP = {"kind": "damp"} | _all("yes", "damp_course plinths aired vents drains condensation gutters")
FIRE = {
    "kind": "fire",
    "chimney": "brick",
    "chimney_clearance_mm": 120,
    "chimney_wall_mm": 240,
    "pipes": "bare",
    "pipe_clearance_mm": 50,
} | _all("yes", "chimney_insulation screened wiring lamps linings slow_burning coated coating_approved")
PRESERVATIVE = {
    "kind": "preservative",
    "agent": "OS-1",
    "exposure": "hidden_damp",
    "approved": "yes",
    "cuts_treated": "yes",
    "sapwood_penetration_percent": 90,
}
# Every measurement below is exactly on its limit.
FABRICATION = {
    "kind": "fabrication",
    "stock": "square",
    "length_mm": 6000,
    "width_mm": 200,
    "width_error_mm": -3,
    "depth_error_mm": 3,
    "length_error_mm": 10,
    "bow_mm": 12,
    "sideways_bow_mm": 30,
    "cupping_mm": 3,
    "twist_mm_per_m": 2,
}
STEP_JOINT_FIT = {
    "kind": "step_joint_fit",
    "notch_error_mm": -2,
    "shear_length_short_mm": 10,
    "gap_mm": 1,
} | _all("yes", "faces_true no_through_gap no_packing")
BOLT_FIT = {
    "kind": "bolt_fit",
    "d_mm": 16,
    "pack_mm": 150,
    "hole_mm": 17,
    "entry_error_mm": 2,
    "exit_along_error_mm": -16,
    "exit_across_error_mm": 6,
}
NAIL_FIT = {
    "kind": "nail_fit",
    "d_mm": 5,
    "larch_or_hardwood": True,
    "entry_error_mm": 5,
    "pilot_hole_mm": 4.5,
}
ERECTION = {
    "kind": "erection",
    "span_mm": 15000,
    "height_mm": 3000,
    "strut_length_mm": 2400,
    "length_error_mm": 10,
    "height_error_mm": -10,
    "joint_spacing_error_mm": 5,
    "centre_line_error_mm": 20,
    "out_of_plumb_mm": 15,
    "strut_shape_error_mm": 8,
    "support_offset_mm": 10,
    "support_level_error_mm": -5,
    "ceiling_level_error_mm": 5,
}
SITE_PRACTICE = {"kind": "site_practice"} | _all(
    "yes",
    "timber_as_designed moisture_checked steel_certified stages_recorded arc_welded steel_painted "
    "stored_well rechecked ready_to_lift braced",
)
CHECKLISTS = [
    MAINTENANCE,
    DAMP,
    FIRE,
    PRESERVATIVE,
    FABRICATION,
    STEP_JOINT_FIT,
    BOLT_FIT,
    NAIL_FIT,
    ERECTION,
    SITE_PRACTICE,
]

# The boards and the joist are those of the textbook's example 6-1.
_FLOOR = {"white_pine": True, "live_kgf_per_m2": 200}
BOARDS = _FLOOR | {
    "kind": "boards",
    "span_cm": 45,
    "thickness_cm": 2,
    "dead_kgf_per_m2": 0,
    "spans": "many_rounded",
}
JOIST = _FLOOR | {
    "kind": "joist",
    "span_cm": 360,
    "spacing_cm": 45,
    "dead_kgf_per_m2": 60,
    "ceiling": True,
    "seat_cm": 10,
    "section": {"shape": "rect", "b_cm": 5, "h_cm": 20},
    "shear_waived": True,
}
GIRDER = _FLOOR | {
    "kind": "girder",
    "span_cm": 500,
    "spacing_cm": 360,
    "dead_kgf_per_m2": 75,
    "seat_cm": 50,
    "allowable_shear": 12,
    "section": {"shape": "rect", "b_cm": 22, "h_cm": 32},
    "bolster": {
        "length_cm": 120,
        "b_cm": 22,
        "h_cm": 20,
        "allowable_bending": 110,
        "allowable_bearing": 25,
        "column_contact_cm2": 400,
        "upper_column_kgf": 3000,
    },
}
NITU = {"kind": "nitu", "species": "pine_spruce", "duty": "compression_or_bending", "spike_knots": False}
"""Passes once it names a sound `member`."""
ORIGINAL_DESIGNS = [BOARDS, JOIST, GIRDER]
