"""Decides which field each column of a table fills. No column is dropped without a notice."""

from collections.abc import Sequence

from fieldapp.exchange.answers import AS_REMARK, KEEP_AS_REMARK, LEAVE_OUT, SKIP, Answers, Topic, Unclear
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.narrowing import may_be_either, narrowed_down
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.vocabulary import Match, wordings
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.working import Text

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


def column_options(layout: Layout, likely: Sequence[Column] = ()) -> dict[str, Text]:
    """What a column can be made to fill, the likeliest first."""
    special = {SKIP: LEAVE_OUT} | ({AS_REMARK: KEEP_AS_REMARK} if "remark" in layout.columns else {})
    first = {column.key: column.title for column in likely} | special
    extras = {key: column.title for key, column in layout.columns.items() if key == DAMAGE}
    return first | extras | {key: column.title for key, column in layout.columns.items()}


def map_columns(sources: Sequence[Source], layout: Layout, answers: Answers, report: Report) -> None:
    found = {source: source.heading.matches(layout) for source in sources}
    for source in sources:
        source.rivals = [match.column for match in found[source]]
    found = narrowed_down(found, layout)
    answered = {source: source.answer(Topic.COLUMN, answers) for source in sources}

    def certainty(source: Source) -> tuple[bool, float, int]:
        ranks = [match.rank for match in found[source]]
        is_vague = wordings(source.heading.own)[0].name in synonyms.OWN_NUMBERS | synonyms.SERIALS
        may_be_stated = any(match.column.is_stated for match in found[source])
        is_unsure = is_vague or may_be_stated or may_be_either(found[source])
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


def _is_serial(source: Source) -> bool:
    return folded(source.heading.own) in synonyms.SERIALS or source.heading.own == "#"


def _is_descriptive(source: Source) -> bool:
    name = wordings(source.heading.own)[0].name
    return name in synonyms.OWN_NUMBERS or bool(synonyms.DESCRIPTIVE.fullmatch(name))
