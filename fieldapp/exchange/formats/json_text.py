"""Parses JSON strictly, and names the cause of what Python's parser would let through or crash on."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from fieldapp.exchange.formats import limits
from fieldapp.survey import BadInput
from fieldapp.working import Text

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_BRACKETS = re.compile(r"[^\[\]{}]+")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_SYNTAX = Text(
    "Line {line}, column {column}: this is not valid JSON, near “{near}”. "
    "Look for a comment, or for a missing or extra comma, quote or bracket.",
    "第 {line} 行第 {column} 列：JSON 语法有误，位于“{near}”附近。请检查是否有注释，"
    "或逗号、引号、括号多余或缺失。",
)
_REPEATED = Text("The key “{key}” is given twice in {where}.", "{where} 中的字段“{key}”出现了两次。")
_HALF_CHARACTER = Text("A \\u escape gives half a character.", "某个 \\u 转义只给出了半个字符。")
_LONGEST_INTEGER = 18


def parse_json(text: str) -> Any:
    """NaN and Infinity are let through, for the schema to refuse at their field."""
    brackets = _NOT_BRACKETS.sub("", _STRING.sub("", text))
    limits.GROUPS.check(len(brackets) // 2)
    limits.NESTING.check(max(accumulate(1 if mark in "[{" else -1 for mark in brackets), default=0))
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
        if _SURROGATE.search(text):
            json.dumps(data, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        near = " ".join(text[max(error.pos - 20, 0) : error.pos + 20].split())
        raise BadInput(_SYNTAX.format(line=error.lineno, column=error.colno, near=near)) from None
    except UnicodeEncodeError:
        raise BadInput(_HALF_CHARACTER) from None
    return data


def _integer(digits: str) -> float:
    return int(digits) if len(digits) <= _LONGEST_INTEGER else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        where = json.dumps(data, ensure_ascii=False)[:60]
        raise BadInput(_REPEATED.format(key=key, where=f"{where}…"))
    return data
