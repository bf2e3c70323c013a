"""One plain 穿斗 frame: a column under every purlin, threaded together by tiers of 穿枋."""

from fieldapp.survey.building.hall import names, proportions
from fieldapp.survey.building.hall.carpentry import Carpentry, Naming, Place, Seat
from fieldapp.survey.building.hall.post_and_beam import VERANDA_TIE
from fieldapp.survey.building.hall.roof import PurlinLine
from fieldapp.working import Text

_COLUMN = Text("column", "柱")
_CENTRAL_COLUMN = Text("central column", "中柱")


def through_tie_frame(carpentry: Carpentry, frame: Place, lines: list[PurlinLine]) -> dict[PurlinLine, Seat]:
    """Each tier runs from just under a column's head to the central column, where its two halves meet."""
    columns = {
        line: carpentry.column(
            frame, line, names.phrase(line.tier, _COLUMN) if line.side else _CENTRAL_COLUMN
        )
        for line in lines
    }
    middle = len(lines) // 2
    verandas = carpentry.hall.verandas
    slopes = ((lines[: middle + 1], verandas.in_front), (lines[middle:][::-1], verandas.at_the_rear))

    def tie(id: str, type_name: Text, outer: PurlinLine, inner: PurlinLine) -> None:
        start, end = sorted((outer, inner), key=lambda line: line.number)
        carpentry.tie(
            Naming(f"{id}-{outer.grid(frame.number)}", frame, outer.side, type_name),
            (columns[start], columns[end]),
            proportions.EAVE_TIE,
            top_mm=columns[outer].head_mm - carpentry.size(proportions.EAVE_TIE.depth),
        )

    for slope, has_veranda in slopes:
        if has_veranda:
            tie("CC", VERANDA_TIE, slope[0], slope[1])
        for tier, line in enumerate(slope[1 if has_veranda else 0 : -1], start=1):
            tie("CF", Text(f"through tie {tier}", f"{names.NUMERALS[tier]}穿枋"), line, slope[-1])
    return {line: Seat({"member": column.id}, column) for line, column in columns.items()}
