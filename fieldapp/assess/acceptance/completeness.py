"""Whether the records of a member or joint cover all the work that was designed for it."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.assess.acceptance.as_built import departures
from fieldapp.assess.acceptance.findings import obstacle_at
from fieldapp.assess.acceptance.site_records import Records
from fieldapp.assess.acceptance.site_work.designed import log_for, records_due, surface_schemes_of
from fieldapp.assess.acceptance.site_work.retests import by_place
from fieldapp.assess.acceptance.site_work.site_log import batches_of
from fieldapp.assess.acceptance.timber_first import unrepaired
from fieldapp.assess.acceptance.verdicts import About, Obstacle, Place, WorkVerdict
from fieldapp.assess.new_timber import is_of_former_timber
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.codes.cecs.voids import TABLE, void_count, void_share
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import Bonded, Embedded, SheetFlexure, Sheets
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.site_work.bond_survey import BondSurvey
from fieldapp.survey.site_work.material_batch import FibreBatch, PlateBatch, SheetBatch
from fieldapp.survey.site_work.site_log import BaseLog, BondingLog, EmbeddedLog, PlateLog, SheetLog
from fieldapp.survey.site_work.work_inspection import BondedWork, EmbeddedWork
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Clause, Standard, Text, Verdict, at_most, less_than, rounded
from fieldapp.working.rounding import digits_to_tell_apart

_clause = Standard.CECS.clause
_SINCE = Text(" since the work of {date}", "（{date} 施工之后）")
_NO_WORDS = Text.same("")
_NO_HOOP_SHEET = Text(
    "it names no batch of sheet for the plate's anchor hoops.", "未填写纤维板锚固箍所用纤维布的批次。"
)


def uncovered(subject: AnySubject, records: Records, survey: Survey) -> Iterator[Obstacle]:
    if isinstance(subject, Member):
        yield from unrepaired(subject, survey)
    for scheme in subject.schemes:
        yield from _logged(subject, scheme, records, survey)
    yield from _hoop_sheet(subject, records, survey)
    yield from departures(subject, records, survey)
    if surface_schemes_of(subject):
        done = _finished(subject, BondingLog, records, survey)
        yield from _inspected(subject, BondedWork, records, done)
        yield from _tapped(subject, records, done, survey)
        yield from _diluted(records)
    if any(isinstance(scheme, Embedded) for scheme in subject.schemes):
        done = _finished(subject, EmbeddedLog, records, survey)
        yield from _inspected(subject, EmbeddedWork, records, done)


def _to_add(subject: AnySubject, words: Text, clause: Clause, key: str, /, **preset: str) -> Obstacle:
    text = Text("{title} {id}: {words}", "{title} {id}：{words}").format(
        title=subject.title, id=subject.id, words=words
    )
    return Obstacle(WorkVerdict.INCOMPLETE, text, clause, Place.under(subject, key, **preset))


def _logged(subject: AnySubject, scheme: Bonded, records: Records, survey: Survey) -> Iterator[Obstacle]:
    kind = log_for(scheme, survey)
    logs: list[BaseLog] = records.of_type(kind)
    if not logs:
        words = Text("there is no site log ({work}).", "缺少{work}的施工记录。").format(work=kind.title)
        clause = _clause("5.1.3" if kind is EmbeddedLog else "5.1.2")
        yield _to_add(subject, words, clause, "site_logs", kind=kind.model_fields["kind"].default)
        return
    fibres = [batch for log in logs for batch in batches_of(log, survey) if isinstance(batch, FibreBatch)]
    material = survey.material_of(scheme.product)
    strays = [
        batch
        for batch in fibres
        if batch.form is material.form and not any(_supplies(batch, each) for each in subject.schemes)
    ]
    if strays or (fibres and not any(_supplies(batch, scheme) for batch in fibres)):
        thickness = f" {rounded(scheme.t_mm)} mm" if isinstance(scheme, Sheets) else ""
        words = Text(
            "the FRP used is not all the designed {product}{thickness}.",
            "所用纤维材料与设计要求的{product}{thickness} 不符。",
        ).format(product=material, thickness=thickness)
        yield obstacle_at(
            "site_logs", logs[-1], WorkVerdict.REWORK, words, _clause("6.1.1"), About("batches")
        )


def _supplies(batch: FibreBatch, scheme: Bonded) -> bool:
    """The designed product, and no thinner. An unknown thickness is the batch's own obstacle."""
    thickness = batch.t_mm if isinstance(batch, SheetBatch | PlateBatch) else None
    is_thin = isinstance(scheme, Sheets) and thickness is not None and less_than(thickness, scheme.t_mm)
    return batch.product == scheme.product and not is_thin


def _hoop_sheet(subject: AnySubject, records: Records, survey: Survey) -> Iterator[Obstacle]:
    """A plate is anchored by hoops of sheet, which its scheme does not name."""
    plate_logs = records.of_type(PlateLog)
    has_hoops = any(
        isinstance(scheme, SheetFlexure) and scheme.end_hoops and log_for(scheme, survey) is PlateLog
        for scheme in subject.schemes
    )
    # A sheet log vouches for the hoops only if it is not there for a scheme of sheet.
    is_for_hoops = SheetLog not in records_due(subject, survey)
    logs: list[BaseLog] = [*plate_logs, *(records.of_type(SheetLog) if is_for_hoops else ())]
    used = (batch for log in logs for batch in batches_of(log, survey))
    if has_hoops and plate_logs and not any(isinstance(batch, SheetBatch) for batch in used):
        about = About("batches", (SheetBatch.title,))
        yield obstacle_at(
            "site_logs", plate_logs[-1], WorkVerdict.INCOMPLETE, _NO_HOOP_SHEET, _clause("6.1.1"), about
        )


class _Finished(NamedTuple):
    day: datetime.date | None
    was_done_before: bool


def _finished(subject: AnySubject, kind: type[BaseLog], records: Records, survey: Survey) -> _Finished:
    last = max((log.date for log in records.of_type(kind) if log.date), default=None)
    logs = (log for log in survey.attached_to(subject, kind) if not is_of_former_timber(log, subject))
    return _Finished(last, any(last and log.date and log.date < last for log in logs))


def _is_after(record: WorkRecord, done: _Finished) -> bool:
    """One from the very day of bonding again may be of the old FRP. A missing date is its own obstacle."""
    if done.day is None or record.date is None:
        return True
    return record.date > done.day if done.was_done_before else record.date >= done.day


def _inspected(
    subject: AnySubject,
    kind: type[BondedWork | EmbeddedWork],
    records: Records,
    done: _Finished,
) -> Iterator[Obstacle]:
    inspections = records.of_type(kind)
    if not any(_is_after(inspection, done) for inspection in inspections):
        since = _SINCE.format(date=done.day) if inspections else _NO_WORDS
        words = Text("the finished work has not been inspected{since}.", "缺少{work}{since}。")
        clause = _clause("B.2.1" if kind is BondedWork else "B.2.2")
        tag = kind.model_fields["kind"].default
        yield _to_add(
            subject, words.format(work=kind.title, since=since), clause, "work_inspections", kind=tag
        )


def _tapped(subject: AnySubject, records: Records, done: _Finished, survey: Survey) -> Iterator[Obstacle]:
    surveys = records.of_type(BondSurvey)
    designed_m2 = bonded_area_m2(subject, survey)
    current = [each for each in surveys if _is_after(each, done)]
    places = by_place(current, survey.attached_to(subject, BondSurvey))
    tapped_m2 = sum(max(each.bonded_area_m2 for each in place) for place in places)
    if not current:
        since = _SINCE.format(date=done.day) if surveys else _NO_WORDS
        words = Text("there is no void survey{since}.", "缺少空鼓检查记录{since}。").format(since=since)
        yield _to_add(subject, words, TABLE, "bond_surveys")
    elif not at_most(designed_m2, tapped_m2):
        digits = digits_to_tell_apart(tapped_m2, designed_m2)
        words = Text(
            "void surveys cover {tapped} m² of the {designed} m² designed.",
            "空鼓检查面积为 {tapped} m²，小于设计粘贴面积 {designed} m²。",
        ).format(tapped=rounded(tapped_m2, digits), designed=rounded(designed_m2, digits))
        yield _to_add(subject, words, TABLE, "bond_surveys")


def _diluted(records: Records) -> Iterator[Obstacle]:
    """Voids that pass only because their survey claims more area than was bonded."""
    laid_m2 = max((each.area_m2 or 0 for each in records.of_type(BondedWork)), default=0)
    for each in records.of_type(BondSurvey):
        if 0 < laid_m2 < each.bonded_area_m2:
            checks = void_share(each.voids_mm2, laid_m2), void_count(len(each.voids_mm2), laid_m2)
            if any(check.verdict is Verdict.FAIL for check in checks):
                words = Text(
                    "only {laid} m² was bonded, and on that area the voids fail. Check the area tapped.",
                    "实际粘贴面积仅 {laid} m²，按此面积空鼓不合格，请核对检查面积。",
                ).format(laid=laid_m2)
                yield obstacle_at(
                    "bond_surveys", each, WorkVerdict.INCOMPLETE, words, TABLE, About("bonded_area_m2")
                )
