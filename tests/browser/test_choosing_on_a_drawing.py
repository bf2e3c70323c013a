"""Members are chosen by taps on a drawing, and given one value together."""

from playwright.sync_api import expect

from tests.support import accepted_work as work
from tests.support.browser import next_page, settle, visit


def test_taps_choose_members_and_the_step_can_be_undone(site, new_tablet):
    beams = [work.beam(id=f"B{axis}", grid=f"A{axis}-B{axis}", frp=[]) for axis in (1, 2, 3)]
    stored = site.load({"members": beams})
    page = new_tablet("engineer")
    visit(page, "/p/hall/plan")
    page.get_by_role("button", name="Choose several").tap()
    for number in ("B1", "B2", "B3", "B2"):
        page.locator(f'[data-view]:not([hidden]) a[data-entry="{stored.find("members", number).id}"]').tap()
    with next_page(page):
        page.get_by_role("button", name="Continue with 2").tap()
    with next_page(page):
        page.get_by_role("button", name="Set a field").tap()
    page.get_by_label("Field", exact=True).select_option("bearing_length_mm")
    expect(page.get_by_label("Bearing length")).to_be_visible()
    settle(page)
    page.get_by_label("Bearing length").fill("240")
    with next_page(page):
        page.get_by_role("button", name="Save").tap()
    expect(page.locator("#step")).to_contain_text("“Bearing length” set on members and joints (2)")

    def lengths():
        return [member.bearing_length_mm for member in site.snapshot().survey.members]

    assert lengths() == [240, 150, 240]
    with next_page(page):
        page.get_by_role("button", name="Undo the whole step").tap()
    expect(page.locator("main")).to_contain_text("Undone.")
    assert lengths() == [150, 150, 150]
