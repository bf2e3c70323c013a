"""The survey tab, with a signal."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import reload, visit
from tests.support.tablet import open_member, record, save, start, stored, submit_page, type_in

CRACK = {"kind": "crack", "face": "left", "from_mm": 100, "to_mm": 900, "depth_mm": 20, "date": "2020-05-01"}


def tap_face(page, face, share):
    band = page.locator(f"[data-face={face}]")
    band.tap(position={"x": band.bounding_box()["width"] * share, "y": 25})


def test_a_defect_takes_three_taps_and_its_number(site, beam, tablet):
    open_member(tablet, beam)
    tap_face(tablet, "bottom", 0.25)
    tablet.locator("#tiles").get_by_text("Knot").tap()
    expect(tablet.locator("[name=size_mm]")).to_be_focused()
    tablet.keyboard.type("55")
    tablet.tap("#quick .primary")

    # 55 mm on a 120 mm face is over 2/5 and under 1/2 of it.
    expect(tablet.locator("#grade .badge")).to_have_text("III")
    expect(tablet.locator("#grade")).to_contain_text("allows 48 mm (2/5 of 120 mm)")
    expect(tablet.locator("#defects li")).to_contain_text("Governs the grade")
    expect(tablet.locator("#marks-bottom circle")).to_have_count(1)
    expect(tablet.locator("#verdict .badge:not(.pass, .stale, .confirm)").first).to_be_visible()
    (knot,) = stored(site, "defects")
    assert (knot.body["face"], knot.body["size_mm"]) == ("bottom", 55)
    assert knot.body["x_mm"] == pytest.approx(1000, abs=20)


def test_the_old_verdict_is_not_shown_while_the_new_one_is_awaited(site, beam, tablet, link):
    site.save(kind="examinations", parent_id=beam.id, body={"extent": "whole"})
    open_member(tablet, beam)
    expect(tablet.locator("#verdict .badge").first).to_have_text("To confirm")
    link.loses_reply = lambda _: setattr(link, "is_down", True)
    record(tablet, "Surface decay", depth_mm=50)
    expect(tablet.locator("#grade .badge")).to_have_text("Below grade III")
    expect(tablet.locator("#verdict .badge").first).to_have_text("Out of date")
    expect(tablet.locator("#unsent-here")).to_contain_text("Sent")
    link.is_down = False
    expect(tablet.locator("#verdict .badge").first).to_have_text("Fail")


def test_the_keyboard_alone_records_a_defect(site, beam, tablet):
    def tab_to(selector):
        for _ in range(40):
            tablet.keyboard.press("Tab")
            if tablet.evaluate("selector => document.activeElement.matches(selector)", selector):
                return tablet.keyboard.press("Enter")
        raise AssertionError(f"Tab never reaches {selector}")

    open_member(tablet, beam)
    tab_to("[data-face=right]")
    tab_to("[data-quick$=crack]")
    expect(tablet.locator("[name=depth_mm]")).to_be_focused()
    tablet.keyboard.type("15\n")
    expect(tablet.locator("#defects li")).to_contain_text("Depth 15 mm")
    expect(tablet.locator("[data-quick$=crack]")).to_be_focused()
    assert stored(site, "defects")[0].body["face"] == "right"


def test_a_refusal_is_shown_at_its_field_and_a_draft_survives_a_reload(site, beam, tablet):
    open_member(tablet, beam)
    tap_face(tablet, "top", 0.5)
    start(tablet, "Crack", depth_mm=999)
    tap_face(tablet, "top", 0.25)
    tablet.tap("#quick .primary")
    expect(tablet.locator("#e-depth_mm")).to_contain_text("at most 240 mm")
    expect(tablet.locator("#queue")).to_be_hidden()
    reload(tablet)
    expect(tablet.locator("[name=depth_mm]")).to_have_value("999")
    type_in(tablet, "#quick", {"depth_mm": 9})
    save(tablet)
    (crack,) = stored(site, "defects")
    assert (crack.body["from_mm"], crack.body["to_mm"]) == pytest.approx((1000, 2000), abs=20)


def test_save_and_next_carries_over_the_setting_but_never_a_reading(site, beam, tablet):
    open_member(tablet, beam)
    start(tablet, "Knot", face="left", x_mm=300, size_mm=20)
    tablet.get_by_role("button", name="Save and next").tap()
    expect(tablet.locator("[name=size_mm]")).to_have_value("")
    type_in(tablet, "#quick", {"x_mm": 900, "size_mm": 25})
    save(tablet)
    assert [(one.body["face"], one.body["size_mm"]) for one in stored(site, "defects")] == [
        ("left", 20),
        ("left", 25),
    ]

    visit(tablet, "/p/hall/new/members")
    type_in(tablet, "#entry", {"id": "Z09", "role": "column", "section": "round", "section.round.d_mm": 300})
    reload(tablet)
    type_in(tablet, "#entry", {"length_mm": 3600})
    tablet.get_by_role("button", name="Save and next").tap()
    expect(tablet.locator("[name=id]")).to_have_value("Z10")
    submit_page(tablet, {})
    first, second = (member.body for member in stored(site, "members")[1:])
    assert second == first | {"id": "Z10"}
    assert first["section"] == {"shape": "round", "d_mm": 300}


def test_a_defect_is_measured_again_and_a_deletion_undone(site, beam, tablet):
    site.save(kind="defects", parent_id=beam.id, body=CRACK)
    open_member(tablet, beam)
    tablet.locator("#defects").get_by_text("Edit").tap()
    tablet.get_by_text("Measure again").tap()
    tablet.keyboard.type("32")
    save(tablet)
    expect(tablet.locator("#defects .superseded")).to_contain_text("Depth 20 mm")
    old, new = (one.body for one in stored(site, "defects"))
    assert new == old | {"depth_mm": 32, "date": new["date"]}
    assert new["date"] > old["date"]

    tablet.locator("#defects").get_by_text("Edit").first.tap()
    tablet.tap("[data-delete]")
    expect(tablet.locator("#defects li")).to_have_count(1)
    tablet.tap("#toast [data-undo]")
    expect(tablet.locator("#defects li")).to_have_count(2)
    assert len(stored(site, "defects")) == 2


def test_a_first_visit_and_a_save_are_light(site, beam, tablet, link):
    for x in range(0, 3000, 100):
        site.save(kind="defects", parent_id=beam.id, body={"kind": "knot", "x_mm": x, "size_mm": 12})
    open_member(tablet, beam)
    # Everything since the browser was new, the sign-in page included.
    assert sum(size for _, size in link.carried) <= 150_000
    link.carried.clear()
    record(tablet, x_mm=3500, size_mm=20)
    expect(tablet.locator("#defects li")).to_have_count(31)
    assert sum(size for _, size in link.carried) <= 10_000
