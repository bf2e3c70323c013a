"""What puts a pull-off test in doubt, whatever its figures: its dolly, its timber, or what it was made on."""

from collections.abc import Iterator, Sequence

from fieldapp.codes.cecs import pull_off as code
from fieldapp.codes.cecs.design_limits import BOND_LENGTH
from fieldapp.codes.cecs.pull_off import Method
from fieldapp.survey import Survey
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.working import Check, Note, NoteKind, Standard, Step, Text, Verdict, less_than

_clause = Standard.CECS.clause
_OTHER_DOLLY = Text(
    "The dolly's area is given as {given} mm², but a Ø40 dolly has {standard} mm². Every strength is "
    "divided by this area. Correct it, or confirm that such a dolly was used.",
    "钢标准块面积填为 {given} mm²，而 Ø40 标准块应为 {standard} mm²。各试样强度均按该面积计算，"
    "请更正，或确认确实使用了该尺寸的标准块。",
)
_UNDER_THE_BOND_STRENGTH = Text(
    "The timber gave way at {lowest}, under the bond strength of {tau} MPa that anchorage lengths "
    "{may_assume}. Confirm that the FRP is still anchored.",
    "木材在 {lowest} 时即破坏，低于锚固长度计算{may_assume}的界面粘结强度 {tau} MPa。"
    "请确认纤维材料的锚固仍然可靠。",
)
_ASSUME = Text("assume", "所取")
_MAY_ASSUME = Text("may assume, as the group names no member", "可能采用（本组未指明构件）")
_TESTED_BEFORE_DELIVERY = Text(
    "The test is dated {tested}, but the batch came on {delivered}.",
    "试验日期为 {tested}，而该批次 {delivered} 才进场。",
)
_LEAST_TAU_MPA = 0.8
_GREATEST_TAU_MPA = 1.2


def other_dolly(group: PullOffGroup) -> Iterator[Note]:
    """Appendix A fixes no area, so in the laboratory only one under the site's dolly is asked about."""
    area = group.area_mm2
    standard = code.dolly_area(None).value
    if area is None or code.is_site_dolly(area):
        return
    if group.method is Method.SITE or area < standard:
        words = _OTHER_DOLLY.format(given=area, standard=standard)
        yield Note("dolly_area", NoteKind.CONFIRM, words, _clause("B.4.3"))


def weaker_than_assumed(group: PullOffGroup, passed: Sequence[Step], survey: Survey) -> Iterator[Note]:
    """Failure in the timber passes at any stress, yet the anchorage counts on that timber.

    `passed` has the strengths that count, if the group passes.
    """
    if not passed:
        return
    owner = survey.owner_of(group)
    tau = _GREATEST_TAU_MPA
    if owner:
        tau = max((getattr(scheme, "tau_MPa", _LEAST_TAU_MPA) for scheme in owner.schemes), default=0)
    lowest = min(passed, key=float)
    if less_than(lowest.value, tau):
        words = _UNDER_THE_BOND_STRENGTH.format(
            lowest=lowest, tau=tau, may_assume=_ASSUME if owner else _MAY_ASSUME
        )
        yield Note("under_the_bond_strength", NoteKind.CONFIRM, words, BOND_LENGTH)


def something_to_test(group: PullOffGroup, survey: Survey) -> Iterator[Check]:
    """There must have been FRP on the member, or resin of the batch, to pull at."""
    title = Text("What was tested", "试验对象")
    owner = survey.owner_of(group)
    if owner and not owner.schemes:
        need = Text("an FRP scheme on the member or joint", "所属构件或节点的加固方案")
        yield Check(key="tested_work", title=title, clause=_clause("B.4.2"), needs=(need,))
    batch = survey.find("material_batches", group.batch)
    if batch and batch.date and group.date and group.date < batch.date:
        yield Check(
            key="tested_batch",
            title=title,
            clause=_clause("6.1.1"),
            outcome=Verdict.INCOMPLETE,
            reason=_TESTED_BEFORE_DELIVERY.format(tested=group.date, delivered=batch.date),
        )
