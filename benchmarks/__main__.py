"""Measure what people wait for, and print the tables of docs/benchmarks.md."""

import os
import platform
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from benchmarks import documents, files, load_path, pages
from benchmarks.measuring import Row
from benchmarks.palace import SIZES
from benchmarks.serving import Project, served_palace


def by_size(folder: Path) -> None:
    with ExitStack() as servers:
        projects = [servers.enter_context(served_palace(folder / str(halls), halls)) for halls in SIZES]
        _print_table(("Wait", "One hall", "Usual", "Large", "Large ÷ usual"), _waits_in(projects))


def _waits_in(projects: Sequence[Project]) -> Iterator[Row]:
    # The lists come first, since nothing has been assessed yet.
    yield pages.lists_after_an_import(projects)
    yield from pages.reading(projects)
    yield from pages.changing(projects)
    yield from files.workbooks(projects)
    yield from files.survey_report(projects)


def building(folder: Path) -> None:
    with ExitStack() as servers:
        served = (served_palace(folder / f"as-one-{halls}", halls, as_one_building=True) for halls in SIZES)
        projects = [servers.enter_context(each) for each in served]
        _print_table(
            ("All in one building", "One hall", "Usual", "Large", "Large ÷ usual"),
            pages.in_one_building(projects),
        )


def hall(_folder: Path) -> None:
    _print_table(("One hall", "fieldapp", "PyNiteFEA", "Compared"), load_path.against_a_frame_solver())


def demo(folder: Path) -> None:
    _print_table(("Document of the demo", "Pages", "Wait"), documents.of_the_demo(folder / "demo"))


def _print_table(head: Row, rows: Iterable[Row]) -> None:
    print(f"\n| {' | '.join(head)} |\n{'|---' * len(head)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


TABLES = {"sizes": by_size, "building": building, "hall": hall, "documents": demo}


def main(names: list[str]) -> None:
    if unknown := set(names) - set(TABLES):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(TABLES)}")
    machine = f"{platform.system()} {platform.machine()}"
    print(f"{machine}, {os.cpu_count()} cores, Python {platform.python_version()}, SQLite.")
    with tempfile.TemporaryDirectory() as folder:
        for name in names or TABLES:
            TABLES[name](Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
