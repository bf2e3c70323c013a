"""A second member, done on the same day with the same batches, from its scheme to a sealed acceptance."""

from playwright.sync_api import expect

from fieldapp.store.people.projects import ProjectRole, set_roles
from tests.support import accepted_work as work
from tests.support.browser import next_page, visit

ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 10, "from_mm": 1500, "to_mm": 2000}


class Hand:
    def __init__(self, page):
        self.page = page
        self.taps = 0
        self.typed = 0

    def tap(self, control):
        self.taps += 1
        control.tap()

    def go(self, role, name, within="main"):
        with next_page(self.page):
            self.tap(self.page.locator(within).get_by_role(role, name=name).first)

    def type(self, **fields):
        for name, value in fields.items():
            self.typed += 1
            self.page.locator(f'main [name="{name}"]').fill(str(value))

    def save(self):
        with next_page(self.page):
            self.tap(self.page.locator("#entry").get_by_role("button", name="Save", exact=True))
        expect(self.page.locator("#acceptance")).to_be_visible()


def test_a_second_member_takes_at_most_25_taps(site, new_tablet):
    site.load(work.accepted_data(members=[work.beam(), work.beam(id="B2", defects=[ROT])]))
    with site.database.session() as session:
        set_roles(
            session, site.project, site.people["engineer"], [ProjectRole.ENGINEER, ProjectRole.APPROVER]
        )
        session.commit()
    page = new_tablet("engineer")
    visit(page, "/p/hall/acceptance")
    hand = Hand(page)

    hand.go("link", "B2")
    hand.go("link", "Put right", "#timber")
    expect(page.locator("#wanted")).to_be_in_viewport()
    hand.tap(page.locator("#wanted input[type=checkbox]"))
    hand.save()

    hand.go("link", "Put right", "#design")
    hand.type(reason="Cut back to sound timber")
    hand.save()

    hand.go("link", "Start from L1")
    hand.type(timber_moisture_percent=13, corner_radius_mm=25, lap_mm=160)
    hand.save()

    hand.go("link", "Start from W1")
    hand.type(points_tested=40, points_abnormal=1, area_m2=0.9, layers=2)
    hand.tap(page.locator('[name="no_visible_defects"][value="true"]'))
    hand.save()

    hand.go("link", "Start from V1")
    hand.type(bonded_area_m2=0.9, centreline_offset_mm=2)
    hand.save()

    expect(page.locator("#verdict")).to_contain_text("Work: Accepted")
    assert hand.taps + hand.typed <= 25, "Even if each field that is typed in costs a tap"

    hand.go("button", "Start a record")
    for button in ("Sign as reviewed", "Sign and issue"):
        hand.type(typed="Engineer A")
        hand.go("button", button)
    expect(page.locator("#status")).to_contain_text("Issued")
    expect(page.locator("#verdict")).to_contain_text("Accepted")
    print(f"{hand.taps} taps and {hand.typed} typed fields")
    assert hand.taps <= 25
