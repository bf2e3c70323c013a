"""The layers of a CAD file."""

from enum import Enum

from fieldapp.working import Text


class Layer(Enum):
    """Its name, what it holds, its AutoCAD colour index, and its line weight in hundredths of a mm."""

    AXIS = "AXIS", Text("Axes and their numbers", "轴线及轴号"), 8, 13
    DIMENSION = "DIMENSION", Text("Dimensions", "尺寸标注"), 94, 13
    SYMBOL = "SYMBOL", Text("North, levels, floor and roof line", "指北针、标高、地面及屋面线"), 7, 18
    COLUMN = "COLUMN", Text("Columns and posts", "柱、瓜柱"), 7, 35
    BEAM = "BEAM", Text("Beams and other members", "梁及其他构件"), 7, 35
    PURLIN = "PURLIN", Text("Purlins", "檩"), 34, 35
    TIE_BEAM = "TIE-BEAM", Text("Tie beams and boards", "枋、垫板"), 144, 25
    JOINT = "JOINT", Text("Mortise-tenon joints", "榫卯节点"), 204, 18
    MEMBER_NUMBER = "MEMBER-NUMBER", Text("Members' numbers", "构件编号"), 8, 13
    DAMAGE = "DAMAGE", Text("Damage", "残损"), 1, 18
    DAMAGE_NUMBER = "DAMAGE-NUMBER", Text("Numbers of the damage table", "残损编号"), 1, 18
    NOTE = "NOTE", Text("Titles, legend and notes", "图名、图例及说明"), 7, 18
    TITLE_BLOCK = "TITLE-BLOCK", Text("Border and title block", "图框及图签"), 7, 35

    def __init__(self, code: str, meaning: Text, colour: int, weight: int) -> None:
        self.code = code
        self.meaning = meaning
        self.colour = colour
        self.weight = weight
