"""A mortise-tenon joint: its state, its tenon, its moment and the detailing of its sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fieldapp.assess.condition import seen_of
from fieldapp.assess.frp_products import CUT_WIDTH, LAP, product_checks
from fieldapp.assess.joint.moment import NEEDS_STATE, is_damaged, moment_check, sheet_stress
from fieldapp.assess.member.bearing.tenons import carried_by, damage_doubt
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.rating import Safety, is_dangerous, rating_notes, rating_of, safety_facts
from fieldapp.assess.tenon.danger import danger_checks
from fieldapp.assess.tenon.model import Tenon, tenon_of
from fieldapp.assess.tenon.strength import Carried, tenon_checks
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.cecs import joints
from fieldapp.codes.cecs.design_limits import BOND_LENGTH, LEAST_JOINT_HOOPS, bond_strength
from fieldapp.codes.cecs.symbols import defined
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.codes.heritage.tenons import TIGHT_WITHIN_MM
from fieldapp.codes.requirements import Limit
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.schema.base import Decision, short_digest
from fieldapp.working import Check, Finding, Note, NoteKind, Standard, Step, Text, Verdict, given, worst
from fieldapp.working.units import MM, ONE

_CONDITION = Text("State of the joint", "节点状况")
_BOND = Text("Bond length", "粘结长度")
_HOOPS = Limit(
    "frp_hoops",
    Text("Closed hoops", "封闭环箍道数"),
    Standard.CECS.clause("4.6.5"),
    "n_h",
    ONE,
    least=LEAST_JOINT_HOOPS,
)
_IS_DAMAGED = Text("The joint is loose or damaged.", "节点已松动或残损。")
_IS_OUT = Text("The tenon is over {most} mm out (a provisional limit).", "拔榫量大于 {most} mm（暂定界限）。")
_UNTIL_RESEATED = Text(
    "With or without FRP, it needs repair until its tenon is recorded as reseated and sound.",
    "无论是否粘贴纤维布，榫头记录为“已归安、完好”之前均须修补。",
)
_NOT_CHECKED = Text(
    "The tenon is {gap} mm out, and it alone carries the beam's end. Name its member or give the design "
    "shear, or look at what is still seated and confirm that it is enough.",
    "已拔榫 {gap} mm，而梁端剪力全部由榫头承担。"
    "请填写所属构件或剪力设计值，或查看尚存的支承长度并确认其足够。",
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
_ASSUMED = Text("the measured size of its member", "所属构件的实测尺寸")
_EXPOSED = Text("Sheet is not advised on joints in sun or rain.", "暴晒或易淋雨的节点不宜采用纤维布加固。")


@dataclass(frozen=True, kw_only=True)
class JointFinding(Finding):
    joint: Joint
    tenon: Tenon
    carried: Carried

    @cached_property
    def verdict(self) -> Verdict:
        """A joint that carries only shear is judged on that. With no force at all, nothing is calculated."""
        is_loaded = any(check.key == "tenon_shear" for check in self.checks)
        return worst(check.verdict for check in (_judged(self.checks) if is_loaded else self.checks))

    @cached_property
    def fingerprint(self) -> str:
        """That of its own data, and after full stops those of its building, and of its member and column."""
        tenon = self.tenon
        taken = (
            [round(force.value) for force in self.carried.forces],
            bool(self.carried.needs),
            [float(size or 0) for size in (*tenon.beam, tenon.column, tenon.shares_its_column)],
            tenon.timber.item.model_dump_json(include=set(TimberFields.model_fields), exclude_defaults=True),
            *([tenon.member.fingerprint] if tenon.member and tenon.member.defects else []),
        )
        of_member = short_digest(taken) if tenon.member else ""
        return ".".join(filter(None, (self.joint.fingerprint, tenon.timber.digest, of_member)))

    @property
    def decided(self) -> dict[str, Decision]:
        """The engineer's decisions that still stand, by the key of their note."""
        return self.joint.decided_for(self.fingerprint)


def assess_joint(joint: Joint, survey: Survey) -> JointFinding:
    tenon = tenon_of(joint, survey)
    model = MemberModel(tenon.member, survey) if tenon.member else None
    carried = carried_by(tenon, model) if model else Carried()
    of_tenon = list(tenon_checks(tenon, carried))
    unchanged_by_frp = [*of_tenon, _state(joint), *danger_checks(tenon), *tenon.timber.checks()]
    notes = [*_timber_notes(tenon), *(damage_doubt(tenon, model) if model else ())]
    if is_damaged(joint) and joint.pull_out_mm and not of_tenon:
        words = _NOT_CHECKED.format(gap=joint.pull_out_mm)
        notes.append(Note("tenon_not_checked", NoteKind.CONFIRM, words, joints.ASSUMPTIONS))
    end = survey.end_of(joint)
    facts: dict[str, object] = {"member": end.member, "end": end.end.value} if end else {}
    if end is None:
        # One that is placed on the grid is some member's, and that member is not told of it.
        notes.append(
            replace(_NO_MEMBER, kind=NoteKind.CONFIRM) if joint.grid and joint.towards else _NO_MEMBER
        )
    elif needs := _of_its_member(joint, tenon, end.member):
        unchanged_by_frp.append(Check(key="joint_member", title=_ITS_MEMBER, clause=None, needs=(needs,)))
    bare = moment_check(joint.model_copy(update={"frp": None}), tenon)
    says_nothing = bool(carried.forces) and not (bare.demand or bare.intact or bare.resistance)
    checks = as_found = unchanged_by_frp if says_nothing else [bare, *unchanged_by_frp]
    if sheet := joint.frp:
        material = survey.material_of(sheet.product)
        thickness = defined("n", sheet.layers), defined("t", sheet.t_mm)
        length = joints.bond_length(sheet_stress(material), *thickness, bond_strength(sheet.tau_MPa))
        of_sheet = [*_detailing(sheet, length), *product_checks(sheet, material)]
        checks = [moment_check(joint, tenon), *unchanged_by_frp, *of_sheet]
        facts["bond_length_required_mm"] = length.value
        if ServiceCondition.OUTDOOR in tenon.timber.item.conditions:
            notes.append(Note("frp_exposed", NoteKind.ADVISORY, _EXPOSED, Standard.CECS.clause("4.6.7")))
    safety = _safety(joint, tenon, as_found)
    designed = _safety(joint, tenon, checks) if joint.frp else None
    facts |= safety_facts(safety, designed)
    notes += rating_notes(safety, designed)
    return JointFinding(
        id=joint.id,
        checks=tuple(checks),
        notes=tuple(notes),
        facts=facts,
        joint=joint,
        tenon=tenon,
        carried=carried,
    )


def _of_its_member(joint: Joint, tenon: Tenon, id: str) -> Text | None:
    """What it lacks. An assumed size stands in the way only once the joint has been examined."""
    if tenon.member is None:
        return _ABSENT.format(id=id)
    is_assumed = joint.size_assumed and tenon.member.size_assumed
    return _ASSUMED if is_assumed and seen_of(joint).is_examined else None


def _judged(checks: Sequence[Check]) -> list[Check]:
    """Without that of a moment which nobody has put on it."""
    return [check for check in checks if check.verdict is not Verdict.NOT_CALCULATED]


def _safety(joint: Joint, tenon: Tenon, checks: Sequence[Check]) -> Safety:
    rank = tenon.member.rank if tenon.member else Rank.MAIN
    rating = rating_of(_judged(checks), tenon.timber.heritage, rank, size_assumed=joint.needs_measuring)
    return Safety(is_dangerous(checks, rank), rating)


def _timber_notes(tenon: Tenon) -> Iterator[Note]:
    """What is asked of its member's timber is not asked again."""
    member = tenon.member
    asked = list(TimberInService(member, tenon.survey, member.building).notes()) if member else []
    return (note for note in tenon.timber.notes() if note.kind is not NoteKind.CONFIRM or note not in asked)


def _state(joint: Joint) -> Check:
    damaged = is_damaged(joint)
    why = _IS_DAMAGED if joint.damaged else _IS_OUT.format(most=TIGHT_WITHIN_MM)
    return Check(
        key="joint_condition",
        title=_CONDITION,
        clause=joints.ASSUMPTIONS,
        outcome=Verdict.REPAIR if damaged else Verdict.PASS,
        reason=Text.join([why, _UNTIL_RESEATED], " ", "") if damaged else None,
        needs=(NEEDS_STATE,) if damaged is None else (),
    )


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
