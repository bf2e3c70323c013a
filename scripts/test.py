"""Install, and run the tests: python scripts/test.py [--quick] [OPTIONS OF pytest]."""

import os
import sys

from environment import ROOT, hand_over, install

IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")

if __name__ == "__main__":
    install("test")
    os.chdir(ROOT)
    hand_over("-m", "pytest", "-rfEs", *IN_PARALLEL, *sys.argv[1:])
