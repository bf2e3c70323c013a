"""Turns a file's sheets or JSON into a valid survey, alone or on top of what a project already holds."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from fieldapp.exchange.answers import Answers, Question, Topic
from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.sheets import Sheet
from fieldapp.exchange.gathering.draft import Draft, Spot, TracedData
from fieldapp.exchange.gathering.numbering import Numbering
from fieldapp.exchange.gathering.rows import gather
from fieldapp.exchange.gathering.settling import settle_members
from fieldapp.exchange.gathering.stated import Stated, compare
from fieldapp.exchange.recognise.earlier import earlier_answers
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, layout_of
from fieldapp.exchange.recognise.tables import Table, table_of
from fieldapp.exchange.report import Report
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.survey.schema.base import TAG_KEYS
from fieldapp.survey.schema.problems import REQUIRED, Problem
from fieldapp.working import Text

Data = dict[str, Any]
Stored = Mapping[str, Mapping[str, Data]]
"""The items of a project without their parts, by kind and number."""

_ROWS_KNOWN_BY = {"carries": "deck", "rests_on": "member", "points": "x_mm"}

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
_REMEMBERED = Text(
    "Answered as at the last import of this form: {answers}. A new answer replaces the old one.",
    "已沿用上次导入该表式时的回答：{answers}。重新作答即可更改。",
)
_UNUSED = Text(
    "The option --{topic} for “{subject}” was not used: no sheet or column that holds anything has that "
    "name.",
    "针对“{subject}”的选项 --{topic} 未起作用：没有该名称且有内容的工作表或列。",
)
_NOT_THERE_YET = Text(
    "Members rest on these, which are not in the project: {names}. They stay incomplete until those are "
    "added.",
    "有构件支承于工程中尚不存在的构件：{names}。补入之前，其结论为资料不全。",
)
_UNKNOWN_KEY = Text("Unknown key.", "无法识别的字段。")
_LACKS = Text("“{column}” is needed, but the sheet has no such column.", "需要“{column}”，但表中没有该列。")


@dataclass
class Reading:
    """One attempt to understand a file. What it found stays here, whether it succeeds or not."""

    contents: list[Sheet] | Any
    """Sheets, or what a JSON file holds."""
    answers: Answers = field(default_factory=dict)
    encoding: Question | None = None
    """Names the encoding in which a text file was read, and offers the others."""
    report: Report = field(default_factory=Report)
    tables: list[Table] = field(default_factory=list)
    given: Any = None
    """The file's own data."""
    recalled: Mapping[str, Answers] = field(default_factory=dict)
    """What was answered for each sheet's form before, by the sheet's name."""
    _draft: Draft | None = None
    _stated: list[Stated] = field(default_factory=list)

    @property
    def sheets(self) -> list[Sheet]:
        is_sheets = isinstance(self.contents, list) and self.contents and isinstance(self.contents[0], Sheet)
        return self.contents if is_sheets else []

    def survey(self, stored: Stored | None = None) -> Survey:
        """With `stored`, the file may refer to those items and leave out their values. Raises `BadInput`."""
        self.report = Report()
        try:
            survey = self._survey(stored)
        except BadInput as error:
            # An option that was mistyped is often the reason.
            unused = [Problem((), words) for words in self._unused_answers()]
            if unused:
                raise BadInput([*error.problems, *unused]) from None
            raise
        for words in self._unused_answers():
            self.report.tell(words)
        return survey

    def _survey(self, stored: Stored | None) -> Survey:
        self.given = self._from_sheets(stored) if self.sheets else self.contents
        if isinstance(self.given, dict):
            limits.ITEMS.check(sum(len(items) for items in self.given.values() if isinstance(items, list)))
        try:
            survey = Survey.read(self.given if stored is None else _on_top_of(stored, self.given))
        except BadInput as error:
            raise self.located(error) from None
        compare(self._stated, survey, self.answers, self.report)
        self.report.stop_if_refused()
        if stored is not None:
            _tell_of_missing_supports(survey, self.report)
        return survey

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
        self.tables = [
            table_of(sheet, self.answers, report, self.recalled.get(sheet.name))
            for sheet in self.sheets
            if any(sheet.rows)
        ]
        self._tell_of_earlier_answers()
        self._draft = draft = Draft(stored or {})
        self._stated = []
        numbering = Numbering(draft, stored or {}, self.answers, report, is_import=stored is not None)
        understood = [table for table in self.tables if all(source.fate for source in table.sources)]
        for key in SHEET_KINDS:
            for table in understood:
                if table.layout and table.layout.kind.key == key:
                    self._stated += gather(table, numbering, report)
        report.stop_if_refused()
        if not draft.data:
            raise BadInput([*report.notices, Problem((), _NO_DATA)])
        settle_members(draft, (stored or {}).get("members", {}), report)
        _resolve_supports(draft, numbering)
        _resolve_references(draft, stored, report)
        report.stop_if_refused()
        return draft.data

    def _tell_of_earlier_answers(self) -> None:
        for table in self.tables:
            if said := [earlier.in_words for earlier in earlier_answers(table)]:
                self.report.tell(_REMEMBERED.format(answers=Text.join(said, "; ", "；")), table.sheet.place())

    def _unused_answers(self) -> Iterator[Text]:
        columns = {name for table in self.tables for source in table.sources for name in source.names}
        sheets = {"", *(sheet.name for sheet in self.sheets)}
        named = {Topic.COLUMN: columns, Topic.UNIT: columns, Topic.RESULT: columns, Topic.SHEET: sheets}
        for topic, subject in self.answers:
            if self.tables and topic in named and subject not in named[topic]:
                yield _UNUSED.format(topic=topic.value, subject=subject)


def _resolve_supports(draft: Draft, numbering: Numbering) -> None:
    for member in draft.data.get("members", ()):
        for seat in member.get("rests_on", ()):
            if "member" in seat and not seat.spot.table.header.is_export:
                seat["member"] = numbering.beneath(member, seat["member"])


def _tell_of_missing_supports(survey: Survey, report: Report) -> None:
    names = (seat.member for member in survey.members for seat in member.rests_on)
    if missing := list(dict.fromkeys(name for name in names if name and not survey.find("members", name))):
        report.tell(_NOT_THERE_YET.format(names=Text.join(missing[:30])))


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
    by_name = {
        (kind, item.get("name")): item["id"]
        for kind in ("buildings", "decks")
        for item in (*(stored or {}).get(kind, {}).values(), *draft.data.get(kind, ()))
    }
    added = []
    unlinked = False
    for holder, key, target, spot in _references(draft):
        name = holder[key]
        if known := draft.spelling(target, name) or by_name.get((target, name)):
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
            key = column.path[-1]
            target = column.refers_to.key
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
    # Members may come before those that they rest on.
    data: Data = {"surroundings": {}} | given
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
    return old | {
        key: _rows_overlaid(old.get(key), value, key)
        if key in _ROWS_KNOWN_BY
        else _overlaid(old.get(key), value)
        for key, value in new.items()
    }


def _rows_overlaid(old: Any, new: Any, key: str) -> Any:
    """A row keeps what the file leaves out, as a strip of roof keeps its slope."""
    if not (isinstance(old, list) and isinstance(new, list) and all(isinstance(row, dict) for row in new)):
        return new
    name = _ROWS_KNOWN_BY[key]
    left = list(old)

    def take(fitting: list[Data]) -> Data | None:
        return left.pop(left.index(fitting[0])) if fitting else None

    twins = [take([each for each in left if each.get(name) == row.get(name)]) for row in new]
    if key != "rests_on":  # A distance along one support says nothing of another.
        twins = [twin or take(left) for twin in twins]
    return [_overlaid(twin, row) for twin, row in zip(twins, new, strict=True)]
