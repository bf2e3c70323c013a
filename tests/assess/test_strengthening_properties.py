"""What must hold for any scheme on any member."""

import json
import random

import pytest

from fieldapp.assess.results import finding_data
from fieldapp.working import LANGUAGES, NoteKind
from fieldapp.working.notation import PLAIN
from tests.support.members import assessed, log, rect, rot
from tests.support.random_members import random_member
from tests.support.schemes import WITH_HYBRID, bonded, embedded, random_scheme, shear_sheet, wrap

pytestmark = pytest.mark.slow

CAPS = {"bending": 1.4, "shear": 1.3, "compression": 1.5, "stability": 1.5}


def strengthened(seed, count, amount=1.0):
    rng = random.Random(seed)
    while count:
        keys = random_member(rng, rng.randrange(3))
        if keys["role"] != "tie":
            count -= 1
            schemes = [random_scheme(rng, keys, amount) for _ in range(rng.randint(1, 3))]
            yield assessed(WITH_HYBRID, **keys, frp=schemes)


def capacities(finding):
    return [check for check in finding.checks if check.key in CAPS and check.resistance]


def test_any_schemes_stay_under_the_cap_and_print():
    raised = 0
    for finding in strengthened(414, 250):
        for check in capacities(finding):
            assert 0 <= check.resistance.value <= CAPS[check.key] * check.bare.value * (1 + 1e-9)
            assert all(shown.value >= 0 for shown in (check.printed, check.mechanics) if shown)
            assert all(PLAIN.equation(line) for line in check.steps)
            if check.resistance.value > check.bare.value * (1 + 1e-6):
                raised += 1
                within_print = check.printed and check.resistance.value <= check.printed.value * (1 + 1e-6)
                is_asked = any(note.kind is NoteKind.CONFIRM for note in check.notes)
                as_found = (each for each in finding.as_found if each.key in CAPS)
                assert within_print or is_asked or all(each.verdict == "pass" for each in as_found)
        assert len({check.key for check in finding.checks}) == len(finding.checks)
        for language in LANGUAGES:
            json.dumps(finding_data(finding, language), allow_nan=False)
    assert raised > 50


def test_vanishing_frp_gives_vanishing_gain():
    for finding in strengthened(5, 150, amount=1e-7):
        for check in capacities(finding):
            assert check.resistance.value <= 1.002 * check.bare.value


@pytest.mark.parametrize("section", [rect(140, 280), log(260)])
@pytest.mark.parametrize(
    ("key", "role", "scheme"),
    [
        ("bending", "beam", bonded(layers=2)),
        ("bending", "beam", bonded(product="carbon_plate_I", t_mm=1.4, prestrain=0.001)),
        ("bending", "beam", embedded()),
        ("shear", "beam", shear_sheet()),
        ("compression", "column", wrap()),
        ("stability", "column", wrap()),
        ("compression", "column", embedded("nsm_column")),
    ],
)
def test_deeper_decay_never_raises_a_strengthened_resistance(section, key, role, scheme):
    for face in ("all", "top", "bottom", "left"):
        found = [
            assessed(role=role, section=section, frp=[scheme], defects=[rot(face, depth)])
            .check(key)
            .resistance.value
            for depth in (0, 1, 10, 25, 50, 69)
        ]
        assert found == sorted(found, reverse=True), face
