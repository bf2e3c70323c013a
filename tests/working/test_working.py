"""The printed working says what was computed, and a verdict never hangs on rounding."""

import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import assume, settings
from hypothesis import given as for_all
from hypothesis import strategies as st

from fieldapp.working import Check, Finding, Text, Verdict, given, minimum, rounded, sqrt, step, working_of
from fieldapp.working.notation import MATHML, PLAIN
from fieldapp.working.rounding import rounded_ratio
from fieldapp.working.units import KN_M, MM, MM3, MPA


def limit_check(demand, resistance, **rest):
    sides = {"demand": given("S", demand, MPA), "resistance": given("R", resistance, MPA)}
    return Check(key="k", title=Text.same("k"), clause=None, **sides, **rest)


def test_one_expression_gives_the_number_and_its_working():
    modulus = step("W", given("b", 120, MM) * given("h", 240, MM) ** 2 / 6, MM3)
    moment = step("M", given("f_m", 13) * modulus, KN_M)
    assert [PLAIN.equation(line) for line in working_of(moment)] == [
        ["W", "b·h^2 / 6", "120 × 240^2 / 6", "1.152 × 10^6 mm³"],
        ["M", "f_m·W", "13 × 1.152 × 10^6", "14.98 kN·m"],
    ]


def combined(parts):
    operations = [
        lambda a, b: a + b,
        lambda a, b: a - b,
        lambda a, b: a * b,
        lambda a, b: a / b if abs(b.value) > 1e-3 else a,
        lambda a, b: minimum(a, -b),
        lambda a, b: sqrt(a**2) + b,
    ]
    return st.builds(lambda operate, a, b: operate(a, b), st.sampled_from(operations), parts, parts)


@settings(derandomize=True, max_examples=300, deadline=None)
@for_all(
    st.recursive(st.sampled_from([-7, 2, 3.5, 4e6]).map(lambda n: given("x", n)), combined, max_leaves=6)
)
def test_python_reads_the_substituted_numbers_back_to_the_result(formula):
    line = step("y", formula)
    parts = PLAIN.equation(line)
    assume(len(parts) == 4)
    source = parts[2].translate(str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"}))
    assert eval(source, {"sqrt": math.sqrt}) == pytest.approx(line.value, rel=1e-6, abs=1e-6)
    for part in MATHML.equation(line):
        numbers = [element.text for element in ElementTree.fromstring(f"<math>{part}</math>").iter("mn")]
        assert all(re.fullmatch(r"[0-9.]+", number) for number in numbers)


def test_a_step_refuses_nan():
    with pytest.raises(ArithmeticError):
        given("x", math.nan)


@pytest.mark.parametrize(
    ("value", "shown"),
    [(2.4965, "2.496"), (2.4975, "2.498"), (28800.4, "28800"), (0.00123456, "0.001235"), (-0.0, "0")],
)
def test_rounding_is_half_to_even(value, shown):
    assert rounded(value) == shown


def test_a_near_miss_fails_and_shows_why():
    check = limit_check(2.5, 2.49997)
    assert check.verdict is Verdict.FAIL
    assert check.resistance.shown(check.digits) == "2.49997 MPa"
    assert [rounded_ratio(u) for u in (check.utilisation, 1.0, 0.9996, 1.1)] == [
        "1.00001",
        "1.00",
        "0.9996",
        "1.10",
    ]


def test_a_value_on_its_limit_is_judged_by_the_sign_not_by_float_noise():
    assert limit_check(0.1 + 0.2, 0.3).verdict is Verdict.PASS
    assert limit_check(0.3, 0.1 + 0.2, strict=True).verdict is Verdict.FAIL


def test_missing_data_never_passes_and_never_hides_a_failure():
    needs = (Text.same("the depth"),)
    assert limit_check(1, 2, needs=needs).verdict is Verdict.INCOMPLETE
    assert limit_check(3, 2, needs=needs).verdict is Verdict.FAIL
    assert (
        Check(key="k", title=Text.same("k"), clause=None, resistance=given("R", 2)).verdict
        is Verdict.INCOMPLETE
    )
    assert Finding(id="nothing checked", checks=()).verdict is Verdict.INCOMPLETE
