import pytest

from fieldapp.survey import BadInput
from fieldapp.survey.heritage import HeritageTables
from tests.support.members import cavity, crack, knot, log, member, rot, udl


@pytest.mark.parametrize(
    ("defect", "key"),
    [
        (knot("top", 4001, 20), "x_mm"),
        (knot("top", 100, 241), "size_mm"),
        (knot("top", 100, 0.03), "size_mm"),
        (rot("left", 121), "depth_mm"),
        (rot("all", 61), "depth_mm"),
        (rot("top", -1), "depth_mm"),
        (rot("top", 5, 900, 800), "to_mm"),
        (rot("top", 5, 900, 1000, x_mm=950), "x_mm"),
        (rot("top", 5, visual_step=5), "visual_step"),
        (cavity(121), "diameter_mm"),
        (cavity(20, offset_up_mm=-121), "offset_up_mm"),
        (crack("left", 10, height_mm=241), "height_mm"),
        ({"kind": "mortise", "face": "all", "width_mm": 20}, "face"),
    ],
)
def test_a_defect_that_does_not_fit_is_refused_at_its_field(defect, key):
    with pytest.raises(BadInput) as refused:
        member(defects=[knot("top", 0, 20), defect])
    assert [problem.path for problem in refused.value.problems] == [("defects", 1, key)]


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"length_mm": 4}, ("length_mm",)),
        ({"species": "杉木"}, ("strength_class",)),
        ({"species": "榆木", "strength_class": "TC11B"}, ("strength_class",)),
        ({"middle_support_mm": 2000}, ("middle_support_mm",)),
        ({"middle_support_mm": 4000, "supports": "two_span"}, ("middle_support_mm",)),
        ({"loads": udl(1, 1, points=[{"x_mm": 4001}])}, ("loads", "points", 0, "x_mm")),
        ({"section": log(200), "glulam": {"lamination_mm": 30}}, ("glulam", "lamination_mm")),
    ],
)
def test_a_member_that_contradicts_itself_is_refused(keys, path):
    with pytest.raises(BadInput) as refused:
        member(**keys)
    assert refused.value.problems[0].path == path


def test_a_species_sets_the_class_and_a_weaker_class_may_be_chosen():
    assert member(species="柏木", strength_class=None).timber.strength_class == "TC17A"
    assert member(species="柏木").timber.strength_class == "TC13A"


@pytest.mark.parametrize(
    "settings", [{"ancient_building_factor": 1.1}, {"main_member_ratings": [0.9, 0.95, 1]}]
)
def test_heritage_settings_cannot_raise_a_value_or_be_out_of_order(settings):
    with pytest.raises(BadInput):
        HeritageTables.read(settings)
