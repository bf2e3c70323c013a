"""Where FRP cannot be laid as drawn: on a face that is covered, or round a tenon, a seat or the rafters.

Only what the survey shows is known: the links of the load path, grid positions with levels, and mortises.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.load_path.contacts import is_on_the_side
from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.gaps import bonded_faces, is_made_good
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.survey import Survey
from fieldapp.survey.building.axes import Axis, axis_named
from fieldapp.survey.building.grid import shared_stretch
from fieldapp.survey.members.defects import FOUR_FACES, Face, Mortise
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    extent_of,
)
from fieldapp.survey.members.joint import End, Joint
from fieldapp.survey.members.member import Member, Role, Round
from fieldapp.survey.members.revisits import in_force
from fieldapp.working import Note, NoteKind, Standard, Text, less_than

_WORKING_ROOM_MM = 100
"""Ours: in a narrower gap between two members, nobody can sand a face, cut a groove or roll a sheet."""

_UNDER_A_DECK = (Role.PURLIN, Role.RAFTER, Role.JOIST)
_SIDES = (Face.LEFT, Face.RIGHT)
_TOP_AND_BOTTOM = (Face.TOP, Face.BOTTOM)

_BENEATH = Text("{id}, which lies along its soffit", "紧贴其底面的 {id}")
_ABOVE = Text("{id}, which lies along its top", "紧贴其顶面的 {id}")
_DECK = Text("the rafters or boards on its top", "其顶面的椽或板")
_SEAT = Text("its seat on {id}", "其在 {id} 上的支座")
_WALL = Text("its seat at {x} mm", "距起端 {x} mm 处的支座")
_OWN_TENON = Text("its tenon in {id}", "其插入 {id} 的榫头")
_TENON = Text("the tenon of {id}", "{id} 的榫头")
_RESTING = Text("{id}, which rests on it", "支承于其上的 {id}")
_MORTISE = Text("the mortise at {x} mm", "距起端 {x} mm 处的卯口")
_IN_THE_WAY = Text("In the way: {things}.", "妨碍施工的有：{things}。")
_SAY_HOW = Text(
    "The FRP cannot be laid as drawn. {in_the_way} Move the scheme, or look at the place and say how it is "
    "reached, such as by lifting the member or taking the other down.",
    "纤维材料无法直接按图施工。{in_the_way}请调整方案，或现场查看后说明如何施工（如顶升构件、拆卸相邻构件）。",
)


class Obstruction(NamedTuple):
    faces: tuple[Face, ...]
    start: float
    end: float
    what: Text
    stops_only_hoops: bool = False


def obstructions_of(member: Member, survey: Survey) -> list[Obstruction]:
    found = [*_resting_on_it(member, survey), *_mortises(member)]
    if member.stands:
        return found
    if member.carries or member.roof_member or member.role in _UNDER_A_DECK:
        found.append(Obstruction((Face.TOP,), 0, member.length_mm, _DECK))
    return [*_along_it(member, survey), *found, *_seats(member, survey)]


def in_the_way(schemes: Iterable[AnyScheme], member: Member, known: Sequence[Obstruction]) -> list[Text]:
    pieces = [piece for scheme in schemes for piece in _pieces(scheme, member)]
    return list(dict.fromkeys(each.what for each in known if any(_meets(each, *piece) for piece in pieces)))


def clear_stretches(scheme: AnyScheme, member: Member, known: Sequence[Obstruction]) -> list[Stretch]:
    """Where its main FRP could run unbroken."""
    faces, _, is_hoop = next(_pieces(scheme, member))
    whole = (0.0, member.length_mm)
    start = 0.0
    clear = []
    for each in sorted(
        (each for each in known if _meets(each, faces, whole, is_hoop)), key=lambda o: o.start
    ):
        clear.append((start, each.start))
        start = max(start, each.end)
    return [(left, right) for left, right in [*clear, (start, member.length_mm)] if left < right]


def in_the_way_at(joint: Joint, survey: Survey) -> list[Text]:
    """Of the closed hoops that hold a joint's strips to its member."""
    end = survey.end_of(joint)
    member = survey.links.members.get(end.member) if end else None
    if end is None or member is None or joint.frp is None:
        return []
    face = (joint.column_mm or 0) / 2
    hoops = [(face + a, face + b) for a, b in layout.joint_hoops(joint.frp, joint.frp.bond_length_mm or 0)]
    if end.end is End.END:
        hoops = [(member.length_mm - right, member.length_mm - left) for left, right in hoops]
    known = obstructions_of(member, survey)
    # Its own tenon is behind the column's face, where the hoops start.
    on_one_face = (each for each in known if len(each.faces) == 1)
    return [each.what for each in on_one_face if any(_meets(each, FOUR_FACES, hoop, True) for hoop in hoops)]


def access_notes(things: Sequence[Text]) -> Iterator[Note]:
    if things:
        words = _SAY_HOW.format(in_the_way=listed(things))
        yield Note("frp_access", NoteKind.CONFIRM, words, Standard.CECS.clause("4.1.3"))


def listed(things: Iterable[Text]) -> Text:
    return _IN_THE_WAY.format(things=Text.join(things, "; ", "；"))


def _meets(obstruction: Obstruction, faces: Sequence[Face], stretch: Stretch, is_hoop: bool) -> bool:
    overlaps = less_than(obstruction.start, stretch[1]) and less_than(stretch[0], obstruction.end)
    shares_a_face = any(face in faces for face in obstruction.faces)
    return overlaps and shares_a_face and (is_hoop or not obstruction.stops_only_hoops)


def _pieces(scheme: AnyScheme, member: Member) -> Iterator[tuple[tuple[Face, ...], Stretch, bool]]:
    """The faces that each piece lies on, where, and whether it is a hoop. The main FRP is first."""
    length = member.length_mm
    if isinstance(scheme, ColumnWrap):
        yield from ((FOUR_FACES, hoop, True) for hoop in layout.wrap_hoops(scheme, length))
    elif isinstance(scheme, SheetShear):
        faces = {ShearLayout.CLOSED: FOUR_FACES, ShearLayout.U: (*_SIDES, Face.BOTTOM)}
        yield faces.get(scheme.layout or ShearLayout.SIDES, _SIDES), extent_of(scheme, length), False
    else:
        yield bonded_faces(scheme), extent_of(scheme, length), False
    if isinstance(scheme, SheetFlexure):
        around = FOUR_FACES if isinstance(member.section, Round) else (*_SIDES, *bonded_faces(scheme))
        yield from ((around, hoop, True) for hoop in layout.anchor_hoops(scheme, length))


def _breadth(member: Member) -> float:
    """What it covers of a member that it crosses or stands on. Which way a post is turned is not known."""
    return max(member.least_size) if member.stands else member.least_size[0]


def _seats(member: Member, survey: Survey) -> Iterator[Obstruction]:
    for x, seat in zip(member.supports_mm, member.rests_on, strict=False):
        lower = survey.links.members.get(seat.member or "")
        half = (_breadth(lower) if lower else member.bearing_length_mm or 0) / 2
        if lower and is_on_the_side(seat.x_mm, lower):
            yield Obstruction(FOUR_FACES, x - half, x + half, _OWN_TENON.format(id=lower.id))
        elif half:
            what = _SEAT.format(id=lower.id) if lower else _WALL.format(x=x)
            yield Obstruction((Face.BOTTOM,), x - half, x + half, what)


def _resting_on_it(member: Member, survey: Survey) -> Iterator[Obstruction]:
    for resting in survey.links.resting_on(member.id):
        upper = resting.member
        x = resting.seat.x_mm
        if x is not None and is_on_the_side(x, member):
            yield Obstruction(FOUR_FACES, x, x + upper.least_size[1], _TENON.format(id=upper.id))
        elif x is not None and not member.stands:
            half = _breadth(upper) / 2
            yield Obstruction((Face.TOP,), x - half, x + half, _RESTING.format(id=upper.id))


def _mortises(member: Member) -> Iterator[Obstruction]:
    """FRP along the grain has its own rules for a hole: it is a gap, or leaves room beside it."""
    for defect in in_force(member.defects, member.length_mm):
        if isinstance(defect, Mortise) and not is_made_good(defect):
            start, end = defect.extent(member.length_mm)
            faces = (defect.face,) if defect.depth_mm else _SIDES if defect.face.is_side else _TOP_AND_BOTTOM
            yield Obstruction(faces, start, end, _MORTISE.format(x=start), stops_only_hoops=True)


def _along_it(member: Member, survey: Survey) -> Iterator[Obstruction]:
    level = member.level_mm
    if level is None:
        return
    for other in survey.links.members.values():
        if other.id == member.id or other.building != member.building or other.level_mm is None:
            continue
        shared = shared_stretch(member.grid, other.grid)
        if shared is None or other.level_mm == level:
            continue
        lower, upper = (other, member) if other.level_mm < level else (member, other)
        if less_than(abs(other.level_mm - level) - lower.least_size[1], _WORKING_ROOM_MM):
            face, words = (Face.BOTTOM, _BENEATH) if upper is member else (Face.TOP, _ABOVE)
            yield Obstruction((face,), *_between(member, survey, *shared), words.format(id=other.id))


def _between(member: Member, survey: Survey, own: Sequence[Axis], shared: Sequence[Axis]) -> Stretch:
    """The `shared` axes on a member that runs between its `own`. All its span, if they have no positions."""
    building = survey.find("buildings", member.building)
    at = {axis_named(line.axis): line.at_mm for line in building.axes} if building else {}
    first = float(member.overhang_start_mm)
    last = member.length_mm - member.overhang_end_mm
    if not all(axis in at for axis in (*own, *shared)):
        return first, last
    shares = ((at[axis] - at[own[0]]) / (at[own[1]] - at[own[0]]) for axis in shared)
    start, end = sorted(first + share * (last - first) for share in shares)
    return start, end
