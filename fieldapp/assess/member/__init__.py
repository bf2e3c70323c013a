"""The checks of a member's timber. They know FRP only as a `Reinforcement` that is handed to them."""

from fieldapp.assess.member.changes import changes_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.member.grading import grade_member

__all__ = ["MemberFinding", "changes_of", "grade_member"]
