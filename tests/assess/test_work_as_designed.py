"""The records must show the designed work, in an order that could have happened."""

import json
from pathlib import Path

import pytest

from fieldapp.assess.acceptance import accept_project
from fieldapp.survey import Survey
from tests.support.accepted_schemes import ACCEPTED
from tests.support.accepted_work import RODS, SHEET, batch, beam, log, pull_off, specimens
from tests.support.members import cavity, crack, rot
from tests.support.schemes import wrap

FAULTS = Path(__file__).parents[1] / "cases" / "faults"
AGAIN = log(id="L2", date="2026-05-20", hidden_work_on="2026-05-19", loaded_on="2026-06-20")


def obstacles(name, lists=None, **changes):
    """In English, after changing the first item of each list that is named."""
    data = ACCEPTED[name] | (lists or {})
    data |= {key: [data[key][0] | change, *data[key][1:]] for key, change in changes.items()}
    found = accept_project(Survey.read(data)).obstacles
    return " ".join(f"[{each.standing}] {each.text.en}" for each in found)


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("batch-delivered-afterwards", "batch sheet came on 2026-09-01"),
        ("dolly-area-mistyped", "125.6 mm²"),
        ("over-an-open-crack", "every crack is repaired"),
        ("prestress-unrecorded", "prestrain of 0.004"),
        ("rods-too-small", "25.13 mm², and 100 mm² was designed"),
        ("sheet-thinner-than-declared", "Declared thickness"),
        ("tested-before-rebonding", "0 passing of 1"),
    ],
)
def test_the_wrong_acceptances_of_the_first_release(name, why):
    def accepted(case):
        return accept_project(Survey.read(json.loads((FAULTS / f"work-{case}.survey.json").read_bytes())))

    assert accepted("control").verdict == "accepted"
    assert any(why in obstacle.text.en for obstacle in accepted(name).obstacles)


@pytest.mark.parametrize("name", [name for name in ACCEPTED if name != "joint"])
def test_any_crack_is_repaired_first_whatever_the_scheme(name):
    hairline = crack("top", 5, width_mm=1)
    assert "every crack" in obstacles(name, members={"defects": [hairline]})
    assert obstacles(name, members={"defects": [hairline | {"treated": True}]}) == ""


def test_what_a_scheme_says_is_filled_must_be_recorded_as_filled():
    notch = {"kind": "notch", "face": "bottom", "depth_mm": 10, "from_mm": 1500, "to_mm": 1600}
    over_a_notch = {"frp": [SHEET | {"gaps_filled": True}], "defects": [notch]}
    assert "filled first" in obstacles("sheet", members=over_a_notch)
    assert "filled first" not in obstacles(
        "sheet", members=over_a_notch | {"defects": [notch | {"treated": True}]}
    )
    assert "filled first" not in obstacles("sheet", members={"defects": [rot("top", 10)]})
    hollow = {"frp": [wrap(cavity_filled=True)], "defects": [cavity(60, treated=True)]}
    assert "cavity being filled" in obstacles("wrap", members=hollow)
    assert "cavity being" not in obstacles("wrap", members=hollow | {"defects": [cavity(60, filled=True)]})


@pytest.mark.parametrize("name", ["rods", "column_rods"])
def test_bars_times_a_bars_area(name):
    def found(diameter, bars):
        return obstacles(name, material_batches={"d_mm": diameter}, work_inspections={"bars": bars})

    assert found(8, []) == ""
    assert "[incomplete]" in found(6, [])
    assert "[rework]" in found(6, [3])
    assert found(6, [4]) == ""
    assert "do not fit" in found(16, [])


def test_two_sizes_of_rod_serve_two_schemes_but_a_stray_size_serves_none():
    def found(*diameters):
        rods = [batch("rod", id=f"Ø{d}", d_mm=d) for d in diameters]
        small = RODS | {"area_mm2": 56, "face": "top"}
        return obstacles(
            "rods",
            {"material_batches": [*rods, batch("adhesive")]},
            members={"frp": [RODS, small]},
            site_logs={"batches": [*(rod["id"] for rod in rods), "adhesive"]},
            work_inspections={"area_mm2": 156, "length_mm": 8000, "bars": []},
        )

    assert found(8, 6) == ""
    assert "batch Ø4" in found(8, 6, 4)
    assert "batch Ø6" in found(6)


def test_strips_and_plates_are_measured_against_their_batch():
    assert "was designed" in obstacles("strips", material_batches={"t_mm": 0.8})
    narrow = {"material_batches": {"width_mm": 50}}
    assert "narrower" in obstacles("plate", **narrow)
    assert obstacles("plate", **narrow, work_inspections={"plates": [2]}) == ""


def test_prestrain_is_that_of_the_last_bonding_and_too_much_is_checked_as_built():
    assert "[rework]" in obstacles("prestressed", site_logs={"prestrain": 0.0009})
    assert obstacles("prestressed", site_logs={"prestrain": 0.0011}) == ""
    assert "as built it fails" in obstacles("prestressed", site_logs={"prestrain": 0.01})
    logs = [*ACCEPTED["prestressed"]["site_logs"], AGAIN]
    assert "none is recorded" in obstacles("prestressed", {"site_logs": logs})


def test_more_layers_on_a_joint_are_checked_as_built():
    assert "as built it fails" in obstacles("joint", work_inspections={"layers": [3]})


def test_frp_beyond_the_ends_is_part_of_the_amount():
    assert "Length strengthened" in obstacles("rods", members={"frp": [RODS | {"beyond_ends_mm": 200}]})
    assert "surface covered" in obstacles("sheet", members={"frp": [SHEET | {"beyond_ends_mm": 500}]})


@pytest.mark.parametrize("name", ["wrap", "joint"])
def test_closed_hoops_cannot_be_without_laps(name):
    assert "Shortest lap" in obstacles(name, site_logs={"lap_mm": None, "no_laps": True})


@pytest.mark.parametrize(("area", "asked"), [(1231, True), (1232, False), (1281, False), (1282, True)])
def test_a_site_dolly_is_within_2_percent_of_1256_6(area, asked):
    assert ("Ø40" in obstacles("sheet", pull_off_groups={"area_mm2": area})) is asked


@pytest.mark.parametrize(
    ("tau", "stress", "asked"), [(0.8, 0.79, True), (0.8, 0.81, False), (1.2, 1.1, True)]
)
def test_timber_that_gives_way_under_the_assumed_bond_strength(tau, stress, asked):
    found = obstacles(
        "sheet",
        members={"frp": [SHEET | {"tau_MPa": tau}]},
        pull_off_groups={"specimens": specimens("AAA", 3, 3, stress)},
    )
    assert ("still anchored" in found) is asked


@pytest.mark.parametrize("owner", ["B1", None])
@pytest.mark.parametrize(("day", "counts"), [(9, False), (15, False), (20, False), (21, True)])
def test_a_pull_off_counts_only_after_the_last_bonding(owner, day, counts):
    lists = {
        "members": [beam(), beam(id="B2")],
        "site_logs": [log(), AGAIN, log(id="L3", member="B2")],
        "pull_off_groups": [pull_off(member=owner, date=f"2026-05-{day:02}")],
    }
    assert ("0 passing" not in obstacles("sheet", lists)) is counts
