"""All the schemes on a member, as the member's checks see them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import Credit, Reinforcement, Station
from fieldapp.assess.retrofit.frp.access import access_notes, in_the_way, obstructions_of
from fieldapp.assess.retrofit.frp.advice import GENERAL, advice_on
from fieldapp.assess.retrofit.frp.credit import credit_at
from fieldapp.assess.retrofit.frp.detailing import detailing_checks
from fieldapp.assess.retrofit.frp.fitted import FittedScheme
from fieldapp.assess.retrofit.frp.jacking import jacking_notes
from fieldapp.survey.members.frp import AnyScheme
from fieldapp.working import Check, Note, Text

_TITLE = Text("{scheme}: {rule}", "{scheme}：{rule}")
_NUMBERED = Text("{scheme} (scheme {number}): {rule}", "{scheme}（方案 {number}）：{rule}")


class Strengthening(Reinforcement):
    def __init__(self, assessment: Assessment, schemes: Sequence[AnyScheme]) -> None:
        self._model = assessment.model
        self.fitted = [FittedScheme(scheme, assessment) for scheme in schemes]
        edges = {x for each in self.fitted for x in (each.start, each.end, *each.anchored)}
        edges |= {x for each in self.fitted for stretch in each.unanchored for x in stretch}
        self.cuts = sorted(x for x in edges if 0 < x < assessment.model.length)

    def credit(self, station: Station) -> Credit | None:
        return credit_at(station, self.fitted)

    def checks(self) -> Iterator[Check]:
        """From the second scheme on, a check's key ends in the scheme's number."""
        title = _NUMBERED if len(self.fitted) > 1 else _TITLE
        for number, each in enumerate(self.fitted, start=1):
            for check in detailing_checks(each, self._beside(each)):
                yield replace(
                    check,
                    key=check.key if number == 1 else f"{check.key}_{number}",
                    title=title.format(scheme=each.scheme.title, number=number, rule=check.title),
                )

    def notes(self) -> list[Note]:
        schemes = [each.scheme for each in self.fitted]
        advice = (note for each in self.fitted for note in advice_on(each, self._beside(each)))
        member = self._model.member
        things = in_the_way(schemes, member, obstructions_of(member, self._model.survey))
        return [*access_notes(things), *advice, *jacking_notes(schemes, self._model), *GENERAL]

    def _beside(self, fitted: FittedScheme) -> list[FittedScheme]:
        return [other for other in self.fitted if other is not fitted]


class ByMechanics(Strengthening):
    """The same schemes, with no more credit than elastic mechanics gives where the draft is empirical."""

    def credit(self, station: Station) -> Credit | None:
        credit = super().credit(station)
        if credit and credit.mechanics and credit.mechanics.value < credit.resistance.value:
            return credit._replace(resistance=credit.mechanics)
        return credit
