"""Copies of a member along a grid line: where they stand, and what they may be called."""

import re
import unicodedata
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any, NamedTuple

from fieldapp.survey.building.grid import crossings, ends_of
from fieldapp.survey.members.joint import End
from fieldapp.survey.members.member_ends import PLACE_KEYS, place_of_end
from fieldapp.survey.schema.problems import BadInput
from fieldapp.working import Text

MOST_COPIES = 50
_AXES = re.compile(r"([0-9]{1,3})(?:-([0-9]{1,3}))?|([A-Z])(?:-([A-Z]))?")
_OWN = ("id", "grid", "remark", "clear_wood_MPa")
"""What was seen on, or tested of, the one member."""
_FOUND_AT_A_JOINT = ("name", "pull_out_mm", "damaged", "frp")

_NO_GRID = Text(
    "This member has no grid position such as B2 or B2-C2. Give it one, or type the copies below.",
    "该构件没有形如 B2 或 B2-C2 的轴线位置。请先补填，或在下方直接填写各副本。",
)
_NOT_AXES = Text(
    "Give numbered axes such as 3-6 or 3 5 7, or lettered ones such as C-F.",
    "请填写数字轴号（如 3-6 或 3 5 7）或字母轴号（如 C-F）。",
)
_TOO_MANY = Text("At most {most} copies at a time.", "一次最多复制 {most} 个。").format(most=MOST_COPIES)


class Copy(NamedTuple):
    id: str
    grid: str


class Neighbour(NamedTuple):
    """Another member of the same building."""

    id: str
    role: str
    grid: str


def copied(body: dict[str, Any], copy: Copy, neighbours: Sequence[Neighbour] = ()) -> dict[str, Any]:
    """It rests on the members that stand as far from the original's supports as it does from the original."""
    data = {key: value for key, value in body.items() if key not in _OWN} | copy._asdict()
    if seats := body.get("rests_on"):
        data["rests_on"] = [_moved_seat(seat, body.get("grid", ""), copy.grid, neighbours) for seat in seats]
    return data


def copied_joint(joint: dict[str, Any], end: End, original: str, copy: dict[str, Any]) -> dict[str, Any]:
    """The same joint at the same end of a member's copy, with nothing found on it yet."""
    data = {key: value for key, value in joint.items() if key not in (*_OWN, *_FOUND_AT_A_JOINT, *PLACE_KEYS)}
    number = joint["id"].replace(original, copy["id"], 1)
    if original not in joint["id"]:
        number = f"J-{copy['id']}{'a' if end is End.START else 'b'}"
    return data | place_of_end(copy, end) | {"id": number, "member": copy["id"], "end": end.value}


def _moved_seat(seat: dict[str, Any], grid: str, to: str, neighbours: Sequence[Neighbour]) -> dict[str, Any]:
    """A support that cannot be told is marked as not known, so that no load is put on the wrong member."""
    if not seat.get("member"):
        return seat
    lower = next((each for each in neighbours if each.id == seat["member"]), None)
    if lower and (shift := _shift(grid, to)) and any(shift):
        found = [
            each for each in neighbours if each.role == lower.role and _shift(lower.grid, each.grid) == shift
        ]
        if len(found) == 1:
            return seat | {"member": found[0].id}
    return {key: value for key, value in seat.items() if key != "member"} | {"unknown": True}


def _shift(grid: str, to: str) -> tuple[int, int] | None:
    """By how many numbered and lettered axes a position is moved. None if it is not simply moved."""
    before = ends_of(grid)
    after = ends_of(to)
    if before is None or after is None:
        return None
    pairs = [zip(old, new, strict=True) for old, new in zip(before, after, strict=True)]
    start, end = ([(new.main - old.main, new.sub - old.sub) for old, new in pair] for pair in pairs)
    if start != end or any(sub for _, sub in start):
        return None
    return start[0][0], start[1][0]


def copies_along(id: str, grid: str, axes: str) -> list[Copy]:
    """One for each axis typed, with the member's first end on that axis. Raises `BadInput`."""
    ends = crossings(grid)
    if ends is None or any(len(end.letter) > 1 for end in ends):
        raise BadInput(_NO_GRID)
    first = ends[0]
    copies = list[Copy]()
    for axis in _axes(axes):
        across = ord(axis) - ord(first.letter) if isinstance(axis, str) else 0
        along = 0 if isinstance(axis, str) else axis - first.number
        moved = [(chr(ord(end.letter) + across), end.number + along) for end in dict.fromkeys(ends)]
        if any(letter not in ascii_uppercase or number < 0 for letter, number in moved):
            raise BadInput(_NOT_AXES)
        if across or along:
            place = "-".join(f"{letter}{number}" for letter, number in moved)
            copies.append(Copy(_moved_id(id, grid, place, len(copies) + 1), place))
    return copies


def _axes(typed: str) -> list[int | str]:
    plain = re.sub(r"\s*[-~–—至]\s*", "-", unicodedata.normalize("NFKC", typed).upper())
    axes: list[int | str] = []
    for word in re.findall(r"[^\s,;、]+", plain):
        if not (match := _AXES.fullmatch(word)):
            raise BadInput(_NOT_AXES)
        if match[1]:
            low, high = sorted((int(match[1]), int(match[2] or match[1])))
            axes += range(low, high + 1)
        else:
            low, high = sorted((ord(match[3]), ord(match[4] or match[3])))
            axes += map(chr, range(low, high + 1))
        if len(axes) > MOST_COPIES:
            raise BadInput(_TOO_MANY)
    return list(dict.fromkeys(axes))


def _moved_id(id: str, grid: str, place: str, count: int) -> str:
    """Z-B2 becomes Z-B3 with its grid position; L07 counts on to L08."""
    if grid in id:
        return id.replace(grid, place)
    if match := re.fullmatch(r"(.*?)([0-9]+)", id):
        return f"{match[1]}{int(match[2]) + count:0{len(match[2])}}"
    return f"{id}-{place}"
