"""The demo's site records.

L-2, F-B2 and the joint J-B2 are accepted. Z-C2 is too, after a failed pull-off, rework and a retest.
L-3 needs rework. BT-2 awaits its inspections, and work on Z-A3 has not begun.
"""

from fieldapp.codes.cecs.site_work import BondingStep, EmbeddingStep
from fieldapp.demo.frame import Data

_INSPECTOR = "检验员甲 Inspector A"
_REBONDED = "揭除全部纤维箍，干燥打磨后重贴 all hoops stripped, timber dried and sanded, bonded again"
_AGAIN = {"member": "Z-C2", "date": "2026-06-12"}
_BONDED_M2 = {"L-2": 1.45, "L-3": 1.45, "Z-C2": 1.5, "J-B2": 0.4}


def _record(prefix: str, owner: str, date: str) -> Data:
    return {"id": f"{prefix}-{owner}", "joint" if owner.startswith("J-") else "member": owner, "date": date}


def _log(owner: str, **rest: object) -> Data:
    return _record("SG", owner, "2026-05-12") | {
        "temperature_C": 23,
        "humidity_percent": 62,
        "timber_moisture_percent": 12.5,
        "hidden_work_by": "监理员甲 Supervisor A",
        "hidden_work_on": "2026-05-11",
        "cure_temperature_C": 22,
        "loaded_on": "2026-05-21",
        **rest,
    }


def site_logs() -> list[Data]:
    sheet: Data = {
        "kind": "sheet",
        "batches": ["CF-2", "EP-1", "EP-2", "EP-3"],
        "primer_thickness_mm": 0.4,
        "lap_mm": 150,
        "covered_h": 36,
    }
    one_layer = sheet | {"steps": [step for step in BondingStep if step is not BondingStep.NEXT_LAYERS]}
    two_layers = sheet | {"steps": list(BondingStep), "layer_waits_min": [30], "interlayer_thickness_mm": 0.6}
    rebonded = {
        "id": "SG-Z-C2-R",
        "date": "2026-06-03",
        "hidden_work_on": "2026-06-02",
        "loaded_on": "2026-06-11",
    }
    return [
        _log("L-2", **two_layers, corner_radius_mm=25),
        _log("L-3", **two_layers | {"layer_waits_min": [150]}, corner_radius_mm=25),
        _log("BT-2", **one_layer, corner_radius_mm=25),
        _log("F-B2", kind="embedded", batches=["CR-1", "EP-3"], steps=list(EmbeddingStep)),
        _log("Z-C2", **two_layers, timber_moisture_percent=17),
        _log("Z-C2", **two_layers, **rebonded, retest_of="SG-Z-C2", rework=_REBONDED),
        _log("J-B2", **one_layer, corner_radius_mm=25),
    ]


def work_inspections() -> list[Data]:
    def inspected(owner: str, **found: object) -> Data:
        tapped = {"inspector": _INSPECTOR, "points_tested": 60, "points_abnormal": 0}
        return _record("WG", owner, "2026-05-22") | tapped | found

    def bonded(owner: str, layers: int = 2, **found: object) -> Data:
        amount = {
            "kind": "bonded",
            "area_m2": _BONDED_M2[owner],
            "layers": [layers],
            "no_visible_defects": True,
        }
        return inspected(owner, **amount | found)

    sound = dict.fromkeys(
        ("grooves_as_designed", "lies_flat", "well_bonded", "no_runs", "looks_consistent"), True
    )
    return [
        bonded("L-2", points_abnormal=2),
        bonded("L-3", points_abnormal=5),
        inspected("F-B2", kind="embedded", area_mm2=201, length_mm=4200, **sound),
        bonded("Z-C2") | _AGAIN,
        bonded("J-B2", layers=1),
    ]


def bond_surveys() -> list[Data]:
    def tapped(owner: str, offset: float, **found: object) -> Data:
        measured = {
            "inspector": _INSPECTOR,
            "bonded_area_m2": _BONDED_M2[owner],
            "centreline_offset_mm": offset,
        }
        return _record("KG", owner, "2026-05-22") | measured | found

    return [
        tapped("L-2", 4, voids_mm2=[80, 450], treated_on="2026-05-23"),
        tapped("L-3", 6, voids_mm2=[120, 600, 900, 2400, 5200]),
        tapped("Z-C2", 3) | _AGAIN,
        tapped("J-B2", 2),
    ]


def pull_off_groups() -> list[Data]:
    def pulled(modes: str, *loads: int) -> Data:
        return {
            "specimens": [{"load_N": load, "mode": mode} for load, mode in zip(loads, modes, strict=True)],
            "tested_by": _INSPECTOR,
            "temperature_C": 23,
            "humidity_percent": 64,
            "loading_rate_N_per_min": 1800,
            "tester_model": "示例拉拔仪 example tester",
            "tester_range_kN": 10,
            "preparation": "预切缝深 2.5 mm，固化 7 天以上 cut 2.5 mm deep, cured 7 days or more",
        }

    def on_site(owner: str, modes: str, *loads: int) -> Data:
        tester = {"spacing_mm": 600, "calibrated_on": "2026-01-15"}
        return _record("LB", owner, "2026-05-25") | tester | pulled(modes, *loads)

    laboratory = {"id": "LB-EP-3", "date": "2026-04-28", "method": "lab", "area_mm2": 1600, "batch": "EP-3"}
    retest = {"id": "LB-Z-C2-R", "retest_of": "LB-Z-C2", "rework": _REBONDED}
    return [
        laboratory | pulled("AAAAD", 4850, 5120, 4690, 4980, 2300),
        on_site("L-2", "AAA", 3620, 3410, 3780),
        on_site("L-3", "ABB", 3350, 2480, 2710),
        on_site("Z-C2", "BBA", 2240, 2530, 3290),
        on_site("Z-C2", "AAA", 3480, 3650, 3370) | _AGAIN | retest,
    ]
