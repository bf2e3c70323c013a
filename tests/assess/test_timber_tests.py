import pytest

from tests.support.desk import GLUE_LINE, STRENGTH_CLASS, finding, glue_specimens, without


def glue(**changes):
    return finding("timber_tests", GLUE_LINE | changes)


def with_first(specimens, **changes):
    return [specimens[0] | changes, *specimens[1:]]


ONE_WEAK = with_first(glue_specimens(), load_N=5000)


@pytest.mark.parametrize(
    ("wood", "state", "least"),
    [
        ("soft_pine", "dry", 5900),
        ("soft_pine", "wet", 3900),
        ("oak_or_ash", "dry", 7800),
        ("oak_or_ash", "wet", 5400),
    ],
)
def test_least_glue_strengths(wood, state, least):
    def verdict(load):
        extra = {"strip": 1, "state": state, "load_N": load, "area_mm2": 1000}
        return glue(wood=wood, specimens=[extra, *glue_specimens(load=9000)]).verdict

    assert (verdict(least), verdict(least - 1)) == ("pass", "retest")


@pytest.mark.parametrize(("percent", "verdict"), [(75, "pass"), (74, "retest"), (None, "retest")])
def test_a_weak_specimen_passes_if_the_wood_gave_way(percent, verdict):
    assert glue(specimens=with_first(ONE_WEAK, wood_failure_percent=percent)).verdict == verdict


@pytest.mark.parametrize(
    ("retest", "verdict"),
    [
        (glue_specimens(4), "pass"),
        (glue_specimens(4)[1:], "incomplete"),
        (glue_specimens(8, states=("dry",)), "incomplete"),
        (with_first(glue_specimens(4), load_N=5000), "fail"),
        (ONE_WEAK[:1], "fail"),
    ],
)
def test_the_retest_needs_twice_as_many_and_all_must_pass(retest, verdict):
    found = glue(specimens=ONE_WEAK, retest=retest)
    assert found.verdict == verdict
    assert "specimen_1_failed" in [note.key for note in found.notes]


def test_clearing_several_failures_needs_an_engineer():
    found = glue(specimens=glue_specimens(load=1000), retest=glue_specimens(4))
    assert [note.key for note in found.notes if note.kind == "confirm"] == ["several_failed"]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"specimens": []}, "incomplete"),
        ({"specimens": glue_specimens()[1:]}, "incomplete"),
        ({"specimens": glue_specimens(1) * 2}, "incomplete"),
        ({"specimens": glue_specimens(states=("dry",))}, "incomplete"),
        ({"specimens": glue_specimens(states=("dry",)), "waterproof": True, "soak_hours": None}, "pass"),
        ({"specimens": glue_specimens(load=3000)[2:3] + glue_specimens(), "waterproof": True}, "retest"),
        ({"pot_life_hours": 1.9}, "fail"),
        ({"moisture_percent": 15.1}, "retest"),
        ({"dry_test_days": 6}, "retest"),
        ({"soak_hours": 12}, "retest"),
    ],
)
def test_sampling_and_conditions(changes, verdict):
    assert glue(**changes).verdict == verdict


def batch(strength, **changes):
    pieces = [{"strengths_MPa": [value] * 3} for value in (150, strength, 140)]
    return finding("timber_tests", STRENGTH_CLASS | {"pieces": pieces} | changes)


def test_the_lowest_mean_decides_not_the_lowest_specimen():
    found = finding("timber_tests", STRENGTH_CLASS)
    assert (found.verdict, found.values[0].value, found.facts["strength_class"]) == ("pass", 54, "TC13B")


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("TC11B", 45),
        ("TC13B", 54),
        ("TC15B", 60),
        ("TC17B", 74),
        ("TB11", 58),
        ("TB13", 68),
        ("TB15", 81),
        ("TB17", 92),
        ("TB20", 104),
    ],
)
def test_least_bending_strengths(name, least):
    assert batch(least, required_class=name).verdict == "pass"
    assert batch(least, required_class=name).facts["strength_class"] == name
    assert batch(least - 0.01, required_class=name).verdict == "fail"


@pytest.mark.parametrize(
    ("strength", "species", "required", "found", "verdict"),
    [
        (90, "杉木", "TC13B", "TC11B", "fail"),
        (90, "油松", "TC13A", "TC13A", "pass"),
        (50, "油松", "TC11B", "TC11B", "pass"),
        (55, "", "TC13A", "TC13B", "fail"),
        (61, "", "TC13A", "TC15B", "pass"),
        (110, "油松", "TB11", "TC13A", "fail"),
        (40, "", "TC11B", None, "fail"),
    ],
)
def test_the_species_caps_the_class(strength, species, required, found, verdict):
    result = batch(strength, species=species, required_class=required)
    assert (result.facts["strength_class"], result.verdict) == (found, verdict)


@pytest.mark.parametrize("pieces", [STRENGTH_CLASS["pieces"][:2], [{"strengths_MPa": [90, 90]}] * 3])
def test_too_few_specimens_give_no_class(pieces):
    found = finding("timber_tests", without(STRENGTH_CLASS, "pieces") | {"pieces": pieces})
    assert (found.verdict, found.facts["strength_class"]) == ("incomplete", None)
