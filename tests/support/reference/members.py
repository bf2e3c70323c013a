"""Beams, columns and ties (GB 50005 chapter 5). Resistances are in kN and kN·m."""

import math
from functools import cache
from itertools import combinations

from tests.support.reference import frp, timber
from tests.support.reference.sections import Section

STATIONS = 400
UNIT_WEIGHTS = {"杉木": 4, "红松": 5, "马尾松": 6}
ENDS = {"pinned-pinned": 1, "fixed-free": 2, "fixed-pinned": 0.8}


def member(item):
    """Knots and the like are graded only: how a knot becomes a hole is not in the standards."""
    values = {"grade": timber.grade(item)}
    if any(defect["kind"] == "knot" or "at_joint" in defect for defect in item.get("defects", ())):
        return values
    if item["role"] in ("column", "tie"):
        checks = _column(item) if item["role"] == "column" else _tie(item)
    else:
        checks = _loaded_beam(item) if "loads" in item else _beam(item)
    return values | {"checks": checks}


def _verdict(utilisation):
    return {"utilisation": utilisation, "verdict": "pass" if utilisation <= timber.NOISE else "fail"}


def _resistance(bare, gain=1):
    return {"bare_resistance": bare, "resistance": bare * gain}


def _check(item, action, resistance):
    if (demand := item.get("actions", {}).get(action)) is None:
        return resistance | {"utilisation": None, "verdict": "incomplete"}
    return resistance | _verdict(demand * timber.gamma_0(item) / resistance["resistance"])


def _values(item, section, conditions=()):
    return timber.design_values(item, conditions, section.uncut_log, section.large)


def _scheme(item, name):
    """The scheme and its modular ratio, or None."""
    scheme = next((scheme for scheme in item.get("frp", ()) if scheme["scheme"] == name), None)
    return scheme and (scheme, frp.modular_ratio(item, scheme))


def _with_fewer_losses(item, section):
    """A flat on a log or a loss beside a cavity can raise W or I·b/S, but more damage may not resist more."""
    defects = section.defects
    counts = range(len(defects)) if section.is_round or section.cavities else ()
    return [section, *(Section(item["section"], some) for n in counts for some in combinations(defects, n))]


def _is_cut_in_the_span(item, defect):
    """A notch in the soffit that reaches more than one depth from both ends."""
    span, depth = item["length_mm"], item["section"].get("h_mm") or item["section"]["d_mm"]
    reach = depth + item.get("bearing_length_mm", 0)
    is_inside = defect.get("to_mm", span) > reach and defect.get("from_mm", 0) < span - reach
    return defect["kind"] == "notch" and defect["face"] == "bottom" and is_inside


def _beam_resistances(item, section, conditions=()):
    """To moment and to shear: bare, with FRP, and as printed where a formula applies."""
    values = _values(item, section, conditions)
    sections = _with_fewer_losses(item, section)
    plain = section.width * section.depth**2 / 6
    bending, shear, printed = 1, 1, None
    if scheme := _scheme(item, "sheet_flexure"):
        bending, printed = frp.bonded_gains(section, *scheme)
    if scheme := _scheme(item, "nsm_flexure"):
        bending = frp.embedded_gain(section, *scheme)
        moment = None if section.is_round else frp.embedded_printed(section, *scheme, values["f_c"])
        printed = moment and moment / values["f_m"] / plain
    if scheme := _scheme(item, "sheet_shear"):
        shear = frp.shear_gain(section, *scheme)
    modulus = min(each.modulus for each in sections)
    if any(_is_cut_in_the_span(item, defect) for defect in section.defects):
        modulus *= section.depth / section.h
    moment = _resistance(values["f_m"] * modulus / 1e6, min(bending, 1.4))
    if printed:
        moment["printed_resistance"] = moment["bare_resistance"] * printed
    shear_area = min(each.shear_area() for each in sections)
    return moment, _resistance(values["f_v"] * shear_area / 1e3, min(shear, 1.3))


def _beam(item):
    section = Section(item["section"], item.get("defects", ()))
    moment, shear = _beam_resistances(item, section)
    checks = {"bending": _check(item, "M_kNm", moment), "shear": _check(item, "V_kN", shear)}
    if section.bottom > -section.h / 2:  # 5.2.5
        notched = _resistance(shear["bare_resistance"] * section.depth / section.h)
        checks["notch_shear"] = _check(item, "V_kN", notched)
    return checks


def _own_weight(item):
    shape = item["section"]
    area = math.pi * shape["d_mm"] ** 2 / 4 if "d_mm" in shape else shape["b_mm"] * shape["h_mm"]
    return UNIT_WEIGHTS.get(item.get("species") or item["strength_class"], 7) * area / 1e6


def _load_cases(item):
    """Design line load, point load, service conditions, and the line load that deflects."""
    dead, live = item["loads"]["dead_kN_per_m"], item["loads"]["live_kN_per_m"]
    dead = max(dead, _own_weight(item))
    yield 1.3 * dead + 1.5 * live, 0, (), dead + live
    if 1.3 * dead > 0.8 * (1.3 * dead + 1.5 * live) * timber.NOISE:
        yield 1.3 * dead, 0, ("permanent_load",), dead
    if item["role"] in ("purlin", "rafter"):
        yield 1.3 * dead, 1.5 * (800 if item.get("code") == "GBJ5-88" else 1000), ("temporary",), 0


def _loaded_beam(item):
    span, defects = item["length_mm"], item.get("defects", ())
    extents = [(d.get("from_mm", 0), d.get("to_mm", span)) for d in defects]
    grid = [span * i / STATIONS for i in range(STATIONS + 1)]
    places = sorted({*grid, *(x + side for ends in extents for x in ends for side in (-1e-6, 1e-6))})

    @cache
    def state(present, conditions):
        section = Section(item["section"], [defects[i] for i in present])
        moment, force = (each["resistance"] for each in _beam_resistances(item, section, conditions))
        return moment * 1e6, force * 1e3, _values(item, section, conditions)["E"] * section.inertia

    bending = shear = sag = 0
    for line, point, conditions, service in _load_cases(item):
        curvatures = []
        for x in (x for x in places if 0 <= x <= span):
            present = tuple(i for i, (start, end) in enumerate(extents) if start <= x <= end)
            moment, force, stiffness = state(present, conditions)
            bending = max(bending, (line / 2 + point / span) * x * (span - x) / moment)
            shear = max(shear, (line * abs(span / 2 - x) + point * max(x, span - x) / span) / force)
            curvatures.append((x, service * x * (span - x) / 2 / stiffness))
        sag = max(sag, _greatest_sag(curvatures))
    ratio = 150 if item["role"] == "rafter" else 200 if item["role"] == "purlin" and span <= 3300 else 250
    return {
        "bending": _verdict(bending * timber.gamma_0(item)),
        "shear": _verdict(shear * timber.gamma_0(item)),
        "deflection": _verdict(sag * ratio / span),
    }


def _greatest_sag(curvatures):
    slope, rises = 0, [(0, 0)]
    for x, curvature in curvatures[1:]:
        before, rise = rises[-1]
        turn = (x - before) * (curvature + curvatures[len(rises) - 1][1]) / 2
        rises.append((x, rise + (slope + turn / 2) * (x - before)))
        slope += turn
    span, end = rises[-1]
    return max(end * x / span - rise for x, rise in rises)


def _bent_by_its_losses(item, section, axial, direct):
    """GBJ 5-88 4.3.1 and 4.3.2-3, for a force that the losses have put off centre."""
    lever = abs(section.y) / section.modulus + abs(section.z) / section.modulus_z
    if lever * section.area < 1e-6 or "actions" not in item:
        return {}
    force = item["actions"]["N_kN"] * timber.gamma_0(item)
    share = force / direct["resistance"] + 1e3 * force * lever / _values(item, section)["f_m"]
    return {f"{axial}_with_bending": _verdict(share)}


def _tie(item):
    section = Section(item["section"], item.get("defects", ()))
    tension = _resistance(_values(item, section)["f_t"] * section.area / 1e3)
    return {"tension": _check(item, "N_kN", tension)} | _bent_by_its_losses(item, section, "tension", tension)


def _phi(item, gyration):
    """5.1.4: φ, and whether λ is within the knee."""
    slenderness = ENDS[item.get("ends", "pinned-pinned")] * item["length_mm"] / gyration
    strong = timber.strength_class(item)[:4] in ("TC17", "TC15", "TB20")
    knee, scale, euler = (75, 80, 3000) if strong else (91, 65, 2800)
    stocky = slenderness <= knee * 1.0002  # The error of slicing must not move λ off its limit.
    return 1 / (1 + (slenderness / scale) ** 2) if stocky else euler / slenderness**2, stocky


def _eccentric_phi(item, section, values):
    """φ·φ_m in the plane in which one-sided rot bends the column (5.3.2); 1 if there is none."""
    for shift, modulus, gyration in zip(
        (section.y, section.z), (section.modulus, section.modulus_z), section.gyrations, strict=True
    ):
        if abs(shift) > 1e-6:
            force = 1e3 * item["actions"]["N_kN"] * timber.gamma_0(item)
            raised = modulus * values["f_m"] * (1 + math.sqrt(force / section.area / values["f_c"]))
            return _phi(item, gyration)[0] * max(1 - force * abs(shift) / raised, 0) ** 3
    return 1


def _column(item):
    section = Section(item["section"], item.get("defects", ()))
    values = _values(item, section)
    f_c, (phi, stocky) = values["f_c"], _phi(item, min(section.gyrations))
    area = min(section.area, 0.9 * section.outline_area) if section.cavities else section.area
    short = long = 1
    if scheme := _scheme(item, "column_wrap"):
        short = frp.wrap_gain(section, item["section"], scheme[0], f_c, long=False)
        long = frp.wrap_gain(section, item["section"], scheme[0], f_c, long=True) if stocky else 1
    if scheme := _scheme(item, "nsm_column"):
        short = frp.embedded_column_gain(section.area, *scheme)
        long = min(short, frp.embedded_column_gain(section.outline_area, *scheme))
    squash = _resistance(f_c * section.area / 1e3, min(short, 1.5))

    def buckling(gain):
        """FRP raises f_c, inside φ_m too, and leaves f_m alone."""
        raised = values | {"f_c": gain * f_c}
        return min(phi, _eccentric_phi(item, section, raised)) * raised["f_c"] * area / 1e3

    gain = min(long, 1.5)
    # Grooves that cost more than their bars give are not let off by a greater φ_m.
    buckle = {"bare_resistance": buckling(1), "resistance": min(buckling(gain), gain * buckling(1))}
    checks = {"compression": _check(item, "N_kN", squash), "stability": _check(item, "N_kN", buckle)}
    return checks | _bent_by_its_losses(item, section, "compression", squash)
