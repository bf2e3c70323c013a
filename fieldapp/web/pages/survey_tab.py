"""What the survey tab of a member shows of its defects and moisture."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

from fieldapp.assess.member.grading import Grading, grade_member
from fieldapp.assess.member.moisture import latest_readings
from fieldapp.drawing.faces import FaceMark, face_marks
from fieldapp.survey.members.defects import Face, current, numbered
from fieldapp.survey.schema.fields import FieldSpec, recorded
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.submission import variant_name
from fieldapp.web.pages.item_page import ItemPage
from fieldapp.working import Text

_PLACE = ("face", "x_mm", "from_mm", "to_mm")


@dataclass(frozen=True)
class Row:
    page: ItemPage
    number: int
    """Shared by the measurements of one defect."""
    superseded: bool
    governs: bool = False

    @property
    def facts(self) -> list[tuple[FieldSpec, Text]]:
        """What was measured, then where, then the rest."""
        return sorted(
            recorded(self.page.item), key=lambda fact: (fact[0].label.advanced, fact[0].key in _PLACE)
        )

    @property
    def fields(self) -> str:
        """The form that edits it, as a query string."""
        node, model = self.page.node, type(self.page.item)
        envelope = {
            "_kind": node.kind,
            "_variant": variant_name(model),
            "_action": "update",
            "_entry": node.id,
            "_version": node.version,
        }
        return urlencode([*envelope.items(), *Form.showing(model, node.body).values.items(multi=True)])


@dataclass(frozen=True)
class SurveyTab:
    page: ItemPage

    @cached_property
    def grading(self) -> Grading:
        return grade_member(self.page.item)

    @cached_property
    def defects(self) -> list[Row]:
        """By number, and under each number the current measurement first."""
        in_force = set(map(id, current(self.page.item.defects)))
        governing = {id(defect) for measure in self.grading.measures[:1] for defect in measure.defects}
        pages = self.page.children("defects")
        rows = [
            Row(page, number, id(defect) not in in_force, id(defect) in governing)
            for page, (number, defect) in zip(pages, numbered([page.item for page in pages]), strict=True)
        ]
        return sorted(rows, key=lambda row: (row.number, row.superseded))

    @property
    def moisture(self) -> list[Row]:
        in_force = set(map(id, latest_readings(self.page.item.moisture)))
        return [Row(page, 0, id(page.item) not in in_force) for page in self.page.children("moisture")]

    @property
    def marks(self) -> dict[Face, list[FaceMark]]:
        drawn = ((row.number, row.page.item) for row in self.defects if not row.superseded)
        return face_marks(self.page.item, drawn)
