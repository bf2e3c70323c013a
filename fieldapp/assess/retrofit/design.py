"""A whole survey, with the first option of each proposal filled in."""

from collections.abc import Callable, Sequence

from fieldapp.assess.retrofit.options import Proposal
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject


def chosen(subject: AnySubject, proposal: Proposal) -> AnySubject:
    return proposal.options[0].subject if proposal.options else subject


def with_proposals(survey: Survey, tell: Callable[[AnySubject, Proposal], None] | None = None) -> Survey:
    """`tell` hears of each member and joint, with its proposal."""

    def designed(subject: AnySubject) -> AnySubject:
        proposal = propose(subject, survey)
        if tell:
            tell(subject, proposal)
        return chosen(subject, proposal)

    lists: dict[str, Sequence[AnySubject]] = {"members": survey.members, "joints": survey.joints}
    return survey.replaced(**{key: list(map(designed, items)) for key, items in lists.items() if items})
