import random

from fieldapp.drawing.schemes import scheme_sketches
from fieldapp.drawing.sketch import Area, Circle, Line, Words
from fieldapp.survey import Survey
from tests.support.members import member_data
from tests.support.random_members import random_member
from tests.support.schemes import CARBON, WITH_HYBRID, bonded, random_scheme


def sketches(**keys):
    survey = Survey.read({"members": [member_data(**keys)]} | WITH_HYBRID)
    return scheme_sketches(survey.members[0], survey)


def words(sketch):
    return {mark.text.en for mark in sketch.marks if isinstance(mark, Words)}


def points(mark):
    if isinstance(mark, Area):
        return [point for ring in mark.rings for point in ring]
    if isinstance(mark, Line):
        return mark.points
    return [mark.centre if isinstance(mark, Circle) else mark.at]


def test_a_scheme_is_dimensioned():
    (sketch,) = sketches(frp=[bonded(width_mm=110, from_mm=300, to_mm=3600, hoop_width_mm=150)])
    assert {"300", "3300", "400", "4000", "150", "120", "240", "FRP width 110", "lap 100"} <= words(sketch)
    assert sketches() == []


def test_a_joint_is_dimensioned():
    frp = CARBON | {"height_mm": 110, "bond_length_mm": 700, "hoops": 2, "hoop_width_mm": 100}
    survey = Survey.read({"joints": [{"id": "J", "b_mm": 140, "h_mm": 280, "frp": frp}]})
    (sketch,) = scheme_sketches(survey.joints[0], survey)
    assert {"700", "100", "110", "140", "280"} <= words(sketch)


def test_any_scheme_stays_on_its_paper():
    rng = random.Random(46)
    for _ in range(200):
        keys = random_member(rng, 0) | {"role": rng.choice(["beam", "column"])}
        (sketch,) = sketches(**keys, frp=[random_scheme(rng, keys)])
        for x, y in (point for mark in sketch.marks for point in points(mark)):
            assert 0 <= x <= sketch.width
            assert 0 <= y <= sketch.height
