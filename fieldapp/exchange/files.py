"""Any file that a user brings, as a survey."""

import json
from pathlib import Path

from fieldapp.survey import Survey


def read_survey(path: Path) -> Survey:
    return Survey.read(json.loads(path.read_bytes()))
