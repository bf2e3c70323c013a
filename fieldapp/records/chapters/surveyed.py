"""The inspection record's chapters of members and joints.

Most of a hall has been examined with nothing found. Each of those gets a row of one table instead of a
section, which keeps the record short.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from fieldapp.assess.condition import Condition, condition_of
from fieldapp.records.chapters.inputs import stated
from fieldapp.records.job import Job, Section, name_of
from fieldapp.records.typesetting.paper import Style
from fieldapp.records.typesetting.tables import Column, Row, table
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.survey.schema.fields import recorded
from fieldapp.working import Text

_FEWEST_IN_A_TABLE = 10
_TITLE = Text("Those with no defect, moisture reading or photo", "无缺陷、含水率读数及照片记录者")
_SMALL = Style(7.5)
_COLUMNS = (
    Column(Text("Number and name", "编号及名称"), 25, _SMALL),
    Column(Text("Place", "位置"), 14, _SMALL),
    Column(Text("As recorded", "尺寸及用材"), 29, _SMALL),
    Column(KINDS["examinations"].title, 22, _SMALL),
    Column(Text("Condition", "现状"), 10, Style(_SMALL.size, align="middle")),
)
_SIZES = ("section", "length_mm", "b_mm", "h_mm", "column_mm", "tenon_length_mm")
_TIMBER = ("size_assumed", "species", "strength_class")


def surveyed_chapter(job: Job, key: str, write: Callable[[Job, str, Any], None]) -> Section:
    subjects = job.items(key)
    plain = [subject for subject in subjects if _is_unremarkable(job, key, subject)]
    if len(plain) < _FEWEST_IN_A_TABLE:
        return job.chapter(key, write)
    listed = set(map(id, plain))
    in_full = job.sections(key, write, (subject for subject in subjects if id(subject) not in listed))
    return Section(KINDS[key].title, sections=[*in_full, Section(_TITLE, partial(_table, job, plain))])


def _is_unremarkable(job: Job, key: str, subject: AnySubject) -> bool:
    printed = (part for part in KINDS[key].parts if RecordKind.INSPECTION in KINDS[part].printed_in)
    if subject.remark or any(getattr(subject, part) for part in printed if part != "examinations"):
        return False
    has_photos = any(examination.attachments for examination in subject.examinations)
    return not has_photos and condition_of(subject, job.survey) is not Condition.DAMAGED


def _table(job: Job, subjects: Sequence[AnySubject]) -> None:
    table(job.paper, _COLUMNS, (_row(job, subject) for subject in subjects))


def _row(job: Job, subject: AnySubject) -> Row:
    given = {spec.key for spec, _ in recorded(subject)}
    facts = stated(subject, *(key for key in (*_SIZES, *_TIMBER) if key in given))
    return (
        name_of(subject),
        [words for _, words in stated(subject, "building", "grid", survey=job.survey)],
        Text.join((Text.join(fact, " ", " ") for fact in facts), "; ", "；"),
        [Text.join((words for _, words in recorded(each)), ", ", "，") for each in subject.examinations],
        condition_of(subject, job.survey),
    )
