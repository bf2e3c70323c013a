"""What the survey alone says of a member or joint, with or without loads."""

from dataclasses import replace

from fieldapp.assess.drill.checks import suspect_traces
from fieldapp.assess.member.condition.damage import is_damaged
from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.assess.member.condition.moisture import is_damp
from fieldapp.codes.heritage.tenons import is_loosened
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import current
from fieldapp.survey.members.examination import Extent, latest_examination
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Assessed
from fieldapp.working import Choice, Finding, Text, Verdict

_OF_SIGHT = frozenset({"grade", "rating", "damage_points", "danger_points", "joint_condition"})
"""The keys of the checks and notes that judge what was seen."""
_FOUND = Text("Condition: {condition}.", "现状：{condition}。")
_IN_PART = Text("Only part of it could be seen.", "仅能查看其一部分。")
_UNSEEN = Text(
    "It is given no grade, and any calculation takes the unseen timber as sound.",
    "不评定材质等级；如有验算，未查看的部位均按完好考虑。",
)


class Condition(Choice):
    """Worst first."""

    DAMAGED = "damaged", "Damaged", "残损"
    MINOR = "minor", "Minor defects", "轻微缺陷"
    NOT_EXAMINED = "not_examined", "Not visited", "未查看"
    INACCESSIBLE = "inaccessible", "Out of reach", "无法查看"
    SOUND = "sound", "Sound", "完好"


class Seen(Choice):
    """How much of it has been looked at."""

    WHOLE = "whole", "Examined", "已勘察"
    PART = "part", "Seen in part", "部分可见"
    NONE = "none", "Out of reach", "无法查看"
    NOT_VISITED = "not_visited", "Not visited", "未查看"

    @property
    def is_examined(self) -> bool:
        return self in (Seen.WHOLE, Seen.PART)


BEGUN = "begun"
"""On a round, in place of `Seen.PART`, where a defect is recorded but no examination. It is still due."""


def on_the_round(subject: AnySubject) -> str:
    seen = seen_of(subject)
    return BEGUN if seen is Seen.PART and not subject.as_it_stands.examinations else seen.value


def seen_of(subject: AnySubject) -> Seen:
    """The latest examination decides, but a recorded defect shows that somebody saw at least a part."""
    subject = subject.as_it_stands
    latest = latest_examination(subject.examinations)
    if latest is None:
        return Seen.PART if _was_looked_at(subject) else Seen.NOT_VISITED
    if latest.extent is Extent.NONE and _was_looked_at(subject):
        return Seen.PART
    return Seen(latest.extent.value)


def condition_of(subject: AnySubject, survey: Survey | None = None) -> Condition:
    """`survey` gives the project's own limits for sag, if it has any."""
    if isinstance(subject, Member) and suspect_traces(subject):
        return Condition.DAMAGED
    subject = subject.as_it_stands
    if _has_defects(subject) and not _was_found_sound(subject):
        return Condition.DAMAGED if _is_damaged(subject, survey) else Condition.MINOR
    if isinstance(subject, Member) and is_damp(subject):
        return Condition.MINOR
    unseen = {Seen.NONE: Condition.INACCESSIBLE, Seen.NOT_VISITED: Condition.NOT_EXAMINED}
    return unseen.get(seen_of(subject), Condition.SOUND)


def condition_in_words(condition: Condition, seen: Seen) -> Text:
    sentences = [_FOUND.format(condition=condition)]
    if seen is Seen.PART:
        sentences.append(_IN_PART)
    if not seen.is_examined:
        sentences.append(_UNSEEN)
    return Text.join(sentences, " ", "")


def as_shown(item: Assessed, finding: Finding) -> Finding:
    """Without the grade, rating and the like of what nobody has seen or measured."""
    if not isinstance(item, AnySubject) or (seen_of(item).is_examined and not item.needs_measuring):
        return finding
    checks = (
        each for each in finding.checks if each.key not in _OF_SIGHT or each.verdict is not Verdict.PASS
    )
    notes = (note for note in finding.notes if note.key not in _OF_SIGHT)
    return replace(finding, checks=tuple(checks), notes=tuple(notes))


def _was_looked_at(subject: AnySubject) -> bool:
    """Whether a defect shows it. One that is dated ahead does not."""
    if isinstance(subject, Joint):
        return _has_defects(subject)
    return any(not defect.is_after(subject.today) for defect in subject.defects)


def _has_defects(subject: AnySubject) -> bool:
    if isinstance(subject, Joint):
        return bool(subject.damaged or subject.pull_out_mm)
    return bool(current(subject.defects))


def _was_found_sound(subject: AnySubject) -> bool:
    """Whether all that is recorded is places that were probed and had no decay."""
    return isinstance(subject, Member) and all(defect.is_sound for defect in current(subject.defects))


def _is_damaged(subject: AnySubject, survey: Survey | None) -> bool:
    if isinstance(subject, Joint):
        return bool(subject.damaged) or is_loosened(subject.pull_out_mm)
    grading = grade_member(subject)
    tables = survey.project.heritage if survey else None
    return not grading.grade.meets(grading.required) or is_damaged(subject, tables)
