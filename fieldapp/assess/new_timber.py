"""A member that has been replaced. The old timber's records are history, and vouch for nothing."""

from collections.abc import Iterator

from fieldapp.assess.condition import seen_of
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Attached, Subject
from fieldapp.working import Check, Note, NoteKind, Text

_TITLE = Text("New timber", "更换后的新构件")
_TO_EXAMINE = Text(
    "an examination of the timber put in on {day}, with its size and species checked",
    "对 {day} 更换的新构件的勘察记录（并核对其尺寸和树种）",
)
_REPLACED = Text(
    "The member was replaced on {day}. What was recorded before then is kept as history, and is not used.",
    "本构件已于 {day} 更换，此前的记录作为历史保留，不再用于评定。",
)
_UNCLEAR = Text(
    "Defects that are undated, or dated on that day, count as defects of the new timber. "
    "If they were in the old, give them an earlier date.",
    "未填日期或日期为更换当日的缺陷按新构件的缺陷计；如属原构件，请改填更早的日期。",
)
_OLD_SCHEME = Text(
    "Any FRP went with the old timber. Delete the scheme, or confirm that it is designed for the new.",
    "原有纤维材料已随旧构件拆除。请删除加固方案，或确认该方案是为新构件设计的。",
)
_OLD_STRENGTHS = Text(
    "Strengths from clear-wood tests are entered. Confirm that they are of the new timber, or remove them.",
    "本构件填有清材试验强度。请确认其为新构件的试验结果，否则应予删除。",
)


def new_timber_checks(member: Member) -> Iterator[Check]:
    """Recording a replacement is not enough to pass: somebody has to look at what was put in."""
    if member.replaced_on and not seen_of(member).is_examined:
        need = _TO_EXAMINE.format(day=member.replaced_on)
        yield Check(key="new_timber", title=_TITLE, clause=None, needs=(need,))


def new_timber_notes(member: Member) -> Iterator[Note]:
    day = member.replaced_on
    if day is None:
        return
    sentences = [_REPLACED.format(day=day)]
    if any(defect.date in (None, day) for defect in member.defects):
        sentences.append(_UNCLEAR)
    yield Note("replaced", NoteKind.INFO, Text.join(sentences, " ", ""))
    if member.frp:
        yield Note("scheme_after_replacement", NoteKind.CONFIRM, _OLD_SCHEME)
    if member.clear_wood_MPa:
        yield Note("tests_after_replacement", NoteKind.CONFIRM, _OLD_STRENGTHS)


def is_of_former_timber(record: Attached, owner: Subject | None) -> bool:
    """A record without a date may be of the new timber, and so still counts."""
    day = getattr(record, "date", None)
    return bool(isinstance(owner, Member) and day and owner.replaced_on and day < owner.replaced_on)
