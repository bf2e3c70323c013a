"""A member's recorded defects, measured as НиТУ 122-55 tables 2 and 3 measure them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fieldapp.assess.defect_rules import rule_of
from fieldapp.assess.field_checks import blanks
from fieldapp.assess.member.demands.carried import typed_demands
from fieldapp.codes.nitu.defects import CLUSTER_LENGTH, THIN_BOARD, cluster_spacing, greatest_sum
from fieldapp.survey.members.defects import (
    FOUR_FACES,
    AnyDefect,
    Crack,
    Face,
    Knot,
    Pith,
    SlopeOfGrain,
    current,
)
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.original_design import NituMember
from fieldapp.working import Text
from fieldapp.working.units import MM, ONE, Unit

_TWO_CLUSTERS = 4
_KNOT_PLACES = Text("the position of every knot", "每个木节的位置")
_CRACK_ENDS = Text("where every crack starts and ends", "每条裂缝的起止点")


@dataclass(frozen=True)
class Measure:
    rule: str
    amount: float
    unit: Unit = ONE
    reference: float = 1.0
    """The size of which the table's limit is a share."""
    missing: tuple[Text, ...] = ()
    """What has to be recorded before the amount is known."""


def measures(item: NituMember, member: Member) -> Iterator[Measure]:
    """Only of the defects that there are. A rule may come more than once, for each face or defect."""
    defects = current(member.as_it_stands.defects)
    yield from _counted(defects, member)
    yield from _knots([defect for defect in defects if isinstance(defect, Knot)], item, member)
    yield from _cracks([defect for defect in defects if isinstance(defect, Crack)], member)
    for defect in defects:
        if isinstance(defect, SlopeOfGrain) and defect.mm_per_m:
            yield Measure("slope_of_grain", defect.mm_per_m, MM)


def _counted(defects: Sequence[AnyDefect], member: Member) -> Iterator[Measure]:
    b, h = member.least_size
    thin_board = not isinstance(member.section, Round) and min(b, h) <= THIN_BOARD
    piths = sum(isinstance(defect, Pith) for defect in defects) if thin_board else 0
    rows = (rule_of(defect).nitu_row for defect in defects if not defect.is_sound)
    counts = {
        **Counter(filter(None, rows)),
        "shear_plane_cracks": sum(isinstance(d, Crack) and d.on_shear_plane for d in defects),
        "pith_in_beam" if typed_demands(member).in_bending and h > b else "pith_in_board": piths,
    }
    return (Measure(rule, count) for rule, count in counts.items() if count)


def _knots(knots: Sequence[Knot], item: NituMember, member: Member) -> Iterator[Measure]:
    is_log = isinstance(member.section, Round)
    length = member.length_mm
    if item.spike_knots or (knots and item.spike_knots is None):
        yield Measure("spike_knots", 1, missing=blanks(item, "spike_knots"))
    edge = item.edge_knots_at_joints
    if not is_log and (edge or (edge is None and any(knot.at_joint for knot in knots))):
        yield Measure("joint_edge_knots", 1, missing=blanks(item, "edge_knots_at_joints"))
    positions = [knot.x_mm for knot in knots if knot.x_mm is not None]
    if (spacing := cluster_spacing(positions)) is not None:
        yield Measure("cluster_spacing", spacing, MM)
    if len(knots) >= _TWO_CLUSTERS and len(positions) < len(knots):
        yield Measure("cluster_spacing", 0, missing=(_KNOT_PLACES,))
    if loose := [knot for knot in knots if knot.dead]:
        window = 2000 if is_log else 1000
        yield Measure("loose_knot_count", greatest_sum([(knot.extent(length), 1) for knot in loose], window))
        largest = max(knot.size_mm for knot in loose)
        yield Measure("loose_knot", largest, MM, member.least_size[0] if is_log else 1)
    for face in (Face.ALL,) if is_log else FOUR_FACES:
        yield from _knots_of_face([k for k in knots if is_log or k.face.covers(face)], face, member)


def _knots_of_face(knots: Sequence[Knot], face: Face, member: Member) -> Iterator[Measure]:
    """A log is one face, and its least diameter the reference."""
    if not knots:
        return
    width = member.least_size[face.is_side]
    placed = [(knot.extent(member.length_mm), knot.size_mm) for knot in knots]
    yield Measure("knot_sum", greatest_sum(placed, CLUSTER_LENGTH), MM, width)
    for knot in knots:
        if knot.at_joint or face is Face.ALL:
            yield Measure("joint_knot" if knot.at_joint else "knot", knot.size_mm, MM, width)


def _cracks(cracks: Sequence[Crack], member: Member) -> Iterator[Measure]:
    if not cracks:
        return
    thickness, width = sorted(member.least_size)
    length = member.length_mm
    yield Measure("crack_depth", max(_through(crack, cracks, length) for crack in cracks), MM, thickness)
    runs = [(crack.face, end - start) for crack in cracks for start, end in [crack.extent(length)]]
    if width > 2 * thickness:
        longest = max(sum(run for on, run in runs if on.covers(face)) for face in FOUR_FACES)
    else:
        longest = max(run for _, run in runs)
    yield Measure("crack_length", longest, MM, length)
    if not all(run for _, run in runs):
        yield Measure("crack_length", 0, missing=(_CRACK_ENDS,))


def _through(crack: Crack, cracks: Sequence[Crack], length: float) -> float:
    """Its depth, with that of the deepest crack that may lie opposite it. One all round faces itself."""
    start, end = crack.extent(length)
    opposite = (
        other.depth_mm
        for other in cracks
        if _may_be_opposite(crack.face, other.face)
        and other.extent(length)[0] <= end
        and start <= other.extent(length)[1]
    )
    return crack.depth_mm + max(opposite, default=0)


def _may_be_opposite(one: Face, other: Face) -> bool:
    return Face.ALL in (one, other) or (one is not other and one.is_side == other.is_side)
