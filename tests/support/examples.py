"""Small surveys that between them hold one of everything that the schema describes."""

from tests.support import desk
from tests.support.accepted_schemes import ACCEPTED
from tests.support.members import member_data, udl

PLACED = {"face": "left", "from_mm": 300, "to_mm": 900}
DEFECTS = [
    {"kind": "knot", "face": "left", "x_mm": 1300, "size_mm": 60, "dead": True},
    {"kind": "crack", "depth_mm": 60, "width_mm": 2} | PLACED,
    {"kind": "surface_decay", "depth_mm": 20} | PLACED,
    {"kind": "heart_decay", "diameter_mm": 70} | PLACED,
    {"kind": "insect_holes", "depth_mm": 20} | PLACED,
    {"kind": "surface_galleries", "depth_mm": 20} | PLACED,
    {"kind": "slope_of_grain", "mm_per_m": 90},
    {"kind": "pith"},
    {"kind": "notch", "depth_mm": 20} | PLACED,
    {"kind": "mortise", "face": "left", "x_mm": 1300, "width_mm": 60},
    {"kind": "bow", "face": "bottom", "offset_mm": 30},
    {"kind": "break", "depth_mm": 20} | PLACED,
    {"kind": "charring", "depth_mm": 20} | PLACED,
    {"kind": "missing_part", "depth_mm": 20} | PLACED,
    {"kind": "lean", "to_front_mm": 20, "to_right_mm": 10},
    {"kind": "settlement", "drop_mm": 20},
    {"kind": "rolled", "shift_mm": 20},
    {"kind": "earlier_repair", "method": "patch", "depth_mm": 20} | PLACED,
    {"kind": "other", "description": "Twisted"},
]


def beam(**keys):
    usual = {"loads": udl(2, 1), "bearing_length_mm": 150, "examinations": [{"extent": "whole"}]}
    return member_data(**usual | keys)


def surveys():
    for defect in DEFECTS:
        yield {"members": [beam(defects=[defect])]}
    for key, items in {
        "connections": desk.CONNECTIONS,
        "timber_tests": desk.TIMBER_TESTS,
        "checklists": desk.CHECKLISTS,
        "original_designs": [*desk.ORIGINAL_DESIGNS, desk.NITU],
    }.items():
        for item in items:
            yield {"members": [beam()], key: [{"id": "X", "member": "B1"} | item]}
    yield from ACCEPTED.values()
