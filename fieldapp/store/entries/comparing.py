"""Whether two entries are the same one, and how they differ."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from fieldapp.store.entries.snapshot import Node
from fieldapp.survey.kinds import Kind
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import fields_of, in_words
from fieldapp.working import Text

SET_BY_THE_APP = ("tag", "by")
"""Keys of a part that do not make it another one."""
_CHANGE = Text("{id}, {field}: {old} → {new}", "{id}，{field}：{old} → {new}")


def differences_of(name: str | Text, old: Model, new: Model) -> Iterator[tuple[str, Text]]:
    if type(old) is not type(new):
        yield "kind", _CHANGE.format(id=name, field=Text("kind", "类型"), old=old.title, new=new.title)
        return
    before = old.model_dump()
    after = new.model_dump()
    for spec in (spec for spec in fields_of(type(new)) if before[spec.key] != after[spec.key]):
        values = (getattr(item, spec.key) for item in (old, new))
        was, now = ("—" if value in (None, "", []) else in_words(spec, value) for value in values)
        yield spec.key, _CHANGE.format(id=name, field=spec.title, old=was, new=now)


def twins_of(kind: Kind, stored: Sequence[Node], parts: Sequence[Model]) -> dict[int, Node]:
    """The stored entry that each part already is, by the part's index. Parts have no numbers to go by."""
    twins: dict[int, Node] = {}
    unmatched = {node.id: kind.read(node.body) for node in stored}
    for key_of in (_meaning, _identity) if stored else ():
        waiting = defaultdict(list)
        for node in (node for node in stored if node.id in unmatched):
            waiting[key_of(kind, unmatched[node.id])].append(node)
        waiting.pop(None, None)
        for index, part in enumerate(parts if waiting else ()):
            if index not in twins and (found := waiting.get(key_of(kind, part))):
                twins[index] = found.pop(0)
                del unmatched[twins[index].id]
    return twins


def _identity(kind: Kind, part: Any) -> Hashable:
    """What shows a part to be an edited copy. An edited FRP scheme must not be added to the old one."""
    if kind.key == "defects":
        return (part.tag, part.date) if part.tag else None
    return getattr(part, "scheme", None) or getattr(part, "sha256", None)


def _meaning(kind: Kind, part: Model) -> Hashable:
    """Equal for parts that say the same, whatever defaults they spell out."""
    return _frozen(part.model_dump(exclude={*SET_BY_THE_APP, *kind.parts}))


def _frozen(value: Any) -> Hashable:
    if isinstance(value, dict | list):
        return tuple(map(_frozen, value.values() if isinstance(value, dict) else value))
    plain: Hashable = value
    return plain
