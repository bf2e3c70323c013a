"""Whatever the forms let through is assessed, and can be put into words."""

import json
import random

import pytest

from fieldapp.assess.acceptance import acceptance_data
from fieldapp.assess.results import results
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import Shape, fields_of, variant_for
from fieldapp.survey.schema.problems import BadInput
from tests.support.accepted_work import (
    BATCHES,
    RODS,
    SHEET,
    accepted,
    batch,
    beam,
    inspection,
    lab_group,
    log,
    pull_off,
    voids,
)

NUMBERS = [-40, 0, 1e-300, 0.001, 1, 2.5, 20, 100, 3000, 1e5, 1e9]
DATES = ["0001-01-01", "2024-02-29", "2026-05-10", "9999-12-31"]
RECORDS = {
    "material_batches": [batch(kind) for kind in BATCHES],
    "site_logs": [log(kind, id=kind) for kind in ("sheet", "plate", "embedded")],
    "work_inspections": [inspection(kind, id=kind) for kind in ("bonded", "embedded", "periodic")],
    "bond_surveys": [voids(), voids(id="V2")],
    "pull_off_groups": [pull_off(), pull_off(id="P2"), lab_group()],
}


def any_value(spec, ids, dice):
    several = range(dice.randrange(7))
    return {
        Shape.NUMBER: dice.choice([None, *NUMBERS]),
        Shape.NUMBERS: [dice.choice(NUMBERS[1:-2]) for _ in several],
        Shape.DATE: dice.choice([None, *DATES]),
        Shape.FLAG: dice.random() < 0.5,
        Shape.YES_NO: dice.choice([None, True, False]),
        Shape.CHOICE: dice.choice(list(spec.options) or ids),
        Shape.CHOICES: [],
        Shape.ROWS: [
            {"load_N": dice.choice([0, 20, 3000, 200_000]), "mode": dice.choice("ABCD")} for _ in several
        ],
    }.get(spec.shape, dice.choice(["", "{0} <b>榫"]))


def scrambled(key, record, dice):
    kind, ids = KINDS[key], [each["id"] for each in RECORDS[key]]
    for spec in fields_of(variant_for(kind.models, record)):
        if spec.key not in ("id", "member", "joint", "batch") and dice.random() < 0.4:
            changed = record | {spec.key: any_value(spec, ids, dice)}
            try:
                kind.read(changed)
            except BadInput:
                continue
            record = changed
    return record


@pytest.mark.parametrize("seed", range(60))
def test_any_valid_records_are_assessed(seed):
    dice = random.Random(seed)
    lists = {key: [scrambled(key, record, dice) for record in records] for key, records in RECORDS.items()}
    lists["pull_off_groups"] = [group | {"member": None} for group in lists["pull_off_groups"]]
    survey = accepted(members=[beam(frp=[SHEET, RODS])], **lists)
    language = dice.choice(["en", "zh"])
    data = results(survey, language) | acceptance_data(survey, language)
    assert json.loads(json.dumps(data, allow_nan=False))["verdict"] in ("rework", "incomplete")
