"""The drawings lead to every member, and say each state with a sign and a word."""

import re

from fieldapp.assess.status import Condition, Status
from fieldapp.web.pages.plan_page import LEGENDS
from tests.support.halls import TYPED, hall
from tests.support.installation import BEAM

SMALL = {"bays_mm": [3600], "steps_mm": [1200], "rises": [0.5], "verandas": "none"}
FORM = TYPED | {"id": "H1", "bays_mm": "3600", "steps_mm": "1200", "rises": "0.5"}


def drawn(page):
    return set(re.findall(r'<a href="/p/hall/items/(\w+)" class="\w+" data-entry', page.text))


def test_the_plan_names_the_status(site):
    site.load({"members": [BEAM | {"grid": "A1-B1", "actions": {"M_kNm": 20, "V_kN": 1}}]})
    page = site.client().get("/p/hall/plan").text
    assert re.search(r'class="fail"[^>]*><title>B1  · Fail</title>.*?>✕</text>', page)
    assert "· Not visited</title>" in site.client().get("/p/hall/plan?by=condition").text


def test_no_two_states_share_a_sign():
    for name, states in (("status", Status), ("condition", Condition)):
        assert len({LEGENDS[name][state.value][1] for state in states}) == len(states)


def test_every_member_and_joint_of_a_hall_can_be_opened_from_a_drawing(site):
    stored = site.load(hall(bays_mm=[3600], steps_mm=[1300, 1200], rises=[0.5, 0.7]))
    subjects = {node.id for node in stored.nodes.values() if node.kind in ("members", "joints")}
    page = site.client("authority", "zh").get("/p/hall/plan")
    assert drawn(page) == subjects
    assert "<title>L1-3 明间西缝三架梁 · " in page.text
    assert "1 轴剖面图（明间西缝）" in page.text


def test_each_building_has_an_address_of_its_own_that_a_device_keeps(site):
    site.load(hall(**SMALL))
    stored = site.load({"members": [BEAM | {"grid": "A1-B1"}, BEAM | {"id": "B2", "grid": "east wing"}]})
    client = site.client("inspector")
    own = f"/p/hall/plan/{stored.find('buildings', 'hall').id}/1"
    assert {"/p/hall/plan", own, "/p/hall/plan/none/1"} <= set(
        client.get("/p/hall/offline/pages").json["fetch"]
    )
    assert drawn(client.get(own)) == drawn(client.get("/p/hall/plan?building=hall"))
    loose = client.get("/p/hall/plan?building=")
    assert drawn(loose) == {stored.find("members", "B1").id}
    assert stored.find("members", "B2").id in loose.text.partition("Not on the drawings")[2]
    assert [client.get(f"/p/hall/plan/{rest}").status_code for rest in ("nowhere/1", "none/2")] == [404, 404]


def test_a_long_building_is_drawn_in_parts_that_leave_nothing_out(site):
    members = [BEAM | {"id": f"B{n}", "grid": f"A{n}-A{n + 1}"} for n in range(1, 31)]
    stored = site.load({"members": members})
    parts = [drawn(site.client().get(f"/p/hall/plan/none/{part}")) for part in (1, 2, 3)]
    assert [len(part) for part in parts] == [13, 13, 4]
    assert set().union(*parts) == {node.id for node in stored.children(None, "members")}


def test_the_template_is_drawn_before_its_timber_and_loads_are_typed(site):
    shape = {key: value for key, value in FORM.items() if key != "species" and "roof" not in key}
    assert "Section at axis 1" in site.client().post("/p/hall/halls/preview", data=shape).text
    refused = site.client().post("/p/hall/halls/preview", data=shape | {"rises": "0.5 0.7"}).text
    assert "Give one rise for each step" in refused


def test_a_refused_template_keeps_what_was_typed_and_stores_nothing(site):
    page = site.client(language="zh").post("/p/hall/halls", data=FORM | {"bays_mm": "3.3 3.9"})
    assert (page.status_code, "是否误按米填写" in page.text, 'value="3.3 3.9"' in page.text) == (
        422,
        True,
        True,
    )
    assert not site.snapshot().children(None, "members")


def test_a_second_hall_gets_numbers_of_its_own_and_may_share_the_roof(site):
    client = site.client()
    assert client.post("/p/hall/halls", data=FORM).status_code == 303
    assert client.post("/p/hall/halls", data=FORM).status_code == 422  # Sent twice.
    assert 'value="H2"' in client.get("/p/hall/halls/new").text
    second = FORM | {"id": "H2", "deck": "roof"}
    assert "but not both" in client.post("/p/hall/halls", data=second).text
    client.post("/p/hall/halls", data={key: value for key, value in second.items() if "roof." not in key})
    survey = site.snapshot().survey
    assert [deck.id for deck in survey.decks] == ["roof"]
    purlin = survey.find("members", "H2-T1-1")
    assert (purlin.building, purlin.carries[0].deck, purlin.rests_on[0].member) == ("H2", "roof", "H2-L1-3")
