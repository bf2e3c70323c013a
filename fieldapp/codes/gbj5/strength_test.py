"""附录七: the strength class of a batch of timber, from bending tests on clear specimens."""

from collections.abc import Sequence

from fieldapp.codes.gbj5.strength import LEAST_BENDING_TEST_MPA, TEST_MINIMUM_TABLE
from fieldapp.codes.timber import StrengthClass
from fieldapp.working import Standard, Step, Text, at_most, given, minimum, step, total
from fieldapp.working.units import MPA

APPENDIX = Standard.GBJ5.clause("appendix 7", "附录七")
LEAST_PIECES = 3
LEAST_SPECIMENS = 3


def least_strength(strength_class: StrengthClass) -> Step:
    """附表 7.1, MPa."""
    title = Text("Least strength of {name}", "{name} 的最低强度").format(name=strength_class.family)
    return given("f_min", LEAST_BENDING_TEST_MPA[strength_class.family], MPA, title, TEST_MINIMUM_TABLE)


def lowest_mean(groups: Sequence[Sequence[float]]) -> Step:
    """Part 3(1): the lowest of the means of the specimens from each piece. MPa."""
    means = [
        step(
            f"f_{number}",
            total(given(f"f_{number},{index}", value, MPA) for index, value in enumerate(group, start=1))
            / len(group),
            MPA,
            Text("Mean of piece {number}", "第 {number} 组平均值").format(number=number),
        )
        for number, group in enumerate(groups, start=1)
    ]
    return step("f", minimum(*means), MPA, Text("Lowest mean", "各组平均值中的最低值"), APPENDIX)


def ranked(like: StrengthClass) -> list[StrengthClass]:
    """The conifer or the broadleaf classes, best first."""
    return [other for other in StrengthClass if other.is_broadleaf == like.is_broadleaf]


def class_found(
    strength: float, like: StrengthClass, of_species: StrengthClass | None
) -> StrengthClass | None:
    """Part 3: the best class that the strength reaches, if any, but none above that of the species.

    Group A is only for a species that the table puts there: any other timber takes group B.
    """
    classes = ranked(of_species or like)
    allowed = classes[classes.index(of_species) :] if of_species else classes
    return next(
        (
            candidate
            for candidate in allowed
            if at_most(LEAST_BENDING_TEST_MPA[candidate.family], strength)
            and (candidate is of_species or not candidate.value.endswith("A"))
        ),
        None,
    )
