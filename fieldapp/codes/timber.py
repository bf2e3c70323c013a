"""The terms that both editions of the timber code share."""

from dataclasses import dataclass
from functools import cache

from fieldapp.working import Choice, Clause, Standard


class Edition(Choice):
    GB50005 = "GB50005-2003", "GB 50005-2003"
    GBJ5 = "GBJ5-88", "GBJ 5-88"

    def clause(self, in_2003: str, in_1988: str) -> Clause:
        """The same rule's number in this edition. A number may start with "table "."""
        return _clause(self, in_2003 if self is Edition.GB50005 else in_1988)


@cache
def _clause(edition: Edition, number: str) -> Clause:
    return Standard(edition.value).clause(number, number.replace("table ", "表"))


class StrengthClass(Choice):
    TC17A = "TC17A"
    TC17B = "TC17B"
    TC15A = "TC15A"
    TC15B = "TC15B"
    TC13A = "TC13A"
    TC13B = "TC13B"
    TC11A = "TC11A"
    TC11B = "TC11B"
    TB20 = "TB20"
    TB17 = "TB17"
    TB15 = "TB15"
    TB13 = "TB13"
    TB11 = "TB11"

    @property
    def family(self) -> str:
        """The class without its group: TC13 for TC13A."""
        return self.value[:4]

    @property
    def is_broadleaf(self) -> bool:
        return self.value.startswith("TB")


class ServiceCondition(Choice):
    OUTDOOR = "outdoor", "Outdoors", "露天环境"
    HOT = "hot", "Surface at 40–50 °C for long periods", "长期高温（表面 40～50℃）"
    PERMANENT_LOAD = "permanent_load", "Checked for dead load alone", "按恒荷载验算"
    NON_BUILDING = "non_building", "Structure other than a building", "木构筑物"
    TEMPORARY = "temporary", "Construction or repair", "施工和维修的短暂情况"
    WET = "wet", "Wet timber", "湿材"


class Grade(Choice):
    """Best first."""

    FIRST = "I", "I", "I 等材"
    SECOND = "II", "II", "II 等材"
    THIRD = "III", "III", "III 等材"
    BELOW = "below", "Below grade III", "等外材"

    def meets(self, required: "Grade") -> bool:
        return _GRADES.index(self) <= _GRADES.index(required)


_GRADES = tuple(Grade)


@dataclass(frozen=True, slots=True)
class TableRow:
    """One row of a table of design values, in MPa."""

    f_m: float
    f_c: float
    f_t: float | None
    f_v: float
    f_c90: float
    f_c90_local: float
    f_c90_washer: float
    E: float
    clause: Clause
    corrected: tuple[str, ...] = ()
    """The cells that the scan has wrong."""
