"""Any assessed item in full, and many of them at a glance."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fieldapp.records import findings
from fieldapp.records.findings import UTILISATION, VERDICT, utilisation_of, verdict_cell
from fieldapp.records.inputs import entered, photos
from fieldapp.records.job import Job, name_of, owner_of
from fieldapp.records.tables import CENTRED, Column, Row, table
from fieldapp.survey.base import Assessed
from fieldapp.working import Finding, Text, Verdict

NOTHING = Text("Nothing has been recorded.", "无记录。")


def item_in_full(job: Job, key: str, item: Assessed) -> None:
    entered(job, item)
    finding_in_full(job, item, job.finding(key, item))
    photos(job, item, full_size=key == "material_batches")


def finding_in_full(job: Job, item: Assessed, finding: Finding) -> None:
    findings.worked(job, finding.checks, finding.values)
    findings.notes(job, item, finding.all_notes)
    findings.conclusion(job, finding)


def summary(job: Job, keys: Sequence[str]) -> None:
    """One row for each item of these lists, and the count of each verdict."""
    counts: Counter[Verdict] = Counter()

    def rows() -> Iterator[Row]:
        for key in keys:
            for item in job.items(key):
                finding = job.finding(key, item)
                counts[finding.verdict] += 1
                governing = finding.governing
                yield (
                    name_of(item),
                    Text.join(
                        filter(None, [getattr(item, "role", item.title), owner_of(item)]), " · ", " · "
                    ),
                    _deciding(finding),
                    utilisation_of(governing),
                    verdict_cell(finding.verdict),
                )

    columns = (
        Column(Text("Item", "编号及名称"), 25),
        Column(Text("Kind", "类别"), 21),
        Column(Text("Governing checks", "控制项"), 30),
        Column(UTILISATION, 11, CENTRED),
        Column(VERDICT, 13),
    )
    table(job.paper, columns, rows())
    tally = (Text.join([verdict, counts[verdict]], " ", " ") for verdict in Verdict if counts[verdict])
    total = Text("{count} in all: {tally}.", "共 {count} 项：{tally}。")
    job.paper.paragraph(
        total.format(count=counts.total(), tally=Text.join(tally, zh="，")) if counts else NOTHING
    )


def _deciding(finding: Finding) -> Text | None:
    """What does not pass, or else the most utilised check."""
    titles = [check.title for check in finding.checks if check.verdict is not Verdict.PASS]
    if titles:
        return Text.join(titles, "; ", "；")
    return finding.governing.title if finding.governing else None
