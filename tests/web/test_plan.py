"""The plan puts members where their grid positions say, and says each verdict in words."""

from itertools import combinations

import pytest

from fieldapp.drawing.plan import TAG_HEIGHT, TAG_WIDTH, lay_out
from fieldapp.survey.building.grid import crossings
from tests.support.installation import BEAM


@pytest.mark.parametrize(
    ("typed", "ends"),
    [
        ("b2", (("B", 2), ("B", 2))),
        ("B2-C2", (("B", 2), ("C", 2))),
        ("1~2/A轴", (("A", 1), ("A", 2))),
        ("②/Ⓑ", (("B", 2), ("B", 2))),
        ("东次间", None),
        ("north 2", None),
        ("A1-B2-C3", None),
    ],
)
def test_grid_positions_as_surveyors_write_them(typed, ends):
    assert crossings(typed) == ends


def test_tags_never_overlap_and_axis_a_is_at_the_bottom():
    grids = ["A1", "A1", "B1", "C1", "A1-C1", "A1-B1", "A1-B1", "A1-A2", "A2", "?"]
    plan = lay_out(enumerate(grids))
    assert plan.unplaced == [9]
    assert plan.letters["A"] > plan.letters["C"]
    for one, other in combinations(plan.placed, 2):
        assert abs(one.tag[0] - other.tag[0]) >= TAG_WIDTH or abs(one.tag[1] - other.tag[1]) >= TAG_HEIGHT


def test_the_plan_names_the_verdict(site):
    site.load({"members": [BEAM | {"grid": "A1-B1", "actions": {"M_kNm": 20, "V_kN": 1}}]})
    assert '<text y="15">Fail</text>' in site.client().get("/p/hall/plan").text
