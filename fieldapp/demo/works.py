"""The demo's site records.

L2-5, T2-1 and the joint J-F2-2a are accepted. Z-A2 is too, after a failed pull-off, rework and a retest.
L3-5 needs rework. L2-3 awaits its inspections, and work on Z-A3 has not begun.
"""

from fieldapp.codes.cecs.site_work import BondingStep, EmbeddingStep
from fieldapp.demo.frame import Data

_INSPECTOR = "检验员甲 Inspector A"
_REBONDED = "揭除全部纤维箍，干燥打磨后重贴 all hoops stripped, timber dried and sanded, bonded again"
_AGAIN = {"member": "Z-A2", "date": "2026-06-12"}
_JACKED_KN = {"L2-5": 55, "L3-5": 55, "L2-3": 19, "T2-1": 21, "Z-A2": 22}
_BONDED_M2 = {"L2-5": 1.7, "L3-5": 1.7, "Z-A2": 1.5, "J-F2-2a": 0.52}


def _record(prefix: str, owner: str, date: str) -> Data:
    return {"id": f"{prefix}-{owner}", "joint" if owner.startswith("J-") else "member": owner, "date": date}


def _log(owner: str, **rest: object) -> Data:
    return _record("SG", owner, "2026-05-12") | {
        "temperature_C": 23,
        "humidity_percent": 62,
        "timber_moisture_percent": 12.5,
        **({"jacked_kN": _JACKED_KN[owner]} if owner in _JACKED_KN else {}),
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
        "id": "SG-Z-A2-R",
        "date": "2026-06-03",
        "hidden_work_on": "2026-06-02",
        "loaded_on": "2026-06-11",
    }
    return [
        _log("L2-5", **two_layers, corner_radius_mm=25),
        _log("L3-5", **two_layers | {"layer_waits_min": [150]}, corner_radius_mm=25),
        _log("L2-3", **two_layers, corner_radius_mm=25),
        _log("T2-1", kind="embedded", batches=["CR-1", "EP-3"], steps=list(EmbeddingStep)),
        _log("Z-A2", **two_layers, timber_moisture_percent=17),
        _log("Z-A2", **two_layers, **rebonded, retest_of="SG-Z-A2", rework=_REBONDED),
        _log("J-F2-2a", **one_layer, corner_radius_mm=25),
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
        bonded("L2-5", points_abnormal=2),
        bonded("L3-5", points_abnormal=5),
        inspected("T2-1", kind="embedded", area_mm2=201, length_mm=3600, **sound),
        bonded("Z-A2") | _AGAIN,
        bonded("J-F2-2a", layers=1),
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
        tapped("L2-5", 4, voids_mm2=[80, 450], treated_on="2026-05-23"),
        tapped("L3-5", 6, voids_mm2=[120, 600, 900, 2400, 5200]),
        tapped("Z-A2", 3) | _AGAIN,
        tapped("J-F2-2a", 2),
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
    retest = {"id": "LB-Z-A2-R", "retest_of": "LB-Z-A2", "rework": _REBONDED, "bonded_again": True}
    return [
        laboratory | pulled("AAAAD", 4850, 5120, 4690, 4980, 2300),
        on_site("L2-5", "AAA", 3620, 3410, 3780),
        on_site("L3-5", "ABB", 3350, 2480, 2710),
        on_site("Z-A2", "BBA", 2240, 2530, 3290),
        on_site("Z-A2", "AAA", 3480, 3650, 3370) | _AGAIN | retest,
    ]


def corrections() -> list[Data]:
    mistyped = {
        "id": "GZ-1",
        "corrected_on": "2026-05-13",
        "corrected_by": _INSPECTOR,
        "of_list": "site_logs",
        "of_item": "SG-L2-5",
        "of_member": "L2-5",
        "failures": [{"en": "The lap was under 100 mm.", "zh": "搭接长度小于 100 mm。"}],
        "earlier": [{"en": "Lap: 15 mm", "zh": "搭接长度：15 mm"}],
        "reason": "误按厘米填写，已现场复量 typed in centimetres, and measured again",
    }
    return [mistyped]
