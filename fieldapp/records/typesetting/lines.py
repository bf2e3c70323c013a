"""Words and formulas broken into lines of the one embedded font. Users' text is never parsed."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from fieldapp.records.typesetting.formulas import NEW_LINE, Formula, pieces_of
from fieldapp.records.typesetting.runs import FONT, Run, Runs, drawable, glyph_widths, width_of

__all__ = ["FONT", "Formula", "Run", "Runs", "drawable", "glyph_widths", "lines_of", "shortened", "width_of"]

_OPENING = "（《〈「『【〔［“‘"
_CLOSING = "，。、；：！？）》〉」』】〕］”’…％"
_WIDE = "\u2e80-\ud7ff\uf900-\uffef\U00020000-\U0003ffff"
_UNBREAKABLE = re.compile(
    f"[{_OPENING}]*(?:[(]?[{_WIDE}][),.;:]?|[^ {_WIDE}{_OPENING}]+)[{_CLOSING}]* *|.", re.DOTALL
)
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:mm|cm|m|kN|kgf|N|MPa|°C|%)(?![A-Za-z]))")


def shortened(words: str, room: float) -> str:
    """The words on one line of this width (at size 1), for a running head."""
    lines = lines_of(" ".join(words.split()), room - 1)
    return "".join(run.text for run in lines[0]) + ("…" if lines[1:] else "")


@lru_cache(maxsize=4096)
def lines_of(content: str | Formula, room: float) -> tuple[Runs, ...]:
    """At least one line, none wider than `room` at size 1."""
    if isinstance(content, Formula):
        return tuple(_filled(pieces_of(content, room), room))
    paragraphs = map(drawable, content.splitlines() or [""])
    return tuple(line for words in paragraphs for line in _paragraph_lines(words, room))


def _paragraph_lines(words: str, room: float) -> Iterable[Runs]:
    if width_of([Run(words)]) <= room:
        return [(Run(words),)]
    pieces = _UNBREAKABLE.findall(_BEFORE_A_UNIT.sub("\xa0", words))
    return _filled(((Run(piece),) for piece in pieces), room)


def _filled(pieces: Iterable[Runs], room: float) -> Iterator[Runs]:
    line: list[Run] = []
    used = 0.0
    space = glyph_widths()[" "]
    for piece, width in _fitting(pieces, room):
        hanging = space if piece and piece[-1].text.endswith(" ") else 0
        if line and (piece == NEW_LINE or used + width - hanging > room):
            yield _merged(line)
            line = []
            used = 0.0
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
        if run.text and run[1:] == merged[-1][1:]:
            merged[-1] = Run(merged[-1].text + run.text, run.scale, run.rise)
        else:
            merged.append(run)
    return (*merged[:-1], *(last._replace(text=last.text.rstrip(" ")) for last in merged[-1:]))
