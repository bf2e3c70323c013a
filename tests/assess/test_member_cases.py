"""The worked grading and capacity cases, which a separate program computed."""

import json
from pathlib import Path

import pytest

from fieldapp.assess.results import results
from fieldapp.survey import Survey

CASES = Path(__file__).parents[1] / "cases"


def assert_contains(found, expected, path=()):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_contains(found[key], value, (*path, key))
    else:
        assert found == (expected if isinstance(expected, str) else pytest.approx(expected, rel=0.002)), path


@pytest.mark.parametrize("name", ["grading", "capacity"])
def test_worked_cases(name):
    survey, expected = (
        json.loads((CASES / f"{name}.{part}.json").read_bytes()) for part in ("survey", "expected")
    )
    assert_contains(results(Survey.read(survey)), expected)
