"""Judges the log of laying FRP: the conditions, and whether each stage was done as designed."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.site_work.designed import has_closed_hoops, log_for, surface_schemes_of
from fieldapp.assess.field_checks import answered, blanks
from fieldapp.codes.cecs import site_work as code
from fieldapp.codes.cecs.design_limits import UNLOADING
from fieldapp.codes.cecs.site_work import BondingStep, EmbeddingStep
from fieldapp.codes.requirements import recorded_in_full, rule
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Purpose
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.site_work.material_batch import (
    AdhesiveBatch,
    AnyBatch,
    FibreBatch,
    PrimerBatch,
    PuttyBatch,
    ResinBatch,
)
from fieldapp.survey.site_work.site_log import AnyLog, BaseLog, BondingLog, EmbeddedLog, PlateLog, SheetLog
from fieldapp.working import Check, Finding, Note, NoteKind, Standard, Text, Verdict, less_than

_clause = Standard.CECS.clause
_SIGNED_LATE = Note(
    "hidden_work_signed_late",
    NoteKind.CONFIRM,
    Text(
        "The hidden work was accepted after the FRP had covered it. Say what the acceptance rests on.",
        "隐蔽工程验收日期晚于粘贴日期，请说明验收依据。",
    ),
    _clause("6.1.2"),
)
_NOT_JACKED = Note(
    "not_jacked",
    NoteKind.INFO,
    Text(
        "No jacking is recorded, so the work is judged with the dead load left on.",
        "未记录顶升卸载力，按恒荷载未卸除验算。",
    ),
    UNLOADING,
)
_WETTER = Text(
    "The log gives the timber's moisture as {logged} %, but {found} % was read on the member that day. "
    "Correct either, or confirm that the wetter place is clear of the FRP.",
    "施工记录所填木材含水率为 {logged}%，但当天在该构件上测得 {found}%。请更正，或确认较湿处不在加固范围内。",
)
_DELIVERED = Text("batch {id} came on {date}", "批次 {id} 于 {date} 进场")
_TOO_LATE = Text(
    "The FRP was bonded on {bonded}, but {deliveries}. Correct the date, or name the batch that was used.",
    "粘贴日期为 {bonded}，但{deliveries}。请更正日期，或改填实际使用的批次。",
)


def batches_of(log: BaseLog, survey: Survey) -> list[AnyBatch]:
    return [survey.find("material_batches", name) for name in dict.fromkeys(log.batches)]


def assess_site_log(log: AnyLog, survey: Survey) -> Finding:
    subject = survey.owner_of(log)
    used = batches_of(log, survey)
    designed = (
        scheme.layers for scheme in surface_schemes_of(subject) if log_for(scheme, survey) is type(log)
    )
    layers = max(designed, default=1)
    is_signed_late = log.date and log.hidden_work_on and log.hidden_work_on > log.date
    return Finding(
        id=log.id,
        checks=(
            _steps(log, layers),
            _materials(log, used),
            *_delivered_first(log, used),
            recorded_in_full(
                "hidden_work",
                Text("Acceptance of hidden work", "隐蔽工程验收"),
                _clause("6.1.2"),
                blanks(log, "hidden_work_by", "hidden_work_on"),
            ),
            *_weather(log, used),
            code.TIMBER_MOISTURE.check(log.timber_moisture_percent),
            *code.WEIGHING.check_if_given(log.weighing_error_percent),
            *(_bonding(log) if isinstance(log, BondingLog) else ()),
            *(_sheet(log, subject, layers) if isinstance(log, SheetLog) else ()),
            *_cure(log, survey.project.today),
        ),
        notes=(
            *code.AIR_TEMPERATURE.advice(log.temperature_C),
            *code.HUMIDITY.advice(log.humidity_percent),
            *code.ADVISED_RADIUS.advice(log.corner_radius_mm),
            *((_SIGNED_LATE,) if is_signed_late else ()),
            *_wetter_that_day(log, subject),
            *((_NOT_JACKED,) if log.jacked_kN is None and isinstance(subject, Member) else ()),
        ),
    )


def _wetter_that_day(log: AnyLog, subject: AnySubject | None) -> Iterator[Note]:
    """Timber dries, so other days say nothing. A reading taken for bonding is the member's own check."""
    logged = log.timber_moisture_percent
    limit = code.BONDING_MOISTURE_PERCENT
    if not isinstance(subject, Member) or log.date is None or logged is None or not less_than(logged, limit):
        return
    readings = (each for each in subject.moisture if each.purpose is Purpose.IN_SERVICE)
    found = max((each.value_percent for each in readings if each.date == log.date), default=0)
    if not less_than(found, limit):
        words = _WETTER.format(logged=logged, found=found)
        yield Note("wetter_than_logged", NoteKind.CONFIRM, words, code.TIMBER_MOISTURE.clause)


def _steps(log: AnyLog, layers: int) -> Check:
    title = Text("Steps of the work", "施工工序")
    if isinstance(log, EmbeddedLog):
        left = [each.label for each in EmbeddingStep if each not in log.steps]
        return recorded_in_full("steps", title, _clause("5.1.3"), left)
    due = (each for each in BondingStep if layers > 1 or each is not BondingStep.NEXT_LAYERS)
    return recorded_in_full(
        "steps", title, _clause("5.1.2"), [each.label for each in due if each not in log.steps]
    )


def _materials(log: AnyLog, used: list[AnyBatch]) -> Check:
    due: dict[type, Text] = {FibreBatch: Text("FRP", "纤维材料"), AdhesiveBatch: AdhesiveBatch.title}
    if isinstance(log, BondingLog):
        due |= {
            resin: resin.title for resin in ((PrimerBatch,) if log.no_putty else (PrimerBatch, PuttyBatch))
        }
    missing = [
        Text("{what} batch", "{what}批次").format(what=what)
        for kind, what in due.items()
        if not any(isinstance(batch, kind) for batch in used)
    ]
    return recorded_in_full("batches", Text("Batches used", "所用材料批次"), _clause("6.1.1"), missing)


def _delivered_first(log: AnyLog, used: list[AnyBatch]) -> Iterator[Check]:
    """A batch that came later cannot be what was bonded, so what was is unknown."""
    late = [batch for batch in used if batch.date and log.date and batch.date > log.date]
    if late:
        deliveries = (_DELIVERED.format(id=batch.id, date=batch.date) for batch in late)
        yield Check(
            key="batches_delivered",
            title=Text("The batches were delivered before the work", "材料先进场、后施工"),
            clause=_clause("6.1.1"),
            outcome=Verdict.INCOMPLETE,
            reason=_TOO_LATE.format(deliveries=Text.join(deliveries), bonded=log.date),
        )


def _weather(log: AnyLog, used: list[AnyBatch]) -> Iterator[Check]:
    clause = code.AIR_TEMPERATURE.clause
    missing = blanks(log, "temperature_C", "humidity_percent")
    yield recorded_in_full("weather", Text("Weather is recorded", "施工环境记录"), clause, missing)
    if log.temperature_C is None:
        return
    if less_than(log.temperature_C, code.COLD_BELOW_C):
        yield answered(log, "cold_measures", clause)
    resins = [batch for batch in used if isinstance(batch, ResinBatch)]
    least = max((resin.use_from_C for resin in resins if resin.use_from_C is not None), default=None)
    most = min((resin.use_to_C for resin in resins if resin.use_to_C is not None), default=None)
    if least is not None or most is not None:
        title = Text("Air temperature against the resins' working range", "环境温度符合胶黏剂施工温度")
        yield replace(code.AIR_TEMPERATURE, title=title, least=least, most=most).check(log.temperature_C)


def _bonding(log: BondingLog) -> Iterator[Check]:
    yield code.PRIMER_THICKNESS.check(log.primer_thickness_mm)
    yield from code.CORNER_RADIUS.check_if_given(log.corner_radius_mm)
    yield from code.COVERED.check_if_given(log.covered_h)
    if isinstance(log, PlateLog):
        yield code.PLATE_ADHESIVE.check(log.adhesive_thickness_mm)


def _sheet(log: SheetLog, subject: AnySubject | None, layers: int) -> Iterator[Check]:
    is_round = isinstance(subject, Member) and subject.section.shape == "round"
    if log.corner_radius_mm is None and not is_round:
        yield code.CORNER_RADIUS.check(None)
    if log.lap_mm is not None or not log.no_laps or has_closed_hoops(subject):
        yield code.LAP.check(log.lap_mm)
    yield from code.STRIP_WIDTH.check_if_given(log.strip_width_mm)
    if layers > 1 or log.interlayer_thickness_mm is not None:
        yield code.INTERLAYER_THICKNESS.check(log.interlayer_thickness_mm)
    if layers > 1 or log.layer_waits_min:
        yield _layer_waits(log.layer_waits_min, layers)


def _layer_waits(waits: list[float], layers: int) -> Check:
    title = Text(
        "Each layer within 40 minutes of the last, or after 12 hours",
        "层间间隔不超过 40 分钟或不少于 12 小时",
    )
    wrong = [wait for wait in waits if not code.layer_wait_holds(wait)]
    need = Text("Each wait between layers ({count} in all)", "各层粘贴间隔（共 {count} 个）").format(
        count=layers - 1
    )
    return replace(
        rule("layer_waits", title, code.LAP.clause, not wrong),
        reason=Text("Waited {waits} min.", "间隔 {waits} 分钟。").format(waits=Text.join(wrong))
        if wrong
        else None,
        needs=(need,) if len(waits) < layers - 1 else (),
    )


def _cure(log: AnyLog, today: datetime.date) -> Iterator[Check]:
    """A day of loading that has not come is a plan, and the log is incomplete for that alone."""
    missing = blanks(log, "date", "loaded_on", "cure_temperature_C")
    if log.date is None or log.loaded_on is None or log.cure_temperature_C is None:
        yield recorded_in_full(code.CURE.key, code.CURE.title, code.CURE.clause, missing)
    elif log.loaded_on <= today:
        printed = code.cure_days(log.cure_temperature_C)
        days = max(printed or code.LONGEST_CURE_DAYS, log.maker_cure_days or 0)
        check = replace(code.CURE, least=days).check((log.loaded_on - log.date).days)
        yield check if printed else replace(check, needs=blanks(log, "maker_cure_days"))
