"""A second calculator, written from the standards without the engine: plain floats and brute force.

It imports nothing from fieldapp. It reads a survey file's data and gives what `check --json` must contain.
"""

from tests.support.reference import frp, members, site_tests


def expected(survey):
    calculators = {
        "members": members.member,
        "joints": frp.joint,
        "pull_off_groups": site_tests.pull_off,
        "bond_surveys": site_tests.voids,
    }
    values = {
        key: {item["id"]: calculate(item) for item in survey[key]}
        for key, calculate in calculators.items()
        if key in survey
    }
    if "bonded_area_m2" in survey:
        values["pull_off_groups_required"] = site_tests.groups_required(survey["bonded_area_m2"])
    return values


def differences(wanted, got, path=""):
    """(path, wanted, got) of every value that is missing, or off by more than 0.2 %."""
    if isinstance(wanted, dict):
        for key, value in wanted.items():
            yield from differences(value, got.get(key) if isinstance(got, dict) else None, f"{path}/{key}")
    elif isinstance(wanted, float) and isinstance(got, int | float):
        if abs(wanted - got) > 0.002 * abs(wanted) + 1e-9:
            yield path, wanted, got
    elif wanted != got:
        yield path, wanted, got
