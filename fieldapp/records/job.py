"""One document being written: its paper, its survey, and what its chapters have cited or assessed so far.

Every chapter is given the `Job`, and returns the `Section`s that make up the document's outline.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from fieldapp.assess.acceptance import Findings
from fieldapp.assess.building.assessment import assess_building
from fieldapp.assess.building.failing_supports import FailingSupports
from fieldapp.assess.condition import as_shown
from fieldapp.assess.decisions import decided
from fieldapp.assess.items import assess_item
from fieldapp.assess.load_path import take_down_of
from fieldapp.assess.scope import Name, key_of, scope_of
from fieldapp.assess.status import Headline, SubjectStatus, headline_of, status_of
from fieldapp.codes.gb50009.weights import WEIGHTS
from fieldapp.records.issue import Issue
from fieldapp.records.typesetting.paper import Paper
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS, SUBJECTS
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Assessed, Attached, Decision, Item, Subject
from fieldapp.working import Basis, Clause, Finding, Standard, Text
from fieldapp.working.text import bilingual

Files = Callable[[str], bytes | None]
"""An attachment's bytes by its SHA-256, or None if they are not to hand."""

_FINDINGS_KEPT = 100
_RATINGS = Text("The limits of the safety ratings", "安全性等级的界限")
_PRESETS = Text("Preset weights and live loads, where none is typed", "未另行填写时采用的预设自重和活荷载")


@dataclass(frozen=True)
class Section:
    title: Text
    write: Callable[[], None] | None = None
    sections: Sequence["Section"] = ()


@dataclass
class Job:
    paper: Paper
    survey: Survey
    subject: AnySubject | None
    files: Files | None
    issue: Issue | None = None
    """None for a draft."""
    gives_capacity: bool = True
    documents: set[Standard] = field(default_factory=set)
    """The standards cited so far."""
    bases: set[Basis] = field(default_factory=set)
    provisional: dict[tuple[Standard | None, Text], None] = field(default_factory=dict)
    """The provisional figures behind the findings so far, each with its standard, in order."""
    remarks: dict[tuple[str, str | None], Text] = field(default_factory=dict)
    """Printed beside the verdict of the item with this key and id."""
    symbols: dict[tuple[str, Text], None] = field(default_factory=dict)
    """Those used so far that need listing, each with its meaning, in order."""
    first_worked: dict[bytes, str] = field(default_factory=dict)
    """By the hash of a line of working: the number of the section in which it is printed in full."""
    _headlines: dict[tuple[str, str], Headline] = field(default_factory=dict)
    _findings: dict[tuple[str, str], Finding] = field(default_factory=dict)

    def items(self, key: str) -> list[Any]:
        """One of the survey's lists, or what bears on the subject in it."""
        if self.subject is None:
            return list(getattr(self.survey, key))
        if key in SUBJECTS:
            return [self.subject] if key == key_of(self.subject) else []
        return [item for item in getattr(self.survey, key) if (key, item.id) in self._scope]

    def whole_buildings(self) -> list[Building]:
        """A document on one member or joint knows too little of its building to judge it."""
        return [] if self.subject else self.survey.buildings

    def subjects(self) -> Iterator[tuple[str, Any]]:
        return ((key, item) for key in SUBJECTS for item in self.items(key))

    def finding(self, key: str, item: Assessed) -> Finding:
        """Only the first few are kept: a large survey is assessed again rather than held in memory."""
        if finding := self._findings.get((key, item.id)):
            return finding
        if isinstance(item, Building):
            within = [self.headline(subject) for subject in self.survey.subjects_in(item)]
            return assess_building(item, within, is_part=self.survey.is_part)
        finding = self.assessed(key, item)
        if isinstance(item, Member):
            finding = self._failing_supports.told(item, finding)
        if len(self._findings) < _FINDINGS_KEPT:
            self._findings[key, item.id] = finding
        return finding

    def headline(self, subject: AnySubject) -> Headline:
        """Its verdict and status are kept, but its working takes no place among the findings."""
        name = (key_of(subject), subject.id)
        if name not in self._headlines:
            finding = self._findings.get(name) or self.assessed(name[0], subject)
            self.status(subject, finding)
            if isinstance(subject, Member):
                self._failing_supports.keep(finding)
        return self._headlines[name]

    def decided(self, item: Assessed) -> dict[str, Decision]:
        """The decisions that still stand. A member's or joint's lapse when its loads change."""
        if isinstance(item, AnySubject) and item.decisions:
            return decided(item, self.finding(key_of(item), item))
        return item.decided

    def status(self, subject: AnySubject, finding: Finding) -> SubjectStatus:
        found = status_of(subject, finding, self.survey, self.verdicts)
        self._headlines[key_of(subject), subject.id] = headline_of(subject, found)
        return found

    def cite(self, clause: Clause | None) -> Clause | None:
        if clause:
            self.documents.add(clause.document)
        return clause

    def sections(
        self, key: str, write: Callable[["Job", str, Any], None], items: Iterable[Item] | None = None
    ) -> list[Section]:
        """A section for each item of a list."""
        listed = self.items(key) if items is None else items
        return [Section(title_of(item), partial(write, self, key, item)) for item in listed]

    def chapter(self, key: str, write: Callable[["Job", str, Any], None]) -> Section:
        return Section(KINDS[key].title, sections=self.sections(key, write))

    def assessed(self, key: str, item: Assessed) -> Finding:
        """Afresh, noting the provisional figures that it rests on."""
        finding = as_shown(item, assess_item(key, item, self.survey))
        printed = (check for check in finding.checks if self.gives_capacity or not check.is_capacity)
        figures = [figure for check in printed for figure in check.provisional]
        if self.gives_capacity and isinstance(item, Member) and take_down_of(item, self.survey).is_linked:
            figures.append((WEIGHTS, _PRESETS))
        tables = self.survey.project.heritage
        if self.gives_capacity and "rating" in finding.facts and not (tables and tables.confirmed_by):
            figures.append((Standard.GB50292.clause(""), _RATINGS))
        for clause, title in figures:
            self.provisional[clause.document if clause else None, title] = None
            self.cite(clause)
        return finding

    @cached_property
    def _scope(self) -> set[Name]:
        return scope_of(self.subject, self.survey)

    @cached_property
    def _failing_supports(self) -> FailingSupports:
        return FailingSupports(self.survey)

    @cached_property
    def verdicts(self) -> Findings:
        """Shared by every chapter, so that none assesses an item again for its verdict alone."""
        return Findings(self.survey)


def name_of(item: Item) -> Text:
    names = (
        [item.id, bilingual(item.name)] if isinstance(item, Subject | Building) and item.name else [item.id]
    )
    return Text.join(names, " ", " ")


def owner_of(item: Item) -> str | None:
    return (item.member or item.joint) if isinstance(item, Attached) else None


def title_of(item: Item) -> Text:
    title = Text("{kind} {name}", "{kind} {name}").format(kind=item.title, name=name_of(item))
    owner = owner_of(item)
    return (
        Text("{title} ({owner})", "{title}（{owner}）").format(title=title, owner=owner) if owner else title
    )
