"""What is done to the timber itself: each repair and infill at its place, and any hoops, splice or props."""

from collections.abc import Iterator

from fieldapp.assess.defect_rules import Drawn, Takes, rule_of, size_taken
from fieldapp.assess.retrofit.carpentry.defect_repairs import Repair
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.carpentry.treatment import chosen_work, still_to_do
from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.drawing.retrofit.elevation import ELEVATION, Elevation
from fieldapp.drawing.retrofit.paper import FIGURE_SIZE, TALLEST_ROW, WIDTH, beside, note, stacked, view
from fieldapp.drawing.scheme_section import Section, section_view
from fieldapp.drawing.sketch import DEFECT, INK, LOSS, THIN, Line, Mark, Pen, Sketch, Words
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, Crack, Face, HeartDecay
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.members.treatment import Measure, Treatment
from fieldapp.working import Text

NEW_TIMBER = Pen(stroke=INK, fill="#c9dfb9")
_IRON = Pen(stroke=INK, width=2.4)
_DRAWN = (Measure.HOOP, Measure.SPLICE, Measure.PROP, Measure.REPLACE)
_MOST_DIMENSIONS = 12
_CUT_AT = 0.58
"""Off the middle, where a lone hoop or prop stands."""
_PROP_HEIGHT = 16.0
_BY_THE_ENGINEER = Text(
    "The app does not size hoops, splices or props: build them to the engineer's details.",
    "铁箍、墩接榫和支顶的尺寸不由本软件设计，应按工程师的详图施工。",
)


def drawn_choice(subject: AnySubject) -> Treatment | None:
    """What is still to be done, if it is more than filling or watching."""
    choice = still_to_do(subject)
    return choice if choice and choice.measure in _DRAWN else None


def repair_blocks(member: Member, survey: Survey) -> list[Sketch]:
    """The rows of the drawing. None for a member that has neither FRP nor a choice that can be drawn."""
    choice = drawn_choice(member)
    if not (choice or member.frp):
        return []
    repairs = [(each.defect, each) for each in repair_list(member, survey) if each.defect]
    if not (choice or repairs):
        return []
    elevation = _elevation(member, choice, [defect for defect, _ in repairs])
    notes = list(_notes(choice, member, [repair for _, repair in repairs]))
    section = [_section(member)] if choice else []

    def written(width: float = WIDTH) -> list[Sketch]:
        return [note(words, width, label) for label, words in notes]

    if member.role.is_upright:
        rows = [beside([elevation, stacked([*section, *written(WIDTH - elevation.width)])])]
    elif section:
        rows = [elevation, beside([*section, stacked(written(WIDTH - section[0].width))])]
    else:
        rows = [elevation, *written()]
    return rows if all(row.height <= TALLEST_ROW for row in rows) else [elevation, *section, *written()]


def _elevation(member: Member, choice: Treatment | None, defects: list[AnyDefect]) -> Sketch:
    side = Elevation.of(member)
    extents = [defect.extent(side.length) for defect in defects]
    places = {0, side.length, *(x for extent in extents for x in extent)}
    marks = [*side.timber(), *side.setting()]
    marks += [mark for defect in defects for mark in _defect(defect, side)]
    if choice:
        marks += [*_chosen(choice, side), *side.cut(side.length * _CUT_AT)]
        places.update(_places_of(choice, side.length))
    marks += _tags(extents, side)
    below = 22 + (_PROP_HEIGHT if choice and choice.measure is Measure.PROP else 0)
    if 2 < len(places) <= _MOST_DIMENSIONS:
        marks += side.chain(places, -below)
        below += 20
    return view(ELEVATION, side.scale, [*marks, *side.chain([0, side.length], -below)], least_width=130)


def _section(member: Member) -> Sketch:
    x = member.length_mm * _CUT_AT
    section, scale = Section.to_scale(*layout.size_of(member, (x, x)), isinstance(member.section, Round))
    return section_view(section.timber(), scale)


def _notes(choice: Treatment | None, member: Member, repairs: list[Repair]) -> Iterator[tuple[str, Text]]:
    if choice:
        yield from (("•", work.text) for work in chosen_work(choice, member))
        if choice.measure is not Measure.REPLACE:
            yield "•", _BY_THE_ENGINEER
    for number, repair in enumerate(repairs, start=1):
        yield f"R{number}", repair.text


def _places_of(choice: Treatment, length: float) -> list[float]:
    """Hoops and props are spread evenly over their stretch, or clear of the ends if none is given."""
    extent = choice.extent(length)
    if choice.measure in (Measure.SPLICE, Measure.REPLACE):
        return list(extent or ()) if choice.measure is Measure.SPLICE else []
    count = choice.count or (1 if choice.measure is Measure.PROP else 0)
    start, end = extent or (0, length)
    if extent and count > 1:
        return [start + (end - start) * index / (count - 1) for index in range(count)]
    return [start + (end - start) * (index + 1) / (count + 1) for index in range(count)]


def _chosen(choice: Treatment, side: Elevation) -> list[Mark]:
    places = _places_of(choice, side.length)
    match choice.measure:
        case Measure.REPLACE:
            return [side.band((0, side.length), NEW_TIMBER)]
        case Measure.SPLICE:
            return [side.band((places[0], places[1]), NEW_TIMBER)] if places else []
        case Measure.HOOP:
            return [Line((side.at(x, 0, -1.5), side.at(x, 1, 1.5)), _IRON) for x in places]
    return [Line((side.at(x, 0), side.at(x, 0, -_PROP_HEIGHT)), _IRON) for x in places]


def _defect(defect: AnyDefect, side: Elevation) -> list[Mark]:
    start, end = defect.extent(side.length)
    spot = 2 / side.scale.points(1)
    extent = (start - spot, end + spot) if end - start < spot else (start, end)
    depth = side.size_at(sum(extent) / 2)
    share = min(1.0, max(size_taken(defect), spot) / depth)
    rule = rule_of(defect)
    if isinstance(defect, Crack):
        on_a_face = {Face.TOP: 0.92, Face.BOTTOM: 0.08}.get(defect.face, 0.5)
        height = on_a_face if defect.height_mm is None else min(1.0, defect.height_mm / depth)
        return [side.line(extent, height, DEFECT)]
    if isinstance(defect, HeartDecay):
        middle = 0.5 + defect.offset_up_mm / depth
        return [side.band(extent, LOSS, max(0.0, middle - share / 2), min(1.0, middle + share / 2))]
    if rule.drawn is Drawn.OUTLINE:
        return []
    if defect.face.is_side:
        return [side.band(extent, LOSS, 0.15, 0.85)]
    if rule.takes is Takes.SLOT:
        share = min(1.0, (getattr(defect, "depth_mm", None) or depth) / depth)
    bands = {Face.BOTTOM: (0.0, share), Face.TOP: (1 - share, 1.0)}
    return [side.band(extent, LOSS, *band) for face, band in bands.items() if defect.face.covers(face)]


def _tags(extents: list[Stretch], side: Elevation) -> Iterator[Mark]:
    """In a row beside the member, each moved along until it is clear of the one before."""
    pitch = min(16 / side.scale.points(1), side.length / max(1, len(extents)))
    middles = sorted((sum(extent) / 2, number) for number, extent in enumerate(extents, start=1))
    last = -pitch
    for index, (middle, number) in enumerate(middles):
        last = min(max(middle, last + pitch), side.length - (len(middles) - 1 - index) * pitch)
        x, y = side.clear_of(last, 13)
        yield Line((side.at(middle, 0.8), (x, y)), THIN)
        if side.member.role.is_upright:
            yield Words((x - 1, y + 2), Text.same(f"R{number}"), "end", FIGURE_SIZE)
        else:
            yield Words((x, y - 2), Text.same(f"R{number}"), size=FIGURE_SIZE)
