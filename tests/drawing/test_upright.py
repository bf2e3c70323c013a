"""Upright members are drawn and named as they stand, and photos are printed with their marks."""

import pytest
from PIL import Image

from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.assess.member.condition.moisture import is_high
from fieldapp.drawing.defect_map import defect_map
from fieldapp.drawing.photo_marks import marked
from fieldapp.drawing.sketch import Circle, Words
from fieldapp.survey import BadInput
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.faces import face_names, stance_of
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import latest_readings
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import PhotoMark
from tests.support.installation import BEAM

COLUMN = Member.read(BEAM | {"role": "column"}).as_data()


def knot(x_mm, size_mm=20):
    return {"kind": "knot", "face": "top", "x_mm": x_mm, "size_mm": size_mm}


@pytest.mark.parametrize(
    ("north_deg", "expected"),
    [
        (None, "前面 右侧面 后面 左侧面"),
        # Whoever looks at a hall that faces south has the east on their right.
        (0, "前面（南） 右侧面（东） 后面（北） 左侧面（西）"),
        (90, "前面（东） 右侧面（北） 后面（西） 左侧面（南）"),
        (320, "前面（西南） 右侧面（东南） 后面（东北） 左侧面（西北）"),
    ],
)
def test_a_columns_faces_follow_the_compass(north_deg, expected):
    building = Building.read({"id": "H", "north_deg": north_deg})
    names = face_names(Member.read(COLUMN), building)
    assert [names[face].zh for face in (Face.TOP, Face.RIGHT, Face.BOTTOM, Face.LEFT)] == expected.split()
    assert face_names(Member.read(BEAM), building)[Face.TOP].zh == "顶面"


def test_the_grade_names_a_columns_face():
    assert "(Front, from" in grade_member(Member.read(COLUMN | {"defects": [knot(500, 55)]})).governing.en


def test_a_column_is_mapped_with_its_foot_at_the_bottom():
    column = Member.read(COLUMN | {"defects": [knot(200), knot(3800)]})
    marks = defect_map(column, stance_of(column)).marks
    at_head, at_foot = sorted(
        (mark.centre for mark in marks if isinstance(mark, Circle)), key=lambda at: at[1]
    )
    words = {mark.text.en: mark.at for mark in marks if isinstance(mark, Words)}
    assert at_foot[0] == at_head[0] == pytest.approx(words["Front"][0], abs=5)
    assert words["4000"][1] < words["2"][1] < words["2000"][1] < words["1"][1] < words["0"][1]


@pytest.mark.parametrize("member", [BEAM, COLUMN], ids=["lying", "upright"])
def test_defects_at_one_place_all_keep_their_numbers(member):
    member = Member.read(member | {"defects": [knot(1000)] * 12})
    marks = defect_map(member, stance_of(member)).marks
    places = {mark.text.en: mark.at for mark in marks if isinstance(mark, Words)}
    assert len({places[str(number)] for number in range(1, 13)}) == 12


def test_a_later_reading_elsewhere_does_not_hide_a_damp_one():
    readings = [
        {"value_percent": 24, "face": "top", "x_mm": 100, "date": "2026-03-01"},
        {"value_percent": 20, "face": "top", "x_mm": 3000, "date": "2026-03-02"},
        {"value_percent": 30, "face": "left", "x_mm": 100, "date": "2026-03-01"},
        {"value_percent": 16, "face": "left", "x_mm": 100, "date": "2026-03-02"},
    ]
    member = Member.read(COLUMN | {"moisture": readings})
    in_force = [(each.value_percent, is_high(member, each)) for each in latest_readings(member.moisture)]
    assert in_force == [(24, True), (20, False), (16, False)]
    with pytest.raises(BadInput, match="beyond the member's end"):
        Member.read(COLUMN | {"moisture": [{"value_percent": 12, "x_mm": 4001}]})


def test_marks_are_drawn_where_they_were_made_and_the_photo_is_untouched():
    def is_red(x, y):
        red, green, _ = drawn.getpixel((x, y))
        return red > 200 and green < 60

    photo = Image.new("RGB", (800, 400), "grey")
    marks = [
        PhotoMark(figure="arrow", x=0.1, y=0.25, to_x=0.4, to_y=0.25),
        PhotoMark(figure="circle", x=0.75, y=0.5, to_x=0.85, to_y=0.5),
        PhotoMark(figure="words", x=0, y=1, words="糟朽\n" * 30),
    ]
    drawn = marked(photo, marks)
    assert [is_red(200, 100), is_red(600, 120), is_red(600, 200)] == [True, True, False]
    assert any(is_red(x, y) for x in range(700, 800) for y in range(380, 400))
    assert photo.getcolors() == [(800 * 400, (128, 128, 128))]
