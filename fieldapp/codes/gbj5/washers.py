"""Steel rods and bolts in tension, and their washers (3.2.8, 6.1.5, 6.1.6). Lengths in mm, forces in N."""

from fieldapp.working import PI, Basis, Expression, Standard, Step, Text, given, product, step
from fieldapp.working.units import KN, MM2

RODS = Standard.GBJ5.clause("3.2.8")
WASHERS = Standard.GBJ5.clause("6.1.5")
NUTS = Standard.GBJ5.clause("6.1.6")

LEAST_ROD = 12.0
DOUBLE_NUTS_FROM = 20.0
TWO_RODS = given("k_2", 0.85, title=Text("Rods that share a force", "两根圆钢共同受拉"), clause=RODS)


def rod_resistance(area: Step, strength: Step, *factors: Step) -> Step:
    """3.2.8: on the net area at the thread. In N."""
    return step(
        "N_R",
        product([*factors, area, strength]),
        KN,
        Text("Resistance at the thread", "螺纹净截面受拉承载力"),
        RODS,
    )


def bearing_resistance(size: Step, is_round: bool, f_alpha: Step) -> Step:
    """6.1.5-1, solved for N. The clause takes the plate's whole area."""
    area = step("A", PI * size**2 / 4 if is_round else size**2, MM2, Text("Area of the washer", "垫板面积"))
    return step("N_R", area * f_alpha, KN, Text("Bearing resistance", "承压承载力"), WASHERS)


def plate_resistance(thickness: Step, strength: Step, is_round: bool) -> Step:
    """6.1.5-2, solved for N. It is written for square plates."""
    title = Text("Force that the plate's thickness allows", "按垫板厚度确定的承载力")
    basis = Basis.MECHANICS if is_round else Basis.PRINTED
    return step("N_R", 2 * strength * thickness**2, KN, title, WASHERS, basis)


def least_clamping_size(d: Step, is_round: bool) -> Expression:
    """6.1.5: side or diameter of the washer of a bolt that only clamps. In mm."""
    return (4 if is_round else 3.5) * d


def least_clamping_thickness(d: Step) -> Expression:
    """6.1.5, a "should". In mm."""
    return 0.3 * d
