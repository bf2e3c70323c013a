"""PullOffGroup in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.pull_off import PullOffGroup
from fieldapp.working import Finding


def assess_pull_off(item: PullOffGroup, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
