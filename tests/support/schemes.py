"""Fully detailed FRP schemes, and seeded random ones that fit a member."""

import math

CARBON = {"product": "carbon_sheet_I", "layers": 1, "t_mm": 0.167}
SHEETS = ["carbon_sheet_I", "carbon_sheet_II", "glass_sheet", "aramid_sheet", "hybrid"]
PLATES = ["carbon_plate_I", "carbon_plate_II", "glass_plate", "aramid_plate"]
RODS = ["carbon_rod", "glass_rod", "aramid_rod"]
HYBRID = {
    "id": "hybrid",
    "form": "sheet",
    "fibre": "hybrid",
    "strength_MPa": 2600,
    "modulus_MPa": 160_000,
    "elongation_percent": 1.8,
    "design_strength_MPa": 1100,
}
WITH_HYBRID = {"products": [HYBRID]}


def bonded(**keys):
    details = {"width_mm": 120, "end_hoops": 1, "hoop_width_mm": 100, "lap_mm": 100}
    return {"scheme": "sheet_flexure"} | CARBON | details | keys


def embedded(scheme="nsm_flexure", **keys):
    grooves = {"area_mm2": 157, "groove_w_mm": 32, "groove_d_mm": 20, "grooves": 2}
    return {"scheme": scheme, "product": "carbon_rod"} | grooves | keys


def shear_sheet(**keys):
    return {"scheme": "sheet_shear", "layout": "u"} | CARBON | keys


def wrap(**keys):
    details = {"layers": 2, "strip_width_mm": 100, "strip_spacing_mm": 200, "lap_mm": 100}
    return {"scheme": "column_wrap"} | CARBON | details | keys


def random_scheme(rng, member, amount=1.0):
    """`amount` scales the FRP and its grooves."""
    section, length = member["section"], member["length_mm"]
    b, h = (section.get(key) or section["d_mm"] for key in ("b_mm", "h_mm"))
    start, end = sorted(rng.uniform(0, length) for _ in range(2))
    common = rng.choice([{}, {}, {"from_mm": start, "to_mm": end}, {"to_mm": end}])
    common |= {"use_printed": amount == 1 and rng.random() < 0.15}
    sheet = {
        "product": rng.choice(SHEETS),
        "layers": rng.randint(1, 6),
        "t_mm": amount * rng.uniform(0.05, 0.5),
    }
    w, d = amount * rng.uniform(0.01, 0.5) * min(b, h), min(300, rng.uniform(0.01, 0.33) * min(b, h))
    bars = {"product": rng.choice(PLATES + RODS), "groove_w_mm": w, "groove_d_mm": d}
    bars |= {"area_mm2": min(20_000, rng.uniform(0.05, 1) * w * d)}
    left_on = rng.choice([0, 0, 2, 500])
    if member["role"] == "column":
        wrapped = wrap(
            **sheet, alpha_short=rng.choice([None, 0.4]), strip_spacing_mm=rng.choice([100, 200, 900])
        )
        return rng.choice([wrapped, embedded("nsm_column", **bars)]) | common | {"left_on_kN": left_on}
    flexural = {"face": rng.choice(["bottom", "bottom", "top"]), "prestrain": rng.choice([0, 0, 0.003])}
    flexural |= {"left_on_kNm": left_on}
    width = rng.uniform(0.1, 1) * (math.pi * h / 2 if section["shape"] == "round" else b)
    height = rng.choice([None, max(1, rng.uniform(0.3, 1) * h)])
    schemes = [
        bonded(**sheet, **flexural, width_mm=width),
        bonded(**flexural, product=rng.choice(PLATES), t_mm=amount * 1.4, width_mm=width),
        embedded(**bars, **flexural, m=rng.choice([0.1, 0.3, 0.5, 0.9, 2])),
        shear_sheet(**sheet, height_mm=height, left_on_kN=left_on),
    ]
    return rng.choice(schemes) | common
