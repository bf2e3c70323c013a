"""Gloves, small screens, sunlight and the dark, on the app's main pages."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from fieldapp.store.entries.photos import examine, keep
from tests.support.accepted_work import accepted, beam
from tests.support.browser import visit
from tests.support.halls import hall
from tests.support.pictures import photo
from tests.support.tablet import expect_unsent, open_member, save, type_in

PHONE = {"width": 360, "height": 740}
# A ticked box is reached through its label. A link within a sentence is exempt, as it is in WCAG.
# So is a member that is drawn to scale: a tap beside it counts, and the drawing can be enlarged.
SMALL_TARGETS = """() => [...document.querySelectorAll("a[href], button, input, select, textarea, summary")]
    .map((control) => control.closest("label") ?? control)
    .filter((target) => target.checkVisibility() && !target.closest("svg.plan"))
    .filter((target) => !(target.closest("p, small") && getComputedStyle(target).display === "inline"))
    .filter((target) => ["width", "height"].some((side) => target.getBoundingClientRect()[side] < 47.5))
    .map((target) => target.outerHTML.slice(0, 100))"""


def faults_of(page):
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    faults = [
        f"{one['id']}: {node['html'][:100]}"
        for one in found
        if one["impact"] in ("serious", "critical")
        for node in one["nodes"][:3]
    ]
    faults += [f"under 48 px: {target}" for target in page.evaluate(SMALL_TARGETS)[:3]]
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        faults.append("scrolls sideways")
    return [f"{page.url} {fault}" for fault in faults]


@pytest.mark.parametrize(("locale", "scheme"), [("en", "light"), ("zh-CN", "dark")])
def test_the_main_pages(site, new_tablet, link, locale, scheme):
    snapshot = site.load(accepted())
    site.load(hall(bays_mm=[3600], steps_mm=[1200], rises=[0.7], verandas="none"))
    member = snapshot.children(None, "members")[0]
    (group, *_) = (node for node in snapshot.nodes.values() if node.kind == "pull_off_groups")
    knot = site.save(kind="defects", parent_id=member.id, body={"kind": "knot", "x_mm": 900, "size_mm": 70})
    file = examine(photo())
    with site.database.session() as session:
        keep(session, file)
        session.commit()
    site.save(
        kind="attachments", parent_id=knot.node.id, body={"sha256": file.sha256, "media_type": "image/jpeg"}
    )
    site.save(kind="site_logs", parent_id=member.id, body={"id": "L2", "kind": "sheet"})  # Longer badges.
    tablet = new_tablet("engineer", locale=locale, color_scheme=scheme, viewport=PHONE)
    tabs = [f"items/{member.id}/{tab}" for tab in ("capacity", "acceptance", "history", "copy", "proposals")]
    lists = ["", "members", "plan", "acceptance", "details", "records", "exchange", "retrofit", "offline"]
    forms = [
        "round",
        "halls/new",
        f"items/{member.id}/size",
        "new/members",
        f"new/pull_off_groups?parent={member.id}",
        "new/checklists?variant=maintenance",
        "labels",
        "rescue",
        "records",
        "people",
    ]
    faults = []
    for path in (
        "/sign-in",
        "/account",
        "/verify",
        "/certificate",
        "/",
        *(f"/p/hall/{rest}" for rest in (*lists, *tabs, *forms, f"items/{group.id}")),
    ):
        assert visit(tablet, path).ok, path
        faults += faults_of(tablet)

    open_member(tablet, member)
    tablet.tap("[data-quick$=knot]")
    tablet.tap("#quick .primary")
    expect(tablet.locator("#e-size_mm")).to_be_visible()
    faults += faults_of(tablet)
    link.is_down = True
    type_in(tablet, "#quick", {"size_mm": 20})
    save(tablet)
    expect_unsent(tablet, 1)
    tablet.tap("#queue summary")
    faults += faults_of(tablet)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("locale", ["en", "zh-CN"])
def test_the_status_column_stays_on_the_screen_at_any_width(site, new_tablet, locale):
    rot = {"kind": "surface_decay", "face": "top", "depth_mm": 5, "from_mm": 900, "to_mm": 1200}
    seen = {"defects": [rot], "examinations": [{"extent": "part"}]}
    site.load(accepted(members=[beam(grid="(1/B)12-(3/B)12", **seen)]))
    tablet = new_tablet("engineer", locale=locale)
    for path in ("/p/hall/", "/p/hall/members"):
        visit(tablet, path)
        expect(tablet.locator("#summaries tbody .badge")).to_have_count(3)
        for width in (360, 660, 768, 820, 1024):
            tablet.set_viewport_size({"width": width, "height": 900})
            assert tablet.evaluate("document.documentElement.scrollWidth") <= width, path
