"""GB 50005-2003 4.1.4 and 4.1.7: safety classes and the importance factor."""

from fieldapp.working import Choice, Standard, Step, Text, given

TITLE = Text("Importance factor", "结构重要性系数")
CLAUSE = Standard.GB50005.clause("4.1.7")


class SafetyClass(Choice):
    ONE = "one", "One: important building", "一级（重要的建筑物）"
    TWO = "two", "Two: ordinary building", "二级（一般的建筑物）"
    THREE = "three", "Three: minor building", "三级（次要的建筑物）"


ORDINARY_LIFE_YEARS, MONUMENT_LIFE_YEARS = 50, 100
"""Table 4.1.3."""
_BY_CLASS = {SafetyClass.ONE: 1.1, SafetyClass.TWO: 1.0, SafetyClass.THREE: 0.9}
_BY_LIFE = ((5, 0.9), (25, 0.95), (50, 1.0))


def importance_factor(safety_class: SafetyClass, design_life_years: float) -> Step:
    """4.1.7: the higher of what class and life ask for. A life between two rows takes the longer row."""
    by_life = next((factor for life, factor in _BY_LIFE if design_life_years <= life), 1.1)
    both = safety_class is SafetyClass.ONE and design_life_years > 100
    return given("γ_0", 1.2 if both else max(_BY_CLASS[safety_class], by_life), title=TITLE, clause=CLAUSE)
