"""What an inspector is asked about a member or joint. Any field that is not named here is the engineer's."""

from fieldapp.survey.kinds import Kind
from fieldapp.web.plumbing.access import Right, can

JOINT_STATE = ("pull_out_mm", "tenon_length_mm", "damaged")
"""What is found on a round, and is entered on the joint's own page."""

MEASURED_SIZE = ("section", "length_mm", "size_assumed")

_WHAT = ("id", "name", "role", "building", "grid")
_SIZES = ("section", "length_mm", "b_mm", "h_mm", "column_mm")
_TIMBER = ("species", "strength_class")
_RARE = (
    "size_assumed",
    "type_name",
    "level_mm",
    "member",
    "end",
    "towards",
    "tenon_width_mm",
    "tenon_depth_mm",
    "remark",
)
_ON_SITE = (*_WHAT, *_SIZES, *_TIMBER, "frame", *JOINT_STATE, *_RARE)
"""In the order of the form."""


def keys_shown(kind: Kind) -> tuple[str, ...] | None:
    """The keys that this person's form has; None for all of them."""
    if not kind.is_subject or can(Right.DESIGN):
        return None
    return tuple(key for key in _ON_SITE if key in kind.models[0].model_fields)
