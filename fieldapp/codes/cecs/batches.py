"""Chapter 3: what a delivery of fibre or resin must reach. A limit's key is the field that it judges."""

from dataclasses import replace

from fieldapp.codes.cecs.design_limits import PLATE_THICKNESS, PLATE_WIDTH
from fieldapp.codes.cecs.products import (
    PROPERTY_TABLES,
    Fibre,
    Form,
    Material,
    glass_rod_limits,
    table,
    tabulated_like,
)
from fieldapp.codes.cecs.pull_off import LEAST_MEAN_MPA
from fieldapp.codes.requirements import CELSIUS, HOURS, Limit
from fieldapp.working import Basis, Check, Standard, Step, Text, given, step
from fieldapp.working.units import MM, MPA, PERCENT, Unit

_clause = Standard.CECS.clause


_MODULUS = Text("Modulus", "弹性模量")
_TENSILE = Text("Tensile strength", "拉伸强度")
_VISCOSITY = Text("Viscosity when mixed, at 23 °C", "混合后初粘度（23 °C）")
_MPA_S = Unit("mPa·s")
_VOLUME = Text("Fibre by volume", "纤维体积含量")

PRIMER_TABLE = table("3.5.3")
PUTTY_TABLE = table("3.5.4")
ADHESIVE_TABLE = table("3.5.5")
_DAMP_HEAT = Limit(
    "damp_heat_loss_percent",
    Text("Loss of shear strength in damp heat", "湿热老化后拉伸剪切强度降低率"),
    _clause("3.5.8"),
    "Δτ",
    PERCENT,
    most=10,
)
PRIMER = (
    Limit("viscosity_mPa_s", _VISCOSITY, PRIMER_TABLE, "η", _MPA_S, most=2000, basis=Basis.CORRECTED),
    Limit("tensile_MPa", _TENSILE, PRIMER_TABLE, "f_t", MPA, least=30),
    _DAMP_HEAT,
)
PUTTY = (Limit("tensile_MPa", _TENSILE, PUTTY_TABLE, "f_t", MPA, least=30), _DAMP_HEAT)
ADHESIVE = (
    Limit("viscosity_mPa_s", _VISCOSITY, ADHESIVE_TABLE, "η", _MPA_S, 4000, 10_000, basis=Basis.CORRECTED),
    Limit(
        "shear_MPa", Text("Steel-to-steel lap shear", "钢-钢拉伸剪切强度"), ADHESIVE_TABLE, "τ", MPA, least=10
    ),
    Limit("tensile_MPa", _TENSILE, ADHESIVE_TABLE, "f_t", MPA, least=40),
    Limit("flexural_MPa", Text("Flexural strength", "弯曲强度"), ADHESIVE_TABLE, "f_m", MPA, least=50),
    Limit("compressive_MPa", Text("Compressive strength", "抗压强度"), ADHESIVE_TABLE, "f_c", MPA, least=70),
    Limit("modulus_MPa", _MODULUS, ADHESIVE_TABLE, "E", MPA, least=2500),
    Limit("elongation_percent", Text("Elongation", "伸长率"), ADHESIVE_TABLE, "ε", PERCENT, least=1.8),
    Limit(
        "heat_distortion_C",
        Text("Heat distortion temperature", "热变形温度"),
        _clause("3.5.6"),
        "T",
        CELSIUS,
        least=50,
        strict=True,
    ),
    Limit(
        "ageing_h",
        Text("Duration of accelerated ageing", "加速老化时间"),
        _clause("3.5.7"),
        "t",
        HOURS,
        least=4000,
    ),
    Limit(
        "ageing_loss_percent",
        Text("Loss of tensile strength on ageing", "老化后抗拉强度降低率"),
        _clause("3.5.7"),
        "Δf",
        PERCENT,
        most=10,
    ),
    _DAMP_HEAT,
)
BOND = Limit(
    "bond_MPa",
    Text("Pull-off strength on timber", "与木材的正拉粘结强度"),
    ADHESIVE_TABLE,
    "F",
    MPA,
    least=LEAST_MEAN_MPA,
)
"""The same in all three tables."""

ROD_VOLUME = Limit("fibre_volume_percent", _VOLUME, _clause("3.4.3"), "V_f", PERCENT, least=60)
ADVISED_FOR_PLATES = (
    Limit(
        "t_mm", Text("Thickness of the plate", "纤维板厚度"), _clause("3.3.2"), "t", MM, most=PLATE_THICKNESS
    ),
    Limit("width_mm", Text("Width of the plate", "纤维板宽度"), _clause("3.3.2"), "b", MM, most=PLATE_WIDTH),
    replace(ROD_VOLUME, clause=_clause("3.3.2")),
)

AREAL_MASS_TABLE = table("3.2.4")
AREAL_MASS_G_PER_M2 = {Fibre.CARBON: (150, 300), Fibre.GLASS: (300, 450), Fibre.ARAMID: (250, 450)}


def areal_mass(fibre: Fibre, measured: float | None) -> Limit:
    """Table 3.2.4, both ends excluded. The usual 300 g/m² carbon sheet is let in. g/m²."""
    title = Text("Areal mass", "单位面积质量")
    least, most = AREAL_MASS_G_PER_M2[fibre]
    limit = Limit("areal_mass_g_per_m2", title, AREAL_MASS_TABLE, "m", Unit("g/m²"), least, most, strict=True)
    is_usual = fibre is Fibre.CARBON and measured == most
    return replace(limit, strict=False, basis=Basis.CORRECTED) if is_usual else limit


NOMINAL_THICKNESS = _clause("3.2.1")
FIBRE_DENSITY_KG_PER_M3 = {Fibre.CARBON: 1800, Fibre.ARAMID: 1440, Fibre.GLASS: 2600}
"""Table 2 of the commentary."""
DECLARED_THICKNESS = Text("Declared thickness against the mass of fibre", "名义厚度与单位面积质量相符")
_THICKNESS_ALLOWANCE = 1.05


def fibre_density(value: float) -> Step:
    """kg/m³, which is also the g/m² that make one millimetre."""
    return given("ρ_f", value, Unit("kg/m³"), Text("Density of the fibre", "纤维密度"), NOMINAL_THICKNESS)


def declared_thickness(declared_mm: float, mass_g_per_m2: float, density: Step) -> Check:
    """3.2.1: nominal thickness is mass per area ÷ density. The declared one may be 5 % more, for rounding."""
    mass = given("m", mass_g_per_m2, Unit("g/m²"), Text("Areal mass", "单位面积质量"))
    title = Text("Thickness that the mass gives", "由单位面积质量求得的名义厚度")
    thickness = step("t_m", mass / density, MM, title, NOMINAL_THICKNESS)
    title = Text("Greatest thickness that may be declared", "名义厚度的上限")
    return Check(
        key="thickness_from_mass",
        title=DECLARED_THICKNESS,
        clause=NOMINAL_THICKNESS,
        demand=given("t", declared_mm, MM, Text("Declared thickness", "标称的名义厚度")),
        resistance=step("[t]", _THICKNESS_ALLOWANCE * thickness, MM, title, basis=Basis.CORRECTED),
    )


def tensile_limits(product: Material, diameter: float | None) -> tuple[Limit, Limit, Limit]:
    """Tables 3.2.2, 3.3.3 and 3.4.3: least strength, modulus (MPa) and elongation (%).

    They are the product's own, and never under its table's lowest grade. `diameter` is a rod's, in mm.
    """
    lowest = min(tabulated_like(product), key=lambda row: row.strength, default=product)
    strength = lowest.strength
    elongation = lowest.elongation_percent
    if (product.form, product.fibre) == (Form.ROD, Fibre.GLASS) and diameter is not None:
        strength, elongation = glass_rod_limits(diameter)
    clause = PROPERTY_TABLES[product.form]
    title = Text("Characteristic tensile strength", "抗拉强度标准值")
    return (
        Limit("strength_MPa", title, clause, "f_tk", MPA, max(strength, product.strength)),
        Limit("modulus_MPa", _MODULUS, clause, "E_f", MPA, max(lowest.modulus, product.modulus)),
        Limit(
            "elongation_percent",
            Text("Elongation", "延伸率"),
            clause,
            "ε",
            PERCENT,
            max(elongation, product.elongation_percent),
        ),
    )
