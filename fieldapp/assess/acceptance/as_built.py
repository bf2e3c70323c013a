"""Whether what was put in is what was designed: bars, plates, prestrain, unloading, and any excess."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from fieldapp.assess.acceptance.findings import assess_alone, obstacle_at, retest_form
from fieldapp.assess.acceptance.site_records import Records
from fieldapp.assess.acceptance.site_work.designed import log_for, surface_schemes_of
from fieldapp.assess.acceptance.site_work.site_log import batches_of
from fieldapp.assess.acceptance.verdicts import About, Obstacle, WorkVerdict
from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.retrofit.frp.jacking import dead_load_under, force_to_jack, left_on_key
from fieldapp.assess.retrofit.frp.schemes import Strengthening
from fieldapp.codes.cecs.design_limits import LIMITS, UNLOADING
from fieldapp.codes.cecs.voids import TABLE
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import AnyScheme, Bonded, Embedded, NsmFlexure, SheetFlexure, Sheets
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.site_work.material_batch import FibreBatch, PlateBatch, RodBatch, SheetBatch
from fieldapp.survey.site_work.site_log import BaseLog, PlateLog
from fieldapp.survey.site_work.work_inspection import BondedWork, EmbeddedWork
from fieldapp.working import Text, at_most, less_than

_ROUNDING = 1.01
"""Tables round a bar's area: two Ø8 rods of 100.5 mm² are designed as 101."""

_MOST_JACKED = 2
"""Ours. Times the dead load: a jack lifts the member long before, so a greater figure is a slip."""

_PRESTRAIN = About("prestrain")
_TOO_LITTLE = Text(
    "{count} × {each} mm² of batch {batch} is {found} mm², and {designed} mm² was designed.",
    "批次 {batch} 每根 {each} mm²，{count} 根共 {found} mm²，小于设计的 {designed} mm²。",
)
_NO_ROOM = Text(
    "{count} of batch {batch} do not fit in the grooves that were designed.",
    "批次 {batch} 的纤维材料 {count} 根无法嵌入设计尺寸的木槽。",
)
_TOO_NARROW = Text(
    "{count} × {each} mm of batch {batch} is narrower than the {designed} mm designed.",
    "批次 {batch} 每条宽 {each} mm，{count} 条的总宽小于设计的 {designed} mm。",
)
_RECORD_THE_COUNT = Text("If another number was put in, record it.", "实际数量不同时，请填写实际数量。")
_NO_PRESTRAIN = Text(
    "the design counts on a prestrain of {designed}, and none is recorded.",
    "设计要求有效预张拉应变 {designed}，但未记录实测值。",
)
_LOW_PRESTRAIN = Text(
    "the prestrain is {found}, and {designed} was designed.",
    "实测预张拉应变为 {found}，小于设计的 {designed}。",
)
_NOT_PRESTRESSED = Text(
    "a prestrain is recorded, but the design has none. Correct the log or the design.",
    "记录了预张拉应变，但设计未采用预张拉。请更正记录或修改设计。",
)
_EXCESS = Text(
    "more was applied than designed (layers, thickness or prestrain), and as built it fails: {checks}.",
    "实际的层数、厚度或预张拉应变大于设计值，按实际情况验算不满足：{checks}。",
)
_NO_JACKING = Text("no jacking is recorded", "未记录顶升卸载力")
_TOO_LITTLE_JACKED = Text("only {jacked} kN was jacked out", "顶升卸载力仅为 {jacked} kN")
_TOO_MUCH_JACKED = Text(
    "{jacked} kN is far more than the member carries, and is not counted",
    "所填顶升卸载力 {jacked} kN 远大于构件所受荷载，不予计入",
)
_FAILS_UNDER_LOAD = Text(
    "{found}. The design counts on {force} kN, and with the dead load that was left on it fails: {checks}.",
    "{found}。设计要求卸载 {force} kN；计入未卸除的恒荷载后，验算不满足：{checks}。",
)


_Scheme = TypeVar("_Scheme", bound=Bonded)


class _Laid(NamedTuple):
    """How many bars or plates each scheme has: as recorded, or else the usual number."""

    inspection: BondedWork | EmbeddedWork
    recorded: Sequence[int]
    usual: Sequence[int]

    @property
    def counts(self) -> list[int]:
        return [*self.recorded, *self.usual[len(self.recorded) :]]


def departures(subject: AnySubject, records: Records, survey: Survey) -> Iterator[Obstacle]:
    """A record that is missing altogether is another obstacle, and raises none here."""
    embedded = [scheme for scheme in subject.schemes if isinstance(scheme, Embedded)]
    for inspection in records.of_type(EmbeddedWork):
        usual = [scheme.grooves or 1 for scheme in embedded]
        laid = _Laid(inspection, inspection.bars, usual)
        yield from _against_batches(embedded, laid, _bar_fault, records, survey)
    plates = [
        scheme
        for scheme in subject.schemes
        if isinstance(scheme, SheetFlexure) and log_for(scheme, survey) is PlateLog
    ]
    for bonded in records.of_type(BondedWork):
        laid = _Laid(bonded, bonded.plates, [1] * len(plates))
        yield from _against_batches(plates, laid, _plate_fault, records, survey)
    for scheme in subject.schemes:
        yield from _prestrain(scheme, subject, records, survey)
    yield from _prestrain_not_designed(subject, records)
    yield from _excess(subject, records, survey)
    if isinstance(subject, Member) and subject.frp and records.of_type(BaseLog):
        yield from _load_left_on(subject, records, survey)


def _logs_for(scheme: Bonded, records: Records, survey: Survey) -> list[BaseLog]:
    """The earliest first."""
    logs: list[BaseLog] = records.of_type(log_for(scheme, survey))
    return sorted(logs, key=lambda log: str(log.date))


def _batches_for(scheme: Bonded, records: Records, survey: Survey) -> list[FibreBatch]:
    used = (batch for log in _logs_for(scheme, records, survey) for batch in batches_of(log, survey))
    return [batch for batch in used if isinstance(batch, FibreBatch) and batch.product == scheme.product]


def _against_batches(
    schemes: Sequence[_Scheme],
    laid: _Laid,
    fault_of: Callable[[_Scheme, int, FibreBatch], Text | None],
    records: Records,
    survey: Survey,
) -> Iterator[Obstacle]:
    """Each scheme needs a batch that makes it up, and each batch must make up some scheme."""
    about = About("bars" if isinstance(laid.inspection, EmbeddedWork) else "plates")
    counted = list(zip(schemes, laid.counts, strict=False))

    def serves_any(batch: FibreBatch) -> bool:
        return any(each.product == batch.product and not fault_of(each, n, batch) for each, n in counted)

    for index, (scheme, count) in enumerate(counted):
        faults = [(batch, fault_of(scheme, count, batch)) for batch in _batches_for(scheme, records, survey)]
        is_served = any(fault is None for _, fault in faults)
        for batch, fault in faults:
            if fault is None or (is_served and serves_any(batch)):
                continue
            if index < len(laid.recorded):
                yield obstacle_at(
                    "work_inspections", laid.inspection, WorkVerdict.REWORK, fault, TABLE, about
                )
            else:
                words = Text.join([fault, _RECORD_THE_COUNT], " ", "")
                yield obstacle_at(
                    "work_inspections", laid.inspection, WorkVerdict.INCOMPLETE, words, TABLE, about
                )


def _bar_fault(scheme: Embedded, count: int, batch: FibreBatch) -> Text | None:
    """A strip is cut from its plate, no deeper than its groove. A size left out is the batch's obstacle."""
    if isinstance(batch, RodBatch) and batch.d_mm:
        thickness = batch.d_mm
        each = math.pi * batch.d_mm**2 / 4
    elif isinstance(batch, PlateBatch) and batch.t_mm and batch.width_mm:
        thickness = batch.t_mm
        widest = max(scheme.groove_d_mm, scheme.groove_w_mm / (scheme.grooves or 1))
        each = batch.t_mm * min(batch.width_mm, widest)
    else:
        return None
    found = count * each
    if less_than(found * _ROUNDING, scheme.area_mm2):
        return _TOO_LITTLE.format(
            count=count, each=each, batch=batch.id, found=found, designed=scheme.area_mm2
        )
    narrowest = min(scheme.groove_d_mm, scheme.groove_w_mm / (scheme.grooves or 1))
    if not at_most(thickness, narrowest) or not at_most(found, scheme.groove_w_mm * scheme.groove_d_mm):
        return _NO_ROOM.format(count=count, batch=batch.id)
    return None


def _plate_fault(scheme: SheetFlexure, count: int, batch: FibreBatch) -> Text | None:
    if (
        isinstance(batch, PlateBatch)
        and batch.width_mm
        and less_than(count * batch.width_mm, scheme.width_mm)
    ):
        return _TOO_NARROW.format(count=count, each=batch.width_mm, batch=batch.id, designed=scheme.width_mm)
    return None


def _prestrain_log(scheme: Bonded, subject: AnySubject, records: Records, survey: Survey) -> BaseLog | None:
    """The last log of this kind of work, leaving aside those that may be of a scheme without prestress."""
    logs = _logs_for(scheme, records, survey)
    plain = sum(
        log_for(other, survey) is log_for(scheme, survey) and not getattr(other, "prestrain", 0)
        for other in subject.schemes
    )
    recent = logs[-1 - plain :]
    return next((log for log in reversed(recent) if log.prestrain is not None), logs[-1] if logs else None)


def _prestrain(scheme: Bonded, subject: AnySubject, records: Records, survey: Survey) -> Iterator[Obstacle]:
    if not isinstance(scheme, SheetFlexure | NsmFlexure) or not scheme.prestrain:
        return
    log = _prestrain_log(scheme, subject, records, survey)
    if log is None:
        return
    if log.prestrain is None:
        words = _NO_PRESTRAIN.format(designed=scheme.prestrain)
        yield obstacle_at("site_logs", log, WorkVerdict.INCOMPLETE, words, LIMITS, _PRESTRAIN)
    elif less_than(log.prestrain, scheme.prestrain):
        words = _LOW_PRESTRAIN.format(found=log.prestrain, designed=scheme.prestrain)
        yield obstacle_at("site_logs", log, WorkVerdict.REWORK, words, LIMITS, _PRESTRAIN)


def _prestrain_not_designed(subject: AnySubject, records: Records) -> Iterator[Obstacle]:
    if not any(getattr(scheme, "prestrain", 0) for scheme in subject.schemes):
        for log in records.of_type(BaseLog):
            if log.prestrain:
                yield obstacle_at(
                    "site_logs", log, WorkVerdict.INCOMPLETE, _NOT_PRESTRESSED, LIMITS, _PRESTRAIN
                )


def _excess(subject: AnySubject, records: Records, survey: Survey) -> Iterator[Obstacle]:
    """More is not always safer: it needs more anchorage, and on a joint it can lower the moment."""
    built = [_as_built(scheme, subject, records, survey) for scheme in subject.schemes]
    if built == list(subject.schemes):
        return
    key = "joints" if isinstance(subject, Joint) else "members"
    as_built = subject.model_copy(update={"frp": built[0] if isinstance(subject, Joint) else built})
    as_designed = {check.key for check in failures(assess_alone(key, subject, survey).checks)}
    failing = [
        check
        for check in failures(assess_alone(key, as_built, survey).checks)
        if check.key not in as_designed
    ]
    if failing:
        words = _EXCESS.format(checks=Text.join(check.title for check in failing))
        yield obstacle_at(key, subject, WorkVerdict.REWORK, words, TABLE)


def _load_left_on(member: Member, records: Records, survey: Survey) -> Iterator[Obstacle]:
    """FRP carries only what comes after it, so each scheme is checked with what its jacking left on."""
    assessment = Assessment(member, survey)
    built = [_as_built(scheme, member, records, survey) for scheme in member.frp]
    loaded = list(built)
    short: list[tuple[BaseLog, AnyScheme]] = []
    for index, scheme in enumerate(built):
        dead = dead_load_under(scheme, assessment.model)
        key = left_on_key(scheme)
        for log in _logs_for(scheme, records, survey):
            jacked = log.jacked_kN or 0.0
            left = dead.left_by(jacked if at_most(jacked, _MOST_JACKED * dead.force) else 0.0)
            if less_than(getattr(scheme, key), left):
                short.append((log, scheme))
                most = max(left, getattr(loaded[index], key))
                loaded[index] = scheme.model_copy(update={key: most})
    failing = failures(assessment.checks(Strengthening(assessment, loaded))) if short else []
    if failing:
        unloaded = {check.key for check in failures(assessment.checks(Strengthening(assessment, built)))}
        failing = [check for check in failing if check.key not in unloaded]
    for log, scheme in short if failing else ():
        force = force_to_jack(scheme, assessment.model)
        yield _not_unloaded(log, force, Text.join(check.title for check in failing))


def _not_unloaded(log: BaseLog, force: float, checks: Text) -> Obstacle:
    """Only a force that is recorded, and too low, shows that the work is wrong."""
    jacked = log.jacked_kN
    is_too_low = jacked is not None and jacked < force
    found = _TOO_LITTLE_JACKED if is_too_low else _NO_JACKING if jacked is None else _TOO_MUCH_JACKED
    words = _FAILS_UNDER_LOAD.format(found=found.format(jacked=jacked), force=f"{force:.1f}", checks=checks)
    obstacle = obstacle_at("site_logs", log, WorkVerdict.INCOMPLETE, words, UNLOADING, About("jacked_kN"))
    if is_too_low:
        return replace(obstacle, standing=WorkVerdict.REWORK, retest=retest_form("site_logs", log))
    return obstacle


def _as_built(scheme: _Scheme, subject: AnySubject, records: Records, survey: Survey) -> _Scheme:
    """The scheme with each quantity that the site exceeded."""
    found: dict[str, float] = {}
    if isinstance(scheme, Sheets):
        index = [id(each) for each in surface_schemes_of(subject)].index(id(scheme))
        laid = (each.layers[index] for each in records.of_type(BondedWork) if index < len(each.layers))
        found["layers"] = max(laid, default=0)
        batches = _batches_for(scheme, records, survey)
        thicknesses = (batch.t_mm or 0 for batch in batches if isinstance(batch, SheetBatch | PlateBatch))
        found["t_mm"] = min((t for t in thicknesses if at_most(scheme.t_mm, t)), default=0)
    if isinstance(scheme, SheetFlexure | NsmFlexure) and scheme.prestrain:
        log = _prestrain_log(scheme, subject, records, survey)
        found["prestrain"] = (log.prestrain or 0) if log else 0
    return scheme.model_copy(
        update={key: value for key, value in found.items() if value > getattr(scheme, key)}
    )
