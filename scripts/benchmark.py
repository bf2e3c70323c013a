"""Install, and run the benchmarks: python scripts/benchmark.py [OPTIONS OF python -m benchmarks]."""

import os
import sys

from environment import ROOT, hand_over, install

if __name__ == "__main__":
    install("benchmark")
    os.chdir(ROOT)
    hand_over("-m", "benchmarks", *sys.argv[1:])
