"""Table 6-1: roof coverings and their weights per m² of roof surface."""

from dataclasses import dataclass

from fieldapp.working import Choice, Standard

TABLE_6_1 = Standard.TEXTBOOK.clause("table 6-1", "表6-1")


class Covering(Choice):
    CLAY_TILE = "clay_tile", "Clay tiles", "黏土瓦"
    ASBESTOS_SHEET = "asbestos_sheet", "Asbestos sheet", "石棉板"
    ASBESTOS_TILE = "asbestos_tile", "Asbestos tiles", "石棉瓦"
    SLATE = "slate", "Natural slate", "天然石板"
    CEMENT_TILE = "cement_tile", "Cement tiles", "水泥瓦"
    GALVANISED_IRON = "galvanised_iron", "Galvanised iron", "镀锌白铁"
    CORRUGATED_IRON = "corrugated_iron", "Corrugated iron", "波形白铁"
    GLASS = "glass", "Glass", "玻璃"


@dataclass(frozen=True)
class Roof:
    covering_kgf_per_m2: float
    framing_kgf_per_m2: float
    """Boards, rafters and purlins: an average, for guidance."""


ROOFS = {
    Covering.CLAY_TILE: Roof(55, 15),
    Covering.ASBESTOS_SHEET: Roof(15, 10),
    Covering.ASBESTOS_TILE: Roof(20, 10),
    Covering.SLATE: Roof(20, 15),
    Covering.CEMENT_TILE: Roof(45, 15),
    Covering.GALVANISED_IRON: Roof(6, 10),
    Covering.CORRUGATED_IRON: Roof(8, 5),
    Covering.GLASS: Roof(10, 10),
}
