"""What must hold for any scheme on any member."""

import json
import math
import random
from itertools import pairwise

import pytest

from fieldapp.assess.results import finding_data
from fieldapp.working import LANGUAGES, NoteKind
from fieldapp.working.notation import PLAIN
from tests.support.members import assessed, cavity, crack, log, rect, rot, udl
from tests.support.random_members import FACES, random_member
from tests.support.schemes import WITH_HYBRID, bonded, embedded, random_scheme, shear_sheet, wrap

pytestmark = pytest.mark.slow

CAPS = {"bending": 1.4, "shear": 1.3, "compression": 1.5, "stability": 1.5}
HOPELESS = 2
"""Above this utilisation, grooves that no longer fit make the figure meaningless."""
STRENGTHENS = {
    "sheet_flexure": ("bending",),
    "nsm_flexure": ("bending",),
    "sheet_shear": ("shear",),
    "column_wrap": ("compression", "stability"),
    "nsm_column": ("compression", "stability"),
}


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
                is_said = any(note.kind is not NoteKind.INFO for note in check.notes)
                as_found = (each for each in finding.as_found if each.key in CAPS)
                assert within_print or is_said or all(each.verdict == "pass" for each in as_found)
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


def test_no_check_of_frp_passes_against_a_demand_of_nothing():
    rng = random.Random(19)
    nothing = [
        {"actions": {"M_kNm": 0, "V_kN": 0, "N_kN": 0}},
        {"actions": {"M_kNm": 0, "V_kN": 0, "N_kN": 0, "dead_share": 1}},
        {"loads": udl(0, 0)},
        {},
    ]
    for _ in range(120):
        keys = {"role": rng.choice(["beam", "column"]), "section": rng.choice([rect(140, 280), log(260)])}
        keys |= {"length_mm": 3000, **rng.choice(nothing)}
        scheme = random_scheme(rng, keys)
        finding = assessed(WITH_HYBRID, **keys, frp=[scheme])
        modes = STRENGTHENS[scheme["scheme"]]
        verdicts = {check.key: check.verdict for check in finding.checks}
        assert "pass" not in {verdicts.get(key) for key in (*modes, "frp_anchorage")}, (keys, scheme)


def growing(rng, section):
    """One defect at one place, from nothing to gross."""
    size = min(value for value in section.values() if not isinstance(value, str))
    face = rng.choice(FACES)
    start = rng.uniform(0, 2400)
    common = {"from_mm": start, "to_mm": start + rng.uniform(50, 600), "treated": rng.random() < 0.6}
    make = rng.choice(
        [
            lambda depth: rot(face, depth),
            lambda depth: rot("all", depth / 2),
            lambda depth: cavity(depth),
            lambda depth: crack(face, depth),
            lambda depth: {"kind": "notch", "face": face, "depth_mm": depth},
            lambda depth: {"kind": "mortise", "face": face, "width_mm": depth},
        ]
    )
    return [[], *([make(share * size) | common] for share in (0.02, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9))]


def test_growing_a_defect_never_improves_a_strengthened_member():
    rng = random.Random(1919)
    for _ in range(150):
        keys = {"role": rng.choice(["beam", "beam", "column"]), "length_mm": 3000, "bearing_length_mm": 200}
        keys["section"] = rng.choice([rect(140, 280), rect(200, 200), log(260)])
        load = rng.uniform(0.3, 1.3)
        typed = {
            "actions": {"N_kN": 300 * load} if keys["role"] == "column" else {"M_kNm": 20 * load, "V_kN": 20}
        }
        keys |= typed if keys["role"] == "column" else rng.choice([typed, {"loads": udl(8 * load, 3)}])
        scheme = random_scheme(rng, keys) | {"gaps_filled": rng.random() < 0.6}
        found = [
            assessed(WITH_HYBRID, **keys, frp=[scheme], defects=each)
            for each in growing(rng, keys["section"])
        ]
        for less, more in pairwise(found):
            case = (keys, scheme, more.assessment.model.member.defects)
            assert more.verdict == "fail" or less.verdict != "fail", case
            for key in STRENGTHENS[scheme["scheme"]]:
                assert used(more, key) >= min(used(less, key), HOPELESS) * (1 - 1e-3), case


def used(finding, key):
    """The greatest of the mode's own utilisation and of any that combines it with bending."""
    checks = (check for check in finding.checks if check.key.startswith(key))
    return max(math.inf if check.outcome == "fail" else check.utilisation or 0 for check in checks)
