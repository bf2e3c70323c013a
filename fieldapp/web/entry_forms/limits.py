"""The limits on a form's sizes, as data with which a tablet refuses an impossible one without the server."""

from typing import Any

from fieldapp.survey.members.defects import BaseDefect, Face
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.section import POSITIONS, room_for
from fieldapp.survey.schema.base import Model, Observation
from fieldapp.survey.schema.fields import fields_of
from fieldapp.web.entry_forms.fields import Form

_WITHIN_A_JOINT = {"pull_out_mm": "tenon_length_mm", "tenon_width_mm": "b_mm", "tenon_depth_mm": "h_mm"}


def limits_of(model: type[Model]) -> dict[str, Any]:
    """`along` the member, `room` in its section by face, and each size `within` another of the form."""
    if issubclass(model, Joint):
        return {"within": _WITHIN_A_JOINT}
    if not issubclass(model, BaseDefect):
        return {"along": POSITIONS} if issubclass(model, Observation) else {}
    keys = {spec.key for spec in fields_of(model)}
    room = {
        face.value: {key: each for key, each in room_for(model, face).items() if key in keys} for face in Face
    }
    return {"along": POSITIONS, "room": room}


def sizes_of(member: Member) -> list[tuple[str, str]]:
    """Its length and section, as the fields of its form."""
    sizes = {"length_mm": member.length_mm, "section": member.section.as_data()}
    return list(Form.showing(Member, sizes).values.items())
