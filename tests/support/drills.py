"""Small drill files in each instrument's layout, and curves of timber to put in them."""

import json
import math
import random
import struct

PER_MM = 10


def timber(through_mm=240, *, seed=0, air_before=10, air_after=20, weak=(), friction=0.3):
    """Ten samples a millimetre. `weak` holds (from, to, share of the level, whether it is a void).

    Depths count from where the needle starts. Rings ripple by a tenth, and friction rises with depth.
    """
    chance = random.Random(seed)
    values = []
    phase = 0.0
    for sample in range((air_before + through_mm + air_after) * PER_MM):
        depth = sample / PER_MM
        inside = min(depth - air_before, through_mm)
        level = 30 * (1 + friction * inside / through_mm)
        phase += chance.uniform(0.05, 0.3)
        value = level * (1 + 0.1 * math.sin(phase))
        for start, end, share, is_void in weak:
            if start <= depth < end:
                value = share * (level if is_void else value)
        if depth >= air_before + through_mm:
            value = 0.7 * level
        values.append(0.0 if inside < 0 else round(value + chance.gauss(0, 0.05), 2))
    return [max(value, 0.0) for value in values]


def _hundredths(values):
    return [round(100 * value) for value in values]


def rinntech_117(values):
    head = ["[HEADER]", f"Length={len(values)}", "Date=20260310", f"Unit=1/{PER_MM} mm", "Version=117"]
    return "\r\n".join([*head, "[DATA]", *map(str, _hundredths(values)), ""]).encode()


def rinntech_200(values):
    foot = ["[FOOTER]", f"Length={len(values) // PER_MM} mm", f"xUnit=1/{PER_MM} mm", "Version=200"]
    head = ["HEADER:", "Datatype=Resistograph", "DATA:1"]
    return "\n".join([*head, *map(str, _hundredths(values)), *foot]).encode()


def iml_json(values, feed=()):
    header = {"remark": "TAB", "resolutionFeed": PER_MM, "depthMsmt": len(values) / PER_MM / 10}
    data = {"device": "0F02", "header": header, "profile": {"drill": values, "feed": list(feed)}}
    return json.dumps(data, indent=0).replace("TAB", "a raw\ttab").encode()


def iml_binary(values, feed=(), left_over=b""):
    def strings(*words):
        return b"".join(bytes([len(word)]) + word.encode() for word in words)

    settings = bytearray(81)
    struct.pack_into("<I", settings, 9, len(values) * 10 // PER_MM)
    settings[21] = PER_MM
    settings[25] = bool(feed)
    curves = _hundredths([*values, *feed])
    return b"".join(
        [
            strings("IML-RESI PD-SERIES", "", "PD400", "1.31", "1", "1", "10.03.2026", "09:30:00"),
            struct.pack("<I", 7) + strings("B1") + settings + strings("", "pine", "hall", ""),
            bytes(108) + (bytes(8) + strings("mark")) * 6 + strings(*["comment"] * 6),
            struct.pack(f"<{len(curves)}H", *curves) + left_over,
        ]
    )


def iml_older_text(values, feed):
    head = ["0"] * 129
    head[6:9] = ["10.03.2026", "09:30:00", f"{PER_MM:03}"]
    head[13] = f"{len(values) * 10 // PER_MM:05}"
    rows = [f"{a:05};{b:05}" for a, b in zip(_hundredths(values), _hundredths(feed), strict=True)]
    return "\n".join([*head, *rows, ""]).encode()


def iml_newer_text(values, feed):
    lines = ["0F02", *["0"] * 259]
    lines[16] = str(PER_MM)
    lines[21] = f"{len(values) / PER_MM / 10:.2f}"
    lines[252:254] = [",".join(f"{value:.2f}" for value in curve) for curve in (values, feed)]
    return "\n".join(lines).encode()


def every_layout(values):
    """Each file, with the factor by which its own unit differs."""
    feed = [value / 2 for value in values]
    return {
        "rinntech 117": (rinntech_117(values), 100),
        "rinntech 200": (rinntech_200(values), 100),
        "iml json": (iml_json(values, feed), 1),
        "iml binary": (iml_binary(values, feed), 1),
        "iml binary with bytes left over": (iml_binary(values, left_over=b"\xff" * 999), 1),
        "iml older text": (iml_older_text(values, feed), 1),
        "iml newer text": (iml_newer_text(values, feed), 1),
    }
