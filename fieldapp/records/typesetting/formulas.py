"""Formulas as boxes: stacked fractions, roots and tall brackets. Their figures and symbols stay text.

Lengths are shares of the font size, and heights count up from the baseline.
"""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from typing import NamedTuple

from fieldapp.records.typesetting.runs import Run, Runs, drawable, extent_of, width_of
from fieldapp.working.notation import Tagged

NEW_LINE: Runs = ()
SMALLEST = 0.8
"""A product that is too long for its line is set smaller, down to this, before it is taken apart."""

_TAG = re.compile("(</?[a-z]+>)")
_BEFORE_A_TERM = re.compile("(?<= )(?=[+−] )|(?<=, )")
_BEFORE_A_FACTOR = re.compile("(?<= )(?=[×/] )|(?<=·)")
_SCRIPT_SCALE = 0.72
_RISES = {"sub": -0.2, "sup": 0.38}
_PAIRS = {"round": "()", "square": "[]", "bars": "||"}
_AXIS = 0.36
"""The height of a fraction's bar, and of the middle of a minus sign."""
_CLEAR = 0.13
_BRACKET = 0.36
_RADICAL = 0.62
_TALL = 1.6
_OPENINGS: dict[str, list[tuple[float, float]]] = {
    "()": [(0.25 + 2.6 * (step / 10 - 0.5) ** 2, step / 10) for step in range(11)],
    "[]": [(0.9, 0), (0.3, 0), (0.3, 1), (0.9, 1)],
    "||": [(0.5, 0), (0.5, 1)],
}
"""A tall opening bracket's points, as shares of its width and height."""


class Stacked(Tagged):
    """The notation of PDFs."""

    stacks_fractions = True

    def brackets(self, inner: str, pair: str = "()") -> str:
        tag = next(tag for tag, its_pair in _PAIRS.items() if its_pair == pair)
        return f"<{tag}>{inner}</{tag}>"

    def fraction(self, above: str, below: str) -> str:
        return f"<frac><row>{above}</row><row>{below}</row></frac>"

    def root(self, inner: str) -> str:
        return f"<root>{inner}</root>"


STACKED = Stacked()


class Formula(NamedTuple):
    """Parts in `STACKED`. A line breaks between parts first, then between the terms of a sum."""

    parts: tuple[str, ...]


class _Group(NamedTuple):
    tag: str
    nodes: "_Nodes"


_Nodes = Sequence[str | _Group]


def pieces_of(formula: Formula, room: float) -> Iterator[Runs]:
    """What must stay on one line, piece by piece."""
    for index, part in enumerate(formula.parts):
        pieces = list(_pieces(_parsed(part + " "), room))
        if index > 1 and pieces[1:]:
            yield NEW_LINE
        yield from pieces


def _parsed(tagged: str) -> _Nodes:
    open_groups: list[list[str | _Group]] = [[]]
    for token in filter(None, _TAG.split(tagged)):
        if not _TAG.fullmatch(token):
            open_groups[-1].append(drawable(unescape(token)))
        elif token.startswith("</"):
            nodes = open_groups.pop()
            open_groups[-1].append(_Group(token[2:-1], nodes))
        else:
            open_groups.append([])
    return open_groups[0]


def _pieces(nodes: _Nodes, room: float) -> Iterator[Runs]:
    runs = _set(nodes)
    width = width_of(runs)
    if width <= room:
        yield runs
    elif len(terms := _split(nodes, _BEFORE_A_TERM)) > 1:
        for term in terms:
            yield from _pieces(term, room)
    elif width * SMALLEST <= room:
        yield _set(nodes, scale=0.999 * room / width)
    elif unfolded := _unfolded(nodes):
        yield from _pieces(unfolded, room)
    else:
        yield from map(_set, _split(nodes, _BEFORE_A_FACTOR))


def _split(nodes: _Nodes, where: re.Pattern[str]) -> list[_Nodes]:
    """Never inside a group."""
    parts: list[list[str | _Group]] = [[]]
    for node in nodes:
        first, *others = where.split(node) if isinstance(node, str) else [node]
        parts[-1].append(first)
        parts += [[other] for other in others]
    return [part for part in parts if any(part)]


def _unfolded(nodes: _Nodes) -> _Nodes:
    """With the widest fraction, root or bracket written along the line. Empty if there is none."""
    groups = [node for node in nodes if isinstance(node, _Group) and node.tag not in _RISES]
    if not groups:
        return ()
    widest = max(groups, key=lambda group: width_of(_set([group])))
    if widest.tag == "frac":
        above, below = (_Group("round", [row]) for row in widest.nodes)
        inline: _Nodes = [above, " / ", below]
    elif widest.tag == "row":
        inline = widest.nodes
    elif widest.tag == "root":
        inline = ["√(", *widest.nodes, ")"]
    else:
        inline = [_PAIRS[widest.tag][0], *widest.nodes, _PAIRS[widest.tag][1]]
    at = nodes.index(widest)
    return [*nodes[:at], *inline, *nodes[at + 1 :]]


def _set(nodes: _Nodes, scale: float = 1.0) -> Runs:
    runs: list[Run] = []
    for node in nodes:
        if isinstance(node, str):
            runs.append(Run(node, scale))
        elif node.tag in _RISES:
            runs += _script(node, runs, scale)
        elif node.tag == "frac":
            runs += _fraction(_set(node.nodes[:1], scale), _set(node.nodes[1:], scale), scale)
        elif node.tag == "root":
            runs += _root(_set(node.nodes, scale), scale)
        elif node.tag == "row":
            runs += _set(node.nodes, scale)
        else:
            runs += _bracketed(_set(node.nodes, scale), _PAIRS[node.tag], scale)
    return tuple(runs)


def _raised(runs: Runs, rise: float) -> Runs:
    return tuple(run._replace(rise=run.rise + rise) for run in runs)


def _gap(width: float) -> Run:
    return Run("", 0, advance=width)


def _script(script: _Group, before: Sequence[Run], scale: float) -> Runs:
    rise = scale * _RISES[script.tag]
    if script.tag == "sup" and before and before[-1].stroke:
        rise = extent_of(before[-1:])[1] - scale / 2
    runs = _set(script.nodes, scale * _SCRIPT_SCALE)
    if any(run.stroke for run in runs):
        rise -= extent_of(runs)[0]
    return _raised(runs, rise)


def _fraction(above: Runs, below: Runs, scale: float) -> Runs:
    clear = _CLEAR * scale
    axis = _AXIS * scale
    above_width = width_of(above)
    below_width = width_of(below)
    width = max(above_width, below_width) + 4 * clear
    return (
        Run("", 0, advance=(width - above_width) / 2, stroke=((clear, axis), (width - clear, axis))),
        *_raised(above, axis + clear - extent_of(above)[0]),
        _gap(-(above_width + below_width) / 2),
        *_raised(below, axis - clear - extent_of(below)[1]),
        _gap((width - below_width) / 2),
    )


def _root(inner: Runs, scale: float) -> Runs:
    foot, head = extent_of(inner)
    head += _CLEAR * scale
    sign = _RADICAL * scale
    tick = foot + 0.5 * scale
    end = sign + width_of(inner) + _CLEAR * scale
    stroke = ((0, tick - 0.08), (0.2 * sign, tick), (0.48 * sign, foot), (0.9 * sign, head), (end, head))
    return (Run("", 0, advance=sign, stroke=stroke), *inner, _gap(2 * _CLEAR * scale))


def _bracketed(inner: Runs, pair: str, scale: float) -> Runs:
    foot, head = extent_of(inner)
    if head - foot < _TALL * scale:
        return (Run(pair[0], scale), *inner, Run(pair[1], scale))
    width = _BRACKET * scale
    opening = tuple((across * width, foot + up * (head - foot)) for across, up in _OPENINGS[pair])
    closing = tuple((width - x, y) for x, y in opening)
    return (Run("", 0, advance=width, stroke=opening), *inner, Run("", 0, advance=width, stroke=closing))
