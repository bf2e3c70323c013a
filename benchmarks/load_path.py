"""The load path against a frame solver, and what it costs in a large project."""

import gc
import json
import random
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cache, partial
from pathlib import Path

from benchmarks.bench import CODE, Bench
from benchmarks.frame_model import Frame
from benchmarks.measuring import Result, duration, in_turns
from benchmarks.palace import LARGE, USUAL, Data, observations
from benchmarks.serving import Client, fieldapp_server
from fieldapp.assess.items import assess_item
from fieldapp.assess.load_path import LoadedMember, take_down_of, with_loads
from fieldapp.assess.results import finding_data, results
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import find_project
from fieldapp.survey import Survey
from fieldapp.survey.building.hall import HallTemplate, hall_survey

_TEMPLATE = Path(__file__).parents[1] / "tests" / "cases" / "building" / "hall.template.json"
_PAGES = {"Member page": "", "Loads page": "/load-path", "Capacity page": "/capacity"}
_BETWEEN_COLLECTIONS = 100
_DEEPEST = "H0-Z-B2"
"""An inner column of a middle frame, which has the most above it."""


@cache
def _hall() -> Data:
    return hall_survey(HallTemplate.read(json.loads(_TEMPLATE.read_bytes()))).as_data()


def against_a_frame_solver(_bench: Bench) -> Iterator[Result]:
    hall = _hall()
    ours = results(Survey.read(hall))["members"]
    frame = Frame(hall).solve()
    differences = [
        abs(found[f"{case}_kN"] - theirs) / max(abs(theirs), 1e-3)
        for id, member in ours.items()
        for case in ("dead", "live")
        for found, theirs in zip(member["reactions"], frame.reactions(id, case) or (), strict=False)
    ]
    work = f"A hall of {len(ours)} members"
    yield Result(
        f"{work}: worst of {len(differences)} reactions", "", "PyNiteFEA", 100 * max(differences), "%", 0.2
    )
    works = (lambda: results(Survey.read(hall)), lambda: Frame(hall).solve())
    turns = [[_cpu_seconds(work) for work in works] for _ in range(11)]
    mine, other = map(statistics.median, zip(*turns, strict=True))
    against = f"PyNiteFEA's statics, {duration(other)}"
    yield Result(f"{work}: every check", duration(mine), against, mine / other, "×", 1)


def linked_palace(members: int) -> Data:
    """Halls from the template, with observations as in the other benchmarks on all but the short posts."""
    chance = random.Random(0)
    hall = _hall()
    halls = [f"H{n}" for n in range(round(members / len(hall["members"])))]
    copies = [
        member
        | {"id": f"{name}-{member['id']}", "building": name}
        | {"rests_on": [seat | {"member": f"{name}-{seat['member']}"} for seat in member.get("rests_on", ())]}
        | (observations(chance, int(member["length_mm"])) if member["length_mm"] > 1000 else {})
        for name in halls
        for member in hall["members"]
    ]
    return {"buildings": [{"id": name} for name in halls], "decks": hall["decks"], "members": copies}


def _typed(data: Data) -> Data:
    """The same members with the same loads, typed on each."""
    survey = Survey.read(data)
    members = []
    for body, member in zip(data["members"], survey.members, strict=True):
        loaded = with_loads(member, take_down_of(member, survey))
        assert isinstance(loaded, LoadedMember)
        loads = loaded.model_dump(mode="json", include={"loads", "actions"}, exclude_none=True)
        members.append(body | loads | {"carries": [], "rests_on": []})
    return data | {"members": members}


def _cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _assessing(data: Data) -> Iterator[None]:
    """It stops after reading and after each member, so that two projects can take turns."""
    survey = Survey.read(data)
    yield
    for member in survey.members:
        finding_data(assess_item("members", member, survey), "en")
        yield


def cost(_bench: Bench) -> Iterator[Result]:
    linked = linked_palace(LARGE)
    runs = [_assessing(data) for data in (linked, _typed(linked))]
    taken = [0.0, 0.0]
    chance = random.Random(0)
    # A collection would fall on whichever had the turn, and the second to see a section finds it cached.
    gc.disable()
    for turn in range(len(linked["members"]) + 1):
        for which in (0, 1) if chance.random() < 0.5 else (1, 0):
            taken[which] += _cpu_seconds(partial(next, runs[which]))
        if turn % _BETWEEN_COLLECTIONS == 0:
            gc.collect(1)
    gc.enable()
    ours, typed = taken
    work = f"Assessing {len(linked['members']):,} linked members"
    against = f"their loads typed, {duration(typed)}"
    yield Result(work, duration(ours), against, 100 * (ours / typed - 1), "% more", 15)


def pages(bench: Bench) -> Iterator[Result]:
    folders = [bench.installation(size, "linked", linked_palace) for size in (LARGE, USUAL)]
    addresses = [f"/p/{CODE}/items/{_entry_of(folder)}" for folder in folders]
    with fieldapp_server(folders[0]) as one, fieldapp_server(folders[1]) as other:
        clients = [Client(port).sign_in() for port in (one, other)]
        for name, tab in _PAGES.items():
            asks = [
                partial(client.ask, address + tab) for client, address in zip(clients, addresses, strict=True)
            ]
            large, usual = in_turns(asks[0], asks[1], 40)
            work = f"{name} of a linked column, large"
            yield Result(work, duration(large), f"usual, {duration(usual)}", large / usual, "×", 1.5)


def _entry_of(folder: Path) -> str:
    with closing(Database(folder)) as database, database.session() as session:
        project = find_project(session, CODE)
        node = load_project(session, project).find("members", _DEEPEST) if project else None
    if node is None:
        raise LookupError(_DEEPEST)
    return node.id
