"""Accepted work for every kind of scheme, with every fact of its records filled in."""

from tests.support.accepted_work import (
    PLATE,
    RODS,
    SHEET,
    accepted_data,
    batch,
    beam,
    inspection,
    lab_group,
    log,
    pull_off,
    voids,
)
from tests.support.members import log as round_section
from tests.support.schemes import CARBON, shear_sheet, wrap

COLUMN = {
    "role": "column",
    "section": round_section(250),
    "length_mm": 3000,
    "loads": None,
    "bearing_length_mm": None,
    "actions": {"N_kN": 100},
}
JOINT_SHEET = CARBON | {
    "height_mm": 100,
    "bond_length_mm": 700,
    "hoops": 2,
    "hoop_width_mm": 100,
    "lap_mm": 150,
}
STRIPS = RODS | {"product": "carbon_plate_I", "area_mm2": 48, "groove_w_mm": 12, "groove_d_mm": 25}
CONFIRMED = {"decisions": [{"note": "joint_above_printed", "reason": "Accepted"}]}
_ONE_LAYER = {"layer_waits_min": [], "interlayer_thickness_mm": None}
_BONDING = {"weighing_error_percent": 0.5, "covered_h": 30}


def _work(kind, subject, site_log, finished, area=None):
    """`area` is that of bonded work, in m²."""
    record = log(kind, **site_log)
    finished = {"points_abnormal": 2} | finished
    return accepted_data(
        material_batches=[batch(name, date="2026-05-01") for name in record["batches"]],
        members=[beam(**subject)],
        site_logs=[record],
        work_inspections=[
            inspection("bonded", area_m2=area, **finished) if area else inspection(kind, **finished)
        ],
        bond_surveys=[voids(bonded_area_m2=area)] if area else [],
    )


def _sheet(subject, area, layers, length, width, **site_log):
    sizes = {"layers": [layers], "lengths_mm": [length], "widths_mm": [width]}
    return _work("sheet", subject, _BONDING | {"strip_width_mm": 100} | site_log, sizes, area)


def _on_a_joint():
    data = _sheet({}, 0.38, 1, 700, 100, **_ONE_LAYER)
    joint = {"id": "J1", "b_mm": 150, "h_mm": 300, "strength_class": "TC13A", "damaged": False}
    data |= {"members": [], "joints": [joint | {"actions": {"M_kNm": 2}, "frp": JOINT_SHEET} | CONFIRMED]}
    for key in ("site_logs", "work_inspections", "bond_surveys", "pull_off_groups"):
        data[key] = [record | {"member": None, "joint": "J1"} for record in data[key]]
    return data


def _tested_in_the_laboratory():
    data = _sheet({}, 0.9, 2, 4000, 150)
    data["material_batches"][-1] |= {"bond_MPa": None, "fails_in_timber": None}
    return data | {
        "pull_off_groups": [pull_off(), lab_group(date="2026-05-05", spacing_mm=None, calibrated_on=None)]
    }


ACCEPTED = {
    "sheet": _tested_in_the_laboratory(),
    "prestressed": _sheet({"frp": [SHEET | {"prestrain": 0.001}]}, 0.9, 2, 4000, 150, prestrain=0.001),
    "shear": _sheet({"frp": [shear_sheet()]}, 3, 1, 4000, 300, **_ONE_LAYER),
    "wrap": _sheet(COLUMN | {"frp": [wrap()]}, 1.3, 2, 3000, 100, corner_radius_mm=None),
    "joint": _on_a_joint(),
    "plate": _work(
        "plate", {"frp": [PLATE]}, _BONDING, {"layers": [1], "lies_flat": True, "plates": [1]}, 0.7
    ),
    "rods": _work("embedded", {"frp": [RODS]}, {}, {"bars": [2]}),
    "strips": _work("embedded", {"frp": [STRIPS]}, {"batches": ["plate", "adhesive"]}, {"area_mm2": 48}),
    "column_rods": _work(
        "embedded", COLUMN | {"frp": [RODS | {"scheme": "nsm_column"}]}, {}, {"length_mm": 3000}
    ),
}
