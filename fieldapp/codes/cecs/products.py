"""Chapter 3: the standard sheets, plates and rods. Stresses in MPa."""

from dataclasses import dataclass

from fieldapp.working import Choice, Clause, Standard, Step, Text, at_most, given
from fieldapp.working.units import MPA


class Form(Choice):
    SHEET = "sheet", "Sheet", "纤维布"
    PLATE = "plate", "Plate", "纤维板"
    ROD = "rod", "Rod", "纤维筋"


class Fibre(Choice):
    CARBON = "carbon", "Carbon", "碳纤维"
    GLASS = "glass", "Glass", "玻璃纤维"
    ARAMID = "aramid", "Aramid", "芳纶纤维"
    HYBRID = "hybrid", "Carbon-aramid hybrid", "碳-芳混杂纤维"
    OTHER = "other", "Other", "其他纤维"


def table(number: str) -> Clause:
    """A table of the draft, by its number."""
    return Standard.CECS.clause(f"table {number}", f"表{number}")


PROPERTY_TABLES = {Form.SHEET: table("3.2.2"), Form.PLATE: table("3.3.3"), Form.ROD: table("3.4.3")}
DESIGN_TABLES = {Form.SHEET: table("3.2.3"), Form.PLATE: table("3.3.4")}


@dataclass(frozen=True, slots=True)
class Material:
    """A standard product at its table's least values, or a user's own."""

    label: Text
    form: Form
    fibre: Fibre
    strength: float
    """Characteristic tensile strength."""
    modulus: float
    elongation_percent: float
    design_strength: float | None = None
    """The draft gives none for rods."""
    design_strain: float | None = None
    is_standard: bool = True

    @property
    def e_f(self) -> Step:
        """Tables 3.2.2, 3.3.3 and 3.4.3. MPa."""
        source = PROPERTY_TABLES[self.form] if self.is_standard else None
        return given("E_f", self.modulus, MPA, Text("Modulus of the FRP", "纤维材料弹性模量"), source)

    @property
    def f_f(self) -> Step | None:
        """Tables 3.2.3 and 3.3.4. MPa."""
        if self.design_strength is None:
            return None
        source = DESIGN_TABLES[self.form] if self.is_standard else None
        title = Text("Design strength of the FRP", "纤维材料抗拉强度设计值")
        return given("f_f", self.design_strength, MPA, title, source)


_NAMES = {
    "carbon_sheet_I": Text("Carbon sheet, grade I", "碳纤维布（高强度 I 级）"),
    "carbon_sheet_II": Text("Carbon sheet, grade II", "碳纤维布（高强度 II 级）"),
    "glass_sheet": Text("Glass sheet", "玻璃纤维布"),
    "aramid_sheet": Text("Aramid sheet", "芳纶纤维布"),
    "carbon_plate_I": Text("Carbon plate, grade I", "碳纤维板（高强度 I 级）"),
    "carbon_plate_II": Text("Carbon plate, grade II", "碳纤维板（高强度 II 级）"),
    "glass_plate": Text("Glass plate", "玻璃纤维板"),
    "aramid_plate": Text("Aramid plate", "芳纶纤维板"),
    "carbon_rod": Text("Carbon rod", "碳纤维筋"),
    "glass_rod": Text("Glass rod", "玻璃纤维筋"),
    "aramid_rod": Text("Aramid rod", "芳纶纤维筋"),
}
# Strength, modulus, elongation %, design strength, design strain.
_TABLES = {
    "carbon_sheet_I": (Form.SHEET, Fibre.CARBON, 3500, 2.3e5, 1.6, 1600, 0.007),
    "carbon_sheet_II": (Form.SHEET, Fibre.CARBON, 3000, 2.1e5, 1.4, 1300, 0.006),
    "glass_sheet": (Form.SHEET, Fibre.GLASS, 2000, 8.0e4, 2.0, 600, 0.008),
    "aramid_sheet": (Form.SHEET, Fibre.ARAMID, 2000, 1.1e5, 2.0, 950, 0.0085),
    "carbon_plate_I": (Form.PLATE, Fibre.CARBON, 2400, 1.6e5, 1.6, 1050, 0.007),
    "carbon_plate_II": (Form.PLATE, Fibre.CARBON, 2000, 1.4e5, 1.5, 950, 0.006),
    "glass_plate": (Form.PLATE, Fibre.GLASS, 800, 4.0e4, 2.0, 320, 0.008),
    "aramid_plate": (Form.PLATE, Fibre.ARAMID, 1200, 7.0e4, 2.5, 550, 0.009),
    "carbon_rod": (Form.ROD, Fibre.CARBON, 1800, 1.4e5, 1.5, None, None),
    "glass_rod": (Form.ROD, Fibre.GLASS, 500, 4.0e4, 1.3, None, None),
    "aramid_rod": (Form.ROD, Fibre.ARAMID, 1300, 6.5e4, 2.0, None, None),
}
PRODUCTS = {key: Material(_NAMES[key], *row) for key, row in _TABLES.items()}
"""Tables 3.2.2, 3.2.3, 3.3.3, 3.3.4 and 3.4.3. Glass rod has the row of its thickest size."""

NOMINAL_THICKNESSES = {Fibre.CARBON: (0.111, 0.167), Fibre.ARAMID: (0.193, 0.286), Fibre.GLASS: (0.169,)}
"""Commentary table 2, mm: the usual sheets, without the aramid that table 3.2.4 rules out."""


def glass_rod_limits(diameter: float) -> tuple[float, float]:
    """Table 3.4.3: least strength (MPa) and elongation (%) of a glass rod of this diameter (mm)."""
    if at_most(diameter, 10):
        return 700, 1.8
    return (600, 1.5) if at_most(diameter, 22) else (500, 1.3)


def tabulated_like(product: Material) -> list[Material]:
    """The rows of tables 3.2.2, 3.3.3 and 3.4.3 for this form and fibre."""
    return [row for row in PRODUCTS.values() if (row.form, row.fibre) == (product.form, product.fibre)]
