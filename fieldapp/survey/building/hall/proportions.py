"""Qing proportions, taken second hand. They start a model, and are never measurements.

D is the eave column's diameter. Sections are depth × width, in multiples of D.
"""

from typing import NamedTuple


class Proportion(NamedTuple):
    depth: float
    width: float


COLUMN_HEIGHT = 11
INNER_COLUMN_EXTRA_MM = 32
"""One Qing inch."""
BEAM_HEAD = 1.0
"""How far a beam runs on beyond the purlin at its end."""
BOARD_DEPTH = 0.8
"""Of the 垫板 between a purlin and its tie. A purlin lies this far above the soffit of its beam."""
POST_WIDTH = 0.8
"""Of the width of the beam over it. Along the beam, a post measures D."""

VERANDA_BEAM = Proportion(1.4, 1.1)
EAVE_TIE = Proportion(1.0, 0.8)
"""檐枋, 穿插枋 and 随梁. The 穿枋 of a column-and-tie frame start from it too."""
UPPER_TIE = Proportion(0.8, 0.65)
"""金枋 and 脊枋."""

_THREE_PURLIN_BEAM = Proportion(1.25, 0.95)
_FIVE_PURLIN_BEAM = Proportion(1.5, 1.2)
_GROWTH = _FIVE_PURLIN_BEAM.depth / _THREE_PURLIN_BEAM.depth


def beam_under(purlins: int) -> Proportion:
    """Beyond five purlins, each further pair enlarges the beam as the step from three to five deepens it."""
    if purlins <= 3:
        return _THREE_PURLIN_BEAM
    growth = _GROWTH ** (purlins // 2 - 2)
    return Proportion(_FIVE_PURLIN_BEAM.depth * growth, _FIVE_PURLIN_BEAM.width * growth)
