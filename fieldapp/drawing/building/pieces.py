"""What a drawing needs to know of a member or joint, and which of them share a sheet."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from fieldapp.survey.building.axes import Axis
from fieldapp.survey.building.grid import GridPoint, ends_of, walk_key
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Role
from fieldapp.survey.members.subjects import AnySubject

Key = tuple[str, str]
"""The survey's list, `members` or `joints`, and a number in it."""

_MOST_FRAMES = 14
_MOST_PIECES = 700
_DRAWN = {
    *("id", "grid", "level_mm", "role", "section", "length_mm", "towards", "b_mm", "h_mm", "column_mm"),
    *("overhang_start_mm", "overhang_end_mm", "rests_on", "size_assumed"),
}


@dataclass(frozen=True, eq=False, slots=True)
class Piece:
    key: Key
    role: Role | None
    """None for a joint."""
    start: GridPoint
    end: GridPoint
    """The same as `start` for what stands at a crossing. For a joint, where its beam runs to."""
    width_mm: float
    depth_mm: float
    is_round: bool = False
    length_mm: float = 0
    overhangs_mm: tuple[float, float] = (0, 0)
    level_mm: float | None = None
    support: tuple[str, float | None] | None = None
    """The first member that it rests on, and how far along that."""
    is_assumed: bool = False

    @property
    def is_upright(self) -> bool:
        return self.role is not None and self.role.is_upright

    @property
    def spans(self) -> bool:
        return self.role is not None and not self.is_upright and self.start != self.end

    @property
    def is_in_a_frame(self) -> bool:
        return self.start.numbered == self.end.numbered


def piece_from(kind: str, data: Mapping[str, Any]) -> Piece | None:
    """From a member's or joint's valid data. None if it has no place on the grid."""
    ends = ends_of(data.get("grid", ""))
    if ends is None:
        return None
    key = (kind, data["id"])
    if kind == "joints":
        towards = ends_of(data.get("towards", "")) or ends
        return Piece(
            key, None, ends[0], towards[1], data["b_mm"], data["h_mm"], level_mm=data.get("level_mm")
        )
    section = data["section"]
    supports = [rest for rest in data.get("rests_on", ()) if rest.get("member")]
    return Piece(
        key,
        Role(data["role"]),
        *ends,
        width_mm=section.get("d_mm") or section["b_mm"],
        depth_mm=section.get("d_mm") or section["h_mm"],
        is_round="d_mm" in section,
        length_mm=data["length_mm"],
        overhangs_mm=(data.get("overhang_start_mm") or 0, data.get("overhang_end_mm") or 0),
        level_mm=data.get("level_mm"),
        support=(supports[0]["member"], supports[0].get("x_mm")) if supports else None,
        is_assumed=data.get("size_assumed", False),
    )


def pieces_of(subjects: Iterable[AnySubject]) -> list[Piece]:
    pieces = (
        piece_from("joints" if isinstance(subject, Joint) else "members", subject.model_dump(include=_DRAWN))
        for subject in subjects
    )
    return [piece for piece in pieces if piece]


class Stretch(NamedTuple):
    """The frames of one sheet. Neighbouring sheets share a frame, so that no bay falls between them."""

    first: Axis
    last: Axis

    def holds(self, grid: str) -> bool:
        left, right, _, _ = walk_key(grid)
        return self.first <= left < self.last or left == right == self.last


def stretches_of(grids: Mapping[str, int]) -> list[Stretch]:
    """A long building in parts that can still be read. `grids` counts what lies at each grid position."""
    counts: Counter[Axis] = Counter()
    for grid, count in grids.items():
        if ends_of(grid):
            left, right, _, _ = walk_key(grid)
            counts[left] += count
            counts[right] += 0
    stretches = []
    frames: list[Axis] = []
    for axis in sorted(counts):
        is_full = len(frames) >= _MOST_FRAMES or sum(counts[frame] for frame in frames) >= _MOST_PIECES
        if is_full and len(frames) > 1:
            stretches.append(Stretch(frames[0], frames[-1]))
            frames = frames[-1:]
        frames.append(axis)
    return [*stretches, Stretch(frames[0], frames[-1])] if frames else []
