"""Whether timber that was measured as wet passes only because it is assessed as dry."""

from collections.abc import Callable, Iterator, Sequence

from fieldapp.assess.member.condition.moisture import DAMP_NOTE, moisture_findings
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Note, NoteKind, Text, Verdict, at_most

_ONLY_IF_DRY = Text(
    "The timber was measured as wet, but is assessed as dry. As wet timber it would fail in: {checks}. "
    "Choose the wet-timber condition, record a drier reading, or confirm that it will be dried.",
    "实测为湿材，但验算按干材取值。若按湿材取值，{checks}将不满足要求。"
    "请改按湿材验算、补记干燥后的含水率，或确认将予以干燥。",
)


def wet_timber_doubt(
    model: MemberModel, checks: Sequence[Check], checks_if: Callable[[Member], Sequence[Check]]
) -> Iterator[Note]:
    """`checks` count any FRP. Each is raised by as much as wetness raises that of the bare timber."""
    member = model.member
    is_damp = any(note.key == DAMP_NOTE for note in moisture_findings(member) if isinstance(note, Note))
    if not is_damp or any(check.verdict is Verdict.FAIL for check in checks):
        return
    as_wet = member.model_copy(update={"conditions": [*member.conditions, ServiceCondition.WET]})
    before = _utilisations(checks_if(member))
    after = _utilisations(checks_if(as_wet))
    marginal = [
        check.title
        for check in checks
        if check.utilisation
        and check.key in before.keys() & after.keys()
        and not at_most(check.utilisation * after[check.key] / before[check.key], 1)
    ]
    if marginal:
        words = _ONLY_IF_DRY.format(checks=Text.join(marginal))
        yield Note("passes_only_if_dry", NoteKind.CONFIRM, words, member.code.clause("4.2.3", "3.2.1"))


def _utilisations(checks: Sequence[Check]) -> dict[str, float]:
    return {check.key: check.utilisation for check in checks if check.utilisation}
