"""GBJ 5-88 3.2.1, 附表 1.1 and 附表 7.1: design values of timber, and the least test strengths."""

from dataclasses import replace

from fieldapp.codes.gb50005 import strength as later
from fieldapp.codes.timber import ServiceCondition, StrengthClass, TableRow
from fieldapp.working import Standard

_MAIN = Standard.GBJ5.clause("table 3.2.1-1", "表3.2.1-1")
NEW_SPECIES_TABLE = Standard.GBJ5.clause("appendix table 1.1", "附表1.1")
TEST_MINIMUM_TABLE = Standard.GBJ5.clause("appendix table 7.1", "附表7.1")

NEW_TB15 = TableRow(15, 13, None, 1.8, 2.8, 4.2, 5.6, 9000, NEW_SPECIES_TABLE)
NEW_TB13 = TableRow(13, 12, None, 1.5, 2.4, 3.6, 4.8, 8000, NEW_SPECIES_TABLE)
NEW_TB11 = TableRow(11, 10, None, 1.3, 2.1, 3.2, 4.1, 7000, NEW_SPECIES_TABLE)
"""附表 1.1 gives no tensile strength, and its TB15 is weaker than the main table's."""

TABLE = {
    # Table 3.2.1-1 has the figures that the 2003 edition kept. The scan has 7.4 for TB20's 8.4.
    **{
        name: replace(row, clause=_MAIN, corrected=("f_c90_washer",) if name is StrengthClass.TB20 else ())
        for name, row in later.TABLE.items()
    },
    # These two classes appear only in 附表 1.1. Without a species, TB13 has the lower of its two f_v.
    StrengthClass.TB13: replace(NEW_TB13, f_v=1.2),
    StrengthClass.TB11: NEW_TB11,
}

CONDITION_FACTORS = later.CONDITION_FACTORS | {ServiceCondition.TEMPORARY: (1.3, 1.0)}
"""Table 3.2.1-2: on strengths, on E."""

LEAST_BENDING_TEST_MPA = {
    "TC11": 45,
    "TC13": 54,
    "TC15": 60,
    "TC17": 74,
    "TB11": 58,
    "TB13": 68,
    "TB15": 81,
    "TB17": 92,
    "TB20": 104,
}
"""附表 7.1, by `StrengthClass.family`."""
