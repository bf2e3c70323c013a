import json

import pytest
from click.testing import CliRunner

from fieldapp.cli import main
from fieldapp.survey import Survey
from tests.support.halls import TEMPLATE


def run(tmp_path, content, *options):
    (file := tmp_path / "template.json").write_bytes(content)
    return CliRunner().invoke(main, ["hall", str(file), *options])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
def test_it_prints_a_survey_and_says_what_is_left_out(tmp_path, encoding):
    result = run(tmp_path, json.dumps(TEMPLATE, ensure_ascii=False).encode(encoding), "--lang", "zh")
    survey = Survey.read(json.loads(result.stdout))
    assert (len(survey.members), survey.members[0].species) == (98, "油松")
    assert all(words in result.stderr for words in ("面阔三间", "斗栱", "地震"))


def test_it_writes_a_file_but_not_over_the_template(tmp_path):
    content = json.dumps(TEMPLATE).encode()
    assert run(tmp_path, content, "--out", str(tmp_path / "hall.json")).stdout == ""
    assert "五架梁" in (tmp_path / "hall.json").read_text(encoding="utf-8")
    assert run(tmp_path, content, "--out", str(tmp_path / "template.json")).exit_code == 2


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"{", "not valid JSON"),
        (b"[]", "group of named values"),
        (json.dumps(TEMPLATE | {"rises": [0.5]}).encode(), "rises: Give one rise"),
    ],
)
def test_a_bad_template_exits_2_with_a_reason(tmp_path, content, words):
    result = run(tmp_path, content, "--lang", "en")
    assert (result.exit_code, result.stdout, words in result.stderr) == (2, "", True)
