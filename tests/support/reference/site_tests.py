"""Pull-off groups (CECS A.5, B.4.2, B.6) and voids (6.2), in exact fractions."""

import math
from fractions import Fraction
from statistics import mean


def _exact(number):
    return Fraction(str(number))


def pull_off(group):
    area = _exact(group.get("area_mm2", math.pi * 20**2))
    tests = [(_exact(s["load_N"]) / area, s["mode"]) for s in group["specimens"]]
    return _laboratory(tests) if group.get("method") == "lab" else _site(tests)


def _site(tests):
    if len(tests) < 3:
        return {"verdict": "incomplete"}
    strengths = [strength for strength, _ in tests]
    if all(mode == "A" for _, mode in tests) or (mean(strengths) >= 2.5 and min(strengths) >= 2.25):
        verdict = "pass"
    else:
        verdict = "fail" if any(mode in "BC" and strength < 2.5 for strength, mode in tests) else "retest"
    return {"mean_MPa": float(mean(strengths)), "verdict": verdict}


def _laboratory(tests):
    if len(tests) < 5:
        return {"verdict": "incomplete"}
    if any(mode == "B" for _, mode in tests):
        return {"verdict": "fail"}
    sound = [strength for strength, mode in tests if mode == "A"]
    kept = [strength for strength in sound if abs(strength - mean(sound)) <= mean(sound) * 15 / 100]
    if len(kept) < 3:
        return {"verdict": "retest"}
    return {"mean_MPa": float(mean(kept)), "verdict": "pass" if mean(kept) >= 2.5 else "fail"}


def voids(survey):
    area, found = _exact(survey["bonded_area_m2"]), survey["voids_mm2"]
    percent = sum(found) / area / 10_000
    failed = percent >= 5 or len(found) > 10 * max(area, 1) or survey.get("centreline_offset_mm", 0) > 10
    return {
        "void_percent": float(percent),
        "treatments": ["inject" if void < 1000 else "cut_and_patch" for void in found],
        "verdict": "fail" if failed else "repair" if found else "pass",
    }


def groups_required(area_m2):
    return 1 if area_m2 < 500 else 2 * math.ceil(area_m2 / 1000)
