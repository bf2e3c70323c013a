"""Prints an assessed item of any kind in full, or many of them as a summary table."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fieldapp.assess.condition import condition_in_words, condition_of, seen_of
from fieldapp.assess.status import Status
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.alike import Groups, groups_in, named
from fieldapp.records.chapters.findings import UTILISATION, VERDICT, verdict_cell
from fieldapp.records.chapters.inputs import entered, listed, photos
from fieldapp.records.chapters.working import Working
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job, owner_of
from fieldapp.records.typesetting.paper import Style
from fieldapp.records.typesetting.tables import CENTRED, PLAIN, Column, Row, table
from fieldapp.survey.kinds import KINDS, Shown, shown_in
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Assessed, Attached
from fieldapp.survey.site_work.material_batch import Batch
from fieldapp.working import Finding, Text

NOTHING = Text("Nothing has been recorded.", "无记录。")
_SEE_NOTE = Text("(note {numbers})", "（注 {numbers}）")
_NOTE = Text("Note {number}: {words}", "注 {number}：{words}")
_MOST_REPEATS = 2
LISTED_PLAINLY = shown_in(Shown.SURVEY, Shown.CAPACITY, Shown.ACCEPTANCE)


def item_in_full(job: Job, key: str, item: Assessed) -> None:
    finding = job.finding(key, item)
    findings.conclusion(job, key, item, finding)
    _details(job, key, item, finding)


def building_in_full(job: Job, key: str, building: Building) -> None:
    """What was entered of it is in the general chapter."""
    finding = job.finding(key, building)
    findings.conclusion(job, key, building, finding)
    findings.requirements(job, finding.checks)
    findings.notes(job, building, finding.all_notes)
    photos(job, building)


def other_parts(job: Job, key: str, item: Assessed, document: RecordKind) -> None:
    """Its parts that have no table or drawing of their own, such as its examinations."""
    for part in (KINDS[each] for each in KINDS[key].parts if each in LISTED_PLAINLY):
        if document in part.printed_in:
            listed(job, part.title, getattr(item, part.key))


def as_originally_designed(job: Job, key: str, item: Attached) -> None:
    """Under today's verdict on its member, if it has one."""
    if member := job.survey.find("members", item.member):
        today = Text("Today's verdict", "现行评定结论")
        findings.conclusion(job, "members", member, job.finding("members", member), today)
    finding = job.finding(key, item)
    findings.conclusion(job, key, item, finding, Text("By the 1950s rules", "按原设计规定"))
    _details(job, key, item, finding)


def _details(job: Job, key: str, item: Assessed, finding: Finding) -> None:
    entered(job, item)
    other_parts(job, key, item, RecordKind.REPORT)
    Working(job, of_member=KINDS[key].is_subject).checks(finding.checks, finding.values)
    findings.notes(job, item, finding.all_notes)
    photos(job, item, full_size=key == "material_batches")


def joint_as_surveyed(job: Job, key: str, joint: Joint) -> None:
    entered(job, joint, without=("actions", "frp"))
    other_parts(job, key, joint, RecordKind.INSPECTION)
    job.paper.paragraph(condition_in_words(condition_of(joint), seen_of(joint)), PLAIN)
    bare = job.assessed(key, joint.model_copy(update={"frp": None}))
    findings.requirements(job, [check for check in bare.checks if not check.is_capacity])
    photos(job, joint)


def summary(job: Job, keys: Sequence[str], groups: Groups | None = None) -> None:
    """One row for those alike that have one status, and the count of each status."""
    groups = groups or groups_in(job)
    lines = [(group, *each) for key in keys for group in groups(key) for each in group.by_status().items()]
    counts = Counter(each.status for key in keys for group in groups(key) for each in group.each)
    is_loaded = any(
        job.items(key) for key in keys if KINDS[key].is_subject or KINDS[key].shown is Shown.CAPACITY
    )
    said = Counter(words for _, (_, reservations), _ in lines for words in reservations)
    footnotes = {words: n for n, words in enumerate((w for w in said if said[w] > _MOST_REPEATS), start=1)}

    def rows() -> Iterator[Row]:
        for group, (status, reservations), items in lines:
            first = items[0]
            words: list[object] = [*group.deciding, *(each for each in reservations if each not in footnotes)]
            if marks := [footnotes[each] for each in reservations if each in footnotes]:
                words[-1:] = [Text.join([*words[-1:], _SEE_NOTE.format(numbers=Text.join(marks))], " ", "")]
            yield (
                Text.join(item.id for item in items) if items[1:] else named(first),
                Text.join(filter(None, [_kind_of(group.key, first), _whose(first)]), " · ", " · "),
                words,
                *([group.utilisation] if is_loaded else []),
                verdict_cell(status),
            )

    small = Style(8)
    columns = (
        Column(Text("Item", "编号及名称"), 28, small),
        Column(Text("Kind", "类别"), 18 if is_loaded else 27, small),
        Column(Text("Governing checks", "控制项"), 29, small),
        *([Column(UTILISATION, 11, CENTRED)] if is_loaded else []),
        Column(VERDICT, 14),
    )
    table(job.paper, columns, rows())
    if footnotes:
        job.paper.paragraph([_NOTE.format(number=n, words=words) for words, n in footnotes.items()], small)
    tally = (Text.join([verdict, counts[verdict]], " ", " ") for verdict in Status if counts[verdict])
    total = Text("{count} in all: {tally}.", "共 {count} 项：{tally}。")
    job.paper.paragraph(
        total.format(count=counts.total(), tally=Text.join(tally, zh="，")) if counts else NOTHING
    )


def _kind_of(key: str, item: Assessed) -> object:
    return (
        item.role if isinstance(item, Member) else item.title if isinstance(item, Joint) else KINDS[key].title
    )


def _whose(item: Assessed) -> str | None:
    return item.name_and_lot if isinstance(item, Batch) else owner_of(item)
