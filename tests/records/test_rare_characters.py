"""Characters that are rare, or that the font lacks, in printed records."""

import json

from click.testing import CliRunner

from fieldapp.cli import main
from fieldapp.records import RecordKind, render
from fieldapp.records.rare_characters import rare_characters
from fieldapp.records.typesetting.runs import drawable
from fieldapp.survey import Survey
from tests.support.installation import BEAM
from tests.support.pdfs import Printed

RARE = {"members": [BEAM | {"id": "𣏌1", "name": "𬬭 ⚠️ 葛\U000e0100"}]}


def test_a_character_beyond_four_digits_is_itself_in_the_text_layer():
    printed = Printed(render(RecordKind.REPORT, Survey.read(RARE), "zh"))
    assert "𬬭" in printed
    assert "U+FE0F" not in printed


def test_variation_selectors_print_as_nothing():
    assert drawable("⚠️葛\U000e0100") == "⚠葛"


def test_only_what_cannot_be_drawn_is_named():
    warning = rare_characters(Survey.read(RARE))
    assert "printed instead: 𣏌 [U+233CC] in 𣏌1. " in warning.en
    assert rare_characters(Survey.read({"members": [BEAM | {"remark": "榫卯\n𬬭"}]})) is None


def test_a_signers_name_counts_too():
    assert "𣏌 [U+233CC] in 工程师𣏌" in rare_characters(Survey.read({}), ["工程师𣏌"]).en


def test_the_command_names_them(tmp_path):
    file = tmp_path / "survey.json"
    file.write_text(json.dumps(RARE))
    result = CliRunner().invoke(main, ["check", str(file), "--pdf", str(tmp_path / "report.pdf")])
    assert result.exit_code == 0
    assert "𣏌 [U+233CC]" in result.stderr
