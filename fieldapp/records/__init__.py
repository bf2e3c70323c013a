"""PDF documents."""

from dataclasses import replace
from functools import partial

from fieldapp.assess.status import count_seen, seen_in_words
from fieldapp.records.chapters.basis import basis_and_limits
from fieldapp.records.chapters.front import Front
from fieldapp.records.chapters.signatures import signatures as signature_blocks
from fieldapp.records.documents import CHAPTERS
from fieldapp.records.issue import Issue, RecordKind, Signer
from fieldapp.records.job import Files, Job, Section
from fieldapp.records.typesetting.outline import Progress, numbered, write_contents, write_entries
from fieldapp.records.typesetting.paper import TOP, Paper
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.working import Text, language_named

__all__ = ["Files", "Issue", "Progress", "RecordKind", "Signer", "render"]

_MOST_WITHOUT_CONTENTS = 16
_SIGNATURES = Text("Signatures", "签署")


def kind_named(name: str) -> RecordKind:
    try:
        return RecordKind(name)
    except ValueError:
        raise ValueError(f"The kind must be one of {', '.join(RecordKind)}, not {name!r}.") from None


def _closing(job: Job, kind: RecordKind, issue: Issue | None) -> None:
    """The basis and limits, on the same page as the signatures, which must never stand alone."""
    trial = replace(job, paper=Paper(job.paper.language, lambda paper: None))
    basis_and_limits(trial)
    trial.paper.heading(_SIGNATURES, 0)
    signature_blocks(trial.paper, kind, job.survey.project, issue)
    if trial.paper.page == 1:
        job.paper.make_room(TOP - trial.paper.y)
    basis_and_limits(job)


def render(
    kind: RecordKind | str,
    survey: Survey,
    language: str,
    subject: Member | Joint | None = None,
    issue: Issue | None = None,
    files: Files | None = None,
    progress: Progress | None = None,
) -> bytes:
    """A document on the whole survey, or on one member or joint. Without `issue` it is marked as a draft.

    The same arguments give the same bytes. `progress(done, total)` is called after each section.
    """
    kind = kind_named(kind)
    subjects: list[Member | Joint] = [subject] if subject else [*survey.members, *survey.joints]
    front = Front(kind, survey.project, subject, issue, seen_in_words(count_seen(subjects)))
    paper = Paper(language_named(language), front.decorate)
    job = Job(paper, survey, subject, files)
    entries = numbered(
        [
            *CHAPTERS[kind](job),
            Section(Text("Basis and limits", "依据与适用限制"), partial(_closing, job, kind, issue)),
            Section(_SIGNATURES, partial(signature_blocks, paper, kind, survey.project, issue)),
        ]
    )
    front.describe(paper)
    is_bound = kind is RecordKind.DOSSIER or (subject is None and len(entries) > _MOST_WITHOUT_CONTENTS)
    if is_bound:
        front.cover(paper)
        write_contents(paper, entries)
    else:
        front.title_block(paper)
    write_entries(paper, entries, progress, is_bound)
    return paper.finish()
