"""An inspector's forms show no engineering, and saving one never drops the engineer's values."""

import io
import re

import pytest

from fieldapp.store.clock import new_id
from tests.support.installation import BEAM
from tests.support.pictures import photo

pytestmark = pytest.mark.slow

TYPED = {
    "id": "B1",
    "role": "beam",
    "strength_class": "TC13A",
    "section": "rect",
    "section.rect.b_mm": "125",
    "section.rect.h_mm": "240",
    "length_mm": "4000",
}
MEASURED = {"section": {"shape": "rect", "b_mm": 125, "h_mm": 240}}
ENGINEERING = {"loads", "actions", "carries", "rests_on", "gamma_0", "frp", "original_resistance_kNm"}


def keys_on(page):
    return set(re.findall(r'<(?:input|select|textarea)[^>]* name="([a-z]\w*)', page))


@pytest.fixture
def save_form(site, beam):
    """Saves the inspector's form as it was when the beam was at version 1."""
    client = site.client("inspector")
    only = re.search(r'name="_only" value="([^"]+)', client.get(f"/p/hall/entries/{beam.id}/edit").text)[1]
    return lambda typed=TYPED, **envelope: client.enter(
        "members", typed, action="update", entry=beam.id, version=1, only=only, **envelope
    )


def change(site, beam, **values):
    node = site.snapshot().nodes[beam.id]
    site.save(
        kind="members", action="update", entry_id=beam.id, base_version=node.version, body=node.body | values
    )


@pytest.mark.parametrize("kind", ["members", "joints"])
def test_only_the_engineers_form_has_engineering(site, kind):
    inspectors, engineers = (
        site.client(name).get(f"/p/hall/new/{kind}").text for name in ("inspector", "engineer")
    )
    assert {"id", "species", "grid"} <= keys_on(inspectors)
    assert keys_on(inspectors) & ENGINEERING == set()
    assert {"actions", "gamma_0"} <= keys_on(engineers)
    assert ('id="preview"' in inspectors, 'id="preview"' in engineers) == (False, True)


def test_a_building_is_preselected_only_while_it_is_the_only_one(site):
    client = site.client("inspector")
    site.save(kind="buildings", body={"id": "H"})
    assert '<option value="H" selected>' in client.get("/p/hall/new/members").text
    site.save(kind="buildings", body={"id": "G"})
    assert '<option value="H">' in client.get("/p/hall/new/members").text


def test_what_the_engineer_entered_meanwhile_is_kept_too(site, beam, save_form):
    change(site, beam, actions={"M_kNm": 14}, bearing_length_mm=200)
    sent = new_id()
    assert save_form(change=sent).headers["Fieldapp-Stored"] == "applied"
    expected = BEAM | MEASURED | {"actions": {"M_kNm": 14}, "bearing_length_mm": 200}
    assert site.snapshot().nodes[beam.id].body == expected

    # The tablet missed the receipt, and sends it again after yet another change.
    change(site, beam, bearing_length_mm=250)
    assert save_form(change=sent).headers["Fieldapp-Stored"] == "applied"
    assert site.snapshot().nodes[beam.id].body == expected | {"bearing_length_mm": 250}


def test_two_changes_to_what_is_measured_wait_for_a_choice(site, beam, save_form):
    change(site, beam, length_mm=4200)
    assert save_form().headers["Fieldapp-Stored"] == "conflict"
    assert site.snapshot().nodes[beam.id].body == BEAM | {"length_mm": 4200}


def test_a_clash_with_a_value_that_the_form_lacks_is_said_in_words(site, beam, save_form):
    change(site, beam, bearing_length_mm=600)
    reply = save_form(TYPED | {"length_mm": "1000"})
    assert (reply.status_code, "A bearing cannot be longer" in reply.text) == (422, True)


def test_a_new_caption_keeps_a_photos_marks(site, beam):
    client, entry = site.client("inspector"), new_id()
    client.enter("attachments", {"file": (io.BytesIO(photo()), "a.jpg")}, parent=beam.id, entry=entry)
    mark = {"marks.0.figure": "circle", "marks.0.x": "0.5", "marks.0.y": "0.5", "marks.0.to_x": "0.6"}

    def marks_after(version, fields, **envelope):
        client.enter("attachments", fields, action="update", entry=entry, version=version, **envelope)
        return [each.to_x for each in site.snapshot().survey.members[0].attachments[0].marks]

    assert marks_after(1, mark | {"marks.0.to_x": "7"}, marked=1) == []
    assert marks_after(1, mark, marked=1) == [0.6]
    assert marks_after(2, {"caption": "North end"}) == [0.6]
    assert marks_after(3, {}, marked=1) == []
    assert "<del>Circle</del>" in client.get("/p/hall/history").text


def test_the_history_names_a_columns_faces_as_its_page_does(site):
    column = site.save(kind="members", body=BEAM | {"role": "column"}).node
    site.save(kind="defects", parent_id=column.id, body={"kind": "crack", "face": "bottom", "depth_mm": 9})
    for path in ("history", f"items/{column.id}/history", f"items/{column.id}"):
        assert "Rear" in site.client().get(f"/p/hall/{path}").text


def test_the_round_is_the_inspectors_home_with_the_worst_first_and_needs_no_loads(site):
    unloaded = {key: value for key, value in BEAM.items() if key != "actions"}
    found = {
        "B1": ("examinations", {"extent": "whole"}),
        "B2": ("examinations", {"extent": "none"}),
        "B3": ("defects", {"kind": "knot", "x_mm": 500, "size_mm": 10}),
        "B4": ("defects", {"kind": "surface_decay", "depth_mm": 40}),
    }
    site.save(kind="members", body=unloaded | {"id": "B5"})
    for number, (kind, body) in found.items():
        site.save(
            kind=kind, parent_id=site.save(kind="members", body=unloaded | {"id": number}).node.id, body=body
        )
    client = site.client("inspector")
    assert 'href="/p/hall/round"' in client.get("/").text
    assert 'href="/p/hall/round"' not in site.client("engineer").get("/").text
    page = client.get("/p/hall/round").text
    assert "1 examined, 0 seen in part, 1 out of reach, 3 left" in page
    assert re.findall(r">(B\d)<", page[page.index('id="findings"') : page.index('id="stops"')]) == [
        "B4",
        "B3",
        "B2",
    ]


def test_a_device_is_told_to_ask_again_while_members_wait_to_be_assessed(site, beam, monkeypatch):
    client = site.client("inspector")
    with monkeypatch.context() as hurried:
        hurried.setattr("fieldapp.web.views.offline._ASSESSING_SECONDS", 0)
        first = client.get("/p/hall/offline/pages?since=0&change=").json
    asked = {"since": first["position"], "change": first["change"], "unassessed": 1}
    second = client.get("/p/hall/offline/pages", query_string=asked).json
    assert (first["isAssessed"], second["isAssessed"]) == (False, True)
    assert {"/p/hall/round", "/p/hall/round/none/stops"} < set(second["fetch"])
