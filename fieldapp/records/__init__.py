"""A survey's documents: `render` sets any kind as a PDF, and `word` and `cad` make the editable files."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from fieldapp.records.chapters.basis import basis_and_limits
from fieldapp.records.chapters.front import front_of
from fieldapp.records.chapters.signatures import SIGNATURES
from fieldapp.records.chapters.signatures import signatures as signature_blocks
from fieldapp.records.documents import CHAPTERS
from fieldapp.records.issue import Issue, RecordKind, Signer
from fieldapp.records.job import Files, Job, Section
from fieldapp.records.survey_report import LIMITS, limits
from fieldapp.records.typesetting.blocks import set_blocks
from fieldapp.records.typesetting.outline import Progress, numbered, write_contents, write_entries
from fieldapp.records.typesetting.paper import TOP, Paper
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text, language_named

__all__ = ["Files", "Issue", "Progress", "RecordKind", "Signer", "render"]

_MOST_WITHOUT_CONTENTS = 16
_BASIS_AND_LIMITS = (Text("Basis and limits", "依据与适用限制"), basis_and_limits)
_CLOSINGS = {RecordKind.SURVEY_REPORT: (LIMITS, lambda job: set_blocks(job, limits(job)))}


def kind_named(name: str) -> RecordKind:
    try:
        return RecordKind(name)
    except ValueError:
        raise ValueError(f"The kind must be one of {', '.join(RecordKind)}, not {name!r}.") from None


def _close(write: Callable[[Job], None], job: Job, kind: RecordKind, issue: Issue | None) -> None:
    """The basis and limits, on the same page as the signatures, which must never stand alone."""
    trial = replace(job, paper=Paper(job.paper.language, lambda paper: None))
    write(trial)
    trial.paper.heading(SIGNATURES, 0)
    signature_blocks(trial.paper, kind, job.survey.project, issue)
    if trial.paper.page == 1:
        job.paper.make_room(TOP - trial.paper.y)
    write(job)


def render(
    kind: RecordKind | str,
    survey: Survey,
    language: str,
    subject: AnySubject | None = None,
    issue: Issue | None = None,
    files: Files | None = None,
    progress: Progress | None = None,
) -> bytes:
    """A document on the whole survey, or on one member or joint. Without `issue` it is marked as a draft.

    The same arguments give the same bytes. `progress(done, total)` is called after each section.
    """
    kind = kind_named(kind)
    front = front_of(kind, survey, subject, issue)
    paper = Paper(language_named(language), front.decorate)
    job = Job(paper, survey, subject, files, issue, gives_capacity=kind is not RecordKind.INSPECTION)
    title, closing = _CLOSINGS.get(kind, _BASIS_AND_LIMITS)
    entries = numbered(
        [
            *CHAPTERS[kind](job),
            Section(title, partial(_close, closing, job, kind, issue)),
            Section(SIGNATURES, partial(signature_blocks, paper, kind, survey.project, issue)),
        ]
    )
    front.describe(paper)
    is_bound = kind is RecordKind.DOSSIER or (subject is None and len(entries) > _MOST_WITHOUT_CONTENTS)
    has_contents = is_bound or (kind is RecordKind.SURVEY_REPORT and subject is None)
    if is_bound and not kind.opens_with_conclusions:
        front.cover(paper)
    else:
        front.title_block(paper)
    # The conclusions are on page 1, so the contents follow them.
    opening = 1 if kind.opens_with_conclusions else 0
    write_entries(paper, entries[:opening], None, is_bound)
    if has_contents:
        write_contents(paper, entries, is_bound)
    write_entries(paper, entries[opening:], progress, is_bound)
    return paper.finish()
