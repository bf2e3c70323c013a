"""BondSurvey in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.bond_survey import BondSurvey
from fieldapp.working import Finding


def assess_bond_survey(item: BondSurvey, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
