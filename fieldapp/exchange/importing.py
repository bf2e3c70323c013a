"""Imports a file into a project: all of it or none, and nothing twice."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import IO
from zipfile import ZipFile

from sqlmodel import Session, col, select

from fieldapp.exchange.answers import Answers
from fieldapp.exchange.files import archive_in, open_file, unpacked
from fieldapp.exchange.formats.archive import new_papers, photos_in, photos_of
from fieldapp.exchange.memory import recall, remember
from fieldapp.exchange.reading import Data, Reading, Stored
from fieldapp.store.entries.corrections import NeedsReason
from fieldapp.store.entries.drills import examine_trace
from fieldapp.store.entries.merging import Guest, Merge, merge_planned
from fieldapp.store.entries.photos import EXTENSIONS, examine, keep
from fieldapp.store.entries.snapshot import Snapshot, load_project
from fieldapp.store.tables.exchange import ImportedFile
from fieldapp.store.tables.installation import Blob
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.drill.files import MEDIA_TYPE as DRILL
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_ALTERED = Text("The file's contents do not match its hash.", "文件内容与其哈希值不符。")
_PHOTOS_LEFT_OUT = Text(
    "Photos and files that are named but not included are left out: {count}. The .zip archive carries them.",
    "有 {count} 个照片或文件只有名称而没有内容，未予导入。.zip 档案包中含有其内容。",
)
_PHOTOS_MISSING = Text(
    "Photos and files that are named but not included: {count}. Import the .zip archive to add them.",
    "有 {count} 个照片或文件只有名称而没有内容。导入 .zip 档案包即可补齐。",
)
_PAPERS = Text(
    "History and records from the archive are kept apart, marked as imported. Files: {count}.",
    "档案包中的修改历史和已签发记录共 {count} 个文件，单独保存并标为“导入”。",
)
_ADDED = Text("Added: {counts}.", "已新增：{counts}。")
_CHANGED = Text("Changed: {counts}.", "已修改：{counts}。")
_NOTHING_NEW = Text(
    "No entry was added or changed: the project has them all.", "工程中已有全部记录，未新增或修改。"
)


@dataclass
class Import:
    reading: Reading
    archive: ZipFile | None
    overwrite: bool = False
    progress: Callable[[int, int], None] = lambda done, total: None
    _photos: dict[str, str] = field(default_factory=dict)
    reason: str = ""
    """For overwriting a test, batch or site record so that it stops failing."""

    @classmethod
    def of(cls, stream: IO[bytes], name: str, answers: Answers) -> "Import":
        archive = archive_in(stream)
        return cls(open_file(stream, name, answers), archive, _photos=photos_in(archive) if archive else {})

    def try_alone(self, session: Session) -> Survey:
        """The file as it would go into an empty project. Raises `BadInput` where `run` would."""
        self._recall(session)
        survey = self.reading.survey({})
        self._keep_photos(session)
        return survey

    def preview(self, session: Session, project: Project, author: Account | None) -> Merge:
        """What `run` would do. Raises `BadInput` where it would."""
        self._recall(session)
        merge = self._plan(
            session, project, author, load_project(session, project), self._guest(session, project, author)
        )
        self._tell(session, merge, len(self._papers(session, project)))
        return merge

    def run(self, session: Session, project: Project, author: Account | None) -> Merge:
        self._recall(session)
        guest = self._guest(session, project, author)
        papers = self._papers(session, project)

        def plan(stored: Snapshot) -> Merge:
            self.progress(1, 4)
            merge = self._plan(session, project, author, stored, guest)
            self.progress(2, 4)
            self._keep_photos(session)
            self.progress(3, 4)
            return merge

        def keep_the_rest() -> None:
            remember(session, self.reading.tables)
            for sha256, name, packed in papers:
                if self.archive and session.get(ImportedFile, (project.id, sha256)) is None:
                    content = unpacked(self.archive, packed)
                    by = author.name if author else ""
                    session.add(
                        ImportedFile(
                            project_id=project.id, sha256=sha256, name=name, author=by, content=content
                        )
                    )
                    session.flush()

        merge = merge_planned(session, project, author, plan, keep_the_rest)
        self._tell(session, merge, len(papers))
        return merge

    def _recall(self, session: Session) -> None:
        self.reading.recalled = recall(session, self.reading.sheets)

    def _guest(self, session: Session, project: Project, author: Account | None) -> Guest | None:
        return Guest(author.name, photos_of(session, project) | self._photos.keys()) if author else None

    def _papers(self, session: Session, project: Project) -> list[tuple[str, str, str]]:
        return list(new_papers(session, project, self.archive)) if self.archive else []

    def _plan(
        self,
        session: Session,
        project: Project,
        author: Account | None,
        stored: Snapshot,
        guest: Guest | None,
    ) -> Merge:
        survey = self.reading.survey(_items_of(stored))
        merge = Merge(stored, self.overwrite, guest, self.reason)
        try:
            merge.take(survey)
        except NeedsReason:
            raise
        except BadInput as error:
            raise self.reading.located(error) from None
        finally:
            # Said first: there is no use in asking somebody to overwrite what they may not change.
            merge.allowed_to(session, project, author)
        return merge

    def _keep_photos(self, session: Session) -> None:
        """One at a time, so that no save waits long. A file that no entry names is shown nowhere."""
        while self.archive and self._photos:
            sha256, name = self._photos.popitem()
            content = unpacked(self.archive, name)
            try:
                if hashlib.sha256(content).hexdigest() != sha256:
                    raise BadInput(_ALTERED)
                if session.exec(select(Blob.sha256).where(Blob.sha256 == sha256)).first() is None:
                    is_trace = name.endswith(f".{EXTENSIONS[DRILL]}")
                    keep(session, examine_trace(content)[0] if is_trace else examine(content))
                    session.commit()
            except BadInput as error:
                raise BadInput([Problem((), p.message, Text.same(name)) for p in error.problems]) from None

    def _tell(self, session: Session, merge: Merge, papers: int) -> None:
        named = {
            node.body["sha256"] for node in merge.added if node.kind == "attachments"
        } - self._photos.keys()
        missing = sum(
            not session.exec(select(Blob.sha256).where(col(Blob.sha256) == n)).first() for n in named
        )
        counts = {_PHOTOS_LEFT_OUT: merge.left_out.total(), _PHOTOS_MISSING: missing, _PAPERS: papers}
        for message, count in counts.items():
            if count:
                self.reading.report.tell(message.format(count=count))


def _items_of(stored: Snapshot) -> Stored:
    items: dict[str, dict[str, Data]] = defaultdict(dict)
    for node in stored.nodes.values():
        if KINDS[node.kind].is_item:
            owner = stored.nodes.get(node.parent_id or "")
            items[node.kind][node.body["id"]] = node.body | (
                {OWNER_KEYS[owner.kind]: owner.label} if owner else {}
            )
    return dict(items)


def outcome(merge: Merge) -> Text:
    sentences = []
    for sentence, nodes in ((_ADDED, merge.added), (_CHANGED, merge.changed)):
        counts = Counter(node.kind for node in nodes)
        listed = [
            Text.join([kind.title, counts[key]], " ", " ") for key, kind in KINDS.items() if counts[key]
        ]
        sentences += [sentence.format(counts=Text.join(listed))] if listed else []
    return Text.join(sentences or [_NOTHING_NEW], " ", "")
