"""Chapter 8 and 附录九: distances from heat, and the preservatives in old timber. Lengths in mm."""

from fieldapp.working import Choice, Standard, Text

FIRE = Standard.GBJ5.clause("8.2.1")
AGENTS = Standard.GBJ5.clause("appendix table 9.1", "附表9.1")
CHOICE_OF_AGENT = Standard.GBJ5.clause("appendix table 9.2", "附表9.2")
PENETRATION = Standard.GBJ5.clause("appendix table 9.2, note 4", "附表9.2注4")


class Chimney(Choice):
    NONE = "none", "No chimney", "无烟囱"
    BRICK = "brick", "Brick", "砖烟囱"
    CONCRETE = "concrete", "Concrete", "混凝土烟囱"
    METAL = "metal", "Metal", "金属烟囱"


class HeatingPipes(Choice):
    NONE = "none", "None pass the timber", "无管道通过木构件"
    BARE = "bare", "Bare, up to 100 °C", "未隔热，不超过 100℃"
    HOT = "hot", "Bare, over 100 °C", "未隔热，超过 100℃"
    INSULATED = "insulated", "Shielded by non-combustible material", "已用非燃烧材料隔热"


CHIMNEY_CLEARANCE = {Chimney.BRICK: 120.0, Chimney.CONCRETE: 120.0, Chimney.METAL: 240.0}
BRICK_CHIMNEY_WALL = 240.0
PIPE_CLEARANCE = 50.0
LEAST_SAPWOOD_PENETRATION_PERCENT = 90.0


class Agent(Choice):
    NONE = "none", "Untreated", "未经药剂处理"
    UNKNOWN = "unknown", "Treated, agent unknown", "已处理，药剂不明"
    W1 = "W-1", "W-1 boron and pentachlorophenate", "W-1 硼酚合剂"
    W2 = "W-2", "W-2 fluoride and pentachlorophenate", "W-2 氟酚合剂"
    W3 = "W-3", "W-3 copper, chromium, boron", "W-3 铜铬硼合剂"
    W4A = "W-4A", "W-4A copper, chromium, arsenic", "W-4A 铜铬砷合剂（A 型）"
    W4B = "W-4B", "W-4B copper, chromium, arsenic", "W-4B 铜铬砷合剂（B 型）"
    OS1 = "OS-1", "OS-1 pentachlorophenol and lindane", "OS-1 五氯酚、林丹"
    OS2 = "OS-2", "OS-2 creosote or anthracene oil", "OS-2 木材防腐油或蒽油"
    E1 = "E-1", "E-1 permethrin", "E-1 二氯苯醚菊酯"
    P1 = "P-1", "P-1 fluoride and arsenic paste", "P-1 氟化钠浆膏（含砷）"
    BITUMEN = "bitumen", "Bitumen alone", "仅涂沥青"
    OTHER = "other", "Another product", "其他药剂"


_PHENATE = Text("sodium pentachlorophenate", "五氯酚钠")
_FLUORIDE = Text("sodium fluoride", "氟化钠")
_CHROMIUM = Text("hexavalent chromium", "六价铬")
_ARSENIC = Text("arsenic", "砷")
TOXIC_INGREDIENTS = {
    Agent.W1: (_PHENATE,),
    Agent.W2: (_PHENATE, _FLUORIDE),
    Agent.W3: (_CHROMIUM,),
    Agent.W4A: (_ARSENIC, _CHROMIUM),
    Agent.W4B: (_ARSENIC, _CHROMIUM),
    Agent.OS1: (Text("pentachlorophenol", "五氯酚"), Text("lindane", "林丹")),
    Agent.OS2: (Text("coal-tar oils", "煤焦油馏分"),),
    Agent.P1: (_ARSENIC, _FLUORIDE),
}


class Exposure(Choice):
    """Note 1 to 附表 9.2, with class I split because some agents are for outdoors or indoors only."""

    OUTDOORS = "outdoors", "I: outdoors", "I 类：露天"
    HIDDEN_DAMP = "hidden_damp", "I: indoors, hidden and damp", "I 类：室内不露明且潮湿"
    DAMP = "damp", "II: indoors, visible, often damp", "II 类：室内露明但易受潮"
    DRY = "dry", "III: indoors, dry and aired", "III 类：室内通风干燥"


NOT_FOR_CLASS_I = (Agent.W1, Agent.W2, Agent.E1)
"""附表 9.2 offers these in classes II and III only."""


def suits(agent: Agent, exposure: Exposure) -> bool:
    """附表 9.1: W-1 and W-2 are for indoors only, OS-2 for outdoors only."""
    if agent in (Agent.W1, Agent.W2):
        return exposure is not Exposure.OUTDOORS
    return agent is not Agent.OS2 or exposure is Exposure.OUTDOORS
