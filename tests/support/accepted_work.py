"""Survey data of work that is accepted in full. Tests change one thing and see what it holds up."""

import math

from fieldapp.assess.items import assess_item
from fieldapp.survey import Survey

DOLLY_MM2 = math.pi * 20**2
CERTIFICATE = {"sha256": "0" * 64, "media_type": "application/pdf", "name": "certificate.pdf"}
_PAPERS = {
    "name": "X-1",
    "lot": "2603",
    "maker": "Maker A",
    "test_report": "R-1",
    "attachments": [CERTIFICATE],
}
_RESIN = _PAPERS | {
    "use_from_C": 0,
    "use_to_C": 40,
    "bond_MPa": 3,
    "fails_in_timber": True,
    "damp_heat_loss_percent": 5,
    "tensile_MPa": 45,
}
_FIBRE = _PAPERS | {
    "fibre_permitted": True,
    "strength_MPa": 3600,
    "modulus_MPa": 240_000,
    "elongation_percent": 2,
}
BATCHES = {
    "sheet": _FIBRE | {"product": "carbon_sheet_I", "t_mm": 0.167, "areal_mass_g_per_m2": 299},
    "plate": _FIBRE | {"product": "carbon_plate_I", "t_mm": 1.2, "width_mm": 100, "fibre_volume_percent": 65},
    "rod": _FIBRE | {"product": "carbon_rod", "d_mm": 8, "fibre_volume_percent": 65},
    "primer": _RESIN | {"viscosity_mPa_s": 600},
    "putty": _RESIN,
    "adhesive": _RESIN
    | {
        "shear_MPa": 15,
        "flexural_MPa": 60,
        "compressive_MPa": 80,
        "modulus_MPa": 2700,
        "elongation_percent": 2,
        "viscosity_mPa_s": 6000,
        "heat_distortion_C": 60,
        "ageing_h": 4000,
        "ageing_loss_percent": 5,
        "is_epoxy": True,
        "matching_report": "R-2",
    },
}
SHEET = {
    "scheme": "sheet_flexure",
    "product": "carbon_sheet_I",
    "layers": 2,
    "t_mm": 0.167,
    "width_mm": 150,
    "end_hoops": 2,
    "hoop_width_mm": 100,
    "lap_mm": 150,
}
PLATE = SHEET | {"product": "carbon_plate_I", "layers": 1, "t_mm": 1.2, "width_mm": 100}
RODS = {
    "scheme": "nsm_flexure",
    "product": "carbon_rod",
    "area_mm2": 100,
    "groove_w_mm": 24,
    "groove_d_mm": 14,
    "grooves": 2,
}
_BONDING = ["prepare", "unload", "surface", "primer", "level", "cut", "adhesive", "first_layer", "protect"]
_LOGS = {
    "sheet": {
        "steps": [*_BONDING, "next_layers"],
        "batches": ["sheet", "primer", "putty", "adhesive"],
        "primer_thickness_mm": 0.4,
        "corner_radius_mm": 25,
        "lap_mm": 150,
        "layer_waits_min": [30],
        "interlayer_thickness_mm": 0.5,
    },
    "plate": {
        "steps": _BONDING,
        "batches": ["plate", "sheet", "primer", "putty", "adhesive"],
        "primer_thickness_mm": 0.4,
        "adhesive_thickness_mm": 3,
    },
    "embedded": {
        "steps": ["prepare", "surface", "groove", "adhesive", "embed", "protect"],
        "batches": ["rod", "adhesive"],
    },
}
_TAPPED = {"points_tested": 40, "points_abnormal": 0}
_INSPECTIONS = {
    "bonded": _TAPPED | {"area_m2": 0.9, "layers": [2], "no_visible_defects": True},
    "embedded": _TAPPED
    | {"area_mm2": 100, "length_mm": 4000}
    | dict.fromkeys(["grooves_as_designed", "lies_flat", "well_bonded", "no_runs", "looks_consistent"], True),
    "periodic": {"works_normally": True},
}


def batch(kind, **changes):
    return {"id": kind, "kind": kind} | BATCHES[kind] | changes


def beam(**changes):
    return {
        "id": "B1",
        "role": "beam",
        "strength_class": "TC13A",
        "section": {"shape": "rect", "b_mm": 150, "h_mm": 300},
        "length_mm": 4000,
        "loads": {"dead_kN_per_m": 3, "live_kN_per_m": 2},
        "bearing_length_mm": 150,
        "moisture": [{"value_percent": 12}],
        "frp": [SHEET],
    } | changes


def log(kind="sheet", **changes):
    return (
        {
            "id": "L1",
            "kind": kind,
            "member": "B1",
            "date": "2026-05-10",
            "temperature_C": 22,
            "humidity_percent": 60,
            "timber_moisture_percent": 12,
            "hidden_work_by": "Inspector A",
            "hidden_work_on": "2026-05-09",
            "cure_temperature_C": 22,
            "loaded_on": "2026-05-24",
        }
        | _LOGS[kind]
        | changes
    )


def inspection(kind="bonded", **changes):
    common = {"id": "W1", "kind": kind, "member": "B1", "date": "2026-05-25", "inspector": "Inspector A"}
    return common | _INSPECTIONS[kind] | changes


def voids(**changes):
    return {
        "id": "V1",
        "member": "B1",
        "date": "2026-05-25",
        "inspector": "Inspector A",
        "bonded_area_m2": 0.9,
        "centreline_offset_mm": 3,
    } | changes


def specimens(modes, *strengths_MPa, area=DOLLY_MM2):
    return [
        {"load_N": strength * area, "mode": mode} for mode, strength in zip(modes, strengths_MPa, strict=True)
    ]


def pull_off(**changes):
    return {
        "id": "P1",
        "member": "B1",
        "date": "2026-05-26",
        "specimens": specimens("AAA", 3, 3, 3),
        "tested_by": "Inspector A",
        "temperature_C": 23,
        "humidity_percent": 65,
        "spacing_mm": 600,
        "loading_rate_N_per_min": 1800,
        "tester_model": "T-10",
        "tester_range_kN": 10,
        "calibrated_on": "2026-01-05",
        "preparation": "Cut 2 mm deep",
    } | changes


def lab_group(modes="AAAAA", strengths=(3, 3, 3, 3, 3), **changes):
    laboratory = {"id": "LAB1", "member": None, "method": "lab", "area_mm2": 1600, "batch": "adhesive"}
    return pull_off(**laboratory | {"specimens": specimens(modes, *strengths, area=1600)} | changes)


def project(**changes):
    parties = dict.fromkeys(["name", "owner", "client", "contractor", "inspection_body"], "Example")
    return parties | {"bonded_area_m2": 1} | changes


def accepted_data(**lists):
    return {
        "project": project(),
        "material_batches": [batch(kind) for kind in BATCHES],
        "members": [beam()],
        "site_logs": [log()],
        "work_inspections": [inspection()],
        "bond_surveys": [voids()],
        "pull_off_groups": [pull_off()],
    } | lists


def accepted(**lists):
    return Survey.read(accepted_data(**lists))


def bonded_again():
    """The lists of work that was stripped on 2026-06-01 and bonded again, and inspected again."""
    again = log(id="L2", date="2026-06-01", hidden_work_on="2026-05-31", loaded_on="2026-06-15")
    return {
        "site_logs": [log(), again],
        "work_inspections": [inspection(), inspection(id="W2", date="2026-06-16")],
        "bond_surveys": [voids(), voids(id="V2", date="2026-06-16")],
    }


def batches_with(changed):
    """Every standard batch, with this one in place of its namesake."""
    return [changed, *(batch(kind) for kind in BATCHES if kind != changed["id"])]


def finding_on(key, item, **lists):
    """The finding on `item` as the first of the list `key`."""
    survey = accepted(**{key: batches_with(item) if key == "material_batches" else [item]} | lists)
    return assess_item(key, getattr(survey, key)[0], survey)


def not_passing(finding):
    return {check.key: check.verdict.value for check in finding.checks if check.verdict != "pass"}


def note_kinds(finding):
    return {note.key: note.kind.value for note in finding.all_notes}
