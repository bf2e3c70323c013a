from fieldapp.drawing.faces import face_marks
from fieldapp.survey.members.member import Member
from tests.support.installation import BEAM


def test_defects_are_drawn_where_they_are():
    defects = [
        {"kind": "knot", "face": "left", "x_mm": 1000, "size_mm": 30, "offset_mm": 60},
        {"kind": "crack", "face": "left", "from_mm": 2000, "depth_mm": 20, "height_mm": 60},
        {"kind": "surface_decay", "to_mm": 400, "depth_mm": 10},
    ]
    member = Member.read(BEAM | {"defects": defects})
    marks = face_marks(member, enumerate(member.defects, 1))
    all_round = (3, "patch", 0, 0.1, 0.5)
    assert marks["left"] == [(2, "line", 0.5, 1, 0.75), all_round, (1, "spot", 0.25, 0.25, 0.25)]
    assert marks["top"] == marks["bottom"] == marks["right"] == [all_round]
