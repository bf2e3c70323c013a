"""fieldapp check, on the worked cases and on bad files."""

import json
from pathlib import Path

import pypdfium2
import pytest
from click.testing import CliRunner

from fieldapp.cli import main
from tests.support.installation import BEAM

CASES = Path(__file__).parents[1] / "cases"


def check(*arguments):
    return CliRunner().invoke(main, ["check", *map(str, arguments)])


def written(tmp_path, survey):
    path = tmp_path / "survey.json"
    path.write_text(json.dumps(survey), encoding="utf-8")
    return path


def differences(expected, got, path=""):
    if isinstance(expected, dict):
        for key, value in expected.items():
            yield from differences(value, got.get(key, {}), f"{path}/{key}")
    elif got != (pytest.approx(expected, rel=0.002) if isinstance(expected, float) else expected):
        yield f"{path}: expected {expected}, got {got}"


@pytest.mark.parametrize("name", ["grading", "capacity", "strengthening", "acceptance"])
def test_the_worked_cases_agree(name):
    result = check(CASES / f"{name}.survey.json", "--json")
    expected = json.loads((CASES / f"{name}.expected.json").read_text(encoding="utf-8"))
    assert list(differences(expected, json.loads(result.stdout))) == []


@pytest.mark.parametrize(("language", "verdict"), [("en", "Member B1: Fail"), ("zh", "构件 B1: 不合格")])
def test_the_table_shows_demand_resistance_and_verdict(tmp_path, language, verdict):
    result = check(written(tmp_path, {"members": [BEAM | {"actions": {"M_kNm": 20}}]}), "--lang", language)
    assert result.exit_code == 0
    assert verdict in result.stdout
    assert "20 kN·m > 14.98 kN·m" in result.stdout


def test_the_pdf_holds_the_working(tmp_path):
    assert (
        check(written(tmp_path, {"members": [BEAM]}), "--pdf", tmp_path / "out.pdf", "--lang", "en").exit_code
        == 0
    )
    pages = pypdfium2.PdfDocument((tmp_path / "out.pdf").read_bytes())
    assert "14.98 kN·m" in "".join(page.get_textpage().get_text_range() for page in pages)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"colour": "red"}, "members[B1].colour"),
        ({"length_mm": 4}, "members[B1].length_mm"),
        ({"length_mm": True}, "members[B1].length_mm"),
        ({"section": {"shape": "oval"}}, "members[B1].section.shape"),
        ({"actions": {"M_kNm": float("nan")}}, "members[B1].actions.M_kNm"),
        (
            {"defects": [{"kind": "knot", "face": "top", "x_mm": 5000, "size_mm": 9}]},
            "members[B1].defects[1].x_mm",
        ),
        ({"building": "annex"}, "members[B1].building"),
    ],
)
def test_bad_input_exits_2_naming_item_and_field(tmp_path, change, named):
    result = check(written(tmp_path, {"members": [BEAM | change]}), "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert named in result.stderr


@pytest.mark.parametrize("survey", [{"format": 2}, {"members": [BEAM, BEAM]}, [], {"members": [None]}])
def test_a_file_that_is_no_survey_exits_2(tmp_path, survey):
    result = check(written(tmp_path, survey))
    assert result.exit_code == 2
    assert result.stderr.strip()


def test_a_missing_file_exits_2(tmp_path):
    result = check(tmp_path / "absent.json")
    assert result.exit_code == 2
    assert "absent.json" in result.stderr
