"""Words and formulas broken into lines of the one embedded font. Users' text is never parsed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from html import unescape
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from fieldapp.assets import STATIC

FONT = "NotoSansSC"

_OPENING = "（《〈「『【〔［“‘"
_CLOSING = "，。、；：！？）》〉」』】〕］”’…％"
_WIDE = "\u2e80-\ud7ff\uf900-\uffef\U00020000-\U0003ffff"
_UNBREAKABLE = re.compile(
    f"[{_OPENING}]*(?:[(]?[{_WIDE}][),.;:]?|[^ {_WIDE}{_OPENING}]+)[{_CLOSING}]* *|.", re.DOTALL
)
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:mm|cm|m|kN|kgf|N|MPa|°C|%)(?![A-Za-z]))")
_TAG = re.compile("(</?su[bp]>)")
_FORMULA_WORD = re.compile("[^ ·]*[ ·]|[^ ·]+")
_SCRIPT_SCALE = 0.72
_RISES = {"<sub>": -0.2, "<sup>": 0.38}


class Run(NamedTuple):
    text: str
    scale: float = 1.0
    rise: float = 0.0
    """Above the baseline, as a share of the font size."""


Runs = tuple[Run, ...]
_NEW_LINE: Runs = ()


class Formula(NamedTuple):
    """Parts in `notation.TAGGED`. A line breaks between parts before it breaks inside one."""

    parts: tuple[str, ...]


@cache
def glyph_widths() -> dict[str, float]:
    """Register the font. Returns the width at size 1 of every character that it can draw."""
    font = TTFont(FONT, str(STATIC / "fonts" / "NotoSansSC-Regular.ttf"))
    # The font's multiplication dot is a whole character wide, which tears kN·m apart: use its narrow twin.
    for by_code in (font.face.charToGlyph, font.face.charWidths):
        by_code[ord("·")] = by_code[ord("･")]
    pdfmetrics.registerFont(font)
    return {chr(code): width / 1000 for code, width in font.face.charWidths.items() if code >= ord(" ")}


def drawable(words: str) -> str:
    """The words, with a character that the font lacks written as its code point."""
    known = glyph_widths()
    if all(map(known.__contains__, words)):
        return words
    return "".join(c if c in known else _stand_in(c) for c in unicodedata.normalize("NFC", words))


def _stand_in(character: str) -> str:
    return " " if character.isspace() else f"[U+{ord(character):04X}]"


def width_of(runs: Iterable[Run]) -> float:
    """At size 1."""
    width = glyph_widths().__getitem__
    return sum(sum(map(width, run.text)) * run.scale for run in runs)


def shortened(words: str, room: float) -> str:
    """The words on one line of this width (at size 1), for a running head."""
    lines = lines_of(" ".join(words.split()), room - 1)
    return "".join(run.text for run in lines[0]) + ("…" if lines[1:] else "")


@lru_cache(maxsize=4096)
def lines_of(content: str | Formula, room: float) -> tuple[Runs, ...]:
    """At least one line, none wider than `room` at size 1."""
    if isinstance(content, Formula):
        return tuple(_filled(_formula_pieces(content, room), room))
    paragraphs = map(drawable, content.splitlines() or [""])
    return tuple(line for words in paragraphs for line in _paragraph_lines(words, room))


def _paragraph_lines(words: str, room: float) -> Iterable[Runs]:
    if width_of([Run(words)]) <= room:
        return [(Run(words),)]
    pieces = _UNBREAKABLE.findall(_BEFORE_A_UNIT.sub("\xa0", words))
    return _filled(((Run(piece),) for piece in pieces), room)


def _formula_pieces(formula: Formula, room: float) -> Iterator[Runs]:
    for index, part in enumerate(formula.parts):
        runs = tuple(_tagged_runs(part + " "))
        if width_of(runs) <= room:
            yield runs
            continue
        if index > 1:
            yield _NEW_LINE
        yield from _formula_words(runs)


def _formula_words(runs: Runs) -> Iterator[Runs]:
    word: list[Run] = []
    for run in runs:
        for text in _FORMULA_WORD.findall(run.text):
            word.append(run._replace(text=text))
            if run.scale == 1 and text[-1] in " ·":
                yield tuple(word)
                word = []


def _tagged_runs(tagged: str) -> Iterator[Run]:
    levels = [(1.0, 0.0)]
    for token in filter(None, _TAG.split(tagged)):
        scale, rise = levels[-1]
        if token in _RISES:
            levels.append((scale * _SCRIPT_SCALE, rise + scale * _RISES[token]))
        elif token.startswith("</"):
            levels.pop()
        else:
            yield Run(drawable(unescape(token)), scale, rise)


def _filled(pieces: Iterable[Runs], room: float) -> Iterator[Runs]:
    line: list[Run] = []
    used = 0.0
    space = glyph_widths()[" "]
    for piece, width in _fitting(pieces, room):
        hanging = space if piece and piece[-1].text.endswith(" ") else 0
        if line and (piece == _NEW_LINE or used + width - hanging > room):
            yield _merged(line)
            line, used = [], 0.0
        line += piece
        used += width
    yield _merged(line)


def _fitting(pieces: Iterable[Runs], room: float) -> Iterator[tuple[Runs, float]]:
    """Each piece with its width. One that no line can hold comes character by character."""
    for piece in pieces:
        if (width := width_of(piece)) <= room:
            yield piece, width
        else:
            characters = ((run._replace(text=character),) for run in piece for character in run.text)
            yield from ((character, width_of(character)) for character in characters)


def _merged(runs: list[Run]) -> Runs:
    merged = runs[:1]
    for run in runs[1:]:
        if run[1:] == merged[-1][1:]:
            merged[-1] = Run(merged[-1].text + run.text, run.scale, run.rise)
        else:
            merged.append(run)
    return (*merged[:-1], *(last._replace(text=last.text.rstrip(" ")) for last in merged[-1:]))
