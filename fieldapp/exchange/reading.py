"""From the contents of a file to a valid survey, alone or on top of what a project already holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fieldapp.exchange.answers import Answers
from fieldapp.exchange.draft import Draft, Spot, TracedData
from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.sheets import Sheet
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, layout_of
from fieldapp.exchange.recognise.tables import Table, table_of
from fieldapp.exchange.report import Report
from fieldapp.exchange.rows import gather
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.survey.schema.base import TAG_KEYS
from fieldapp.survey.schema.fields import variant_for
from fieldapp.survey.schema.problems import REQUIRED, Problem
from fieldapp.working import Text

Data = dict[str, Any]
Stored = Mapping[str, Mapping[str, Data]]
"""The items of a project without their parts, by kind and number."""

_NO_DATA = Text("The file has no rows of data.", "文件中没有数据行。")
_NO_SUCH = Text(
    "{kind}: there is no {id}, in this file or in the project.", "本文件及工程中均没有{kind} {id}。"
)
_NOT_IN_FILE = Text(
    "{kind}: there is no {id} in this file. Add a sheet that lists it, or import the file into its project.",
    "本文件中没有{kind} {id}。请增加相应的工作表，或将文件导入其所属工程。",
)
_NEW_BUILDINGS = Text("Added as new buildings: {names}.", "已作为新的单体建筑加入：{names}。")
_UNLINKED = Text(
    "The file lists no members or joints, so its records are judged on their own.",
    "文件中没有构件或节点，各项记录单独评定。",
)
_DOES_NOT_APPLY = Text(
    "This does not apply to this kind. Leave the cell empty.", "该项不适用于此类型，请留空。"
)
_UNKNOWN_KEY = Text("Unknown key.", "无法识别的字段。")
_LACKS = Text("“{column}” is needed, but the sheet has no such column.", "需要“{column}”，但表中没有该列。")


@dataclass
class Reading:
    """One attempt to understand a file. What it found stays here, whether it succeeds or not."""

    contents: list[Sheet] | Any
    """Sheets, or what a JSON file holds."""
    answers: Answers = field(default_factory=dict)
    doubt: Text | None = None
    """About the encoding."""
    report: Report = field(default_factory=Report)
    tables: list[Table] = field(default_factory=list)
    given: Any = None
    """The file's own data."""
    _draft: Draft | None = None

    def survey(self, stored: Stored | None = None) -> Survey:
        """With `stored`, the file may refer to those items and leave out their values. Raises `BadInput`."""
        self.report = Report(notices=[Problem((), self.doubt)] if self.doubt else [])
        is_sheets = isinstance(self.contents, list) and self.contents and isinstance(self.contents[0], Sheet)
        self.given = self._from_sheets(stored) if is_sheets else self.contents
        if isinstance(self.given, dict):
            limits.ITEMS.check(sum(len(items) for items in self.given.values() if isinstance(items, list)))
        try:
            return Survey.read(_on_top_of(stored, self.given) if stored else self.given)
        except BadInput as error:
            raise self.located(error) from None

    def located(self, error: BadInput) -> BadInput:
        """The same problems, each at its cell."""
        problems = error.problems[: limits.PROBLEMS_SHOWN + 1]
        if draft := self._draft:
            by_row = sorted(problems, key=lambda p: spot.row if (spot := draft.nearest(p.path)[0]) else 0)
            problems = tuple(_at_its_cell(problem, draft) for problem in by_row)
        for problem in problems:
            self.report.refuse(problem)
        return BadInput(self.report.problems)

    def _from_sheets(self, stored: Stored | None) -> Data:
        report = self.report
        self.tables = [table_of(sheet, self.answers, report) for sheet in self.contents if any(sheet.rows)]
        self._draft = draft = Draft(stored or {})
        understood = [table for table in self.tables if all(source.fate for source in table.sources)]
        for key in SHEET_KINDS:
            for table in understood:
                if table.layout and table.layout.kind.key == key:
                    gather(table, draft, report)
        report.stop_if_refused()
        if not draft.data:
            raise BadInput([*report.notices, Problem((), _NO_DATA)])
        _settle_variants(draft)
        _resolve_references(draft, stored, report)
        report.stop_if_refused()
        return draft.data


def _settle_variants(draft: Draft) -> None:
    for member in draft.data.get("members", ()):
        if (section := member.get("section")) is not None:
            section.setdefault("shape", "round" if "d_mm" in section else "rect")
        for defect in member.get("defects", ()):
            if defect.get("kind") == "knot" and "diameter_mm" in defect and "size_mm" not in defect:
                defect["size_mm"], defect.spots["size_mm"] = (
                    defect.pop("diameter_mm"),
                    defect.spots["diameter_mm"],
                )
            # One table serves all kinds of defect, and people fill the cells that do not apply with No or 0.
            fields = variant_for(KINDS["defects"].models, defect).model_fields
            for key in [key for key, value in defect.items() if key not in fields and not value]:
                del defect[key]


def _holders(data: Any, path: tuple[str, ...]) -> Iterator[TracedData]:
    """Everything that has a value at the end of this path."""
    if isinstance(data, list):
        for element in data:
            yield from _holders(element, path)
    elif path[0] in data:
        yield from _holders(data[path[0]], path[1:]) if path[1:] else [data]


def _resolve_references(draft: Draft, stored: Stored | None, report: Report) -> None:
    unknown = _NOT_IN_FILE if stored is None else _NO_SUCH
    for member in draft.data.get("members", ()):
        is_only_named = member.spot.table.layout.part
        if is_only_named and member["id"] not in (stored or {}).get("members", {}):
            message = unknown.format(kind=KINDS["members"].title, id=member["id"])
            report.refuse(Problem((), message, member.spot.place))
    alone = stored is None and not any(key in draft.data for key in OWNER_KEYS)
    buildings = [*(stored or {}).get("buildings", {}).values(), *draft.data.get("buildings", ())]
    by_name = {building.get("name"): building["id"] for building in buildings}
    added, unlinked = [], False
    for holder, key, target, spot in _references(draft):
        name = holder[key]
        if known := draft.spelling(target, name) or (target == "buildings" and by_name.get(name)):
            holder[key] = known
        elif target == "buildings":
            added.append(draft.item(target, name, spot, loose=False)["id"])
        elif target in OWNER_KEYS and alone:
            unlinked = bool(holder.pop(key))
        else:
            report.refuse(Problem((), unknown.format(kind=KINDS[target].title, id=name), spot.place))
    if added:
        report.tell(_NEW_BUILDINGS.format(names=Text.join(added)))
    if unlinked:
        report.tell(_UNLINKED)


def _references(draft: Draft) -> Iterator[tuple[Any, Any, str, Spot]]:
    """Each value that names an item: what holds it, its key or index there, the kind named, and its cell."""
    for kind in [key for key in draft.data if key != "project"]:
        for column in layout_of(kind).columns.values():
            if column.refers_to is None:
                continue
            key, target = column.path[-1], column.refers_to.key
            for holder in _holders(draft.data[kind], column.path):
                if column.takes_rows:
                    yield from (
                        (holder[key], n, target, holder.spots[key, n]) for n in range(len(holder[key]))
                    )
                elif holder[key] not in column.options:
                    yield holder, key, target, holder.spots[key]


def _at_its_cell(problem: Problem, draft: Draft) -> Problem:
    spot, is_given = draft.nearest(problem.path)
    if spot is None:
        return problem
    if is_given:
        is_stray = problem.message == _UNKNOWN_KEY
        return replace(problem, place=spot.place, message=_DOES_NOT_APPLY if is_stray else problem.message)
    keys = tuple(key for key in problem.path[1:] if isinstance(key, str))
    for source in spot.table.sources:
        if source.match and source.match.column.path == keys:
            return replace(problem, place=spot.table.place(spot.row, source.index))
    columns = layout_of(str(problem.path[0])).columns.values()
    title = next((column.title for column in columns if column.path == keys), ".".join(keys))
    if problem.message == REQUIRED:
        # Said once, at the header.
        return Problem((), _LACKS.format(column=title), spot.table.place(spot.table.header.top, None))
    message = Text.join([title, problem.message], ": ", "：")
    return replace(problem, place=spot.table.place(spot.row, None), message=message)


def _on_top_of(stored: Stored, given: Any) -> Any:
    """The file's items first, so that a path into the result is also a path into the file."""
    if not isinstance(given, dict):
        return given
    data = dict(given)
    for kind, items in stored.items():
        listed = data.get(kind, [])
        if isinstance(listed, list) and all(
            isinstance(i, dict) and isinstance(i.get("id"), str) for i in listed
        ):
            named = {item["id"] for item in listed}
            data[kind] = [_overlaid(items.get(item["id"]), item) for item in listed]
            data[kind] += [item for number, item in items.items() if number not in named]
    return data


def _overlaid(old: Any, new: Any) -> Any:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return new
    if any(key in old and key in new and old[key] != new[key] for key in TAG_KEYS):
        return new
    return old | {key: _overlaid(old.get(key), value) for key, value in new.items()}
