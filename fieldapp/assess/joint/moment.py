"""The moment that a joint resists: when sound, as found, and with its sheet."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.condition import seen_of
from fieldapp.assess.tenon.model import Tenon
from fieldapp.assess.tenon.strength import DEPTH, LENGTH, PULL_OUT, WIDTH
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.cecs import joints
from fieldapp.codes.cecs.products import Material
from fieldapp.codes.cecs.symbols import defined
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.heritage.tenons import SOUND_MOMENT, is_loosened, tenon_moment
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.working import (
    Basis,
    Check,
    Note,
    NoteKind,
    Step,
    Text,
    Verdict,
    at_most,
    given,
    less_than,
    maximum,
    minimum,
    step,
)
from fieldapp.working.units import KN_M, MM

NEEDS_STATE = Text("whether the joint is damaged", "节点是否残损")
_MOMENT = Text("Moment on the joint", "节点抗弯")
_DEMAND = Text("Design moment", "弯矩设计值")
_GIVEN = Text("Moment as entered", "输入的弯矩")
_WIDTH = Text("Width of the beam", "梁枋宽度")
_DEPTH = Text("Depth of the beam", "梁枋高度")
_USUAL_HEIGHT = Text("Height of the sheet, where none is given", "纤维布粘贴高度（未填写时）")
_LOST = Text("A damaged joint resists no moment", "残损节点不计抗弯承载力")
_CAPPED = Text("Resistance, limited to 1.4 times the sound joint's", "抗弯承载力（不超过完好节点的 1.4 倍）")
_AT_LEAST_BARE = Text("Resistance, never under the bare joint's", "抗弯承载力（不低于未加固时）")
_TO_RESTORE = Text(
    "Moment to resist: at least what the sound joint had", "需承担的弯矩（不小于节点完好时的承载力）"
)
_AS_FOUND = Text("Moment resistance as found", "节点现状抗弯承载力")
_IN_THE_COLUMN = Text("Length of the tenon within the column", "榫头在柱内的长度")
_IN_ITS_HALF = Text(
    "Length of the tenon within its half of the column, which another enters from the far side",
    "榫头在柱内的长度（与对侧榫头各占柱径的一半）",
)
_SEATED = Text("Length of the tenon that is still seated", "榫头尚存的长度")
_UNLOADED = Text(
    "No moment is entered, and the sway of the frame is not calculated.", "未填写弯矩，构架侧移也未计算。"
)
_NEEDS_SOUND = Text(
    "the tenon's length, width and depth, or the joint's moment resistance when sound",
    "榫头的长、宽、高，或节点完好时的抗弯承载力",
)
_NOT_CAPPED = Text(
    "The sound joint's resistance is not known without the tenon's sizes. So it was not checked that the "
    "sheet gives that back, or that the gain is within the advised 40 %.",
    "未实测榫头尺寸，节点完好时的抗弯承载力未知，"
    "故未验算加固后能否恢复该承载力，以及提高幅度不宜超过 40% 的规定。",
)
_ABOVE_PRINTED = Text(
    "As printed, the formula gives {printed}, because its compression block runs into the sheet. "
    "Confirm {adopted}, or choose the printed value.",
    "按原式受压区与纤维布重叠，仅得 {printed}。请确认采用 {adopted}，或选用原式计算值。",
)
_ENOUGH_AS_PRINTED = Text(
    "As printed, the formula gives only {printed}, because its compression block runs into the sheet. "
    "The joint passes with that too.",
    "按原式受压区与纤维布重叠，仅得 {printed}，但按此值节点仍满足要求。",
)
_BELOW_PRINTED = Text(
    "The printed value stresses the sheet beyond its design strength, or beyond the height that can work.",
    "原式计算值中纤维布应力超过其设计强度，或粘结高度超过可计入的范围。",
)
_NEXT_LAYER = Text("A further layer would lower the moment resistance.", "再增加一层将使抗弯承载力降低。")
_LAST_LAYER = Text(
    "With one layer fewer, the moment resistance would be higher.", "减少一层后抗弯承载力反而更高。"
)


def is_damaged(joint: Joint) -> bool | None:
    """A joint that was examined, with no damage recorded, is sound."""
    if is_loosened(joint.pull_out_mm):
        return True
    return False if joint.damaged is None and seen_of(joint).is_examined else joint.damaged


def moment_check(joint: Joint, tenon: Tenon) -> Check:
    """Its `intact` is M_0, its `bare` the resistance as found, and its `resistance` that with any sheet.

    Each is None while it is not known.
    """
    as_found = _as_found(joint, tenon)
    if joint.frp is None:
        return as_found
    return _strengthened(as_found, joint, joint.frp, tenon.survey.material_of(joint.frp.product), tenon)


def sheet_stress(material: Material) -> Step:
    return joints.printed_stress(material.e_f, joints.allowed_strain(material.elongation_percent / 100))


def _as_found(joint: Joint, tenon: Tenon) -> Check:
    """4.5.1: a damaged joint carries shear only."""
    intact, bare = _sound_and_seated(joint, tenon)
    if is_damaged(joint):
        bare = given("M_R", 0, KN_M, _LOST, joints.ASSUMPTIONS)
    check = Check(
        key="joint_moment",
        title=_MOMENT,
        clause=joints.ASSUMPTIONS,
        resistance=bare,
        intact=intact,
        bare=bare,
    )
    if not (moment := joint.actions and joint.actions.M_kNm):
        return replace(
            check, outcome=Verdict.NOT_CALCULATED, reason=_UNLOADED, also=(intact,) if intact else ()
        )
    demand = step("M_d", tenon.timber.gamma_0 * given("M", moment * 1e6, KN_M, _GIVEN), KN_M, _DEMAND)
    needs = [NEEDS_STATE] if is_damaged(joint) is None else []
    if not (is_damaged(joint) or joint.original_resistance_kNm):
        needs += tenon.timber.needs
    if bare is None and not tenon.timber.needs:
        needs.append(LENGTH if intact else _NEEDS_SOUND)
    return replace(check, demand=demand, needs=tuple(needs), is_capacity=True)


def _sound_and_seated(joint: Joint, tenon: Tenon) -> tuple[Step | None, Step | None]:
    """M_0, and what is left of it once the pull-out has shortened the tenon."""
    length = _length_at_work(tenon)
    seated = None
    if length is not None and tenon.pull_out:
        seated = step("l_s", maximum(0, length - given("δ", tenon.pull_out, MM, PULL_OUT)), MM, _SEATED)
    if typed := joint.original_resistance_kNm:
        intact = given("M_0", typed * 1e6, KN_M, SOUND_MOMENT)
        if length is None or seated is None:
            return intact, None if tenon.pull_out else intact
        return intact, step(
            "M_R,0", intact * (seated / length) ** 2, KN_M, _AS_FOUND, basis=Basis.PROVISIONAL
        )
    values = _values_in_sway(tenon)
    if values is None or length is None or not (tenon.width and tenon.depth):
        return None, None
    section = (
        values.f_c90,
        values.f_m,
        given("b_t", tenon.width, MM, WIDTH),
        given("h_t", tenon.depth, MM, DEPTH),
    )
    intact = tenon_moment(*section, length)
    return intact, intact if seated is None else tenon_moment(*section, seated, "M_R,0", _AS_FOUND)


def _length_at_work(tenon: Tenon) -> Step | None:
    if tenon.length is None:
        return None
    if tenon.column:
        room, title = (
            (tenon.column / 2, _IN_ITS_HALF) if tenon.shares_its_column else (tenon.column, _IN_THE_COLUMN)
        )
        if room < tenon.length:
            return given("l_t", room, MM, title)
    return given("l_t", tenon.length, MM, LENGTH)


def _values_in_sway(tenon: Tenon) -> DesignValues | None:
    """Sway is never dead load alone."""
    item = tenon.timber.item
    conditions = [each for each in item.conditions if each is not ServiceCondition.PERMANENT_LOAD]
    return TimberInService(
        item.model_copy(update={"conditions": conditions}), tenon.survey, tenon.building, tenon.member
    ).values()


def _strengthened(
    as_found: Check, joint: Joint, sheet: JointSheet, material: Material, tenon: Tenon
) -> Check:
    """The sheet gives back what the joint had, or carries a typed moment if that is more."""
    timber = tenon.timber
    intact = as_found.intact
    demand = as_found.demand
    if intact is not None:
        demand = step("M_d,f", intact if demand is None else maximum(demand, intact), KN_M, _TO_RESTORE)
    needs = (*timber.needs, *(() if demand else (_NEEDS_SOUND,)))
    check = replace(as_found, demand=demand, outcome=None, reason=None, needs=needs, is_capacity=True)
    values = timber.values()
    design_strength = material.f_f
    if values is None or design_strength is None:
        return replace(check, resistance=None, outcome=Verdict.INCOMPLETE)
    stress = sheet_stress(material)
    b = given("b", min(joint.b_mm, tenon.beam[0]), MM, _WIDTH)
    h = given("h", min(joint.h_mm, tenon.beam[1]), MM, _DEPTH)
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
    if intact is None:
        notes.append(Note("joint_gain_not_checked", NoteKind.INFO, _NOT_CAPPED, joints.GAIN))
    else:
        adopted = step("M_R,f", minimum(adopted, joints.GREATEST_GAIN * intact), KN_M, _CAPPED, joints.GAIN)
    bare = as_found.bare if is_damaged(joint) is not None else None
    if bare is not None and less_than(adopted.value, bare.value):
        adopted = step("M_R,s", maximum(adopted, bare), KN_M, _AT_LEAST_BARE)
    elif less_than(printed.value, adopted.value):
        notes.append(_above_printed(demand, max(printed.value, float(bare or 0)), printed, adopted))
    elif less_than(with_layers(sheet.layers).value, printed.value):
        notes.append(Note("joint_below_printed", NoteKind.INFO, _BELOW_PRINTED, joints.MOMENT))
    return replace(
        check,
        clause=joints.MOMENT,
        resistance=adopted,
        bare=bare or given("M_R", 0, KN_M, _LOST, joints.ASSUMPTIONS),
        printed=printed,
        notes=tuple(notes),
    )


def _above_printed(demand: Step | None, without_it: float, printed: Step, adopted: Step) -> Note:
    if demand is not None and at_most(demand.value, without_it):
        words = _ENOUGH_AS_PRINTED.format(printed=printed)
        return Note("joint_above_printed", NoteKind.INFO, words, joints.MOMENT)
    words = _ABOVE_PRINTED.format(printed=printed, adopted=adopted)
    return Note("joint_above_printed", NoteKind.CONFIRM, words, joints.MOMENT)


def _layer_notes(fewer: float, these: float, more: float) -> Iterator[Note]:
    if less_than(these, fewer):
        yield Note("joint_too_many_layers", NoteKind.ADVISORY, _LAST_LAYER, joints.MOMENT)
    if less_than(more, these):
        yield Note("joint_next_layer", NoteKind.INFO, _NEXT_LAYER, joints.MOMENT)
