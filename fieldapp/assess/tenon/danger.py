"""A joint's danger points (JGJ 125 5.5.3). They need no loads."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fieldapp.assess.rating import count_of_danger_points
from fieldapp.assess.tenon.model import SMALL_OF_COLUMN, Tenon
from fieldapp.assess.tenon.strength import LENGTH
from fieldapp.codes.heritage.tenons import DANGEROUS_PULL_OUT, is_loosened
from fieldapp.survey.members.joint import Frame
from fieldapp.working import Check, Text, less_than

_MARKED = Text("the joint is loose, split, crushed or decayed", "榫卯松动、劈裂、压溃或腐朽")
_FAR_OUT = Text("the tenon is {gap} mm out, of {length} mm", "榫长 {length} mm，已拔出 {gap} mm")
_OF_AT_MOST = Text(
    "the tenon is {gap} mm out, of at most {length} mm", "榫长至多 {length} mm，已拔出 {gap} mm"
)


def danger_checks(tenon: Tenon) -> Iterator[Check]:
    """A joint with nothing recorded against it has nothing to judge."""
    if tenon.pull_out or (tenon.joint and tenon.joint.damaged):
        points = [Text(point.en.capitalize(), point.zh) for point in danger_points(tenon)]
        yield replace(count_of_danger_points(points), needs=danger_needs([tenon]))


def danger_needs(tenons: Iterable[Tenon]) -> tuple[Text, ...]:
    return (LENGTH,) if any(map(_may_be_far_out, tenons)) else ()


def danger_points(tenon: Tenon) -> Iterator[Text]:
    if tenon.joint and tenon.joint.damaged:
        yield _MARKED
    yield from far_out(tenon, _share_allowed(tenon))


def far_out(tenon: Tenon, share: float = DANGEROUS_PULL_OUT) -> Iterator[Text]:
    if tenon.longest and less_than(share * tenon.longest, tenon.pull_out):
        yield (_FAR_OUT if tenon.length else _OF_AT_MOST).format(gap=tenon.pull_out, length=tenon.longest)


def _may_be_far_out(tenon: Tenon) -> bool:
    """Whether its length is not measured, and a short one would be too far out."""
    if tenon.length or not is_loosened(tenon.pull_out):
        return False
    return less_than(_share_allowed(tenon) * SMALL_OF_COLUMN * (tenon.column or 0), tenon.pull_out)


def _share_allowed(tenon: Tenon) -> float:
    """A project's own damage points count where they are the stricter."""
    tables = tenon.survey.project.heritage
    if not (tenon.joint and tables and tables.damage_points):
        return DANGEROUS_PULL_OUT
    own = {
        Frame.POST_AND_BEAM: tables.tenon_pull_out_tailiang,
        Frame.THROUGH_TIE: tables.tenon_pull_out_chuandou,
    }
    return min(DANGEROUS_PULL_OUT, own[tenon.joint.frame] if tenon.joint.frame else min(own.values()))
