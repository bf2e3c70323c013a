"""Seeded survey files with the keys of the worked cases, and many values exactly on a limit."""

import random

from tests.support.reference import frp, timber

SHEETS = [name for name in frp.PRODUCTS if "sheet" in name]
BARS = [name for name in frp.PRODUCTS if "sheet" not in name]
FACES = ("top", "bottom", "left", "right")


class Surveys(random.Random):
    def pick(self, *options):
        return self.choice(options)

    def sometimes(self, chance=0.25, **keys):
        return {key: value for key, value in keys.items() if self.random() < chance}

    def timber(self):
        item = self.sometimes(
            code="GBJ5-88",
            conditions=self.sample(list(timber.CONDITIONS), self.pick(1, 1, 2, 3)),
            design_life_years=self.choice(list(timber.LIFE)),
            gamma_0=self.pick(0.9, 1.0, 1.1, 1.2),
            clear_wood_MPa=self.sometimes(
                0.6,
                f_m=self.pick(25, 45, 54, 70, 110),
                f_c=self.pick(15, 40),
                f_t=self.pick(20, 80),
                f_v=self.pick(2, 6),
            ),
        )
        if self.random() < 0.15:
            return item | {self.pick("species", "strength_class"): self.choice(list(timber.SPECIES))}
        # The main table of 1988 lacks the last two classes.
        return item | {"strength_class": self.choice(list(timber.TABLE)[: -2 if "code" in item else None])}

    def member(self, *roles, logs=0.35):
        b = self.pick(100, 120, 140, 150, 160, 180, 200)
        section = {"shape": "rect", "b_mm": b, "h_mm": b * self.pick(1, 1.5, 2, 2.5, 3)}
        if self.random() < logs:
            section = {"shape": "round", "d_mm": self.randrange(120, 400, 10)}
        length = self.pick(2000, 3000, 3300, 4000, 5200)
        return self.timber() | {"role": self.choice(roles), "section": section, "length_mm": length}

    def rot(self, faces):
        kind = self.pick("surface_decay", "surface_decay", "insect_holes")
        return {"kind": kind, "face": self.choice(faces), "depth_mm": self.pick(3, 5, 10, 15, 20)}

    def cavity(self):
        return {"kind": "heart_decay", "diameter_mm": self.pick(20, 35, 50)}

    def losses(self):
        options = [self.rot((*FACES, "all")), self.rot((*FACES, "all"))]
        options.append(self.cavity() | self.sometimes(offset_up_mm=self.pick(-10, 5)))
        options += [{"kind": "crack", "face": f, "depth_mm": self.pick(10, 20)} for f in FACES[2:]]
        return self.sample(options, self.pick(0, 1, 1, 2, 3))

    def graded(self):
        item = self.member("beam", "purlin", "column", "tie")
        if item["section"]["shape"] == "rect":
            item["section"] |= self.sometimes(b_mm=60, h_mm=180)
        knots = [
            {
                "kind": "knot",
                "face": self.choice(FACES),
                "x_mm": self.pick(900, 1000, 1050, 1150, 1151, 1300),
                "size_mm": self.pick(9, 10, 12, 15, 20, 24, 30, 40, 48, 50, 60),
            }
            | self.sometimes(0.15, at_joint=True, dead=True)
            for _ in range(self.randrange(7))
        ]
        others = [
            {"kind": "slope_of_grain", "mm_per_m": self.pick(50, 51, 80, 81, 120, 121, 150, 151)},
            *(
                {"kind": "crack", "face": face, "depth_mm": self.pick(10, 20, 30, 40), "at_joint": True}
                for face in FACES
            ),
            {"kind": "pith"},
            {"kind": "surface_galleries"},
        ]
        return item | {"defects": knots + self.sample(others, self.pick(0, 0, 1, 2))}

    def beam(self):
        actions = {"M_kNm": self.uniform(2, 60), "V_kN": self.uniform(5, 60)}
        item = self.member("beam", "purlin", "joist", "rafter")
        return item | {"defects": self.losses()} | self.sometimes(0.7, actions=actions)

    def loaded(self):
        item = self.member("beam", "beam", "purlin", "joist", "rafter")
        span, defects = item["length_mm"], self.losses()
        for defect in defects:
            start, end = self.pick((0, 400), (600, 900), (span / 2 - 200, span / 2 + 200), (span - 300, span))
            defect |= self.pick({}, *[{"from_mm": start, "to_mm": end}] * 3)
        loads = {"dead_kN_per_m": self.pick(0.3, 2, 4, 6), "live_kN_per_m": self.pick(0, 0.3, 1.3, 3)}
        return item | {"defects": defects, "loads": loads}

    def cut_or_ringed(self):
        item = self.loaded()
        faces = self.pick(FACES[:2], FACES[2:])
        notch = {"kind": "notch", "face": self.pick("bottom", "bottom", "top"), "depth_mm": self.pick(10, 30)}
        start = self.pick(0, 600, 900)
        found = self.pick([notch], [self.rot([face]) for face in faces], [notch, self.rot(FACES)])
        return item | {"defects": [each | {"from_mm": start, "to_mm": start + 100} for each in found]}

    def column(self, role="column"):
        item = self.member(role) | self.sometimes(0.7, actions={"N_kN": self.uniform(20, 300)})
        if role == "column":
            item |= self.sometimes(0.5, ends=self.pick("fixed-free", "fixed-pinned"))
        # With one-sided rot a column's resistance depends on its force.
        rot = self.rot((*FACES, "all", "all") if "actions" in item else ["all"])
        return item | {"defects": self.sample([rot, self.cavity()], self.pick(0, 1, 1, 2))}

    def tie(self):
        return self.column("tie")

    def sheet(self, most_layers=4):
        product, layers = self.pick(*SHEETS, "carbon_sheet_I"), self.randint(1, most_layers)
        return {"product": product, "layers": layers, "t_mm": self.pick(0.111, 0.167)}

    def bars(self):
        area, w, d = self.pick((50, 12, 12), (84, 18, 25), (157, 32, 20), (226, 36, 18))
        return {"product": self.choice(BARS), "area_mm2": area, "groove_w_mm": w, "groove_d_mm": d}

    def strengthened_beam(self):
        item = self.pick(self.beam, self.beam, self.loaded)()
        if item["section"]["shape"] == "round":
            item["defects"] = self.pick([], [self.rot(["all"])])
        width = {"scheme": "sheet_flexure", "width_mm": self.pick(30, 50, 60)}
        flexure = self.pick(
            width | self.sheet(),
            width | self.sheet(),
            width | {"product": self.choice(BARS[:4]), "layers": self.pick(1, 2), "t_mm": 1.2},
            {"scheme": "nsm_flexure"} | self.bars() | self.sometimes(0.6, m=self.pick(0.2, 0.3, 0.7, 1, 1.2)),
        )
        shear = {"scheme": "sheet_shear"} | self.sheet(2)
        schemes = self.pick([flexure], [flexure], [shear], [flexure, shear])
        return item | {"frp": [scheme | {"gaps_filled": True} for scheme in schemes]}

    def strengthened_column(self):
        wrap = {"scheme": "column_wrap"} | self.sheet()
        item = self.column()
        if item["section"]["shape"] == "round":
            item["defects"] = [defect for defect in item["defects"] if defect.get("face", "all") == "all"]
        return item | {
            "frp": [self.pick(wrap, wrap, {"scheme": "nsm_column"} | self.bars()) | {"gaps_filled": True}]
        }

    def joint(self):
        size = {"b_mm": self.pick(60, 100, 150, 200), "h_mm": self.pick(160, 240, 300)}
        tenon = {
            "column_mm": self.pick(200, 340),
            "tenon_length_mm": self.pick(80, 200, 340),
            "tenon_width_mm": self.pick(40, 60),
            "tenon_depth_mm": self.pick(80, 160),
            "pull_out_mm": self.pick(0, 0, 10, 11, 50),
            "damaged": self.pick(False, True),
            "actions": {"M_kNm": self.pick(0, 0.2, 3), "V_kN": self.pick(1, 8)},
        }
        size |= self.pick({}, tenon, tenon)
        return self.timber() | size | {"frp": self.sheet() | self.sometimes(tau_MPa=self.pick(1.0, 1.2))}

    def pull_off(self):
        group = self.pick({}, {"area_mm2": 1600}, {"method": "lab", "area_mm2": 1600})
        modes = self.pick("A", "AAAAD", "AAAAAABCD", "ABCD")
        loads = self.pick((2827, 2828, 3141, 3142, 4000), (3400, 3600, 4000, 4000, 4400, 4600))
        count = self.pick(4, 5, 5, 6) if "method" in group else self.pick(2, 3, 3, 3, 4)
        specimens = [{"load_N": self.choice(loads), "mode": self.choice(modes)} for _ in range(count)]
        return group | {"specimens": specimens}

    def voids(self):
        found = self.choices((50, 100, 999, 1000, 5000), k=self.pick(0, 0, 1, 3, 10, 11, 12, 23))
        survey = {"bonded_area_m2": self.pick(0.3, 1, 1.1, 1.2, 2.3), "voids_mm2": found}
        survey |= self.sometimes(0.1, voids_mm2=[round(survey["bonded_area_m2"] * 50_000)])
        return survey | self.sometimes(0.5, centreline_offset_mm=self.pick(0, 10, 10.1))


KINDS = {
    "graded": "members",
    "beam": "members",
    "loaded": "members",
    "cut_or_ringed": "members",
    "column": "members",
    "tie": "members",
    "strengthened_beam": "members",
    "strengthened_column": "members",
    "joint": "joints",
    "pull_off": "pull_off_groups",
    "voids": "bond_surveys",
}


def survey(kind, seed):
    """A file with one item of this kind."""
    source = Surveys(f"{kind} {seed}")
    area = source.pick(0.5, 499.9, 500, 1000, 1000.1, 2000, 3500)
    return {"format": 1, "bonded_area_m2": area, KINDS[kind]: [{"id": "item"} | getattr(source, kind)()]}
