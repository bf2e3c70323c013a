"""Gravity loads, taken down from roofs and floors through the members to the ground, by statics."""

from fieldapp.assess.load_path.descent import LoadedMember, take_down_of, with_loads
from fieldapp.assess.load_path.take_down import TakeDown

__all__ = ["LoadedMember", "TakeDown", "take_down_of", "with_loads"]
