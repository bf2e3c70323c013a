"""What was found on the demo hall's members and joints, and what is to be done about it."""

from fieldapp.demo.frame import FIRST_VISIT, SECOND_VISIT, Data
from fieldapp.demo.pictures import attached, decayed_column, decayed_purlin

_HOOPS = {"hoop_width_mm": 100, "lap_mm": 150}
_CARBON = {"product": "carbon_sheet_I", "layers": 2, "t_mm": 0.167}
_RODS = {"product": "carbon_rod", "area_mm2": 201, "groove_w_mm": 48, "groove_d_mm": 14, "grooves": 4}
_SOFFIT_SHEET = {"scheme": "sheet_flexure", "width_mm": 260, "end_hoops": 2, **_CARBON, **_HOOPS}
_LEAK = "屋面渗漏 / Roof leak"
_DAMP = "地面返潮 / Rising damp"
_INSECTS = "虫害 / Insects"
_DRYING = "干缩 / Drying shrinkage"
_RESEATED = "原拔榫 28 mm，已归安并加楔 / It was 28 mm out, and has been reseated and wedged"
_REASONS = {
    "grade_after_treatment": "糟朽已剔除并防腐，损失已计入 decay cut out and treated; the loss is deducted",
    "danger_point_treated": "已到现场查看，修补密实 the repair was looked at, and is tight",
    "frp_bending_nsm_flexure_beyond_clause": "已复核应变协调计算 strain compatibility rechecked",
    "frp_access": "顶升构件，相邻的枋拆下后归安 jacked clear; the ties are taken down and put back",
}
_MARKS = [
    {"figure": "circle", "x": 0.5, "y": 0.3, "to_x": 0.64, "to_y": 0.3},
    {"figure": "arrow", "x": 0.82, "y": 0.1, "to_x": 0.66, "to_y": 0.24},
    {"figure": "words", "x": 0.82, "y": 0.06, "words": "深 deep 85"},
]


def _confirmed(*notes: str) -> list[Data]:
    return [{"note": note, "reason": _REASONS[note], "by": "工程师甲 Engineer A"} for note in notes]


def _seen(kind: str, face: str = "all", along: tuple[int, int] | None = None, **measured: object) -> Data:
    stretch = {"from_mm": along[0], "to_mm": along[1]} if along else {}
    return {"kind": kind, "face": face, "date": SECOND_VISIT, **stretch, **measured}


def _cut_out(face: str, along: tuple[int, int], depth_mm: int, cause: str = _LEAK) -> Data:
    return _seen("surface_decay", face, along, visual_step=2, depth_mm=depth_mm, treated=True, cause=cause)


def _grown(defect: Data, **a_year_before: object) -> list[Data]:
    """One defect, as measured on both visits."""
    tagged = defect | {"tag": f"{defect['kind']}-{defect['face']}"}
    return [tagged | {"date": FIRST_VISIT, "treated": False, **a_year_before}, tagged]


def _moisture(first: float, second: float) -> list[Data]:
    readings = ((FIRST_VISIT, first), (SECOND_VISIT, second))
    return [{"date": date, "value_percent": value, "x_mm": 200} for date, value in readings]


def _to_do(measure: str, **details: object) -> list[Data]:
    return [{"measure": measure, "date": "2026-04-02", **details}]


_SLIGHT: dict[str, Data] = {
    # The knots and drying cracks of any old timber.
    "Z-B3": {"defects": [_seen("knot", "left", x_mm=1500, size_mm=25)], "moisture": _moisture(13, 13.5)},
    "BT-A1": {"defects": [_seen("knot", "top", x_mm=700, size_mm=30), _seen("slope_of_grain", mm_per_m=40)]},
    "T1-1": {"defects": [_seen("surface_galleries", "top", (400, 900))], "treatments": _to_do("watch")},
}
_TO_REPAIR: dict[str, Data] = {
    "Z-B2": {
        "defects": _grown(
            _seen("crack", "right", (600, 3200), depth_mm=70, width_mm=12, cause=_DRYING), width_mm=10
        ),
        "moisture": _moisture(13, 13.5),
        "treatments": _to_do("hoop", from_mm=600, to_mm=3200, count=3),
    },
    "Z-A1": {
        "defects": _grown(
            _seen("surface_decay", along=(0, 300), visual_step=1, depth_mm=8, cause=_DAMP), depth_mm=5
        ),
        "moisture": _moisture(17, 19),
        "treatments": _to_do("fill"),
    },
    "BT-A4": {"defects": [_seen("insect_holes", "left", (500, 900), depth_mm=6, cause=_INSECTS)]},
}
_UNMEASURED: dict[str, Data] = {
    "T1-6": {
        "defects": [
            _seen(
                "surface_decay",
                "top",
                (2000, 2600),
                visual_step=2,
                remark="须揭瓦后实测 measure once the tiles are off",
            )
        ]
    },
}
_WITHIN_THE_REACH_OF_FRP: dict[str, Data] = {
    "L3-3": {"defects": _grown(_cut_out("top", (700, 1900), 62), depth_mm=45)},
    "T2-5": {"defects": [_cut_out("top", (1400, 2300), 42)]},
}
_STRENGTHENED: dict[str, Data] = {
    "L2-5": {
        "decisions": _confirmed("grade_after_treatment", "frp_access"),
        "defects": [
            *_grown(_cut_out("top", (2000, 3100), 35), depth_mm=25),
            _seen("knot", "left", x_mm=900, size_mm=35),
        ],
        "moisture": _moisture(13, 13.5),
        "frp": [_SOFFIT_SHEET],
    },
    "L3-5": {
        "decisions": _confirmed("grade_after_treatment", "frp_access"),
        "defects": [_cut_out("top", (2100, 3000), 32)],
        "moisture": _moisture(14, 13.5),
        "frp": [_SOFFIT_SHEET],
    },
    "L2-3": {
        "decisions": _confirmed("danger_point_treated", "frp_access"),
        "defects": _grown(
            _seen("crack", "left", depth_mm=134, width_mm=6, treated=True, cause=_DRYING),
            depth_mm=125,
            width_mm=4,
        ),
        "frp": [{"scheme": "sheet_shear", "layout": "u", "lap_mm": 150, **_CARBON}],
    },
    "T2-1": {
        "decisions": _confirmed(
            "grade_after_treatment", "frp_access", "frp_bending_nsm_flexure_beyond_clause"
        ),
        "face_stays_visible": True,
        "defects": [_seen("insect_holes", "top", (1300, 2300), depth_mm=43, treated=True, cause=_INSECTS)],
        "frp": [{"scheme": "nsm_flexure", **_RODS}],
    },
    "Z-A2": {
        "decisions": _confirmed("grade_after_treatment", "danger_point_treated", "frp_access"),
        "defects": _grown(_cut_out("all", (0, 400), 23, _DAMP), depth_mm=16),
        "frp": [
            {
                "scheme": "column_wrap",
                "strip_width_mm": 150,
                "strip_spacing_mm": 300,
                "lap_mm": 150,
                **_CARBON,
            }
        ],
    },
    "Z-A3": {
        "face_stays_visible": True,
        "defects": [_cut_out("all", (400, 2800), 15, _DAMP)],
        "frp": [{"scheme": "nsm_column", **_RODS}],
    },
}


def _beyond_frp() -> dict[str, Data]:
    photo = attached(decayed_purlin(), "T3-6.png", "檩背糟朽（虚构） decay along the top (fictitious)")
    rot = _seen("surface_decay", "top", (800, 2300), visual_step=4, depth_mm=85, cause=_LEAK)
    earlier, later = _grown(rot, depth_mm=55, visual_step=3)
    foot = attached(decayed_column(), "Z-C4.png", "柱脚糟朽（虚构） decay at the foot (fictitious)")
    rotten_foot = _seen("surface_decay", along=(0, 600), visual_step=3, depth_mm=29, cause=_DAMP)
    return {
        "T3-6": {
            "defects": [
                earlier,
                later | {"attachments": [photo | {"marks": _MARKS}]},
                _seen("insect_holes", along=(1100, 2000), depth_mm=15, cause=_INSECTS),
            ],
            "moisture": _moisture(21, 26),
            "treatments": _to_do("replace"),
        },
        "Z-C4": {
            "defects": [rotten_foot | {"attachments": [foot]}],
            "moisture": _moisture(24, 29),
            "remark": "墙内柱脚长期受潮 foot long damp inside the wall",
            "treatments": _to_do("splice", to_mm=900),
        },
    }


def found_on_members() -> dict[str, Data]:
    return _SLIGHT | _TO_REPAIR | _UNMEASURED | _WITHIN_THE_REACH_OF_FRP | _beyond_frp() | _STRENGTHENED


def found_on_joints() -> dict[str, Data]:
    """Both dovetails of the tie between the central bay's inner columns had pulled out. One is mended."""
    measured = {
        "size_assumed": False,
        "b_mm": 160,
        "h_mm": 210,
        "column_mm": 300,
        "tenon_length_mm": 80,
        "tenon_width_mm": 80,
        "tenon_depth_mm": 210,
    }
    sheet = {**_CARBON, **_HOOPS, "layers": 1, "height_mm": 100, "bond_length_mm": 700, "hoops": 2}
    return {
        "J-F2-2a": measured | {"pull_out_mm": 0, "damaged": False, "remark": _RESEATED, "frp": sheet},
        "J-F2-2b": measured | {"pull_out_mm": 35, "damaged": True},
    }
