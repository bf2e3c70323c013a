"""Members and joints that have the same inputs and the same results, so that one working serves them all."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, NamedTuple

from fieldapp.assess.load_path import TakeDown
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.status import Status
from fieldapp.records.chapters import findings
from fieldapp.records.job import Job, Section, title_of
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.member import Round
from fieldapp.survey.schema.base import Assessed, Subject
from fieldapp.working import Finding, NoteKind, Step, Text, Verdict
from fieldapp.working.text import bilingual

DESCRIBING = ("name", "grid", "level_mm", "type_name", "member", "end", "towards", "size_assumed", "remark")
"""Keys that say which one it is. Those alike may differ in them."""
_OF_JOINTS = ("tenon_seated", "tenon_bearing", "tenon_shear", "danger_points")
_OF_EACH = {"id", *DESCRIBING, "attachments", "examinations", "moisture", "treatments", "carries", "rests_on"}
_ALONG_IT = {"loads", *KINDS["members"].parts} - {"decisions"}
_AND_OTHERS = Text("{title} (one of {count} alike)", "{title}（同类共 {count} 个）")


class Judged(NamedTuple):
    """All that a summary needs of an item, without its working."""

    item: Any
    status: Status
    reservations: tuple[Text, ...]


@dataclass
class Alike:
    key: str
    deciding: Sequence[Text]
    """What does not pass, or else the most utilised check."""
    utilisation: str | None
    worked: Any
    """The one whose working is printed."""
    is_graded: bool
    """If any of them has not been examined, that one is worked, so that no grade is read into it."""
    each: list[Judged] = field(default_factory=list)

    def by_status(self) -> dict[tuple[Status, tuple[Text, ...]], list[Any]]:
        found: dict[tuple[Status, tuple[Text, ...]], list[Any]] = {}
        for item, status, reservations in self.each:
            found.setdefault((status, reservations), []).append(item)
        return found


Groups = Callable[[str], Sequence[Alike]]
"""By the key of their list."""


def groups_in(job: Job) -> Groups:
    """Each list is assessed once, when it is first asked for."""
    return cache(lambda key: grouped(job, key, job.items(key)))


def grouped(job: Job, key: str, items: Sequence[Assessed]) -> list[Alike]:
    groups: dict[object, Alike] = {}
    for item in items:
        finding = job.finding(key, item)
        status, reservations = findings.overall(job, key, item, finding)
        likeness = _likeness(job, item, finding) if KINDS[key].is_subject else item.id
        is_graded = any(check.key == "grade" for check in finding.checks)
        if likeness not in groups:
            deciding = findings.shortcomings(finding) or [
                check.title for check in [finding.governing] if check
            ]
            groups[likeness] = Alike(
                key, deciding, findings.utilisation_of(finding.governing), item, is_graded
            )
        group = groups[likeness]
        group.each.append(Judged(item, status, tuple(reservations)))
        if group.is_graded and not is_graded:
            group.worked = item
            group.is_graded = False
    return list(groups.values())


def sections_of(job: Job, groups: Sequence[Alike], write: Callable[[Job, Alike], None]) -> list[Section]:
    return [Section(_title(group), partial(write, job, group)) for group in groups]


def named(item: Assessed) -> Text:
    name = bilingual(item.name) if isinstance(item, Subject) and item.name else None
    return Text.join(filter(None, [item.id, name]), " ", " ")


def _title(group: Alike) -> Text:
    title = title_of(group.worked)
    if isinstance(group.worked, Subject):
        title = Text.join([group.worked.title, named(group.worked)], " ", " ")
    return _AND_OTHERS.format(title=title, count=len(group.each)) if group.each[1:] else title


def _likeness(job: Job, item: Assessed, finding: Finding) -> bytes:
    """The results are compared as well, so that no input that matters can be overlooked here."""
    inputs = item.model_dump(mode="json", exclude_defaults=True, exclude=_OF_EACH)
    checks = [
        (check.key, check.verdict, _figure(check.demand), _figure(check.resistance), check.needs)
        for check in finding.checks
        if check.key != "grade" or check.verdict is not Verdict.PASS or inputs.get("defects")
    ]
    # The note on a seat names a support, which differs between mirror images.
    notes = sorted(
        (
            note.key,
            note.kind,
            "" if note.key.endswith("_area") and note.kind is NoteKind.INFO else note.text.en,
        )
        for note in finding.all_notes
        if note.key != "rating" or finding.facts.get("dangerous")
    )
    # What is wrong at a member's end names its own joint.
    ends = [
        check.reason
        for check in finding.checks
        if check.key in _OF_JOINTS and check.verdict in (Verdict.FAIL, Verdict.REPAIR)
    ]
    forms = [repr(inputs)]
    if isinstance(finding, MemberFinding):
        forms = [repr(form) for form in _forms(finding.assessment.model.take_down, inputs)]
    return hashlib.sha256(
        repr((min(forms), checks, ends, notes, sorted(job.decided(item)))).encode()
    ).digest()


def _figure(line: Step | None) -> str:
    return f"{line.value:.6g}" if line else ""


def _forms(take_down: TakeDown, inputs: dict[str, Any]) -> Iterator[object]:
    """Its inputs and loads; and for a plain beam, those of its mirror image."""
    member = take_down.member
    strips = sorted((strip.deck, strip.width_mm, strip.slope_deg) for strip in member.carries)
    points = [(x, round(force.dead), round(force.live)) for x, force in take_down.points]
    seats = [(seat.area_mm2, seat.held_down) for seat in member.rests_on]
    rest = {key: value for key, value in inputs.items() if not key.startswith("overhang")}
    overhangs = [float(member.overhang_start_mm), float(member.overhang_end_mm)]
    yield rest, strips, overhangs, sorted(points), seats
    is_tapered = isinstance(member.section, Round) and member.section.taper_mm_per_m
    is_plain = not (member.stands or is_tapered or rest.keys() & _ALONG_IT)
    if is_plain and len(member.supports_mm) == 2:
        mirrored = sorted((member.length_mm - x, dead, live) for x, dead, live in points)
        yield rest, strips, overhangs[::-1], mirrored, seats[::-1]
