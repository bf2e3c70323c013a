"""A mortise-tenon joint: its state, the moment that it resists and the detailing of its sheet."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.condition import seen_of
from fieldapp.assess.frp_products import CUT_WIDTH, LAP, product_checks
from fieldapp.assess.joint.tenon import tenon_findings
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.cecs import joints
from fieldapp.codes.cecs.design_limits import BOND_LENGTH, LEAST_JOINT_HOOPS, bond_strength
from fieldapp.codes.cecs.products import Material
from fieldapp.codes.cecs.symbols import defined
from fieldapp.codes.requirements import Limit
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Frame, Joint, JointSheet
from fieldapp.working import (
    Basis,
    Check,
    Finding,
    Note,
    NoteKind,
    Standard,
    Step,
    Text,
    Verdict,
    at_most,
    given,
    less_than,
    minimum,
    step,
)
from fieldapp.working.units import KN_M, MM, ONE

_MOMENT = Text("Moment on the joint", "节点抗弯")
_DEMAND = Text("Design moment", "弯矩设计值")
_GIVEN = Text("Moment as entered", "输入的弯矩")
_WIDTH = Text("Width of the beam", "额枋宽度")
_DEPTH = Text("Depth of the beam", "额枋高度")
_USUAL_HEIGHT = Text("Height of the sheet, where none is given", "纤维布粘贴高度（未填写时）")
_ORIGINAL = Text("Moment resistance when sound", "节点完好时的抗弯承载力")
_LOST = Text("A damaged joint resists no moment", "残损节点不计抗弯承载力")
_CAPPED = Text("Resistance, limited to 1.4 times the sound joint's", "抗弯承载力（不超过完好节点的 1.4 倍）")
_CONDITION = Text("State of the joint", "节点状况")
_PULL_OUT = Text("Tenon pull-out", "拔榫")
_BOND = Text("Bond length", "粘结长度")
_HOOPS = Limit(
    "frp_hoops",
    Text("Closed hoops", "封闭环箍道数"),
    Standard.CECS.clause("4.6.5"),
    "n_h",
    ONE,
    least=LEAST_JOINT_HOOPS,
)
_NEEDS_MOMENT = Text("the design moment, or 0 for a pinned joint", "弯矩设计值（铰接节点填 0）")
_NEEDS_STATE = Text("whether the joint is damaged", "节点是否残损")
_NEEDS_TENON = Text("the type of frame, the tenon's length and its pull-out", "构架形式、榫头长度和拔榫量")
_IS_DAMAGED = Text("The joint is loose or damaged.", "节点已松动或残损。")
_NOT_CAPPED = Text(
    "The advised limit of 40 % on the gain was not checked: the sound joint's resistance is not given.",
    "未给出节点完好时的抗弯承载力，未验算提高幅度不宜超过 40% 的规定。",
)
_ABOVE_PRINTED = Text(
    "As printed, the formula gives {printed}, because its compression block runs into the sheet. "
    "Confirm {adopted}, or choose the printed value.",
    "按原式受压区与纤维布重叠，仅得 {printed}。请确认采用 {adopted}，或选用原式计算值。",
)
_ENOUGH_AS_PRINTED = Text(
    "As printed, the formula gives only {printed}, because its compression block runs into the sheet. "
    "That too is enough for the design moment.",
    "按原式受压区与纤维布重叠，仅得 {printed}，但仍不小于弯矩设计值。",
)
_BELOW_PRINTED = Text(
    "The printed value stresses the sheet beyond its design strength, or beyond the height that can work.",
    "原式计算值中纤维布应力超过其设计强度，或粘结高度超过可计入的范围。",
)
_NEXT_LAYER = Text("A further layer would lower the moment resistance.", "再增加一层将使抗弯承载力降低。")
_LAST_LAYER = Text(
    "With one layer fewer, the moment resistance would be higher.", "减少一层后抗弯承载力反而更高。"
)
_NO_MEMBER = Note(
    "joint_has_no_member",
    NoteKind.INFO,
    Text(
        "It names no member, and its place matches no single one. Give the member whose tenon it is.",
        "未填写所属构件，按其位置也无法唯一确定。请填写榫头所属构件。",
    ),
)
_ITS_MEMBER = Text("Its member", "所属构件")
_ABSENT = Text("the member {id}, whose tenon it is", "榫头所属的构件 {id}（工程中尚无该构件）")
_EXPOSED = Text("Sheet is not advised on joints in sun or rain.", "暴晒或易淋雨的节点不宜采用纤维布加固。")


def assess_joint(joint: Joint, survey: Survey) -> Finding:
    timber = TimberInService(joint, survey, survey.building_of(joint))
    moment = _as_found(joint, timber)
    tenon = list(tenon_findings(joint, timber))
    checks = [*(each for each in tenon if isinstance(each, Check)), *_state(joint, survey), *timber.checks()]
    notes = [*(each for each in tenon if isinstance(each, Note)), *timber.notes()]
    end = survey.end_of(joint)
    facts: dict[str, object] = {"member": end.member, "end": end.end.value} if end else {}
    if end is None:
        notes.append(_NO_MEMBER)
    elif end.member not in survey.links.members:
        needs = (_ABSENT.format(id=end.member),)
        checks.append(Check(key="joint_member", title=_ITS_MEMBER, clause=None, needs=needs))
    if joint.frp is None:
        return Finding(id=joint.id, checks=(moment, *checks), notes=tuple(notes), facts=facts)
    sheet = joint.frp
    material = survey.material_of(joint.frp.product)
    strain = joints.allowed_strain(material.elongation_percent / 100)
    stress = joints.printed_stress(material.e_f, strain)
    n = defined("n", sheet.layers)
    t = defined("t", sheet.t_mm)
    length = joints.bond_length(stress, n, t, bond_strength(sheet.tau_MPa))
    if ServiceCondition.OUTDOOR in joint.conditions:
        notes.append(Note("frp_exposed", NoteKind.ADVISORY, _EXPOSED, Standard.CECS.clause("4.6.7")))
    return Finding(
        id=joint.id,
        checks=(
            _strengthened(moment, joint, sheet, material, stress, timber),
            *checks,
            *_detailing(sheet, length),
            *product_checks(sheet, material),
        ),
        notes=tuple(notes),
        facts=facts | {"bond_length_required_mm": length.value},
    )


def _is_damaged(joint: Joint) -> bool | None:
    """A joint that was examined, with no damage recorded, is sound."""
    if joint.pull_out_mm:
        return True
    return False if joint.damaged is None and seen_of(joint).is_examined else joint.damaged


def _as_found(joint: Joint, timber: TimberInService) -> Check:
    """4.5.1: a damaged joint carries shear only. A sound one has the resistance that the engineer gives."""
    moment = joint.actions.M_kNm if joint.actions else None
    demand = (
        None
        if moment is None
        else step("M_d", timber.gamma_0 * given("M", moment * 1e6, KN_M, _GIVEN), KN_M, _DEMAND)
    )
    original = joint.original_resistance_kNm
    intact = None if original is None else given("M_0", original * 1e6, KN_M, _ORIGINAL)
    resistance = given("M_R", 0, KN_M, _LOST, joints.ASSUMPTIONS) if _is_damaged(joint) else intact
    needs = [_NEEDS_MOMENT] if moment is None else []
    if moment and _is_damaged(joint) is None:
        needs.append(_NEEDS_STATE)
    if moment and resistance is None:
        needs.append(_ORIGINAL)
    return Check(
        key="joint_moment",
        title=_MOMENT,
        clause=joints.ASSUMPTIONS,
        demand=demand,
        resistance=resistance,
        outcome=Verdict.PASS if moment == 0 else None,
        intact=intact,
        needs=tuple(needs),
        is_capacity=True,
    )


def _strengthened(
    as_found: Check,
    joint: Joint,
    sheet: JointSheet,
    material: Material,
    stress: Step,
    timber: TimberInService,
) -> Check:
    needs = (*timber.needs, *([] if as_found.demand else [_NEEDS_MOMENT]))
    values = timber.values()
    design_strength = material.f_f
    if values is None or design_strength is None:
        return replace(as_found, resistance=None, outcome=Verdict.INCOMPLETE, needs=needs)
    b = given("b", joint.b_mm, MM, _WIDTH)
    h = given("h", joint.h_mm, MM, _DEPTH)
    n = defined("n", sheet.layers)
    t = defined("t", sheet.t_mm)
    section = joints.JointSection(b, h, n, t, material.e_f, joints.shoulder_stress(values.f_c90))
    bonded = (
        defined("h_f", sheet.height_mm)
        if sheet.height_mm
        else step("h_f", joints.USUAL_HEIGHT * h, MM, _USUAL_HEIGHT)
    )
    sigma = joints.adopted_stress(stress, design_strength)

    def with_layers(layers: int) -> Step:
        layered = replace(section, n=defined("n", layers))
        return layered.moment(layered.credited_height(bonded, sigma), sigma)

    adopted = with_layers(sheet.layers)
    printed = section.moment(bonded, stress, ",p")
    notes = list(_layer_notes(*(with_layers(sheet.layers + more).value for more in (-1, 0, 1))))
    if sheet.use_printed and printed.value < adopted.value:
        adopted = printed
    if as_found.intact is None:
        notes.append(Note("joint_gain_not_checked", NoteKind.INFO, _NOT_CAPPED, joints.GAIN))
    else:
        adopted = step(
            "M_R,f", minimum(adopted, joints.GREATEST_GAIN * as_found.intact), KN_M, _CAPPED, joints.GAIN
        )
    if less_than(printed.value, adopted.value):
        notes.append(_above_printed(as_found.demand, printed, adopted))
    elif less_than(with_layers(sheet.layers).value, printed.value):
        notes.append(Note("joint_below_printed", NoteKind.INFO, _BELOW_PRINTED, joints.MOMENT))
    bare = as_found.resistance or given("M_R", 0, KN_M, _LOST, joints.ASSUMPTIONS)
    return replace(
        as_found,
        clause=joints.MOMENT,
        resistance=adopted,
        bare=bare,
        printed=printed,
        needs=needs,
        notes=tuple(notes),
    )


def _above_printed(demand: Step | None, printed: Step, adopted: Step) -> Note:
    if demand is not None and at_most(demand.value, printed.value):
        words = _ENOUGH_AS_PRINTED.format(printed=printed)
        return Note("joint_above_printed", NoteKind.INFO, words, joints.MOMENT)
    words = _ABOVE_PRINTED.format(printed=printed, adopted=adopted)
    return Note("joint_above_printed", NoteKind.CONFIRM, words, joints.MOMENT)


def _layer_notes(fewer: float, these: float, more: float) -> Iterator[Note]:
    if less_than(these, fewer):
        yield Note("joint_too_many_layers", NoteKind.ADVISORY, _LAST_LAYER, joints.MOMENT)
    if less_than(more, these):
        yield Note("joint_next_layer", NoteKind.INFO, _NEXT_LAYER, joints.MOMENT)


def _detailing(sheet: JointSheet, length: Step) -> Iterator[Check]:
    provided = None if sheet.bond_length_mm is None else given("L", sheet.bond_length_mm, MM, _BOND)
    yield Check(
        key="frp_anchorage",
        title=_BOND,
        clause=BOND_LENGTH,
        demand=length,
        resistance=provided,
        needs=() if provided else (_BOND,),
    )
    yield _HOOPS.check(sheet.hoops)
    yield LAP.check(sheet.lap_mm)
    hoop = sheet.hoop_width_mm
    yield CUT_WIDTH.check(hoop and min(hoop, sheet.height_mm or hoop))


def _state(joint: Joint, survey: Survey) -> Iterator[Check]:
    """Damage calls for repair until the joint has a scheme; pull-out is judged until it is measured anew."""
    damaged = _is_damaged(joint)
    tables = survey.project.heritage
    if joint.frp is None:
        yield Check(
            key="joint_condition",
            title=_CONDITION,
            clause=joints.ASSUMPTIONS,
            outcome=Verdict.REPAIR if damaged else Verdict.PASS,
            reason=_IS_DAMAGED if damaged else None,
            needs=(_NEEDS_STATE,) if damaged is None else (),
        )
    if tables and tables.damage_points:
        shares = {
            Frame.POST_AND_BEAM: tables.tenon_pull_out_tailiang,
            Frame.THROUGH_TIE: tables.tenon_pull_out_chuandou,
        }
        yield _pull_out(joint, shares[joint.frame] if joint.frame else None, tables.basis)


def _pull_out(joint: Joint, share: float | None, basis: Basis) -> Check:
    clause = Standard.GB50165.clause("")
    check = Check(key="tenon_pull_out", title=_PULL_OUT, clause=clause, on_breach=Verdict.REPAIR)
    if joint.pull_out_mm == 0:
        return replace(check, outcome=Verdict.PASS)
    if share is None or joint.tenon_length_mm is None or joint.pull_out_mm is None:
        return replace(check, needs=(_NEEDS_TENON,))
    limit = step("[δ]", share * given("l_t", joint.tenon_length_mm, MM), MM, clause=clause, basis=basis)
    return replace(check, demand=given("δ", joint.pull_out_mm, MM), resistance=limit)
