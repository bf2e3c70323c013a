"""附录四: whether a batch of glue is fit for load-bearing work, by shearing its glue lines."""

from fieldapp.working import Choice, Standard, Step, Text, at_most, given, step
from fieldapp.working.units import MM2, MPA, N

APPENDIX = Standard.GBJ5.clause("appendix 4", "附录四")
TABLE = Standard.GBJ5.clause("appendix table 4.1", "附表4.1")

LEAST_STRIPS = 2
PER_STRIP_AND_STATE = 2
WOOD_FAILURE_PERCENT = 75.0
LEAST_POT_LIFE_HOURS = 2.0
MOST_MOISTURE_PERCENT = 15.0
DRY_TEST_DAYS = (3.0, 5.0)
SOAK_HOURS = 24.0


class StripWood(Choice):
    SOFT_PINE = "soft_pine", "Korean pine or another soft pine", "红松等软木松"
    OAK_OR_ASH = "oak_or_ash", "Oak or Manchurian ash", "栎木或水曲柳"


class State(Choice):
    DRY = "dry", "Dry", "干态"
    WET = "wet", "Wet", "湿态"


_LEAST_STRENGTH = {
    StripWood.SOFT_PINE: {State.DRY: 5.9, State.WET: 3.9},
    StripWood.OAK_OR_ASH: {State.DRY: 7.8, State.WET: 5.4},
}


def least_strength(wood: StripWood, state: State) -> Step:
    """附表 4.1, MPa."""
    return given("f_vu,min", _LEAST_STRENGTH[wood][state], MPA, Text("Least strength", "最低强度"), TABLE)


def shear_strength(load: float, area: float) -> Step:
    """Part 7: greatest load (N) ÷ sheared area (mm²)."""
    strength = given("Q_u", load, N) / given("A_v", area, MM2)
    return step("f_vu", strength, MPA, Text("Shear strength of the glue line", "胶缝抗剪强度"), APPENDIX)


def failed_in_the_wood(percent: float | None) -> bool:
    """Part 8(2): a weak specimen still passes if the wood gave way over 75 % of its plane or more."""
    return percent is not None and at_most(WOOD_FAILURE_PERCENT, percent)
