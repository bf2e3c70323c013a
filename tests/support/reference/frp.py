"""The gains of CECS chapter 4, uncapped, and its mortise-tenon joint."""

import math

from tests.support.reference import timber

PRODUCTS = {  # modulus, design strength, elongation
    "carbon_sheet_I": (230e3, 1600, 0.016),
    "carbon_sheet_II": (210e3, 1300, 0.014),
    "glass_sheet": (80e3, 600, 0.02),
    "aramid_sheet": (110e3, 950, 0.02),
    "carbon_plate_I": (160e3, 1050, 0.016),
    "carbon_plate_II": (140e3, 950, 0.015),
    "glass_plate": (40e3, 320, 0.02),
    "aramid_plate": (70e3, 550, 0.025),
    "carbon_rod": (140e3, None, 0.015),
    "glass_rod": (40e3, None, 0.013),
    "aramid_rod": (65e3, None, 0.02),
}


def modular_ratio(member, scheme):
    return PRODUCTS[scheme["product"]][0] / timber.table_values(member)["E"]


def bonded_gains(section, scheme, k):
    """4.2.2: the adopted gain, and the printed one where there is one."""
    b, h, area = section.width, section.depth, k * scheme["layers"] * scheme["t_mm"] * scheme["width_mm"]
    if section.is_round:
        r, half_angle = h / 2, scheme["width_mm"] / h
        drops = [r * math.cos(half_angle * (i + 0.5) / 200) for i in range(200)]
        shift = area * sum(drops) / 200 / (math.pi * r**2 + area)
        inertia = math.pi * r**2 * (r**2 / 4 + shift**2) + area * sum((y - shift) ** 2 for y in drops) / 200
        return inertia / (r - shift) / (math.pi * r**3 / 4), None
    if not scheme["product"].startswith("carbon_sheet"):
        h_t = b * h * h / 2 / (b * h + area)
        return (b * (h_t**3 + (h - h_t) ** 3) / 3 + area * h_t**2) / h_t / (b * h * h / 6), None
    h_t = 0.9985 * b * h * h / (2 * 2.591 * area + 2 * b * h)
    terms = (b * h_t**2 / 3, area * h_t, b * (h - h_t) ** 3 / 3 / h_t)
    few, many = (
        sum(c * term for c, term in zip(factors, terms, strict=True)) / (b * h * h / 6)
        for factors in ((1, 1.189, 1), (2.841, 3.351, 0.2528))
    )
    return few, few if scheme["layers"] <= 2 else many


def _ultimate_moment(strips, h, m):
    """4.2.1, for strips of (height, area, may yield), with E and the breaking strain in tension as 1."""

    def forces(axis):
        curvature = min(1 / axis, 3.3 * m / (h - axis))
        strains = ((y, area, yields, curvature * (axis - y)) for y, area, yields in strips)
        return [(y, area * max(strain, -m if yields else 0)) for y, area, yields, strain in strains]

    low, high = 0, h
    for _ in range(22):
        axis = (low + high) / 2
        low, high = (low, axis) if sum(force for _, force in forces(axis)) > 0 else (axis, high)
    return sum(force * (axis - y) for y, force in forces(axis))


def embedded_gain(section, scheme, k):
    """4.2.3."""
    h, m, w, d = section.depth, scheme.get("m", 0.5), scheme["groove_w_mm"], scheme["groove_d_mm"]
    heights = [h * (i + 0.5) / 150 for i in range(150)]
    widths = [2 * math.sqrt(y * (h - y)) if section.is_round else section.width for y in heights]
    bare = [(y, width * h / 150, True) for y, width in zip(heights, widths, strict=True)]
    # On a log the grooves are spread over an arc of twice their width.
    start = h / 2 * (1 - math.sin(2 * w / h) / (2 * w / h)) if section.is_round else 0
    grooves = [(start + d * (i + 0.5) / 10, -w * d / 10, True) for i in range(10)]
    bars = [(start + d / 2, k * scheme["area_mm2"], False)]
    return _ultimate_moment(bare + grooves + bars, h, m) / _ultimate_moment(bare, h, m)


def embedded_printed(section, scheme, k, f_c):
    """4.2.3-1 in N·mm, or None outside its failure mode."""
    b, h, m = section.width, section.depth, scheme.get("m", 0.5)
    w, d, area = scheme["groove_w_mm"], scheme["groove_d_mm"], k * scheme["area_mm2"]
    lead = m * h * b + d * w - area
    h_t = (lead + math.sqrt(lead**2 - (m + 1) ** 2 * b * (d * d * w - area * d))) / ((m + 1) ** 2 * b)
    if m > 1 or h_t <= h / (1 + 3.3 * m):
        return None
    tension = h_t**2 * b / 3 + (2 * h_t - d) ** 2 / (4 * h_t) * area - (2 * h_t - d) / 3 * d * w
    compression = m * (h - h_t) ** 2 / 2 * b - m**3 * h_t**2 / 6 * b
    return (0.833 if "plate" in scheme["product"] else 0.791) * f_c * (tension + compression)


def shear_gain(section, scheme, k):
    """4.3.1. On a rectangle at full height, I_n/S_n is that of the bare beam."""
    skin = scheme["layers"] * scheme["t_mm"] / section.width if section.is_round else 0
    return (1 + 2 * k * scheme["t_mm"] / section.width) * (1 + 8 * skin) / (1 + 6 * skin)


def wrap_gain(section, original, scheme, f_c, long):
    """4.4.1 and 4.4.2. The hoops go round the `original` section."""
    if section.cavities or not scheme["product"].startswith("carbon"):
        return 1
    layers = min(scheme["layers"], 2)
    alpha = ((0.463, 0.369), (0.704, 0.557))[long][layers - 1]
    diameter = original.get("d_mm") or math.hypot(original["b_mm"], original["h_mm"])
    return 1 + alpha * 2 * PRODUCTS[scheme["product"]][1] * layers * scheme["t_mm"] / (diameter * f_c)


def embedded_column_gain(area, scheme, k):
    """4.4.3, with ε′_f = f_c/E_t."""
    bars = 0.65 * k * scheme["area_mm2"] if scheme["product"].startswith("carbon") else 0
    return 1 + (bars - scheme["groove_w_mm"] * scheme["groove_d_mm"]) / area


def joint(item):
    """4.5.2 and 4.5.4."""
    sheet, b, h = item["frp"], item["b_mm"], item["h_mm"]
    modulus, strength, elongation = PRODUCTS[sheet["product"]]
    allowed, thickness = modulus * min(0.01, 2 / 3 * elongation), sheet["layers"] * sheet["t_mm"]
    pull = 2 * thickness * min(allowed, strength)
    push = b * 0.85 * timber.design_values(item)["f_c90"]
    height = min(h / 4, h * push / (push + pull))
    lever = h - height / 2 - pull * height / push / 2
    moment = pull * height * (1 - modulus * thickness / 420000) * lever / 1e6
    return {
        "bond_length_required_mm": max(allowed * thickness / sheet.get("tau_MPa", 0.8) + 200, 300.0),
        "checks": _with_its_tenon(item, moment)
        if "column_mm" in item
        else {"joint_moment": {"resistance": moment}},
    }


def _with_its_tenon(item, of_sheet):
    """The sheet restores the sound moment and gains at most 40 %. The tenon alone carries the shear."""
    length, b, h = (item[f"tenon_{size}_mm"] for size in ("length", "width", "depth"))
    gap, values = item["pull_out_mm"], timber.design_values(item)
    in_sway = timber.design_values(
        item | {"conditions": set(item.get("conditions", ())) - {"permanent_load"}}
    )
    within = min(length, item["column_mm"])
    sound, seated = (
        min(in_sway["f_c90"] * b * each**2 / 4, in_sway["f_m"] * b * h**2 / 6) / 1e6
        for each in (within, within - gap)
    )
    bare = 0.0 if item["damaged"] or gap > 10 else seated
    moment, shear = (timber.gamma_0(item) * item["actions"][key] for key in ("M_kNm", "V_kN"))
    return {
        "joint_moment": {
            "intact_resistance": sound,
            "bare_resistance": bare,
            "demand": max(sound, moment),
            "resistance": max(bare, min(of_sheet, 1.4 * sound)),
        },
        "tenon_shear": {
            "demand": shear,
            "resistance": 2 / 3 * values["f_v"] * b * h * h / item["h_mm"] / 1e3,
        },
        "tenon_bearing": {"resistance": values["f_c90"] * b * min(length - gap, item["column_mm"]) / 1e3},
    }
