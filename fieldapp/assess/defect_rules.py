"""One row for each kind of defect: what it takes from the section, its grading, its repair and its mark.

Code asks `rule_of` rather than listing kinds. A kind with no row raises, so it is never taken as harmless.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from fieldapp.codes.cecs.design_limits import FILLED_CRACK_WIDTH
from fieldapp.survey.members import defects as kinds
from fieldapp.survey.members.defects import AnyDefect, BaseDefect
from fieldapp.working import Text, at_most


class Nature(Enum):
    ROT = auto()
    """Decay or boring. It must be measured, and it spoils a seat or a connection that it reaches."""
    CUT = auto()
    """An open gap in a face."""
    DAMAGE = auto()
    """Timber that is broken, burnt or gone."""
    CROSS_GRAIN = auto()
    """Fibres that do not run along the member."""
    WEAK_PLANE = auto()
    """A plane along the grain that shears easily."""
    SURFACE = auto()
    DEFORMATION = auto()
    REPAIR = auto()
    UNKNOWN = auto()


class Takes(Enum):
    """What is deducted from the section."""

    NOTHING = auto()
    LAYER = auto()
    """The whole width of a face, to a depth."""
    CAVITY = auto()
    SLOT = auto()
    """A rectangular hole in from a face."""
    KNOT_HOLE = auto()
    """A slot, where the knot is dead or over the limit of the required grade."""
    SHEAR_WIDTH = auto()
    """No area, but width on the plane of a side crack."""


class Graded(Enum):
    """The rows of GBJ 5-88 附录二 that limit it."""

    NOT_LIMITED = auto()
    NEVER_ALLOWED = auto()
    """Outside every grade. What it takes is deducted."""
    KNOTS = auto()
    CRACKS = auto()
    SLOPE_OF_GRAIN = auto()
    PITH = auto()


class Repaired(Enum):
    LEFT_ALONE = auto()
    FILL_CRACK = auto()
    CUT_OUT = auto()
    FILL_CAVITY = auto()
    MEND_BREAK = auto()
    MAKE_GOOD = auto()
    PUT_BACK = auto()
    REFIX = auto()
    WATCH = auto()
    AS_DECIDED = auto()


class Drawn(Enum):
    PATCH = auto()
    LINE = auto()
    SPOT = auto()
    INSIDE = auto()
    """A loss that cannot be seen on a face."""
    OUTLINE = auto()
    """No loss: only the stretch that it affects."""


@dataclass(frozen=True, kw_only=True)
class DefectRule:
    """No column has a default, so a new row has to decide each of them."""

    nature: Nature
    takes: Takes
    size_key: str | None
    """The field that says how much it takes. While that is empty or 0, it takes nothing."""
    graded: Graded
    nitu_row: str | None
    """The row of НиТУ 122-55 tables 2 and 3 that counts it. Knots, cracks, slope and pith are measured."""
    repaired: Repaired
    must_be_repaired: Callable[[Any], bool]
    """Whether it keeps the member from being shown as a pass until it is treated, whatever the grade."""
    needs_a_decision: Callable[[Any], bool]
    """Whether no check can allow for it, so that the member is incomplete until an engineer decides."""
    drawn: Drawn
    followed: Mapping[str, Text]
    """The sizes that are compared from one inspection to the next."""


def _never(defect: BaseDefect) -> bool:
    return False


def _always(defect: BaseDefect) -> bool:
    return True


def _has_no_depth(defect: AnyDefect) -> bool:
    return not size_taken(defect)


def _needs_strips(crack: kinds.Crack) -> bool:
    return not at_most(crack.width_mm or 0.0, FILLED_CRACK_WIDTH)


def _has_unknown_strength(repair: kinds.EarlierRepair) -> bool:
    """A hoop takes no timber and a measured patch is deducted. Nothing says what a splice can carry."""
    if repair.method is kinds.RepairMethod.PATCH:
        return not repair.depth_mm
    return repair.method is not kinds.RepairMethod.IRON_HOOP


RULES: Mapping[type[BaseDefect], DefectRule] = {
    kinds.Knot: DefectRule(
        nature=Nature.CROSS_GRAIN,
        takes=Takes.KNOT_HOLE,
        size_key="size_mm",
        graded=Graded.KNOTS,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.SPOT,
        followed={},
    ),
    kinds.Crack: DefectRule(
        nature=Nature.WEAK_PLANE,
        takes=Takes.SHEAR_WIDTH,
        size_key="depth_mm",
        graded=Graded.CRACKS,
        nitu_row=None,
        repaired=Repaired.FILL_CRACK,
        must_be_repaired=_needs_strips,
        needs_a_decision=_never,
        drawn=Drawn.LINE,
        followed={"width_mm": Text("Crack width", "裂缝宽度"), "depth_mm": Text("Crack depth", "裂缝深度")},
    ),
    kinds.SurfaceDecay: DefectRule(
        nature=Nature.ROT,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NEVER_ALLOWED,
        nitu_row="decay",
        repaired=Repaired.CUT_OUT,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.PATCH,
        followed={"depth_mm": Text("Decay depth", "腐朽深度")},
    ),
    kinds.HeartDecay: DefectRule(
        nature=Nature.ROT,
        takes=Takes.CAVITY,
        size_key="diameter_mm",
        graded=Graded.NEVER_ALLOWED,
        nitu_row="decay",
        repaired=Repaired.FILL_CAVITY,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.INSIDE,
        followed={"diameter_mm": Text("Heart decay diameter", "心腐直径")},
    ),
    kinds.InsectHoles: DefectRule(
        nature=Nature.ROT,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NEVER_ALLOWED,
        nitu_row="insect_holes",
        repaired=Repaired.CUT_OUT,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.PATCH,
        followed={"depth_mm": Text("Depth of insect damage", "蛀蚀深度")},
    ),
    kinds.SurfaceGalleries: DefectRule(
        nature=Nature.SURFACE,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row="surface_galleries",
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.SlopeOfGrain: DefectRule(
        nature=Nature.CROSS_GRAIN,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.SLOPE_OF_GRAIN,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.OUTLINE,
        followed={},
    ),
    kinds.Pith: DefectRule(
        nature=Nature.WEAK_PLANE,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.PITH,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.OUTLINE,
        followed={},
    ),
    kinds.Notch: DefectRule(
        nature=Nature.CUT,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.Mortise: DefectRule(
        nature=Nature.CUT,
        takes=Takes.SLOT,
        size_key="width_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.Bow: DefectRule(
        nature=Nature.DEFORMATION,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.LEFT_ALONE,
        must_be_repaired=_never,
        needs_a_decision=_never,
        drawn=Drawn.OUTLINE,
        followed={"offset_mm": Text("Bow or sag", "弯曲矢高")},
    ),
    kinds.Break: DefectRule(
        nature=Nature.DAMAGE,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.MEND_BREAK,
        must_be_repaired=_always,
        needs_a_decision=_has_no_depth,
        drawn=Drawn.PATCH,
        followed={"depth_mm": Text("Depth of the break", "断裂深度")},
    ),
    kinds.Charring: DefectRule(
        nature=Nature.DAMAGE,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.CUT_OUT,
        must_be_repaired=_always,
        needs_a_decision=_has_no_depth,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.MissingPart: DefectRule(
        nature=Nature.DAMAGE,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.MAKE_GOOD,
        must_be_repaired=_always,
        needs_a_decision=_has_no_depth,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.Lean: DefectRule(
        nature=Nature.DEFORMATION,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.WATCH,
        must_be_repaired=_never,
        needs_a_decision=lambda lean: None in (lean.to_front_mm, lean.to_right_mm),
        drawn=Drawn.OUTLINE,
        followed={
            "to_front_mm": Text("Lean to the front", "向前倾斜量"),
            "to_right_mm": Text("Lean to the right", "向右倾斜量"),
        },
    ),
    kinds.Settlement: DefectRule(
        nature=Nature.DEFORMATION,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.WATCH,
        must_be_repaired=_never,
        needs_a_decision=_always,
        drawn=Drawn.OUTLINE,
        followed={"drop_mm": Text("Settlement", "沉降量")},
    ),
    kinds.Rolled: DefectRule(
        nature=Nature.DEFORMATION,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.PUT_BACK,
        must_be_repaired=_always,
        needs_a_decision=_always,
        drawn=Drawn.OUTLINE,
        followed={"shift_mm": Text("Roll of the purlin", "外滚距离")},
    ),
    kinds.EarlierRepair: DefectRule(
        nature=Nature.REPAIR,
        takes=Takes.LAYER,
        size_key="depth_mm",
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.REFIX,
        must_be_repaired=lambda repair: repair.loose,
        needs_a_decision=_has_unknown_strength,
        drawn=Drawn.PATCH,
        followed={},
    ),
    kinds.OtherDamage: DefectRule(
        nature=Nature.UNKNOWN,
        takes=Takes.NOTHING,
        size_key=None,
        graded=Graded.NOT_LIMITED,
        nitu_row=None,
        repaired=Repaired.AS_DECIDED,
        must_be_repaired=_never,
        needs_a_decision=_always,
        drawn=Drawn.OUTLINE,
        followed={},
    ),
}

_SPOILING = (Repaired.CUT_OUT, Repaired.FILL_CAVITY)
SPOILING_KINDS = frozenset(
    model.model_fields["kind"].default for model, rule in RULES.items() if rule.repaired in _SPOILING
)
"""The kinds that `is_spoilt` can be true of, as they are stored."""


def rule_of(defect: BaseDefect) -> DefectRule:
    """By its own class: a subclass does not inherit a row."""
    try:
        return RULES[type(defect)]
    except KeyError:
        raise LookupError(f"{type(defect).__name__} has no row in {__name__}.RULES") from None


def size_taken(defect: AnyDefect) -> float:
    """The depth, diameter or width that it takes, in mm; 0 if that is not measured, or it takes nothing."""
    key = rule_of(defect).size_key
    return (getattr(defect, key) or 0.0) if key else 0.0


def is_rot(defect: AnyDefect) -> bool:
    """Not a place that was probed and found sound."""
    return rule_of(defect).nature is Nature.ROT and not defect.is_sound


def is_spoilt(defect: AnyDefect) -> bool:
    """Soft timber that is still in place, as opposed to a gap with sound faces."""
    return rule_of(defect).repaired in _SPOILING and not defect.is_sound


def is_gap(defect: AnyDefect) -> bool:
    """A cut or fracture, whose corners concentrate stress."""
    return rule_of(defect).nature in (Nature.CUT, Nature.DAMAGE, Nature.REPAIR) and not is_spoilt(defect)


def is_abrupt(defect: AnyDefect) -> bool:
    """A gap whose corners are open. A patch that is still fast closes them."""
    return is_gap(defect) and not (isinstance(defect, kinds.EarlierRepair) and not defect.loose)


def is_unmeasured(defect: AnyDefect) -> bool:
    return is_rot(defect) and not size_taken(defect)
