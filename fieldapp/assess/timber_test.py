"""TimberTest in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.timber_test import TimberTest
from fieldapp.working import Finding


def assess_timber_test(item: TimberTest, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
