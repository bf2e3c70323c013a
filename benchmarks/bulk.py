"""Assessing, importing and exporting by the real commands: large against usual, with peak memory."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.bench import CODE, Bench
from benchmarks.measuring import Result, duration
from benchmarks.palace import LARGE, USUAL


def by_size(bench: Bench) -> Iterator[Result]:
    def commands(members: int) -> dict[str, list[object]]:
        workbook, fresh = bench.folder / f"{members}.xlsx", bench.folder / f"imported-{members}"
        return {
            "Assessing": ["check", bench.survey_file(members), "--json"],
            "Exporting a workbook": [
                "export",
                "--data",
                bench.installation(members),
                "--project",
                CODE,
                workbook,
            ],
            "Importing that workbook": ["import", "--data", fresh, "--project", CODE, workbook],
        }

    usual_commands = commands(USUAL)
    for work, command in commands(LARGE).items():
        (usual, _), (large, megabytes) = _run(usual_commands[work]), _run(command)
        yield Result(f"{work}, large", duration(large), f"usual, {duration(usual)}", large / usual, "×", 12)
        yield Result(f"{work}, large: peak memory", "", "", megabytes, "MB", 500)


def _run(arguments: list[object]) -> tuple[float, float]:
    """Seconds and peak megabytes. Needs Linux or macOS."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "fieldapp", *map(str, arguments)], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"fieldapp {arguments[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
