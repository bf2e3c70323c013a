"""Builders for members. The default is a 120 × 240 TC13A beam, 4 m long."""

from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member


def rect(b, h):
    return {"shape": "rect", "b_mm": b, "h_mm": h}


def log(d, **more):
    return {"shape": "round", "d_mm": d, **more}


def udl(dead, live, **more):
    return {"dead_kN_per_m": dead, "live_kN_per_m": live, **more}


def rot(face, depth, start=None, end=None, **more):
    return {"kind": "surface_decay", "face": face, "depth_mm": depth, "from_mm": start, "to_mm": end, **more}


def cavity(diameter, **more):
    return {"kind": "heart_decay", "diameter_mm": diameter, **more}


def knot(face, x, size, **more):
    return {"kind": "knot", "face": face, "x_mm": x, "size_mm": size, **more}


def crack(face, depth, **more):
    return {"kind": "crack", "face": face, "depth_mm": depth, **more}


def member_data(**keys):
    usual = {"id": "B1", "role": "beam", "strength_class": "TC13A", "length_mm": 4000}
    return usual | {"section": rect(120, 240)} | keys


def member(**keys):
    return Member.read(member_data(**keys))


def assessed(survey=None, **keys):
    whole = Survey.read({"members": [member_data(**keys)], **(survey or {})})
    return assess_member(whole.members[0], whole)


def resistance(key, survey=None, **keys):
    """In kN or kN·m."""
    return assessed(survey, **keys).check(key).resistance.in_unit


def demand(key, **keys):
    return assessed(**keys).check(key).demand.in_unit


def note_keys(finding):
    """Without the rating, which nearly every finding has."""
    return {note.key for note in finding.all_notes} - {"rating"}
