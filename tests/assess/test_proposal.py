import random
from collections import Counter

import pytest

from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.options import Outcome, Remedy
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from fieldapp.working import LANGUAGES, Verdict
from tests.support.members import assessed, cavity, crack, log, member_data, note_keys, rect, rot, udl
from tests.support.random_members import random_member
from tests.support.schemes import bonded

pytestmark = pytest.mark.slow

BEARING = {"bearing_length_mm": 300}
JOINT = {"id": "J", "b_mm": 140, "h_mm": 280, "strength_class": "TB17", "damaged": True}


def proposed(**keys):
    survey = Survey.read({"members": [member_data(**keys)]})
    return propose(survey.members[0], survey)


def joint_proposal(**keys):
    survey = Survey.read({"joints": [JOINT | keys]})
    return propose(survey.joints[0], survey)


def checked_afresh(key, data):
    """As `fieldapp check` would, from plain data."""
    survey = Survey.read({key: [data]})
    return assess_item(key, getattr(survey, key)[0], survey)


def kinds(option):
    return [scheme.scheme for scheme in option.schemes]


def overloaded_member(rng):
    """A plausible member, with its demand scaled to between 1.01 and 1.35 times its resistance."""
    b = rng.uniform(90, 240)
    section = rng.choice([rect(b, b * rng.uniform(1.2, 2.2)), log(1.4 * b), log(1.4 * b, taper_mm_per_m=9)])
    length = b * rng.uniform(10, 22)
    start = rng.uniform(0.1, 0.6) * length
    damage = rot(rng.choice(["top", "bottom", "left", "all"]), rng.uniform(2, 20), start, start + length / 4)
    keys = {
        "section": section,
        "length_mm": length,
        "bearing_length_mm": 0.45 * length,
        "bearing_width_mm": b,
    }
    keys |= {"defects": rng.choice([[], [damage], [damage, crack("left", b / 3)]])}
    keys |= {
        "strength_class": rng.choice(["TC11A", "TC13A", "TC17B", "TB15"]),
        "face_stays_visible": rng.random() < 0.2,
    }
    loading = rng.choice(
        [
            lambda k: {"actions": {"M_kNm": 20 * k, "V_kN": 20 * k}},
            lambda k: {"role": "column", "actions": {"N_kN": 100 * k}},
            lambda k: {"loads": udl(5 * k, 3 * k)},
            lambda k: {"role": "purlin", "loads": udl(9 * k, k), "roof_slope_deg": 5},
            lambda k: {"loads": udl(5 * k, 3 * k), "supports": "two_span", "length_mm": 2 * length},
        ]
    )
    utilisation = assessed(**keys | loading(1)).governing.utilisation
    return keys | loading(rng.uniform(1.01, rng.choice([1.08, 1.35])) / utilisation)


def test_every_proposed_scheme_passes_and_one_layer_or_bar_fewer_would_be_worse():
    rng, seen = random.Random(312), Counter()
    for _ in range(70):
        for option in proposed(**overloaded_member(rng)).options:
            data = option.subject.as_data()
            finding = checked_afresh("members", data)
            of_strength = (check for check in finding.checks if check.key not in ("grade", "danger_points"))
            assert {check.verdict for check in of_strength} == {Verdict.PASS}
            for index, scheme in enumerate(data["frp"]):
                seen[scheme["scheme"]] += 1
                less = checked_afresh("members", data | {"frp": with_less(data["frp"], index)})
                has_lost_the_margin = utilisation(less) > 0.95
                needs_the_formula = by_mechanics(less) > 1 or "biaxial_bending" in {
                    c.key for c in less.checks
                }
                is_worse = less.verdict is Verdict.FAIL or has_lost_the_margin or needs_the_formula
                assert is_worse or "frp_wrap_layers" in note_keys(less)
            assert utilisation(finding) <= 0.95 + 1e-9 or "little margin" in option.cautions[0].en
    assert len(seen) == 5
    assert min(seen.values()) >= 3


def utilisation(finding):
    changed = ("bending", "biaxial_bending", "shear", "compression", "compression_with_bending", "stability")
    return max(check.utilisation for check in finding.checks if check.key in changed)


def by_mechanics(finding):
    return max(check.utilisation_of(check.mechanics) or 0 for check in finding.checks)


def with_less(schemes, index):
    scheme = schemes[index]
    count = scheme.get("layers") or scheme["grooves"]
    left = count - (4 if scheme["scheme"] == "nsm_column" else 1)
    fewer = {"layers": left}
    if "grooves" in scheme:
        fewer = {"grooves": left} | {key: scheme[key] * left / count for key in ("area_mm2", "groove_w_mm")}
    return [*schemes[:index], *([scheme | fewer] if left else []), *schemes[index + 1 :]]


def test_any_member_gets_an_answer_in_words():
    rng = random.Random(3)
    for _ in range(120):
        proposal = proposed(**random_member(rng, rng.randrange(3)))
        assert all(proposal.summary(language) for language in LANGUAGES)
        assert (proposal.outcome is Outcome.PROPOSED) == bool(proposal.options)
        assert (proposal.outcome is Outcome.NOT_POSSIBLE) == bool(proposal.remedy and proposal.reasons)


def test_bonded_sheet_comes_before_grooves_unless_the_face_stays_visible():
    keys = {"actions": {"M_kNm": 16.3, "V_kN": 10}}
    options = proposed(**keys).options
    assert [kinds(option) for option in options] == [["sheet_flexure"]] * 2 + [["nsm_flexure"]] * 2
    assert options[0].schemes[0].product == "carbon_sheet_I"
    assert {
        kind for option in proposed(**keys, face_stays_visible=True).options for kind in kinds(option)
    } == {"nsm_flexure"}


def test_bending_and_shear_are_mended_together():
    assert kinds(proposed(actions={"M_kNm": 17, "V_kN": 30}).options[0]) == ["sheet_flexure", "sheet_shear"]


def test_frp_goes_only_where_it_is_needed():
    proposal = proposed(
        section=rect(140, 300), loads=udl(5, 3), defects=[rot("top", 40, 1500, 2500)], **BEARING
    )
    (scheme,) = proposal.options[0].schemes
    assert 1000 < scheme.from_mm < 1300 < 2700 < scheme.to_mm < 3000
    assert proposal.options[0].finding.verdict is Verdict.REPAIR


@pytest.mark.parametrize(
    ("keys", "remedy", "reason"),
    [
        ({"actions": {"M_kNm": 21.1, "V_kN": 1}}, Remedy.PROP, "allows 1.4"),
        ({"actions": {"M_kNm": 1, "V_kN": 33}}, Remedy.PROP, "no permitted scheme"),
        ({"length_mm": 7000, "loads": udl(1, 0.9)}, Remedy.PROP, "deflection"),
        ({"loads": udl(2, 1), "defects": [rot("top", 100)]}, Remedy.REPLACE, "allows 1.4"),
        ({"loads": udl(2, 1), "defects": [rot("bottom", 150, 3700, 4000)]}, Remedy.SPLICE, "support"),
        ({"supports": "cantilever", "actions": {"M_kNm": 16, "V_kN": 1}}, Remedy.PROP, "Anchorage"),
        (
            {
                "role": "column",
                "section": log(250),
                "actions": {"N_kN": 340},
                "defects": [cavity(80, to_mm=600)],
            },
            Remedy.SPLICE,
            "no permitted scheme",
        ),
    ],
)
def test_what_stops_a_scheme_is_named_with_a_remedy(keys, remedy, reason):
    proposal = proposed(**keys)
    assert (proposal.outcome, proposal.remedy) == (Outcome.NOT_POSSIBLE, remedy)
    assert reason in proposal.summary("en")


def test_nothing_is_proposed_on_missing_data():
    assert proposed().outcome is Outcome.INCOMPLETE
    unmeasured = proposed(actions={"M_kNm": 16}, defects=[{"kind": "surface_decay", "visual_step": 2}])
    assert (unmeasured.outcome, unmeasured.options) == (Outcome.INCOMPLETE, ())
    assert joint_proposal().outcome is Outcome.INCOMPLETE


def test_a_scheme_that_is_there_is_kept_unless_it_fails():
    assert proposed(actions={"M_kNm": 16, "V_kN": 1}, frp=[bonded()]).outcome is Outcome.NOT_NEEDED
    replaced = proposed(actions={"M_kNm": 17.5, "V_kN": 1}, frp=[bonded()])
    assert replaced.options[0].schemes[0].layers > 1
    assert "replaces" in replaced.summary("en")


def test_every_proposed_joint_passes_and_one_layer_fewer_misses_the_target():
    rng, layers = random.Random(45), Counter()
    for _ in range(40):
        size = {"b_mm": rng.uniform(80, 250), "h_mm": rng.uniform(90, 450)}
        moment = rng.uniform(0, 1.1e-6) * size["b_mm"] * size["h_mm"] ** 2
        for option in joint_proposal(**size, actions={"M_kNm": moment}).options:
            data = option.subject.as_data()
            count = data["frp"]["layers"]
            layers[count] += 1
            unmet = [each.key for each in checked_afresh("joints", data).checks if each.verdict != "pass"]
            assert unmet == ["joint_condition", "danger_points"]
            fewer = data["frp"] | {"layers": count - 1} if count > 1 else None
            less = checked_afresh("joints", data | {"frp": fewer}).check("joint_moment")
            assert less.utilisation > max(0.95, option.utilisation)
            assert option.utilisation <= 0.95 + 1e-9 or option.cautions
    assert len(layers) >= 3


def test_a_joint_beyond_its_cap_is_propped():
    proposal = joint_proposal(actions={"M_kNm": 3}, original_resistance_kNm=2)
    assert proposal.remedy is Remedy.PROP
    assert "allows 1.4" in proposal.summary("en")


def test_options_say_what_they_are_ranked_by():
    options = proposed(actions={"M_kNm": 16.3, "V_kN": 10}).options
    sheet, bars = options[0].schemes[0], options[-1].schemes[0]
    with_one_lap = 4000 + sheet.lap_mm
    assert options[0].rank == pytest.approx(
        (0, sheet.layers * sheet.t_mm * sheet.width_mm * with_one_lap / 1000)
    )
    assert options[-1].rank == pytest.approx((bars.groove_w_mm * bars.groove_d_mm * 4, bars.area_mm2 * 4))
    assert [option.rank for option in options] == sorted(option.rank for option in options)
    assert options[0].intervention("en").startswith("Cuts no timber")


@pytest.mark.parametrize(("rank", "offered"), [("main", False), ("general", True)])
def test_glass_is_offered_for_secondary_members_only(rank, offered):
    options = proposed(rank=rank, actions={"M_kNm": 15.5, "V_kN": 10}).options
    assert any(option.schemes[0].product == "glass_sheet" for option in options) == offered
