"""A template's members: their names, sizes, places and seats. Expected values are worked by hand."""

from collections import Counter

import pytest

from fieldapp.survey import BadInput
from fieldapp.survey.building.hall import HallTemplate, hall_survey
from fieldapp.working.text import bilingual
from tests.support.halls import TEMPLATE, hall


def by_name(survey):
    return {bilingual(member.name).zh: member for member in survey.members}


def frame(survey, name):
    return {zh.removeprefix(name) for zh in by_name(survey) if zh.startswith(name)}


def purlins(survey, bay):
    return [zh.removeprefix(bay) for zh in by_name(survey) if zh.startswith(bay) and zh.endswith("檩")]


def slope(steps):
    return {"steps_mm": [1200] * steps, "rises": [0.5, 0.65, 0.75, 0.9][:steps]}


def test_the_three_bay_hall():
    survey = hall()
    roles = Counter(member.role.value for member in survey.members)
    assert roles == {"column": 16, "post": 12, "beam": 16, "purlin": 21, "tie_beam": 33}
    assert len(survey.joints) == 56
    assert len(by_name(survey)) == 98
    pairs = {side + name for side in "前后" for name in ("檐柱", "金柱", "抱头梁", "穿插枋", "上金瓜柱")}
    assert frame(survey, "明间东缝") == pairs | {"五架梁", "随梁枋", "三架梁", "脊瓜柱"}
    assert " ".join(purlins(survey, "东次间")) == "前檐檩 前下金檩 前上金檩 脊檩 后上金檩 后下金檩 后檐檩"
    assert (
        survey.find("members", "Z-A3").name == "明间东缝前檐柱 / Front eave column, central bay, east frame"
    )


@pytest.mark.parametrize(
    ("name", "size", "length"),
    [
        ("明间西缝前檐柱", (300, 300), 3400),
        ("明间西缝前金柱", (332, 332), 3400 + 650),
        ("明间西缝五架梁", (360, 450), 4800 + 2 * 300),
        ("明间西缝三架梁", (285, 375), 2400 + 2 * 300),
        ("明间西缝前抱头梁", (330, 420), 1300 + 300),
        ("明间西缝前上金瓜柱", (228, 300), 840 - 450),
        ("明间西缝前穿插枋", (240, 300), 1300),
        ("明间脊枋", (195, 240), 3900),
        ("西次间脊檩", (300, 300), 3300),
    ],
)
def test_qing_proportions(name, size, length):
    member = by_name(hall())[name]
    assert (member.least_size, member.length_mm) == (size, length)


def test_only_what_was_given_counts_as_measured():
    assert {m.id[:3] for m in hall().members if not m.size_assumed} == {"Z-A", "Z-D"}
    unmeasured = hall(column_height_mm=None)
    assert all(member.size_assumed for member in unmeasured.members)
    assert unmeasured.find("members", "Z-A1").length_mm == 11 * 300


def test_strips_and_seats():
    members = by_name(hall())

    def strips(name):
        return [(strip.width_mm, strip.slope_deg) for strip in members[name].carries]

    def seats(name):
        return [(seat.member, seat.x_mm) for seat in members[name].rests_on]

    assert strips("明间前檐檩") == [(1861.5, 26.57)]  # (900 + 1300)² / 2600
    assert strips("明间后下金檩") == [(600, 34.99), (650, 26.57)]
    assert strips("明间脊檩") == [(1200, 41.99)]
    assert seats("明间后下金檩") == [("L2-5", 5100), ("L3-5", 5100)]
    assert seats("明间后檐檩") == [("BT-D2", 1300), ("BT-D3", 1300)]
    assert seats("明间西缝前抱头梁") == [("Z-A2", None), ("Z-B2", 3400)]
    assert seats("明间西缝后上金瓜柱") == [("L2-5", 3900)]
    assert members["明间前上金檩"].grid == "(1/B)2-(1/B)3"


@pytest.mark.parametrize(
    ("changes", "beams", "lines"),
    [
        (slope(1) | {"verandas": "none"}, "三架梁", "前檐 脊 后檐"),
        (slope(2) | {"verandas": "none"}, "五架梁 三架梁", "前檐 前金 脊 后金 后檐"),
        (slope(2) | {"verandas": "rear"}, "后抱头梁 四架梁 三架梁", "前檐 前金 脊 后金 后檐"),
        (
            slope(3) | {"verandas": "front"},
            "前抱头梁 六架梁 五架梁 三架梁",
            "前檐 前下金 前上金 脊 后上金 后下金 后檐",
        ),
        (
            slope(3) | {"verandas": "front", "short_rear_slope": True},
            "前抱头梁 五架梁 三架梁",
            "前檐 前下金 前上金 脊 后金 后檐",
        ),
        (slope(1) | {"verandas": "none", "ridge_step_mm": 900}, "四架梁 月梁", "前檐 前脊 后脊 后檐"),
        (
            slope(4),
            "前抱头梁 后抱头梁 七架梁 五架梁 三架梁",
            "前檐 前下金 前中金 前上金 脊 后上金 后中金 后下金 后檐",
        ),
    ],
)
def test_frames(changes, beams, lines):
    survey = hall(bays_mm=[3600], **changes)
    assert {name for name in frame(survey, "明间东缝") if name.endswith("梁")} == set(beams.split())
    assert purlins(survey, "明间") == [f"{line}檩" for line in lines.split()]


def test_a_column_and_tie_frame_has_a_column_under_every_purlin():
    survey = hall(frame="through_tie", verandas="none", **slope(2))
    pairs = {side + name for side in "前后" for name in ("檐柱", "金柱", "一穿枋", "二穿枋")}
    assert frame(survey, "明间西缝") == pairs | {"中柱"}
    assert [seat.member for seat in by_name(survey)["明间脊檩"].rests_on] == ["Z-C2", "Z-C3"]
    assert by_name(survey)["明间西缝中柱"].length_mm == 3400 + 600 + 780


@pytest.mark.parametrize(
    ("count", "facing", "bays", "frames"),
    [
        (2, "south", "西间 东间", "西间西缝 中缝 东间东缝"),
        (3, "east", "南次间 明间 北次间", "南次间南缝 明间南缝 明间北缝 北次间北缝"),
        (4, "north", "东次间 东明间 西明间 西次间", "东次间东缝 东明间东缝 中缝 西明间西缝 西次间西缝"),
        (7, "south", "西尽间 西梢间 西次间 明间 东次间 东梢间 东尽间", "西尽间西缝 西梢间西缝"),
        (9, "south", "西尽间 西梢间 西二次间 西一次间 明间 东一次间 东二次间 东梢间 东尽间", "西尽间西缝"),
    ],
)
def test_bays_and_frames_are_named_outwards(count, facing, bays, frames):
    names = list(by_name(hall(bays_mm=[3300] * count, facing=facing, verandas="none", **slope(1))))
    assert [name.removesuffix("脊檩") for name in names if name.endswith("脊檩")] == bays.split()
    assert " ".join(name.removesuffix("三架梁") for name in names if name.endswith("三架梁")).startswith(
        frames
    )


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"rises": [0.5, 0.7]}, "rises", "one rise for each step"),
        ({"rises": [5, 7, 9]}, "rises", "at most 2"),
        ({"steps_mm": [1200] * 5, "rises": [0.5] * 5}, "steps_mm", "11 purlins"),
        (slope(1), "verandas", "at least two"),
        ({"verandas": "all"}, "verandas", "none, front, rear, both"),
        ({"frame": "hipped"}, "frame", "post_and_beam"),
        ({"bays_mm": []}, "bays_mm", "At least 1"),
        ({"bays_mm": [3.3]}, "bays_mm", "typed in metres"),
        ({"column_d_mm": 900}, "column_height_mm", "3600 mm high"),
        ({"steps_mm": [300, 1200, 1200]}, "steps_mm", "wider than the columns"),
        ({"eave_overhang_mm": 4000}, "eave_overhang_mm", "three times"),
        ({"species": "楠木"}, "strength_class", "does not list 楠木"),
        ({"species": ""}, "species", "Give the species"),
        ({"roof": None}, "roof", "dead and live"),
        ({"roof": {"live_kN_per_m2": 0.5}}, "roof", "weight"),
        ({"roof": {"dead_kN_per_m2": 3}}, "roof", "required"),
        ({"short_rear_slope": True}, "short_rear_slope", "veranda in front"),
        ({"frame": "through_tie", "ridge_step_mm": 900}, "ridge_step_mm", "post-and-beam"),
        ({"gables": "hipped"}, "gables", "Unknown key"),
    ],
)
def test_a_bad_template_is_refused_at_its_key(changes, key, words):
    with pytest.raises(BadInput) as refused:
        hall_survey(HallTemplate.read(TEMPLATE | changes))
    problem = refused.value.problems[0]
    assert (problem.path[0], words in problem.message.en) == (key, True), problem


@pytest.mark.parametrize("name", ["五架梁", "Beam / lower", "东梁 / A", "梁 / 枋", "1/B 轴檩 / purlin", ""])
def test_a_name_that_is_not_in_both_languages_stays_whole(name):
    assert (bilingual(name).zh, bilingual(name).en) == (name, name)
