"""A residual section cut into thin slices. y runs up and z to the right, from the original centre."""

import math
from itertools import pairwise

SLICES = 400
SIDES = ("left", "right")


def _half_chord(radius, offset):
    return math.sqrt(max(radius**2 - offset**2, 0))


class Section:
    def __init__(self, shape, defects):
        self.defects = defects
        self.is_round = shape["shape"] == "round"
        self.b, self.h = (shape["d_mm"],) * 2 if self.is_round else (shape["b_mm"], shape["h_mm"])
        rot = [d for d in defects if d["kind"] in ("surface_decay", "insect_holes", "notch")]

        def lost(*faces):
            return max((d["depth_mm"] for d in rot if d.get("face", "all") in faces), default=0)

        def soft(face):
            return max(
                (d["depth_mm"] for d in rot if d.get("face") == face and d["kind"] != "notch"), default=0
            )

        ring = lost("all")
        if self.is_round:
            ring = max(ring, min(soft("top"), soft("bottom")), min(soft("left"), soft("right")))
        self.radius = self.h / 2 - ring if self.is_round else math.inf
        self.top, self.bottom = self.h / 2 - max(lost("top"), ring), max(lost("bottom"), ring) - self.h / 2
        self.right, self.left = self.b / 2 - max(lost("right"), ring), max(lost("left"), ring) - self.b / 2
        self.width, self.depth = self.right - self.left, self.top - self.bottom
        self.cavities = [
            (d.get("offset_up_mm", 0), d["diameter_mm"] / 2) for d in defects if d["kind"] == "heart_decay"
        ]
        self.cracks = [d for d in defects if d["kind"] == "crack"]
        self.uncut_log = self.is_round and not rot and not self.cavities
        self.large = not self.is_round and min(self.width, self.depth) >= 150
        self.slices = self._sliced(solid=False)
        self.area, self.y, self.z, self.inertia, self.inertia_z = _properties(self.slices)
        self.outline_area, _, _, *inertias = _properties(self._sliced(solid=True))
        self.gyrations = [math.sqrt(inertia / self.outline_area) for inertia in inertias]
        self.modulus_z = self.inertia_z / max(self.right - self.z, self.z - self.left)
        self.modulus = self.inertia / max(self.top - self.y, self.y - self.bottom)

    def _chords(self, y, solid=False):
        """(from, to) of the sound timber at height y."""
        half = _half_chord(self.radius, y)
        left, right = max(self.left, -half), min(self.right, half)
        gap = 0 if solid else max((_half_chord(r, y - up) for up, r in self.cavities), default=0)
        return [(a, b) for a, b in ((left, min(right, -gap)), (max(left, gap), right)) if b > a]

    def _sliced(self, solid):
        edges = [self.bottom + self.depth * i / SLICES for i in range(SLICES + 1)]
        return [((a + b) / 2, b - a, self._chords((a + b) / 2, solid)) for a, b in pairwise(edges)]

    def shear_area(self):
        """The least I·b(y)/S(y)."""
        heights = {c["height_mm"] - self.h / 2 if "height_mm" in c else self.y for c in self.cracks}
        least, first_moment = math.inf, 0
        for y, thickness, chords in self.slices[:-1]:
            first_moment += (self.y - y) * thickness * sum(b - a for a, b in chords)
            least = min(least, self._sound_width(y + thickness / 2) / first_moment)
        for height in heights:
            above = sum(
                (y - self.y) * min(max(y + t / 2 - height, 0), t) * sum(b - a for a, b in chords)
                for y, t, chords in self.slices
            )
            least = min(least, max(self._sound_width(height) - self._cracked(height), 0) / above)
        return self.inertia * least

    def _sound_width(self, y):
        return sum(b - a for a, b in self._chords(y))

    def _cracked(self, y):
        """The deepest crack of each side at this height."""
        here = [
            c for c in self.cracks if math.isclose(c.get("height_mm", self.y + self.h / 2), y + self.h / 2)
        ]
        return sum(max((c["depth_mm"] for c in here if c["face"] == face), default=0) for face in SIDES)


def _properties(slices):
    """Area, centroid (y, z), and the second moments about both of its axes."""
    strips = [(y, t, a, b) for y, t, chords in slices for a, b in chords]
    area = sum(t * (b - a) for _, t, a, b in strips)
    y_c = sum(y * t * (b - a) for y, t, a, b in strips) / area
    z_c = sum(t * (b * b - a * a) / 2 for _, t, a, b in strips) / area
    about_y = sum((y - y_c) ** 2 * t * (b - a) for y, t, a, b in strips)
    about_z = sum(t * ((b - z_c) ** 3 - (a - z_c) ** 3) / 3 for _, t, a, b in strips)
    return area, y_c, z_c, about_y, about_z
