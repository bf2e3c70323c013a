"""φ against the 402 values of GBJ 5-88 附录六, which the CSV holds as they are printed."""

import csv
from pathlib import Path

import pytest

from fieldapp.codes.gb50005.axial import knee, stability_factor
from fieldapp.codes.timber import Edition, StrengthClass
from fieldapp.working import given

PRINTED = list(csv.DictReader(Path(__file__).with_name("stability_factors.csv").read_text().splitlines()))
MISPRINTS = {"table_6_1": {16: 0.962}, "table_6_2": {27: 0.853, 39: 0.735}}


@pytest.mark.parametrize(("table", "name"), [("table_6_1", "TC17A"), ("table_6_2", "TC13A")])
def test_only_the_three_misprints_differ(table, name):
    differing = {}
    for row in PRINTED:
        ratio = int(row["slenderness"])
        phi = stability_factor(given("λ", ratio), StrengthClass(name), Edition.GBJ5).value
        if abs(phi - float(row[table])) > 0.0011:
            differing[ratio] = round(phi, 3)
    assert len(PRINTED) == 201
    assert differing == MISPRINTS[table]


def test_which_classes_take_the_stiffer_curve():
    assert {name for name in StrengthClass if knee(name) == 75} == {
        "TC17A",
        "TC17B",
        "TC15A",
        "TC15B",
        "TB20",
    }
