"""What the draft advises about a scheme, and what the engineer should know of it."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.findings import failures
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.retrofit.frp.fitted import FittedScheme, Flexural
from fieldapp.assess.retrofit.frp.gaps import gaps_under, is_made_good, mouth_of
from fieldapp.codes.cecs import design_limits as limits
from fieldapp.codes.cecs.products import Fibre, Form
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.survey.members.defects import AnyDefect, Face, Knot, Mortise, SlopeOfGrain
from fieldapp.survey.members.frp import ColumnWrap, ShearLayout, SheetFlexure, Sheets, SheetShear
from fieldapp.working import Note, NoteKind, Standard, Text, at_most

_CECS = Standard.CECS


def _note(key: str, clause: str, en: str, zh: str, kind: NoteKind = NoteKind.ADVISORY) -> Note:
    return Note(f"frp_{key}", kind, Text(en, zh), _CECS.clause(clause))


_TOO_MANY_LAYERS = Text(
    "{scheme}: more than {most} layers are not advised.", "{scheme}：粘贴层数不宜超过 {most} 层。"
)
_VISIBLE = _note(
    "visible_face",
    "3.1.2",
    "Embedded plates or rods are advised where the face stays visible.",
    "清水面构件宜采用内嵌纤维板（筋）加固。",
)
_PLATE_SIZE = _note(
    "plate_size",
    "3.3.2",
    "A plate should be at most 2 mm thick and 200 mm wide.",
    "纤维板偏厚或偏宽，宜控制在厚 2 mm、宽 200 mm 以内。",
)
_GLASS = _note(
    "glass_in_main_member",
    "3.1.2",
    "Glass fibre is advised only for secondary members.",
    "玻璃纤维仅宜用于次要受力构件。",
)
_PRESTRAIN = _note(
    "prestrain",
    "4.1.4",
    "Carbon should not be prestrained beyond 0.004.",
    "碳纤维的预张拉应变不宜大于 0.004。",
)
_SIDES_ONLY = _note(
    "shear_layout", "4.1.1", "U-wraps or closed hoops are advised.", "宜采用 U 形箍或环形箍。"
)
_SECOND_LAYER = _note(
    "second_shear_layer",
    "4.3.1",
    "In the shear formula, a second layer adds nothing.",
    "按抗剪公式，第二层纤维布不再提高承载力。",
    NoteKind.INFO,
)
_ONE_LAYER = _note(
    "wrap_layers", "4.6.4", "A column should have at least 2 layers.", "柱的环向纤维布不宜少于 2 层。"
)
_FULL_WRAP = _note(
    "full_wrap", "4.6.4", "Spaced hoops are preferred to a full wrap.", "宜优先采用条带式，避免满裹。"
)
_SPARSE = _note(
    "sparse_hoops",
    "4.4.1",
    "The hoops cover less than half of the column, and are credited pro rata. The draft states no spacing.",
    "环箍覆盖不足柱长的一半，已按比例折减；规程未规定箍的间距。",
    NoteKind.CONFIRM,
)
_WRAP_WITH_MOMENT = _note(
    "wrap_with_moment",
    "4.4.2",
    "The draft gives the hoops' gain for axial load only, and this column also bends. The hoops are taken to "
    "raise the compressive strength and to leave the bending strength as it is. Confirm this.",
    "规程草案的围束公式仅适用于轴心受压，而本柱同时受弯。现按围束只提高抗压强度、不提高抗弯强度计算，请确认。",
    NoteKind.CONFIRM,
)
_TENSION_EDGE = _note(
    "tension_edge",
    "4.6.2",
    "A knot or sloping grain lies on the strengthened tension face, which is to be avoided. "
    "Confirm that the FRP can work there.",
    "加固的受拉边存在木节或斜纹，应予避免。请确认纤维材料在该处能可靠工作。",
    NoteKind.CONFIRM,
)
_INTERRUPTED = _note(
    "interrupted",
    "4.1.3",
    "A mortise opens in the strengthened face. Confirm that the FRP runs straight and unbroken beside it.",
    "加固面上有卯口，请确认纤维材料能从其旁平直、连续地通过。",
    NoteKind.CONFIRM,
)
_WIDER_THAN_THE_TIMBER = _note(
    "wider_than_timber",
    "4.1.3",
    "The FRP is wider than the sound timber under it. Confirm that its whole width is bonded.",
    "纤维材料宽于其下的完好木材，请确认全宽均能可靠粘结。",
    NoteKind.CONFIRM,
)
_AT_THE_AXIS = _note(
    "neutral_axis",
    "4.6.3",
    "A knot or sloping grain may lie at the neutral axis.",
    "中和轴附近可能存在木节或斜纹。",
)
GENERAL = (
    _note(
        "redistribution",
        "4.1.4",
        "FRP is given no credit for stiffness. "
        "Consider any load that the stiffer member draws from its neighbours.",
        "挠度验算未计纤维材料的刚度；尚应考虑刚度变化引起的内力重分布。",
        NoteKind.INFO,
    ),
    _note(
        "protection",
        "4.1.7",
        "Protect the finished surface, against fire too where that is required.",
        "加固表面应作防护处理，有防火要求时尚应作防火防护。",
        NoteKind.INFO,
    ),
)


def advice_on(fitted: FittedScheme, others: Sequence[FittedScheme]) -> Iterator[Note]:
    scheme = fitted.scheme
    member = fitted.model.member
    if isinstance(scheme, Sheets):
        yield from _layers(scheme, fitted, others)
        if member.face_stays_visible:
            yield _VISIBLE
    if fitted.material.fibre is Fibre.GLASS and member.rank is Rank.MAIN:
        yield _GLASS
    if isinstance(scheme, Flexural):
        yield from _flexure(scheme, fitted)
    elif isinstance(scheme, SheetShear):
        yield from _shear(scheme, fitted)
    elif isinstance(scheme, ColumnWrap):
        yield from _wrap(scheme)
        if _is_needed_under_a_moment(fitted):
            yield _WRAP_WITH_MOMENT


def _layers(scheme: Sheets, fitted: FittedScheme, others: Sequence[FittedScheme]) -> Iterator[Note]:
    """Schemes of one kind that lie on each other are counted together."""
    most = limits.SHEAR_LAYERS if isinstance(scheme, SheetShear) else limits.WRAP_LAYERS
    if isinstance(scheme, SheetFlexure):
        most = limits.FLEXURE_LAYERS.get(fitted.material.form, most)
    stacked = [
        other.scheme
        for other in others
        if other.face is fitted.face and other.start <= fitted.start < other.end
    ]
    if scheme.layers + sum(other.layers for other in stacked if isinstance(other, type(scheme))) > most:
        words = _TOO_MANY_LAYERS.format(scheme=scheme.title, most=most)
        yield Note(f"frp_layers_{fitted.scheme.scheme}", NoteKind.ADVISORY, words, limits.LIMITS)


def _defects_under(fitted: FittedScheme) -> list[AnyDefect]:
    extents = ((defect, defect.extent(fitted.model.length)) for defect in fitted.model.defects)
    return [defect for defect, (start, end) in extents if start <= fitted.end and end >= fitted.start]


def _flexure(scheme: Flexural, fitted: FittedScheme) -> Iterator[Note]:
    material = fitted.material
    if (
        isinstance(scheme, SheetFlexure)
        and material.form is Form.PLATE
        and (scheme.t_mm > limits.PLATE_THICKNESS or scheme.width_mm > limits.PLATE_WIDTH)
    ):
        yield _PLATE_SIZE
    if material.fibre in (Fibre.CARBON, Fibre.HYBRID) and not at_most(
        scheme.prestrain, limits.CARBON_PRESTRAIN
    ):
        yield _PRESTRAIN
    if isinstance(scheme, SheetFlexure) and not fitted.model.is_round:
        widths = (station.section.outline.b for station in fitted.stations(Mode.BENDING))
        if not all(at_most(scheme.width_mm, width) for width in widths):
            yield _WIDER_THAN_THE_TIMBER
    on_face = [defect for defect in _defects_under(fitted) if defect.face.covers(Face(scheme.face.value))]
    if any(isinstance(defect, Knot | SlopeOfGrain) for defect in on_face):
        yield _TENSION_EDGE
    if any(_runs_past(defect, scheme, fitted) for defect in _defects_under(fitted)):
        yield _INTERRUPTED


def _runs_past(defect: AnyDefect, scheme: Flexural, fitted: FittedScheme) -> bool:
    """A hole in the face that leaves room for the FRP. One that leaves none is a gap."""
    if not isinstance(defect, Mortise) or is_made_good(defect):
        return False
    is_gap = any(gap.defect == defect for gap in gaps_under(scheme, fitted.model))
    return not is_gap and bool(mouth_of(defect, Face(scheme.face.value), *fitted.model.member.least_size))


def _shear(scheme: SheetShear, fitted: FittedScheme) -> Iterator[Note]:
    if scheme.layout is ShearLayout.SIDES:
        yield _SIDES_ONLY
    if scheme.layers > 1:
        yield _SECOND_LAYER
    flaws = (defect for defect in _defects_under(fitted) if isinstance(defect, Knot | SlopeOfGrain))
    if any(defect.face.is_side or defect.face is Face.ALL for defect in flaws):
        yield _AT_THE_AXIS


def _wrap(scheme: ColumnWrap) -> Iterator[Note]:
    if scheme.layers < limits.LEAST_WRAP_LAYERS:
        yield _ONE_LAYER
    if (width := scheme.strip_width_mm) and (spacing := scheme.strip_spacing_mm):
        if at_most(spacing, width):
            yield _FULL_WRAP
        elif not at_most(spacing, 2 * width):
            yield _SPARSE


def _is_needed_under_a_moment(fitted: FittedScheme) -> bool:
    """A column that passes without its hoops does not rest on how they are credited."""
    modes = [mode for mode in fitted.modes if mode in fitted.assessment.modes]
    bare = [check for mode in modes for check in fitted.assessment.checks_of(mode)]
    return any(check.key == "compression_with_bending" for check in bare) and bool(failures(bare))
