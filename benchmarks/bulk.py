"""Assessing, importing and exporting by the real commands: large against usual, with peak memory."""

import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.bench import CODE, Bench
from benchmarks.measuring import Result, duration
from benchmarks.palace import LARGE, USUAL

# A child starts with its parent's peak, so a small process in between runs the command.
_PEAK_OF_A_COMMAND = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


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
        (usual, _), (large, megabytes) = run_command(usual_commands[work]), run_command(command)
        yield Result(f"{work}, large", duration(large), f"usual, {duration(usual)}", large / usual, "×", 12)
        yield Result(f"{work}, large: peak memory", "", "", megabytes, "MB", 500)


def run_command(arguments: list[object]) -> tuple[float, float]:
    """Seconds and peak megabytes. Needs Linux or macOS."""
    command = [sys.executable, "-m", "fieldapp", *map(str, arguments)]
    start = time.perf_counter()
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK_OF_A_COMMAND, *command]))
    return time.perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024) / 1e6
