"""A document's cover or title block, and the running head and foot of its pages."""

from collections.abc import Iterator
from dataclasses import dataclass

from fieldapp import __version__
from fieldapp.assess.status import count_seen, seen_in_words
from fieldapp.records.chapters.inputs import stated
from fieldapp.records.chapters.limits import scope_of_document
from fieldapp.records.issue import Issue, RecordKind
from fieldapp.records.job import title_of
from fieldapp.records.typesetting.lines import FONT, shortened
from fieldapp.records.typesetting.paper import (
    BOTTOM,
    GAP,
    GREY,
    LEFT,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    RIGHT,
    SMALL,
    TOP,
    WIDTH,
    Paper,
    Style,
)
from fieldapp.records.typesetting.qr import qr_code
from fieldapp.records.typesetting.tables import PLAIN, particulars
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Project
from fieldapp.survey.schema.base import Subject
from fieldapp.working import Text

_DRAFT = Text("DRAFT", "草　稿")
_NOT_ISSUED = Text("Draft: not issued", "草稿，未经签发")
_PAGE = Text("Page {page} of", "第 {page} 页 共")
_PAGES = Text("{pages}", "{pages} 页")
_REVISION = Text("{number}, revision {revision}", "{number} 第 {revision} 版")
_CONTINUED = Text("{section} (continued)", "{section}（续）")
_SCAN = Text("Scan to verify", "扫码验证")
_PARTIES = ("owner", "client", "designer", "contractor", "supervisor", "inspection_body", "authority")
_QR_SIZE = 66.0
_SMALL_END = Style(SMALL.size, GREY, align="end")


@dataclass(frozen=True)
class Front:
    kind: RecordKind
    project: Project
    subject: Subject | None
    issue: Issue | None
    seen: Text
    """How many of its members and joints were examined, and how many were not."""

    @property
    def title(self) -> Text:
        parts = [self.project.name, self.kind, self.subject and self.subject.id]
        return Text.join(filter(None, parts), " · ", " · ")

    @property
    def reference(self) -> Text:
        issue = self.issue
        return _REVISION.format(number=issue.number, revision=issue.revision) if issue else _NOT_ISSUED

    @property
    def software(self) -> str:
        return f"fieldapp {self.issue.software if self.issue else __version__}"

    def describe(self, paper: Paper) -> None:
        """The file's properties. They carry no clock time, so that the same input gives the same bytes."""
        canvas = paper.canvas
        issue = self.issue
        canvas.setTitle(self.title(paper.language))
        canvas.setSubject(self.reference(paper.language))
        canvas.setAuthor(", ".join(signer.name for signer in issue.signers) if issue else "")
        canvas.setCreator(self.software)
        if issue:
            canvas.setDateFormatter(lambda *_: f"D:{issue.date:%Y%m%d}")

    def decorate(self, paper: Paper) -> None:
        language = paper.language
        page = paper.page
        paper.label(shortened(self.title(language), 0.66 * WIDTH / SMALL.size), SMALL, LEFT, TOP + 30)
        reference = shortened(self.reference(language), 0.33 * WIDTH / SMALL.size)
        paper.label(reference, _SMALL_END, RIGHT, TOP + 30)
        paper.rule(TOP + 17)
        if paper.carried_over:
            section = shortened(paper.carried_over, 0.8 * WIDTH / SMALL.size)
            paper.label(_CONTINUED.format(section=section), SMALL, LEFT, TOP + 14)
        paper.rule(BOTTOM - 12)
        paper.label(self.software, SMALL, LEFT, BOTTOM - 15)
        x = LEFT + WIDTH / 2 + 14
        top = BOTTOM - 15
        paper.label(_PAGE.format(page=page), _SMALL_END, x, top)
        paper.postpone("pages", lambda: paper.label(_PAGES.format(pages=paper.page - 1), SMALL, x + 1.8, top))
        if self.issue is None:
            _watermark(paper)

    def title_block(self, paper: Paper) -> None:
        self._titles(paper, 18, inset=_QR_SIZE + GAP)
        if self.issue and self.issue.verification_url:
            _scan_to_verify(paper, self.issue.verification_url, RIGHT - _QR_SIZE, TOP + 6)
            paper.y = min(paper.y, TOP - _QR_SIZE - 12)
        particulars(paper, self._particulars())
        self._scope(paper)

    def cover(self, paper: Paper) -> None:
        paper.y -= 110
        self._titles(paper, 26, inset=0)
        paper.y -= 90
        particulars(paper, self._particulars(), paired=False)
        self._scope(paper)
        if self.issue and self.issue.verification_url:
            paper.make_room(_QR_SIZE + 40)
            _scan_to_verify(paper, self.issue.verification_url, LEFT + (WIDTH - _QR_SIZE) / 2, paper.y - 20)
            paper.y -= _QR_SIZE + 40
        paper.new_page()

    def _scope(self, paper: Paper) -> None:
        """A report says it among its conclusions."""
        if not self.kind.opens_with_conclusions:
            paper.paragraph(scope_of_document(self.kind), PLAIN)

    def _titles(self, paper: Paper, size: float, inset: float) -> None:
        lesser = Style(0.62 * size, align="middle")
        titles = (
            (self.project.name, lesser),
            (self.kind, Style(size, bold=True, align="middle")),
            (self.subject and title_of(self.subject), lesser),
        )
        for words, style in titles:
            if words:
                lines = paper.lines(words, style, WIDTH - 2 * inset)[:4]
                paper.draw(lines, style, LEFT + inset, paper.y, WIDTH - 2 * inset)
                paper.y -= len(lines) * style.leading + size / 5
        paper.y -= GAP

    def parties(self) -> Iterator[tuple[object, object]]:
        """The particulars that hold for an unsealed copy too."""
        yield from stated(self.project, "name", "address", *_PARTIES)
        yield Text("What was examined", "勘察情况"), self.seen

    def _particulars(self) -> Iterator[tuple[object, object]]:
        yield from self.parties()
        yield Text("Record number", "记录编号"), self.reference
        if self.issue:
            yield Text("Date of issue", "签发日期"), self.issue.date
            if self.issue.supersedes:
                yield Text("Supersedes", "替代的记录"), self.issue.supersedes
            if self.issue.verification_url:
                yield Text("Verify at", "验证地址"), self.issue.verification_url


def front_of(kind: RecordKind, survey: Survey, subject: AnySubject | None, issue: Issue | None) -> Front:
    subjects: list[AnySubject] = [subject] if subject else [*survey.members, *survey.joints]
    return Front(kind, survey.project, subject, issue, seen_in_words(count_seen(subjects)))


def _watermark(paper: Paper) -> None:
    canvas = paper.canvas
    canvas.saveState()
    canvas.translate(PAGE_WIDTH / 2, PAGE_HEIGHT / 2)
    canvas.rotate(40)
    canvas.setFillGray(0, alpha=0.07)
    canvas.setFont(FONT, 120)
    canvas.drawCentredString(0, -40, _DRAFT(paper.language))
    canvas.restoreState()


def _scan_to_verify(paper: Paper, url: str, x: float, top: float) -> None:
    qr_code(paper, url, x, top, _QR_SIZE)
    paper.label(_SCAN, Style(7, GREY, align="middle"), x + _QR_SIZE / 2, top - _QR_SIZE - 4)
