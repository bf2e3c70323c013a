"""Chapter 5 and 6.3.4: the steps and limits of site work."""

import pytest

from tests.support.accepted_work import (
    PLATE,
    RODS,
    SHEET,
    batch,
    batches_with,
    beam,
    finding_on,
    log,
    not_passing,
    note_kinds,
)


def judge(kind="sheet", lists=None, **changes):
    scheme = {"sheet": SHEET, "plate": PLATE, "embedded": RODS}[kind]
    return finding_on("site_logs", log(kind, **changes), **{"members": [beam(frp=[scheme])]} | (lists or {}))


@pytest.mark.parametrize(
    ("kind", "field", "key", "passes", "fails", "is_needed"),
    [
        ("sheet", "timber_moisture_percent", "timber_moisture", 14.9, 15, True),
        ("embedded", "timber_moisture_percent", "timber_moisture", 14.9, 15, True),
        ("sheet", "corner_radius_mm", "corner_radius", 20, 19, True),
        ("sheet", "lap_mm", "lap", 100, 99, True),
        ("sheet", "primer_thickness_mm", "primer_thickness", 2, 2.1, True),
        ("sheet", "interlayer_thickness_mm", "interlayer_thickness", 1, 1.1, True),
        ("plate", "adhesive_thickness_mm", "plate_adhesive", 2, 1.9, True),
        ("sheet", "strip_width_mm", "strip_width", 100, 99, False),
        ("sheet", "weighing_error_percent", "weighing", 1, 1.1, False),
        ("plate", "covered_h", "covered", 24, 23, False),
    ],
)
def test_each_limit(kind, field, key, passes, fails, is_needed):
    found = [not_passing(judge(kind, **{field: value})) for value in (passes, fails, None)]
    assert found == [{}, {key: "fail"}, {key: "incomplete"} if is_needed else {}]


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"layer_waits_min": [40, 720]}, {}),
        ({"layer_waits_min": [41]}, {"layer_waits": "fail"}),
        ({"layer_waits_min": [719]}, {"layer_waits": "fail"}),
        ({"layer_waits_min": []}, {"layer_waits": "incomplete"}),
        ({"lap_mm": None, "no_laps": True}, {}),
        ({"lap_mm": 50, "no_laps": True}, {"lap": "fail"}),
        ({"temperature_C": 4}, {"cold_measures": "fail"}),
        ({"temperature_C": 4, "cold_measures": True}, {}),
        ({"temperature_C": -1, "cold_measures": True}, {"temperature": "fail"}),
        ({"temperature_C": 41}, {"temperature": "fail"}),
        ({"humidity_percent": None}, {"weather": "incomplete"}),
        ({"hidden_work_by": ""}, {"hidden_work": "incomplete"}),
        ({"steps": ["prepare"]}, {"steps": "incomplete"}),
        ({"batches": ["sheet", "primer", "adhesive"]}, {"batches": "incomplete"}),
        ({"batches": ["sheet", "primer", "adhesive"], "no_putty": True}, {}),
    ],
)
def test_sheet_work(changes, found):
    assert not_passing(judge(**changes)) == found


@pytest.mark.parametrize(
    ("temperature", "days", "maker", "verdict"),
    [
        (20, 7, None, "pass"),
        (20, 6, None, "fail"),
        (20, 7, 10, "fail"),
        (19, 13, 3, "fail"),
        (10, 14, None, "pass"),
        (9, 20, None, "incomplete"),
        (9, 13, None, "fail"),
        (9, 20, 20, "pass"),
        (None, 20, None, "incomplete"),
    ],
)
def test_cure_before_loading(temperature, days, maker, verdict):
    finding = judge(cure_temperature_C=temperature, loaded_on=f"2026-05-{10 + days}", maker_cure_days=maker)
    assert finding.check("cure").verdict == verdict


@pytest.mark.parametrize(
    ("changes", "notes"),
    [
        ({"temperature_C": 35, "humidity_percent": 85}, {}),
        ({"temperature_C": 36, "humidity_percent": 86}, {"temperature": "advisory", "humidity": "advisory"}),
        ({"corner_radius_mm": 20}, {"corner_radius": "advisory"}),
        ({"hidden_work_on": "2026-05-11"}, {"hidden_work_signed_late": "confirm"}),
    ],
)
def test_notes_do_not_fail_the_log(changes, notes):
    finding = judge(jacked_kN=12, **changes)
    assert (finding.verdict, note_kinds(finding)) == ("pass", notes)


def test_a_log_has_no_corners_and_one_layer_no_waits():
    lists = {"members": [beam(section={"shape": "round", "d_mm": 300}, frp=[SHEET | {"layers": 1}])]}
    finding = judge(lists=lists, corner_radius_mm=None, layer_waits_min=[], interlayer_thickness_mm=None)
    assert finding.verdict == "pass"


@pytest.mark.parametrize("temperature", [10, 22, 24, 35])
def test_resins_whose_ranges_do_not_meet_suit_no_temperature(temperature):
    both = [*batches_with(batch("primer", use_to_C=20))[:-1], batch("adhesive", use_from_C=25)]
    assert judge(lists={"material_batches": both}, temperature_C=temperature).verdict == "fail"
