"""Moisture readings against the limit of their purpose."""

from collections.abc import Iterator

from fieldapp.assess.member.condition.grading import form_of
from fieldapp.codes.cecs.site_work import BONDING_MOISTURE_PERCENT
from fieldapp.codes.gb50005 import limits
from fieldapp.codes.gbj5.grading import Form
from fieldapp.codes.gbj5.proportions import METER_MOISTURE_PERCENT
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Moisture, Purpose, latest_readings
from fieldapp.working import Check, Clause, Note, NoteKind, Standard, Text, Verdict, at_most, given
from fieldapp.working.units import PERCENT

DAMP_PERCENT = 20
"""Above this, by a common rule of thumb, fungi can rot timber. Such timber is not called sound."""

_TITLE = Text("Moisture: {purpose}", "含水率：{purpose}")
_SPREAD = Text("Spread of moisture between laminations", "各层木板间的含水率差")
_DAMP = Text(
    "Moisture in service is {found} %, over the {most} % allowed at fabrication. Find the source and dry it.",
    "现状含水率为 {found}%，高于制作时的限值 {most}%。宜查明水源并干燥。",
)
_BUILT_WET = Text(
    "The timber is over its moisture limit and is assessed as wet. Confirm that the rules for building "
    "with wet timber are met.",
    "木材含水率超过限值，已按湿材验算。请确认已符合使用湿材的各项规定。",
)


def is_high(member: Member, reading: Moisture) -> bool:
    """Damp enough to rot, or over the limit of its purpose."""
    most, _ = _limit(member, form_of(member), reading.purpose)
    if reading.purpose is Purpose.BEFORE_BONDING:
        return at_most(most, reading.value_percent)
    return not at_most(reading.value_percent, min(most, DAMP_PERCENT))


def is_damp(member: Member) -> bool:
    readings = latest_readings(member.moisture)
    return any(each.purpose is Purpose.IN_SERVICE and is_high(member, each) for each in readings)


def moisture_findings(member: Member) -> Iterator[Check | Note]:
    found: dict[Purpose, list[float]] = {}
    for reading in latest_readings(member.moisture):
        found.setdefault(reading.purpose, []).append(reading.value_percent)
    form = form_of(member)
    as_wet = ServiceCondition.WET in member.conditions
    for purpose, values in found.items():
        most, clause = _limit(member, form, purpose)
        over = not at_most(max(values), most)
        if purpose is Purpose.IN_SERVICE:
            if over and not as_wet:
                yield Note("damp", NoteKind.ADVISORY, _DAMP.format(found=max(values), most=most), clause)
            continue
        of_the_member = purpose in (Purpose.FABRICATION, Purpose.METER_AT_20_MM)
        excused = over and as_wet and of_the_member and form in (Form.LOG, Form.SQUARE)
        wet = Note("built_wet", NoteKind.CONFIRM, _BUILT_WET, member.code.clause("3.1.14", "2.1.4"))
        yield Check(
            key=f"moisture_{purpose}",
            title=_TITLE.format(purpose=purpose),
            clause=clause,
            demand=given("w", max(values), PERCENT),
            resistance=given("w_lim", most, PERCENT),
            strict=purpose is Purpose.BEFORE_BONDING,
            on_breach=Verdict.PASS if excused else Verdict.FAIL,
            notes=(wet,) if excused else (),
        )
        if form is Form.GLULAM and purpose is Purpose.FABRICATION and len(values) > 1:
            spread = given("Δw", max(values) - min(values), PERCENT)
            allowed = given("Δw_lim", limits.LAMINATION_MOISTURE_SPREAD_PERCENT, PERCENT)
            yield Check(
                key="moisture_spread", title=_SPREAD, clause=clause, demand=spread, resistance=allowed
            )


def _limit(member: Member, form: Form, purpose: Purpose) -> tuple[float, Clause]:
    clause = member.code.clause("3.1.13", "2.1.3")
    own = limits.fabrication_moisture_percent(
        member.code, board=form is Form.BOARD, glulam=form is Form.GLULAM
    )
    return {
        Purpose.BEFORE_BONDING: (BONDING_MOISTURE_PERCENT, Standard.CECS.clause("5.1.5")),
        Purpose.METER_AT_20_MM: (METER_MOISTURE_PERCENT, Standard.GBJ5.clause("7.1.3")),
        Purpose.SPLICE_PLATE: (limits.SPLICE_PLATE_MOISTURE_PERCENT, clause),
        Purpose.CONNECTOR: (limits.CONNECTOR_MOISTURE_PERCENT, clause),
    }.get(purpose, (own, clause))
