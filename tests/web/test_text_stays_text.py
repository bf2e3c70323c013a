"""Markup, quotes and rare characters in every text field, then every page that a link leads to."""

import io
import re
from html.parser import HTMLParser
from urllib.parse import parse_qs, quote, urlsplit

import pytest

from fieldapp.demo.hall import demo_survey
from fieldapp.issuing import workflow
from fieldapp.store.issued.records import find_record
from fieldapp.store.people.accounts import NewAccount, add_account, rename
from fieldapp.store.people.projects import ProjectRole, set_roles
from fieldapp.store.tables.people import Account
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Item, Model
from fieldapp.survey.schema.fields import Shape, fields_of
from tests.support import desk, issuing
from tests.support.furnished import furnish

pytestmark = pytest.mark.slow

MARKUP = """"'><xss xss=1>&amp;{0}{{7*7}}%s榫卯栱㭼" xss="1' xss='1"""
ROD = {
    "form": "rod",
    "fibre": "carbon",
    "strength_MPa": 2000,
    "modulus_MPa": 140_000,
    "elongation_percent": 1.6,
}
GARBLED = re.compile(r"&lt;xss|<xss xss=1>(?!&amp;\{0\}\{\{7\*7\}\}%s榫卯栱㭼)")
NOT_PAGES = re.compile(
    r"\.dxf|\.docx|/file$|\.pdf|/pdf$|/export/|/templates/|/language/|/files/|/imported/|\.pem$|/result$"
)


def marked(model):
    """Its data with the markup in every text field, and after every number of an item."""
    data = model.as_data()
    specs = {spec.key: spec for spec in fields_of(type(model))}
    for key, value in ((key, getattr(model, key)) for key in type(model).model_fields):
        spec = specs.get(key)
        if isinstance(value, Model):
            data[key] = marked(value)
        elif value and isinstance(value, list) and isinstance(value[0], Model):
            data[key] = [marked(one) for one in value]
        elif spec and spec.refers_to and value:
            built_in = dict(spec.refers_to.built_in)
            names = [
                name if name in built_in else name + MARKUP for name in (value if spec.is_list else [value])
            ]
            data[key] = names if spec.is_list else names[0]
        elif (key == "id" and isinstance(model, Item)) or (key == "member" and value):
            data[key] = value + MARKUP
        elif spec and spec.shape in (Shape.TEXT, Shape.LONG_TEXT) and not spec.refers_to:
            is_drawn = key == "axis" or (key == "grid" and isinstance(model, Member))
            is_no_free_text = key in ("sha256", "media_type", "note", "member", "time_zone")
            data |= {} if is_drawn or is_no_free_text else {key: MARKUP}
    return data


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.links, self.intruders, self.words = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        values = dict(attributes)
        if tag == "xss" or "xss" in values:
            self.intruders.append(self.get_starttag_text())
        self.links += filter(None, [tag == "a" and values.get("href"), values.get("hx-get")])
        self.words += (
            value for key, value in attributes if value and key in ("value", "alt", "aria-label", "title")
        )

    def handle_data(self, data):
        self.words.append(data)


def one_of_everything():
    """The demo's defects and site records on a few members, and each kind of item that it lacks."""
    data = demo_survey().as_data()
    kept = {"L2-5", "L3-5", "Z-A2", "F2-2", "J-F2-2a"}
    of_each_kind = {defect["kind"]: one["id"] for one in data["members"] for defect in one.get("defects", ())}
    kept |= {None, *of_each_kind.values()}
    for key, items in data.items():
        if key in ("members", "joints"):
            data[key] = [one for one in items if one["id"] in kept]
        elif isinstance(items, list):
            data[key] = [one for one in items if (one.get("member") or one.get("joint")) in kept]
    for member in data["members"]:
        seats = member.get("rests_on", ())
        member["rests_on"] = [seat if seat["member"] in kept else {} for seat in seats]
    for key, items in (
        ("connections", desk.CONNECTIONS),
        ("timber_tests", desk.TIMBER_TESTS),
        ("checklists", desk.CHECKLISTS),
        ("original_designs", desk.ORIGINAL_DESIGNS),
        ("products", [ROD]),
    ):
        data[key] = [item | {"id": f"X{number}"} for number, item in enumerate(items)]
    return Survey.read(data)


def crawl(site, client, waiting):
    """Each page once. Of the forms and the lists, one of each kind."""
    adapter, seen = site.app.url_map.bind("localhost"), set()
    while waiting:
        address = urlsplit(waiting.pop())
        if not address.path.startswith("/") or NOT_PAGES.search(address.path):
            continue
        endpoint, _ = adapter.match(address.path)
        key = address.path, *parse_qs(address.query).get("variant", ())
        if key not in seen:
            seen.add(key)
            response = client.get(address.path, query_string=address.query, follow_redirects=True)
            assert response.status_code == 200, address
            yield endpoint, (page := Page(response.text))
            waiting += page.links


def test_text_stays_text_on_every_page(site):
    with site.database.session() as session:
        for name, person in site.people.items():
            person = site.people[name] = session.get(Account, person.id)
            rename(session, person, MARKUP, person)
        site.people["engineer"].is_admin = True
        added = add_account(session, NewAccount(username=MARKUP, name=MARKUP), "-")
        set_roles(session, site.project, added, [ProjectRole.AUTHORITY], added)
        session.commit()
    stored = site.load(marked(one_of_everything()))
    issuing.change(site, "project", None, name=MARKUP)
    assert {node.kind for node in stored.nodes.values()} == set(KINDS)
    member = stored.find("members", "L2-5" + MARKUP)
    returned = issuing.reviewed(site, "inspection", member.id, "zh")
    with site.database.session() as session:
        workflow.send_back(session, find_record(session, site.project, returned.id), MARKUP, MARKUP)
    names = furnish(site, member, MARKUP)
    unlinked = [f"/jobs/{names['job_id']}", f"/p/hall/imports/{names['upload_id']}", "/p/hall/offline"]

    showing = set()
    client = site.client("engineer", "zh")
    for endpoint, page in crawl(site, client, ["/", *unlinked, "/p/hall/members?search=" + quote(MARKUP)]):
        assert page.intruders == [], endpoint
        # Not escaped twice, not unescaped, and not taken for a format or a template.
        assert [words for words in page.words if GARBLED.search(words)] == [], endpoint
        if any(MARKUP in words for words in page.words):
            showing.add(endpoint)
    expected = (
        "items.show items.capacity acceptance.of_project history.of_project conflicts.index entries.edit"
    )
    expected += " records.show verify.scanned people.show people.of_project exchange.preview"
    assert showing >= set(expected.split())


def test_text_stays_text_in_refused_forms_and_in_a_verified_upload(site, beam):
    issuing.change(site, "members", "B1", name=MARKUP)
    record, engineer = issuing.issued(site, "inspection", beam.id), site.client("engineer")
    draft = issuing.started(site, scope=beam.id)
    for response in (
        site.client(None).post("/sign-in", data={"username": MARKUP}),
        site.client(None).post(
            "/verify", data={"pdf": (io.BytesIO(issuing.pdf(site, record)), "record.pdf")}
        ),
        site.client("admin").post("/people", data={"name": MARKUP}),
        engineer.post("/projects/new", data={"name": MARKUP, "code": MARKUP}),
        engineer.enter("members", {"id": MARKUP, "length_mm": MARKUP}),
        engineer.post(f"/p/hall/records/{draft.id}/review", data={"typed": MARKUP, "strokes": MARKUP}),
    ):
        page = Page(response.text)
        assert page.intruders == [] and any(MARKUP in words for words in page.words), response.request.path
