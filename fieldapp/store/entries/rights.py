"""Who may change which field. Every entry that is written, by whatever way it came, is put to this rule."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from sqlmodel import Session, select

from fieldapp.store.entries.snapshot import Snapshot
from fieldapp.store.tables.entries import Body
from fieldapp.store.tables.people import Account, Membership, Project
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.schema.fields import fields_of
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_OF_A_SUBJECT = (
    *("id", "name", "role", "building", "grid"),
    *("section", "length_mm", "b_mm", "h_mm", "column_mm"),
    *("species", "strength_class", "frame", "pull_out_mm", "tenon_length_mm", "damaged"),
    *("size_assumed", "type_name", "level_mm", "member", "end", "towards"),
    *("tenon_width_mm", "tenon_depth_mm", "remark"),
)
_OF_A_BUILDING = (
    "id",
    "name",
    "period",
    "age_years",
    "protection",
    "history",
    "form",
    "north_deg",
    "axes",
    "remark",
)
_ON_SITE = {"members": _OF_A_SUBJECT, "joints": _OF_A_SUBJECT, "buildings": _OF_A_BUILDING}
"""In the order of the form. Any other field of these kinds is the engineer's, as a new one will be."""

_MOST_NAMED = 8
_ENGINEERS_KINDS = Text(
    "Your role may not add or change these: {kinds}. Leave them out, or ask an engineer.",
    "您的角色无权新增或修改：{kinds}。请去掉这些内容，或请工程师处理。",
)
_ENGINEERS_FIELD = Text("Only an engineer can add or change “{field}”.", "“{field}”只能由工程师填写或修改。")
_YOUNGER = Text("Only an engineer can lower or remove a building's age.", "距今年数只能由工程师减小或删除。")
_UNPROTECTED = Text(
    "Only an engineer can change a building's protection once it is stated.",
    "已填写的保护级别只能由工程师修改。",
)
_MOVED = Text(
    "Only an engineer can take this out of its building, whose age or design life sets its strength.",
    "其强度按所在建筑的年代或设计使用年限取值，只能由工程师将其移出该建筑。",
)
_OF = Text("{names}: {problem}", "{names}：{problem}")

Alteration = tuple[str, Body | None, Body]
"""An entry's kind, with its body before and after. The two are the same if it is deleted or restored."""


class EngineersOnly(BadInput):
    """The change is sound, but is not this person's to make."""


def site_keys(kind: Kind) -> tuple[str, ...] | None:
    """The keys that an inspector may set, in a kind that is recorded on site. None for all."""
    keys = _ON_SITE.get(kind.key)
    return keys and tuple(key for key in keys if key in kind.models[0].model_fields)


@dataclass(frozen=True)
class Rights:
    """Those of the least of some people. The command line, and what the app works out itself, have all."""

    account_ids: tuple[str, ...] = ()

    @classmethod
    def of(cls, author: Account | None) -> Self:
        return cls((author.id,) if author else ())

    def require(
        self, session: Session, project: Project, stored: Snapshot, alterations: Iterable[Alteration]
    ) -> None:
        """Raises `EngineersOnly`. `stored` holds the project's own entries."""
        if not self._are_engineers(session, project) and (problems := _refusals(stored, alterations)):
            raise EngineersOnly(problems)

    def _are_engineers(self, session: Session, project: Project) -> bool:
        engineers = select(Membership.account_id).filter_by(project_id=project.id, role="engineer")
        return not self.account_ids or set(self.account_ids) <= set(session.exec(engineers))


def engineers_changes(kind: Kind, old: Body | None, new: Body) -> Iterator[tuple[str, Text]]:
    """The engineer's fields that differ, by key and name. A default that is spelled out changes nothing."""
    own = site_keys(kind)
    theirs = [spec for spec in fields_of(kind.models[0]) if spec.key not in own] if own else []
    if any((old or {}).get(spec.key) != new.get(spec.key) for spec in theirs):
        before, after = (
            kind.read(body).model_dump(exclude_defaults=True) if body else {} for body in (old, new)
        )
        yield from ((spec.key, spec.title) for spec in theirs if before.get(spec.key) != after.get(spec.key))


def _refusals(stored: Snapshot, alterations: Iterable[Alteration]) -> list[Problem]:
    kinds: dict[Text, None] = {}
    fields: dict[tuple[str, Text], list[str]] = defaultdict(list)
    for key, old, new in alterations:
        kind = KINDS[key]
        if not kind.on_site:
            kinds[kind.title] = None
            continue
        for field, title in engineers_changes(kind, old, new):
            fields[field, _ENGINEERS_FIELD.format(field=title)].append(new["id"])
        for refusal in _strengthening(stored, kind, old, new) if old else ():
            fields[refusal].append(new["id"])
    problems = [Problem((), _ENGINEERS_KINDS.format(kinds=Text.join(kinds)))] if kinds else []
    for (field, words), numbers in fields.items():
        names = Text.join([*numbers[:_MOST_NAMED], "…"] if numbers[_MOST_NAMED:] else numbers)
        problems.append(Problem((field,), _OF.format(names=names, problem=words)))
    return problems


def _strengthening(stored: Snapshot, kind: Kind, old: Body, new: Body) -> Iterator[tuple[str, Text]]:
    """An inspector records age, protection and place. Taking them back would make the timber stronger."""
    if kind.key == "buildings":
        if (new.get("age_years") or 0) < (old.get("age_years") or 0):
            yield "age_years", _YOUNGER
        if old.get("protection") and new.get("protection") != old["protection"]:
            yield "protection", _UNPROTECTED
    elif kind.is_subject and old.get("building") != new.get("building"):
        left, joined = (_setting_strength(stored, body.get("building")) for body in (old, new))
        if left and left != joined:
            yield "building", _MOVED


def _setting_strength(stored: Snapshot, number: str | None) -> Body:
    building = stored.find("buildings", number)
    keys = ("age_years", "ageing_waiver", "protection", "design_life_years")
    return {key: building.body[key] for key in keys if building.body.get(key)} if building else {}
