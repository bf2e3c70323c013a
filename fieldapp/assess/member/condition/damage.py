"""Damage that neither a grade nor a resistance describes: what awaits a repair, or an engineer's decision.

Nothing here needs loads or sections.
"""

import datetime
from collections.abc import Container, Iterator

from fieldapp.assess.defect_rules import Graded, rule_of
from fieldapp.assess.member.condition.deformation import sags_too_far
from fieldapp.assess.member.condition.lean import leans_too_far
from fieldapp.survey.heritage import HeritageTables
from fieldapp.survey.members.defects import AnyDefect, EarlierRepair, Lean, RepairMethod, current
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.treatment import Measure, Treatment
from fieldapp.survey.schema.base import short_digest
from fieldapp.working import Check, Note, NoteKind, Text, Verdict
from fieldapp.working.text import bilingual, in_both

_TITLE = Text("Damage that is not calculated", "无法验算的残损")
_DECISION = Text("an engineer's decision on: {kinds}", "工程师对{kinds}的意见")
_DECIDED = Text("An engineer has decided on: {kinds}.", "工程师已对{kinds}作出判断。")
_TO_DECIDE = Text(
    "{found}: no check allows for this. Record any timber that it takes as a measured loss. "
    "Confirm only if the member can stay in service as it is calculated.",
    "{found}：各项验算均未计入其影响。如有截面损失，请实测并记录；仅当构件可按验算结果继续使用时，方可确认。",
)
_DESCRIBED = Text("{kind} ({words})", "{kind}（{words}）")
_SPLICED = Text("spliced on {day}", "{day} 墩接")
_SIZE = Text("{title}: {size} mm", "{title} {size} mm")
_TO_REPAIR = Text("{kind} to be repaired", "{kind}待修补")
_OPEN = Text(
    "Still to be repaired, whatever the grade and the checks show: {kinds}. The repair list says how.",
    "无论材质等级和验算结果如何，以下残损仍须修补：{kinds}。做法见修补清单。",
)


def is_damaged(member: Member, tables: HeritageTables | None = None) -> bool:
    """Whether the survey shows damage that no grade describes. A crack is left to its grade."""
    ungraded = [each for each in _unrepaired(member) if rule_of(each).graded is Graded.NOT_LIMITED]
    return bool(ungraded or _judged(member)) or sags_too_far(member, tables) or leans_too_far(member)


def open_repairs(member: Member) -> list[Text]:
    """Why the member is not to be shown as a pass, even if every check passes."""
    return [_TO_REPAIR.format(kind=kind) for kind in _titles(_unrepaired(member.as_it_stands))]


def undecided(member: Member, decided: Container[str]) -> tuple[Text, ...]:
    """The decision that is missing before the member can pass, if any is."""
    kinds = [defects[0].title for key, defects in _judged(member).items() if key not in decided]
    return (_DECISION.format(kinds=Text.join(kinds)),) if kinds else ()


def damage_findings(member: Member, decided: Container[str]) -> Iterator[Check | Note]:
    """`decided` holds the keys of the notes that an engineer has answered."""
    if kinds := _titles(_unrepaired(member)):
        yield Note("defects_to_repair", NoteKind.INFO, _OPEN.format(kinds=Text.join(kinds)))
    if judged := _judged(member):
        needs = undecided(member, decided)
        titles = Text.join(defects[0].title for defects in judged.values())
        yield Check(
            key="defects_judged",
            title=_TITLE,
            clause=None,
            outcome=None if needs else Verdict.PASS,
            reason=None if needs else _DECIDED.format(kinds=titles),
            needs=needs,
            notes=tuple(_question(key, defects) for key, defects in judged.items()),
        )


def _unrepaired(member: Member) -> list[AnyDefect]:
    untreated = (defect for defect in current(member.defects, member.length_mm) if not defect.treated)
    return [each for each in untreated if rule_of(each).must_be_repaired(each)]


def digest_of_splices(member: Member) -> str:
    """A decision on a splice lapses with a further one, though other treatments leave decisions alone."""
    places = [(each.done_on, each.from_mm, each.to_mm) for each in _splices(member)]
    return short_digest(places) if places else ""


def _splices(member: Member) -> list[Treatment]:
    """Those made in the timber that is there now. Nothing here says what a splice can carry."""
    since = member.replaced_on or datetime.date.min
    return [
        each
        for each in member.treatments
        if each.measure is Measure.SPLICE and each.done_on and each.done_on >= since
    ]


def _titles(defects: list[AnyDefect]) -> list[Text]:
    return list(dict.fromkeys(defect.title for defect in defects))


def _judged(member: Member) -> dict[str, list[AnyDefect]]:
    """By the key of the note that asks for the decision. Only a column's lean has a calculation."""
    found: dict[str, list[AnyDefect]] = {}
    spliced = (
        EarlierRepair(method=RepairMethod.SPLICE, remark=in_both(_SPLICED.format(day=each.done_on)))
        for each in _splices(member)
    )
    for defect in (*current(member.defects, member.length_mm), *spliced):
        lean_of_a_beam = isinstance(defect, Lean) and not member.role.is_upright
        if rule_of(defect).needs_a_decision(defect) or lean_of_a_beam:
            found.setdefault(f"defects_judged_{defect.kind}", []).append(defect)
    return found


def _particulars(defect: AnyDefect) -> Iterator[Text]:
    if words := getattr(defect, "description", "") or defect.remark:
        yield bilingual(words)
    for key, title in rule_of(defect).followed.items():
        if size := getattr(defect, key):
            yield _SIZE.format(title=title, size=size)


def _question(key: str, defects: list[AnyDefect]) -> Note:
    found = defects[0].title
    if words := dict.fromkeys(part for defect in defects for part in _particulars(defect)):
        found = _DESCRIBED.format(kind=found, words=Text.join(words, "; ", "；"))
    return Note(key, NoteKind.CONFIRM, _TO_DECIDE.format(found=found))
