"""The provisional damage points and ratings. They can add a finding, and never lift one."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.findings import sentence
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.codes.heritage import tables as recalled
from fieldapp.survey.heritage import HeritageTables
from fieldapp.survey.members.defects import Bow, HeartDecay, SurfaceDecay
from fieldapp.working import Check, Note, NoteKind, Standard, Text, Verdict, at_most, given
from fieldapp.working.units import ONE

_TITLE = Text("Damage points", "残损点")
_COUNT = Text("Damage points found", "残损点个数")
_SHARE = Text("{kind} takes {found} of the section, over {most}", "{kind}占截面的 {found}，大于 {most}")
_BOTH = Text("Surface and heart decay at one section", "同一截面兼有表层腐朽和心腐")
_AT_END = Text("Surface decay at an end", "端部有表层腐朽")
_BOWED = Text("Bow of {found} mm, over {most} mm", "弯曲矢高 {found} mm，大于 {most} mm")
_RATING = Text("Safety rating as it stands: {rating}.", "按现状承载能力评定的安全性等级：{rating}。")
_WITH_FRP = Text(
    "Safety rating without its FRP: {rating}. With it, which counts only once that work is accepted: "
    "{designed}.",
    "不计纤维加固时的安全性等级：{rating}。加固施工验收合格后方可计入其作用，届时为 {designed}。",
)
_PROVISIONAL = Text("The limits of the ratings are provisional.", "等级界限为暂定值。")


def damage_points_check(model: MemberModel, tables: HeritageTables) -> Check:
    """Decay that is recorded as treated is no longer a damage point."""
    points = list(dict.fromkeys(_points(model, tables)))
    return Check(
        key="damage_points",
        title=_TITLE,
        clause=Standard.GB50165.clause(""),
        demand=given("n", len(points), ONE, _COUNT, basis=tables.basis),
        resistance=given("n_lim", 0),
        on_breach=Verdict.REPAIR,
        reason=sentence(Text.join(points, "; ", "；")) if points else None,
        needs=model.unmeasured,
    )


def _points(model: MemberModel, tables: HeritageTables) -> Iterator[Text]:
    stations = [
        model.residual((each.b, each.h), (defect for defect in each.defects if not defect.treated))
        for _, _, each in model.segments
    ]
    surface, heart = ([_share(each, kind) for each in stations] for kind in (SurfaceDecay, HeartDecay))
    is_column = model.member.role.is_upright
    most = tables.column_surface_decay if is_column else tables.beam_surface_decay
    if not at_most(max(surface), most):
        yield _SHARE.format(kind=SurfaceDecay.title, found=max(surface), most=most)
    if not is_column:
        reach = model.member.least_size[1]
        at_ends = (start < reach or end > model.length - reach for start, end, _ in model.segments)
        if any(share and at_end for share, at_end in zip(surface, at_ends, strict=True)):
            yield _AT_END
        if any(heart):
            yield HeartDecay.title
        return
    if not at_most(max(heart), tables.column_heart_decay):
        yield _SHARE.format(kind=HeartDecay.title, found=max(heart), most=tables.column_heart_decay)
    if any(map(min, surface, heart)):
        yield _BOTH
    bow = max((defect.offset_mm for defect in model.defects if isinstance(defect, Bow)), default=0.0)
    if not at_most(bow, most := model.length / tables.column_bow_divisor):
        yield _BOWED.format(found=bow, most=most)


def _share(residual: Residual, kind: type) -> float:
    section = residual.only(kind).section
    return max(0.0, 1 - section.net.area / section.original.area) if section.has_loss else 0.0


def rating_of(model: MemberModel, tables: HeritageTables, checks: Sequence[Check]) -> recalled.Rating | None:
    """By the strength checks; None while one of them is incomplete, or the size is only assumed."""
    strength = [check for check in checks if check.is_capacity and check.key != "deflection"]
    if not strength or model.member.size_assumed or any(check.needs for check in strength):
        return None
    least = tables.other_member_ratings or recalled.OTHER_MEMBER_RATINGS
    if model.member.rank is Rank.MAIN:
        least = tables.main_member_ratings or recalled.MAIN_MEMBER_RATINGS
    return recalled.rating(max(check.utilisation or 0.0 for check in strength), least)


def rating_note(
    rating: recalled.Rating, tables: HeritageTables, designed: recalled.Rating | None = None
) -> Note:
    words = (_WITH_FRP if designed else _RATING).format(rating=rating, designed=designed)
    if not tables.confirmed_by:
        words = Text.join([words, _PROVISIONAL], " ", "")
    return Note("rating", NoteKind.INFO, words, Standard.GB50292.clause(""))
