"""What is to be done to a member is recorded without the server."""

from playwright.sync_api import expect

from tests.support.browser import visit
from tests.support.tablet import (
    come_back,
    expect_all_sent,
    follow,
    open_member,
    stored,
    submit_page,
    take_offline,
)


def test_a_choice_made_offline_arrives_and_reaches_the_repair_list(site, beam, tablet, link):
    take_offline(tablet)
    open_member(tablet, beam)
    link.is_down = True
    follow(tablet, "+ What is to be done")
    tablet.locator("#entry summary").tap()
    submit_page(tablet, {"measure": "prop", "remark": "Before the rains"})
    expect(tablet.locator("#unsent-here")).to_contain_text("What is to be done")

    come_back(tablet, link)
    expect_all_sent(tablet)
    (entry,) = stored(site, "treatments")
    assert (entry.parent_id, entry.body["measure"], bool(entry.body["date"])) == (beam.id, "prop", True)
    visit(tablet, "/p/hall/retrofit/quantities")
    expect(tablet.locator("main")).to_contain_text("carry the prop down to firm support. Before the rains")
