"""Appendices A and B."""

import pytest

from fieldapp.assess.acceptance.site_work.pull_off import groups_required
from fieldapp.survey import Survey
from fieldapp.survey.schema.problems import BadInput
from tests.support.accepted_work import (
    accepted,
    finding_on,
    lab_group,
    not_passing,
    note_kinds,
    pull_off,
    specimens,
)


def judge(group):
    return finding_on("pull_off_groups", group)


@pytest.mark.parametrize(
    ("modes", "strengths", "verdict"),
    [
        ("", [], "incomplete"),
        ("BB", [1, 1], "incomplete"),
        ("AAA", [1, 1, 1], "pass"),
        ("BBB", [2.5, 2.5, 2.5], "pass"),
        ("BCD", [2.25, 2.5, 2.75], "pass"),
        ("BBB", [2.249, 3, 3], "fail"),
        ("AAC", [2, 2, 2.499], "fail"),
        ("AAB", [2, 2, 2.5], "retest"),
        ("BBD", [3, 3, 0], "retest"),
        ("DDD", [0, 0, 0], "retest"),
        ("BBBB", [2.4, 2.4, 2.6, 2.6], "pass"),
    ],
)
def test_site_verdict(modes, strengths, verdict):
    assert judge(pull_off(specimens=specimens(modes, *strengths))).verdict == verdict


@pytest.mark.parametrize(
    ("modes", "strengths", "verdict", "mean"),
    [
        ("AAAA", [3, 3, 3, 3], "incomplete", None),
        ("AAAAA", [2.55, 3, 3, 3, 3.45], "pass", 3),
        ("AAAAA", [2.5] * 5, "pass", 2.5),
        ("AAAAA", [2.49] * 5, "fail", 2.49),
        ("AAAAA", [2.4, 2.4, 2.4, 2.4, 3.4], "fail", 2.4),
        ("AAAAA", [2, 2, 3, 4, 4], "retest", None),
        ("AAACD", [3, 3, 3, 1, 6], "pass", 3),
        ("CCDDD", [3] * 5, "retest", None),
        ("BCDDD", [3] * 5, "fail", None),
    ],
)
def test_laboratory_verdict(modes, strengths, verdict, mean):
    finding = judge(lab_group(modes, strengths))
    assert (finding.verdict, finding.facts["mean_MPa"]) == (verdict, pytest.approx(mean))


def test_weak_timber_is_an_advisory():
    assert note_kinds(judge(pull_off(specimens=specimens("AAA", 2, 2, 2))))["weak_timber"] == "advisory"
    assert "weak_timber" not in note_kinds(judge(pull_off()))


def test_the_result_shows_the_digits_that_decide_it():
    finding = judge(pull_off(specimens=specimens("BBA", 2.4999, 2.4999, 2.4999)))
    assert finding.notes[0].text("en") == "Result: mean 2.4999 MPa, failure mode Af, Bf."


def test_mean_deviation():
    assert judge(pull_off(specimens=specimens("AAA", 2, 3, 4))).values[-1].value == pytest.approx(200 / 9)


@pytest.mark.parametrize(
    ("group", "broken"),
    [
        (pull_off(spacing_mm=500, loading_rate_N_per_min=1500, calibrated_on="2025-05-26"), None),
        (pull_off(loading_rate_N_per_min=2000), None),
        (pull_off(spacing_mm=499), "spacing"),
        (pull_off(loading_rate_N_per_min=1499), "loading_rate"),
        (pull_off(loading_rate_N_per_min=2001), "loading_rate"),
        (pull_off(calibrated_on="2025-05-25"), "calibration"),
        (pull_off(calibrated_on="2026-05-27"), "calibration"),
        (pull_off(calibrated_on="2024-02-29", date="2025-03-01"), "calibration"),
        (pull_off(tester_range_kN=3), "tester_range"),
        (lab_group(temperature_C=24, humidity_percent=60), None),
        (lab_group(temperature_C=21.9), "temperature"),
        (lab_group(humidity_percent=71), "humidity"),
    ],
)
def test_a_test_run_against_the_rules_is_repeated(group, broken):
    assert not_passing(judge(group)) == ({broken: "retest"} if broken else {})


def test_missing_report_items_leave_the_verdict_alone():
    finding = judge({"id": "P1", "specimens": specimens("AAA", 3, 3, 3)})
    assert finding.verdict == "pass"
    assert "Tester calibrated on" in finding.notes[-1].text("en")


@pytest.mark.parametrize(
    ("area", "groups"), [(None, None), (0, 1), (499.9, 1), (500, 2), (1000, 2), (1000.1, 4), (2500, 6)]
)
def test_groups_required(area, groups):
    assert groups_required(Survey.read({"bonded_area_m2": area})) == groups


@pytest.mark.parametrize(
    ("group", "field"),
    [
        (pull_off(specimens=[{"load_N": 3.4, "mode": "A"}]), "load_N"),
        (pull_off(retest_of="P1"), "retest_of"),
        (pull_off(batch="adhesive"), "batch"),
        (lab_group(member="B1"), "batch"),
    ],
)
def test_refusals_name_the_field(group, field):
    with pytest.raises(BadInput) as refused:
        accepted(pull_off_groups=[group])
    assert refused.value.problems[0].path[-1] == field
