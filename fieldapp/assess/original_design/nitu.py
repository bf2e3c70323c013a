"""НиТУ 122-55: the class that a member's defects allow, and its design strengths."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.field_checks import limit_step
from fieldapp.assess.findings import outcome_of
from fieldapp.assess.member.demands.carried import typed_demands
from fieldapp.assess.original_design.nitu_defects import Measure, measures
from fieldapp.codes.kgf import KGF_PER_CM2, old_given
from fieldapp.codes.nitu import defects, strengths
from fieldapp.codes.nitu.defects import Duty, ElementClass, Rule
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.original_design import NituMember
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Basis, Check, Clause, Finding, Note, NoteKind, Step, Text, Verdict, given, worst
from fieldapp.working.units import DEGREE

_CLASS = Text("Class by defects", "按缺陷确定的构件类别")
_CLASSED = Text(
    "Its duty needs {required}. Its recorded defects allow {found}.",
    "按受力情况应为{required}，按已记录的缺陷可定为{found}。",
)
_UNCLASSED = Text(
    "Its duty needs {required}. It cannot be shown to meet any class.",
    "按受力情况应为{required}，现不能判定其符合任何类别。",
)
_IN_TENSION = Text("a duty in tension, since the member is in tension", "受拉的受力情况（该构件为受拉构件）")
_STRICTER = Text("Within the limit of a stricter class.", "满足更高类别的限值。")
_UNLIMITED = Text("No limit in {element}.", "{element}不限。")
_FORBIDDEN = Text("Not allowed in {element}.", "{element}不允许。")
_ILLEGIBLE = Text(
    "the limit for {element}, illegible in our copy of the table", "{element}的限值（所据文本中该格无法辨认）"
)
_BASIC_STRENGTHS = Note(
    "basic_strengths",
    NoteKind.INFO,
    Text(
        "These are the basic strengths, for timber protected from damp and heat under dead and live load. "
        "Our copy of the code ends before its other factors and its member formulas.",
        "所列为防潮、防热且恒载与活载同时作用时的基本计算强度。所据文本不含其后的调整系数和构件计算公式。",
    ),
    strengths.TABLE_8,
)


def assess_nitu(item: NituMember, member: Member | None) -> Finding:
    required = defects.REQUIRED_CLASS[item.duty]
    found = None
    if member is None:
        need = Text("a member whose defects are recorded", "已记录缺陷的构件")
        checks = [Check(key="class", title=_CLASS, clause=defects.TABLE_1, needs=(need,))]
    else:
        found, checks = _classed(item, member, required)
    return Finding(
        id=item.id,
        checks=(*checks, *_clear_specimens(item)),
        values=(*strengths.species_factors(item.species), *_strengths(item)),
        notes=(_BASIC_STRENGTHS,),
        facts={"element_class": found and found.value, "required_class": required.value},
    )


def _verdict(rule: Rule, measure: Measure, element: ElementClass) -> Verdict:
    if measure.missing:
        return Verdict.PASS if rule.is_unlimited(element) else Verdict.INCOMPLETE
    return outcome_of(rule.allows(measure.amount / measure.reference, element))


def _classed(
    item: NituMember, member: Member, required: ElementClass
) -> tuple[ElementClass | None, list[Check]]:
    """The best class that is sure, and a check of the worst defect of each sort against the required one."""
    is_log = isinstance(member.section, Round)
    rules, table = (defects.LOGS, defects.TABLE_3) if is_log else (defects.SAWN, defects.TABLE_2)
    measured = list(measures(item, member))
    verdicts = {
        element: worst([Verdict.PASS, *(_verdict(rules[m.rule], m, element) for m in measured)])
        for element in ElementClass
    }
    found = next((element for element, verdict in verdicts.items() if verdict is Verdict.PASS), None)
    pulled = typed_demands(member).axial is Axial.TENSION and item.duty not in (
        Duty.HIGH_TENSION,
        Duty.LOW_TENSION,
    )
    overall = Check(
        key="class",
        title=_CLASS,
        clause=defects.TABLE_1,
        outcome=verdicts[required],
        reason=(_CLASSED if found else _UNCLASSED).format(required=required, found=found),
        needs=(_IN_TENSION,) if pulled else (),
    )

    def severity(measure: Measure) -> tuple[int, float]:
        verdict = _verdict(rules[measure.rule], measure, required)
        return -list(Verdict).index(verdict), measure.amount / measure.reference

    governing = {measure.rule: measure for measure in sorted(measured, key=severity)}
    each = (
        _defect_check(rule, governing[key], required, table)
        for key, rule in rules.items()
        if key in governing
    )
    return found, [overall, *each]


def _defect_check(rule: Rule, measure: Measure, element: ElementClass, table: Clause) -> Check:
    limit = rule.limit(element)
    check = Check(key=measure.rule, title=rule.title, clause=table, outcome=_verdict(rule, measure, element))
    if check.outcome is Verdict.INCOMPLETE:
        return replace(check, needs=measure.missing or (_ILLEGIBLE.format(element=element),))
    if limit is None:
        return replace(check, reason=_STRICTER)
    if rule.is_unlimited(element) or not limit:
        words = _UNLIMITED if rule.is_unlimited(element) else _FORBIDDEN
        return replace(check, reason=words.format(element=element))
    found = given("x", measure.amount, measure.unit)
    if rule.is_least:
        return replace(check, demand=limit_step("x_min", limit, rule.title, measure.unit), resistance=found)
    misprinted = table is defects.TABLE_3 and measure.rule == "joint_knot" and element is ElementClass.SECOND
    basis = Basis.CORRECTED if misprinted else Basis.PRINTED
    if limit >= 1:
        return replace(check, demand=found, resistance=given("x_max", limit, measure.unit))
    share = given("k", limit, title=Text("Share allowed", "允许的比例"), clause=table, basis=basis)
    return replace(
        check,
        demand=found,
        resistance=limit_step(
            "x_max", share * given("a", measure.reference, measure.unit), rule.title, measure.unit
        ),
    )


def _strengths(item: NituMember) -> Iterator[Step]:
    values = strengths.design_strengths(item.species, item.factory_made)
    yield from values.values()
    if item.angle_deg is None:
        return
    angle = given("α", item.angle_deg, DEGREE)
    for symbol, along, across, title in (
        ("R_cα", "R_c", "R_c90", Text("Bearing at {angle}°, whole surface", "{angle}° 斜纹承压（全表面）")),
        (
            "R_cα,j",
            "R_c,j",
            "R_c90,l",
            Text("Bearing at {angle}° in a step joint", "{angle}° 斜纹承压（正榫）"),
        ),
        ("R_vα", "R_v", "R_v90", Text("Shear at {angle}°", "{angle}° 斜纹抗剪")),
    ):
        yield strengths.strength_at_angle(
            symbol, title.format(angle=item.angle_deg), values[along], values[across], angle
        )


def _clear_specimens(item: NituMember) -> Iterator[Check]:
    least = strengths.least_clear_strengths(item.species)
    for key, demand in zip(("clear_compression", "clear_bending"), least, strict=True):
        if (figure := getattr(item, key)) is not None:
            title = field_of(item, key).title
            found = old_given("R_test", figure, KGF_PER_CM2, title)
            yield Check(key=key, title=title, clause=strengths.ARTICLE_11, demand=demand, resistance=found)
