"""Members and joints together: what is surveyed, given a status and strengthened."""

from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member

AnySubject = Member | Joint
