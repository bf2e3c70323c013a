"""Design values (GB 50005 4.1.7, 4.2.1, 4.2.3; GBJ 5-88 3.2.1, 附表 7.1; CECS 4.1.6) and grades (附录二)."""

import math

KEYS = ("f_m", "f_c", "f_t", "f_v", "f_c90", "E")
TABLE = {
    "TC17A": (17, 16, 10, 1.7, 2.3, 10000),
    "TC17B": (17, 15, 9.5, 1.6, 2.3, 10000),
    "TC15A": (15, 13, 9, 1.6, 2.1, 10000),
    "TC15B": (15, 12, 9, 1.5, 2.1, 10000),
    "TC13A": (13, 12, 8.5, 1.5, 1.9, 10000),
    "TC13B": (13, 10, 8, 1.4, 1.9, 9000),
    "TC11A": (11, 10, 7.5, 1.4, 1.8, 9000),
    "TC11B": (11, 10, 7, 1.2, 1.8, 9000),
    "TB20": (20, 18, 12, 2.8, 4.2, 12000),
    "TB17": (17, 16, 11, 2.4, 3.8, 11000),
    "TB15": (15, 14, 10, 2.0, 3.1, 10000),
    "TB13": (13, 12, 9, 1.4, 2.4, 8000),
    "TB11": (11, 10, 8, 1.3, 2.1, 7000),
}
SPECIES = {  # class in 2003, class in 1988
    "柏木": ("TC17A", "TC17A"),
    "东北落叶松": ("TC17B", "TC17B"),
    "马尾松": ("TC13A", "TC13A"),
    "红松": ("TC13B", "TC13B"),
    "杉木": ("TC11A", "TC11B"),
    "栎木": ("TB17", "TB20"),
    "水曲柳": ("TB15", "TB17"),
    "桦木": ("TB15", "TB15"),
}
LEAST_TEST = {"TC11": 45, "TC13": 54, "TC15": 60, "TC17": 74}
LEAST_TEST |= {"TB11": 58, "TB13": 68, "TB15": 81, "TB17": 92, "TB20": 104}
K_Q = {"f_c": 0.576, "f_t": 0.32076, "f_m": 0.40851, "f_v": 0.53136}
CONDITIONS = {  # on strengths, on E
    "outdoor": (0.9, 0.85),
    "hot": (0.8, 0.8),
    "permanent_load": (0.8, 0.8),
    "non_building": (0.9, 1),
    "temporary": (1.2, 1),
    "wet": (1, 0.9),
}
LIFE = {5: 1.1, 25: 1.05, 50: 1, 100: 0.9}
GRADES = ("I", "II", "III", "below")
NOISE = 1 + 1e-9


def is_1988(item):
    return item.get("code") == "GBJ5-88"


def _name(item):
    return item.get("strength_class") or item["species"]


def strength_class(item):
    return SPECIES[_name(item)][is_1988(item)] if _name(item) in SPECIES else _name(item)


def table_values(item):
    return dict(zip(KEYS, TABLE[strength_class(item)], strict=True))


def design_values(item, more_conditions=(), uncut_log=False, large=False):
    values, tests = table_values(item), item.get("clear_wood_MPa", {})
    conditions = {*item.get("conditions", ()), *more_conditions}
    weakness = min(1, tests.get("f_m", math.inf) / LEAST_TEST[strength_class(item)[:4]])
    for key in KEYS:
        if key != "E":
            values[key] = min(values[key] * weakness, K_Q[key] * tests[key] if key in tests else math.inf)
        for condition in conditions:
            building_work = condition == "temporary" and is_1988(item) and key != "E"
            values[key] *= 1.3 if building_work else CONDITIONS[condition][key == "E"]
        if "wet" in conditions and (key == "f_c90" or (key == "f_m" and "落叶松" in _name(item))):
            values[key] *= 0.9
        if not is_1988(item):
            values[key] *= LIFE[item.get("design_life_years", 50)]
        if uncut_log and key in ("f_m", "f_c", "E"):
            values[key] *= 1.15
        if large and (key == "f_m" or (key != "E" and not is_1988(item))):
            values[key] *= 1.1
    return values


def gamma_0(item):
    return item.get("gamma_0", 1.1 if item.get("design_life_years", 50) >= 100 else 1.0)


def required_grade(member):
    return {"tie": 0, "column": 2}.get(member["role"], 1)


def form(section):
    if section["shape"] == "round":
        return "log"
    short, long = sorted((section["b_mm"], section["h_mm"]))
    return "board" if long >= 3 * short else "square"


def _grade(value, limits):
    return next((grade for grade, limit in enumerate(limits) if value <= limit * NOISE), 3)


def knot_windows(member):
    """(knots, their grade) for the 150 mm that start at each knot."""
    section, kind = member["section"], form(member["section"])
    knots = [d for d in member.get("defects", ()) if d["kind"] == "knot"]
    knots = [knot for knot in knots if knot["size_mm"] >= 10 or knot.get("dead")]
    for first in knots:
        near = [k for k in knots if 0 <= k["x_mm"] - first["x_mm"] <= 150]
        near = [k for k in near if kind == "log" or k["face"] == first["face"]]
        total = sum(k["size_mm"] for k in near)
        if kind == "log":
            girth = math.pi * section["d_mm"]
            yield near, _grade(total / girth, (1 / 4, 1 / 3, math.inf))
            limits = (1 / 12 if first.get("at_joint") else 1 / 10, 1 / 6, 1 / 6)
            yield [first], _grade(first["size_mm"] / girth, limits)
        else:
            at_joint = any(k.get("at_joint") for k in near)
            limits = {
                "square": (1 / 4 if at_joint else 1 / 3, 2 / 5, 1 / 2),
                "board": (1 / 5 if at_joint else 1 / 4, 1 / 3, 2 / 5),
            }
            face = section["b_mm" if first["face"] in ("top", "bottom") else "h_mm"]
            yield near, _grade(total / face, limits[kind])


def grade(member):
    kind, defects = form(member["section"]), member.get("defects", ())
    grades = [0, *(found for _, found in knot_windows(member))]
    for defect in defects:
        if defect["kind"] in ("surface_decay", "heart_decay", "insect_holes"):
            grades.append(3)
        if defect["kind"] == "slope_of_grain":
            grades.append(_grade(defect["mm_per_m"], (80, 120, 150) if kind == "log" else (50, 80, 120)))
        if defect["kind"] == "pith" and kind == "board":
            grades.append(3)
    cracks = [d for d in defects if d["kind"] == "crack" and d.get("at_joint")]
    if cracks and kind == "board":
        grades.append(3)
    if cracks and kind == "square":
        for faces in (("left", "right"), ("top", "bottom")):
            depth = sum(max((c["depth_mm"] for c in cracks if c["face"] == f), default=0) for f in faces)
            grades.append(_grade(depth / member["section"]["b_mm"], (1 / 4, 1 / 3, math.inf)))
    return GRADES[max(grades)]
