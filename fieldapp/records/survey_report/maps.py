"""The report's damage maps: plans and sections that carry the numbers of the damage table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, groupby

from fieldapp.assess.damage_table import Damage
from fieldapp.drawing.building.maps import Pin, damage_maps, pins_of
from fieldapp.drawing.building.pieces import pieces_of
from fieldapp.drawing.sketch import Sketch
from fieldapp.records.survey_report.damage import building_heading
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.typesetting.blocks import Block, Drawings, Paragraph
from fieldapp.records.typesetting.paper import SMALL
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_NO_MAPS = Text(
    "No drawing can be made, because no member has a grid position.", "各构件均未记录轴线位置，无法绘图。"
)
_FIGURE = Text("Figure {number}. {title}", "图 {number}　{title}")
_ABOUT_MAPS = Text(
    "A ringed number is that of the damage table. Sections are drawn through the frames that have damage.",
    "圆圈内的数字为残损现状表的序号。剖面图只绘出有残损的各缝梁架。",
)
_NOT_ON_MAPS = Text(
    "Not on the drawings, for want of a grid position: nos. {numbers}.",
    "因缺少轴线位置而未绘出的序号：{numbers}。",
)
_MOST_UNMAPPED = 60
_MOST_PINS = 120
"""More than these would hide one another on a page."""
_CROWDED = Text(
    "In a building with over {most} entries, each member has one ring, with the first of its numbers.",
    "残损超过 {most} 处的建筑，每个构件只标一个圆圈，圈内为其第一个序号。",
).format(most=_MOST_PINS)


def maps(digest: Digest) -> Iterator[Block]:
    survey = digest.job.survey
    conditions = {name: result.condition for name, result in digest.results.items()}
    damage: dict[str | None, list[Damage]] = defaultdict(list)
    for row in digest.damage:
        damage[survey.building_of(row.subject)].append(row)
    figures = count(1)
    is_drawn = False
    for building_id, subjects in groupby(digest.subjects, key=survey.building_of):
        if drawn := damage_maps(
            _holding(survey, list(subjects)), building_id, _pins(damage[building_id]), conditions
        ):
            is_drawn = True
            yield from building_heading(digest, building_id)
            yield Drawings([_numbered(sketch, next(figures)) for sketch in drawn])
    yield Paragraph(_ABOUT_MAPS, SMALL) if is_drawn else Paragraph(_NO_MAPS)
    if is_drawn and any(len(rows) > _MOST_PINS for rows in damage.values()):
        yield Paragraph(_CROWDED, SMALL)
    unmapped = [row.number for row in digest.damage if not pieces_of([survey.placed(row.subject)])]
    if is_drawn and unmapped:
        numbers = Text.join([*unmapped[:_MOST_UNMAPPED], *(["…"] if unmapped[_MOST_UNMAPPED:] else [])])
        yield Paragraph(_NOT_ON_MAPS.format(numbers=numbers))


def _pins(rows: list[Damage]) -> list[Pin]:
    if len(rows) <= _MOST_PINS:
        return pins_of(rows)
    firsts = [next(of_one) for _, of_one in groupby(rows, key=lambda row: id(row.subject))]
    return [pin._replace(x_mm=None, to_mm=None) for pin in pins_of(firsts)]


def _numbered(sketch: Sketch, number: int) -> Sketch:
    return replace(sketch, title=_FIGURE.format(number=number, title=sketch.title))


def _holding(survey: Survey, subjects: list[AnySubject]) -> Survey:
    """Only what the report covers is drawn: it knows the condition of nothing else."""
    members = [subject for subject in subjects if isinstance(subject, Member)]
    joints = [subject for subject in subjects if isinstance(subject, Joint)]
    return survey.model_copy(update={"members": members, "joints": joints})
