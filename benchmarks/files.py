"""Exporting, importing and printing a whole project by the command, with the memory that each takes."""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from benchmarks.measuring import Row, megabytes, seconds, sized_row
from benchmarks.pages import saver
from benchmarks.serving import CODE, Project, command_line

_SECONDS_BETWEEN_SAVES = 0.1
# A child starts with its parent's peak, so a small process in between runs the command.
_PEAK_OF_A_COMMAND = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def workbooks(projects: Sequence[Project]) -> Iterator[Row]:
    exports = [
        _cost_of("export", "--data", project.data, "--project", CODE, project.folder / "survey.xlsx")
        for project in projects
    ]
    yield from _rows("Exporting a workbook", exports)
    imports, slowest_saves = zip(*map(_import_beside_saves, projects), strict=True)
    yield from _rows("Importing that workbook", imports)
    yield sized_row("… the slowest save meanwhile", slowest_saves)


def survey_report(projects: Sequence[Project]) -> Iterator[Row]:
    options = ("--document", "survey_report", "--lang", "zh")
    costs = [
        _cost_of("check", project.survey_file, *options, "--pdf", project.folder / "report.pdf")
        for project in projects
    ]
    yield from _rows("The survey report", costs)


def _import_beside_saves(project: Project) -> tuple[Cost, float]:
    """As a second project, while an inspector works in the first. Also gives their slowest save."""
    save = saver(project)
    command = ("import", "--data", project.data, "--project", "copy", project.folder / "survey.xlsx")
    slowest = 0.0
    with ThreadPoolExecutor(1) as pool:
        importing = pool.submit(_cost_of, *command)
        while not importing.done():
            slowest = max(slowest, seconds(save))
            time.sleep(_SECONDS_BETWEEN_SAVES)
    return importing.result(), slowest


def _rows(wait: str, costs: Sequence[Cost]) -> Iterator[Row]:
    yield sized_row(wait, [cost.seconds for cost in costs])
    yield sized_row("… its peak memory", [cost.megabytes for cost in costs], megabytes)


def _cost_of(*arguments: object) -> Cost:
    """Start-up is included. Needs Linux or macOS."""
    start = time.perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK_OF_A_COMMAND, *command_line(*arguments)]))
    return Cost(time.perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)
