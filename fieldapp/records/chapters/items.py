"""Any assessed item in full, and many of them at a glance."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fieldapp.assess.condition import as_shown, condition_in_words, condition_of, seen_of
from fieldapp.assess.items import assess_item
from fieldapp.assess.status import Status
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.findings import UTILISATION, VERDICT, utilisation_of, verdict_cell
from fieldapp.records.chapters.inputs import entered, listed, photos
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job, name_of, owner_of
from fieldapp.records.typesetting.tables import CENTRED, PLAIN, Column, Row, table
from fieldapp.survey.kinds import KINDS, Shown, shown_in
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Assessed, Attached
from fieldapp.survey.site_work.material_batch import Batch
from fieldapp.working import Finding, Text

NOTHING = Text("Nothing has been recorded.", "无记录。")
_LISTED_PLAINLY = shown_in(Shown.SURVEY, Shown.CAPACITY, Shown.ACCEPTANCE)


def item_in_full(job: Job, key: str, item: Assessed) -> None:
    finding = job.finding(key, item)
    findings.conclusion(job, key, item, finding)
    _details(job, key, item, finding)


def other_parts(job: Job, key: str, item: Assessed, document: RecordKind) -> None:
    """Its parts that have no table or drawing of their own, such as its examinations."""
    for part in (KINDS[each] for each in KINDS[key].parts if each in _LISTED_PLAINLY):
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
    findings.worked(job, finding.checks, finding.values)
    findings.notes(job, item, finding.all_notes)
    photos(job, item, full_size=key == "material_batches")


def joint_as_surveyed(job: Job, key: str, joint: Joint) -> None:
    entered(job, joint, without=("actions", "frp"))
    other_parts(job, key, joint, RecordKind.INSPECTION)
    job.paper.paragraph(condition_in_words(condition_of(joint), seen_of(joint)), PLAIN)
    bare = as_shown(joint, assess_item(key, joint.model_copy(update={"frp": None}), job.survey))
    findings.requirements(job, [check for check in bare.checks if not check.is_capacity])
    photos(job, joint)


def summary(job: Job, keys: Sequence[str]) -> None:
    """One row for each item of these lists, and the count of each verdict."""
    counts: Counter[Status] = Counter()
    is_loaded = any(
        job.items(key) for key in keys if KINDS[key].is_subject or KINDS[key].shown is Shown.CAPACITY
    )

    def rows() -> Iterator[Row]:
        for key in keys:
            for item in job.items(key):
                finding = job.finding(key, item)
                verdict, reservations = findings.overall(job, key, item, finding)
                counts[verdict] += 1
                yield (
                    name_of(item),
                    Text.join(filter(None, [_kind_of(key, item), _whose(item)]), " · ", " · "),
                    _deciding(finding) + reservations,
                    *([utilisation_of(finding.governing)] if is_loaded else []),
                    verdict_cell(verdict),
                )

    columns = (
        Column(Text("Item", "编号及名称"), 24),
        Column(Text("Kind", "类别"), 14 if is_loaded else 27),
        Column(Text("Governing checks", "控制项"), 39),
        *([Column(UTILISATION, 11, CENTRED)] if is_loaded else []),
        Column(VERDICT, 12),
    )
    table(job.paper, columns, rows())
    tally = (Text.join([verdict, counts[verdict]], " ", " ") for verdict in Status if counts[verdict])
    total = Text("{count} in all: {tally}.", "共 {count} 项：{tally}。")
    job.paper.paragraph(
        total.format(count=counts.total(), tally=Text.join(tally, zh="，")) if counts else NOTHING
    )


def _kind_of(key: str, item: Assessed) -> object:
    return item.role if isinstance(item, Member) else KINDS[key].title


def _whose(item: Assessed) -> str | None:
    return item.name_and_lot if isinstance(item, Batch) else owner_of(item)


def _deciding(finding: Finding) -> list[Text]:
    """What does not pass, or else the most utilised check."""
    return findings.shortcomings(finding) or ([finding.governing.title] if finding.governing else [])
