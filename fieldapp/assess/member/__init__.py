"""The checks of a member's timber. They know FRP only as a `Reinforcement` that is handed to them."""

from fieldapp.assess.member.changes import changes_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.member.grading import grade_member
from fieldapp.former_names import moved_from

__all__ = ["MemberFinding", "changes_of", "grade_member"]

__getattr__ = moved_from(__name__, assess_member="fieldapp.assess.member_with_frp")
