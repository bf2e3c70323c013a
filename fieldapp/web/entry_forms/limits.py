"""The limits on a form's sizes, as data with which a tablet refuses an impossible one without the server."""

from collections.abc import Iterator
from typing import Any

from fieldapp.survey.members.defects import BaseDefect, Face
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.section import POSITIONS, room_for
from fieldapp.survey.schema.base import Model, Observation
from fieldapp.survey.schema.fields import Shape, fields_of, tag_of
from fieldapp.web.entry_forms.fields import Form

_WITHIN_A_JOINT = {"pull_out_mm": "tenon_length_mm", "tenon_width_mm": "b_mm", "tenon_depth_mm": "h_mm"}


def limits_of(model: type[Model]) -> dict[str, Any]:
    """`along` the member, `room` and place `across` its section, and each size `within` another."""
    if issubclass(model, Joint):
        return {"within": _WITHIN_A_JOINT}
    if not issubclass(model, BaseDefect):
        return {"along": POSITIONS} if issubclass(model, Observation) else {}
    keys = {spec.key for spec in fields_of(model)}
    room = {
        face.value: {key: each for key, each in room_for(model, face).items() if key in keys} for face in Face
    }
    return {"along": POSITIONS, "room": room, "across": model.across}


def required_names(model: type[Model], prefix: str = "") -> Iterator[str]:
    """The fields that must be filled in, with those of each variant of a group that must."""
    for spec in (spec for spec in fields_of(model) if spec.required and not spec.label.hidden):
        if spec.shape is Shape.GROUP:
            for inner in spec.models:
                variant = f"{tag[1]}." if len(spec.models) > 1 and (tag := tag_of(inner)) else ""
                yield from required_names(inner, f"{prefix}{spec.key}.{variant}")
        elif spec.shape is not Shape.ROWS:
            yield prefix + spec.key


def sizes_of(member: Member) -> list[tuple[str, str]]:
    """Its length and section, as the fields of its form."""
    sizes = {"length_mm": member.length_mm, "section": member.section.as_data()}
    return list(Form.showing(Member, sizes).values.items())
