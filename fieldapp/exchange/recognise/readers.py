"""Chooses each column's unit, decimal mark and order of dates, and makes the reader of its cells."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.exchange.answers import Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, Sheet, shown
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.damage import UNSURE
from fieldapp.exchange.recognise.notation import Notation, notation_of
from fieldapp.exchange.recognise.notes import Notes
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.units import alternatives
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.working import Text

_UNITS_ASSUMED = Text(
    "No unit is given, so these are read as: {columns}.", "以下各列未注明单位，按此读取：{columns}。"
)
_WHICH_UNIT = Text(
    "This column may be in {units}. Write its unit in its own header.",
    "该列的单位可能是 {units}，请在本列的列名中写明。",
)


def meanings_in(answers: Answers) -> dict[str, str]:
    return {folded(words): value for (topic, words), value in answers.items() if topic is Topic.VALUE}


def add_readers(sheet: Sheet, sources: list[Source], answers: Answers, notes: Notes, report: Report) -> str:
    """Returns the unit of the sizes in descriptions."""
    notation = _notation(sheet, sources, answers)
    assumed = []
    for source in sources:
        if match := source.match:
            answer = source.answer(Topic.UNIT, answers)
            unit = answer or match.unit or _noted_unit(source, notes, report)
            is_measure = source.unit_wanted not in ("", "%") and not match.column.is_stated
            if not unit and is_measure and any(map(_lacks_unit, source.cells)):
                assumed.append(f"{source.heading} ({source.unit_wanted})")
            depth_first = match.depth_first or (notes.depth_first and match.column.key == "section")
            verbatim = bool(source.heading.key)
            source.read = CellReader(
                match.column, notation, unit, bool(answer), depth_first, meanings_in(answers), verbatim
            )
    if assumed:
        report.tell(_UNITS_ASSUMED.format(columns=Text.join(assumed)), sheet.place())
    return _unit_of_words(sources, notes)


def _unit_of_words(sources: list[Source], notes: Notes) -> str:
    """In a table that has sizes in centimetres, 深8 may be in either unit."""
    noted = {unit for unit, named in notes.units if not named and unit in alternatives("mm")}
    has_centimetres = any(source.read and source.read.unit == "cm" for source in sources)
    return noted.pop() if len(noted) == 1 else UNSURE if noted or has_centimetres else ""


def _lacks_unit(cell: Cell) -> bool:
    return shown(cell)[-1].isdigit()


def _noted_unit(source: Source, notes: Notes, report: Report) -> str:
    own = [
        unit for unit, named in notes.units if source in named and unit in alternatives(source.unit_wanted)
    ]
    noted = own or [unit for unit, named in notes.units if not named]
    doubtful = [source.heading.doubtful_unit, source.unit_wanted] if source.heading.doubtful_unit else []
    fitting = [unit for unit in dict.fromkeys(doubtful + noted) if unit in alternatives(source.unit_wanted)]
    if len(fitting) > 1 and any(map(_lacks_unit, source.cells)):
        words = _WHICH_UNIT.format(units=Text.join(fitting, " or ", " 或 "))
        options = {unit: Text.same(unit) for unit in fitting}
        report.refuse(Unclear(words, Topic.UNIT, options, source.subject).at(source.place))
    return fitting[0] if fitting else ""


def _notation(sheet: Sheet, sources: list[Source], answers: Answers) -> Notation:
    def texts(*shapes: Shape) -> Iterator[str]:
        fitting = (source for source in sources if source.match and source.match.column.shape in shapes)
        return iter({cell for source in fitting for cell in source.cells if isinstance(cell, str)})

    lists = (text for text in texts(Shape.NUMBERS) if sheet.separator == ";" or "," not in text)
    numbers = [*texts(Shape.NUMBER, Shape.GROUP), *lists]
    shown_by_cells = notation_of(numbers, texts(Shape.DATE, Shape.TIME), sheet.separator)
    said = {"point": ".", "comma": ","}.get(answers.get((Topic.DECIMAL, ""), ""))
    return replace(
        shown_by_cells,
        decimal=said or shown_by_cells.decimal,
        date_order=answers.get((Topic.DATES, "")) or shown_by_cells.date_order,
    )
