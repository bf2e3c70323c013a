"""Every route is sent what no page would send. Each answers with a page or a refusal, never a failure."""

import io
import json
from itertools import product
from urllib.parse import quote

import pytest

from fieldapp.store.clock import new_id
from fieldapp.store.people.projects import FOUNDER_ROLES, set_roles
from fieldapp.store.tables.people import Account
from tests.support.furnished import furnish
from tests.support.installation import BEAM

pytestmark = pytest.mark.slow

ODD = ["\x00", "榫\r\nSet-Cookie: a=b", "9" * 5000, "-1"]
ESCAPED = [*map(quote, ODD), "%ED%A0%80"]  # The last is half a character.
NAMES = """
    next _next page search verdict role building before after since id parent variant axes kind table v
    username password name code current new again project choice version option scope language reason
    strokes typed seen entry grid is_admin _kind _variant _entry _parent _change _version _after
"""
USUAL = {"kind": "members", "form": "csv", "name": "members.csv", "chosen": "en", "version": "0"}
USUAL |= {"building": "none", "part": 1}
LEFT_OUT = {"auth.sign_out", "static"}


@pytest.fixture
def client(site):
    """One person who holds every right, so that each request gets as far as its view."""
    with site.database.session() as session:
        person = session.get_one(Account, site.people["engineer"].id)
        person.is_admin = True
        set_roles(session, site.project, person, FOUNDER_ROLES)
        session.commit()
    return site.client("engineer")


@pytest.fixture
def routes(site, beam):
    """Each rule, with values that name something."""
    names = furnish(site, beam)
    names |= USUAL | {"record_id": names["draft"]}
    rules = (rule for rule in site.app.url_map.iter_rules() if rule.endpoint not in LEFT_OUT)
    return [(rule, {name: names[name] for name in rule.arguments}) for rule in rules]


def answer(client, address, method="GET", **request):
    """The app is in testing mode, so an exception in a view is raised here."""
    with client.open(address, method=method, **request) as response:
        assert response.status_code < 500, (method, address[:200])
        assert all(value.isascii() and value.isprintable() for value in response.headers.values()), address
        return response


def test_odd_parts_of_an_address(client, routes):
    for rule, values in routes:
        for name in values.keys() - {"chosen", "signer"} - ({"code"} if len(values) > 1 else set()):
            if f"):{name}>" not in rule.rule:
                mark = 987654321 if f"int:{name}>" in rule.rule else "ODD"
                address = rule.build(values | {name: mark})[1].replace(str(mark), "ODD")
                for method in rule.methods - {"HEAD", "OPTIONS"}:
                    for odd in ESCAPED:
                        answer(client, address.replace("ODD", odd), method)


def test_odd_fields(client, routes):
    for odd, (rule, values) in product(ESCAPED, routes):
        address, fields = rule.build(values)[1], "&".join(f"{name}={odd}" for name in NAMES.split())
        if "GET" in rule.methods and not address.endswith("pdf"):
            answer(client, f"{address}?{fields}")
        if "POST" in rule.methods:
            answer(client, address, "POST", data=fields, content_type="application/x-www-form-urlencoded")


def test_bodies_of_the_wrong_kind(client, routes):
    for rule, values in routes:
        if "POST" in rule.methods:
            address = rule.build(values)[1]
            answer(client, address, "POST", json=[1])
            answer(
                client, address, "POST", data=b"--x\r\n\xff", content_type="multipart/form-data; boundary=x"
            )
            for content in (b"", b"PK\x03\x04\x00", b'{"\\ud800": "\\u0000"}', b'{"\\u0000": 1}'):
                files = {name: (io.BytesIO(content), "../榫\x01.json") for name in ("file", "pdf", "name")}
                answer(client, address, "POST", data=files)


def test_one_odd_field_in_a_good_entry(site, client, beam):
    good = {"_kind": "defects", "_variant": "knot", "_parent": beam.id, "size_mm": "20"}
    hidden = "_kind _variant _action _entry _parent _version _change _device_time _after _format _next"
    for name in (*hidden.split(), "size_mm", "face", "date", "remark", "tag"):
        for odd in ODD:
            for address in ("/p/hall/entries", "/p/hall/entries/preview"):
                answer(client, address, "POST", data=good | {name: odd}, headers={"HX-Request": "true"})
    assert site.snapshot().survey.members[0].id == BEAM["id"]
    answer(client, f"/p/hall/items/{beam.id}/history")


@pytest.mark.parametrize("odd", ["\x00", "\ud800"], ids=ascii)
def test_odd_text_in_a_rescue_file(client, beam, odd):
    for name in ("remark", "_after", "_variant", "_next", "file"):
        fields = {"_kind": "moisture", "_parent": beam.id, "_entry": new_id(), "percent": "12", name: odd}
        entry = {"project": "hall", "author": "A", "what": "B", "fields": list(fields.items())}
        entry |= {"file": {"name": odd, "base64": odd}} if name == "file" else {}
        content = json.dumps({"fieldapp_rescue": 1, "entries": [entry]}).encode()
        answer(client, "/p/hall/rescue", "POST", data={"file": (io.BytesIO(content), "rescue.json")})


def test_chinese_in_the_address_to_return_to_is_escaped_for_htmx(client, beam):
    fields = {"_kind": "defects", "_variant": "knot", "_parent": beam.id, "size_mm": "20"}
    fields["_next"] = "/p/hall/?search=梁"
    reply = answer(client, "/p/hall/entries", "POST", data=fields, headers={"HX-Request": "true"})
    assert reply.headers["HX-Redirect"] == "/p/hall/?search=%E6%A2%81"


def test_an_upload_beyond_the_limit_is_told_the_limit(client):
    reply = client.post(
        "/p/hall/imports",
        content_type="multipart/form-data; boundary=x",
        environ_overrides={"CONTENT_LENGTH": str(300 * 10**6)},
    )
    assert (reply.status_code, "200 MB" in reply.text) == (413, True)


@pytest.mark.parametrize("content_type", ["application/x-www-form-urlencoded", "multipart/form-data"])
def test_a_form_beyond_the_limit_is_not_read(site, content_type):
    reply = site.client(None).post("/sign-in", data={"username": "a" * 3_000_000}, content_type=content_type)
    assert (reply.status_code, "text 2 MB" in reply.text) == (413, True)


def test_a_host_that_is_no_name(site):
    assert site.client(None).get("/sign-in", environ_overrides={"HTTP_HOST": "a" * 300}).status_code == 400
