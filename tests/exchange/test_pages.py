"""Importing and exporting in the browser."""

import hashlib
import io
import json

import pytest
from playwright.sync_api import expect

from fieldapp.store.entries.photos import examine, keep
from tests.support.browser import next_page, sign_in, visit
from tests.support.installation import BEAM
from tests.support.jobs import finish
from tests.support.pictures import photo
from tests.support.spreadsheets import MEMBERS, read

pytestmark = pytest.mark.slow

UNCLEAR = "构件编号,缺陷类型,钻入量\nB1,腐朽,1.5\n"


def upload(client, text, name="file.csv"):
    """The address of the preview."""
    response = client.post("/p/hall/imports", data={"file": (io.BytesIO(text.encode()), name)})
    return finish(client, response).headers["Location"]


def confirm(client, address, **form):
    return finish(client, client.post(address, data={"confirm": ""} | form)).headers["Location"]


def test_columns_are_remapped_and_questions_answered_before_importing(site, beam, page):
    sign_in(page, "inspector")
    visit(page, "/p/hall/exchange")
    page.set_input_files(
        "#file", {"name": "缺陷.csv", "mimeType": "text/csv", "buffer": UNCLEAR.encode("gbk")}
    )
    with next_page(page):
        page.get_by_role("button", name="Preview").click()
    page.get_by_label("Field of column C").select_option("depth_mm")
    with next_page(page):
        page.get_by_role("button", name="Update").click()
    page.get_by_label("What does “腐朽” mean").select_option("surface_decay")
    page.get_by_label("Unit of column C").select_option("cm")
    with next_page(page):
        page.get_by_role("button", name="Update").click()
    expect(page.get_by_text("1.5 → 15 mm")).to_be_visible()
    assert site.snapshot().survey.members[0].defects == []
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("Added: Defects 1.")).to_be_visible()
    (defect,) = site.snapshot().survey.members[0].defects
    assert (defect.kind, defect.depth_mm) == ("surface_decay", 15)


def test_the_preview_names_the_encoding_and_takes_another(site):
    client = site.client()
    content = "id,role,section,length,species\nB1,beam,150x300,4200,杉木\n".encode("gbk")
    sent = client.post("/p/hall/imports", data={"file": (io.BytesIO(content), "file.csv")})
    address = finish(client, sent).headers["Location"]
    assert "read as UTF-8, which gives “ɼľ”" in client.get(address).text
    assert confirm(client, address, **{"encoding:": "gb18030"}) == address
    assert "read as GB18030, which gives “杉木”" in client.get(address).text
    confirm(client, address, **{"encoding:": "gb18030"})
    assert site.snapshot().survey.members[0].species == "杉木"


def test_a_choice_changed_at_the_last_moment_is_previewed_first(site):
    client = site.client()
    address = upload(client, MEMBERS)
    assert confirm(client, address, **{"unit:file!C": "cm"}) == address
    assert site.snapshot().survey.members == []
    assert "1500 × 3000 mm" in client.get(address).text


def test_an_upload_is_its_owners_and_is_imported_once(site):
    client = site.client()
    address = upload(client, MEMBERS)
    assert site.client("inspector").post(address, data={"confirm": ""}).status_code == 404
    assert confirm(client, address) == "/p/hall/"
    assert client.post(address, data={"confirm": ""}).status_code == 404
    assert len(site.snapshot().survey.members) == 2


def test_differing_values_are_shown_and_need_a_tick(site, beam):
    client = site.client()
    address = upload(client, "构件编号,长度(m)\nB1,4.5\n")
    assert confirm(client, address) == address
    assert confirm(client, address, overwrite="on") == address
    assert "4000 mm → 4500 mm" in client.get(address).text
    assert confirm(client, address, overwrite="on") == "/p/hall/"
    assert site.snapshot().survey.members[0].length_mm == 4500


@pytest.mark.parametrize(
    "survey",
    [
        {"members": [BEAM | {"decisions": [{"note": "any", "reason": "Accepted"}]}]},
        {
            "members": [
                BEAM
                | {
                    "frp": [
                        {
                            "scheme": "sheet_flexure",
                            "product": "carbon_sheet_I",
                            "layers": 1,
                            "t_mm": 0.167,
                            "width_mm": 100,
                        }
                    ]
                }
            ]
        },
        {"project": {"pull_off_waiver": "Not needed"}},
    ],
)
def test_an_inspector_cannot_import_what_is_the_engineers(site, survey):
    client = site.client("inspector")
    address = upload(client, json.dumps(survey))
    assert "Your role may not" in client.get(address).text
    assert confirm(client, address) == address
    assert len(site.snapshot().nodes) == 1


def test_a_failed_test_is_overwritten_only_with_a_reason(site):
    client = site.client("inspector")
    failed = "组号,破坏荷载(kN),破坏形式\nG1,2.1,B\nG1,2.2,B\nG1,2.3,B\n"
    confirm(client, upload(client, failed))
    address = upload(client, failed.replace(",2.", ",4."))
    confirm(client, address, overwrite="on")
    assert 'name="_reason"' in client.get(address).text
    assert confirm(client, address, overwrite="on", _reason="Copied wrongly") == address
    assert confirm(client, address, overwrite="on", _reason="Copied wrongly") == "/p/hall/"
    assert [each.reason for each in site.snapshot().survey.corrections] == ["Copied wrongly"]


def test_an_authority_exports_but_does_not_import(site, beam):
    client = site.client("authority", "zh")
    assert 'id="file"' not in client.get("/p/hall/exchange").text
    assert client.post("/p/hall/imports").status_code == 403
    for form in ("xlsx", "json", "csv", "zip"):
        content = finish(client, client.get(f"/p/hall/export/{form}")).data
        assert read(content)["members"] == [BEAM]
    assert client.get("/p/hall/templates/defects.csv").data.decode("utf-8-sig").startswith("构件编号,")
    assert client.get("/p/hall/templates/survey.xlsx").data.startswith(b"PK")


def test_naming_the_hash_of_another_projects_photo_does_not_attach_it(site):
    with site.database.session() as session:
        keep(session, examine(photo()))
        session.commit()
    named = {"sha256": hashlib.sha256(photo()).hexdigest(), "media_type": "image/jpeg"}
    client = site.client()
    address = upload(client, json.dumps({"members": [BEAM | {"attachments": [named]}]}))
    assert "are left out: 1" in client.get(address).text
    confirm(client, address)
    assert site.snapshot().survey.members[0].attachments == []


def test_a_large_file_is_imported_by_a_job(site, monkeypatch):
    client = site.client()
    address = upload(client, MEMBERS)
    monkeypatch.setattr("fieldapp.web.views.exchange._SMALL_FILE", 0)
    started = client.post(address, data={"confirm": ""})
    assert started.headers["Location"].startswith("/jobs/")
    assert finish(client, started).headers["Location"] == "/p/hall/"
    assert len(site.snapshot().survey.members) == 2


@pytest.mark.parametrize("text", ["", "{", "<b>,<i>\n1,2", "构件,含水率,<script>\n<script>,<script>,1"])
def test_a_bad_file_gets_a_page_on_which_its_words_stay_text(site, text):
    client = site.client(language="zh")
    page = client.get(upload(client, text, "<script>.csv"))
    assert (page.status_code, "尚未保存任何内容" in page.text, "<script>" in page.text) == (200, True, False)


def test_a_decision_in_anothers_name_is_marked_as_imported(site):
    client = site.client()
    decisions = [
        {"note": "a", "reason": "Seen", "by": "Engineer A"},
        {"note": "b", "reason": "Seen", "by": "Engineer B"},
    ]
    for _ in range(2):
        confirm(client, upload(client, json.dumps({"members": [BEAM | {"decisions": decisions}]})))
    assert [decision.by for decision in site.snapshot().survey.members[0].decisions] == [
        "Engineer A",
        "Engineer B (导入 imported: Engineer A)",
    ]
