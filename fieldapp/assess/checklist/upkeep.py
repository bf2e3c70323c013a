"""Chapter 8, 附录三 and 附录九 of GBJ 5-88, item by item."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.checklist.sheet import Sheet
from fieldapp.assess.field_checks import at_least, blanks
from fieldapp.assess.findings import outcome_of, sentence
from fieldapp.codes.gbj5 import protection
from fieldapp.codes.gbj5.protection import AGENTS, FIRE, Agent, Chimney, Exposure, HeatingPipes
from fieldapp.survey.checklist.base import Answer
from fieldapp.survey.checklist.upkeep import Damp, Fire, Maintenance, Preservative, Sign
from fieldapp.survey.schema.fields import field_of, fields_of
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict
from fieldapp.working.units import PERCENT

clause = Standard.GBJ5.clause

_SIGNS: dict[Sign | None, tuple[Verdict, Text | None]] = {
    Sign.NONE: (Verdict.PASS, sentence(Sign.NONE.label)),
    Sign.FOUND: (Verdict.REPAIR, Text("Found: put it right.", "已发现，应予维修。")),
    Sign.DANGEROUS: (Verdict.FAIL, Text("Strengthen it without delay.", "可能危及安全，应及时加固。")),
}
_HOT_PIPES = Note(
    "hot_pipes",
    NoteKind.CONFIRM,
    Text(
        "Pipes over 100 °C need more than 50 mm, by no stated amount. Confirm that the gap is enough.",
        "管道温度超过 100℃ 时净距应大于 50 mm，规范未给出具体数值，请确认现有净距足够。",
    ),
    FIRE,
)
_RECORD_ONLY = Note(
    "old_agents",
    NoteKind.INFO,
    Text(
        "This records what is there and recommends no agent. Many agents of appendix 9 are toxic "
        "(pentachlorophenol, lindane, arsenic, chromium, fluoride, creosote). "
        "For new treatment use only a product that is approved today.",
        "本表仅记录现状，不推荐任何药剂。附录九所列药剂多有毒性（五氯酚、林丹、砷、铬、氟化物、防腐油），"
        "重新处理时只能使用现行批准的产品。",
    ),
    clause("appendix 9", "附录九"),
)
_NOT_FOR_HIDDEN_DAMP = Note(
    "not_for_hidden_damp",
    NoteKind.ADVISORY,
    Text(
        "The code does not list this agent for hidden, damp places. Do not rely on it: look for rot.",
        "规范未将该药剂列入隐蔽潮湿部位的选用范围，不宜依赖其效力，宜检查是否腐朽。",
    ),
    protection.CHOICE_OF_AGENT,
)
_PRECAUTIONS = Text(
    "Protect skin and lungs when sanding or cutting, do not burn offcuts, and never apply it again.",
    "打磨、钻孔、切割前应做好皮肤和呼吸防护，废料不得焚烧，切勿再次使用该药剂。",
)


def maintenance(item: Maintenance, sheet: Sheet) -> None:
    for spec in fields_of(Maintenance):
        if Sign.DANGEROUS in spec.options:
            verdict, reason = _SIGNS.get(getattr(item, spec.key), (Verdict.INCOMPLETE, None))
            sheet.judge(spec.key, clause("appendix 3", "附录三"), verdict, reason)


def damp(item: Damp, sheet: Sheet) -> None:
    sheet.shall(clause("8.1.1"), "damp_course", "plinths", "aired", "vents", "drains", "condensation")
    sheet.shall(clause("6.1.1"), "gutters")


def fire(item: Fire, sheet: Sheet) -> None:
    if item.chimney is None:
        sheet.judge("chimney", FIRE, Verdict.INCOMPLETE)
    elif item.chimney is not Chimney.NONE:
        sheet.at_least("chimney_clearance_mm", protection.CHIMNEY_CLEARANCE[item.chimney], FIRE)
        sheet.at_least("chimney_wall_mm", protection.BRICK_CHIMNEY_WALL, FIRE, "t")
    sheet.shall(FIRE, "chimney_insulation")
    _pipes(item, sheet)
    sheet.shall(FIRE, "screened", "wiring", "lamps", "linings")
    sheet.should(FIRE, "slow_burning")
    sheet.should(clause("8.2.2"), "coated")
    sheet.shall(clause("8.2.2"), "coating_approved")
    if item.coated is Answer.YES and item.coating_approved is Answer.NOT_APPLICABLE:
        title = field_of(item, "coating_approved").title
        sheet.checks.append(
            Check(key="coating_approved", title=title, clause=clause("8.2.2"), needs=(title,))
        )


def _pipes(item: Fire, sheet: Sheet) -> None:
    if item.pipes is None:
        sheet.judge("pipes", FIRE, Verdict.INCOMPLETE)
    elif item.pipes is HeatingPipes.INSULATED:
        sheet.judge("pipes", FIRE, Verdict.PASS, sentence(item.pipes.label))
    elif item.pipes is not HeatingPipes.NONE:
        check = at_least(item, "pipe_clearance_mm", protection.PIPE_CLEARANCE, FIRE)
        is_hot = item.pipes is HeatingPipes.HOT
        sheet.checks.append(replace(check, strict=True, notes=(_HOT_PIPES,)) if is_hot else check)


def preservative(item: Preservative, sheet: Sheet) -> None:
    sheet.notes += [*_warnings(item.agent), _RECORD_ONLY]
    treated = item.agent not in (Agent.NONE, Agent.BITUMEN)
    sheet.checks.append(_treated_where_needed(item, treated))
    if item.agent is None or not treated:
        return
    sheet.checks.append(_suits_its_place(item, item.agent))
    if item.exposure is Exposure.HIDDEN_DAMP and item.agent in protection.NOT_FOR_CLASS_I:
        sheet.notes.append(_NOT_FOR_HIDDEN_DAMP)
    sheet.shall(clause("8.1.4"), "approved")
    sheet.shall(clause("8.1.5"), "cuts_treated")
    if item.exposure is not Exposure.DRY:
        least = protection.LEAST_SAPWOOD_PENETRATION_PERCENT
        sheet.at_least("sapwood_penetration_percent", least, protection.PENETRATION, "p", PERCENT)


def _treated_where_needed(item: Preservative, treated: bool) -> Check:
    needed = item.at_risk or item.exposure is Exposure.OUTDOORS
    fails = needed and not treated
    reason = Text(
        "Timber here must be treated; bitumen does not count.", "该部位应作药剂处理，仅涂沥青不算。"
    )
    return Check(
        key="treated",
        title=Text("Treated where it must be", "应处理的部位已作处理"),
        clause=clause("8.1.3"),
        outcome=outcome_of(not fails),
        reason=reason if fails else None,
        needs=blanks(item, "agent") if treated or needed else blanks(item, "exposure", "at_risk"),
    )


def _suits_its_place(item: Preservative, agent: Agent) -> Check:
    unnamed = agent is Agent.UNKNOWN or (agent is Agent.OTHER and not item.product)
    fits = None if item.exposure is None else protection.suits(agent, item.exposure)
    misplaced = Text("{agent} is not allowed here ({place}).", "{agent}不得用于该环境（{place}）。")
    return Check(
        key="agent",
        title=Text("The agent is known, and was allowed in this place", "药剂明确且当时允许用于该环境"),
        clause=AGENTS,
        outcome=outcome_of(fits),
        reason=misplaced.format(agent=agent, place=item.exposure) if fits is False else None,
        needs=blanks(item, "exposure") + ((Text("The agent's name", "药剂名称"),) if unnamed else ()),
    )


def _warnings(agent: Agent | None) -> Iterator[Note]:
    if agent is not None and agent in protection.TOXIC_INGREDIENTS:
        words = Text("Toxic: this timber holds {what}. {care}", "有毒：木材中含有{what}。{care}")
        what = Text.join(protection.TOXIC_INGREDIENTS[agent])
        yield Note("toxic", NoteKind.ADVISORY, words.format(what=what, care=_PRECAUTIONS), AGENTS)
    elif agent in (Agent.UNKNOWN, Agent.OTHER):
        words = Text("Treat it as toxic until its make-up is known. {care}", "成分查明前应按有毒对待。{care}")
        yield Note("maybe_toxic", NoteKind.ADVISORY, words.format(care=_PRECAUTIONS), AGENTS)
    elif agent is Agent.E1:
        words = Text(
            "Permethrin kills insects but does nothing against rot.", "二氯苯醚菊酯仅能杀虫，不能防腐。"
        )
        yield Note("insects_only", NoteKind.ADVISORY, words, AGENTS)
