import random
from itertools import pairwise

import pytest

from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.cutting import cutting_list
from fieldapp.drawing.retrofit.sheets import sheets_of
from fieldapp.drawing.schemes import scheme_sketches
from fieldapp.drawing.sketch import TIMBER, Area, Circle, Line, Words
from fieldapp.drawing.title_block import TitleBlock
from fieldapp.survey import Survey
from fieldapp.survey.members.treatment import Measure
from tests.support.members import log, member, member_data, rot
from tests.support.random_members import random_member
from tests.support.schemes import CARBON, WITH_HYBRID, bonded, random_scheme, shear_sheet, wrap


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
    assert {"300", "3300", "400", "4000", "150", "120", "240", "FRP width 110"} <= words(sketch)
    assert any("lap 100" in line for line in words(sketch))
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


def drawn_sizes(sketch):
    """Of the timber in each view, in mm on paper."""
    for mark in sketch.marks:
        if isinstance(mark, Area) and mark.pen == TIMBER:
            xs, ys = zip(*mark.rings[0], strict=True)
            yield (max(xs) - min(xs)) * 25.4 / 72, (max(ys) - min(ys)) * 25.4 / 72


def test_each_view_is_at_the_scale_that_it_states():
    (sketch,) = sketches(frp=[bonded()])
    assert {"Elevation  1:30", "Soffit, seen from below  1:30", "Section A–A  1:10"} <= words(sketch)
    expected = [(4000 / 30, 240 / 30), (4000 / 30, 120 / 30), (120 / 10, 240 / 10)]
    assert list(drawn_sizes(sketch)) == [pytest.approx(size) for size in expected]


def test_pieces_of_one_scheme_share_a_drawing():
    (sketch,) = sketches(frp=[shear_sheet(to_mm=600), shear_sheet(from_mm=3300)])
    assert {"600", "2700", "700"} <= words(sketch)


@pytest.mark.parametrize("length", [3001, 4000, 5900, 5901, 8801, 20000])
def test_pieces_are_at_most_3_m_and_neighbouring_layers_lap_at_different_places(length):
    beam = member(length_mm=length, frp=[bonded(layers=2)])
    layers = [layout.pieces(beam.frp[0], beam, layer) for layer in range(2)]
    for pieces in layers:
        assert (pieces[0][0], pieces[-1][1]) == (0, length)
        assert all(500 < end - start <= 3000 for start, end in pieces)
        assert all(first[1] - second[0] == pytest.approx(100) for first, second in pairwise(pieces))
    # Two pieces of the greatest length leave no choice.
    assert (layers[0] != layers[1]) == (length != 5900)


def test_the_cutting_list_of_a_wrap():
    survey = Survey.read(
        {"members": [member_data(role="column", section=log(300), length_mm=1100, frp=[wrap()])]}
    )
    (column,) = survey.members
    # Six hoops in two layers, each π × 300 + 100 long.
    assert cutting_list(column, column.frp, survey).en.endswith("hoop, 12 of 100 × 1050")


def test_frp_runs_past_a_cantilevers_root_and_not_past_its_tip():
    beam = member(supports="cantilever", frp=[bonded(face="top", beyond_ends_mm=400)])
    assert layout.laid_extent(beam.frp[0], beam) == (-400, 4000)


def test_any_sheet_keeps_its_drawings_above_the_title_block():
    rng = random.Random(14)
    drawn = 0
    for _ in range(80):
        keys = random_member(rng, rng.choice([0, 2, 25])) | {"role": rng.choice(["beam", "column"])}
        schemes = [
            random_scheme(rng, keys) | {"remark": "长" * rng.choice([0, 1500])}
            for _ in range(rng.randrange(3))
        ]
        choice = {
            "measure": rng.choice(list(Measure)),
            "count": rng.choice([None, 1, 30]),
            "to_mm": rng.choice([None, 90]),
        }
        keys |= {"grid": rng.choice(["", "B2", "A2-C2"]), "frp": schemes, "treatments": [choice]}
        survey = Survey.read({"members": [member_data(**keys)]} | WITH_HYBRID)
        for sheet in sheets_of(survey.members[0], survey, TitleBlock("Hall", "", number="S-01")):
            drawn += 1
            rule = next(
                i
                for i, mark in enumerate(sheet.marks)
                if isinstance(mark, Line) and mark.points[0][0] == 0 and mark.points[-1][0] == 480
            )
            foot = sheet.marks[rule].points[0][1]
            assert all(
                0 <= x <= 480 and 0 <= y <= foot for mark in sheet.marks[:rule] for x, y in points(mark)
            )
            assert any(line.startswith("S-01") for line in words(sheet))
    assert drawn > 80


def test_repairs_and_infill_are_marked_and_dimensioned():
    notch = {"kind": "notch", "face": "bottom", "depth_mm": 40, "from_mm": 1900, "to_mm": 2100}
    survey = Survey.read(
        {"members": [member_data(defects=[notch, rot("top", 20, 500, 900)], frp=[bonded()])]}
    )
    first, *_ = sheets_of(survey.members[0], survey, TitleBlock("Hall", ""))
    assert {"R1", "R2", "500", "400", "1000", "200", "1900"} <= words(first)
    assert any(line.startswith("Notch (Bottom, 1900 to 2100 mm)") for line in words(first))
