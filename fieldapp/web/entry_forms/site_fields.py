"""The forms that have only some of an entry's fields."""

from fieldapp.store.entries.rights import site_keys
from fieldapp.survey.kinds import Kind
from fieldapp.web.plumbing.access import Right, can

JOINT_STATE = ("pull_out_mm", "tenon_length_mm", "damaged")
"""What is found on a round, and is entered on the joint's own page."""


def keys_shown(kind: Kind) -> tuple[str, ...] | None:
    """The keys that this person's form has; None for all of them."""
    return None if can(Right.DESIGN) else site_keys(kind)
