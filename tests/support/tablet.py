"""What an inspector does on a tablet, and what the database holds afterwards."""

import re
from contextlib import suppress

from playwright.sync_api import Error, expect

from tests.support.browser import PATIENCE_MS, TABLET, next_page, visit
from tests.support.jobs import eventually

INSECURE_HOST = "site-laptop.test"
"""Chromium trusts 127.0.0.1 as it does HTTPS. Mapped to it, this name is plain HTTP as on a site network."""
AS_CHROME_99 = """
    for (const name of ["toReversed", "toSorted", "toSpliced", "with"]) delete Array.prototype[name];
    for (const name of ["union", "intersection", "difference", "isSubsetOf"]) delete Set.prototype[name];
    for (const name of ["map", "filter", "find", "some", "every", "forEach", "flatMap", "reduce"]) {
        delete Iterator.prototype[name];
    }
    delete AbortSignal.timeout, delete AbortSignal.any, delete Object.groupBy, delete Map.groupBy;
    delete Promise.withResolvers, delete Array.fromAsync, delete URL.canParse, delete URL.parse;
    delete URLSearchParams.prototype.size, delete HTMLElement.prototype.inert;
"""
"""Takes away what came later than the oldest browser that is supported."""
_COUNT_ITEMS = """async (sent) => {
    const storage = await import(document.querySelector("link[href$='storage.js']").href);
    return (await storage.allItems()).filter((item) => (item.state === "sent") === sent).length;
}"""


def tablet_options(address, **changes):
    return {"viewport": TABLET, "locale": "en", "has_touch": True, "base_url": address} | changes


def watched(context, errors):
    """A page of the context. Script errors and breaches of the content security policy go to `errors`."""
    context.set_default_timeout(PATIENCE_MS)
    context.on("weberror", lambda error: errors.append(error.error))
    context.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
    context.add_init_script(AS_CHROME_99)
    return context.new_page()


def follow(page, link_name):
    with next_page(page):
        page.get_by_role("link", name=link_name).tap()


def open_member(page, node):
    """Returns once the blank forms have arrived too, so that the network may fail at once."""
    with page.expect_response(re.compile("quick-forms")) as forms:
        visit(page, f"/p/hall/items/{node.id}")
    forms.value.finished()


def take_offline(page):
    visit(page, "/p/hall/members")
    page.tap("#take-offline")
    expect(page.locator("#offline-state")).to_contain_text("Ready for use offline")


def start(page, title, **fields):
    """Tap a kind of defect, and type."""
    page.locator("#tiles").get_by_role("link", name=title, exact=True).tap()
    type_in(page, "#quick", fields)


def type_in(page, form, fields):
    for name, value in fields.items():
        control = page.locator(f'{form} [name="{name}"]').first
        kind = control.evaluate("control => control.type")
        if kind == "select-one":
            control.select_option(str(value))
        elif kind == "radio":
            page.check(f'{form} [name="{name}"][value="{value}"]')
        else:
            control.fill(str(value))


def save(page):
    page.tap("#quick .primary")
    expect(page.locator("#quick form")).to_have_count(0)


def record(page, title="Knot", **fields):
    start(page, title, **fields)
    save(page)


def submit_page(page, fields):
    """Fill in the form that has a page of its own, save it, and arrive wherever that leads."""
    type_in(page, "#entry", fields)
    with next_page(page):
        page.tap("#entry .primary")


def member_fields(number):
    sizes = {"section.rect.b_mm": 150, "section.rect.h_mm": 300, "length_mm": 5000}
    return {"id": number, "role": "beam", "strength_class": "TC13A", **sizes}


def add_member(page, number):
    follow(page, "+ Member")
    submit_page(page, member_fields(number))
    expect(page.locator("h1")).to_contain_text(number)


def attach(page, button, *contents, name="IMG_0001.jpg"):
    with page.expect_file_chooser() as chooser:
        page.locator(button).first.tap()
    chooser.value.set_files([{"name": name, "mimeType": "image/jpeg", "buffer": one} for one in contents])


def expect_unsent(page, count):
    expect(page.locator("#queue summary")).to_contain_text(
        re.compile(rf"Not sent yet: {count}\.|^{count} 条")
    )


def expect_all_sent(page, seconds=60):
    """Asks the device's storage, as the bar is also hidden for a moment while a page loads."""

    def is_empty():
        with suppress(Error):  # The page may be reloading to show the new verdicts.
            page.locator("#queue").wait_for(state="hidden")
            return not on_device(page)

    eventually(is_empty, seconds)


def break_off(_body):
    """As a link's `mid_upload`: pages arrive, but no entry does."""
    raise ConnectionError


def come_back(page, link):
    """The signal returns, and the browser says so."""
    link.is_down = link.is_captive = False
    page.evaluate("dispatchEvent(new Event('online'))")


def on_device(page, sent=False):
    """How many items the device holds: unsent, or sent but not in its offline copy yet."""
    return page.evaluate(_COUNT_ITEMS, sent)


def is_kept(page, path):
    return page.evaluate("async (path) => !!(await caches.match(path, { ignoreVary: true }))", path)


def stored(site, kind):
    return [node for node in site.snapshot().nodes.values() if node.kind == kind]
