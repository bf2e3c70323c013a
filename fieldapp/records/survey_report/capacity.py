"""Every member's capacity in one table, with the tests and decisions that bear on it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.verdicts import WORK_FAILED
from fieldapp.assess.status import Status
from fieldapp.records.chapters.findings import RED, VERDICT, shortcomings, verdict_cell
from fieldapp.records.chapters.work_done import corrections
from fieldapp.records.job import title_of
from fieldapp.records.survey_report.digest import Digest, Result
from fieldapp.records.survey_report.words import (
    DENSE,
    DENSE_CENTRED,
    MEMBER,
    named,
    numbers_of,
    own_words,
    size_of,
)
from fieldapp.records.typesetting.blocks import Block, Heading, Paragraph, Table
from fieldapp.records.typesetting.paper import SMALL, Style
from fieldapp.records.typesetting.tables import CENTRED, Cell, Column, Row
from fieldapp.survey.kinds import KINDS, printed_in
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.working import Text, Verdict, at_most
from fieldapp.working.rounding import rounded_ratio

_KEY = Text(
    "Utilisation is demand divided by resistance, and must not exceed 1. "
    "For a member that is incomplete or was not examined, it leaves out what is unknown and is no verdict. "
    "* marks an assumed size. Joints are listed only if they were "
    "calculated or something is wrong. The working is in the calculation sheet.",
    "利用率为作用效应与抗力之比，不得大于 1。未勘察或资料不全的构件，其利用率未计入不明情况，不作为评定结论。"
    "* 表示推定尺寸。节点只列出经过验算或存在问题的。计算过程见承载力验算书。",
)
_OVER = Style(DENSE.size, RED, align="middle")
_NO_REMARK = (Status.PASS, Status.PASS_AS_DESIGNED, Status.NOT_EXAMINED)
_LACKS = Text("Needed: {needs}", "尚缺：{needs}")
_TO_CONFIRM = Text("To confirm: {count}", "待确认 {count} 项")


def capacity(digest: Digest) -> Iterator[Block]:
    listed = [result for result in digest.results.values() if _is_listed(result)]
    has_frp = any(result.strengthened is not None for result in listed)
    columns = [
        Column(MEMBER, 31, DENSE),
        Column(Text("Section (mm)", "截面\n（mm）"), 10.5, DENSE_CENTRED),
        Column(Text("Governing check", "控制项目"), 15, DENSE),
        Column(Text("Utilisation as found", "现状\n利用率"), 11, DENSE_CENTRED),
        *([Column(Text("With FRP", "加固后"), 8, DENSE_CENTRED)] if has_frp else []),
        Column(VERDICT, 12.5),
        Column(Text("Because of", "原因"), 17, DENSE),
    ]
    yield Paragraph(_KEY, SMALL, leads_in=True)
    yield Table(columns, (_row(result, has_frp) for result in listed))
    yield from _tests(digest)
    if corrected := list(corrections(digest.job, RecordKind.SURVEY_REPORT)):
        yield Heading(KINDS["corrections"].title)
        yield from corrected
    yield from _decisions(digest)


def _is_listed(result: Result) -> bool:
    is_wrong = result.status not in _NO_REMARK or result.work_failed
    return isinstance(result.subject, Member) or bool(result.as_found) or is_wrong


def _row(result: Result, has_frp: bool) -> Row:
    why = [] if result.status in _NO_REMARK else [result.cause]
    if result.status is Status.INCOMPLETE and result.needs:
        why = [_LACKS.format(needs=Text.join(result.needs, "; ", "；"))]
    if result.to_confirm and not why:
        why.append(_TO_CONFIRM.format(count=result.to_confirm))
    if result.work_failed and WORK_FAILED not in why:
        why.append(WORK_FAILED)
    return [
        named(result.subject),
        size_of(result.subject),
        result.governing,
        _ratio(result.as_found),
        *([_ratio(result.strengthened)] if has_frp else []),
        _small(result.status),
        why or "",
    ]


def _small(verdict: Status | Verdict) -> Cell:
    return Cell(verdict, replace(verdict_cell(verdict).style or CENTRED, size=DENSE.size))


def _ratio(utilisation: float | None) -> Cell | None:
    if utilisation is None:
        return None
    return Cell(rounded_ratio(utilisation), None if at_most(utilisation, 1) else _OVER)


def _tests(digest: Digest) -> Iterator[Block]:
    job = digest.job
    keys = [key for key in printed_in(RecordKind.SURVEY_REPORT) if KINDS[key].is_attached]
    rows = []
    for key in keys:
        for record in job.items(key):
            finding = job.finding(key, record)
            rows.append((title_of(record), shortcomings(finding), _small(finding.verdict)))
    if rows:
        yield Heading(Text("Connections, tests and checklists", "连接、试验与检查"))
        columns = (
            Column(Text("Item", "项目"), 42, DENSE),
            Column(Text("What is not met", "未满足的要求"), 46, DENSE),
            Column(VERDICT, 12),
        )
        yield Table(columns, rows)


def _decisions(digest: Digest) -> Iterator[Block]:
    """One row for each reason, however many members it was given for."""
    decided: dict[tuple[str, str], dict[int, AnySubject]] = defaultdict(dict)
    for result in digest.results.values():
        for decision in result.decisions:
            decided[decision.reason, decision.by][id(result.subject)] = result.subject
    if decided:
        yield Heading(Text("Engineers' decisions that these results rest on", "上述结果所依据的工程师意见"))
        columns = (
            Column(MEMBER, 30, DENSE),
            Column(Text("Reason", "理由"), 55, DENSE),
            Column(Text("Engineer", "工程师"), 15, DENSE),
        )
        rows = (
            (numbers_of(list(those.values())), own_words(why), own_words(by))
            for (why, by), those in decided.items()
        )
        yield Table(columns, rows)
