"""Gravity loads, taken down from roofs and floors through the members to the ground, by statics."""

from fieldapp.assess.load_path.descent import take_down_of
from fieldapp.assess.load_path.take_down import TakeDown

__all__ = ["TakeDown", "take_down_of"]
