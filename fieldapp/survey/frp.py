"""FRP schemes on members."""

from typing import Literal

from fieldapp.survey.base import Model
from fieldapp.working import Text


class SheetFlexure(Model):
    title = Text("Bonded flexure", "粘贴抗弯加固")

    scheme: Literal["sheet_flexure"] = "sheet_flexure"


Scheme = SheetFlexure
