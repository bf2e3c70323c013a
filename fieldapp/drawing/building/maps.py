"""Damage maps (残损分布图), for paper and for CAD."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from fieldapp.assess.condition import Condition
from fieldapp.assess.damage_table import Damage
from fieldapp.assess.scope import key_of
from fieldapp.drawing.building.callouts import RED, callouts
from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.layout import Layout
from fieldapp.drawing.building.outlines import clear_spots
from fieldapp.drawing.building.pieces import Key, Piece, pieces_of, stretches_of
from fieldapp.drawing.building.views import Form, Shape, View, views_of
from fieldapp.drawing.sketch import (
    INK,
    Area,
    Circle,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
    dimension,
)
from fieldapp.drawing.title_block import ems
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import BaseDefect
from fieldapp.survey.members.faces import recorded_on
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.fields import recorded
from fieldapp.working import Text
from fieldapp.working.text import bilingual

PENS = {
    Condition.DAMAGED: Pen(stroke=RED, fill="#f3c4bd", width=1.3),
    Condition.MINOR: Pen(stroke=INK, fill="#fdeec5", width=0.8),
    Condition.SOUND: Pen(stroke=INK, fill="#e3e9df", width=0.4),
    Condition.NOT_EXAMINED: Pen(stroke=INK, fill="#ffffff", width=0.4, dash=(2.5, 1.5)),
    Condition.INACCESSIBLE: Pen(stroke=INK, fill="#c9c9c9", width=0.7, dash=(0.7, 1.3)),
}
"""The line tells them apart in a copy without colour."""
_EXTENT = Pen(fill=RED)
_NOTE_LINE = 10.0
_LEGEND = 16.0
_PAGE_WIDTH = 480
_PLAN_HEIGHT = 520
_SECTION_HEIGHT = 320
"""Two sections share a page."""
_SHORTEST_EXTENT_MM = 60
_POSITIONS = ("x_mm", "from_mm", "to_mm")
_NAMED = Text("{name}: {damage}", "{name}：{damage}")
_DETAILED = Text("{name}: {damage} ({details})", "{name}：{damage}（{details}）")
_TITLE = Text("Damage map: {view}, {scale}", "残损分布图：{view} {scale}")
_PART = Text("{view}, axes {first} to {last}", "{view}（{first}～{last} 轴）")


class Pin(NamedTuple):
    """One row of the damage table. Without a position, it points at the middle of its member."""

    number: str
    kind: str
    id: str
    x_mm: float | None
    words: Text
    to_mm: float | None = None
    """With it, the damage reaches from `x_mm` to here."""


def pins_of(rows: Iterable[Damage]) -> list[Pin]:
    def pin(row: Damage) -> Pin:
        start, end = row.extent or (None, None)
        return Pin(str(row.number), row.kind, row.subject.id, start, _in_words(row), end)

    return list(map(pin, rows))


def _in_words(row: Damage) -> Text:
    """Such as "L2-5 five-purlin beam: Surface decay (Top; Measured depth 30 mm)". The map shows where."""
    subject = row.subject
    if isinstance(subject, Joint):
        facts = [(spec, words) for spec, words in recorded(subject) if spec.key == "pull_out_mm"]
    else:
        facts = recorded_on(subject, row.found) if isinstance(row.found, BaseDefect) else []
    details = [
        Text.join([spec.title, words], " ", " ") if spec.unit else words
        for spec, words in facts
        if spec.key == "face" or (spec.unit and spec.key not in _POSITIONS)
    ]
    names = filter(None, [subject.id, subject.type_name or subject.name])
    return (_DETAILED if details else _NAMED).format(
        name=Text.join(map(bilingual, names), " ", " "),
        damage=row.title,
        details=Text.join(details, "; ", "，"),
    )


@dataclass(frozen=True)
class DamageMap:
    draft: Draft
    conditions: Mapping[Key, Condition]
    pinned: list[tuple[Shape, Pin]]

    @property
    def title(self) -> Text:
        return _TITLE.format(view=self.draft.view.title, scale=self.draft.scale_in_words)

    def condition_of(self, shape: Shape) -> Condition:
        return self.conditions.get(shape.piece.key, Condition.NOT_EXAMINED)

    def outlines(self) -> Iterator[tuple[Shape, Area | Circle]]:
        for shape in self.draft.view.shapes:
            yield shape, self.draft.outline(shape, PENS[self.condition_of(shape)])

    def extents(self) -> Iterator[Mark]:
        """A band down the middle of the member, where the damage has a place along it."""
        for shape, pin in self.pinned:
            if shape.form is Form.BAR and pin.x_mm is not None and not self._may_be_covered(shape):
                end = max(pin.to_mm or 0, pin.x_mm + _SHORTEST_EXTENT_MM)
                start_at, end_at = (_point_at(shape, x) for x in (pin.x_mm, end))
                band = replace(shape, start=start_at, end=end_at, size=(shape.size[0] / 2, shape.size[1] / 2))
                yield self.draft.outline(band, _EXTENT)

    def numbers(self) -> Iterator[Mark]:
        return callouts(
            self.draft, ((self._pointed_at(shape, pin), pin.number) for shape, pin in self.pinned)
        )

    def _pointed_at(self, shape: Shape, pin: Pin) -> Point:
        if pin.x_mm is None or self._may_be_covered(shape):
            return self._clear_spots[shape.piece.key]
        return self.draft.on_paper(_point_at(shape, (pin.x_mm + (pin.to_mm or pin.x_mm)) / 2))

    def _may_be_covered(self, shape: Shape) -> bool:
        """On a plan, a frame's beams lie over one another. Its section shows where on them the damage is."""
        return self.draft.view.up is not None and shape.piece.is_in_a_frame

    @cached_property
    def _clear_spots(self) -> dict[Key, Point]:
        return clear_spots(self.draft)

    def sketch(self) -> Sketch:
        draft = self.draft
        notes = [
            Words((2, draft.height + _LEGEND + _NOTE_LINE * line - 4), note, "start", 7)
            for line, note in enumerate(draft.view.notes, start=1)
        ]
        marks = (
            *draft.axes(),
            *(mark for each in draft.dimensions() for mark in dimension(*each)),
            *draft.surroundings(),
            *(mark for _, mark in self.outlines()),
            *self.extents(),
            *self.numbers(),
            *_legend(draft.height + _LEGEND - 4),
            *notes,
        )
        return Sketch(
            self.title,
            max(draft.width, _legend_width()),
            draft.height + _LEGEND + _NOTE_LINE * len(notes),
            marks,
        )


def _point_at(shape: Shape, x_mm: float) -> Point:
    share = min(1, x_mm / shape.piece.length_mm) if shape.piece.length_mm else 0
    (x1, y1) = shape.start
    (x2, y2) = shape.end
    return x1 + share * (x2 - x1), y1 + share * (y2 - y1)


def _key_width(condition: Condition) -> float:
    return 25 + 7 * ems(condition.label.en)


def _legend_width() -> float:
    return sum(map(_key_width, PENS))


def _legend(baseline: float) -> Iterator[Mark]:
    x = 2.0
    for condition, pen in PENS.items():
        yield box(x, baseline - 6, 13, 6, pen)
        yield Words((x + 16, baseline), condition.label, "start", 7)
        x += _key_width(condition)


def building_views(survey: Survey, building_id: str | None) -> list[View]:
    """Of a long building, each part has its own plans."""
    subjects: list[AnySubject] = [*survey.members, *survey.joints]
    here = [survey.placed(each) for each in subjects if survey.building_of(each) == (building_id or None)]
    pieces = pieces_of(here)
    grid_of = {(key_of(subject), subject.id): subject.grid for subject in here}
    stretches = stretches_of(Counter(grid_of.values()))
    views: dict[str, View] = {}
    for stretch in stretches:
        held = [piece for piece in pieces if stretch.holds(grid_of[piece.key])]
        for view in views_of(Layout(survey.find("buildings", building_id), held)):
            if view.up and len(stretches) > 1:
                title = _PART.format(view=view.title, first=stretch.first.name, last=stretch.last.name)
                view = replace(view, name=f"{view.name}-{stretch.first.name}", title=title)
            views[view.name] = view
    return list(views.values())


def damage_map(draft: Draft, pins: Iterable[Pin], conditions: Mapping[Key, Condition]) -> DamageMap:
    """A section numbers only its own frame: what it cuts is numbered on the roof-frame plan."""
    view = draft.view
    shapes = {shape.piece.key: shape for shape in view.shapes if view.up or not _is_cut(shape.piece)}
    pinned = [(shapes[pin.kind, pin.id], pin) for pin in pins if (pin.kind, pin.id) in shapes]
    return DamageMap(draft, conditions, pinned)


def _is_cut(piece: Piece) -> bool:
    return piece.spans and not piece.is_in_a_frame


def damage_maps(
    survey: Survey, building_id: str | None, pins: Sequence[Pin], conditions: Mapping[Key, Condition]
) -> list[Sketch]:
    """Both plans, and each section that has damage, to fit a page. Empty if nothing has a grid position."""
    drafts = (
        Draft.fitting(view, _PAGE_WIDTH, _PLAN_HEIGHT if view.up else _SECTION_HEIGHT)
        for view in building_views(survey, building_id)
    )
    maps = (damage_map(draft, pins, conditions) for draft in drafts)
    return [each.sketch() for each in maps if each.draft.view.up or each.pinned]
