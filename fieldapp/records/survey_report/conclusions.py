"""The opening chapter of a report: what was found, what is urgent, what to do, and what nobody saw."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from fieldapp.assess.member.condition.moisture import is_damp
from fieldapp.assess.scope import records_on
from fieldapp.assess.status import Condition, Seen, Status
from fieldapp.assess.urgency import Urgency
from fieldapp.records.chapters.findings import RED
from fieldapp.records.chapters.limits import scope_of_document
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import title_of
from fieldapp.records.survey_report.digest import Digest, Result
from fieldapp.records.survey_report.words import DENSE, MEMBER, named, numbers_of, own_words, tally
from fieldapp.records.typesetting.blocks import Block, Heading, Paragraph, Table
from fieldapp.records.typesetting.paper import ACCENT, Style
from fieldapp.records.typesetting.tables import CENTRED, Column
from fieldapp.survey.kinds import Affects
from fieldapp.survey.members.examination import latest_examination
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.opinion import Opinion
from fieldapp.working import Text, Verdict
from fieldapp.working.text import bilingual

CONCLUSIONS = Text("Conclusions and advice", "结论与建议")

_MOST_URGENT_ROWS = 40
_MOST_NAMED = 24
_MOST_NEEDS = 6
_COUNT = Column(Text("Count", "数量"), 8, CENTRED)
_WHICH = Text("Which", "编号")

_EMPTY = Text(
    "No member or joint is recorded, so nothing can be concluded.", "尚未记录构件或节点，无法得出结论。"
)
_VERDICTS = {
    "urgent": Text(
        "Members and joints that are not safe as they stand, and need urgent action: {count} of {all}.",
        "{all} 个构件与节点中，有 {count} 个按现状不能满足安全要求，须紧急处理。",
    ),
    "repair": Text(
        "Members and joints that need repair: {count} of {all}. Nothing that was checked is overloaded.",
        "{all} 个构件与节点中，有 {count} 个须修缮；已验算的项目未发现承载力不足。",
    ),
    "open": Text(
        "Nothing is known to fail, but this does not show the building to be safe.",
        "未发现不合格的构件，但据此尚不能认定建筑安全。",
    ),
    "pass": Text(
        "Every recorded member and joint was examined, and passes the checks that were made.",
        "所记录的构件与节点均已勘察，各项验算均满足要求。",
    ),
}
_UNSETTLED = Text(
    "No verdict can yet be given on {count} of the members and joints.", "尚不能评定的有 {count} 个。"
)
_CONDITION = Text("Condition: {tally}.", "保存状况（个）：{tally}。")
_DAMAGE = Text("Recorded damage and defects: {tally}.", "所记录的残损与缺陷（处）：{tally}。")
_STATUS = Text("Assessment: {tally}.", "评定结果（个）：{tally}。")
_BUILDINGS = Text("Each building as a whole: {verdicts}.", "各单体建筑的总体结论：{verdicts}。")
_BUILDING = Text("{name} ({verdict})", "{name}（{verdict}）")
_OTHER_TESTS = Text(
    "Tests and checks of the project that do not pass: {names}.", "未通过的工程试验与检查：{names}。"
)
_OWN_WORDS = Text("The engineer: {words}", "工程师意见：{words}")
_OWN_WORDS_ON = Text("The engineer, on {building}: {words}", "工程师对{building}的意见：{words}")

_NOTHING_URGENT = Text(
    "Nothing that was examined and checked is found to be urgent.",
    "已勘察、已验算的范围内，未发现须紧急处理的情况。",
)
_PROP = Text(
    "Prop or unload these now, and keep people from beneath them until they are repaired or strengthened.",
    "以下部位应立即支顶或卸载；修缮或加固完成之前，其下方不得有人员停留。",
)
_MAY_BE_URGENT = Text(
    "These have grave damage whose effect is not calculated. An engineer should look at them without delay.",
    "以下部位残损严重，其影响未经验算，应由工程师尽快查看。",
)
_ALSO_POSSIBLE = Text(
    "Besides those below, these may be urgent: {names}.", "除下表所列外，以下部位可能须紧急处理：{names}。"
)
_MORE_URGENT = Text("Likewise: {names}.", "同样情况的还有：{names}。")
_REPAIR = Text(
    "Repair what is damaged or fails, keeping as much of the old timber as can be kept: {names}.",
    "修缮残损或不合格的构件与节点，并尽量保留原有木料：{names}。",
)
_DRY = Text(
    "Find where the water comes from, stop it, and dry these: {names}.",
    "查明并消除水源，使以下构件干燥：{names}。",
)
_FINISH = Text(
    "Carry out the designed strengthening and have it accepted: {names}.",
    "按设计完成加固施工并通过验收：{names}。",
)
_REDO = Text(
    "The FRP work failed, and cannot be relied on. Redo it and have it accepted: {names}.",
    "纤维加固施工不合格，不得计入其作用，应返工并重新验收：{names}。",
)
_RETEST = Text("Test these again: {names}.", "以下构件或节点须复验：{names}。")
_LOOK = Text(
    "Examine what has not been seen, with scaffolding or opening up where that is needed.",
    "补查尚未勘察的部位，必要时搭设脚手架或局部揭露。",
)
_MEASURE = Text(
    "Measure the members and joints whose sizes are only assumed ({count} in all).",
    "实测尺寸仅为推定值的构件与节点，共 {count} 个。",
)
_CONFIRM = Text(
    "Have an engineer settle the points that await confirmation, on: {names}.",
    "由工程师处理以下各处的待确认事项：{names}。",
)
_SUPPLY = Text("Supply what the assessment still lacks, as listed below.", "补齐评定尚缺的资料，见下表。")
_WATCH = Text(
    "Inspect regularly, and measure the recorded defects again to see whether they grow.",
    "定期检查，复测已记录的缺陷，观察其是否发展。",
)
_OTHER_NEEDS = Text("Other data", "其他资料")

_ALL_SEEN = Text("Every recorded member and joint was examined in full.", "所记录的构件与节点均已完整勘察。")
_UNSEEN = Text(
    "Nothing is known of timber that was not seen, and this report does not call it sound.",
    "未能查看的部位状况不明，本报告不认定其完好。",
)
_NOT_COVERED = Text("Whatever is not recorded is not covered.", "未记录的构件不在本报告的评定范围内。")


def conclusions(digest: Digest) -> Iterator[Block]:
    if not digest.results:
        yield Paragraph(_EMPTY)
    else:
        yield from _findings(digest)
    yield from _opinions(digest, lambda opinion: opinion.conclusion)
    yield Heading(Text("What is urgent", "须紧急处理"))
    yield from _urgent(digest)
    yield Heading(Text("Advice", "处理建议"))
    yield Paragraph([Text.join([f"{n}.", each], " ", " ") for n, each in enumerate(_advice(digest), start=1)])
    yield _needs(digest)
    yield from _opinions(digest, lambda opinion: opinion.advice)
    yield Heading(Text("What was not examined", "未勘察的部位"))
    yield from _not_examined(digest)


def _those(digest: Digest, wanted: Callable[[Result], object]) -> list[AnySubject]:
    return [result.subject for result in digest.results.values() if wanted(result)]


def _needs_repair(result: Result) -> bool:
    is_open_damage = result.condition is Condition.DAMAGED and result.status is not Status.PASS
    return is_open_damage or result.status in (Status.FAIL, Status.REPAIR)


def _is_settled(result: Result) -> bool:
    return result.status is Status.PASS and result.seen is Seen.WHOLE and not result.to_confirm


def _findings(digest: Digest) -> Iterator[Block]:
    results = digest.results.values()
    statuses = Counter(result.status for result in results)
    conditions = Counter(result.condition for result in results)
    failed_tests = [
        title_of(record)
        for key, record in records_on(None, digest.job.survey, Affects.STRENGTH, Affects.UPKEEP)
        if digest.job.subject is None and digest.job.finding(key, record).verdict is not Verdict.PASS
    ]
    if urgent := _those(digest, lambda result: result.urgency is Urgency.URGENT):
        verdict = _VERDICTS["urgent"].format(count=len(urgent), all=len(results))
    elif damaged := _those(digest, _needs_repair):
        verdict = _VERDICTS["repair"].format(count=len(damaged), all=len(results))
    elif all(map(_is_settled, results)) and not failed_tests:
        verdict = _VERDICTS["pass"]
    else:
        verdict = _VERDICTS["open"]
    decided = (Status.FAIL, Status.REPAIR, Status.PASS_AS_DESIGNED, Status.PASS)
    if unsettled := len(results) - sum(statuses[status] for status in decided):
        verdict = Text.join([verdict, _UNSETTLED.format(count=unsettled)], " ", "")
    yield Paragraph(verdict, Style(11.5, RED if urgent else ACCENT))
    lines = [_CONDITION.format(tally=tally((each, conditions[each]) for each in Condition))]
    if digest.damage:
        lines.append(_DAMAGE.format(tally=tally(Counter(row.title for row in digest.damage).most_common())))
    lines.append(_STATUS.format(tally=tally((each, statuses[each]) for each in Status)))
    if failed_tests:
        lines.append(_OTHER_TESTS.format(names=Text.join(failed_tests)))
    yield Paragraph([*lines, *_buildings(digest)])


def _buildings(digest: Digest) -> Iterator[Text]:
    """One line, however many there are. The chapter that describes each gives its reasons."""
    job = digest.job
    verdicts = [
        _BUILDING.format(name=bilingual(each.name or each.id), verdict=job.finding("buildings", each).verdict)
        for each in job.whole_buildings()
    ]
    if verdicts:
        yield _BUILDINGS.format(verdicts=Text.join(verdicts, "; ", "；"))


def _opinions(digest: Digest, part: Callable[[Opinion], str]) -> Iterator[Block]:
    for opinion in filter(part, digest.job.items("opinions")):
        building = digest.job.survey.find("buildings", opinion.building)
        name = building and bilingual(building.name or building.id)
        yield Paragraph(
            (_OWN_WORDS_ON if building else _OWN_WORDS).format(building=name, words=bilingual(part(opinion)))
        )


def _urgent(digest: Digest) -> Iterator[Block]:
    opinions = list(_opinions(digest, lambda opinion: opinion.urgent))
    possible = _those(digest, lambda result: result.urgency is Urgency.POSSIBLE)
    if possible and _those(digest, lambda result: result.urgency is Urgency.URGENT):
        # The first table may fill page 1.
        yield Paragraph(_ALSO_POSSIBLE.format(names=numbers_of(possible, most=_MOST_NAMED)))
    for urgency, opening in ((Urgency.URGENT, _PROP), (Urgency.POSSIBLE, _MAY_BE_URGENT)):
        if results := [result for result in digest.results.values() if result.urgency is urgency]:
            yield Paragraph(opening, leads_in=True)
            yield from _with_reasons(results)
    if not opinions and all(result.urgency is Urgency.NONE for result in digest.results.values()):
        yield Paragraph(_NOTHING_URGENT)
    yield from opinions


def _with_reasons(results: list[Result]) -> Iterator[Block]:
    results = sorted(results, key=lambda result: result.as_found or 0, reverse=True)
    columns = (Column(MEMBER, 34), Column(Text("Axes", "轴线"), 16, CENTRED), Column(Text("Why", "原因"), 50))
    rows = (
        (named(each.subject), each.subject.grid or None, Text.join(each.why_urgent, "; ", "；"))
        for each in results[:_MOST_URGENT_ROWS]
    )
    yield Table(columns, rows)
    if others := [result.subject for result in results[_MOST_URGENT_ROWS:]]:
        yield Paragraph(_MORE_URGENT.format(names=numbers_of(others, most=len(others))), DENSE)


def _advice(digest: Digest) -> Iterator[Text]:
    for words, subjects in (
        (_REPAIR, _those(digest, _needs_repair)),
        (_REDO, _those(digest, lambda result: result.work_failed)),
        (
            _FINISH,
            _those(digest, lambda each: each.status is Status.PASS_AS_DESIGNED and not each.work_failed),
        ),
        (_DRY, [member for member in digest.members if is_damp(member)]),
        (_RETEST, _those(digest, lambda result: result.status is Status.RETEST)),
        (_LOOK, _those(digest, lambda result: result.seen is not Seen.WHOLE)),
        (_MEASURE, _those(digest, lambda result: result.subject.needs_measuring)),
        (_CONFIRM, _those(digest, lambda result: result.to_confirm)),
        (_SUPPLY, _those(digest, lambda result: result.needs)),
    ):
        if subjects:
            yield words.format(names=numbers_of(subjects, _MOST_NAMED), count=len(subjects))
    yield _WATCH


def _needs(digest: Digest) -> Table:
    lacking: dict[Text, list[AnySubject]] = defaultdict(list)
    for result in digest.results.values():
        for need in result.needs:
            lacking[need].append(result.subject)
    rows = sorted(lacking.items(), key=lambda row: len(row[1]), reverse=True)
    if rarer := {id(subject): subject for _, subjects in rows[_MOST_NEEDS:] for subject in subjects}:
        rows[_MOST_NEEDS:] = [(_OTHER_NEEDS, list(rarer.values()))]
    columns = (Column(Text("Still needed", "尚缺资料"), 46), _COUNT, Column(_WHICH, 46, DENSE))
    return Table(columns, ((need, len(those), numbers_of(those, _MOST_NAMED)) for need, those in rows))


def _not_examined(digest: Digest) -> Iterator[Block]:
    unseen: dict[tuple[Seen, str], list[AnySubject]] = defaultdict(list)
    for result in digest.results.values():
        if result.seen is not Seen.WHOLE:
            latest = latest_examination(result.subject.as_it_stands.examinations)
            unseen[result.seen, latest.remark if latest else ""].append(result.subject)
    opening = _UNSEEN if unseen else _ALL_SEEN
    yield Paragraph(Text.join([opening, _NOT_COVERED], " ", "") if digest.results else _NOT_COVERED)
    yield Paragraph(scope_of_document(RecordKind.SURVEY_REPORT))
    columns = (
        Column(Text("How much was seen", "查看情况"), 15, CENTRED),
        Column(Text("Why", "原因"), 23),
        _COUNT,
        Column(_WHICH, 54, DENSE),
    )
    groups = sorted(unseen.items(), key=lambda group: tuple(Seen).index(group[0][0]), reverse=True)
    yield Table(
        columns, ((seen, own_words(why), len(those), numbers_of(those)) for (seen, why), those in groups)
    )
