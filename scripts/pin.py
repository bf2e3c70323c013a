"""Write constraints.txt from the newest releases that pyproject.toml allows: python scripts/pin.py."""

import json
import subprocess
import sys
import tomllib

from environment import CONSTRAINTS, ROOT

HEADING = "# The versions that fieldapp is tested with. Written by scripts/pin.py.\n"


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = [
        *project["dependencies"],
        *(r for extra in project["optional-dependencies"].values() for r in extra),
    ]
    resolve = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--quiet"]
    report = json.loads(subprocess.check_output([*resolve, "--report", "-", *wanted]))
    found = (item["metadata"] for item in report["install"])
    pins = sorted(f"{each['name'].lower().replace('_', '-')}=={each['version']}\n" for each in found)
    CONSTRAINTS.write_text(HEADING + "".join(pins), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
