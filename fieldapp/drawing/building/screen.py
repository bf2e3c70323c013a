"""A view for a page: a sketch of its axes and dimensions, and each member's outline apart, to be a link."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.pieces import Key
from fieldapp.drawing.building.views import TIES, Form, Shape, View
from fieldapp.drawing.sketch import Mark, Pen, Point, Sketch, Words, dimension
from fieldapp.working import Text

_PHONE_WIDTH = 360
"""In points, so that on a phone a point is about a pixel."""
_WIDEST = 900
_COARSEST_SCALE = 130
_CELL = 4
_SHARES = (0.5, 0.37, 0.63, 0.25, 0.75, 0.16, 0.84, 0.08, 0.92)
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
    return Screen(view, draft.is_to_scale, background, list(_targets(draft))[::-1])


def _is_cut_tie(shape: Shape) -> bool:
    return shape.form is Form.CUT and shape.piece.role in TIES


def _column_numbers(draft: Draft) -> Iterator[Mark]:
    for shape in draft.view.shapes:
        if shape.form is Form.CUT:
            x, y = draft.along(shape)
            number = Text.same(shape.piece.key[1][:10])
            yield Words((x + 2, y - draft.length(shape.size[1]) / 2 - 2), number, "start", 7)


def _targets(draft: Draft) -> Iterator[Target]:
    """From the top down, so that each sign can be put where nothing lies over its member."""
    covered: set[tuple[int, int]] = set()
    for shape in reversed(draft.view.shapes):
        spots = [draft.along(shape, share) for share in (_SHARES if shape.form is Form.BAR else _SHARES[:1])]
        free = (spot for spot in spots if (int(spot[0] // _CELL), int(spot[1] // _CELL)) not in covered)
        yield Target(shape.piece.key, draft.outline(shape, _UNPAINTED), next(free, spots[0]))
        covered.update(_cells_under(draft, shape))


def _cells_under(draft: Draft, shape: Shape) -> Iterator[tuple[int, int]]:
    (x1, y1), (x2, y2) = draft.on_paper(shape.start), draft.on_paper(shape.end)
    if x1 != x2 and y1 != y2:
        return
    half = draft.length(max(shape.size)) / 2
    beside = (half if x1 == x2 else 0) + 2
    above = (half if y1 == y2 else 0) + 2
    for column in range(int((min(x1, x2) - beside) // _CELL), int((max(x1, x2) + beside) // _CELL) + 1):
        for row in range(int((min(y1, y2) - above) // _CELL), int((max(y1, y2) + above) // _CELL) + 1):
            yield column, row
