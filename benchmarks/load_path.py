"""A hall's check against a frame solver: how long each takes, and whether their reactions agree."""

from collections.abc import Iterator

import fieldapp
from benchmarks.frame_model import Frame
from benchmarks.measuring import Row, duration, in_turns
from benchmarks.palace import hall

_TURNS = 7


def against_a_frame_solver() -> Iterator[Row]:
    ours, theirs = in_turns([lambda: fieldapp.check(hall()), lambda: Frame(hall()).solve()], _TURNS)
    yield "Every check, against statics alone", duration(ours), duration(theirs), f"{ours / theirs:.2f} ×"
    frame = Frame(hall()).solve()
    pairs = [
        (found[f"{case}_kN"], solved)
        for id, member in fieldapp.check(hall())["members"].items()
        for case in ("dead", "live")
        for found, solved in zip(member["reactions"], frame.reactions(id, case) or (), strict=False)
    ]
    worst = max(pairs, key=lambda pair: _difference(*pair))
    forces = (f"{force:.5g} kN" for force in worst)
    yield f"The worst of {len(pairs)} reactions", *forces, f"{100 * _difference(*worst):.3f} % apart"


def _difference(found: float, solved: float) -> float:
    return abs(found - solved) / max(abs(solved), 1e-3)
