"""Chooses among the meanings of an ambiguous header, by the columns beside it and the cells below it."""

from dataclasses import replace

from fieldapp.exchange.answers import Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.extras import DAMAGE, PLACE
from fieldapp.exchange.recognise.layouts import Layout
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.vocabulary import Match
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.problems import Refusal

_SAMPLE = 50
_SIZES = ("length_mm", "section")


def narrowed_down(found: dict[Source, list[Match]], layout: Layout) -> dict[Source, list[Match]]:
    found = _slope_in_doubt(_sizes_of_damage(_without_strays(found, layout)))
    return {source: _fitting(source, matches) for source, matches in found.items()}


def _without_strays(found: dict[Source, list[Match]], layout: Layout) -> dict[Source, list[Match]]:
    """On a sheet of members, "Date" is a defect's only if another column is surely about defects."""
    every = [match for matches in found.values() for match in matches]
    sure = [matches[0] for matches in found.values() if len(matches) == 1]
    anchors = (m for m in sure if m.column.is_tag or m.variant or m.column.path[-1] == "value_percent")
    present = {match.column.path[0] for match in anchors}
    if any(
        match.column.key == DAMAGE or match.column.key == "defects.kind"
        for match in every
        if match.rank < 1.2
    ):
        present.add("defects")
    strays = {m for m in every if layout.is_guest(m.column) and m.column.path[0] not in present}
    return {source: [match for match in matches if match not in strays] for source, matches in found.items()}


def may_be_either(found: list[Match]) -> bool:
    """Whether a header, such as 长度, may give a size of the member or of a defect."""
    owners = {match.column.path[0] for match in found}
    return "defects" in owners and bool(owners.intersection(_SIZES))


def _sizes_of_damage(found: dict[Source, list[Match]]) -> dict[Source, list[Match]]:
    """Such a header is the defect's if it follows the damage, with nothing of the member's between."""
    settled = dict(found)
    follows_damage = False
    for source, matches in found.items():
        best = min(matches, key=lambda match: match.rank).column if matches else None
        if may_be_either(matches):
            if follows_damage:
                settled[source] = [match for match in matches if match.column.path[0] == "defects"]
        elif best and (best.path[0] == "defects" or best.key == DAMAGE):
            follows_damage |= best.shape is not Shape.DATE and best.path[-1] != "face"
        elif best and best.path[0] in (*_SIZES, "role", "species", "loads", "actions"):
            follows_damage = False
    return settled


def _slope_in_doubt(found: dict[Source, list[Match]]) -> dict[Source, list[Match]]:
    """Beside a strip of roof, 屋面坡度 may be the strip's slope or the tilt of the purlin."""
    if not any(match.column.key == "carries.deck" for matches in found.values() for match in matches):
        return found
    slopes = {"roof_slope_deg", "carries.slope_deg"}
    return {
        source: [replace(m, rank=1) for m in matches]
        if {m.column.key for m in matches} == slopes
        else matches
        for source, matches in found.items()
    }


def _fitting(source: Source, found: list[Match]) -> list[Match]:
    """Of several meanings, those that the cells can have: under 位置, 底面 is a face and 1200 a distance."""
    if len(found) < 2 or source.heading.key:
        return found
    # Where the column can be kept as words, one cell that is no face or distance decides for that.
    share = 1 if any(match.column.key == PLACE for match in found) else 0.5
    fitting = [match for match in found if _reads(match, source.cells, share)] or found
    # Any cell reads as text, so a field that asks more of them and gets it is the likelier.
    if any(match.column.is_tag or match.column.options for match in fitting):
        return [replace(m, rank=m.rank + 0.5 * (m.column.shape is Shape.TEXT)) for m in fitting]
    return fitting


def _reads(match: Match, cells: list[Cell], share: float) -> bool:
    """Whether at least this share of the cells make sense in this field."""
    read = CellReader(match.column, unit=match.unit)
    sample = [
        cell for cell in cells[:_SAMPLE] if folded(shown(cell)) not in synonyms.NOTHING | {"通长", "全长"}
    ]
    understood = 0
    for cell in sample:
        try:
            understood += read(cell) is not None
        except Refusal:
            continue
        except Unclear as unclear:
            understood += unclear.topic is not Topic.VALUE
    return understood >= share * len(sample)
