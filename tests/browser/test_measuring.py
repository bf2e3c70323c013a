"""Without a signal as with one, only what somebody typed is stored as measured."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import visit
from tests.support.installation import BEAM
from tests.support.tablet import (
    come_back,
    expect_all_sent,
    expect_unsent,
    follow,
    on_device,
    open_member,
    save,
    start,
    stored,
    submit_page,
    take_offline,
    type_in,
)

ASSUMED = {"size_assumed": True, "strength_class": "TC13A"}
COLUMN = {"id": "Z", "role": "column", "section": {"shape": "round", "d_mm": 300}, "length_mm": 3300}
JOINT = {"id": "J", "b_mm": 120, "h_mm": 240, "column_mm": 300, "pull_out_mm": 20}
BEAM_SIZE = {"section.rect.b_mm": 110, "section.rect.h_mm": 230}


def measure(tablet):
    tablet.get_by_role("link", name="Measure", exact=True).tap()
    expect(tablet.locator("#quick form")).to_be_visible()


def expect_refused_until_typed(tablet, fields):
    for name, value in fields.items():
        control = tablet.locator(f'#quick [name="{name}"]')
        expect(control).to_have_value("")
        tablet.tap("#quick .primary")
        expect(tablet.locator("#quick input:invalid")).to_have_attribute("name", name)
        type_in(tablet, "#quick", {name: value})


@pytest.mark.parametrize(
    ("kind", "body", "typed", "after"),
    [
        ("members", BEAM, BEAM_SIZE, {"section": {"shape": "rect", "b_mm": 110, "h_mm": 230}}),
        (
            "members",
            COLUMN,
            {"section.round.d_mm": 280, "length_mm": 3100},
            {"section": {"shape": "round", "d_mm": 280}, "length_mm": 3100},
        ),
        ("joints", JOINT, (sizes := {"b_mm": 110, "h_mm": 230, "column_mm": 280}), sizes),
    ],
)
def test_an_assumed_size_is_not_saved_as_measured(site, tablet, link, kind, body, typed, after):
    node = site.save(kind=kind, body=body | ASSUMED).node
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, node)
    measure(tablet)
    expect_refused_until_typed(tablet, typed)
    assert on_device(tablet) == 0
    expect(tablet.locator("#assumed")).to_be_visible()
    save(tablet)
    expect(tablet.locator("#assumed")).to_have_count(0)
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert stored(site, kind)[0].body == body | {"strength_class": "TC13A"} | after


def test_an_unsent_edit_does_not_fill_the_assumed_size_in(site, tablet, link):
    node = site.save(kind="members", body=BEAM | ASSUMED).node
    take_offline(tablet)
    link.is_down = True
    visit(tablet, f"/p/hall/entries/{node.id}/edit")
    submit_page(tablet, {"name": "Front beam"})
    expect_unsent(tablet, 1)
    measure(tablet)
    expect_refused_until_typed(tablet, BEAM_SIZE)
    save(tablet)
    come_back(tablet, link)
    expect_all_sent(tablet)
    (member,) = site.snapshot().survey.members
    assert (member.name, member.section.b_mm, member.size_assumed) == ("Front beam", 110, False)


def test_a_joint_s_state_leaves_its_size_assumed(site, tablet, link):
    node = site.save(kind="joints", body=JOINT | ASSUMED).node
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, node)
    tablet.locator("#tiles [data-quick]").first.tap()
    save(tablet)
    expect_unsent(tablet, 1)
    expect(tablet.locator("#assumed")).to_be_visible()


def test_a_new_member_without_a_section_is_told_so_on_the_ladder(site, tablet, link):
    take_offline(tablet)
    link.is_down = True
    visit(tablet, "/p/hall/members")
    follow(tablet, "+ Member")
    type_in(tablet, "#entry", {"id": "B2", "role": "beam", "length_mm": 4000})
    tablet.tap("#entry .primary")
    expect(tablet.locator("#entry input:invalid")).to_have_attribute("name", "section.rect.b_mm")
    assert on_device(tablet) == 0


@pytest.mark.parametrize(
    ("kind", "place", "then", "now"),
    [
        (
            "defects",
            {"kind": "crack", "face": "left", "from_mm": 100, "to_mm": 900, "height_mm": 80},
            {"depth_mm": 20, "width_mm": 3},
            {"depth_mm": 32, "width_mm": 4},
        ),
        ("moisture", {"face": "top", "x_mm": 300}, {"value_percent": 12}, {"value_percent": 25}),
    ],
)
def test_measuring_again_keeps_the_place_and_asks_for_every_figure(
    site, beam, tablet, kind, place, then, now
):
    site.save(kind=kind, parent_id=beam.id, body=place | then | {"date": "2020-05-01"})
    open_member(tablet, beam)
    start(tablet, "Moisture reading", value_percent=99)  # Another reading's draft.
    tablet.locator(f"#{kind}").get_by_text("Edit").tap()
    tablet.get_by_text("Measure again").tap()
    expect_refused_until_typed(tablet, now)
    save(tablet)
    assert (place | now).items() <= stored(site, kind)[1].body.items()


def test_an_entry_is_dated_by_the_site_s_clock_on_a_tablet_set_to_another_zone(site, beam, new_tablet):
    tablet = new_tablet(timezone_id="America/Los_Angeles")
    tablet.clock.set_fixed_time("2021-03-04T23:30:00Z")
    open_member(tablet, beam)
    start(tablet, "Knot", x_mm=500, size_mm=20)
    save(tablet)
    assert stored(site, "defects")[0].body["date"] == "2021-03-05"
