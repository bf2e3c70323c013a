"""Findings as a table for a terminal."""

from collections.abc import Iterator, Sequence
from unicodedata import east_asian_width

from fieldapp.assess.acceptance import Findings
from fieldapp.assess.acceptance.site_work.pull_off import groups_required
from fieldapp.assess.condition import as_shown
from fieldapp.assess.items import judge_survey
from fieldapp.assess.status import SubjectStatus, count_seen, seen_in_words
from fieldapp.survey import Survey
from fieldapp.working import Check, Language, Text, Verdict, say
from fieldapp.working.rounding import rounded_ratio

_HEADINGS = (
    Text("Check", "项目"),
    Text("Demand, limit", "效应与限值"),
    Text("Utilisation", "利用率"),
    Text("Verdict", "结论"),
    Text("Clause", "条文"),
)
_NEEDED = Text("Needed: {needs}", "尚缺：{needs}")
_GROUPS = Text("Site pull-off groups required: {groups}", "应做现场正拉粘结试验：{groups} 组")
_EMPTY = Text("The file holds nothing to assess.", "文件中没有可评定的内容。")


def report_lines(survey: Survey, language: Language) -> Iterator[str]:
    for _, item, whole, found in judge_survey(survey, Findings(survey)):
        finding = as_shown(item, whole)
        title = f"{item.title(language)} {item.id}"
        if found:
            yield f"{title}: {found.status.label(language)}"
            yield from (f"  {words(language)}" for words in _beside(found))
        else:
            yield f"{title}: {finding.verdict.label(language)}"
        rows = [_HEADINGS, *(_row(check) for check in finding.checks)]
        heading, *lines = _aligned([[say(cell, language) for cell in row] for row in rows])
        yield f"  {heading}"
        for check, line in zip(finding.checks, lines, strict=True):
            yield f"  {line}"
            yield from (f"    {remark(language)}" for remark in _remarks(check))
        yield from (f"  [{note.kind.label(language)}] {note.text(language)}" for note in finding.all_notes)
        yield ""
    if survey.members or survey.joints:
        yield seen_in_words(count_seen([*survey.members, *survey.joints]))(language)
    if (groups := groups_required(survey)) is not None:
        yield _GROUPS.format(groups=groups)(language)
    elif not any(survey.assessed()):
        yield _EMPTY(language)


def _beside(found: SubjectStatus) -> Iterator[Text]:
    if found.why_urgent:
        yield Text.join([found.urgency, Text.join(found.why_urgent, "; ", "；")], ": ", "：")
    yield found.survey_in_words
    yield from (Text.join(concern, ": ", "：") for concern in found.concerns)


def _row(check: Check) -> Sequence[object]:
    left, sign, right = check.as_read or (check.demand, "", check.resistance)
    # Alone, a figure needs its symbol to tell a limit from what was found.
    sides = [
        ("" if sign else f"{side.symbol} = ") + side.shown(check.digits) for side in (left, right) if side
    ]
    utilisation = check.utilisation if check.is_capacity else None
    used = "" if utilisation is None else rounded_ratio(utilisation)
    return check.title, f" {sign} ".join(sides), used, check.verdict, check.clause or ""


def _remarks(check: Check) -> Iterator[Text]:
    if check.reason and (not check.sign or check.verdict is not Verdict.PASS):
        yield check.reason
    if check.needs:
        yield _NEEDED.format(needs=Text.join(check.needs, "; ", "；"))


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    padded = (
        (cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)) for row in rows
    )
    return ["  ".join(cells).rstrip() for cells in padded]


def _width(words: str) -> int:
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in words)
