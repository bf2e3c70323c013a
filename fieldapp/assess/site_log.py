"""SiteLog in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.site_log import SiteLog
from fieldapp.working import Finding


def assess_site_log(item: SiteLog, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
