"""Compares the results that a sheet states with ours. A difference often shows that something was misread."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from statistics import fmean
from typing import Any, NamedTuple

from fieldapp.assess.items import assess_item
from fieldapp.exchange.answers import Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, shown
from fieldapp.exchange.gathering.draft import Spot, TracedData
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.report import Report
from fieldapp.survey import Survey
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Finding, Text, Verdict, rounded

OURS = "ours"
_OPTIONS = {
    OURS: Text(
        "Go by the data as it was read, and leave this result out", "以读入的数据为准，不采用表中的结果"
    )
}
_DIFFERS = Text(
    "The sheet says “{stated}”, but its data, as it was read, gives {ours}. "
    "Look for a size, a unit or damage that is missing or misread, here and in the rest of this column.",
    "表中为“{stated}”，但按读入的数据应为 "
    "{ours}。请检查此处及本列其余各行是否有遗漏或误读的尺寸、单位或残损。",
)
_UNCONFIRMED = Text(
    "The sheet says “{stated}”, but the data is not enough to confirm it.",
    "表中为“{stated}”，但数据不足，无法证实。",
)
_ROUNDING = 0.005
"""Of a value, allowed for rounded inputs and for π taken as 3.14."""
_LEAST_DECIMALS = {"strength_MPa": 1, "utilisation": 2}
SUMMARIES: dict[str, Callable[[list[float]], float]] = {"mean": fmean, "sum": sum, "min": min, "max": max}


class Stated(NamedTuple):
    key: str
    value: object
    spot: Spot
    item: TracedData
    readings: Sequence[float] = ()
    """The moisture contents on its row."""


def is_verdict(cell: Cell) -> bool:
    return folded(shown(cell)) in synonyms.PASSED | synonyms.FAILED


def compare(stated: Sequence[Stated], survey: Survey, answers: Answers, report: Report) -> None:
    findings: dict[tuple[str, str], Finding] = {}
    unconfirmed: dict[tuple[str, int | None], Spot] = {}
    for each in stated:
        layout = each.spot.table.layout
        key = (layout.root.key if layout else "", each.item["id"])
        if key not in findings:
            findings[key] = assess_item(key[0], survey.find(*key), survey)
        finding = findings[key]
        if each.key == "verdict":
            says_pass = folded(str(each.value)) in synonyms.PASSED | synonyms.YES
            if says_pass and finding.verdict is Verdict.INCOMPLETE:
                unconfirmed.setdefault((each.spot.table.sheet.name, each.spot.column), each.spot)
            elif not _verdicts_agree(each, says_pass, finding.verdict):
                ask(each.spot, finding.verdict.label, answers, report)
        elif each.key == "grade":
            if each.value != finding.facts.get("grade"):
                ask(each.spot, finding.facts.get("grade"), answers, report)
        else:
            ours = _figures(each, survey.find(*key), finding)
            if not any(agrees(each.spot, each.value, figure, each.key) for figure in ours):
                ask(each.spot, Text.join([rounded(figure) for figure in ours[:6]] or ["—"]), answers, report)
    for spot in unconfirmed.values():
        report.tell(_UNCONFIRMED.format(stated=_cell(spot)), spot.place)


def _verdicts_agree(stated: Stated, says_pass: bool, ours: Verdict) -> bool:
    """Beside one specimen or one defect, a pass speaks of that row alone."""
    table = stated.spot.table
    if says_pass:
        column = stated.spot.column or 0
        rows = table.rows_of.get(id(stated.item), ())
        return ours is Verdict.PASS or any(
            folded(shown(table.sheet.cell(row, column))) in synonyms.FAILED for row in rows
        )
    is_known = folded(str(stated.value)) in synonyms.FAILED | synonyms.NO
    return is_known and ours in (Verdict.FAIL, Verdict.RETEST, Verdict.REPAIR)


def _figures(stated: Stated, item: Any, finding: Finding) -> list[float]:
    """Ours that the stated one could be."""
    facts: dict[str, Any] = dict(finding.facts)
    match stated.key:
        case "strength_MPa":
            strengths = facts["strengths_MPa"]
            return [*strengths, *_mean(strengths), *filter(None, [facts["mean_MPa"]])]
        case "mean_load_N":
            return _mean([specimen.load_N for specimen in item.specimens])
        case "mean_percent":
            return _mean(stated.readings) + _mean([reading.value_percent for reading in item.moisture])
        case "utilisation":
            return [
                check.utilisation
                for check in finding.checks
                if check == finding.governing and check.utilisation
            ]
    share = sum(item.voids_mm2) / item.bonded_area_m2 / 1e4
    return {
        "void_count": [float(len(item.voids_mm2))],
        "void_area_mm2": [sum(item.voids_mm2)],
        "void_percent": [share],
        "bonded_percent": [100 - share],
    }[stated.key]


def _mean(figures: Sequence[float]) -> list[float]:
    return [fmean(figures)] if figures else []


def totals_for(source: Source, spot: Spot, summary: str) -> list[float]:
    """What a row of totals may give: that of its item's rows, of those since the last total, or of all."""
    table = spot.table
    above = [row for row in table.rows if row < spot.row]
    since = max((row for row in table.totals if above and row < above[-1]), default=-1)
    of_item = next((rows for rows in table.rows_of.values() if above and above[-1] in rows), [])
    totals = []
    for rows in (of_item, [row for row in above if row > since], above):
        own = (row for row in rows if (row, source.index) not in table.sheet.copies)
        cells = [cell for row in own if (cell := table.sheet.cell(row, source.index)) != ""]
        with suppress(Refusal, Unclear):
            if figures := [figure for cell in cells for figure in _flat(source.reader()(cell))]:
                totals.append(SUMMARIES[summary](figures))
    return totals


def _flat(value: object) -> list[float]:
    return value if isinstance(value, list) else [value] if isinstance(value, float) else []


def agrees(spot: Spot, stated: object, ours: float, key: str = "") -> bool:
    """To the last digit that the cell shows."""
    written = re.search(r"\d+(?:\.(\d+))?", _cell(spot).replace(",", "."))
    figures = _flat(stated)
    if not written or not figures:
        return not ours
    decimals = max(len(written[1] or ""), 0 if "%" in _cell(spot) else _LEAST_DECIMALS.get(key, 0))
    scale = figures[0] / float(written[0]) if float(written[0]) else 1
    slack = 0 if key.endswith(("_percent", "_count")) else _ROUNDING * abs(ours)
    return bool(abs(figures[0] - ours) <= 0.5001 * 10**-decimals * abs(scale) + slack)


def ask(spot: Spot, ours: object, answers: Answers, report: Report) -> None:
    source = spot.table.source_at[spot.column]
    if source.answer(Topic.RESULT, answers) != OURS:
        words = _DIFFERS.format(stated=_cell(spot), ours=ours)
        report.refuse(Unclear(words, Topic.RESULT, _OPTIONS, source.subject).at(spot.place))


def _cell(spot: Spot) -> str:
    return shown(spot.table.sheet.cell(spot.row, spot.column or 0))
