"""Install, and run the tests: python scripts/test.py [OPTIONS OF pytest]."""

import os
import sys

from environment import ROOT, hand_over, install

if __name__ == "__main__":
    install("test")
    os.chdir(ROOT)
    in_parallel = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
    hand_over("-m", "pytest", "-rfEs", *in_parallel, *sys.argv[1:])
