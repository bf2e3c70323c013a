"""The loft that was added to the demo hall in 1956, and the hall's upkeep."""

from fieldapp.demo.frame import FROM_1956, SECOND_VISIT, Data, section

_ON_THE_TIE = {"member": "LG-1", "species": "红松", "sound_timber": True}


def members() -> list[Data]:
    """No template makes these, so they have typed loads. They stand on the walls."""
    shared = {
        "building": "hall",
        "species": "红松",
        **FROM_1956,
        "examinations": [{"date": SECOND_VISIT, "extent": "whole"}],
    }
    joist = {
        "id": "GS-1",
        "name": "阁楼搁栅（1956 年） / Loft joist, 1956",
        "grid": "(2/B)3-(2/B)4",
        "level_mm": 2600,
        "role": "joist",
        "section": section(75, 200),
        "length_mm": 3000,
        "loads": {"dead_kN_per_m": 0.3, "live_kN_per_m": 0.8},
        "bearing_length_mm": 80,
    }
    tie = {
        "id": "LG-1",
        "name": "阁楼桁架下弦（1956 年） / Loft truss tie, 1956",
        "grid": "B4-C4",
        "level_mm": 2440,
        "role": "tie",
        "section": section(120, 160),
        "length_mm": 4800,
        "actions": {"N_kN": 31, "dead_share": 0.4},
    }
    return [shared | joist, shared | tie]


def connections() -> list[Data]:
    heel = {
        "id": "LJ-1",
        "kind": "single_step",
        "position": "support",
        "N_kN": 35,
        "angle_deg": 26.6,
        "chord": {"shape": "rect", "b_mm": 120, "h_mm": 160},
        "strut": {"shape": "rect", "b_mm": 120, "h_mm": 140},
        "notch_mm": 50,
        "shear_length_mm": 450,
        "eccentricity_mm": 0,
        "safety_bolts": 1,
        "safety_bolt": {"d_mm": 16, "net_area_mm2": 157, "strength_MPa": 170},
        "block_nailed": "yes",
        **dict.fromkeys(("face_square", "clear_of_pith", "bolt_square", "strut_centred"), True),
    }
    splice = {
        "id": "LJ-2",
        "kind": "bolted",
        "N_kN": 31,
        "shear": "double",
        "d_mm": 14,
        "count": 6,
        "side_mm": 70,
        "main_mm": 120,
        "pattern": "aligned",
        "angle_deg": 0,
        "end_mm": 110,
        "along_mm": 110,
        "across_mm": 60,
        "edge_mm": 50,
    }
    return [_ON_THE_TIE | heel, _ON_THE_TIE | splice]


def timber_tests() -> list[Data]:
    pieces = ([52, 55, 49], [58, 54, 57], [50, 48, 53])
    return [
        {
            "id": "MC-1",
            "kind": "strength_class",
            "batch": "更换用杉木 new fir for Z-C4 and T3-6",
            "date": "2026-04-22",
            "species": "杉木",
            "required_class": "TC11B",
            "pieces": [{"strengths_MPa": strengths} for strengths in pieces],
        }
    ]


def checklists() -> list[Data]:
    in_order = ("splices", "splice_plates", "trusses", "rods", "nuts", "washers", "bracing", "distortion")
    faulty = dict.fromkeys(("supports", "gutters", "insects"), "found")
    return [
        {
            "id": "JC-1",
            "kind": "maintenance",
            "date": SECOND_VISIT,
            **dict.fromkeys(in_order, "none"),
            **faulty,
        }
    ]


def original_designs() -> list[Data]:
    floor = {
        "id": "YS-1",
        "kind": "joist",
        "white_pine": True,
        "span_cm": 300,
        "spacing_cm": 40,
        "section": {"shape": "rect", "b_cm": 7.5, "h_cm": 20},
        "seat_cm": 8,
        "live_kgf_per_m2": 200,
        "dead_kgf_per_m2": 55,
        "ceiling": True,
        "shear_waived": True,
    }
    timber = {
        "id": "YS-2",
        "kind": "nitu",
        "species": "pine_spruce",
        "duty": "compression_or_bending",
        "spike_knots": False,
    }
    return [{"member": "GS-1", **check} for check in (floor, timber)]
