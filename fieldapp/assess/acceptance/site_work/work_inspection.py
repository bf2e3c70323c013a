"""Judges an inspection of finished FRP against the design and its tolerances."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.site_work.designed import log_for, surface_schemes_of
from fieldapp.assess.field_checks import answered, blanks
from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.codes.cecs.site_work import ABNORMAL_POINTS
from fieldapp.codes.cecs.voids import TABLE
from fieldapp.codes.requirements import Limit, recorded_in_full
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import ColumnWrap, Embedded, SheetFlexure, Sheets, SheetShear
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.site_work.site_log import PlateLog
from fieldapp.survey.site_work.work_inspection import (
    AnyExamination,
    BondedWork,
    Completion,
    EmbeddedWork,
    InService,
)
from fieldapp.working import Check, Finding, Standard, Text, Verdict, given, step
from fieldapp.working.units import M2, MM, MM2, ONE, PERCENT

_clause = Standard.CECS.clause
_EMBEDDED_RULES = {
    "grooves_as_designed": ("B.2.2", Verdict.FAIL),
    "lies_flat": ("6.2.5", Verdict.FAIL),
    "well_bonded": ("B.2.2", Verdict.FAIL),
    "no_runs": ("6.3.5", Verdict.REPAIR),
    "looks_consistent": ("6.3.6", Verdict.REPAIR),
}
_LENGTH = Text("Length: {scheme}", "实际长度（{scheme}）")
_WIDTH = Text("Width: {scheme}", "实际宽度（{scheme}）")
_NO_DESIGN = recorded_in_full(
    "amount",
    Text("Amount against the design", "用量不小于设计量"),
    TABLE,
    [Text("A member or joint with an FRP scheme of this kind", "所属构件或节点的同类加固方案")],
)
_TOO_MANY_FIGURES = recorded_in_full(
    "one_figure_each",
    Text("More figures than bonded schemes", "所填数值多于粘贴方案数"),
    TABLE,
    [Text("One figure for each scheme, the least that was measured", "每个方案一个数值，取实测最小值")],
)


def assess_work_inspection(record: AnyExamination, survey: Survey) -> Finding:
    title = Text("Date and inspector", "检查日期及人员")
    signed = recorded_in_full("signed", title, _clause("6.4.2"), blanks(record, "date", "inspector"))
    if isinstance(record, InService):
        return Finding(id=record.id, checks=(answered(record, "works_normally", _clause("3.5.9")), signed))
    subject = survey.owner_of(record)
    checks = (
        _bonded(record, subject, survey) if isinstance(record, BondedWork) else _embedded(record, subject)
    )
    return Finding(id=record.id, checks=(*checks, _abnormal_points(record), signed))


def _bonded(record: BondedWork, subject: AnySubject | None, survey: Survey) -> Iterator[Check]:
    schemes = surface_schemes_of(subject)
    if subject is None or not schemes:
        yield _NO_DESIGN
    else:
        designed = bonded_area_m2(subject, survey) * M2.size
        area = Limit("amount", Text("Timber surface covered", "实际粘贴面积"), TABLE, "A", M2, least=designed)
        yield area.check(None if record.area_m2 is None else record.area_m2 * M2.size)
    if schemes and max(len(record.layers), len(record.lengths_mm), len(record.widths_mm)) > len(schemes):
        yield _TOO_MANY_FIGURES
    for number, scheme in enumerate(schemes, start=1):
        title = Text("Layers: {scheme}", "实际层数（{scheme}）").format(scheme=scheme.title)
        laid = record.layers[number - 1] if number <= len(record.layers) else None
        yield Limit(f"layers_{number}", title, TABLE, "n", ONE, least=scheme.layers).check(laid)
    if subject:
        yield from _measured_sizes(record, subject, schemes)
    yield answered(record, "no_visible_defects", TABLE)
    if record.lies_flat is not None or any(log_for(scheme, survey) is PlateLog for scheme in schemes):
        yield answered(record, "lies_flat", _clause("6.2.5"))


def _measured_sizes(record: BondedWork, subject: AnySubject, schemes: list[Sheets]) -> Iterator[Check]:
    """The area stands for both sizes until either is recorded. Then each scheme needs its figure."""
    for index, scheme in enumerate(schemes):
        length, width = _designed_sizes(subject, scheme)
        for key, symbol, title, designed, measured in (
            ("length", "l", _LENGTH, length, record.lengths_mm),
            ("width", "w_f", _WIDTH, width, record.widths_mm),
        ):
            if measured:
                limit = Limit(
                    f"{key}_{index + 1}", title.format(scheme=scheme.title), TABLE, symbol, MM, designed
                )
                yield limit.check(measured[index] if index < len(measured) else None)


def _designed_sizes(subject: AnySubject, scheme: Sheets) -> tuple[float, float]:
    """Length and width. A size that the design leaves out is the design's own obstacle."""
    match subject, scheme:
        case Joint() as joint, JointSheet() as sheet:
            return sheet.bond_length_mm or 0, layout.joint_strip_height(joint, sheet)
        case Member() as member, SheetFlexure() as strip:
            return layout.laid_length(strip, member), strip.width_mm
        case Member() as member, SheetShear() as shear:
            return layout.laid_length(shear, member), shear.height_mm or member.least_size[1]
        case Member() as member, ColumnWrap() as wrap:
            return layout.laid_length(wrap, member), wrap.strip_width_mm or 0
    raise LookupError(f"{type(scheme).__name__} has no sizes to inspect")


def _embedded(record: EmbeddedWork, subject: AnySubject | None) -> Iterator[Check]:
    if isinstance(subject, Member) and (
        schemes := [each for each in subject.frp if isinstance(each, Embedded)]
    ):
        area = sum(scheme.area_mm2 for scheme in schemes)
        length = sum(layout.laid_length(scheme, subject) for scheme in schemes)
        title = Text("Cross-section of the FRP", "实际纤维材料截面面积")
        yield Limit("amount", title, TABLE, "A_f", MM2, least=area).check(record.area_mm2)
        title = Text("Length strengthened", "实际加固长度")
        yield Limit("length", title, TABLE, "l", MM, least=length).check(record.length_mm)
    else:
        yield _NO_DESIGN
    for key, (number, on_breach) in _EMBEDDED_RULES.items():
        yield answered(record, key, _clause(number), on_breach)


def _abnormal_points(record: Completion) -> Check:
    limit = ABNORMAL_POINTS
    if record.points_tested is None or record.points_abnormal is None:
        missing = blanks(record, "points_tested", "points_abnormal")
        return recorded_in_full(limit.key, limit.title, limit.clause, missing)
    ratio = given("n_a", record.points_abnormal) / given("n", record.points_tested)
    share = step(limit.symbol, ratio * 100, PERCENT, limit.title, limit.clause)
    check = limit.check(share)
    if check.verdict is Verdict.PASS:
        return check
    if record.all_abnormal_treated:
        return replace(answered(record, "all_abnormal_treated", limit.clause), key=limit.key, also=(share,))
    return replace(
        check,
        reason=Text("Tap all the work and treat every abnormal area.", "应全面检测并处理所有异常区域。"),
    )
