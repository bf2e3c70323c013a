"""A look at a member or joint, and how much of it could be seen."""

import datetime
from collections.abc import Sequence
from typing import Annotated

from fieldapp.survey.schema.base import Label, LongText, Observation
from fieldapp.working import Choice, Text


class Extent(Choice):
    WHOLE = "whole", "Seen in full", "全部可见"
    PART = "part", "Seen in part", "部分可见"
    NONE = "none", "Out of reach", "无法查看"


class Examination(Observation):
    title = Text("Examination", "查看记录")

    extent: Annotated[Extent, Label("How much could be seen", "可见范围")]
    bearings_seen: Annotated[
        bool,
        Label(
            "Its bearings, or a column's foot, were seen",
            "支座部位（柱为柱脚）均已查看",
            hint=Text("For a member that was seen in part", "用于部分可见的构件"),
        ),
    ] = False
    remark: Annotated[
        LongText,
        Label("Remark", "备注", hint=Text("What could not be seen, and why", "未能查看的部位及原因")),
    ] = ""


def latest_examination(examinations: Sequence[Examination]) -> Examination | None:
    """Of those on one day, the last that was entered. An undated one counts as the earliest."""
    return max(reversed(examinations), key=lambda each: each.date or datetime.date.min, default=None)
