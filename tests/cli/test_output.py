"""JSON that reaches its file whole, whatever the shell and the code page."""

import json
import locale

import pytest

from tests.support.commands import fieldapp, refusal

BEAM = {
    "id": "五架梁",
    "role": "beam",
    "strength_class": "TC13A",
    "length_mm": 4000,
    "section": {"shape": "rect", "b_mm": 140, "h_mm": 300},
}


@pytest.fixture
def file(tmp_path):
    (tmp_path / "大殿.json").write_text(json.dumps({"members": [BEAM]}))
    return tmp_path / "大殿.json"


@pytest.mark.parametrize("command", ["check", "design"])
@pytest.mark.parametrize("flags", [["--json"], []])
def test_out_holds_in_utf8_what_would_be_printed(file, command, flags):
    out = file.with_name("结果.json")
    assert fieldapp(command, file, *flags, "--out", out).stdout == ""
    assert out.read_bytes().decode() == fieldapp(command, file, "--json").stdout
    assert "五架梁".encode() in out.read_bytes()


@pytest.mark.parametrize("command", ["check", "design"])
def test_out_never_replaces_the_input_and_names_a_missing_folder(file, command):
    before = file.read_bytes()
    assert "would replace" in refusal(fieldapp(command, file, "--out", file))
    assert file.read_bytes() == before
    assert "No such file" in refusal(fieldapp(command, file, "--out", file.parent / "none" / "out.json"))


def test_a_pipe_that_is_read_as_gbk_keeps_chinese_names(file, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp936")
    as_powershell_reads_it = fieldapp("design", file, "--json").stdout_bytes.decode("gbk", "replace")
    assert json.loads(as_powershell_reads_it)["members"][0]["id"] == "五架梁"
