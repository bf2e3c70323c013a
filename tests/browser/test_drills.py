"""A drill's file is attached without a signal, and read once it has arrived."""

from playwright.sync_api import expect

from tests.support import drills
from tests.support.browser import next_page, settle, visit
from tests.support.tablet import (
    come_back,
    expect_all_sent,
    expect_unsent,
    follow,
    stored,
    submit_page,
    take_offline,
    type_in,
)

HOLLOW = drills.iml_binary(drills.timber(240, weak=[(90, 150, 0.7, True)]))


def attach_trace(page, member, content):
    visit(page, f"/p/hall/items/{member.id}")
    with next_page(page):
        page.get_by_role("link", name="Drill trace").tap()
    page.set_input_files(
        "#file", {"name": "B1.rgp", "mimeType": "application/octet-stream", "buffer": content}
    )


def test_a_trace_is_attached_offline_then_adjusted_and_confirmed(site, beam, tablet, link):
    take_offline(tablet)
    link.is_down = True
    attach_trace(tablet, beam, HOLLOW)
    submit_page(tablet, {"x_mm": 2000, "face": "top"})
    expect_unsent(tablet, 1)
    assert stored(site, "drill_traces") == []

    come_back(tablet, link)
    expect_all_sent(tablet)
    visit(tablet, f"/p/hall/items/{beam.id}")
    follow(tablet, "Interpret it")
    expect(tablet.locator("#plot")).to_contain_text("Measured diameter 60 mm")
    type_in(tablet, "#confirmation", {"weak_zones.0.to_mm": 170})
    expect(tablet.locator("#plot")).to_contain_text("Measured diameter 80 mm")
    assert stored(site, "defects") == []

    settle(tablet)
    tablet.tap("#confirmation .primary")
    expect(tablet.locator("#drill_traces")).to_contain_text("Confirmed: decay at 90–170 mm")
    assert [defect.body["diameter_mm"] for defect in stored(site, "defects")] == [80]


def test_a_foreign_file_is_refused_and_the_form_keeps_its_place(site, beam, tablet):
    attach_trace(tablet, beam, b"id,role\nB1,beam\n")
    type_in(tablet, "#entry", {"x_mm": 2000, "face": "top"})
    tablet.tap("#entry .primary")
    expect(tablet.locator("#entry")).to_contain_text("This is not a resistance drill's file")
    expect(tablet.locator('[name="x_mm"]')).to_have_value("2000")
    assert stored(site, "drill_traces") == []
