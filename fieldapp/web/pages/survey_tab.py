"""What the survey tab of a member shows of its defects and moisture."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import urlencode

from fieldapp.assess.member.condition.grading import Grading, grade_member
from fieldapp.assess.member.condition.moisture import is_high
from fieldapp.drawing.faces import FaceMark, face_marks, reading_mark
from fieldapp.store.entries.snapshot import Node
from fieldapp.survey.members.defects import Face, numbered
from fieldapp.survey.members.faces import Stance, stance_in
from fieldapp.survey.members.moisture import latest_readings
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.submission import variant_name
from fieldapp.web.pages.item_page import ItemPage
from fieldapp.working import Text

_PLACE = ("face", "x_mm", "from_mm", "to_mm")


def editing(node: Node, model: type[Model], keys: Collection[str] | None = None) -> str:
    """The form that edits an entry, or these keys of it, as a query string."""
    envelope = {
        "_kind": node.kind,
        "_variant": variant_name(model),
        "_action": "update",
        "_entry": node.id,
        "_version": node.version,
    }
    body = {key: value for key, value in node.body.items() if keys is None or key in keys}
    return urlencode([*envelope.items(), *Form.showing(model, body).values.items(multi=True)])


@dataclass(frozen=True)
class Row:
    page: ItemPage
    number: int
    """Shared by the measurements of one defect."""
    superseded: bool
    governs: bool = False
    is_high: bool = False
    stance: Stance = field(default_factory=Stance)

    @property
    def is_of_old_timber(self) -> bool:
        """Whether it was recorded before the member was replaced."""
        replaced_on = self.page.parent.item.replaced_on if self.page.parent else None
        return bool(replaced_on and self.page.item.date and self.page.item.date < replaced_on)

    @property
    def facts(self) -> list[tuple[FieldSpec, Text]]:
        """What was measured, then where, then the rest."""
        facts = self.stance.recorded(self.page.item)
        return sorted(
            facts, key=lambda fact: (fact[0].label.advanced, fact[0].key == "cause", fact[0].key in _PLACE)
        )

    @property
    def fields(self) -> str:
        return editing(self.page.node, type(self.page.item))


@dataclass(frozen=True)
class SurveyTab:
    page: ItemPage

    @cached_property
    def grading(self) -> Grading:
        return grade_member(self.page.item)

    @cached_property
    def stance(self) -> Stance:
        return stance_in(self.page.snapshot.survey, self.page.item)

    @cached_property
    def defects(self) -> list[Row]:
        """By number, and under each number the current measurement first."""
        in_force = set(map(id, self.page.item.current_defects))
        governing = {id(defect) for measure in self.grading.measures[:1] for defect in measure.defects}
        pages = self.page.children("defects")
        rows = [
            Row(page, number, id(defect) not in in_force, id(defect) in governing, stance=self.stance)
            for page, (number, defect) in zip(pages, numbered([page.item for page in pages]), strict=True)
        ]
        return sorted(rows, key=lambda row: (row.number, row.superseded))

    @cached_property
    def moisture(self) -> list[Row]:
        member = self.page.item
        in_force = set(map(id, latest_readings(member.as_it_stands.moisture)))
        in_force |= {id(reading) for reading in member.moisture if reading.is_after(member.today)}
        return [
            Row(
                page, 0, id(page.item) not in in_force, is_high=is_high(member, page.item), stance=self.stance
            )
            for page in self.page.children("moisture")
        ]

    @property
    def marks(self) -> dict[Face, list[tuple[str, str, FaceMark]]]:
        """Each with the entry that its pin opens, and the classes of a reading's pin."""
        member = self.page.item
        defects = [row for row in self.defects if not row.superseded]
        readings = [row for row in self.moisture if row.page.item.face and not row.superseded]
        # Two measurements on one day share a number, so the marks are made by position in the list.
        by_face = face_marks(member, enumerate(row.page.item for row in defects))
        pins: dict[Face, list[tuple[str, str, FaceMark]]] = {face: [] for face in by_face}
        for face, marks in by_face.items():
            for mark in marks:
                row = defects[mark.number]
                pins[face].append((row.page.node.id, "", mark._replace(number=row.number)))
            for row in readings:
                if row.page.item.face.covers(face):
                    classes = "reading high" if row.is_high else "reading"
                    pins[face].append((row.page.node.id, classes, reading_mark(member, row.page.item)))
        return pins
