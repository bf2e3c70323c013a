"""Write constraints.txt from the newest releases that pyproject.toml allows: python scripts/pin.py."""

import json
import subprocess
import sys
import tomllib

from environment import CONSTRAINTS, ROOT

HEADING = "# The versions that fieldapp is tested with. Written by scripts/pin.py.\n"
INTEL_MAC = 'sys_platform == "darwin" and platform_machine == "x86_64"'
OTHER_MACHINES = 'sys_platform != "darwin" or platform_machine != "x86_64"'
LAST_FOR_INTEL_MACS = {"cryptography": "48.0.1"}
"""Later releases have no wheel for them."""


def pins_of(name: str, version: str) -> list[str]:
    if name not in LAST_FOR_INTEL_MACS:
        return [f"{name}=={version}\n"]
    return [f"{name}=={version}; {OTHER_MACHINES}\n", f"{name}=={LAST_FOR_INTEL_MACS[name]}; {INTEL_MAC}\n"]


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = [
        *project["dependencies"],
        *(r for extra in project["optional-dependencies"].values() for r in extra),
    ]
    resolve = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--quiet"]
    report = json.loads(subprocess.check_output([*resolve, "--report", "-", *wanted]))
    found = (item["metadata"] for item in report["install"])
    versions = {each["name"].lower().replace("_", "-"): each["version"] for each in found}
    pins = sorted(pin for name, version in versions.items() for pin in pins_of(name, version))
    CONSTRAINTS.write_text(HEADING + "".join(pins), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
