"""GB 50005-2003 tables 4.2.1-1 and 4.2.1-2: the strength class of each species."""

from fieldapp.codes.timber import StrengthClass

_NAMES = {
    StrengthClass.TC17A: "柏木 长叶松 湿地松 粗皮落叶松",
    StrengthClass.TC17B: "东北落叶松 欧洲赤松 欧洲落叶松",
    StrengthClass.TC15A: "铁杉 油杉 太平洋海岸黄柏 花旗松—落叶松 西部铁杉 南方松",
    StrengthClass.TC15B: "鱼鳞云杉 西南云杉 南亚松",
    StrengthClass.TC13A: "油松 新疆落叶松 云南松 马尾松 扭叶松 北美落叶松 海岸松",
    StrengthClass.TC13B: "红皮云杉 丽江云杉 樟子松 红松 西加云杉 俄罗斯红松 欧洲云杉 北美山地云杉 北美短叶松",
    StrengthClass.TC11A: "西北云杉 新疆云杉 北美黄松 云杉—松—冷杉 铁—冷杉 东部铁杉 杉木",
    StrengthClass.TC11B: "冷杉 速生杉木 速生马尾松 新西兰辐射松",
    # The scan has 桤木 under both TB20 and TB15, for 椆木 and 桦木, and splits 沉水稍 from 克隆 wrongly.
    StrengthClass.TB20: "青冈 椆木 门格里斯木 卡普木 沉水稍 克隆 绿心木 紫心木 李叶豆 塔特布木",
    StrengthClass.TB17: "栎木 达荷玛木 萨佩莱木 苦油树 毛罗藤黄",
    StrengthClass.TB15: "锥栗 桦木 黄梅兰蒂 梅萨瓦木 水曲柳 红劳罗木",
    StrengthClass.TB13: "深红梅兰蒂 浅红梅兰蒂 白梅兰蒂 巴西红厚壳木",
    StrengthClass.TB11: "大叶椴 小叶椴",
}
SPECIES = {name: strength_class for strength_class, names in _NAMES.items() for name in names.split()}
