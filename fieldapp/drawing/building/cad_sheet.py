"""One damage map on an A3 sheet of a CAD file, with its notes, legend and title block."""

import textwrap
from collections.abc import Iterator, Sequence

from fieldapp.assess.condition import Condition
from fieldapp.drawing.building.drafting import MM_PER_POINT, Draft
from fieldapp.drawing.building.maps import PENS, DamageMap, Pin
from fieldapp.drawing.building.outlines import clear_spots, visible_parts
from fieldapp.drawing.building.views import Form, Shape, View
from fieldapp.drawing.cad_layers import Layer
from fieldapp.drawing.dxf import CadFile
from fieldapp.drawing.sketch import THIN, Area, Circle, Mark, Point, Words, box
from fieldapp.drawing.title_block import TitleBlock, title_block
from fieldapp.survey.members.member import Role
from fieldapp.working import Language, Text

_WIDTH = 420 / MM_PER_POINT
_HEIGHT = 297 / MM_PER_POINT
_BINDING = 25 / MM_PER_POINT
_BORDER = 5 / MM_PER_POINT
_NOTES_WIDTH = 280
_NOTES_LEFT = _WIDTH - _BORDER - _NOTES_WIDTH
_ROOM = (_NOTES_LEFT - _BINDING - 20, _HEIGHT - 150)
_USUAL_SCALE = 100
_NOTE_SIZE = 8.5
_LEADING = 12.5
_MOST_LINES = 52
_CHARACTERS_A_LINE = {"zh": 32, "en": 60}
_LAYERS = {
    None: Layer.JOINT,
    Role.COLUMN: Layer.COLUMN,
    Role.POST: Layer.COLUMN,
    Role.PURLIN: Layer.PURLIN,
    Role.TIE_BEAM: Layer.TIE_BEAM,
    Role.BOARD: Layer.TIE_BEAM,
}
_HATCH_MM = {Condition.DAMAGED: 0.7, Condition.MINOR: 2.5}
_NOTES = Text("Damage, numbered as in the damage table", "残损说明（编号同残损现状表）")
_NO_DAMAGE = Text("No damage is recorded on this drawing.", "本图范围内未记录残损。")
_MORE = Text("The damage table has the rest.", "其余见残损现状表。")


def on_a3(view: View) -> Draft:
    return Draft.fitting(view, *_ROOM)


def draw_sheet(cad: CadFile, drawn: DamageMap, block: TitleBlock, notes: Sequence[Text]) -> None:
    """`notes` come before the list of damage."""
    draft = drawn.draft
    origin = (_BINDING + (_ROOM[0] - draft.width) / 2 + 10, _BORDER + (_ROOM[1] - draft.height) / 2 + 10)
    cad.start_sheet(_WIDTH, _HEIGHT, draft.scale)
    cad.draw(Layer.AXIS, draft.axes(), origin)
    cad.draw(Layer.SYMBOL, draft.surroundings(), origin)
    for dimension in draft.dimensions():
        cad.measure(dimension, origin)
    spots = clear_spots(draft)
    outlines = visible_parts([outline for _, outline in drawn.outlines()])
    for shape, outline in zip(draft.view.shapes, outlines, strict=True):
        condition = drawn.condition_of(shape)
        _member(cad, _LAYERS.get(shape.piece.role, Layer.BEAM), outline, condition, origin)
        cad.draw(Layer.MEMBER_NUMBER, _number(draft, shape, spots[shape.piece.key]), origin)
    cad.draw(Layer.DAMAGE, drawn.extents(), origin)
    cad.draw(Layer.DAMAGE_NUMBER, drawn.numbers(), origin)
    cad.draw(Layer.NOTE, [Words((draft.width / 2, draft.height + 24), drawn.title, size=14)], origin)
    cad.draw(
        Layer.NOTE, _notes([pin for _, pin in drawn.pinned], notes, cad.language), (_NOTES_LEFT, _BORDER + 24)
    )
    _legend(cad)
    _border(cad, block)


def draw_list(cad: CadFile, pins: Sequence[Pin], block: TitleBlock, notes: Sequence[Text]) -> None:
    """A sheet for the damage that has no place on a drawing."""
    cad.start_sheet(_WIDTH, _HEIGHT, _USUAL_SCALE)
    cad.draw(Layer.NOTE, _notes(pins, notes, cad.language), (_BINDING + 20, _BORDER + 24))
    _border(cad, block)


def _member(cad: CadFile, layer: Layer, outline: Area | Circle, condition: Condition, origin: Point) -> None:
    cad.draw(layer, [outline], origin)
    if condition in _HATCH_MM:
        cad.hatch(Layer.DAMAGE, outline, origin, _HATCH_MM[condition])


def _number(draft: Draft, shape: Shape, at: Point) -> Iterator[Mark]:
    """Along a member and clear of its axis. On a plan, beside a column."""
    number = Text.same(shape.piece.key[1])
    x, y = at
    if shape.form is Form.BAR and shape.start[0] == shape.end[0]:
        beside = draft.length(shape.size[0]) / 2 if shape.piece.is_upright else 0
        yield Words((x - beside - 1, y), number, size=6, upright=True)
    elif shape.form is Form.BAR:
        is_on_an_axis = draft.view.up and shape.piece.role is Role.PURLIN
        yield Words((x, y - 1 if is_on_an_axis else y + 2), number, size=6)
    elif shape.form is Form.CUT and draft.view.up:
        yield Words((x + 3, y + draft.length(shape.size[1]) / 2 + 8), number, "start", 7)


def _notes(pins: Sequence[Pin], notes: Sequence[Text], language: Language) -> Iterator[Mark]:
    rows = [Text.join([pin.number, pin.words], ". ", ". ") for pin in pins]
    lines = [
        line
        for words in (*notes, _NOTES, *(rows or [_NO_DAMAGE]))
        for line in textwrap.wrap(words(language), _CHARACTERS_A_LINE[language])
    ]
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = [_MORE(language)]
    for index, line in enumerate(lines):
        yield Words((0, index * _LEADING), Text.same(line), "start", _NOTE_SIZE)


def _legend(cad: CadFile) -> None:
    for index, (condition, pen) in enumerate(PENS.items()):
        origin = (_BINDING + 20 + 110 * index, _HEIGHT - _BORDER - 30)
        _member(cad, Layer.NOTE, box(0, 0, 28, 12, pen), condition, origin)
        cad.draw(Layer.NOTE, [Words((33, 9.5), condition.label, "start")], origin)


def _border(cad: CadFile, block: TitleBlock) -> None:
    sketch = title_block(block)
    inner = box(_BINDING, _BORDER, _WIDTH - _BINDING - _BORDER, _HEIGHT - 2 * _BORDER)
    cad.draw(Layer.TITLE_BLOCK, [box(0, 0, _WIDTH, _HEIGHT, THIN), inner])
    cad.draw(
        Layer.TITLE_BLOCK, sketch.marks, (_WIDTH - _BORDER - sketch.width, _HEIGHT - _BORDER - sketch.height)
    )
