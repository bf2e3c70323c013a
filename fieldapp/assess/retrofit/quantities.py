"""Net quantities of a design: laps are included, waste is not."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from fieldapp.assess.retrofit.frp import layout
from fieldapp.codes.cecs.design_limits import LEAST_JOINT_LENGTH, LEAST_LAP
from fieldapp.codes.cecs.products import Form
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    Embedded,
    ShearLayout,
    SheetFlexure,
    Sheets,
    SheetShear,
    extent_of,
)
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

METRE = "m"
SQUARE_METRE = "m²"
CUBIC_METRE = "m³"
LITRE = "L"
PLACES = "no."
"""A count. `Quantity.unit_name` gives it in both languages."""
NO_SPECIFICATION = Text.same("")

_THICK = Text("{t} mm thick", "厚 {t} mm")
_SECTION = Text("{w} × {d} mm", "{w} × {d} mm")
_BAR = Text("{area} mm² each", "每根 {area} mm²")
_HOOP_SHEET = Text("Sheet for anchor hoops", "锚固箍用纤维布")
_SURFACE = Text("Preparing, priming and levelling the surface", "表面处理、涂刷底胶及找平")
_PROTECTION = Text("Protective finish over the FRP", "纤维材料表面防护")
_GROOVE = Text("Cutting grooves and making them good", "开槽及槽口修饰")
_ADHESIVE = Text("Structural adhesive in grooves", "槽内结构胶")


@dataclass(frozen=True, slots=True)
class Quantity:
    item: Text
    specification: Text
    amount: float
    unit: str

    @property
    def unit_name(self) -> Text:
        return Text(PLACES, "处") if self.unit == PLACES else Text.same(self.unit)


@dataclass(frozen=True, slots=True)
class _Areas:
    """In mm²."""

    main: float
    """All layers, with their laps."""
    hoops: float
    """Anchor hoops, one layer each, with their laps."""
    covered: float
    """Timber surface under any of it."""


def summed(quantities: Iterable[Quantity]) -> list[Quantity]:
    """Like items added up, in the order in which they first appear."""
    amounts: dict[tuple[Text, Text, str], float] = defaultdict(float)
    for line in quantities:
        amounts[line.item, line.specification, line.unit] += line.amount
    return [
        Quantity(item, size, amount, unit) for (item, size, unit), amount in amounts.items() if amount > 0
    ]


def bonded_area_m2(subject: AnySubject, survey: Survey) -> float:
    """The timber surface that the design covers with sheet or plate, each scheme counted in full."""
    return sum(areas.covered for _, areas in _bonded(subject, survey)) / 1e6


def sheet_volume_mm3(subject: AnySubject, survey: Survey) -> float:
    """Of the bonded sheet and plate, at nominal thickness. Anchor hoops are left out."""
    return sum(areas.main * scheme.t_mm for scheme, areas in _bonded(subject, survey))


def frp_quantities(subject: AnySubject, survey: Survey) -> list[Quantity]:
    lines = []
    for scheme, areas in _bonded(subject, survey):
        material = survey.material_of(scheme.product)
        thick = _THICK.format(t=scheme.t_mm)
        hoops = (material.label, thick) if material.form is Form.SHEET else (_HOOP_SHEET, NO_SPECIFICATION)
        lines += [
            Quantity(material.label, thick, areas.main / 1e6, SQUARE_METRE),
            Quantity(*hoops, areas.hoops / 1e6, SQUARE_METRE),
            Quantity(_SURFACE, NO_SPECIFICATION, areas.covered / 1e6, SQUARE_METRE),
            Quantity(_PROTECTION, NO_SPECIFICATION, areas.covered / 1e6, SQUARE_METRE),
        ]
    if isinstance(subject, Member):
        lines += [line for scheme in subject.frp for line in _embedded(scheme, subject, survey)]
    return summed(lines)


def _embedded(scheme: AnyScheme, member: Member, survey: Survey) -> list[Quantity]:
    if not isinstance(scheme, Embedded):
        return []
    run = layout.laid_length(scheme, member)
    count = scheme.grooves or 1
    w = scheme.groove_w_mm
    d = scheme.groove_d_mm
    metres = count * run / 1000
    return [
        Quantity(
            survey.material_of(scheme.product).label,
            _BAR.format(area=scheme.area_mm2 / count),
            metres,
            METRE,
        ),
        Quantity(_GROOVE, _SECTION.format(w=w / count, d=d), metres, METRE),
        Quantity(_ADHESIVE, NO_SPECIFICATION, (w * d - scheme.area_mm2) * run / 1e6, LITRE),
    ]


def _bonded(subject: AnySubject, survey: Survey) -> Iterator[tuple[Sheets, _Areas]]:
    if isinstance(subject, Joint):
        if subject.frp:
            yield subject.frp, _joint(subject.frp, subject)
        return
    for scheme in subject.frp:
        match scheme:
            case SheetFlexure():
                yield scheme, _flexure(scheme, subject, survey.material_of(scheme.product).form)
            case SheetShear():
                yield scheme, _shear(scheme, subject)
            case ColumnWrap():
                yield scheme, _wrap(scheme, subject)


def _flexure(scheme: SheetFlexure, member: Member, form: Form) -> _Areas:
    """Anchor hoops are U-shaped on a rectangle and closed on a log."""
    extent = extent_of(scheme, member.length_mm)
    run = layout.laid_length(scheme, member)
    lap = scheme.lap_mm or LEAST_LAP
    laps = len(layout.laps(scheme, member)) if form is Form.SHEET else 0
    around = layout.round_an_anchor_hoop(member, extent)
    hoop_lap = lap if isinstance(member.section, Round) else 0.0
    hooped = sum(right - left for left, right in layout.anchor_hoops(scheme, member.length_mm))
    return _Areas(
        main=scheme.layers * scheme.width_mm * (run + laps * lap),
        hoops=hooped * (around + hoop_lap),
        covered=scheme.width_mm * run + hooped * (around - scheme.width_mm),
    )


def _shear(scheme: SheetShear, member: Member) -> _Areas:
    start, end = extent_of(scheme, member.length_mm)
    around = layout.round_shear_sheet(scheme, member)
    lap = (scheme.lap_mm or LEAST_LAP) if scheme.layout is ShearLayout.CLOSED else 0.0
    return _Areas(scheme.layers * (around + lap) * (end - start), 0.0, around * (end - start))


def _wrap(scheme: ColumnWrap, member: Member) -> _Areas:
    hoops = layout.wrap_hoops(scheme, member.length_mm)
    covered = sum((right - left) * layout.girth_of(member, (left, right)) for left, right in hoops)
    laps = sum(right - left for left, right in hoops) * (scheme.lap_mm or LEAST_LAP)
    return _Areas(scheme.layers * (covered + laps), 0.0, covered)


def _joint(sheet: JointSheet, joint: Joint) -> _Areas:
    """Without the column's diameter, the strips are measured along the beam alone."""
    length = sheet.bond_length_mm or LEAST_JOINT_LENGTH
    height = sum(high - low for low, high in layout.joint_strips(joint, sheet))
    strips = height * (2 * length + joint.round_the_column_mm)
    hooped = sum(right - left for left, right in layout.joint_hoops(sheet, length))
    girth = 2 * (joint.b_mm + joint.h_mm)
    hoops = hooped * (girth + (sheet.lap_mm or LEAST_LAP))
    return _Areas(sheet.layers * strips, hoops, strips + hooped * (girth - 2 * height))
