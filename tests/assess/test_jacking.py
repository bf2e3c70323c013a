"""The load at bonding. The beam is 150 × 300 TC13A over 4 m, and resists 32.175 kN·m bare."""

import pytest
from pytest import approx

from fieldapp.assess.acceptance import accept_project
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.retrofit.frp.jacking import dead_load_under, force_to_jack
from fieldapp.assess.retrofit.frp.specification import drawing_notes
from fieldapp.survey import Survey
from fieldapp.survey.site_work.sharing import shared_with
from tests.support.accepted_schemes import ACCEPTED
from tests.support.accepted_work import log
from tests.support.members import assessed, member_data, udl
from tests.support.schemes import bonded, shear_sheet, wrap


def alone(**keys):
    survey = Survey.read({"members": [member_data(**keys)]})
    return survey.members[0], survey


@pytest.mark.parametrize(
    ("keys", "force", "effect"),
    [
        ({"loads": udl(3, 9), "frp": [bonded()]}, 12, 3 * 4**2 / 8),
        ({"loads": udl(3, 9), "frp": [bonded(to_mm=1000)]}, 12, 3 * 1 * 3 / 2),
        ({"loads": udl(3, 9), "frp": [shear_sheet()]}, 12, 6),
        ({"loads": udl(3, 9), "supports": "cantilever", "frp": [bonded(face="top")]}, 12, 3 * 4**2 / 2),
        (
            {"loads": udl(1, 0, points=[{"x_mm": x, "dead_kN": 5} for x in (0, 2000)]), "frp": [bonded()]},
            4 + 5,
            2 + 5,
        ),
        ({"actions": {"M_kNm": 13, "dead_share": 0.6}, "frp": [bonded()]}, 8 * 6 / 4, 6),
        ({"actions": {"M_kNm": 13}, "frp": [bonded()]}, 8 * 10 / 4, 10),
        ({"role": "column", "actions": {"N_kN": 130, "dead_share": 0.5}, "frp": [wrap()]}, 50, 50),
    ],
)
def test_the_characteristic_dead_load_and_its_effect(keys, force, effect):
    member, survey = alone(**keys)
    assert dead_load_under(member.frp[0], MemberModel(member, survey)) == approx((force, effect))


@pytest.mark.parametrize(("left_on", "force"), [(0, 12), (1.5, 9), (6, 0), (7, 0)])
def test_the_scheme_states_the_force_on_its_page_and_its_drawing(left_on, force):
    keys = {"loads": udl(3, 9), "frp": [bonded(left_on_kNm=left_on)]}
    member, survey = alone(**keys)
    assert force_to_jack(member.frp[0], MemberModel(member, survey)) == force
    for texts in (
        [note.text for note in assessed(**keys).all_notes],
        drawing_notes(member, member.frp, survey),
    ):
        assert any(f"jack out {force}.0 kN" in text.en for text in texts) == bool(force)


def only_just_enough(name):
    """Accepted work, on a member loaded to 99.9 % of what it resists with the FRP. With the force to jack."""
    data = ACCEPTED[name]
    member = data["members"][0] | {"decisions": [{"note": "deflection_not_checked", "reason": "It is stiff"}]}
    if member["role"] == "column":
        key, loaded = "stability", lambda load: {"actions": {"N_kN": load, "dead_share": 0.7}}
        force = 0.7 / 1.3
    else:
        key = "shear" if name == "shear" else "bending"
        typed = {"V_kN": 1, "M_kNm": 0.01} if name == "shear" else {"V_kN": 0.01, "M_kNm": 1}
        force = 2 * 0.7 / 1.3

        def loaded(load):
            actions = {action: value * load for action, value in typed.items()}
            return {"loads": None, "bearing_length_mm": 400, "actions": actions | {"dead_share": 0.7}}

    load = 0.999 * 10 / assessed(**member | loaded(10)).check(key).utilisation
    member |= loaded(load)
    beyond = (note.key for note in assessed(**member).all_notes if note.key.endswith(("_printed", "_clause")))
    member["decisions"] += [{"note": key, "reason": "Rechecked"} for key in beyond]
    return data | {"members": [member]}, force * load


def judged(data, *jacked):
    logs = [data["site_logs"][0] | {"id": f"L{n}", "jacked_kN": each} for n, each in enumerate(jacked)]
    return accept_project(Survey.read(data | {"site_logs": logs}))


@pytest.mark.parametrize("name", ["sheet", "plate", "rods", "shear", "wrap", "column_rods"])
def test_work_that_needs_its_jacking_is_accepted_only_with_it(name):
    data, force = only_just_enough(name)
    assert [each.text.en for each in judged(data, force).obstacles] == []
    (unrecorded,) = judged(data, None).obstacles
    assert (unrecorded.standing, unrecorded.about.key) == ("incomplete", "jacked_kN")
    assert [judged(data, share * force).verdict for share in (0, 0.1)] == ["rework", "rework"]
    assert judged(data, 100 * force).verdict == "incomplete"
    assert judged(data, force, 0).verdict == "rework"


def test_work_that_passes_with_the_dead_load_on_needs_no_jacking():
    assert [judged(ACCEPTED["rods"], jacked).verdict for jacked in (None, 0)] == ["accepted", "accepted"]


def test_one_members_jacking_is_not_lent_to_another():
    assert "jacked_kN" not in shared_with(log(jacked_kN=12), "B2")
