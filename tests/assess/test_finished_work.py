"""6.2, 6.3 and B.2: void surveys and inspections of finished work."""

import pytest

from fieldapp.survey.schema.problems import BadInput
from tests.support.accepted_work import (
    PLATE,
    RODS,
    SHEET,
    accepted,
    beam,
    finding_on,
    inspection,
    not_passing,
    note_kinds,
    voids,
)

TREATED = {"treated_on": "2026-05-25"}


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"centreline_offset_mm": -10}, {}),
        ({"centreline_offset_mm": -10.1}, {"position": "fail"}),
        ({"voids_mm2": [50]}, {"treatment": "repair"}),
        ({"voids_mm2": [50] * 10, "bonded_area_m2": 0.2} | TREATED, {}),
        ({"voids_mm2": [50] * 11, "bonded_area_m2": 0.2} | TREATED, {"void_count": "fail"}),
        ({"voids_mm2": [50] * 11, "bonded_area_m2": 1.1} | TREATED, {}),
        ({"voids_mm2": [50] * 12, "bonded_area_m2": 1.19} | TREATED, {"void_count": "fail"}),
        ({"voids_mm2": [44_999], "patch_lap_mm": 100} | TREATED, {}),
        ({"voids_mm2": [45_000], "patch_lap_mm": 100} | TREATED, {"void_area": "fail"}),
        ({"voids_mm2": [1000]} | TREATED, {"patch_lap": "incomplete"}),
        ({"voids_mm2": [1000], "patch_lap_mm": 99} | TREATED, {"patch_lap": "fail"}),
    ],
)
def test_void_survey(changes, found):
    assert not_passing(finding_on("bond_surveys", voids(**changes))) == found


def test_voids_are_cut_out_from_1000_mm2():
    finding = finding_on("bond_surveys", voids(voids_mm2=[999.9, 1000]))
    assert finding.facts["treatments"] == ["inject", "cut_and_patch"]


@pytest.mark.parametrize(("lap", "notes"), [(199, {"patch_lap": "advisory"}), (200, {})])
def test_the_commentary_lap_is_advice(lap, notes):
    assert (
        note_kinds(finding_on("bond_surveys", voids(voids_mm2=[2000], patch_lap_mm=lap, **TREATED))) == notes
    )


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        # 150 × 4000 under the beam, and four hoops 100 wide up both sides of 300: 0.84 m².
        ({"area_m2": 0.84}, {}),
        ({"area_m2": 0.83}, {"amount": "fail"}),
        ({"layers": [1]}, {"layers_1": "fail"}),
        ({"layers": []}, {"layers_1": "incomplete"}),
        ({"no_visible_defects": False}, {"no_visible_defects": "fail"}),
        ({"no_visible_defects": None}, {"no_visible_defects": "incomplete"}),
        ({"points_abnormal": 2}, {}),
        ({"points_abnormal": 3}, {"abnormal_points": "repair"}),
        ({"points_abnormal": 3, "all_abnormal_treated": True}, {}),
        ({"points_abnormal": None}, {"abnormal_points": "incomplete"}),
        ({"member": None}, {"amount": "incomplete"}),
        ({"inspector": ""}, {"signed": "incomplete"}),
    ],
)
def test_bonded_work(changes, found):
    assert not_passing(finding_on("work_inspections", inspection(**changes))) == found


def test_the_amount_follows_a_later_change_of_design():
    finding = finding_on("work_inspections", inspection(), members=[beam(frp=[SHEET | {"layers": 3}])])
    assert not_passing(finding) == {"layers_1": "fail"}


def test_plates_must_be_seen_to_lie_flat():
    finding = finding_on("work_inspections", inspection(), members=[beam(frp=[PLATE])])
    assert not_passing(finding) == {"lies_flat": "incomplete"}


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({}, {}),
        ({"area_mm2": 99}, {"amount": "fail"}),
        ({"length_mm": 3990}, {"length": "fail"}),
        ({"grooves_as_designed": False}, {"grooves_as_designed": "fail"}),
        ({"lies_flat": False}, {"lies_flat": "fail"}),
        ({"well_bonded": None}, {"well_bonded": "incomplete"}),
        ({"no_runs": False, "looks_consistent": False}, {"no_runs": "repair", "looks_consistent": "repair"}),
    ],
)
def test_embedded_work(changes, found):
    finding = finding_on("work_inspections", inspection("embedded", **changes), members=[beam(frp=[RODS])])
    assert not_passing(finding) == found


@pytest.mark.parametrize(
    ("lists", "field"),
    [
        ({"bond_surveys": [voids(voids_mm2=[900_001])]}, "voids_mm2"),
        ({"bond_surveys": [voids(bonded_area_m2=0)]}, "bonded_area_m2"),
        ({"bond_surveys": [voids(treated_on="2026-05-24")]}, "treated_on"),
        ({"work_inspections": [inspection(points_abnormal=41)]}, "points_abnormal"),
    ],
)
def test_refusals_name_the_field(lists, field):
    with pytest.raises(BadInput) as refused:
        accepted(**lists)
    assert refused.value.problems[0].path[-1] == field
