"""Run the benchmarks and print a Markdown table."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import bulk, dossier, engine, load_path, pages, saving
from benchmarks.bench import Bench

BENCHMARKS = {
    "check": engine.bending_check,
    "propose": engine.proposing,
    "save": saving.rate,
    "busy": saving.beside_long_work,
    "pages": pages.by_size,
    "wire": pages.on_the_wire,
    "bulk": bulk.by_size,
    "statics": load_path.against_a_frame_solver,
    "linked": load_path.cost,
    "linked-pages": load_path.pages,
    "dossier": dossier.per_page,
    "report": dossier.survey_report,
}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}")
    machine = f"{platform.system()} {platform.machine()}"
    print(f"{machine}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | fieldapp | Against | Result | Target | Met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in names or BENCHMARKS:
            for result in BENCHMARKS[name](bench):
                print(result.row(), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
