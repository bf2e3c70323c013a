"""What a stored row is stamped with: the time, and a fresh id."""

from uuid import uuid4

from fieldapp.survey.clock import now

__all__ = ["new_id", "now"]


def new_id() -> str:
    return uuid4().hex
