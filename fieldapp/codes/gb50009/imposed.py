"""Live load and snow, in kN/m² on plan.

s_0 is the basic snow pressure, and μ_r the share of it that lies on a slope.
"""

from fieldapp.mechanics.tables import interpolate
from fieldapp.working import Choice, Standard

GREATER_OF_LIVE_AND_SNOW = Standard.GB50009.clause("5.3.3")
SNOW_TABLE = Standard.GB50009.clause("table 7.2.1", "表7.2.1")
LIVE_LOADS = Standard.GB55001.clause("")
CONSTRUCTION_LOAD = Standard.GB50009.clause("5.5.1")
CONSTRUCTION_LOAD_N = 1000
"""One point load on a roof member. GB 50005-2003 4.1.6 takes its loads from this code."""

_SNOW_BY_SLOPE = ((25, 1.0), (30, 0.85), (35, 0.7), (40, 0.55), (45, 0.4), (50, 0.25), (55, 0.1), (60, 0.0))
_UNEVEN_SNOW = 1.25


class Use(Choice):
    ROOF = "roof", "Roof without access", "不上人屋面"
    DWELLING = "dwelling", "Dwelling", "住宅"
    OFFICE = "office", "Office", "办公室"
    MEETING = "meeting", "Meeting or reading room", "会议室、阅览室"
    EXHIBITION = "exhibition", "Shop or exhibition hall", "商店、展览厅"


LIVE_KN_PER_M2 = {Use.ROOF: 0.5, Use.DWELLING: 2.0, Use.OFFICE: 2.5, Use.MEETING: 3.0, Use.EXHIBITION: 4.0}


def snow_is_uneven(slope_deg: float) -> bool:
    return 20 <= slope_deg <= 30


def snow_coefficient(slope_deg: float) -> float:
    """μ_r of table 7.2.1. Where snow may lie unevenly, every member is taken to be on the heavy side."""
    even = interpolate(_SNOW_BY_SLOPE, slope_deg)
    return even * _UNEVEN_SNOW if snow_is_uneven(slope_deg) else even
