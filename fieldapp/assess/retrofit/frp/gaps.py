"""Notches and rot in a face that FRP is bonded to. Until they are filled, it has nothing to hold on to."""

import math

from fieldapp.assess.defect_rules import Takes, rule_of, size_taken
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Loss, is_in_a_ring
from fieldapp.mechanics.section import Disc, Section
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, EarlierRepair, Face, HeartDecay, Mortise
from fieldapp.survey.members.frp import AnyScheme, NsmColumn, NsmFlexure, SheetFlexure, SheetShear, extent_of
from fieldapp.working import at_most, less_than


def gaps_under(scheme: AnyScheme, model: MemberModel) -> list[Loss]:
    """Those that are not recorded as made good, whether or not the scheme says to fill them."""
    start, end = extent_of(scheme, model.length)
    return [
        loss
        for loss in model.losses
        if loss.start < end and loss.end > start and not is_made_good(loss.defect)
        if any(_opens(face, loss.defect, scheme, model) for face in bonded_faces(scheme))
    ]


def is_made_good(defect: AnyDefect) -> bool:
    if isinstance(defect, EarlierRepair) and not defect.loose:
        return True
    return defect.treated or (isinstance(defect, HeartDecay) and defect.filled)


def bonded_faces(scheme: AnyScheme) -> tuple[Face, ...]:
    if isinstance(scheme, SheetFlexure | NsmFlexure):
        return (Face(scheme.face.value),)
    return (Face.LEFT, Face.RIGHT) if isinstance(scheme, SheetShear) else FOUR_FACES


def _opens(face: Face, defect: AnyDefect, scheme: AnyScheme, model: MemberModel) -> bool:
    b, h = model.member.least_size
    match rule_of(defect).takes, defect:
        case Takes.LAYER, _:
            is_all_round = model.is_round and is_in_a_ring(defect, model.defects, model.length)
            return is_all_round or defect.face.covers(face) or _reaches_round_the_log(defect, scheme, model)
        case Takes.CAVITY, HeartDecay() as rot:
            if model.is_round and not isinstance(scheme, SheetFlexure | NsmFlexure):
                return at_most(h / 2, math.hypot(rot.offset_up_mm, rot.offset_right_mm) + size_taken(rot) / 2)
            towards = _towards(face, rot.offset_right_mm if face.is_side else rot.offset_up_mm)
            return at_most((b if face.is_side else h) / 2, towards + size_taken(rot) / 2)
        case Takes.SLOT, Mortise() as hole:
            mouth = mouth_of(hole, face, b, h)
            left_over = (h if face.is_side else b) - mouth
            return bool(mouth) and (at_most(left_over, 0) or less_than(left_over, _width_needed(scheme)))
    return False


def _towards(face: Face, offset: float) -> float:
    return offset if face in (Face.TOP, Face.RIGHT) else -offset


def mouth_of(hole: Mortise, face: Face, b: float, h: float) -> float:
    """The width that a hole takes out of a face: its own, the far one, or one that it breaks out of."""
    through = b if hole.face.is_side else h
    depth = min(hole.depth_mm or through, through)
    if hole.face.is_side == face.is_side:
        return hole.width_mm if hole.face is face or depth == through else 0.0
    across = h if hole.face.is_side else b
    return depth if at_most(across / 2, _towards(face, hole.offset_mm) + hole.width_mm / 2) else 0.0


def _width_needed(scheme: AnyScheme) -> float:
    """What must be left of the face for the FRP to run past a hole. Hoops go on either side of it."""
    if isinstance(scheme, SheetFlexure):
        return scheme.width_mm
    return scheme.groove_w_mm if isinstance(scheme, NsmFlexure) else 0.0


def _reaches_round_the_log(defect: AnyDefect, scheme: AnyScheme, model: MemberModel) -> bool:
    """Whether a loss in a log's side comes round to the edge of a strip along its top or bottom."""
    if not (model.is_round and defect.face.is_side and isinstance(scheme, SheetFlexure)):
        return False
    diameter = model.member.least_size[1]
    half_of_the_loss = math.acos(max(-1.0, 1 - 2 * size_taken(defect) / diameter))
    return half_of_the_loss + scheme.width_mm / diameter > math.pi / 2


def wall_under(scheme: NsmFlexure | NsmColumn, model: MemberModel) -> float | None:
    return thinnest_wall(model, bonded_faces(scheme), *extent_of(scheme, model.length))


def thinnest_wall(model: MemberModel, faces: tuple[Face, ...], start: float, end: float) -> float | None:
    """The least timber between a cavity and one of these faces. None where the stretch is solid."""
    sections = (each.residual.section for each in model.segments if each.start < end and each.end > start)
    walls = [
        _wall(section, hole, faces)
        for section in sections
        for hole in section.holes
        if isinstance(hole, Disc)
    ]
    return max(0.0, min(walls)) if walls else None


def _wall(section: Section, cavity: Disc, faces: tuple[Face, ...]) -> float:
    bounds = section.outline.bounds
    to_centre = {
        Face.TOP: bounds.top - cavity.y,
        Face.BOTTOM: cavity.y - bounds.bottom,
        Face.LEFT: cavity.z - bounds.left,
        Face.RIGHT: bounds.right - cavity.z,
    }
    least = min(to_centre[face] for face in faces)
    if section.is_round and faces == FOUR_FACES:
        least = min(least, section.b_0 / 2 - section.trim.all - math.hypot(cavity.z, cavity.y))
    return least - cavity.d / 2
