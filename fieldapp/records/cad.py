"""The plans and sections of every building, with their damage, as a CAD file."""

from collections import defaultdict
from dataclasses import replace
from itertools import count

from fieldapp.assess.condition import condition_of
from fieldapp.assess.damage_table import Damage, damage_rows, in_order
from fieldapp.assess.scope import key_of
from fieldapp.drawing.building.maps import building_views, damage_map, pins_of
from fieldapp.drawing.title_block import TitleBlock
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text, language_named
from fieldapp.working.text import bilingual

MEDIA_TYPE = "image/vnd.dxf"
_UNITS = Text(
    "Sizes are in mm and levels in m. This copy is not sealed.",
    "尺寸以毫米计，标高以米计。本图为未盖章副本。",
)
_UNPLACED = Text(
    "Members and joints without a grid position, and so not drawn: {count}.",
    "{count} 个构件或节点没有轴线位置，未能绘入图中。",
)
_NOT_DRAWN = Text("Not on the drawings", "图中未显示的构件")
_NUMBER = Text("S-{number}", "勘-{number}")


def survey_dxf(survey: Survey, language: str) -> bytes:
    """One A3 sheet for each plan and section, side by side in model space, at full size in millimetres."""
    # ezdxf takes a second to load, which no other document should wait for.
    from fieldapp.drawing.building.cad_sheet import draw_list, draw_sheet, on_a3
    from fieldapp.drawing.dxf import CadFile

    cad = CadFile(language_named(language))
    numbers = (_NUMBER.format(number=f"{number:02}") for number in count(1))
    rows: dict[str | None, list[Damage]] = defaultdict(list)
    for row in damage_rows(survey):
        rows[row.subject.building].append(row)
    for building, subjects in _by_building(survey).items():
        block = _title_block(survey, building)
        pins = pins_of(rows[building])
        conditions = {(key_of(subject), subject.id): condition_of(subject) for subject in subjects}
        unplaced = set(conditions)
        for view in building_views(survey, building):
            drawn = damage_map(on_a3(view), pins, conditions)
            unplaced -= {shape.piece.key for shape in view.shapes}
            own = replace(block, title=view.title, scale=drawn.draft.scale_in_words, number=next(numbers))
            draw_sheet(cad, drawn, own, [_UNITS, *view.notes])
        if unplaced or not subjects:
            left_over = [pin for pin in pins if (pin.kind, pin.id) in unplaced]
            own = replace(block, title=_NOT_DRAWN, number=next(numbers))
            draw_list(cad, left_over, own, [_UNPLACED.format(count=len(unplaced))])
    return cad.content()


def _by_building(survey: Survey) -> dict[str | None, list[AnySubject]]:
    subjects: dict[str | None, list[AnySubject]] = defaultdict(list)
    for subject in in_order(survey):
        subjects[subject.building].append(subject)
    return subjects or {None: []}


def _title_block(survey: Survey, building_id: str | None) -> TitleBlock:
    """Dated and credited by the latest visit. Those who check the drawing sign it themselves."""
    project = survey.project
    building = survey.find("buildings", building_id)
    names = [project.name, (building.name or building.id) if building else ""]
    visit = max(survey.inspections, key=lambda visit: visit.date, default=None)
    return TitleBlock(
        project=Text.join((bilingual(name) for name in names if name), " · ", " · "),
        title="",
        firm=bilingual(project.inspection_body or project.designer),
        date=str(visit.until or visit.date) if visit else "",
        surveyor=bilingual(visit.inspectors) if visit else "",
    )
