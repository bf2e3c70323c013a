"""Shortens the calculation sheet where a line of working is, figure for figure, an earlier member's.

Such a line gives only its result, and the section in which it is worked out.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator

from fieldapp.records.job import Job
from fieldapp.records.typesetting.formulas import Formula
from fieldapp.records.typesetting.tiles import Tile
from fieldapp.survey.members.member import Member
from fieldapp.working import Basis, Step, Text, working_of

_DESIGN_VALUE = re.compile("f_(m|v|c|t|c,90|c,90,l)|E")
_WORKED_IN = Text("Worked out in section {sections}", "算式见第 {sections} 节")
_WORKED_IN_SEVERAL = Text("Worked out in sections {sections}", "算式见第 {sections} 节")
_NAMED = Text("{name} · see section {section}", "{name} · 见第 {section} 节")


class Repeats:
    """A member repeats the lines of those with its role and cross-section, and the design values of any."""

    def __init__(self, job: Job, member: Member) -> None:
        self._first_worked = job.first_worked
        self._here = job.paper.section_number
        self._family = repr((member.role, member.section))

    def shortened(self, lines: Iterable[tuple[Step, Tile]]) -> Iterator[Tile]:
        """The results that are known already, and then the lines that are new."""
        placed = [(line, tile, self._earlier(line, tile)) for line, tile in lines]
        needed = working_of(*(line for line, _, section in placed if section is None))
        known: list[tuple[Step, Tile, str]] = []
        new: list[Tile] = []
        for line, tile, section in placed:
            # An input keeps its name beside the new lines that use it.
            if section and (line.formula or line not in needed):
                known.append((line, tile, section))
            else:
                new.append(tile)
        if known:
            *others, last = (f"{tile.formula.parts[0]} {tile.formula.parts[-1]}" for _, tile, _ in known)
            results = Formula((*(f"{each};" for each in others), last))
            yield Tile(_name(known), known[0][1].style, results)
        yield from new

    def _earlier(self, line: Step, tile: Tile) -> str | None:
        """The section that has it in full. A line that is marked as provisional or corrected stays."""
        if line.basis in (Basis.PROVISIONAL, Basis.CORRECTED):
            return None
        among = None if _DESIGN_VALUE.fullmatch(line.symbol) else self._family
        key = hashlib.sha256(repr((among, tile.name, tile.formula)).encode()).digest()
        section = self._first_worked.setdefault(key, self._here)
        return None if section == self._here else section


def _name(known: list[tuple[Step, Tile, str]]) -> Text:
    line, _, section = known[0]
    if len(known) == 1 and line.title:
        return _NAMED.format(name=line.title, section=section)
    sections = sorted({section for _, _, section in known}, key=lambda number: (len(number), number))
    return (_WORKED_IN_SEVERAL if sections[1:] else _WORKED_IN).format(sections=Text.join(sections))
