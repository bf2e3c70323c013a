"""The engine against a calculator that shares no code with it."""

import json
from pathlib import Path

import pytest

from fieldapp.assess.results import results
from fieldapp.survey import BadInput, Survey
from tests.support.members import member_data
from tests.support.reference import differences, expected, surveys

CASES = Path(__file__).parent.parent / "cases"
SEEDS = 80


@pytest.mark.parametrize("name", ["grading", "capacity", "strengthening", "acceptance"])
def test_the_reference_gives_the_worked_cases(name):
    survey, wanted = (
        json.loads((CASES / f"{name}.{part}.json").read_text("utf-8")) for part in ("survey", "expected")
    )
    assert list(differences(wanted, expected(survey))) == []


@pytest.mark.parametrize("kind", surveys.KINDS)
def test_the_engine_agrees_with_the_reference(kind):
    for seed in range(SEEDS):
        survey = surveys.survey(kind, seed)
        assert list(differences(expected(survey), results(Survey.read(survey)))) == [], survey


def test_a_difference_is_noticed():
    wanted = {"a": 100.0, "b": {"c": 100.0, "d": "pass"}}
    found = differences(wanted, {"a": 100.1, "b": {"c": 100.3}})
    assert [path for path, _, _ in found] == ["/b/c", "/b/d"]


def test_a_class_with_a_higher_buckling_curve_is_not_weaker_than_the_species():
    """No value of TC17A is above oak's TB17, yet at λ = 75 its φ is 0.532 against 0.429."""
    Survey.read({"members": [member_data(species="栎木", strength_class="TC13A")]})
    with pytest.raises(BadInput):
        Survey.read({"members": [member_data(species="栎木", strength_class="TC17A")]})
