"""What one member's record of work can lend to another's that was done with it."""

from collections.abc import Mapping
from typing import Any

_ITS_OWN = frozenset({"id", "retest_of", "rework", "bonded_again", "prestrain", "jacked_kN"})
_OF_THE_DAY = frozenset(
    {"kind", "date", "temperature_C", "humidity_percent", "inspector"}
    # Of a site log.
    | {"batches", "steps", "hidden_work_by", "hidden_work_on", "cure_temperature_C", "loaded_on", "outdoor"}
    | {"maker_cure_days", "cold_measures", "weighing_error_percent", "no_putty", "covered_h", "no_laps"}
    | {"primer_thickness_mm", "layer_waits_min", "interlayer_thickness_mm", "adhesive_thickness_mm"}
    # Of a pull-off test.
    | {"method", "tested_by", "tester_model", "tester_range_kN", "calibrated_on", "preparation", "sampled_by"}
    | {"loading_rate_N_per_min"}
)


def circumstances(record: Mapping[str, Any]) -> dict[str, Any]:
    """The day, people, materials and method. Nothing that is measured on the member itself."""
    return {key: value for key, value in record.items() if key in _OF_THE_DAY}


def shared_with(record: Mapping[str, Any], number: str) -> dict[str, Any]:
    """The whole record, for the member or joint with this number. Its own number says where it came from."""
    shared = {key: value for key, value in record.items() if key not in _ITS_OWN}
    return shared | {"id": f"{record['id'][:39]}/{number[-40:]}"}
