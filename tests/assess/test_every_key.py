"""No key of the survey is dropped in silence: changing it changes a result or draws a note.

The schema is walked, so a new key fails here until it is used or listed in `tests/support/descriptive.py`.
If it matters only in some settings, add one to `tests/support/examples.py`.
"""

import json
import random

import pytest

from fieldapp.assess.defect_rules import RULES
from fieldapp.assess.items import assess_item
from fieldapp.assess.results import results
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.members.member import Role
from tests.support import examples
from tests.support.descriptive import only_describes
from tests.support.keys import changed, every_key, places
from tests.support.members import log, member_data, rect, udl

pytestmark = pytest.mark.slow

SECTIONS = {"rect": rect(160, 240), "round": log(240, taper_mm_per_m=4)}
PLACE = {"face", "x_mm", "from_mm", "to_mm", "place_unknown"}
IN_SOME_SETTINGS = {
    "at_joint": "The grading tables limit only some defects of some forms at a connection.",
    "on_shear_plane": "The same.",
    "at_finger_joint": "Only glulam has finger joints.",
    "treated": "It matters where a defect calls for repair.",
    "visual_step": "A measured size takes its place.",
    "description": "It is shown where an engineer has to decide.",
    "compression_edge_restrained": "It matters above h/b = 4.",
    "face_stays_visible": "It steers proposals.",
    "roof_member": "The construction load is checked, but governs only light members.",
    "unit_weight_kN_per_m3": "A typed dead load includes the member's own weight.",
    "size_assumed": "It holds back a member that would otherwise pass.",
    "filled": "It matters to hoops and to the repair list.",
}
"""Not asked of every role and shape. The last test shows that each is heard somewhere."""


def outcome(data):
    survey = Survey.read(data)
    repairs = [[repair.text.en for repair in repair_list(member, survey)] for member in survey.members]
    # The strengths of the 1950s are shown as values, which the JSON leaves out.
    designs = [assess_item("original_designs", each, survey).values for each in survey.original_designs]
    proposed = [propose(member, survey).options for member in survey.members if "proposed" in member.name]
    schemes = [str(option.schemes) for options in proposed for option in options]
    return json.dumps([results(survey), repairs, schemes, str(designs)])


def is_heard(data, before, spec, path, rng):
    """A key that may take no other value here is refused, which is not silence."""
    is_refused = True
    for other in changed(data, spec, path, rng):
        try:
            if outcome(other) != before:
                return True
        except BadInput:
            continue
        is_refused = False
    return is_refused


def silent_keys(member, rng, is_asked):
    data = {"members": [member]}
    before = outcome(data)
    return {
        f"{model}.{spec.key}"
        for model, spec, path in places(Survey, data)
        if not only_describes(model, spec.key) and spec.key not in IN_SOME_SETTINGS and is_asked(model, path)
        if not is_heard(data, before, spec, path, rng)
    }


def members_of(role, shape):
    """With characteristic loads, and with design actions."""
    usual = {"role": role.value, "section": SECTIONS[shape], "clear_wood_MPa": {}}
    force = {"N_kN": 100, "dead_share": 0.9}
    if role.is_axial:
        loadings = [{"actions": force}, {"actions": force, "loads": udl(1, 0.5)}]
    else:
        seated = {"loads": udl(3, 1), "bearing_length_mm": 150, "bearing_width_mm": 100}
        loadings = [seated, {"actions": {"M_kNm": 9, "V_kN": 9, "dead_share": 0.9}}]
    return [member_data(**usual, **loading) for loading in loadings]


@pytest.mark.parametrize("shape", SECTIONS)
@pytest.mark.parametrize("role", [role for role in Role if role.is_calculated])
def test_every_key_of_a_member_for_every_role_and_shape(role, shape):
    rng = random.Random(f"{role} {shape}")

    def is_asked(model, path):
        # A tie's strength does not depend on its length.
        return not (role is Role.TIE and path[-1] == "length_mm")

    for member in members_of(role, shape):
        assert silent_keys(member, rng, is_asked) == set(), member


@pytest.mark.parametrize("shape", SECTIONS)
@pytest.mark.parametrize("role", [role for role in Role if role.is_calculated])
def test_every_key_of_a_defect_for_every_role_and_shape(role, shape):
    rng = random.Random(f"{role} {shape}")

    def is_asked(model, path):
        if "defects" not in path:
            return False
        # An axial force is the same all along, and a crack along the grain takes nothing from it.
        return not (role.is_axial and (path[-1] in PLACE or model == "Crack"))

    member = members_of(role, shape)[0]
    defects = examples.DEFECTS.values()
    silent = [silent_keys(member | {"defects": [defect]}, rng, is_asked) for defect in defects]
    assert set().union(*silent) == set()


@pytest.mark.parametrize("role", [role for role in Role if not role.is_calculated])
def test_a_role_that_is_not_calculated_says_that_its_loads_are_not_used(role):
    found = results(Survey.read({"members": [members_of(role, "rect")[0]]}))["members"]["B1"]
    assert "checks no load or action" in found["checks"]["capacity"]["reason"]


def test_there_is_an_example_of_every_defect():
    assert examples.DEFECTS.keys() == {kind.model_fields["kind"].default for kind in RULES}


def test_every_key_of_the_survey_is_heard_somewhere():
    rng = random.Random(0)
    silent = {pair for pair in every_key(Survey) if not only_describes(*pair)}
    for data in examples.surveys():
        before = outcome(data)
        for model, spec, path in places(Survey, data):
            if (model, spec.key) in silent and is_heard(data, before, spec, path, rng):
                silent.remove((model, spec.key))
    assert not silent, " ".join(sorted(map(".".join, silent)))
