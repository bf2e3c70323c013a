"""What timber and the layers of a traditional roof weigh. Of a range, the upper value is taken."""

from fieldapp.codes.species import listed_name
from fieldapp.working import Choice, Standard

WEIGHTS = Standard.GB50009.clause("")
UNLISTED_TIMBER_KN_PER_M3 = 7.0

_TIMBER_KN_PER_M3 = {
    "杉木": 4.0,
    "冷杉": 5.0,
    "红松": 5.0,
    "樟子松": 5.0,
    "马尾松": 6.0,
    "云南松": 6.0,
    "油松": 6.0,
    "东北落叶松": 7.0,
    "榆木": 7.0,
}
_SPRUCE = "云杉"
_SPRUCE_KN_PER_M3 = 5.0


class Material(Choice):
    SMALL_GREY_TILES = "small_grey_tiles", "Small grey tiles", "小青瓦"
    LOOSE_LAID_TILES = "loose_laid_tiles", "Tiles laid loose on the rafters", "冷摊瓦"
    FLAT_CLAY_TILES = "flat_clay_tiles", "Flat clay tiles", "黏土平瓦"
    BARREL_TILES = "barrel_tiles", "Barrel tiles (weigh them)", "筒瓦（须称重）"
    GLAZED_TILES = "glazed_tiles", "Glazed tiles (weigh them)", "琉璃瓦（须称重）"
    LIME_MORTAR = "lime_mortar", "Lime mortar bed", "灰背（石灰砂浆）"
    LIME_EARTH = "lime_earth", "Lime and earth, 3:7", "3:7 灰土"
    STRAW_LIME = "straw_lime", "Lime with straw", "稻草石灰泥"
    PAPER_LIME = "paper_lime", "Lime with paper fibre", "纸筋石灰泥"
    STRAW_MUD = "straw_mud", "Mud with wheat straw", "麦秸泥"
    DRY_CLAY = "dry_clay", "Clay bed, dry", "泥背（压实黏土，干）"
    WET_CLAY = "wet_clay", "Clay bed, wet", "泥背（压实黏土，湿）"
    VERY_WET_CLAY = "very_wet_clay", "Clay bed, very wet", "泥背（压实黏土，很湿）"
    BOARDS = "boards", "Timber boards", "望板、楼板"


COVERING_KN_PER_M2 = {
    Material.SMALL_GREY_TILES: 1.1,
    Material.LOOSE_LAID_TILES: 0.5,
    Material.FLAT_CLAY_TILES: 0.55,
}
"""Per m² of the slope."""
LAYER_KN_PER_M3 = {
    Material.LIME_MORTAR: 17.0,
    Material.LIME_EARTH: 17.5,
    Material.STRAW_LIME: 16.0,
    Material.PAPER_LIME: 16.0,
    Material.STRAW_MUD: 16.0,
    Material.DRY_CLAY: 16.0,
    Material.WET_CLAY: 18.0,
    Material.VERY_WET_CLAY: 20.0,
    Material.BOARDS: UNLISTED_TIMBER_KN_PER_M3,
}


def timber_unit_weight(species: str) -> float | None:
    """In kN/m³, or None for a species that is not listed."""
    name = listed_name(species)
    return _SPRUCE_KN_PER_M3 if name.endswith(_SPRUCE) else _TIMBER_KN_PER_M3.get(name)
