"""Install, and serve the demo on this computer: python scripts/start.py [OPTIONS OF fieldapp serve]."""

import os
import sys

from environment import ROOT, hand_over, install

if __name__ == "__main__":
    install()
    os.environ.setdefault("FIELDAPP_DATA", str(ROOT / "data"))
    hand_over("-P", "-m", "fieldapp", "serve", "--demo", *sys.argv[1:])
