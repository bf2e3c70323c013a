"""GB 50005-2003 4.2.1 to 4.2.6: design values of timber and their adjustments."""

from fieldapp.codes.timber import ServiceCondition, StrengthClass, TableRow
from fieldapp.working import Standard, Step, Text, sin, step
from fieldapp.working.units import MPA

_TABLE = Standard.GB50005.clause("table 4.2.1-3", "表4.2.1-3")

TABLE = {
    StrengthClass.TC17A: TableRow(17, 16, 10, 1.7, 2.3, 3.5, 4.6, 10000, _TABLE),
    StrengthClass.TC17B: TableRow(17, 15, 9.5, 1.6, 2.3, 3.5, 4.6, 10000, _TABLE),
    StrengthClass.TC15A: TableRow(15, 13, 9.0, 1.6, 2.1, 3.1, 4.2, 10000, _TABLE),
    StrengthClass.TC15B: TableRow(15, 12, 9.0, 1.5, 2.1, 3.1, 4.2, 10000, _TABLE),
    StrengthClass.TC13A: TableRow(13, 12, 8.5, 1.5, 1.9, 2.9, 3.8, 10000, _TABLE),
    StrengthClass.TC13B: TableRow(13, 10, 8.0, 1.4, 1.9, 2.9, 3.8, 9000, _TABLE, corrected=("E",)),
    StrengthClass.TC11A: TableRow(11, 10, 7.5, 1.4, 1.8, 2.7, 3.6, 9000, _TABLE),
    StrengthClass.TC11B: TableRow(11, 10, 7.0, 1.2, 1.8, 2.7, 3.6, 9000, _TABLE),
    StrengthClass.TB20: TableRow(20, 18, 12, 2.8, 4.2, 6.3, 8.4, 12000, _TABLE),
    StrengthClass.TB17: TableRow(17, 16, 11, 2.4, 3.8, 5.7, 7.6, 11000, _TABLE),
    StrengthClass.TB15: TableRow(15, 14, 10, 2.0, 3.1, 4.7, 6.2, 10000, _TABLE),
    StrengthClass.TB13: TableRow(13, 12, 9.0, 1.4, 2.4, 3.6, 4.8, 8000, _TABLE),
    StrengthClass.TB11: TableRow(11, 10, 8.0, 1.3, 2.1, 3.2, 4.1, 7000, _TABLE),
}

CONDITION_FACTORS = {
    ServiceCondition.OUTDOOR: (0.9, 0.85),
    ServiceCondition.HOT: (0.8, 0.8),
    ServiceCondition.PERMANENT_LOAD: (0.8, 0.8),
    ServiceCondition.NON_BUILDING: (0.9, 1.0),
    ServiceCondition.TEMPORARY: (1.2, 1.0),
}
"""Table 4.2.1-4: on strengths, on E."""

UNCUT_LOG_FACTOR = 1.15
LARGE_SECTION_FACTOR = 1.1
LARGE_SECTION_MM = 150
WET_FACTOR = 0.9
"""4.2.3. GBJ 5-88 3.2.1 has the same figures."""

_LIFE_FACTORS = ((5, 1.1), (25, 1.05), (50, 1.0))
_AT_AN_ANGLE = Text("Bearing strength at an angle to the grain", "斜纹承压强度设计值")


def design_life_factor(years: float) -> float:
    """Table 4.2.1-5, on strengths and E. A life between two rows takes the longer row."""
    return next((factor for life, factor in _LIFE_FACTORS if years <= life), 0.9)


def bearing_at_angle(f_c: Step, f_c90: Step, angle: Step, document: Standard = Standard.GB50005) -> Step:
    """4.2.6 (GBJ 5-88 3.2.2), in MPa. `angle` lies between the force and the grain, 0 to 90°."""
    clause = document.clause("4.2.6" if document is Standard.GB50005 else "3.2.2")
    if angle.value <= 10:
        return step("f_cα", f_c, MPA, _AT_AN_ANGLE, clause)
    formula = f_c / (1 + (f_c / f_c90 - 1) * (angle - 10) / 80 * sin(angle))
    return step("f_cα", formula, MPA, _AT_AN_ANGLE, clause)
