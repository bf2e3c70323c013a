"""Small surveys that between them hold one of everything, each key in a setting where it can matter."""

from tests.support import accepted_work as work
from tests.support import desk, schemes
from tests.support.accepted_schemes import ACCEPTED
from tests.support.desk import without
from tests.support.members import cavity, knot, log, member_data, rect, rot, udl

PLACED = {"face": "left", "from_mm": 300, "to_mm": 900}
_DEFECTS = [
    {"kind": "knot", "face": "left", "x_mm": 1300, "size_mm": 60, "dead": True},
    {"kind": "crack", "depth_mm": 60, "width_mm": 2} | PLACED,
    {"kind": "surface_decay", "depth_mm": 20} | PLACED,
    {"kind": "heart_decay", "diameter_mm": 70} | PLACED,
    {"kind": "insect_holes", "depth_mm": 20} | PLACED,
    {"kind": "surface_galleries", "depth_mm": 20} | PLACED,
    {"kind": "slope_of_grain", "mm_per_m": 90},
    {"kind": "pith"},
    {"kind": "notch", "depth_mm": 20} | PLACED,
    {"kind": "mortise", "face": "left", "x_mm": 1300, "width_mm": 60},
    {"kind": "bow", "face": "bottom", "offset_mm": 30},
    {"kind": "break", "depth_mm": 20} | PLACED,
    {"kind": "charring", "depth_mm": 20} | PLACED,
    {"kind": "missing_part", "depth_mm": 20} | PLACED,
    {"kind": "lean", "to_front_mm": 20, "to_right_mm": 10},
    {"kind": "settlement", "drop_mm": 20},
    {"kind": "rolled", "shift_mm": 20},
    {"kind": "earlier_repair", "method": "patch", "depth_mm": 20} | PLACED,
    {"kind": "other", "description": "Twisted"},
]
DEFECTS = {defect["kind"]: defect for defect in _DEFECTS}
EXAMINED = {"examinations": [{"date": "2026-03-01", "extent": "whole"}]}
_COLUMN = {"role": "column", "section": log(240), "loads": None, "actions": {"N_kN": 90}}
_JOINT = {"id": "J1", "b_mm": 150, "h_mm": 300, "species": "杉木", "damaged": True}
_TABLES = {"ageing": True, "ancient_building": True, "damage_points": True}
_ROT = [rot("all", 14), cavity(50), {"kind": "bow", "face": "bottom", "offset_mm": 20}]


def beam(**keys):
    return member_data(**{"loads": udl(2, 1), "bearing_length_mm": 150} | EXAMINED | keys)


def of(member, **lists):
    return {"members": [member], **lists}


def surveys():
    yield from _members()
    yield from _buildings()
    yield from _desk_work()
    yield from ACCEPTED.values()
    yield from _site_work()


def _members():
    for defect in DEFECTS.values():
        yield of(beam(defects=[defect]))
    yield of(beam(defects=[rot("top", None, visual_step=0), cavity(None, visual_step=0)]))
    yield of(beam(defects=[{"kind": "missing_part"}, knot("top", 900, 35), knot("left", 90, 150)]))
    yield of(beam(defects=[knot("top", 900, 35)]))
    yield of(
        beam(
            section=rect(50, 240), clear_wood_MPa={}, loads=udl(0.1, 0, points=[{"x_mm": 900, "dead_kN": 1}])
        )
    )
    slope = DEFECTS["slope_of_grain"] | {"mm_per_m": 9}
    yield of(beam(glulam={"lamination_mm": 30}, defects=[knot("top", 900, 20), slope]))
    yield of(beam(examinations=[*EXAMINED["examinations"], {"date": "2025-01-01", "extent": "none"}]))
    readings = [{"value_percent": 30, "date": "2025-01-01"}, {"value_percent": 12, "date": "2026-01-01"}]
    yield of(beam(moisture=readings))
    yield of(beam(name="proposed", length_mm=3000, loads=udl(5, 5.5)), project={})
    yield of(beam(**_COLUMN, defects=[cavity(90)], frp=[schemes.wrap()]))
    yield of(beam(**_COLUMN, frp=[schemes.embedded("nsm_column", product="glass_rod")]))
    yield of(beam(**_COLUMN, frp=[schemes.wrap(product="glass_sheet")]))
    yield of(beam(**_COLUMN | {"actions": {"N_kN": 400, "dead_share": 0.9}}))
    gaps = [
        DEFECTS["surface_galleries"],
        DEFECTS["notch"],
        DEFECTS["mortise"] | {"x_mm": 600},
        DEFECTS["earlier_repair"] | {"loose": True},
    ]
    for gap in gaps:
        yield of(beam(defects=[gap], frp=[schemes.shear_sheet()]))
    yield of(beam(defects=[DEFECTS["mortise"] | {"face": "bottom"}], frp=[schemes.bonded()]))
    notch = rot("all", 10, 1900, 2100, kind="notch")
    for scheme in (schemes.bonded(), schemes.embedded()):
        yield of(beam(defects=[notch], frp=[scheme]))
    for scheme in (schemes.wrap(), schemes.embedded("nsm_column")):
        yield of(beam(**_COLUMN, defects=[notch], frp=[scheme]))
    own = {"id": "C", "form": "sheet", "fibre": "carbon", "strength_MPa": 3500, "modulus_MPa": 240000}
    own |= {"design_strength_MPa": 1600, "design_strain": 0.007}
    yield of(beam(**_COLUMN, frp=[schemes.wrap(product="C")]), products=[own | {"elongation_percent": 1.7}])
    yield of(beam(frp=[schemes.bonded(product="hybrid", prestrain=0.001)]), **schemes.WITH_HYBRID)
    for measure in ("hoop", "splice", "replace"):
        yield of(beam(defects=[DEFECTS["surface_decay"]], treatments=[{"measure": measure}]))
    zones = [{"from_mm": 40, "to_mm": 80}]
    trace = {"x_mm": 500, "face": "left", "sha256": "0" * 64}
    trace["suggested"] = {"entry_mm": 5, "exit_mm": 125, "weak_zones": zones}
    yield of(beam(drill_traces=[trace]))
    seen = {"entry_mm": 5, "exit_mm": 125, "weak_zones": [zones[0] | {"decay": "heart_decay"}]}
    yield of(beam(drill_traces=[trace | {"confirmed": seen}]))
    yield of(beam(drill_traces=[trace | {"confirmed": seen | {"exit_mm": 80}}]))
    decision = {"note": "defects_judged_other", "reason": "Seen"}
    yield of(beam(defects=[DEFECTS["other"]], decisions=[decision]))


def _buildings():
    aged = {"age_years": 100, "compression": 0.9, "bending": 0.9, "modulus": 0.9}
    roles = [{"role": role} for role in ("beam", "purlin", "rafter")]
    members = [
        beam(id=f"M{number}", building="H", defects=_ROT, **keys)
        for number, keys in enumerate([*roles, _COLUMN, {"rank": "general", "loads": udl(1, 1)}])
    ]
    tenon = {"tenon_length_mm": 100, "pull_out_mm": 45, "actions": {"M_kNm": 1, "V_kN": 5}}
    short = tenon | {"pull_out_mm": 39}
    joints = [_JOINT | short | {"id": frame, "frame": frame} for frame in ("post_and_beam", "through_tie")]
    yield {
        "project": {"heritage": _TABLES | {"ageing_table": [aged], "tenon_pull_out_tailiang": 0.38}},
        "buildings": [{"id": "H", "age_years": 200}],
        "members": members,
        "joints": joints,
    }
    slender = beam(**_COLUMN | {"building": "H", "length_mm": 5000})
    slender |= {"examinations": [{"extent": "part", "bearings_seen": True}]}
    yield {"buildings": [{"id": "H", "walls_across": True, "walls_along": True}], "members": [slender]}
    roofing = {"id": "R", "covering": "clay_tile", "live_kN_per_m2": 0.5}
    yield of(beam(carries=[{"deck": "R", "width_mm": 900, "slope_deg": 30}]), decks=[roofing])
    yield {"joints": [_JOINT | tenon | {"tenon_width_mm": 50, "tenon_depth_mm": 200}]}
    layers = [
        {"material": "small_grey_tiles"},
        {"name": "Mud", "thickness_mm": 50, "unit_weight_kN_per_m3": 17},
    ]
    purlin = beam(id="P", role="purlin", loads=None, bearing_length_mm=None, overhang_end_mm=1900)
    purlin |= {"carries": [{"deck": "R", "width_mm": 900}], "rests_on": [{"member": "B1", "x_mm": 900}, {}]}
    yield {
        "decks": [{"id": "R", "layers": layers, "use": "roof", "snow_kN_per_m2": 0.3}],
        "members": [purlin, beam()],
    }


def _desk_work():
    fir = {"strength_class": None, "species": "杉木", "design_life_years": 100}
    connections = [
        desk.BOLTED | {"steel_plates": True},
        desk.NAILED | {"d_mm": 8},
        desk.SINGLE_STEP | {"chord": log(240)},
        desk.TENSION_WASHER | {"rod": {"d_mm": 24}, "main_rod": True},
    ]
    checklists = [
        {"kind": "preservative", "agent": "other"},
        {"kind": "preservative", "agent": "none", "exposure": "dry"},
        {"kind": "fabrication", "stock": "square"},
        *({"kind": kind} for kind in ("erection", "step_joint_fit")),
        {"kind": "nail_fit", "d_mm": 4},
    ]
    designs = [
        desk.NITU,
        desk.JOIST | {"section": {"shape": "round", "tip_cm": 18}},
        desk.GIRDER | {"allowable_shear": None},
    ]
    weak_glue = desk.GLUE_LINE | {"specimens": desk.glue_specimens(states=["dry"], load=500)}
    for key, items in {
        "connections": [*desk.CONNECTIONS, *connections, *(each | fir for each in desk.CONNECTIONS[:-1])],
        "timber_tests": [*desk.TIMBER_TESTS, weak_glue],
        "checklists": [*desk.CHECKLISTS, *checklists],
        "original_designs": [*desk.ORIGINAL_DESIGNS, *designs],
    }.items():
        for item in items:
            yield of(beam(), **{key: [{"id": "X", "member": "B1"} | item]})


def _site_work():
    in_service = {"id": "S", "kind": "periodic", "member": "B1", "date": "2027-01-01"}
    yield work.accepted_data(work_inspections=[work.inspection(), in_service])
    yield work.accepted_data(bond_surveys=[work.voids(voids_mm2=[12000], treated_on="2026-05-30")])
    for name in ("sheet", "plate", "rods"):
        data = ACCEPTED[name]
        cold = {"temperature_C": 2, "batches": data["site_logs"][0]["batches"][:1], "lap_mm": None}
        hollow = {"points_tested": 40, "points_abnormal": 20}
        yield data | {
            "site_logs": [data["site_logs"][0] | (cold if name == "sheet" else without(cold, "lap_mm"))],
            "work_inspections": [data["work_inspections"][0] | hollow],
        }
