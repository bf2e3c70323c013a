"""What is printed says what was computed, for the demo, the worked cases and generated items."""

import json
import math
import random
import re
from pathlib import Path

import pytest

from fieldapp.assess.items import assess_survey
from fieldapp.demo import demo_survey
from fieldapp.survey import Survey
from fieldapp.working.notation import Notation
from tests.support.members import member_data
from tests.support.random_members import random_member
from tests.support.reference import surveys

FUNCTIONS = {"sqrt": math.sqrt, "π": math.pi, "min": min, "max": max, "abs": abs} | {
    name: lambda degrees, name=name: getattr(math, name)(math.radians(degrees))
    for name in ("sin", "cos", "tan")
}
AS_PYTHON = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"})
CRAMPED = re.compile(r"[一-鿿][A-Za-z0-9]|[A-Za-z0-9][一-鿿]")
TABLE_NUMBER = re.compile(r"(表|附录|式)[A-B0-9][0-9.]*")


class Unrounded(Notation):
    def _figure(self, value, digits=None):
        return super()._figure(value, 12)

    def brackets(self, inner, pair="()"):
        return f"abs({inner})" if pair == "||" else super().brackets(inner, pair)


@pytest.fixture(scope="module")
def findings():
    cases = (Path(__file__).parent.parent / "cases").glob("*.survey.json")
    rng = random.Random(7)
    files = [
        *(json.loads(path.read_text("utf-8")) for path in cases),
        *(surveys.survey(kind, seed) for kind in surveys.KINDS for seed in range(12)),
        *({"members": [member_data(**random_member(rng, 2))]} for _ in range(40)),
    ]
    return [
        found for survey in (demo_survey(), *map(Survey.read, files)) for *_, found in assess_survey(survey)
    ]


@pytest.fixture(scope="module")
def checks(findings):
    return [check for finding in findings for check in finding.checks]


def test_every_substitution_evaluates_to_its_result(checks):
    written = {
        (Unrounded().equation(line)[2], line.value)
        for check in checks
        for line in check.steps
        if len(Unrounded().equation(line)) == 4
    }
    assert len(written) > 2000
    for numbers, value in written:
        assert eval(numbers.translate(AS_PYTHON), dict(FUNCTIONS)) == pytest.approx(value, 1e-6, 1e-6), (
            numbers
        )


def test_no_symbol_has_two_values_in_one_check(checks):
    twice = set()
    for check in checks:
        symbols = [line.symbol for line in check.steps]
        twice |= {(check.key, symbol) for symbol in symbols if symbols.count(symbol) > 1}
    assert sorted(twice) == []


def test_a_reason_is_a_sentence(checks):
    reasons = {check.reason for check in checks if check.reason}
    assert {each.en for each in reasons if not (each.en.endswith(".") and each.zh.endswith("。"))} == set()


def test_chinese_is_spaced_from_letters_and_figures(findings, checks):
    texts = {note.text for finding in findings for note in finding.all_notes}
    for check in checks:
        texts |= {check.title, check.reason, *check.needs, *(line.title for line in check.steps)}
    assert {text.zh for text in texts if text and CRAMPED.search(TABLE_NUMBER.sub("", text.zh))} == set()
