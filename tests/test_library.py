"""The names at the top of the package, and the examples in the docs."""

import importlib
import json
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import fieldapp
from fieldapp.former_names import MOVED
from tests.support import commands
from tests.support.pdfs import pages_of

ROOT = Path(__file__).parent.parent
CAPACITY = ROOT / "tests" / "cases" / "capacity.survey.json"
PAGES = [*ROOT.glob("*.md"), *sorted((ROOT / "docs").rglob("*.md"))]
PUBLIC_IN_1_0_0 = {
    "survey": "Survey BadInput",
    "working": "Basis Check Choice Clause Document Finding Note NoteKind Step Text Verdict given say step",
    "assess.items": "assess_item assess_survey unconfirmed",
    "assess.results": "results",
    "assess.acceptance": "Acceptance Closed Findings Obstacle Place ProjectAcceptance Standing "
    "SubjectAcceptance accept_project accept_subject acceptance_data has_work next_inspection",
    "assess.retrofit.proposal": "propose",
    "exchange.files": "read_survey",
    "records": "Files Issue Progress RecordKind Signer render",
    "survey.member": "Member",
    "survey.joint": "Joint",
    "web": "create_app",
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def test_importing_the_package_loads_nothing_else():
    code = "import sys, fieldapp; print(*(m for m in sys.modules if m.startswith(('fieldapp', 'pydantic'))))"
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert sorted(loaded.stdout.split()) == ["fieldapp", "fieldapp.former_names"]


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


@pytest.mark.parametrize(("module", "names"), PUBLIC_IN_1_0_0.items())
def test_the_public_names_of_the_first_release_are_still_there(module, names):
    found = importlib.import_module(f"fieldapp.{module}")
    assert [name for name in names.split() if not hasattr(found, name)] == []


@pytest.mark.parametrize(
    "name",
    [
        "assess.caveats:caveats_of",
        "assess.member.assessment:Assessment.sites",
        "assess.member.governing:Rated.site",
        "assess.member.governing:SiteCheck",
        "assess.member.reinforcement:Site",
        "assess.strengthening.placed:Placed",
        "exchange.draft:Placed",
        "web.access:Right.RECORD",
    ],
)
def test_what_was_only_renamed_keeps_its_former_name(name):
    assert pkgutil.resolve_name(f"fieldapp.{name}") is not None


def test_a_moved_module_is_the_same_under_both_its_names():
    for former, present in MOVED.items():
        # Importing a module sets it on its package, and must not hide a function of that name there.
        package, _, name = f"fieldapp.{former}".rpartition(".")
        assert not callable(getattr(importlib.import_module(package), name, None))
        assert importlib.import_module(f"fieldapp.{former}") is importlib.import_module(f"fieldapp.{present}")
