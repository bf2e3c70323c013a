"""Damage short of a danger point, but too heavy to pass on a calculation alone. The limits are ours."""

from collections.abc import Iterator
from itertools import pairwise

from fieldapp.assess.defect_rules import Nature, rule_of
from fieldapp.assess.member.checks.danger_points import sections_with, share_lost
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.heritage.danger import COLUMN_LOSS
from fieldapp.survey.members.defects import Break, Crack, Face
from fieldapp.survey.members.loads import Axial
from fieldapp.working import Note, NoteKind, Text, at_most

_DEEP, _LONG = 3 / 4, 1 / 4
"""Of cracks, as shares of the section that they run into and of the member's length."""
_OPPOSITE_FACES = ((Face.LEFT, Face.RIGHT), (Face.TOP, Face.BOTTOM))

_MENDED_BREAK = Text(
    "A break is recorded as treated. Look at how it was mended and whether it has opened again, and confirm "
    "that the member may stay in service.",
    "断裂已记录为处理完毕。请查看修补做法及是否再次张开，并确认该构件可继续使用。",
)
_MUCH_LOST = Text(
    "{lost} % of a section is lost. Look for splits running from the corners of the loss, and at any timber "
    "let in. Confirm that the member may stay in service.",
    "截面损失已达 {lost}%。请查看缺损转角处有无顺纹开裂、补入的木料是否牢固，并确认该构件可继续使用。",
)
_NEARLY_SPLIT = Text(
    "Cracks leave under a quarter of its thickness, over {length} mm. Look at whether the halves have begun "
    "to part, and hoop it or confirm that they still act together.",
    "裂缝处剩余木材不足截面厚度的四分之一，长达 {length} mm。"
    "请查看两侧是否已开始分离，予以加箍，或确认其仍能共同工作。",
)


def heavy_damage_doubts(model: MemberModel) -> Iterator[Note]:
    if not model.defects:
        return
    if any(isinstance(defect, Break) and defect.treated for defect in model.defects):
        yield Note("break_treated", NoteKind.CONFIRM, _MENDED_BREAK)
    elif not at_most(lost := _most_lost(model), COLUMN_LOSS):
        yield Note("much_lost", NoteKind.CONFIRM, _MUCH_LOST.format(lost=round(100 * lost)))
    if not at_most(length := _nearly_split(model), _LONG * model.length):
        yield Note("nearly_split", NoteKind.CONFIRM, _NEARLY_SPLIT.format(length=length))


def _most_lost(model: MemberModel) -> float:
    """Rot is left to the grade, and a column's damage to its danger point.

    A cut counts where it may lie in tension, other than in a beam's top or soffit: those have their own rule.
    """
    is_upright = model.member.role.is_upright
    natures = set() if is_upright else {Nature.DAMAGE, Nature.REPAIR, Nature.SURFACE}
    if model.demands.axial is Axial.TENSION or model.slope_deg or (is_upright and model.demands.in_bending):
        natures.add(Nature.CUT)
    counted = [defect for defect in model.defects if rule_of(defect).nature in natures]
    return max(map(share_lost, sections_with(model, counted))) if counted else 0.0


def _nearly_split(model: MemberModel) -> float:
    """The greatest length over which cracks, alone or from opposite faces, are deep."""
    cracks = [defect for defect in model.defects if isinstance(defect, Crack)]
    if not cracks or (model.is_split and model.demands.axial is not Axial.COMPRESSION):
        return 0.0  # A beam that is split right through is asked about already.
    places = sorted({x for crack in cracks for x in crack.extent(model.length)})
    lengths = [0.0, 0.0]
    for start, end in pairwise(places):
        here = [
            each for each in cracks if each.extent(model.length)[0] <= start < each.extent(model.length)[1]
        ]
        for n, (faces, thickness) in enumerate(zip(_OPPOSITE_FACES, model.member.least_size, strict=True)):
            depth = sum(max((c.depth_mm for c in here if c.face.covers(face)), default=0) for face in faces)
            lengths[n] += 0 if at_most(depth, _DEEP * thickness) else end - start
    return max(lengths)
