from itertools import pairwise

import pytest

from fieldapp.assess.items import assess_item
from fieldapp.demo.hall import demo_survey
from fieldapp.drawing.diagrams import member_sketches
from fieldapp.drawing.sketch import DEFECT, LOSS, RESISTANCE, TIMBER, Area, Circle, Line, Words
from fieldapp.survey import Survey
from tests.support.installation import BEAM

LOADED = {key: value for key, value in BEAM.items() if key != "actions"} | {
    "loads": {"dead_kN_per_m": 2, "live_kN_per_m": 2}
}


def sketches_of(member, *defects):
    survey = Survey.read({"members": [member | {"defects": list(defects)}]})
    return member_sketches(survey.members[0], assess_item("members", survey.members[0], survey))


def words_in(sketch):
    return [mark.text.en for mark in sketch.marks if isinstance(mark, Words)]


def points_of(mark):
    if isinstance(mark, Area):
        return [point for ring in mark.rings for point in ring]
    return mark.points if isinstance(mark, Line) else [mark.centre if isinstance(mark, Circle) else mark.at]


def first(sketch, pen):
    return next(mark for mark in sketch.marks if getattr(mark, "pen", None) == pen)


def test_a_sound_member_without_loads_has_its_section_alone():
    (section,) = sketches_of(BEAM)
    assert words_in(section) == ["120", "240", "Centroid"]


def test_decay_on_top_lowers_the_top_and_the_centroid():
    section, _ = sketches_of(BEAM, {"kind": "surface_decay", "face": "top", "depth_mm": 40})
    original, residual = ([y for _, y in points_of(first(section, pen))] for pen in (LOSS, TIMBER))
    assert (min(residual) - min(original)) / (max(original) - min(original)) == pytest.approx(40 / 240)
    (centroid,) = (mark for mark in section.marks if isinstance(mark, Circle))
    assert centroid.centre[1] == pytest.approx((min(residual) + max(residual)) / 2)
    assert "200" in words_in(section)


def test_heart_decay_is_a_hole_and_a_crack_starts_from_its_face():
    crack = {"kind": "crack", "face": "left", "depth_mm": 15}
    section, _ = sketches_of(BEAM, {"kind": "heart_decay", "diameter_mm": 60}, crack)
    assert len(first(section, TIMBER).rings) == 2
    xs = [x for x, _ in points_of(first(section, LOSS))]
    (mouth, _), (tip, _) = first(section, DEFECT).points
    assert (mouth, tip) == pytest.approx((min(xs), min(xs) + (max(xs) - min(xs)) * 15 / 120))


def test_the_moment_diagram_is_to_scale():
    # q = 1.3 × 2 + 1.5 × 2 = 5.6 kN/m gives 11.2 kN·m at midspan; the resistance is 13 × 1.152 = 14.976.
    _, moment, _ = sketches_of(LOADED)
    demand = [y for _, y in points_of(moment.marks[0])]
    resistance = first(moment, RESISTANCE).points[0][1]
    assert (max(demand) - min(demand)) / (resistance - min(demand)) == pytest.approx(11.2 / 14.976)
    assert "Overload" not in words_in(moment)


@pytest.mark.parametrize("depth", range(0, 60, 10))
def test_no_resistance_line_runs_through_the_greatest_moment(depth):
    rot = {"kind": "surface_decay", "face": "top", "depth_mm": depth, "from_mm": 1500, "to_mm": 2500}
    moment = sketches_of(LOADED, rot)[2]
    (figure,) = (mark for mark in moment.marks if isinstance(mark, Words) and mark.text.en == "11.2")
    x, baseline = figure.at
    runs = [run for mark in moment.marks if isinstance(mark, Line) for run in pairwise(mark.points)]
    levels = [start[1] for start, end in runs if start[0] <= x <= end[0]]
    assert len(levels) >= 2
    assert [level for level in levels if baseline - figure.size < level < baseline] == []


def test_the_curves_are_smooth():
    _, moment, shear = sketches_of(LOADED)
    curve = moment.marks[0].rings[0]
    (left, zero), (right, _) = min(curve), max(curve)
    depth = max(y for _, y in curve) - zero
    for x, y in (point for point in curve if point[1] > zero + 1e-6):
        assert y - zero == pytest.approx(4 * depth * (x - left) * (right - x) / (right - left) ** 2)
    assert words_in(shear)[:2] == ["11.2", "11.2"]


def test_an_overloaded_stretch_is_marked_in_the_diagram_that_it_fails():
    decay = {"kind": "surface_decay", "face": "top", "depth_mm": 60, "from_mm": 1800, "to_mm": 2200}
    *_, moment, shear = sketches_of(LOADED, decay)
    assert "Overload" in words_in(moment)
    assert "Overload" not in words_in(shear)


def test_a_superseded_defect_is_left_out_and_the_others_keep_their_numbers():
    crack = {"kind": "crack", "face": "left", "depth_mm": 15, "tag": "c"}
    earlier = crack | {"date": "2025-01-01", "depth_mm": 10}
    _, faces = sketches_of(BEAM, earlier, crack | {"date": "2026-01-01"}, {"kind": "pith"})
    numbers = [
        mark.text.en for mark in faces.marks if isinstance(mark, Words) and mark.text.en in ("1", "2", "3")
    ]
    assert sorted(numbers) == ["1", "2"]


def test_every_mark_lies_inside_its_sketch():
    survey = demo_survey()
    drawn = [s for m in survey.members for s in member_sketches(m, assess_item("members", m, survey))]
    drawn += sketches_of(LOADED, {"kind": "surface_decay", "face": "all", "depth_mm": 60})
    drawn += sketches_of(LOADED | {"supports": "cantilever"}) + sketches_of(LOADED | {"supports": "two_span"})
    for sketch in drawn:
        for x, y in (point for mark in sketch.marks for point in points_of(mark)):
            assert 0 <= x <= sketch.width
            assert 0 <= y <= sketch.height
