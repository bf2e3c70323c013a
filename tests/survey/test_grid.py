"""Grid positions as surveyors write them."""

import pytest

from fieldapp.survey import BadInput
from fieldapp.survey.building.grid import crossings, ends_of, stretch_of, walk_key
from fieldapp.survey.project import Building


@pytest.mark.parametrize(
    ("typed", "ends"),
    [
        ("b2", (("B", 2), ("B", 2))),
        ("B2-C2", (("B", 2), ("C", 2))),
        ("1~2/A轴", (("A", 1), ("A", 2))),
        ("2-3/A-B", (("A", 2), ("B", 3))),
        ("1/A-1/B", (("A", 1), ("B", 1))),
        ("A/1-2", (("A", 1), ("A", 2))),
        ("②/Ⓑ", (("B", 2), ("B", 2))),
        ("东次间", None),
        ("north 2", None),
        ("A1-B2-C3", None),
        ("(1/B)2", None),
    ],
)
def test_main_axes(typed, ends):
    assert crossings(typed) == ends


@pytest.mark.parametrize(
    "typed",
    ["(1/B)2-(1/B)3", "1/B2-1/B3", "1/B-2~3", "2-3/1/B", "（1/B）×②-③", "1/b轴 2-3轴", "2/(1/B)-3/(1/B)"],
)
def test_a_purlin_on_a_sub_axis(typed):
    assert [str(end) for end in ends_of(typed)] == ["(1/B)2", "(1/B)3"]


def test_a_walk_takes_each_frame_and_then_the_bay_beyond_it_from_the_front():
    walk = ["(1/0A)1", "A1", "A1-B1", "(1/B)1", "(2/B)1", "C1", "A1-A2", "C2-C1", "A(1/1)", "A2", "A10", "?"]
    assert sorted(walk[5:] + walk[:5], key=walk_key) == walk
    assert [stretch_of(grid).en for grid in ("A2", "C2-C1", "")] == ["Frame 2", "Bay 1–2", "Not on the grid"]


@pytest.mark.parametrize(
    ("second", "key"), [(("a", 900), "axis"), (("B", 0), "at_mm"), (("front row", 900), "axis")]
)
def test_axes_that_cannot_be_drawn_are_refused(second, key):
    axes = [{"axis": axis, "at_mm": at} for axis, at in (("A", 0), ("1", 0), second)]
    with pytest.raises(BadInput) as refused:
        Building.read({"id": "hall", "axes": axes})
    assert refused.value.problems[0].path == ("axes", 2, key)
