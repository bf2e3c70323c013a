"""fieldapp fields is the reference of the file format."""

import json
import re
from pathlib import Path

from click.testing import CliRunner

from fieldapp.cli import main


def test_every_key_of_the_worked_cases_is_listed():
    listed = set(
        re.findall(r"^ *(\w+)(?:\[\])?[: ]", CliRunner().invoke(main, ["fields"]).stdout, re.MULTILINE)
    )
    used = set()
    for case in (Path(__file__).parents[1] / "cases").glob("*.survey.json"):
        json.loads(case.read_text(encoding="utf-8"), object_hook=used.update)
    assert used - listed == {"format"}


def test_a_field_shows_its_unit_default_and_values():
    listed = CliRunner().invoke(main, ["fields", "members", "--lang", "en"]).stdout
    assert "length_mm: Length; mm; required" in listed
    assert "default pinned-pinned; pinned-pinned | fixed-free | fixed-pinned" in listed
