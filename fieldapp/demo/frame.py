"""The demo hall's frame: a template of three bays, six purlins and a front veranda, as it was measured."""

from typing import Any

from fieldapp.survey.building.hall import HallTemplate, hall_survey
from fieldapp.working.text import bilingual

Data = dict[str, Any]

FIRST_VISIT = "2025-04-15"
SECOND_VISIT = "2026-03-10"
FROM_1956 = {"timber_age_years": 70}
TEMPLATE = {
    "name": "大殿 / Main hall",
    "bays_mm": [3000, 3600, 3000],
    "steps_mm": [1300, 1200, 1200],
    "rises": [0.5, 0.7, 0.9],
    "verandas": "front",
    "short_rear_slope": True,
    "eave_overhang_mm": 800,
    "column_d_mm": 260,
    "column_height_mm": 3400,
    "species": "柏木",
    "walls_across": True,
    "walls_along": True,
    "roof": {
        "layers": [
            {"material": "small_grey_tiles"},
            {"material": "lime_mortar", "thickness_mm": 30},
            {"material": "dry_clay", "thickness_mm": 47},
        ],
        "dead_kN_per_m2": 0.5,
        "live_kN_per_m2": 0.5,
        "snow_kN_per_m2": 0.4,
    },
}
_MEASURED_MM = {
    # By the end of the member's name: a diameter, or width and depth.
    "前檐柱": (165,),
    "后檐柱": (280,),
    "金柱": (300,),
    "五架梁": (260, 340),
    "三架梁": (200, 260),
    "抱头梁": (240, 300),
    "瓜柱": (190, 250),
    "檐檩": (260,),
    "金檩": (240,),
    "脊檩": (240,),
    "随梁枋": (180, 240),
    "穿插枋": (160, 220),
    "檐枋": (180, 240),
    "金枋": (160, 210),
}
_ABOVE_THE_CEILING = ("GZ1-3", "GZ1-4", "GZ1-5", "L1-3", "T1-4", "F1-4")
_NOT_VISITED = ("GZ4-4", "T3-4", "F3-4", "J-SL4a", "J-SL4b")
_IN_THE_WALL = ("Z-C", "Z-B1", "Z-B4")
_FOOT_HIDDEN = "Z-C1"


def frame() -> Data:
    """The template's survey, with the sizes that were measured and how much of each member was seen."""
    data = hall_survey(HallTemplate.read(TEMPLATE)).as_data()
    for subject in (*data["members"], *data["joints"]):
        subject["examinations"] = _examinations(subject["id"])
    for member in data["members"]:
        if member["id"] not in (*_ABOVE_THE_CEILING, *_NOT_VISITED):
            _measure(member)
    return data


def _measure(member: Data) -> None:
    """The ridge ties were seen from the floor, and their size is still assumed."""
    name = bilingual(member["name"]).zh
    size = next((size for ending, size in _MEASURED_MM.items() if name.endswith(ending)), None)
    if size:
        member.pop("size_assumed", None)
        member["section"] = section(*size)
    if name.endswith("前檐柱"):
        member |= {"species": "杉木", **FROM_1956}


def section(*size: int) -> Data:
    return (
        {"shape": "rect", "b_mm": size[0], "h_mm": size[1]}
        if size[1:]
        else {"shape": "round", "d_mm": size[0]}
    )


def _examinations(id: str) -> list[Data]:
    if id in _NOT_VISITED:
        return []
    if id in _ABOVE_THE_CEILING:
        return [{"date": SECOND_VISIT, "extent": "none", "remark": "天花未拆 above the ceiling"}]
    if id.startswith(_IN_THE_WALL):
        in_part = {"date": SECOND_VISIT, "extent": "part", "remark": "外侧包于墙内 outer side in the wall"}
        return [in_part | {"bearings_seen": id != _FOOT_HIDDEN}]
    return [{"date": SECOND_VISIT, "extent": "whole"}]
