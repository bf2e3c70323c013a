"""Which field each column of a table fills. No column is dropped without a word."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fieldapp.exchange.answers import AS_REMARK, KEEP_AS_REMARK, LEAVE_OUT, SKIP, Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, Sheet, letter_of, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.extras import DAMAGE, PLACE
from fieldapp.exchange.recognise.headers import Heading
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.vocabulary import Match, wordings
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_SAMPLE = 50
_SIZES = ("length_mm", "section")
_UNKNOWN = Text(
    "This column is not understood. Give it a header from the template, or start its header "
    "with # to leave it out.",
    "无法识别该列。请改用模板中的列名；不需导入的列，可在列名前加 #。",
)
_UNHEADED = Text(
    "This column has values but no header. A separator inside a value may have split it.",
    "该列有内容但没有列名，也可能是某个值中含有分隔符。",
)
_WHICH = Text(
    "This header may mean: {columns}. Use one of those.", "该列名有多种含义：{columns}。请改用其中之一。"
)
_TWICE = Text(
    "Column {letter} already gives “{column}”. Rename one of the two.",
    "“{column}”已由 {letter} 列给出，请修改其中一列的列名。",
)
_NO_SUCH_FIELD = Text("There is no field “{key}” on this kind of sheet.", "此类工作表没有“{key}”字段。")
_LEFT_OUT = Text("Not read.", "未读取。")
_SERIAL = Text("Not read: these are running numbers.", "未读取：该列为序号。")
_IN_REMARK = Text("Not a field of its own: kept in the remark.", "没有对应字段：已并入备注。")


@dataclass(eq=False)
class Source:
    """A column of a sheet that holds something."""

    sheet: Sheet
    index: int
    heading: Heading
    cells: list[Cell]
    match: Match | None = None
    fate: str = ""
    """The key of its field, `SKIP` or `AS_REMARK`; empty while that is an open question."""
    read: CellReader | None = None
    rivals: Sequence[Column] = ()
    """The other fields that its header may name."""

    @property
    def letter(self) -> str:
        return letter_of(self.index)

    @property
    def subject(self) -> str:
        return f"{self.sheet.name}!{self.letter}"

    @property
    def place(self) -> Text:
        return self.sheet.place(None, self.index, str(self.heading))

    @property
    def unit_wanted(self) -> str:
        column = self.match.column if self.match else None
        return "" if column is None else "mm" if column.key in ("section", DAMAGE) else column.unit

    @property
    def names(self) -> list[str]:
        """An answer may name the column by sheet and letter, or by its header, with or without the unit."""
        own = self.heading.own
        return list(filter(None, (self.subject, str(self.heading), own, re.sub(r"\s*[(（].*", "", own))))

    def reader(self) -> CellReader:
        if self.match is None:
            raise LookupError("the column fills no field")
        return self.read or CellReader(self.match.column, unit=self.match.unit)

    def tells_of_damage(self) -> bool:
        return any(kinds_named_in(cell) for cell in set(self.cells) if isinstance(cell, str))

    def answer(self, topic: Topic, answers: Answers) -> str:
        return next((answers[topic, name] for name in self.names if (topic, name) in answers), "")

    def take(self, match: Match) -> None:
        self.match, self.fate = match, match.column.key


def column_options(layout: Layout, likely: Sequence[Column] = ()) -> dict[str, Text]:
    """What a column can be made to fill, the likeliest first."""
    special = {SKIP: LEAVE_OUT} | ({AS_REMARK: KEEP_AS_REMARK} if "remark" in layout.columns else {})
    first = {column.key: column.title for column in likely} | special
    extras = {key: column.title for key, column in layout.columns.items() if key == DAMAGE}
    return first | extras | {key: column.title for key, column in layout.columns.items()}


def map_columns(sources: Sequence[Source], layout: Layout, answers: Answers, report: Report) -> None:
    found = {source: source.heading.matches(layout) for source in sources}
    found = {source: _fitting(source, matches) for source, matches in _without_strays(found, layout).items()}
    for source in sources:
        source.rivals = [match.column for match in found[source]]
    found = _slope_in_doubt(_sizes_of_damage(found))
    answered = {source: source.answer(Topic.COLUMN, answers) for source in sources}

    def certainty(source: Source) -> tuple[bool, float, int]:
        ranks = [match.rank for match in found[source]]
        is_vague = wordings(source.heading.own)[0].name in synonyms.OWN_NUMBERS | synonyms.SERIALS
        may_be_stated = any(match.column.is_stated for match in found[source])
        is_unsure = is_vague or may_be_stated or _may_be_either(found[source])
        return not answered[source], min(ranks, default=9) + 2 * is_unsure, len(ranks)

    for source in sorted(sources, key=certainty):
        try:
            if answered[source]:
                _follow(source, answered[source], found[source], layout)
            else:
                _choose(source, found[source], sources, layout)
        except Unclear as unclear:
            report.refuse(unclear.at(source.place))
    for source in sources:
        if source.fate in (SKIP, AS_REMARK):
            reason = _SERIAL if _is_serial(source) else _LEFT_OUT
            report.tell(reason if source.fate == SKIP else _IN_REMARK, source.place)


def _follow(source: Source, answer: str, found: list[Match], layout: Layout) -> None:
    if answer not in column_options(layout):
        raise _ask(source, layout, _NO_SUCH_FIELD.format(key=answer))
    source.fate = answer
    if column := layout.columns.get(answer):
        wording = wordings(source.heading.own)[-1]
        unit = source.heading.stated_unit or (wording.unit if column.unit else "")
        said = Match(column, unit=unit, slot="", depth_first=wording.depth_first)
        source.take(next((match for match in found if match.column is column), said))


def _choose(source: Source, found: list[Match], sources: Sequence[Source], layout: Layout) -> None:
    if source.heading.own.startswith("#"):
        source.fate = SKIP
        return
    rivals = {match: _holder(match, sources) for match in found}
    free = [match for match in found if rivals[match] is None]
    best = [match for match in free if match.rank == min(other.rank for other in free)]
    if len(best) == 1:
        source.take(best[0])
    elif best:
        columns = Text.join(match.column.title for match in best)
        raise _ask(source, layout, _WHICH.format(columns=columns), [match.column for match in best])
    elif _is_serial(source):
        source.fate = SKIP
    elif not str(source.heading):
        raise _ask(source, layout, _UNHEADED)
    elif _is_descriptive(source) and "remark" in layout.columns:
        source.fate = AS_REMARK
    elif not found and DAMAGE in layout.columns and source.tells_of_damage():
        source.take(Match(layout.columns[DAMAGE], unit=source.heading.stated_unit))
    elif rival := next(filter(None, rivals.values()), None):
        raise _ask(source, layout, _TWICE.format(letter=rival.letter, column=found[0].column.title))
    else:
        raise _ask(source, layout, _UNKNOWN)


def _ask(source: Source, layout: Layout, message: Text, likely: Sequence[Column] = ()) -> Unclear:
    return Unclear(message, Topic.COLUMN, column_options(layout, likely), source.subject)


def _holder(match: Match, sources: Sequence[Source]) -> Source | None:
    """The column that already fills this field."""
    for source in sources:
        if (
            (held := source.match)
            and held.column is match.column
            and match.column.shape is not Shape.LONG_TEXT
            and not match.column.is_stated
        ):
            other_slot = held.slot and match.slot and held.slot != match.slot
            if not other_slot and held.variant == match.variant:
                return source
    return None


def _without_strays(found: dict[Source, list[Match]], layout: Layout) -> dict[Source, list[Match]]:
    """On a sheet of members, "Date" is a defect's only if another column is surely about defects."""
    every = [match for matches in found.values() for match in matches]
    sure = [matches[0] for matches in found.values() if len(matches) == 1]
    anchors = (m for m in sure if m.column.is_tag or m.variant or m.column.path[-1] == "value_percent")
    present = {match.column.path[0] for match in anchors}
    if any(
        match.column.key == DAMAGE or match.column.key == "defects.kind"
        for match in every
        if match.rank < 1.2
    ):
        present.add("defects")
    strays = {m for m in every if layout.is_guest(m.column) and m.column.path[0] not in present}
    return {source: [match for match in matches if match not in strays] for source, matches in found.items()}


def _may_be_either(found: list[Match]) -> bool:
    """Whether a header, such as 长度, may give a size of the member or of a defect."""
    owners = {match.column.path[0] for match in found}
    return "defects" in owners and bool(owners.intersection(_SIZES))


def _sizes_of_damage(found: dict[Source, list[Match]]) -> dict[Source, list[Match]]:
    """Such a header is the defect's if it follows the damage, with nothing of the member's between."""
    settled = dict(found)
    follows_damage = False
    for source, matches in found.items():
        best = min(matches, key=lambda match: match.rank).column if matches else None
        if _may_be_either(matches):
            if follows_damage:
                settled[source] = [match for match in matches if match.column.path[0] == "defects"]
        elif best and (best.path[0] == "defects" or best.key == DAMAGE):
            follows_damage |= best.shape is not Shape.DATE and best.path[-1] != "face"
        elif best and best.path[0] in (*_SIZES, "role", "species", "loads", "actions"):
            follows_damage = False
    return settled


def _slope_in_doubt(found: dict[Source, list[Match]]) -> dict[Source, list[Match]]:
    """Beside a strip of roof, 屋面坡度 may be the strip's slope or the tilt of the purlin."""
    if not any(match.column.key == "carries.deck" for matches in found.values() for match in matches):
        return found
    slopes = {"roof_slope_deg", "carries.slope_deg"}
    return {
        source: [replace(m, rank=1) for m in matches]
        if {m.column.key for m in matches} == slopes
        else matches
        for source, matches in found.items()
    }


def _fitting(source: Source, found: list[Match]) -> list[Match]:
    """Of several meanings, those that the cells can have: under 位置, 底面 is a face and 1200 a distance."""
    if len(found) < 2 or source.heading.key:
        return found
    # Where the column can be kept as words, one cell that is no face or distance decides for that.
    share = 1 if any(match.column.key == PLACE for match in found) else 0.5
    fitting = [match for match in found if _reads(match, source.cells, share)] or found
    # Any cell reads as text, so a field that asks more of them and gets it is the likelier.
    if any(match.column.is_tag or match.column.options for match in fitting):
        return [replace(m, rank=m.rank + 0.5 * (m.column.shape is Shape.TEXT)) for m in fitting]
    return fitting


def _reads(match: Match, cells: list[Cell], share: float) -> bool:
    """Whether at least this share of the cells make sense in this field."""
    read = CellReader(match.column, unit=match.unit)
    sample = [
        cell for cell in cells[:_SAMPLE] if folded(shown(cell)) not in synonyms.NOTHING | {"通长", "全长"}
    ]
    understood = 0
    for cell in sample:
        try:
            understood += read(cell) is not None
        except Refusal:
            continue
        except Unclear as unclear:
            understood += unclear.topic is not Topic.VALUE
    return understood >= share * len(sample)


def _is_serial(source: Source) -> bool:
    return folded(source.heading.own) in synonyms.SERIALS or source.heading.own == "#"


def _is_descriptive(source: Source) -> bool:
    name = wordings(source.heading.own)[0].name
    return name in synonyms.OWN_NUMBERS or bool(synonyms.DESCRIPTIVE.fullmatch(name))
