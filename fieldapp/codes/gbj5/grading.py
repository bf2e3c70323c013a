"""GBJ 5-88 附录二: what each grade of structural timber may have. Each row holds grades I, II and III."""

from fractions import Fraction

from fieldapp.codes.timber import Grade
from fieldapp.working import Choice, Clause, Standard, at_most

KNOT_WINDOW_MM = 150
LEAST_LIVE_KNOT_MM = 10
"""Smaller live knots are not measured. The note to 附表 2.1 is scanned as 100."""

Limits = tuple[Fraction | None, ...]
"""The most that is allowed, as a multiple of the row's reference size. None is no limit."""


class Form(Choice):
    SQUARE = "square", "Square timber", "方木"
    BOARD = "board", "Board", "板材"
    LOG = "log", "Log", "原木"
    GLULAM = "glulam", "Glulam", "胶合木"

    @property
    def table(self) -> Clause:
        number = tuple(Form).index(self) + 1
        return Standard.GBJ5.clause(f"appendix table 2.{number}", f"附表2.{number}")


def _row(limits: str) -> Limits:
    return tuple(None if limit == "any" else Fraction(limit) for limit in limits.split())


NEVER = _row("0 0 0")
"""Decay and insect holes; in glulam, knots and swirls at a finger joint (scanned as allowed for knots)."""
ANY = _row("any any any")

KNOT_SUM = {
    Form.SQUARE: _row("1/3 2/5 1/2"),
    Form.BOARD: _row("1/4 1/3 2/5"),
    Form.LOG: _row("1/4 1/3 any"),
    Form.GLULAM: _row("1/3 2/5 1/2"),
}
"""In any 150 mm: of the face's width, or of a log's girth."""
KNOT_SUM_AT_JOINT = KNOT_SUM | {Form.SQUARE: _row("1/4 2/5 1/2"), Form.BOARD: _row("1/5 1/3 2/5")}
LOG_KNOT, LOG_KNOT_AT_JOINT = _row("1/10 1/6 1/6"), _row("1/12 1/6 1/6")
"""Each knot, of the girth."""
SLOPE_OF_GRAIN = {
    Form.SQUARE: _row("50 80 120"),
    Form.BOARD: _row("50 80 120"),
    Form.LOG: _row("80 120 150"),
    Form.GLULAM: _row("50 80 150"),
}
"""mm in a metre."""
PITH = {Form.SQUARE: ANY, Form.BOARD: NEVER, Form.LOG: ANY, Form.GLULAM: NEVER}
PITH_ON_SHEAR_PLANE = PITH | {Form.SQUARE: _row("0 any any"), Form.LOG: _row("0 any any")}
CRACK_ON_SHEAR_PLANE = {Form.SQUARE: NEVER, Form.BOARD: NEVER, Form.LOG: ANY, Form.GLULAM: ANY}
CRACK_NEAR_SHEAR_PLANE = CRACK_ON_SHEAR_PLANE | {Form.SQUARE: _row("1/4 1/3 any")}
GLULAM_EDGE_CRACK = _row("1/4 1/3 1/2")
"""Depth, with that of any crack opposite, of the width."""


def form_of_rectangle(b: float, h: float) -> Form:
    """Whether 附表 2.1 or 2.2 applies: a board is at least three times as wide as it is thick."""
    return Form.BOARD if at_most(3 * min(b, h), max(b, h)) else Form.SQUARE


def best_grade(measured: float, reference: float, limits: Limits) -> Grade:
    """附录二: the best grade whose limit in one row holds. Both sizes have the same unit."""
    for grade, limit in zip(Grade, limits, strict=False):
        if limit is None or at_most(measured, reference * limit.numerator / limit.denominator):
            return grade
    return Grade.BELOW
