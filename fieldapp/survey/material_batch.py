"""Deliveries of FRP and adhesives."""

from fieldapp.survey.base import Assessed
from fieldapp.working import Text


class MaterialBatch(Assessed):
    title = Text("Material batch", "材料批次")
