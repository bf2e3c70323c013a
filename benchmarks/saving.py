"""Saving a defect over HTTP: its rate, and how long it takes beside long work."""

import json
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle

from benchmarks.bench import CODE, Bench
from benchmarks.measuring import Result, duration, seconds
from benchmarks.palace import LARGE, USUAL, Data, palace
from benchmarks.serving import Client, fieldapp_server, server
from fieldapp.server.running import THREADS
from fieldapp.store.clock import new_id

_CLIENTS, _SAVES_EACH, _TURNS = 8, 60, 3
_LONGEST_WORK_SECONDS = 600
_KNOT = {"face": "bottom", "x_mm": 1200, "size_mm": 12}


def members_of(client: Client, page: int = 1) -> list[str]:
    return re.findall(r'data-entry="(\w+)"', client.ask(f"/p/{CODE}/members?page={page}").decode())


def save_knot(client: Client, member: str, **headers: str) -> bytes:
    """As the member's page sends it. The reply holds the new grade."""
    envelope = {
        "_kind": "defects",
        "_variant": "knot",
        "_stay": 1,
        "_parent": member,
        "_entry": new_id(),
        "_change": new_id(),
    }
    return client.ask(f"/p/{CODE}/entries", _KNOT | envelope, **{"HX-Request": "true"} | headers)


def _saver(port: int, page: int) -> Callable[[], object]:
    client = Client(port).sign_in()
    members = cycle(members_of(client, page))
    return lambda: save_knot(client, next(members))


def _per_second(savers: list[Callable[[], object]]) -> float:
    with ThreadPoolExecutor(len(savers)) as pool:
        taken = seconds(lambda: list(pool.map(lambda save: [save() for _ in range(_SAVES_EACH)], savers)))
    return len(savers) * _SAVES_EACH / taken


def rate(bench: Bench) -> Iterator[Result]:
    bare_server = server("benchmarks.bare_app", str(bench.folder / "bare.sqlite3"), "--threads", str(THREADS))
    with fieldapp_server(bench.installation(USUAL, "save")) as port, bare_server as bare_port:
        ours = [_saver(port, page + 1) for page in range(_CLIENTS)]
        bare: list[Callable[[], object]] = [partial(Client(bare_port).ask, "/defects", _KNOT) for _ in ours]
        rates = [(_per_second(ours), _per_second(bare)) for _ in range(_TURNS + 1)][1:]
    mine, other = map(statistics.median, zip(*rates, strict=True))
    work = f"Saving a defect, {_CLIENTS} clients"
    yield Result(work, f"{mine:.0f}/s", f"bare insert, {other:.0f}/s", mine / other, "×", 0.5, at_least=True)


def beside_long_work(bench: Bench) -> Iterator[Result]:
    """The slowest of an inspector's saves, made ten times a second while the other work runs."""
    data = bench.installation(USUAL, "busy")
    with fieldapp_server(data) as port:
        save, engineer = _saver(port, 1), Client(port).sign_in()
        alone = statistics.median(seconds(save) for _ in range(20))
        engineer.ask(f"/p/{CODE}/documents/calculation.pdf")
        job = engineer.location
        slowest = {"a long PDF": _slowest(save, lambda: b"<progress" in engineer.ask(job))}
        revised = bench.folder / "revised.json"
        revised.write_text(json.dumps(_revised(palace(LARGE))), encoding="utf-8")
        for work, file in (
            ("a large import", bench.survey_file(LARGE)),
            ("one that changes every member", revised),
        ):
            command = ["import", "--data", str(data), "--project", "other", "--overwrite", str(file)]
            with subprocess.Popen(
                [sys.executable, "-m", "fieldapp", *command], stdout=subprocess.DEVNULL
            ) as run:
                slowest[work] = _slowest(save, lambda run=run: run.poll() is None)
    for work, taken in slowest.items():
        most = 1 if work == "a long PDF" else 0.5
        yield Result(
            f"Slowest save during {work}", duration(taken), f"alone, {duration(alone)}", taken, "s", most
        )


def _revised(survey: Data) -> Data:
    """Every member is a little longer, and has a new reading."""
    for member in survey["members"]:
        member["length_mm"] += 10
        member["moisture"].append({"value_percent": 15, "location": "middle"})
    return survey


def _slowest(save: Callable[[], object], is_running: Callable[[], bool]) -> float:
    times, deadline = [], time.monotonic() + _LONGEST_WORK_SECONDS
    while is_running() and time.monotonic() < deadline:
        times.append(seconds(save))
        time.sleep(0.1)
    return max(times)
