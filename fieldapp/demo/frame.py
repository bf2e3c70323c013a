"""The demo hall's timber frame: three bays wide (lines 1 to 4), a veranda (A) and the hall itself (B, C)."""

from typing import Any

from fieldapp.demo.pictures import attached, decayed_purlin

Data = dict[str, Any]

FIRST_VISIT, SECOND_VISIT = "2025-04-15", "2026-03-10"
_HOOPS = {"hoop_width_mm": 100, "lap_mm": 150}
_CARBON = {"product": "carbon_sheet_I", "layers": 2, "t_mm": 0.167}
_RODS = {"product": "carbon_rod", "area_mm2": 201, "groove_w_mm": 48, "groove_d_mm": 14, "grooves": 4}
_REASONS = {
    "grade_after_treatment": "糟朽已剔除并防腐，损失已计入 decay cut out and treated; the loss is deducted",
    "frp_bending_nsm_flexure_above_printed": "已复核应变协调计算 strain compatibility rechecked",
}


def _confirmed(*notes: str) -> list[Data]:
    return [{"note": note, "reason": _REASONS[note], "by": "工程师甲 Engineer A"} for note in notes]


def _seen(kind: str, face: str = "all", along: tuple[int, int] | None = None, **measured: object) -> Data:
    stretch = {"from_mm": along[0], "to_mm": along[1]} if along else {}
    return {"kind": kind, "face": face, "date": SECOND_VISIT, **stretch, **measured}


def _grown(defect: Data, **a_year_before: object) -> list[Data]:
    """One defect, as measured on both visits."""
    tagged = defect | {"tag": f"{defect['kind']}-{defect['face']}"}
    return [tagged | {"date": FIRST_VISIT, **a_year_before}, tagged]


def _moisture(first: float, second: float) -> list[Data]:
    readings = ((FIRST_VISIT, first), (SECOND_VISIT, second))
    return [{"date": date, "value_percent": value, "location": "端部 end"} for date, value in readings]


def _member(
    id: str, name: str, grid: str, role: str, size: tuple[int, ...], length: int, **rest: object
) -> Data:
    section = (
        {"shape": "rect", "b_mm": size[0], "h_mm": size[1]}
        if size[1:]
        else {"shape": "round", "d_mm": size[0]}
    )
    return {
        "id": id,
        "name": name,
        "building": "hall",
        "grid": grid,
        "role": role,
        "species": "杉木",
        "section": section,
        "length_mm": length,
        "moisture": _moisture(13.0, 13.5),
        **rest,
    }


def _spanning(dead: float, live: float, bearing: int, width: int | None = None) -> Data:
    loads = {"loads": {"dead_kN_per_m": dead, "live_kN_per_m": live}, "bearing_length_mm": bearing}
    return loads | ({"bearing_width_mm": width} if width else {})


def _columns() -> list[Data]:
    rows = {
        "A": ("前檐柱 front eave column", 220, 3400, 110),
        "B": ("金柱 hall column", 300, 4600, 260),
        "C": ("后檐柱 rear eave column", 240, 3600, 190),
    }
    return [
        _member(
            f"Z-{row}{line}",
            name,
            f"{row}{line}",
            "column",
            (d,),
            height,
            actions={"N_kN": force * share, "dead_share": 0.75},
        )
        for row, (name, d, height, force) in rows.items()
        for line, share in ((1, 0.5), (2, 1), (3, 1), (4, 0.5))
    ]


def _beams() -> list[Data]:
    main = _spanning(8.3, 2.5, 260)
    veranda = _spanning(12.0, 4.0, 180)
    return [
        *(
            _member(f"L-{n}", "五架梁 five-purlin beam", f"B{n}-C{n}", "beam", (220, 340), 5200, **main)
            for n in (1, 2, 3, 4)
        ),
        *(
            _member(f"BT-{n}", "抱头梁 veranda beam", f"A{n}-B{n}", "beam", (160, 240), 1800, **veranda)
            for n in (1, 2, 3, 4)
        ),
    ]


def _purlins() -> list[Data]:
    rows = {"A": "前檐檩 front eave purlin", "C": "后檐檩 rear eave purlin"}
    return [
        _member(
            f"T-{row}{bay}",
            name,
            f"{row}{bay}-{row}{bay + 1}",
            "purlin",
            (d,),
            span,
            **_spanning(3.4, 1.0, 120, 120),
        )
        for row, name in rows.items()
        for bay, d, span in ((1, 200, 3400), (2, 230, 4200), (3, 200, 3400))
    ]


def _others() -> list[Data]:
    return [
        _member("F-B2", "额枋 architrave", "B2-B3", "beam", (160, 300), 4200, **_spanning(7.0, 2.0, 150)),
        _member("CH-1", "檐椽 eave rafter", "A2-B2", "rafter", (90,), 1800, **_spanning(0.5, 0.15, 60, 60)),
        _member(
            "GS-1",
            "阁楼搁栅 loft joist, 1956",
            "B3-B4",
            "joist",
            (75, 200),
            3400,
            species="红松",
            **_spanning(0.3, 0.8, 80),
        ),
        _member(
            "LG-1",
            "阁楼屋架下弦 loft truss tie, 1956",
            "B4-C4",
            "tie",
            (120, 160),
            5200,
            species="红松",
            actions={"N_kN": 42},
        ),
    ]


_FOUND: dict[str, Data] = {
    # Sound, with the knots and drying cracks of any old timber.
    "Z-A2": {"defects": [_seen("knot", "left", x_mm=1500, size_mm=25)]},
    "Z-B2": {
        "defects": _grown(_seen("crack", "right", (600, 3200), depth_mm=35, width_mm=2.5), width_mm=2.5)
    },
    "BT-1": {"defects": [_seen("knot", "top", x_mm=700, size_mm=30), _seen("slope_of_grain", mm_per_m=40)]},
    "T-A1": {"defects": [_seen("surface_galleries", "top", (400, 900))]},
    # Strong enough, once repaired.
    "Z-A1": {
        "defects": _grown(_seen("surface_decay", along=(0, 300), visual_step=1, depth_mm=8), depth_mm=5),
        "moisture": _moisture(17, 19),
    },
    "BT-4": {"defects": [_seen("insect_holes", "left", (500, 900), depth_mm=6)]},
    # Not yet measured.
    "T-C1": {
        "defects": [
            _seen(
                "surface_decay",
                "top",
                (2400, 3000),
                visual_step=2,
                remark="须揭瓦后实测 measure once the tiles are off",
            )
        ]
    },
    # Failing, but within the reach of FRP.
    "L-4": {
        "defects": _grown(
            _seen("surface_decay", "top", (1900, 3200), visual_step=2, depth_mm=30, treated=True),
            depth_mm=20,
            treated=False,
        )
    },
    "T-C2": {
        "defects": [_seen("surface_decay", "top", (1600, 2600), visual_step=2, depth_mm=30, treated=True)]
    },
    # Beyond it.
    "Z-C4": {
        "defects": [
            *_grown(
                _seen("heart_decay", along=(0, 1200), visual_step=4, diameter_mm=150),
                diameter_mm=120,
                visual_step=3,
            ),
            _seen("surface_decay", along=(0, 700), visual_step=3, depth_mm=30),
        ],
        "moisture": _moisture(24, 29),
        "remark": "墙内柱脚长期受潮 foot long damp inside the wall",
    },
    "T-C3": {
        "defects": [
            *_grown(
                _seen("surface_decay", "top", (900, 2500), visual_step=4, depth_mm=70),
                depth_mm=45,
                visual_step=3,
            ),
            _seen("insect_holes", along=(1200, 2200), depth_mm=15),
        ],
        "moisture": _moisture(21, 26),
        "remark": "位于屋面漏雨处 under the roof leak",
    },
    # Strengthened.
    "L-2": {
        "decisions": _confirmed("grade_after_treatment"),
        "defects": [
            *_grown(
                _seen("surface_decay", "top", (2000, 3100), visual_step=2, depth_mm=25, treated=True),
                depth_mm=18,
                treated=False,
            ),
            _seen("knot", "left", x_mm=1400, size_mm=35),
        ],
        "frp": [{"scheme": "sheet_flexure", "width_mm": 220, "end_hoops": 2, **_CARBON, **_HOOPS}],
    },
    "L-3": {
        "decisions": _confirmed("grade_after_treatment"),
        "defects": [_seen("surface_decay", "top", (2100, 3000), visual_step=2, depth_mm=22, treated=True)],
        "frp": [{"scheme": "sheet_flexure", "width_mm": 220, "end_hoops": 2, **_CARBON, **_HOOPS}],
    },
    "BT-2": {
        "defects": _grown(
            _seen("crack", "left", depth_mm=83, width_mm=6, treated=True),
            depth_mm=70,
            width_mm=4,
            treated=False,
        ),
        "frp": [{"scheme": "sheet_shear", "layout": "u", "lap_mm": 150, **_CARBON, "layers": 1}],
    },
    "F-B2": {
        "decisions": _confirmed(*_REASONS),
        "face_stays_visible": True,
        "defects": [_seen("insect_holes", "top", (1500, 2700), depth_mm=20, treated=True)],
        "frp": [{"scheme": "nsm_flexure", **_RODS}],
    },
    "Z-C2": {
        "decisions": _confirmed("grade_after_treatment"),
        "defects": _grown(
            _seen("surface_decay", along=(0, 600), visual_step=2, depth_mm=16, treated=True),
            depth_mm=9,
            treated=False,
        ),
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
        "defects": [_seen("surface_decay", along=(400, 3000), visual_step=2, depth_mm=20, treated=True)],
        "frp": [{"scheme": "nsm_column", **_RODS}],
    },
}


def members() -> list[Data]:
    rot, rot_again, holes = _FOUND["T-C3"]["defects"]
    picture = attached(decayed_purlin(), "T-C3.png", "檩背糟朽（虚构） decay along the top (fictitious)")
    found = _FOUND | {
        "T-C3": _FOUND["T-C3"] | {"defects": [rot, rot_again | {"attachments": [picture]}, holes]}
    }
    return [
        member | found.get(member["id"], {}) for member in (*_columns(), *_beams(), *_purlins(), *_others())
    ]


def joints() -> list[Data]:
    sheet = {**_CARBON, **_HOOPS, "layers": 1, "height_mm": 100, "bond_length_mm": 700, "hoops": 2}
    found: dict[str, Data] = {
        "B1": {"damaged": False, "pull_out_mm": 0, "actions": {"M_kNm": 0}},
        "B2": {"damaged": True, "pull_out_mm": 28, "frp": sheet},
        "B3": {"damaged": True, "pull_out_mm": 35},
    }
    common = {
        "name": "额枋燕尾榫 architrave dovetail",
        "building": "hall",
        "species": "杉木",
        "frame": "post_and_beam",
        "b_mm": 160,
        "h_mm": 300,
        "column_mm": 300,
        "tenon_length_mm": 80,
        "tenon_width_mm": 80,
        "tenon_depth_mm": 300,
        "actions": {"M_kNm": 2.5, "V_kN": 2},
        "original_resistance_kNm": 3.2,
    }
    return [{"id": f"J-{grid}", "grid": grid, **common, **state} for grid, state in found.items()]
