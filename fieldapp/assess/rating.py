"""The safety rating of a member or joint, and whether it is dangerous. Both follow from its checks."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.findings import sentence
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.codes.heritage import danger
from fieldapp.codes.heritage import tables as recalled
from fieldapp.codes.heritage.tables import Rating
from fieldapp.survey.heritage import AS_RECALLED, HeritageTables
from fieldapp.working import Basis, Check, Note, NoteKind, Standard, Text, Verdict, at_most, given
from fieldapp.working.units import ONE

DANGER_POINTS = "danger_points"
"""The key of the check. Its notes are on what counts as dangerous until an engineer has confirmed it."""

_WORST_LAST = (Rating.A, Rating.B, None, Rating.C, Rating.D)
_NOT_KNOWN = (Verdict.INCOMPLETE, Verdict.NOT_CALCULATED)
_TITLE = Text("Danger points", "危险点")
_COUNT = Text("Danger points found", "危险点个数")
_RATING = Text("Safety rating as it stands: {rating}.", "按现状评定的安全性等级：{rating}。")
_WITH_FRP = Text(
    "Safety rating without its FRP: {rating}. With it, which counts only once that work is accepted: "
    "{designed}.",
    "不计纤维加固时的安全性等级：{rating}。加固施工验收合格后方可计入其作用，届时为 {designed}。",
)


class Safety(NamedTuple):
    """That of a member or joint, either as found or with its FRP."""

    is_dangerous: bool
    rating: Rating | None


def count_of_danger_points(points: Sequence[Text]) -> Check:
    return Check(
        key=DANGER_POINTS,
        title=_TITLE,
        clause=danger.CLAUSE,
        demand=given("n", len(points), ONE, _COUNT, basis=Basis.PROVISIONAL),
        resistance=given("n_lim", 0),
        on_breach=Verdict.REPAIR,
        reason=sentence(Text.join(points, "; ", "；")) if points else None,
    )


def rating_of(
    checks: Sequence[Check],
    tables: HeritageTables | None,
    rank: Rank = Rank.MAIN,
    *,
    decided: Container[str] = (),
    needs_repair: bool = False,
    size_assumed: bool = False,
) -> Rating | None:
    """The lowest of: that by capacity; c_u with a danger point; b_u with anything else to repair."""
    tables = tables or AS_RECALLED
    least = tables.other_member_ratings or recalled.OTHER_MEMBER_RATINGS
    if rank is Rank.MAIN:
        least = tables.main_member_ratings or recalled.MAIN_MEMBER_RATINGS
    ratings: list[Rating | None] = [recalled.rating(0.0 if size_assumed else _utilisation(checks), least)]
    if _has_danger_point(checks, decided):
        ratings.append(Rating.C)
    if needs_repair or any(check.verdict in (Verdict.FAIL, Verdict.REPAIR) for check in checks):
        ratings.append(Rating.B)
    if size_assumed or any(check.needs or check.verdict in _NOT_KNOWN for check in checks):
        ratings.append(None)
    return lowest_rating(*ratings)


def lowest_rating(*ratings: Rating | None) -> Rating | None:
    """None stands for what is not known, which may be worse than a_u or b_u."""
    return max(ratings, key=_WORST_LAST.index)


def is_dangerous(checks: Sequence[Check], rank: Rank = Rank.MAIN, decided: Container[str] = ()) -> bool:
    """By a danger point of the survey, or by too little capacity."""
    is_too_weak = not at_most(danger.least_capacity_ratio(rank) * _utilisation(checks), 1)
    return is_too_weak or _has_danger_point(checks, decided)


def safety_facts(as_found: Safety, designed: Safety | None) -> dict[str, object]:
    facts: dict[str, object] = {}
    for ending, safety in (("", as_found), ("_as_designed", designed)):
        if safety:
            facts[f"dangerous{ending}"] = safety.is_dangerous
            if safety.rating:
                facts[f"rating{ending}"] = safety.rating.value
    return facts


def rating_notes(as_found: Safety, designed: Safety | None) -> Iterator[Note]:
    if as_found.rating:
        with_frp = designed.rating if designed else None
        words = (_WITH_FRP if with_frp else _RATING).format(rating=as_found.rating, designed=with_frp)
        yield Note("rating", NoteKind.INFO, words, Standard.GB50292.clause(""))


def _of_strength(checks: Sequence[Check]) -> Iterator[Check]:
    return (check for check in checks if check.is_capacity and check.key != "deflection")


def _utilisation(checks: Sequence[Check]) -> float:
    """A check can fail with no figures, where nothing is left of the section."""
    return max(
        (
            float("inf") if check.utilisation is None else check.utilisation
            for check in _of_strength(checks)
            if check.utilisation is not None or check.verdict is Verdict.FAIL
        ),
        default=0.0,
    )


def _has_danger_point(checks: Sequence[Check], decided: Container[str]) -> bool:
    return any(
        float(check.demand or 0) > 0 or any(note.key not in decided for note in check.notes)
        for check in checks
        if check.key == DANGER_POINTS
    )
