"""One member from its first defect to the PDF acceptance record, on a tablet, starting from nothing."""

from playwright.sync_api import expect

from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import variant_for
from fieldapp.web.entry_forms.fields import Form
from tests.support import accepted_work as work
from tests.support.browser import next_page, settle, sign_in, visit
from tests.support.pdfs import Printed
from tests.support.pictures import photo
from tests.support.tablet import attach, record, save, submit_page


def tap(page, name, within="main"):
    with next_page(page):
        page.locator(within).get_by_role("link", name=name, exact=True).first.tap()


def fill_in(page, kind, data):
    """Type an entry's data into the form on the page, control by control, and save it."""
    for name, value in Form.showing(variant_for(KINDS[kind].models, data), data).values.items(multi=True):
        control = page.locator(f'#entry [name="{name}"]').last
        if not control.count() or control.get_attribute("type") == "hidden":
            continue
        if not control.is_visible():
            control.locator("xpath=ancestor::details/summary").first.tap()
        if control.get_attribute("type") in ("radio", "checkbox"):
            page.check(f'#entry [name="{name}"][value="{value}"]')
        elif control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)
    submit_page(page, {})
    expect(page.locator("#entry")).to_have_count(0)


def test_from_first_defect_to_acceptance_record(page):
    sign_in(page, "admin")
    tap(page, "+ New project")
    page.get_by_label("Project name").fill("East hall")
    page.get_by_label("Short code").fill("east")
    with next_page(page):
        page.get_by_role("button", name="Create").tap()
    tap(page, "Project", "nav.project")
    tap(page, "Edit", "#project")
    fill_in(page, "project", work.project(name="East hall"))

    # Survey: a 140 × 300 TC13A beam with 40 mm of rot along its top.
    tap(page, "Members", "nav.project")
    tap(page, "+ Member")
    section = {"shape": "rect", "b_mm": 140, "h_mm": 300}
    beam = {"id": "B1", "role": "beam", "strength_class": "TC13A", "section": section, "length_mm": 4000}
    fill_in(page, "members", beam | {"actions": {"M_kNm": 23, "V_kN": 20}, "bearing_length_mm": 200})
    member = page.url
    record(page, "Knot", face="left", x_mm=900, size_mm=110)
    expect(page.locator("#grade")).to_contain_text("Grade II")  # 110 / 300 is over 1/3 and under 2/5.
    record(page, "Surface decay", face="top", depth_mm=40)
    expect(page.locator("#grade")).to_contain_text("Below")
    record(page, "Moisture reading", value_percent=12)
    expect(page.locator("#verdict")).to_contain_text("Fail")

    # Assess, and strengthen. The figures are those of the worked case "rotten-then-strengthened".
    tap(page, "Capacity and FRP")
    expect(page.locator("#resistance")).to_contain_text("20.51 kN·m")
    tap(page, "+ Bonded flexure")
    page.select_option("#f-product", "carbon_sheet_I")
    for name, value in {"layers": "2", "t_mm": "0.167", "width_mm": "140"}.items():
        page.fill(f"#f-{name}", value)
    expect(page.locator("#preview")).to_contain_text("24.46 kN·m")
    settle(page)
    fill_in(page, "frp", work.SHEET | {"width_mm": 140})
    expect(page.locator("#verdict")).to_contain_text("Repair")
    visit(page, member)
    page.locator("li", has_text="Surface decay").get_by_role("link", name="Edit").tap()
    page.locator("#quick summary").tap()
    page.check('#quick [name="treated"]')
    save(page)
    expect(page.locator("#verdict")).to_contain_text("To confirm")
    tap(page, "Capacity and FRP")
    while page.locator("#notes").get_by_role("link", name="Confirm").count():
        tap(page, "Confirm", "#notes")
        expect(page.locator("#note")).to_contain_text("To confirm")
        submit_page(page, {"reason": "Checked on site"})
    expect(page.locator("#verdict")).to_contain_text("Pass")

    # Accept: materials, site log, finished work, voids and pull-off.
    for kind in ("sheet", "primer", "putty", "adhesive"):
        visit(page, f"/p/east/new/material_batches?variant={kind}")
        fill_in(page, "material_batches", work.batch(kind))
        attach(page, "#attachments button", photo())
        expect(page.locator("#verdict")).to_contain_text("Pass")
    for kind, data in (
        ("site_logs", work.log(jacked_kN=36)),
        ("work_inspections", work.inspection()),
        ("bond_surveys", work.voids()),
        ("pull_off_groups", work.pull_off()),
    ):
        visit(page, f"{member}/acceptance")
        tap(page, f"+ {variant_for(KINDS[kind].models, data).title.en}", f"#{kind}")
        fill_in(page, kind, data)
        expect(page.locator("#verdict")).to_contain_text("Pass")
    visit(page, f"{member}/acceptance")
    expect(page.locator("#acceptance")).to_contain_text("Nothing stands in the way")

    link = page.get_by_role("link", name="Acceptance record (PDF)").get_attribute("href")
    printed = Printed(page.request.get(link, headers={"Accept-Language": "en"}).body())
    assert "Accepted" in printed
    assert "East hall" in printed
    assert "Rework" not in printed
    assert "Incomplete" not in printed
