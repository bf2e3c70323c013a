"""Chapter 5, 6.2.2 and 6.3.4: the steps of site work, and its limits."""

from fieldapp.codes.cecs.design_limits import LEAST_LAP, LEAST_SHEET_WIDTH
from fieldapp.codes.requirements import CELSIUS, HOURS, Limit
from fieldapp.working import Choice, Standard, Text, Verdict, at_most
from fieldapp.working.units import MM, PERCENT, Unit

_clause = Standard.CECS.clause


class BondingStep(Choice):
    """5.1.2."""

    PREPARE = "prepare", "Qualified contractor, method agreed, set out", "施工准备（资质、方案、放线）"
    UNLOAD = "unload", "Unloaded", "卸载"
    SURFACE = "surface", "Cracks repaired, surface cleaned, corners rounded", "裂缝修补、表面及倒角处理"
    PRIMER = "primer", "Primer", "底胶配制并涂刷"
    LEVEL = "level", "Levelled where uneven", "不平整处找平"
    CUT = "cut", "FRP cut to size", "纤维片材剪裁"
    ADHESIVE = "adhesive", "Adhesive mixed and spread", "粘贴胶配制、涂刷"
    FIRST_LAYER = "first_layer", "First layer", "粘贴首层"
    NEXT_LAYERS = "next_layers", "Further layers", "粘贴后续各层"
    PROTECT = "protect", "Covered to cure, surface protected", "养护及表面防护"


class EmbeddingStep(Choice):
    """5.1.3."""

    PREPARE = "prepare", "Qualified contractor, method agreed, set out", "施工准备（资质、方案、放线）"
    SURFACE = "surface", "Cracks repaired, decay removed, corners rounded", "裂缝修补、表面及倒角处理"
    GROOVE = "groove", "Grooves cut and cleaned", "开槽并清理木屑"
    ADHESIVE = "adhesive", "Adhesive mixed and placed", "结构胶配制、灌注"
    EMBED = "embed", "Plates or rods pressed in", "内嵌纤维板（筋）"
    PROTECT = "protect", "Surface filled and protected", "表面防护与处理"


AIR_TEMPERATURE = Limit(
    "temperature", Text("Air temperature", "环境温度"), _clause("5.1.4"), "T", CELSIUS, 5, 35
)
HUMIDITY = Limit("humidity", Text("Relative humidity", "相对湿度"), _clause("5.1.5"), "RH", PERCENT, most=85)
"""These two are advice. Only work below 5 °C without measures, or outside the resin's own range, fails."""
COLD_BELOW_C = 5.0
BONDING_MOISTURE_PERCENT = 15
TIMBER_MOISTURE = Limit(
    "timber_moisture",
    Text("Moisture of the timber's surface", "木材表面含水率"),
    _clause("5.1.5"),
    "w",
    PERCENT,
    most=BONDING_MOISTURE_PERCENT,
    strict=True,
)
WEIGHING = Limit(
    "weighing", Text("Error in weighing the resin", "胶黏剂计量误差"), _clause("5.1.6"), "e", PERCENT, most=1
)
_RADIUS = Text("Radius of the corners", "转角半径")
CORNER_RADIUS = Limit("corner_radius", _RADIUS, _clause("5.2.12"), "r", MM, least=20)
ADVISED_RADIUS = Limit(
    "corner_radius", _RADIUS, _clause("5.2.6, 5.3.6", "5.2.6、5.3.6"), "r", MM, least=20, strict=True
)
STRIP_WIDTH = Limit(
    "strip_width",
    Text("Width of the narrowest strip", "纤维布最小裁剪宽度"),
    _clause("5.2.16"),
    "b",
    MM,
    least=LEAST_SHEET_WIDTH,
)
LAP = Limit("lap", Text("Shortest lap", "最小搭接长度"), _clause("5.2.23"), "l", MM, least=LEAST_LAP)
PLATE_ADHESIVE = Limit(
    "plate_adhesive",
    Text("Adhesive spread on the plate", "纤维板涂胶最小厚度"),
    _clause("5.2.24"),
    "t_a",
    MM,
    least=2,
)
COVERED = Limit(
    "covered", Text("Time under plastic sheeting", "覆盖养护时间"), _clause("5.2.25"), "t", HOURS, least=24
)
PRIMER_THICKNESS = Limit(
    "primer_thickness", Text("Thickness of the primer", "底胶层厚度"), _clause("6.3.4"), "t_p", MM, most=2
)
INTERLAYER_THICKNESS = Limit(
    "interlayer_thickness", Text("Adhesive between layers", "层间胶厚度"), _clause("6.3.4"), "t_a", MM, most=1
)
ABNORMAL_POINTS = Limit(
    "abnormal_points",
    Text("Share of abnormal points", "异常点比例"),
    _clause("6.2.2"),
    "p",
    PERCENT,
    most=5,
    on_breach=Verdict.REPAIR,
)
LONGEST_CURE_DAYS = 14
CURE = Limit(
    "cure",
    Text("Cure before loading", "受力前固化时间"),
    _clause("5.2.26"),
    "t",
    Unit("d"),
    least=LONGEST_CURE_DAYS,
)


def layer_wait_holds(minutes: float) -> bool:
    """5.2.23 item 5: the next layer follows within 40 minutes, or else after 12 hours."""
    return at_most(minutes, 40) or at_most(12 * 60, minutes)


def cure_days(mean_temperature_C: float) -> float | None:
    """5.2.26: 7 days from 20 °C and 14 from 10 °C, not interpolated. It gives nothing for colder."""
    if at_most(20, mean_temperature_C):
        return 7
    return LONGEST_CURE_DAYS if at_most(10, mean_temperature_C) else None
