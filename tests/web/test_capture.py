"""Entries as a device sends them: receipts, photos, edits that follow each other, and the pages to keep."""

import base64
import hashlib
import io
import json

import pytest
from sqlalchemy import event
from sqlmodel import select

from fieldapp.store.clock import new_id
from fieldapp.store.people.projects import NewProject, add_project
from fieldapp.store.tables.entries import Change
from fieldapp.store.tables.installation import Blob
from tests.support.installation import BEAM
from tests.support.pictures import photo

pytestmark = pytest.mark.slow

KNOT = {"face": "top", "x_mm": "500", "size_mm": "45"}


def of_kind(site, kind):
    return [node for node in site.snapshot().nodes.values() if node.kind == kind]


def upload(client, parent, content, name="IMG_0001.jpg", **fields):
    return client.enter("attachments", {"file": (io.BytesIO(content), name), **fields}, parent=parent)


def test_a_save_answers_with_the_grade_and_a_receipt(site, beam):
    client, change = site.client("inspector"), new_id()
    form = KNOT | {"_kind": "defects", "_parent": beam.id, "_change": change, "_stay": "1"}
    reply = client.post(
        "/p/hall/entries", data=form, headers={"HX-Request": "true", "Fieldapp-Change": change}
    )
    assert (reply.headers["Fieldapp-Reply"], reply.headers["Fieldapp-Stored"]) == (change, "applied")
    assert "allows 40 mm (1/3 of 120 mm)" in reply.text


def test_an_entry_is_never_stored_as_another_person(site, beam):
    reply = site.client("engineer").enter(
        "defects", KNOT, parent=beam.id, account=site.people["inspector"].id
    )
    assert (reply.status_code, of_kind(site, "defects")) == (409, [])


def test_an_edit_follows_ones_own_but_not_over_another_persons(site, beam):
    client, entry, first, second = site.client("inspector"), new_id(), new_id(), new_id()
    client.enter("defects", KNOT, parent=beam.id, entry=entry, change=first)

    def edit(size, **envelope):
        reply = client.enter("defects", KNOT | {"size_mm": size}, entry=entry, action="update", **envelope)
        return reply.headers["Fieldapp-Stored"]

    assert edit("46", after=first, change=second) == "applied"
    theirs = {"kind": "knot", "size_mm": 50}
    site.save(kind="defects", action="update", entry_id=entry, base_version=2, body=theirs)
    assert edit("46", after=first, change=second) == "applied"
    assert edit("47", after=second) == "conflict"
    assert of_kind(site, "defects")[0].body["size_mm"] == 50


def test_a_photo_is_served_through_its_entry_to_members_only(site, beam):
    original, client = photo(), site.client("inspector")
    assert upload(client, beam.id, original, caption="<b>榫头</b>").status_code == 303
    (file,) = of_kind(site, "attachments")
    assert file.body["sha256"] == hashlib.sha256(original).hexdigest()
    reader = site.client("authority")
    assert reader.get(f"/p/hall/files/{file.id}").data == original
    assert reader.get(f"/p/hall/files/{file.id}/thumbnail").mimetype == "image/jpeg"
    assert "&lt;b&gt;榫头" in reader.get(f"/p/hall/items/{beam.id}").text

    with site.database.session() as session:
        add_project(session, NewProject(name="Gate", code="gate"), site.people["stranger"])
    stranger = site.client("stranger")
    for path in (
        f"/p/hall/files/{file.id}",
        f"/p/gate/files/{file.id}",
        f"/p/gate/files/{file.body['sha256']}",
    ):
        assert stranger.get(path).status_code == stranger.get(f"{path}/thumbnail").status_code == 404


def test_a_form_cannot_name_a_hash(site, beam):
    client, named = site.client("inspector"), {"sha256": "a" * 64, "media_type": "text/html"}
    assert client.enter("attachments", named, parent=beam.id).status_code == 422
    upload(client, beam.id, photo(), **named)
    (file,) = of_kind(site, "attachments")
    client.enter("attachments", named | {"caption": "North end"}, entry=file.id, action="update", version=1)
    assert of_kind(site, "attachments")[0].body == file.body | {"caption": "North end"}
    assert (file.body["sha256"], file.body["media_type"]) == (
        hashlib.sha256(photo()).hexdigest(),
        "image/jpeg",
    )


def test_a_refused_entry_leaves_no_file_behind(site):
    assert upload(site.client("inspector"), new_id(), photo()).status_code == 422
    with site.database.session() as session:
        assert session.exec(select(Blob.sha256)).all() == []


def test_a_device_fetches_again_only_what_has_changed(site, beam):
    client = site.client("inspector")
    other = site.save(kind="members", body=BEAM | {"id": "B2"}).node

    def since(known):
        return client.get(f"/p/hall/offline/pages?since={known['position']}").json

    first = since({"position": 0})
    assert {f"/p/hall/items/{beam.id}", "/p/hall/new/pull_off_groups", "/p/hall/unsent/members"} < {
        *first["fetch"]
    }
    assert since(first) == {"position": first["position"], "fetch": [], "drop": []}
    client.enter("defects", KNOT, parent=beam.id)
    site.save(kind="members", action="delete", entry_id=other.id, base_version=1)
    second = since(first)
    assert second["fetch"] == [
        f"/p/hall/items/{beam.id}",
        f"/p/hall/entries/{beam.id}/edit",
        "/p/hall/offline",
    ]
    assert f"/p/hall/items/{other.id}" in second["drop"]
    site.save(kind="buildings", body={"id": "Hall"})
    assert {f"/p/hall/items/{beam.id}", "/p/hall/new/members"} < {*since(second)["fetch"]}


def test_a_device_starts_afresh_when_the_history_is_not_the_one_that_it_knew(site, beam):
    client, page = site.client("inspector"), f"/p/hall/items/{beam.id}"
    known = client.get("/p/hall/offline/pages?since=0&change=").json

    def asked(**query):
        return client.get("/p/hall/offline/pages", query_string=query).json

    assert asked(since=known["position"], change=known["change"])["fetch"] == []
    assert asked(since=known["position"], change=new_id()) == known
    assert page in asked(since=known["position"] + 5)["fetch"]


def test_a_kept_page_leaves_the_persons_messages_alone(site, beam):
    client = site.client("inspector")
    client.enter("defects", KNOT, parent=beam.id)
    assert "Saved." not in client.get(f"/p/hall/items/{beam.id}", headers={"Fieldapp-Copy": "1"}).text
    assert "Saved." in client.get(f"/p/hall/items/{beam.id}").text


def rescued(site, parent, project="hall", file=None, **fields):
    """An item in the first format, which every later release must go on reading."""
    envelope = {
        "_format": "1",
        "_account": site.people["inspector"].id,
        "_kind": "attachments" if file else "defects",
        "_entry": new_id(),
        "_change": new_id(),
        "_parent": parent,
        "_device_time": "2026-03-05T14:30:00+08:00",
    }
    return {
        "project": project,
        "author": "Inspector A",
        "what": "B1 · Knot",
        "fields": list((KNOT | envelope | fields).items()),
        "file": file and {"name": "a.jpg", "base64": base64.b64encode(file).decode()},
    }


def import_rescue(client, content):
    if not isinstance(content, bytes):
        content = json.dumps({"fieldapp_rescue": 1, "entries": content}).encode()
    return client.post("/p/hall/rescue", data={"file": (io.BytesIO(content), "rescue.json")})


def test_an_engineer_imports_an_inspectors_rescue_file_in_both_names(site, beam):
    entries = [
        rescued(site, beam.id, x_mm="9000"),
        rescued(site, beam.id),
        rescued(site, beam.id, file=photo()),
        rescued(site, beam.id, project="gate"),
        rescued(site, beam.id, _variant="unknown"),
    ]
    page = import_rescue(site.client("engineer"), entries).text
    for words in ("before: 2", "Refused: 2", "there too: 1", "Distance from the start: This lies beyond"):
        assert words in page
    with site.database.session() as session:
        assert session.exec(select(Change.author).where(Change.kind == "defects")).all() == [
            "Inspector A → Engineer A"
        ]


def test_an_entry_that_raises_or_is_damaged_stops_no_other(site, beam):
    def fail_on_777(_connection, _statement, _many, parameters, _options):
        if parameters.get("body", {}).get("x_mm") == 777:
            raise RuntimeError("an internal detail")

    event.listen(site.database.engine, "before_execute", fail_on_777)
    entries = [rescued(site, beam.id, x_mm="777"), {"project": 3}, rescued(site, beam.id, x_mm="900")]
    content = json.dumps({"fieldapp_rescue": 1, "part": 1, "parts": 3, "entries": entries}).encode()
    page = import_rescue(site.client("inspector"), content).text
    for words in ("before: 1", "Refused: 2", "Keep the file", "damaged in the file", "Import part 2 now"):
        assert words in page
    assert "an internal detail" not in page
    assert [defect.body["x_mm"] for defect in of_kind(site, "defects")] == [900]


def test_an_inspector_imports_only_their_own_entries(site, beam):
    entry = rescued(site, beam.id, _account=site.people["engineer"].id)
    assert "They or an engineer can import it" in import_rescue(site.client("inspector"), [entry]).text
    assert of_kind(site, "defects") == []


@pytest.mark.parametrize(
    "content", [b"", b"\xff\xfe{", b"[" * 5000, b'{"fieldapp_rescue": 2, "entries": []}'], ids=len
)
def test_another_file_is_refused_in_words(site, content):
    reply = import_rescue(site.client("inspector", "zh"), content)
    assert (reply.status_code, "待传记录文件，或已损坏" in reply.text) == (422, True)


def test_a_new_cookie_does_not_empty_the_browsers_cache(site):
    assert "Cookie" not in site.client().get("/static/css/field.css?v=1").vary
