"""The worked cases of grading, capacity and past faults, which a separate program computed."""

import json
from pathlib import Path

import pytest

from fieldapp.assess.results import results
from fieldapp.survey import Survey

CASES = Path(__file__).parents[1] / "cases"


def is_flagged(item):
    return item["verdict"] != "pass" or any(note["kind"] == "confirm" for note in item["notes"])


def assert_contains(found, expected, path=()):
    if isinstance(expected, dict):
        for key, value in expected.items():
            if key == "$flagged":
                assert is_flagged(found) is value, path
            elif key == "$in":
                assert found in value, path
            elif key == "$has":
                assert value in json.dumps(found), path
            elif key == "$at_most":
                assert found <= value * 1.002, path
            else:
                assert_contains(found[key], value, (*path, key))
    else:
        assert found == (expected if isinstance(expected, str) else pytest.approx(expected, rel=0.002)), path


DEFAULTS = sorted(f"defaults/{path.name.split('.')[0]}" for path in CASES.glob("defaults/*.survey.json"))


@pytest.mark.parametrize("name", ["grading", "capacity", "faults/members", *DEFAULTS])
def test_worked_cases(name):
    survey, expected = (
        json.loads((CASES / f"{name}.{part}.json").read_bytes()) for part in ("survey", "expected")
    )
    assert_contains(results(Survey.read(survey)), expected)
