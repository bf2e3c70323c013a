"""Appendices A and B: pull-off tests in the laboratory and on site."""

import datetime
import math
from collections.abc import Sequence
from functools import partial

from fieldapp.codes.requirements import CELSIUS, Limit
from fieldapp.working import (
    PI,
    Choice,
    Standard,
    Step,
    Text,
    Verdict,
    at_most,
    given,
    less_than,
    step,
    total,
)
from fieldapp.working.units import MM, MM2, MPA, PERCENT, N, Unit

_clause = Standard.CECS.clause


class Method(Choice):
    SITE = "site", "On site (appendix B)", "现场检验（附录B）"
    LAB = "lab", "Laboratory (appendix A)", "试验室测定（附录A）"


class FailureMode(Choice):
    """A.5.2 and B.6.2."""

    TIMBER = "A", "A: in the timber", "A 木材破坏"
    INTERFACE = "B", "B: between adhesive and timber", "B 层间破坏"
    FRP = "C", "C: in the FRP", "C 纤维片材破坏"
    DOLLY = "D", "D: dolly came off", "D 粘结失效"


SPECIMENS = {Method.SITE: 3, Method.LAB: 5}
"""B.6.3 and A.5.3."""
LEAST_VALID = 3
VALID_SCATTER = 0.15
"""A.5.3."""
LEAST_MEAN_MPA = 2.5
LEAST_SINGLE_MPA = 2.25
"""B.6.4; the mean is also that of tables 3.5.3 to 3.5.5."""


_procedure = partial(Limit, on_breach=Verdict.RETEST)
LAB_TEMPERATURE = _procedure(
    "temperature", Text("Laboratory temperature", "试验环境温度"), _clause("A.3.1"), "T", CELSIUS, 22, 24
)
LAB_HUMIDITY = _procedure(
    "humidity", Text("Laboratory humidity", "试验环境湿度"), _clause("A.3.1"), "RH", PERCENT, 60, 70
)
LOADING_RATE = {
    method: _procedure(
        "loading_rate", Text("Loading rate", "加载速度"), _clause(number), "v", Unit("N/min"), 1500, 2000
    )
    for method, number in ((Method.LAB, "A.4.2"), (Method.SITE, "B.5.2"))
}
SPACING = _procedure(
    "spacing", Text("Spacing of the specimens", "试样间距"), _clause("B.4.2"), "s", MM, least=500
)
_AREA = Text("Bonded face of the dolly", "钢标准块粘结面面积")


def dolly_area(measured_mm2: float | None) -> Step:
    """B.4.3: a round dolly of 40 mm, unless another area was measured. mm²."""
    if measured_mm2 is not None:
        return given("S", measured_mm2, MM2, _AREA)
    return step("S", PI * given("d", 40, MM) ** 2 / 4, MM2, _AREA, _clause("B.4.3"))


def is_site_dolly(area_mm2: float) -> bool:
    """Within 2 % of the Ø40 dolly of B.4.3."""
    standard = dolly_area(None).value
    return at_most(abs(area_mm2 - standard), 0.02 * standard)


def bond_strength(number: int, load_N: float, area: Step, method: Method) -> Step:
    """A.5.1 and B.6.1: F = P / S for one specimen. MPa."""
    title = Text("Specimen {number}", "试样 {number}").format(number=number)
    clause = _clause("A.5.1" if method is Method.LAB else "B.6.1")
    return step(f"F_{number}", given(f"P_{number}", load_N, N) / area, MPA, title, clause)


def mean_strength(strengths: Sequence[Step], method: Method) -> Step:
    """A.5.3 and B.6.3: the arithmetic mean. MPa."""
    title = Text("Mean bond strength", "正拉粘结强度平均值")
    clause = _clause("A.5.3" if method is Method.LAB else "B.6.3")
    return step("F_m", total(strengths) / len(strengths), MPA, title, clause)


def mean_deviation(strengths: Sequence[Step], mean: Step) -> Step:
    """B.6.5 item 6: the mean distance of the strengths from their mean, as a percentage of it."""
    spread = total(abs(strength - mean) for strength in strengths) / len(strengths)
    return step("δ", spread / mean * 100, PERCENT, Text("Mean deviation", "平均误差"), _clause("B.6.5"))


def valid_strengths(strengths: Sequence[Step]) -> list[Step]:
    """A.5.3: those within ±15 % of the mean of them all, in one pass."""
    mean = math.fsum(map(float, strengths)) / max(len(strengths), 1)
    return [each for each in strengths if at_most(abs(each.value - mean), VALID_SCATTER * mean)]


def site_shortfall(strengths: Sequence[Step], modes: Sequence[FailureMode]) -> Verdict:
    """B.6.4 items 3 and 4: what a weak group means. It fails if bond or FRP gave way under 2.5 MPa."""
    weak = {mode for F, mode in zip(strengths, modes, strict=True) if less_than(F.value, LEAST_MEAN_MPA)}
    return Verdict.FAIL if weak & {FailureMode.INTERFACE, FailureMode.FRP} else Verdict.RETEST


def groups_for(bonded_area_m2: float) -> int:
    """B.4.2: one group under 500 m², otherwise two for each started 1000 m²."""
    return 1 if bonded_area_m2 < 500 else 2 * math.ceil(bonded_area_m2 / 1000)


def calibration_holds(calibrated: datetime.date, tested: datetime.date) -> bool:
    """B.4.1: the tester was calibrated in the year up to the test."""
    anniversary = (calibrated.year + 1, calibrated.month, calibrated.day)
    return calibrated <= tested and (tested.year, tested.month, tested.day) <= anniversary
