"""6.1.3, 6.2 and B.2.1: voids under bonded FRP, and its position."""

from collections.abc import Sequence
from math import fsum

from fieldapp.codes.requirements import Limit
from fieldapp.working import Basis, Check, Choice, Standard, Text, given, less_than, maximum, step
from fieldapp.working.units import M2, MM, MM2, ONE, PERCENT

_clause = Standard.CECS.clause
TABLE = _clause("table 6.2.1", "表6.2.1")


class Treatment(Choice):
    INJECT = "inject", "Inject adhesive", "注胶修复"
    CUT_AND_PATCH = "cut_and_patch", "Cut out and patch", "割除修补"


CUT_FROM_MM2 = 1000.0
ADVISED_PATCH_LAP_MM = 200.0
"""Commentary B.3.1."""
VOID_SHARE = Limit(
    "void_area", Text("Share of the area in voids", "空鼓率"), TABLE, "ρ", PERCENT, most=5, strict=True
)
POSITION = Limit("position", Text("Offset of the centreline", "中心线偏差"), TABLE, "e", MM, most=10)
PATCH_LAP = Limit(
    "patch_lap", Text("Lap of the patches", "补贴搭接长度"), _clause("6.2.4"), "l", MM, least=100
)


def treatment(void_mm2: float) -> Treatment:
    """B.2.1 item 4: inject under 10 cm²; cut and patch from there."""
    return Treatment.INJECT if less_than(void_mm2, CUT_FROM_MM2) else Treatment.CUT_AND_PATCH


def void_share(voids_mm2: Sequence[float], bonded_m2: float) -> Check:
    """Table 6.2.1 row 4: the voids together are under 5 % of the bonded area."""
    voids = given("A_v", fsum(voids_mm2), MM2, Text("Area of all voids", "空鼓面积之和"))
    bonded = given("A_b", bonded_m2 * M2.size, MM2, Text("Bonded area", "粘贴面积"))
    return VOID_SHARE.check(step("ρ", voids / bonded * 100, PERCENT, VOID_SHARE.title, TABLE))


def void_count(count: int, bonded_m2: float) -> Check:
    """6.2.1: at most 10 voids a square metre; a smaller patch may also have 10."""
    clause = _clause("6.2.1")
    basis = Basis.CORRECTED if bonded_m2 < 1 else Basis.PRINTED
    allowed = 10 * maximum(given("a", bonded_m2, ONE, Text("Bonded area in m²", "粘贴面积（m²）")), 1)
    return Check(
        key="void_count",
        title=Text("Number of voids", "空鼓数量"),
        clause=clause,
        demand=given("n", count),
        resistance=step("[n]", allowed, ONE, Text("Voids allowed", "允许空鼓数量"), clause, basis),
    )
