"""A building's own finding: the worst of what is in it, and what is not known of the whole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fieldapp.assess.status import Headline, Status
from fieldapp.assess.urgency import Urgency
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.project import Building
from fieldapp.working import Check, Finding, Text, Verdict, worst

_MOST_NAMED = 6
_AS_IT_STANDS = {
    Status.FAIL: Verdict.FAIL,
    Status.INCOMPLETE: Verdict.INCOMPLETE,
    Status.RETEST: Verdict.RETEST,
    Status.REPAIR: Verdict.REPAIR,
    Status.NOT_EXAMINED: Verdict.INCOMPLETE,
    Status.NOT_CALCULATED: Verdict.NOT_CALCULATED,
    Status.TO_CONFIRM: Verdict.INCOMPLETE,
    Status.PASS_AS_DESIGNED: Verdict.REPAIR,
    Status.PASS: Verdict.PASS,
}
"""What each status means for the building. FRP that is only designed is work still to do."""

_NAMED = Text("{word}: {count} ({names}).", "{word} {count} 个（{names}）。")
_COUNTED = Text("{word}: {count}.", "{word} {count} 个。")
_NO_MEMBERS = Text("its members", "该建筑的构件")
_THE_REST = Text(
    "the rest of the project, of which this survey holds only a part",
    "工程的其余部分（本勘察数据只是其中一部分）",
)
_FRAME = Check(
    key="frame",
    title=Text("The frame as a whole", "整体构架"),
    clause=None,
    outcome=Verdict.NOT_CALCULATED,
    reason=Text(
        "Sway, wind and earthquake are not calculated, nor are the walls and foundations. So members that "
        "pass do not show the building to be safe.",
        "未验算构架侧移、风荷载和地震作用，也未验算墙体和地基基础。因此，构件合格不等于建筑安全。",
    ),
)


@dataclass(frozen=True, kw_only=True)
class BuildingFinding(Finding):
    urgency: Urgency
    """That of its most urgent member or joint."""


def assess_building(
    building: Building, within: Sequence[Headline], *, is_part: bool = False
) -> BuildingFinding:
    """`within` are the results of all its members and joints, unless the survey `is_part` of a project."""
    members = [each for each in within if each.kind == "members"]
    joints = [each for each in within if each.kind == "joints"]
    lacking = [] if members else [_NO_MEMBERS]
    if is_part:
        lacking.append(_THE_REST)
    checks = [_worst_of("members", members, lacking), *([_worst_of("joints", joints)] if joints else [])]
    urgency = min((each.urgency for each in within), key=tuple(Urgency).index, default=Urgency.NONE)
    return BuildingFinding(
        id=building.id, checks=(*checks, _FRAME), facts={"urgency": urgency.value}, urgency=urgency
    )


def _worst_of(key: str, those: Sequence[Headline], lacking: Sequence[Text] = ()) -> Check:
    """What is not safe as it stands fails the building, whatever has been designed for it."""
    verdicts = [
        Verdict.FAIL if each.urgency is Urgency.URGENT else _AS_IT_STANDS[each.status] for each in those
    ]
    return Check(
        key=key,
        title=KINDS[key].title,
        clause=None,
        outcome=worst(verdicts),
        reason=Text.join(_counts(those), " ", "") if verdicts else None,
        needs=tuple(lacking),
    )


def _counts(those: Sequence[Headline]) -> Iterator[Text]:
    for word in (Urgency.URGENT, Urgency.POSSIBLE, *Status):
        ids = [each.id for each in those if word is each.urgency or word is each.status]
        if ids and word in (Status.PASS, Status.NOT_EXAMINED):
            yield _COUNTED.format(word=word, count=len(ids))
        elif ids:
            names = [*ids[:_MOST_NAMED], "…"] if len(ids) > _MOST_NAMED else ids
            yield _NAMED.format(word=word, count=len(ids), names=Text.join(names))
