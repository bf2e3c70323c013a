"""Spoiling any one fact of an accepted record of work ends the acceptance. The schema gives the facts."""

import datetime
import random

import pytest

from fieldapp.assess.acceptance import accept_project
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import Shape, fields_of, variant_for
from tests.support.accepted_schemes import ACCEPTED

pytestmark = pytest.mark.slow

LISTS = ("material_batches", "site_logs", "work_inspections", "bond_surveys", "pull_off_groups")
ONLY_DESCRIBE = {"id", "remark", "mark", "anomalies", "sampled_by", "outdoor"}
LINKS = {"member", "joint", "batch", "retest_of", "rework", "bonded_again"}
EXCUSES = {"cold_measures", "no_putty", "no_laps", "all_abnormal_treated", "treated_on", "patch_lap_mm"}
"""These answer for another fact that is wrong. Their own tests spoil the two together."""
ADVISED = {
    ("site_logs", "humidity_percent"),
    ("plate", "fibre_volume_percent"),
    ("embedded", "corner_radius_mm"),
    ("site", "temperature_C"),
    ("site", "humidity_percent"),
}
"""The draft asks that these be recorded, and sets no limit or only an advised one."""
UNDER_A_HEAVY_LOAD = {"jacked_kN"}
"""These members pass with their dead load left on. `test_jacking` has those that do not."""
NOT_OF_THIS_TEST = {("lab", "spacing_mm"), ("lab", "calibrated_on")}
MAY_BE_EMPTY = {
    ("material_batches", "date"),
    ("site_logs", "weighing_error_percent"),
    ("site_logs", "covered_h"),
    ("site_logs", "strip_width_mm"),
    ("work_inspections", "lengths_mm"),
    ("work_inspections", "widths_mm"),
    ("work_inspections", "plates"),
    ("work_inspections", "bars"),
}


def is_accepted(data):
    """None where the form refuses it."""
    try:
        return accept_project(Survey.read(data)).verdict == "accepted"
    except BadInput:
        return None


def is_listed(table, key, record, field):
    kind = record.get("method", "site") if key == "pull_off_groups" else record.get("kind")
    return (key, field) in table or (kind, field) in table


def wrong_values(spec, value, dice):
    """Far out on either side. At least one that the form lets through must end the acceptance."""
    factors = [dice.uniform(0.01, 0.03), dice.uniform(0.3, 0.5), dice.uniform(2, 3), dice.uniform(20, 30)]
    match spec.shape:
        case Shape.NUMBER:
            return [round(value * factor, 4) for factor in factors] if value else [0.002, 10, 40, 125.6, 3000]
        case Shape.NUMBERS:
            return (
                [[int(each * factor) for each in value] for factor in factors]
                if value
                else [[0], [100, 100], [5e5]]
            )
        case Shape.DATE:
            day = datetime.date.fromisoformat(value)
            shifts = [-dice.randint(10, 13), -dice.randint(400, 800), dice.randint(400, 800)]
            return [str(day + datetime.timedelta(days=shift)) for shift in shifts]
        case Shape.FLAG | Shape.YES_NO:
            return [not value if value is not None else spec.shape is Shape.FLAG]
        case Shape.CHOICE:
            return [option for option in spec.options if option != value]
        case Shape.CHOICES:
            dropped = dice.choice([each for each in value if each != "next_layers"])
            return [[each for each in value if each != dropped]]
        case Shape.ROWS:
            return [[row | {"load_N": dice.uniform(100, 900)} for row in value]]
        case Shape.TEXT | Shape.LONG_TEXT:
            return [""]
    raise AssertionError(f"No way to spoil {spec.key}")


def facts(data):
    for key in LISTS:
        for index, record in enumerate(data[key]):
            for spec in fields_of(variant_for(KINDS[key].models, record)):
                is_a_fact = spec.key not in ONLY_DESCRIBE | LINKS | EXCUSES | UNDER_A_HEAVY_LOAD
                if spec.key == "plates" and not any(log["kind"] == "plate" for log in data["site_logs"]):
                    continue
                if is_a_fact and not is_listed(NOT_OF_THIS_TEST, key, record, spec.key):
                    yield key, index, record, spec


def changed(data, key, index, record):
    return data | {key: [*data[key][:index], record, *data[key][index + 1 :]]}


@pytest.mark.parametrize("name", ACCEPTED)
def test_the_unspoiled_work_is_accepted(name):
    assert [each.text.en for each in accept_project(Survey.read(ACCEPTED[name])).obstacles] == []


@pytest.mark.parametrize("name", ACCEPTED)
def test_a_wrong_fact_ends_it(name):
    data = ACCEPTED[name]
    dice = random.Random(name)
    unnoticed = []
    for key, index, record, spec in facts(data):
        if is_listed(ADVISED, key, record, spec.key):
            continue
        spoiled = (record | {spec.key: value} for value in wrong_values(spec, record.get(spec.key), dice))
        outcomes = {is_accepted(changed(data, key, index, each)) for each in spoiled}
        if True in outcomes and False not in outcomes:
            unnoticed.append((record["id"], spec.key))
    assert unnoticed == []


@pytest.mark.parametrize("name", ACCEPTED)
def test_a_fact_left_out_ends_it(name):
    data = ACCEPTED[name]
    unnoticed = []
    for key, index, record, spec in facts(data):
        if record.get(spec.key) in (None, []) or is_listed(MAY_BE_EMPTY, key, record, spec.key):
            continue
        without = {field: value for field, value in record.items() if field != spec.key}
        if is_accepted(changed(data, key, index, without)):
            unnoticed.append((record["id"], spec.key))
    assert unnoticed == []


@pytest.mark.parametrize("name", ACCEPTED)
def test_a_record_left_out_ends_it(name):
    data = ACCEPTED[name]
    for key in LISTS:
        for record in data[key]:
            if record.get("method") != "lab":
                assert not is_accepted(data | {key: [each for each in data[key] if each is not record]})
