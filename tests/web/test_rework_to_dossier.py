"""In Chromium: a failed pull-off, its rework, and the dossier reviewed, issued and verified."""

import pytest
from playwright.sync_api import expect

from tests.support import accepted_work as work
from tests.support.browser import next_page, sign_in, visit
from tests.support.pdfs import Printed, images_in

pytestmark = [pytest.mark.slow, pytest.mark.database]

REPORT_ITEMS = (
    "tested_by temperature_C humidity_percent spacing_mm loading_rate_N_per_min tester_model "
    "tester_range_kN calibrated_on preparation"
)


def enter_group(page, number, date, load, mode):
    fields = {key: work.pull_off()[key] for key in REPORT_ITEMS.split()} | {"id": number, "date": date}
    for key, value in fields.items():
        page.fill(f'#entry [name="{key}"]', str(value))
    for row in range(3):
        page.fill(f'[name="specimens.{row}.load_N"]', str(load))
        page.select_option(f'[name="specimens.{row}.mode"]', mode)
    with next_page(page):
        page.get_by_role("button", name="Save", exact=True).click()


def draw(page):
    pad = page.locator("canvas.signature")
    pad.scroll_into_view_if_needed()
    box = pad.bounding_box()
    page.mouse.move(box["x"] + 40, box["y"] + 150)
    page.mouse.down()
    for x, y in ((150, 30), (220, 160), (500, 60)):
        page.mouse.move(box["x"] + x, box["y"] + y, steps=4)
    page.mouse.up()


def change_to(page, username):
    page.context.clear_cookies()
    sign_in(page, username)


def check(page, file):
    page.set_input_files("#pdf", file)
    with next_page(page):
        page.get_by_role("button", name="Check", exact=True).click()
    return page.locator("#result")


def test_from_a_failed_pull_off_through_rework_to_a_verified_dossier(site, page, tmp_path):
    beam = site.load(work.accepted_data(pull_off_groups=[])).find("members", "B1")
    sign_in(page, "inspector")
    visit(page, f"/p/hall/items/{beam.id}/acceptance")
    with next_page(page):
        page.get_by_role("link", name="+ Pull-off group").click()
    enter_group(page, "P1", "2026-05-26", 1500, "B")  # 1.19 MPa on the Ø40 dolly.
    expect(page.locator("h1 #verdict")).to_have_text("Fail")
    with next_page(page):
        page.get_by_role("link", name="Rework and retest").click()
    page.fill('[name="rework"]', "Stripped and bonded again")
    page.check('[name="bonded_again"][value="true"]')
    enter_group(page, "P2", "2026-06-20", 3800, "A")  # 3.02 MPa.
    expect(page.locator("h1 #verdict")).to_have_text("Incomplete")
    retest = page.url
    visit(page, f"/p/hall/items/{beam.id}/acceptance")
    with next_page(page):
        page.locator("li", has_text="Add the site log of that work").last.get_by_role("link").last.click()
    assert "/new/site_logs" in page.url
    site.load(work.accepted_data(pull_off_groups=[], **work.bonded_again()))
    visit(page, retest)
    expect(page.locator("h1 #verdict")).to_have_text("Pass")

    change_to(page, "engineer")
    visit(page, "/p/hall/records")
    page.select_option("#record-kind", "dossier")
    with next_page(page):
        page.get_by_role("button", name="Start a record").click()
    expect(page.locator("#verdict")).to_have_text("Accepted")
    page.fill("#typed", "Engineer A")
    with next_page(page):
        page.press("#typed", "Enter")
    expect(page.locator("#status")).to_have_text("Reviewed")
    record = page.url

    change_to(page, "approver")
    visit(page, record)
    draw(page)
    page.get_by_role("button", name="Clear").click()
    with next_page(page):
        page.get_by_role("button", name="Sign and issue").click()
    expect(page.get_by_text("Draw your signature, or type your name.")).to_be_visible()
    draw(page)
    with next_page(page):
        page.get_by_role("button", name="Sign and issue").click()
    expect(page.locator("#status")).to_have_text("Issued")

    change_to(page, "authority")
    visit(page, record)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the sealed PDF").click()
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    printed = Printed(file.read_bytes())
    for words in (
        "HALL-0001",
        "meets the design",
        "was closed by P2",
        "Stripped and bonded again",
        "Approver A",
    ):
        assert words in printed
    assert "DRAFT" not in printed and len(images_in(file.read_bytes())) == 1

    page.context.clear_cookies()
    visit(page, "/v/" + printed.text.split("/v/")[1][:32])
    expect(page.locator("#result")).to_contain_text("Current")
    expect(check(page, file)).to_contain_text("Genuine")
    expect(page.locator("#result")).to_contain_text("the results are the same")
    file.write_bytes(file.read_bytes().replace(b"/MediaBox [ 0", b"/MediaBox [ 9", 1))
    expect(check(page, file)).to_contain_text("It was altered")
