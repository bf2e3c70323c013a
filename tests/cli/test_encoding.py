"""The commands that read a text file say how they decoded it."""

import pytest

from tests.support.commands import fieldapp, refusal
from tests.support.spreadsheets import MEMBERS


@pytest.mark.parametrize(("encoding", "name"), [("utf-8", "UTF-8"), ("gbk", "GB18030"), ("utf-16", "UTF-16")])
def test_check_and_import_name_the_encoding(tmp_path, encoding, name):
    (file := tmp_path / "members.csv").write_bytes(MEMBERS.encode(encoding))
    for command in (["check"], ["import", "--data", tmp_path / "data", "--project", "hall"]):
        result = fieldapp(*command, file)
        assert (result.exit_code, result.stderr.count(f"read as {name}, which gives “构件编号")) == (0, 1)


def test_a_refusal_names_the_encoding_that_may_have_caused_it(tmp_path):
    (file := tmp_path / "members.csv").write_bytes(MEMBERS.encode("big5", "ignore"))
    message = refusal(fieldapp("check", file))
    assert "read as GB18030" in message
    assert "--encoding" in message


@pytest.mark.parametrize(("encoding", "is_named"), [("utf-8", False), ("gbk", True)])
def test_json_names_only_an_encoding_other_than_its_standard_one(tmp_path, encoding, is_named):
    (file := tmp_path / "survey.json").write_bytes('{"project": {"name": "大殿"}}'.encode(encoding))
    assert ("read as" in fieldapp("check", file).stderr) == is_named
