"""Proposals have a margin, and can be built. The default beam resists 14.976 kN·m and 28.8 kN bare."""

import pytest

from fieldapp.assess.retrofit.options import Outcome, Remedy
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from tests.support.members import assessed, cavity, crack, log, member_data, rect, rot, udl
from tests.support.schemes import embedded


def proposed(project=None, **keys):
    survey = Survey.read({"members": [member_data(**keys)], "project": project or {}})
    return propose(survey.members[0], survey)


def cautions(option):
    return " ".join(caution.en for caution in option.cautions)


def loaded_to(utilisation, **keys):
    """With the uniform load that brings its governing check there."""
    scale = utilisation / assessed(**keys, loads=udl(2, 2)).governing.utilisation
    return keys | {"loads": udl(2 * scale, 2 * scale)}


@pytest.mark.parametrize(("project", "target"), [({}, 0.95), ({"target_utilisation": 0.85}, 0.85)])
def test_they_aim_at_the_projects_target(project, target):
    for option in proposed(project, actions={"M_kNm": 15.5, "V_kN": 10}).options[:2]:
        assert target - 0.05 < option.finding.check("bending").utilisation <= target
        assert not option.cautions


def test_out_of_reach_of_the_target_the_best_that_passes_is_offered_and_says_so():
    best = proposed(actions={"M_kNm": 20.5, "V_kN": 10}).options[0]
    assert best.utilisation == pytest.approx(20.5 / (1.4 * 14.976), abs=0.001)
    assert "little margin" in cautions(best)


def test_a_check_that_passes_without_the_margin_gets_it_too():
    best = proposed(actions={"M_kNm": 16, "V_kN": 28}).options[0]
    assert [scheme.scheme for scheme in best.schemes] == ["sheet_flexure", "sheet_shear"]
    assert best.finding.governing.utilisation <= 0.95


def test_what_also_passes_by_mechanics_comes_first_and_the_rest_say_so():
    options = proposed(actions={"M_kNm": 19.4, "V_kN": 10}).options
    empirical = [option for option in options if "empirical formula" in cautions(option)]
    assert empirical
    assert options[0] not in empirical
    for option in options:
        bending = option.finding.check("bending")
        assert (option in empirical) == ((bending.utilisation_of(bending.mechanics) or 0) > 1)


def test_a_notch_is_filled_before_anything_runs_over_it():
    notch = {"kind": "notch", "face": "bottom", "depth_mm": 40, "from_mm": 1900, "to_mm": 2100}
    keys = loaded_to(1.1, defects=[notch])
    options = proposed(**keys).options
    assert options
    for option in options:
        assert all(scheme.gaps_filled for scheme in option.schemes)
        assert "fill it and any notch" in option.summary.en
    assert not proposed(**keys | {"defects": [notch | {"at_joint": True}]}).options


def test_a_tilted_purlin_gets_sheet_only_where_it_is_needed():
    keys = loaded_to(1.03, role="purlin", section=rect(140, 240), length_mm=3600, roof_slope_deg=20)
    best = proposed(**keys).options[0]
    (scheme,) = best.schemes
    assert scheme.to_mm - scheme.from_mm < 0.6 * 3600
    assert best.finding.check("biaxial_bending").utilisation <= 0.95


def test_a_thin_hollow_wall_gets_filling_and_hoops_but_no_grooves():
    column = {"role": "column", "section": log(300), "length_mm": 3000, "defects": [cavity(200)]}
    bare = assessed(**column, actions={"N_kN": 1}).check("stability").resistance.in_unit
    options = proposed(**column, actions={"N_kN": 1.05 * bare}).options
    assert [(scheme.scheme, scheme.cavity_filled) for option in options for scheme in option.schemes] == [
        ("column_wrap", True)
    ]


@pytest.mark.parametrize(("depth", "verdict"), [(49, "pass"), (50, "fail")])
def test_grooves_may_not_break_into_a_cavity(depth, verdict):
    bars = embedded("nsm_column", groove_d_mm=depth)
    finding = assessed(role="column", section=log(300), defects=[cavity(200)], frp=[bars])
    assert finding.check("frp_wall").verdict == verdict


def test_a_small_shortfall_in_shear_from_a_drying_crack_is_filled_and_hooped():
    keys = {"section": rect(250, 350), "defects": [crack("left", 80)]}
    bare = assessed(**keys, actions={"V_kN": 1}).check("shear").resistance.in_unit
    proposal = proposed(**keys, actions={"M_kNm": 1, "V_kN": 1.07 * bare})
    assert (proposal.outcome, proposal.remedy) == (Outcome.NOT_POSSIBLE, Remedy.HOOP)


@pytest.mark.parametrize(
    ("keys", "action", "check"),
    [
        ({"section": rect(250, 350), "defects": [rot("top", 40)]}, "V_kN", "shear"),
        ({"role": "tie", "defects": [rot("all", 15)]}, "N_kN", "tension"),
        (
            {"role": "column", "section": log(160), "length_mm": 4500, "defects": [cavity(100)]},
            "N_kN",
            "stability",
        ),
    ],
)
def test_a_small_shortfall_is_not_answered_with_replacing(keys, action, check):
    bare = assessed(**keys, actions={action: 1}).check(check).resistance.in_unit
    moment = {"M_kNm": 1} if action == "V_kN" else {}
    proposal = proposed(**keys, actions={action: 1.1 * bare} | moment)
    assert proposal.remedy is Remedy.PROP
    assert "about 14 %" in proposal.recommendation.en


def test_a_tenon_that_is_right_out_gets_no_sheet():
    joint = {"id": "J", "b_mm": 140, "h_mm": 280, "strength_class": "TB17", "actions": {"M_kNm": 1}}
    survey = Survey.read({"joints": [joint | {"tenon_length_mm": 90, "pull_out_mm": 90}]})
    proposal = propose(survey.joints[0], survey)
    assert (proposal.options, proposal.remedy) == ((), Remedy.PROP)
