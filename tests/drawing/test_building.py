"""Plans and sections put each member where it is, and claim no more than is known."""

import math
from itertools import combinations

import pytest

from fieldapp.assess.condition import Condition
from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.key_plan import key_plan
from fieldapp.drawing.building.maps import Pin, building_views, damage_map, damage_maps
from fieldapp.drawing.sketch import Circle, Words
from fieldapp.survey import Survey
from fieldapp.working import Text
from tests.support.halls import hall
from tests.support.installation import BEAM

POINTS_PER_MM = 72 / 25.4


def views(survey, building=None):
    return {view.name: view for view in building_views(survey, building)}


def shapes(view):
    return {shape.piece.key[1]: shape for shape in view.shapes}


def words(sketch):
    return [mark.text.zh for mark in sketch.marks if isinstance(mark, Words)]


def by_hand(*members):
    keys = ("id", "role", "grid", "length_mm")
    return Survey.read({"members": [BEAM | dict(zip(keys, member, strict=True)) for member in members]})


def test_a_section_has_the_true_places():
    section = shapes(views(hall(), "hall")["frame-2"])
    beam = section["L2-5"]
    assert (beam.start, beam.end) == ((1000, 4050 + 225), (6400, 4050 + 225))
    assert (section["Z-C2"].start, section["Z-C2"].end) == ((6100, 0), (6100, 4050))
    # 3400 + 650 + 840 + 1080, a board of 240, and half the purlin.
    assert section["T2-4"].start == (3700, 6360)


def test_paper_is_at_the_scale_that_it_names():
    columns, roof = damage_maps(hall(), "hall", [], {})
    assert roof.title.zh == "残损分布图：梁架平面图 1:100"
    centres = [mark.centre for mark in columns.marks if isinstance(mark, Circle) and mark.pen.fill]
    xs, ys = zip(*centres, strict=True)
    assert (max(xs) - min(xs), max(ys) - min(ys)) == pytest.approx((105 * POINTS_PER_MM, 74 * POINTS_PER_MM))
    assert {"10500", "3900", "7400", "1/B", "D", "北"} <= set(words(roof))


def test_axes_are_worked_out_from_the_spans_of_members_entered_by_hand():
    survey = by_hand(
        ("Z1", "column", "A1", 3000),
        ("Z2", "column", "B1", 3000),
        ("L", "beam", "A1-B1", 4800),
        ("T", "purlin", "1/A1-1/A2", 3600),
    )
    drawn = views(survey)
    purlin = shapes(drawn["roof"])["T"]
    assert (purlin.start, purlin.end) == ((0, 2400), (3600, 2400))
    assert [dimension.figure.en for dimension in Draft(drawn["roof"], 100).dimensions()] == ["≈3600", "≈4800"]
    section = shapes(drawn["frame-1"])
    assert (section["L"].start[1], section["T"].start[1]) == (3000 + 120, 3240 + 120)
    assert "likely height" in drawn["frame-1"].notes[0].en


def test_a_guessed_distance_is_never_written_down():
    draft = Draft(views(by_hand(("Z1", "column", "A1", 3000), ("Z2", "column", "B3", 3000)))["columns"], 100)
    assert (list(draft.dimensions()), draft.scale_in_words.en) == ([], "not to scale")


def test_whatever_has_a_grid_position_is_drawn_and_hides_nothing():
    roles = ("column", "post", "beam", "purlin", "rafter", "tie_beam", "hip_beam", "bracket_set")
    members = [
        (f"{role} {grid}", role, grid, 3000) for role in roles for grid in ("A1", "A1-B1", "A1-A2", "A1-B2")
    ]
    drawn = views(by_hand(*members)).values()
    assert {id for view in drawn for id in shapes(view)} == {member[0] for member in members}
    for view in drawn:
        assert len({(shape.start, shape.end) for shape in view.shapes}) == len(view.shapes)


def test_damage_is_numbered_where_it_lies_and_numbers_do_not_overlap():
    survey = hall()
    pins = [Pin(str(n), "members", "L2-5", 1200, Text.same("rot"), 1900) for n in range(1, 7)]
    pins.append(Pin("7", "members", "T1-4", None, Text.same("crack")))
    conditions = {("members", "L2-5"): Condition.DAMAGED}
    columns, roof, section = damage_maps(survey, "hall", pins, conditions)
    assert ("7" in words(roof), "7" in words(section), "5" in words(columns)) == (True, False, False)
    assert "2 轴剖面图（明间西缝）" in section.title.zh
    draft = Draft(views(survey, "hall")["frame-2"], 100)
    drawn = damage_map(draft, pins, conditions)
    band = [x for x, _ in next(drawn.extents()).rings[0]]
    assert (min(band), max(band)) == pytest.approx([draft.on_paper((x, 0))[0] for x in (2200, 2900)])
    rings = [mark for mark in drawn.numbers() if isinstance(mark, Circle)]
    assert len(rings) == 6
    assert all(math.dist(one.centre, other.centre) > 2 * one.radius for one, other in combinations(rings, 2))


def test_a_key_plan_shows_the_whole_grid_even_without_the_other_members():
    survey = hall()
    alone = Survey.read(
        {"buildings": survey.buildings, "members": [BEAM | {"building": "hall", "grid": "A2-B2"}]}
    )
    assert {"1", "4", "A", "D"} <= set(words(key_plan(alone, alone.members[0])))
    assert key_plan(alone, alone.members[0].model_copy(update={"grid": ""})) is None
