"""Checks worked line by line, and the symbols that the lines use."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest

from fieldapp.assess.symbols import meaning_of, untitled_symbols
from fieldapp.records.chapters.findings import (
    AMBER,
    SOURCE,
    capacities,
    outcome_of,
    requirements,
    source_of,
    utilisation_of,
    verdict_cell,
)
from fieldapp.records.chapters.repeats import Repeats
from fieldapp.records.job import Job, Section
from fieldapp.records.typesetting.formulas import STACKED, Formula
from fieldapp.records.typesetting.paper import GAP, GREY, Style
from fieldapp.records.typesetting.tables import CENTRED, STRONG, Cell, Column, table
from fieldapp.records.typesetting.tiles import Tile, flow
from fieldapp.working import Basis, Check, Step, Text, working_of
from fieldapp.working.expression import Operation
from fieldapp.working.rounding import DIGITS, rounded_ratio

_NAME = Style(6.2, GREY)
_BAND = (
    Column(None, 21),
    Column(None, 33, Style(8)),
    Column(None, 28, SOURCE),
    Column(None, 6.5, CENTRED),
    Column(None, 11.5),
)
_OTHER_CASES = Text("The other load cases give a utilisation of {cases}.", "其他荷载组合的利用率：{cases}。")
_CASE = Text("{utilisation} under {case}", "{case} {utilisation}")
_FROM_A_TABLE = re.compile("^γ(_0)?$|^k_(G|log|150|tmp)|tab$")
"""The design values and factors that nearly every member uses."""
_WITH_ITS_FIRST_LINES = 55.0
_PRINTED = Text("By the printed formula", "按原文公式")
_MECHANICS = Text("By mechanics", "按力学原理")
_ADOPTED = Text("Adopted", "采用值")
_FOR_COMPARISON = Text("{how} (for comparison)", "{how}（供对照）")
_SYMBOLS = Text("Symbols and table values", "符号与查表取值")
_HOW_TO_READ = Text(
    "A symbol that is worked out is named above its formula. These are the others. A table's value is given "
    "with its source where it is first used, and again here. A symbol in square brackets, or with the "
    "subscript lim, is the limit that its check names.",
    "计算得到的符号，其名称标在算式上方；其余符号见下表。查表所得的数值在首次使用处注明出处，并汇总于此。"
    "带方括号或下标 lim 的符号为该项验算的限值。",
)


class Working:
    """One item's lines, each printed once. A value from a table is printed once in the whole document."""

    def __init__(
        self, job: Job, *, of_member: bool, known: Iterable[Step] = (), repeats: Repeats | None = None
    ) -> None:
        self._job = job
        self._repeats = repeats
        self._of_member = of_member
        self._seen = {(line.symbol, line.value) for line in known}

    def tiles(self, lines: Iterable[Step], check: Check | None = None) -> Iterator[Tile]:
        in_full = self._in_full(lines, check)
        return self._repeats.shortened(in_full) if self._repeats else (tile for _, tile in in_full)

    def _in_full(self, lines: Iterable[Step], check: Check | None) -> Iterator[tuple[Step, Tile]]:
        job = self._job
        sides = (check.demand, check.resistance) if check else ()
        for line in lines:
            if (line.symbol, line.value) in self._seen:
                continue
            self._seen.add((line.symbol, line.value))
            for symbol, meaning in untitled_symbols([line], of_member=self._of_member).items():
                job.symbols[symbol, meaning] = None
            if _is_unchanged_by_importance(line) and (product := meaning_of(line, of_member=self._of_member)):
                job.symbols[line.symbol, product] = None
                continue
            if self._of_member and line.formula is None and _FROM_A_TABLE.search(line.symbol):
                entry = (line.symbol, Text.join([line.shown(), self._name(line, None)], ": ", "："))
                if entry in job.symbols:
                    continue
                job.symbols[entry] = None
            name = self._name(line, check)
            symbol, *rest = STACKED.equation(line, check.digits if check and line in sides else DIGITS)
            style = Style(_NAME.size, AMBER) if line.basis is Basis.PROVISIONAL else _NAME
            yield line, Tile(name, style, Formula((symbol, *(f"= {part}" for part in rest))))

    def write(self, lines: Iterable[Step], check: Check | None = None) -> None:
        flow(self._job.paper, self.tiles(lines, check))

    def _name(self, line: Step, check: Check | None) -> Text:
        """A clause that the check's own row gives is not repeated."""
        self._job.bases.add(line.basis)
        departs = line.basis if line.basis is not Basis.PRINTED else None
        parts = (
            meaning_of(line, of_member=self._of_member),
            None if check and line.clause == check.clause else self._job.cite(line.clause),
            departs,
        )
        return Text.join(filter(None, parts), " · ", " · ")

    def checks(
        self,
        checks: Sequence[Check],
        values: Sequence[Step] = (),
        as_found: Sequence[Check] = (),
        by_case: Callable[[Check], Mapping[Text, float]] | None = None,
    ) -> None:
        """Each capacity with its working; then the other checks after theirs.

        `by_case` gives a check's utilisation under each load case that does not govern.
        """
        job = self._job
        loaded = [check for check in checks if check.is_capacity]
        others = [check for check in checks if not check.is_capacity]
        if changed := list(filter(_has_changed, loaded)):
            # Each check has its own row below. FRP may alter a utilisation and leave the resistance as it is.
            is_brief = self._repeats and not any(check.is_strengthened for check in loaded)
            capacities(job, changed if is_brief else loaded, as_found)
        for check in loaded:
            self._capacity(check, by_case(check) if by_case else {})
        derived = (tile for check in others for tile in self.tiles(_derived(check), check))
        flow(job.paper, [*self.tiles(working_of(*values)), *derived])
        job.paper.y -= 2
        requirements(job, others, with_head=not loaded)

    def _capacity(self, check: Check, cases: Mapping[Text, float]) -> None:
        job = self._job
        job.paper.make_room(_WITH_ITS_FIRST_LINES)
        verdict = verdict_cell(check.verdict)
        band = (
            Cell(check.title, STRONG, shaded=True),
            Cell(outcome_of(check, with_reason=False), shaded=True),
            source_of(job, check, shaded=True),
            Cell(utilisation_of(check), shaded=True),
            Cell(verdict.content, verdict.style, shaded=True),
        )
        table(job.paper, _BAND, [band])
        job.paper.y += GAP - 2
        if words := [*filter(None, [check.reason, _other_cases(cases)])]:
            self._say(Text.join(words, " ", ""))
        self.write(working_of(check.demand, check.resistance, *check.also), check)
        compared = [
            (how, line) for how, line in ((_PRINTED, check.printed), (_MECHANICS, check.mechanics)) if line
        ]
        for how, line in compared:
            if tiles := list(self.tiles(working_of(line))):
                self._say(_FOR_COMPARISON.format(how=how))
                flow(job.paper, tiles)
        if check.resistance and compared:
            figures = ((_ADOPTED, check.resistance), *compared)
            self._say(
                Text.join((Text.join([how, line.shown()], ": ", "：") for how, line in figures), "; ", "；")
            )

    def _say(self, words: Text) -> None:
        self._job.paper.paragraph(words, Style(7))
        self._job.paper.y += GAP


def _other_cases(cases: Mapping[Text, float]) -> Text | None:
    listed = [_CASE.format(case=case, utilisation=rounded_ratio(value)) for case, value in cases.items()]
    return _OTHER_CASES.format(cases=Text.join(listed, "; ", "；")) if listed else None


def _is_unchanged_by_importance(line: Step) -> bool:
    """Such as M_d = γ_0·M where γ_0 is 1, which the table of symbols explains once."""
    formula = line.formula
    if not (isinstance(formula, Operation) and formula.name == "*"):
        return False
    factor, effect = formula.operands
    return (
        isinstance(factor, Step) and (factor.symbol, factor.value) == ("γ_0", 1) and isinstance(effect, Step)
    )


def _has_changed(check: Check) -> bool:
    """By damage or by FRP, so that there are resistances to compare."""
    figures = {line.value for line in (check.intact, check.bare, check.resistance) if line}
    return len(figures) > 1


def _derived(check: Check) -> Iterator[Step]:
    """The working, less measured sides, which the check's own row gives."""
    return (line for line in check.steps if line.formula or line not in (check.demand, check.resistance))


def symbols_chapter(job: Job, is_needed: bool) -> Section:
    """It follows all the working, when what that has used is known."""

    def write() -> None:
        job.paper.paragraph(_HOW_TO_READ, Style())
        small = Style(7.5)
        pair = (Column(None, 12, small), Column(None, 38, small))
        listed = sorted(job.symbols, key=lambda entry: entry[0].casefold())
        entries = [(Formula((STACKED.symbol(symbol),)), meaning) for symbol, meaning in listed]
        rows = zip_longest(entries[::2], entries[1::2], fillvalue=("", ""))
        table(job.paper, (*pair, *pair), ([*left, *right] for left, right in rows))

    return Section(_SYMBOLS, write if is_needed else None)
