"""Records of strengthening work, with the pull-off report that the draft prescribes."""

from collections.abc import Iterator, Mapping
from typing import Any

from fieldapp.codes.cecs.pull_off import Method
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.inputs import NUMBER, entered, photos, stated
from fieldapp.records.chapters.items import item_in_full
from fieldapp.records.chapters.working import Working
from fieldapp.records.job import Job
from fieldapp.records.typesetting.tables import CENTRED, Column, Row, table
from fieldapp.survey.schema.base import Assessed
from fieldapp.survey.schema.fields import NO, YES, field_of
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.working import Finding, Text, rounded

_NONE = Text("None", "无")


def work_record(job: Job, key: str, item: Assessed) -> None:
    if isinstance(item, PullOffGroup):
        _pull_off_report(job, key, item)
    else:
        item_in_full(job, key, item)


def _pull_off_report(job: Job, key: str, group: PullOffGroup) -> None:
    """Every item of A.5.5 or B.6.5, so that the section can stand alone."""
    finding = job.finding(key, group)
    findings.conclusion(job, key, group, finding)
    entered(job, group, without=("specimens",), more=_report_items(job, group))
    columns = (
        NUMBER,
        Column(Text("Mark", "试样编号"), 16, CENTRED),
        Column(Text("Failure load (N)", "破坏荷载（N）"), 18, CENTRED),
        Column(Text("Failure mode", "破坏形式"), 28),
        Column(Text("Strength (MPa)", "粘结强度（MPa）"), 18, CENTRED),
        Column(Text("In the mean", "计入平均值"), 14, CENTRED),
    )
    table(job.paper, columns, _specimen_rows(group, finding))
    Working(job, of_member=False).checks(finding.checks, finding.values)
    findings.notes(job, group, finding.all_notes)
    photos(job, group)


def _report_items(job: Job, group: PullOffGroup) -> Iterator[tuple[Text, object]]:
    project = job.survey.project
    yield Text("Number of specimens", "试样数量"), len(group.specimens)
    if not group.anomalies:
        yield field_of(group, "anomalies").title, _NONE
    if group.method is Method.SITE:
        yield from stated(project, "name", "owner", "client", "contractor", "inspection_body")
        if not group.sampled_by and project.inspection_body:
            yield field_of(group, "sampled_by").title, project.inspection_body
    elif batch := job.survey.find("material_batches", group.batch):
        yield from stated(batch, "name", "lot", "maker")


def _specimen_rows(group: PullOffGroup, finding: Finding) -> Iterator[Row]:
    facts: Mapping[str, Any] = finding.facts
    digits = max(check.digits for check in finding.checks)
    results = zip(group.specimens, facts["strengths_MPa"], facts["counted"], strict=True)
    for number, (specimen, strength, counted) in enumerate(results, start=1):
        load = rounded(specimen.load_N, 6)
        yield (
            number,
            specimen.mark or None,
            load,
            specimen.mode,
            rounded(strength, digits),
            YES if counted else NO,
        )
