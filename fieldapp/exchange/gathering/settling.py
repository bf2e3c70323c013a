"""Completes members and their defects with what is known only once all the sheets have been read."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from fieldapp.exchange.answers import Topic, Unclear
from fieldapp.exchange.formats.sheets import shown
from fieldapp.exchange.gathering.draft import Draft, Spot, TracedData
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.damage_words import OTHER
from fieldapp.exchange.recognise.layouts import layout_of
from fieldapp.exchange.recognise.mapping import column_options
from fieldapp.exchange.recognise.roles import role_named
from fieldapp.exchange.report import Report
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.member import Role
from fieldapp.survey.schema.fields import fields_of, variant_for
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_KEPT_BY_OTHER = ("face", "x_mm", "from_mm", "to_mm", "place_unknown", "date", "remark", "cause", "tag")
_WOULD_RESIZE = Text(
    "This table lists damage, and would change a size of {id} from {old} to {new} mm. "
    "Say whether this column is about the damage or the member.",
    "该表记录的是残损，却会把 {id} 的尺寸由 {old} mm 改为 {new} mm。请指明该列是残损的尺寸还是构件的尺寸。",
)
_NOT_THE_SPAN = Text(
    "A member with an overhang needs its whole length, and this column gives spans. "
    "Add the overhangs, and head the column “Length”.",
    "有悬挑的构件须填写全长，而该列是跨度。请加上悬挑长度，并将列名改为“长度”。",
)
_OTHER_LENGTH = Text("This is not the distance between From and To.", "该长度与起止点之间的距离不符。")
_NOT_MEASURED = Text(
    "“{size}” is not given, so this is kept as other damage, and {id} is incomplete until it is measured.",
    "未给出“{size}”，已按“其他残损”记录；实测之前，{id} 的结论为资料不全。",
)
_ANYWHERE = Text(
    "Defects with a length but no sure place are taken to lie anywhere along their members: {count}.",
    "有 {count} 处缺陷只有长度而位置不明，按位于构件任意位置计。",
)


def settle_members(draft: Draft, stored: Mapping[str, Mapping[str, Any]], report: Report) -> None:
    unplaced = 0
    for member in draft.data.get("members", ()):
        held = stored.get(member["id"], {})
        if (section := member.get("section")) is not None:
            section.setdefault("shape", "round" if "d_mm" in section else "rect")
        if held:
            _keep_size(member, held, report)
            if held.get("size_assumed") and section is not None and not section.spot.table.header.is_export:
                member.setdefault("size_assumed", False)
        elif "role" not in member:
            _name_role(member, report)
        whole = {**held, **member}
        if whole.get("overhang_start_mm") or whole.get("overhang_end_mm"):
            _refuse_span(member, report)
        for defect in member.get("defects", ()):
            if "length_mm" in defect:
                unplaced += _place(defect, whole.get("length_mm"), report)
            _fit_to_kind(defect, member["id"], report)
            if whole.get("role") in tuple(Role) and Role(whole["role"]).is_upright:
                _stand_upright(defect)
    if unplaced:
        report.tell(_ANYWHERE.format(count=unplaced))


def _name_role(member: TracedData, report: Report) -> None:
    if "name" not in member:
        member.update({"role": role} if (role := role_named(member["id"])) else {})
        return
    spot = member.spots["role"] = member.spots["name"]
    try:
        role_of = CellReader(layout_of("members").columns["role"], meanings=spot.table.meanings)
        member["role"] = role_of(member["name"])
    except Unclear as unclear:
        report.refuse(unclear.at(spot.place))


def _refuse_span(member: TracedData, report: Report) -> None:
    spot = member.spots.get("length_mm")
    if spot and re.search("跨|span", spot.table.heading(spot.column), re.IGNORECASE):
        report.refuse(Problem((), _NOT_THE_SPAN, spot.place))


def _keep_size(member: TracedData, held: Mapping[str, Any], report: Report) -> None:
    """Not even overwriting lets a crack's length become the span."""
    for spot, old, new in _sizes(member, held):
        table = spot.table
        source = table.source_at.get(spot.column)
        if old != new and source and table.layout and table.lists_damage and not table.is_answered(source):
            words = _WOULD_RESIZE.format(id=member["id"], old=old or "—", new=new)
            unclear = Unclear(
                words, Topic.COLUMN, column_options(table.layout, source.rivals), source.subject
            )
            report.refuse(unclear.at(spot.place))


def _sizes(member: TracedData, held: Mapping[str, Any]) -> Iterator[tuple[Spot, object, object]]:
    for new, old in ((member, held), (member.get("section", {}), held.get("section", {}))):
        for key in new.keys() & {"length_mm", "b_mm", "h_mm", "d_mm"}:
            yield new.spots[key], old.get(key), new[key]


def _place(defect: TracedData, member_length: float | None, report: Report) -> bool:
    """Turn a length into from and to. Returns whether they are only a guess."""
    length = defect.pop("length_mm")
    spot = defect.spots["length_mm"]
    start = defect.get("from_mm")
    end = defect.get("to_mm")
    if start is not None and end is not None and abs(end - start - length) > 1:
        report.refuse(Problem((), _OTHER_LENGTH, spot.place))
    is_unplaced = start is None and end is None
    if not length or (is_unplaced and member_length and length >= member_length):
        defect.pop("x_mm" if length else "", None)
        return False
    if is_unplaced:
        # One position may be that of its start, its middle or its end.
        start = min(defect.pop("x_mm", 0), (member_length or length) - length)
        defect["place_unknown"] = True
    defect.setdefault("from_mm", max(end - length, 0) if start is None and end else start or 0)
    defect.setdefault("to_mm", defect["from_mm"] + length)
    defect.spots.setdefault("to_mm", spot)
    return is_unplaced


def _fit_to_kind(defect: TracedData, member_id: str, report: Report) -> None:
    """One table serves all kinds of defect, and its columns fit none of them exactly."""
    if "kind" not in defect:
        return
    if defect["kind"] == "knot" and "diameter_mm" in defect and "size_mm" not in defect:
        defect["size_mm"] = defect.pop("diameter_mm")
        defect.spots["size_mm"] = defect.spots["diameter_mm"]
    model = variant_for(KINDS["defects"].models, defect)
    for key in [key for key in defect if key not in model.model_fields]:
        if not defect[key]:
            del defect[key]
        elif key == "width_mm" or defect["kind"] == OTHER:
            _move_to_remark(defect, key)
    lacking = [spec for spec in fields_of(model) if spec.required and spec.unit and spec.key not in defect]
    if lacking:
        report.tell(_NOT_MEASURED.format(size=lacking[0].title, id=member_id), defect.spot.place)
        for key in [key for key in defect if key not in _KEPT_BY_OTHER]:
            _move_to_remark(defect, key)
        defect.update(kind=OTHER, description=f"{model.title.zh} {model.title.en}")


def _move_to_remark(defect: TracedData, key: str) -> None:
    del defect[key]
    if (spot := defect.spots.get(key)) and spot.column is not None:
        words = shown(spot.table.sheet.cell(spot.row, spot.column))
        line = f"{spot.table.heading(spot.column)}: {words}"
        if line not in (remark := defect.get("remark", "")) and not (words in remark and len(words) > 6):
            defect["remark"] = f"{remark}\n{line}".strip()


def _stand_upright(defect: TracedData) -> None:
    """A column's 底部 is its foot, all round, and not one of its faces."""
    spot = defect.spots.get("face", defect.spot)
    if (
        defect.get("face") in ("top", "bottom")
        and spot.column is not None
        and not spot.table.header.is_export
    ):
        words = shown(spot.table.sheet.cell(spot.row, spot.column))
        if not (words.isascii() and len(words) <= len("bottom")) and not set(words) & set("面前后"):
            del defect["face"]
