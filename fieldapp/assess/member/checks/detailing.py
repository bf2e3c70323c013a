"""Proportions and other rules on a member that are not a resistance."""

from collections.abc import Iterator

from fieldapp.assess.member.checks.net_area import net_area_check
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gb50005.bending import UNRESTRAINED_DEPTH_RATIO
from fieldapp.codes.gbj5 import glulam, proportions
from fieldapp.codes.species import listed_name
from fieldapp.survey.members.defects import Knot
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Glulam, Role
from fieldapp.working import Basis, Check, Note, NoteKind, Standard, Text, Verdict, at_most, given, step
from fieldapp.working.units import MM

_GBJ = Standard.GBJ5
_LATERAL = Text("Lateral stability", "侧向稳定")
_DEEP = Text("h/b is {ratio}, over 4.", "高宽比为 {ratio}，大于 4。")
_RESTRAINT = Text("confirmation that the compression edge is held sideways", "确认受压边有可靠的侧向支撑")
_DEPTH_RATIO = Text("h/b is {ratio}. It should be at most {most}.", "截面高宽比为 {ratio}，不宜大于 {most}。")
_GLULAM_RATIO = Text("Depth to width of glulam", "胶合木截面高宽比")
_LAMINATION = Text("Lamination thickness", "层板厚度")
_THICK = Text("Laminations should be at most {most} mm thick.", "层板厚度不宜大于 {most} mm。")
_SPAN_RATIO = Text("A glulam beam should be 1/8 to 1/25 of its span deep.", "胶合梁的高跨比宜取 1/8～1/25。")
_GLULAM_SIZE = Text("Size factor of glulam", "胶合木截面尺寸修正系数")
_BEYOND_TABLE = Text(
    "a size factor for a section deeper than table 6.7.9 goes", "超出表6.7.9 高度范围的修正系数"
)
_SMALL = Text(
    "A member of a newly used species should keep a net area of 5000 mm².",
    "该构件属新利用树种，净截面宜保有 5000 mm²。",
)
_KNOTS = Text(
    "Knots deducted as holes: {count}. Unless measured, they reach the centre and lie at the worst height.",
    "按缺孔扣除的木节：{count} 个。未实测时，深度算至截面中心，高度取最不利位置。",
)
_SPLIT = Text(
    "Cracks are deep enough to split the section in two. Confirm that the parts still act together.",
    "裂缝深度足以将截面劈开，请确认各部分仍能共同工作。",
)
_LESS_DAMAGED = Text(
    "The section is weaker with a loss left out, or with a knot at another height. The lower value is used.",
    "不计某项损失或木节位于其他高度时，截面的计算值更低，已取其中较低者。",
)


def detailing_findings(model: MemberModel) -> Iterator[Check | Note]:
    member = model.member
    yield from _net_area(model)
    if model.demands.in_bending and not model.is_round:
        yield from _lateral_stability(model)
    if member.glulam:
        yield from _glulam(model, member.glulam)
    elif not model.is_round:
        yield from _sawn_proportions(model)
    if model.demands.axial is not Axial.COMPRESSION and model.is_split:
        yield Note("split_through", NoteKind.CONFIRM, _SPLIT)
    if count := sum(isinstance(loss.defect, Knot) for loss in model.losses):
        yield Note("knots_deducted", NoteKind.INFO, _KNOTS.format(count=count), model.grading.form.table)
    if model.demands.in_bending and any(residual.is_capped for residual in model.residuals):
        yield Note("less_damaged_governs", NoteKind.INFO, _LESS_DAMAGED)


def _net_area(model: MemberModel) -> Iterator[Check | Note]:
    timber = model.timber.timber
    if check := net_area_check(model):
        yield check
    if timber and timber.is_new_species:
        least_area = min(segment.residual.section.net.area for segment in model.segments)
        if least_area < proportions.NEW_SPECIES_NET_AREA_MM2:
            yield Note("new_species_area", NoteKind.ADVISORY, _SMALL, _GBJ.clause("appendix 1", "附录一"))


def _lateral_stability(model: MemberModel) -> Iterator[Check]:
    b, h = model.member.least_size
    outlines = (residual.section.outline for residual in model.anywhere())
    ratio = max([h / b, *(outline.h / outline.b for outline in outlines if outline.area)])
    if not at_most(ratio, UNRESTRAINED_DEPTH_RATIO):
        restrained = model.member.compression_edge_restrained
        yield Check(
            key="lateral_stability",
            title=_LATERAL,
            clause=Standard.GB50005_2017.clause("5.2.3"),
            demand=given("h/b", ratio, basis=Basis.PROVISIONAL),
            outcome=Verdict.PASS if restrained else None,
            reason=_DEEP.format(ratio=ratio),
            needs=() if restrained else (_RESTRAINT,),
        )


def _sawn_proportions(model: MemberModel) -> Iterator[Note]:
    b, h = model.member.least_size
    if model.member.role is Role.PURLIN:
        most = proportions.TILTED_PURLIN_DEPTH_RATIO if model.tilt else proportions.UPRIGHT_PURLIN_DEPTH_RATIO
        clause = _GBJ.clause("6.2.3")
    elif model.member.role in (Role.BEAM, Role.JOIST, Role.TIE_BEAM):
        most = proportions.BEAM_DEPTH_RATIO
        clause = _GBJ.clause("6.2.4")
    else:
        return
    if not at_most(h / b, most):
        yield Note("depth_ratio", NoteKind.ADVISORY, _DEPTH_RATIO.format(ratio=h / b, most=most), clause)


def _glulam(model: MemberModel, made: Glulam) -> Iterator[Check | Note]:
    member = model.member
    b, h = member.least_size
    most = glulam.depth_ratio_limit(
        curved=bool(made.radius_mm), in_compression=model.demands.axial is Axial.COMPRESSION
    )
    yield Check(
        key="glulam_depth_ratio",
        title=_GLULAM_RATIO,
        clause=_GBJ.clause("6.7.7"),
        demand=step("r", given("h", h, MM) / given("b", b, MM)),
        resistance=given("r_lim", most),
    )
    hardwood = bool(member.timber and member.timber.strength_class.is_broadleaf)
    thickest = glulam.lamination_limit(
        made.radius_mm, hard=hardwood or listed_name(member.species) in glulam.HARD_PINES
    )
    if made.radius_mm:
        found = given("t", made.lamination_mm, MM)
        limit = given("t_lim", thickest, MM)
        yield Check(
            key="lamination", title=_LAMINATION, clause=_GBJ.clause("6.7.3"), demand=found, resistance=limit
        )
    elif made.lamination_mm > thickest:
        yield Note("lamination", NoteKind.ADVISORY, _THICK.format(most=thickest), _GBJ.clause("6.7.3"))
    stockiest, slenderest = glulam.SPAN_TO_DEPTH
    if member.role is Role.BEAM and not stockiest <= model.length / h <= slenderest:
        yield Note("glulam_span_ratio", NoteKind.ADVISORY, _SPAN_RATIO, _GBJ.clause("6.7.2"))
    narrowest = model.anywhere()[0].section.outline.b
    if h > glulam.greatest_tabulated_depth(narrowest):
        yield Check(key="glulam_size", title=_GLULAM_SIZE, clause=glulam.SIZE_TABLE, needs=(_BEYOND_TABLE,))
