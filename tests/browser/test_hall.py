"""A hall is described once, and its drawings lead to its members, on a phone and offline."""

from playwright.sync_api import expect

from fieldapp.assess.items import assess_item
from tests.support.browser import next_page, settle, visit
from tests.support.halls import TYPED, hall
from tests.support.tablet import follow, take_offline

PHONE = {"width": 360, "height": 740}
# Counts in the tab's own storage, so that the count lasts from page to page.
COUNT_EFFORT = """
    const count = (name, key) => sessionStorage.setItem(`${name} ${key}`, 1);
    addEventListener("pointerdown", () => count("tap", Math.random()), true);
    addEventListener("input", ({ target }) => target.type === "text" && count("field", target.name), true);
"""


def test_the_three_bay_hall_with_its_loads_takes_at_most_20_fields_and_10_taps(site, new_tablet):
    tablet = new_tablet("engineer")
    tablet.add_init_script(COUNT_EFFORT)
    visit(tablet, "/p/hall/")
    follow(tablet, "Make a hall from a template")
    tablet.get_by_label("In front and behind").tap()
    for name, value in TYPED.items():
        tablet.fill(f'[name="{name}"]', value)
    expect(tablet.locator("#preview")).to_contain_text("Members: 98")
    expect(tablet.locator("#preview svg").first).to_be_in_viewport()
    settle(tablet)
    with next_page(tablet):
        tablet.get_by_role("button", name="Add the hall").tap()
    expect(tablet.locator("[data-view=roof]")).to_be_visible()

    counted = [key.split()[0] for key in tablet.evaluate("Object.keys(sessionStorage)")]
    assert (counted.count("field"), counted.count("tap")) == (9, 3)
    survey = site.snapshot().survey
    assert len(survey.members) == 98
    assert {assess_item("members", member, survey).verdict for member in survey.members} == {"pass"}


def test_on_a_phone_without_a_signal_every_axis_shows_and_a_near_tap_opens_the_member(site, new_tablet, link):
    stored = site.load(hall(bays_mm=[3600], steps_mm=[1200], rises=[0.7], verandas="none"))
    post = stored.find("members", "GZ2-2")
    site.save(kind="defects", parent_id=post.id, body={"kind": "surface_decay", "visual_step": 3})
    phone = new_tablet(viewport=PHONE)
    take_offline(phone)
    link.is_down = True
    visit(phone, "/p/hall/plan")
    box = phone.locator("[data-view=roof] svg").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= PHONE["width"]

    phone.tap("[data-show=frame-2]")
    drawn = phone.locator(f'[data-entry="{post.id}"]')
    expect(drawn.locator(".sign")).to_have_text("?")
    phone.tap("[data-colour=condition]")
    expect(drawn.locator(".sign")).to_have_text("✕")
    expect(phone.locator("[data-show=frame-2]")).to_contain_text("✕")
    drawn.scroll_into_view_if_needed()
    box = drawn.bounding_box()
    with next_page(phone):
        phone.touchscreen.tap(box["x"] - 8, box["y"] + box["height"] / 2)
    expect(phone.locator("h1")).to_contain_text("GZ2-2 Ridge post")
    phone.go_back()
    expect(phone.locator("[data-view=frame-2]")).to_be_visible()


def test_the_form_shows_what_age_and_protection_do_to_the_strengths(site, new_tablet):
    tablet = new_tablet("engineer")
    visit(tablet, "/p/hall/halls/new")
    for name, value in TYPED.items():
        tablet.fill(f'[name="{name}"]', value)
    expect(tablet.locator("#strengths")).to_contain_text("the timber is taken as new")
    tablet.fill("[name=age_years]", "600")
    tablet.fill("[name=protection]", "National level")
    tablet.get_by_label("from front to rear").tap()
    expect(tablet.locator("#strengths")).to_contain_text("loads × 1.1 (γ0)")
    expect(tablet.locator("#strengths")).to_contain_text("shear strength × 0.63, compression × 0.675")
    settle(tablet)
    with next_page(tablet):
        tablet.get_by_role("button", name="Add the hall").tap()
    (building,) = site.snapshot().survey.buildings
    stated = (building.age_years, building.protection, building.walls_across, building.walls_along)
    assert stated == (600, "National level", True, False)
