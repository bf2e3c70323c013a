"""What every part of a document is written from, and the outline that the parts make up."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from fieldapp.assess.items import assess_item
from fieldapp.records.typesetting.paper import Paper
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Assessed, Attached, Item, Subject
from fieldapp.survey.site_work.material_batch import Batch
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Basis, Clause, Finding, Standard, Text

Files = Callable[[str], bytes | None]
"""An attachment's bytes by its SHA-256, or None if they are not to hand."""

_FINDINGS_KEPT = 100


@dataclass(frozen=True)
class Section:
    title: Text
    write: Callable[[], None] | None = None
    sections: Sequence["Section"] = ()


@dataclass
class Job:
    paper: Paper
    survey: Survey
    subject: Member | Joint | None
    files: Files | None
    documents: set[Standard] = field(default_factory=set)
    """The standards cited so far."""
    bases: set[Basis] = field(default_factory=set)
    remarks: dict[tuple[str, str | None], Text] = field(default_factory=dict)
    """Printed beside the verdict of the item with this key and id."""
    _findings: dict[tuple[str, str], Finding] = field(default_factory=dict)

    def items(self, key: str) -> list[Any]:
        """One of the survey's lists, or what bears on the subject in it."""
        return [item for item in getattr(self.survey, key) if self._concerns(item)]

    def subjects(self) -> Iterator[tuple[str, Any]]:
        return ((key, item) for key in ("members", "joints") for item in self.items(key))

    def finding(self, key: str, item: Assessed) -> Finding:
        """Only the first few are kept: a large survey is assessed again rather than held in memory."""
        finding = self._findings.get((key, item.id)) or assess_item(key, item, self.survey)
        if len(self._findings) < _FINDINGS_KEPT:
            self._findings[key, item.id] = finding
        return finding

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

    @cached_property
    def _batches_used(self) -> set[str]:
        return {batch for log in self.survey.attached_to(self.subject, BaseLog) for batch in log.batches}

    def _concerns(self, item: Item) -> bool:
        if self.subject is None:
            return True
        if isinstance(item, Subject):
            return isinstance(item, Joint) == isinstance(self.subject, Joint) and item.id == self.subject.id
        if isinstance(item, Building):
            return item.id == self.subject.building
        if isinstance(item, Batch):
            return item.id in self._batches_used
        if isinstance(item, PullOffGroup) and item.batch:
            return item.batch in self._batches_used
        if isinstance(item, WorkRecord) and owner_of(item) is None:
            # The project's own records of the work bear on the acceptance of every member.
            return True
        if isinstance(item, Attached):
            return self.subject.id == (item.joint if isinstance(self.subject, Joint) else item.member)
        return True


def name_of(item: Item) -> str:
    return f"{item.id} {item.name}".strip() if isinstance(item, Subject) else item.id


def owner_of(item: Item) -> str | None:
    return (item.member or item.joint) if isinstance(item, Attached) else None


def title_of(item: Item) -> Text:
    title = Text("{kind} {name}", "{kind} {name}").format(kind=item.title, name=name_of(item))
    owner = owner_of(item)
    return (
        Text("{title} ({owner})", "{title}（{owner}）").format(title=title, owner=owner) if owner else title
    )
