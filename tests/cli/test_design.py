import json

import pytest
from click.testing import CliRunner

from fieldapp.cli import main
from tests.support.members import member_data

BEARING = {"bearing_length_mm": 150}
JOINT = {"id": "loose", "b_mm": 140, "h_mm": 280, "strength_class": "TB17", "damaged": True}
SURVEY = {
    "format": 1,
    "members": [
        member_data(id="sound", actions={"M_kNm": 10, "V_kN": 10}, **BEARING),
        member_data(id="weak", actions={"M_kNm": 17, "V_kN": 10}, **BEARING),
        member_data(id="hopeless", actions={"M_kNm": 30, "V_kN": 10}, **BEARING),
        member_data(id="unloaded"),
    ],
    "joints": [JOINT | {"actions": {"M_kNm": 4}}],
}


@pytest.fixture
def run(tmp_path):
    def run(command, data, *options):
        file = tmp_path / "survey.json"
        file.write_text(json.dumps(data), encoding="utf-8")
        return CliRunner().invoke(main, [command, str(file), *options])

    return run


def test_json_is_the_same_file_with_frp_filled_in_and_it_passes(run):
    result = run("design", SURVEY, "--json", "--lang", "en")
    designed = json.loads(result.stdout)
    checked = json.loads(run("check", designed, "--json").stdout)
    assert checked["members"]["weak"]["verdict"] == "pass"
    assert checked["joints"]["loose"]["checks"]["joint_moment"]["verdict"] == "pass"
    assert designed["members"][1].pop("frp")
    assert designed["joints"][0].pop("frp")
    assert designed == SURVEY
    assert [line.split()[1] for line in result.stderr.splitlines()] == ["hopeless:", "unloaded:"]
    assert result.exit_code == 0


@pytest.mark.parametrize(("language", "words"), [("en", "1. Bonded flexure"), ("zh", "1. 粘贴抗弯加固")])
def test_the_table_lists_options_and_quantities(run, language, words):
    output = run("design", SURVEY, "--lang", language).stdout
    assert words in output
    assert "m²" in output.splitlines()[-1]


def test_bad_input_exits_2_and_names_the_field(run):
    result = run("design", {"members": [member_data(length_mm=4)]}, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "length_mm" in result.stderr
