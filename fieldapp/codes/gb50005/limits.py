"""GB 50005-2003 tables 3.1.2, 4.2.7 and 4.2.9, and 3.1.13. GBJ 5-88 has the same figures unless said."""

from fieldapp.codes.timber import Edition, Grade
from fieldapp.working import Choice, Step, Text, at_most, given, step
from fieldapp.working.sources import Basis
from fieldapp.working.units import MM


class Role(Choice):
    BEAM = "beam", "Beam", "梁"
    PURLIN = "purlin", "Purlin", "檩"
    JOIST = "joist", "Joist", "搁栅"
    RAFTER = "rafter", "Rafter", "椽"
    COLUMN = "column", "Column", "柱"
    TIE = "tie", "Tie", "拉杆"
    TIE_BEAM = "tie_beam", "Tie beam (fang)", "枋"
    BOARD = "board", "Filler board", "垫板"
    POST = "post", "Short post", "瓜柱"
    HIP_BEAM = "hip_beam", "Hip beam", "角梁"
    BRACKET_SET = "bracket_set", "Bracket set (dougong)", "斗栱"

    @property
    def is_upright(self) -> bool:
        """It starts at its foot, and is checked as a column."""
        return self in (Role.COLUMN, Role.POST)

    @property
    def is_axial(self) -> bool:
        """Its job is to carry a force along its length."""
        return self.is_upright or self is Role.TIE

    @property
    def is_calculated(self) -> bool:
        """A hip beam and a bracket set work in three dimensions, which no check here describes."""
        return self not in (Role.HIP_BEAM, Role.BRACKET_SET)


class Rank(Choice):
    MAIN = "main", "Main member", "主要构件"
    GENERAL = "general", "Ordinary member", "一般构件"
    MINOR = "minor", "Minor member, such as a ceiling batten", "次要构件（如吊顶小龙骨）"
    BRACING = "bracing", "Bracing", "支撑"


_SLENDERNESS = {Rank.MAIN: 120, Rank.GENERAL: 150, Rank.MINOR: 150, Rank.BRACING: 200}
_SLENDERNESS_LIMIT = Text("Slenderness limit", "长细比限值")
_TIP_LIMIT = Text("Deflection limit of an overhang", "悬挑端挠度限值")
_DEFLECTION_LIMIT = Text("Deflection limit", "挠度限值")


def required_grade(*, in_tension: bool, in_bending: bool, rank: Rank) -> Grade:
    """Table 3.1.2 (GBJ 5-88 table 2.1.2-1)."""
    if in_tension:
        return Grade.FIRST
    return Grade.SECOND if in_bending and rank is not Rank.MINOR else Grade.THIRD


def deflection_limit(role: Role, span: Step, edition: Edition) -> Step:
    """Table 4.2.7 (GBJ 5-88 table 3.2.3, whose purlin rows the scan has lost), in mm."""
    basis = Basis.CORRECTED if role is Role.PURLIN and edition is Edition.GBJ5 else Basis.PRINTED
    clause = edition.clause("table 4.2.7", "table 3.2.3")
    return step("w_lim", span / _divisor(role, span.value), MM, _DEFLECTION_LIMIT, clause, basis)


def tip_limit(role: Role, overhang: Step, span_mm: float, edition: Edition) -> Step:
    """The table has no overhangs. One counts as half a span, with the divisor of the span beside it."""
    clause = edition.clause("table 4.2.7", "table 3.2.3")
    return step("w_lim", 2 * overhang / _divisor(role, span_mm), MM, _TIP_LIMIT, clause, Basis.MECHANICS)


def _divisor(role: Role, span_mm: float) -> int:
    short_purlin = role is Role.PURLIN and at_most(span_mm, 3300)
    return 150 if role is Role.RAFTER else 200 if short_purlin else 250


def slenderness_limit(rank: Rank, edition: Edition) -> Step:
    """Table 4.2.9 (GBJ 5-88 table 3.2.5)."""
    clause = edition.clause("table 4.2.9", "table 3.2.5")
    return given("λ_lim", _SLENDERNESS[rank], title=_SLENDERNESS_LIMIT, clause=clause)


def fabrication_moisture_percent(edition: Edition, *, board: bool, glulam: bool) -> float:
    """3.1.13 (GBJ 5-88 2.1.3, which is stricter on boards), in %."""
    if glulam:
        return 15
    if board:
        return 20 if edition is Edition.GB50005 else 18
    return 25


SPLICE_PLATE_MOISTURE_PERCENT = 18
CONNECTOR_MOISTURE_PERCENT = 15
LAMINATION_MOISTURE_SPREAD_PERCENT = 5
