"""A plan or section for a web page.

Axes and dimensions make one background. Each member's outline is kept apart, so that it can be a link.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.outlines import clear_spots
from fieldapp.drawing.building.pieces import Key
from fieldapp.drawing.building.views import TIES, Form, Shape, View
from fieldapp.drawing.sketch import Mark, Pen, Point, Sketch, Words, dimension
from fieldapp.working import Text

_PHONE_WIDTH = 360
"""In points, so that on a phone a point is about a pixel."""
_WIDEST = 900
_COARSEST_SCALE = 130
_UNPAINTED = Pen()


class Target(NamedTuple):
    key: Key
    outline: Mark
    sign_at: Point


@dataclass(frozen=True)
class Screen:
    view: View
    is_to_scale: bool
    background: Sketch
    targets: list[Target]


def on_screen(view: View) -> Screen:
    # A tie that a section cuts would hide the short post behind it. The roof-frame plan leads to it.
    shown = [shape for shape in view.shapes if view.up or not _is_cut_tie(shape)]
    view = replace(view, shapes=shown)
    draft = Draft.filling(view, _PHONE_WIDTH)
    if draft.scale > _COARSEST_SCALE:
        draft = Draft.filling(view, min(_WIDEST, Draft(view, _COARSEST_SCALE).width))
    marks = (
        *draft.axes(),
        *(mark for each in draft.dimensions() for mark in dimension(*each)),
        *draft.surroundings(),
        *(_column_numbers(draft) if view.name == "columns" else ()),
    )
    background = Sketch(view.title, draft.width, draft.height, marks)
    spots = clear_spots(draft)
    targets = [
        Target(shape.piece.key, draft.outline(shape, _UNPAINTED), spots[shape.piece.key]) for shape in shown
    ]
    return Screen(view, draft.is_to_scale, background, targets)


def _is_cut_tie(shape: Shape) -> bool:
    return shape.form is Form.CUT and shape.piece.role in TIES


def _column_numbers(draft: Draft) -> Iterator[Mark]:
    for shape in draft.view.shapes:
        if shape.form is Form.CUT:
            x, y = draft.along(shape)
            number = Text.same(shape.piece.key[1][:10])
            yield Words((x + 2, y - draft.length(shape.size[1]) / 2 - 2), number, "start", 7)
