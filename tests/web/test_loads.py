"""A member's loads in the browser: where they come from and go to, and how they are entered."""

import re
from html import unescape

import pytest

from tests.support.buildings import WALL, building, on, post, strip, timber
from tests.support.members import udl

pytestmark = pytest.mark.slow


@pytest.fixture
def ids(site):
    members = (
        timber("J", "joist", carries=[strip()], rests_on=[WALL, on("G", 1000)]),
        timber("G", rests_on=[on("C"), WALL], loads=udl(40, 0)),
        post("C"),
    )
    stored = site.load(building(*members))
    return {label: stored.find("members", label).id for label in "JGC"}


def text_of(reply):
    assert reply.status_code == 200
    return re.sub(r"\s+", " ", unescape(re.sub("<[^>]+>", " ", reply.text)))


def test_the_page_links_up_and_down_with_the_forces(site, ids):
    reply = site.client("authority").get(f"/p/hall/items/{ids['G']}/load-path")
    assert all(f"/items/{ids[other]}/load-path" in reply.text for other in "JC")
    # The joist hands down 1.3 × 2 and 2 × 2 kN, and three quarters of each reach the column.
    assert re.search(r"P1 · J .*? 2\.6 kN 4 kN", text_of(reply))
    assert "A · C 81.95 kN 3 kN" in text_of(reply)


def test_every_tab_says_that_it_rests_on_a_failing_member(site, ids):
    client = site.client()
    for tab in ("", "/load-path", "/capacity"):
        assert "It rests on G, which fails" in text_of(client.get(f"/p/hall/items/{ids['J']}{tab}"))
    assert "which fails" not in text_of(client.get(f"/p/hall/items/{ids['G']}"))


@pytest.mark.parametrize(
    ("fields", "seats"),
    [
        ({"rests_on.1.member": "C"}, [WALL, on("C")]),
        ({"rests_on.0.member": "C"}, [on("C"), WALL]),
        ({"rests_on.1.member": "C", "supports": "two_span"}, [WALL, on("C"), WALL]),
    ],
)
def test_a_blank_row_of_the_form_is_a_wall_and_keeps_its_place(site, ids, fields, seats):
    client = site.client()
    page = client.get(f"/p/hall/items/{ids['J']}/load-path/edit").text
    assert re.search(r'name="rests_on.1.member"[^>]*value="G"', page)
    only = re.search(r'name="_only" value="([^"]+)"', page)[1]
    blank = {f"rests_on.{row}.member": "" for row in range(3)}
    reply = client.enter(
        "members", blank | fields | {"role": "joist"}, action="update", entry=ids["J"], version=1, only=only
    )
    assert reply.status_code == 303
    assert site.snapshot().nodes[ids["J"]].body["rests_on"] == seats


def test_a_new_roof_leads_to_the_member_that_is_to_carry_it(site, beam):
    client = site.client()
    loads = f"/p/hall/items/{beam.id}/load-path"
    form = unescape(re.search(r'href="([^"]*/new/decks[^"]*)"', client.get(loads).text)[1])
    onward = re.search(r'name="_next" value="([^"]*)"', client.get(form).text)[1]
    roof = {
        "id": "D1",
        "name": "Main roof",
        "live_kN_per_m2": 0.5,
        "layers.0.material": "small_grey_tiles",
        "layers.1.material": "lime_mortar",
        "layers.1.thickness_mm": 100,
    }
    assert client.enter("decks", roof, next=onward).location == f"{loads}/edit"
    assert "Main roof" in client.get(onward).text
    body = beam.body | {"carries": [strip(1200, "D1", slope_deg=27)]}
    site.save(action="update", kind="members", entry_id=beam.id, base_version=beam.version, body=body)
    assert "1.1 + 1.7 = 2.8 kN/m²" in text_of(client.get(loads)).replace("\xa0", " ")
