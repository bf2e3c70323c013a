"""Pages in a large project against a usual one, and their weight on the wire."""

import re
import zlib
from collections.abc import Iterator
from functools import partial
from urllib.parse import urljoin

from benchmarks.bench import CODE, Bench
from benchmarks.measuring import Result, duration, in_turns
from benchmarks.palace import LARGE, USUAL
from benchmarks.saving import members_of, save_knot
from benchmarks.serving import Client, fieldapp_server

_PAGES = {
    "Member page": "items/{member}",
    "Member's capacity page": "items/{member}/capacity",
    "Member list": "members",
    "Overview": "",
    "Drawings": "plan",
}
# What every browser accepts, even on plain HTTP. Static files are streamed, which gzip alone does not serve.
_COMPRESSED = {"Accept-Encoding": "gzip, deflate"}
_GZIP_OR_DEFLATE = zlib.MAX_WBITS + 32
# What a page, a style sheet or a script makes the browser load.
_LOADED = re.compile(
    r'<(?:script|img|link)[^>]* (?:src|href)="([^"]+)"|url\("([^"]+)"\)|(?:from|import) "([^"]+\.js)"'
)


def by_size(bench: Bench) -> Iterator[Result]:
    with (
        fieldapp_server(bench.installation(LARGE)) as one,
        fieldapp_server(bench.installation(USUAL)) as other,
    ):
        clients = [Client(port).sign_in() for port in (one, other)]
        for name, path in _PAGES.items():
            asks = [
                partial(each.ask, f"/p/{CODE}/" + path.format(member=members_of(each)[0])) for each in clients
            ]
            large, usual = in_turns(asks[0], asks[1], 40)
            yield Result(
                f"{name}, large", duration(large), f"usual, {duration(usual)}", large / usual, "×", 1.5
            )


def on_the_wire(bench: Bench) -> Iterator[Result]:
    """Bodies as sent. The maths font is counted even where the browser would not need it."""
    with fieldapp_server(bench.installation(USUAL, "wire")) as port:
        client = Client(port).sign_in()
        member = members_of(client)[0]
        for name in ("Member page", "Member's capacity page"):
            size = _with_all_it_loads(client, f"/p/{CODE}/" + _PAGES[name].format(member=member), set())
            yield Result(f"{name}, first visit", "", "", size / 1000, "kB", 150)
        yield Result(
            "Reply to a save", "", "", len(save_knot(client, member, **_COMPRESSED)) / 1000, "kB", 10
        )


def _with_all_it_loads(client: Client, path: str, seen: set[str]) -> int:
    if path.split("?")[0] in seen:
        return 0
    seen.add(path.split("?")[0])
    sent = client.ask(path, None, **_COMPRESSED)
    text = (zlib.decompress(sent, _GZIP_OR_DEFLATE) if client.encoding else sent).decode(errors="replace")
    loaded = (urljoin(path, "".join(found)) for found in _LOADED.findall(text))
    return len(sent) + sum(_with_all_it_loads(client, each, seen) for each in loaded)
