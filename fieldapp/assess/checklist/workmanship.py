"""The checklists of workmanship: chapter 7 of GBJ 5-88, item by item."""

from fieldapp.assess.checklist.sheet import Sheet
from fieldapp.assess.field_checks import blanks, limit_step
from fieldapp.assess.findings import outcome_of
from fieldapp.codes.gbj5 import tolerances
from fieldapp.codes.gbj5.fasteners import LARGEST_UNDRILLED_NAIL
from fieldapp.survey.checklist.workmanship import (
    BoltFit,
    Erection,
    Fabrication,
    NailFit,
    SitePractice,
    StepJointFit,
)
from fieldapp.working import Check, Standard, Step, Text, at_most, given
from fieldapp.working.units import MM, Unit

clause = Standard.GBJ5.clause


def _size(symbol: str, value: float | None) -> Step | None:
    return None if value is None else given(symbol, value, MM)


def fabrication(item: Fabrication, sheet: Sheet) -> None:
    sizes = clause("table 7.2.2", "表7.2.2")
    straightness = clause("7.2.1")
    length = _size("l", item.length_mm)
    width = _size("b", item.width_mm)
    sheet.within("width_error_mm", tolerances.section_size(item.stock), sizes)
    sheet.within("depth_error_mm", tolerances.section_size(item.stock), sizes)
    sheet.within("tip_error_mm", tolerances.LOG_TIP, sizes)
    sheet.within("length_error_mm", tolerances.member_length(item.length_error_mm or 0), sizes)
    sheet.within("bow_mm", length and tolerances.bow(length, item.stock), straightness, "length_mm")
    sheet.within("sideways_bow_mm", length and tolerances.sideways_bow(length), straightness, "length_mm")
    sheet.within("cupping_mm", width and tolerances.cupping(width), straightness, "width_mm")
    sheet.within("twist_mm_per_m", tolerances.TWIST_PER_METRE, straightness, unit=Unit("mm/m"))


def step_joint_fit(item: StepJointFit, sheet: Sheet) -> None:
    rule = clause("7.3.1")
    sheet.within("notch_error_mm", tolerances.NOTCH_DEPTH, rule)
    sheet.within("shear_length_short_mm", tolerances.SHEAR_LENGTH_SHORTFALL, rule)
    sheet.within("gap_mm", tolerances.BEARING_GAP, rule)
    sheet.shall(rule, "faces_true", "no_through_gap", "no_packing")


def bolt_fit(item: BoltFit, sheet: Sheet) -> None:
    rule = clause("7.3.2")
    d = given("d", item.d_mm, MM)
    pack = _size("t", item.pack_mm)
    title = Text("Size of the holes", "螺栓孔径")
    sheet.checks.append(
        Check(
            key="hole",
            title=title,
            clause=rule,
            demand=_size("d_h", item.hole_mm),
            resistance=limit_step(
                "d_h,max", d + tolerances.bolt_hole_oversize(not item.clamping_only), title
            ),
            needs=blanks(item, "hole_mm"),
        )
    )
    sheet.within("entry_error_mm", tolerances.bolt_entry(d), rule)
    sheet.within("exit_along_error_mm", tolerances.bolt_exit_along(d), rule)
    sheet.within("exit_across_error_mm", pack and tolerances.bolt_exit_across(d, pack), rule, "pack_mm")


def nail_fit(item: NailFit, sheet: Sheet) -> None:
    rule = clause("7.3.3")
    sheet.within("entry_error_mm", tolerances.nail_entry(given("d", item.d_mm, MM)), rule)
    must_drill = item.d_mm > LARGEST_UNDRILLED_NAIL or item.larch_or_hardwood
    hole = item.pilot_hole_mm
    if must_drill is None and not hole:
        sheet.judge("larch_or_hardwood", rule, outcome_of(None))
    elif must_drill or hole:
        least, most = (share * item.d_mm for share in tolerances.PILOT_HOLE)
        fits = None if hole is None else at_most(least, hole) and at_most(hole, most)
        reason = Text("It must be {least} to {most} mm.", "孔径应为 {least}～{most} mm。")
        sheet.judge("pilot_hole_mm", rule, outcome_of(fits), reason.format(least=least, most=most))


def erection(item: Erection, sheet: Sheet) -> None:
    assembled = clause("table 7.3.5", "表7.3.5")
    erected = clause("table 7.4.4", "表7.4.4")
    overall = item.span_mm and tolerances.overall_size(item.span_mm)
    height = _size("H", item.height_mm)
    strut = _size("l", item.strut_length_mm)
    sheet.within("length_error_mm", overall, assembled, "span_mm")
    sheet.within("height_error_mm", overall, assembled, "span_mm")
    sheet.within("joint_spacing_error_mm", tolerances.JOINT_SPACING, assembled)
    sheet.within("centre_line_error_mm", tolerances.CENTRE_LINE_SPACING, erected)
    sheet.within("out_of_plumb_mm", height and tolerances.out_of_plumb(height), erected, "height_mm")
    sheet.within("strut_shape_error_mm", strut and tolerances.strut_shape(strut), erected, "strut_length_mm")
    sheet.within("support_offset_mm", tolerances.SUPPORT_OFFSET, erected)
    sheet.within("support_level_error_mm", tolerances.LEVEL, erected)
    sheet.within("ceiling_level_error_mm", tolerances.LEVEL, erected)


def site_practice(item: SitePractice, sheet: Sheet) -> None:
    sheet.shall(clause("7.1.2"), "timber_as_designed")
    sheet.shall(clause("7.1.3"), "moisture_checked")
    sheet.shall(clause("7.1.6"), "steel_certified")
    sheet.shall(clause("7.1.7"), "stages_recorded")
    sheet.shall(clause("7.3.4"), "arc_welded", "steel_painted")
    sheet.shall(clause("7.4.1"), "stored_well", "rechecked")
    sheet.shall(clause("7.4.2"), "ready_to_lift")
    sheet.shall(clause("7.4.3"), "braced")
