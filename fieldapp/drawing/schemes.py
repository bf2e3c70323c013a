"""Dimensioned drawings of FRP schemes, to scale: elevation, section, details and notes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.cutting import cutting_list
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.assess.retrofit.frp.specification import drawing_notes
from fieldapp.codes.cecs.design_limits import LEAST_LAP
from fieldapp.codes.cecs.products import Form
from fieldapp.drawing.retrofit.elevation import BAND, ELEVATION, HIDDEN_BAR, Elevation
from fieldapp.drawing.retrofit.groove import groove_detail
from fieldapp.drawing.retrofit.joint import joint_views
from fieldapp.drawing.retrofit.paper import (
    FIGURE_SIZE,
    TALLEST_ROW,
    WIDTH,
    beside,
    figure,
    numbered_notes,
    stacked,
    view,
)
from fieldapp.drawing.scheme_section import SHEET, Section, section_marks, section_view
from fieldapp.drawing.sketch import FRP, Line, Mark, Pen, Sketch, Words
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    Embedded,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    TensionFace,
    extent_of,
)
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_PIECE = Pen(stroke="#35618f", width=1.4)
_LAYER_PITCH = 13.0
_FACES = {
    TensionFace.BOTTOM: Text("Soffit, seen from below", "底面仰视图"),
    TensionFace.TOP: Text("Top face, seen from above", "顶面俯视图"),
}
_LAYERS = Text(
    "Pieces of each layer, from the timber outwards; lap {lap}", "各层分段（自木材表面向外），搭接 {lap}"
)
_PITCHES = Text("{count} × {pitch}", "{count} × {pitch}")
_TITLE = Text("{id} {scheme}", "{id} {scheme}")


def scheme_sketches(subject: AnySubject, survey: Survey) -> list[Sketch]:
    """One sketch for each scheme. Schemes that differ only in where they lie share one."""
    return [
        stacked(blocks, _TITLE.format(id=subject.id, scheme=title))
        for title, blocks in scheme_blocks(subject, survey)
    ]


def scheme_blocks(subject: AnySubject, survey: Survey) -> Iterator[tuple[Text, list[Sketch]]]:
    """Each scheme's title, and the rows of its drawing, between which a sheet may end."""
    if isinstance(subject, Joint):
        if subject.frp:
            notes = [
                *drawing_notes(subject, [subject.frp], survey),
                cutting_list(subject, [subject.frp], survey),
            ]
            yield subject.frp.title, [*joint_views(subject, subject.frp), *numbered_notes(notes)]
        return
    alike: dict[AnyScheme, list[AnyScheme]] = {}
    for scheme in subject.frp:
        anywhere = scheme.model_copy(update={"from_mm": None, "to_mm": None})
        alike.setdefault(anywhere, []).append(scheme)
    for schemes in alike.values():
        yield schemes[0].title, _member_blocks(subject, schemes, survey)


def _member_blocks(member: Member, schemes: Sequence[AnyScheme], survey: Survey) -> list[Sketch]:
    scheme = schemes[0]
    form = survey.material_of(scheme.product).form
    side = Elevation.of(member, getattr(scheme, "beyond_ends_mm", 0))
    cut_at = _cut_at(scheme, member.length_mm)
    section, scale = Section.to_scale(
        *layout.size_of(member, (cut_at, cut_at)), isinstance(member.section, Round)
    )
    details = [section_view(section_marks(scheme, section), scale)]
    if isinstance(scheme, Embedded):
        details.append(groove_detail(scheme, form))
    notes = [*drawing_notes(member, schemes, survey), cutting_list(member, schemes, survey)]
    elevation = _elevation(side, schemes, cut_at)
    faces = list(_face_views(side, schemes, form))
    if member.role.is_upright:
        room = WIDTH - elevation.width
        views = beside(details) if sum(each.width for each in details) <= room else stacked(details)
        compact = [beside([elevation, stacked([views, *numbered_notes(notes, room)])])]
    elif len(details) == 1:
        written = stacked(numbered_notes(notes, WIDTH - details[0].width))
        compact = [elevation, *faces, beside([*details, written])]
    else:
        compact = []
    if compact and all(row.height <= TALLEST_ROW for row in compact):
        return compact
    return [elevation, *faces, beside(details), *numbered_notes(notes)]


def _cut_at(scheme: AnyScheme, length: float) -> float:
    """Through a hoop of a wrap, and otherwise through the middle."""
    if isinstance(scheme, ColumnWrap):
        hoops = layout.wrap_hoops(scheme, length)
        return sum(hoops[len(hoops) // 2]) / 2
    return sum(extent_of(scheme, length)) / 2


def _elevation(side: Elevation, schemes: Sequence[AnyScheme], cut_at: float) -> Sketch:
    extents = [layout.laid_extent(scheme, side.member) for scheme in schemes]
    places = {0, side.length, *(x for extent in extents for x in extent)}
    marks = [*side.timber(), *side.setting((min(places), max(places)))]
    for scheme in schemes:
        marks += _frp(scheme, side)
    marks += side.cut(cut_at)
    is_whole_length = len(places) == 2
    if not is_whole_length:
        marks += side.chain(places, -22)
    marks += side.chain([0, side.length], -22 if is_whole_length else -42)
    return view(ELEVATION, side.scale, marks, least_width=130)


def _frp(scheme: AnyScheme, side: Elevation) -> list[Mark]:
    extent = layout.laid_extent(scheme, side.member)
    depth = side.size_at(sum(extent) / 2)
    match scheme:
        case SheetFlexure():
            return _flexure(scheme, side)
        case SheetShear():
            is_full = scheme.layout is ShearLayout.CLOSED or not scheme.height_mm
            return [side.band(extent, BAND, high=1 if is_full else (scheme.height_mm or depth) / depth)]
        case ColumnWrap():
            return _wrap(scheme, side)
        case NsmFlexure():
            inset = scheme.groove_d_mm / 2 / depth
            shares = [inset if scheme.face is TensionFace.BOTTOM else 1 - inset]
        case _:
            inset = scheme.groove_d_mm / 2 / depth
            shares = [inset, 0.5, 1 - inset]
    return [side.line(extent, share, HIDDEN_BAR) for share in shares]


def _wrap(scheme: ColumnWrap, side: Elevation) -> list[Mark]:
    hoops = layout.wrap_hoops(scheme, side.length)
    marks: list[Mark] = [side.band(hoop, BAND) for hoop in hoops]
    if len(hoops) > 1:
        first = hoops[0][0]
        last, end = hoops[-1]
        pitches = _PITCHES.format(count=len(hoops) - 1, pitch=figure(hoops[1][0] - first))
        marks += side.chain([first, last, end], 22, {round(first, 1): pitches})
    return marks


def _flexure(scheme: SheetFlexure, side: Elevation) -> list[Mark]:
    hoops = layout.anchor_hoops(scheme, side.length)
    share, outwards = (0, -1) if scheme.face is TensionFace.BOTTOM else (1, 1)
    marks: list[Mark] = [side.band(hoop, BAND) for hoop in hoops]
    marks.append(side.line(layout.laid_extent(scheme, side.member), share, SHEET, outwards))
    # Each end's hoops are dimensioned as a group. The notes give their number and width.
    groups = [hoops[: len(hoops) // 2], hoops[len(hoops) // 2 :]] if hoops else []
    return marks + side.chain((x for group in groups for x in (group[0][0], group[-1][1])), 20)


def _face_views(side: Elevation, schemes: Sequence[AnyScheme], form: Form) -> Iterator[Sketch]:
    """FRP along the grain, on its face, and how each layer of sheet is made up."""
    flexural = [scheme for scheme in schemes if isinstance(scheme, SheetFlexure | NsmFlexure)]
    if not flexural:
        return
    face = replace(side, is_plan=True)
    extents = [layout.laid_extent(scheme, side.member) for scheme in flexural]
    reach = min(0, *(start for start, _ in extents)), max(side.length, *(end for _, end in extents))
    marks = [*face.timber(), *(mark for scheme in flexural for mark in _on_the_face(scheme, face))]
    yield view(_FACES[flexural[0].face], side.scale, [*marks, *face.spanning(reach)])
    sheets = [scheme for scheme in flexural if isinstance(scheme, SheetFlexure) and form is Form.SHEET]
    if any(layout.laps(scheme, side.member) for scheme in sheets):
        layers = [mark for scheme in sheets for mark in _layers(scheme, side)]
        caption = _LAYERS.format(lap=sheets[0].lap_mm or LEAST_LAP)
        yield view(caption, side.scale, [*layers, *side.spanning(reach)])


def _on_the_face(scheme: SheetFlexure | NsmFlexure, face: Elevation) -> list[Mark]:
    extent: Stretch = layout.laid_extent(scheme, face.member)
    width = face.size_at(sum(extent) / 2)
    is_round = isinstance(face.member.section, Round)

    def share(offset: float) -> float:
        """On a log, an offset is measured round the arc."""
        return 0.5 + (math.sin(2 * offset / width) / 2 if is_round else offset / width)

    if isinstance(scheme, SheetFlexure):
        strip = face.band(extent, FRP, share(-scheme.width_mm / 2), share(scheme.width_mm / 2))
        return [strip, *(face.band(hoop, BAND) for hoop in layout.anchor_hoops(scheme, face.length))]
    count = scheme.grooves or 1
    spread = 2 * scheme.groove_w_mm if is_round else width
    offsets = (spread * ((index + 0.5) / count - 0.5) for index in range(count))
    return [face.line(extent, share(offset), _PIECE) for offset in offsets]


def _layers(scheme: SheetFlexure, side: Elevation) -> Iterator[Mark]:
    for layer in range(scheme.layers):
        for index, (start, end) in enumerate(layout.pieces(scheme, side.member, layer)):
            y = layer * _LAYER_PITCH + 2.2 * (index % 2)
            left = side.scale.points(start)
            right = side.scale.points(end)
            yield Line(((left, y), (right, y)), _PIECE)
            yield Words(((left + right) / 2, y - 2.5), figure(end - start), size=FIGURE_SIZE)
