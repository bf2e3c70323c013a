"""Proposals and acceptance, as the engineer reaches them."""

import html
import re

import pytest

from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.items import assess_item
from fieldapp.demo.hall import demo_survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import variant_for
from fieldapp.web.entry_forms.fields import Form
from tests.support.installation import BEAM

pytestmark = pytest.mark.slow

OVERLOADED = BEAM | {"actions": {"M_kNm": 17, "V_kN": 15}}


def links(response):
    return [html.unescape(link) for link in re.findall(r'href="(/p/hall/[^"]*)"', response.text)]


def first_option(response):
    return re.search(r'name="option" value="(\w+)"', response.text)[1]


def test_an_accepted_proposal_makes_the_member_pass(site):
    member = site.load({"members": [OVERLOADED]}).find("members", "B1")
    client = site.client()
    option = first_option(client.get("/p/hall/retrofit"))
    assert client.post(f"/p/hall/items/{member.id}/proposals", data={"option": option}).status_code == 303
    survey = site.snapshot().survey
    assert assess_item("members", survey.members[0], survey).verdict == "pass"


def test_a_proposal_is_not_stored_once_the_member_has_changed(site):
    member = site.load({"members": [OVERLOADED]}).find("members", "B1")
    client = site.client()
    option = first_option(client.get(f"/p/hall/items/{member.id}/proposals"))
    site.save(
        kind="defects", parent_id=member.id, body={"kind": "surface_decay", "face": "top", "depth_mm": 80}
    )
    response = client.post(f"/p/hall/items/{member.id}/proposals", data={"option": option})
    assert "has changed" in response.text
    assert site.snapshot().survey.members[0].frp == []


def test_every_failing_member_is_proposed_for_once_across_batches(site):
    site.load({"members": [BEAM | {"id": f"M{n}", "actions": {"M_kNm": 90, "V_kN": 1}} for n in range(23)]})
    client, address, seen = site.client(), "/p/hall/retrofit", []
    while address:
        response = client.get(address)
        seen += re.findall(r'data-proposal="(\w+)"', response.text)
        address = next((link for link in links(response) if "after=" in link), None)
    assert seen == [f"M{n}" for n in range(23)]


def test_every_obstacle_of_the_demo_links_to_a_page_that_opens(site):
    site.load(demo_survey())
    for role in ("engineer", "authority"):
        client = site.client(role)
        found = {link for link in links(client.get("/p/hall/acceptance")) if not link.endswith(".pdf")}
        assert any("retest_of=" in link for link in found) == (role == "engineer")
        assert {link for link in found if client.get(link).status_code != 200} == set()


def test_every_entry_of_the_demo_survives_its_own_form(site):
    for node in site.load(demo_survey()).nodes.values():
        kind = KINDS[node.kind]
        typed = Form.showing(variant_for(kind.models, node.body), node.body)
        assert kind.read(typed.data()).model_dump() == kind.read(node.body).model_dump()


def test_a_confirmation_outlasts_a_reading_but_not_a_new_defect(site, beam):
    def waiting():
        survey = site.snapshot().survey
        return {
            note.key
            for note in unconfirmed(survey.members[0], assess_item("members", survey.members[0], survey))
        }

    client = site.client()
    link = next(
        link for link in links(client.get(f"/p/hall/items/{beam.id}/capacity")) if "note=deflection" in link
    )
    shown = dict(re.findall(r'type="hidden" name="(note|made_for)" value="(\w+)"', client.get(link).text))
    client.enter("decisions", shown | {"reason": "Propped for good"}, parent=beam.id)
    site.save(kind="moisture", parent_id=beam.id, body={"value_percent": 12})
    assert shown["note"] not in waiting()
    site.save(kind="defects", parent_id=beam.id, body={"kind": "crack", "face": "left", "depth_mm": 10})
    assert shown["note"] in waiting()
    assert "has lapsed" in client.get(f"/p/hall/items/{beam.id}/capacity").text


def test_what_frp_cannot_mend_offers_a_choice_and_shows_it(site):
    member = site.load({"members": [BEAM | {"actions": {"M_kNm": 60, "V_kN": 15}}]}).find("members", "B1")
    client = site.client()
    assert any("treatments" in link for link in links(client.get("/p/hall/retrofit")))
    site.save(kind="treatments", parent_id=member.id, body={"measure": "prop"})
    assert "Chosen for this member: Prop." in client.get("/p/hall/retrofit").text
