"""Reviewing, issuing and printing a record, as work that may run in another process."""

from dataclasses import dataclass

from sqlmodel import select

from fieldapp.issuing import workflow
from fieldapp.issuing.current import covered_now
from fieldapp.issuing.printing import language_of, print_covered, reference
from fieldapp.issuing.scope import Covered
from fieldapp.issuing.signing import Signature
from fieldapp.store.entries.photos import PDF
from fieldapp.store.jobs import Download, Redirect, Task
from fieldapp.store.tables.records import Record
from fieldapp.survey import BadInput
from fieldapp.working import Text

_MOST_PRINTED_IN_A_REQUEST = 3
_MOST_FILES_IN_A_REQUEST = 8


def is_quick_to_print(covered: Covered | None) -> bool:
    if covered is None:
        return True
    files = sum(node.kind == "attachments" for node in covered.snapshot.nodes.values())
    return covered.size <= _MOST_PRINTED_IN_A_REQUEST and files <= _MOST_FILES_IN_A_REQUEST


def _record_of(task: Task, record_id: str) -> Record:
    return task.session.exec(select(Record).where(Record.id == record_id)).one()


@dataclass(frozen=True)
class Signing:
    """A signature on its way to the process that does the work."""

    record_id: str
    signed: Signature
    seen: str
    then: str
    root: str

    def review(self, task: Task) -> Redirect:
        workflow.review(task.session, _record_of(task, self.record_id), self.signed, self.seen)
        return Redirect(
            self.then, Text("Reviewed. An approver can now issue it.", "审核完成，可由批准人签发。")
        )

    def issue(self, task: Task) -> Redirect:
        record = _record_of(task, self.record_id)
        workflow.issue(task.session, record, self.signed, self.seen, self.root, task.progress)
        issued = Text("Issued as {record}.", "已签发：{record}。")
        return Redirect(self.then, issued.format(record=reference(record)))


def print_draft(task: Task, record_id: str) -> Download:
    record = _record_of(task, record_id)
    if (covered := covered_now(task.session, record)) is None:
        raise BadInput(workflow.NO_SUBJECT)
    content = print_covered(task.session, covered, language_of(record), task.progress)
    return Download(f"{task.project.code}-{record.kind}-draft.pdf", PDF, content, inline=True)
