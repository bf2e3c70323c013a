"""Install, and run the tests: python scripts/test.py [--quick] [OPTIONS OF pytest]."""

import os
import sys

from environment import ROOT, hand_over, install

# One more than there are cores, as tests of browsers and servers spend part of their time waiting.
IN_PARALLEL = (f"--numprocesses={min((os.cpu_count() or 1) + 1, 4)}", "--dist=worksteal")

if __name__ == "__main__":
    install("test")
    os.chdir(ROOT)
    # Or each server and job that a test starts would compile the package again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    hand_over("-m", "pytest", "-rfEs", *IN_PARALLEL, *sys.argv[1:])
