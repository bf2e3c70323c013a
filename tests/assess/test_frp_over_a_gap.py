"""FRP earns nothing across an open notch or uncut rot in a face that it is bonded to."""

import pytest

from fieldapp.assess.member.checks.reinforcement import Mode
from tests.support.members import assessed, cavity, log, rot, udl
from tests.support.schemes import bonded, embedded, shear_sheet, wrap

MIDDLE = {"from_mm": 1900, "to_mm": 2100}
COLUMN = {"role": "column", "section": log(250), "actions": {"N_kN": 100}}
DEMANDS = [{"loads": udl(2, 1)}, {"actions": {"M_kNm": 8, "V_kN": 8}}]


def is_credited(key, scheme, *defects, **keys):
    check = assessed(frp=[scheme], defects=list(defects), **keys).check(key)
    return check.resistance.value > check.bare.value


def hole(face, width, **more):
    return {"kind": "mortise", "face": face, "width_mm": width, **MIDDLE, **more}


@pytest.mark.parametrize("demand", DEMANDS)
@pytest.mark.parametrize("scheme", [bonded(), embedded()])
@pytest.mark.parametrize(
    "gap",
    [
        *({"kind": kind, "face": "bottom", "depth_mm": 40} for kind in ("notch", "break", "insect_holes")),
        rot("all", 20),
        hole("bottom", 120, depth_mm=40),
        hole("top", 100),
        hole("left", 40, offset_mm=-100),
        cavity(80, offset_up_mm=-85),
    ],
)
def test_whatever_opens_the_face_ends_the_credit_until_it_is_filled(demand, scheme, gap):
    gap = gap | MIDDLE
    assert not is_credited("bending", scheme, gap, **demand)
    assert is_credited("bending", scheme, gap | {"treated": True}, **demand)
    assert is_credited("bending", scheme | {"gaps_filled": True}, gap, **demand)


@pytest.mark.parametrize(
    "other", [rot("top", 40), hole("left", 40), cavity(60), hole("bottom", 15, depth_mm=40)]
)
def test_losses_that_leave_the_frp_its_face_do_not(other):
    assert is_credited("bending", bonded(width_mm=100), other | MIDDLE, loads=udl(2, 1))


def test_beside_a_gap_the_frp_is_anchored_anew():
    """The anchorage length is 23 × 13 × 0.167 ÷ 0.8 + 200 = 262 mm."""

    def at_midspan(gap_ends):
        finding = assessed(frp=[bonded()], defects=[rot("bottom", 1, 100, gap_ends)], loads=udl(2, 1))
        stretch = next(each for each in finding.diagram(Mode.BENDING) if each.from_mm <= 1999 < each.to_mm)
        return stretch.resistance > stretch.bare

    assert [at_midspan(1730), at_midspan(1745)] == [True, False]


def test_shear_sheet_and_hoops_need_their_faces_too():
    assert not is_credited("shear", shear_sheet(), rot("left", 10), **DEMANDS[1])
    assert is_credited("shear", shear_sheet(), rot("top", 10), **DEMANDS[1])
    assert not is_credited("compression", wrap(), rot("all", 10, 0, 500), **COLUMN)
    assert is_credited("compression", wrap(gaps_filled=True), rot("all", 10, 0, 500), **COLUMN)
