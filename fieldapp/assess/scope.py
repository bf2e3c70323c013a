"""What belongs to one member or joint. Its status, its acceptance and its records all ask here."""

import datetime
from collections.abc import Collection, Iterable, Iterator

from fieldapp.assess.timber import weakening_buildings
from fieldapp.survey import Survey
from fieldapp.survey.correction import Correction
from fieldapp.survey.kinds import KINDS, SUBJECTS, Affects, kinds_affecting
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Inspection
from fieldapp.survey.schema.base import Attached, Item, Model
from fieldapp.survey.schema.fields import references_in
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.work_record import WorkRecord

Name = tuple[str, str]
"""The key of an item's list, and its id."""


def key_of(subject: AnySubject) -> str:
    return "joints" if isinstance(subject, Joint) else "members"


def subjects_of(survey: Survey) -> Iterator[tuple[str, AnySubject]]:
    return ((key, subject) for key in SUBJECTS for subject in getattr(survey, key))


def records_on(
    subject: AnySubject | None, survey: Survey, *affects: Affects
) -> Iterator[tuple[str, Attached]]:
    """Its tests and records that bear on any of these. With None, those of the project as a whole."""
    if records := survey.attached_to(subject, Attached):
        for key in kinds_affecting(*affects):
            yield from ((key, record) for record in records if isinstance(record, KINDS[key].models))


def is_shared_with(record: WorkRecord, batches: Collection[str]) -> bool:
    """Whether a record of the whole project concerns work that was done with these batches."""
    return not isinstance(record, PullOffGroup) or record.batch is None or record.batch in batches


def scope_of(subject: AnySubject | None, survey: Survey, keys: Collection[str] = KINDS) -> set[Name]:
    """The items of the lists `keys` that concern it, and all that those name. With None, the project's."""
    items = survey.items() if subject is None else _concerning(subject, survey)
    found = _with_what_they_name([(key, item) for key, item in items if key in keys], survey)
    if subject is not None and "corrections" in keys:
        found |= {
            ("corrections", each.id) for each in survey.corrections if _corrects(each, subject, found, survey)
        }
    return found


def days_in(item: Model, key: str) -> Iterator[datetime.date]:
    """The days on which an entry and its parts were recorded."""
    if day := getattr(item, "date", None):
        yield day
    for part in KINDS[key].parts:
        for each in getattr(item, part):
            yield from days_in(each, part)


def _concerning(subject: AnySubject, survey: Survey) -> Iterator[tuple[str, Item]]:
    own: list[tuple[str, Item]] = [(key_of(subject), subject), *records_on(subject, survey, *Affects)]
    yield from own
    if building := survey.find("buildings", survey.building_of(subject)):
        yield "buildings", building
    elif not isinstance(subject, Joint):
        yield from (("buildings", each) for each in weakening_buildings(survey))
    days = {day for key, item in own for day in days_in(item, key)}
    yield from (("inspections", visit) for visit in survey.inspections if _spans_any(visit, days))
    for key, record in records_on(None, survey, Affects.WORK):
        # One that names a batch comes with that batch.
        if isinstance(record, WorkRecord) and is_shared_with(record, ()):
            yield key, record


def _corrects(correction: Correction, subject: AnySubject, scope: set[Name], survey: Survey) -> bool:
    if correction.of_member or correction.of_joint:
        return subject.id == (correction.of_joint if isinstance(subject, Joint) else correction.of_member)
    # Nothing says any longer whose work a deleted batch or test of the whole project concerned.
    name = (correction.of_list, correction.of_item)
    return correction.deleted or name in scope or survey.find(*name) is None


def _spans_any(visit: Inspection, days: Iterable[datetime.date]) -> bool:
    return any(visit.date <= day <= (visit.until or visit.date) for day in days)


def _with_what_they_name(waiting: list[tuple[str, Item]], survey: Survey) -> set[Name]:
    groups = survey.attached_to(None, PullOffGroup)
    found: set[Name] = set()
    while waiting:
        key, item = waiting.pop()
        if (key, item.id) in found:
            continue
        found.add((key, item.id))
        for _, target, name in references_in(item):
            if named := survey.find(target.key, name):
                waiting.append((target.key, named))
        if key == "material_batches":
            waiting += (("pull_off_groups", group) for group in groups if group.batch == item.id)
    return found
