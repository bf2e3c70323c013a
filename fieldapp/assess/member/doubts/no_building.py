"""Whether a member passes only because it names no building, in a project of old or protected ones."""

from collections.abc import Callable, Iterator, Sequence

from fieldapp.assess.findings import failures
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.timber import TimberInService, weakening_buildings
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Note, NoteKind, Text

_NO_BUILDING = Text(
    "It names no building, so it is checked as new timber in an ordinary house. With the age and design life "
    "of this project's buildings it could fail. Give its building, or confirm that it belongs to none.",
    "本构件未填写所在建筑，因此按普通房屋的新材验算；若按本工程建筑的年代和设计使用年限取值，可能不满足要求。"
    "请填写所在建筑，或确认其不属于任何单体建筑。",
)


def no_building_doubt(
    model: MemberModel, checks: Sequence[Check], checks_if: Callable[[Member], Sequence[Check]]
) -> Iterator[Note]:
    """It is tried, without any FRP, at the greatest age and the longest life of them all."""
    member = model.member
    if member.building or failures(checks):
        return
    if tried := [
        TimberInService(member, model.survey, each.id) for each in weakening_buildings(model.survey)
    ]:
        worst = {
            "timber_age_years": max(each.age_years or 0 for each in tried),
            "design_life_years": max(each.design_life_years for each in tried),
        }
        here = {
            "timber_age_years": model.timber.age_years or 0,
            "design_life_years": model.timber.design_life_years,
        }
        if worst != here and failures(checks_if(member.model_copy(update=worst))):
            yield Note("no_building", NoteKind.CONFIRM, _NO_BUILDING)
