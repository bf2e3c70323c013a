"""Numbered chapters and sections, with their bookmarks and the table of contents."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from fieldapp.records.job import Section
from fieldapp.records.typesetting.lines import Run, shortened, width_of
from fieldapp.records.typesetting.paper import ACCENT, BODY, GAP, LEFT, RIGHT, TOP, WIDTH, Paper, Style
from fieldapp.working import Text

Progress = Callable[[int, int], None]

_CONTENTS = Text("Contents", "目　录")
_MOST_LISTED = 400
"""Beyond this the contents give chapters alone; the bookmarks still give everything."""
_KEPT_TOGETHER = 20
_LINE = 13.6
_INDENT = 16.0


@dataclass
class Entry:
    number: str
    section: Section
    level: int
    page: int = 0

    def title(self, paper: Paper) -> str:
        return f"{self.number}  {self.section.title(paper.language)}"


def numbered(sections: Sequence[Section], prefix: str = "", level: int = 0) -> list[Entry]:
    """In reading order, without the empty ones."""
    entries: list[Entry] = []
    count = 0
    for section in sections:
        number = f"{prefix}{count + 1}"
        inner = numbered(section.sections, f"{number}.", level + 1)
        if section.write or inner:
            entries += [Entry(number, section, level), *inner]
            count += 1
    return entries


def write_entries(paper: Paper, entries: Sequence[Entry], progress: Progress | None, is_bound: bool) -> None:
    """In a bound document, a chapter that has sections starts on a new page."""
    for done, entry in enumerate(entries, start=1):
        if is_bound and entry.level == 0 and entry.section.sections:
            paper.new_page()
        paper.heading(entry.title(paper), min(entry.level, 1), partial(_bookmark, paper, entry))
        if entry.section.write:
            entry.section.write()
        if progress:
            progress(done, len(entries))


def _bookmark(paper: Paper, entry: Entry) -> None:
    entry.page, paper.section = paper.page, entry.title(paper)
    paper.section_number = entry.number
    if paper.y == TOP:
        paper.carried_over = ""
    paper.canvas.bookmarkHorizontalAbsolute(entry.number, paper.y)
    paper.canvas.addOutlineEntry(entry.title(paper), entry.number, entry.level, closed=True)


def write_contents(paper: Paper, entries: Sequence[Entry], is_bound: bool = True) -> None:
    """In a bound document they have pages of their own."""
    deepest = next((n for n in (2, 1) if sum(entry.level <= n for entry in entries) <= _MOST_LISTED), 0)
    paper.section = ""
    if is_bound:
        paper.new_page()
    paper.make_room(_LINE * min(len(entries) + 3, _KEPT_TOGETHER))
    paper.paragraph(_CONTENTS, Style(15, bold=True, align="middle"))
    for entry in entries:
        if entry.level <= deepest:
            _contents_line(paper, entry)
    if is_bound:
        paper.new_page()
    else:
        paper.y -= GAP


def _contents_line(paper: Paper, entry: Entry) -> None:
    paper.make_room(_LINE)
    style = Style(10.5, ACCENT) if entry.level == 0 else BODY
    x = LEFT + _INDENT * entry.level
    top = paper.y
    title = shortened(entry.title(paper), (WIDTH - 90) / style.size)
    paper.label(title, style, x, top)
    paper.canvas.setDash([0.6, 2.4])
    paper.rule(top - style.ascent, 0.6, x + width_of([Run(title)]) * style.size + 6, RIGHT - 28)
    paper.canvas.setDash([])
    paper.canvas.linkAbsolute("", entry.number, (x, top - _LINE, RIGHT, top))
    paper.postpone(
        f"page{entry.number}", lambda: paper.label(entry.page, Style(BODY.size, align="end"), RIGHT, top)
    )
    paper.y -= _LINE
