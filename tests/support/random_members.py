"""Seeded random members that are valid, however unlikely."""

from fieldapp.codes.timber import ServiceCondition, StrengthClass
from tests.support.members import cavity, crack, knot, log, rect, rot, udl

FACES = ["top", "bottom", "left", "right"]


def random_defect(rng, b, h, length):
    face = rng.choice(FACES)
    across, through = (h, b) if face in ("left", "right") else (b, h)
    start, end = sorted(rng.choice([0, length, rng.uniform(0, length)]) for _ in range(2))
    place = rng.choice([{}, {"from_mm": start, "to_mm": end}])

    def up_to(most):
        return max(
            1, most * rng.choice([1, rng.random(), rng.random() / 2, rng.random() / 4, rng.random() / 8])
        )

    offsets = {"offset_up_mm": rng.uniform(-h, h) / 3, "offset_right_mm": rng.uniform(-b, b) / 3}
    mortise = {
        "width_mm": up_to(across),
        "depth_mm": up_to(through),
        "offset_mm": rng.uniform(-1, 1) * across / 2,
    }
    return rng.choice(
        [
            rot(face, up_to(through)) | place,
            rot("all", up_to(min(b, h) / 2)) | place,
            cavity(up_to(min(b, h)), **rng.choice([{}, offsets])) | place,
            crack(face, up_to(through), height_mm=rng.choice([None, rng.uniform(0, h)])) | place,
            knot(face, start, up_to(across), dead=rng.random() < 0.5),
            {"kind": "notch", "face": face, "depth_mm": up_to(through)} | place,
            {"kind": "mortise", "face": face} | mortise | place,
            {"kind": "insect_holes", "face": face, "depth_mm": up_to(through)} | place,
            {"kind": "bow", "face": face, "offset_mm": rng.uniform(0, 40)},
        ]
    )


def random_member(rng, defects):
    """Keys for `members.assessed`, with this many defects."""
    b, h = (rng.choice([10, 150, 3000, *(rng.uniform(60, 400) for _ in range(9))]) for _ in range(2))
    length = rng.choice([100, 40000, *(rng.uniform(1000, 8000) for _ in range(8))])
    keys = {"section": rect(b, h)}
    if rng.random() < 0.4:
        keys, h = {"section": log(b, taper_mm_per_m=rng.choice([0, 0, 0, 9]))}, b
    elif rng.random() < 0.1:
        keys["glulam"] = {"lamination_mm": 30, "radius_mm": rng.choice([None, 3000])}
    points = [{"x_mm": rng.choice([0, length / 3, length]), "dead_kN": 3, "live_kN": 2}]
    loads = udl(rng.choice([None, 0, 2, 5]), rng.choice([0, 1]), on_top_face=rng.random() < 0.2)
    actions = {key: rng.choice([None, 0, 8]) for key in ("M_kNm", "V_kN", "N_kN", "My_kNm")}
    return keys | {
        "role": rng.choice(["beam", "purlin", "joist", "rafter", "column", "tie"]),
        "strength_class": rng.choice([*StrengthClass, None]),
        "code": rng.choice(["GB50005-2003", "GBJ5-88"]),
        "conditions": rng.sample(list(ServiceCondition), rng.randrange(3)),
        "length_mm": length,
        "supports": rng.choice(["simple", "simple", "cantilever", "two_span"]),
        "roof_slope_deg": rng.choice([0, 0, 30]),
        "bearing_length_mm": rng.choice([None, 50]),
        "bearing_width_mm": rng.choice([None, 80]),
        "loads": rng.choice([None, None, loads, loads | {"points": points}]),
        "actions": rng.choice([None, actions]),
        "defects": [random_defect(rng, b, h, length) for _ in range(defects)],
    }
