"""Bringing a whole survey into a project at once. What is already there is not added again."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from sqlalchemy import func
from sqlmodel import Session, col, select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.comparing import SET_BY_THE_APP, differences_of, twins_of
from fieldapp.store.entries.corrections import corrections_for
from fieldapp.store.entries.edit import Action
from fieldapp.store.entries.framing import members_named
from fieldapp.store.entries.link_rules import require_no_loop, require_one_joint_an_end
from fieldapp.store.entries.merge_rows import MergeRows
from fieldapp.store.entries.rights import Alteration, Rights
from fieldapp.store.entries.snapshot import Node, Snapshot, load_project
from fieldapp.store.entries.transactions import writing
from fieldapp.store.entries.trial import tagged
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Change
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.schema.base import Attached, Attachment, Decision, Item, Model
from fieldapp.survey.schema.problems import Path, Problem
from fieldapp.working import Text

_DIFFERS = Text("The project already has other values. {change}", "工程中已有不同的数值。{change}")
_OTHER_OWNER = Text(
    "In the project, {id} belongs to another member or joint. Give this record another number.",
    "工程中的 {id} 属于其他构件或节点，请为本记录另行编号。",
)
_FINAL = Text(
    "Correction {id} differs from the one in the project, and a correction cannot be changed.",
    "更正记录 {id} 与工程中的不一致；更正记录不能修改。",
)
_KEPT_CHANGING = Text(
    "Nothing was imported, because others kept changing the same entries meanwhile. Try again when they "
    "pause.",
    "导入期间，其他人一直在修改相关记录，因此未导入任何内容。请稍后重试。",
)
_PLANS_BEFORE_LOCKING = 3
_MOST_PLANNED_UNDER_THE_LOCK = 2000
"""Entries. With more, planning would hold up other people's saves."""


class Differs(Problem):
    """A problem that overwriting settles."""


@dataclass(frozen=True)
class Guest:
    """Somebody who brings a file through the browser, and so is not trusted as the command line is."""

    name: str
    """A decision in another's name is marked as imported by this one."""
    files: Collection[str]
    """The hashes that new attachments may name. Projects share their files' bytes."""


@dataclass
class Merge:
    """What a survey adds to the stored entries, and what it changes in them."""

    stored: Snapshot
    overwrite: bool
    guest: Guest | None = None
    reason: str = ""
    """For overwriting a test, batch or site record so that it stops failing."""
    added: list[Node] = field(default_factory=list)
    changed: list[Node] = field(default_factory=list)
    changes: list[Text] = field(default_factory=list)
    """Each overwritten value, in words."""
    left_out: Counter[str] = field(default_factory=Counter)
    problems: list[Problem] = field(default_factory=list)
    _brought: list[Alteration] = field(default_factory=list)
    """Without the corrections that the app adds itself."""
    _subjects: dict[tuple[str, str | None], Node] = field(default_factory=dict)

    def take(self, survey: Survey) -> None:
        self._take_project(survey)
        places: Counter[str] = Counter()
        for key, item in survey.items():
            self._take_item(KINDS[key], item, (key, places[key]))
            places[key] += 1
        if self.problems:
            raise BadInput(self.problems)
        self._require_fit()
        self._keep_failures()

    def allowed_to(self, session: Session, project: Project, author: Account | None) -> Self:
        """Raises `EngineersOnly` if it is more than the author's roles allow."""
        Rights.of(author).require(session, project, self.stored, self._brought)
        return self

    def is_disturbed_by(self, change: Change) -> bool:
        """A defect, reading or photo that somebody typed in matters only if its member is changed."""
        kind = KINDS[change.kind]
        changed, added_to, numbers = self._reach
        # Only another import leaves the digest empty, and it may have brought the same file.
        if change.scope in changed or not change.digest:
            return True
        if kind.is_part and kind.on_site and change.action == Action.CREATE:
            return False
        body = change.new or {}
        is_shared = PROJECT_SCOPE in (change.scope, *changed) or change.action == Action.RESTORE
        is_linked = bool(members_named(body)) or (change.kind == "members" and change.action == Action.DELETE)
        return is_shared or is_linked or change.scope in added_to or (change.kind, body.get("id")) in numbers

    @cached_property
    def _reach(self) -> tuple[set[str], set[str], set[tuple[str, str]]]:
        """The scopes that are changed, those that are added to, and the numbers that are taken."""
        numbers = {(node.kind, node.label) for node in self.added if node.label}
        return {node.scope for node in self.changed}, {node.scope for node in self.added}, numbers

    def _keep_failures(self) -> None:
        edited = [self.stored.nodes[node.id] for node in self.changed if KINDS[node.kind].is_evidence]
        if edited:
            news = {node.id: node for node in (*self.changed, *self.added)}
            after = Snapshot((self.stored.nodes | news).values())
            by = self.guest.name if self.guest else ""
            self.added += corrections_for(self.stored, after, edited, by, self.reason.strip())

    def _require_fit(self) -> None:
        """The survey fits together, but the stored members that it touches have parts that it lacks."""
        news = {node.id: node for node in (*self.changed, *self.added)}
        touched = {node.scope for node in news.values()} & self.stored.nodes.keys() | {PROJECT_SCOPE}
        affects_all = any(node.scope == PROJECT_SCOPE and node.kind != "project" for node in self.changed)
        nodes = (node for node in (self.stored.nodes | news).values() if affects_all or node.scope in touched)
        try:
            _ = Snapshot(nodes).survey
        except BadInput as error:
            # These paths lead into the project, not into the survey that was brought.
            raise BadInput([replace(problem, path=()) for problem in error.problems]) from None
        if any(members_named(node.body) for node in news.values()):
            merged = (self.stored.nodes | news).values()
            members = (node.body for node in merged if node.kind == "members")
            require_no_loop({body["id"]: sorted(members_named(body)) for body in members})
            require_one_joint_an_end(node.body for node in merged if node.kind == "joints")

    def _take_project(self, survey: Survey) -> None:
        """Blanks are filled in without asking. The project keeps its name unless it is overwritten."""
        (node,) = self.stored.children(None, "project")
        area = {} if survey.bonded_area_m2 is None else {"bonded_area_m2": survey.bonded_area_m2}
        given = _filled(survey.project.as_data() | area)
        held = _filled(node.body)
        if not self.overwrite and "name" in held:
            given["name"] = held["name"]
        self._compare(node, node.body | given, ("project",), free=given.keys() - held.keys())

    def _take_item(self, kind: Kind, item: Item, path: Path) -> None:
        body = kind.own_data(item)
        owner = self._owner(item)
        node = self.stored.find(kind.key, item.id)
        if node is None:
            node = self._add(kind, owner, body)
        elif node.parent_id == (owner.id if owner else None):
            self._compare(node, body, path)
        else:
            self.problems.append(Problem((*path, "id"), _OTHER_OWNER.format(id=item.id), kind.title))
        if kind.is_subject:
            self._subjects[kind.key, item.id] = node
        self._take_parts(node, item, path)

    def _take_parts(self, parent: Node, item: Model, path: Path) -> None:
        for kind in (KINDS[key] for key in KINDS[parent.kind].parts if getattr(item, key)):
            parts = getattr(item, kind.key)
            twins = twins_of(kind, self.stored.children(parent.id, kind.key), parts)
            for index, part in enumerate(parts):
                body = kind.own_data(part)
                if node := twins.get(index):
                    kept = {key: node.body[key] for key in SET_BY_THE_APP if key in node.body}
                    given = {key: value for key, value in body.items() if key not in SET_BY_THE_APP}
                    self._compare(node, given | kept, (*path, kind.key, index))
                elif self.guest and isinstance(part, Attachment) and part.sha256 not in self.guest.files:
                    self.left_out[kind.key] += 1
                    continue
                elif self.guest and isinstance(part, Decision) and part.by != self.guest.name:
                    body["by"] = f"{part.by[:80]} (导入 imported: {self.guest.name[:80]})".strip()
                self._take_parts(node or self._add(kind, parent, body), part, (*path, kind.key, index))

    def _owner(self, item: Item) -> Node | None:
        if not isinstance(item, Attached):
            return None
        return self._subjects.get(("members", item.member)) or self._subjects.get(("joints", item.joint))

    def _add(self, kind: Kind, parent: Node | None, body: Body) -> Node:
        id = new_id()
        scope = parent.scope if parent else id if kind.is_subject else PROJECT_SCOPE
        self.added.append(tagged(Node(id, kind.key, parent.id if parent else None, scope, body, version=1)))
        self._brought.append((kind.key, None, body))
        return self.added[-1]

    def _compare(self, node: Node, body: Body, path: Path, free: Collection[str] = ()) -> None:
        if body == node.body:
            return
        kind = KINDS[node.kind]
        owner = self.stored.nodes.get(node.scope)
        name = node.label or Text.join([owner.label, kind.title] if owner else [kind.title], " ", " ")
        differences = dict(differences_of(name, kind.read(node.body), kind.read(body)))
        if differences and node.kind == "corrections":
            self.problems.append(Problem(path, _FINAL.format(id=node.label), kind.title))
            return
        if differences:
            self.changed.append(replace(node, body=body, version=node.version + 1))
            self._brought.append((node.kind, node.body, body))
        for key, change in differences.items():
            if key not in free:
                self.changes.append(change)
                if not self.overwrite:
                    self.problems.append(Differs((*path, key), _DIFFERS.format(change=change), kind.title))


def _filled(body: Body) -> Body:
    return {key: value for key, value in body.items() if value not in ("", None)}


def plan_merge(
    stored: Snapshot, survey: Survey, overwrite: bool = False, guest: Guest | None = None, reason: str = ""
) -> Merge:
    """Raises `BadInput` if an item differs from its stored namesake, unless told to overwrite it."""
    merge = Merge(stored, overwrite, guest, reason)
    merge.take(survey)
    return merge


def merge_survey(
    session: Session, project: Project, author: Account | None, survey: Survey, overwrite: bool = False
) -> Merge:
    return merge_planned(session, project, author, lambda stored: plan_merge(stored, survey, overwrite))


class _Overtaken(Exception):
    """Somebody saved something that the plan should have known of."""


def merge_planned(
    session: Session,
    project: Project,
    author: Account | None,
    plan: Callable[[Snapshot], Merge],
    also: Callable[[], None] = lambda: None,
) -> Merge:
    """All or nothing, with `also` in the same transaction. Others wait only while the rows are written."""
    for _ in range(_PLANS_BEFORE_LOCKING):
        latest = session.exec(select(func.max(Change.position)).where(Change.project_id == project.id)).one()
        merge = plan(load_project(session, project)).allowed_to(session, project, author)
        rows = MergeRows(project, author, merge.stored, merge.added, merge.changed)
        try:
            with writing(session, project) as revision:
                if _is_overtaken(session, project, merge, latest or 0):
                    raise _Overtaken
                rows.write(session, revision)
                also()
        except _Overtaken:
            continue
        return merge
    if len(merge.stored.nodes) + len(merge.added) > _MOST_PLANNED_UNDER_THE_LOCK:
        raise BadInput(_KEPT_CHANGING)
    with writing(session, project) as revision:
        merge = plan(load_project(session, project)).allowed_to(session, project, author)
        MergeRows(project, author, merge.stored, merge.added, merge.changed).write(session, revision)
        also()
    return merge


def _is_overtaken(session: Session, project: Project, merge: Merge, latest: int) -> bool:
    """Whether anything saved since the plan was made could have changed it."""
    since = select(Change).where(Change.project_id == project.id, col(Change.position) > latest)
    return any(map(merge.is_disturbed_by, session.exec(since.execution_options(yield_per=100))))
