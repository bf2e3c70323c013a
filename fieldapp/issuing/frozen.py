"""The results that are attached to an issued record, and how those computed today differ from them."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from fieldapp.assess.results import results
from fieldapp.assess.scope import key_of
from fieldapp.assess.status import Seen
from fieldapp.issuing.scope import Covered
from fieldapp.records import RecordKind
from fieldapp.survey import Survey
from fieldapp.working import Language

SURVEY_FILE = "survey.json"
RECORD_FILE = "record.json"

_WORDING = frozenset({"text", "reason", "needs", "clause"})
_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Difference:
    path: str
    then: str
    now: str


def results_to_freeze(covered: Covered, language: Language) -> dict[str, Any]:
    """Those of `fieldapp check --json`, less any verdict that the record does not give."""
    data = results(covered.survey, language)
    acceptance = data.pop("acceptance")
    groups = data.pop("pull_off_groups_required", None)
    for node in (covered.snapshot.nodes[id] for id in covered.beside):
        data.pop(node.kind, None)
    if not covered.judges_buildings:
        data.pop("buildings", None)
    if covered.kind is RecordKind.INSPECTION:
        data["joints"] = {id: {"condition": one["condition"]} for id, one in data.get("joints", {}).items()}
        data["members"] = {id: _as_surveyed(one) for id, one in data.get("members", {}).items()}
    elif covered.accepts_work and covered.subject is None:
        data |= {"acceptance": acceptance, "pull_off_groups_required": groups}
    elif covered.accepts_work and covered.subject is not None:
        key = key_of(covered.subject)
        data["acceptance"] = {key: acceptance[key]}
    return data


def _as_surveyed(member: dict[str, Any]) -> dict[str, Any]:
    """A member that nobody has examined is given no grade."""
    graded = ("grade",) if Seen(member["seen"]).is_examined else ()
    return {key: member[key] for key in ("condition", "seen", *graded, "required_grade")}


def as_file(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=1).encode()


def results_today(survey: Survey) -> dict[str, Any]:
    """As they would be read back from a record."""
    data: dict[str, Any] = json.loads(as_file(results(survey)))
    return data


def changed_results(
    frozen: dict[str, Any], survey: Survey, today: dict[str, Any] | None = None
) -> list[Difference]:
    """Verdicts, figures, checks, and notes that ask for something. Wording and order do not count."""
    today = today or results_today(survey)
    return [
        difference
        for key in sorted(frozen.keys() - {"format"})
        for difference in _compare(frozen[key], today.get(key, {}), (key,))
    ]


def _compare(then: Any, now: Any, path: tuple[str, ...]) -> Iterator[Difference]:
    if isinstance(then, dict) and isinstance(now, dict):
        # A later release may report more of an item. One more check, though, is a changed result.
        for key in then | now if path[-1] == "checks" else then:
            if not (key in _WORDING and _is_words(then.get(key))):
                yield from _compare(then.get(key), now.get(key), (*path, key))
    elif isinstance(then, list) and isinstance(now, list):
        then = _without_wording(then)
        now = _without_wording(now)
        if len(then) != len(now) or not all(map(_is_same, then, now)):
            yield Difference(".".join(path), _brief(then, now), _brief(now, then))
    elif not _is_same(then, now):
        yield Difference(".".join(path), _brief(then), _brief(now))


def _is_words(value: object) -> bool:
    """An item may well be numbered "text"."""
    return isinstance(value, str | list | None)


def _without_wording(listed: list[Any]) -> list[Any]:
    if not all(isinstance(one, dict) for one in listed):
        return listed
    kept = ("key", "standing", "verdict", "kind", "id", "member", "joint", "by")
    asking = (one for one in listed if one.get("kind") != "info")
    return sorted({" ".join(str(one[key]) for key in kept if one.get(key)) for one in asking})


def _is_same(then: object, now: object) -> bool:
    if isinstance(then, int | float) and isinstance(now, int | float):
        return math.isclose(then, now, rel_tol=_TOLERANCE, abs_tol=1e-12)
    return then == now


def _brief(value: Any, other: Any = ()) -> str:
    if isinstance(value, dict):
        return str(value.get("verdict", "…"))
    if isinstance(value, list):
        return ", ".join(_brief(one) for one in value if one not in other) or "—"
    return "—" if value is None else f"{value:.7g}" if isinstance(value, float) else str(value)
