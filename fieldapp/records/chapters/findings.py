"""A finding in print: its verdict, its checks at a glance, and its notes."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from fieldapp.assess.acceptance import WorkVerdict
from fieldapp.assess.building.failing_supports import ON_A_FAILING_MEMBER
from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.findings import needs_of, sentence
from fieldapp.assess.member.condition.damage import open_repairs
from fieldapp.assess.status import Seen, Status, SubjectStatus
from fieldapp.records.job import Job
from fieldapp.records.typesetting.formulas import STACKED, Formula
from fieldapp.records.typesetting.paper import GREY, Style
from fieldapp.records.typesetting.tables import CENTRED, STRONG, Cell, Column, Row, table
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Assessed, Decision
from fieldapp.working import Basis, Check, Finding, Note, NoteKind, Step, Text, Verdict, working_of
from fieldapp.working.rounding import rounded_ratio

RED = "#a3261c"
AMBER = "#8a5300"
GREEN = "#1c6b3c"
SOURCE = Style(7.5, GREY)
CHECK = Text("Check", "验算项目")
CLAUSE = Text("Clause", "依据条文")
VERDICT = Text("Verdict", "结论")
UTILISATION = Text("Utilisation", "利用率")

_CLAUSE_AND_BASIS = Text("Clause and basis", "条文及取值依据")
_NEEDS = Text("Needed: {needs}", "尚缺：{needs}")
_LIMIT = Text("Limit {limit}", "限值 {limit}")
_BEFORE_AND_AFTER = Text("Utilisation, before → after", "利用率\n加固前 → 后")
_TO_CONFIRM = Text("Matters that an engineer has yet to confirm: {count}.", "尚有 {count} 项待工程师确认。")
_CONCERN = Text("{name}: {verdict}.", "{name}：{verdict}。")
_AS_DESIGNED = Text("This holds with the FRP as designed.", "此结论以纤维加固按设计完成为前提。")
_WORK = {
    WorkVerdict.REWORK: Text("The work is not accepted: it needs rework.", "加固施工未通过验收，须返工。"),
    WorkVerdict.INCOMPLETE: Text(
        "The work is not accepted: its site records are incomplete.", "加固施工尚未通过验收，施工资料不全。"
    ),
}
_RULE = Text("“{rule}” is not met", "“{rule}”不满足要求")
_UNDER_GRADE = Text("the timber is below its required grade", "材质低于要求等级")
OVERALL = Text("Overall verdict", "评定结论")
ALL_MET = Text("Every check is met.", "各项均满足要求。")
_MET_BUT = Text(
    "The checks that were made are met, but that alone is not a pass.",
    "已验算的各项均满足要求，但尚不能据此评为合格。",
)
NOTHING_CHECKED = Text("Nothing could be checked.", "尚无可评定的项目。")
_OPENING_OF_AN_ITEM = 110.0


def verdict_cell(verdict: Verdict | Status | Text, prominent: bool = False) -> Cell:
    colour = GREEN if verdict == Verdict.PASS else RED if verdict == Verdict.FAIL else AMBER
    return Cell(verdict, Style(12 if prominent else CENTRED.size, colour, bold=prominent, align="middle"))


def utilisation_of(check: Check | None) -> str | None:
    return None if check is None or check.utilisation is None else rounded_ratio(check.utilisation)


def requirements(job: Job, checks: Sequence[Check], *, with_head: bool = True) -> None:
    """Checks a row each."""
    columns = (
        Column(Text("Requirement", "检查项目"), 23, Style(8)),
        Column(Text("Result and limit", "结果与限值"), 42, Style(8)),
        Column(_CLAUSE_AND_BASIS, 23, SOURCE),
        Column(VERDICT, 12),
    )
    rows = ((c.title, outcome_of(c), source_of(job, c), verdict_cell(c.verdict)) for c in checks)
    table(job.paper, columns, rows, None if with_head else [])


def capacities(job: Job, checks: Sequence[Check], as_found: Sequence[Check] = ()) -> None:
    """Demand beside the resistance when intact, as found and as strengthened.

    `as_found` are the checks without FRP. They may govern elsewhere, so their utilisation is given as well.
    """
    before = {check.key: utilisation_of(check) for check in as_found}
    strengthened = any(check.is_strengthened for check in checks)
    compared = any(check.intact for check in checks)
    titles = [
        Text("Demand", "作用效应"),
        *([Text("Intact", "完好时抗力")] if compared else []),
        Text("As found", "现状抗力") if compared or strengthened else Text("Resistance", "抗力"),
        *([Text("Strengthened", "加固后抗力")] if strengthened else []),
    ]
    columns = [
        Column(CHECK, 19),
        *(Column(title, 15, CENTRED) for title in titles),
        Column(_BEFORE_AND_AFTER if strengthened and before else UTILISATION, 16, CENTRED),
        Column(VERDICT, 13),
    ]

    def row(check: Check) -> Row:
        sides = [
            check.demand,
            *([check.intact] if compared else []),
            check.bare or check.resistance,
            *([check.resistance if check.is_strengthened else None] if strengthened else []),
        ]
        figures: list[object] = [side and Formula((STACKED.result(side, check.digits),)) for side in sides]
        if check.is_a_limit and check.resistance:
            figures[1 + compared] = _LIMIT.format(limit=check.resistance.shown(check.digits))
        job.cite(check.clause)
        ratios = dict.fromkeys(filter(None, [before.get(check.key), utilisation_of(check)]))
        return [check.title, *figures, " → ".join(ratios) or None, verdict_cell(check.verdict)]

    table(job.paper, columns, map(row, checks))


def source_of(job: Job, of: Step | Check, shaded: bool = False) -> Cell:
    """A check always states its basis; a line of working, when it departs from the print."""
    basis = of.basis
    job.bases.add(basis)
    clauses = [of.clause]
    if isinstance(of, Check) and basis is not Basis.PRINTED:
        # The mark belongs to the clauses that depart from the print, which need not be the check's own.
        clauses += [line.clause for line in working_of(of.demand, of.resistance) if line.basis is basis][:1]
    cited = Text.join(map(job.cite, dict.fromkeys(filter(None, clauses))), "; ", "；")
    stated = basis is not Basis.PRINTED or (isinstance(of, Check) and of.clause)
    words = Text.join(filter(None, [cited.en and cited, stated and basis]), ", ", "，")
    style = Style(SOURCE.size, AMBER) if basis is Basis.PROVISIONAL else SOURCE
    return Cell(words, style, shaded=shaded)


def outcome_of(check: Check, *, with_reason: bool = True) -> list[object]:
    """The two sides as they stand to each other, the reason and what is missing."""

    def written(side: Step) -> str:
        return f"{STACKED.symbol(side.symbol)} = {STACKED.result(side, check.digits)}"

    sides = [written(side) for side in (check.demand, check.resistance) if side]
    if check.as_read:
        left, sign, right = check.as_read
        sides = [written(left), f"{escape(sign)} {written(right)}"]
    needs = _NEEDS.format(needs=needs_of([check])) if check.needs else None
    return list(filter(None, [Formula(tuple(sides)) if sides else None, with_reason and check.reason, needs]))


def notes(job: Job, item: Assessed, listed: Iterable[Note]) -> None:
    decisions = job.decided(item)
    columns = (Column(None, 13.5, CENTRED), Column(None, 64.5, Style(8)), Column(None, 22, SOURCE))
    rows = (row for note in listed for row in _note_rows(job, note, decisions.get(note.key)))
    table(job.paper, columns, rows)


def _note_rows(job: Job, note: Note, decision: Decision | None) -> Iterator[Row]:
    kind: object = note.kind
    if note.kind is NoteKind.CONFIRM:
        confirmed = Cell(Text("Confirmed", "已确认"), Style(colour=GREEN, align="middle"))
        kind = confirmed if decision else Cell(note.kind, Style(colour=AMBER, align="middle"))
    yield (kind, note.text, job.cite(note.clause)) if note.clause else (kind, Cell(note.text, span=2))
    if decision:
        by = Text("{title}, {by}", "{title}（{by}）") if decision.by else Text("{title}", "{title}")
        words = Text.join([by.format(title=decision.title, by=decision.by), decision.reason], ": ", "：")
        yield "", Cell(words, span=2)


def _named(check: Check) -> Text:
    """A rule's title may be a statement, which alone would read as if it held."""
    if check.key == "grade" and check.verdict is not Verdict.INCOMPLETE:
        return _UNDER_GRADE
    is_open = check.verdict in (Verdict.INCOMPLETE, Verdict.NOT_CALCULATED)
    is_broken_rule = check.demand is None and not is_open and check.key not in SUBJECTS
    return _RULE.format(rule=check.title) if is_broken_rule else check.title


def shortcomings(finding: Finding) -> list[Text]:
    """The checks that do not pass, worst first, each group after its verdict."""
    groups = (
        (v, [_named(c) for c in finding.checks if c.verdict is v]) for v in Verdict if v is not Verdict.PASS
    )
    return [Text.join([v, Text.join(titles, "; ", "；")], ": ", "：") for v, titles in groups if titles]


def none_unmet(finding: Finding, status: Status) -> Text:
    """What is said where there are no shortcomings. Beside any other status it must not read as a pass."""
    if not finding.checks:
        return NOTHING_CHECKED
    return ALL_MET if status in (Status.PASS, Status.PASS_AS_DESIGNED) else _MET_BUT


def overall(job: Job, key: str, item: Assessed, finding: Finding) -> tuple[Status, list[Text]]:
    """The item's status, and what a reader of that one word must also know."""
    status = Status(finding.verdict.value)
    reservations = []
    if waiting := len(unconfirmed(item, finding)):
        reservations.append(_TO_CONFIRM.format(count=waiting))
    if isinstance(item, AnySubject):
        found = job.status(item, finding)
        status = found.status
        reservations += (note.text for note in finding.notes if note.key == ON_A_FAILING_MEMBER)
        reservations += _beside_the_status(item, found)
    if remark := job.remarks.get((key, item.id)):
        reservations.append(remark)
    return status, reservations


def _beside_the_status(subject: AnySubject, found: SubjectStatus) -> Iterator[Text]:
    yield from (_CONCERN.format(name=name, verdict=verdict) for name, verdict in found.concerns)
    if isinstance(subject, Member):
        yield from map(sentence, open_repairs(subject.as_it_stands))
    if found.seen is not Seen.WHOLE or found.needs_measuring:
        yield found.survey_in_words
    if subject.schemes:
        yield _AS_DESIGNED
        if found.acceptance and found.acceptance.verdict is not WorkVerdict.ACCEPTED:
            yield _WORK[found.acceptance.verdict]


def conclusion(job: Job, key: str, item: Assessed, finding: Finding, title: Text = OVERALL) -> None:
    """The item's verdict, with the checks that decide it."""
    verdict, reservations = overall(job, key, item, finding)
    words = shortcomings(finding) or [none_unmet(finding, verdict)]
    columns = (Column(None, 21), Column(None, 61), Column(None, 18))
    job.paper.make_room(_OPENING_OF_AN_ITEM)
    table(
        job.paper,
        columns,
        [(Cell(title, STRONG, shaded=True), words + reservations, verdict_cell(verdict, prominent=True))],
    )
