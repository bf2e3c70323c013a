"""Pages and saves over HTTP, in projects of each size."""

import time
import uuid
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, cycle

from benchmarks.measuring import Row, Work, in_turns, seconds, sized_row
from benchmarks.serving import Project

_TURNS = 20
_CHANGES = 5
_LONGEST_ASSESSING_SECONDS = 600
_COLUMN = "H0-Z-B2"
"""An inner column of a middle frame, which has the most above it."""
_RIDGE_PURLIN = "H0-T2-4"
"""Its weight goes down through posts and beams to four columns."""
_PAGES = {
    "A member's page": "items/{member}",
    "Its loads": "items/{member}/load-path",
    "Its capacity": "items/{member}/capacity",
    "The list of members": "members",
    "The overview": "",
    "A building's drawings": "plan",
}
_STILL_ASSESSING = b'id="assessed" hx-get'
"""What makes the browser ask for a list again."""


def lists_after_an_import(projects: Sequence[Project]) -> Row:
    times = [seconds(partial(_until_assessed, project)) for project in projects]
    return sized_row("The lists, complete after an import", times)


def reading(projects: Sequence[Project]) -> Iterator[Row]:
    members = {project: project.entry_of(_COLUMN) for project in projects}
    for name, path in _PAGES.items():
        asks = [partial(project.ask, path.format(member=members[project])) for project in projects]
        yield sized_row(name, in_turns(asks, _TURNS))


def changing(projects: Sequence[Project]) -> Iterator[Row]:
    times = in_turns([_remeasurer(project) for project in projects], _CHANGES)
    yield sized_row("The lists, complete after a change in one hall", times)
    yield sized_row("Saving a defect", in_turns([saver(project) for project in projects], _TURNS))


def in_one_building(projects: Sequence[Project]) -> Iterator[Row]:
    """What must not wait for the rest of a building, however large. Each save leaves all of it stale."""
    yield sized_row("Saving a defect", in_turns([saver(project) for project in projects], _TURNS))
    asks = [partial(project.ask, f"items/{project.entry_of(_COLUMN)}") for project in projects]
    yield sized_row("A member's page", in_turns(asks, _TURNS))


def saver(project: Project) -> Work:
    """Each call saves a knot as a member's page does, on the hall's purlins in turn."""
    purlins = [f"H0-T{bay}-{row}" for bay in range(1, 4) for row in range(1, 8)]
    members = cycle([project.entry_of(purlin) for purlin in purlins])

    def save() -> None:
        knot = {"_kind": "defects", "_variant": "knot", "face": "bottom", "x_mm": 1200, "size_mm": 12}
        envelope = {"_parent": next(members), "_entry": uuid.uuid4().hex, "_change": uuid.uuid4().hex}
        project.ask("entries", knot | envelope | {"_stay": 1}, **{"HX-Request": "true"})

    return save


def _remeasurer(project: Project) -> Work:
    """Each call gives the ridge purlin another diameter, and waits for the overview to show the results."""
    purlin = project.entry_of(_RIDGE_PURLIN)
    diameters = count(280)

    def remeasure() -> None:
        project.ask(f"items/{purlin}/size", {"section": "round", "section.round.d_mm": next(diameters)})
        _until_assessed(project)

    return remeasure


def _until_assessed(project: Project) -> None:
    deadline = time.monotonic() + _LONGEST_ASSESSING_SECONDS
    while _STILL_ASSESSING in project.ask(""):
        if time.monotonic() > deadline:
            raise TimeoutError("The overview is still waiting for results")
