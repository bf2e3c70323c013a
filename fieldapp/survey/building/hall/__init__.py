"""A whole hall from a template: its members and joints, with their names, places, seats and load path."""

from itertools import accumulate, pairwise

from fieldapp.survey.building.decks import Deck
from fieldapp.survey.building.hall import names, proportions
from fieldapp.survey.building.hall.carpentry import Carpentry, Data, Naming, Place, Seat
from fieldapp.survey.building.hall.names import EAST, NORTH, SOUTH, WEST, Sides
from fieldapp.survey.building.hall.post_and_beam import PostAndBeam
from fieldapp.survey.building.hall.roof import PurlinLine, purlin_lines
from fieldapp.survey.building.hall.template import Facing, HallTemplate, Verandas
from fieldapp.survey.building.hall.through_tie import through_tie_frame
from fieldapp.survey.document import Survey
from fieldapp.survey.members.joint import Frame
from fieldapp.survey.members.member import Role
from fieldapp.survey.schema.problems import BadInput, Problem
from fieldapp.working import Text

__all__ = ["LEFT_OUT", "HallTemplate", "describe", "hall_survey"]

LEFT_OUT = Text(
    "The template leaves out hipped and hip-and-gable roofs, bracket sets, upper floors, walls and "
    "foundations, and wind and earthquake. Rafters count only as part of the roof's weight. It makes no "
    "boards under the purlins, no braces, and no joints in posts. Tenons are not sized, and a mortise "
    "weakens a member only once it is recorded.",
    "模板不含庑殿、歇山等屋顶，不含斗栱、楼层、墙体和基础，也不计风荷载和地震作用。椽只计入屋面重量；"
    "不生成垫板、角背和瓜柱上的榫卯。榫头尺寸须另行实测，卯口须另行记录后才扣减截面。",
)
_DESCRIPTION = Text(
    "{frame} frame with flush gables. Bays: {bays}; purlins: {purlins}; {verandas}.",
    "硬山顶，{frame}构架，面阔{bays}间，进深{purlins}檩，{verandas}。",
)
_VERANDAS = {
    Verandas.NONE: Text("no veranda", "不出廊"),
    Verandas.FRONT: Text("a veranda in front", "前出廊"),
    Verandas.REAR: Text("a veranda behind", "后出廊"),
    Verandas.BOTH: Text("verandas in front and behind", "前后出廊"),
}
_NO_ROOF = Text("Give the roof's dead and live loads.", "请填写屋面的恒荷载和活荷载。")
_ORIENTATIONS = {
    # The hall's left and right ends, and north in degrees clockwise from the top of its plan.
    Facing.SOUTH: (Sides(WEST, EAST), 0),
    Facing.EAST: (Sides(SOUTH, NORTH), 90),
    Facing.NORTH: (Sides(EAST, WEST), 180),
    Facing.WEST: (Sides(NORTH, SOUTH), 270),
}
_OF_THE_BUILDING = {"age_years", "protection", "walls_across", "walls_along"}
_HALL = Text("Hall", "大殿")
_ROOF = Text("Roof", "屋面")
_PURLIN = Text("purlin", "檩")
_TIES = {Frame.POST_AND_BEAM: Text("tie", "枋"), Frame.THROUGH_TIE: Text("tie", "斗枋")}


def hall_survey(hall: HallTemplate, prefix: str = "", deck: Deck | None = None) -> Survey:
    """`prefix` starts every number. A `deck` stands in for the template's own roof. Raises `BadInput`."""
    carpentry = Carpentry(hall, prefix)
    deck = deck or _deck(carpentry)
    lines = purlin_lines(hall)
    sides, north = _ORIENTATIONS[hall.facing]
    bays = names.bay_names(len(hall.bays_mm), sides)
    frames = [Place(*numbered) for numbered in enumerate(names.frame_names(bays, sides), start=1)]
    seats = [_frame(carpentry, frame, lines) for frame in frames]
    for index, (left, right) in enumerate(pairwise(seats)):
        for line in lines:
            bay = Place(index + 1, bays[index])
            _purlin_and_tie(carpentry, bay, line, (left[line], right[line]), sides, deck)
    building = {
        "id": hall.id,
        "name": hall.name or carpentry.worded(_HALL),
        **hall.model_dump(mode="json", include=_OF_THE_BUILDING, exclude_unset=True),
        "north_deg": north,
        "axes": _axes(carpentry, frames, lines),
        "form": carpentry.worded(describe(hall)),
        "remark": carpentry.worded(LEFT_OUT),
    }
    return Survey.read(
        {
            "format": 1,
            "buildings": [building],
            "decks": [deck],
            "members": carpentry.members,
            "joints": carpentry.joints,
        }
    )


def describe(hall: HallTemplate) -> Text:
    def counted(number: int) -> Text:
        return Text(str(number), "两" if number == 2 else names.chinese_number(number))

    return _DESCRIPTION.format(
        frame=hall.frame,
        bays=counted(len(hall.bays_mm)),
        purlins=counted(hall.purlins),
        verandas=_VERANDAS[hall.verandas],
    )


def _deck(carpentry: Carpentry) -> Deck:
    if carpentry.hall.roof is None:
        raise BadInput([Problem(("roof",), _NO_ROOF)])
    named = {"id": f"{carpentry.prefix}roof", "name": carpentry.worded(_ROOF)}
    return Deck.read(named | carpentry.hall.roof.as_data())


def _frame(carpentry: Carpentry, frame: Place, lines: list[PurlinLine]) -> dict[PurlinLine, Seat]:
    if carpentry.hall.frame is Frame.THROUGH_TIE:
        return through_tie_frame(carpentry, frame, lines)
    return PostAndBeam(carpentry, frame).put_up(lines)


def _purlin_and_tie(
    carpentry: Carpentry, bay: Place, line: PurlinLine, seats: tuple[Seat, Seat], sides: Sides, deck: Deck
) -> None:
    hall = carpentry.hall
    left, right = (seat.upright for seat in seats)
    length = hall.bays_mm[bay.number - 1]
    board = carpentry.size(proportions.BOARD_DEPTH) if hall.frame is Frame.POST_AND_BEAM else 0
    tie_top = hall.eave_height_mm + line.above_eave_mm
    carpentry.member(
        Naming(f"T{bay.number}-{line.number}", bay, line.side, names.phrase(line.tier, _PURLIN)),
        Role.PURLIN,
        grid=f"{left.grid}-{right.grid}",
        level_mm=tie_top + board,
        section={"shape": "round", "d_mm": hall.column_d_mm},
        length_mm=length,
        carries=[{"deck": deck.id, **strip._asdict()} for strip in line.strips],
        rests_on=[seat.rests_on for seat in seats],
    )
    carpentry.tie(
        Naming(f"F{bay.number}-{line.number}", bay, line.side, names.phrase(line.tier, _TIES[hall.frame])),
        (left, right),
        proportions.EAVE_TIE if line.tier == names.EAVE else proportions.UPPER_TIE,
        tie_top,
        along_bay=(length, sides),
    )


def _axes(carpentry: Carpentry, frames: list[Place], lines: list[PurlinLine]) -> list[Data]:
    places = accumulate(carpentry.hall.bays_mm, initial=0.0)
    numbered: list[Data] = [
        {"axis": str(frame.number), "at_mm": place, "name": carpentry.worded(frame.name)}
        for frame, place in zip(frames, places, strict=True)
    ]
    return [*numbered, *({"axis": line.axis, "at_mm": line.at_mm} for line in lines)]
