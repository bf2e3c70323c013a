"""Finding a species, by its Chinese or English name, in either edition's lists."""

from dataclasses import dataclass

from fieldapp.codes.gb50005 import species as species_2003
from fieldapp.codes.gb50005 import strength as strength_2003
from fieldapp.codes.gb50005.axial import knee
from fieldapp.codes.gbj5 import species as species_1988
from fieldapp.codes.gbj5 import strength as strength_1988
from fieldapp.codes.timber import Edition, StrengthClass, TableRow
from fieldapp.working import Text

_SPECIES = {Edition.GB50005: species_2003.SPECIES, Edition.GBJ5: species_1988.SPECIES}
_TABLES = {Edition.GB50005: strength_2003.TABLE, Edition.GBJ5: strength_1988.TABLE}
_ENGLISH = {
    "柏木": "Chinese weeping cypress",
    "长叶松": "Longleaf pine",
    "湿地松": "Slash pine",
    "粗皮落叶松": "Western larch",
    "东北落叶松": "Dahurian larch",
    "欧洲赤松": "Scots pine",
    "欧洲落叶松": "European larch",
    "铁杉": "Chinese hemlock",
    "油杉": "Keteleeria",
    "花旗松—落叶松": "Douglas fir-larch",
    "西部铁杉": "Western hemlock",
    "南方松": "Southern pine",
    "鱼鳞云杉": "Yezo spruce",
    "油松": "Chinese pine",
    "新疆落叶松": "Siberian larch",
    "云南松": "Yunnan pine",
    "马尾松": "Masson pine",
    "扭叶松": "Lodgepole pine",
    "北美落叶松": "Tamarack",
    "海岸松": "Maritime pine",
    "红皮云杉": "Korean spruce",
    "丽江云杉": "Lijiang spruce",
    "樟子松": "Mongolian Scots pine",
    "红松": "Korean pine",
    "西加云杉": "Sitka spruce",
    "欧洲云杉": "Norway spruce",
    "北美短叶松": "Jack pine",
    "北美黄松": "Ponderosa pine",
    "云杉—松—冷杉": "Spruce-pine-fir",
    "铁—冷杉": "Hem-fir",
    "东部铁杉": "Eastern hemlock",
    "杉木": "Chinese fir",
    "冷杉": "True fir",
    "速生杉木": "Fast-grown Chinese fir",
    "速生马尾松": "Fast-grown Masson pine",
    "新西兰辐射松": "Radiata pine",
    "青冈": "Ring-cupped oak",
    "卡普木": "Kapur",
    "绿心木": "Greenheart",
    "紫心木": "Purpleheart",
    "栎木": "Oak",
    "萨佩莱木": "Sapele",
    "锥栗": "Castanopsis",
    "桦木": "Birch",
    "黄梅兰蒂": "Yellow meranti",
    "水曲柳": "Manchurian ash",
    "深红梅兰蒂": "Dark red meranti",
    "浅红梅兰蒂": "Light red meranti",
    "白梅兰蒂": "White meranti",
    "槐木": "Pagoda tree",
    "木麻黄": "Casuarina",
    "柠檬桉": "Lemon-scented gum",
    "蓝桉": "Blue gum",
    "榆木": "Elm",
    "臭椿": "Tree of heaven",
    "杨木": "Poplar",
}
_OTHER_NAMES = species_1988.GROUPED_UNDER | {english.casefold(): name for name, english in _ENGLISH.items()}


@dataclass(frozen=True, slots=True)
class Timber:
    """What a species or a class comes to in one edition."""

    edition: Edition
    strength_class: StrengthClass
    row: TableRow
    species: str = ""

    @property
    def is_new_species(self) -> bool:
        return self.species in species_1988.NEW_SPECIES

    def exceeds(self, other: "Timber") -> bool:
        """Whether it is better in any design value that both have, or has the higher curve of φ."""
        keys = ("f_m", "f_c", "f_t", "f_v", "f_c90", "E")
        pairs = ((getattr(self.row, key), getattr(other.row, key)) for key in keys)
        is_stronger = any(own > others for own, others in pairs if own and others)
        return is_stronger or knee(self.strength_class) < knee(other.strength_class)


def is_larch(species: str) -> bool:
    return "落叶松" in listed_name(species) or "larch" in species.casefold()


def may_be_larch(timber: Timber) -> bool:
    """Whether the edition lists a larch under this class."""
    listed = _SPECIES[timber.edition].items()
    return any(is_larch(name) for name, its_class in listed if its_class is timber.strength_class)


def listed_name(species: str) -> str:
    """The name under which the tables know a species, if they do."""
    return _OTHER_NAMES.get(species.casefold(), species.replace("-", "—"))


def timber_of_class(edition: Edition, strength_class: StrengthClass) -> Timber:
    return Timber(edition, strength_class, _TABLES[edition][strength_class])


def timber_of_species(edition: Edition, species: str) -> Timber | None:
    """None if the edition does not list it. Both editions take newly used species from GBJ 5-88 附录一."""
    name = listed_name(species)
    if (strength_class := _SPECIES[edition].get(name)) is not None:
        return Timber(edition, strength_class, _TABLES[edition][strength_class], name)
    new = species_1988.NEW_SPECIES.get(name)
    return None if new is None else Timber(edition, *new, name)


def is_listed(species: str) -> bool:
    return any(timber_of_species(edition, species) for edition in Edition)


def candidates(edition: Edition, species: str) -> list[Timber]:
    """The listed species that an unlisted name, such as 落叶松, could mean. None is ever assumed."""
    typed = species.casefold().removesuffix("木").removesuffix("树")
    names = (*_SPECIES[edition], *species_1988.NEW_SPECIES)
    meant = [
        name
        for name in names
        if typed and (typed in name or name in species or typed in _ENGLISH.get(name, "").casefold().split())
    ]
    return [timber for name in meant if (timber := timber_of_species(edition, name))]


def _suggestion(name: str) -> tuple[str, Text]:
    found = (timber_of_species(edition, name) for edition in Edition)
    classes = " / ".join(dict.fromkeys(timber.strength_class.value for timber in found if timber))
    english = f"{_ENGLISH[name]} {name}" if name in _ENGLISH else name
    return name, Text(f"{english} ({classes})", f"{name}（{classes}）")


SUGGESTIONS = tuple(
    map(_suggestion, [*species_2003.SPECIES, *species_1988.NEW_SPECIES, *species_1988.GROUPED_UNDER])
)
"""Every name with its class; where the editions differ, 2003's comes first."""
