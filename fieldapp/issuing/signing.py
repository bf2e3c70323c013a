"""A person's signature: drawn on the pad, or their name typed by someone who cannot draw."""

import io
import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

from PIL import Image, ImageDraw
from pydantic import Field, TypeAdapter, ValidationError

from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.working import Text

PAD = (600, 200)

Stroke = list[tuple[int, int]]
_Point = tuple[Annotated[int, Field(ge=0, le=PAD[0])], Annotated[int, Field(ge=0, le=PAD[1])]]
_STROKES = TypeAdapter(Annotated[list[Annotated[list[_Point], Field(min_length=1)]], Field(max_length=300)])
_MOST_CHARACTERS = 200_000
_SHORTEST_LINE = 60
_FINER = 2
_PEN = 4
_INK = 20

_UNSIGNED = Text("Draw your signature, or type your name.", "请手写签名，或输入您的姓名。")
_NOT_THE_NAME = Text("To sign, type your name exactly: {name}", "请准确输入您的姓名以完成签署：{name}")


@dataclass(frozen=True)
class Signature:
    name: str
    account_id: str | None
    picture: bytes | None
    """A PNG. None if the name was typed."""

    @classmethod
    def given(cls, account: Account, strokes: str, typed: str) -> Self:
        """`strokes` is the pad's JSON. The server draws them, so no picture comes from outside."""
        drawn = _read(strokes)
        if sum(math.dist(*step) for stroke in drawn for step in pairwise(stroke)) >= _SHORTEST_LINE:
            return cls(account.name, account.id, picture_of(drawn))
        if not typed.strip():
            raise BadInput(_UNSIGNED)
        if typed.casefold().split() != account.name.casefold().split():
            raise BadInput(_NOT_THE_NAME.format(name=account.name))
        return cls(account.name, account.id, None)


def picture_of(strokes: list[Stroke]) -> bytes:
    image = Image.new("L", (PAD[0] * _FINER, PAD[1] * _FINER), 255)
    pen = ImageDraw.Draw(image)
    radius = _PEN * _FINER // 2
    for stroke in strokes:
        points = [(x * _FINER, y * _FINER) for x, y in stroke]
        pen.line(points, _INK, 2 * radius)
        for point in points:
            pen.circle(point, radius - 0.5, _INK)
    file = io.BytesIO()
    image.reduce(_FINER).save(file, "PNG")
    return file.getvalue()


def _read(strokes: str) -> list[Stroke]:
    try:
        return _STROKES.validate_json(strokes) if len(strokes) <= _MOST_CHARACTERS else []
    except ValidationError:
        return []
