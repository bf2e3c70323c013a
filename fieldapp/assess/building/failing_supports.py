"""Telling a member that what it rests on fails. Its own verdict stays as it is."""

from dataclasses import replace
from typing import TypeVar

from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member
from fieldapp.working import Finding, Note, NoteKind, Text, Verdict

ON_A_FAILING_MEMBER = "rests_on_a_failing_member"
_RESTS_ON = Text(
    "It rests on {names}, which fails. Whatever its own checks show, it is not safely supported.",
    "本构件支承于不合格的 {names}；无论其自身结论如何，其支承都不可靠。",
)

_Finding = TypeVar("_Finding", bound=Finding)


class FailingSupports:
    """Assesses each supporting member of one survey at most once."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._verdicts: dict[str, Verdict] = {}

    def keep(self, finding: Finding) -> None:
        """Hand over a member's finding that was computed anyway."""
        self._verdicts[finding.id] = finding.verdict

    def failing(self, member: Member) -> list[str]:
        supports = self._survey.links.beneath(member) if member.rests_on else []
        for support in supports:
            if support.id not in self._verdicts:
                self.keep(assess_member(support, self._survey))
        return [support.id for support in supports if self._verdicts[support.id] is Verdict.FAIL]

    def note(self, member: Member) -> Note | None:
        if names := self.failing(member):
            words = _RESTS_ON.format(names=Text.join(names))
            return Note(ON_A_FAILING_MEMBER, NoteKind.INFO, words)
        return None

    def told(self, member: Member, finding: _Finding) -> _Finding:
        self.keep(finding)
        note = self.note(member)
        return replace(finding, notes=(note, *finding.notes)) if note else finding
