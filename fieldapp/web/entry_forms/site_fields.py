"""What an inspector is asked about a member or joint. Any field that is not named here is the engineer's."""

from fieldapp.survey.kinds import Kind
from fieldapp.survey.schema.fields import fields_of
from fieldapp.web.plumbing.access import Right, can

JOINT_STATE = ("pull_out_mm", "tenon_length_mm", "damaged")
"""What is found on a round, and is entered on the joint's own page."""

_OF_BOTH = {"id", "name", "type_name", "building", "grid", "level_mm", "remark"}
_TIMBER = {"species", "strength_class", "size_assumed"}
_OF_MEMBERS = {"role", "section", "length_mm"}
_OF_JOINTS = {"frame", "towards", "b_mm", "h_mm", "column_mm", "tenon_width_mm", "tenon_depth_mm"}
_ON_SITE = _OF_BOTH | _TIMBER | _OF_MEMBERS | _OF_JOINTS | set(JOINT_STATE)


def keys_shown(kind: Kind) -> tuple[str, ...] | None:
    """The keys that this person's form has; None for all of them."""
    if not kind.is_subject or can(Right.DESIGN):
        return None
    return tuple(spec.key for spec in fields_of(kind.models[0]) if spec.key in _ON_SITE)
