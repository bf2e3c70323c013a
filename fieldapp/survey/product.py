"""A user's own FRP product."""

from fieldapp.survey.base import Item
from fieldapp.working import Text


class Product(Item):
    title = Text("FRP product", "纤维材料产品")
