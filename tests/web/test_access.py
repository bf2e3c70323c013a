"""Every route, tried by everybody. The table is written from the roles' duties, not from the decorators."""

from dataclasses import dataclass, field

import pytest
from sqlmodel import SQLModel

from fieldapp.store.people.projects import NewProject, add_project, set_roles
from tests.support import accepted_work as work
from tests.support.furnished import furnish

pytestmark = pytest.mark.slow

ENGINEER, APPROVER, ADMIN = {"engineer"}, {"approver"}, {"admin"}
ON_SITE = {"inspector", "engineer"}
MEMBERS = ON_SITE | {"approver", "authority"}
SIGNED_IN = MEMBERS | {"admin", "stranger"}
ANYBODY = SIGNED_IN | {None}


@dataclass
class Open:
    to: set
    answer: int = 200
    """What they get. A POST is sent empty, so it is mostly refused for its content."""
    values: dict = field(default_factory=dict)
    is_personal: bool = False
    """To others who could have one of their own, it does not exist."""


def each(method, endpoints, *arguments, **values):
    return {(method, endpoint): Open(*arguments, values=values) for endpoint in endpoints.split()}


ROUTES = {
    **each("GET", "auth.sign_in verify.upload verify.scanned site.health site.htmx_script", ANYBODY),
    **each(
        "GET", "device.session device.worker device.manifest device.unreachable certificate.guide", ANYBODY
    ),
    **each("GET", "static", ANYBODY, filename="icon.svg"),
    **each("GET", "device.module", ANYBODY, version="0", name="main.js"),
    **each("GET", "site.switch_language", ANYBODY, 302, chosen="en"),
    **each("GET", "certificate.download", ANYBODY, 404),
    **each("POST", "verify.upload verify.scanned", ANYBODY, 422),
    **each("POST", "auth.sign_in", ANYBODY, 401),
    **each("GET", "projects.index auth.own_account", SIGNED_IN),
    **each("POST", "auth.own_account auth.change_password", SIGNED_IN, 422),
    **each("GET", "projects.new", ENGINEER | ADMIN),
    **each("POST", "projects.new", ENGINEER | ADMIN, 422),
    **each("GET", "lists.overview projects.details plan.show people.of_project conflicts.index", MEMBERS),
    **each(
        "GET", "items.show items.capacity capture.recorded history.of_project history.of_subject", MEMBERS
    ),
    **each("GET", "acceptance.of_subject acceptance.of_project", MEMBERS),
    **each("GET", "retrofit.of_project retrofit.of_subject retrofit.quantities", MEMBERS),
    **each("GET", "labels.choose labels.sheets labels.single offline.pages offline.directory", MEMBERS),
    **each("GET", "documents.word_copy documents.of_subject exchange.page exchange.imported", MEMBERS),
    **each("GET", "records.index records.show records.pdf records.signature records.certificate", MEMBERS),
    **each("GET", "documents.project_draft documents.subject_draft", MEMBERS, kind="inspection"),
    **each("GET", "lists.subjects", MEMBERS, kind="members"),
    **each("GET", "photos.original photos.thumbnail", MEMBERS, entry_id="attachment"),
    **each("GET", "drills.show drills.original", MEMBERS, entry_id="trace"),
    **each("POST", "drills.preview", ON_SITE, 204, entry_id="trace"),
    **each("POST", "drills.confirm", ON_SITE, 422, entry_id="trace"),
    **each("GET", "exchange.template", MEMBERS, name="members.csv"),
    **each("GET", "exchange.export", MEMBERS, form="json"),
    **each("GET", "loads.of_member", MEMBERS),
    **each("GET", "loads.edit", ENGINEER),
    **each("GET", "entries.edit copying.propose capture.quick_forms rescue.upload", ON_SITE),
    **each("GET", "entries.new offline.unsent", ON_SITE, kind="members"),
    **each("POST", "entries.submit entries.preview conflicts.choose", ON_SITE, 400),
    **each("POST", "copying.create exchange.upload rescue.upload", ON_SITE, 422),
    **each("GET", "round.show", ON_SITE),
    **each("GET", "round.of_building round.stops", ON_SITE, building="none"),
    **each("GET", "plan.of_building", MEMBERS, building="none", part=1),
    **each("GET", "sizes.measure", ON_SITE),
    **each("POST", "sizes.save", ON_SITE, 422),
    **each("GET", "plan.cad_file", MEMBERS),
    **each("GET", "halls.new", ENGINEER),
    **each("POST", "halls.preview", ENGINEER),
    **each("POST", "halls.create", ENGINEER, 422),
    **each("POST", "retrofit.accept records.start", ENGINEER, 400),
    **each("GET", "many.choose", ENGINEER),
    **each("POST", "many.choose", ENGINEER),
    **each("GET", "sharing.share", ON_SITE, 404),
    **each("POST", "sharing.share", ON_SITE, 404),
    **each("POST", "many.act", ENGINEER, 400),
    **each("POST", "many.undo", ON_SITE, 400),
    **each("POST", "records.review", ENGINEER, 422, record_id="draft"),
    **each("POST", "records.discard", ENGINEER, 303, record_id="draft"),
    **each("POST", "records.issue records.send_back", APPROVER, 422, record_id="draft"),
    ("GET", "jobs.show"): Open(ENGINEER, is_personal=True),
    ("GET", "jobs.result"): Open(ENGINEER, is_personal=True),
    ("GET", "exchange.preview"): Open(ENGINEER, is_personal=True),
    ("POST", "exchange.decide"): Open(ENGINEER, 303, is_personal=True),
    **each("GET", "people.index people.show", ADMIN),
    **each("POST", "people.index people.show", ADMIN, 422),
    **each("POST", "people.change_roles", ADMIN, 303),
    # These end sessions, so they come last.
    **each("POST", "auth.sign_out", SIGNED_IN, 303),
    **each("POST", "people.reset_password", ADMIN),
}
OF_A_PROJECT = {"entry_id", "record_id", "upload_id", "sha256", "conflict_id"}


class Walk:
    def __init__(self, site):
        self.site = site
        self.member = site.load({"members": [work.beam()]}).find("members", "B1")
        self.names = furnish(site, self.member)
        self.rules = {rule.endpoint: rule for rule in site.app.url_map.iter_rules()}

    def address(self, key, **changes):
        own = {name: self.names.get(value, value) for name, value in ROUTES[key].values.items()}
        rule = self.rules[key[1]]
        return rule.build({name: (self.names | own | changes)[name] for name in rule.arguments})[1]

    def status(self, client, key, data=None, **changes):
        with client.open(self.address(key, **changes), method=key[0], data=data) as response:
            return response.status_code

    def stored(self):
        with self.site.database.engine.connect() as connection:
            tables = SQLModel.metadata.sorted_tables
            return {table.name: sorted(map(repr, connection.execute(table.select()))) for table in tables}


@pytest.fixture
def walk(site):
    return Walk(site)


def refusal(key, address, person):
    if person is None:
        return 302 if key[0] == "GET" else 401
    if address.startswith("/p/") and person not in MEMBERS:
        return 404
    return 404 if ROUTES[key].is_personal and (address.startswith("/jobs") or person in ON_SITE) else 403


def test_every_route_is_in_the_table(site):
    rules = list(site.app.url_map.iter_rules())
    found = [(method, rule.endpoint) for rule in rules for method in rule.methods - {"HEAD", "OPTIONS"}]
    assert sorted(found) == sorted(ROUTES)


def test_each_route_opens_to_its_people_alone(site, walk):
    clients, before, wrong = {person: site.client(person) for person in ANYBODY}, walk.stored(), {}
    for key, route in ROUTES.items():
        for person in ANYBODY - route.to:
            if (status := walk.status(clients[person], key)) != refusal(key, walk.address(key), person):
                wrong[key, person] = status
    assert wrong == {}
    assert walk.stored() == before
    for key, route in ROUTES.items():
        for person in route.to:
            # The empty name would run into the limit on wrong passwords.
            data = {"username": f"not-{person}"} if key[1] == "auth.sign_in" else None
            if (status := walk.status(clients[person], key, data)) != route.answer:
                wrong[key, person] = status
            if key[1] == "auth.sign_out":
                clients[person] = site.client(person)
    assert wrong == {}


def test_nothing_of_a_project_is_reached_through_another_or_after_leaving_it(site, walk):
    with site.database.session() as session:
        add_project(session, NewProject(name="Other hall", code="other"), site.people["engineer"])
        set_roles(session, site.project, site.people["engineer"], [])
        session.commit()
    client, before = site.client("engineer"), walk.stored()
    crossing = [
        key for key in ROUTES if walk.rules[key[1]].arguments & OF_A_PROJECT and key[1] != "conflicts.choose"
    ]
    assert {key: walk.status(client, key, code="other") for key in crossing} == dict.fromkeys(crossing, 404)
    left = [key for key in ROUTES if walk.address(key).startswith(("/p/", "/jobs/"))]
    assert {key: walk.status(client, key) for key in left} == dict.fromkeys(left, 404)

    member, choice = walk.member.id, {"choice": "incoming", "version": 1}
    walk.status(client, ("POST", "conflicts.choose"), choice, code="other")
    for address, data in (
        ("entries", {"_action": "delete", "_kind": "members", "_entry": member, "_version": 1}),
        ("entries", {"_kind": "moisture", "_parent": member, "value_percent": "12"}),
        ("records", {"kind": "acceptance", "scope": member}),
    ):
        assert client.post(f"/p/other/{address}", data=data).status_code in (400, 404, 422)
    assert client.get("/p/other/new/moisture", query_string={"parent": member}).status_code == 404
    assert walk.stored() == before


def test_no_post_is_taken_without_its_token(site, walk):
    for key, route in ROUTES.items():
        if key[0] == "POST":
            client = site.client(min(route.to - {None}))
            client.token = ""
            response = client.post(walk.address(key))
            assert (response.status_code, "Reload the page" in response.text) == (400, True), key


def test_an_inspector_cannot_enter_what_is_the_engineers(site, beam):
    client = site.client("inspector")
    assert client.enter("decisions", {"note": "any", "reason": "Fine"}, parent=beam.id).status_code == 403
    assert client.enter("frp", work.SHEET, parent=beam.id, variant="sheet_flexure").status_code == 403


def test_a_route_that_names_no_right_is_closed(site):
    site.app.add_url_rule("/forgotten", "forgotten", lambda: "open")
    assert site.client("admin").get("/forgotten").status_code == 403
