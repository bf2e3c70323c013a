"""A page says what to do next, and shows no pass where there is none."""

from playwright.sync_api import expect

from tests.support import accepted_work as work
from tests.support.browser import visit
from tests.support.tablet import follow, stored, submit_page


def test_a_pass_is_plain_only_once_its_work_is_accepted(site, tablet):
    failed = work.pull_off(specimens=work.specimens("BBB", 1, 1, 1))
    data = work.accepted_data(
        members=[work.beam(grid="A1-B1", examinations=[{"extent": "whole"}])], pull_off_groups=[failed]
    )
    beam = site.load(data).find("members", "B1")
    for path in ("", "offline", f"items/{beam.id}"):
        visit(tablet, f"/p/hall/{path}")
        expect(tablet.locator(".badge.pass_as_designed")).to_have_text("Pass as designed")
    visit(tablet, "/p/hall/plan")
    expect(tablet.locator(".plan a.pass_as_designed").first).to_contain_text("Pass as designed")
    visit(tablet, "/p/hall/acceptance")
    expect(tablet.locator(".grouped", has_text="B1")).to_contain_text("Mean bond strength")

    retest = work.pull_off(id="P2", date="2026-06-20", retest_of="P1", rework="Bonded again")
    site.load(data | {"pull_off_groups": [failed, retest]} | work.bonded_again())
    visit(tablet, "/p/hall/plan")
    expect(tablet.locator(".plan a.pass").first).to_contain_text("Pass")


def test_a_checklist_is_tapped_in_and_its_failure_stands_beside_the_member(site, beam, tablet):
    visit(tablet, f"/p/hall/new/checklists?variant=maintenance&parent={beam.id}")
    for name, answer in (("supports", "dangerous"), ("gutters", "none"), ("gutters", "")):
        tablet.tap(f'[name="{name}"][value="{answer}"]')
    submit_page(tablet, {"id": "C1"})
    assert stored(site, "checklists")[0].body == {"id": "C1", "kind": "maintenance", "supports": "dangerous"}
    visit(tablet, f"/p/hall/items/{beam.id}")
    expect(tablet.locator("#verdict")).to_contain_text("Maintenance inspection C1: Fail")
    visit(tablet, "/p/hall/retrofit")
    expect(tablet.locator("[data-proposal] h2")).to_contain_text("Maintenance inspection C1: Fail")


def test_an_empty_project_says_what_comes_first(new_tablet):
    tablet = new_tablet(locale="zh-CN")
    visit(tablet, "/p/hall/acceptance")
    expect(tablet.locator(".entries .badge.incomplete")).to_have_count(1)
    visit(tablet, "/p/hall/")
    expect(tablet.locator("#first-steps a")).to_contain_text(["添加第一个构件", "或从表格导入"])
    follow(tablet, "或从表格导入")
    tablet.set_input_files("#file", {"name": "构件.csv", "mimeType": "text/csv", "buffer": b"id"})
    expect(tablet.locator(".file")).to_have_text("选择文件构件.csv")
