"""The names at the top of the package, and the examples in the docs."""

import importlib
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import fieldapp
from tests.support import commands
from tests.support.pdfs import pages_of

ROOT = Path(__file__).parent.parent
CAPACITY = ROOT / "tests" / "cases" / "capacity.survey.json"
PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").rglob("*.md"))]
PUBLIC = {
    "survey": "Survey BadInput",
    "working": "Basis Check Choice Clause Finding Note NoteKind Step Text Verdict given say step",
    "assess.items": "assess_item assess_survey unconfirmed",
    "assess.results": "results",
    "assess.acceptance": "Acceptance Closed Findings Obstacle Place ProjectAcceptance "
    "SubjectAcceptance accept_project accept_subject acceptance_data has_work next_inspection",
    "assess.retrofit.proposal": "propose",
    "exchange.files": "read_survey",
    "records": "Files Issue Progress RecordKind Signer render",
    "web": "create_app",
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def test_importing_the_package_loads_nothing_else():
    code = "import sys, fieldapp; print(*(m for m in sys.modules if m.startswith(('fieldapp', 'pydantic'))))"
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert loaded.stdout.split() == ["fieldapp"]


@pytest.mark.parametrize(("tag", "language"), [("en", "en"), ("zh-CN", "zh")])
def test_check_gives_what_the_command_prints(tag, language):
    printed = json.loads(commands.fieldapp("check", CAPACITY, "--json", language=language).stdout)
    data = json.loads(CAPACITY.read_text(encoding="utf-8"))
    for source in (fieldapp.read_survey(str(CAPACITY)), str(CAPACITY), CAPACITY, data):
        assert fieldapp.check(source, tag) == printed


def test_design_gives_what_the_command_prints():
    designed = fieldapp.design(str(CAPACITY))
    assert designed.as_data() == json.loads(commands.fieldapp("design", CAPACITY, "--json").stdout)
    assert any(member.frp for member in designed.members)


def test_render_takes_plain_strings():
    survey = fieldapp.read_survey(CAPACITY)
    first = survey.members[0].id
    words = re.sub(r"\s", "", "".join(pages_of(fieldapp.render("calculation", survey, "zh-CN", first))))
    assert "承载力验算书" in words
    assert "人工智能语言模型" in words
    assert "Acceptance dossier" in pages_of(fieldapp.render("dossier", survey, subject=first))[0]


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"kind": "calculations"}, ValueError, "one of .*calculation, "),
        ({"kind": "report", "language": "fr"}, ValueError, "zh or en"),
        ({"kind": "report", "subject": "nothing"}, fieldapp.BadInput, "no member or joint nothing"),
    ],
)
def test_render_refuses_what_it_does_not_know(arguments, error, words):
    with pytest.raises(error, match=words):
        fieldapp.render(survey=CAPACITY, **arguments)


@pytest.mark.parametrize("example", [block for page in PAGES for block in blocks(page, "python")])
def test_the_examples_in_the_docs_run_and_print_what_they_say(example, tmp_path, monkeypatch, capsys):
    survey = blocks(ROOT / "docs" / "file-format.md", "json")[0]
    (tmp_path / "survey.json").write_text(survey, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(example, {})
    printed = capsys.readouterr().out.splitlines()
    assert printed
    assert set(re.findall(r"^print\(.*\)  # (.*)$", example, re.M)) <= set(printed)


@pytest.mark.parametrize(("module", "names"), PUBLIC.items())
def test_the_public_names_are_there(module, names):
    found = importlib.import_module(f"fieldapp.{module}")
    assert [name for name in names.split() if not hasattr(found, name)] == []
