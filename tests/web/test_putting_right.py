"""Every "Put right" lands on the field that puts it right, and one record can serve several members."""

import re
from html import unescape
from urllib.parse import parse_qs, urlsplit

import pytest

from fieldapp.assess.acceptance import accept_subject
from fieldapp.assess.results import results
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.survey import BadInput
from fieldapp.web.pages import remedies
from tests.support import accepted_work as work

pytestmark = pytest.mark.slow

ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 10}
CRACK = {"kind": "crack", "face": "left", "depth_mm": 20, "from_mm": 1500, "to_mm": 2000}
NO_RECORDS = {key: [] for key in ("site_logs", "work_inspections", "bond_surveys", "pull_off_groups")}
WORKS = {
    "sheet": {},
    "plate": {
        "members": [work.beam(frp=[work.PLATE])],
        "site_logs": [work.log("plate")],
        "work_inspections": [work.inspection(layers=[1], lies_flat=True)],
    },
    "embedded": {
        "members": [work.beam(frp=[work.RODS])],
        "site_logs": [work.log("embedded")],
        "work_inspections": [work.inspection("embedded")],
        "bond_surveys": [],
    },
}


def page(site, number="B1", by="engineer"):
    node = site.snapshot().find("members", number)
    return site.client(by).get(f"/p/hall/items/{node.id}/acceptance").text


def link(text, words, after=""):
    found = re.search(rf'href="([^"]*)">{words}', text[text.index(after) :])
    return unescape(found[1])


def wanted_on(site, address):
    """The name of the control that the form opens at. It must not be folded away."""
    form = site.client().get(address).text
    before, after = form.split('id="wanted"')
    assert before.rfind('<details class="more">') <= before.rfind("</details>")
    return re.search(r'name="([^"]*)"[^>]* autofocus', after)[1]


@pytest.mark.parametrize("lists", WORKS.values(), ids=WORKS)
def test_whichever_field_is_left_blank_is_the_one_that_it_leads_to(site, lists, monkeypatch):
    whole = site.load(work.accepted_data(**lists))
    monkeypatch.setattr(remedies, "can_edit", lambda kind: True)
    monkeypatch.setattr(remedies, "can", lambda right: True)
    missed, tried = [], 0
    for node in whole.nodes.values():
        for key in node.body:
            body = {name: value for name, value in node.body.items() if name != key}
            blanked = Node(node.id, node.kind, node.parent_id, node.scope, body, 1)
            snapshot = Snapshot((whole.nodes | {node.id: blanked}).values())
            try:
                obstacles = accept_subject(snapshot.survey.members[0], snapshot.survey).obstacles
            except BadInput:
                continue
            with site.app.test_request_context("/p/hall/acceptance"):
                site.app.preprocess_request()
                addresses = [remedies.remedy_for(snapshot, obstacle) for obstacle in obstacles]
            landed = [
                parse_qs(urlsplit(address).query).get("_wanted", [""])[0]
                for address in addresses
                if f"/entries/{node.id}/" in address
            ]
            tried += bool(obstacles)
            # With no count of grooves there is one, so what is asked for is the number of bars in it.
            asks_for_bars = key == "grooves" and [each.about.key for each in obstacles] == ["bars"]
            if (
                obstacles
                and not asks_for_bars
                and key not in landed
                and not any("note=" in each for each in addresses)
            ):
                missed.append((node.kind, key, landed, [each.about.key for each in obstacles]))
    assert tried > 40
    assert missed == []


@pytest.mark.parametrize("defect", [ROT, CRACK])
def test_a_defect_to_repair_leads_to_its_treated_tick(site, defect):
    stored = site.load(work.accepted_data(members=[work.beam(defects=[defect])]))
    address = link(page(site), "Put right", after='id="timber"')
    assert stored.children(stored.find("members", "B1").id, "defects")[0].id in address
    assert wanted_on(site, address) == "treated"


def test_a_confirmation_leads_to_its_reason(site):
    site.load(work.accepted_data(members=[work.beam(defects=[ROT | {"treated": True}])]))
    assert wanted_on(site, link(page(site), "Put right", after='id="design"')) == "reason"


def test_a_log_without_batches_leads_to_a_new_batch_until_there_is_one_to_choose(site):
    site.load(work.accepted_data(material_batches=[], site_logs=[work.log(batches=[])]))
    for kind in ("sheet", "adhesive", "primer", "putty"):
        assert link(page(site), "Put right", after='id="site_logs"').endswith(
            f"material_batches?variant={kind}"
        )
        site.load({"material_batches": [work.batch(kind)]})
    assert wanted_on(site, link(page(site), "Put right", after='id="site_logs"')) == "batches"


def test_the_page_is_in_the_order_of_the_work_and_nothing_is_rework_before_it_begins(site):
    stored = site.load(work.accepted_data(members=[work.beam(defects=[ROT])], **NO_RECORDS))
    text = page(site)
    assert re.findall(r'<li class="grouped" id="(\w+)"', text) == [
        *("design", "timber", "material_batches", "site_logs"),
        *("work_inspections", "bond_surveys", "pull_off_groups"),
    ]
    assert "Rework" not in text
    assert results(stored.survey)["acceptance"]["verdict"] == "incomplete"
    site.load(work.accepted_data(members=[work.beam(defects=[ROT])]))
    assert "Work: Rework" in page(site)


@pytest.mark.parametrize(("scheme", "is_asked"), [(work.SHEET, False), (work.PLATE, True)])
def test_only_plate_work_is_asked_about_plates(site, scheme, is_asked):
    site.load(work.accepted_data(members=[work.beam(frp=[scheme])], **NO_RECORDS))
    text = page(site)
    assert ("+ Bonded plate" in text) is is_asked
    assert ('name="lies_flat"' in site.client().get(link(text, r"\+ Bonded work")).text) is is_asked


def test_a_new_record_starts_from_the_last_one_without_its_measurements(site):
    site.load(work.accepted_data(members=[work.beam(), work.beam(id="B2")]))
    text = page(site, "B2")
    log, inspection = (parse_qs(urlsplit(link(text, f"Start from {id}")).query) for id in ("L1", "W1"))
    assert (log["date"], log["batches"]) == (["2026-05-10"], ["sheet", "primer", "putty", "adhesive"])
    assert not log.keys() & {"id", "timber_moisture_percent", "lap_mm"}
    assert inspection["inspector"] == ["Inspector A"]
    assert not inspection.keys() & {"area_m2", "layers", "points_abnormal", "no_visible_defects"}


def test_one_log_and_one_inspection_serve_several_members(site):
    others = [work.beam(id="B2"), work.beam(id="LONG", length_mm=4200), work.beam(id="BARE", frp=[])]
    voids = [work.voids(), work.voids(id="V2", member="B2")]
    stored = site.load(work.accepted_data(members=[work.beam(), *others], bond_surveys=voids))
    client = site.client("inspector")
    for kind, number, expected in (("site_logs", "L1", ["B2", "LONG"]), ("work_inspections", "W1", ["B2"])):
        address = f"/p/hall/items/{stored.find(kind, number).id}/share"
        offered = re.findall(r'name="with" value="(\w+)"', client.get(address).text)
        assert [stored.nodes[id].label for id in offered] == expected
        saved = client.post(address, data={"with": offered})
        assert client.post(address, data={"with": offered}).status_code == 422, "Sent twice, it is done once"

    def verdicts():
        return [each["verdict"] for each in results(site.snapshot().survey)["acceptance"]["members"].values()]

    assert verdicts() == ["accepted", "accepted", "incomplete"]
    assert "Undo the whole step" in client.get(saved.location).text
    client.post("/p/hall/many/undo", data={"bulk_edit": saved.location.partition("=")[2]})
    assert verdicts() == ["accepted", "incomplete", "incomplete"]
