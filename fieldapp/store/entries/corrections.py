"""A failure cannot be typed over: each edit leaves what it was, and one that ends it takes a reason."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from fieldapp.assess.acceptance.findings import breach_of, name_of
from fieldapp.assess.items import assess_item
from fieldapp.store.clock import new_id
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.survey import BadInput
from fieldapp.survey.correction import Correction, Wording
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import fields_of, in_words, recorded
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.working import Text, Verdict

_NEEDS_REASON = Text(
    "{item} did not pass: {failures} Give the reason for changing or deleting it. "
    "The records will print the earlier values with that reason.",
    "{item} 未通过：{failures}修改或删除须填写理由，验收资料中将同时列出原数值和该理由。",
)
_CHANGED = Text("{field}: {old} → {new}", "{field}：{old} → {new}")
_WAS = Text("{field}: {old}", "{field}：{old}")
_KIND = Text("Kind", "类型")
_USED = Text("It used batch {id}, which fails.", "所用批次 {id} 不合格。")
_BLANK: tuple[object, ...] = (None, "", [])


class NeedsReason(BadInput):
    """The edit is sound, but it would end a failure and gives no reason."""


@dataclass(frozen=True)
class _Failure:
    verdict: Verdict
    words: Text


def has_failure(snapshot: Snapshot, node: Node) -> bool:
    """Whether changing or deleting the entry, with all that is under it, might need a reason."""
    return any(_failures(snapshot, each) for each in (node, *snapshot.descendants(node)))


def corrections_for(
    before: Snapshot, after: Snapshot, edited: Iterable[Node], by: str, reason: str
) -> list[Node]:
    """The entries to add when `edited`, which are as `before`, change or go. Raises `NeedsReason`."""
    corrections = []
    for node in edited:
        if not KINDS[node.kind].is_evidence:
            continue
        ended = list(_ended_by(before, after, node))
        if ended and not reason:
            name = name_of(node.kind, before.item(node))
            raise NeedsReason(_NEEDS_REASON.format(item=name, failures=Text.join(ended, " ", "")))
        if failures := [*_standing_against(before, after, node), *ended]:
            correction = _correction(before, after, node, failures, by, reason)
            # A form that is saved as it was opened may still store its defaults.
            if ended or "earlier" in correction.body:
                corrections.append(correction)
    return corrections


def _standing_against(before: Snapshot, after: Snapshot, node: Node) -> Iterator[Text]:
    """Its own failures, ended or not. Were a milder one typed in unseen, it would pass for the first."""
    for failure in _failures(before, node).values():
        if not _is_repaired(failure, after, node):
            yield failure.words


def _is_repaired(failure: _Failure, after: Snapshot, node: Node) -> bool:
    """Recording that a repair was done is what its form is for."""
    only_fills_blanks = node.id in after.nodes and node.body.items() <= after.nodes[node.id].body.items()
    return failure.verdict is Verdict.REPAIR and only_fills_blanks


def _ended_by(before: Snapshot, after: Snapshot, node: Node) -> Iterator[Text]:
    """Each failing check counts by itself, so that two failures cannot be typed over one after the other."""
    for judged in (node, *_linked_with(before, node)):
        failures = _failures(before, judged, with_batches=judged is node)
        left = _failures(after, after.nodes[judged.id]) if failures and judged.id in after.nodes else {}
        for key, failure in failures.items():
            is_as_bad = key in left and _is_as_bad(left[key].verdict, failure.verdict)
            if not (is_as_bad or _is_repaired(failure, after, node)):
                yield failure.words


def _is_as_bad(now: Verdict, then: Verdict) -> bool:
    return tuple(Verdict).index(now) <= tuple(Verdict).index(then)


def _linked_with(snapshot: Snapshot, node: Node) -> Iterator[Node]:
    """A site log is judged by the working range of the batches that it names."""
    if node.kind == "material_batches":
        for other in snapshot.nodes.values():
            if other.kind == "site_logs" and node.label in other.body.get("batches", ()):
                yield other


def _failures(snapshot: Snapshot, node: Node, with_batches: bool = True) -> dict[str, _Failure]:
    if not KINDS[node.kind].is_evidence:
        return {}
    item = snapshot.item(node)
    survey = snapshot.own_survey
    found = {
        check.key: _Failure(check.verdict, breach_of(check))
        for check in assess_item(node.kind, item, survey).checks
        if check.verdict in (Verdict.FAIL, Verdict.RETEST, Verdict.REPAIR)
    }
    # Naming another batch would put the work right as surely as changing the batch.
    for name in item.batches if with_batches and isinstance(item, BaseLog) else ():
        batch = snapshot.find("material_batches", name)
        if batch and assess_item(batch.kind, snapshot.item(batch), survey).verdict is Verdict.FAIL:
            found[f"batch {name}"] = _Failure(Verdict.FAIL, _USED.format(id=name))
    return found


def _correction(
    before: Snapshot, after: Snapshot, node: Node, failures: list[Text], by: str, reason: str
) -> Node:
    old = before.item(node)
    is_deleted = node.id not in after.nodes
    new = None if is_deleted else after.item(after.nodes[node.id])
    id = new_id()
    correction = Correction(
        id=id[:8],
        corrected_on=after.own_survey.project.today,
        corrected_by=by[:200],
        of_list=node.kind,
        of_item=(new or old).id,
        of_member=getattr(old, "member", None) or "",
        of_joint=getattr(old, "joint", None) or "",
        deleted=is_deleted,
        failures=[Wording.of(words) for words in dict.fromkeys(failures)],
        earlier=[Wording.of(words) for words in _earlier_values(old, new)],
        reason=reason,
    )
    body = correction.model_dump(mode="json", exclude_defaults=True)
    return Node(id, "corrections", None, PROJECT_SCOPE, body, version=1)


def _earlier_values(old: Model, new: Model | None) -> Iterator[Text]:
    if new is None or type(new) is not type(old):
        yield _WAS.format(field=_KIND, old=old.title)
        yield from (_WAS.format(field=spec.title, old=words) for spec, words in recorded(old))
        return
    for spec in fields_of(type(old)):
        was = getattr(old, spec.key)
        is_now = getattr(new, spec.key)
        if was != is_now and not spec.label.hidden:
            old_words, new_words = ("—" if each in _BLANK else in_words(spec, each) for each in (was, is_now))
            yield _CHANGED.format(field=spec.title, old=old_words, new=new_words)
