"""Traditional names. Columns and beams go by their frame (缝), purlins and ties by their bay (间)."""

from typing import NamedTuple

from fieldapp.working import Text

NUMERALS = "〇一二三四五六七八九"
EAST = Text("east", "东")
WEST = Text("west", "西")
SOUTH = Text("south", "南")
NORTH = Text("north", "北")
FRONT = Text("front", "前")
REAR = Text("rear", "后")
EAVE = Text("eave", "檐")
RIDGE = Text("ridge", "脊")

_COUNTS = ("", "", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_CENTRAL_BAY = Text("central bay", "明间")
_SIDE_BAY = Text("side bay", "次间")
_OUTER_BAYS = (Text("outer bay", "梢间"), Text("end bay", "尽间"))
_LOWER = Text("lower intermediate", "下金")
_UPPER = Text("upper intermediate", "上金")
_BETWEEN_EAVE_AND_RIDGE = {
    0: (),
    1: (Text("intermediate", "金"),),
    2: (_LOWER, _UPPER),
    3: (_LOWER, Text("middle intermediate", "中金"), _UPPER),
}


class Sides(NamedTuple):
    """As seen by someone who faces the front of the hall."""

    left: Text
    right: Text


def phrase(*words: Text | None) -> Text:
    return Text.join(filter(None, words), " ", "")


def placed(what: Text, place: Text) -> Text:
    """明间东缝前檐柱, or "Front eave column, central bay, east frame"."""
    return Text(f"{what.en[0].upper()}{what.en[1:]}, {place.en}", place.zh + what.zh)


def chinese_number(number: int) -> str:
    """From 1 to 99."""
    tens, ones = divmod(number, 10)
    words = NUMERALS[tens] if tens > 1 else ""
    if tens:
        words += "十"
    return words + (NUMERALS[ones] if ones else "")


def bay_names(count: int, sides: Sides) -> list[Text]:
    """From the left. With an even count, the two in the middle are both 明间."""
    if count == 2:
        return [phrase(side, Text("bay", "间")) for side in sides]
    outwards = _bays_beside_the_centre((count - 1) // 2)
    centre = [_CENTRAL_BAY] if count % 2 else [phrase(side, _CENTRAL_BAY) for side in sides]
    left = [phrase(sides.left, name) for name in reversed(outwards)]
    return [*left, *centre, *(phrase(sides.right, name) for name in outwards)]


def _bays_beside_the_centre(count: int) -> list[Text]:
    if count <= 3:
        return [_SIDE_BAY, *_OUTER_BAYS][:count]
    numbers = range(1, count - 1)
    return [*(Text(f"side bay {n}", f"{chinese_number(n)}次间") for n in numbers), *_OUTER_BAYS]


def frame_names(bays: list[Text], sides: Sides) -> list[Text]:
    """From the left. A frame is named after the bay on its inner side."""

    def frame(bay: Text, side: Text) -> Text:
        return Text(f"{bay.en}, {side.en} frame", f"{bay.zh}{side.zh}缝")

    left = [frame(bay, sides.left) for bay in bays[: (len(bays) + 1) // 2]]
    middle = [] if len(bays) % 2 else [Text("middle frame", "中缝")]
    return [*left, *middle, *(frame(bay, sides.right) for bay in bays[len(bays) // 2 :])]


def tiers_of_a_slope(steps: int) -> list[Text]:
    """What the purlins of one slope are called, from the eave to the ridge."""
    return [EAVE, *_BETWEEN_EAVE_AND_RIDGE[steps - 1], RIDGE]


def beam_name(purlins: int) -> Text:
    """By the number of purlins above it, from end to end."""
    if purlins == 2:
        return Text("crown beam", "月梁")
    return Text(f"{_COUNTS[purlins]}-purlin beam", f"{NUMERALS[purlins]}架梁")
