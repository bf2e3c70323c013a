"""A joint is one end of a member: which end that is, and where it lies.

These work on plain data, as a model's `vars` or a stored entry's body, so that a survey and the store share
them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from fieldapp.survey.building.grid import GridPoint, ends_of
from fieldapp.survey.members.joint import End
from fieldapp.working import Text

Data = Mapping[str, Any]
PLACE_KEYS = ("building", "grid", "towards", "level_mm")

_TAKEN = Text(
    "This end of {member} already has the joint {joint}.", "构件 {member} 的这一端已有节点 {joint}。"
)


class MemberEnd(NamedTuple):
    member: str
    end: End


def stated_end(joint: Data) -> MemberEnd | None:
    return MemberEnd(joint["member"], End(joint["end"])) if joint.get("member") else None


def ends_of_joints(joints: Sequence[Data], members: Iterable[Data]) -> dict[str, MemberEnd]:
    """By the joints' numbers. One that names no member is matched by its place, if that leaves no doubt."""
    stated = {joint["id"]: end for joint in joints if (end := stated_end(joint))}
    placed = [joint for joint in joints if is_known_by_its_place(joint)]
    if not placed:
        return stated
    at_points = _members_by_point(members)
    matched = {joint["id"]: end for joint in placed if (end := _end_at(joint, at_points))}
    claims = Counter([*stated.values(), *matched.values()])
    return stated | {id: end for id, end in matched.items() if claims[end] == 1}


def is_known_by_its_place(joint: Data) -> bool:
    return not joint.get("member") and ends_of(joint.get("grid", "")) is not None


def points_of(data: Data) -> set[tuple[str | None, GridPoint]]:
    """Where a member ends, or a joint is. Only what shares a point can bear on a match."""
    return {(data.get("building"), point) for point in ends_of(data.get("grid", "")) or ()}


def doubled_ends(joints: Iterable[Data]) -> Iterator[tuple[int, Text]]:
    """The index of each joint that names an end which an earlier one has, with the refusal."""
    first: dict[MemberEnd, str] = {}
    for index, joint in enumerate(joints):
        if (end := stated_end(joint)) and first.setdefault(end, joint["id"]) != joint["id"]:
            yield index, _TAKEN.format(member=end.member, joint=first[end])


def place_of_end(member: Data, end: End) -> dict[str, Any]:
    """A joint's `PLACE_KEYS`, as far as its member's own place tells them."""
    place = {key: member.get(key) for key in ("building", "level_mm")}
    if points := ends_of(member.get("grid", "")):
        near, far = points if end is End.START else points[::-1]
        place |= {"grid": str(near), "towards": None if far == near else str(far)}
    return {key: value for key, value in place.items() if value is not None}


def with_place(joint: Data, member: Data | None) -> Data:
    """A joint need not repeat where its member is."""
    end = stated_end(joint)
    if end is None or member is None:
        return joint
    own = {key: value for key, value in joint.items() if key not in PLACE_KEYS or value not in ("", None)}
    return place_of_end(member, end.end) | own


class _Candidate(NamedTuple):
    end: MemberEnd
    far: GridPoint
    level_mm: float | None


_ByPoint = Mapping[tuple[str | None, GridPoint], Sequence[_Candidate]]


def _members_by_point(members: Iterable[Data]) -> _ByPoint:
    found = defaultdict(list)
    for member in members:
        points = ends_of(member.get("grid", ""))
        if points and points[0] != points[1]:
            for end, near, far in zip(End, points, points[::-1], strict=True):
                candidate = _Candidate(MemberEnd(member["id"], end), far, member.get("level_mm"))
                found[member.get("building"), near].append(candidate)
    return found


def _end_at(joint: Data, at_points: _ByPoint) -> MemberEnd | None:
    """Members that lie one on another are a whole depth apart, so half the joint's depth tells them apart."""
    points = ends_of(joint["grid"])
    towards = ends_of(joint.get("towards", ""))
    there = at_points.get((joint.get("building"), points[0]), ()) if points else ()
    there = [each for each in there if towards is None or each.far == towards[1]]
    if (level := joint.get("level_mm")) is not None:
        there = [
            each for each in there if each.level_mm is None or abs(each.level_mm - level) < joint["h_mm"] / 2
        ]
        there = [each for each in there if each.level_mm == level] or there
    return there[0].end if len(there) == 1 else None
