"""The repairs to a member's timber that must come before its FRP."""

from collections.abc import Iterator

from fieldapp.assess.acceptance.findings import obstacle_at
from fieldapp.assess.acceptance.verdicts import About, Obstacle, WorkVerdict
from fieldapp.assess.defect_rules import Repaired, rule_of
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.retrofit.carpentry.defect_repairs import placed
from fieldapp.assess.retrofit.frp.gaps import gaps_under
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, HeartDecay
from fieldapp.survey.members.frp import ColumnWrap
from fieldapp.survey.members.member import Member
from fieldapp.working import Clause, Standard, Text

_clause = Standard.CECS.clause
_CRACK = Text(
    "every crack is repaired before FRP is applied. Once it is, mark it as treated.",
    "加固前应先修补全部裂缝；修补后请标记为已处理。",
)
_GAP = Text(
    "it lies under the FRP, so it has to be filled first. Once it is, mark it as treated.",
    "位于纤维材料之下，应先行嵌补；嵌补后请标记为已处理。",
)
_CAVITY = Text(
    "the hoops count on the cavity being filled. Once it is, mark it as filled.",
    "设计按空洞已灌填计入围束作用；灌填后请标记为已灌填。",
)


def unrepaired(member: Member, survey: Survey) -> Iterator[Obstacle]:
    def obstacle(defect: AnyDefect, words: Text, clause: Clause, tick: str = "treated") -> Obstacle:
        about = About(tick, defect=defect)
        return obstacle_at(
            "members", member, WorkVerdict.INCOMPLETE, placed(defect, member, words), clause, about
        )

    if not member.frp or not member.defects:
        return
    model = MemberModel(member, survey)
    counts_on_filling = any(isinstance(scheme, ColumnWrap) and scheme.cavity_filled for scheme in member.frp)
    for defect in model.defects:
        if rule_of(defect).repaired is Repaired.FILL_CRACK and not defect.treated:
            yield obstacle(defect, _CRACK, _clause("3.1.5"))
        if counts_on_filling and isinstance(defect, HeartDecay) and not (defect.filled or defect.is_sound):
            yield obstacle(defect, _CAVITY, _clause("4.4.1"), "filled")
    for scheme in member.frp:
        yield from (obstacle(gap.defect, _GAP, _clause("4.1.3")) for gap in gaps_under(scheme, model))
