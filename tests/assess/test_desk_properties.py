"""What holds for every connection, timber test, checklist and original design."""

import json
import random

import pytest

from fieldapp.assess.results import finding_data
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import Shape, fields_of, variant_for
from fieldapp.survey.schema.problems import BadInput
from fieldapp.working.notation import PLAIN
from tests.support.desk import (
    CHECKLISTS,
    CONNECTIONS,
    NITU,
    ORIGINAL_DESIGNS,
    TIMBER_TESTS,
    finding,
    rect,
    without,
)

MEMBER = {"id": "M", "role": "beam", "section": rect(100, 200), "length_mm": 3000}
EXAMPLES = [
    pytest.param(key, item, id=item["kind"])
    for key, items in {
        "connections": CONNECTIONS,
        "timber_tests": TIMBER_TESTS,
        "checklists": CHECKLISTS,
        "original_designs": [*ORIGINAL_DESIGNS, NITU | {"member": "M"}],
    }.items()
    for item in items
]
HARMLESS_TO_OMIT = {"code", "spans", "bolster", "spike_knots", "larch_or_hardwood"}
NUMBERS = (
    0,
    0.5,
    1,
    2,
    5,
    10,
    12,
    20,
    21,
    45,
    50,
    60,
    80,
    90,
    100,
    200,
    600,
    1000,
    1500,
    3000,
    10_000,
    300_000,
)


def assessed(key, item):
    """None if the input is refused."""
    try:
        return finding(key, item, members=[MEMBER])
    except BadInput:
        return None


def mutated(item, models, chance):
    """The item with one field, at any depth, set to something else."""
    spec = chance.choice(
        [s for s in fields_of(variant_for(models, item)) if not s.label.hidden and s.key != "id"]
    )
    if spec.shape is Shape.GROUP:
        if spec.key in item and chance.random() < 0.7:
            return item | {spec.key: mutated(item[spec.key], spec.models, chance)}
        return item | {
            spec.key: {"shape": "round", chance.choice(["d_mm", "tip_cm"]): chance.choice(NUMBERS)}
        }
    if spec.shape is Shape.ROWS:
        return item | {spec.key: [mutated(row, spec.models, chance) for row in item.get("specimens", [])[:3]]}
    values = list(spec.options) or (NUMBERS if spec.shape is Shape.NUMBER else (True, False))
    value = chance.choice([*values, None])
    return item | {spec.key: [value] if spec.is_list else value}


@pytest.mark.parametrize(("key", "item"), EXAMPLES)
def test_the_example_passes_and_no_blank_leaves_it_passing(key, item):
    assert assessed(key, item).verdict == "pass"
    for name in item.keys() - HARMLESS_TO_OMIT:
        found = assessed(key, without(item, name))
        assert found is None or found.verdict == "incomplete", name
        assert found is None or any(check.needs for check in found.checks), name


@pytest.mark.parametrize(("key", "item"), EXAMPLES)
def test_any_valid_input_is_assessed(key, item):
    chance, accepted = random.Random(5), 0
    for _ in range(12):
        walked = item
        for _ in range(30):
            changed = mutated(walked, KINDS[key].models, chance)
            if (found := assessed(key, changed)) is None:
                continue
            walked, accepted = changed, accepted + 1
            assert len({check.key for check in found.checks}) == len(found.checks)
            for check in found.checks:
                assert all(side.value >= 0 for side in (check.demand, check.resistance) if side), check.key
                assert all(PLAIN.equation(line) for line in check.steps)
            json.dumps(finding_data(found, "zh"), allow_nan=False)
            assert (key == "original_designs") == ("historical" in [note.key for note in found.notes])
    assert accepted > 30


def test_there_is_an_example_of_every_kind():
    for key in ("connections", "timber_tests", "checklists", "original_designs"):
        shown = {
            variant_for(KINDS[key].models, example.values[1])
            for example in EXAMPLES
            if example.values[0] == key
        }
        assert shown == set(KINDS[key].models)
